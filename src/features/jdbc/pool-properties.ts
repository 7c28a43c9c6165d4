// The one table of what the properties of Java's pools mean here.

/** What a property can stand for. Times are in milliseconds. */
export type Meaning =
  | 'url'
  | 'user'
  | 'password'
  | 'driver'
  | 'driverProperties'
  | 'size'
  | 'minIdle'
  | 'maxIdle'
  | 'waitLimit'
  | 'connectLimit'
  | 'idleLimit'
  | 'lifetime'
  | 'initSql'
  | 'autoCommit'
  | 'readOnly'
  | 'isolation'
  | 'schema'
  | 'catalog';

export interface PoolProperty {
  readonly meaning: Meaning | undefined;
  /** For a shape. */
  readonly type: string;
  /** How many milliseconds its unit has. */
  readonly unit: number;
}

/** Each row has the names that DBCP, HikariCP, Tomcat's pool, c3p0, Druid and Spring have for one setting. */
const COUNTERPARTS: [meaning: Meaning, type: string, names: string, unit?: number][] = [
  ['url', 'string', 'url jdbcUrl'],
  ['user', 'string', 'username user'],
  ['password', 'string', 'password'],
  ['driver', 'string', 'driverClassName driverClass dataSourceClassName'],
  [
    'driverProperties',
    'unknown',
    'connectionProperties dataSourceProperties connectProperties dbProperties properties',
  ],
  ['size', 'int', 'maxActive maxTotal maximumPoolSize maxPoolSize'],
  ['minIdle', 'int', 'minIdle minimumIdle minPoolSize'],
  ['maxIdle', 'int', 'maxIdle'],
  ['waitLimit', 'int', 'maxWait maxWaitMillis connectionTimeout checkoutTimeout'],
  ['connectLimit', 'int', 'connectTimeout'],
  ['connectLimit', 'int', 'loginTimeout', 1000],
  ['idleLimit', 'int', 'idleTimeout minEvictableIdleTimeMillis'],
  ['idleLimit', 'int', 'maxIdleTime', 1000],
  ['lifetime', 'int', 'maxLifetime maxConnLifetimeMillis maxAge phyTimeoutMillis'],
  ['lifetime', 'int', 'maxConnectionAge', 1000],
  ['initSql', 'unknown', 'connectionInitSql connectionInitSqls initSQL'],
  ['autoCommit', 'boolean', 'autoCommit defaultAutoCommit'],
  ['readOnly', 'boolean', 'readOnly defaultReadOnly'],
  ['isolation', 'string', 'transactionIsolation defaultTransactionIsolation'],
  ['schema', 'string', 'schema defaultSchema'],
  ['catalog', 'string', 'catalog defaultCatalog'],
];

/** The pools have these too, and Node's drivers have nothing like them. */
const WITHOUT_COUNTERPART = `
  abandonedUsageTracking abandonWhenPercentageFull accessToUnderlyingConnectionAllowed acquireIncrement acquireRetryAttempts
  acquireRetryDelay allowPoolSuspension alternateUsernameAllowed asyncInit autoCommitOnClose autoCommitOnReturn automaticTestTable
  breakAfterAcquireFailure cacheState commitOnReturn connectionCustomizerClassName connectionErrorRetryAttempts
  connectionTesterClassName connectionTestQuery dataSourceName dbType debugUnreturnedConnectionStackTraces defaultQueryTimeout
  description disconnectionSqlCodes driver enableAutoCommitOnReturn evictionPolicyClassName exceptionSorter
  exceptionSorterClassName failFast fairQueue fastFailValidation filters forceIgnoreUnresolvedTransactions healthCheckRegistry
  idleConnectionTestPeriod initialPoolSize initializationFailFast initializationFailTimeout initialSize isolateInternalQueries
  jdbcInterceptors jmxEnabled jmxName keepAlive keepAliveBetweenTimeMillis keepaliveTime leakDetectionThreshold lifo logAbandoned
  logExpiredConnections logValidationErrors maxAdministrativeTaskTime maxEvictableIdleTimeMillis maxIdleTimeExcessConnections
  maxOpenPreparedStatements maxPoolPreparedStatementPerConnectionSize maxStatements maxStatementsPerConnection maxWaitThreadCount
  metricRegistry metricsTrackerFactory name notFullTimeoutRetryCount numHelperThreads numTestsPerEvictionRun poolName
  poolPreparedStatements preferredTestQuery propertyCycle proxyFilters queryTimeout registerMbeans removeAbandoned
  removeAbandonedOnBorrow removeAbandonedOnMaintenance removeAbandonedTimeout removeAbandonedTimeoutMillis rollbackOnReturn
  socketTimeout softMinEvictableIdleTimeMillis statementCacheNumDeferredCloseThreads suppressClose suspectTimeout
  testConnectionOnCheckin testConnectionOnCheckout testOnBorrow testOnConnect testOnCreate testOnReturn testWhileIdle
  timeBetweenConnectErrorMillis timeBetweenEvictionRunsMillis timeBetweenLogStatsMillis transactionQueryTimeout
  unreturnedConnectionTimeout useGlobalDataSourceStat useUnfairLock usesTraditionalReflectiveProxies validationInterval
  validationQuery validationQueryTimeout validationTimeout validatorClassName`;

export const POOL_PROPERTIES: ReadonlyMap<string, PoolProperty> = new Map([
  ...COUNTERPARTS.flatMap(([meaning, type, names, unit = 1]) =>
    names.split(' ').map((name): [string, PoolProperty] => [name, { meaning, type, unit }]),
  ),
  ...WITHOUT_COUNTERPART.match(/\w+/g)!.map((name): [string, PoolProperty] => [
    name,
    { meaning: undefined, type: 'unknown', unit: 1 },
  ]),
]);

/** What a pool is like where its XML doesn't say. */
export interface PoolDefaults {
  readonly size: number;
  readonly waitLimit?: number;
}

export const POOL_CLASSES: Record<string, PoolDefaults> = {
  'org.springframework.jdbc.datasource.DriverManagerDataSource': { size: 10 },
  'org.springframework.jdbc.datasource.SimpleDriverDataSource': { size: 10 },
  'org.springframework.jdbc.datasource.SingleConnectionDataSource': { size: 1 },
  'org.apache.commons.dbcp.BasicDataSource': { size: 8 },
  'org.apache.commons.dbcp2.BasicDataSource': { size: 8 },
  'org.apache.tomcat.dbcp.dbcp2.BasicDataSource': { size: 8 },
  'com.zaxxer.hikari.HikariDataSource': { size: 10, waitLimit: 30_000 },
  'org.apache.tomcat.jdbc.pool.DataSource': { size: 100, waitLimit: 30_000 },
  'com.mchange.v2.c3p0.ComboPooledDataSource': { size: 15 },
  'com.alibaba.druid.pool.DruidDataSource': { size: 8 },
};
