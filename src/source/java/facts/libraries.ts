// MyBatis-Spring, DBCP and HikariCP: the union of their minor versions. class-facts.ts describes the notation.

export const LIBRARIES = `
package com.zaxxer.hikari
abstract AbstractHikariConfig implements HikariConfigMXBean sets allowPoolSuspension:boolean
    autoCommit:boolean catalog:String connectionCustomizer:com.zaxxer.hikari.IConnectionCustomizer
    connectionCustomizerClassName:String connectionInitSql:String connectionTestQuery:String
    connectionTimeout:long dataSource:DataSource dataSourceClassName:String dataSourceJNDI:String
    dataSourceProperties:Properties driverClassName:String healthCheckProperties:Properties
    healthCheckRegistry:Object idleTimeout:long initializationFailFast:boolean isolateInternalQueries:boolean
    jdbc4ConnectionTest:boolean jdbcUrl:String leakDetectionThreshold:long maxLifetime:long
    maximumPoolSize:int metricRegistry:Object minimumIdle:int password:String poolName:String readOnly:boolean
    registerMbeans:boolean threadFactory:ThreadFactory transactionIsolation:String username:String
    validationTimeout:long
class HikariConfig implements HikariConfigMXBean AbstractHikariConfig HikariConfigMBean sets
    acquireIncrement:int acquireRetries:int acquireRetryDelay:long allowPoolSuspension:boolean
    autoCommit:boolean catalog:String connectionCustomizer:com.zaxxer.hikari.IConnectionCustomizer
    connectionCustomizerClassName:String connectionInitSql:String connectionTestQuery:String
    connectionTimeout:long credentials:com.zaxxer.hikari.util.Credentials dataSource:DataSource
    dataSourceClassName:String dataSourceJNDI:String dataSourceProperties:Properties driverClassName:String
    exceptionOverride:com.zaxxer.hikari.SQLExceptionOverride exceptionOverrideClassName:String
    healthCheckProperties:Properties healthCheckRegistry:Object idleTimeout:long
    initializationFailFast:boolean initializationFailTimeout:long isolateInternalQueries:boolean
    jdbc4ConnectionTest:boolean jdbcUrl:String keepaliveTime:long leakDetectionThreshold:long maxLifetime:long
    maximumPoolSize:int metricRegistry:Object metricsTrackerClassName:String
    metricsTrackerFactory:com.zaxxer.hikari.metrics.MetricsTrackerFactory minimumIdle:int minimumPoolSize:int
    password:String poolName:String readOnly:boolean recordMetrics:boolean registerMbeans:boolean
    scheduledExecutor:ScheduledExecutorService scheduledExecutorService:ScheduledThreadPoolExecutor
    schema:String shadedCodexMapping:String threadFactory:ThreadFactory transactionIsolation:String
    useInstrumentation:boolean username:String validationTimeout:long
interface HikariConfigMBean
interface HikariConfigMXBean
class HikariDataSource extends HikariConfig implements DataSource Closeable sets logWriter:PrintWriter
    loginTimeout:int

package org.apache.commons.dbcp
class BasicDataSource implements DataSource sets accessToUnderlyingConnectionAllowed:boolean
    connectionInitSqls:Collection connectionProperties:String defaultAutoCommit:boolean defaultCatalog:String
    defaultReadOnly:boolean defaultTransactionIsolation:int driverClassLoader:ClassLoader
    driverClassName:String initialSize:int logAbandoned:boolean logWriter:PrintWriter loginTimeout:int
    maxActive:int maxIdle:int maxOpenPreparedStatements:int maxWait:long minEvictableIdleTimeMillis:long
    minIdle:int numTestsPerEvictionRun:int password:String poolPreparedStatements:boolean
    removeAbandoned:boolean removeAbandonedTimeout:int testOnBorrow:boolean testOnReturn:boolean
    testWhileIdle:boolean timeBetweenEvictionRunsMillis:long url:String username:String validationQuery:String
    validationQueryTimeout:int

package org.apache.commons.dbcp2
class BasicDataSource implements DataSource BasicDataSourceMXBean MBeanRegistration AutoCloseable sets
    abandonedLogWriter:PrintWriter abandonedUsageTracking:boolean accessToUnderlyingConnectionAllowed:boolean
    autoCommitOnReturn:boolean cacheState:boolean clearStatementPoolOnReturn:boolean
    connectionFactoryClassName:String connectionInitSqls connectionProperties:String defaultAutoCommit:Boolean
    defaultCatalog:String defaultQueryTimeout defaultReadOnly:Boolean defaultSchema:String
    defaultTransactionIsolation:int disconnectionIgnoreSqlCodes:Collection disconnectionSqlCodes:Collection
    driver:java.sql.Driver driverClassLoader:ClassLoader driverClassName:String
    durationBetweenEvictionRuns:Duration enableAutoCommitOnReturn:boolean evictionPolicyClassName:String
    fastFailValidation:boolean initialSize:int jmxName:String lifo:boolean logAbandoned:boolean
    logExpiredConnections:boolean logWriter:PrintWriter loginTimeout:int maxConn:Duration
    maxConnLifetimeMillis:long maxIdle:int maxOpenPreparedStatements:int maxTotal:int maxWait:Duration
    maxWaitMillis:long minEvictableIdle:Duration minEvictableIdleTimeMillis:long minIdle:int
    numTestsPerEvictionRun:int password:String poolPreparedStatements:boolean registerConnectionMBean:boolean
    removeAbandonedOnBorrow:boolean removeAbandonedOnMaintenance:boolean removeAbandonedTimeout
    rollbackOnReturn:boolean softMinEvictableIdle:Duration softMinEvictableIdleTimeMillis:long
    testOnBorrow:boolean testOnCreate:boolean testOnReturn:boolean testWhileIdle:boolean
    timeBetweenEvictionRunsMillis:long url:String username:String validationQuery:String
    validationQueryTimeout
interface BasicDataSourceMXBean implements DataSourceMXBean
interface DataSourceMXBean

package org.mybatis.spring
class SqlSessionFactoryBean implements FactoryBean<org.apache.ibatis.session.SqlSessionFactory>
    InitializingBean ApplicationListener<ContextRefreshedEvent> sets cache:org.apache.ibatis.cache.Cache
    configLocation:Resource configuration:org.apache.ibatis.session.Configuration
    configurationProperties:Properties dataSource:DataSource
    databaseIdProvider:org.apache.ibatis.mapping.DatabaseIdProvider defaultEnumTypeHandler:Class
    defaultScriptingLanguageDriver:Class environment:String failFast:boolean mapperLocations:Resource[]
    objectFactory:org.apache.ibatis.reflection.factory.ObjectFactory
    objectWrapperFactory:org.apache.ibatis.reflection.wrapper.ObjectWrapperFactory
    plugins:org.apache.ibatis.plugin.Interceptor[]
    scriptingLanguageDrivers:org.apache.ibatis.scripting.LanguageDriver[]
    sqlSessionFactoryBuilder:org.apache.ibatis.session.SqlSessionFactoryBuilder
    transactionFactory:org.apache.ibatis.transaction.TransactionFactory typeAliases:Class[]
    typeAliasesPackage:String typeAliasesSuperType:Class typeHandlers:org.apache.ibatis.type.TypeHandler[]
    typeHandlersPackage:String vfs:Class
class SqlSessionTemplate implements org.apache.ibatis.session.SqlSession DisposableBean

package org.mybatis.spring.mapper
class MapperFactoryBean<T> extends SqlSessionDaoSupport implements FactoryBean<T> sets addToConfig:boolean
    mapperInterface:Class
class MapperScannerConfigurer implements BeanDefinitionRegistryPostProcessor InitializingBean
    ApplicationContextAware BeanNameAware sets addToConfig:boolean annotationClass:Class
    applicationContext:ApplicationContext basePackage:String beanName:String defaultScope:String
    excludeFilters:List lazyInitialization:String mapperFactoryBeanClass:Class markerInterface:Class
    nameGenerator:org.springframework.beans.factory.support.BeanNameGenerator
    processPropertyPlaceHolders:boolean rawExcludeFilters:List
    sqlSessionFactory:org.apache.ibatis.session.SqlSessionFactory sqlSessionFactoryBeanName:String
    sqlSessionTemplate:SqlSessionTemplate sqlSessionTemplateBeanName:String

package org.mybatis.spring.support
abstract SqlSessionDaoSupport extends DaoSupport sets
    sqlSessionFactory:org.apache.ibatis.session.SqlSessionFactory sqlSessionTemplate:SqlSessionTemplate
`;
