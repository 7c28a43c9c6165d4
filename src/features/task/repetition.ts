import { currentWork, runAsync } from '../../factory/creation/task.js';
import type { Run, Schedule } from './schedule.js';
import { type Work, WorkInProgress } from './work-in-progress.js';

/** `setTimeout` overflows after 24 days, and doesn't notice when the time of day is set. */
const LONGEST_SLEEP = 3_600_000;

export interface Job {
  readonly schedule: Schedule;
  readonly work: Work;
  /** Calls a run that is due, when there is room for it. Default: at once. */
  readonly admit?: ((run: () => Promise<void>) => Promise<void>) | undefined;
  /** Gets what the work or the schedule throws. */
  readonly onFailure: (thrown: unknown) => void;
  /** Called when the schedule has no further run. */
  readonly onEnd?: () => void;
}

/** Does a job on its schedule. A run is planned only when the one before has ended, so they can't overlap. */
export class Repetition {
  readonly #job: Job;
  readonly #runs = new WorkInProgress();
  #isActive = false;
  /** From the moment when a run is due until it has ended. */
  #isBusy = false;
  #isOver = false;
  #last: Run | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(job: Job) {
    this.#job = job;
  }

  /** After a stop, the schedule begins anew: runs that were missed are not made up for. */
  start(): void {
    if (this.#isActive || this.#isOver) return;
    this.#last = undefined;
    if (!this.#isBusy) this.#plan();
    this.#isActive = true;
  }

  /** No further run begins. The promise waits for one in progress. */
  stop(): Promise<void> {
    this.#isActive = false;
    clearTimeout(this.#timer);
    return runAsync(this.#runs.drain());
  }

  #plan(): void {
    const due = this.#job.schedule.next(this.#last);
    if (due !== undefined) return this.#sleepUntil(due);
    this.#isOver = true;
    this.#job.onEnd?.();
  }

  #sleepUntil(due: number): void {
    const { schedule } = this.#job;
    const wake = (): void => (schedule.now() < due ? this.#sleepUntil(due) : void this.#runAndPlan(due));
    this.#timer = setTimeout(wake, Math.min(Math.max(Math.ceil(due - schedule.now()), 0), LONGEST_SLEEP));
  }

  async #runAndPlan(due: number): Promise<void> {
    const { admit = (run) => run(), onFailure } = this.#job;
    this.#isBusy = true;
    await admit(() => this.#runs.run(() => this.#run(due), currentWork())).catch(onFailure);
    this.#isBusy = false;
    try {
      if (this.#isActive) this.#plan();
    } catch (thrown) {
      onFailure(thrown);
    }
  }

  async #run(due: number): Promise<void> {
    if (!this.#isActive) return;
    const { schedule, work, onFailure } = this.#job;
    const started = schedule.now();
    try {
      await work();
    } catch (thrown) {
      onFailure(thrown);
    }
    this.#last = { due, started, ended: schedule.now() };
  }
}
