import type { BeanClass } from '../classes/bean-class.js';
import type { Container } from '../factory/container.js';
import type { HookName } from '../factory/planning/hooks.js';
import { predict } from '../factory/planning/predict-class.js';

/**
 * The beans that have any of some hooks, in the order of definition, found without making one.
 * A `FactoryBean` that has such a hook itself is listed as `&name`.
 */
export function namesWithHook(container: Container, wanted: readonly HookName[]): string[] {
  const { definitions, singletons, hooks } = container;
  const names: string[] = [];
  for (const name of definitions.names()) if (!definitions.aliases.get(name)) add(name);
  for (const name of singletons.instances.keys()) if (!definitions.has(name)) add(name);
  return names;

  function add(name: string): void {
    const instance = singletons.instances.get(name);
    const instanceHasHook = instance !== undefined && wanted.some((hook) => hooks.has(instance, hook, name));
    if (instance !== undefined && !hooks.isFactoryBean(instance, name)) {
      if (instanceHasHook) names.push(name);
      return;
    }
    const declaresHook = (beanClass: BeanClass | undefined): boolean =>
      beanClass !== undefined && wanted.some((hook) => hooks.isDeclaredBy(beanClass, hook, name));
    const { bean, factory } = predict(container, name);
    if (declaresHook(bean)) names.push(name);
    else if (instanceHasHook || declaresHook(factory)) names.push(`&${name}`);
  }
}
