// MySQL and MariaDB through mysql2. Its pool for promises is a wrapper, so all is done with the one for callbacks.
import { EventEmitter } from 'node:events';
import type { Method } from '../../../classes/members.js';
import { hasMethod } from '../../../factory/planning/hooks.js';
import { type MaybeAsync, promiseOf } from '../../support/maybe-async.js';
import { outsideTransaction } from '../../tx/current.js';
import type { TransactionDefinition } from '../../tx/definition.js';
import {
  Connection,
  Database,
  exactInteger,
  exactJson,
  type Result,
  type Source,
  type Statement,
} from '../database.js';
import { currentLevel, type Level } from '../database-transaction.js';
import { InvalidDataAccessApiUsageException, QueryTimeoutException } from '../errors.js';
import { SOURCE, takeCallback, sqlInTransaction, withCallbacksBound, withMembers } from '../joining.js';
import { hasInCode } from '../sql-text.js';

interface Sender {
  query(...args: unknown[]): unknown;
  execute(...args: unknown[]): unknown;
}

export interface MySqlConnection extends Sender, EventEmitter {
  readonly threadId: number;
  release(): void;
  destroy(): void;
}

export interface MySqlPool extends Sender, EventEmitter {
  readonly config: { readonly connectionLimit?: number; readonly connectionConfig: object };
  getConnection(callback: (error: unknown, connection: MySqlConnection) => void): void;
  promise(): { end(): Promise<void> };
}

interface Field {
  readonly name: string;
  readonly type: string;
  readonly extendedFormat?: string;
  string(encoding?: string): string | null;
}

/** The pool for callbacks, if the bean is either kind. */
export function mySqlPoolOf(bean: object): MySqlPool | undefined {
  const pools = [bean, 'pool' in bean ? bean.pool : undefined];
  return pools.find((each) => hasMethod(each, 'getConnection') && hasMethod(each, 'promise')) as
    MySqlPool | undefined;
}

export class MySqlDatabase extends Database {
  constructor(
    native: object,
    readonly pool: MySqlPool,
  ) {
    super('mysql', native, pool.config.connectionLimit || Infinity);
  }

  protected connect(): Promise<Connection> {
    return new Promise((resolve, reject) => {
      this.pool.getConnection((error, connection) =>
        error ? reject(error) : resolve(new PooledConnection(connection, this.pool)),
      );
    });
  }

  joining(source: Source): object {
    const poolOf = (database: Database): MySqlPool => (database as MySqlDatabase).pool;

    function through(method: 'query' | 'execute' | 'getConnection', args: unknown[]): unknown {
      const level = currentLevel(source);
      if (level && method === 'getConnection')
        return process.nextTick(args[0] as Method, null, connectionIn(level, poolOf(source.sample())));
      if (level) return sendIn(level, method as keyof Sender, args);
      const bound = withCallbacksBound(args);
      const pool = poolOf(source.database());
      return outsideTransaction(() => Reflect.apply(pool[method], pool, bound) as unknown);
    }

    const members = {
      query: (...args: unknown[]) => through('query', args),
      execute: (...args: unknown[]) => through('execute', args),
      getConnection: (...args: unknown[]) => through('getConnection', args),
      releaseConnection: (connection: MySqlConnection) => connection.release(),
      promise: (): object => Object.assign(this.pool.promise.call(joined as MySqlPool), { [SOURCE]: source }),
    };
    const joined = withMembers(source, members, poolOf);
    return this.native === this.pool ? joined : members.promise();
  }
}

/** What a library gets in place of a connection of its own. */
function connectionIn(level: Level, pool: MySqlPool): object {
  const sending =
    (method: keyof Sender, ...first: string[]) =>
    (...args: unknown[]) =>
      sendIn(level, method, [...first, ...args]);
  return Object.assign(new EventEmitter(), {
    config: pool.config.connectionConfig,
    query: sending('query'),
    execute: sending('execute'),
    beginTransaction: sending('query', 'START TRANSACTION'),
    commit: sending('query', 'COMMIT'),
    rollback: sending('query', 'ROLLBACK'),
    release() {},
  });
}

function sendIn(level: Level, method: keyof Sender, args: unknown[]): void {
  const callback = takeCallback(args);
  if (!callback)
    throw new InvalidDataAccessApiUsageException(
      "mysql2's streams can't join a transaction: give the statement a callback",
    );
  const [query] = args as [string | { sql: string }];
  const sql = typeof query === 'string' ? query : query.sql;
  const work = (connection: Connection): Promise<unknown[]> =>
    (connection as PooledConnection).send(
      method,
      sqlInTransaction(level, sql, 'mysql') === sql ? args : ['DO 0'],
    );
  promiseOf(level.run(work, { canWait: true })).then((results) => callback(null, ...results), callback);
}

class PooledConnection extends Connection<MySqlConnection> {
  readonly #onError = (): void => void (this.isBroken = true);
  #isAutoCommitOff = false;

  constructor(
    connection: MySqlConnection,
    private readonly pool: MySqlPool,
  ) {
    super('mysql', connection);
    connection.on('error', this.#onError).on('end', this.#onError);
  }

  send(method: keyof Sender, args: unknown[]): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      this.native[method](
        ...args,
        (error: { fatal?: boolean; errno?: number } | null, ...results: unknown[]) => {
          this.isBroken ||= error?.fatal === true || ENDS_CONNECTION.includes(error?.errno);
          return error ? reject(error) : resolve(results);
        },
      );
    });
  }

  async execute({ sql, values, keyColumns }: Statement): Promise<Result> {
    const query = {
      sql,
      rowsAsArray: true,
      supportBigNumbers: true,
      namedPlaceholders: false,
      typeCast: exactValue,
    };
    // `query` would write the values into the text.
    const [answer, fields] = await (values.length > 0
      ? this.send('execute', [query, values])
      : this.send('query', [query]));
    // A procedure gives a list of results.
    const [rows, columns] = Array.isArray((fields as unknown[] | undefined)?.[0])
      ? [(answer as unknown[])[0], (fields as unknown[])[0]]
      : [answer, fields];
    if (Array.isArray(rows) && columns)
      return { columns: (columns as Field[]).map(({ name }) => name), rows, count: rows.length };

    const { affectedRows = 0, insertId = 0 } = rows as { affectedRows?: number; insertId?: number | string };
    const keys =
      keyColumns && Number(insertId) !== 0 ? await this.#keysFrom(BigInt(insertId), sql, affectedRows) : [];
    return { columns: keyColumns ? [keyColumns[0] ?? 'GENERATED_KEY'] : [], rows: keys, count: affectedRows };
  }

  /** The server tells only the first key. Only those of a plain list of values are sure to follow at the server's step. */
  async #keysFrom(first: bigint, sql: string, count: number): Promise<unknown[][]> {
    if (count === 1 || hasInCode(sql, 'mysql', /\b(on\s+duplicate\s+key|ignore|select)\b|^\s*replace\b/i))
      return [[exactInteger(first)]];
    const { rows } = await this.execute({ sql: 'SELECT @@auto_increment_increment', values: [] });
    const step = BigInt(rows[0]![0] as number);
    return Array.from({ length: count }, (_, index) => [exactInteger(first + BigInt(index) * step)]);
  }

  run(sql: string): Promise<unknown> {
    return this.send('query', [sql]);
  }

  /** As in JDBC, auto-commit is off. After `BEGIN`, what follows a `CREATE TABLE` would commit by itself. */
  *begin({ isolation, readOnly }: TransactionDefinition): MaybeAsync<void> {
    yield this.run('SET autocommit = 0');
    this.#isAutoCommitOff = true;
    if (isolation !== 'DEFAULT')
      yield this.run(`SET TRANSACTION ISOLATION LEVEL ${isolation.replace('_', ' ')}`);
    if (readOnly || isolation !== 'DEFAULT')
      yield this.run(`START TRANSACTION${readOnly ? ' READ ONLY' : ''}`);
  }

  *commit(): MaybeAsync<boolean> {
    yield* this.#end('COMMIT');
    return true;
  }

  override rollback(): MaybeAsync<void> {
    return this.#end('ROLLBACK');
  }

  *#end(statement: string): MaybeAsync<void> {
    yield this.run(statement);
    // If this fails, the connection is discarded, and the transaction has ended all the same.
    yield this.run('SET autocommit = 1').then(
      () => (this.#isAutoCommitOff = false),
      () => {},
    );
  }

  override hasLostTransaction(error: unknown): boolean {
    return this.isBroken || ENDS_TRANSACTION.includes((Object(error) as { errno?: unknown }).errno);
  }

  /** A running statement can be ended only from another connection, for which this one makes room in the pool. */
  override *within<T>(ms: number, work: () => T | Promise<T>): MaybeAsync<T> {
    let timer: NodeJS.Timeout | undefined;
    const limit = new Promise((_, reject) => {
      timer = setTimeout(() => {
        this.isBroken = true;
        this.native.destroy();
        outsideTransaction(() => this.pool.query(`KILL ${this.native.threadId}`, () => {}));
        reject(new QueryTimeoutException(`the statement was ended after ${ms} ms`));
      }, ms);
    });
    try {
      return (yield Promise.race([work(), limit])) as T;
    } finally {
      clearTimeout(timer);
    }
  }

  release(): void {
    if (this.isBroken || this.#isAutoCommitOff) return this.native.destroy();
    this.native.off('error', this.#onError).off('end', this.#onError);
    this.native.release();
  }
}

/** The server's numbers for a shutdown and for a connection that was killed or timed out. */
const ENDS_CONNECTION: unknown[] = [1053, 1927, 4031];

/** Its numbers for a deadlock, a conflict of snapshots and too many locks. */
const ENDS_TRANSACTION: unknown[] = [1213, 1020, 1206];

/** The application's own pool may have options that round. */
function exactValue(field: Field, byDefault: () => unknown): unknown {
  if (field.type === 'JSON' || field.extendedFormat === 'json') {
    const text = field.string('utf8');
    return text && exactJson(text);
  }
  if (field.type === 'NEWDECIMAL' || field.type === 'DECIMAL') return field.string();
  const value = byDefault();
  return field.type === 'LONGLONG' && typeof value === 'string' ? exactInteger(value) : value;
}
