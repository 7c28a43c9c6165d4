import { checkPattern } from './java-text.js';
import { type Locale, type LocaleName, toLocale } from './locale.js';

const PATTERN = /^((?:'[^']*'|[^#0,.'])*)([#0,]*)(?:\.([#0]*))?(?:E(0+))?((?:'[^']*'|[^#0'])*)$/;
/** What `Intl` takes on every version of Node. */
const MOST_DIGITS = 20;

/** How many digits a pattern asks for, and how they are set out. */
interface Layout {
  readonly leastWhole: number;
  readonly mostWhole: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  /** Zero for no groups. */
  readonly groupSize: number;
  /** Zero for no exponent. */
  readonly exponentDigits: number;
  readonly alwaysHasPoint: boolean;
}

interface Digits {
  readonly whole: string;
  readonly fraction: string;
  readonly exponent?: number;
}

/** Java's number patterns, such as `#,##0.00`, with the locale's symbols from `Intl`. */
export class DecimalFormat {
  readonly #locale: Locale;
  readonly #positive: RegExpExecArray;
  readonly #negative: RegExpExecArray | undefined;
  readonly #layout: Layout;

  constructor(pattern = '#,##0.###', locale?: LocaleName) {
    checkPattern(pattern);
    this.#locale = toLocale(locale);
    const [positive, negative] = pattern.split(/;(?=(?:[^']*'[^']*')*[^']*$)/).map((part) => {
      const parts = PATTERN.exec(part);
      if (!parts) throw new Error(`"${pattern}" is not a number pattern that can be used here`);
      return parts;
    });
    this.#positive = positive!;
    // A negative part that looks like the positive one counts as none.
    const isDistinct = negative?.[0] && (negative[1] !== positive![1] || negative[5] !== positive![5]);
    this.#negative = isDistinct ? negative : undefined;
    this.#layout = layoutOf(this.#positive);
  }

  format(value: number | bigint): string {
    if (Number.isNaN(value)) return 'NaN';
    const symbols = symbolsOf(this.#locale);
    const [, prefix = '', , , , suffix = ''] = (value < 0 && this.#negative) || this.#positive;
    const unquoted = (prefix + suffix).replace(/'[^']*'/g, '');
    const factor = unquoted.includes('%') ? 100 : unquoted.includes('‰') ? 1000 : 1;
    const scaled = typeof value === 'bigint' ? value * BigInt(factor) : value * factor;
    const magnitude = scaled < 0 ? -scaled : scaled;
    const sign = value < 0 && !this.#negative ? symbols.minus : '';
    const number = magnitude === Infinity ? '∞' : this.#write(magnitude, symbols);
    return sign + this.#affix(prefix) + number + this.#affix(suffix);
  }

  #write(magnitude: number | bigint, symbols: Symbols): string {
    const { leastWhole, leastFraction, groupSize, exponentDigits, alwaysHasPoint } = this.#layout;
    const digits = (exponentDigits > 0 ? scientificDigits : plainDigits)(magnitude, this.#layout);
    const fraction = digits.fraction.replace(/0+$/, '').padEnd(leastFraction, '0');
    const whole = digits.whole.replace(/^0+/, '').padStart(leastWhole, '0') || (fraction ? '' : '0');
    const isGrouped = groupSize > 0 && digits.exponent === undefined;
    let text = isGrouped
      ? whole.replace(new RegExp(`\\B(?=(?:\\d{${groupSize}})+$)`, 'g'), symbols.group)
      : whole;
    if (fraction || alwaysHasPoint) text += symbols.decimal + fraction;
    if (digits.exponent !== undefined) {
      const exponent = String(Math.abs(digits.exponent)).padStart(exponentDigits, '0');
      text += `E${digits.exponent < 0 ? symbols.minus : ''}${exponent}`;
    }
    return text.replace(/\d/g, (digit) => symbols.digits[Number(digit)]!);
  }

  #affix(text: string): string {
    return text.replace(/'([^']*)'|¤+/g, (match, quoted?: string) => {
      if (quoted !== undefined) return quoted || "'";
      const currency = currencyOf(this.#locale);
      const parts = new Intl.NumberFormat(this.#locale, { style: 'currency', currency }).formatToParts(0);
      return match.length > 1 ? currency : parts.find(({ type }) => type === 'currency')!.value;
    });
  }
}

function layoutOf([, , grouped = '', written, exponent = '']: RegExpExecArray): Layout {
  const whole = grouped.replaceAll(',', '');
  const fraction = written ?? '';
  // Java reads `#.##` as `0.##`, and `.##` as `.0#`.
  const lacksZero = written !== undefined && !(whole + fraction).includes('0');
  return {
    leastWhole: lacksZero && whole ? 1 : zerosIn(whole),
    mostWhole: whole.length,
    leastFraction: lacksZero && !whole && fraction ? 1 : zerosIn(fraction),
    mostFraction: fraction.length,
    groupSize: grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : 0,
    exponentDigits: exponent.length,
    alwaysHasPoint: written === '',
  };
}

function plainDigits(magnitude: number | bigint, { mostFraction }: Layout): Digits {
  const options = { useGrouping: false, maximumFractionDigits: Math.min(mostFraction, MOST_DIGITS) };
  const [whole = '', fraction = ''] = formatNumber(magnitude, 'en', options).split('.');
  return { whole, fraction };
}

function scientificDigits(magnitude: number | bigint, layout: Layout): Digits {
  const { leastWhole, mostWhole, mostFraction } = layout;
  if (Number(magnitude) === 0) return { whole: '', fraction: '', exponent: 0 };
  const maximumSignificantDigits = Math.min(mostWhole + mostFraction, MOST_DIGITS);
  const text = formatNumber(magnitude, 'en', { notation: 'scientific', maximumSignificantDigits });
  const [mantissa = '', power] = text.replace('.', '').split('E');
  // As in `##0.#E0`, optional digits before the point make the exponent a multiple of their count.
  const isEngineering = mostWhole > 1 && mostWhole > leastWhole;
  const exponent = isEngineering
    ? Math.floor(Number(power) / mostWhole) * mostWhole
    : Number(power) + 1 - leastWhole;
  const point = Number(power) + 1 - exponent;
  return { whole: mantissa.slice(0, point).padEnd(point, '0'), fraction: mantissa.slice(point), exponent };
}

interface Symbols {
  readonly group: string;
  readonly decimal: string;
  readonly minus: string;
  readonly digits: readonly string[];
}

function symbolsOf(locale: Locale): Symbols {
  const parts = new Intl.NumberFormat(locale, { useGrouping: true }).formatToParts(-9876543210.5);
  const all = (wanted: string): string[] =>
    parts.filter(({ type }) => type === wanted).map(({ value }) => value);
  return {
    group: all('group')[0] ?? ',',
    decimal: all('decimal')[0]!,
    minus: all('minusSign')[0]!,
    digits: [...all('integer').join('')].reverse(),
  };
}

/** Java rounds a tie to the even digit, and goes by the exact binary value, in which 0.15 is no tie. */
export function formatNumber(
  value: number | bigint,
  locale: LocaleName,
  options: Intl.NumberFormatOptions,
): string {
  const hasFraction = typeof value === 'number' && !Number.isInteger(value) && Math.abs(value) > 1e-40;
  // oxlint-disable-next-line oxc/number-arg-out-of-range -- the limit has been 100 since ES2018
  const exact = hasFraction && options.style !== 'percent' ? (value.toFixed(80) as `${number}`) : value;
  return new Intl.NumberFormat(locale, { roundingMode: 'halfEven', useGrouping: true, ...options }).format(
    exact,
  );
}

const EURO_COUNTRIES = 'AD AT BE CY DE EE ES FI FR GR HR IE IT LT LU LV MC ME MT NL PT SI SK SM VA';
const SHARED_CURRENCIES = new Map([
  ...EURO_COUNTRIES.split(' ').map((country) => [country, 'EUR'] as const),
  ['LI', 'CHF'],
  ['PR', 'USD'],
]);
/** `Intl` knows no country's currency. Each of these begins with its country's code. */
const OWN_CURRENCIES =
  'AED ARS AUD BRL CAD CHF CLP CNY COP CZK DKK EGP GBP HKD HUF IDR ILS INR ISK JPY KES KRW MXN MYR NGN NOK NZD PEN PHP PKR PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR';

/** `XXX`, shown as `¤`, where the country is missing or unknown. */
export function currencyOf(locale: Locale): string {
  const country = locale.getCountry();
  const own = OWN_CURRENCIES.split(' ').find((currency) => currency.slice(0, 2) === country);
  return own ?? SHARED_CURRENCIES.get(country) ?? 'XXX';
}

function zerosIn(digits: string): number {
  return digits.replace(/[^0]/g, '').length;
}
