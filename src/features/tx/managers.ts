// Makes a `Manager` of any bean that serves as a transaction manager.
import { AsyncResource } from 'node:async_hooks';
import { isPromise } from 'node:util/types';
import { isObject } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import type { TransactionDefinition } from './definition.js';
import { CannotCreateTransactionException, TransactionSystemException } from './errors.js';
import { OpenTransactions } from './open-transactions.js';
import type { Manager } from './propagation.js';
import type { TransactionResource } from './transaction.js';

/** The key under which a built-in manager has its `Manager`. A property, unlike a class, shows through a proxy. */
export const MANAGER = Symbol('the transaction manager');

/** Spring's interface. We work out the propagation, and call it only to begin and to end a transaction. */
interface StepwiseManager {
  getTransaction(definition: TransactionDefinition): unknown;
  commit(handle: unknown): unknown;
  rollback(handle: unknown): unknown;
}

/** For a library that runs a callback in a transaction, and commits if that succeeds. */
interface CallbackManager {
  execute(definition: TransactionDefinition, work: (handle: unknown) => Promise<void>): unknown;
}

const adapted = new WeakMap<object, Manager>();

export function managerOf(bean: unknown, container?: Container): Manager {
  const builtIn = isObject(bean) ? (bean as { [MANAGER]?: Manager })[MANAGER] : undefined;
  if (builtIn) return builtIn;
  const begin = beginningOf(bean);
  const key = bean as object;
  if (!adapted.has(key)) {
    const open = new OpenTransactions();
    if (container) open.attachTo(container);
    adapted.set(key, { key, open, begin });
  }
  return adapted.get(key)!;
}

function beginningOf(bean: unknown): Manager['begin'] {
  if (['getTransaction', 'commit', 'rollback'].every((name) => hasMethod(bean, name)))
    return ({ definition }) => beginStepwise(bean as StepwiseManager, definition);
  if (hasMethod(bean, 'execute')) return ({ definition }) => beginWithCallback(bean, definition);
  throw new BeansError('conversion-failed', 'this is no transaction manager', {
    hint: 'use a DataSourceTransactionManager, or an object with getTransaction, commit and rollback, or with execute',
  });
}

function beginStepwise(
  manager: StepwiseManager,
  definition: TransactionDefinition,
): ReturnType<Manager['begin']> {
  const resourceOf = (handle: unknown): TransactionResource => ({
    handle,
    commit: () => manager.commit(handle),
    rollback: () => manager.rollback(handle),
  });
  const begun = manager.getTransaction(definition);
  return isPromise(begun) ? begun.then(resourceOf) : resourceOf(begun);
}

/** The library's callback waits until the transaction is to end, and succeeds or fails accordingly. */
function beginWithCallback(
  manager: CallbackManager,
  definition: TransactionDefinition,
): Promise<TransactionResource> {
  const rollingBack = new Error('the transaction is rolled back');
  let hasBegun = false;
  return new Promise((onBegun, onFailure) => {
    function work(handle: unknown): Promise<void> {
      // The work can't be repeated from here, and an empty second try would pass for a success.
      if (hasBegun)
        throw new TransactionSystemException('the transaction failed, and its manager tried to repeat it');
      hasBegun = true;
      return new Promise((succeed, fail) =>
        onBegun({
          handle,
          enter: AsyncResource.bind((run: () => unknown) => run()),
          commit() {
            succeed();
            return ended;
          },
          rollback() {
            fail(rollingBack);
            return ended.catch((error: unknown) =>
              error === rollingBack ? undefined : Promise.reject(error),
            );
          },
        }),
      );
    }
    const ended: Promise<unknown> = Promise.resolve(manager.execute(definition, work));
    const uncalled = (): void =>
      onFailure(new CannotCreateTransactionException('execute() never called its callback'));
    ended.then(uncalled, onFailure);
  });
}

/** The bean that `@Transactional('orders')` means: the one of that name, or else of that qualifier. */
export function managerBeanName(container: Container, wanted: string): string {
  if (container.locate(wanted)) return wanted;
  const qualified = [...container.definitions.entries()].find(([, { qualifiers = [] }]) =>
    qualifiers.some(({ value }) => value === wanted),
  );
  return qualified?.[0] ?? (container.parent ? managerBeanName(container.parent, wanted) : wanted);
}
