// Spring's classes for data access and transactions: the union of each minor version from 1.2 to 7.
// class-facts.ts describes the notation.

/** The setters of `LocalSessionFactoryBean` since Hibernate 5. Spring 7 moved the class to `orm.jpa.hibernate`. */
const SESSION_FACTORY = `
    annotatedClasses:Class[] annotatedPackages:String[] beanFactory:BeanFactory
    bootstrapExecutor:AsyncTaskExecutor cacheRegionFactory:org.hibernate.cache.spi.RegionFactory
    cacheableMappingLocations:Resource[] configLocation:Resource configLocations:Resource[]
    currentTenantIdentifierResolver:org.hibernate.context.spi.CurrentTenantIdentifierResolver
    dataSource:DataSource entityInterceptor:org.hibernate.Interceptor
    entityTypeFilters:org.springframework.core.type.filter.TypeFilter[]
    hibernateIntegrators:org.hibernate.integrator.spi.Integrator[] hibernateProperties:Properties
    implicitNamingStrategy:org.hibernate.boot.model.naming.ImplicitNamingStrategy jtaTransactionManager:Object
    mappingDirectoryLocations:Resource[] mappingJarLocations:Resource[] mappingLocations:Resource[]
    mappingResources:String[] metadataSources:org.hibernate.boot.MetadataSources
    multiTenantConnectionProvider:org.hibernate.engine.jdbc.connections.spi.MultiTenantConnectionProvider
    packagesToScan:String[] physicalNamingStrategy:org.hibernate.boot.model.naming.PhysicalNamingStrategy
    resourceLoader:ResourceLoader`;

/** The classes that are the same for Hibernate 4 and 5. */
const hibernateSupport = (root: string) => `
package ${root}
interface HibernateOperations
class HibernateTemplate implements ${root}.HibernateOperations InitializingBean
    sets cacheQueries:boolean checkWriteOperations:boolean exposeNativeSession:boolean fetchSize:int
    filterNames:String[] maxResults:int queryCacheRegion:String sessionFactory:org.hibernate.SessionFactory

package ${root}.support
abstract HibernateDaoSupport extends DaoSupport sets
    hibernateTemplate:${root}.HibernateTemplate
    sessionFactory:org.hibernate.SessionFactory
class OpenSessionInViewInterceptor implements AsyncWebRequestInterceptor sets
    sessionFactory:org.hibernate.SessionFactory
class OpenSessionInterceptor implements MethodInterceptor InitializingBean sets
    sessionFactory:org.hibernate.SessionFactory
`;

export const SPRING_DATA = `
package org.springframework.dao.annotation
class PersistenceExceptionTranslationPostProcessor extends AbstractBeanFactoryAwareAdvisingPostProcessor sets
    repositoryAnnotationType:Class

package org.springframework.dao.support
abstract DaoSupport implements InitializingBean
interface PersistenceExceptionTranslator

package org.springframework.jdbc.core
abstract AbstractBeanPropertyRowMapper
class BeanPropertyRowMapper<T> implements RowMapper<T> AbstractBeanPropertyRowMapper sets
    checkFullyPopulated:boolean conversionService:ConversionService mappedClass:Class
    primitivesDefaultedForNullValue:boolean
interface JdbcOperations
class JdbcTemplate extends JdbcAccessor implements JdbcOperations sets fetchSize:int ignoreWarnings:boolean
    maxRows:int nativeJdbcExtractor:org.springframework.jdbc.support.nativejdbc.NativeJdbcExtractor
    queryTimeout:int resultsMapCaseInsensitive:boolean skipResultsProcessing:boolean
    skipUndeclaredResults:boolean
interface RowMapper<T>

package org.springframework.jdbc.core.namedparam
class NamedParameterJdbcDaoSupport extends JdbcDaoSupport
interface NamedParameterJdbcOperations
class NamedParameterJdbcTemplate implements NamedParameterJdbcOperations sets cacheLimit:int

package org.springframework.jdbc.core.simple
class SimpleJdbcDaoSupport extends JdbcDaoSupport
interface SimpleJdbcOperations
class SimpleJdbcTemplate implements SimpleJdbcOperations

package org.springframework.jdbc.core.support
abstract JdbcDaoSupport extends DaoSupport sets dataSource:DataSource jdbcTemplate:JdbcTemplate

package org.springframework.jdbc.datasource
abstract AbstractDataSource implements DataSource sets logWriter:PrintWriter loginTimeout:int
abstract AbstractDriverBasedDataSource extends AbstractDataSource sets catalog:String
    connectionProperties:Properties password:String schema:String url:String username:String
class DataSourceTransactionManager extends AbstractPlatformTransactionManager implements
    ResourceTransactionManager InitializingBean sets dataSource:DataSource enforceReadOnly:boolean
class DelegatingDataSource implements DataSource InitializingBean sets logWriter:PrintWriter loginTimeout:int
    targetDataSource:DataSource
class DriverManagerDataSource extends AbstractDriverBasedDataSource sets driverClassName:String
class IsolationLevelDataSourceAdapter extends UserCredentialsDataSourceAdapter sets isolationLevel:int
    isolationLevelName:String
class LazyConnectionDataSourceProxy extends DelegatingDataSource sets defaultAutoCommit:boolean
    defaultTransactionIsolation:int defaultTransactionIsolationName:String readOnlyDataSource:DataSource
class ShardingKeyDataSourceAdapter extends DelegatingDataSource sets
    shardingKeyProvider:org.springframework.jdbc.datasource.ShardingKeyProvider
class SimpleDriverDataSource extends AbstractDriverBasedDataSource sets driver:java.sql.Driver
    driverClass:Class
class SingleConnectionDataSource extends DriverManagerDataSource implements SmartDataSource AutoCloseable
    DisposableBean sets autoCommit:boolean rollbackBeforeClose:boolean suppressClose:boolean
interface SmartDataSource implements DataSource
class TransactionAwareDataSourceProxy extends DelegatingDataSource sets lazyTransactionalConnections:boolean
    reobtainTransactionalConnections:boolean
class UserCredentialsDataSourceAdapter extends DelegatingDataSource sets catalog:String password:String
    schema:String username:String

package org.springframework.jdbc.datasource.init
class DataSourceInitializer implements InitializingBean DisposableBean sets dataSource:DataSource
    databaseCleaner:DatabasePopulator databasePopulator:DatabasePopulator enabled:boolean
interface DatabasePopulator
class ResourceDatabasePopulator implements DatabasePopulator sets blockCommentEndDelimiter:String
    blockCommentStartDelimiter:String commentPrefix:String commentPrefixes:String[] continueOnError:boolean
    ignoreFailedDrops:boolean scripts:Resource[] separator:String sqlScriptEncoding:String

package org.springframework.jdbc.datasource.lookup
abstract AbstractRoutingDataSource extends AbstractDataSource implements InitializingBean sets
    dataSourceLookup:org.springframework.jdbc.datasource.lookup.DataSourceLookup
    defaultTargetDataSource:Object lenientFallback:boolean targetDataSources:Map

package org.springframework.jdbc.support
abstract JdbcAccessor implements InitializingBean sets dataSource:DataSource databaseProductName:String
    exceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator lazyInit:boolean
class JdbcTransactionManager extends DataSourceTransactionManager sets databaseProductName:String
    exceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator lazyInit:boolean

package org.springframework.jdbc.support.lob
abstract AbstractLobHandler implements LobHandler
class DefaultLobHandler extends AbstractLobHandler sets createTemporaryLob:boolean streamAsLob:boolean
    wrapAsLob:boolean
interface LobHandler
class OracleLobHandler extends AbstractLobHandler sets cache:boolean
    nativeJdbcExtractor:org.springframework.jdbc.support.nativejdbc.NativeJdbcExtractor
    releaseResourcesAfterRead:boolean

package org.springframework.orm.hibernate
class HibernateTransactionManager extends AbstractPlatformTransactionManager implements
    ResourceTransactionManager BeanFactoryAware InitializingBean sets autodetectDataSource:boolean
    beanFactory:BeanFactory dataSource:DataSource entityInterceptor:net.sf.hibernate.Interceptor
    entityInterceptorBeanName:String
    jdbcExceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator
    sessionFactory:net.sf.hibernate.SessionFactory

package org.springframework.orm.hibernate3
abstract AbstractSessionFactoryBean extends org.springframework.orm.hibernate3.HibernateExceptionTranslator
    implements FactoryBean<org.hibernate.SessionFactory> InitializingBean DisposableBean sets
    dataSource:DataSource exposeTransactionAwareSessionFactory:boolean useTransactionAwareDataSource:boolean
class FilterDefinitionFactoryBean implements FactoryBean<org.hibernate.engine.FilterDefinition> BeanNameAware
    InitializingBean sets beanName:String defaultFilterCondition:String filterName:String parameterTypes
abstract HibernateAccessor implements InitializingBean BeanFactoryAware sets beanFactory:BeanFactory
    entityInterceptor:org.hibernate.Interceptor entityInterceptorBeanName:String filterName:String
    filterNames:String[] flushMode:int flushModeName:String
    jdbcExceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator
    sessionFactory:org.hibernate.SessionFactory
class HibernateExceptionTranslator implements PersistenceExceptionTranslator sets
    jdbcExceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator
class HibernateInterceptor extends HibernateAccessor implements MethodInterceptor sets
    exceptionConversionEnabled:boolean
interface HibernateOperations
class HibernateTemplate extends HibernateAccessor implements
    org.springframework.orm.hibernate3.HibernateOperations sets allowCreate:boolean
    alwaysUseNewSession:boolean cacheQueries:boolean checkWriteOperations:boolean exposeNativeSession:boolean
    fetchSize:int maxResults:int queryCacheRegion:String
class HibernateTransactionManager extends AbstractPlatformTransactionManager implements
    ResourceTransactionManager BeanFactoryAware InitializingBean sets autodetectDataSource:boolean
    beanFactory:BeanFactory dataSource:DataSource earlyFlushBeforeCommit:boolean
    entityInterceptor:org.hibernate.Interceptor entityInterceptorBeanName:String
    hibernateManagedSession:boolean
    jdbcExceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator prepareConnection:boolean
    sessionFactory:org.hibernate.SessionFactory
class LocalSessionFactoryBean extends AbstractSessionFactoryBean implements BeanClassLoaderAware sets
    beanClassLoader:ClassLoader cacheProvider:org.hibernate.cache.CacheProvider cacheRegionFactory
    cacheableMappingLocations:Resource[] collectionCacheStrategies:Properties configLocation:Resource
    configLocations:Resource[] configurationClass:Class entityCacheStrategies:Properties
    entityInterceptor:org.hibernate.Interceptor eventListeners:Map
    filterDefinitions:org.hibernate.engine.FilterDefinition[] hibernateProperties:Properties
    jtaTransactionManager:javax.transaction.TransactionManager lobHandler:LobHandler
    mappingDirectoryLocations:Resource[] mappingJarLocations:Resource[] mappingLocations:Resource[]
    mappingResources:String[] namingStrategy:org.hibernate.cfg.NamingStrategy schemaUpdate:boolean
    typeDefinitions:org.springframework.orm.hibernate3.TypeDefinitionBean[]

package org.springframework.orm.hibernate3.annotation
class AnnotationSessionFactoryBean extends org.springframework.orm.hibernate3.LocalSessionFactoryBean
    implements ResourceLoaderAware sets annotatedClasses:Class[] annotatedPackages:String[]
    entityTypeFilters:org.springframework.core.type.filter.TypeFilter[] packagesToScan:String[]
    resourceLoader:ResourceLoader

package org.springframework.orm.hibernate3.support
abstract HibernateDaoSupport extends DaoSupport sets
    hibernateTemplate:org.springframework.orm.hibernate3.HibernateTemplate
    sessionFactory:org.hibernate.SessionFactory
class OpenSessionInViewInterceptor extends HibernateAccessor implements AsyncWebRequestInterceptor
    HandlerInterceptor sets singleSession:boolean
class OpenSessionInterceptor implements MethodInterceptor InitializingBean sets
    sessionFactory:org.hibernate.SessionFactory

package org.springframework.orm.hibernate4
class HibernateExceptionTranslator implements PersistenceExceptionTranslator
class HibernateTransactionManager extends AbstractPlatformTransactionManager implements
    ResourceTransactionManager BeanFactoryAware InitializingBean sets allowResultAccessAfterCompletion:boolean
    autodetectDataSource:boolean beanFactory:BeanFactory dataSource:DataSource
    entityInterceptor:org.hibernate.Interceptor entityInterceptorBeanName:String
    hibernateManagedSession:boolean prepareConnection:boolean sessionFactory:org.hibernate.SessionFactory
class LocalSessionFactoryBean extends org.springframework.orm.hibernate4.HibernateExceptionTranslator
    implements FactoryBean<org.hibernate.SessionFactory> ResourceLoaderAware InitializingBean DisposableBean
    sets annotatedClasses:Class[] annotatedPackages:String[]
    cacheRegionFactory:org.hibernate.cache.spi.RegionFactory cacheableMappingLocations:Resource[]
    configLocation:Resource configLocations:Resource[] currentTenantIdentifierResolver:Object
    dataSource:DataSource entityInterceptor:org.hibernate.Interceptor
    entityTypeFilters:org.springframework.core.type.filter.TypeFilter[] hibernateProperties:Properties
    jtaTransactionManager:Object mappingDirectoryLocations:Resource[] mappingJarLocations:Resource[]
    mappingLocations:Resource[] mappingResources:String[] multiTenantConnectionProvider:Object
    namingStrategy:org.hibernate.cfg.NamingStrategy packagesToScan:String[] resourceLoader:ResourceLoader

package org.springframework.orm.hibernate5
class HibernateExceptionTranslator implements PersistenceExceptionTranslator sets
    jdbcExceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator
class HibernateTransactionManager extends AbstractPlatformTransactionManager implements
    ResourceTransactionManager BeanFactoryAware InitializingBean sets allowResultAccessAfterCompletion:boolean
    autodetectDataSource:boolean beanFactory:BeanFactory dataSource:DataSource
    entityInterceptor:org.hibernate.Interceptor entityInterceptorBeanName:String
    hibernateManagedSession:boolean prepareConnection:boolean sessionFactory:org.hibernate.SessionFactory
    sessionInitializer:Consumer
class LocalSessionFactoryBean extends org.springframework.orm.hibernate5.HibernateExceptionTranslator
    implements FactoryBean<org.hibernate.SessionFactory> ResourceLoaderAware BeanFactoryAware InitializingBean
    SmartInitializingSingleton DisposableBean sets ${SESSION_FACTORY}

${hibernateSupport('org.springframework.orm.hibernate4')}
${hibernateSupport('org.springframework.orm.hibernate5')}

package org.springframework.orm.ibatis
class SqlMapClientFactoryBean implements FactoryBean<com.ibatis.sqlmap.client.SqlMapClient> InitializingBean
    sets configLocation:Resource configLocations:Resource[] dataSource:DataSource lobHandler:LobHandler
    mappingLocations:Resource[] sqlMapClientProperties:Properties transactionConfigClass:Class
    transactionConfigProperties:Properties useTransactionAwareDataSource:boolean
interface SqlMapClientOperations
class SqlMapClientTemplate extends JdbcAccessor implements SqlMapClientOperations sets
    sqlMapClient:com.ibatis.sqlmap.client.SqlMapClient
class SqlMapFactoryBean implements FactoryBean InitializingBean sets configLocation:Resource
    sqlMapProperties:Properties
interface SqlMapOperations
class SqlMapTemplate extends JdbcAccessor implements SqlMapOperations sets sqlMap:com.ibatis.db.sqlmap.SqlMap

package org.springframework.orm.ibatis.support
abstract SqlMapClientDaoSupport extends DaoSupport sets dataSource:DataSource
    sqlMapClient:com.ibatis.sqlmap.client.SqlMapClient sqlMapClientTemplate:SqlMapClientTemplate
abstract SqlMapDaoSupport extends DaoSupport sets dataSource:DataSource sqlMap:com.ibatis.db.sqlmap.SqlMap
    sqlMapTemplate:SqlMapTemplate

package org.springframework.orm.jpa
abstract AbstractEntityManagerFactoryBean implements
    SmartFactoryBean<jakarta.persistence.EntityManagerFactory> BeanClassLoaderAware BeanFactoryAware
    BeanNameAware InitializingBean SmartInitializingSingleton DisposableBean EntityManagerFactoryInfo
    PersistenceExceptionTranslator Serializable sets beanClassLoader:ClassLoader beanFactory:BeanFactory
    beanName:String bootstrapExecutor:AsyncTaskExecutor entityManagerFactoryInterface:Class
    entityManagerInitializer:Consumer entityManagerInterface:Class jpaDialect:JpaDialect
    jpaProperties:Properties jpaPropertyMap:Map jpaVendorAdapter:JpaVendorAdapter persistenceProvider
    persistenceProviderClass:Class persistenceUnitName:String
class DefaultJpaDialect implements JpaDialect Serializable
abstract EntityManagerFactoryAccessor implements BeanFactoryAware sets beanFactory:BeanFactory
    entityManagerFactory jpaProperties:Properties jpaPropertyMap:Map persistenceUnitName:String
interface EntityManagerFactoryInfo
abstract JpaAccessor extends EntityManagerFactoryAccessor implements InitializingBean sets
    entityManager:javax.persistence.EntityManager flushEager:boolean jpaDialect:JpaDialect
interface JpaDialect implements PersistenceExceptionTranslator
interface JpaOperations
class JpaTemplate extends JpaAccessor implements JpaOperations sets exposeNativeEntityManager:boolean
class JpaTransactionManager extends AbstractPlatformTransactionManager implements ResourceTransactionManager
    BeanFactoryAware InitializingBean sets beanFactory:BeanFactory dataSource:DataSource entityManagerFactory
    entityManagerInitializer:Consumer jpaDialect:JpaDialect jpaProperties:Properties jpaPropertyMap:Map
    persistenceUnitName:String
interface JpaVendorAdapter
class LocalContainerEntityManagerFactoryBean extends AbstractEntityManagerFactoryBean implements
    ResourceLoaderAware LoadTimeWeaverAware sets dataSource:DataSource
    defaultToOneFetchType:jakarta.persistence.FetchType jtaDataSource:DataSource
    loadTimeWeaver:org.springframework.instrument.classloading.LoadTimeWeaver
    managedClassNameFilter:org.springframework.orm.jpa.persistenceunit.ManagedClassNameFilter
    managedTypes:org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes mappingResources:String[]
    packagesToScan:String[] persistenceConfiguration:jakarta.persistence.PersistenceConfiguration
    persistenceUnitManager:PersistenceUnitManager
    persistenceUnitPostProcessors:org.springframework.orm.jpa.persistenceunit.PersistenceUnitPostProcessor[]
    persistenceUnitRootLocation:String persistenceXmlLocation:String resourceLoader:ResourceLoader
    sharedCacheMode validationMode
class LocalEntityManagerFactoryBean extends AbstractEntityManagerFactoryBean implements ResourceLoaderAware
    sets dataSource:DataSource packagesToScan:String[]
    persistenceConfiguration:jakarta.persistence.PersistenceConfiguration resourceLoader:ResourceLoader

package org.springframework.orm.jpa.hibernate
class HibernateExceptionTranslator implements PersistenceExceptionTranslator sets
    jdbcExceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator
class HibernateTransactionManager extends AbstractPlatformTransactionManager implements
    ResourceTransactionManager BeanFactoryAware InitializingBean sets autodetectDataSource:boolean
    beanFactory:BeanFactory dataSource:DataSource entityInterceptor:org.hibernate.Interceptor
    entityInterceptorBeanName:String hibernateManagedSession:boolean prepareConnection:boolean
    sessionFactory:org.hibernate.SessionFactory sessionInitializer:Consumer
class LocalSessionFactoryBean extends org.springframework.orm.jpa.hibernate.HibernateExceptionTranslator
    implements SmartFactoryBean<org.hibernate.SessionFactory> ResourceLoaderAware BeanFactoryAware
    InitializingBean SmartInitializingSingleton DisposableBean sets ${SESSION_FACTORY}

package org.springframework.orm.jpa.persistenceunit
class DefaultPersistenceUnitManager implements PersistenceUnitManager ResourceLoaderAware LoadTimeWeaverAware
    InitializingBean sets dataSourceLookup:org.springframework.jdbc.datasource.lookup.DataSourceLookup
    dataSources:Map defaultDataSource:DataSource defaultJtaDataSource:DataSource
    defaultPersistenceUnitName:String defaultPersistenceUnitRootLocation:String
    defaultToOneFetchType:jakarta.persistence.FetchType
    loadTimeWeaver:org.springframework.instrument.classloading.LoadTimeWeaver
    managedClassNameFilter:org.springframework.orm.jpa.persistenceunit.ManagedClassNameFilter
    managedTypes:org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes mappingResources:String[]
    packagesToScan:String[] persistenceConfiguration:jakarta.persistence.PersistenceConfiguration
    persistenceUnitPostProcessors:org.springframework.orm.jpa.persistenceunit.PersistenceUnitPostProcessor[]
    persistenceXmlLocation:String persistenceXmlLocations:String[] resourceLoader:ResourceLoader
    sharedCacheMode validationMode
interface PersistenceUnitManager

package org.springframework.orm.jpa.support
abstract JpaDaoSupport extends DaoSupport sets entityManager:javax.persistence.EntityManager
    entityManagerFactory:javax.persistence.EntityManagerFactory jpaTemplate:JpaTemplate
class OpenEntityManagerInViewInterceptor extends EntityManagerFactoryAccessor implements
    AsyncWebRequestInterceptor
class PersistenceAnnotationBeanPostProcessor implements InstantiationAwareBeanPostProcessor
    DestructionAwareBeanPostProcessor MergedBeanDefinitionPostProcessor BeanRegistrationAotProcessor
    PriorityOrdered BeanFactoryAware Serializable JndiLocatorSupport
    InstantiationAwareBeanPostProcessorAdapter sets beanFactory:BeanFactory defaultPersistenceUnitName:String
    extendedPersistenceContexts:Map jndiEnvironment:Properties jndiTemplate order:int persistenceAgents:Map
    persistenceContexts:Map persistenceUnits:Map resourceRef:boolean
class SharedEntityManagerBean extends EntityManagerFactoryAccessor implements
    FactoryBean<jakarta.persistence.EntityManager> InitializingBean sets entityManagerInterface:Class
    synchronizedWithTransaction:boolean

package org.springframework.orm.jpa.vendor
abstract AbstractJpaVendorAdapter implements JpaVendorAdapter sets
    database:org.springframework.orm.jpa.vendor.Database databasePlatform:String generateDdl:boolean
    showSql:boolean
class EclipseLinkJpaVendorAdapter extends AbstractJpaVendorAdapter
class HibernateJpaDialect extends DefaultJpaDialect sets
    jdbcExceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator prepareConnection:boolean
class HibernateJpaSessionFactoryBean extends EntityManagerFactoryAccessor implements
    FactoryBean<org.hibernate.SessionFactory>
class HibernateJpaVendorAdapter extends AbstractJpaVendorAdapter implements BeanFactoryAware sets
    beanFactory:BeanFactory jtaTransactionManager:Object prepareConnection:boolean

package org.springframework.oxm
interface GenericMarshaller implements Marshaller
interface GenericUnmarshaller implements Unmarshaller
interface Marshaller
interface Unmarshaller

package org.springframework.oxm.jaxb
class Jaxb2Marshaller implements MimeMarshaller MimeUnmarshaller GenericMarshaller GenericUnmarshaller
    BeanClassLoaderAware InitializingBean ResourceLoaderAware sets adapters beanClassLoader:ClassLoader
    checkForXmlRootElement:boolean classesToBeBound:Class[] contextPath:String contextPaths:String[]
    jaxbContextProperties:Map lazyInit:boolean mappedClass:Class marshallerListener marshallerProperties:Map
    mtomEnabled:boolean packagesToScan:String[] processExternalEntities:boolean resourceLoader:ResourceLoader
    schema:Resource schemaLanguage:String schemaResourceResolver:org.w3c.dom.ls.LSResourceResolver
    schemas:Resource[] supportDtd:boolean supportJaxbElementClass:boolean unmarshallerListener
    unmarshallerProperties:Map validationEventHandler

package org.springframework.oxm.mime
interface MimeMarshaller implements Marshaller
interface MimeUnmarshaller implements Unmarshaller

package org.springframework.transaction
interface ConfigurableTransactionManager implements TransactionManager
interface PlatformTransactionManager implements TransactionManager
interface ReactiveTransactionManager implements TransactionManager
interface TransactionDefinition
interface TransactionManager

package org.springframework.transaction.annotation
class AnnotationTransactionAttributeSource extends AbstractFallbackTransactionAttributeSource implements
    Serializable sets publicMethodsOnly:boolean
enum Isolation constants DEFAULT READ_UNCOMMITTED READ_COMMITTED REPEATABLE_READ SERIALIZABLE
enum Propagation constants REQUIRED SUPPORTS MANDATORY REQUIRES_NEW NOT_SUPPORTED NEVER NESTED

package org.springframework.transaction.interceptor
abstract AbstractFallbackTransactionAttributeSource implements TransactionAttributeSource
    EmbeddedValueResolverAware sets embeddedValueResolver:org.springframework.util.StringValueResolver
class BeanFactoryTransactionAttributeSourceAdvisor extends AbstractBeanFactoryPointcutAdvisor sets
    classFilter:ClassFilter transactionAttributeSource:TransactionAttributeSource
class NameMatchTransactionAttributeSource implements TransactionAttributeSource EmbeddedValueResolverAware
    InitializingBean Serializable sets embeddedValueResolver:org.springframework.util.StringValueResolver
    nameMap:Map properties:Properties
class TransactionAspectSupport implements BeanFactoryAware InitializingBean Serializable sets
    beanFactory:BeanFactory transactionAttributeSource:TransactionAttributeSource
    transactionAttributeSources:TransactionAttributeSource[] transactionAttributes:Properties
    transactionManager transactionManagerBeanName:String
interface TransactionAttributeSource
class TransactionAttributeSourceAdvisor extends AbstractPointcutAdvisor implements
    StaticMethodMatcherPointcutAdvisor sets classFilter:ClassFilter
    transactionInterceptor:TransactionInterceptor
class TransactionInterceptor extends TransactionAspectSupport implements MethodInterceptor
    ApplicationEventPublisherAware sets applicationEventPublisher:ApplicationEventPublisher
class TransactionProxyFactoryBean extends AbstractSingletonProxyFactoryBean implements BeanFactoryAware sets
    beanFactory:BeanFactory pointcut:Pointcut proxyInterfaces
    transactionAttributeSource:TransactionAttributeSource transactionAttributes:Properties
    transactionManager:PlatformTransactionManager

package org.springframework.transaction.jta
class JtaTransactionManager extends AbstractPlatformTransactionManager implements TransactionFactory
    InitializingBean sets allowCustomIsolationLevels:boolean autodetectTransactionManager:boolean
    autodetectTransactionSynchronizationRegistry:boolean autodetectUserTransaction:boolean
    cacheUserTransaction:boolean enforceReadOnly:boolean jndiEnvironment:Properties jndiTemplate:JndiTemplate
    transactionManager transactionManagerName:String transactionSynchronizationRegistry
    transactionSynchronizationRegistryName:String userTransaction userTransactionName:String
interface TransactionFactory

package org.springframework.transaction.reactive
abstract AbstractReactiveTransactionManager implements ReactiveTransactionManager
    ConfigurableTransactionManager Serializable sets transactionExecutionListeners:Collection

package org.springframework.transaction.support
abstract AbstractPlatformTransactionManager implements PlatformTransactionManager
    ConfigurableTransactionManager Serializable sets defaultTimeout:int failEarlyOnGlobalRollbackOnly:boolean
    globalRollbackOnParticipationFailure:boolean nestedTransactionAllowed:boolean
    rollbackOnCommitFailure:boolean transactionExecutionListeners:Collection transactionSynchronization:int
    transactionSynchronizationName:String validateExistingTransaction:boolean
interface CallbackPreferringPlatformTransactionManager implements PlatformTransactionManager
class DefaultTransactionDefinition implements TransactionDefinition Serializable sets isolationLevel:int
    isolationLevelName:String name:String propagationBehavior:int propagationBehaviorName:String
    readOnly:boolean timeout:int
interface ResourceTransactionManager implements PlatformTransactionManager
interface TransactionOperations
class TransactionTemplate extends DefaultTransactionDefinition implements TransactionOperations
    InitializingBean sets transactionManager:PlatformTransactionManager
`;
