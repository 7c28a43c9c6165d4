import { AsyncLocalStorage } from 'node:async_hooks';
import { BeansError } from '../../diagnostics/beans-error.js';
import { currentCreation, currentTask } from '../../factory/creation/task.js';

interface Replacement {
  readonly names: ReadonlySet<string> | 'all';
  readonly over: Promise<void>;
  /** While old beans are being destroyed, nothing may be made in their place. */
  destruction: Promise<void> | undefined;
}

/** Keeps callers from the beans that are being replaced, but lets through the reload and the beans that it runs. */
export class ReloadLock {
  readonly #inside = new AsyncLocalStorage<Replacement>();
  #current: Replacement | undefined;

  get isInside(): boolean {
    return this.#current !== undefined && this.#inside.getStore() === this.#current;
  }

  async replacing(names: Replacement['names'], work: () => Promise<void>): Promise<void> {
    const [over, end] = signal();
    this.#current = { names, over, destruction: undefined };
    try {
      await this.#inside.run(this.#current, work);
    } finally {
      this.#current = undefined;
      this.#inside.disable();
      end();
    }
  }

  async destroying(work: () => Promise<void>): Promise<void> {
    const replacement = this.#current!;
    const [destruction, end] = signal();
    replacement.destruction = destruction;
    try {
      await work();
    } finally {
      replacement.destruction = undefined;
      end();
    }
  }

  covers(name: string): boolean {
    const names = this.#current?.names;
    return names !== undefined && (names === 'all' || names.has(name));
  }

  /** For a bean that has no instance. Gives what the caller must wait for, or throws if it can't. */
  admit(name: string): Promise<void> | undefined {
    if (!this.covers(name)) return undefined;
    // The reload may need a bean that is being made, which therefore mustn't wait for its end.
    if (!this.isInside && !currentCreation()) return this.blockOutsideCaller(name);
    const { destruction } = this.#current!;
    if (!destruction) return undefined;
    if (this.isInside) throw beingReplaced(name, 'keep a reference to what a destroy callback needs');
    return waitFor(destruction, name);
  }

  /** The same, but only for callers that the reload can't be waiting for. With no name, for a search by type. */
  blockOutsideCaller(name?: string): Promise<void> | undefined {
    if (!this.#current || this.isInside || currentCreation()) return undefined;
    const { names, over } = this.#current;
    const isConcerned = name === undefined ? names === 'all' || currentTask().canWait : this.covers(name);
    return isConcerned ? waitFor(over, name) : undefined;
  }
}

function waitFor(end: Promise<void>, name: string | undefined): Promise<void> {
  if (currentTask().canWait) return end;
  throw beingReplaced(name, 'use getBeanAsync, which waits for it');
}

function beingReplaced(name: string | undefined, hint: string): BeansError {
  const subject = name === undefined ? 'every bean' : `"${name}"`;
  return new BeansError('async-bean', `${subject} is being replaced by a reload`, { hint });
}

function signal(): [Promise<void>, () => void] {
  let end!: () => void;
  return [new Promise((resolve) => (end = resolve)), end];
}
