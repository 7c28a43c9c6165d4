import { noteWork } from '../../expression/budget.js';
import { FORMATTING_WORK } from '../../expression/java/format.js';
import { SimpleDateFormat } from './date-format.js';
import { currencyOf, DecimalFormat, formatNumber } from './decimal-format.js';
import { checkDepth, joinTexts, toJavaString } from './java-text.js';
import { type Locale, type LocaleName, toLocale } from './locale.js';

/** `{index,type,style}` */
interface Place {
  readonly index: number;
  readonly type: string;
  readonly style: string;
}

const TYPES = ['', 'number', 'date', 'time', 'choice'];
const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

/** Java's `MessageFormat`. */
export class MessageFormat {
  readonly #parts: (string | Place)[];
  readonly #locale: Locale;

  constructor(pattern: string, locale?: LocaleName) {
    this.#parts = parsePattern(pattern);
    this.#locale = toLocale(locale);
  }

  static format(pattern: string, ...args: unknown[]): string {
    return new MessageFormat(pattern).format(args.length === 1 && Array.isArray(args[0]) ? args[0] : args);
  }

  format(args: readonly unknown[]): string {
    return joinTexts(this.#parts, '', (part) => (typeof part === 'string' ? part : this.#fill(part, args)));
  }

  #fill({ index, type, style }: Place, args: readonly unknown[]): string {
    if (index >= args.length) return `{${index}}`;
    noteWork(FORMATTING_WORK);
    const value = args[index];
    const locale = this.#locale;
    const isNumber = typeof value === 'number' || typeof value === 'bigint';
    if (value === null || value === undefined) return 'null';
    if (type === '' && value instanceof Date) return formatDate(value, locale, 'short', 'short');
    if (type === '' && !isNumber) return toJavaString(value);
    if (type === 'date' || type === 'time') {
      if (value instanceof Date) return styledDate(value, type, style, locale);
      if (isNumber) return styledDate(new Date(Number(value)), type, style, locale);
    }
    if (!isNumber)
      throw new Error(`{${index},${type}} can't format the ${typeof value} "${toJavaString(value)}"`);
    if (type !== 'choice') return styledNumber(value, style, locale);
    const chosen = choose(style, Number(value));
    return chosen.includes('{') ? new MessageFormat(chosen, locale).format(args) : chosen;
  }
}

/** Outside braces, `''` is a quote, and a single quote turns braces into text until the next one. */
function parsePattern(pattern: string): (string | Place)[] {
  const parts: (string | Place)[] = [];
  let isQuoted = false;
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern.charAt(at);
    if (character === "'" && pattern[at + 1] === "'") parts.push(pattern.charAt(++at));
    else if (character === "'") isQuoted = !isQuoted;
    else if (character !== '{' || isQuoted) parts.push(character);
    else {
      const end = closingBrace(pattern, at);
      parts.push(parsePlace(pattern.slice(at + 1, end)));
      at = end;
    }
  }
  return parts;
}

function closingBrace(pattern: string, start: number): number {
  let depth = 0;
  let isQuoted = false;
  for (let at = start; at < pattern.length; at++) {
    if (pattern[at] === "'") isQuoted = !isQuoted;
    else if (!isQuoted && pattern[at] === '{') checkDepth(++depth, 'the message');
    else if (!isQuoted && pattern[at] === '}' && --depth === 0) return at;
  }
  throw new Error('a "{" is not closed');
}

function parsePlace(text: string): Place {
  const [index = '', written = '', ...style] = text.split(',');
  const type = written.trim().toLowerCase();
  if (!/^\d+$/.test(index)) throw new Error(`{${text}} doesn't begin with the number of an argument`);
  if (!TYPES.includes(type)) throw new Error(`the type in {${text}} is not number, date, time or choice`);
  return { index: Number(index), type, style: style.join(',') };
}

function styledNumber(value: number | bigint, style: string, locale: Locale): string {
  switch (style.trim().toLowerCase()) {
    case '':
      return new DecimalFormat('#,##0.###', locale).format(value);
    case 'integer':
      return new DecimalFormat('#,##0', locale).format(value);
    case 'percent':
      return formatNumber(value, locale, { style: 'percent' });
    case 'currency':
      return formatNumber(value, locale, { style: 'currency', currency: currencyOf(locale) });
    default:
      return new DecimalFormat(style, locale).format(value);
  }
}

function styledDate(date: Date, type: 'date' | 'time', style: string, locale: Locale): string {
  const named = DATE_STYLES.find((name) => name === (style.trim().toLowerCase() || 'medium'));
  if (!named) return new SimpleDateFormat(style, locale).format(date);
  return type === 'date'
    ? formatDate(date, locale, named, undefined)
    : formatDate(date, locale, undefined, named);
}

type DateStyle = (typeof DATE_STYLES)[number] | undefined;

function formatDate(date: Date, locale: Locale, dateStyle: DateStyle, timeStyle: DateStyle): string {
  return new Intl.DateTimeFormat(locale, { dateStyle, timeStyle }).format(date);
}

/** Of `0#none|1#one|1<many`, the last choice whose limit the value reaches, or else the first. */
function choose(style: string, value: number): string {
  const choices = (style.match(/(?:'[^']*'|[^|])+/g) ?? ['']).map((choice) => {
    const [, written = '', relation, text = ''] = /^([^#<≤]+)([#<≤])(.*)$/s.exec(choice) ?? [];
    const limit = Number(written.replace('∞', 'Infinity'));
    if (!relation || Number.isNaN(limit)) throw new Error(`the choice "${choice}" is not of the form 1#text`);
    return { text, isReached: relation === '<' ? value > limit : value >= limit };
  });
  const { text } = choices.findLast(({ isReached }) => isReached) ?? choices[0]!;
  return text.replace(/''?/g, (quotes) => quotes.slice(1));
}
