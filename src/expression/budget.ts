import type { Evaluation } from './host.js';
import { checkLimit, LIMITS, overLimit, processorTime } from './limits.js';

/** Asking for the processor's time costs more than most expressions do, so it begins after these milliseconds. */
const UNWATCHED = 50;
const WORK_BETWEEN_LOOKS = 4096;

/** The budget whose clock is running. */
let running: Budget | undefined;
let workSinceLook = 0;

/** For the loops within one step, which know nothing of the evaluation that they serve. */
export function noteWork(amount: number): void {
  workSinceLook += amount;
  if (workSinceLook < WORK_BETWEEN_LOOKS) return;
  workSinceLook = 0;
  running?.checkTime();
}

/** For items that are added to a collection. */
export function noteElements(count: number): void {
  running?.addElements(count);
}

/** What one evaluation has used. The time and the values of users' own code don't count. */
export class Budget {
  #steps = 0;
  #text = 0;
  #elements = 0;
  #spent = 0;
  #resumedAt = 0;
  #processorTimeAtStart: number | undefined;

  step(): void {
    checkLimit(++this.#steps, 'steps', "the expression's number of steps");
    this.checkTime();
  }

  checkTime(): void {
    const spent = this.#spent + performance.now() - this.#resumedAt;
    if (spent < UNWATCHED) return;
    this.#processorTimeAtStart ??= processorTime();
    if (spent < LIMITS.milliseconds || processorTime() - this.#processorTimeAtStart < LIMITS.milliseconds)
      return;
    throw overLimit('milliseconds', "the expression's time in milliseconds");
  }

  /** Counts a value if it is text or bytes. */
  addText<T>(value: T): T {
    if (typeof value === 'string' || value instanceof Uint8Array) this.#text += value.length;
    checkLimit(this.#text, 'totalText', "the length of all the expression's texts");
    return value;
  }

  addElements(count: number): void {
    this.#elements += count;
    checkLimit(this.#elements, 'totalElements', "the size of all the expression's collections");
  }

  /** Runs the evaluation itself. */
  *timing<T>(steps: Evaluation<T>): Evaluation<T> {
    this.#resume();
    try {
      return yield* steps;
    } finally {
      this.#pause();
    }
  }

  /** Stops the clock while a bean is made or a promise is waited for. */
  *waitingFor<T>(steps: Evaluation<T>): Evaluation<T> {
    this.#pause();
    try {
      return yield* steps;
    } finally {
      this.#resume();
    }
  }

  /** Stops the clock for a user's constructor or accessor. */
  excluding<T>(work: () => T): T {
    this.#pause();
    try {
      return work();
    } finally {
      this.#resume();
    }
  }

  /** Runs the clock for the part of a wait that is our own work. */
  including<T>(work: () => T): T {
    this.#resume();
    try {
      return work();
    } finally {
      this.#pause();
    }
  }

  #resume(): void {
    // oxlint-disable-next-line typescript/no-this-alias
    running = this;
    this.#resumedAt = performance.now();
  }

  #pause(): void {
    running = undefined;
    this.#spent += performance.now() - this.#resumedAt;
  }
}
