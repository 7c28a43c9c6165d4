// A transaction ends at once if it has run no statement or runs on SQLite, and otherwise in a promise. This serves both.
import { isPromise } from 'node:util/types';
import { isObject } from '../../classes/members.js';

/** It may yield anything, and gets it back. A promise is waited for first. */
export type MaybeAsync<T> = Generator<unknown, T, unknown>;

/** Gives a promise only if the steps have had to wait. */
export function drive<T>(steps: MaybeAsync<T>, first = steps.next()): T | Promise<T> {
  let step = first;
  for (; !step.done; step = steps.next(step.value)) {
    if (!isThenable(step.value)) continue;
    return Promise.resolve(step.value).then(
      (value) => drive(steps, steps.next(value)),
      (error: unknown) => drive(steps, steps.throw(error)),
    );
  }
  return step.value;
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
