import { checkSize, Decimal, magnitudeOf, ROUNDING_MODES, type RoundingMode } from './decimal.js';
import { Fault } from '../fault.js';
import { methodTable } from './method-table.js';
import { calculate, cast, isNumeric, type Numeric, toDecimal, toDouble } from '../numbers.js';
import { compare, describe, toInt } from '../values.js';

const int = (value: number): Numeric => cast(value, 'int');

const COMMON_METHODS = {
  'byteValue()': (number: Numeric) => int((toDouble(cast(number, 'int')) << 24) >> 24),
  'shortValue()': (number: Numeric) => int((toDouble(cast(number, 'int')) << 16) >> 16),
  'intValue()': (number: Numeric) => cast(number, 'int'),
  'longValue()': (number: Numeric) => cast(number, 'long'),
  'floatValue()': (number: Numeric) => cast(number, 'float'),
  'doubleValue()': (number: Numeric) => cast(number, 'double'),
  'isNaN()': (number: Numeric) => Number.isNaN(toDouble(number)),
  'isInfinite()': (number: Numeric) => Math.abs(toDouble(number)) === Infinity,
  'compareTo(any)': compare,
};

/** Of `java.lang.Number` and its common subclasses. */
export const NUMBER_METHODS = methodTable<Numeric>(COMMON_METHODS);

const BIG_NUMBER_METHODS = {
  ...COMMON_METHODS,
  'signum()': (number: Numeric) => int(toDecimal(number).signum),
  'intValueExact()': (number: Numeric) => castExactly(number, 'int'),
  'longValueExact()': (number: Numeric) => castExactly(number, 'long'),
};

/** Of `java.math.BigInteger`. */
export const BIG_INTEGER_METHODS = methodTable<bigint>({
  ...BIG_NUMBER_METHODS,
  'add(bigint)': (a, b: bigint) => calculate('+', a, b),
  'subtract(bigint)': (a, b: bigint) => calculate('-', a, b),
  'multiply(bigint)': (a, b: bigint) => calculate('*', a, b),
  'divide(bigint)': (a, b: bigint) => calculate('/', a, b),
  'remainder(bigint)': (a, b: bigint) => calculate('%', a, b),
  'pow(int)': (a, times: number) => calculate('^', a, times),
  'mod(bigint)'(a, modulus: bigint) {
    if (modulus <= 0n) throw new Fault('the modulus must be positive');
    return ((a % modulus) + modulus) % modulus;
  },
  'gcd(bigint)'(a, b: bigint) {
    while (b !== 0n) [a, b] = [b, a % b];
    return magnitudeOf(a);
  },
  'negate()': (a) => -a,
  'abs()': magnitudeOf,
  'min(bigint)': (a, b: bigint) => (a < b ? a : b),
  'max(bigint)': (a, b: bigint) => (a > b ? a : b),
  'and(bigint)': (a, b: bigint) => a & b,
  'or(bigint)': (a, b: bigint) => a | b,
  'xor(bigint)': (a, b: bigint) => a ^ b,
  'not()': (a) => ~a,
  'shiftLeft(int)': shiftLeft,
  'shiftRight(int)': (a, bits: number) => shiftLeft(a, -bits),
  'testBit(int)': (a, bit: number) => (shiftLeft(a, -bit) & 1n) === 1n,
  'bitLength()': (a) => int(bitLengthOf(a)),
  'toString(int?)': (a, radix?: number) => a.toString(radix),
});

/** Of `java.math.BigDecimal`. */
export const DECIMAL_METHODS = methodTable<Decimal>({
  ...BIG_NUMBER_METHODS,
  'add(decimal)': (a, b: Decimal) => a.add(b),
  'subtract(decimal)': (a, b: Decimal) => a.subtract(b),
  'multiply(decimal)': (a, b: Decimal) => a.multiply(b),
  'divide(decimal, any?, any?)'(a, divisor: Decimal, ...rounding: unknown[]) {
    if (rounding.length === 0) return a.divideExactly(divisor);
    const scale = rounding.length === 2 ? toInt(rounding[0]) : a.scale;
    return a.divide(divisor, scale, roundingModeOf(rounding.at(-1)));
  },
  'remainder(decimal)': (a, divisor: Decimal) => a.remainder(divisor),
  'pow(int)': (a, times: number) => a.pow(times),
  'negate()': (a) => a.negate(),
  'abs()': (a) => (a.signum < 0 ? a.negate() : a),
  'min(decimal)': (a, b: Decimal) => (compare(a, b) <= 0 ? a : b),
  'max(decimal)': (a, b: Decimal) => (compare(a, b) >= 0 ? a : b),
  'scale()': (a) => int(a.scale),
  'precision()': (a) => int(a.precision),
  'unscaledValue()': (a) => a.unscaled,
  'setScale(int, any?)': (a, scale: number, mode: unknown = 'UNNECESSARY') =>
    a.withScale(scale, roundingModeOf(mode)),
  'movePointLeft(int)': (a, places: number) => movePoint(a, -places),
  'movePointRight(int)': movePoint,
  'scaleByPowerOfTen(int)': (a, places: number) => new Decimal(a.unscaled, a.scale - places),
  'stripTrailingZeros()': (a) => a.withoutTrailingZeros(),
  'toPlainString()': (a) => a.toPlainString(),
  'toBigInteger()': (a) => a.toBigInt(),
  'toBigIntegerExact()': (a) => a.withScale(0).unscaled,
  // Unlike `==`, this tells 2.0 from 2.00.
  'equals(any)': (a, b: unknown) => b instanceof Decimal && a.unscaled === b.unscaled && a.scale === b.scale,
});

function castExactly(number: Numeric, kind: 'int' | 'long'): Numeric {
  const result = cast(number, kind);
  if (compare(result, number) === 0) return result;
  throw new Fault(`the number doesn't fit the type ${kind} exactly`);
}

function bitLengthOf(value: bigint): number {
  const bits = value < 0n ? ~value : value;
  return bits === 0n ? 0 : bits.toString(2).length;
}

function shiftLeft(value: bigint, bits: number): bigint {
  checkSize(bitLengthOf(value) + bits);
  return value << BigInt(bits);
}

function movePoint({ unscaled, scale }: Decimal, places: number): Decimal {
  return new Decimal(unscaled, scale - places).withScale(Math.max(0, scale - places));
}

/** A `RoundingMode` is its name. The older constants of `BigDecimal` are numbers. */
function roundingModeOf(given: unknown): RoundingMode {
  const isNumber = isNumeric(given) || (typeof given === 'string' && /^\d$/.test(given));
  const mode = isNumber ? ROUNDING_MODES[toInt(given)] : ROUNDING_MODES.find((each) => each === given);
  if (mode) return mode;
  throw new Fault(`expected a RoundingMode, but got ${describe(given)}`, `use ${ROUNDING_MODES.join(', ')}`);
}
