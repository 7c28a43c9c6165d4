// Waiting for a connection or for a turn on one, and telling when that would never end.
import { Queue } from '../support/queue.js';

/** Lets callers through one at a time, in the order in which they came. */
export class Lock {
  isHeld = false;
  readonly #waiting = new Queue<() => void>();

  /** Gives a promise only if the caller has to wait. */
  acquire(): Promise<void> | undefined {
    if (this.isHeld) return new Promise((resolve) => this.#waiting.push(resolve));
    this.isHeld = true;
    return undefined;
  }

  release(): void {
    const next = this.#waiting.shift();
    if (next) next();
    else this.isHeld = false;
  }
}

export interface Stall<T> {
  readonly ms: number;
  /** Gives the same value for as long as nothing happens, and nothing if the wait is sure to end. */
  readonly progress: () => unknown;
  readonly error: () => Error;
  /** Takes what comes after all, when nobody waits for it any more. */
  readonly giveBack: (value: T) => void;
}

/** Fails if `progress` has been the same for a whole period. */
export function unlessStalled<T>(
  waiting: Promise<T>,
  { ms, progress, error, giveBack }: Stall<T>,
): Promise<T> {
  return new Promise((resolve, reject) => {
    let before = progress();
    let hasGivenUp = false;
    const timer = setInterval(() => {
      const now = progress();
      hasGivenUp = now !== undefined && now === before;
      before = now;
      if (!hasGivenUp) return;
      clearInterval(timer);
      reject(error());
    }, ms);
    waiting.then(hasArrived, reject).finally(() => clearInterval(timer));

    function hasArrived(value: T): void {
      if (hasGivenUp) giveBack(value);
      else resolve(value);
    }
  });
}
