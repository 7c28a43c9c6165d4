// Which transaction the running code is in. Executors and caches ask too, so this file imports nothing of the rest.
import { AsyncLocalStorage } from 'node:async_hooks';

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
  /** Nothing where the propagation has the call run without one. */
  readonly transaction:
    { readonly isOpen: boolean; readonly synchronizations: TransactionSynchronization[] } | undefined;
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
