// What the data sources and transaction managers that stay need: their drivers, or a word on what can't run.
import { BeansError } from '../diagnostics/beans-error.js';
import { displayLocation, type SourceLocation } from '../diagnostics/source-location.js';
import { POOL_CLASSES, POOL_PROPERTIES } from '../features/jdbc/pool-properties.js';
import { driverPackageFor, schemeOf } from '../features/jdbc/pool-settings.js';
import { elementsIn, type XmlElement } from '../reader/element.js';
import type { ValidationState } from '../validate/validation-state.js';
import { type Bean, Beans, textOf } from './classes/from-xml/beans.js';
import type { KeyUse } from './migration.js';

const POOL_CONFIG = /\.(HikariConfig|PoolProperties)$/;
const JAVA_ONLY_MANAGER = /^org\.springframework\.(orm|transaction\.jta)\..*TransactionManager$/;

export interface Databases {
  /** The names of the npm packages. */
  readonly drivers: readonly string[];
  /** The properties whose URL must be replaced. */
  readonly settings: readonly KeyUse[];
  readonly warnings: readonly BeansError[];
}

export function checkDatabases(
  validations: readonly ValidationState[],
  roots: readonly XmlElement[],
): Databases {
  const drivers = new Set<string>();
  const settings: KeyUse[] = [];
  const warnings: BeansError[] = [];
  for (const bean of new Beans(validations).all) {
    const { beanClassName = '', location } = bean.definition;
    if (JAVA_ONLY_MANAGER.test(beanClassName)) warnings.push(managerToPort(beanClassName, location));
    if (beanClassName.endsWith('.EmbeddedDatabaseFactoryBean')) {
      drivers.add('@electric-sql/pglite');
      const type = textOf(bean, 'databaseType') ?? 'HSQL';
      if (type !== 'POSTGRESQL') warnings.push(otherDialect(type, location));
    }
    if (!Object.hasOwn(POOL_CLASSES, beanClassName) && !POOL_CONFIG.test(beanClassName)) continue;
    const url = urlOf(bean);
    const scheme = url && schemeOf(url.text);
    const driver = driverPackageFor(scheme ?? schemeOfDriverClass(bean));
    if (driver) drivers.add(driver);
    if (driver || !scheme) continue;
    const key = keyAt(url.location, roots);
    if (key) settings.push({ key, location: url.location! });
    warnings.push(noDriverFor(scheme, key, url.location));
  }
  // Each context, and each choice of profiles, has a bean of its own for one element.
  const distinct = new Map(
    warnings.map((each) => [`${each.location && displayLocation(each.location)} ${each.summary}`, each]),
  );
  return { drivers: [...drivers].sort(), settings, warnings: [...distinct.values()] };
}

function urlOf({ definition }: Bean): { text: string; location?: SourceLocation | undefined } | undefined {
  const property = definition.propertyValues?.find(
    ({ name }) => POOL_PROPERTIES.get(name)?.meaning === 'url',
  );
  const values = [property, ...(definition.constructorArgumentValues ?? [])].map((each) => each?.value);
  return values.find((value) => value?.kind === 'text');
}

/** It tells the database while the URL has no value yet. */
function schemeOfDriverClass(bean: Bean): string {
  const names = ['driverClassName', 'driverClass', 'dataSourceClassName'].map((name) => textOf(bean, name));
  return /postgresql|mysql|mariadb|sqlite/.exec(names.join())?.[0] ?? '';
}

/** The key of the placeholder that is the whole value at a place. */
function keyAt(place: SourceLocation | undefined, roots: readonly XmlElement[]): string | undefined {
  const root = roots.find(({ location }) => location.file === place?.file);
  const written = (root ? [...elementsIn(root)] : [])
    .flatMap(({ attributes, text, location }) => [...attributes, { value: text, location }])
    .filter(({ location }) => location.line === place!.line && location.column >= place!.column)
    .find(({ value }) => value.includes('${'));
  return /^\$\{([^:{}]+)(:.*)?\}$/.exec(written?.value.trim() ?? '')?.[1];
}

export function noDriverFor(
  scheme: string,
  key: string | undefined,
  location: SourceLocation | undefined,
): BeansError {
  const hint =
    `${key ? `set ${key} to` : 'give it'} a jdbc:postgresql:, jdbc:mysql:, jdbc:mariadb: or jdbc:sqlite: URL, ` +
    "install pg, mysql2 or better-sqlite3@12 for it, and use that database's SQL scripts. " +
    'If the POM has a profile for such a database, migrate with --maven-profile';
  return new BeansError('ignored-setting', `a jdbc:${scheme}: URL can't be opened on Node`, {
    location,
    hint,
  });
}

function otherDialect(type: string, location: SourceLocation | undefined): BeansError {
  const summary = `an embedded ${type} database can't run on Node, so PGlite takes its place`;
  const hint = 'write its scripts and queries in the SQL of PostgreSQL, and then set type="POSTGRESQL"';
  return new BeansError('ignored-setting', summary, { location, hint });
}

function managerToPort(className: string, location: SourceLocation | undefined): BeansError {
  const summary = `${className} can't run on Node: the context loads, but a transaction that begins with it throws`;
  const hint =
    'use org.springframework.jdbc.datasource.DataSourceTransactionManager with a dataSource, ' +
    'or port getTransaction, commit and rollback to the library that replaces it';
  return new BeansError('ignored-setting', summary, { location, hint });
}
