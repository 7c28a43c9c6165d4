import type { TransactionSynchronization } from './current.js';
import type { TransactionDefinition } from './definition.js';
import { IllegalTransactionStateException } from './errors.js';

/** A transaction as its database has it. Each method may give a promise. */
export interface TransactionResource {
  /** What `getResource` gives to the application. */
  readonly handle?: unknown;
  /** Runs the transaction's work in whatever async context the manager has set up for it. */
  readonly enter?: (work: () => unknown) => unknown;
  commit(): unknown;
  rollback(): unknown;
  /** Rolls back without waiting for a statement that is running. */
  abort?(): unknown;
  /** Gives the part of this transaction that `nested` is to be, behind a savepoint. */
  nest?(nested: Transaction): TransactionResource;
}

/** One transaction, or the part of one behind a savepoint. */
export class Transaction {
  resource!: TransactionResource;
  /** It leaves `open` as soon as the decision has been made, and before the database has heard of it. */
  state: 'open' | 'committed' | 'rolled back' = 'open';
  /** Why it can no longer be committed, for a message, and the error behind that. */
  rollbackCause: { readonly reason: string; readonly cause?: unknown } | undefined;
  readonly synchronizations: TransactionSynchronization[];

  constructor(
    readonly definition: TransactionDefinition,
    readonly parent?: Transaction,
  ) {
    this.synchronizations = parent?.synchronizations ?? [];
  }

  get isOpen(): boolean {
    return this.state === 'open';
  }

  /** For messages. */
  get label(): string {
    return this.definition.name ? `the transaction of ${this.definition.name}()` : 'the transaction';
  }

  /** The first reason counts. */
  markRollbackOnly(reason: string, cause?: unknown): void {
    this.rollbackCause ??= { reason, cause };
  }
}

/** What one call knows of the transaction that it runs in. */
export class TransactionStatus {
  readonly #transaction: Transaction | undefined;
  readonly #isOwner: boolean;
  #isRollbackOnly = false;

  /** @internal */
  constructor(transaction: Transaction | undefined, isOwner: boolean) {
    this.#transaction = transaction;
    this.#isOwner = isOwner;
  }

  /** @internal Whether the call has begun the transaction or its savepoint, and so ends it. */
  get isOwner(): boolean {
    return this.#isOwner;
  }

  /** @internal */
  get asksForRollback(): boolean {
    return this.#isRollbackOnly;
  }

  /** Has the transaction roll back when this call ends, though the call doesn't fail. */
  setRollbackOnly(): void {
    if (this.isCompleted()) {
      throw new IllegalTransactionStateException(
        `${this.#transaction!.label} has been ${this.#transaction!.state}`,
      );
    }
    this.#isRollbackOnly = true;
  }

  isRollbackOnly(): boolean {
    return this.#isRollbackOnly || this.#transaction?.rollbackCause !== undefined;
  }

  hasTransaction(): boolean {
    return this.#transaction !== undefined;
  }

  isNewTransaction(): boolean {
    return this.#isOwner && !this.hasSavepoint();
  }

  hasSavepoint(): boolean {
    return this.#isOwner && this.#transaction?.parent !== undefined;
  }

  isReadOnly(): boolean {
    return this.#transaction?.definition.readOnly ?? false;
  }

  isCompleted(): boolean {
    return this.#transaction?.isOpen === false;
  }
}

export function statementAfterEnd({ label, state }: Transaction): Error {
  return new IllegalTransactionStateException(
    `a statement has arrived after ${label} was ${state}; await it there, or give it a transaction of its own with REQUIRES_NEW`,
  );
}
