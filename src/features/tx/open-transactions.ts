import { displayDuration } from '../../definitions/duration.js';
import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import { printWarning, toDiagnostic } from '../../diagnostics/diagnostic.js';
import type { Container } from '../../factory/container.js';
import { LONGEST_DELAY } from '../../factory/creation/long-timer.js';
import { enclosingScopes } from './current.js';
import type { Transaction } from './transaction.js';

/** How long closing or a reload waits for transactions to end, unless `timeouts.stop` says otherwise. */
const LIMIT_MS = 30_000;

/** The transactions of one manager that have begun and not ended. */
export class OpenTransactions {
  /** With those who wait for the end of each. */
  readonly #open = new Map<Transaction, (() => void)[] | undefined>();
  readonly #beforeDestruction = (): Promise<void> | undefined => this.#settle();
  #container: Container | undefined;

  /** Has the container let them end before it destroys any bean. */
  attachTo(container: Container): void {
    this.#container = container;
    container.extensions.beforeDestruction.add(this.#beforeDestruction);
  }

  /** For a manager that is being destroyed. Its data source goes next, so it waits for the latest transactions too. */
  detach(): Promise<void> | undefined {
    this.#container?.extensions.beforeDestruction.delete(this.#beforeDestruction);
    return this.#settle();
  }

  /** A manager that is no bean prints its warnings. */
  readonly warn: Report = (problem) =>
    this.#container ? this.#container.warn(problem) : printWarning(toDiagnostic(problem, 'warning'));

  add(transaction: Transaction): void {
    this.#open.set(transaction, undefined);
  }

  delete(transaction: Transaction): void {
    for (const wake of this.#open.get(transaction) ?? []) wake();
    this.#open.delete(transaction);
  }

  /** The caller's own transactions are left out, as they wait for the caller. */
  #settle(): Promise<void> | undefined {
    const own = new Set([...enclosingScopes()].map(({ transaction }) => transaction));
    const others = [...this.#open.keys()].filter((each) => !own.has(each));
    return others.length > 0
      ? Promise.all(others.map((each) => this.#endOf(each))).then(() => {})
      : undefined;
  }

  async #endOf(transaction: Transaction): Promise<void> {
    const limit = Math.min(this.#container?.timeouts.stop ?? LIMIT_MS, LONGEST_DELAY);
    const hasEnded = await new Promise<boolean>((resolve) => {
      const timer = setTimeout(resolve, limit, false);
      const wake = (): void => {
        clearTimeout(timer);
        resolve(true);
      };
      this.#open.set(transaction, [...(this.#open.get(transaction) ?? []), wake]);
    });
    if (hasEnded || !transaction.isOpen) return;
    const summary = `${transaction.label} has not ended after ${displayDuration(limit)}, and is rolled back`;
    this.warn(new BeansError('timed-out', summary));
    transaction.markRollbackOnly('its context could wait no longer');
    transaction.state = 'rolled back';
    this.delete(transaction);
    await transaction.resource.abort?.();
  }
}
