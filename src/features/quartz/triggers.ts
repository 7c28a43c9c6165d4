// When Quartz runs a job. The setters check their values, so that a fault is reported at its property.
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { ZoneId } from '../jdk/time-zone.js';
import { atLeast } from '../support/settings.js';
import { CronTrigger } from '../task/cron-trigger.js';
import { atFixedRate, byTrigger, onceAfter, type Schedule } from '../task/schedule.js';
import { parseQuartzCron } from './cron-expression.js';
import { isJobDetail, JobDataHolder, type JobDetail, keyOf, stableName } from './jobs.js';

export function ignoredSetting(setting: string, location: SourceLocation | undefined): BeansError {
  return new BeansError('ignored-setting', `Quartz's "${setting}" has no effect here`, {
    location,
    hint: 'remove it',
  });
}

export const IGNORED_BY_TRIGGERS = [
  'priority',
  'misfireInstruction',
  'misfireInstructionName',
  'triggerListenerNames',
  'volatility',
];

export abstract class QuartzTrigger extends JobDataHolder {
  /** With `jobGroup`, in place of a `jobDetail`: one of the scheduler's `jobDetails`. */
  jobName: string | null = null;
  jobGroup = 'DEFAULT';
  startTime: Date | null = null;
  endTime: Date | null = null;
  #startDelay = 0;
  #job: JobDetail | undefined;

  constructor() {
    super();
    for (const name of IGNORED_BY_TRIGGERS) Reflect.set(this, name, undefined);
  }

  /** `delay` is the time until the trigger begins. */
  protected abstract scheduleAfter(delay: number): Schedule;

  setJobDetail(job: unknown): void {
    if (!isJobDetail(job)) throw new BeansError('conversion-failed', 'this is no job detail');
    this.#job = job;
  }

  setStartDelay(delay: number): void {
    this.#startDelay = atLeast(0, delay, 'a start delay');
  }

  setCalendarName(_name: string): void {
    throw new BeansError('invalid-document', "Quartz's calendars are not supported");
  }

  afterPropertiesSet(): Promise<void> | undefined {
    if (!this.#job && !this.jobName) throw this.misconfigured('needs a jobDetail');
    for (const name of IGNORED_BY_TRIGGERS)
      if (Reflect.get(this, name) !== undefined)
        this.container.warn(ignoredSetting(name, this.locationOf(name)));
    return undefined;
  }

  getJobDetail(): JobDetail | undefined {
    return this.#job;
  }

  getKey(): ReturnType<typeof keyOf> {
    return keyOf(this.name || stableName(this.beanName), this.group);
  }

  /** A schedule that begins now, and no sooner than the scheduler's own delay allows. */
  createSchedule(startupDelay: number): Schedule {
    const delay = this.#startDelay || (this.startTime ? this.startTime.getTime() - Date.now() : 0);
    const schedule = this.scheduleAfter(Math.max(delay, startupDelay));
    const end = this.endTime?.getTime() ?? Infinity;
    return {
      ...schedule,
      next(last) {
        const due = schedule.next(last);
        return due !== undefined && due - schedule.now() + Date.now() <= end ? due : undefined;
      },
    };
  }
}

export class SimpleTriggerFactoryBean extends QuartzTrigger {
  #interval = 0;
  #repeatCount = -1;

  setRepeatInterval(interval: number): void {
    this.#interval = atLeast(0, interval, 'a repeat interval');
  }

  /** How often it runs after the first time. With -1, it never ends. */
  setRepeatCount(count: number): void {
    this.#repeatCount = atLeast(-1, count, 'a repeat count');
  }

  override afterPropertiesSet(): Promise<void> | undefined {
    if (this.#interval === 0 && this.#repeatCount !== 0)
      throw this.misconfigured('needs a repeatInterval, or a repeatCount of 0');
    return super.afterPropertiesSet();
  }

  protected scheduleAfter(delay: number): Schedule {
    if (this.#repeatCount === 0) return onceAfter(delay);
    const schedule = atFixedRate(this.#interval, delay);
    let repeatsLeft = this.#repeatCount < 0 ? Infinity : this.#repeatCount;
    return { ...schedule, next: (last) => (last && repeatsLeft-- <= 0 ? undefined : schedule.next(last)) };
  }
}

export class CronTriggerFactoryBean extends QuartzTrigger {
  #expression: string | undefined;
  #zone: ZoneId | undefined;
  #trigger!: CronTrigger;

  setCronExpression(expression: string): void {
    parseQuartzCron(expression);
    this.#expression = expression;
  }

  getCronExpression(): string | undefined {
    return this.#expression;
  }

  setTimeZone(zone: unknown): void {
    this.#zone = new ZoneId(String(zone).trim());
  }

  override async afterPropertiesSet(): Promise<void> {
    if (this.#expression === undefined) throw this.misconfigured('needs a cronExpression');
    await super.afterPropertiesSet();
    this.#trigger = new CronTrigger(this.#expression, this.#zone, parseQuartzCron);
    await this.#trigger.afterPropertiesSet();
  }

  getFireTimeAfter(time: Date): Date | null {
    return this.#trigger.timeAfter(time);
  }

  protected scheduleAfter(delay: number): Schedule {
    const schedule = byTrigger(this.#trigger);
    const begin = Date.now() + delay - 1;
    return {
      ...schedule,
      next(last) {
        const isDelayed = delay > 0 && (last?.ended ?? Date.now()) < begin;
        return schedule.next(isDelayed ? { due: begin, started: begin, ended: begin } : last);
      },
    };
  }
}
