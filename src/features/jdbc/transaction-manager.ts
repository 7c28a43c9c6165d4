import { isPromise } from 'node:util/types';
import { BeansError } from '../../diagnostics/beans-error.js';
import { containerOf } from '../../factory/container.js';
import { drive } from '../support/maybe-async.js';
import { sourceOf } from './sources.js';
import { TransactionSystemException } from '../tx/errors.js';
import { MANAGER, managerOf } from '../tx/managers.js';
import { OpenTransactions } from '../tx/open-transactions.js';
import type { Manager } from '../tx/propagation.js';
import type { Transaction, TransactionResource } from '../tx/transaction.js';
import type { Source } from './database.js';
import { DatabaseTransaction } from './database-transaction.js';
import { reasonOf, translated } from './errors.js';

/** Runs transactions on one data source. */
export class DataSourceTransactionManager {
  readonly #open = new OpenTransactions();
  #manager: Manager | undefined;
  #defaultTimeout = -1;

  constructor(dataSource?: object) {
    if (dataSource) this.setDataSource(dataSource);
  }

  setDataSource(dataSource: object): void {
    const source = sourceOf(dataSource);
    this.#manager = {
      key: source,
      open: this.#open,
      begin: (transaction, canWait) => this.#begin(source, transaction, canWait),
    };
  }

  /** In seconds, for the transactions that state none. */
  setDefaultTimeout(seconds: number): void {
    this.#defaultTimeout = seconds;
  }

  /** @internal */
  get [MANAGER](): Manager {
    if (this.#manager) return this.#manager;
    throw new BeansError('unset-property', 'a DataSourceTransactionManager needs a "dataSource"');
  }

  /** @internal */
  setBeanFactory(factory: object): void {
    this.#open.attachTo(containerOf(factory));
  }

  /** @internal */
  afterPropertiesSet(): void {
    managerOf(this);
  }

  /** @internal */
  destroy(): Promise<void> | undefined {
    return this.#open.detach();
  }

  /** @internal */
  protected commitFailure(cause: unknown): unknown {
    return new TransactionSystemException(`the commit has failed: ${reasonOf(cause)}`, { cause });
  }

  #begin(
    source: Source,
    transaction: Transaction,
    canWait: boolean,
  ): TransactionResource | Promise<TransactionResource> {
    const { timeout } = transaction.definition;
    const limit = timeout < 0 ? this.#defaultTimeout : timeout;
    const resource = new DatabaseTransaction(transaction, source, limit, (cause) =>
      this.commitFailure(cause),
    );
    if (!canWait || !source.sample().isTakenEarly) return resource;
    const taking = drive(resource.run(() => {}, { canWait }));
    return isPromise(taking) ? taking.then(() => resource) : resource;
  }
}

/** As on Spring, this one tells why a commit has failed by the same errors as the templates. */
export class JdbcTransactionManager extends DataSourceTransactionManager {
  protected override commitFailure(cause: unknown): unknown {
    return translated(cause, 'COMMIT');
  }
}
