import { EOL } from 'node:os';
import { plain } from '../../classes/java-values.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { noteWork } from '../budget.js';
import { itemsOf } from '../collections.js';
import { javaText } from '../values.js';

const SPECIFIER = /%(?:(\d+)\$)?([-+ 0,(]*)(\d+)?(?:\.(\d+))?(.?)/g;
const WIDEST = 10_000;
const LONGEST = 4_000_000;
/** `Intl` is slow: one value takes as long as comparing so many. */
export const FORMATTING_WORK = 1000;

interface Style {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly locale: string;
}

/** As Java's `String.format`, which may be given a locale first. */
export function format(...given: unknown[]): string {
  const locale = given[0] instanceof Intl.Locale ? (given.shift() as Intl.Locale).baseName : 'en-US';
  const [template, ...rest] = given;
  // As in Java, a lone array is taken for the whole list of arguments.
  const args = rest.length === 1 && Array.isArray(rest[0]) ? itemsOf(rest[0]) : rest;
  let next = 0;
  let length = 0;
  return String(template).replace(
    SPECIFIER,
    (specifier, position, flags, width = 0, precision, conversion) => {
      if (conversion === '%') return '%';
      if (conversion === 'n') return EOL;
      const index = position ? Number(position) - 1 : next++;
      if (index >= args.length) throw new Error(`there is no argument for ${specifier}`);
      if (Number(width) > WIDEST)
        throw new BeansError('limit-exceeded', `${specifier} is wider than ${WIDEST}`);
      const style = { flags, width: Number(width), precision: precision && Number(precision), locale };
      const text = convert(args[index], conversion.toLowerCase(), style);
      if (text === undefined) throw new Error(`${specifier} can't format ${javaText(args[index])}`);
      const padded = flags.includes('-') ? text.padEnd(style.width) : text.padStart(style.width);
      length += padded.length;
      if (length > LONGEST)
        throw new BeansError('limit-exceeded', `the text is longer than ${LONGEST} characters`);
      noteWork(FORMATTING_WORK);
      return /[A-Z]/.test(conversion) ? padded.toUpperCase() : padded;
    },
  );
}

function convert(given: unknown, conversion: string, style: Style): string | undefined {
  const value = plain(given);
  if (conversion === 'b') return String(value !== false && value !== null && value !== undefined);
  if (conversion === 's' || value === null) return javaText(given).slice(0, style.precision);
  if (conversion === 'c') return typeof value === 'number' ? String.fromCodePoint(value) : String(value);
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const { flags, precision = 6 } = style;
  const magnitude = value < 0 ? -value : value;
  const decimal = (digits: number): string =>
    new Intl.NumberFormat(style.locale, {
      useGrouping: flags.includes(','),
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    }).format(magnitude);
  if (conversion === 'f') return signed(decimal(precision), value < 0, style);
  if (conversion === 'e') {
    const digits = Number(magnitude).toExponential(precision);
    return signed(digits.replace(/(?<=e[+-])\d$/, '0$&'), value < 0, style);
  }
  if (typeof value === 'number' && !Number.isInteger(value)) return undefined;
  if (conversion === 'd') return signed(decimal(0), value < 0, style);
  if (conversion !== 'x' && conversion !== 'o') return undefined;
  const bits = value < 0 ? BigInt.asUintN(value < -(2 ** 31) ? 64 : 32, BigInt(value)) : value;
  return signed(bits.toString(conversion === 'x' ? 16 : 8), false, style);
}

function signed(digits: string, isNegative: boolean, { flags, width }: Style): string {
  const negative = flags.includes('(') ? ['(', ')'] : ['-'];
  const [before = '', after = ''] = isNegative ? negative : [/[+ ]/.exec(flags)?.[0]];
  const filled = flags.includes('0') ? digits.padStart(width - before.length - after.length, '0') : digits;
  return before + filled + after;
}
