import { type BeanClass, declaresMethod } from '../classes/bean-class.js';
import type { Container } from '../factory/container.js';
import { hasMethod, isFactoryBean } from '../factory/hooks.js';
import { predict } from '../factory/predict-class.js';

/**
 * The beans that have any of some methods, in the order of definition, found without making one.
 * A `FactoryBean` that has such a method itself is listed as `&name`.
 */
export function namesWithMethod(container: Container, methods: readonly string[]): string[] {
  const { definitions, singletons } = container;
  const verdicts = new Map<BeanClass | undefined, boolean>([[undefined, false]]);
  const declares = (beanClass: BeanClass | undefined): boolean => {
    if (!verdicts.has(beanClass)) {
      verdicts.set(
        beanClass,
        methods.some((method) => declaresMethod(beanClass!, method)),
      );
    }
    return verdicts.get(beanClass)!;
  };

  const names: string[] = [];
  for (const name of definitions.names()) if (!definitions.aliases.get(name)) add(name);
  for (const name of singletons.instances.keys()) if (!definitions.has(name)) add(name);
  return names;

  function add(name: string): void {
    const instance = singletons.instances.get(name);
    const instanceHasMethod = instance !== undefined && methods.some((method) => hasMethod(instance, method));
    if (instance !== undefined && !isFactoryBean(instance)) {
      if (instanceHasMethod) names.push(name);
      return;
    }
    const { bean, factory } = predict(container, name);
    if (declares(bean)) names.push(name);
    else if (declares(factory) || instanceHasMethod) names.push(`&${name}`);
  }
}
