// Reads a pool's properties and its jdbc: URL. It opens no file and no connection, so the validator uses it too.
import { entriesIn } from '../../classes/members.js';
import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { type Meaning, POOL_PROPERTIES } from './pool-properties.js';
import type { Dialect } from './sql-text.js';

/** A property of the bean, or a parameter for its driver. */
export interface Setting {
  readonly name: string;
  readonly value: unknown;
  readonly location: SourceLocation | undefined;
}

const DIALECTS = new Map<string, Dialect>([
  ['postgresql', 'postgresql'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
  ['sqlite', 'sqlite'],
]);

/** `h2` for `jdbc:h2:mem:shop`. */
export function schemeOf(url: string): string | undefined {
  return /^jdbc:([\w-]+):/.exec(url.trim())?.[1];
}

export function isKnownDatabase(scheme: string): boolean {
  return DIALECTS.has(scheme.toLowerCase());
}

export function driverPackageFor(scheme: string): string | undefined {
  const dialect = DIALECTS.get(scheme.toLowerCase());
  return dialect && DRIVER_PACKAGES[dialect];
}

const ABOUT_ENCRYPTION = /ssl|tls|trust|cert|keystore|gssenc|channelbinding|encrypt|cipher/i;

/** Whoever opens the pool takes the settings that its driver has. `refuseRest` tells of the others. */
export class PoolSettings {
  readonly dialect: Dialect;
  /** What follows `jdbc:postgresql:`, without the parameters. */
  readonly address: string;
  readonly urlLocation: SourceLocation | undefined;
  readonly #properties = new Map<string, Setting>();
  /** By their names in lower case. */
  readonly #parameters = new Map<string, Setting>();

  constructor(
    settings: readonly Setting[],
    readonly warn: Report,
  ) {
    for (const setting of settings) {
      const meaning = POOL_PROPERTIES.get(setting.name)?.meaning;
      if (meaning === 'driverProperties') this.#addDriverProperties(setting);
      else this.#properties.set(meaning ?? setting.name, setting);
    }
    const url = this.#url();
    const [, scheme = '', address = '', query = ''] =
      /^jdbc:(\w+):([^?]*)\??(.*)$/s.exec(String(url.value).trim()) ?? [];
    const dialect = DIALECTS.get(scheme.toLowerCase());
    if (!dialect) throw unknownDatabase(scheme, url.location);
    this.dialect = dialect;
    this.address = address;
    this.urlLocation = url.location;
    for (const pair of query.split('&').filter(Boolean)) {
      const [name = '', ...value] = pair.split('=');
      this.#parameters.set(name.toLowerCase(), {
        name,
        value: decoded(value.join('=')),
        location: url.location,
      });
    }
  }

  take(meaning: Meaning): Setting | undefined {
    const setting = this.#properties.get(meaning);
    this.#properties.delete(meaning);
    return setting;
  }

  text(meaning: Meaning): string | undefined {
    const value = this.take(meaning)?.value;
    return value === undefined || value === null || value === '' ? undefined : String(value);
  }

  /** In milliseconds, if it is a time. Java's pools take zero and less for "no limit". */
  number(meaning: Meaning): number | undefined {
    const setting = this.take(meaning);
    return setting && Number(setting.value) * POOL_PROPERTIES.get(setting.name)!.unit;
  }

  parameter(...names: string[]): Setting | undefined {
    const found = names.map((name) => this.#parameters.get(name.toLowerCase()));
    for (const name of names) this.#parameters.delete(name.toLowerCase());
    return found.find(Boolean);
  }

  parameterText(...names: string[]): string | undefined {
    const setting = this.parameter(...names);
    return setting && String(setting.value);
  }

  /** A setting about encryption is an error, since the connection would be less safe than its author believes. */
  refuseRest(): void {
    for (const setting of [...this.#properties.values(), ...this.#parameters.values()]) this.ignore(setting);
  }

  ignore({ name, location }: Setting): void {
    const summary = `"${name}" has no counterpart in ${DRIVER_PACKAGES[this.dialect]}`;
    if (!ABOUT_ENCRYPTION.test(name))
      return this.warn(
        new BeansError('ignored-setting', `${summary}, and has no effect`, { location, hint: 'remove it' }),
      );
    const hint = `a setting about TLS is never dropped: use one that is supported, or define a pool of ${DRIVER_PACKAGES[this.dialect]} yourself`;
    throw new BeansError('conversion-failed', summary, { location, hint });
  }

  #addDriverProperties({ value, location }: Setting): void {
    const pairs =
      typeof value === 'string' ? value.split(/[;\n]/).map((pair) => pair.split(/=(.*)/s)) : entriesIn(value);
    for (const [key, each = ''] of pairs ?? []) {
      const name = String(key).trim();
      if (name !== '')
        this.#parameters.set(name.toLowerCase(), { name, value: String(each).trim(), location });
    }
  }

  /** HikariCP may name the driver's own data source in place of a URL, with the address in its properties. */
  #url(): Setting {
    const driver = this.take('driver');
    const url = this.take('url') ?? this.parameter('url');
    if (url) return url;
    const scheme = [...DIALECTS.keys()].find((each) => String(driver?.value).includes(each));
    if (driver?.name !== 'dataSourceClassName')
      throw new BeansError('unset-property', 'a data source needs a "url"');
    if (!scheme) throw unknownDatabase(String(driver.value), driver.location);
    const [host = 'localhost', port, database = ''] = [
      ['serverName'],
      ['portNumber', 'port'],
      ['databaseName'],
    ].map((names) => this.parameterText(...names));
    return { ...driver, value: `jdbc:${scheme}://${host}${port ? `:${port}` : ''}/${database}` };
  }
}

export const DRIVER_PACKAGES: Record<Dialect, string> = {
  postgresql: 'pg',
  mysql: 'mysql2',
  sqlite: 'better-sqlite3',
};

function decoded(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    return text;
  }
}

/** The URL itself isn't shown, as it may hold a password. */
function unknownDatabase(scheme: string, location: SourceLocation | undefined): BeansError {
  const summary = scheme ? `there is no driver for the database "${scheme}"` : 'this is no jdbc: URL';
  const hint =
    'there are PostgreSQL (jdbc:postgresql:), MySQL (jdbc:mysql:), MariaDB (jdbc:mariadb:) and SQLite (jdbc:sqlite:), ' +
    'and <jdbc:embedded-database> needs no server';
  return new BeansError('conversion-failed', summary, { location, hint });
}
