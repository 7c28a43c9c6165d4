import { BeansError, displayChain } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Plan } from './plan.js';
import { currentTask, type Steps, type Task } from './task.js';

interface Waiter {
  /** The creation that is held up, if the waiting caller is part of one. */
  readonly creation: Creation | undefined;
  readonly wake: () => void;
}

/**
 * The making of a bean that its callers share. Creations know which others they hold up, so that a
 * cycle is told from a mere wait, however many concurrent callers it passes through.
 */
export class Creation {
  isOver = false;
  /** Whether a second caller has waited for the outcome. */
  wasJoined = false;
  /** The bean before its properties are set, for cycles. */
  earlyReference: (() => Steps<unknown>) | undefined;
  /** The beans that were handed the early reference. */
  earlyHolders: string[] | undefined;

  #task: Task<unknown> | undefined;
  #starter: Creation | undefined;
  #waiters: Set<Waiter> | undefined;
  #outcome: { value: unknown } | { error: unknown } | undefined;

  constructor(readonly plan: Plan) {}

  *perform(work: Steps<unknown>): Steps<unknown> {
    const task = (this.#task = currentTask());
    const starter = (this.#starter = task.creation);
    task.creation = this;
    try {
      const value = yield work;
      this.#outcome = { value };
      return value;
    } catch (error) {
      // The error's path grows on its way out, and each waiter has a way of its own.
      this.#outcome = { error: this.#waiters && error instanceof BeansError ? error.copy() : error };
      throw error;
    } finally {
      task.creation = starter;
      this.isOver = true;
      this.#task = this.#starter = this.earlyReference = undefined;
      for (const waiter of this.#waiters ?? []) waiter.wake();
    }
  }

  /** Gives the bean to a second caller: when it is finished, or early if waiting would never end. */
  *join(location: SourceLocation | undefined): Steps<unknown> {
    if (!this.isOver && !this.#isCycle()) yield this.#wait();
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

  #wait(): Promise<void> {
    const { creation } = currentTask();
    return new Promise((resolve) => {
      const waiter: Waiter = {
        creation,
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
    const task = currentTask();
    if (task === this.#task) return true;
    for (let waits = this.#waitsFor(task.creation); waits; waits = this.#waitsFor(task.creation)) {
      const breakable = waits.find(([awaited]) => awaited.earlyReference);
      if (this.earlyReference || !breakable) return true;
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
