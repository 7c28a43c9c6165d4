import { AsyncLocalStorage } from 'node:async_hooks';
import { isPromise } from 'node:util/types';
import { isObject } from '../../classes/members.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { describePlan, type Plan } from '../planning/plan.js';
import type { CreationContext } from './context.js';
import type { Creation } from './creation.js';

/**
 * Work that serves synchronous and asynchronous callers alike. It yields a promise to wait for it, or
 * other steps to run them on the task's own stack, which unlike `yield*` can be of any depth.
 */
export type Steps<T> = Generator<Steps<unknown> | Promise<unknown>, T, unknown>;

/** A result travels in a box, so that no promise adopts a bean that has a `then` method. */
export interface Done<T> {
  readonly value: T;
}

/** Whoever is making beans when a bean's own code looks another up: a task, or a resolver. */
export interface Caller {
  isMaking(plan: Plan): boolean;
  /** The beans that it and its own callers are in the middle of, outermost first. */
  fullTrail(): Plan[];
}

let running: Task<unknown> | undefined;
let caller: Caller | undefined;

/** Follows a bean's own code across its awaits, so that a lookup from there is known as part of that creation. */
const enclosingCreation = new AsyncLocalStorage<Creation['handle']>();
let callsFollowed = 0;

/** One caller's request, which runs without a pause until a bean returns a promise. */
export class Task<T> implements Caller {
  /** The innermost work that others may wait for. */
  creation: Creation | undefined = currentWork();
  /** The beans that this task is in the middle of, outermost first. */
  readonly trail: Plan[] = [];
  /** How often it has had to wait. */
  waits = 0;
  /** Whether a bean's own code has asked for it, while that bean was being made. */
  isNested = caller !== undefined;
  /** Whose bean asked for this task, for as long as it is blocked by that. */
  #caller = caller;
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
    return this.trail.includes(plan) || (this.#caller?.isMaking(plan) ?? false);
  }

  fullTrail(): Plan[] {
    return [...(this.#caller?.fullTrail() ?? []), ...this.trail];
  }

  /** Makes a task that works for this one to the end, even if it has to wait. */
  subtask<U>(steps: Steps<U>): Task<U> {
    const task = new Task(steps, this.canWait);
    task.creation = this.creation;
    task.isNested = this.isNested;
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
    const outerCaller = replaceCaller(this);
    try {
      const stack = this.#stack;
      while (stack.length > 0) {
        const steps = stack[stack.length - 1]!;
        try {
          const next = failed ? steps.throw(received) : steps.next(received);
          failed = false;
          received = next.done ? next.value : undefined;
          if (next.done) stack.pop();
          else if ('then' in next.value) return next.value;
          else stack.push(next.value);
        } catch (error) {
          [received, failed] = [error, true];
          stack.pop();
        }
      }
    } finally {
      makeRunning(interrupted);
      replaceCaller(outerCaller);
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

/** Gives the one before. */
export function replaceCaller(next: Caller | undefined): Caller | undefined {
  const previous = caller;
  caller = next;
  return previous;
}

export function isMakingBeans(): boolean {
  return caller !== undefined;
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

/** Calls a bean's code, and waits for the result if that is a real promise. `watch` gets that, and may end the wait by failing. */
export function* callAndWait(
  call: () => unknown,
  watch?: (result: Promise<unknown>) => Promise<void>,
): Steps<unknown> {
  const { creation } = currentTask();
  if (!creation) {
    const result = call();
    if (!isPromise(result)) return result;
    if (watch) yield watch(result);
    return yield result;
  }
  callsFollowed++;
  try {
    const result = enclosingCreation.run(creation.handle, callAndAdopt, call);
    if (!isPromise(result)) return result;
    if (watch || creation.supervise)
      yield Promise.all([watch?.(result), creation.supervise?.(result, creation.plan)]);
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

/** A promise of the value itself, also if that has a `then` method. If it is frozen too, `otherwise` is asked. */
export function unboxed<T>(
  outcome: Done<T> | Promise<Done<T>>,
  otherwise: () => T = refuseFrozenThenable,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const fulfil = ({ value }: Done<T>): void => {
      if (!withThenHidden(value, () => resolve(value))) resolve(otherwise());
    };
    if (isPromise(outcome)) outcome.then(fulfil).catch(reject);
    else fulfil(outcome);
  });
}

function refuseFrozenThenable(): never {
  const summary = 'a promise can\'t hold a frozen bean that has a "then" method, as it would call that';
  throw new BeansError('async-bean', summary, {
    hint: 'inject the bean, or use getBean once it has been made',
  });
}

/* oxlint-disable unicorn/no-thenable -- this hides a `then`, and adds none */
/** Gives false, and does nothing, if the value's `then` method can't be hidden. */
function withThenHidden(value: unknown, action: () => void): boolean {
  const hasThen = isObject(value) && 'then' in value && typeof value.then === 'function' && !isPromise(value);
  const own = hasThen ? Object.getOwnPropertyDescriptor(value, 'then') : undefined;
  if (hasThen && !Reflect.defineProperty(value, 'then', { value: undefined, configurable: true }))
    return false;
  action();
  if (own) Object.defineProperty(value, 'then', own);
  else if (hasThen) Reflect.deleteProperty(value, 'then');
  return true;
}

/**
 * Runs steps for a caller that can't wait. What has begun can't be undone, so if a bean returns a promise
 * the work goes on, and a later asynchronous caller joins it.
 */
export function runSync<T>(container: CreationContext, steps: Steps<T>, instead = 'getBeanAsync'): T {
  const task = new Task(steps, false);
  const outcome = task.start();
  if (!isPromise(outcome)) return outcome.value;

  const trail = [...task.trail];
  const creation = trail[0] && container.beans.creationOf(trail[0].name);
  outcome.catch((error: unknown) => {
    const isUnheard = trail.length > 0 && !creation?.wasJoined;
    if (isUnheard) container.warn(asBeansError(error, 'creating a bean'));
  });
  const waiting = trail.at(-1);
  const subject = waiting ? `creating ${describePlan(waiting)}` : 'the bean is still being made, and';
  throw new BeansError('async-bean', `${subject} has to wait for a promise`, {
    location: waiting?.definition.location,
    path: trail.filter((plan) => !plan.outer).map((plan) => plan.name),
    hint: `use ${instead}`,
  });
}

/** Runs steps from within a bean's hook. Gives a promise only if they had to wait, so `getBean` stays synchronous. */
export function runNested<T>(steps: Steps<T>): T | Promise<T> {
  const outcome = (currentTask()?.subtask(steps) ?? new Task(steps, true)).start();
  return isPromise(outcome) ? unboxed(outcome) : outcome.value;
}
