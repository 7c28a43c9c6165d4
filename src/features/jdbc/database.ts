// What the templates and the transactions need of a driver. Each file of drivers/ supplies it for one.
import { isPromise } from 'node:util/types';
import type { MaybeAsync } from '../support/maybe-async.js';
import { outsideTransaction } from '../tx/current.js';
import type { TransactionDefinition } from '../tx/definition.js';
import { type Dialect, hasInCode } from './sql-text.js';
import { unlessStalled } from './waiting.js';

export interface Statement {
  /** With the driver's own placeholders. */
  readonly sql: string;
  readonly values: readonly unknown[];
  /** Whether only the number of rows is wanted. */
  readonly isCounted?: boolean | undefined;
  /** Asks for the generated keys: these columns, or if there are none, whatever the database gives. */
  readonly keyColumns?: readonly string[] | undefined;
}

export interface Result {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
  /** How many rows were changed. */
  readonly count: number;
}

/** A connection while it is taken from its pool. On SQLite no method gives a promise. */
export abstract class Connection<Native = unknown> {
  /** A broken connection is discarded. */
  isBroken = false;

  constructor(
    readonly dialect: Dialect,
    readonly native: Native,
  ) {}

  /** The rows of a statement that asks for keys are those keys. */
  abstract execute(statement: Statement): Result | Promise<Result>;
  /** For text without parameters, whose result doesn't matter. */
  abstract run(sql: string): unknown;
  abstract begin(definition: TransactionDefinition): MaybeAsync<void>;
  /** Gives false if the database has rolled back instead. */
  abstract commit(): MaybeAsync<boolean>;
  abstract release(): void;

  *rollback(): MaybeAsync<void> {
    yield this.run('ROLLBACK');
  }

  /** Whether the database has ended the transaction over this error, so that further statements would run outside it. */
  hasLostTransaction(_error: unknown): boolean {
    return this.isBroken;
  }

  /** A database inside the process can't be interrupted, so there the limit holds only between statements. */
  *within<T>(_ms: number, work: () => T | Promise<T>): MaybeAsync<T> {
    return (yield work()) as T;
  }
}

/** Whatever a `dataSource` property is given. */
export interface Source {
  /** Where a statement would go now. */
  database(): Database;
  /** Any of its databases, for what they have in common. */
  sample(): Database;
  /** Whether a transaction asks for the database at its first statement, and not as it begins. */
  readonly isLazy?: boolean;
  /** The source that this one only stands in front of. */
  readonly wrapped?: Source;
  /** The sources that this one chooses among. */
  targets?(): Source[];
}

/** How long all connections must have been held by waiting transactions, with nothing moving, to count as a deadlock. */
const DEADLOCK_MS = 1000;

/** One pool, or one database that has a single connection. */
export abstract class Database<Native extends object = object> implements Source {
  /** How long to wait for a connection, where the driver has no such limit. */
  waitLimit: number | undefined;
  /** Whether an async method takes its connection before it begins, because its statements can't wait for one. */
  isTakenEarly = false;
  /** Counts statements, to tell a wait from a deadlock. */
  activity = 0;
  /** The transactions that hold a connection while a call of theirs waits for another, with the number of those calls. */
  readonly #blocked = new Map<object, number>();

  constructor(
    readonly dialect: Dialect,
    readonly native: Native,
    /** The most connections that it can have. */
    readonly size: number,
  ) {}

  /** Gives an object like the native one, whose statements go into the current transaction of `source`. */
  abstract joining(source: Source): object;

  protected abstract connect(canWait: boolean): Connection | Promise<Connection>;

  database(): Database {
    return this;
  }

  sample(): Database {
    return this;
  }

  /** `holders` are the caller's own transactions that have a connection of this database already. */
  *acquire(holders: readonly object[], canWait: boolean): MaybeAsync<Connection> {
    let connecting = outsideTransaction(() => this.connect(canWait));
    if (!isPromise(connecting)) return connecting;
    const giveBack = (connection: Connection): void => connection.release();
    if (this.waitLimit !== undefined) {
      const error = (): Error => new Error(`no connection has come free in ${this.waitLimit} ms`);
      connecting = unlessStalled(connecting, { ms: this.waitLimit, progress: () => 0, error, giveBack });
    }
    if (holders.length === 0) return (yield connecting) as Connection;

    const progress = (): number | undefined => (this.#blocked.size >= this.size ? this.activity : undefined);
    this.#countBlocked(holders, 1);
    try {
      const stall = { ms: DEADLOCK_MS, progress, error: () => this.#deadlock(), giveBack };
      return (yield unlessStalled(connecting, stall)) as Connection;
    } finally {
      this.#countBlocked(holders, -1);
    }
  }

  #countBlocked(holders: readonly object[], change: number): void {
    for (const holder of holders) {
      const count = (this.#blocked.get(holder) ?? 0) + change;
      if (count > 0) this.#blocked.set(holder, count);
      else this.#blocked.delete(holder);
    }
  }

  #deadlock(): Error {
    const held =
      this.size === 1
        ? 'the only connection is held by the transaction that waits'
        : `all ${this.size} connections are held by transactions that wait`;
    return new Error(
      `a second connection can never come, since ${held} for one; REQUIRES_NEW and NOT_SUPPORTED need a pool with one to spare`,
    );
  }
}

/** Drivers give a 64-bit integer as text or as a bigint. It becomes a number only if that holds it exactly. */
export function exactInteger(value: string | bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}

/** A number in JSON that has more digits than JavaScript keeps stays text. */
export function exactJson(text: string): unknown {
  if (!/[\d.]{16}/.test(text)) return JSON.parse(text);
  const isExact = (token: string): boolean => {
    const digits = /^-?\d+\.\d+$/.test(token) ? token.replace(/\.?0+$/, '') : token;
    return digits.length < 16 || String(Number(digits)) === digits;
  };
  const quoteIfInexact = (token: string): string =>
    token.startsWith('"') || isExact(token) ? token : `"${token}"`;
  return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, quoteIfInexact));
}

/** The statement with a clause that gives back the generated keys, as PostgreSQL and SQLite have it. */
export function returningKeys({ sql, keyColumns }: Statement, dialect: Dialect): string {
  if (!keyColumns || hasInCode(sql, dialect, /\breturning\b/i)) return sql;
  const columns = keyColumns.map((name) => `"${name.replaceAll('"', '""')}"`).join(', ');
  return `${sql.replace(/;\s*$/, '')}\nRETURNING ${columns || '*'}`;
}
