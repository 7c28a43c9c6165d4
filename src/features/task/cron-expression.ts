// Spring's cron syntax. Cron libraries each read a dialect of their own, so only plain values go on to one.
import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';

/** In place of an expression, it switches a task off. */
export const CRON_DISABLED = '-';

const MAX_LENGTH = 1000;

/** The values that each field allows. A time must match all six. */
export interface CronFields {
  readonly seconds: readonly number[];
  readonly minutes: readonly number[];
  readonly hours: readonly number[];
  /** Numbers, `L`, `L-3`, `LW` and `15W`. */
  readonly days: readonly string[];
  readonly months: readonly number[];
  /** Numbers from 0 for Sunday, `5L` and `5#2`. */
  readonly weekdays: readonly string[];
  /** Only Quartz's syntax has these. Default: any. */
  readonly years?: readonly number[] | undefined;
}

export interface Field {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  /** The names of the values from 1 up. */
  readonly names?: readonly string[];
}

export const SECOND: Field = { label: 'second', min: 0, max: 59 };
export const MINUTE: Field = { label: 'minute', min: 0, max: 59 };
export const HOUR: Field = { label: 'hour', min: 0, max: 23 };
export const DAY: Field = { label: 'day of the month', min: 1, max: 31 };
export const MONTH: Field = {
  label: 'month',
  min: 1,
  max: 12,
  names: ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'],
};
const WEEKDAY: Field = {
  label: 'day of the week',
  min: 0,
  max: 7,
  names: ['MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT', 'SUN'],
};
export const OCCURRENCE: Field = { label: 'number after "#"', min: 1, max: 5 };
const DAYS_BEFORE_LAST: Field = { label: 'number after "L-"', min: 1, max: 30 };

const MACROS = new Map([
  ['@yearly', '0 0 0 1 1 *'],
  ['@annually', '0 0 0 1 1 *'],
  ['@monthly', '0 0 0 1 * *'],
  ['@weekly', '0 0 0 * * 0'],
  ['@daily', '0 0 0 * * *'],
  ['@midnight', '0 0 0 * * *'],
  ['@hourly', '0 0 * * * *'],
]);

/** Throws `invalid-expression`, with no location, for what Spring would refuse. It needs no bean and no clock. */
export function parseCron(expression: string): CronFields {
  return parseCronWith(expression, (line) => {
    const [seconds, minutes, hours, days, months, weekdays] = splitFields(line);
    return {
      seconds: seconds.flatMap((item) => valuesOf(item, SECOND)),
      minutes: minutes.flatMap((item) => valuesOf(item, MINUTE)),
      hours: hours.flatMap((item) => valuesOf(item, HOUR)),
      days: days.flatMap(daysOf),
      months: months.flatMap((item) => valuesOf(item, MONTH)),
      weekdays: weekdays.flatMap(weekdaysOf),
    };
  });
}

/** Reads an expression in some dialect, and names it in what `read` throws. */
export function parseCronWith(expression: string, read: (line: string) => CronFields): CronFields {
  if (expression.length > MAX_LENGTH) {
    throw new BeansError('limit-exceeded', `the cron expression is longer than ${MAX_LENGTH} characters`);
  }
  try {
    return read(expression.trim());
  } catch (error) {
    if (!(error instanceof BeansError)) throw error;
    throw fault(`"${expression}" is not a cron expression: ${error.summary}`, error.hint);
  }
}

type SixLists = [string[], string[], string[], string[], string[], string[]];

function splitFields(expression: string): SixLists {
  const line = MACROS.get(expression.toLowerCase()) ?? expression;
  if (line.startsWith('@')) {
    const macros = [...MACROS.keys()];
    throw fault('there is no such macro', didYouMean(line, macros) ?? `the macros are ${macros.join(', ')}`);
  }
  const fields = line.toUpperCase().match(/\S+/g) ?? [];
  if (fields.length === 6) return fields.map((field) => field.split(',')) as SixLists;
  const hint =
    fields.length === 5
      ? `seconds come first: did you mean "0 ${line}"?`
      : 'the fields are second, minute, hour, day of the month, month and day of the week';
  throw fault(`it needs 6 fields, and has ${fields.length}`, hint);
}

export function daysOf(item: string): string[] {
  if (item === 'L' || item === 'LW') return [item];
  if (item.startsWith('L-')) return [`L-${numberOf(item.slice(2), DAYS_BEFORE_LAST)}`];
  if (item.endsWith('W')) return [`${numberOf(item.slice(0, -1), DAY)}W`];
  return valuesOf(item === '?' ? '*' : item, DAY).map(String);
}

function weekdaysOf(item: string): string[] {
  const hash = item.indexOf('#');
  if (hash > 0) {
    return [`${numberOf(item.slice(0, hash), WEEKDAY) % 7}#${numberOf(item.slice(hash + 1), OCCURRENCE)}`];
  }
  if (item.length > 1 && item.endsWith('L')) return [`${numberOf(item.slice(0, -1), WEEKDAY) % 7}L`];
  return valuesOf(item === '?' ? '*' : item, WEEKDAY).map((day) => String(day % 7));
}

/** Expands `*`, `5` or `5-20`, each with an optional step. */
function valuesOf(item: string, field: Field): number[] {
  const slash = item.indexOf('/');
  const isStepped = slash >= 0;
  const [first, last] = boundsOf(isStepped ? item.slice(0, slash) : item, field, isStepped);
  const step = isStepped ? item.slice(slash + 1) : '1';
  if (!/^0*[1-9]\d*$/.test(step)) throw fault(`the step in "${item}" must be a whole number from 1 up`);
  const values: number[] = [];
  for (let value = first; value <= last; value += Number(step)) values.push(value);
  return values;
}

function boundsOf(range: string, field: Field, isStepped: boolean): [number, number] {
  // Spring's week runs from Monday to Sunday, which shows in steps.
  if (range === '*') return [field === WEEKDAY ? 1 : field.min, field.max];
  const dash = range.indexOf('-');
  if (dash <= 0) {
    const value = numberOf(range, field);
    return [value, isStepped ? field.max : value];
  }
  const first = numberOf(range.slice(0, dash), field);
  const last = numberOf(range.slice(dash + 1), field);
  if (field === WEEKDAY && first === 7) return [0, last];
  if (first > last)
    throw fault(`the range "${range}" runs backwards`, 'write it as two ranges, with a comma');
  return [first, last];
}

export function numberOf(text: string, { label, min, max, names = [] }: Field): number {
  if (names.includes(text)) return names.indexOf(text) + 1;
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  const hint = names.includes(text.slice(0, 3))
    ? `did you mean "${text.slice(0, 3)}"?`
    : didYouMean(text, names);
  throw fault(`the ${label} must be from ${min} to ${max}, not "${text}"`, hint);
}

export function fault(summary: string, hint?: string): BeansError {
  return new BeansError('invalid-expression', summary, { hint });
}
