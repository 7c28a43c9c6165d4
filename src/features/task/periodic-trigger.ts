import { atLeast, oneOf } from '../support/settings.js';
import { periodic, SHARING, type Sharing, type TriggerContext } from './schedule.js';

/** In milliseconds, under the names of Java's `TimeUnit`. */
const UNITS = {
  NANOSECONDS: 1e-6,
  MICROSECONDS: 1e-3,
  MILLISECONDS: 1,
  SECONDS: 1000,
  MINUTES: 60_000,
  HOURS: 3_600_000,
  DAYS: 86_400_000,
};

/** A fixed delay or a fixed rate as a bean. The initial delay has the unit of the period. */
export class PeriodicTrigger {
  fixedRate = false;
  readonly #period: number;
  readonly #unit: number;
  #initialDelay = 0;

  constructor(period: number, timeUnit = 'MILLISECONDS') {
    this.#unit = UNITS[oneOf(Object.keys(UNITS) as (keyof typeof UNITS)[], timeUnit, 'a unit of time')];
    this.#period = atLeast(0, period, 'a period') * this.#unit;
  }

  setInitialDelay(delay: number): void {
    this.#initialDelay = delay * this.#unit;
  }

  get [SHARING](): Sharing {
    return periodic(this.#period, this.fixedRate ? 'start' : 'end');
  }

  nextExecution(context: TriggerContext): Date {
    const last = this.fixedRate ? context.lastScheduledExecution() : context.lastCompletion();
    return new Date(last ? last.getTime() + this.#period : Date.now() + this.#initialDelay);
  }
}
