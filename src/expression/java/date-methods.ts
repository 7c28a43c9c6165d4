import { instants } from '../../classes/java-values.js';
import { Fault } from '../fault.js';
import { methodTable } from './method-table.js';
import { cast } from '../numbers.js';
import { describe } from '../values.js';

export function instantAt(millis: number): Date {
  const instant = new Date(millis);
  instants.add(instant);
  return instant;
}

function millisOf(value: unknown): number {
  if (value instanceof Date) return value.getTime();
  throw new Fault(`expected a date, but got ${describe(value)}`);
}

function lengthOf(duration: unknown): number {
  const { toMillis } = Object(duration) as { toMillis?: unknown };
  if (typeof toMillis === 'function') return Number(toMillis.call(duration));
  throw new Fault(`expected a Duration, but got ${describe(duration)}`);
}

const isBefore = (date: Date, other: unknown): boolean => date.getTime() < millisOf(other);
const isAfter = (date: Date, other: unknown): boolean => date.getTime() > millisOf(other);
const later = (date: Date, millis: number): Date => instantAt(date.getTime() + millis);

/** Of `java.util.Date` and `java.time.Instant`. A `Date` has `getTime()` and the older getters by itself. */
export const DATE_METHODS = methodTable<Date>({
  'before(any)': isBefore,
  'after(any)': isAfter,
  'isBefore(any)': isBefore,
  'isAfter(any)': isAfter,
  'compareTo(any)': (date, other: unknown) => cast(Math.sign(date.getTime() - millisOf(other)), 'int'),
  'clone()': (date) => new Date(date),
  'toInstant()': (date) => later(date, 0),
  'toEpochMilli()': millisOf,
  'getEpochSecond()': (date) => Math.floor(date.getTime() / 1000),
  'getNano()': (date) => cast(date.getUTCMilliseconds() * 1e6, 'int'),
  'plusMillis(long)': later,
  'minusMillis(long)': (date, millis: number) => later(date, -millis),
  'plusSeconds(long)': (date, seconds: number) => later(date, seconds * 1000),
  'minusSeconds(long)': (date, seconds: number) => later(date, -seconds * 1000),
  'plus(any)': (date, duration: unknown) => later(date, lengthOf(duration)),
  'minus(any)': (date, duration: unknown) => later(date, -lengthOf(duration)),
});
