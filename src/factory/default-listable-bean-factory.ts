import type { ConversionService } from '../classes/converter.js';
import { type AnyBeans, BeanFactory } from './bean-factory.js';
import { ConcurrentStart } from './concurrent-start.js';
import { type Container, containerOf } from './container.js';
import { onBehalfOf } from './creation/creation.js';
import { invoke } from './creation/initialisation.js';
import { loadAllClasses } from './creation/load-classes.js';
import { runAsync, type Steps } from './creation/task.js';
import { type BeanPostProcessor, hasMethod } from './planning/hooks.js';
import { isEager } from './planning/plan.js';

/** Definitions and the beans made from them, without what a context adds: no events, and nothing found by itself. */
export class DefaultListableBeanFactory<Beans = AnyBeans> extends BeanFactory<Beans> {
  /** @internal */
  constructor(container: Container) {
    super(container);
    container.extensions.awareness.push({ property: 'beanFactory', setter: 'setBeanFactory', value: this });
  }

  /** Applies to the beans that are made from now on. One that was added before moves to the end. */
  addBeanPostProcessor(processor: BeanPostProcessor): void {
    const { extensions } = containerOf(this);
    extensions.postProcessors = [
      ...extensions.postProcessors.filter((each) => each !== processor),
      processor,
    ];
  }

  /** Makes every singleton that isn't lazy. */
  async preInstantiateSingletons(): Promise<void> {
    await runAsync(loadAllClasses(containerOf(this)));
    await runAsync(preInstantiateSingletons(containerOf(this)));
  }

  /** In reverse order of dependency. The definitions stay, so the beans can be made again. */
  destroySingletons(): Promise<void> {
    return runAsync(containerOf(this).singletons.destroyAll());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.destroySingletons();
  }
}

/**
 * Makes every singleton that isn't lazy, in the order of definition. A `FactoryBean`'s product waits until it is needed.
 * A concurrent start gives the order in which they would have been finished without it.
 */
export function* preInstantiateSingletons(
  container: Container,
  only?: ReadonlySet<string>,
  first?: string,
): Steps<string[] | undefined> {
  const { definitions, plans, singletons, overridden, hooks } = container;
  yield* adoptConversionService(container);
  const names = definitions.names().filter((name) => !overridden.has(name) && (only?.has(name) ?? true));
  if (first && names.includes(first) && isEager(plans.get(first)) && !definitions.aliases.get(first))
    yield* createSingleton(container, first);
  const order = container.concurrency > 1 ? yield* createConcurrently(container, names) : undefined;

  for (const name of names) {
    container.singletons.checkMayStart();
    if (!definitions.has(name) || !isEager(plans.get(name))) continue;
    // An alias of the same name hides the definition.
    yield definitions.aliases.get(name)
      ? createAliasTarget(container, name)
      : createSingleton(container, name);
  }

  for (const name of names) {
    container.singletons.checkMayStart();
    const bean = singletons.instances.get(name);
    if (!hooks.has(bean, 'afterSingletonsInstantiated', name)) continue;
    const plan = plans.get(name);
    const { location } = plan.definition;
    const calling = invoke(
      container,
      plan,
      { stage: 'start', name: 'afterSingletonsInstantiated', location },
      () => bean.afterSingletonsInstantiated(),
    );
    yield* onBehalfOf(container, name, calling);
  }
  return order;
}

function* createSingleton({ beans, hooks, plans }: Container, name: string): Steps<void> {
  const plan = plans.get(name);
  const bean = yield beans.getInstance(name);
  if (hooks.isFactoryBean(bean, plan) && hooks.ask(bean, 'isEagerInit', plan)) yield beans.get(name);
}

function* createConcurrently(container: Container, names: readonly string[]): Steps<string[]> {
  const { definitions, features, plans } = container;
  const eager = names.filter((name) => !definitions.aliases.get(name) && isEager(plans.get(name)));
  for (const name of features.flatMap((feature) => feature.neededBeforeOthers?.(container) ?? []))
    yield* createSingleton(container, name);
  const start = new ConcurrentStart(container, eager);
  yield* start.run((name) => createSingleton(container, name));
  return start.order;
}

/** As on Spring, the singleton that hides a definition is made in that definition's turn. */
function* createAliasTarget(container: Container, alias: string): Steps<void> {
  const name = container.definitions.canonicalName(alias);
  if (!container.definitions.has(name)) return;
  const { scope, definition } = container.plans.get(name);
  if (scope === 'singleton' && !definition.abstract) yield* container.beans.getInstance(name);
}

function* adoptConversionService(container: Container): Steps<void> {
  if (!container.locate('conversionService')) return;
  const service = yield container.beans.get('conversionService');
  if (!hasMethod(service, 'canConvert') || !hasMethod(service, 'convert')) return;
  const { services } = container.converter;
  if (!services.includes(service as ConversionService)) services.push(service as ConversionService);
}
