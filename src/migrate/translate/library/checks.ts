// Objects, and the libraries that check arguments and state: Spring's Assert, Guava's Preconditions and Validate.
import type { JavaType } from '../../../source/java/model.js';
import { boxed } from '../../../source/java/types.js';
import type { Support } from '../../classes/ts-type.js';
import { type Expression, isString, nameOf, not, present, VOID } from '../expression.js';
import { hasItems } from './collections.js';
import {
  areSame,
  callSupport,
  type Entries,
  type Entry,
  isMissing,
  isNull,
  required,
  requireNonNull,
  type Site,
  support,
} from './entries.js';
import { IllegalArgumentException, IllegalStateException } from './exceptions.js';
import { formatted, hasLength, hasText, stringOf } from './strings.js';

const checkArgument = support`
export function checkArgument(condition: boolean, message?: string | null): void {
  if (!condition) throw new ${IllegalArgumentException}(message);
}`;

const checkState = support`
export function checkState(condition: boolean, message?: string | null): void {
  if (!condition) throw new ${IllegalStateException}(message);
}`;

/** Whether `===` says what `equals` does. Values of different boxed types are never equal in Java, and may be here. */
function areComparable({ context }: Site, one: Expression, other: Expression): boolean {
  const [left, right] = [boxed(one.type), boxed(other.type)];
  const isWithin = (inner: JavaType, outer: JavaType): boolean =>
    nameOf(inner) === nameOf(outer) ||
    (context.typeOf(outer).kind === 'ported' && context.isA(inner, nameOf(outer)));
  // The compiler rejects a comparison of two different literals.
  if (one.constant !== undefined && other.constant !== undefined) return false;
  return context.hasPlainEquality(left) && (isNull(other) || isWithin(left, right) || isWithin(right, left));
}

export const EQUALS: Entries = {
  'equals(Object)': (site, other) =>
    areComparable(site, site.self, other) ? areSame(required(site, site.self), other) : undefined,
};

/** The message, where `placeholders` mark the places of further values. Without them, there may be no values. */
function messageOf(
  site: Site,
  [message, ...values]: Expression[],
  placeholders?: RegExp,
): Expression[] | undefined {
  if (!message) return [];
  if (!isString(message.type)) return undefined;
  if (values.length === 0) return [message];
  return placeholders && [formatted(site, message, values, placeholders)];
}

function check(declaration: Support, condition: Entry, placeholders?: RegExp): Entry {
  return (site, value, ...rest) => {
    const [test, message] = [condition(site, value), messageOf(site, rest, placeholders)];
    return test && message && site.isStatement
      ? callSupport(site, VOID, declaration, test, ...message)
      : undefined;
  };
}

function checkNotNull(placeholders?: RegExp): Entry {
  return (site, value, ...rest) => {
    const message = messageOf(site, rest, placeholders);
    return message && !isNull(value)
      ? present(callSupport(site, value.type, requireNonNull, value, ...message))
      : undefined;
  };
}

const isTrue: Entry = (_, value) => value;
const isNotNull: Entry = (_, value) => not(isMissing(value));
const isNotEmpty: Entry = (site, value) => (isString(value.type) ? hasLength : hasItems)(site, value);

/** `java.util.Objects`, and Guava's class of that name. */
export const OBJECTS_FUNCTIONS: Entries = {
  'equals|equal|nullSafeEquals(Object, Object)': (site, one, other) =>
    areComparable(site, one, other) ? areSame(one, other) : undefined,
  'isNull(Object)': (_, value) => isMissing(value),
  'nonNull(Object)': isNotNull,
  'requireNonNull(Object, ...)': checkNotNull(),
  'toString(Object)': (site, value) =>
    nameOf(site.owner) === 'java.util.Objects' ? stringOf(site, value) : undefined,
};

/** Spring's Assert, and the Validate of commons-lang 2. */
export const ASSERTIONS: Entries = {
  'isTrue(boolean, ...)': check(checkArgument, isTrue),
  'state(boolean, ...)': check(checkState, isTrue),
  'notNull(Object, ...)': check(checkArgument, isNotNull),
  'isNull(Object, ...)': check(checkArgument, (_, value) => isMissing(value)),
  'hasText(String?, ...)': check(checkArgument, hasText),
  'hasLength(String?, ...)': check(checkArgument, hasLength),
  'notEmpty(Object, ...)': check(checkArgument, isNotEmpty),
};

export const PRECONDITIONS: Entries = {
  'checkArgument(boolean, ...)': check(checkArgument, isTrue, /(%s)/),
  'checkState(boolean, ...)': check(checkState, isTrue, /(%s)/),
  'checkNotNull(Object, ...)': checkNotNull(/(%s)/),
};

/** Version 3 throws a NullPointerException for null. */
export const VALIDATE_3: Entries = {
  'isTrue(boolean, ...)': check(checkArgument, isTrue, /(%.?)/s),
  'validState(boolean, ...)': check(checkState, isTrue, /(%.?)/s),
  'notNull(Object, ...)': checkNotNull(/(%.?)/s),
  'notEmpty(Object, ...)': check(
    checkArgument,
    (site, value) => isNotEmpty(site, required(site, value)),
    /(%.?)/s,
  ),
  'notBlank(String, ...)': check(checkArgument, hasText, /(%.?)/s),
};
