// Puts a statement's values in the order of its placeholders. No value is ever written into the text.
import { entriesIn, findMember, findMethod, getterNames, isObject } from '../../classes/members.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import type { Statement } from './database.js';
import { InvalidDataAccessApiUsageException } from './errors.js';
import { type Dialect, parseSql } from './sql-text.js';

/** The values of a statement with `:names`. */
export type NamedValues = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown> | object;

/** SQL with `?` and a list of values, or with `:names` and where to find them. */
export type Query =
  | { readonly sql: string; readonly list: readonly unknown[] }
  | { readonly sql: string; readonly named: NamedValues };

export function bind(query: Query, dialect: Dialect): Statement {
  const { parts, parameters } = parseSql(query.sql, dialect, 'list' in query ? 'positional' : 'named');
  const values: unknown[] = [];
  const placeholderFor = (value: unknown): string => {
    values.push(value ?? null);
    return dialect === 'postgresql' ? `$${values.length}` : '?';
  };
  if ('list' in query && query.list.length !== parameters.length) {
    throw apiMisuse(
      query,
      `the statement has ${parameters.length} "?", but was given ${query.list.length} values`,
    );
  }

  let sql = parts[0]!;
  for (const [index, name] of parameters.entries()) {
    const [before, after] = [parts[index]!, parts[index + 1]!];
    const value = 'list' in query ? query.list[index] : valueNamed(query, name);
    const items = 'list' in query ? undefined : itemsToSpread(value, before, after);
    if (items?.length === 0)
      throw apiMisuse(query, `the list ":${name}" is empty, which SQL has no way to write`);
    const tupleOf = (item: unknown): string =>
      Array.isArray(item) ? `(${item.map(placeholderFor).join(', ')})` : placeholderFor(item);
    // PostgreSQL would read `limit$1` as one name.
    const gap = /\w/.test(before.slice(-1)) ? ' ' : '';
    sql += gap + (items ? items.map(tupleOf).join(', ') : placeholderFor(value)) + after;
  }
  return { sql, values };
}

/** As on Spring, a list becomes one parameter for each item. Where the SQL plainly wants an array, it stays one. */
function itemsToSpread(value: unknown, before: string, after: string): unknown[] | undefined {
  if (value instanceof Set) return [...value];
  const wantsArray = /\b(any|all|some|unnest|cast)\s*\(\s*$/i.test(before) || /^\s*::/.test(after);
  return Array.isArray(value) && !wantsArray ? value : undefined;
}

function valueNamed(query: Query & { named: NamedValues }, name: string): unknown {
  if (name === '?')
    throw apiMisuse(query, 'a statement with names can have no "?"; write "??" for the operator');
  const source = holderOf(query.named);
  const found = findValue(query.named, name);
  if (found) return found.value;
  const hint = didYouMean(name, source instanceof Map ? [...source.keys()].map(String) : Object.keys(source));
  throw apiMisuse(query, `no value is given for ":${name}"${hint ? `; ${hint}` : ''}`);
}

/** The column `first_name` takes that name or `firstName`, in any case. As on Spring, it is null if there is neither. */
export function valueForColumn(named: NamedValues, column: string): unknown {
  const source = holderOf(named);
  const lowerCase = column.toLowerCase();
  const camelCase = lowerCase.replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase());
  const names = source instanceof Map ? [...source.keys()].map(String) : Object.keys(source);
  const inOtherCase = names.filter((name) => name.toLowerCase() === lowerCase);
  // Spring matches a plain map's keys by the column's own name only.
  const asProperty = named instanceof Map ? [] : [camelCase];
  for (const name of [column, lowerCase, ...asProperty, ...inOtherCase]) {
    const found = findValue(named, name);
    if (found) return found.value;
  }
  return null;
}

function holderOf(named: NamedValues): object {
  if (named instanceof BeanPropertySqlParameterSource) return named.bean;
  return named instanceof MapSqlParameterSource ? named.getValues() : named;
}

function findValue(named: NamedValues, path: string): { value: unknown } | undefined {
  const source = holderOf(named);
  const read = named instanceof BeanPropertySqlParameterSource ? propertyOf : memberOf;
  const whole = read(source, path);
  if (whole) return whole;
  let found: { value: unknown } | undefined = { value: source };
  for (const step of path.split('.')) found = found && read(found.value, step);
  return found;
}

/** An entry, a field, or what a getter of Java's kind gives. */
function memberOf(holder: unknown, name: string): { value: unknown } | undefined {
  if (holder instanceof Map) return holder.has(name) ? { value: holder.get(name) } : undefined;
  if (!isObject(holder)) return undefined;
  if (findMember(holder, name)) return { value: Reflect.get(holder, name) };
  return fromGetter(holder, name);
}

/** In JavaBeans the getter is the property, whatever a field of its name holds. */
function propertyOf(holder: unknown, name: string): { value: unknown } | undefined {
  return (isObject(holder) ? fromGetter(holder, name) : undefined) ?? memberOf(holder, name);
}

function fromGetter(holder: object, name: string): { value: unknown } | undefined {
  const getter = getterNames(name)
    .map((each) => findMethod(holder, each))
    .find(Boolean);
  return getter && { value: getter.call(holder) };
}

function apiMisuse({ sql }: Query, problem: string): Error {
  return new InvalidDataAccessApiUsageException(`${problem}; SQL [${sql.trim()}]`);
}

/** Collects named values one by one. A plain object does as well. */
export class MapSqlParameterSource {
  readonly #values = new Map<string, unknown>();

  constructor(
    values?: string | Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>,
    value?: unknown,
  ) {
    if (typeof values === 'string') this.addValue(values, value);
    else this.addValues(values ?? null);
  }

  addValue(name: string, value: unknown): this {
    this.#values.set(name, value);
    return this;
  }

  addValues(values: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown> | null): this {
    for (const [name, value] of entriesIn(values) ?? []) this.addValue(String(name), value);
    return this;
  }

  hasValue(name: string): boolean {
    return this.#values.has(name);
  }

  getValues(): ReadonlyMap<string, unknown> {
    return this.#values;
  }
}

/** Takes named values from a bean's getters, or else from its fields, at the time that the statement runs. */
export class BeanPropertySqlParameterSource {
  constructor(readonly bean: object) {}
}
