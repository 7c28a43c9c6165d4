// Which transaction the running code is in. Executors and caches ask too, so this file loads nothing of the rest.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Transaction, TransactionStatus } from './transaction.js';

/** What is to happen when a transaction ends. Each method may return a promise. */
export interface TransactionSynchronization {
  beforeCommit?(readOnly: boolean): unknown;
  beforeCompletion?(): unknown;
  afterCommit?(): unknown;
  /** The status is Spring's: 0 for committed, 1 for rolled back and 2 for unknown. */
  afterCompletion?(status: 0 | 1 | 2): unknown;
}

/** One call with transaction advice. */
export interface TransactionScope {
  /** What tells its manager's transactions from others: the data source, or else the manager itself. */
  readonly key: object;
  readonly outer: TransactionScope | undefined;
  readonly status: TransactionStatus;
  /** Nothing where the propagation has the call run without one. */
  readonly transaction: Transaction | undefined;
}

export const scopes = new AsyncLocalStorage<TransactionScope | undefined>();

/** For work that is handed off, and for connections, whose sockets would keep the transaction for good. */
export function outsideTransaction<T>(work: () => T): T {
  return scopes.getStore() ? scopes.run(undefined, work) : work();
}

/** Adds to the innermost transaction. Gives false, and does nothing, if there is none. */
export function synchronize(synchronization: TransactionSynchronization): boolean {
  const transaction = scopes.getStore()?.transaction;
  if (transaction?.isOpen) transaction.synchronizations.push(synchronization);
  return transaction?.isOpen ?? false;
}

/** The calls that the running code is in, innermost first. */
export function* enclosingScopes(): Generator<TransactionScope> {
  for (let scope = scopes.getStore(); scope; scope = scope.outer) yield scope;
}

/** The transaction of one manager that the running code is in. It may have ended. */
export function transactionFor(key: object): Transaction | undefined {
  let scope = scopes.getStore();
  while (scope && scope.key !== key) scope = scope.outer;
  return scope?.transaction;
}
