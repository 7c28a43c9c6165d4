// The boxed types, Math, and dates as far as they are numbers.
import type { JavaType } from '../../../source/java/model.js';
import { boxed, classType, STRING } from '../../../source/java/types.js';
import {
  argumentList,
  BOOLEAN,
  DOUBLE,
  expression,
  type Expression,
  infix,
  INT,
  isInteger,
  literal,
  LONG,
  nameOf,
  Precedence,
  present,
  primitiveNameOf,
  VOID,
} from '../expression.js';
import {
  areSame,
  callMethod,
  callSupport,
  type Entries,
  type Entry,
  method,
  required,
  type Site,
  support,
  supported,
} from './entries.js';
import { ArithmeticException, NumberFormatException } from './exceptions.js';
import { stringOf, trim } from './strings.js';

const parseInteger = support`
/** Takes a sign and digits, and nothing else. */
export function parseInteger(text: string | null, bits: 32 | 64 = 32): number {
  // Java reads the digits of every script. Each script's zero has a code that ends in 0 or 6.
  const plain = text?.replace(/(?![0-9\u{10000}-\u{10ffff}])\p{Nd}/gu, (digit) => {
    const code = digit.charCodeAt(0);
    return String((code % 16) - (/\p{Nd}/u.test(String.fromCharCode(code - (code % 16))) ? 0 : 6));
  });
  const value = plain && /^[+-]?\d+$/.test(plain) ? BigInt(plain) : undefined;
  if (value !== undefined && BigInt.asIntN(bits, value) === value) return Number(value);
  throw new ${NumberFormatException}(text == null ? 'Cannot parse null string' : \`For input string: "\${text}"\`);
}`;

const parseDouble = support`
export function parseDouble(text: string): number {
  const plain = ${trim}(text);
  if (/^[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[dDfF]?)$/.test(plain)) return Number.parseFloat(plain);
  const hex = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)[df]?$/i.exec(plain);
  if (!hex) throw new ${NumberFormatException}(plain ? \`For input string: "\${plain}"\` : 'empty String');
  const [, sign, whole, fraction, exponent] = hex;
  return (sign === '-' ? -1 : 1) * (Number(\`0x\${whole}\${fraction}\`) / 16 ** fraction.length) * 2 ** Number(exponent);
}`;

const wholePart = support`
/** Drops the fraction. NaN gives 0, and what is too large gives the largest value. */
export function wholePart(value: number, bits: 32 | 64): number {
  const limit = 2 ** (bits - 1);
  return Math.min(Math.max(Math.trunc(value), -limit), limit - 1) || 0;
}`;

const round = support`
/** The result is an integer, so never NaN or -0. */
export function round(value: number): number {
  return ${wholePart}(Math.round(value), 64);
}`;

const floorDiv = support`
export function floorDiv(dividend: number, divisor: number): number {
  if (divisor === 0) throw new ${ArithmeticException}('/ by zero');
  return Math.floor(dividend / divisor) || 0;
}`;

const floorMod = support`
export function floorMod(dividend: number, divisor: number): number {
  return dividend - ${floorDiv}(dividend, divisor) * divisor;
}`;

const toIntExact = support`
export function toIntExact(value: number): number {
  if ((value | 0) !== value) throw new ${ArithmeticException}('integer overflow');
  return value;
}`;

function mathFunction(type: JavaType, name?: string): Entry {
  return (site, ...args) =>
    expression(type, `${site.context.global('Math')}.${name ?? site.name}(${argumentList(args)})`);
}

/** Powers, logarithms and angles are missing, since the two languages may round them differently. */
export const MATH_FUNCTIONS: Entries = {
  'abs(int)': mathFunction(INT),
  'abs(long)': mathFunction(LONG),
  'abs|floor|ceil|sqrt(double)': mathFunction(DOUBLE),
  'min|max(int, int)': mathFunction(INT),
  'min|max(long, long)': mathFunction(LONG),
  'min|max(double, double)': mathFunction(DOUBLE),
  // For an integer, Java takes the overloads for `float`.
  'round|signum(long)': () => undefined,
  'round(double)': supported(LONG, round),
  'signum(double)': mathFunction(DOUBLE, 'sign'),
  'random()': mathFunction(DOUBLE),
  'floorDiv(int, int)': supported(INT, floorDiv),
  'floorDiv(long, long)': supported(LONG, floorDiv),
  'floorMod(int, int)': supported(INT, floorMod),
  'floorMod(long, long)': supported(LONG, floorMod),
  'toIntExact(long)': supported(INT, toIntExact),
};

const compare: Entry = (site, one, other) => mathFunction(INT, 'sign')(site, infix(LONG, one, '-', other));

/** What `Integer`, `Long`, `Double` and `Boolean` have alike. `new` is the constructor. */
function boxFunctions(
  type: JavaType,
  parserName: string,
  parse: (site: Site, text: Expression) => Expression,
): Entries {
  const name = nameOf(type);
  const box = (value: Expression): Expression =>
    present({ ...value, type: boxed(type), constant: undefined });
  return {
    [`${parserName}(String?)`]: parse,
    'valueOf|new(String?)': (site, value) => box(parse(site, value)),
    [`valueOf|new(${name})`]: (_, value) => box(value),
    [`toString(${name})`]: stringOf,
  };
}

export const BOX_FUNCTIONS: Readonly<Record<string, Entries>> = {
  'java.lang.Integer': {
    ...boxFunctions(INT, 'parseInt', (site, value) => callSupport(site, INT, parseInteger, value)),
    'compare(int, int)': compare,
    'min|max(int, int)': mathFunction(INT),
    'signum(int)': mathFunction(INT, 'sign'),
  },
  'java.lang.Long': {
    ...boxFunctions(LONG, 'parseLong', (site, value) =>
      callSupport(site, LONG, parseInteger, value, literal(INT, 64)),
    ),
    'compare(long, long)': compare,
    'min|max(long, long)': mathFunction(LONG),
  },
  'java.lang.Double': {
    ...boxFunctions(DOUBLE, 'parseDouble', (site, value) =>
      callSupport(site, DOUBLE, parseDouble, site.context.convert(value, STRING)),
    ),
    'isNaN|isFinite(double)': ({ context, name }, value) =>
      expression(BOOLEAN, `${context.global('Number')}.${name}(${value.code})`),
  },
  'java.lang.Boolean': boxFunctions(BOOLEAN, 'parseBoolean', ({ context }, value) =>
    expression(BOOLEAN, `/^true$/i.test(${context.convert(value, STRING).code})`),
  ),
};

function asInteger(type: JavaType, bits: number): Entry {
  return (site) => {
    const value = required(site, site.self);
    if (bits === 32 && primitiveNameOf(site.owner) === 'long') return infix(INT, value, '|', literal(INT, 0));
    return isInteger(site.owner)
      ? { ...value, type }
      : callSupport(site, type, wholePart, value, literal(INT, bits));
  };
}

/** Also those of `Number`. */
export const BOX_METHODS: Entries = {
  'intValue()': asInteger(INT, 32),
  'longValue()': asInteger(LONG, 64),
  'doubleValue()': (site) => ({ ...required(site, site.self), type: DOUBLE }),
  'booleanValue|charValue()': ({ self, context }) => context.unboxed(self),
  'toString()': (site) => stringOf(site, required(site, site.self)),
  'compareTo(long)': (site, other) =>
    primitiveNameOf(site.owner) === 'double' ? undefined : compare(site, required(site, site.self), other),
};

export const NUMBER_CONSTANTS: Readonly<Record<string, Expression>> = {
  'java.lang.Integer.MAX_VALUE': literal(INT, 2 ** 31 - 1),
  'java.lang.Integer.MIN_VALUE': literal(INT, -(2 ** 31)),
  'java.lang.Double.MAX_VALUE': literal(DOUBLE, Number.MAX_VALUE),
  'java.lang.Double.POSITIVE_INFINITY': expression(DOUBLE, 'Infinity'),
  'java.lang.Double.NEGATIVE_INFINITY': expression(DOUBLE, '-Infinity', Precedence.unary),
  'java.lang.Math.PI': literal(DOUBLE, Math.PI),
  'java.lang.Math.E': literal(DOUBLE, Math.E),
  'java.lang.Boolean.TRUE': { ...literal(boxed(BOOLEAN), true), constant: undefined },
  'java.lang.Boolean.FALSE': { ...literal(boxed(BOOLEAN), false), constant: undefined },
};

export const DATE = classType('java.util.Date');

function timeOf(site: Site, date: Expression): Expression {
  return callMethod(LONG, site.context.convert(date, DATE), 'getTime');
}

export const DATE_METHODS: Entries = {
  'getTime()': method(LONG),
  'setTime(long)': method(VOID),
  'before|after(java.util.Date)': (site, other) =>
    infix(BOOLEAN, timeOf(site, site.self), site.name === 'before' ? '<' : '>', timeOf(site, other)),
  'compareTo(java.util.Date)': (site, other) => compare(site, timeOf(site, site.self), timeOf(site, other)),
  'equals(java.util.Date)': (site, other) =>
    other.precedence === Precedence.primary
      ? areSame(timeOf(site, site.self), expression(LONG, `${other.code}?.getTime()`))
      : undefined,
};

const newDate: Entry = ({ context }, ...args) =>
  present(expression(DATE, `new ${context.global('Date')}(${argumentList(args)})`));

export const DATE_CONSTRUCTORS: Entries = { 'new()': newDate, 'new(long)': newDate };

const today = support`
/** A date without a time is its local midnight. */
export function today(): Date {
  return new Date(new Date().setHours(0, 0, 0, 0));
}`;

export const NOW: Entries = { 'now()': (site) => ({ ...newDate(site)!, type: site.owner }) };
export const TODAY: Entries = { 'now()': (site) => supported(site.owner, today)(site) };
