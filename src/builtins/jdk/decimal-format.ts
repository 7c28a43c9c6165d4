import { checkPattern } from './java-text.js';
import { type Locale, type LocaleName, toLocale } from './locale.js';

const PATTERN = /^((?:'[^']*'|[^#0,.'])*)([#0,]*)(?:\.([#0]*))?(?:E(0+))?((?:'[^']*'|[^#0'])*)$/;

/** Java's number patterns, such as `#,##0.00`, through `Intl`. */
export class DecimalFormat {
  readonly #locale: Locale;
  readonly #positive: RegExpExecArray;
  readonly #negative: RegExpExecArray | undefined;

  constructor(pattern = '#,##0.###', locale?: LocaleName) {
    checkPattern(pattern);
    this.#locale = toLocale(locale);
    const [positive, negative] = pattern.split(/;(?=(?:[^']*'[^']*')*[^']*$)/).map((part) => {
      const parts = PATTERN.exec(part);
      if (!parts || parts[4]) throw new Error(`"${pattern}" is not a number pattern that can be used here`);
      return parts;
    });
    this.#positive = positive!;
    this.#negative = negative;
  }

  format(value: number | bigint): string {
    const [, , whole = '', fraction = ''] = this.#positive;
    const [, prefix = '', , , , suffix = ''] = (value < 0 && this.#negative) || this.#positive;
    const isPercentage = (prefix + suffix).replace(/'[^']*'/g, '').includes('%');
    const scaled = isPercentage ? Number(value) * 100 : value;
    const digits = formatNumber(scaled, this.#locale, {
      useGrouping: whole.includes(','),
      minimumIntegerDigits: Math.max(1, zerosIn(whole)),
      minimumFractionDigits: zerosIn(fraction),
      maximumFractionDigits: fraction.length,
      signDisplay: 'never',
    });
    const dropsZero = zerosIn(whole) === 0 && zerosIn(fraction) > 0;
    const sign = value < 0 && !this.#negative ? '-' : '';
    return sign + this.#affix(prefix) + (dropsZero ? digits.replace(/^0/, '') : digits) + this.#affix(suffix);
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

/** Java rounds a tie to the even digit, and goes by the exact binary value, in which 0.15 is no tie. */
export function formatNumber(
  value: number | bigint,
  locale: Locale,
  options: Intl.NumberFormatOptions,
): string {
  const hasFraction = typeof value === 'number' && !Number.isInteger(value);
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
