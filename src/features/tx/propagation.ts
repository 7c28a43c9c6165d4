// Runs a call in the transaction that its propagation asks for, and ends that transaction by Spring's rules.
import { isPromise } from 'node:util/types';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { drive, isThenable, type MaybeAsync } from '../support/maybe-async.js';
import { scopes, transactionFor, type TransactionScope, type TransactionSynchronization } from './current.js';
import type { TransactionDefinition } from './definition.js';
import {
  IllegalTransactionStateException,
  NestedTransactionNotSupportedException,
  UnexpectedRollbackException,
} from './errors.js';
import type { OpenTransactions } from './open-transactions.js';
import { Transaction, type TransactionResource, TransactionStatus } from './transaction.js';

/** All that differs between a data source's manager and one of the application's. */
export interface Manager {
  /** As in `TransactionScope`. */
  readonly key: object;
  readonly open: OpenTransactions;
  /** Gives a promise only if the transaction must have begun before the call does. */
  begin(transaction: Transaction, canWait: boolean): TransactionResource | Promise<TransactionResource>;
}

export interface TransactionalCall {
  readonly definition: TransactionDefinition;
  /** Whether the caller is known to expect a promise. */
  readonly canWait: boolean;
  readonly work: (status: TransactionStatus) => unknown;
  rollsBackOn(error: unknown): boolean;
}

type Outcome = { readonly value: unknown } | { readonly error: unknown };

const COMMITTED = 0;
const ROLLED_BACK = 1;
const UNKNOWN_STATUS = 2;

/** Gives what the work gives. That stays synchronous if the work is. */
export function runInTransaction(manager: Manager, call: TransactionalCall): unknown {
  const { propagation, name = 'this call' } = call.definition;
  const existing = transactionToJoin(manager);
  if (propagation === 'NEVER' && existing) {
    throw new IllegalTransactionStateException(
      `${name} has the propagation NEVER, but is in ${existing.label}`,
    );
  }
  if (propagation === 'MANDATORY' && !existing) {
    throw new IllegalTransactionStateException(
      `${name} has the propagation MANDATORY, but is in no transaction`,
    );
  }
  if (propagation === 'NOT_SUPPORTED') return run(manager, call, undefined, false);
  if (propagation === 'REQUIRES_NEW') return runInNew(manager, call);
  if (existing && propagation === 'NESTED') return run(manager, call, nestedIn(existing, call), true);
  if (existing) return run(manager, call, existing, false);
  const needsOne = propagation === 'REQUIRED' || propagation === 'NESTED';
  return needsOne ? runInNew(manager, call) : run(manager, call, undefined, false);
}

/**
 * A call that was left behind by a committed transaction, as on a timer, is on its own. One that was left behind by a
 * failed transaction stays in it, so that its statements fail and it can't commit a part of that work.
 */
function transactionToJoin({ key }: Manager): Transaction | undefined {
  let transaction = transactionFor(key);
  while (transaction?.state === 'committed') transaction = transaction.parent;
  return transaction;
}

/** As on Spring, a nested call's own isolation, timeout and read-only flag don't count. */
function nestedIn(parent: Transaction, { definition }: TransactionalCall): Transaction {
  if (!parent.resource.nest) {
    throw new NestedTransactionNotSupportedException('this transaction manager has no savepoints for NESTED');
  }
  const nested = new Transaction({ ...parent.definition, name: definition.name }, parent);
  nested.resource = parent.resource.nest(nested);
  return nested;
}

function runInNew(manager: Manager, call: TransactionalCall): unknown {
  const transaction = new Transaction(call.definition);
  const start = (resource: TransactionResource, begun: TransactionalCall): unknown => {
    transaction.resource = resource;
    manager.open.add(transaction);
    return run(manager, begun, transaction, true);
  };
  // A routing data source may choose by what the new transaction is.
  const scope = scopeFor(manager, transaction, true);
  const resource = scopes.run(scope, () => manager.begin(transaction, call.canWait));
  if (!isPromise(resource)) return start(resource, call);
  return resource.then((begun) => start(begun, call.canWait ? call : warningIfSynchronous(manager, call)));
}

/** Whether a method gives a promise shows only when it has been called, and by then its caller has been given one. */
function warningIfSynchronous({ open }: Manager, call: TransactionalCall): TransactionalCall {
  function work(status: TransactionStatus): unknown {
    const result = call.work(status);
    if (isThenable(result)) return result;
    const summary = `${call.definition.name}() is synchronous, but its caller got a promise, as its transaction manager is async`;
    const hint = 'make it async, or leave it out of the advice';
    open.warn(new BeansError('synchronous-method', summary, { hint }));
    return result;
  }
  return { ...call, canWait: true, work };
}

function scopeFor(
  { key }: Manager,
  transaction: Transaction | undefined,
  isOwner: boolean,
): TransactionScope {
  return { key, outer: scopes.getStore(), transaction, status: new TransactionStatus(transaction, isOwner) };
}

function run(
  manager: Manager,
  call: TransactionalCall,
  transaction: Transaction | undefined,
  isOwner: boolean,
): unknown {
  const scope = scopeFor(manager, transaction, isOwner);
  const end = (outcome: Outcome): unknown => drive(complete(manager, call, scope, outcome));
  const work = (): unknown => scopes.run(scope, startWork, call, scope.status);
  let outcome: Outcome;
  try {
    const value = isOwner && transaction!.resource.enter ? transaction!.resource.enter(work) : work();
    if (isPromise(value)) {
      return value.then(
        (settled) => end({ value: settled }),
        (error: unknown) => end({ error }),
      );
    }
    outcome = { value };
  } catch (error) {
    outcome = { error };
  }
  const ending = end(outcome);
  if (!isPromise(ending) || call.canWait) return ending;
  // A synchronous method has left a statement running. The transaction ends after that, and only a warning can tell of a failure.
  ending.catch((error: unknown) => {
    const isKnown = 'error' in outcome && error === outcome.error;
    if (!isKnown) manager.open.warn(asBeansError(error, `ending ${transaction!.label}`));
  });
  return deliver(outcome);
}

/** A query builder runs when it is awaited, which must be inside the transaction. */
function startWork({ work }: TransactionalCall, status: TransactionStatus): unknown {
  const result = work(status);
  return isThenable(result) ? Promise.resolve(result) : result;
}

function deliver(outcome: Outcome): unknown {
  if ('error' in outcome) throw outcome.error;
  return outcome.value;
}

function* complete(
  manager: Manager,
  call: TransactionalCall,
  scope: TransactionScope,
  outcome: Outcome,
): MaybeAsync<unknown> {
  const { transaction, status } = scope;
  if (!transaction) return deliver(outcome);
  const hasFailed = 'error' in outcome && call.rollsBackOn(outcome.error);
  if (status.isOwner) {
    try {
      yield* hasFailed || status.asksForRollback ? rollBack(manager, scope) : commit(manager, scope);
    } finally {
      manager.open.delete(transaction);
    }
  } else if (hasFailed || status.asksForRollback) {
    const participant = call.definition.name ? `${call.definition.name}()` : 'a call that took part in it';
    const reason = `${participant} ${hasFailed ? 'failed' : 'asked for that'}`;
    transaction.markRollbackOnly(reason, 'error' in outcome ? outcome.error : undefined);
  }
  return deliver(outcome);
}

function* commit(manager: Manager, scope: TransactionScope): MaybeAsync<void> {
  const transaction = scope.transaction!;
  try {
    for (const each of transaction.parent || transaction.rollbackCause ? [] : transaction.synchronizations)
      yield scopes.run(scope, () => each.beforeCommit?.(transaction.definition.readOnly));
    if (scope.status.asksForRollback) transaction.markRollbackOnly('a listener asked for that');
    if (transaction.rollbackCause) throw unexpectedRollback(transaction);
  } catch (error) {
    yield* rollBack(manager, scope);
    throw error;
  }

  yield* notifySynchronizations(manager, scope, (each) => each.beforeCompletion?.());
  transaction.state = 'committed';
  try {
    yield transaction.resource.commit();
  } catch (error) {
    transaction.state = 'rolled back';
    const status = error instanceof UnexpectedRollbackException ? ROLLED_BACK : UNKNOWN_STATUS;
    yield* notifySynchronizations(manager, scope, (each) => each.afterCompletion?.(status));
    throw error;
  }
  yield* notifySynchronizations(manager, scope, (each) => each.afterCommit?.());
  yield* notifySynchronizations(manager, scope, (each) => each.afterCompletion?.(COMMITTED));
}

export function unexpectedRollback({ label, rollbackCause }: Transaction): Error {
  const { reason, cause } = rollbackCause!;
  const options = cause === undefined ? undefined : { cause };
  return new UnexpectedRollbackException(
    `${label} was rolled back and not committed, because ${reason}`,
    options,
  );
}

/** A failure of the rollback is a warning, so that the caller gets the error that led to it. */
function* rollBack(manager: Manager, scope: TransactionScope): MaybeAsync<void> {
  const transaction = scope.transaction!;
  yield* notifySynchronizations(manager, scope, (each) => each.beforeCompletion?.());
  transaction.state = 'rolled back';
  try {
    yield transaction.resource.rollback();
  } catch (error) {
    manager.open.warn(asBeansError(error, `rolling back ${transaction.label}`));
  }
  yield* notifySynchronizations(manager, scope, (each) => each.afterCompletion?.(ROLLED_BACK));
}

/** These callbacks can't change the outcome, so a failure is a warning. Once the transaction has ended, they run outside it. */
function* notifySynchronizations(
  manager: Manager,
  scope: TransactionScope,
  tell: (each: TransactionSynchronization) => unknown,
): MaybeAsync<void> {
  const transaction = scope.transaction!;
  if (transaction.parent) return;
  for (const each of transaction.synchronizations) {
    try {
      yield scopes.run(transaction.isOpen ? scope : { ...scope, transaction: undefined }, tell, each);
    } catch (error) {
      manager.open.warn(asBeansError(error, `a listener of ${transaction.label}`));
    }
  }
}
