// The beans that stand for Java's data sources. Each is a `FactoryBean` whose product is the driver's own pool.
import { capitalised } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { PRODUCT_INTERFACE } from '../../factory/planning/type-index.js';
import { ContainerAware, typeOfProduct } from '../support/container-aware.js';
import { type OpenPool, poolFactoryFor } from './pool-factories.js';
import type { Setting } from './pool-settings.js';
import { DATA_SOURCE, sourceOf } from './sources.js';
import { outsideTransaction } from '../tx/current.js';
import type { PGlite } from './drivers/pglite.js';
import { loadDriver } from './load-driver.js';
import { POOL_PROPERTIES, type PoolDefaults } from './pool-properties.js';
import type { DatabasePopulator } from './scripts.js';

export const EMBEDDED_DRIVER = '@electric-sql/pglite';

/** Collects the properties of a pool. It has a setter for each row of the table. */
export class PoolConfig extends ContainerAware {
  readonly #values = new Map<string, unknown>();

  static {
    for (const name of POOL_PROPERTIES.keys()) {
      function set(this: PoolConfig, value: unknown): void {
        this.#values.set(name, value);
      }
      Object.defineProperty(this.prototype, `set${capitalised(name)}`, {
        value: set,
        writable: true,
        configurable: true,
      });
    }
  }

  get settings(): Setting[] {
    return [...this.#values].map(([name, value]) => ({ name, value, location: this.locationOf(name) }));
  }
}

export abstract class PooledDataSource extends PoolConfig {
  protected abstract readonly defaults: PoolDefaults;
  #config: PoolConfig | undefined;
  readonly #arguments: [name: string, value: unknown][];
  #open: OpenPool | undefined;
  #closing: unknown;

  /** Takes a `HikariConfig` or Tomcat's `PoolProperties`, or as Spring's own classes do, the URL and the credentials. */
  constructor(urlOrConfig?: unknown, username?: string, password?: string) {
    super();
    if (urlOrConfig instanceof PoolConfig) this.#config = urlOrConfig;
    const given = { url: this.#config ? undefined : urlOrConfig, username, password };
    this.#arguments = Object.entries(given).filter(([, value]) => value !== undefined);
  }

  setPoolProperties(config: PoolConfig): void {
    this.#config = config;
  }

  async afterPropertiesSet(): Promise<void> {
    const { container } = this;
    const location = this.locationOf();
    const fromArguments = this.#arguments.map(([name, value]) => ({ name, value, location }));
    const settings = [...(this.#config?.settings ?? []), ...fromArguments, ...this.settings];
    const factory = poolFactoryFor(settings, this.defaults, (problem) => container.warn(problem));
    this.#open = factory.open(await loadDriver(container, factory.packageName, location));
  }

  getObject(): object {
    if (this.#open) return this.#open.pool;
    throw new BeansError('circular-dependency', 'a data source is needed by one of its own properties');
  }

  get [PRODUCT_INTERFACE](): string {
    return DATA_SOURCE;
  }

  getObjectType(): unknown {
    return typeOfProduct(this.#open?.pool);
  }

  /** Druid's init method. */
  init(): void {}

  /** The pool is closed whether or not the XML names a `destroy-method`. */
  destroy(): unknown {
    return (this.#closing ??= this.#open?.close() ?? null);
  }

  close(): unknown {
    return this.destroy();
  }

  shutdown(): unknown {
    return this.destroy();
  }
}

/** The bean behind `<jdbc:embedded-database>`. */
export class EmbeddedDatabaseFactoryBean extends ContainerAware {
  databaseType = 'HSQL';
  /** Each bean is a database of its own, so these two have no effect. */
  databaseName = '';
  generateUniqueDatabaseName = false;
  databasePopulator: DatabasePopulator | undefined;
  databaseCleaner: DatabasePopulator | undefined;
  #pglite: PGlite | undefined;
  #dataSource: object | undefined;

  async afterPropertiesSet(): Promise<void> {
    const { container } = this;
    const warning = embeddedDialectWarning(this.databaseType, this.locationOf('databaseType'));
    if (warning) container.warn(warning);
    const driver = await loadDriver(container, EMBEDDED_DRIVER, this.locationOf());
    const pglite = outsideTransaction(() => new (driver as { PGlite: new () => PGlite }).PGlite());
    await pglite.waitReady;
    const database = sourceOf(pglite).database();
    // A statement on the bare connection would slip into whichever transaction is open.
    const dataSource = database.joining(database);
    try {
      await this.databasePopulator?.populate(dataSource);
    } catch (error) {
      await pglite.close();
      throw error;
    }
    this.#pglite = pglite;
    this.#dataSource = dataSource;
  }

  getObject(): object | undefined {
    return this.#dataSource;
  }

  get [PRODUCT_INTERFACE](): string {
    return DATA_SOURCE;
  }

  getObjectType(): unknown {
    return typeOfProduct(this.#pglite);
  }

  async destroy(): Promise<void> {
    const pglite = this.#pglite;
    this.#pglite = undefined;
    try {
      if (pglite) await this.databaseCleaner?.populate(this.#dataSource!);
    } finally {
      await pglite?.close();
    }
  }

  shutdown(): Promise<void> {
    return this.destroy();
  }
}

export function embeddedDialectWarning(
  type: string,
  location: SourceLocation | undefined,
): BeansError | undefined {
  if (type.trim() === 'POSTGRESQL') return undefined;
  const hint = 'once its scripts and queries are, write type="POSTGRESQL"';
  return new BeansError(
    'ignored-setting',
    `an embedded database is PGlite here, so its SQL is PostgreSQL's, and not ${type}'s`,
    { location, hint },
  );
}
