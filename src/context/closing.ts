import type { Container } from '../factory/container.js';
import { Creation } from '../factory/creation/creation.js';
import { currentCreation, currentWork, type Steps, Task, unboxed } from '../factory/creation/task.js';
import { planWithoutDefinition } from '../factory/planning/plan.js';

/**
 * Gives the promise of a context's closing. Closing waits for the beans' callbacks, and so must know which of
 * them wait for it in turn. `work` gets a promise that tells when one does.
 */
export function beginClosing(
  container: Container,
  work: (whenAwaitedByBean: Promise<void>) => Steps<void>,
): Promise<void> {
  const closing = new Creation(planWithoutDefinition('(closing)'));
  let noteBean!: () => void;
  const whenAwaitedByBean = new Promise<void>((resolve) => (noteBean = resolve));
  const task = new Task(closing.perform(despiteOnWarning(container, work(whenAwaitedByBean))), true);
  // Whoever has asked for it may go on without waiting.
  task.creation = undefined;
  return new WatchedPromise(unboxed(task.start()) as Promise<void>, () => {
    if (closing.isOver || !currentWork()) return true;
    const mayWait = closing.noteWaiter();
    if (mayWait && currentCreation()) noteBean();
    return mayWait;
  });
}

/** An `onWarning` that throws fails `close()`, but only when every bean has had its turn. */
function* despiteOnWarning(container: Container, work: Steps<void>): Steps<void> {
  const { warn } = container;
  const thrown: unknown[] = [];
  container.warn = (problem) => {
    try {
      warn(problem);
    } catch (error) {
      thrown.push(error);
    }
  };
  try {
    yield* work;
  } finally {
    container.warn = warn;
  }
  if (thrown.length > 0) throw thrown[0];
}

/** Asks `mayWait` about each caller that awaits it. One that may not goes on at once. */
class WatchedPromise extends Promise<void> {
  static override readonly [Symbol.species] = Promise;
  readonly #mayWait: () => boolean;

  constructor(outcome: Promise<void>, mayWait: () => boolean) {
    super((resolve) => resolve(outcome));
    this.#mayWait = mayWait;
  }

  // oxlint-disable-next-line unicorn/no-thenable -- it is a promise
  override then<A = void, B = never>(
    onFulfilled?: ((value: void) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.#mayWait() ? super.then(onFulfilled, onRejected) : Promise.resolve().then(onFulfilled);
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Newest first, so that a child context closes before its parent. */
const hooks: (() => Promise<void>)[] = [];

/** Runs `close` on a signal to end, or when the event loop drains. Returns a function that takes it back. */
export function closeOnExit(close: () => Promise<void>): () => void {
  if (hooks.unshift(close) === 1) listen('on');
  return () => {
    if (hooks.includes(close)) hooks.splice(hooks.indexOf(close), 1);
    if (hooks.length === 0) listen('off');
  };
}

function listen(action: 'on' | 'off'): void {
  for (const signal of SIGNALS) process[action](signal, onSignal);
  process[action]('beforeExit', closeAll);
}

/** With our listeners gone, a second signal ends the process at once. */
async function closeAll(): Promise<void> {
  listen('off');
  const failures: unknown[] = [];
  for (const close of hooks.splice(0)) await close().catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}

async function onSignal(signal: NodeJS.Signals): Promise<void> {
  await closeAll();
  // The signal now does what it would have done, unless the application handles it too.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
