import type { ClassRegistry } from '../../classes/class-registry.js';
import { simpleNameOf } from '../annotations/scan-request.js';
import { EmbeddedDatabaseFactoryBean, PoolConfig, PooledDataSource } from './data-sources.js';
import { JdbcClient, JdbcTemplate, NamedParameterJdbcTemplate } from './jdbc-template.js';
import { POOL_CLASSES, POOL_PROPERTIES } from './pool-properties.js';
import { BeanPropertyRowMapper } from './rows.js';
import { CompositeDatabasePopulator, DataSourceInitializer, ResourceDatabasePopulator } from './scripts.js';
import { LazyConnectionDataSourceProxy, TransactionAwareDataSourceProxy } from './sources.js';
import { DataSourceTransactionManager, JdbcTransactionManager } from './transaction-manager.js';

const JDBC = 'org.springframework.jdbc';
const DATA_SOURCE = { dataSource: 'unknown' };
const SCRIPTS = { databasePopulator: 'unknown', databaseCleaner: 'unknown' };

export function register(classes: ClassRegistry): void {
  registerPools(classes);
  registerTemplates(classes);
  registerScripts(classes);
  classes
    .register(`${JDBC}.datasource.DataSourceTransactionManager`, DataSourceTransactionManager, {
      params: { 'dataSource?': 'unknown' },
      // Savepoints are always allowed, and read-only is always enforced.
      properties: {
        ...DATA_SOURCE,
        defaultTimeout: 'int',
        nestedTransactionAllowed: 'boolean',
        enforceReadOnly: 'boolean',
        rollbackOnCommitFailure: 'boolean',
      },
      implements: ['org.springframework.transaction.PlatformTransactionManager'],
    })
    .register(`${JDBC}.support.JdbcTransactionManager`, JdbcTransactionManager);
  for (const [name, type] of Object.entries({
    TransactionAwareDataSourceProxy,
    LazyConnectionDataSourceProxy,
  })) {
    classes.register(`${JDBC}.datasource.${name}`, type, {
      params: { 'targetDataSource?': 'unknown' },
      properties: { targetDataSource: 'unknown' },
    });
  }
}

function registerPools(classes: ClassRegistry): void {
  const properties = Object.fromEntries([...POOL_PROPERTIES].map(([name, { type }]) => [name, type]));
  classes
    .register('com.zaxxer.hikari.HikariConfig', PoolConfig, { params: {}, properties })
    .register('org.apache.tomcat.jdbc.pool.PoolProperties', PoolConfig);
  for (const [name, defaults] of Object.entries(POOL_CLASSES)) {
    const type = class extends PooledDataSource {
      protected readonly defaults = defaults;
    };
    const first = /hikari/.test(name)
      ? 'configuration?'
      : /tomcat\.jdbc/.test(name)
        ? 'poolProperties?'
        : 'url?';
    classes.register(name, Object.defineProperty(type, 'name', { value: simpleNameOf(name) }), {
      params: { [first]: 'unknown', 'username?': 'string', 'password?': 'string' },
    });
  }
}

function registerTemplates(classes: ClassRegistry): void {
  const client = `${JDBC}.core.simple.JdbcClient`;
  classes
    .register(`${JDBC}.core.JdbcTemplate`, JdbcTemplate, {
      params: { 'dataSource?': 'unknown' },
      // The drivers fetch all rows at once, and have no warnings.
      properties: {
        ...DATA_SOURCE,
        queryTimeout: 'int',
        maxRows: 'int',
        fetchSize: 'int',
        lazyInit: 'boolean',
        ignoreWarnings: 'boolean',
      },
      implements: [`${JDBC}.core.JdbcOperations`],
    })
    .register(`${JDBC}.core.namedparam.NamedParameterJdbcTemplate`, NamedParameterJdbcTemplate, {
      params: { dataSource: 'unknown' },
      implements: [`${JDBC}.core.namedparam.NamedParameterJdbcOperations`],
    })
    .register(client, JdbcClient, {
      params: DATA_SOURCE,
      methods: { create: { params: DATA_SOURCE, returns: client } },
    })
    .register(`${JDBC}.core.BeanPropertyRowMapper`, BeanPropertyRowMapper, {
      params: { mappedClass: 'class' },
    });
}

function registerScripts(classes: ClassRegistry): void {
  classes
    .register(`${JDBC}.datasource.embedded.EmbeddedDatabaseFactoryBean`, EmbeddedDatabaseFactoryBean, {
      params: {},
      properties: {
        ...SCRIPTS,
        databaseType: 'string',
        databaseName: 'string',
        generateUniqueDatabaseName: 'boolean',
      },
    })
    .register(`${JDBC}.datasource.init.DataSourceInitializer`, DataSourceInitializer, {
      params: {},
      properties: { ...DATA_SOURCE, ...SCRIPTS, enabled: 'boolean' },
    })
    .register(`${JDBC}.datasource.init.CompositeDatabasePopulator`, CompositeDatabasePopulator, {
      params: { '...populators': 'unknown[]' },
      properties: { populators: 'unknown[]' },
    })
    .register(`${JDBC}.datasource.init.ResourceDatabasePopulator`, ResourceDatabasePopulator, {
      params: { '...scripts': 'Resource[]' },
      properties: {
        scripts: 'Resource[]',
        sqlScriptEncoding: 'string',
        separator: 'string',
        commentPrefix: 'string',
        commentPrefixes: 'string[]',
        continueOnError: 'boolean',
        ignoreFailedDrops: 'boolean',
        ignoreFailures: 'string',
      },
    });
}
