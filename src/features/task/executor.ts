import { BeansError } from '../../diagnostics/beans-error.js';
import { Pool, REJECTION_POLICIES } from './pool.js';
import { atLeast, oneOf } from './settings.js';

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

  /** Takes one of the JDK's four policies. */
  setRejectedExecutionHandler(handler: { rejectionPolicy?: string } | null): void {
    if (!handler?.rejectionPolicy) {
      const hint = 'use one of the policies of java.util.concurrent.ThreadPoolExecutor, such as AbortPolicy';
      throw new BeansError('conversion-failed', 'a handler of your own is not supported', { hint });
    }
    this.setRejectionPolicy(handler.rejectionPolicy);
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
