import { BeansError } from '../../diagnostics/beans-error.js';

/** `+8`, `-0330`, `GMT+8:00` or `UTC+08:00:30`. `Intl` takes none of these on every version of Node. */
const OFFSET = /^(GMT|UTC?|)([+-])(\d\d?)(?::?([0-5]\d)(?::?([0-5]\d))?)?$/;
const WITHOUT_OFFSET = new Set(['Z', 'UT', 'UTC', 'GMT']);
const LARGEST_HOUR = 23;

/** Stands for `ZoneId`, `ZoneOffset` and `TimeZone`: a region, such as `Europe/Paris`, or a fixed offset. */
export class ZoneId {
  readonly #id: string;
  /** In milliseconds east of Greenwich. A region has none. */
  readonly #fixedOffset: number | undefined;

  /** Without an id, the zone of the process. */
  constructor(id: string = new Intl.DateTimeFormat().resolvedOptions().timeZone) {
    const [, prefix = '', sign, hours = '0', minutes = '0', seconds = '0'] = OFFSET.exec(id) ?? [];
    if (sign && Number(hours) <= LARGEST_HOUR) {
      const length = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
      this.#fixedOffset = sign === '-' ? 0 - length : length;
      this.#id = length === 0 ? prefix || 'Z' : prefix + offsetId(this.#fixedOffset);
    } else {
      // The first use of Intl takes 30 ms, which the constant UTC mustn't cost every start.
      if (WITHOUT_OFFSET.has(id)) this.#fixedOffset = 0;
      else checkRegion(id);
      this.#id = id;
    }
  }

  static readonly UTC = new ZoneId('UTC');
  static of = (id: string): ZoneId => new ZoneId(id);
  static systemDefault = (): ZoneId => new ZoneId();
  static getDefault = ZoneId.systemDefault;
  static ofTotalSeconds = (seconds: number): ZoneId => new ZoneId(offsetId(seconds * 1000));
  static ofHours = (hours: number): ZoneId => ZoneId.ofTotalSeconds(hours * 3600);
  static ofHoursMinutes = (hours: number, minutes: number): ZoneId =>
    ZoneId.ofTotalSeconds(hours * 3600 + minutes * 60);

  /** A `TimeZone` writes every offset after `GMT`. */
  static getTimeZone(zone: string | ZoneId): ZoneId {
    const id = String(zone);
    const [, prefix] = OFFSET.exec(id) ?? [];
    if (prefix === undefined || prefix === 'GMT') return new ZoneId(id === 'Z' ? 'UTC' : id);
    const afterGmt = `GMT${id.slice(prefix.length)}`;
    if (typeof zone !== 'string') return new ZoneId(afterGmt);
    const summary = `Java's TimeZone doesn't know "${id}", and takes GMT in its place`;
    throw new BeansError('conversion-failed', summary, { hint: `write "${afterGmt}", or "GMT"` });
  }

  /** In milliseconds east of Greenwich, at a time in milliseconds since 1970. */
  getOffset(time: number): number {
    if (this.#fixedOffset !== undefined) return this.#fixedOffset;
    const text = new Date(time).toLocaleString('en', { timeZone: this.#id, timeZoneName: 'longOffset' });
    const [, sign, hours = 0, minutes = 0] = /GMT(\D)(\d\d):(\d\d)/.exec(text) ?? [];
    const length = (Number(hours) * 60 + Number(minutes)) * 60_000;
    return sign === '+' ? length : 0 - length;
  }

  /** Whether it is an offset, which can't be given to `Intl` by its id. */
  isOffset(): boolean {
    return this.#fixedOffset !== undefined && this.#id !== 'UTC';
  }

  getTotalSeconds(): number {
    if (this.#fixedOffset === undefined) throw new Error(`${this.#id} is a region, and no offset`);
    return this.#fixedOffset / 1000;
  }

  toZoneId(): ZoneId {
    return this;
  }

  getId(): string {
    return this.#id;
  }

  getID(): string {
    return this.#id;
  }

  toString(): string {
    return this.#id;
  }
}

/** `+05:30`, with seconds only if there are any. */
export function offsetId(offset: number): string {
  const time = new Date(Math.abs(offset)).toISOString().slice(11, 19);
  return (offset < 0 ? '-' : '+') + time.replace(/:00$/, '');
}

function checkRegion(timeZone: string): void {
  try {
    Intl.DateTimeFormat('en', { timeZone });
  } catch (cause) {
    const hint = 'use a name such as "Europe/Paris" or "UTC", or an offset such as "GMT+8"';
    throw new BeansError('conversion-failed', `there is no time zone "${timeZone}"`, { hint, cause });
  }
}
