// PostgreSQL through the pg package.
import { EventEmitter } from 'node:events';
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
  returningKeys,
  type Source,
  type Statement,
} from '../database.js';
import { currentLevel, type Level } from '../database-transaction.js';
import { NO_OPERATION, takeCallback, sqlInTransaction, withCallbacksBound, withMembers } from '../joining.js';
import type { Row } from '../rows.js';

type Parser = (text: string) => unknown;

interface PgResult {
  readonly command: string;
  readonly rowCount: number | null;
  readonly fields: readonly { readonly name: string }[];
  readonly rows: unknown[][];
}

interface PgClient extends EventEmitter {
  query(...args: unknown[]): Promise<PgResult | PgResult[]>;
  getTypeParser(oid: number, format?: string): Parser;
  release(discards?: boolean): void;
}

export interface PgPool extends EventEmitter {
  readonly options: { readonly max?: number };
  connect(...args: unknown[]): Promise<PgClient>;
  query(...args: unknown[]): unknown;
  end(): Promise<void>;
}

export function isPgPool(bean: object): bean is PgPool {
  return 'totalCount' in bean && 'options' in bean && hasMethod(bean, 'connect');
}

export class PgDatabase extends Database<PgPool> {
  constructor(pool: PgPool) {
    super('postgresql', pool, pool.options.max ?? 10);
    // The pool discards an idle connection that the server has ended, but without a listener it would end the process too.
    if (pool.listenerCount('error') === 0) pool.on('error', () => {});
  }

  protected connect(): Promise<Connection> {
    return new Promise((resolve, reject) => {
      void this.native.connect((error: unknown, client: PgClient) =>
        error ? reject(error) : resolve(new PgConnection(client)),
      );
    });
  }

  joining(source: Source): object {
    function outside(method: 'query' | 'connect', args: unknown[]): unknown {
      const bound = withCallbacksBound(args);
      return outsideTransaction(() => (source.database().native as PgPool)[method](...bound));
    }
    return withMembers(source, {
      query(...args: unknown[]) {
        const level = currentLevel(source);
        return level ? queryIn(level, args) : outside('query', args);
      },
      connect(...args: unknown[]) {
        const level = currentLevel(source);
        if (!level) return outside('connect', args);
        const query = (...given: unknown[]): unknown => queryIn(level, given);
        const client = Object.assign(new EventEmitter(), { query, release() {} });
        const callback = takeCallback(args);
        return callback
          ? process.nextTick(callback, undefined, client, client.release)
          : Promise.resolve(client);
      },
    });
  }
}

function queryIn(level: Level, args: unknown[]): unknown {
  const [config] = args as [string | { text?: string; submit?: unknown; handleError(error: unknown): void }];
  const inTurn = (send: (client: PgClient) => unknown): Promise<unknown> =>
    promiseOf(level.run(({ native }) => send(native as PgClient), { canWait: true }));
  if (typeof config === 'object' && config.submit) {
    // A cursor or a stream. The client holds later statements back until it is done.
    inTurn((client) => void client.query(...args)).catch((error: unknown) => config.handleError(error));
    return config;
  }
  const callback = takeCallback(args);
  const text = typeof config === 'string' ? config : (config.text ?? '');
  const result = inTurn((client) =>
    sqlInTransaction(level, text, 'postgresql') === text ? client.query(...args) : client.query(NO_OPERATION),
  );
  return callback ? void result.then((value) => callback(undefined, value), callback) : result;
}

const OIDS = {
  int8: 20,
  json: 114,
  textArray: 1009,
  int8Array: 1016,
  numericArray: 1231,
  numeric: 1700,
  jsonb: 3802,
};

class PgConnection extends Connection<PgClient> {
  readonly #onError = (): void => void (this.isBroken = true);
  readonly #types = { getTypeParser: (oid: number, format?: string): Parser => this.#parserOf(oid, format) };

  constructor(client: PgClient) {
    super('postgresql', client);
    client.on('error', this.#onError);
  }

  execute(statement: Statement): Promise<Result> {
    const text = returningKeys(statement, 'postgresql');
    // pg copies an object of options member by member, which takes longer than all the rest here.
    const query = statement.isCounted ? text : { text, rowMode: 'array', types: this.#types };
    return this.#query(query, statement.values, (results) => {
      const { fields, rows, rowCount } = Array.isArray(results) ? results.at(-1)! : results;
      return { columns: fields.map(({ name }) => name), rows, count: rowCount ?? 0 };
    });
  }

  run(sql: string): Promise<unknown> {
    return this.#query(sql, undefined, (results) => results);
  }

  *begin(definition: TransactionDefinition): MaybeAsync<void> {
    yield this.run(beginStatement(definition));
  }

  *commit(): MaybeAsync<boolean> {
    return ((yield this.run('COMMIT')) as PgResult).command === 'COMMIT';
  }

  override hasLostTransaction(error: unknown): boolean {
    return (this.isBroken ||= isFatal(error));
  }

  override *within<T>(ms: number, work: () => T | Promise<T>): MaybeAsync<T> {
    const [shown] = (yield this.run(`SHOW statement_timeout; SET statement_timeout = ${ms}`)) as {
      rows: Row[];
    }[];
    try {
      return (yield work()) as T;
    } finally {
      // This fails only in a failed transaction, whose rollback undoes the setting.
      yield this.run(`SET statement_timeout = '${String(shown!.rows[0]!.statement_timeout)}'`).catch(
        () => {},
      );
    }
  }

  release(): void {
    // A connection that is being closed may still report an error.
    if (!this.isBroken) this.native.off('error', this.#onError);
    this.native.release(this.isBroken);
  }

  #query<T>(
    query: string | object,
    values: readonly unknown[] | undefined,
    read: (results: PgResult | PgResult[]) => T,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      void this.native.query(query, values, (error: unknown, result: PgResult) => {
        if (!error) return resolve(read(result));
        this.isBroken ||= isFatal(error);
        return reject(error);
      });
    });
  }

  /** pg's own parsers round the decimals in an array, and an application may have set others that round more. */
  #parserOf(oid: number, format: string | undefined): Parser {
    const texts = (): Parser => this.native.getTypeParser(OIDS.textArray);
    const integers = (value: unknown): unknown =>
      Array.isArray(value) ? value.map(integers) : value && exactInteger(value as string);
    switch (format === 'binary' ? undefined : oid) {
      case OIDS.int8:
        return exactInteger;
      case OIDS.numeric:
        return String;
      case OIDS.int8Array:
        return (text) => integers(texts()(text));
      case OIDS.numericArray:
        return texts();
      case OIDS.json:
      case OIDS.jsonb:
        return exactJson;
      default:
        return this.native.getTypeParser(oid, format);
    }
  }
}

/** The server sends such an error just before it closes the connection. */
function isFatal(error: unknown): boolean {
  const { code } = Object(error) as { code?: unknown };
  return typeof code === 'string' && /^(57P0[1-5]|25P0[34]|0800\d|ECONNRESET|EPIPE)$/.test(code);
}

export function beginStatement({ isolation, readOnly }: TransactionDefinition): string {
  const level = isolation === 'DEFAULT' ? '' : ` ISOLATION LEVEL ${isolation.replace('_', ' ')}`;
  return `BEGIN${level}${readOnly ? ' READ ONLY' : ''}`;
}
