import { namesFactory, withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { loadAllClasses } from '../factory/creation/load-classes.js';
import { callAndWait, type Steps } from '../factory/creation/task.js';
import type { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import type { BeanPostProcessor, HookName } from '../factory/planning/hooks.js';
import { predict } from '../factory/planning/predict-class.js';
import { namesWithHook } from './hook-beans.js';

/** Changes definitions before any ordinary bean is made. Either method may return a promise. */
export interface BeanFactoryPostProcessor {
  postProcessBeanDefinitionRegistry?(registry: DefaultListableBeanFactory): unknown;
  postProcessBeanFactory?(factory: DefaultListableBeanFactory): unknown;
}

type FactoryHook = keyof BeanFactoryPostProcessor;

type Obtain = (name: string) => Steps<unknown>;

interface Found {
  readonly name: string | undefined;
  readonly bean: unknown;
}

/** Each tier is made only when the one before has done its work, and so is subject to it. */
const TIERS = ['isPriorityOrdered', 'getOrder', undefined] as const;

export const FACTORY_HOOKS: FactoryHook[] = ['postProcessBeanFactory', 'postProcessBeanDefinitionRegistry'];

export const BEAN_HOOKS: (keyof BeanPostProcessor)[] = [
  'postProcessBeforeInstantiation',
  'postProcessAfterInstantiation',
  'postProcessProperties',
  'postProcessBeforeInitialization',
  'postProcessAfterInitialization',
  'postProcessBeforeDestruction',
];

/** In Spring's order: those added by code, the registry's until no more appear, and then the factory's. */
export function* runFactoryPostProcessors(
  container: Container,
  factory: DefaultListableBeanFactory,
  addedByCode: readonly BeanFactoryPostProcessor[],
  obtain?: Obtain,
): Steps<void> {
  function* run(processors: Found[], hook: FactoryHook): Steps<void> {
    for (const { name, bean } of processors) {
      if (!container.hooks.has(bean, hook, name)) continue;
      try {
        yield* callAndWait(() => bean[hook](factory));
      } catch (error) {
        const location = name === undefined ? undefined : container.definitions.get(name)?.location;
        const doing = `${hook}() of ${name === undefined ? 'a post-processor' : `"${name}"`}`;
        container.report(asBeansError(error, doing, location));
      }
      container.definitionsChanged();
    }
    if (processors.length > 0) yield* loadAllClasses(container);
  }

  const given = addedByCode.map((bean): Found => ({ name: undefined, bean }));
  const isForRegistry = ({ bean }: Found): boolean =>
    container.hooks.has(bean, 'postProcessBeanDefinitionRegistry', undefined);
  const ofRegistry = given.filter(isForRegistry);
  yield* run(ofRegistry, 'postProcessBeanDefinitionRegistry');

  const taken = new Set<string>();
  const untaken = (hook: FactoryHook): string[] =>
    namesWithHook(container, [hook]).filter((name) => !taken.has(name));
  for (let round = 0, names = untaken('postProcessBeanDefinitionRegistry'); names.length > 0; round++) {
    const tier = yield* makeTier(container, names, TIERS[round], taken, obtain);
    ofRegistry.push(...tier);
    yield* run(tier, 'postProcessBeanDefinitionRegistry');
    names = untaken('postProcessBeanDefinitionRegistry');
  }
  yield* run([...ofRegistry, ...given.filter((each) => !isForRegistry(each))], 'postProcessBeanFactory');

  // A processor may bring in others, as a placeholder in a class name does.
  let names = untaken('postProcessBeanFactory');
  do {
    for (const tier of TIERS) {
      yield* run(yield* makeTier(container, names, tier, taken, obtain), 'postProcessBeanFactory');
      for (const feature of tier === 'isPriorityOrdered' ? container.features : []) {
        if (feature.afterPriorityProcessors?.(container)) yield* loadAllClasses(container);
      }
    }
    names = untaken('postProcessBeanFactory');
  } while (names.length > 0);
}

export function* registerBeanPostProcessors(
  container: Container,
  factory: DefaultListableBeanFactory,
): Steps<void> {
  const names = namesWithHook(container, BEAN_HOOKS);
  const taken = new Set<string>();
  for (const tier of TIERS) {
    for (const { bean } of yield* makeTier(container, names, tier, taken)) {
      factory.addBeanPostProcessor(bean as BeanPostProcessor);
    }
  }
}

/** Makes the beans not yet taken whose class has the method `marker`, or without one all that are left. */
function* makeTier(
  container: Container,
  names: string[],
  marker: HookName | undefined,
  taken: Set<string>,
  obtain: Obtain = (name) => container.beans.get(name),
): Steps<Found[]> {
  const tier: Found[] = [];
  for (const name of names) {
    if (taken.has(name) || (marker && !hasMarker(container, name, marker))) continue;
    taken.add(name);
    tier.push({ name: withoutFactoryPrefix(name), bean: yield obtain(name) });
  }
  return container.hooks.sortByOrder(tier);
}

function hasMarker(container: Container, name: string, marker: HookName): boolean {
  const { bean, factory } = predict(container, withoutFactoryPrefix(name));
  const beanClass = namesFactory(name) ? factory : bean;
  return beanClass !== undefined && container.hooks.isDeclaredBy(beanClass, marker, name);
}
