import { type BeanClass, prototypeOf } from '../classes/bean-class.js';
import { getOrCompute } from '../collections/maps.js';
import type { Container } from '../factory/container.js';
import { HOOK_ARGUMENTS, type HookName } from '../factory/planning/hooks.js';
import { namedClassOf, predict } from '../factory/planning/predict-class.js';

/**
 * The beans that have any of some hooks, in the order of definition, found without making one.
 * A `FactoryBean` that has such a hook itself is listed as `&name`.
 */
export function namesWithHook(
  container: Container,
  wanted: readonly HookName[],
  among = candidatesIn(container),
): string[] {
  const { instances, hooks } = container;
  const declaresHook = (beanClass: BeanClass | undefined, name: string): boolean =>
    beanClass !== undefined && wanted.some((hook) => hooks.isDeclaredBy(beanClass, hook, name));
  const names: string[] = [];
  for (const name of among) {
    const instance = instances.get(name);
    const instanceHasHook = instance !== undefined && wanted.some((hook) => hooks.has(instance, hook, name));
    if (instance !== undefined && !hooks.isFactoryBean(instance, name)) {
      if (instanceHasHook) names.push(name);
      continue;
    }
    const { bean, factory } = predict(container, name);
    if (declaresHook(bean, name)) names.push(name);
    else if (instanceHasHook || declaresHook(factory, name)) names.push(`&${name}`);
  }
  return names;
}

/** Start-up searches five times or more, mostly with no change in between. */
const lastCandidates = new WeakMap<Container, { version: string; names: string[] }>();

/** All names but those of the beans that are still to be made, by the constructor of a class without any hook. */
function candidatesIn(container: Container): string[] {
  const { definitions, instances, plans, classes } = container;
  const version = `${plans.version} ${definitions.version} ${classes.version}`;
  const last = lastCandidates.get(container);
  if (last?.version === version) return last.names;

  const hasHooks = new Map<object, boolean>();
  function mayHaveHook(name: string): boolean {
    const definition = instances.has(name) ? undefined : plans.find(name)?.definition;
    if (!definition || definition.factoryMethodName || definition.factoryBeanName) return true;
    const beanClass = namedClassOf(classes, definition);
    const prototype = beanClass && prototypeOf(beanClass);
    if (!prototype) return true;
    return getOrCompute(hasHooks, prototype, () =>
      Object.keys(HOOK_ARGUMENTS).some((hook) => hook in prototype),
    );
  }
  const defined = definitions.names().filter((name) => mayHaveHook(name) && !definitions.aliases.get(name));
  const names = defined.concat([...instances.keys()].filter((name) => !definitions.has(name)));
  lastCandidates.set(container, { version, names });
  return names;
}
