// Defines the beans behind `@Async`, in a context where some bean has it.
import type { PropertyValue } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { filledAttribute } from '../../reader/attributes.js';
import { property } from '../../reader/settings.js';
import type { DecoratorUses } from '../annotations/advice-beans.js';
import { textsOf } from '../annotations/arguments.js';
import { requireAutoProxying } from '../aop/auto-proxying.js';
import { idrefProperty, infrastructureBean, registerUnnamed } from '../support/definitions.js';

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
    return attribute ? [idrefProperty(name, attribute.value, attribute.location)] : [];
  };
  const items = uses.flatMap(({ annotation }) =>
    textsOf(annotation)
      .filter(Boolean)
      .map((name): Value => ({ kind: 'idref', name, location: annotation.location })),
  );

  requireAutoProxying(definitions, 'infrastructure', location);
  const register = (className: string, propertyValues: PropertyValue[]): string =>
    registerUnnamed(definitions, {
      ...infrastructureBean(className, location, propertyValues),
      autowireCandidate: false,
    });
  const pool = register('beanwire.task.UnlimitedPool', []);
  register('beanwire.task.AsyncAdvisor', [
    ...beanNamedBy('executor', 'executorName'),
    ...beanNamedBy('exception-handler', 'exceptionHandlerName'),
    idrefProperty('fallbackName', pool, location),
    property('namedExecutors', { kind: 'list', items, location }),
  ]);
}
