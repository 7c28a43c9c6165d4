import { isPromise } from 'node:util/types';
import { BeansError, displayChain, type ErrorDetails } from '../../diagnostics/beans-error.js';
import type { ErrorCode } from '../../diagnostics/codes.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Configuration } from '../planning/configuration.js';
import type { Supervisor } from '../planning/extension-points.js';
import type { Plan } from '../planning/plan.js';
import { currentTask, currentWork, runAsync, type Steps, Task } from './task.js';

interface Waiter {
  /** The creation that is held up, if the waiting caller is part of one. */
  readonly creation: Creation | undefined;
  /** It only lets the work finish, and gives that up rather than be part of a cycle. */
  readonly givesWay: boolean;
  readonly wake: () => void;
}

type Outcome = { value: unknown } | { error: unknown };

interface CreationOptions {
  /** For work whose result only its caller gets: the making of a prototype, or a function in a pool. */
  readonly isPrivate?: boolean;
  readonly supervise?: Supervisor | undefined;
}

/**
 * The making of a bean that its callers share, or other work that runs the beans' code and that others wait for.
 * Creations know which others they hold up, so that a cycle is told from a mere wait, however many concurrent
 * callers it passes through.
 */
export class Creation {
  isOver = false;
  /** Whether a second caller has waited for the outcome. */
  wasJoined = false;
  /** Whether its definition, or a bean that it was given, has been replaced or removed since it began. */
  isOutdated = false;
  readonly supervise: Supervisor | undefined;
  /** The bean before its properties are set, for cycles. */
  earlyReference: (() => Steps<unknown>) | undefined;
  /** The beans that were handed the early reference. */
  earlyHolders: string[] | undefined;

  readonly #isPrivate: boolean;
  #handle: { creation: Creation | undefined } | undefined;
  #task: Task<unknown> | undefined;
  #starter: Creation | undefined;
  #waiters: Set<Waiter> | undefined;
  #outcome: Outcome | undefined;

  constructor(
    readonly plan: Plan,
    options?: CreationOptions,
  ) {
    this.#isPrivate = options?.isPrivate ?? false;
    this.supervise = options?.supervise;
  }

  /** Whether it has ended with an outcome that no caller may get. */
  get isDiscarded(): boolean {
    return this.isOutdated && this.isOver;
  }

  /** For the timers and sockets that a bean's code opens. They may outlive the context, and must not keep it. */
  get handle(): { readonly creation: Creation | undefined } {
    return (this.#handle ??= { creation: this });
  }

  /** The beans that its task is in the middle of. */
  get trail(): readonly Plan[] {
    return this.#task?.trail ?? [];
  }

  /** This creation, or if it is private, the nearest that it began in which is not. */
  nearestShared(): Creation | undefined {
    let creation = this.#isPrivate ? this.#starter : this;
    while (creation && creation.#isPrivate) creation = creation.#starter;
    return creation?.isOver ? undefined : creation;
  }

  /** Whether the running code is part of this creation, or of work that it waits for. */
  waitsForCaller(): boolean {
    return this.#waitsFor(currentWork()) !== undefined;
  }

  *perform(work: Steps<unknown>): Steps<unknown> {
    this.begin();
    try {
      return this.succeed(yield work);
    } catch (error) {
      throw this.fail(error);
    }
  }

  /** From now until `succeed` or `fail`, the running task works for this creation. */
  begin(): void {
    const task = (this.#task = currentTask());
    this.#starter = task.creation;
    task.creation = this;
  }

  succeed(value: unknown): unknown {
    this.#end({ value });
    return value;
  }

  fail(error: unknown): unknown {
    // The error's path grows on its way out, and each waiter has a way of its own.
    this.#end({ error: this.#waiters && error instanceof BeansError ? error.copy() : error });
    return error;
  }

  #end(outcome: Outcome): void {
    this.#outcome = outcome;
    this.#task!.creation = this.#starter;
    this.isOver = true;
    this.#task = this.#starter = this.earlyReference = undefined;
    if (this.#handle) this.#handle.creation = undefined;
    this.#waiters?.forEach((waiter) => waiter.wake());
  }

  /** Gives the bean to a second caller: when it is finished, or early if waiting would never end. */
  *join(location: SourceLocation | undefined): Steps<unknown> {
    if (!this.isOver && !this.#isCycle()) yield this.#wait(false);
    if (this.#outcome) {
      this.wasJoined ||= currentTask().canWait;
      if ('value' in this.#outcome) return this.#outcome.value;
      const { error } = this.#outcome;
      throw error instanceof BeansError ? error.copy() : error;
    }
    const trail = currentTask().fullTrail();
    if (!this.earlyReference) throw circularDependency(this.plan, trail, location);
    (this.earlyHolders ??= []).push(trail.findLast((plan) => !plan.outer)?.name ?? this.plan.name);
    return yield this.earlyReference();
  }

  /** Waits for the end, whatever the outcome, unless this is or comes to be waiting for the caller. */
  *waitUntilOver(): Steps<void> {
    while (!this.isOver && !this.waitsForCaller()) yield this.#wait(true);
  }

  /** For a caller that waits for this by other means. Gives false if that wait would never end. */
  noteWaiter(): boolean {
    if (this.#isCycle()) return false;
    void this.#wait(false);
    return true;
  }

  #wait(givesWay: boolean): Promise<void> {
    const creation = currentWork();
    return new Promise((resolve) => {
      const waiter: Waiter = {
        creation,
        givesWay,
        wake: () => {
          this.#waiters?.delete(waiter);
          resolve();
        },
      };
      (this.#waiters ??= new Set()).add(waiter);
    });
  }

  /** Whether this creation waits for the caller's. If another of the waits can end early, it is ended instead. */
  #isCycle(): boolean {
    if (currentTask() === this.#task) return true;
    const caller = currentWork();
    for (let waits = this.#waitsFor(caller); waits; waits = this.#waitsFor(caller)) {
      const breakable =
        waits.find(([, waiter]) => waiter.givesWay) ??
        waits.find(([awaited]) => awaited.earlyReference && !this.earlyReference);
      if (!breakable) return true;
      breakable[1].wake();
    }
    return false;
  }

  /** The waits on a way by which `start` holds this creation up, or nothing if there is no such way. */
  #waitsFor(start: Creation | undefined): [awaited: Creation, waiter: Waiter][] | undefined {
    const ways = new Map<Creation | undefined, [Creation, Waiter][]>([[start, []]]);
    for (const [creation, waits] of ways) {
      if (!creation || creation.isOver) continue;
      if (creation === this) return waits;
      if (!ways.has(creation.#starter)) ways.set(creation.#starter, waits);
      for (const waiter of creation.#waiters ?? []) {
        if (!ways.has(waiter.creation)) ways.set(waiter.creation, [...waits, [creation, waiter]]);
      }
    }
    return undefined;
  }
}

export function circularDependency(
  plan: Plan,
  trail: Plan[],
  location: SourceLocation | undefined,
): BeansError {
  const names = trail.filter((each) => !each.outer).map((each) => each.name);
  const start = names.indexOf(plan.name);
  const cycle = start < 0 ? [plan.name, '...', ...names, plan.name] : [...names.slice(start), plan.name];
  return cycleFailure(plan, cycle, location);
}

/** `cycle` begins and ends with the bean of `plan`. */
export function cycleFailure(
  plan: Plan,
  cycle: readonly string[],
  location: SourceLocation | undefined,
): BeansError {
  return new BeansError(
    'circular-dependency',
    `beans need each other before they exist: ${displayChain(cycle)}`,
    {
      location: location ?? plan.definition.location,
      hint:
        plan.scope === 'singleton'
          ? `give "${plan.name}" its side of the cycle through a property, not an argument or depends-on`
          : `only singletons can be part of a cycle, and "${plan.name}" has the scope ${plan.scope}`,
    },
  );
}

/** Work that has begun, and that closing lets finish. */
export class WorkUnderWay {
  readonly #creations = new Set<Creation>();

  get size(): number {
    return this.#creations.size;
  }

  list(): Creation[] {
    return [...this.#creations];
  }

  *perform<T>(creation: Creation, work: Steps<T>): Steps<T> {
    this.#creations.add(creation);
    try {
      return (yield* creation.perform(work)) as T;
    } finally {
      this.#creations.delete(creation);
    }
  }

  /** Gives a promise only if the work takes time. */
  start(creation: Creation, work: Steps<void>): Promise<void> | undefined {
    const outcome = new Task(this.perform(creation, work), true).start();
    return isPromise(outcome) ? outcome.then(() => {}) : undefined;
  }

  /** Waits for what has begun by now, except for work that is waiting for the caller. */
  *settle(): Steps<void> {
    // Where each waits for those before it, only the newest has to be waited for.
    for (const creation of this.list().reverse()) yield* creation.waitUntilOver();
  }

  /** Like `settle`, but also waits for work that begins meanwhile. */
  *drain(): Steps<void> {
    for (const creation of this.#creations) yield* creation.waitUntilOver();
  }
}

/** A bean's callback is no longer waited for. It goes on, and whoever called it cleans up if it ends after all. */
export class CallbackAbandoned extends BeansError {
  readonly #callback: Promise<unknown>;

  constructor(
    callback: Promise<unknown>,
    summary: string,
    details: ErrorDetails,
    code: ErrorCode = 'limit-exceeded',
  ) {
    super(code, summary, details);
    this.#callback = callback;
  }

  afterLateSuccess(cleanUp: (result: unknown) => Steps<void>): void {
    // Its caller has been given this error already, and a clean-up reports its own failures as warnings.
    this.#callback.then((result) => runAsync(cleanUp(result))).catch(() => {});
  }
}

/** Has the observer take what a finished singleton's callback looks up as part of that bean's making. */
export function onBehalfOf(container: Configuration, name: string, work: Steps<unknown>): Steps<unknown> {
  const { extensions, definitions, plans } = container;
  if (!extensions.observer || !definitions.has(name)) return work;
  return new Creation(plans.get(name), { supervise: extensions.observer.supervise }).perform(work);
}
