import { AsyncLocalStorage } from 'node:async_hooks';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Scope } from '../../factory/planning/hooks.js';
import { ScopeStore } from '../../factory/scopes/scope-store.js';

/** Node has one thread, so each `runInScope` counts as another. Code outside any is the main thread. */
export class SimpleThreadScope implements Scope {
  readonly #threads = new AsyncLocalStorage<ScopeStore>();
  readonly #main = new ScopeStore();

  get(name: string, create: () => unknown): unknown {
    return this.#storeFor(name).get(this, name, create);
  }

  remove(name: string): unknown {
    return this.#storeFor(name).remove(this, name);
  }

  registerDestructionCallback(name: string, callback: () => void | Promise<void>): void {
    this.#storeFor(name).onDestruction(this, name, callback);
  }

  runInScope(work: () => unknown): Promise<unknown> {
    const store = new ScopeStore();
    return this.#threads.run(store, async () => {
      try {
        return await work();
      } finally {
        await store.end();
      }
    });
  }

  /** Called when the context closes. */
  endScope(): Promise<void> | undefined {
    return this.#threads.run(this.#main, () => this.#main.end());
  }

  #storeFor(name: string): ScopeStore {
    const store = this.#threads.getStore() ?? this.#main;
    if (!store.hasEnded) return store;
    throw new BeansError('inactive-scope', `"${name}" belongs to a thread whose work has ended`, {
      hint: 'await this code within that work, or start another with context.runInScope',
    });
  }
}
