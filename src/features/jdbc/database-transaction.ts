// A transaction on a database. It takes its connection at the first statement, and runs its statements one at a time.
import { drive, type MaybeAsync } from '../support/maybe-async.js';
import { enclosingScopes, transactionFor } from '../tx/current.js';
import {
  CannotCreateTransactionException,
  IllegalTransactionStateException,
  TransactionException,
  TransactionTimedOutException,
} from '../tx/errors.js';
import { unexpectedRollback } from '../tx/propagation.js';
import { statementAfterEnd, type Transaction, type TransactionResource } from '../tx/transaction.js';
import type { Connection, Database, Source } from './database.js';
import { CannotGetJdbcConnectionException, DataAccessException, reasonOf } from './errors.js';
import { Lock, unlessStalled } from './waiting.js';

export interface StatementOptions {
  /** False for a synchronous caller, which gets an error where it would have to wait. */
  readonly canWait: boolean;
  readonly timeoutMs?: number | undefined;
}

type Work<T> = (connection: Connection) => T | Promise<T>;

/** How long a statement waits for a nested transaction that runs none. */
const NESTED_WAIT_MS = 30_000;

/** Runs work in the current transaction of a data source, or else on a connection of its own. */
export function* onConnection<T>(source: Source, work: Work<T>, options: StatementOptions): MaybeAsync<T> {
  const level = currentLevel(source);
  if (level) return yield* level.run(work, options);

  const database = source.database();
  let connection: Connection;
  try {
    connection = yield* database.acquire(holdersOf(database), options.canWait);
  } catch (cause) {
    throw new CannotGetJdbcConnectionException(`can't get a connection: ${reasonOf(cause)}`, { cause });
  }
  try {
    return yield* limited(connection, work, options.timeoutMs);
  } finally {
    database.activity++;
    connection.release();
  }
}

export function currentLevel(source: Source): Level | undefined {
  return transactionFor(source)?.resource as Level | undefined;
}

function* limited<T>(connection: Connection, work: Work<T>, ms: number | undefined): MaybeAsync<T> {
  if (ms === undefined) return (yield work(connection)) as T;
  return yield* connection.within(ms, () => work(connection));
}

function holdersOf(database: Database): DatabaseTransaction[] {
  const holders = new Set<DatabaseTransaction>();
  for (const { transaction } of enclosingScopes()) {
    const resource = transaction?.resource;
    if (resource instanceof Level && resource.root.holds(database)) holders.add(resource.root);
  }
  return [...holders];
}

/** A whole transaction, or the part of one behind a savepoint. */
export abstract class Level implements TransactionResource {
  abstract readonly root: DatabaseTransaction;
  protected connection: Connection | undefined;
  readonly #lock = new Lock();
  /** Whether a nested level has the turn. */
  #isHeldByNested = false;

  constructor(readonly transaction: Transaction) {}

  protected abstract begin(canWait: boolean): MaybeAsync<Connection>;
  protected abstract end(connection: Connection, shouldCommit: boolean): MaybeAsync<void>;

  *run<T>(work: Work<T>, options: StatementOptions): MaybeAsync<T> {
    const connection = yield* this.#take(options.canWait);
    try {
      return yield* this.root.execute(connection, work, options.timeoutMs);
    } finally {
      this.#lock.release();
    }
  }

  /** A nested level keeps the turn until it ends. Otherwise its rollback would undo the statements that ran beside it. */
  *acquireForNested(canWait: boolean): MaybeAsync<Connection> {
    const connection = yield* this.#take(canWait);
    this.#isHeldByNested = true;
    return connection;
  }

  releaseFromNested(): void {
    this.#isHeldByNested = false;
    this.#lock.release();
  }

  nest(nested: Transaction): Level {
    return new Savepoint(nested, this);
  }

  commit(): unknown {
    return drive(this.#endInTurn(true));
  }

  rollback(): unknown {
    return drive(this.#endInTurn(false));
  }

  *#take(canWait: boolean): MaybeAsync<Connection> {
    if (!this.transaction.isOpen) throw statementAfterEnd(this.transaction);
    if (this.#lock.isHeld && !canWait) {
      throw new IllegalTransactionStateException(
        `${this.transaction.label} is busy, and a synchronous statement can't wait`,
      );
    }
    const turn = this.#lock.acquire();
    if (turn) yield this.root.hasSavepoints ? this.#unlessNestedStalls(turn) : turn;
    try {
      return (this.connection ??= yield* this.begin(canWait));
    } catch (error) {
      this.#lock.release();
      throw error;
    }
  }

  #unlessNestedStalls(turn: Promise<void>): Promise<void> {
    const { label } = this.transaction;
    return unlessStalled(turn, {
      ms: NESTED_WAIT_MS,
      progress: () => (this.#isHeldByNested ? this.root.progress : undefined),
      error: () =>
        new IllegalTransactionStateException(
          `a statement of ${label} waits for a NESTED call that seems to wait for it in turn`,
        ),
      giveBack: () => this.#lock.release(),
    });
  }

  *#endInTurn(shouldCommit: boolean): MaybeAsync<void> {
    yield this.#lock.acquire();
    const { connection } = this;
    this.connection = undefined;
    try {
      if (connection) yield* this.end(connection, shouldCommit);
    } finally {
      this.#lock.release();
    }
  }
}

export class DatabaseTransaction extends Level {
  readonly root = this;
  hasSavepoints = false;
  #database: Database | undefined;
  readonly #deadline: number | undefined;
  #statements = 0;
  #isExecuting = false;
  #firstError: unknown;
  /** Once the database has ended the transaction, a further statement would run outside it. */
  #isLost = false;

  constructor(
    transaction: Transaction,
    private readonly source: Source,
    /** In seconds. A negative one is none. */
    private readonly timeout: number,
    /** Makes the error for a commit that has failed. */
    private readonly commitFailure: (cause: unknown) => unknown,
  ) {
    super(transaction);
    if (timeout >= 0) this.#deadline = performance.now() + timeout * 1000;
    if (!source.isLazy) this.#database = source.database();
  }

  /** Changes with each statement, and is nothing during one. */
  get progress(): number | undefined {
    return this.#isExecuting ? undefined : this.#statements;
  }

  holds(database: Database): boolean {
    return this.connection !== undefined && this.#database === database;
  }

  *execute<T>(connection: Connection, work: Work<T>, timeoutMs?: number): MaybeAsync<T> {
    if (this.#isLost) throw unexpectedRollback(this.transaction);
    const limit = this.#deadline === undefined ? timeoutMs : this.#timeLeft();
    this.#isExecuting = true;
    try {
      return yield* limited(connection, work, limit);
    } catch (error) {
      this.#firstError ??= error;
      const cause = error instanceof DataAccessException ? (error.cause ?? error) : error;
      if (connection.hasLostTransaction(cause)) this.lose(`the database ended it: ${reasonOf(cause)}`, error);
      throw error;
    } finally {
      this.#isExecuting = false;
      this.#statements++;
      this.#database!.activity++;
    }
  }

  lose(reason: string, cause?: unknown): void {
    this.#isLost = true;
    this.transaction.markRollbackOnly(reason, cause);
  }

  /** The failures behind a savepoint that has been rolled back no longer bear on the commit. */
  forgetFailures(): void {
    this.#firstError = undefined;
  }

  abort(): void {
    const { connection } = this;
    this.#isLost = true;
    this.connection = undefined;
    if (!connection) return;
    connection.isBroken = true;
    connection.release();
  }

  /** As on Spring, the deadline is looked at for each statement, and not at the commit. */
  #timeLeft(): number {
    const left = Math.ceil(this.#deadline! - performance.now());
    if (left > 0) return left;
    const error = new TransactionTimedOutException(
      `${this.transaction.label} has passed its timeout of ${this.timeout} s`,
    );
    this.transaction.markRollbackOnly('it passed its timeout', error);
    throw error;
  }

  /** A pool may hand out connections that the server has ended meanwhile. Nothing has run on one, so the next is tried. */
  protected *begin(canWait: boolean): MaybeAsync<Connection> {
    if (this.#isLost) throw unexpectedRollback(this.transaction);
    const database = (this.#database ??= this.source.database());
    for (let tries = 0; ; tries++) {
      let connection: Connection | undefined;
      try {
        connection = yield* database.acquire(holdersOf(database), canWait);
        yield* connection.begin(this.transaction.definition);
        return connection;
      } catch (cause) {
        const isStale = connection?.isBroken;
        if (connection) connection.release();
        if (isStale && tries < Math.min(database.size, 100)) continue;
        throw new CannotCreateTransactionException(
          `can't begin ${this.transaction.label}: ${reasonOf(cause)}`,
          { cause },
        );
      }
    }
  }

  protected *end(connection: Connection, shouldCommit: boolean): MaybeAsync<void> {
    let hasEnded = false;
    try {
      if (!shouldCommit) return;
      if (connection.isBroken) this.lose('its connection was lost');
      if (!this.transaction.rollbackCause) {
        const isCommitted = yield* this.#commit(connection);
        hasEnded = true;
        if (isCommitted) return;
        this.transaction.markRollbackOnly(FAILED_STATEMENT, this.#firstError);
      }
      throw unexpectedRollback(this.transaction);
    } finally {
      if (!hasEnded) yield* rollBackOrDiscard(connection);
      this.#database!.activity++;
      connection.release();
    }
  }

  *#commit(connection: Connection): MaybeAsync<boolean> {
    try {
      return yield* connection.commit();
    } catch (cause) {
      throw this.commitFailure(cause);
    }
  }
}

const FAILED_STATEMENT =
  'a statement failed, after which PostgreSQL commits nothing; to go on after one, run it in a NESTED call';

/** A server rolls back the transaction of a connection that is closed. */
function* rollBackOrDiscard(connection: Connection): MaybeAsync<void> {
  try {
    if (!connection.isBroken) yield* connection.rollback();
  } catch {
    connection.isBroken = true;
  }
}

class Savepoint extends Level {
  readonly root: DatabaseTransaction;
  readonly #name: string;

  constructor(
    transaction: Transaction,
    private readonly parent: Level,
  ) {
    super(transaction);
    this.root = parent.root;
    this.root.hasSavepoints = true;
    // One name for each depth will do, since a level has one nested level at a time.
    this.#name = parent instanceof Savepoint ? `${parent.#name}_1` : 'savepoint_1';
  }

  protected *begin(canWait: boolean): MaybeAsync<Connection> {
    const connection = yield* this.parent.acquireForNested(canWait);
    try {
      yield* this.root.execute(connection, () => connection.run(`SAVEPOINT ${this.#name}`));
      return connection;
    } catch (cause) {
      this.parent.releaseFromNested();
      if (cause instanceof TransactionException) throw cause;
      throw new CannotCreateTransactionException(`can't set a savepoint: ${reasonOf(cause)}`, { cause });
    }
  }

  protected *end(connection: Connection, shouldCommit: boolean): MaybeAsync<void> {
    try {
      if (shouldCommit && !this.transaction.rollbackCause) return yield* this.#release(connection);
      yield* this.#undo(connection);
      if (shouldCommit) throw unexpectedRollback(this.transaction);
    } finally {
      this.parent.releaseFromNested();
    }
  }

  *#release(connection: Connection): MaybeAsync<void> {
    try {
      yield connection.run(`RELEASE SAVEPOINT ${this.#name}`);
    } catch {
      // As on Spring. If the whole transaction has failed, its next statement or its commit tells of that.
    }
  }

  *#undo(connection: Connection): MaybeAsync<void> {
    try {
      yield connection.run(`ROLLBACK TO SAVEPOINT ${this.#name}`);
      this.root.forgetFailures();
      yield connection.run(`RELEASE SAVEPOINT ${this.#name}`);
    } catch (error) {
      this.root.lose(`${this.transaction.label} could not be rolled back alone`, error);
    }
  }
}
