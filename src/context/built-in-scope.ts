import { publicNameOf, SCOPED_TARGET } from '../definitions/scoped-target.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import type { Scope } from '../factory/planning/hooks.js';
import type { OpenScopes, ScopeKind } from './open-scopes.js';

/** One context's view of a scope that it shares with its parent and children. */
export class BuiltInScope implements Scope {
  /** Nothing would destroy a bean that was made now. */
  isClosed = false;

  constructor(
    readonly kind: ScopeKind,
    private readonly container: Container,
    private readonly openScopes: () => OpenScopes,
  ) {}

  get(name: string, create: () => unknown): unknown {
    // A request ends with its work, whenever that is.
    if (this.isClosed && this.kind !== 'request') throw closedFor(`"${name}"`);
    return this.openScopes().storeOf(this.kind, name).get(this, name, create);
  }

  remove(name: string): unknown {
    return this.openScopes().storeOf(this.kind, name).remove(this, name);
  }

  registerDestructionCallback(name: string, callback: () => void | Promise<void>): void {
    const store = this.openScopes().storeOf(this.kind, name);
    store.onDestruction(this, name, callback);
    // Behind a proxy, a bean is made after those that hold it, and must outlive them all the same.
    if (name.startsWith(SCOPED_TARGET)) store.destroyFirst(this, holdersOf(this.container, name));
  }
}

/** The beans that hold a proxy for `target`, directly or through others that are no singletons. */
function holdersOf({ singletons }: Container, target: string): Set<string> {
  const holders = new Set([target]);
  for (const name of holders) {
    holders.add(publicNameOf(name));
    for (const holder of singletons.graph.dependentsOf(name)) {
      if (!singletons.instances.has(holder)) holders.add(holder);
    }
  }
  holders.delete(target);
  return holders;
}

export function closedFor(subject: string): BeansError {
  return new BeansError('context-closed', `${subject} can't be used, as its context has closed`);
}
