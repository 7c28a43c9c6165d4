import { Creation, WorkUnderWay } from '../../factory/creation/creation.js';
import { callAndWait, type Steps, Task, unboxed } from '../../factory/creation/task.js';
import { planWithoutDefinition } from '../../factory/planning/plan.js';
import { outsideTransaction } from '../tx/current.js';

export type Work<T = unknown> = () => T | PromiseLike<T>;

const PLAN = planWithoutDefinition('(a task)');

/** Calls that stopping waits for. Each is a `Creation`, so that one which awaits `close()` or `stop()` doesn't wait for itself. */
export class WorkInProgress extends WorkUnderWay {
  /** `caller` is the work that may be waiting for this. `afterwards` is called before anyone who waits hears of the end. */
  run<T>(work: Work<T>, caller: Creation | undefined, afterwards?: () => void): Promise<T> {
    const task = new Task(this.#call(work, afterwards), true);
    task.creation = caller;
    return unboxed(task.start()) as Promise<T>;
  }

  *#call(work: Work, afterwards: (() => void) | undefined): Steps<unknown> {
    try {
      // Work that ends at once still takes a tick, or a long queue would overflow the stack.
      const calling = callAndWait(async () => outsideTransaction(work));
      return yield* this.perform(new Creation(PLAN, { isPrivate: true }), calling);
    } finally {
      afterwards?.();
    }
  }
}
