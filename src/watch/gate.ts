import { AsyncLocalStorage } from 'node:async_hooks';
import { BeansError } from '../diagnostics/beans-error.js';
import { currentCreation, currentTask } from '../factory/task.js';

interface Replacement {
  readonly names: ReadonlySet<string> | 'all';
  readonly over: Promise<void>;
  /** While old beans are being destroyed, nothing may be made in their place. */
  demolition: Promise<void> | undefined;
}

/** Keeps callers from the beans that are being replaced, but lets through the reload and the beans that it runs. */
export class Gate {
  readonly #inside = new AsyncLocalStorage<Replacement>();
  #current: Replacement | undefined;

  get isInside(): boolean {
    return this.#current !== undefined && this.#inside.getStore() === this.#current;
  }

  async replacing(names: Replacement['names'], work: () => Promise<void>): Promise<void> {
    const [over, end] = signal();
    this.#current = { names, over, demolition: undefined };
    try {
      await this.#inside.run(this.#current, work);
    } finally {
      this.#current = undefined;
      this.#inside.disable();
      end();
    }
  }

  async demolishing(work: () => Promise<void>): Promise<void> {
    const replacement = this.#current!;
    const [demolition, end] = signal();
    replacement.demolition = demolition;
    try {
      await work();
    } finally {
      replacement.demolition = undefined;
      end();
    }
  }

  /** For a bean that has no instance. Gives what the caller must wait for, or throws if it can't. */
  admit(name: string): Promise<void> | undefined {
    const replacement = this.#current;
    if (!replacement || (replacement.names !== 'all' && !replacement.names.has(name))) return undefined;
    const { over, demolition } = replacement;
    // The reload may need a bean that is being made, which therefore mustn't wait for its end.
    const wait = this.isInside || currentCreation() ? demolition : over;
    if (!wait) return undefined;
    if (currentTask().canWait && !this.isInside) return wait;
    const hint = this.isInside
      ? 'keep a reference to what a destroy callback needs'
      : 'use getBeanAsync, which waits for it';
    throw new BeansError('async-bean', `"${name}" is being replaced by a reload`, { hint });
  }
}

function signal(): [Promise<void>, () => void] {
  let end!: () => void;
  return [new Promise((resolve) => (end = resolve)), end];
}
