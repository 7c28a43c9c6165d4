import { setImmediate } from 'node:timers/promises';
import { asBeansError } from '../../diagnostics/beans-error.js';
import { ContainerAware } from '../support/container-aware.js';
import { Queue } from '../support/queue.js';
import { outsideTransaction } from '../tx/current.js';

/** A function, or Java's `Runnable` or `Callable`. */
type Work = (() => unknown) | { run(): unknown } | { call(): unknown };

function run(work: Work): unknown {
  if (typeof work === 'function') return work();
  return 'run' in work ? work.run() : work.call();
}

/** Runs work at once, and gives its result, so that a caller can await async work. */
export class SyncTaskExecutor {
  execute(work: Work): unknown {
    return run(work);
  }
}

/** Runs work on a later turn of the event loop. */
export class SimpleAsyncTaskExecutor extends ContainerAware {
  /** Negative: no limit. */
  concurrencyLimit = -1;
  /** Accepted, and means nothing with one thread. */
  threadNamePrefix: string;
  daemon = false;
  #running = 0;
  readonly #waiting = new Queue<() => void>();

  constructor(threadNamePrefix = '') {
    super();
    this.threadNamePrefix = threadNamePrefix;
  }

  /** Nobody waits for the result, so a failure becomes a warning. */
  execute(work: Work): void {
    this.submit(work).catch((error) => this.container.warn(asBeansError(error, 'a task', this.locationOf())));
  }

  async submit(work: Work): Promise<unknown> {
    if (this.concurrencyLimit === 0) throw this.misconfigured('with a concurrencyLimit of 0 runs nothing');
    const isFull = this.concurrencyLimit > 0 && this.#running >= this.concurrencyLimit;
    // Work that ends hands its place straight to the next in line.
    if (isFull) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else this.#running++;
    try {
      await setImmediate();
      return await outsideTransaction(() => run(work));
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}
