import { checkPattern } from './java-text.js';
import { type Locale, type LocaleName, toLocale } from './locale.js';
import { offsetId, ZoneId } from './time-zone.js';

const TOKEN = /'((?:[^']|'')*)'|([a-zA-Z])\2*|[^a-zA-Z']+|'/g;
const NUMERIC_FIELDS = 'yMdHmsS';
const LETTERS = `${NUMERIC_FIELDS}LhkKEuDaGzZX`;
const DAY = 86_400_000;

type Token = { readonly literal: string } | { readonly letter: string; readonly count: number };

/** Java's date patterns, such as `yyyy-MM-dd`, through `Intl`. */
export class SimpleDateFormat {
  readonly #pattern: string;
  readonly #tokens: Token[];
  readonly #locale: Locale;
  #timeZone: ZoneId | undefined;
  #lenient = true;

  constructor(pattern: string, locale?: LocaleName) {
    checkPattern(pattern);
    this.#pattern = pattern;
    this.#locale = toLocale(locale);
    this.#tokens = [...pattern.matchAll(TOKEN)].map(([text, quoted, letter]) => {
      if (text === "'") throw new Error(`a quote in "${pattern}" is not closed`);
      if (!letter) return { literal: quoted === undefined ? text : quoted.replaceAll("''", "'") || "'" };
      if (LETTERS.includes(letter)) return { letter, count: text.length };
      throw new Error(`"${letter}" in "${pattern}" is not one of the pattern letters ${LETTERS}`);
    });
  }

  setTimeZone(timeZone: { toString(): string }): void {
    this.#timeZone = new ZoneId(String(timeZone));
  }

  setLenient(lenient: boolean): void {
    this.#lenient = lenient;
  }

  toPattern(): string {
    return this.#pattern;
  }

  format(given: Date | number): string {
    const date = new Date(given);
    const wall = new Date(date.getTime() + this.#offsetAt(date));
    return this.#tokens
      .map((token) =>
        'literal' in token ? token.literal : this.#field(token.letter, token.count, date, wall),
      )
      .join('');
  }

  /** Reads numeric fields only. */
  parse(text: string): Date {
    const fields = new Map<string, number>();
    let rest = text;
    for (const [index, token] of this.#tokens.entries()) {
      const expected = 'literal' in token ? token.literal : this.#digitsFor(token, index).exec(rest)?.[0];
      if (!expected || !rest.startsWith(expected))
        throw new Error(`"${text}" doesn't fit "${this.#pattern}"`);
      rest = rest.slice(expected.length);
      if ('literal' in token) continue;
      const isShortYear = token.letter === 'y' && token.count <= 2 && expected.length === 2;
      fields.set(token.letter, isShortYear ? fullYear(Number(expected)) : Number(expected));
    }
    const [year = 1970, month = 1, day = 1, ...time] = [...NUMERIC_FIELDS].map((letter) =>
      fields.get(letter),
    );
    const wall = new Date(Date.UTC(year, month - 1, day, ...time.map((value) => value ?? 0)));
    const overflows = [...fields].some(([letter, value]) => numberOf(letter, wall) !== value);
    if (overflows && !this.#lenient) throw new Error(`"${text}" is no date`);
    const guess = new Date(wall.getTime() - this.#offsetAt(wall));
    return new Date(wall.getTime() - this.#offsetAt(guess));
  }

  /** A field takes as many digits as there are, unless another follows it at once. */
  #digitsFor({ letter, count }: { letter: string; count: number }, index: number): RegExp {
    if (!NUMERIC_FIELDS.includes(letter) || (letter === 'M' && count > 2)) {
      throw new Error(`"${letter.repeat(count)}" in "${this.#pattern}" can be formatted, but not parsed`);
    }
    return 'letter' in (this.#tokens[index + 1] ?? {}) ? new RegExp(`^\\d{${count}}`) : /^\d+/;
  }

  #field(letter: string, count: number, date: Date, wall: Date): string {
    const length = count >= 4 ? 'long' : 'short';
    if ('ML'.includes(letter) && count >= 3) return this.#monthName(wall, length, letter === 'L');
    if (letter === 'E') return this.#name(wall, 'weekday', { weekday: length, day: 'numeric' });
    if (letter === 'a') return this.#name(wall, 'dayPeriod', { hour: 'numeric', hour12: true });
    if (letter === 'G') return this.#name(wall, 'era', { era: length });
    if (letter === 'z') {
      if (this.#timeZone?.isOffset()) return ZoneId.getTimeZone(this.#timeZone).getId();
      return this.#name(date, 'timeZoneName', { timeZoneName: length, timeZone: this.#timeZone?.getId() });
    }
    if (letter === 'Z' || letter === 'X') return offsetText(this.#offsetAt(date), letter, count);
    const value = letter === 'y' && count === 2 ? wall.getUTCFullYear() % 100 : numberOf(letter, wall);
    return String(value).padStart(count, '0');
  }

  /** Some languages inflect a month's name beside other fields. Beside a day, `Intl` may give its number instead. */
  #monthName(wall: Date, month: 'long' | 'short', standsAlone: boolean): string {
    const isInflected = !standsAlone && this.#tokens.filter((token) => 'letter' in token).length > 1;
    const inflected = isInflected ? this.#name(wall, 'month', { month, day: 'numeric' }) : '';
    return /\p{L}/u.test(inflected) ? inflected : this.#formatter({ month }).format(wall);
  }

  #name(date: Date, part: string, options: Intl.DateTimeFormatOptions): string {
    return this.#formatter(options)
      .formatToParts(date)
      .find(({ type }) => type === part)!.value;
  }

  #formatter(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    return new Intl.DateTimeFormat(this.#locale, { calendar: 'gregory', timeZone: 'UTC', ...options });
  }

  #offsetAt(date: Date): number {
    return this.#timeZone?.getOffset(date.getTime()) ?? -Math.trunc(date.getTimezoneOffset()) * 60_000;
  }
}

/** `wall` is shifted so that its UTC fields are the local ones. */
function numberOf(letter: string, wall: Date): number | undefined {
  const hour = wall.getUTCHours();
  return {
    y: wall.getUTCFullYear(),
    M: wall.getUTCMonth() + 1,
    L: wall.getUTCMonth() + 1,
    d: wall.getUTCDate(),
    D: Math.floor((wall.getTime() - Date.UTC(wall.getUTCFullYear(), 0, 0)) / DAY),
    u: wall.getUTCDay() || 7,
    H: hour,
    k: hour || 24,
    K: hour % 12,
    h: hour % 12 || 12,
    m: wall.getUTCMinutes(),
    s: wall.getUTCSeconds(),
    S: wall.getUTCMilliseconds(),
  }[letter];
}

function offsetText(offset: number, letter: string, count: number): string {
  if (letter === 'X' && offset === 0) return 'Z';
  const time = offsetId(offset).slice(0, 6);
  if (letter === 'Z' || count === 2) return time.replace(':', '');
  return count === 1 ? time.slice(0, 3) : time;
}

/** Java takes two digits for a year at most 20 years ahead. */
function fullYear(digits: number): number {
  const latest = new Date().getFullYear() + 20;
  return latest - ((latest - digits) % 100);
}
