// Turns a pool's settings into the options of its driver.
import type { Socket } from 'node:net';
import type { Method } from '../../classes/members.js';
import { asBeansError, BeansError, type Report } from '../../diagnostics/beans-error.js';
import { DRIVER_PACKAGES, PoolSettings, type Setting } from './pool-settings.js';
import { sourceOf } from './sources.js';
import { isolationNamed, isolationNumbered } from '../tx/definition.js';
import type { MySqlConnection, MySqlPool } from './drivers/mysql.js';
import type { PgPool } from './drivers/pg.js';
import type { Sqlite } from './drivers/sqlite.js';
import type { PoolDefaults } from './pool-properties.js';
import { tlsOf, tlsOptions } from './tls-settings.js';

export interface OpenPool {
  /** What the bean is. */
  readonly pool: object;
  close(): unknown;
}

export interface PoolFactory {
  readonly packageName: string;
  /** Takes that package. No connection is made until a statement needs one. */
  open(driver: unknown): OpenPool;
}

/** Checks the settings and warns of those that have no effect. It opens nothing yet. */
export function poolFactoryFor(given: readonly Setting[], defaults: PoolDefaults, warn: Report): PoolFactory {
  const settings = new PoolSettings(given, warn);
  const size = settings.number('size') ?? defaults.size;
  const limits = {
    size: size > 0 ? size : Infinity,
    waitLimit: positive(settings.number('waitLimit') ?? defaults.waitLimit),
  };
  const autoCommit = settings.take('autoCommit');
  // A statement outside a transaction always commits here.
  if (autoCommit && String(autoCommit.value) !== 'true') settings.ignore(autoCommit);
  const open = { postgresql: pgPool, mysql: mySqlPool, sqlite: sqliteDatabase }[settings.dialect](
    settings,
    limits,
  );
  settings.refuseRest();
  return { packageName: DRIVER_PACKAGES[settings.dialect], open };
}

interface Limits {
  readonly size: number;
  readonly waitLimit: number | undefined;
}

function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}

function serverOf(settings: PoolSettings): {
  host: string;
  port?: number;
  database?: string;
  user?: string;
  password?: string;
} {
  const { address, urlLocation: location } = settings;
  const [isRead, host, port, database] =
    /^(?:\/\/(\[[^\]]+\]|[^:/,@]*)(?::(\d+))?(?:\/|$))?([^/:,]*)$/.exec(address) ?? [];
  if (isRead === undefined) {
    const hint = 'write //host:port/database, with one host';
    throw new BeansError('conversion-failed', "the address in this jdbc: URL can't be read", {
      location,
      hint,
    });
  }
  const [user, password] = (['user', 'password'] as const).map((name) => {
    const property = settings.text(name);
    return settings.parameterText(name) ?? property;
  });
  return {
    host: host?.replace(/^\[|\]$/g, '') || 'localhost',
    port: port ? Number(port) : undefined,
    database: database ? decodeURIComponent(database) : undefined,
    user,
    password,
  };
}

/** What each new connection runs first. `setSession` is how the dialect sets the defaults of its transactions. */
function initialStatements(settings: PoolSettings, setSession?: string): string[] {
  const statements = [settings.take('initSql')?.value ?? []].flat().map(String);
  if (setSession === undefined) return statements;
  const isolation = settings.take('isolation');
  try {
    const text = String(isolation?.value ?? 'DEFAULT');
    const level = /^-?\d+$/.test(text) ? isolationNumbered(Number(text)) : isolationNamed(text);
    if (level !== 'DEFAULT') statements.push(`${setSession} ISOLATION LEVEL ${level.replace('_', ' ')}`);
  } catch (error) {
    throw asBeansError(error, 'reading the isolation level', isolation?.location);
  }
  if (settings.text('readOnly') === 'true') statements.push(`${setSession} READ ONLY`);
  return statements;
}

function pgPool(settings: PoolSettings, { size, waitLimit }: Limits): PoolFactory['open'] {
  const tls = tlsOf(settings);
  const statements = initialStatements(settings, 'SET SESSION CHARACTERISTICS AS TRANSACTION');
  const schema = settings.text('schema') ?? settings.parameterText('currentSchema');
  const startOptions = [
    settings.parameterText('options'),
    schema && `-c search_path=${schema.replace(/[\\ ]/g, '\\$&')}`,
  ];
  const connectLimit =
    settings.number('connectLimit') ??
    Number(settings.parameterText('connectTimeout', 'loginTimeout')) * 1000;
  const idleLimit = settings.number('idleLimit');
  const options = {
    ...serverOf(settings),
    max: size,
    min: settings.number('minIdle'),
    // pg has one limit for waiting and for connecting.
    connectionTimeoutMillis: waitLimit ?? positive(connectLimit),
    ...(idleLimit !== undefined && { idleTimeoutMillis: Math.max(idleLimit, 0) }),
    maxLifetimeSeconds: (positive(settings.number('lifetime')) ?? 0) / 1000,
    application_name: settings.parameterText('ApplicationName'),
    keepAlive: settings.parameterText('tcpKeepAlive') === 'true',
    options: startOptions.filter(Boolean).join(' ') || undefined,
    // An idle pool is no reason for a finished program to go on running.
    allowExitOnIdle: true,
  };
  const verify = (client: { query: Method }, done: Method): unknown =>
    client.query(statements.join(';\n'), (error: unknown) => done(error));
  return (driver) => {
    const { Pool } = driver as { Pool: new (options: object) => PgPool };
    const pool = new Pool({
      ...options,
      ...(tls && { ssl: tlsOptions(tls) }),
      ...(statements.length > 0 && { verify }),
    });
    sourceOf(pool);
    return { pool, close: () => pool.end() };
  };
}

function mySqlPool(settings: PoolSettings, { size, waitLimit }: Limits): PoolFactory['open'] {
  const tls = tlsOf(settings);
  const statements = initialStatements(settings, 'SET SESSION TRANSACTION');
  const server = serverOf(settings);
  const encoding = settings.parameter('characterEncoding');
  // The connection always speaks UTF-8, and the server converts.
  if (encoding && !/^utf-?8/i.test(String(encoding.value))) settings.ignore(encoding);
  settings.parameter('useUnicode');
  const [minIdle, idleLimit] = [settings.number('minIdle'), positive(settings.number('idleLimit'))];
  const options = {
    ...server,
    database: settings.text('catalog') ?? server.database,
    connectionLimit: Number.isFinite(size) ? size : 0,
    // mysql2 closes idle connections beyond `maxIdle` at once, and others after `idleTimeout` if `maxIdle` is below the limit.
    maxIdle:
      positive(settings.number('maxIdle')) ??
      (idleLimit && Number.isFinite(size) ? Math.max(size - 1, minIdle ?? 0) : undefined),
    idleTimeout: idleLimit,
    connectTimeout: positive(
      settings.number('connectLimit') ?? Number(settings.parameterText('connectTimeout')),
    ),
    multipleStatements: settings.parameterText('allowMultiQueries') === 'true',
    timezone: timeZoneOf(settings),
    supportBigNumbers: true,
    // The server has room for about 16,000 in all.
    maxPreparedStatements: 250,
  };
  return (driver) => {
    const defined = Object.entries({ ...options, ssl: tls && tlsOptions(tls) }).filter(
      ([, value]) => value !== undefined,
    );
    const core = (driver as { createPool(options: object): MySqlPool }).createPool(
      Object.fromEntries(defined),
    );
    core.on('connection', (connection: MySqlConnection) => {
      for (const sql of statements) {
        connection.query(sql, (error: unknown) => {
          if (!error) return;
          settings.warn(asBeansError(error, 'preparing a new connection', settings.urlLocation));
          // What waits behind this statement must fail, and not run without it.
          (connection as unknown as { stream: Socket }).stream.destroy(error as Error);
        });
      }
    });
    const pool = core.promise();
    sourceOf(pool).database().waitLimit = waitLimit;
    return { pool, close: () => pool.end() };
  };
}

/** mysql2 takes an offset, and no region. */
function timeZoneOf(settings: PoolSettings): string | undefined {
  const setting = settings.parameter('connectionTimeZone', 'serverTimezone');
  if (!setting) return undefined;
  const [isOffset, sign = '+', hours = '0', minutes = '00'] =
    /^(?:UTC|GMT|Z|(?:UTC|GMT)?([-+ ])(\d\d?)(?::(\d\d))?)$/.exec(String(setting.value)) ?? [];
  if (isOffset) return `${sign === '-' ? '-' : '+'}${hours.padStart(2, '0')}:${minutes}`;
  settings.ignore(setting);
  return undefined;
}

const PRAGMAS = ['foreign_keys', 'journal_mode', 'synchronous', 'busy_timeout', 'cache_size'];

/** There is one connection, whatever size the pool is given, and SQLite has no users. */
function sqliteDatabase(settings: PoolSettings, { waitLimit }: Limits): PoolFactory['open'] {
  for (const meaning of ['user', 'password'] as const) settings.take(meaning);
  const pragmas = PRAGMAS.flatMap((name) => {
    const value = settings.parameterText(name);
    return value === undefined ? [] : `PRAGMA ${name} = '${value.replaceAll("'", "''")}'`;
  });
  const statements = [...pragmas, ...initialStatements(settings)];
  const file = settings.address.replace(/^file:/, '') || ':memory:';
  const options = { readonly: settings.text('readOnly') === 'true' };
  return (driver) => {
    const sqlite = new (driver as new (file: string, options: object) => Sqlite)(file, options);
    for (const sql of statements) sqlite.exec(sql);
    const database = sourceOf(sqlite).database();
    database.waitLimit = waitLimit;
    // A statement on the bare connection would slip into whichever transaction is open.
    return { pool: database.joining(database), close: () => sqlite.close() };
  };
}
