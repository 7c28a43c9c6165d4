// PostgreSQL inside the process, through PGlite. It has one connection.
import { hasMethod } from '../../../factory/planning/hooks.js';
import { type MaybeAsync, promiseOf } from '../../support/maybe-async.js';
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
import { currentLevel, onConnection } from '../database-transaction.js';
import { NO_OPERATION, sqlInTransaction, withMembers } from '../joining.js';
import { Lock } from '../waiting.js';
import { beginStatement } from './pg.js';

export interface PGlite {
  readonly waitReady: Promise<void>;
  query(sql: string, values?: readonly unknown[], options?: object): Promise<PGliteResult>;
  exec(sql: string, options?: object): Promise<PGliteResult[]>;
  sql(...args: unknown[]): Promise<unknown>;
  transaction(work: (transaction: object) => unknown): Promise<unknown>;
  close(): Promise<void>;
}

interface PGliteResult {
  readonly fields: readonly { readonly name: string }[];
  readonly rows: unknown[][];
  readonly affectedRows?: number;
}

export function isPGlite(bean: object): bean is PGlite {
  return 'waitReady' in bean && hasMethod(bean, 'exec');
}

export class PGliteDatabase extends Database<PGlite> {
  readonly #lock = new Lock();

  constructor(pglite: PGlite) {
    super('postgresql', pglite, 1);
  }

  protected async connect(): Promise<Connection> {
    await this.#lock.acquire();
    return new PGliteConnection(this.native, this.#lock);
  }

  joining(source: Source): object {
    const send = (work: (pglite: PGlite) => unknown): Promise<unknown> =>
      promiseOf(onConnection(source, ({ native }) => work(native as PGlite), { canWait: true }));

    function sendText(method: 'query' | 'exec', sql: string, rest: unknown[]): Promise<unknown> {
      const level = currentLevel(source);
      return send((pglite) =>
        Reflect.apply(pglite[method], pglite, [sqlInTransaction(level, sql, 'postgresql'), ...rest]),
      );
    }

    const statements = {
      query: (sql: string, ...rest: unknown[]) => sendText('query', sql, rest),
      exec: (sql: string, ...rest: unknown[]) => sendText('exec', sql, rest),
      sql: (...args: unknown[]) => send((pglite) => pglite.sql(...args)),
    };

    async function transaction(work: (transaction: object) => unknown): Promise<unknown> {
      const level = currentLevel(source);
      if (!level) return send((pglite) => pglite.transaction(work));
      try {
        return await work({ ...statements, closed: false, rollback: () => statements.exec('ROLLBACK') });
      } catch (error) {
        level.transaction.markRollbackOnly('a transaction that took part in it failed', error);
        throw error;
      }
    }

    return withMembers(source, { ...statements, transaction });
  }
}

/** As with pg, a date is its local midnight. PGlite would take that of UTC. */
function localDay(text: string): Date | number {
  if (text.endsWith('infinity')) return text.startsWith('-') ? -Infinity : Infinity;
  return new Date(`${text}T00:00`);
}

/** As with pg, a column without a zone is sent the local time. */
function localTime(value: unknown): string {
  const date = Number.isFinite(value) ? new Date(value as number) : value;
  if (!(date instanceof Date)) return String(value);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString();
}

/** By the numbers of the types int8, json, date, timestamp and jsonb. PGlite leaves decimals as text by itself. */
const OPTIONS = {
  rowMode: 'array',
  parsers: { 20: exactInteger, 114: exactJson, 1082: localDay, 3802: exactJson },
  serializers: { 1082: localTime, 1114: localTime },
};

class PGliteConnection extends Connection<PGlite> {
  constructor(
    pglite: PGlite,
    private readonly lock: Lock,
  ) {
    super('postgresql', pglite);
  }

  async execute(statement: Statement): Promise<Result> {
    const sql = returningKeys(statement, 'postgresql');
    const { values } = statement;
    // As with pg, text without parameters may hold several statements.
    const result =
      values.length > 0
        ? await this.native.query(sql, values, OPTIONS)
        : (await this.native.exec(sql, OPTIONS)).at(-1);
    return {
      columns: result?.fields.map(({ name }) => name) ?? [],
      rows: result?.rows ?? [],
      count: result?.affectedRows ?? 0,
    };
  }

  run(sql: string): Promise<unknown> {
    return this.native.exec(sql);
  }

  *begin(definition: TransactionDefinition): MaybeAsync<void> {
    yield this.run(beginStatement(definition));
  }

  /** PGlite doesn't tell what became of a commit, but a failed transaction refuses any statement. */
  *commit(): MaybeAsync<boolean> {
    const isSound = (yield this.run(NO_OPERATION).then(
      () => true,
      () => false,
    )) as boolean;
    yield this.run(isSound ? 'COMMIT' : 'ROLLBACK');
    return isSound;
  }

  /** The one connection can't be discarded. */
  release(): void {
    const free = (): void => this.lock.release();
    if (this.isBroken) this.run('ROLLBACK').then(free, free);
    else free();
  }
}
