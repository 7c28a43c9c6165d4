import type { Class } from '../definitions/bean-definition.js';
import type { CreationContext } from './creation/context.js';
import { planNamed, type Resolver, resolverOf } from './creation/resolver.js';

/** A shared bean, or else the resolver that makes one. */
interface Lookup {
  readonly bean: unknown;
  readonly resolver: Resolver | undefined;
}

/** What earlier calls of `getBean` have led to, by what they were given. Any change to the container clears it. */
export class LookupCache {
  readonly known = new Map<string | Class, Lookup>();

  constructor(private readonly container: CreationContext) {}

  /** A singleton that is finished needs no task. Gives nothing for any other name. */
  findShared(name: string): unknown {
    const { beans, extensions } = this.container;
    const bean = extensions.observer ? undefined : beans.shared(name);
    if (bean !== undefined) this.known.set(name, { bean, resolver: undefined });
    return bean;
  }

  /** After a lookup of `wanted` has led to the bean `requestedName` of this container's. */
  learn(wanted: string | Class, requestedName: string): void {
    const { container } = this;
    // Hot reloading must see every lookup.
    if (container.extensions.observer) return;
    const bean = container.beans.shared(requestedName);
    const plan = bean === undefined ? planNamed(container, requestedName) : undefined;
    const resolver = plan && resolverOf(container, plan);
    if (bean !== undefined || resolver) this.known.set(wanted, { bean, resolver });
  }

  clear(): void {
    if (this.known.size > 0) this.known.clear();
  }
}
