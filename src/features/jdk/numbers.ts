import type { ClassRegistry } from '../../classes/class-registry.js';
import { fitsInteger, parseNumber } from '../../classes/literals.js';
import { doubleToString } from '../../environment/formats/yaml-scalars.js';
import { Decimal, ROUNDING_MODES } from '../../expression/java/decimal.js';
import { cast } from '../../expression/numbers.js';
import { each, gives } from '../support/shapes.js';
import { checkLength } from './java-text.js';
import { standIn } from './stand-in.js';
import { System } from './system.js';

const TEXT_AND_RADIX = { text: 'string', 'radix?': 'int' };
const MOST_DIGITS = 10_000;
const LARGEST_FLOAT = 3.4028235e38;

export function registerNumbers(classes: ClassRegistry): void {
  registerInteger(classes, 'Byte', 'parseByte', 8);
  registerInteger(classes, 'Short', 'parseShort', 16);
  registerInteger(classes, 'Integer', 'parseInt', 32);
  registerInteger(classes, 'Long', 'parseLong', undefined);
  registerFloatingPoint(classes, 'Float', { MAX_VALUE: LARGEST_FLOAT, MIN_VALUE: 1.4e-45 });
  registerFloatingPoint(classes, 'Double', { MAX_VALUE: Number.MAX_VALUE, MIN_VALUE: Number.MIN_VALUE });

  registerDecimals(classes);
  const integers = { ZERO: 0n, ONE: 1n, TWO: 2n, TEN: 10n, valueOf: (value: bigint) => BigInt(value) };
  classes.register('java.math.BigInteger', standIn('BigInteger', BigInt, toBigInt, integers), {
    params: TEXT_AND_RADIX,
    properties: each('ZERO ONE TWO TEN', 'bigint'),
    methods: { valueOf: gives('bigint', { value: 'bigint' }) },
  });
}

function registerDecimals(classes: ClassRegistry): void {
  function make(value: unknown, scale?: number): Decimal {
    if (typeof value === 'bigint') return new Decimal(value, scale);
    if (scale !== undefined) throw new Error('only a BigInteger can be given a scale');
    return typeof value === 'number' ? Decimal.exactly(value) : Decimal.parse(String(value).trim());
  }
  // As text, the argument still tells the double 10.0 from the long 10.
  function valueOf(text: string, scale?: number): Decimal {
    return scale === undefined ? make(text) : new Decimal(toBigInt(text), scale);
  }
  const roundings = Object.fromEntries(ROUNDING_MODES.map((mode, index) => [`ROUND_${mode}`, index]));
  const statics = { ZERO: 0, ONE: 1, TWO: 2, TEN: 10, ...roundings, valueOf };
  classes.register('java.math.BigDecimal', standIn('BigDecimal', Number, make, statics), {
    params: { value: 'unknown', 'scale?': 'int' },
    properties: each('ZERO ONE TWO TEN', 'number'),
    methods: { valueOf: gives('number', { value: 'string', 'scale?': 'int' }) },
  });
  classes.register('java.math.RoundingMode', Object.fromEntries(ROUNDING_MODES.map((mode) => [mode, mode])));
}

/** Without `bits`, the range is that of the safe integers, which is what `long` means here. */
function registerInteger(classes: ClassRegistry, name: string, parser: string, bits?: number): void {
  const size = bits ?? 64;
  function parse(text: string | number, radix = 10): number {
    const value = Number(toBigInt(String(text), radix));
    if (fitsInteger(value, bits)) return value;
    throw new RangeError(`${text} is out of range for ${name}`);
  }
  function decode(text: string): number {
    const [, sign, prefix, digits] = /^([+-]?)(0x|#|0(?=.)|)(.*)$/is.exec(text)!;
    return parse(`${sign}${digits}`, prefix === '' ? 10 : prefix === '0' ? 8 : 16);
  }
  /** `Integer.getInteger` and `Long.getLong`, which take a system property that is no number for missing. */
  function readProperty(key: string, fallback: number | null = null): number | null {
    const text = System.getProperty(key);
    try {
      return text === null ? fallback : decode(text);
    } catch {
      return fallback;
    }
  }
  const unsigned = (radix: number) => (value: number) => BigInt.asUintN(size, BigInt(value)).toString(radix);
  const statics = {
    MAX_VALUE: bits ? 2 ** (bits - 1) - 1 : Number.MAX_SAFE_INTEGER,
    MIN_VALUE: bits ? -(2 ** (bits - 1)) : Number.MIN_SAFE_INTEGER,
    SIZE: size,
    BYTES: size / 8,
    [parser]: parse,
    valueOf: parse,
    decode,
    ...(size >= 32 && { [`get${name}`]: readProperty }),
    toString: (value: number, radix = 10) => value.toString(radix),
    toHexString: unsigned(16),
    toOctalString: unsigned(8),
    toBinaryString: unsigned(2),
    signum: Math.sign,
    ...arithmetic,
  };
  classes.register(`java.lang.${name}`, standIn(name, Number, parse, statics), {
    params: { value: 'string' },
    properties: each('MAX_VALUE MIN_VALUE SIZE BYTES', 'int'),
    methods: {
      ...each(`${parser} valueOf`, gives('int', TEXT_AND_RADIX)),
      decode: gives('int', { text: 'string' }),
      ...(size >= 32 && { [`get${name}`]: gives(name, { key: 'string', 'fallback?': name }) }),
      toString: gives('string', { value: 'int', 'radix?': 'int' }),
      ...each('toHexString toOctalString toBinaryString', gives('string', { value: 'int' })),
      signum: gives('int', { value: 'int' }),
      ...each('max min sum compare', gives('int', { a: 'int', b: 'int' })),
    },
  });
}

function registerFloatingPoint(classes: ClassRegistry, name: string, limits: object): void {
  const make = (given: unknown) => cast(toDouble(given), name === 'Float' ? 'float' : 'double');
  const statics = {
    ...limits,
    POSITIVE_INFINITY: Infinity,
    NEGATIVE_INFINITY: -Infinity,
    NaN,
    [`parse${name}`]: toDouble,
    valueOf: toDouble,
    toString: doubleToString,
    isNaN: Number.isNaN,
    isFinite: Number.isFinite,
    isInfinite: (value: number) => Math.abs(value) === Infinity,
    ...arithmetic,
  };
  classes.register(`java.lang.${name}`, standIn(name, Number, make, statics), {
    params: { value: 'unknown' },
    properties: each('MAX_VALUE MIN_VALUE POSITIVE_INFINITY NEGATIVE_INFINITY NaN', 'number'),
    methods: {
      ...each(`parse${name} valueOf`, gives('number', { value: 'unknown' })),
      toString: gives('string', { value: 'number' }),
      ...each('isNaN isFinite isInfinite', gives('boolean', { value: 'number' })),
      ...each('max min sum', gives('number', { a: 'number', b: 'number' })),
      compare: gives('int', { a: 'number', b: 'number' }),
    },
  });
}

const arithmetic = {
  max: Math.max,
  min: Math.min,
  sum: (a: number, b: number) => a + b,
  compare: (a: number, b: number) => Number(a > b) - Number(a < b),
};

/** Java's parsers take a sign and digits, and unlike Spring's conversion no spaces and no `0x`. */
function toBigInt(text: string, radix = 10): bigint {
  checkLength(text.length, MOST_DIGITS, 'the integer');
  const digits = [...String(text).replace(/^[+-]/, '')].map((digit) => Number.parseInt(digit, radix));
  if (digits.length === 0 || digits.some(Number.isNaN)) throw new Error(`"${text}" is not an integer`);
  const magnitude = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
  return text.startsWith('-') ? -magnitude : magnitude;
}

function toDouble(given: unknown): number {
  if (typeof given === 'number') return given;
  const text = String(given).trim();
  const value = /[\s#]|0x/i.test(text) ? undefined : parseNumber(text);
  if (value === undefined) throw new Error(`"${text}" is not a number`);
  return value;
}
