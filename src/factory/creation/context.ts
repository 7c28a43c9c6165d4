// What creation works on. The `CreationContext` supplies it, so this folder needn't import the scopes.
import type { PropertyValue } from '../../definitions/bean-definition.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Configuration } from '../planning/configuration.js';
import type { Plan } from '../planning/plan.js';
import type { Creation } from './creation.js';
import type { Steps } from './task.js';

/** The callbacks that end one bean. */
export type Disposal = () => Steps<void>;

export interface BeanRequest {
  /** Where the bean is asked for. */
  readonly location?: SourceLocation | undefined;
  /** Arguments in place of the definition's. */
  readonly args?: readonly unknown[] | undefined;
}

export interface CreationContext extends Configuration {
  readonly beans: BeanStore;
  readonly interceptors: readonly Interceptor[];
}

/** Where creation gets the beans that it needs, and leaves those that are to be destroyed. `Beans` implements it. */
export interface BeanStore {
  /** Present while singletons are being made side by side. */
  readonly concurrentStart: ConcurrentWork | undefined;
  /** The bean for a name or an alias, from this container or an ancestor. `&name` gives a `FactoryBean` itself. */
  get(requestedName: string, request?: BeanRequest): Steps<unknown>;
  /** For a canonical name of this container's. A `FactoryBean` is given as it is. */
  getInstance(name: string, request?: BeanRequest): Steps<unknown>;
  /** The rest of `get`, where the instance is a `FactoryBean` or the request is for one. */
  factoryOrProduct(
    name: string,
    requestedName: string,
    instance: unknown,
    request: BeanRequest,
  ): Steps<unknown>;
  /** Gets a bean for another, which must then be destroyed first. */
  getFor(dependent: Plan, name: string, location: SourceLocation | undefined): Steps<unknown>;
  getDependsOn(plan: Plan): Steps<void>;
  /** A finished singleton of this container's, or the product that is kept of it. Its `dependent` is destroyed first. */
  shared(requestedName: string, dependent?: Plan): unknown;
  /** The making of a singleton, while it is under way. */
  creationOf(name: string): Creation | undefined;
  /** Has closing wait for the making of a bean that nobody keeps. */
  asPrototype(plan: Plan, making: Steps<unknown>): Steps<unknown>;
  /** Wraps `create` so that it is called only if the bean's scope has no instance. For a caller that can't wait. */
  throughScope(plan: Plan, create: () => unknown): () => unknown;
  /** Takes a finished bean, inner beans included. */
  add(plan: Plan, bean: unknown): void;
  addDisposal(plan: Plan, disposal: Disposal): void;
  addInnerBean(outer: Plan, inner: Plan): void;
  /** Destroys a bean that has been initialised, but that nobody will get. */
  abandon(plan: Plan, disposal: Disposal): Steps<void>;
}

export interface ConcurrentWork {
  /** Does the work for several items side by side, or for none if the running task must keep its order. */
  fork<Item>(items: readonly Item[], work: (item: Item) => Steps<void>): Steps<void>;
  /** Before a lookup by type: waits for the beans that it might find, and whose classes only their instances tell. */
  awaitUntypedBeans(): Steps<void>;
}

/** How a feature or a tool takes part in the making of a container's beans. */
export interface Interceptor {
  /** Throws if a definition asks for what can't be. Called at start-up for each bean, and for an inner bean when it is made. */
  checkPlan?(plan: Plan): void;
  /** May complete the plan's definition, or prevent the bean by throwing. */
  beforeCreation?(plan: Plan): Steps<void> | undefined;
  /** Gives other properties to set on this one instance, or nothing. */
  adjustProperties?(bean: object, properties: PropertyValue[]): PropertyValue[] | undefined;
  /** Gives the steps that make a singleton in place of `createBean`, or nothing. */
  createSingleton?(creation: Creation, args: BeanRequest['args']): Steps<unknown> | undefined;
}
