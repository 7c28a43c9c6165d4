// Java's numbers. A bare JavaScript integer has no known width and counts as a long, so that it doesn't
// overflow unawares; any other bare number is a double, and a bigint is a BigInteger.
import { Fault } from './fault.js';
import { checkLimit } from './limits.js';
import type { Arithmetic, NumberKind } from './syntax.js';

/** A number whose Java type is known. It lives only while an expression is evaluated. */
export class TypedNumber {
  constructor(
    readonly kind: NumberKind,
    /** A bigint for `int` and `long`. */
    readonly value: number | bigint,
  ) {}
}

export type Numeric = number | bigint | TypedNumber;
type Kind = NumberKind | 'BigInteger';

const NARROW_TO_WIDE: Kind[] = ['int', 'long', 'BigInteger', 'float', 'double'];
const BITS = { int: 32, long: 64 };

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof TypedNumber;
}

export function kindOf(value: Numeric): Kind {
  if (value instanceof TypedNumber) return value.kind;
  if (typeof value === 'bigint') return 'BigInteger';
  return Number.isSafeInteger(value) ? 'long' : 'double';
}

export function widestKind(values: Numeric[]): Kind {
  return NARROW_TO_WIDE[Math.max(0, ...values.map((value) => NARROW_TO_WIDE.indexOf(kindOf(value))))]!;
}

export function isFractional(kind: Kind): kind is 'float' | 'double' {
  return kind === 'float' || kind === 'double';
}

function rawOf(value: Numeric): number | bigint {
  return value instanceof TypedNumber ? value.value : value;
}

export function toDouble(value: Numeric): number {
  return Number(rawOf(value));
}

/** Java's cast: an integer wraps round, and a fraction is cut off and stops at the type's ends. */
export function cast(value: Numeric, kind: Kind): Numeric {
  const raw = rawOf(value);
  if (kind === 'BigInteger') return BigInt(raw);
  if (isFractional(kind))
    return new TypedNumber(kind, kind === 'float' ? Math.fround(Number(raw)) : Number(raw));
  if (!isFractional(kindOf(value))) return new TypedNumber(kind, BigInt.asIntN(BITS[kind], BigInt(raw)));
  const end = 1n << BigInt(BITS[kind] - 1);
  if (raw >= end || raw < -end) return new TypedNumber(kind, raw > 0 ? end - 1n : -end);
  return new TypedNumber(kind, BigInt(Math.trunc(Number(raw)) || 0));
}

/** What JavaScript code is given. A long that a number can't hold exactly stays a bigint. */
export function plain(value: unknown): unknown {
  if (!(value instanceof TypedNumber)) return value;
  const number = Number(value.value);
  if (value.kind === 'float') return shortestFloat(number);
  return value.kind === 'long' && !Number.isSafeInteger(number) ? value.value : number;
}

export function calculate(operator: Arithmetic, left: Numeric, right: Numeric): Numeric {
  const kind = widestKind([left, right]);
  if (operator === '^') return power(left, right, kind);
  if (isFractional(kind)) {
    return cast(apply(operator, toDouble(cast(left, kind)), toDouble(cast(right, kind))), kind);
  }
  const [a, b] = [BigInt(rawOf(left)), BigInt(rawOf(right))];
  if (b === 0n && (operator === '/' || operator === '%')) throw new Fault('an integer is divided by zero');
  const result = apply(operator, a, b);
  if (kind === 'BigInteger') checkLimit(bitsOf(result), 'bigIntegerBits', "the number's size in bits");
  return cast(result, kind);
}

/** The operators are the same for two numbers and for two bigints, which TypeScript can't express. */
function apply<T extends number | bigint>(operator: Exclude<Arithmetic, '^'>, left: T, right: T): T {
  const [a, b] = [left as number, right as number];
  if (operator === '+') return (a + b) as T;
  if (operator === '-') return (a - b) as T;
  if (operator === '*') return (a * b) as T;
  return (operator === '/' ? a / b : a % b) as T;
}

function power(base: Numeric, exponent: Numeric, kind: Kind): Numeric {
  if (typeof base === 'bigint') {
    const times = toDouble(cast(exponent, 'int'));
    if (times < 0) throw new Fault("a BigInteger can't be raised to a negative power");
    checkLimit(bitsOf(base) * times, 'bigIntegerBits', "the number's size in bits");
    return base ** BigInt(times);
  }
  const result = new TypedNumber('double', toDouble(base) ** toDouble(exponent));
  if (isFractional(kind)) return result;
  return cast(result, kind === 'int' && result.value < 2 ** 31 ? 'int' : 'long');
}

function bitsOf(value: bigint): number {
  return value.toString(16).length * 4;
}

/** Negative, zero or positive; or NaN, which fails every comparison. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  const kind = widestKind([left, right]);
  const [a, b] = [rawOf(cast(left, kind)), rawOf(cast(right, kind))];
  if (a === b) return 0;
  return Number(a > b) - Number(a < b) || Number.NaN;
}

/** As Java prints it: `1.0`, `1.0E7`. */
export function numberText(value: Numeric): string {
  if (!isFractional(kindOf(value))) return String(rawOf(value));
  const number = plain(value) as number;
  if (!Number.isFinite(number)) return String(number);
  if (Object.is(number, -0)) return '-0.0';
  const size = Math.abs(number);
  const isOrdinary = size === 0 || (size >= 1e-3 && size < 1e7);
  const [digits = '', exponent] = (isOrdinary ? String(number) : number.toExponential()).split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}${exponent ? `E${Number(exponent)}` : ''}`;
}

/** The 0.1 that was written, and not the 0.10000000149011612 that a float holds. */
function shortestFloat(float: number): number {
  for (let digits = 1; digits <= 9 && float !== 0; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
  return float;
}
