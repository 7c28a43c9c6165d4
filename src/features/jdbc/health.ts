// Finds the data sources among a context's singletons, and checks that their databases answer.
import { isProxy } from 'node:util/types';
import { isObject } from '../../classes/members.js';
import type { HealthCheck } from '../../context/feature.js';
import type { Container } from '../../factory/container.js';
import { promiseOf } from '../support/maybe-async.js';
import { EmbeddedDatabaseFactoryBean, PooledDataSource } from './data-sources.js';
import type { Connection, Database, Source } from './database.js';
import { MySqlDatabase } from './drivers/mysql.js';
import { PGliteDatabase } from './drivers/pglite.js';
import { SqliteDatabase } from './drivers/sqlite.js';
import { reasonOf } from './errors.js';
import { joiningProxies, SOURCE } from './joining.js';
import { DataSourceProxy, findSource } from './sources.js';

/** Each data source has one check, under the name of its own bean, or if it is an inner bean, under its proxy's. */
export function dataSourceChecks(container: Container): Map<string, HealthCheck> {
  const seen = new Set<object>();
  for (let ancestor = container.parent; ancestor; ancestor = ancestor.parent)
    for (const { source } of dataSourcesOf(ancestor)) seen.add(identityOf(source));

  const checks = new Map<string, HealthCheck>();
  for (const { name, source } of dataSourcesOf(container)) {
    if (seen.has(identityOf(source))) continue;
    seen.add(identityOf(source));
    checks.set(name, async (signal) => {
      try {
        await Promise.all(databasesOf(source).map((database) => ping(database, signal)));
      } catch (cause) {
        throw new Error(reasonOf(cause), { cause });
      }
    });
  }
  return checks;
}

/** The proxies come last. */
function dataSourcesOf({ instances, singletons }: Container): { name: string; source: Source }[] {
  const found = [...instances].flatMap(([name, instance]) => {
    const bean = singletons.products.get(name) ?? (isBuiltIn(instance) ? instance.getObject() : instance);
    // A look at any other proxy could make a lazy bean, or need a scope.
    if (!isObject(bean) || (isProxy(bean) && !joiningProxies.has(bean))) return [];
    const source = findSource(bean);
    return source ? [{ name, source, rank: SOURCE in bean ? 1 : 0 }] : [];
  });
  return found.sort((a, b) => a.rank - b.rank);
}

/** These are open from the start, whether or not a bean has asked for their products. */
function isBuiltIn(bean: unknown): bean is { getObject(): unknown } {
  const types = [PooledDataSource, EmbeddedDatabaseFactoryBean, DataSourceProxy];
  return !isProxy(bean) && types.some((type) => bean instanceof type);
}

function identityOf(source: Source): object {
  if (source.wrapped) return identityOf(source.wrapped);
  // mysql2 has a second object for the same pool, with promises.
  return source instanceof MySqlDatabase ? source.pool : source;
}

function databasesOf(source: Source): Database[] {
  if (source.wrapped) return databasesOf(source.wrapped);
  return source.targets?.().flatMap(databasesOf) ?? [source.sample()];
}

/** The pings that are under way. A later check joins its database's, so that a full pool gets only one in its queue. */
const pings = new WeakMap<Database, Ping>();

async function ping(database: Database, signal: AbortSignal): Promise<void> {
  // A database inside the process is asked directly, since a long transaction that holds its one connection is no fault.
  if (database instanceof SqliteDatabase) return void database.native.exec('SELECT 1');
  if (database instanceof PGliteDatabase) {
    await database.native.waitReady;
    if ((database.native as { closed?: boolean }).closed) throw new Error('the database is closed');
    return;
  }
  if (!pings.has(database)) pings.set(database, new Ping(database));
  await pings.get(database)!.join(signal);
}

class Ping {
  readonly #answered: Promise<void>;
  #connection: Connection | undefined;
  #waiters = 0;

  constructor(private readonly database: Database) {
    this.#answered = this.#send().finally(() => this.#end());
  }

  join(signal: AbortSignal): Promise<void> {
    this.#waiters++;
    signal.addEventListener('abort', () => this.#leave(), { once: true });
    return this.#answered;
  }

  async #send(): Promise<void> {
    this.#connection = await promiseOf(this.database.acquire([], true));
    if (this.#waiters > 0) await this.#connection.run('SELECT 1');
  }

  /** A connection that doesn't answer is discarded, so that the next check takes another and the pool can close. */
  #leave(): void {
    if (--this.#waiters > 0 || !this.#connection) return;
    this.#connection.isBroken = true;
    this.#end();
  }

  #end(): void {
    if (pings.get(this.database) === this) pings.delete(this.database);
    this.#connection?.release();
    this.#connection = undefined;
  }
}
