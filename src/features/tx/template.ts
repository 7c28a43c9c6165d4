// Transactions from code.
import { BeansError } from '../../diagnostics/beans-error.js';
import { type Container, containerOf } from '../../factory/container.js';
import { scopes, synchronize, transactionFor, type TransactionSynchronization } from './current.js';
import { TransactionSettings } from './definition.js';
import { NoTransactionException } from './errors.js';
import { managerOf } from './managers.js';
import { type Manager, runInTransaction } from './propagation.js';
import { statementAfterEnd, type Transaction, type TransactionStatus } from './transaction.js';

/** Runs functions in a transaction. */
export class TransactionTemplate extends TransactionSettings {
  #bean: unknown;
  #container: Container | undefined;

  constructor(transactionManager?: object) {
    super();
    if (transactionManager) this.setTransactionManager(transactionManager);
  }

  setTransactionManager(transactionManager: object): void {
    this.#bean = transactionManager;
  }

  /** @internal */
  setBeanFactory(factory: object): void {
    this.#container = containerOf(factory);
  }

  /** @internal */
  afterPropertiesSet(): void {
    this.#manager();
  }

  /** Commits if the function succeeds, and gives its result. Anything that it throws rolls back. */
  async execute<T>(work: (status: TransactionStatus) => T): Promise<Awaited<T>> {
    const call = { definition: this.definition, canWait: true, work, rollsBackOn: () => true };
    return runInTransaction(this.#manager(), call) as Promise<Awaited<T>>;
  }

  async executeWithoutResult(work: (status: TransactionStatus) => unknown): Promise<void> {
    await this.execute(work);
  }

  #manager(): Manager {
    if (this.#bean) return managerOf(this.#bean, this.#container);
    throw new BeansError('unset-property', 'a TransactionTemplate needs a "transactionManager"');
  }
}

export const TransactionAspectSupport = {
  /** The status of the innermost call that has transaction advice. */
  currentTransactionStatus(): TransactionStatus {
    const scope = scopes.getStore();
    if (scope) return scope.status;
    throw new NoTransactionException('this code runs in no method that has transaction advice');
  },
};

function current(): Transaction | undefined {
  const transaction = scopes.getStore()?.transaction;
  return transaction?.isOpen ? transaction : undefined;
}

/** Tells of the transaction that the running code is in. */
export const TransactionSynchronizationManager = {
  isActualTransactionActive: (): boolean => current() !== undefined,
  isSynchronizationActive: (): boolean => current() !== undefined,
  isCurrentTransactionReadOnly: (): boolean => current()?.definition.readOnly ?? false,
  getCurrentTransactionName: (): string | undefined => current()?.definition.name,

  registerSynchronization(synchronization: TransactionSynchronization): void {
    if (!synchronize(synchronization))
      throw new NoTransactionException('there is no transaction to synchronize with');
  },

  /** What a manager of your own has begun the current transaction with, or nothing outside one. */
  getResource(transactionManager: object): unknown {
    const transaction = transactionFor(transactionManager);
    if (transaction && !transaction.isOpen) throw statementAfterEnd(transaction);
    return transaction?.resource.handle;
  },
};
