// Where locks are kept: a row of a table, or a hash in Redis. Both are a stored format, whose version is in their names.
import { BeansError } from '../../diagnostics/beans-error.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { JdbcTemplate } from '../jdbc/jdbc-template.js';
import { sourceOf } from '../jdbc/sources.js';
import type { Dialect } from '../jdbc/sql-text.js';
import { outsideTransaction } from '../tx/current.js';

/** Times are milliseconds since 1970, on the store's clock. */
export interface LockState {
  readonly now: number;
  readonly lockedUntil: number;
  /** Every tick before this time has been dealt with. It only grows. */
  readonly nextDue: number;
}

/** One run's hold on a lock. */
export interface Claim {
  readonly name: string;
  readonly owner: string;
  /** For how many milliseconds it holds without being renewed. */
  readonly lease: number;
}

/** Each change is one atomic step of the store, and gives whether it was made. */
export interface LockStore {
  read(name: string): Promise<LockState>;
  /** Takes a lock that is free, and whose `nextDue` is still `expected`. */
  acquire(claim: Claim, expected: number, nextDue: number): Promise<boolean>;
  /** Holds the lock for `lease` from now on, unless another owner has taken it. A lease of 0 releases it. */
  extend(claim: Claim, nextDue: number): Promise<boolean>;
}

export function storeOf(bean: unknown): LockStore {
  if (hasMethod(bean, 'sendCommand') && hasMethod(bean, 'eval')) return redisStore(bean);
  try {
    return new TableStore(bean as object, sourceOf(bean).sample().dialect);
  } catch (error) {
    if (!(error instanceof BeansError) || error.code !== 'conversion-failed') throw error;
    throw new BeansError('conversion-failed', 'a lock needs a data source, or a client of redis or ioredis');
  }
}

const TABLE = 'beanwire_locks_v1';

const CREATE_TABLE = `create table if not exists ${TABLE} (
  name varchar(200) not null primary key,
  owner varchar(300) not null,
  locked_until bigint not null,
  next_due bigint not null
)`;

/** None of these depends on the session's time zone. */
const NOW: Record<Dialect, string> = {
  postgresql: 'cast(floor(extract(epoch from clock_timestamp()) * 1000) as bigint)',
  mysql: "(timestampdiff(microsecond, '1970-01-01 00:00:00', utc_timestamp(3)) div 1000)",
  sqlite: "cast(round((julianday('now') - 2440587.5) * 86400000) as integer)",
};

class TableStore implements LockStore {
  readonly #jdbc: JdbcTemplate;
  readonly #dialect: Dialect;

  constructor(dataSource: object, dialect: Dialect) {
    this.#jdbc = new JdbcTemplate(dataSource);
    this.#dialect = dialect;
  }

  async read(name: string): Promise<LockState> {
    const state = await this.#select(name).catch((error: unknown) => {
      if (!isMissingTable(error)) throw error;
      return this.#createTableAndSelect(name);
    });
    if (state) return state;
    const ifPresent =
      this.#dialect === 'mysql' ? 'on duplicate key update name = name' : 'on conflict do nothing';
    await this.#update(
      `insert into ${TABLE} (name, owner, locked_until, next_due) values (?, '', 0, 0) ${ifPresent}`,
      [name],
    ).catch(lostRace);
    return (await this.#select(name))!;
  }

  acquire({ name, owner, lease }: Claim, expected: number, nextDue: number): Promise<boolean> {
    const now = NOW[this.#dialect];
    return this.#update(
      `update ${TABLE} set owner = ?, locked_until = ${now} + ?, next_due = ? ` +
        `where name = ? and next_due = ? and locked_until <= ${now}`,
      [owner, lease, nextDue, name, expected],
    ).catch(lostRace);
  }

  extend({ name, owner, lease }: Claim, nextDue: number): Promise<boolean> {
    // Clearing the owner keeps a renewal that arrives late from taking a released lock again.
    return this.#update(
      `update ${TABLE} set owner = ?, locked_until = ${NOW[this.#dialect]} + ?, next_due = ? ` +
        'where name = ? and owner = ?',
      [lease === 0 ? '' : owner, lease, nextDue, name, owner],
    );
  }

  /** Even with `if not exists`, PostgreSQL fails all but one of those who create a table at once. */
  async #createTableAndSelect(name: string): Promise<LockState | undefined> {
    let refusal: unknown;
    await outsideTransaction(() => this.#jdbc.execute(CREATE_TABLE)).catch((error) => (refusal = error));
    try {
      return await this.#select(name);
    } catch (error) {
      throw refusal ?? error;
    }
  }

  async #select(name: string): Promise<LockState | undefined> {
    const sql = `select ${NOW[this.#dialect]} as store_time, locked_until, next_due from ${TABLE} where name = ?`;
    const [row] = await outsideTransaction(() => this.#jdbc.queryForList<Record<string, unknown>>(sql, name));
    return row && stateOf([row['store_time'], row['locked_until'], row['next_due']]);
  }

  async #update(sql: string, values: unknown[]): Promise<boolean> {
    return (await outsideTransaction(() => this.#jdbc.update(sql, values))) > 0;
  }
}

function stateOf([now, lockedUntil, nextDue]: unknown[]): LockState {
  return { now: Number(now), lockedUntil: Number(lockedUntil), nextDue: Number(nextDue) };
}

function driverErrorOf(error: unknown): { code?: unknown; message?: unknown } {
  return Object((error as Error).cause) as object;
}

function isMissingTable(error: unknown): boolean {
  const { code, message } = driverErrorOf(error);
  return code === '42P01' || code === 'ER_NO_SUCH_TABLE' || String(message).startsWith('no such table');
}

/** Above READ COMMITTED, PostgreSQL fails the second of two writers instead of finding no row for it. */
function lostRace(error: unknown): false {
  if (driverErrorOf(error).code === '40001') return false;
  throw error;
}

const KEY_PREFIX = 'beanwire:locks:v1:';

const LUA_STATE = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local fields = redis.call('HMGET', KEYS[1], 'owner', 'locked_until', 'next_due')
local owner, lockedUntil, nextDue = fields[1], tonumber(fields[2]) or 0, tonumber(fields[3]) or 0
local function write(newOwner)
  local untilTime = string.format('%.0f', now + ARGV[2])
  redis.call('HSET', KEYS[1], 'owner', newOwner, 'locked_until', untilTime, 'next_due', ARGV[3])
  return 1
end`;
const LUA_READ = `${LUA_STATE}
return { now, lockedUntil, nextDue }`;
const LUA_ACQUIRE = `${LUA_STATE}
if lockedUntil > now or nextDue ~= tonumber(ARGV[4]) then return 0 end
return write(ARGV[1])`;
const LUA_EXTEND = `${LUA_STATE}
if owner ~= ARGV[1] then return 0 end
return write(ARGV[2] == '0' and '' or owner)`;

function redisStore(client: { eval(...args: unknown[]): unknown }): LockStore {
  const isIoredis = hasMethod(client, 'call');
  async function run(script: string, name: string, ...values: unknown[]): Promise<unknown> {
    const key = KEY_PREFIX + name;
    const args = values.map(String);
    return isIoredis
      ? client.eval(script, 1, key, ...args)
      : client.eval(script, { keys: [key], arguments: args });
  }
  return {
    read: async (name) => stateOf((await run(LUA_READ, name)) as unknown[]),
    acquire: async ({ name, owner, lease }, expected, nextDue) =>
      Number(await run(LUA_ACQUIRE, name, owner, lease, nextDue, expected)) === 1,
    extend: async ({ name, owner, lease }, nextDue) =>
      Number(await run(LUA_EXTEND, name, owner, lease, nextDue)) === 1,
  };
}
