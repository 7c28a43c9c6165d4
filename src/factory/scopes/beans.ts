// Finds the instance that a name stands for: its scope either holds one, or has one created.
import { isPromise } from 'node:util/types';
import { locationOf } from '../../definitions/bean-definition.js';
import { namesFactory } from '../../definitions/definition-registry.js';
import type { DependencyGraph } from '../../definitions/dependency-graph.js';
import { asBeansError, BeansError, displayChain } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import type {
  BeanRequest,
  BeanStore,
  ConcurrentWork,
  CreationContext,
  Disposal,
} from '../creation/context.js';
import { createBean, createProduct } from '../creation/create-bean.js';
import { circularDependency, Creation, WorkUnderWay } from '../creation/creation.js';
import { createAnother } from '../creation/resolver.js';
import { currentTask, runSync, type Steps, unboxed } from '../creation/task.js';
import type { Configuration, Found } from '../planning/configuration.js';
import { hasBean } from '../planning/extension-points.js';
import { declareOrder } from '../planning/hook-rule.js';
import type { FactoryBean, Scope } from '../planning/hooks.js';
import { ownerOf, type Plan, planWithoutDefinition } from '../planning/plan.js';
import type { Singletons } from './singletons.js';

/** A scope keeps the promise that `create` gave it. By this it is recognised, also after it has settled. */
const creationsByPromise = new WeakMap<Promise<unknown>, Creation>();
const NO_REQUEST: BeanRequest = {};
let beansAbandoned = 0;

export class Beans implements BeanStore {
  /** The making and the destruction of scoped beans. */
  readonly scopedWork = new WorkUnderWay();
  concurrentStart: ConcurrentWork | undefined;

  constructor(
    private readonly container: CreationContext,
    private readonly singletons: Singletons,
  ) {}

  *get(requestedName: string, request = NO_REQUEST): Steps<unknown> {
    const { container } = this;
    const found = container.locate(requestedName);
    const reload = admit(container, requestedName, found);
    if (reload) {
      yield reload;
      return yield this.get(requestedName, request);
    }
    if (!found) throw container.noSuchBean(requestedName, request.location);
    const { beans, hooks } = found.container;
    const instance = yield beans.getInstance(found.name, request);
    if (!namesFactory(requestedName) && !hooks.isFactoryBean(instance, found.name)) return instance;
    return yield beans.factoryOrProduct(found.name, requestedName, instance, request);
  }

  *factoryOrProduct(
    name: string,
    requestedName: string,
    bean: unknown,
    request: BeanRequest,
  ): Steps<unknown> {
    const { hooks, overridden, definitions } = this.container;
    if (namesFactory(requestedName)) {
      if (hooks.isFactoryBean(bean, name)) return bean;
      throw notAFactory(requestedName, name, request.location ?? definitions.get(name)?.location);
    }
    return overridden.has(name) ? bean : yield* this.#productOf(name, bean as FactoryBean, request.location);
  }

  *getInstance(name: string, request = NO_REQUEST): Steps<unknown> {
    const { container } = this;
    const { location, args } = request;
    const { creations, instances } = this.singletons;
    // As on Spring, a singleton that exists is returned whatever the arguments.
    if (instances.has(name)) return instances.get(name);

    const plan = container.plans.get(name);
    const { definition, scope } = plan;
    if (definition.abstract) throw abstractBean(name, location ?? definition.location);
    const task = currentTask();
    if (scope !== 'singleton' && task.isMaking(plan))
      throw circularDependency(plan, task.fullTrail(), location);
    if (definition.dependsOn?.length && !creations.has(name)) yield this.getDependsOn(plan);
    if (scope === 'prototype') return yield this.asPrototype(plan, createAnother(container, plan, args));
    if (scope !== 'singleton') return yield this.#getScoped(plan, request);

    // What it depends on may have needed it in turn.
    if (definition.dependsOn?.length && instances.has(name)) return instances.get(name);
    const begun = creations.get(name);
    // What becomes of an outdated bean, even its failure, is no answer to a later caller.
    if (begun?.isOutdated) yield begun.waitUntilOver();
    if (begun?.isDiscarded) return yield this.getInstance(name, request);
    if (!begun && this.singletons.isDestroying) throw tooLate(plan);
    const creation = begun ?? this.#newCreation(plan);
    const bean = yield begun ? begun.join(location) : this.#createAndKeep(creation, args);
    return creation.isDiscarded ? yield this.getInstance(name, request) : bean;
  }

  *getFor(dependent: Plan, name: string, location: SourceLocation | undefined): Steps<unknown> {
    const bean = yield this.get(name, { location });
    this.singletons.graph.add(dependent.key, this.container.definitions.canonicalName(name));
    return bean;
  }

  *getDependsOn(plan: Plan): Steps<void> {
    const location = locationOf(plan.definition, 'dependsOn');
    try {
      for (const name of plan.definition.dependsOn ?? []) {
        addDependsOn(this.singletons.graph, plan, this.container.definitions.canonicalName(name), location);
        yield this.get(name, { location });
      }
    } catch (error) {
      throw error instanceof BeansError && !plan.outer ? error.neededBy(plan.name) : error;
    }
  }

  shared(requestedName: string, dependent?: Plan): unknown {
    const { definitions, hooks, overridden } = this.container;
    const { instances, products, graph } = this.singletons;
    const name = definitions.canonicalName(requestedName);
    const instance = instances.get(name);
    if (instance === undefined) return undefined;
    const isFactory = !overridden.has(name) && hooks.isFactoryBean(instance, name);
    const wantsFactory = namesFactory(requestedName);
    if (wantsFactory && !isFactory) return undefined;
    const bean = isFactory && !wantsFactory ? products.get(name) : instance;
    if (dependent && bean !== undefined) graph.add(dependent.key, name);
    return bean;
  }

  creationOf(name: string): Creation | undefined {
    return this.singletons.creations.get(name);
  }

  /** A bean that another needs is waited for as part of that. */
  asPrototype(plan: Plan, making: Steps<unknown>): Steps<unknown> {
    if (currentTask().trail.length > 0) return making;
    return this.singletons.prototypes.perform(this.#newCreation(plan, true), making);
  }

  throughScope(plan: Plan, create: () => unknown): () => unknown {
    const scope = scopeOf(this.container, plan);
    return () => {
      try {
        const found = scope.get(plan.name, create);
        return isPromise(found) ? runSync(this.container, this.#getScoped(plan, {})) : (found ?? null);
      } catch (error) {
        throw scopeFailure(plan, error, undefined);
      }
    };
  }

  add(plan: Plan, bean: unknown): void {
    if (plan.definition.order !== undefined) declareOrder(bean, plan.definition.order);
    if (plan.scope === 'singleton' && !plan.isBehindProxy) this.singletons.onFinished?.(bean, plan);
  }

  addDisposal(plan: Plan, disposal: Disposal): void {
    if (plan.scope === 'singleton') return this.singletons.addDisposal(plan.key, disposal);
    scopeOf(this.container, plan).registerDestructionCallback(plan.key, () =>
      this.scopedWork.start(new Creation(plan), disposal()),
    );
  }

  addInnerBean(outer: Plan, inner: Plan): void {
    this.singletons.addInnerBean(outer.key, inner.key);
  }

  *abandon(plan: Plan, disposal: Disposal): Steps<void> {
    // A singleton that fails is destroyed with its inner beans, after those that hold it early.
    if (plan.scope === 'singleton') return this.addDisposal(plan, disposal);
    if (currentTask().canWait) return yield* disposal();
    try {
      // The scope destroys it before the beans that it holds. The next try takes its name, so it gets another.
      this.addDisposal({ ...plan, key: `${plan.key} (abandoned ${++beansAbandoned})` }, disposal);
    } catch {
      // The scope has ended, and the caller is told of a failure already.
      void this.scopedWork.start(new Creation(plan), disposal());
    }
  }

  #newCreation(plan: Plan, isPrivate = false): Creation {
    return new Creation(plan, { isPrivate, supervise: this.container.extensions.observer?.supervise });
  }

  *#createAndKeep(creation: Creation, args: BeanRequest['args']): Steps<unknown> {
    const { container, singletons } = this;
    const { plan } = creation;
    const began = container.startup.begin();
    singletons.creations.set(plan.name, creation);
    creation.begin();
    try {
      const bean = yield this.#stepsToCreate(creation, args);
      // Closing can't wait for a bean that waits for it, and so may have gone ahead.
      if (singletons.isDestroying) throw tooLate(plan);
      if (creation.isOutdated) yield this.#destroyUnkept(plan);
      else singletons.add(plan.name, bean);
      return creation.succeed(bean);
    } catch (error) {
      try {
        yield this.#destroyUnkept(plan);
      } finally {
        creation.fail(error);
      }
      throw error;
    } finally {
      singletons.creations.delete(plan.name);
      container.startup.record('create', began, plan.name);
    }
  }

  #stepsToCreate(creation: Creation, args: BeanRequest['args']): Steps<unknown> {
    const { interceptors } = this.container;
    for (let index = 0; index < interceptors.length; index++) {
      const steps = interceptors[index]!.createSingleton?.(creation, args);
      if (steps) return steps;
    }
    return createBean(this.container, creation.plan, args, creation);
  }

  /** The inner beans of a singleton that nobody will get are of no use, and beans that hold it early are broken. */
  *#destroyUnkept(plan: Plan): Steps<void> {
    const { singletons } = this;
    const cleanUp = singletons.background.start(new Creation(plan), yield* singletons.detach(plan.name));
    if (cleanUp && currentTask().canWait) yield cleanUp;
  }

  /** What a `FactoryBean` makes. It is kept only if the factory is a finished singleton and says that it may be. */
  *#productOf(name: string, factory: FactoryBean, location: SourceLocation | undefined): Steps<unknown> {
    const { container } = this;
    const { products, productCreations, instances } = this.singletons;
    if (products.has(name)) return products.get(name);
    const plan = container.definitions.has(name) ? container.plans.get(name) : planWithoutDefinition(name);
    if (instances.get(name) !== factory || container.hooks.ask(factory, 'isSingleton', plan) === false)
      return yield* this.asPrototype(plan, createProduct(container, plan, factory));

    const begun = productCreations.get(name);
    if (begun && begun.plan !== plan && container.definitions.has(name)) {
      // The definition has been replaced, and that product is the old factory's.
      yield* begun.waitUntilOver();
      if (begun.isOver) return yield this.#productOf(name, factory, location);
    }
    if (begun) return yield* begun.join(location);
    const creation = this.#newCreation(plan);
    productCreations.set(name, creation);
    try {
      const product = yield* creation.perform(createProduct(container, plan, factory));
      if (instances.get(name) === factory) products.set(name, product);
      return product;
    } finally {
      productCreations.delete(name);
    }
  }

  *#getScoped(plan: Plan, { location, args }: BeanRequest): Steps<unknown> {
    const scope = scopeOf(this.container, plan);
    const task = currentTask();
    const create = (): unknown => {
      const creation = this.#newCreation(plan);
      const outcome = task
        .subtask(this.scopedWork.perform(creation, createAnother(this.container, plan, args)))
        .start();
      if (!isPromise(outcome)) return outcome.value;
      // A frozen bean with a `then` method fits in no promise. Callers get it from the creation in any case.
      const promise = unboxed(outcome, () => undefined);
      creationsByPromise.set(promise, creation);
      const isUnheard = !task.canWait && task.trail.length === 0;
      // `catch` would pass the bean on to another promise, which calls its `then`.
      promise.then(
        () => {},
        (error: unknown) => {
          forget(scope, plan.name);
          // A caller that can't wait has been told only that it can't.
          if (isUnheard && !creation.wasJoined) this.container.warn(asBeansError(error, 'creating a bean'));
        },
      );
      return promise;
    };
    try {
      const found = scope.get(plan.name, create);
      if (!isPromise(found)) return found ?? null;
      const creation = creationsByPromise.get(found);
      return creation ? yield* creation.join(location) : yield found;
    } catch (error) {
      throw scopeFailure(plan, error, location);
    }
  }
}

export function scopeOf({ extensions: { scopes } }: Configuration, plan: Plan): Scope {
  const scope = scopes.get(plan.scope);
  if (scope) return scope;
  const suggestion = didYouMean(plan.scope, ['singleton', 'prototype', ...scopes.keys()]);
  throw new BeansError('unknown-scope', `no scope is named "${plan.scope}"`, {
    location: locationOf(plan.definition, 'scope'),
    hint: suggestion ?? 'register it with registerScope or a CustomScopeConfigurer',
    path: plan.outer ? [] : [plan.name],
  });
}

/** Gives what a lookup must wait for. An ancestor's bean is reported to the asking container too, which may come to hide it. */
function admit(
  asked: Configuration,
  requestedName: string,
  found: Found<Configuration> | undefined,
): Promise<void> | undefined {
  if (found) {
    const wait =
      found.container === asked ? undefined : asked.extensions.observer?.admit(requestedName, found.name);
    return wait ?? found.container.extensions.observer?.admit(requestedName, found.name);
  }
  if (!asked.extensions.observer) return undefined;
  // The caller may catch the failure, and do without the bean.
  hasBean(asked, requestedName);
  return asked.extensions.observer.missed?.(asked.definitions.canonicalName(requestedName));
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

function tooLate({ name, definition }: Plan): BeansError {
  const summary = `"${name}" can't be made while its context is being closed`;
  return new BeansError('context-closed', summary, { location: definition.location });
}

function scopeFailure(plan: Plan, thrown: unknown, location: SourceLocation | undefined): BeansError {
  const doing = `getting "${plan.name}" from the scope ${plan.scope}`;
  return asBeansError(thrown, doing, location ?? plan.definition.location);
}

/** The next caller should try again, and not be handed the failure. */
function forget(scope: Scope, name: string): void {
  try {
    scope.remove(name);
  } catch {
    // The scope has ended meanwhile, and the failure went with it.
  }
}
