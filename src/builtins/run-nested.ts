import { isPromise } from 'node:util/types';
import { currentTask, type Steps, Task, unboxed } from '../factory/task.js';

/** Runs steps from within a bean's hook. Gives a promise only if they had to wait, so `getBean` stays synchronous. */
export function runNested<T>(steps: Steps<T>): T | Promise<T> {
  const outcome = (currentTask()?.subtask(steps) ?? new Task(steps, true)).start();
  return isPromise(outcome) ? unboxed(outcome) : outcome.value;
}
