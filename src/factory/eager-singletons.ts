import type { ConversionService } from '../classes/custom-conversion.js';
import type { Container } from './container.js';
import { getBean, getInstance } from './get-bean.js';
import { hasMethod } from './hooks.js';
import { invoke } from './initialise.js';
import { onBehalfOf } from './observer.js';
import type { Steps } from './task.js';

/** Makes every singleton that isn't lazy, in the order of definition. A `FactoryBean`'s product waits until it is needed. */
export function* createEagerSingletons(container: Container, only?: ReadonlySet<string>): Steps<void> {
  const { definitions, plans, singletons, overridden, hooks } = container;
  yield* adoptConversionService(container);
  const names = definitions.names().filter((name) => !overridden.has(name) && (only?.has(name) ?? true));
  for (const name of names) {
    container.checkMayStart();
    if (!definitions.has(name)) continue;
    const plan = plans.get(name);
    if (plan.definition.abstract || plan.definition.lazyInit || plan.scope !== 'singleton') continue;
    // An alias of the same name hides the definition.
    if (definitions.aliases.get(name)) {
      yield* createAliasTarget(container, name);
      continue;
    }
    const bean = yield* getInstance(container, name);
    if (hooks.isFactoryBean(bean, plan) && hooks.ask(bean, 'isEagerInit', plan))
      yield getBean(container, name);
  }
  for (const name of names) {
    container.checkMayStart();
    const bean = singletons.instances.get(name);
    if (!hooks.has(bean, 'afterSingletonsInstantiated', name)) continue;
    const plan = plans.get(name);
    const { location } = plan.definition;
    const calling = invoke(
      bean,
      'afterSingletonsInstantiated',
      bean.afterSingletonsInstantiated,
      plan,
      location,
    );
    yield* onBehalfOf(container, name, calling);
  }
}

/** As on Spring, the singleton that hides a definition is made in that definition's turn. */
function* createAliasTarget(container: Container, alias: string): Steps<void> {
  const name = container.definitions.canonicalName(alias);
  if (!container.definitions.has(name)) return;
  const { scope, definition } = container.plans.get(name);
  if (scope === 'singleton' && !definition.abstract) yield* getInstance(container, name);
}

function* adoptConversionService(container: Container): Steps<void> {
  if (!container.locate('conversionService')) return;
  const service = yield getBean(container, 'conversionService');
  if (!hasMethod(service, 'canConvert') || !hasMethod(service, 'convert')) return;
  const { services } = container.converter;
  if (!services.includes(service as ConversionService)) services.push(service as ConversionService);
}

export function* destroySingletons(container: Container): Steps<void> {
  yield* container.singletons.settle();
  container.isDestroying = true;
  try {
    // Others may have begun during that wait. From now on none does.
    yield* container.singletons.settle();
    yield* container.singletons.destroyAll();
  } finally {
    container.isDestroying = false;
  }
}
