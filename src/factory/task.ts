import { AsyncLocalStorage } from 'node:async_hooks';
import { isPromise } from 'node:util/types';
import { isObject } from '../classes/members.js';
import type { Creation } from './creation.js';
import type { Plan } from './plan.js';

/**
 * Work that serves synchronous and asynchronous callers alike. It yields a promise to wait for it, or
 * other steps to run them on the task's own stack, which unlike `yield*` can be of any depth.
 */
export type Steps<T> = Generator<Steps<unknown> | Promise<unknown>, T, unknown>;

/** A result travels in a box, so that no promise adopts a bean that has a `then` method. */
export interface Done<T> {
  readonly value: T;
}

let running: Task<unknown> | undefined;

/** Follows a bean's own code across its awaits, so that a lookup from there is known as part of that creation. */
const enclosingCreation = new AsyncLocalStorage<Creation['handle']>();
let callsFollowed = 0;

/** One caller's request, which runs without a pause until a bean returns a promise. */
export class Task<T> {
  /** The innermost work that others may wait for. */
  creation: Creation | undefined = currentWork();
  /** The beans that this task is in the middle of, outermost first. */
  readonly trail = new Set<Plan>();
  /** How often it has had to wait. */
  waits = 0;
  /** The task whose bean asked for this one, for as long as it is blocked by that. */
  #caller = running;
  readonly #stack: Steps<unknown>[];

  constructor(
    steps: Steps<T>,
    readonly canWait: boolean,
  ) {
    this.#stack = [steps];
  }

  /** Gives the result if nothing had to be waited for, and else a promise of it. */
  start(): Done<T> | Promise<Done<T>> {
    const outcome = this.#advance(undefined, false);
    if (!isPromise(outcome)) return outcome;
    this.#caller = undefined;
    return this.#finish(outcome);
  }

  isMaking(plan: Plan): boolean {
    return this.trail.has(plan) || (this.#caller?.isMaking(plan) ?? false);
  }

  /** The trails of the callers and of this task. */
  fullTrail(): Plan[] {
    return [...(this.#caller?.fullTrail() ?? []), ...this.trail];
  }

  /** Makes a task that works for this one to the end, even if it has to wait. */
  subtask<U>(steps: Steps<U>): Task<U> {
    const task = new Task(steps, this.canWait);
    task.creation = this.creation;
    return task;
  }

  async #finish(first: Promise<unknown>): Promise<Done<T>> {
    let outcome: Done<T> | Promise<unknown> = first;
    while (isPromise(outcome)) {
      this.waits++;
      let settled: unknown;
      let failed = false;
      try {
        settled = await outcome;
      } catch (error) {
        [settled, failed] = [error, true];
      }
      outcome = this.#advance(settled, failed);
    }
    return outcome;
  }

  #advance(received: unknown, failed: boolean): Done<T> | Promise<unknown> {
    const interrupted = makeRunning(this);
    try {
      for (let steps = this.#stack.at(-1); steps; steps = this.#stack.at(-1)) {
        try {
          const next = failed ? steps.throw(received) : steps.next(received);
          failed = false;
          received = next.done ? next.value : undefined;
          if (next.done) this.#stack.pop();
          else if (isPromise(next.value)) return next.value;
          else this.#stack.push(next.value as Steps<unknown>);
        } catch (error) {
          [received, failed] = [error, true];
          this.#stack.pop();
        }
      }
    } finally {
      makeRunning(interrupted);
    }
    if (failed) throw received;
    return { value: received as T };
  }
}

function makeRunning(task: Task<unknown> | undefined): Task<unknown> | undefined {
  const previous = running;
  running = task;
  return previous;
}

/** The task whose steps are running now. */
export function currentTask(): Task<unknown> {
  return running!;
}

/** The innermost work that the running code holds up, if any. */
export function currentWork(): Creation | undefined {
  const creation = running ? running.creation : enclosingCreation.getStore()?.creation;
  return creation?.isOver ? undefined : creation;
}

/** Like `currentWork`, but it passes over a prototype or a pool's function to the creation that began it. */
export function currentCreation(): Creation | undefined {
  return currentWork()?.nearestShared();
}

/** Calls a bean's code, and waits for the result if that is a real promise. */
export function* callAndWait(call: () => unknown): Steps<unknown> {
  const { creation } = currentTask();
  if (!creation) {
    const result = call();
    return isPromise(result) ? yield result : result;
  }
  callsFollowed++;
  try {
    const result = enclosingCreation.run(creation.handle, callAndAdopt, call);
    if (!isPromise(result)) return result;
    if (creation.supervise) yield creation.supervise(result, creation.plan);
    return yield result;
  } finally {
    if (--callsFollowed === 0) stopFollowingSoon();
  }
}

/** The promise of `close()` learns from `then` who waits for it, so that is called as part of the creation. */
function callAndAdopt(call: () => unknown): unknown {
  const result = call();
  return isPromise(result) && result.constructor !== Promise ? result.then((value) => value) : result;
}

let stopIsScheduled = false;

/** While it is enabled, an `AsyncLocalStorage` slows every promise in the process. */
function stopFollowingSoon(): void {
  if (stopIsScheduled) return;
  stopIsScheduled = true;
  queueMicrotask(() => {
    stopIsScheduled = false;
    if (callsFollowed === 0) enclosingCreation.disable();
  });
}

/** Runs steps for a caller that can wait. */
export function runAsync<T>(steps: Steps<T>): Promise<T> {
  try {
    return unboxed(new Task(steps, true).start());
  } catch (error) {
    return Promise.reject(error);
  }
}

/** A promise of the value itself, also if that has a `then` method. */
export function unboxed<T>(outcome: Done<T> | Promise<Done<T>>): Promise<T> {
  return new Promise((resolve, reject) => {
    const fulfil = ({ value }: Done<T>): void => withThenHidden(value, () => resolve(value));
    if (isPromise(outcome)) outcome.then(fulfil).catch(reject);
    else fulfil(outcome);
  });
}

/* oxlint-disable unicorn/no-thenable -- this hides a `then`, and adds none */
function withThenHidden(value: unknown, action: () => void): void {
  if (!isObject(value) || !('then' in value) || isPromise(value)) return action();
  const own = Object.getOwnPropertyDescriptor(value, 'then');
  const isHidden = Reflect.defineProperty(value, 'then', { value: undefined, configurable: true });
  action();
  if (own && isHidden) Object.defineProperty(value, 'then', own);
  else if (isHidden) Reflect.deleteProperty(value, 'then');
}
