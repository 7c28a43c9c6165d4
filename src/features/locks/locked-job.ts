// Runs each tick of a job on one of several instances. A lease keeps runs from overlapping, and the time of the next
// tick, which is stored beside it, keeps a tick from running again however short its run was.
import { createHash, randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { BeansError, messageOf } from '../../diagnostics/beans-error.js';
import type { Job } from '../task/repetition.js';
import type { Run, Schedule } from '../task/schedule.js';
import { type Claim, type LockState, type LockStore, storeOf } from './stores.js';

const LEASE = 10_000;
const RENEWAL_INTERVAL = 2000;
const STORE_TIMEOUT = 3000;

export interface LockOptions {
  /** A data source or a Redis client. */
  readonly store: unknown;
  /** What runs. It must be the same on every instance. */
  readonly task: string;
}

/** The job, with a schedule and work that take turns with the other instances. Warnings go to its `onFailure`. */
export function locked(job: Job, { store, task }: LockOptions): Job {
  const { schedule } = job;
  const lock = new Lock(storeOf(store), task, job);
  const ticks = schedule.period ? new PeriodicTicks(schedule) : new TimedTicks(schedule);
  const shared: Schedule = { ...schedule, now: () => ticks.now(), next: (last) => ticks.next(last) };
  return { ...job, schedule: shared, work: () => lock.runTick(ticks) };
}

/** A schedule that follows what the store says. */
interface Ticks extends Pick<Schedule, 'now' | 'next'> {
  /** The `nextDue` with which to claim the tick that has come up, or nothing if it is not this instance's to run. */
  claim(state: LockState, roundTrip: number): number | undefined;
  /** The `nextDue` to leave after the run. */
  afterRun(claimed: number): number;
}

/** Instances start at different moments, so the ticks of a period are those that the store holds. */
class PeriodicTicks implements Ticks {
  /** The store's clock minus the schedule's. */
  #offset = 0;
  /** By how much that may be too small, as the store's answer was on its way. */
  #roundTrip = 0;
  /** On the store's clock. */
  #nextAttempt: number | undefined;

  constructor(private readonly schedule: Schedule) {}

  now(): number {
    return this.schedule.now();
  }

  next(last: Run | undefined): number | undefined {
    const own = this.schedule.next(last);
    const attempt = this.#nextAttempt;
    this.#nextAttempt = undefined;
    if (!last || own === undefined) return own;
    // Without word from the store, ticks that passed while it was waited for are not made up for.
    return attempt === undefined ? Math.max(own, this.now()) : attempt - this.#offset;
  }

  claim({ now, lockedUntil, nextDue }: LockState, roundTrip: number): number | undefined {
    this.#roundTrip = roundTrip;
    const { length, from } = this.schedule.period!;
    const period = Math.max(Math.ceil(length), 1);
    this.#offset = now - this.now();
    if (now < nextDue || now < lockedUntil) {
      this.#nextAttempt = now < nextDue ? nextDue : Math.min(now + period, lockedUntil);
      return undefined;
    }
    const keepsRate = from === 'start' && now < nextDue + period;
    return (this.#nextAttempt = (keepsRate ? nextDue : now) + period);
  }

  afterRun(claimed: number): number {
    const { length, from } = this.schedule.period!;
    if (from === 'start') return claimed;
    return (this.#nextAttempt = Math.ceil(this.now() + this.#offset + this.#roundTrip + length));
  }
}

/** A tick of a trigger is known by its time. A calendar is read on the store's clock, once that has been heard. */
class TimedTicks implements Ticks {
  /** The store's clock minus the schedule's. */
  #offset = 0;
  #due = 0;
  #started = 0;
  /** What the trigger has said already of the next tick. It may count its calls, so it is not asked twice. */
  #planned: { due: number | undefined } | undefined;

  constructor(private readonly schedule: Schedule) {}

  now(): number {
    return this.schedule.now() + this.#offset;
  }

  next(last: Run | undefined): number | undefined {
    const due = last && this.#planned ? this.#planned.due : this.schedule.next(last && this.#lastRun());
    this.#planned = undefined;
    this.#due = due ?? 0;
    return due;
  }

  claim({ now, lockedUntil, nextDue }: LockState): number | undefined {
    if (this.schedule.isCalendar) this.#offset = now - this.schedule.now();
    this.#started = this.now();
    if (this.schedule.isCalendar && now < this.#due) {
      // This instance's clock is fast. Planning anew from the store's time brings the tick up again.
      this.#planned = { due: this.schedule.next({ due: now, started: now, ended: now }) };
      return undefined;
    }
    return this.#due >= nextDue && now >= lockedUntil ? this.#due + 1 : undefined;
  }

  afterRun(claimed: number): number {
    this.#planned = { due: this.schedule.next(this.#lastRun()) };
    return this.#planned.due ?? claimed;
  }

  #lastRun(): Run {
    return { due: this.#due, started: Math.max(this.#started, this.#due), ended: this.now() };
  }
}

class Lock {
  readonly #name: string;

  constructor(
    private readonly store: LockStore,
    private readonly task: string,
    private readonly job: Job,
  ) {
    // The digest tells names apart that are cut short, or that a database would compare without case.
    const whole = `${task} ${job.schedule.description}`;
    const digest = createHash('sha256').update(whole).digest('hex').slice(0, 16);
    this.#name = `${whole.replace(/[^ -~]/g, '?').slice(0, 180)} ${digest}`;
  }

  async runTick(ticks: Ticks): Promise<void> {
    const claim = { name: this.#name, owner: `${hostname()} ${process.pid} ${randomUUID()}`, lease: LEASE };
    const claimed = await this.#acquire(claim, ticks).catch((error: unknown) =>
      this.#warn(`a tick of ${this.task} is skipped, as its lock can't be taken`, error),
    );
    if (claimed === undefined) return;

    const stopRenewing = this.#keepRenewing(claim, claimed);
    try {
      await this.job.work();
    } catch (thrown) {
      this.job.onFailure(thrown);
    }
    const isHeld = stopRenewing();
    let nextDue = claimed;
    try {
      nextDue = Math.max(ticks.afterRun(claimed), claimed);
    } finally {
      if (isHeld) await this.#release(claim, nextDue);
    }
  }

  /** Gives the `nextDue` that it has stored, if the tick is this instance's. */
  async #acquire(claim: Claim, ticks: Ticks): Promise<number | undefined> {
    const asked = performance.now();
    const state = await withTimeout(this.store.read(claim.name));
    const nextDue = ticks.claim(state, performance.now() - asked);
    if (nextDue === undefined) return undefined;
    const acquiring = this.store.acquire(claim, state.nextDue, nextDue);
    try {
      return (await withTimeout(acquiring)) ? nextDue : undefined;
    } catch (error) {
      // A client may still send the command when it has reconnected. If releasing fails too, the lease runs out.
      acquiring.then(() => this.store.extend({ ...claim, lease: 0 }, nextDue)).catch(() => {});
      throw error;
    }
  }

  /** Gives a function that ends the renewals, and tells whether the lock is still held, as far as is known. */
  #keepRenewing(claim: Claim, nextDue: number): () => boolean {
    let isRunning = true;
    let isHeld = true;
    let hasWarned = false;
    const renew = async (): Promise<void> => {
      try {
        const isRenewed = await withTimeout(this.store.extend(claim, nextDue));
        if (!isRunning || !isHeld || isRenewed) return;
        isHeld = false;
        clearInterval(timer);
        this.#warnOfLoss();
      } catch (error) {
        if (!isRunning || hasWarned) return;
        hasWarned = true;
        this.#warn(`the lock of ${this.task} can't be renewed, and may be lost during its run`, error);
      }
    };
    const timer = setInterval(() => void renew(), RENEWAL_INTERVAL).unref();
    return () => {
      isRunning = false;
      clearInterval(timer);
      return isHeld;
    };
  }

  async #release(claim: Claim, nextDue: number): Promise<void> {
    try {
      if (!(await withTimeout(this.store.extend({ ...claim, lease: 0 }, nextDue)))) this.#warnOfLoss();
    } catch (error) {
      this.#warn(`the lock of ${this.task} can't be released, and is left to expire`, error);
    }
  }

  #warnOfLoss(): void {
    const summary = `the lock of ${this.task} was lost during its run, so another instance may run it meanwhile`;
    const hint = `a lock expires if the store is out of reach, or the event loop is blocked, for ${LEASE / 1000} s`;
    this.job.onFailure(new BeansError('lock-failed', summary, { hint }));
  }

  #warn(summary: string, cause: unknown): undefined {
    this.job.onFailure(new BeansError('lock-failed', `${summary}: ${messageOf(cause)}`, { cause }));
  }
}

/** A client may queue a command for as long as its server is away. */
async function withTimeout<T>(answer: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    const fail = (): void => reject(new Error(`the store gave no answer in ${STORE_TIMEOUT / 1000} s`));
    timer = setTimeout(fail, STORE_TIMEOUT);
  });
  try {
    return await Promise.race([answer, timeout]);
  } finally {
    clearTimeout(timer);
  }
}
