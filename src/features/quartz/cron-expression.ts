// Quartz's cron syntax. Unlike Spring's, it counts Sunday as 1, lets a range wrap around, and may name years.
import {
  type CronFields,
  DAY,
  daysOf,
  fault,
  type Field,
  HOUR,
  MINUTE,
  MONTH,
  numberOf,
  OCCURRENCE,
  parseCronWith,
  SECOND,
} from '../task/cron-expression.js';

const WEEKDAY: Field = {
  label: 'day of the week',
  min: 1,
  max: 7,
  names: ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'],
};
const YEAR: Field = { label: 'year', min: 1970, max: 2199 };

export function parseQuartzCron(expression: string): CronFields {
  return parseCronWith(expression, (line) => {
    const fields = line.toUpperCase().match(/\S+/g) ?? [];
    if (fields.length !== 6 && fields.length !== 7) {
      const hint = 'they are second, minute, hour, day of the month, month, day of the week and year';
      throw fault(`it needs 6 or 7 fields, and has ${fields.length}`, hint);
    }
    const [seconds = '', minutes = '', hours = '', days = '', months = '', weekdays = '', years = '*'] =
      fields;
    if ((days === '?') === (weekdays === '?'))
      throw fault('exactly one of the day of the month and the day of the week must be "?"');
    return {
      seconds: listOf(seconds, SECOND),
      minutes: listOf(minutes, MINUTE),
      hours: listOf(hours, HOUR),
      days: days.split(',').flatMap(daysOfMonth),
      months: listOf(months, MONTH),
      weekdays: weekdays.split(',').flatMap(weekdaysOf),
      years: years === '*' ? undefined : listOf(years, YEAR),
    };
  });
}

function listOf(list: string, field: Field): number[] {
  return list.split(',').flatMap((item) => valuesOf(item, field));
}

function daysOfMonth(item: string): string[] {
  if (/^L-\d+W$/.test(item)) throw fault(`"${item}" is not supported`);
  return /[?LW]/.test(item) ? daysOf(item) : valuesOf(item, DAY).map(String);
}

/** Gives them with 0 for Sunday. */
function weekdaysOf(item: string): string[] {
  if (item === 'L') return ['6'];
  const [day = '', occurrence] = item.split(/#(.*)/);
  if (occurrence !== undefined) return [`${numberOf(day, WEEKDAY) - 1}#${numberOf(occurrence, OCCURRENCE)}`];
  if (item.endsWith('L')) return [`${numberOf(item.slice(0, -1), WEEKDAY) - 1}L`];
  return valuesOf(item === '?' ? '*' : item, WEEKDAY).map((each) => String(each - 1));
}

function valuesOf(item: string, field: Field): number[] {
  const [range = '', stepText] = item.split(/\/(.*)/);
  if (stepText !== undefined && !/^\d+$/.test(stepText))
    throw fault(`the step in "${item}" must be a whole number`);
  // Quartz reads no step after a name, and takes a step of 0 for none.
  const step = /^[A-Z]/.test(range) ? 0 : Number(stepText ?? 0);
  const [first, last] = boundsOf(range === '' && stepText ? '*' : range, field, step > 0);
  if (field === YEAR && first > last) throw fault(`the range "${range}" runs backwards`);
  const size = field.max - field.min + 1;
  const values: number[] = [];
  for (let value = first; value <= (last < first ? last + size : last); value += step || 1)
    values.push(value > field.max ? value - size : value);
  return values;
}

function boundsOf(range: string, field: Field, isStepped: boolean): [number, number] {
  if (range === '*') return [field.min, field.max];
  const [from = '', to] = range.split(/-(.*)/);
  const first = numberOf(from, field);
  if (to !== undefined) return [first, numberOf(to, field)];
  return [first, isStepped ? field.max : first];
}
