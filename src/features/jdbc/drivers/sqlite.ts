// SQLite through better-sqlite3. It has one connection, and its statements are synchronous.
import { isPlainObject, type Method } from '../../../classes/members.js';
import { hasMethod } from '../../../factory/planning/hooks.js';
import { drive, type MaybeAsync } from '../../support/maybe-async.js';
import type { TransactionDefinition } from '../../tx/definition.js';
import {
  Connection,
  Database,
  exactInteger,
  type Result,
  returningKeys,
  type Source,
  type Statement,
} from '../database.js';
import { currentLevel, onConnection } from '../database-transaction.js';
import { InvalidDataAccessApiUsageException } from '../errors.js';
import { sqlInTransaction, withMembers } from '../joining.js';
import { Lock } from '../waiting.js';

export interface Sqlite {
  readonly inTransaction: boolean;
  readonly open: boolean;
  prepare(sql: string): SqliteStatement;
  exec(sql: string): unknown;
  pragma(text: string): unknown;
  transaction(work: Method): Method;
  close(): void;
}

interface SqliteStatement {
  readonly database: Sqlite;
  readonly reader: boolean;
  safeIntegers(): this;
  raw(): this;
  columns(): { name: string }[];
  all(values: unknown[]): unknown[][];
  run(values: unknown[]): { changes: number; lastInsertRowid: bigint };
}

export function isSqlite(bean: object): bean is Sqlite {
  return 'inTransaction' in bean && hasMethod(bean, 'pragma');
}

export class SqliteDatabase extends Database<Sqlite> {
  readonly #lock = new Lock();

  constructor(sqlite: Sqlite) {
    super('sqlite', sqlite, 1);
  }

  protected connect(canWait: boolean): Connection | Promise<Connection> {
    if (this.#lock.isHeld && !canWait) {
      throw new Error(
        "SQLite's only connection is held by another transaction, and a synchronous statement can't wait; run it in an async method that has a transaction",
      );
    }
    const connection = new SqliteConnection(this.native, this.#lock);
    return this.#lock.acquire()?.then(() => connection) ?? connection;
  }

  joining(source: Source): object {
    const native = (): Sqlite => source.database().native as Sqlite;
    const now = (work: () => unknown): unknown => drive(onConnection(source, work, { canWait: false }));
    // A function of `transaction` holds the connection already when its statements arrive.
    let depth = 0;
    const send = (work: () => unknown): unknown => (depth > 0 ? work() : now(work));

    function prepare(sql: string): object {
      const statement = native().prepare(sql);
      const proxy: object = new Proxy(statement, {
        get(_, key) {
          const member: unknown = Reflect.get(statement, key);
          if (key === 'constructor' || typeof member !== 'function') return member;
          return (...args: unknown[]): unknown => {
            const call = (): unknown => Reflect.apply(member, statement, args);
            if (!RUNNING_METHODS.includes(key)) {
              const result = call();
              return result === statement ? proxy : result;
            }
            const level = currentLevel(source);
            if (source.database().native !== statement.database) {
              throw new InvalidDataAccessApiUsageException(
                'this statement was prepared for another target of its data source',
              );
            }
            return send(
              sqlInTransaction(level, sql, 'sqlite') === sql
                ? call
                : () => ({ changes: 0, lastInsertRowid: 0 }),
            );
          };
        },
      });
      return proxy;
    }

    function holding(work: Method): Method {
      return function (this: unknown, ...args) {
        return send(() => {
          depth++;
          try {
            return work.apply(this, args);
          } finally {
            depth--;
          }
        });
      };
    }

    function transaction(work: Method): Method {
      const made = native().transaction(work) as Method & Record<string, Method>;
      const variants = ['default', 'deferred', 'immediate', 'exclusive'].map((name) => [
        name,
        holding(made[name]!),
      ]);
      return Object.assign(holding(made), Object.fromEntries(variants) as object);
    }

    function exec(sql: string): object {
      send(() => native().exec(sqlInTransaction(currentLevel(source), sql, 'sqlite')));
      return joined;
    }

    const joined = withMembers(source, { prepare, transaction, exec });
    return joined;
  }
}

const RUNNING_METHODS: (string | symbol)[] = ['run', 'get', 'all', 'iterate'];

class SqliteConnection extends Connection<Sqlite> {
  #isReadOnly = false;

  constructor(
    sqlite: Sqlite,
    private readonly lock: Lock,
  ) {
    super('sqlite', sqlite);
  }

  execute(statement: Statement): Result {
    const { sql, keyColumns } = statement;
    const values = statement.values.map(storable);
    const prepared = this.native
      .prepare(keyColumns?.length ? returningKeys(statement, 'sqlite') : sql)
      .safeIntegers();
    if (prepared.reader) {
      const rows = prepared.raw().all(values);
      const exact = rows.map((row) =>
        row.map((value) => (typeof value === 'bigint' ? exactInteger(value) : value)),
      );
      return { columns: prepared.columns().map(({ name }) => name), rows: exact, count: rows.length };
    }
    const { changes, lastInsertRowid } = prepared.run(values);
    const rows = keyColumns && changes > 0 ? [[exactInteger(lastInsertRowid)]] : [];
    return { columns: keyColumns ? ['last_insert_rowid()'] : [], rows, count: changes };
  }

  run(sql: string): void {
    this.native.exec(sql);
  }

  /** SQLite's transactions are always serializable. */
  *begin({ readOnly }: TransactionDefinition): MaybeAsync<void> {
    yield this.run('BEGIN');
    if (readOnly) this.native.pragma('query_only = ON');
    this.#isReadOnly = readOnly;
  }

  *commit(): MaybeAsync<boolean> {
    yield this.run('COMMIT');
    return true;
  }

  override *rollback(): MaybeAsync<void> {
    if (this.native.inTransaction) yield this.run('ROLLBACK');
  }

  override hasLostTransaction(): boolean {
    return !this.native.inTransaction;
  }

  /** The one connection can't be discarded. */
  release(): void {
    try {
      if (this.isBroken && this.native.inTransaction) this.run('ROLLBACK');
      if (this.#isReadOnly && this.native.open) this.native.pragma('query_only = OFF');
    } finally {
      this.lock.release();
    }
  }
}

/** The driver sends every number as a fraction, so that 5 would be stored as "5.0", and refuses flags and dates. */
function storable(value: unknown): unknown {
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as number);
  if (value instanceof Date) return value.toISOString();
  // It would take a list for further parameters, and an object for named ones.
  return Array.isArray(value) || isPlainObject(value) ? JSON.stringify(value) : value;
}
