// Turns a result into what a template's caller has asked for.
import { defineEntry, findMethod, isPlainObject, memberNames } from '../../classes/members.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { isMethod } from '../../factory/scopes/forwarding-proxy.js';
import type { Result } from './database.js';
import {
  EmptyResultDataAccessException,
  IncorrectResultSetColumnCountException,
  IncorrectResultSizeDataAccessException,
  InvalidDataAccessApiUsageException,
  TypeMismatchDataAccessException,
} from './errors.js';

/** A row's values by the names of its columns. */
export type Row = Record<string, unknown>;

/** A function, or as on Spring an object with `mapRow`. */
export type RowMapper<T, R = Row> =
  ((row: R, rowNumber: number) => T) | { mapRow(row: R, rowNumber: number): T };

/** Makes one value of all the rows of a result. */
export interface ResultSetExtractor<T> {
  extractData(rows: Row[]): T | Promise<T>;
}

export function isExtractor(value: unknown): value is ResultSetExtractor<unknown> {
  return hasMethod(value, 'extractData');
}

/** The type of a result that has one column. */
export type ColumnType =
  StringConstructor | NumberConstructor | BigIntConstructor | BooleanConstructor | DateConstructor;

export type ValueOf<Type extends ColumnType> = Type extends DateConstructor ? Date : ReturnType<Type>;

const COLUMN_TYPES: unknown[] = [String, Number, BigInt, Boolean, Date];

export function isMapping(value: unknown): value is RowMapper<unknown> | ColumnType {
  return typeof value === 'function' || hasMethod(value, 'mapRow');
}

/** As on Spring, of two columns with one name the first counts. */
export function rowsOf({ columns, rows }: Result): Row[] {
  const named = [...columns.entries()].filter(([index, name]) => columns.indexOf(name) === index);
  return rows.map((values) => Object.fromEntries(named.map(([index, name]) => [name, values[index]])));
}

export function mapRows(result: Result, mapping: RowMapper<unknown> | ColumnType | undefined): unknown[] {
  if (!mapping) return rowsOf(result);
  if (COLUMN_TYPES.includes(mapping))
    return singleColumnOf(result).map((value) => asType(value, mapping as ColumnType));
  const mapper = mapping as RowMapper<unknown>;
  if (typeof mapper === 'function' && !isMethod(mapper))
    return mapRows(result, new BeanPropertyRowMapper(mapper as unknown as new () => object));
  return rowsOf(result).map((row, index) =>
    typeof mapper === 'function' ? mapper(row, index) : mapper.mapRow(row, index),
  );
}

export function singleColumnOf({ columns, rows }: Result): unknown[] {
  if (columns.length === 1 || rows.length === 0) return rows.map(([value]) => value);
  throw new IncorrectResultSetColumnCountException(
    `one column was expected, and the result has ${columns.length}`,
  );
}

export function onlyOne<T>(items: readonly T[]): T {
  if (items.length === 1) return items[0]!;
  const Kind = items.length === 0 ? EmptyResultDataAccessException : IncorrectResultSizeDataAccessException;
  const error = new Kind(`one row was expected, and the result has ${items.length}`);
  throw Object.assign(error, { expectedSize: 1, actualSize: items.length });
}

function asType(value: unknown, type: ColumnType): unknown {
  const converted = value === null ? null : converting(value, type);
  if (converted !== undefined) return converted;
  throw new TypeMismatchDataAccessException(
    `the value ${String(value)} can't be given as a ${type.name} without loss`,
  );
}

/** Gives nothing where the value would change. */
function converting(value: unknown, type: ColumnType): unknown {
  const text =
    value instanceof Date
      ? value.toISOString()
      : isPlainObject(value)
        ? JSON.stringify(value)
        : String(value);
  // A decimal's zeros at the end say nothing of its value.
  const digits = text.includes('.') ? text.replace(/\.?0+$/, '') : text;
  switch (type) {
    case Number:
      return typeof value === 'number' || isHeldExactly(digits) ? Number(value) : undefined;
    case BigInt:
      return /^-?\d+$/.test(digits) ? BigInt(digits) : undefined;
    case Boolean:
      return /^(true|t|1)$/.test(text) || (/^(false|f|0)$/.test(text) ? false : undefined);
    case Date: {
      const date = new Date(value as string);
      return Number.isNaN(date.getTime()) ? undefined : date;
    }
    default:
      return text;
  }
}

/** A number keeps any 15 digits, and some longer ones. */
function isHeldExactly(digits: string): boolean {
  if (!/^-?\d+(\.\d+)?$/.test(digits)) return false;
  if (!digits.includes('.')) return Number.isSafeInteger(Number(digits));
  return String(Number(digits)) === digits || digits.replace(/^[-0.]+|\./g, '').length <= 15;
}

/** Makes an instance of a class for each row. The column `first_name` goes to `firstName` or `setFirstName`. */
export class BeanPropertyRowMapper<T extends object> {
  constructor(private readonly mappedClass: new () => T) {}

  static newInstance<T extends object>(mappedClass: new () => T): BeanPropertyRowMapper<T> {
    return new BeanPropertyRowMapper(mappedClass);
  }

  mapRow(row: Row): T {
    const bean = new this.mappedClass();
    const members = memberNames(bean, () => true);
    const spelt = (wanted: string): string | undefined =>
      members.find((each) => each.toLowerCase() === wanted);
    for (const [column, value] of Object.entries(row)) {
      const plain = column.replace(/[_ ]/g, '').toLowerCase();
      const setter = findMethod(bean, spelt(`set${plain}`) ?? '');
      const field = spelt(column.toLowerCase()) ?? spelt(plain);
      if (setter) setter.call(bean, value);
      else if (field !== undefined) Reflect.set(bean, field, value);
      // TypeScript may have compiled the field's declaration away.
      else
        defineEntry(
          bean,
          column.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase()),
          value,
        );
    }
    return bean;
  }
}

/** Receives the keys that an insert has generated. */
export class GeneratedKeyHolder {
  readonly #keys: Row[] = [];

  /** One for each row that was inserted. */
  getKeyList(): Row[] {
    return this.#keys;
  }

  /** The keys of the only row. */
  getKeys(): Row | null {
    if (this.#keys.length <= 1) return this.#keys[0] ?? null;
    throw new InvalidDataAccessApiUsageException(
      `there are keys for ${this.#keys.length} rows: use getKeyList`,
    );
  }

  /** The only key of the only row. */
  getKey(): number | bigint | string | null {
    const keys = this.getKeys() ?? {};
    const names = Object.keys(keys);
    if (names.length <= 1) return (Object.values(keys)[0] ?? null) as number | null;
    throw new InvalidDataAccessApiUsageException(
      `the database has given ${names.join(', ')}: name the key's column, or use getKeys`,
    );
  }
}
