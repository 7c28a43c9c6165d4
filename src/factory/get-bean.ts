import { locationOf } from '../definitions/bean-definition.js';
import { namesFactory } from '../definitions/definition-registry.js';
import type { DependencyGraph } from '../definitions/dependency-graph.js';
import { BeansError, displayChain } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from './container.js';
import { createAnother, createBean } from './create-bean.js';
import { circularDependency, Creation } from './creation.js';
import { ExpiringBean } from './expiring-bean.js';
import { lifetimeOf } from './lifetimes.js';
import { admit } from './observer.js';
import { ownerOf, type Plan } from './plan.js';
import { productOf } from './products.js';
import { asPrototype } from './prototypes.js';
import { scopedBean } from './scoped-beans.js';
import { currentTask, type Steps } from './task.js';

export interface Request {
  /** Where the bean is asked for. */
  readonly location?: SourceLocation | undefined;
  /** Arguments in place of the definition's. */
  readonly args?: readonly unknown[] | undefined;
}

/** The bean for a name or an alias, from this container or an ancestor. `&name` gives a `FactoryBean` itself. */
export function* getBean(asked: Container, requestedName: string, request: Request = {}): Steps<unknown> {
  const { location } = request;
  const found = asked.locate(requestedName);
  const replacement = admit(asked, requestedName, found);
  if (replacement) {
    yield replacement;
    return yield getBean(asked, requestedName, request);
  }
  if (!found) throw asked.noSuchBean(requestedName, location);
  const { container, name } = found;
  const bean = yield* getInstance(container, name, request);
  if (!namesFactory(requestedName)) {
    if (container.overridden.has(name) || !container.hooks.isFactoryBean(bean, name)) return bean;
    return yield* productOf(container, name, bean, location);
  }
  if (container.hooks.isFactoryBean(bean, name)) return bean;
  throw notAFactory(requestedName, name, location ?? container.definitions.get(name)?.location);
}

export function notAFactory(
  requestedName: string,
  name: string,
  location: SourceLocation | undefined,
): BeansError {
  const summary = `"${requestedName}" asks for a FactoryBean, but "${name}" is not one`;
  const hint = 'a FactoryBean has the methods getObject and getObjectType';
  return new BeansError('not-a-factory', summary, { location, hint });
}

export function abstractBean(name: string, location: SourceLocation | undefined): BeansError {
  const summary = `"${name}" is abstract: it is a template for other beans, and has no instance`;
  return new BeansError('abstract-bean', summary, { location });
}

/** Gets a bean for another, which must then be destroyed first. */
export function* getDependency(
  container: Container,
  dependent: Plan,
  name: string,
  location: SourceLocation | undefined,
): Steps<unknown> {
  const bean = yield getBean(container, name, { location });
  container.singletons.graph.add(dependent.key, container.definitions.canonicalName(name));
  return bean;
}

/** For a canonical name of this container's. A `FactoryBean` is given as it is. */
export function* getInstance(
  container: Container,
  name: string,
  { location, args }: Request = {},
): Steps<unknown> {
  const { creations, instances } = container.singletons;
  // As on Spring, a singleton that exists is returned whatever the arguments.
  if (instances.has(name)) return instances.get(name);
  const plan = container.plans.get(name);
  const { definition, scope } = plan;
  if (definition.abstract) throw abstractBean(name, location ?? definition.location);
  const task = currentTask();
  if (scope !== 'singleton' && task.isMaking(plan))
    throw circularDependency(plan, task.fullTrail(), location);
  if (definition.dependsOn?.length && !creations.has(name)) yield* getDependsOn(container, plan);

  if (scope === 'prototype') return yield* asPrototype(container, plan, createAnother(container, plan, args));
  if (scope !== 'singleton') return yield* scopedBean(container, plan, { location, args });
  // What it depends on may have needed it in turn.
  if (instances.has(name)) return instances.get(name);
  const begun = creations.get(name);
  // What becomes of an outdated bean, even its failure, is no answer to a later caller.
  if (begun?.isOutdated) yield* begun.outlast();
  const creation = begun ?? beginSingleton(container, plan);
  const isDiscarded = (): boolean => creation.isOutdated && creation.isOver;
  if (!isDiscarded()) {
    const bean = yield* begun
      ? begun.join(location)
      : creation.perform(createAndKeep(container, creation, args));
    if (!isDiscarded()) return bean;
  }
  return yield getInstance(container, name, { location, args });
}

export function* getDependsOn(container: Container, plan: Plan): Steps<void> {
  const { graph } = container.singletons;
  const location = locationOf(plan.definition, 'dependsOn');
  try {
    for (const requestedName of plan.definition.dependsOn ?? []) {
      const name = container.definitions.canonicalName(requestedName);
      addDependsOn(graph, plan, name, location);
      yield getBean(container, requestedName, { location });
    }
  } catch (error) {
    throw error instanceof BeansError && !plan.outer ? error.neededBy(plan.name) : error;
  }
}

/** Throws if the bean `name` is known to need the bean of `plan` in turn. */
export function addDependsOn(
  graph: DependencyGraph,
  plan: Plan,
  name: string,
  location: SourceLocation | undefined,
): void {
  const wayBack = name === plan.key ? [name] : graph.pathBetween(name, plan.key);
  if (wayBack) {
    const summary = `beans depend on each other: ${displayChain([ownerOf(plan).name, ...wayBack])}`;
    throw new BeansError('circular-dependency', summary, { location });
  }
  graph.add(plan.key, name);
}

function beginSingleton(container: Container, plan: Plan): Creation {
  if (container.isDestroying) throw tooLate(plan);
  const creation = new Creation(plan, { supervise: container.observer?.supervise });
  container.singletons.creations.set(plan.name, creation);
  return creation;
}

function* createAndKeep(container: Container, creation: Creation, args: Request['args']): Steps<unknown> {
  const { singletons } = container;
  const { plan } = creation;
  const { name } = plan;
  try {
    const lifetime = lifetimeOf(container, plan);
    const bean = yield* lifetime === undefined
      ? createBean(container, plan, args, creation)
      : new ExpiringBean(container, plan, lifetime, args).create(creation);
    // Closing can't wait for a bean that waits for it, and so may have gone ahead.
    if (container.isDestroying) throw tooLate(plan);
    if (creation.isOutdated) yield* destroyUnkept(container, plan);
    else singletons.add(name, bean);
    return bean;
  } catch (error) {
    yield* destroyUnkept(container, plan);
    throw error;
  } finally {
    singletons.creations.delete(name);
  }
}

/** The inner beans of a singleton that nobody will get are of no use, and beans that hold it early are broken. */
function* destroyUnkept({ singletons }: Container, plan: Plan): Steps<void> {
  const cleanUp = singletons.background.start(new Creation(plan), yield* singletons.detach(plan.name));
  if (cleanUp && currentTask().canWait) yield cleanUp;
}

function tooLate({ name, definition }: Plan): BeansError {
  const summary = `"${name}" can't be made while its context is being closed`;
  return new BeansError('context-closed', summary, { location: definition.location });
}
