import type { Cron, CronOptions } from 'croner';
import { ZoneId } from '../jdk/time-zone.js';
import { type CronFields, parseCron } from './cron-expression.js';
import { SHARING, type Sharing, type TriggerContext } from './schedule.js';

type ZoneOption = Pick<CronOptions, 'timezone' | 'utcOffset'>;

let croner: typeof import('croner') | undefined;

/** Gives the times that a cron expression matches, by default in the process's time zone. */
export class CronTrigger {
  readonly #expression: string;
  readonly #fields: CronFields;
  readonly #zone: ZoneOption;
  #calendars: Cron[] | undefined;

  constructor(expression: string, timeZone?: string | ZoneId, parse = parseCron) {
    this.#expression = expression;
    this.#fields = parse(expression);
    this.#zone = timeZone === undefined ? {} : zoneOptionOf(new ZoneId(String(timeZone)));
  }

  afterPropertiesSet(): Promise<void> | undefined {
    return croner ? undefined : importCroner();
  }

  getExpression(): string {
    return this.#expression;
  }

  /** For a lock: every instance finds the same times. */
  get [SHARING](): Sharing {
    const zone = Object.values(this.#zone).join('');
    return {
      description: `cron ${this.#expression.trim().replace(/\s+/g, ' ')} ${zone}`.trim(),
      isCalendar: true,
    };
  }

  /** Times that passed during the last run are skipped. */
  nextExecution(context: TriggerContext): Date | null {
    const completed = context.lastCompletion()?.getTime() ?? Date.now();
    // If the clock was set back during the run, the same time must not come up again.
    const after = new Date(Math.max(completed, context.lastScheduledExecution()?.getTime() ?? completed));
    return this.timeAfter(after);
  }

  timeAfter(after: Date): Date | null {
    const options = { domAndDow: true, ...this.#zone };
    this.#calendars ??= patternsOf(this.#fields).map((pattern) => new croner!.Cron(pattern, options));
    const times = this.#calendars.flatMap((calendar) => calendar.nextRun(after)?.getTime() ?? []);
    return times.length > 0 ? new Date(Math.min(...times)) : null;
  }
}

async function importCroner(): Promise<void> {
  croner = await import('croner');
}

/** croner takes a region by its name, and an offset in minutes. */
function zoneOptionOf(zone: ZoneId): ZoneOption {
  return zone.isOffset() ? { utcOffset: zone.getTotalSeconds() / 60 } : { timezone: zone.getId() };
}

/** croner has no `L-3`, so that becomes a pattern with a plain day for each length of month. */
function patternsOf({ seconds, minutes, hours, days, months, weekdays, years }: CronFields): string[] {
  const pattern = (
    someDays: readonly unknown[],
    someMonths: readonly number[],
    someYears = years,
  ): string[] => {
    const lists = [seconds, minutes, hours, someDays, someMonths, weekdays];
    if (someYears?.length === 0 || lists.some((list) => list.length === 0)) return [];
    return [`${lists.map((list) => list.join(',')).join(' ')} ${someYears?.join(',') ?? '*'}`];
  };
  const offsets = days.filter((day) => day.startsWith('L-')).map((day) => Number(day.slice(2)));
  const plain = pattern(
    days.filter((day) => !day.startsWith('L-')),
    months,
  );
  if (offsets.length === 0) return plain;
  const fromTheEnd = monthLengths().flatMap((kind) =>
    pattern(
      offsets.map((offset) => kind.length - offset).filter((day) => day >= 1),
      kind.months.filter((month) => months.includes(month)),
      kind.years?.filter((year) => years?.includes(year) ?? true),
    ),
  );
  return [...plain, ...fromTheEnd];
}

function monthLengths(): { length: number; months: number[]; years?: number[] }[] {
  const years = Array.from({ length: 400 }, (_, index) => 1970 + index);
  const isLeap = (year: number): boolean => new Date(Date.UTC(year, 1, 29)).getUTCDate() === 29;
  return [
    { length: 31, months: [1, 3, 5, 7, 8, 10, 12] },
    { length: 30, months: [4, 6, 9, 11] },
    { length: 29, months: [2], years: years.filter(isLeap) },
    { length: 28, months: [2], years: years.filter((year) => !isLeap(year)) },
  ];
}
