import { AsyncLocalStorage } from 'node:async_hooks';

export type Work<T = unknown> = () => T | PromiseLike<T>;

/** Keeps track of calls, so that shutting down can wait for them. */
export class WorkInProgress {
  readonly #ends = new Set<Promise<void>>();
  readonly #ownEnd = new AsyncLocalStorage<Promise<void>>();

  get size(): number {
    return this.#ends.size;
  }

  /** `afterwards` is called before anyone who waits hears of the end. */
  async run<T>(work: Work<T>, afterwards?: () => void): Promise<T> {
    let announceEnd!: () => void;
    const end = new Promise<void>((resolve) => (announceEnd = resolve));
    this.#ends.add(end);
    try {
      return await this.#ownEnd.run(end, work);
    } finally {
      this.#ends.delete(end);
      // A storage that is in use slows every promise in the process.
      if (this.#ends.size === 0) this.#ownEnd.disable();
      afterwards?.();
      announceEnd();
    }
  }

  /** Work that closes its own context would otherwise wait for itself, so the caller's is left out. */
  async finished(): Promise<void> {
    const own = this.#ownEnd.getStore();
    const others = (): Promise<void>[] => [...this.#ends].filter((end) => end !== own);
    while (others().length > 0) await Promise.all(others());
  }
}
