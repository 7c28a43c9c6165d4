// Defines the beans behind `@Async`, in a context where some bean has it.
import type { Value } from '../../definitions/value.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { filledAttribute } from '../../reader/attributes.js';
import { property } from '../../reader/settings.js';
import type { DecoratorUses } from '../annotations/advice-beans.js';
import { textsOf } from '../annotations/arguments.js';
import { requireAutoProxying } from '../aop/auto-proxying.js';

const ADVISOR = 'beanwire.task.AsyncAdvisor';
const POOL = 'beanwire.task.UnlimitedPool';

export function applyDecorators({ container: { definitions }, element, uses }: DecoratorUses): void {
  const { location } = element!;
  const mode = filledAttribute(element!, 'mode');
  if (mode?.value === 'aspectj') {
    throw new BeansError('invalid-document', 'mode="aspectj" needs weaving, and @Async works by a proxy', {
      location: mode.location,
      hint: "leave it out; a bean's calls to its own methods then stay in the foreground",
    });
  }
  const beanNamedBy = (attributeName: string, name: string) => {
    const attribute = filledAttribute(element!, attributeName);
    return attribute
      ? [property(name, { kind: 'idref', name: attribute.value, location: attribute.location })]
      : [];
  };
  const items = uses.flatMap(({ annotation }) =>
    textsOf(annotation)
      .filter(Boolean)
      .map((name): Value => ({ kind: 'idref', name, location: annotation.location })),
  );

  requireAutoProxying(definitions, 'infrastructure', location);
  const common = { synthetic: true, lazyInit: false, autowireCandidate: false, location };
  const pool = definitions.generateName(POOL);
  definitions.register(pool, { ...common, beanClassName: POOL });
  definitions.register(definitions.generateName(ADVISOR), {
    ...common,
    beanClassName: ADVISOR,
    propertyValues: [
      ...beanNamedBy('executor', 'executorName'),
      ...beanNamedBy('exception-handler', 'exceptionHandlerName'),
      property('fallbackName', { kind: 'idref', name: pool, location }),
      property('namedExecutors', { kind: 'list', items, location }),
    ],
  });
}
