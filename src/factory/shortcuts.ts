import type { Class } from '../definitions/bean-definition.js';
import { namesFactory } from '../definitions/definition-registry.js';
import type { Container } from './container.js';
import type { Plan } from './plan.js';
import { throughScope } from './scoped-beans.js';

/** Makes a bean by its recipe. */
export interface Maker {
  readonly make: () => unknown;
  /** How many makers deep it calls. */
  readonly depth: number;
  /** It runs callbacks, and fails if one returns a promise. So it serves only callers that can't wait. */
  readonly mayWait: boolean;
}

/** A shared bean, or else a way to get one. */
interface Lookup {
  readonly bean: unknown;
  readonly make: (() => unknown) | undefined;
}

/** What earlier lookups have worked out. Any change to the container drops all of it. */
export class Shortcuts {
  /** By what `getBean` was given. */
  readonly lookups = new Map<string | Class, Lookup>();
  /** `undefined` for a plan that has been tried, and has no recipe. */
  readonly makers = new Map<Plan, Maker | undefined>();
  /** The definitions that the application holds, and may change at any time. */
  readonly exposed = new Set<string>();
  /** Counts the changes. */
  version = 0;

  constructor(private readonly container: Container) {}

  /** Hot reloading and validation must see every lookup and every creation. */
  get areAllowed(): boolean {
    return !this.container.observer && !this.container.beforeCreation;
  }

  drop(): void {
    this.version++;
    if (this.lookups.size > 0) this.lookups.clear();
    if (this.makers.size > 0) this.makers.clear();
  }

  /** After a lookup of `wanted` has led to the bean `requestedName` of this container's. */
  learn(wanted: string | Class, requestedName: string): void {
    if (!this.areAllowed) return;
    const shared = this.sharedBean(requestedName);
    const plan = shared ? undefined : this.planOf(requestedName);
    const make = plan && this.getterOf(plan)?.make;
    if (shared || make) this.lookups.set(wanted, { bean: shared?.bean, make });
  }

  /** A finished singleton of this container's, or the product that is kept of it. */
  sharedBean(requestedName: string): { bean: unknown } | undefined {
    const { definitions, hooks, singletons, overridden } = this.container;
    const name = definitions.canonicalName(requestedName);
    const instance = singletons.instances.get(name);
    const isProduct =
      !namesFactory(requestedName) && !overridden.has(name) && hooks.isFactoryBean(instance, name);
    const bean = isProduct ? singletons.products.get(name) : instance;
    return bean === undefined ? undefined : { bean };
  }

  planOf(requestedName: string): Plan | undefined {
    const { definitions, plans } = this.container;
    const name = definitions.canonicalName(requestedName);
    return definitions.has(name) && !namesFactory(requestedName) ? plans.get(name) : undefined;
  }

  /** A maker that asks the bean's scope first. */
  getterOf(plan: Plan): Maker | undefined {
    const maker = this.makers.get(plan);
    if (!maker || plan.scope === 'prototype') return maker;
    return { ...maker, make: throughScope(this.container, plan, maker.make) };
  }
}
