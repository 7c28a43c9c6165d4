import { BeansError } from '../../diagnostics/beans-error.js';
import { MethodListener } from '../events/method-listener.js';
import { scopes, synchronize, type TransactionSynchronization } from './current.js';

export const LISTENER_PHASES = [
  'BEFORE_COMMIT',
  'AFTER_COMMIT',
  'AFTER_ROLLBACK',
  'AFTER_COMPLETION',
] as const;

/** One `@TransactionalEventListener` method. */
export class TransactionalListener extends MethodListener {
  phase: (typeof LISTENER_PHASES)[number] = 'AFTER_COMMIT';
  fallbackExecution = false;
  #hasWarned = false;

  protected override deliver(event: unknown): Promise<void> | undefined {
    const callListener = (): unknown => super.deliver(event);
    if (synchronize(this.#synchronization(callListener))) return undefined;
    const ended = scopes.getStore()?.transaction;
    // The event belongs to work that has been undone.
    if (this.fallbackExecution && ended?.state !== 'rolled back') return super.deliver(event);
    if (!this.#hasWarned) {
      const summary = `${this.method}() of "${this.target}" doesn't hear an event that was published outside a transaction`;
      const hint = 'publish it in one, or set fallbackExecution';
      this.container.warn(new BeansError('no-transaction', summary, { location: this.locationOf(), hint }));
    }
    this.#hasWarned = true;
    return undefined;
  }

  #synchronization(callListener: () => unknown): TransactionSynchronization {
    switch (this.phase) {
      case 'BEFORE_COMMIT':
        return { beforeCommit: callListener };
      case 'AFTER_COMMIT':
        return { afterCompletion: (status) => status === 0 && callListener() };
      case 'AFTER_ROLLBACK':
        return { afterCompletion: (status) => status === 1 && callListener() };
      case 'AFTER_COMPLETION':
        return { afterCompletion: callListener };
    }
  }
}
