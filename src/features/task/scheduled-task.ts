import { findMethod, isObject } from '../../classes/members.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { unknownMethod } from '../../factory/planning/construction.js';
import { ContainerAware } from '../support/container-aware.js';
import { atLeast } from '../support/settings.js';
import { CRON_DISABLED } from './cron-expression.js';
import { CronTrigger } from './cron-trigger.js';
import { type Job, Repetition } from './repetition.js';
import { atFixedRate, byTrigger, onceAfter, type Schedule, withFixedDelay } from './schedule.js';

interface Context {
  isActive(): boolean;
}

/** One `<task:scheduled>`. Its setters check their values, so that a fault is reported at its attribute. */
export class ScheduledTask extends ContainerAware {
  target: unknown;
  /** For `cron`, and so set before it. */
  zone: string | undefined;
  scheduler: { submit(run: () => Promise<void>): unknown } | undefined;
  /** From `x:lock`: a data source or a Redis client. */
  lock: unknown;
  #method = '';
  #initialDelay = 0;
  #scheduleAfter: ((initialDelay: number) => Schedule) | undefined = onceAfter;
  #cronTrigger: CronTrigger | undefined;
  #context: Context | undefined;
  #repetition: Repetition | undefined;
  #isRunning = false;

  setMethod(name: string): void {
    this.#method = name;
  }

  setCron(expression: string): void {
    if (expression.trim() === CRON_DISABLED) {
      this.#scheduleAfter = undefined;
      return;
    }
    this.#cronTrigger = new CronTrigger(expression, this.zone || undefined);
    this.setTrigger(this.#cronTrigger);
  }

  setTrigger(trigger: unknown): void {
    const schedule = byTrigger(trigger);
    this.#scheduleAfter = () => schedule;
  }

  setFixedRate(period: number): void {
    atLeast(1, period, 'a fixed rate');
    this.#scheduleAfter = (initialDelay) => atFixedRate(period, initialDelay);
  }

  setFixedDelay(delay: number): void {
    atLeast(1, delay, 'a fixed delay');
    this.#scheduleAfter = (initialDelay) => withFixedDelay(delay, initialDelay);
  }

  /** As on Spring, a negative delay is none. */
  setInitialDelay(delay: number): void {
    this.#initialDelay = Math.max(delay, 0);
  }

  setApplicationContext(context: Context): void {
    this.#context = context;
  }

  afterPropertiesSet(): Promise<void> | undefined {
    const { target, scheduler } = this;
    const method = findMethod(target, this.#method);
    if (!method) throw this.#noSuchMethod();
    if (scheduler && !findMethod(scheduler, 'submit')) {
      const schedulerClass = this.container.classes.classOf(scheduler);
      throw unknownMethod(scheduler, schedulerClass, 'submit', this.locationOf('scheduler'));
    }
    const schedule = this.#scheduleAfter?.(this.#initialDelay);
    if (!schedule) return undefined;
    const job: Job = {
      schedule,
      work: () => method.call(target),
      admit: scheduler && (async (run) => void (await scheduler.submit(run))),
      onFailure: (thrown) => this.container.warn(this.#failure(thrown)),
    };
    if (this.lock !== undefined) return this.#repeatWithLock(job);
    this.#repetition = new Repetition(job);
    return this.#cronTrigger?.afterPropertiesSet();
  }

  async #repeatWithLock(job: Job): Promise<void> {
    const { locked } = await import('../locks/locked-job.js');
    const trigger = this.beanGivenTo('trigger');
    const task = [
      `${this.beanGivenTo('target')}.${this.#method}()`,
      ...(trigger ? [`by ${trigger}`] : []),
      ...(this.#initialDelay > 0 && job.schedule.description === 'once'
        ? [`after ${this.#initialDelay}`]
        : []),
    ].join(' ');
    try {
      this.#repetition = new Repetition(locked(job, { store: this.lock, task }));
    } catch (thrown) {
      throw asBeansError(thrown, 'the lock', this.locationOf('lock'));
    }
    await this.#cronTrigger?.afterPropertiesSet();
  }

  /** All tasks stop planning runs before the first is waited for. */
  onApplicationEvent(event: unknown): void {
    if (!isObject(event) || !('source' in event) || event.source !== this.#context) return;
    const kind = event.constructor?.name;
    if (kind === 'ContextRefreshedEvent') this.start();
    if (kind === 'ContextClosedEvent') void this.#repetition?.stop();
  }

  /** The last to hear that the context has started. */
  getOrder(): number {
    return Number.MAX_SAFE_INTEGER;
  }

  /** The first to be stopped. */
  getPhase(): number {
    return Number.MAX_SAFE_INTEGER;
  }

  /** Only a task that joins a started context has no event to wait for. */
  isAutoStartup(): boolean {
    return this.#context?.isActive() ?? false;
  }

  isRunning(): boolean {
    return this.#isRunning;
  }

  start(): void {
    try {
      this.#repetition?.start();
    } catch (thrown) {
      throw this.#failure(thrown);
    }
    this.#isRunning = true;
  }

  async stop(): Promise<void> {
    await this.#repetition?.stop();
    this.#isRunning = false;
  }

  destroy(): Promise<void> {
    return this.stop();
  }

  #noSuchMethod(): BeansError {
    const { target } = this;
    const location = this.locationOf('method');
    if (isObject(target)) {
      return unknownMethod(target, this.container.classes.classOf(target), this.#method, location);
    }
    return new BeansError('unknown-method', `${String(target)} has no method "${this.#method}"`, {
      location,
    });
  }

  #failure(thrown: unknown): BeansError {
    const target = this.beanGivenTo('target');
    const owner = target ? ` of "${target}"` : '';
    return asBeansError(thrown, `the scheduled task ${this.#method}()${owner}`, this.locationOf('method'));
  }
}
