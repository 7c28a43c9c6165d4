// Java's numbers. A bare JavaScript integer has no known width and counts as a long, so that it doesn't
// overflow unawares; any other bare number is a double, and a bigint is a BigInteger.
import { JavaValue, plain } from '../classes/java-values.js';
import { doubleToString } from '../environment/formats/yaml-scalars.js';
import { bitsOf, checkSize, Decimal } from './java/decimal.js';
import { Fault } from './fault.js';
import type { Arithmetic, NumberKind } from './syntax.js';

/** A number of one of Java's primitive types. */
class TypedNumber extends JavaValue {
  constructor(
    readonly kind: NumberKind,
    /** A bigint for `int` and `long`. */
    readonly value: number | bigint,
  ) {
    super();
  }

  get className(): string {
    return this.kind;
  }

  /** A long that a number can't hold exactly stays a bigint. */
  get plain(): number | bigint {
    const number = Number(this.value);
    if (this.kind === 'float') return shortestFloat(number);
    return this.kind === 'long' && !Number.isSafeInteger(number) ? this.value : number;
  }

  toString(): string {
    return numberText(this);
  }
}

export type Numeric = number | bigint | TypedNumber | Decimal;
type Kind = NumberKind | 'BigInteger' | 'BigDecimal';

const NARROW_TO_WIDE: Kind[] = ['int', 'long', 'BigInteger', 'float', 'double', 'BigDecimal'];
const BITS = { int: 32, long: 64 };

export function isNumeric(value: unknown): value is Numeric {
  if (typeof value === 'number' || typeof value === 'bigint') return true;
  return value instanceof TypedNumber || value instanceof Decimal;
}

export function kindOf(value: Numeric): Kind {
  if (value instanceof TypedNumber) return value.kind;
  if (value instanceof Decimal) return 'BigDecimal';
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
  if (value instanceof Decimal) return value.plain;
  return value instanceof TypedNumber ? value.value : value;
}

export function toDouble(value: Numeric): number {
  return Number(rawOf(value));
}

/** As Spring converts: by the number's text, so that 0.1 is a tenth. */
export function toDecimal(value: Numeric): Decimal {
  return value instanceof Decimal ? value : Decimal.parse(numberText(value));
}

/** Java's cast: an integer wraps round, and a fraction is cut off and stops at the type's ends. */
export function cast(value: Numeric, kind: Kind): Numeric {
  if (kind === 'BigDecimal') return toDecimal(value);
  if (value instanceof Decimal && !isFractional(kind)) return cast(value.toBigInt(), kind);
  const raw = rawOf(value);
  if (kind === 'BigInteger') return BigInt(raw);
  if (isFractional(kind))
    return new TypedNumber(kind, kind === 'float' ? Math.fround(Number(raw)) : Number(raw));
  if (!isFractional(kindOf(value))) return new TypedNumber(kind, BigInt.asIntN(BITS[kind], BigInt(raw)));
  const end = 1n << BigInt(BITS[kind] - 1);
  if (raw >= end || raw < -end) return new TypedNumber(kind, raw > 0 ? end - 1n : -end);
  return new TypedNumber(kind, BigInt(Math.trunc(Number(raw)) || 0));
}

export function calculate(operator: Arithmetic, left: Numeric, right: Numeric): Numeric {
  const kind = widestKind([left, right]);
  if (operator === '^') return power(left, right, kind);
  if (kind === 'BigDecimal') return applyToDecimals(operator, toDecimal(left), toDecimal(right));
  if (isFractional(kind)) {
    return cast(apply(operator, toDouble(cast(left, kind)), toDouble(cast(right, kind))), kind);
  }
  const [a, b] = [BigInt(rawOf(left)), BigInt(rawOf(right))];
  if (b === 0n && (operator === '/' || operator === '%')) throw new Fault('an integer is divided by zero');
  const result = apply(operator, a, b);
  if (kind === 'BigInteger') checkSize(bitsOf(result));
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

function applyToDecimals(operator: Exclude<Arithmetic, '^'>, left: Decimal, right: Decimal): Decimal {
  if (operator === '+') return left.add(right);
  if (operator === '-') return left.subtract(right);
  if (operator === '*') return left.multiply(right);
  if (operator === '%') return left.remainder(right);
  // Spring keeps the larger of the two scales, so 19.00 / 4 is 4.75 and 19 / 4 is 5.
  return left.divide(right, Math.max(left.scale, right.scale), 'HALF_EVEN');
}

function power(base: Numeric, exponent: Numeric, kind: Kind): Numeric {
  if (base instanceof Decimal) return base.pow(toDouble(cast(exponent, 'int')));
  if (typeof base === 'bigint') {
    const times = toDouble(cast(exponent, 'int'));
    if (times < 0) throw new Fault("a BigInteger can't be raised to a negative power");
    checkSize(bitsOf(base) * times);
    return base ** BigInt(times);
  }
  const result = new TypedNumber('double', toDouble(base) ** toDouble(exponent));
  if (isFractional(kind)) return result;
  return cast(result, kind === 'int' && result.value < 2 ** 31 ? 'int' : 'long');
}

/** Negative, zero or positive; or NaN, which fails every comparison. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  const kind = widestKind([left, right]);
  if (kind === 'BigDecimal') return toDecimal(left).subtract(toDecimal(right)).signum;
  const [a, b] = [rawOf(cast(left, kind)), rawOf(cast(right, kind))];
  if (a === b) return 0;
  return Number(a > b) - Number(a < b) || Number.NaN;
}

/** As Java prints it: `1.0`, `1.0E7`. */
export function numberText(value: Numeric): string {
  if (value instanceof Decimal) return value.toString();
  if (!isFractional(kindOf(value))) return String(rawOf(value));
  const number = plain(value) as number;
  return Object.is(number, -0) ? '-0.0' : doubleToString(number);
}

/** The 0.1 that was written, and not the 0.10000000149011612 that a float holds. */
function shortestFloat(float: number): number {
  for (let digits = 1; digits <= 9 && float !== 0; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
  return float;
}
