import { isPromise } from 'node:util/types';
import type { Creation } from './creation.js';
import { type Steps, Task } from './task.js';

/** Work that has begun, and that closing lets finish. */
export class WorkUnderWay {
  readonly #creations = new Set<Creation>();

  get size(): number {
    return this.#creations.size;
  }

  list(): Creation[] {
    return [...this.#creations];
  }

  *perform<T>(creation: Creation, work: Steps<T>): Steps<T> {
    this.#creations.add(creation);
    try {
      return (yield* creation.perform(work)) as T;
    } finally {
      this.#creations.delete(creation);
    }
  }

  /** Gives a promise only if the work takes time. */
  start(creation: Creation, work: Steps<void>): Promise<void> | undefined {
    const outcome = new Task(this.perform(creation, work), true).start();
    return isPromise(outcome) ? outcome.then(() => {}) : undefined;
  }

  /** Waits for what has begun by now, except for work that is waiting for the caller. */
  *settle(): Steps<void> {
    // Where each waits for those before it, only the newest has to be waited for.
    for (const creation of this.list().reverse()) yield* creation.outlast();
  }

  /** Like `settle`, but also waits for work that begins meanwhile. */
  *drain(): Steps<void> {
    for (const creation of this.#creations) yield* creation.outlast();
  }
}
