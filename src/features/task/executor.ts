import { isDate } from 'node:util/types';
import { BeansError } from '../../diagnostics/beans-error.js';
import { atLeast, oneOf } from '../support/settings.js';
import { Pool, REJECTION_POLICIES, type RejectionHandler } from './pool.js';
import { Repetition } from './repetition.js';
import { atFixedRate, byTrigger, onceAt, type Schedule, withFixedDelay } from './schedule.js';
import type { Work } from './work-in-progress.js';

/** The bean behind `<task:executor>`. */
export class ThreadPoolTaskExecutor extends Pool {
  // No idle thread is kept, so these have no effect.
  keepAliveSeconds = 60;
  allowCoreThreadTimeOut = false;

  setCorePoolSize(size: number): void {
    this.limits.core = atLeast(0, size, 'the core pool size');
  }

  setMaxPoolSize(size: number): void {
    this.limits.max = atLeast(1, size, 'the largest pool size');
  }

  setQueueCapacity(capacity: number): void {
    this.limits.queue = Math.max(capacity, 0);
  }

  setRejectionPolicy(policy: string): void {
    this.limits.policy = oneOf(REJECTION_POLICIES, policy, 'a rejection policy');
  }

  /** Takes one of the JDK's four policies, or a handler of the application's. */
  setRejectedExecutionHandler(
    handler: ({ rejectionPolicy?: string } & Partial<RejectionHandler>) | null,
  ): void {
    if (handler?.rejectionPolicy) return this.setRejectionPolicy(handler.rejectionPolicy);
    if (typeof handler?.rejectedExecution !== 'function') {
      const hint =
        'give it that method, or use a policy of java.util.concurrent.ThreadPoolExecutor, such as AbortPolicy';
      throw new BeansError('conversion-failed', 'this handler has no method rejectedExecution', { hint });
    }
    this.handler = handler as RejectionHandler;
  }

  /** Takes `5` or `5-25`. */
  setPoolSize(size: string): void {
    const [, lower, upper] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(size) ?? [];
    const core = Number(lower);
    const max = Number(upper ?? lower);
    if (!(core <= max)) {
      throw new BeansError('conversion-failed', `"${size}" is not a pool size, such as "5" or "5-25"`);
    }
    const canGrow = this.limits.queue !== Infinity;
    if (!canGrow && core > 0 && core < max) {
      throw new BeansError(
        'conversion-failed',
        `the pool "${size}" would never grow, as its queue is never full`,
        {
          hint: 'give it a "queue-capacity", or a single size',
        },
      );
    }
    this.setMaxPoolSize(max);
    this.setCorePoolSize(canGrow ? core : max);
  }

  afterPropertiesSet(): void {
    atLeast(this.limits.core, this.limits.max, 'the largest pool size');
  }
}

/** On Spring this makes an executor. Here it is one. */
export class ThreadPoolExecutorFactoryBean extends ThreadPoolTaskExecutor {}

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
