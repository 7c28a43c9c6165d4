// Sorting a list, which is stable in both languages. A comparator is a lambda that waits for the type of the items.
import type { JavaType } from '../../../source/java/model.js';
import type { Support } from '../../classes/ts-type.js';
import {
  asserted,
  expression,
  type Expression,
  INT,
  isInteger,
  isString,
  LAMBDA_TYPE,
  nameOf,
  refuse,
  VOID,
} from '../expression.js';
import {
  callback,
  callMethod,
  callSupport,
  type Entries,
  requireNonNull,
  type Site,
  support,
} from './entries.js';
import { compareStrings, mapCase } from './strings.js';

const compareIntegers = support`
export function compareIntegers(one: number, other: number): number {
  return ${requireNonNull}(one) - ${requireNonNull}(other);
}`;

const compareDates = support`
export function compareDates(one: Date, other: Date): number {
  return one.getTime() - other.getTime();
}`;

const compareIgnoringCase = support`
export function compareIgnoringCase(one: string, other: string): number {
  const fold = (text: string): string =>
    text.replace(/[^]/g, (letter) => ${mapCase}(${mapCase}(letter, 'toUpperCase'), 'toLowerCase'));
  return ${compareStrings}(fold(one), fold(other));
}`;

const comparing = support`
export function comparing<T, K>(keyOf: (item: T) => K | null, compare: (one: K, other: K) => number): (one: T, other: T) => number {
  return (one, other) => compare(keyOf(one)!, keyOf(other)!);
}`;

const reversed = support`
export function reversed<T>(compare: (one: T, other: T) => number): (one: T, other: T) => number {
  return (one, other) => compare(other, one);
}`;

function comparator(write: (item: JavaType) => Expression): Expression {
  return {
    ...expression(LAMBDA_TYPE, ''),
    isPresent: true,
    lambda: (types) =>
      types.length === 2 ? { ...write(types[0]!), isAsync: false } : refuse('hands on a comparator'),
  };
}

function functionOf({ context }: Pick<Site, 'context'>, declaration: Support): Expression {
  return expression(INT, context.support(declaration));
}

export function naturalOrder(site: Site): Expression {
  return comparator((item) => {
    if (isString(item)) return functionOf(site, compareStrings);
    if (isInteger(item)) return functionOf(site, compareIntegers);
    const isDate = /^java\.(util\.Date|time\.(Instant|LocalDate|LocalDateTime))$/.test(nameOf(item));
    return isDate ? functionOf(site, compareDates) : refuse('sorts values by their compareTo()');
  });
}

export function caseInsensitiveOrder(site: Pick<Site, 'context'>): Expression {
  return comparator(() => functionOf(site, compareIgnoringCase));
}

function orderFor(order: Expression, item: JavaType): Expression {
  return callback(order, [item, item], INT);
}

export function sorting(list: Expression, item: JavaType, order: Expression): Expression {
  return callMethod(VOID, asserted(list), 'sort', orderFor(order, item));
}

function byKey(site: Site, key: Expression, order = naturalOrder(site)): Expression {
  return comparator((item) => {
    const keyOf = callback(key, [item]);
    return callSupport(site, INT, comparing, keyOf, orderFor(order, keyOf.type));
  });
}

function reverseOf(site: Site, order: Expression): Expression {
  return comparator((item) => callSupport(site, INT, reversed, orderFor(order, item)));
}

export const COMPARATOR_FUNCTIONS: Entries = {
  'comparing|comparingInt|comparingLong(lambda)': byKey,
  'comparing(lambda, lambda)': byKey,
  'naturalOrder()': naturalOrder,
  'reverseOrder()': (site) => reverseOf(site, naturalOrder(site)),
};

export const COMPARATOR_METHODS: Entries = { 'reversed()': (site) => reverseOf(site, site.self) };
