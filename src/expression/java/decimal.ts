import { JavaValue } from '../../classes/java-values.js';
import { Fault } from '../fault.js';
import { checkLimit } from '../limits.js';

/** In the order of `BigDecimal`'s constants `ROUND_UP` to `ROUND_UNNECESSARY`. */
export const ROUNDING_MODES = [
  'UP',
  'DOWN',
  'CEILING',
  'FLOOR',
  'HALF_UP',
  'HALF_DOWN',
  'HALF_EVEN',
  'UNNECESSARY',
] as const;
export type RoundingMode = (typeof ROUNDING_MODES)[number];

const BITS_PER_DIGIT = Math.log2(10);

/** Java's `BigDecimal`: exactly `unscaled` divided by ten to the power of `scale`. */
export class Decimal extends JavaValue {
  constructor(
    readonly unscaled: bigint,
    readonly scale = 0,
  ) {
    super();
    checkSize(bitsOf(unscaled) + Math.abs(scale) * BITS_PER_DIGIT);
  }

  static parse(text: string): Decimal {
    checkSize(text.length * BITS_PER_DIGIT);
    const [, whole, fraction = '', exponent = 0] =
      /^(?=[+-]?\.?\d)([+-]?\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
    if (whole === undefined) throw new Fault(`"${text}" is not a decimal number`);
    return new Decimal(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  /** All the digits of a binary fraction, as `new BigDecimal(0.1)` has them. */
  static exactly(number: number): Decimal {
    if (!Number.isFinite(number)) throw new Fault(`${number} is not a decimal number`);
    let scale = 0;
    let whole = number;
    for (; !Number.isInteger(whole); scale++) whole *= 2;
    return new Decimal(BigInt(whole) * 5n ** BigInt(scale), scale);
  }

  get className(): string {
    return 'BigDecimal';
  }

  get plain(): number {
    return Number(`${this.unscaled}e${-this.scale}`);
  }

  get precision(): number {
    return String(magnitudeOf(this.unscaled)).length;
  }

  get signum(): number {
    return Number(this.unscaled > 0n) - Number(this.unscaled < 0n);
  }

  negate(): Decimal {
    return new Decimal(-this.unscaled, this.scale);
  }

  add(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.withScale(scale).unscaled + other.withScale(scale).unscaled, scale);
  }

  subtract(other: Decimal): Decimal {
    return this.add(other.negate());
  }

  multiply(other: Decimal): Decimal {
    return new Decimal(this.unscaled * other.unscaled, this.scale + other.scale);
  }

  divide(divisor: Decimal, scale: number, mode: RoundingMode): Decimal {
    if (divisor.unscaled === 0n) throw new Fault('a BigDecimal is divided by zero');
    const shift = scale - this.scale + divisor.scale;
    checkSize(Math.abs(shift) * BITS_PER_DIGIT);
    const numerator = this.unscaled * 10n ** BigInt(Math.max(shift, 0));
    const denominator = divisor.unscaled * 10n ** BigInt(Math.max(-shift, 0));
    return new Decimal(roundedQuotient(numerator, denominator, mode), scale);
  }

  /** Fails if the quotient's digits never end. */
  divideExactly(divisor: Decimal): Decimal {
    const preferred = this.scale - divisor.scale;
    // Each factor of two or five in the divisor takes one more digit, at the most.
    const quotient = this.divide(divisor, preferred + bitsOf(divisor.unscaled), 'UNNECESSARY');
    return quotient.withoutTrailingZeros(preferred);
  }

  remainder(divisor: Decimal): Decimal {
    const preferred = this.scale - divisor.scale;
    const whole = this.divide(divisor, 0, 'DOWN');
    const times = preferred < 0 ? whole.withoutTrailingZeros(preferred) : whole.withScale(preferred);
    return this.subtract(times.multiply(divisor));
  }

  pow(times: number): Decimal {
    if (times < 0) throw new Fault("a BigDecimal can't be raised to a negative power");
    checkSize(bitsOf(this.unscaled) * times);
    return new Decimal(this.unscaled ** BigInt(times), this.scale * times);
  }

  withScale(scale: number, mode: RoundingMode = 'UNNECESSARY'): Decimal {
    return scale === this.scale ? this : this.divide(new Decimal(1n), scale, mode);
  }

  withoutTrailingZeros(leastScale = -Infinity): Decimal {
    if (this.unscaled === 0n) return new Decimal(0n, Number.isFinite(leastScale) ? leastScale : 0);
    const digits = [...String(this.unscaled)];
    const zeros = digits.length - 1 - digits.findLastIndex((digit) => digit !== '0');
    return this.withScale(Math.max(leastScale, this.scale - zeros));
  }

  toBigInt(): bigint {
    return this.withScale(0, 'DOWN').unscaled;
  }

  toPlainString(): string {
    if (this.scale <= 0) return String(this.toBigInt());
    const digits = String(magnitudeOf(this.unscaled)).padStart(this.scale + 1, '0');
    return `${this.signum < 0 ? '-' : ''}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  toString(): string {
    const exponent = this.precision - 1 - this.scale;
    if (this.scale >= 0 && exponent >= -6) return this.toPlainString();
    const mantissa = new Decimal(this.unscaled, this.precision - 1).toPlainString();
    return `${mantissa}E${exponent > 0 ? '+' : ''}${exponent}`;
  }
}

function roundedQuotient(numerator: bigint, denominator: bigint, mode: RoundingMode): bigint {
  const quotient = numerator / denominator;
  const remainder = numerator % denominator;
  if (remainder === 0n) return quotient;
  if (mode === 'UNNECESSARY') throw new Fault('the result is not exact', 'give a scale and a RoundingMode');
  const isNegative = numerator < 0n !== denominator < 0n;
  const pastHalf = 2n * magnitudeOf(remainder) - magnitudeOf(denominator);
  const goesAwayFromZero = {
    UP: true,
    DOWN: false,
    CEILING: !isNegative,
    FLOOR: isNegative,
    HALF_UP: pastHalf >= 0n,
    HALF_DOWN: pastHalf > 0n,
    HALF_EVEN: pastHalf > 0n || (pastHalf === 0n && quotient % 2n !== 0n),
  }[mode];
  return goesAwayFromZero ? quotient + (isNegative ? -1n : 1n) : quotient;
}

export function magnitudeOf(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Rounded up to a multiple of four. */
export function bitsOf(value: bigint): number {
  return value.toString(16).length * 4;
}

export function checkSize(bits: number): void {
  checkLimit(bits, 'bigIntegerBits', "the number's size in bits");
}
