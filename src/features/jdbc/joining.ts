// What the drivers' transaction-aware proxies have in common.
import { AsyncResource } from 'node:async_hooks';
import type { Method } from '../../classes/members.js';
import { forwardingProxy, isMethod } from '../../factory/scopes/forwarding-proxy.js';
import { IllegalTransactionStateException } from '../tx/errors.js';
import type { Database, Source } from './database.js';
import type { Level } from './database-transaction.js';
import { type Dialect, hasInCode } from './sql-text.js';

/** The key under which such a proxy has its `Source`. A property, unlike a `WeakMap`, shows through further proxies. */
export const SOURCE = Symbol('the data source');

/** The proxies that `withMembers` has made. */
export const joiningProxies = new WeakSet<object>();

/** An object like the source's native one, with some members replaced. */
export function withMembers(
  source: Source,
  members: Record<string, unknown>,
  nativeOf = (database: Database) => database.native,
): object {
  const target = (): object => nativeOf(source.sample());
  const proxy = forwardingProxy({
    kind: 'object',
    target,
    get(key) {
      if (key === SOURCE) return source;
      if (typeof key === 'string' && Object.hasOwn(members, key)) return members[key];
      const value: unknown = Reflect.get(target(), key);
      // PGlite and better-sqlite3 have private state that only the object itself reaches.
      return key !== 'constructor' && isMethod(value) ? value.bind(target()) : value;
    },
    has: (key) => key in target(),
    prototype: () => Reflect.getPrototypeOf(target()),
    display: target,
  });
  joiningProxies.add(proxy);
  return proxy;
}

const CONTROL =
  /^\s*(?:(begin|start\s+transaction|commit|end)|(rollback|abort)(?![^;]*\bto\b))\b[\w\s,]*;?\s*$/i;

/**
 * Gives the text to send for a statement inside one of our transactions. A library's own transaction takes part in ours, as
 * `REQUIRED` would: its `BEGIN` and `COMMIT` do nothing, and its `ROLLBACK` has ours roll back in the end.
 */
export function sqlInTransaction(level: Level | undefined, sql: string, dialect: Dialect): string {
  if (!level) return sql;
  const [isControl, , rollsBack] = CONTROL.exec(sql) ?? [];
  if (rollsBack) level.transaction.markRollbackOnly('a ROLLBACK was sent in it');
  if (isControl) return NO_OPERATION;
  if (/;\s*(commit|rollback)\b/i.test(sql) && hasInCode(sql, dialect, /;\s*(commit|rollback)\s*(;|$)/i)) {
    throw new IllegalTransactionStateException(
      `this text would end ${level.transaction.label} before its time`,
    );
  }
  return sql;
}

export const NO_OPERATION = 'SELECT 1';

/** Takes a trailing callback off the arguments. */
export function takeCallback(args: unknown[]): Method | undefined {
  return typeof args.at(-1) === 'function' ? (args.pop() as Method) : undefined;
}

/** pg and mysql2 call back in the context of whoever opened the connection, and not in the caller's. */
export function withCallbacksBound(args: unknown[]): unknown[] {
  return args.map((each) => (typeof each === 'function' ? AsyncResource.bind(each as Method) : each));
}
