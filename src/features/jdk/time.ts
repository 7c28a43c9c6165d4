import type { ClassRegistry } from '../../classes/class-registry.js';
import { parseDate } from '../../classes/literals.js';
import { instantAt } from '../../expression/java/date-methods.js';
import { each, gives } from '../support/shapes.js';
import { standIn, staticsOnly } from './stand-in.js';
import { ZoneId } from './time-zone.js';

/** Each unit's length in nanoseconds, and what follows `to` and `of` in the names of methods. */
const UNITS = [
  { name: 'NANOSECONDS', word: 'Nanos', nanos: 1n },
  { name: 'MICROSECONDS', word: 'Micros', nanos: 1000n },
  { name: 'MILLISECONDS', word: 'Millis', nanos: 1_000_000n },
  { name: 'SECONDS', word: 'Seconds', nanos: 1_000_000_000n },
  { name: 'MINUTES', word: 'Minutes', nanos: 60_000_000_000n },
  { name: 'HOURS', word: 'Hours', nanos: 3_600_000_000_000n },
  { name: 'DAYS', word: 'Days', nanos: 86_400_000_000_000n },
];
const SECOND = 1_000_000_000n;
const ISO_DURATION =
  /^([-+]?)P(?=.)(?:([-+]?\d+)D)?(?:T(?=.)(?:([-+]?\d+)H)?(?:([-+]?\d+)M)?(?:([-+]?)(\d+)(?:[.,](\d{0,9}))?S)?)?$/i;

class TimeUnit {
  readonly #unit: (typeof UNITS)[number];

  constructor(unit: (typeof UNITS)[number]) {
    this.#unit = unit;
    for (const { word, nanos } of UNITS) {
      const value = (amount: number): number => Number((BigInt(amount) * unit.nanos) / nanos);
      Object.defineProperty(this, `to${word}`, { value });
    }
  }

  convert(amount: number, from: TimeUnit): number {
    return Number((BigInt(amount) * from.#unit.nanos) / this.#unit.nanos);
  }

  name(): string {
    return this.#unit.name;
  }

  ordinal(): number {
    return UNITS.indexOf(this.#unit);
  }

  toString(): string {
    return this.name();
  }
}

class Duration {
  static readonly ZERO = new Duration(0n);
  readonly #nanos: bigint;

  /** Takes ISO 8601 text, such as `PT30S`, or nanoseconds. */
  constructor(length: string | bigint) {
    const total = (this.#nanos = typeof length === 'string' ? parseDuration(length) : length);
    for (const { word, nanos } of UNITS) {
      Object.defineProperty(this, `to${word}`, { value: () => Number(total / nanos) });
    }
  }

  static parse(text: string): Duration {
    return new Duration(text);
  }

  getSeconds(): number {
    return Math.floor(this.valueOf() / 1000);
  }

  plus(other: Duration): Duration {
    return new Duration(this.#nanos + other.#nanos);
  }

  minus(other: Duration): Duration {
    return new Duration(this.#nanos - other.#nanos);
  }

  multipliedBy(factor: number): Duration {
    return new Duration(this.#nanos * BigInt(factor));
  }

  /** Milliseconds, so that it can be handed to a timer. */
  valueOf(): number {
    return Number(this.#nanos) / 1e6;
  }

  toString(): string {
    const seconds = this.#nanos / SECOND;
    const rest = (Number(this.#nanos % (60n * SECOND)) / 1e9).toFixed(9).replace(/\.?0+$/, '');
    const parts = [`${seconds / 3600n}H`, `${(seconds / 60n) % 60n}M`, `${rest}S`];
    return `PT${parts.filter((part) => !/^0[HMS]/.test(part)).join('') || '0S'}`;
  }
}

function parseDuration(text: string): bigint {
  const match = ISO_DURATION.exec(text.trim());
  if (!match) throw new Error(`"${text}" is not a duration such as PT30S`);
  const [, sign, days = 0, hours = 0, minutes = 0, secondsSign = '', seconds = '0', fraction = ''] = match;
  const wholeMinutes = (BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes);
  const nanos = wholeMinutes * 60n * SECOND + BigInt(secondsSign + seconds + fraction.padEnd(9, '0'));
  return sign === '-' ? -nanos : nanos;
}

class Clock {
  readonly #zone: ZoneId;
  readonly #now: () => number;

  constructor(zone: ZoneId, now = () => Date.now()) {
    this.#zone = zone;
    this.#now = now;
  }

  static systemUTC = (): Clock => new Clock(new ZoneId('UTC'));
  static systemDefaultZone = (): Clock => new Clock(new ZoneId());
  static system = (zone: ZoneId): Clock => new Clock(zone);
  static fixed = (instant: Date, zone: ZoneId): Clock => new Clock(zone, () => instant.getTime());

  millis(): number {
    return this.#now();
  }

  instant(): Date {
    return instantAt(this.#now());
  }

  getZone(): ZoneId {
    return this.#zone;
  }
}

export function registerTime(classes: ClassRegistry): void {
  registerLengths(classes);
  const makeDate = (millis = Date.now()): Date => new Date(millis);
  classes.register(
    'java.util.Date',
    standIn('Date', Date, makeDate, { from: (instant: Date) => new Date(instant) }),
    { params: { 'date?': 'int' }, methods: { from: gives('Date', { instant: 'Date' }) } },
  );
  const instants = {
    now: () => instantAt(Date.now()),
    ofEpochMilli: instantAt,
    ofEpochSecond: (seconds: number) => instantAt(seconds * 1000),
    parse(text: string): Date {
      const date = parseDate(text);
      if (!date) throw new Error(`"${text}" is not an instant such as 2024-01-31T09:30:00Z`);
      return instantAt(date.getTime());
    },
  };
  classes.register('java.time.Instant', staticsOnly('Instant', Date, instants), {
    methods: {
      now: gives('Date'),
      parse: gives('Date', { text: 'string' }),
      ...each('ofEpochMilli ofEpochSecond', gives('Date', { amount: 'int' })),
    },
  });
  const zone = 'java.time.ZoneId';
  classes.register(zone, ZoneId, {
    params: { id: 'string' },
    methods: {
      of: gives(zone, { id: 'string' }),
      getTimeZone: gives(zone, { id: 'unknown' }),
      ofHours: gives(zone, { hours: 'int' }),
      ofHoursMinutes: gives(zone, { hours: 'int', minutes: 'int' }),
      ofTotalSeconds: gives(zone, { totalSeconds: 'int' }),
      ...each('systemDefault getDefault', gives(zone)),
    },
  });
  classes.register('java.util.TimeZone', ZoneId).register('java.time.ZoneOffset', ZoneId);
  classes.register('java.time.Clock', Clock, {
    params: { zone },
    methods: {
      ...each('systemUTC systemDefaultZone', gives('java.time.Clock')),
      system: gives('java.time.Clock', { zone }),
      fixed: gives('java.time.Clock', { fixedInstant: 'Date', zone }),
      millis: gives('int'),
    },
  });
}

function registerLengths(classes: ClassRegistry): void {
  const [unit, duration] = ['java.util.concurrent.TimeUnit', 'java.time.Duration'];
  const prefixed = (prefix: string): string => UNITS.map(({ word }) => prefix + word).join(' ');
  const units = UNITS.map((each) => new TimeUnit(each));
  Object.assign(TimeUnit, Object.fromEntries(units.map((each) => [each.name(), each])), {
    values: () => [...units],
    // The parameter's type has turned the name into the constant.
    valueOf: (constant: TimeUnit) => constant,
  });
  classes.register(unit, TimeUnit, {
    methods: {
      ...each(prefixed('to'), gives('int', { duration: 'int' })),
      convert: gives('int', { sourceDuration: 'int', sourceUnit: unit }),
      valueOf: gives(unit, { name: unit }),
      ordinal: gives('int'),
    },
  });
  for (const { word, nanos } of UNITS) {
    Object.assign(Duration, { [`of${word}`]: (amount: number) => new Duration(BigInt(amount) * nanos) });
  }
  classes.register(duration, Duration, {
    params: { text: 'string' },
    methods: {
      ...each(`${prefixed('of')} multipliedBy`, gives(duration, { amount: 'int' })),
      ...each(`${prefixed('to')} getSeconds`, gives('int')),
      ...each('plus minus', gives(duration, { duration })),
      parse: gives(duration, { text: 'string' }),
    },
  });
}
