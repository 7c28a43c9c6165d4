// Text to values, by the rules of Spring's property editors. Each function returns undefined for text that won't do.
import { compileJavaPattern } from './java-pattern.js';

const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

export function parseBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(text.trim().toLowerCase());
}

/** Decimal, or hexadecimal after `0x` or `#`. White space counts for nothing, even between digits. */
export function parseBigInt(text: string): bigint | undefined {
  const match = /^(?:([+-]?)(\d+)|(-?)(?:0x|#)([\da-f]+))$/i.exec(text.replace(/\s/g, ''));
  if (!match) return undefined;
  const [, decimalSign, decimal, hexSign, hex] = match;
  const magnitude = BigInt(decimal ?? `0x${hex}`);
  return (decimalSign ?? hexSign) === '-' ? -magnitude : magnitude;
}

export function fitsInteger(value: number, bits: number | undefined): boolean {
  if (!Number.isSafeInteger(value)) return false;
  return bits === undefined || (value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1));
}

export function parseInteger(text: string, bits: number | undefined): number | undefined {
  const value = Number(parseBigInt(text));
  return fitsInteger(value, bits) ? value : undefined;
}

/** Java's floating-point spellings, and those of integers too, since `number` stands for both. */
export function parseNumber(text: string): number | undefined {
  if (/^\d+$/.test(text)) return Number(text);
  const bare = text.replace(/\s/g, '');
  if (/^[+-]?(NaN|Infinity)$/.test(bare)) return Number(bare);
  const decimal = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i.exec(bare)?.[1];
  return decimal === undefined ? parseInteger(bare, undefined) : Number(decimal);
}

export function parseCharacter(text: string): string | undefined {
  if (/^\\u[\da-f]{4}$/i.test(text)) return String.fromCharCode(Number.parseInt(text.slice(2), 16));
  return text.length === 1 ? text : undefined;
}

/** ISO 8601 only: `Date.parse` would find a date in "pool 1". */
export function parseDate(text: string): Date | undefined {
  const iso = text.trim();
  const day = /^(\d{4}-\d\d-\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/.exec(iso)?.[1];
  const date = new Date(iso);
  if (day === undefined || Number.isNaN(date.getTime())) return undefined;
  // JavaScript reads 30 February as a day in March.
  return new Date(day).toISOString().startsWith(day) ? date : undefined;
}

/** Java writes flags at the start of the pattern, as in `(?i)abc`. */
export function parseRegExp(text: string): RegExp | undefined {
  try {
    return compileJavaPattern(text);
  } catch {
    return undefined;
  }
}

export function splitAtCommas(text: string): string[] {
  return text.trim() === '' ? [] : text.split(',').map((part) => part.trim());
}

/** Java trims control characters too, and keeps a no-break space. */
export function trimAsJava(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charAt(start) <= ' ') start++;
  while (start < end && text.charAt(end - 1) <= ' ') end--;
  return text.slice(start, end);
}
