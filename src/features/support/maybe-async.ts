// One algorithm for work that may or may not have to wait. A transaction ends at once if it has run no statement or runs on
// SQLite, and a cache in memory answers at once.
import { isPromise } from 'node:util/types';
import { isObject } from '../../classes/members.js';

/** It may yield anything, and gets it back. A promise is waited for first. */
export type MaybeAsync<T> = Generator<unknown, T, unknown>;

/** Gives a promise only if the steps have had to wait. */
export function drive<T>(steps: MaybeAsync<T>): T | Promise<T> {
  const first = untilWaiting(steps, steps.next());
  if (first.done) return first.value;
  // One promise serves for all the waits, as each costs time while an `AsyncLocalStorage` is in use.
  return new Promise((resolve, reject) => {
    function proceed(resume: () => IteratorResult<unknown, T>): void {
      try {
        const step = untilWaiting(steps, resume());
        if (step.done) resolve(step.value);
        else void Promise.resolve(step.value).then(onValue, onError);
      } catch (error) {
        reject(error as Error);
      }
    }
    const onValue = (value: unknown): void => proceed(() => steps.next(value));
    const onError = (error: unknown): void => proceed(() => steps.throw(error));
    proceed(() => first);
  });
}

function untilWaiting<T>(
  steps: MaybeAsync<T>,
  first: IteratorResult<unknown, T>,
): IteratorResult<unknown, T> {
  let step = first;
  while (!step.done && !isThenable(step.value)) step = steps.next(step.value);
  return step;
}

/** Like `drive`, for a caller that expects a promise in any case. */
export function promiseOf<T>(steps: MaybeAsync<T>): Promise<T> {
  try {
    return Promise.resolve(drive(steps));
  } catch (error) {
    return Promise.reject(error);
  }
}

/** The queries of Prisma, Drizzle and knex are awaited like promises without being any. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isPromise(value) || (isObject(value) && 'then' in value && typeof value.then === 'function');
}
