// Tells what kind of data source a bean is.
import { isObject } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { PRODUCT_INTERFACE } from '../../factory/planning/type-index.js';
import { typeOfProduct } from '../support/container-aware.js';
import type { Source } from './database.js';
import { MySqlDatabase, mySqlPoolOf } from './drivers/mysql.js';
import { isPgPool, PgDatabase } from './drivers/pg.js';
import { isPGlite, PGliteDatabase } from './drivers/pglite.js';
import { isSqlite, SqliteDatabase } from './drivers/sqlite.js';
import { SOURCE } from './joining.js';
import type { AbstractRoutingDataSource } from './routing-data-source.js';

/** A migrated class asks for a data source by this type. */
export const DATA_SOURCE = 'javax.sql.DataSource';

const sources = new WeakMap<object, Source>();

/** The same `Source` for a pool and for the proxies around it, since that is what a transaction is found by. */
export function sourceOf(bean: unknown): Source {
  const source = isObject(bean) ? findSource(bean) : undefined;
  if (!source) {
    throw new BeansError('conversion-failed', 'this is no data source', {
      hint: 'use a built-in one, a pool of pg or mysql2, a better-sqlite3 database or a PGlite',
    });
  }
  return source;
}

export function findSource(bean: object): Source | undefined {
  const known = (bean as { [SOURCE]?: Source })[SOURCE] ?? sources.get(bean);
  if (known) return known;
  const source = newSource(bean);
  if (source) sources.set(bean, source);
  return source;
}

function newSource(bean: object): Source | undefined {
  if (hasMethod(bean, 'determineTargetDataSource'))
    return routingSource(bean as unknown as AbstractRoutingDataSource);
  if (isPgPool(bean)) return new PgDatabase(bean);
  if (isSqlite(bean)) return new SqliteDatabase(bean);
  if (isPGlite(bean)) return new PGliteDatabase(bean);
  const pool = mySqlPoolOf(bean);
  return pool && new MySqlDatabase(bean, pool);
}

function routingSource(router: AbstractRoutingDataSource): Source {
  for (const target of router.allTargets()) sourceOf(target);
  return {
    database: () => sourceOf(router.determineTargetDataSource()).database(),
    sample: () => sourceOf(router.allTargets()[0]).sample(),
    targets: () => router.allTargets().map(sourceOf),
  };
}

/** A `FactoryBean` whose product looks like its target. */
export abstract class DataSourceProxy {
  #target: unknown;
  #proxy: object | undefined;

  constructor(targetDataSource?: unknown) {
    this.#target = targetDataSource;
  }

  protected abstract sourceFor(target: Source): Source;

  setTargetDataSource(target: unknown): void {
    sourceOf(target);
    this.#target = target;
  }

  getObject(): object {
    if (this.#target === undefined)
      throw new BeansError('unset-property', 'this proxy needs a "targetDataSource"');
    const source = this.sourceFor(sourceOf(this.#target));
    return (this.#proxy ??= source.sample().joining(source));
  }

  get [PRODUCT_INTERFACE](): string {
    return DATA_SOURCE;
  }

  getObjectType(): unknown {
    return this.#target === undefined ? null : typeOfProduct(this.getObject());
  }

  isEagerInit(): boolean {
    return true;
  }
}

export class TransactionAwareDataSourceProxy extends DataSourceProxy {
  protected sourceFor(target: Source): Source {
    const database = target.sample();
    database.isTakenEarly = database.dialect === 'sqlite';
    return target;
  }
}

/** Every transaction takes its connection late here. This also puts off a routing data source's choice. */
export class LazyConnectionDataSourceProxy extends DataSourceProxy {
  protected sourceFor(target: Source): Source {
    return {
      database: () => target.database(),
      sample: () => target.sample(),
      isLazy: true,
      wrapped: target,
    };
  }
}
