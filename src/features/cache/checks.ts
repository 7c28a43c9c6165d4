// What `validate` checks of the cache's beans, beyond their shapes.
import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import { methodNames } from '../../classes/members.js';
import type { Parameter } from '../../classes/type.js';
import type { CheckedBean } from '../../context/feature.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { predict } from '../../factory/planning/predict-class.js';
import { matchesSimplePattern } from '../../resources/wildcards.js';
import { concreteDefinitions } from '../support/definitions.js';
import { parseCaffeineSpec } from './caffeine-spec.js';
import { parametersOf } from './expressions.js';
import { CacheOperation, EXPRESSION_SETTINGS } from './operation.js';

/** Runs a check, and reports what it throws. */
export function reporting({ report }: Container, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof BeansError)) throw error;
    report(error);
  }
}

export function checkOperation({ container, inputs, plan, isForJava }: CheckedBean): void {
  const text = (name: string): string | undefined => {
    const input = inputs.get(name);
    return input?.kind === 'text' ? input.text : undefined;
  };
  const operation = Object.assign(new CacheOperation(), {
    ...Object.fromEntries(['kind', 'keyGenerator', ...EXPRESSION_SETTINGS].map((name) => [name, text(name)])),
    method: text('method') ?? '*',
    cacheNames: text('cacheNames')?.split(',') ?? [],
    sync: text('sync') === 'true',
    beforeInvocation: text('beforeInvocation') === 'true',
    location: plan.definition.location,
  });
  reporting(container, () => operation.checkSettings());
  for (const setting of EXPRESSION_SETTINGS) {
    reporting(container, () => {
      const expression = operation.expression(setting, inputs.get(setting)?.location);
      if (!expression || isForJava) return;
      operation.checkNames(setting, possibleParameters(container, operation.method));
      const missing = expression.references.beans.find(({ name }) => !container.locate(name));
      if (!missing) return;
      const location = expression.locate(missing);
      throw new BeansError('no-such-bean', `no bean is named "${missing.name}"`, { location });
    });
  }
}

/**
 * The parameters of every method of that name, in any bean: only running a pointcut tells which of them get the advice.
 * Nothing if there may be others.
 */
function possibleParameters(container: Container, pattern: string): Parameter[] | undefined {
  const found: (readonly Parameter[] | undefined)[] = [];
  for (const [beanName, { synthetic }] of concreteDefinitions(container)) {
    const bean = !synthetic && predict(container, beanName).bean;
    if (!bean) continue;
    const names = methodsOf(bean).filter((name) => matchesSimplePattern(pattern, name));
    found.push(...names.map((name) => parametersOf(bean, name, container.classes)));
  }
  return found.length > 0 && found.every((each) => each !== undefined) ? found.flat() : undefined;
}

function methodsOf(beanClass: BeanClass): string[] {
  const prototype = prototypeOf(beanClass);
  return [...(beanClass.members?.methods.keys() ?? []), ...(prototype ? methodNames(prototype) : [])];
}

export function checkCaffeineManager({ container, inputs, isForJava }: CheckedBean): void {
  const spec = inputs.get('cacheSpecification');
  if (spec?.kind !== 'text') return;
  reporting(container, () =>
    parseCaffeineSpec(spec.text, spec.location, isForJava ? () => {} : container.warn),
  );
}
