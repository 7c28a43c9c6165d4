import { settled } from '../classes/type.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from './container.js';
import { Creation } from './creation.js';
import type { FactoryBean } from './hooks.js';
import { postProcess } from './initialise.js';
import { describePlan, type Plan, planWithoutDefinition } from './plan.js';
import { asPrototype } from './prototypes.js';
import { callAndWait, currentTask, type Steps } from './task.js';

/** What a `FactoryBean` makes. It is kept only if the factory is a finished singleton and says that it may be. */
export function* productOf(
  container: Container,
  name: string,
  factory: FactoryBean,
  location: SourceLocation | undefined,
): Steps<unknown> {
  const { products, productCreations, instances } = container.singletons;
  if (products.has(name)) return products.get(name);
  const plan = container.definitions.has(name) ? container.plans.get(name) : planWithoutDefinition(name);
  if (instances.get(name) !== factory || container.hooks.ask(factory, 'isSingleton', plan) === false) {
    return yield* asPrototype(container, plan, makeProduct(container, plan, factory));
  }
  const begun = productCreations.get(name);
  if (begun) return yield* begun.join(location);
  const creation = new Creation(plan, { supervise: container.observer?.supervise });
  productCreations.set(name, creation);
  try {
    const product = yield* creation.perform(makeProduct(container, plan, factory));
    if (instances.get(name) === factory) products.set(name, product);
    return product;
  } finally {
    productCreations.delete(name);
  }
}

export function* makeProduct(container: Container, plan: Plan, factory: FactoryBean): Steps<unknown> {
  const { trail } = currentTask();
  // In a cycle, a factory is asked for its product while it is itself being made.
  const isBeingMade = trail.has(plan);
  trail.add(plan);
  try {
    const product = (yield* callAndWait(() => factory.getObject())) ?? null;
    const returns = container.classes.classOf(factory).members?.methods.get('getObject')?.[0]?.returns;
    container.classes.noteReturned(product, returns && settled(returns));
    if (product === null || plan.definition.synthetic) return product;
    return yield* postProcess(container, 'postProcessAfterInitialization', product, plan);
  } catch (thrown) {
    const error = asBeansError(thrown, `getObject() of ${describePlan(plan)}`, plan.definition.location);
    throw plan.outer ? error : container.secrets.hideIn(error.neededBy(plan.name));
  } finally {
    if (!isBeingMade) trail.delete(plan);
  }
}
