import { isDate } from 'node:util/types';
import { Pool } from './pool.js';
import { Repetition } from './repetition.js';
import { atFixedRate, byTrigger, onceAt, type Schedule, withFixedDelay } from './schedule.js';
import { atLeast } from './settings.js';
import type { Work } from './work-in-progress.js';

export interface ScheduledWork {
  /** No further run begins. The promise waits for one in progress. */
  cancel(): Promise<void>;
}

/** The bean behind `<task:scheduler>`. It limits the tasks that name it, and schedules functions for code. */
export class ThreadPoolTaskScheduler extends Pool {
  readonly #repetitions = new Set<Repetition>();

  setPoolSize(size: number): void {
    this.limits.core = atLeast(1, size, 'the pool size');
  }

  schedule(work: Work, when: Date | object): ScheduledWork {
    if (!isDate(when)) return this.#add(work, byTrigger(when));
    if (Number.isNaN(when.getTime())) throw new TypeError('the time to run at is an invalid Date');
    return this.#add(work, onceAt(when));
  }

  scheduleAtFixedRate(work: Work, period: number): ScheduledWork {
    return this.#add(work, atFixedRate(atLeast(1, period, 'a fixed rate'), 0));
  }

  scheduleWithFixedDelay(work: Work, delay: number): ScheduledWork {
    return this.#add(work, withFixedDelay(atLeast(1, delay, 'a fixed delay'), 0));
  }

  override start(): void {
    super.start();
    for (const repetition of this.#repetitions) repetition.start();
  }

  override stop(): Promise<void> {
    for (const repetition of this.#repetitions) void repetition.stop();
    return super.stop();
  }

  #add(work: Work, schedule: Schedule): ScheduledWork {
    this.checkAccepts(work);
    const repetition: Repetition = new Repetition({
      schedule,
      work,
      admit: (run) => this.submit(run),
      onFailure: (thrown) => this.reportFailure(thrown),
      onEnd: () => this.#repetitions.delete(repetition),
    });
    this.#repetitions.add(repetition);
    if (this.isRunning()) repetition.start();
    return {
      cancel: () => {
        this.#repetitions.delete(repetition);
        return repetition.stop();
      },
    };
  }
}
