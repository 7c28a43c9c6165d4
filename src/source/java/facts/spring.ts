// Spring's common classes: the union of each minor version from 1.2 to 7. class-facts.ts describes the notation.
// A class that extends one of Quartz or Ehcache lists inherited setters too, lest they pass for slips of its own.

export const SPRING = `
package org.aopalliance.aop
interface Advice

package org.aopalliance.intercept
interface Interceptor implements Advice
interface MethodInterceptor implements Interceptor

package org.springframework.aop
interface Advisor
interface AfterAdvice implements Advice
interface AfterReturningAdvice implements AfterAdvice
interface BeforeAdvice implements Advice
interface ClassFilter
interface DynamicIntroductionAdvice implements Advice
interface MethodBeforeAdvice implements BeforeAdvice
interface MethodMatcher
interface Pointcut
interface PointcutAdvisor implements Advisor
interface TargetClassAware
interface TargetSource implements TargetClassAware
interface ThrowsAdvice implements AfterAdvice

package org.springframework.aop.framework
abstract AbstractAdvisingBeanPostProcessor extends ProxyProcessorSupport implements
    SmartInstantiationAwareBeanPostProcessor sets beforeExistingAdvisors:boolean
abstract AbstractSingletonProxyFactoryBean extends ProxyConfig implements FactoryBean<Object>
    BeanClassLoaderAware InitializingBean sets
    advisorAdapterRegistry:org.springframework.aop.framework.adapter.AdvisorAdapterRegistry
    beanClassLoader:ClassLoader postInterceptors:Object[] preInterceptors:Object[]
    proxyClassLoader:ClassLoader proxyInterfaces:Class[] target:Object
interface Advised implements TargetClassAware
class AdvisedSupport extends ProxyConfig implements Advised sets
    advisorChainFactory:org.springframework.aop.framework.AdvisorChainFactory interfaces:Class[]
    preFiltered:boolean target:Object targetClass:Class targetSource:TargetSource
interface AdvisedSupportListener
interface AopInfrastructureBean
class ProxyConfig implements Serializable sets
    aopProxyFactory:org.springframework.aop.framework.AopProxyFactory exposeProxy:boolean frozen:boolean
    opaque:boolean optimize:boolean proxyTargetClass:boolean
class ProxyCreatorSupport extends AdvisedSupport
class ProxyFactoryBean extends ProxyCreatorSupport implements FactoryBean<Object> BeanClassLoaderAware
    BeanFactoryAware AdvisedSupportListener sets
    advisorAdapterRegistry:org.springframework.aop.framework.adapter.AdvisorAdapterRegistry
    autodetectInterfaces:boolean beanClassLoader:ClassLoader beanFactory:BeanFactory interceptorNames:String[]
    proxyClassLoader:ClassLoader proxyInterfaces singleton:boolean targetName:String
class ProxyProcessorSupport extends ProxyConfig implements Ordered BeanClassLoaderAware AopInfrastructureBean
    sets beanClassLoader:ClassLoader order:int proxyClassLoader:ClassLoader

package org.springframework.aop.framework.autoproxy
abstract AbstractAdvisorAutoProxyCreator extends AbstractAutoProxyCreator
abstract AbstractAutoProxyCreator extends ProxyProcessorSupport implements
    SmartInstantiationAwareBeanPostProcessor BeanFactoryAware sets
    advisorAdapterRegistry:org.springframework.aop.framework.adapter.AdvisorAdapterRegistry
    applyCommonInterceptorsFirst:boolean beanFactory:BeanFactory
    customTargetSourceCreators:org.springframework.aop.framework.autoproxy.TargetSourceCreator[]
    interceptorNames:String[]
abstract AbstractBeanFactoryAwareAdvisingPostProcessor extends AbstractAdvisingBeanPostProcessor implements
    BeanFactoryAware sets beanFactory:BeanFactory
class BeanNameAutoProxyCreator extends AbstractAutoProxyCreator sets beanNames:String[]
class DefaultAdvisorAutoProxyCreator extends AbstractAdvisorAutoProxyCreator implements BeanNameAware sets
    advisorBeanNamePrefix:String beanName:String usePrefix:boolean

package org.springframework.aop.support
abstract AbstractBeanFactoryPointcutAdvisor extends AbstractPointcutAdvisor implements BeanFactoryAware sets
    adviceBeanName:String beanFactory:BeanFactory
abstract AbstractGenericPointcutAdvisor extends AbstractPointcutAdvisor
abstract AbstractPointcutAdvisor implements PointcutAdvisor Ordered Serializable sets advice:Advice order:int
abstract AbstractRegexpMethodPointcut extends StaticMethodMatcherPointcut implements Serializable ClassFilter
    sets excludedPattern:String excludedPatterns:String[] pattern:String patterns:String[]
class DefaultPointcutAdvisor extends AbstractGenericPointcutAdvisor sets pointcut:Pointcut
class JdkRegexpMethodPointcut extends AbstractRegexpMethodPointcut
class NameMatchMethodPointcut extends StaticMethodMatcherPointcut implements Serializable sets
    mappedName:String mappedNames:String[]
class NameMatchMethodPointcutAdvisor extends AbstractGenericPointcutAdvisor implements NameMatchMethodPointcut
    sets classFilter:ClassFilter mappedName:String mappedNames:String[]
class RegexpMethodPointcutAdvisor extends AbstractGenericPointcutAdvisor sets pattern:String patterns:String[]
    perl5:boolean
abstract StaticMethodMatcher implements MethodMatcher
abstract StaticMethodMatcherPointcut extends StaticMethodMatcher implements Pointcut sets
    classFilter:ClassFilter
abstract StaticMethodMatcherPointcutAdvisor extends StaticMethodMatcherPointcut implements PointcutAdvisor
    Ordered Serializable sets advice:Advice order:int

package org.springframework.aop.target
abstract AbstractBeanFactoryBasedTargetSource implements TargetSource BeanFactoryAware Serializable sets
    beanFactory:BeanFactory targetBeanName:String targetClass:Class
abstract AbstractPoolingTargetSource extends AbstractPrototypeBasedTargetSource implements PoolingConfig
    DisposableBean sets maxSize:int
abstract AbstractPrototypeBasedTargetSource extends AbstractBeanFactoryBasedTargetSource
class CommonsPool2TargetSource extends AbstractPoolingTargetSource implements
    org.apache.commons.pool2.PooledObjectFactory<Object> sets blockWhenExhausted:boolean maxIdle:int
    maxWait:long minEvictableIdleTimeMillis:long minIdle:int timeBetweenEvictionRunsMillis:long
class CommonsPoolTargetSource extends AbstractPoolingTargetSource implements
    org.apache.commons.pool.PoolableObjectFactory sets maxIdle:int maxWait:long
    minEvictableIdleTimeMillis:long minIdle:int timeBetweenEvictionRunsMillis:long whenExhaustedAction:byte
    whenExhaustedActionName:String
class HotSwappableTargetSource implements TargetSource Serializable
class LazyInitTargetSource extends AbstractBeanFactoryBasedTargetSource
interface PoolingConfig
class PrototypeTargetSource extends AbstractPrototypeBasedTargetSource
class ThreadLocalTargetSource extends AbstractPrototypeBasedTargetSource implements
    ThreadLocalTargetSourceStats DisposableBean
interface ThreadLocalTargetSourceStats

package org.springframework.beans
interface PropertyEditorRegistrar

package org.springframework.beans.factory
interface Aware
interface BeanClassLoaderAware implements Aware
interface BeanFactory
interface BeanFactoryAware implements Aware
interface BeanNameAware implements Aware
interface DisposableBean
interface FactoryBean<T>
interface HierarchicalBeanFactory implements BeanFactory
interface InitializingBean
interface ListableBeanFactory implements BeanFactory
interface ObjectFactory<T>
interface ObjectProvider<T> implements ObjectFactory<T> Iterable<T>
interface SmartFactoryBean<T> implements FactoryBean<T>
interface SmartInitializingSingleton

package org.springframework.beans.factory.aot
interface BeanRegistrationAotProcessor

package org.springframework.beans.factory.config
abstract AbstractFactoryBean<T> implements FactoryBean<T> BeanClassLoaderAware BeanFactoryAware
    InitializingBean DisposableBean sets beanClassLoader:ClassLoader beanFactory:BeanFactory singleton:boolean
interface AutowireCapableBeanFactory implements BeanFactory
interface BeanFactoryPostProcessor
interface BeanPostProcessor
class BeanReferenceFactoryBean implements SmartFactoryBean<Object> BeanFactoryAware sets
    beanFactory:BeanFactory targetBeanName:String
class CommonsLogFactoryBean implements FactoryBean<org.apache.commons.logging.Log> InitializingBean sets
    logName:String
interface ConfigurableBeanFactory implements HierarchicalBeanFactory SingletonBeanRegistry
interface ConfigurableListableBeanFactory implements ListableBeanFactory AutowireCapableBeanFactory
    ConfigurableBeanFactory
class CustomEditorConfigurer implements BeanFactoryPostProcessor Ordered BeanClassLoaderAware sets
    beanClassLoader:ClassLoader customEditors:Map ignoreUnresolvableEditors:boolean order:int
    propertyEditorRegistrars:PropertyEditorRegistrar[]
class CustomScopeConfigurer implements BeanFactoryPostProcessor BeanClassLoaderAware Ordered sets
    beanClassLoader:ClassLoader order:int scopes:Map
interface DestructionAwareBeanPostProcessor implements BeanPostProcessor
class FieldRetrievingFactoryBean implements FactoryBean<Object> BeanNameAware BeanClassLoaderAware
    InitializingBean sets beanClassLoader:ClassLoader beanName:String staticField:String targetClass:Class
    targetField:String targetObject:Object
interface InstantiationAwareBeanPostProcessor implements BeanPostProcessor
class InstantiationAwareBeanPostProcessorAdapter implements SmartInstantiationAwareBeanPostProcessor
class ListFactoryBean extends AbstractFactoryBean<List> sets sourceList:List targetListClass:Class
class MapFactoryBean extends AbstractFactoryBean<Map> sets sourceMap:Map targetMapClass:Class
class MethodInvokingBean extends ArgumentConvertingMethodInvoker implements BeanClassLoaderAware
    BeanFactoryAware InitializingBean sets beanClassLoader:ClassLoader beanFactory:BeanFactory
class MethodInvokingFactoryBean extends MethodInvokingBean implements FactoryBean<Object> sets
    singleton:boolean
class ObjectFactoryCreatingFactoryBean extends AbstractFactoryBean<ObjectFactory> sets targetBeanName:String
abstract PlaceholderConfigurerSupport extends PropertyResourceConfigurer implements BeanNameAware
    BeanFactoryAware sets beanFactory:BeanFactory beanName:String escapeCharacter:Character
    ignoreUnresolvablePlaceholders:boolean nullValue:String placeholderPrefix:String placeholderSuffix:String
    trimValues:boolean valueSeparator:String
class PreferencesPlaceholderConfigurer extends PropertyPlaceholderConfigurer implements InitializingBean sets
    systemTreePath:String userTreePath:String
class PropertiesFactoryBean extends PropertiesLoaderSupport implements FactoryBean<Properties>
    InitializingBean sets singleton:boolean
class PropertyOverrideConfigurer extends PropertyResourceConfigurer sets beanNameSeparator:String
    ignoreInvalidKeys:boolean
class PropertyPathFactoryBean implements FactoryBean<Object> BeanNameAware BeanFactoryAware sets
    beanFactory:BeanFactory beanName:String propertyPath:String resultType:Class targetBeanName:String
    targetObject:Object
class PropertyPlaceholderConfigurer extends PlaceholderConfigurerSupport sets searchSystemEnvironment:boolean
    systemPropertiesMode:int systemPropertiesModeName:String
abstract PropertyResourceConfigurer extends PropertiesLoaderSupport implements BeanFactoryPostProcessor
    PriorityOrdered sets order:int
class ProviderCreatingFactoryBean extends AbstractFactoryBean<jakarta.inject.Provider> sets
    targetBeanName:String
class ResourceFactoryBean implements FactoryBean InitializingBean sets location:Resource
interface Scope
class ServiceLocatorFactoryBean implements FactoryBean<Object> BeanFactoryAware InitializingBean sets
    beanFactory:BeanFactory serviceLocatorExceptionClass:Class serviceLocatorInterface:Class
    serviceMappings:Properties
class SetFactoryBean extends AbstractFactoryBean<Set> sets sourceSet:Set targetSetClass:Class
interface SingletonBeanRegistry
interface SmartInstantiationAwareBeanPostProcessor implements InstantiationAwareBeanPostProcessor
class YamlMapFactoryBean extends YamlProcessor implements FactoryBean<Map> InitializingBean sets
    singleton:boolean
abstract YamlProcessor sets documentMatchers matchDefault:boolean resolutionMethod resources:Resource[]
    supportedTypes:Class[]
class YamlPropertiesFactoryBean extends YamlProcessor implements FactoryBean<Properties> InitializingBean sets
    singleton:boolean

package org.springframework.beans.factory.support
interface BeanDefinitionRegistryPostProcessor implements BeanFactoryPostProcessor
interface MergedBeanDefinitionPostProcessor implements BeanPostProcessor

package org.springframework.beans.support
class ArgumentConvertingMethodInvoker extends MethodInvoker sets
    typeConverter:org.springframework.beans.TypeConverter

package org.springframework.cache
interface CacheManager

package org.springframework.cache.concurrent
class ConcurrentMapCacheFactoryBean implements
    FactoryBean<org.springframework.cache.concurrent.ConcurrentMapCache> BeanNameAware InitializingBean sets
    allowNullValues:boolean beanName:String name:String store:ConcurrentMap
class ConcurrentMapCacheManager implements CacheManager BeanClassLoaderAware sets allowNullValues:boolean
    beanClassLoader:ClassLoader cacheNames:Collection storeByValue:boolean

package org.springframework.cache.ehcache
class EhCacheCacheManager extends AbstractTransactionSupportingCacheManager sets
    cacheManager:net.sf.ehcache.CacheManager
class EhCacheFactoryBean extends net.sf.ehcache.config.CacheConfiguration implements
    FactoryBean<net.sf.ehcache.Ehcache> BeanNameAware InitializingBean sets beanName:String blocking:boolean
    bootstrapCacheLoader:net.sf.ehcache.bootstrap.BootstrapCacheLoader
    cacheEntryFactory:net.sf.ehcache.constructs.blocking.CacheEntryFactory cacheEventListeners:Set
    cacheManager:net.sf.ehcache.CacheManager cacheName:String clearOnFlush:boolean disabled:boolean
    diskExpiryThreadIntervalSeconds:int diskPersistent:boolean diskSpoolBufferSize:int diskSpoolBufferSizeMB
    diskStorePath:String eternal:boolean maxElementsInMemory:int maxElementsOnDisk:int
    memoryStoreEvictionPolicy:net.sf.ehcache.store.MemoryStoreEvictionPolicy overflowToDisk:boolean
    sampledStatisticsEnabled:boolean statisticsEnabled:boolean timeToIdle:int timeToLive:int
class EhCacheManagerFactoryBean implements FactoryBean<net.sf.ehcache.CacheManager> InitializingBean
    DisposableBean sets acceptExisting:boolean cacheManagerName:String configLocation:Resource shared:boolean

package org.springframework.cache.support
abstract AbstractCacheManager implements CacheManager InitializingBean
class SimpleCacheManager extends AbstractCacheManager sets caches:Collection

package org.springframework.cache.transaction
abstract AbstractTransactionSupportingCacheManager extends AbstractCacheManager sets transactionAware:boolean

package org.springframework.context
interface ApplicationContext implements EnvironmentCapable ListableBeanFactory HierarchicalBeanFactory
    MessageSource ApplicationEventPublisher ResourcePatternResolver
interface ApplicationContextAware implements Aware
abstract ApplicationEvent extends EventObject
interface ApplicationEventPublisher
interface ApplicationEventPublisherAware implements Aware
interface ApplicationListener<E> implements EventListener
interface ApplicationStartupAware implements Aware
interface ConfigurableApplicationContext implements ApplicationContext Lifecycle Closeable
interface EmbeddedValueResolverAware implements Aware
interface EnvironmentAware implements Aware
interface HierarchicalMessageSource implements MessageSource
interface Lifecycle
interface MessageSource
interface MessageSourceAware implements Aware
interface Phased
interface ResourceLoaderAware implements Aware
interface SmartLifecycle implements Lifecycle Phased

package org.springframework.context.event
abstract ApplicationContextEvent extends ApplicationEvent
class ContextClosedEvent extends ApplicationContextEvent
class ContextPausedEvent extends ContextStoppedEvent
class ContextRefreshedEvent extends ApplicationContextEvent
class ContextRestartedEvent extends ContextStartedEvent
class ContextStartedEvent extends ApplicationContextEvent
class ContextStoppedEvent extends ApplicationContextEvent

package org.springframework.context.support
abstract AbstractMessageSource extends MessageSourceSupport implements HierarchicalMessageSource sets
    commonMessages:Properties parentMessageSource:MessageSource useCodeAsDefaultMessage:boolean
abstract AbstractResourceBasedMessageSource extends AbstractMessageSource sets basename:String
    basenames:String[] cacheMillis:long cacheSeconds:int defaultCharset:Charset defaultEncoding:String
    defaultLocale:Locale fallbackToSystemLocale:boolean
abstract ApplicationObjectSupport implements ApplicationContextAware sets
    applicationContext:ApplicationContext
class ConversionServiceFactoryBean implements FactoryBean<ConversionService> InitializingBean sets
    converters:Set
class MessageSourceAccessor
abstract MessageSourceSupport sets alwaysUseMessageFormat:boolean
class PropertySourcesPlaceholderConfigurer extends PlaceholderConfigurerSupport implements EnvironmentAware
    sets environment:Environment propertySources:org.springframework.core.env.PropertySources
class ReloadableResourceBundleMessageSource extends AbstractResourceBasedMessageSource implements
    ResourceLoaderAware sets concurrentRefresh:boolean fileEncodings:Properties fileExtensions:List
    propertiesPersister:org.springframework.util.PropertiesPersister resourceLoader:ResourceLoader
class ResourceBundleMessageSource extends AbstractResourceBasedMessageSource implements BeanClassLoaderAware
    sets beanClassLoader:ClassLoader bundleClassLoader:ClassLoader classLoader:ClassLoader
class SimpleThreadScope implements Scope

package org.springframework.context.weaving
interface LoadTimeWeaverAware implements Aware

package org.springframework.core
interface Ordered
interface PriorityOrdered implements Ordered

package org.springframework.core.convert
interface ConversionService

package org.springframework.core.convert.converter
interface Converter<S,T>

package org.springframework.core.env
interface Environment implements PropertyResolver
interface EnvironmentCapable
interface PropertyResolver

package org.springframework.core.io
abstract AbstractFileResolvingResource extends AbstractResource
abstract AbstractResource implements Resource
class ClassPathResource extends AbstractFileResolvingResource
class FileSystemResource extends AbstractResource implements WritableResource
interface InputStreamSource
interface Resource implements InputStreamSource
interface ResourceLoader
interface WritableResource implements Resource

package org.springframework.core.io.support
abstract PropertiesLoaderSupport sets fileEncoding:String ignoreResourceNotFound:boolean localOverride:boolean
    location:Resource locations:Resource[] properties:Properties propertiesArray:Properties[]
    propertiesPersister:org.springframework.util.PropertiesPersister
interface ResourcePatternResolver implements ResourceLoader

package org.springframework.core.task
interface AsyncListenableTaskExecutor implements AsyncTaskExecutor
interface AsyncTaskExecutor implements TaskExecutor
class SimpleAsyncTaskExecutor extends CustomizableThreadCreator implements AsyncTaskExecutor AutoCloseable
    AsyncListenableTaskExecutor ConcurrencyThrottleSupport sets cancelRemainingTasksOnClose:boolean
    concurrencyLimit:int rejectTasksWhenLimitReached:boolean
    taskDecorator:org.springframework.core.task.TaskDecorator taskTerminationTimeout:long
    threadFactory:ThreadFactory virtualThreads:boolean
class SyncTaskExecutor extends ConcurrencyThrottleSupport implements TaskExecutor sets
    rejectTasksWhenLimitReached:boolean
interface TaskExecutor implements Executor

package org.springframework.dao.annotation
class PersistenceExceptionTranslationPostProcessor extends AbstractBeanFactoryAwareAdvisingPostProcessor sets
    repositoryAnnotationType:Class

package org.springframework.dao.support
abstract DaoSupport implements InitializingBean
interface PersistenceExceptionTranslator

package org.springframework.format
interface Formatter<T> implements Printer<T> Parser<T>
interface Parser<T>
interface Printer<T>

package org.springframework.format.support
class FormattingConversionServiceFactoryBean implements
    FactoryBean<org.springframework.format.support.FormattingConversionService> EmbeddedValueResolverAware
    InitializingBean sets converters:Set embeddedValueResolver:org.springframework.util.StringValueResolver
    formatterRegistrars:Set formatters:Set registerDefaultFormatters:boolean

package org.springframework.http.client.support
abstract HttpAccessor sets bufferingPredicate:BiPredicate clientHttpRequestInitializers:List
    requestFactory:org.springframework.http.client.ClientHttpRequestFactory
abstract InterceptingHttpAccessor extends HttpAccessor sets interceptors:List

package org.springframework.http.converter
abstract AbstractGenericHttpMessageConverter<T> extends AbstractHttpMessageConverter<T> implements
    GenericHttpMessageConverter<T>
abstract AbstractHttpMessageConverter<T> implements HttpMessageConverter<T> sets defaultCharset:Charset
    supportedMediaTypes:List
interface GenericHttpMessageConverter<T> implements HttpMessageConverter<T>
interface HttpMessageConverter<T>
class StringHttpMessageConverter extends AbstractHttpMessageConverter<String> sets writeAcceptCharset:boolean

package org.springframework.http.converter.json
abstract AbstractJackson2HttpMessageConverter extends AbstractGenericHttpMessageConverter<Object> sets
    objectMapper:com.fasterxml.jackson.databind.ObjectMapper prettyPrint:boolean
class MappingJackson2HttpMessageConverter extends AbstractJackson2HttpMessageConverter sets jsonPrefix:String
    prefixJson:boolean
class MappingJacksonHttpMessageConverter extends AbstractHttpMessageConverter<Object> implements
    GenericHttpMessageConverter<Object> sets jsonPrefix:String
    objectMapper:org.codehaus.jackson.map.ObjectMapper prefixJson:boolean prettyPrint:boolean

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

package org.springframework.jms.connection
class CachingConnectionFactory extends SingleConnectionFactory sets cacheConsumers:boolean
    cacheProducers:boolean sessionCacheSize:int
class JmsTransactionManager extends AbstractPlatformTransactionManager implements ResourceTransactionManager
    InitializingBean sets connectionFactory lazyResourceRetrieval:boolean
class SingleConnectionFactory implements jakarta.jms.ConnectionFactory jakarta.jms.QueueConnectionFactory
    jakarta.jms.TopicConnectionFactory jakarta.jms.ExceptionListener InitializingBean DisposableBean Lifecycle
    javax.jms.ConnectionFactory javax.jms.QueueConnectionFactory javax.jms.TopicConnectionFactory
    javax.jms.ExceptionListener sets clientId:String exceptionListener reconnectOnException:boolean
    targetConnectionFactory

package org.springframework.jms.core
interface JmsOperations
class JmsTemplate extends JmsDestinationAccessor implements JmsOperations sets defaultDestination
    defaultDestinationName:String deliveryDelay:long deliveryMode:int deliveryPersistent:boolean
    explicitQosEnabled:boolean messageConverter:org.springframework.jms.support.converter.MessageConverter
    messageIdEnabled:boolean messageTimestampEnabled:boolean
    observationRegistry:io.micrometer.observation.ObservationRegistry priority:int pubSubNoLocal:boolean
    qosSettings:org.springframework.jms.support.QosSettings receiveTimeout:long timeToLive:long

package org.springframework.jms.listener
abstract AbstractJmsListeningContainer extends JmsDestinationAccessor implements BeanNameAware DisposableBean
    SmartLifecycle sets autoStartup:boolean beanName:String clientId:String phase:int
abstract AbstractMessageListenerContainer extends AbstractJmsListeningContainer implements
    MessageListenerContainer sets acceptMessagesWhileStopping:boolean acknowledgeAfterListener:boolean
    concurrency:String destination destinationName:String durableSubscriptionName:String
    errorHandler:org.springframework.util.ErrorHandler exceptionListener exposeListenerSession:boolean
    messageConverter:org.springframework.jms.support.converter.MessageConverter messageListener:Object
    messageSelector:String observationRegistry:io.micrometer.observation.ObservationRegistry
    pubSubNoLocal:boolean replyPubSubDomain:boolean
    replyQosSettings:org.springframework.jms.support.QosSettings subscriptionDurable:boolean
    subscriptionName:String subscriptionShared:boolean
abstract AbstractPollingMessageListenerContainer extends AbstractMessageListenerContainer sets
    receiveTimeout:long transactionManager:PlatformTransactionManager transactionName:String
    transactionTimeout:int
class DefaultMessageListenerContainer extends AbstractPollingMessageListenerContainer sets
    backOff:org.springframework.util.backoff.BackOff cacheLevel:int cacheLevelName:String
    concurrentConsumers:int idleConsumerLimit:int idleReceivesPerTaskLimit:int idleTaskExecutionLimit:int
    maxConcurrentConsumers:int maxMessagesPerTask:int recoveryInterval:long taskExecutor
    virtualThreads:boolean
interface MessageListenerContainer implements SmartLifecycle
interface SessionAwareMessageListener<M>
class SimpleMessageListenerContainer extends AbstractMessageListenerContainer implements
    jakarta.jms.ExceptionListener javax.jms.ExceptionListener sets concurrentConsumers:int
    connectLazily:boolean recoverOnException:boolean taskExecutor
interface SubscriptionNameProvider

package org.springframework.jms.listener.adapter
abstract AbstractAdaptableMessageListener implements jakarta.jms.MessageListener
    SessionAwareMessageListener<jakarta.jms.Message> javax.jms.MessageListener sets defaultResponseDestination
    defaultResponseQueueName:String defaultResponseTopicName:String
    destinationResolver:org.springframework.jms.support.destination.DestinationResolver
    headerMapper:org.springframework.jms.support.JmsHeaderMapper
    messageConverter:org.springframework.jms.support.converter.MessageConverter
    responseQosSettings:org.springframework.jms.support.QosSettings
class MessageListenerAdapter extends AbstractAdaptableMessageListener implements SubscriptionNameProvider sets
    defaultListenerMethod:String delegate:Object

package org.springframework.jms.support
abstract JmsAccessor implements InitializingBean sets connectionFactory sessionAcknowledgeMode:int
    sessionAcknowledgeModeName:String sessionTransacted:boolean

package org.springframework.jms.support.destination
class JmsDestinationAccessor extends JmsAccessor sets
    destinationResolver:org.springframework.jms.support.destination.DestinationResolver pubSubDomain:boolean

package org.springframework.jmx.export
interface MBeanExportOperations
class MBeanExporter extends MBeanRegistrationSupport implements MBeanExportOperations BeanClassLoaderAware
    BeanFactoryAware InitializingBean SmartInitializingSingleton DisposableBean sets allowEagerInit:boolean
    assembler:MBeanInfoAssembler autodetect:boolean autodetectMode:int autodetectModeName:String
    beanClassLoader:ClassLoader beanFactory:BeanFactory beans:Map ensureUniqueRuntimeObjectNames:boolean
    excludedBeans:String[] exposeManagedResourceClassLoader:boolean
    listeners:org.springframework.jmx.export.MBeanExporterListener[] namingStrategy:ObjectNamingStrategy
    notificationListenerMappings:Map
    notificationListeners:org.springframework.jmx.export.NotificationListenerBean[]

package org.springframework.jmx.export.annotation
class AnnotationJmxAttributeSource implements JmxAttributeSource BeanFactoryAware sets beanFactory:BeanFactory
class AnnotationMBeanExporter extends MBeanExporter sets defaultDomain:String

package org.springframework.jmx.export.assembler
abstract AbstractConfigurableMBeanInfoAssembler extends AbstractReflectiveMBeanInfoAssembler sets
    notificationInfoMappings:Map
    notificationInfos:org.springframework.jmx.export.metadata.ManagedNotification[]
abstract AbstractMBeanInfoAssembler implements MBeanInfoAssembler
abstract AbstractReflectiveMBeanInfoAssembler extends AbstractMBeanInfoAssembler sets
    defaultCurrencyTimeLimit:Integer exposeClassDescriptor:boolean
    parameterNameDiscoverer:org.springframework.core.ParameterNameDiscoverer useStrictCasing:boolean
interface AutodetectCapableMBeanInfoAssembler implements MBeanInfoAssembler
class InterfaceBasedMBeanInfoAssembler extends AbstractConfigurableMBeanInfoAssembler implements
    BeanClassLoaderAware InitializingBean sets beanClassLoader:ClassLoader interfaceMappings:Properties
    managedInterfaces:Class[]
interface MBeanInfoAssembler
class MetadataMBeanInfoAssembler extends AbstractReflectiveMBeanInfoAssembler implements
    AutodetectCapableMBeanInfoAssembler InitializingBean sets attributeSource:JmxAttributeSource
class MethodExclusionMBeanInfoAssembler extends AbstractConfigurableMBeanInfoAssembler sets
    ignoredMethodMappings:Properties ignoredMethods:String[]
class MethodNameBasedMBeanInfoAssembler extends AbstractConfigurableMBeanInfoAssembler sets
    managedMethods:String[] methodMappings:Properties
class SimpleReflectiveMBeanInfoAssembler extends AbstractConfigurableMBeanInfoAssembler

package org.springframework.jmx.export.metadata
interface JmxAttributeSource

package org.springframework.jmx.export.naming
class IdentityNamingStrategy implements ObjectNamingStrategy
class KeyNamingStrategy implements ObjectNamingStrategy InitializingBean sets mappingLocation:Resource
    mappingLocations:Resource[] mappings:Properties
class MetadataNamingStrategy implements ObjectNamingStrategy InitializingBean sets
    attributeSource:JmxAttributeSource defaultDomain:String
interface ObjectNamingStrategy

package org.springframework.jmx.support
class ConnectorServerFactoryBean extends MBeanRegistrationSupport implements
    FactoryBean<javax.management.remote.JMXConnectorServer> InitializingBean DisposableBean sets
    daemon:boolean environment:Properties environmentMap:Map
    forwarder:javax.management.remote.MBeanServerForwarder objectName serviceUrl:String threaded:boolean
class MBeanRegistrationSupport sets registrationBehavior:int registrationBehaviorName:String
    registrationPolicy:org.springframework.jmx.support.RegistrationPolicy server:MBeanServer
class MBeanServerConnectionFactoryBean implements FactoryBean<MBeanServerConnection> BeanClassLoaderAware
    InitializingBean DisposableBean sets beanClassLoader:ClassLoader connectOnStartup:boolean
    environment:Properties environmentMap:Map serviceUrl:String
class MBeanServerFactoryBean implements FactoryBean<MBeanServer> InitializingBean DisposableBean sets
    agentId:String defaultDomain:String locateExistingServerIfPossible:boolean registerWithFactory:boolean

package org.springframework.jndi
class JndiAccessor sets jndiEnvironment:Properties jndiTemplate:JndiTemplate
abstract JndiLocatorSupport extends JndiAccessor sets resourceRef:boolean
class JndiObjectFactoryBean extends JndiObjectLocator implements FactoryBean<Object> BeanFactoryAware
    BeanClassLoaderAware sets beanClassLoader:ClassLoader beanFactory:BeanFactory cache:boolean
    defaultObject:Object exposeAccessContext:boolean lookupOnStartup:boolean proxyInterface:Class
    proxyInterfaces:Class[]
abstract JndiObjectLocator extends JndiLocatorSupport implements InitializingBean sets expectedType:Class
    jndiName:String
class JndiObjectTargetSource extends JndiObjectLocator implements TargetSource sets cache:boolean
    lookupOnStartup:boolean
class JndiTemplate sets environment:Properties

package org.springframework.mail
interface MailMessage
interface MailSender
class SimpleMailMessage implements MailMessage Serializable sets bcc cc from:String replyTo:String
    sentDate:java.util.Date subject:String text:String to

package org.springframework.mail.javamail
interface JavaMailSender implements MailSender
class JavaMailSenderImpl implements JavaMailSender sets defaultEncoding:String defaultFileTypeMap host:String
    javaMailProperties:Properties password:String port:int protocol:String session username:String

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
interface HibernateOperations
class HibernateTemplate implements org.springframework.orm.hibernate4.HibernateOperations InitializingBean
    sets cacheQueries:boolean checkWriteOperations:boolean exposeNativeSession:boolean fetchSize:int
    filterNames:String[] maxResults:int queryCacheRegion:String sessionFactory:org.hibernate.SessionFactory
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

package org.springframework.orm.hibernate4.support
abstract HibernateDaoSupport extends DaoSupport sets
    hibernateTemplate:org.springframework.orm.hibernate4.HibernateTemplate
    sessionFactory:org.hibernate.SessionFactory
class OpenSessionInViewInterceptor implements AsyncWebRequestInterceptor sets
    sessionFactory:org.hibernate.SessionFactory
class OpenSessionInterceptor implements MethodInterceptor InitializingBean sets
    sessionFactory:org.hibernate.SessionFactory

package org.springframework.orm.hibernate5
class HibernateExceptionTranslator implements PersistenceExceptionTranslator sets
    jdbcExceptionTranslator:org.springframework.jdbc.support.SQLExceptionTranslator
interface HibernateOperations
class HibernateTemplate implements org.springframework.orm.hibernate5.HibernateOperations InitializingBean
    sets cacheQueries:boolean checkWriteOperations:boolean exposeNativeSession:boolean fetchSize:int
    filterNames:String[] maxResults:int queryCacheRegion:String sessionFactory:org.hibernate.SessionFactory
class HibernateTransactionManager extends AbstractPlatformTransactionManager implements
    ResourceTransactionManager BeanFactoryAware InitializingBean sets allowResultAccessAfterCompletion:boolean
    autodetectDataSource:boolean beanFactory:BeanFactory dataSource:DataSource
    entityInterceptor:org.hibernate.Interceptor entityInterceptorBeanName:String
    hibernateManagedSession:boolean prepareConnection:boolean sessionFactory:org.hibernate.SessionFactory
    sessionInitializer:Consumer
class LocalSessionFactoryBean extends org.springframework.orm.hibernate5.HibernateExceptionTranslator
    implements FactoryBean<org.hibernate.SessionFactory> ResourceLoaderAware BeanFactoryAware InitializingBean
    SmartInitializingSingleton DisposableBean sets annotatedClasses:Class[] annotatedPackages:String[]
    beanFactory:BeanFactory bootstrapExecutor:AsyncTaskExecutor
    cacheRegionFactory:org.hibernate.cache.spi.RegionFactory cacheableMappingLocations:Resource[]
    configLocation:Resource configLocations:Resource[]
    currentTenantIdentifierResolver:org.hibernate.context.spi.CurrentTenantIdentifierResolver
    dataSource:DataSource entityInterceptor:org.hibernate.Interceptor
    entityTypeFilters:org.springframework.core.type.filter.TypeFilter[]
    hibernateIntegrators:org.hibernate.integrator.spi.Integrator[] hibernateProperties:Properties
    implicitNamingStrategy:org.hibernate.boot.model.naming.ImplicitNamingStrategy jtaTransactionManager:Object
    mappingDirectoryLocations:Resource[] mappingJarLocations:Resource[] mappingLocations:Resource[]
    mappingResources:String[] metadataSources:org.hibernate.boot.MetadataSources
    multiTenantConnectionProvider:org.hibernate.engine.jdbc.connections.spi.MultiTenantConnectionProvider
    packagesToScan:String[] physicalNamingStrategy:org.hibernate.boot.model.naming.PhysicalNamingStrategy
    resourceLoader:ResourceLoader

package org.springframework.orm.hibernate5.support
abstract HibernateDaoSupport extends DaoSupport sets
    hibernateTemplate:org.springframework.orm.hibernate5.HibernateTemplate
    sessionFactory:org.hibernate.SessionFactory
class OpenSessionInViewInterceptor implements AsyncWebRequestInterceptor sets
    sessionFactory:org.hibernate.SessionFactory
class OpenSessionInterceptor implements MethodInterceptor InitializingBean sets
    sessionFactory:org.hibernate.SessionFactory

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
    InitializingBean SmartInitializingSingleton DisposableBean sets annotatedClasses:Class[]
    annotatedPackages:String[] beanFactory:BeanFactory bootstrapExecutor:AsyncTaskExecutor
    cacheRegionFactory:org.hibernate.cache.spi.RegionFactory cacheableMappingLocations:Resource[]
    configLocation:Resource configLocations:Resource[]
    currentTenantIdentifierResolver:org.hibernate.context.spi.CurrentTenantIdentifierResolver
    dataSource:DataSource entityInterceptor:org.hibernate.Interceptor
    entityTypeFilters:org.springframework.core.type.filter.TypeFilter[]
    hibernateIntegrators:org.hibernate.integrator.spi.Integrator[] hibernateProperties:Properties
    implicitNamingStrategy:org.hibernate.boot.model.naming.ImplicitNamingStrategy jtaTransactionManager:Object
    mappingDirectoryLocations:Resource[] mappingJarLocations:Resource[] mappingLocations:Resource[]
    mappingResources:String[] metadataSources:org.hibernate.boot.MetadataSources
    multiTenantConnectionProvider:org.hibernate.engine.jdbc.connections.spi.MultiTenantConnectionProvider
    packagesToScan:String[] physicalNamingStrategy:org.hibernate.boot.model.naming.PhysicalNamingStrategy
    resourceLoader:ResourceLoader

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

package org.springframework.remoting.caucho
class CauchoRemoteAccessor extends UrlBasedRemoteAccessor sets overloadEnabled:boolean password:String
    username:String
class HessianClientInterceptor extends UrlBasedRemoteAccessor implements MethodInterceptor
    CauchoRemoteAccessor sets allowNonSerializable:boolean chunkedPost:boolean connectTimeout:long
    connectionFactory:com.caucho.hessian.client.HessianConnectionFactory debug:boolean hessian2:boolean
    hessian2Reply:boolean hessian2Request:boolean overloadEnabled:boolean password:String
    proxyFactory:com.caucho.hessian.client.HessianProxyFactory readTimeout:long sendCollectionType:boolean
    serializerFactory:com.caucho.hessian.io.SerializerFactory username:String
class HessianExporter extends RemoteExporter implements InitializingBean sets allowNonSerializable:boolean
    debug:boolean remoteResolver:com.caucho.hessian.io.HessianRemoteResolver sendCollectionType:boolean
    serializerFactory:com.caucho.hessian.io.SerializerFactory
class HessianProxyFactoryBean extends HessianClientInterceptor implements FactoryBean<Object>
class HessianServiceExporter extends HessianExporter implements HttpRequestHandler Controller

package org.springframework.remoting.httpinvoker
interface HttpInvokerClientConfiguration
class HttpInvokerClientInterceptor extends RemoteInvocationBasedAccessor implements MethodInterceptor
    HttpInvokerClientConfiguration sets codebaseUrl:String
    httpInvokerRequestExecutor:org.springframework.remoting.httpinvoker.HttpInvokerRequestExecutor
class HttpInvokerProxyFactoryBean extends HttpInvokerClientInterceptor implements FactoryBean<Object>
class HttpInvokerServiceExporter extends RemoteInvocationSerializingExporter implements HttpRequestHandler
    Controller

package org.springframework.remoting.rmi
abstract RemoteInvocationSerializingExporter extends RemoteInvocationBasedExporter implements InitializingBean
    sets acceptProxyClasses:boolean contentType:String
abstract RmiBasedExporter extends RemoteInvocationBasedExporter
class RmiClientInterceptor extends RemoteInvocationBasedAccessor implements MethodInterceptor sets
    cacheStub:boolean lookupStubOnStartup:boolean refreshStubOnConnectFailure:boolean
    registryClientSocketFactory:java.rmi.server.RMIClientSocketFactory
class RmiProxyFactoryBean extends RmiClientInterceptor implements FactoryBean<Object>
class RmiServiceExporter extends RmiBasedExporter implements InitializingBean DisposableBean sets
    alwaysCreateRegistry:boolean clientSocketFactory:java.rmi.server.RMIClientSocketFactory
    registry:java.rmi.registry.Registry registryClientSocketFactory:java.rmi.server.RMIClientSocketFactory
    registryHost:String registryPort:int registryServerSocketFactory:java.rmi.server.RMIServerSocketFactory
    replaceExistingBinding:boolean serverSocketFactory:java.rmi.server.RMIServerSocketFactory
    serviceName:String servicePort:int

package org.springframework.remoting.support
abstract RemoteAccessor extends RemotingSupport sets serviceInterface:Class
abstract RemoteExporter extends RemotingSupport sets interceptors:Object[] registerTraceInterceptor:boolean
    service:Object serviceInterface:Class
abstract RemoteInvocationBasedAccessor extends UrlBasedRemoteAccessor sets
    remoteInvocationFactory:org.springframework.remoting.support.RemoteInvocationFactory
abstract RemoteInvocationBasedExporter extends RemoteExporter sets
    remoteInvocationExecutor:org.springframework.remoting.support.RemoteInvocationExecutor
abstract RemotingSupport implements BeanClassLoaderAware sets beanClassLoader:ClassLoader
abstract UrlBasedRemoteAccessor extends RemoteAccessor implements InitializingBean sets serviceUrl:String

package org.springframework.scheduling
interface SchedulingTaskExecutor implements AsyncTaskExecutor
interface TaskScheduler

package org.springframework.scheduling.concurrent
class ConcurrentTaskExecutor implements AsyncTaskExecutor SchedulingTaskExecutor AsyncListenableTaskExecutor
    sets concurrentExecutor:Executor taskDecorator:org.springframework.core.task.TaskDecorator
class ConcurrentTaskScheduler extends ConcurrentTaskExecutor implements TaskScheduler sets clock:Clock
    errorHandler:org.springframework.util.ErrorHandler scheduledExecutor:ScheduledExecutorService
class CustomizableThreadFactory extends CustomizableThreadCreator implements ThreadFactory
class DefaultManagedTaskExecutor extends ConcurrentTaskExecutor implements InitializingBean sets
    jndiEnvironment:Properties jndiName:String jndiTemplate:JndiTemplate resourceRef:boolean
class DefaultManagedTaskScheduler extends ConcurrentTaskScheduler implements InitializingBean sets
    jndiEnvironment:Properties jndiName:String jndiTemplate:JndiTemplate resourceRef:boolean
abstract ExecutorConfigurationSupport extends CustomizableThreadFactory implements BeanNameAware
    ApplicationContextAware InitializingBean DisposableBean SmartLifecycle
    ApplicationListener<ContextClosedEvent> sets acceptTasksAfterContextClose:boolean
    applicationContext:ApplicationContext awaitTerminationMillis:long awaitTerminationSeconds:int
    beanName:String phase:int rejectedExecutionHandler:RejectedExecutionHandler threadFactory:ThreadFactory
    virtualThreads:boolean waitForTasksToCompleteOnShutdown:boolean
class ForkJoinPoolFactoryBean implements FactoryBean<ForkJoinPool> InitializingBean DisposableBean sets
    asyncMode:boolean awaitTerminationSeconds:int commonPool:boolean parallelism:int
    threadFactory:java.util.concurrent.ForkJoinPool$ForkJoinWorkerThreadFactory
    uncaughtExceptionHandler:java.lang.Thread$UncaughtExceptionHandler
class ScheduledExecutorFactoryBean extends ExecutorConfigurationSupport implements
    FactoryBean<ScheduledExecutorService> sets continueScheduledExecutionAfterException:boolean
    exposeUnconfigurableExecutor:boolean poolSize:int removeOnCancelPolicy:boolean
    scheduledExecutorTasks:ScheduledExecutorTask[]
class ScheduledExecutorTask sets delay:long fixedRate:boolean period:long runnable:Runnable timeUnit:TimeUnit
class SimpleAsyncTaskScheduler extends SimpleAsyncTaskExecutor implements TaskScheduler
    ApplicationContextAware SmartLifecycle ApplicationListener<ContextClosedEvent> sets
    applicationContext:ApplicationContext clock:Clock errorHandler:org.springframework.util.ErrorHandler
    phase:int targetTaskExecutor:Executor
class ThreadPoolExecutorFactoryBean extends ExecutorConfigurationSupport implements
    FactoryBean<ExecutorService> sets allowCoreThreadTimeOut:boolean corePoolSize:int
    exposeUnconfigurableExecutor:boolean keepAliveSeconds:int maxPoolSize:int prestartAllCoreThreads:boolean
    queueCapacity:int strictEarlyShutdown:boolean
class ThreadPoolTaskExecutor extends ExecutorConfigurationSupport implements AsyncTaskExecutor
    SchedulingTaskExecutor AsyncListenableTaskExecutor sets allowCoreThreadTimeOut:boolean corePoolSize:int
    keepAliveSeconds:int maxPoolSize:int prestartAllCoreThreads:boolean queueCapacity:int
    strictEarlyShutdown:boolean taskDecorator:org.springframework.core.task.TaskDecorator
class ThreadPoolTaskScheduler extends ExecutorConfigurationSupport implements AsyncTaskExecutor
    SchedulingTaskExecutor TaskScheduler AsyncListenableTaskExecutor sets clock:Clock
    continueExistingPeriodicTasksAfterShutdownPolicy:boolean
    errorHandler:org.springframework.util.ErrorHandler executeExistingDelayedTasksAfterShutdownPolicy:boolean
    poolSize:int removeOnCancelPolicy:boolean taskDecorator:org.springframework.core.task.TaskDecorator

package org.springframework.scheduling.quartz
class CronTriggerBean extends org.quartz.CronTrigger implements JobDetailAwareTrigger BeanNameAware
    InitializingBean sets beanName:String calendarName cronExpression description endTime fireInstanceId group
    jobDataAsMap:Map jobDataMap jobDetail:org.quartz.JobDetail jobGroup jobName misfireInstruction
    misfireInstructionName:String name nextFireTime previousFireTime priority startDelay:long startTime
    timeZone triggerListenerNames:String[] volatility
class CronTriggerFactoryBean implements FactoryBean<org.quartz.CronTrigger> BeanNameAware InitializingBean
    sets beanName:String calendarName:String cronExpression:String description:String group:String
    jobDataAsMap:Map jobDataMap:org.quartz.JobDataMap jobDetail:org.quartz.JobDetail misfireInstruction:int
    misfireInstructionName:String name:String priority:int startDelay:long startTime:java.util.Date
    timeZone:TimeZone
interface JobDetailAwareTrigger
class JobDetailBean extends org.quartz.JobDetail implements BeanNameAware ApplicationContextAware
    InitializingBean sets applicationContext:ApplicationContext applicationContextJobDataKey:String
    beanName:String description durability group jobClass:Class jobDataAsMap:Map jobDataMap
    jobListenerNames:String[] name requestsRecovery volatility
class JobDetailFactoryBean implements FactoryBean<org.quartz.JobDetail> BeanNameAware ApplicationContextAware
    InitializingBean sets applicationContext:ApplicationContext applicationContextJobDataKey:String
    beanName:String description:String durability:boolean group:String jobClass:Class jobDataAsMap:Map
    jobDataMap:org.quartz.JobDataMap name:String requestsRecovery:boolean
class MethodInvokingJobDetailFactoryBean extends ArgumentConvertingMethodInvoker implements
    FactoryBean<org.quartz.JobDetail> BeanNameAware BeanClassLoaderAware BeanFactoryAware InitializingBean
    sets beanClassLoader:ClassLoader beanFactory:BeanFactory beanName:String concurrent:boolean group:String
    jobListenerNames:String[] name:String targetBeanName:String
abstract QuartzJobBean implements org.quartz.Job
abstract SchedulerAccessor implements ResourceLoaderAware sets calendars:Map
    globalJobListeners:org.quartz.JobListener[] globalTriggerListeners:org.quartz.TriggerListener[]
    jobDetails:org.quartz.JobDetail[] jobListeners:org.quartz.JobListener[] jobSchedulingDataLocation:String
    jobSchedulingDataLocations:String[] overwriteExistingJobs:boolean resourceLoader:ResourceLoader
    schedulerListeners:org.quartz.SchedulerListener[] transactionManager:PlatformTransactionManager
    triggerListeners:org.quartz.TriggerListener[] triggers:org.quartz.Trigger[]
class SchedulerAccessorBean extends SchedulerAccessor implements BeanFactoryAware InitializingBean sets
    beanFactory:BeanFactory scheduler:org.quartz.Scheduler schedulerName:String
class SchedulerFactoryBean extends SchedulerAccessor implements FactoryBean<org.quartz.Scheduler>
    BeanNameAware ApplicationContextAware InitializingBean DisposableBean SmartLifecycle sets
    applicationContext:ApplicationContext applicationContextSchedulerContextKey:String autoStartup:boolean
    beanName:String configLocation:Resource dataSource:DataSource exposeSchedulerInRepository:boolean
    jobFactory:org.quartz.spi.JobFactory nonTransactionalDataSource:DataSource phase:int
    quartzProperties:Properties schedulerContextAsMap:Map schedulerFactory:org.quartz.SchedulerFactory
    schedulerFactoryClass:Class schedulerName:String startupDelay:int taskExecutor
    waitForJobsToCompleteOnShutdown:boolean
class SimpleTriggerBean extends org.quartz.SimpleTrigger implements JobDetailAwareTrigger BeanNameAware
    InitializingBean sets beanName:String calendarName description endTime fireInstanceId group
    jobDataAsMap:Map jobDataMap jobDetail:org.quartz.JobDetail jobGroup jobName misfireInstruction
    misfireInstructionName:String name nextFireTime previousFireTime priority repeatCount repeatInterval
    startDelay:long startTime timesTriggered triggerListenerNames:String[] volatility
class SimpleTriggerFactoryBean implements FactoryBean<org.quartz.SimpleTrigger> BeanNameAware InitializingBean
    sets beanName:String description:String group:String jobDataAsMap:Map jobDataMap:org.quartz.JobDataMap
    jobDetail:org.quartz.JobDetail misfireInstruction:int misfireInstructionName:String name:String
    priority:int repeatCount:int repeatInterval:long startDelay:long startTime:java.util.Date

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

package org.springframework.ui.context
interface ThemeSource

package org.springframework.ui.freemarker
class FreeMarkerConfigurationFactory sets configLocation:Resource defaultCharset:Charset
    defaultEncoding:String freemarkerSettings:Properties freemarkerVariables:Map
    postTemplateLoaders:freemarker.cache.TemplateLoader[] preTemplateLoaders:freemarker.cache.TemplateLoader[]
    preferFileSystemAccess:boolean resourceLoader:ResourceLoader templateLoaderPath:String
    templateLoaderPaths:String[] templateLoaders:freemarker.cache.TemplateLoader[]

package org.springframework.ui.velocity
class VelocityEngineFactory sets configLocation:Resource overrideLogging:boolean
    preferFileSystemAccess:boolean resourceLoader:ResourceLoader resourceLoaderPath:String
    velocityProperties:Properties velocityPropertiesMap:Map

package org.springframework.util
abstract ConcurrencyThrottleSupport implements Serializable sets concurrencyLimit:int
class CustomizableThreadCreator implements Serializable sets daemon:boolean threadGroup:ThreadGroup
    threadGroupName:String threadNamePrefix:String threadPriority:int
class MethodInvoker sets arguments:Object[] staticMethod:String targetClass:Class targetMethod:String
    targetObject:Object

package org.springframework.validation
interface SmartValidator implements Validator
interface Validator

package org.springframework.validation.beanvalidation
class LocalValidatorFactoryBean extends SpringValidatorAdapter implements jakarta.validation.ValidatorFactory
    ApplicationContextAware InitializingBean DisposableBean javax.validation.ValidatorFactory sets
    applicationContext:ApplicationContext configurationInitializer:Consumer constraintValidatorFactory
    mappingLocations:Resource[] messageInterpolator
    parameterNameDiscoverer:org.springframework.core.ParameterNameDiscoverer providerClass:Class
    traversableResolver validationMessageSource:MessageSource validationProperties:Properties
    validationPropertyMap:Map validationProviderResolver
class MethodValidationPostProcessor extends AbstractBeanFactoryAwareAdvisingPostProcessor implements
    InitializingBean sets adaptConstraintViolations:boolean validatedAnnotationType:Class validator
    validatorFactory validatorProvider:ObjectProvider
class SpringValidatorAdapter implements SmartValidator jakarta.validation.Validator javax.validation.Validator

package org.springframework.web
interface HttpRequestHandler

package org.springframework.web.accept
class ContentNegotiationManager implements ContentNegotiationStrategy MediaTypeFileExtensionResolver
class ContentNegotiationManagerFactoryBean implements FactoryBean<ContentNegotiationManager> InitializingBean
    ServletContextAware sets defaultContentType:org.springframework.http.MediaType
    defaultContentTypeStrategy:ContentNegotiationStrategy defaultContentTypes:List favorParameter:boolean
    favorPathExtension:boolean ignoreAcceptHeader:boolean ignoreUnknownPathExtensions:boolean
    mediaTypes:Properties parameterName:String servletContext strategies:List useJaf:boolean
    useRegisteredExtensionsOnly:boolean
interface ContentNegotiationStrategy
interface MediaTypeFileExtensionResolver

package org.springframework.web.bind.support
class ConfigurableWebBindingInitializer implements WebBindingInitializer sets autoGrowNestedPaths:boolean
    bindingErrorProcessor:org.springframework.validation.BindingErrorProcessor
    conversionService:ConversionService declarativeBinding:boolean directFieldAccess:boolean
    messageCodesResolver:org.springframework.validation.MessageCodesResolver
    propertyEditorRegistrar:PropertyEditorRegistrar propertyEditorRegistrars:PropertyEditorRegistrar[]
    validator:Validator
interface WebBindingInitializer

package org.springframework.web.client
interface RestOperations
class RestTemplate extends InterceptingHttpAccessor implements RestOperations sets defaultUriVariables:Map
    errorHandler:org.springframework.web.client.ResponseErrorHandler messageConverters:List
    observationConvention:org.springframework.http.client.observation.ClientRequestObservationConvention
    observationRegistry:io.micrometer.observation.ObservationRegistry
    uriTemplateHandler:org.springframework.web.util.UriTemplateHandler

package org.springframework.web.context
interface ServletConfigAware implements Aware
interface ServletContextAware implements Aware
interface WebApplicationContext implements ApplicationContext ThemeSource

package org.springframework.web.context.request
interface AsyncWebRequestInterceptor implements WebRequestInterceptor
interface WebRequestInterceptor

package org.springframework.web.context.support
abstract WebApplicationObjectSupport extends ApplicationObjectSupport implements ServletContextAware sets
    servletContext

package org.springframework.web.filter
class CharacterEncodingFilter extends OncePerRequestFilter sets encoding:String forceEncoding:boolean
    forceRequestEncoding:boolean forceResponseEncoding:boolean
class DelegatingFilterProxy extends GenericFilterBean sets contextAttribute:String targetBeanName:String
    targetFilterLifecycle:boolean
abstract GenericFilterBean implements jakarta.servlet.Filter BeanNameAware EnvironmentAware EnvironmentCapable
    ServletContextAware InitializingBean DisposableBean javax.servlet.Filter sets beanName:String
    environment:Environment filterConfig:javax.servlet.FilterConfig servletContext
abstract OncePerRequestFilter extends GenericFilterBean

package org.springframework.web.multipart
interface MultipartResolver

package org.springframework.web.multipart.commons
abstract CommonsFileUploadSupport sets defaultEncoding:String maxInMemorySize:int maxUploadSize:long
    maxUploadSizePerFile:long preserveFilename:boolean uploadTempDir:Resource
class CommonsMultipartResolver extends CommonsFileUploadSupport implements MultipartResolver
    ServletContextAware sets resolveLazily:boolean servletContext:javax.servlet.ServletContext
    supportedMethods:String[]

package org.springframework.web.multipart.cos
class CosMultipartResolver implements MultipartResolver ServletContextAware sets defaultEncoding:String
    maxUploadSize:int servletContext:javax.servlet.ServletContext uploadTempDir:Resource

package org.springframework.web.multipart.support
class StandardServletMultipartResolver implements MultipartResolver sets resolveLazily:boolean
    strictServletCompliance:boolean

package org.springframework.web.servlet
interface AsyncHandlerInterceptor implements HandlerInterceptor
interface HandlerAdapter
interface HandlerExceptionResolver
interface HandlerInterceptor
interface HandlerMapping
interface LocaleContextResolver implements LocaleResolver
interface LocaleResolver
interface SmartView implements View
interface View
interface ViewResolver

package org.springframework.web.servlet.handler
abstract AbstractDetectingUrlHandlerMapping extends AbstractUrlHandlerMapping sets
    detectHandlersInAncestorContexts:boolean
abstract AbstractHandlerExceptionResolver implements HandlerExceptionResolver Ordered sets
    mappedHandlerClasses:Class[] mappedHandlerPredicate:Predicate mappedHandlers:Set order:int
    preventResponseCaching:boolean warnLogCategory:String
abstract AbstractHandlerMapping extends WebApplicationObjectSupport implements HandlerMapping Ordered
    BeanNameAware sets alwaysUseFullPath:boolean
    apiVersionStrategy:org.springframework.web.accept.ApiVersionStrategy beanName:String
    corsConfigurationSource:org.springframework.web.cors.CorsConfigurationSource corsConfigurations:Map
    corsProcessor:org.springframework.web.cors.CorsProcessor defaultHandler:Object interceptors order:int
    pathMatcher:org.springframework.util.PathMatcher
    patternParser:org.springframework.web.util.pattern.PathPatternParser removeSemicolonContent:boolean
    urlDecode:boolean urlPathHelper:org.springframework.web.util.UrlPathHelper
abstract AbstractHandlerMethodExceptionResolver extends AbstractHandlerExceptionResolver
abstract AbstractHandlerMethodMapping<T> extends AbstractHandlerMapping implements InitializingBean sets
    detectHandlerMethodsInAncestorContexts:boolean
    handlerMethodMappingNamingStrategy:org.springframework.web.servlet.handler.HandlerMethodMappingNamingStrategy
abstract AbstractUrlHandlerMapping extends AbstractHandlerMapping implements MatchableHandlerMapping sets
    lazyInitHandlers:boolean mappedInterceptors:org.springframework.web.servlet.handler.MappedInterceptor[]
    rootHandler:Object useTrailingSlashMatch:boolean
class BeanNameUrlHandlerMapping extends AbstractDetectingUrlHandlerMapping
abstract HandlerInterceptorAdapter implements AsyncHandlerInterceptor
interface MatchableHandlerMapping implements HandlerMapping
class PathPatternMatchableHandlerMapping implements MatchableHandlerMapping
class SimpleMappingExceptionResolver extends AbstractHandlerExceptionResolver sets defaultErrorView:String
    defaultStatusCode:int exceptionAttribute:String exceptionMappings:Properties excludedExceptions:Class[]
    statusCodes:Properties
class SimpleServletHandlerAdapter implements HandlerAdapter
class SimpleUrlHandlerMapping extends AbstractUrlHandlerMapping sets mappings:Properties urlMap:Map

package org.springframework.web.servlet.i18n
abstract AbstractLocaleContextResolver extends AbstractLocaleResolver implements LocaleContextResolver sets
    defaultTimeZone:TimeZone
abstract AbstractLocaleResolver implements LocaleResolver sets defaultLocale:Locale
class AcceptHeaderLocaleResolver extends AbstractLocaleResolver sets supportedLocales:List
class CookieLocaleResolver extends AbstractLocaleContextResolver implements CookieGenerator sets
    cookieDomain:String cookieHttpOnly:boolean cookieMaxAge cookieName:String cookiePath:String
    cookieSameSite:String cookieSecure:boolean defaultLocaleFunction:Function defaultTimeZoneFunction:Function
    languageTagCompliant:boolean rejectInvalidCookies:boolean
class FixedLocaleResolver extends AbstractLocaleContextResolver
class LocaleChangeInterceptor implements HandlerInterceptor HandlerInterceptorAdapter sets
    httpMethods:String[] ignoreInvalidLocale:boolean languageTagCompliant:boolean paramName:String
class SessionLocaleResolver extends AbstractLocaleContextResolver sets defaultLocaleFunction:Function
    defaultTimeZoneFunction:Function localeAttributeName:String timeZoneAttributeName:String

package org.springframework.web.servlet.mvc
abstract AbstractCommandController extends BaseCommandController
abstract AbstractController extends WebContentGenerator implements Controller sets
    synchronizeOnSession:boolean
abstract AbstractFormController extends BaseCommandController sets bindOnNewForm:boolean sessionForm:boolean
abstract AbstractUrlViewController extends AbstractController sets alwaysUseFullPath:boolean
    removeSemicolonContent:boolean urlDecode:boolean urlPathHelper:org.springframework.web.util.UrlPathHelper
abstract AbstractWizardFormController extends AbstractFormController sets allowDirtyBack:boolean
    allowDirtyForward:boolean pageAttribute:String pages:String[]
abstract BaseCommandController extends AbstractController sets
    bindingErrorProcessor:org.springframework.validation.BindingErrorProcessor commandClass:Class
    commandName:String messageCodesResolver:org.springframework.validation.MessageCodesResolver
    propertyEditorRegistrar:PropertyEditorRegistrar propertyEditorRegistrars:PropertyEditorRegistrar[]
    validateOnBinding:boolean validator:Validator validators:Validator[]
    webBindingInitializer:WebBindingInitializer
class CancellableFormController extends SimpleFormController sets cancelParamKey:String cancelView:String
interface Controller
class HttpRequestHandlerAdapter implements HandlerAdapter
interface LastModified
class ParameterizableViewController extends AbstractController sets statusCode statusOnly:boolean view:View
    viewName:String
class ServletForwardingController extends AbstractController implements BeanNameAware sets beanName:String
    servletName:String
class ServletWrappingController extends AbstractController implements BeanNameAware InitializingBean
    DisposableBean sets beanName:String initParameters:Properties servletClass:Class servletName:String
class SimpleControllerHandlerAdapter implements HandlerAdapter
class SimpleFormController extends AbstractFormController sets formView:String successView:String
class UrlFilenameViewController extends AbstractUrlViewController sets prefix:String suffix:String
class WebContentInterceptor extends WebContentGenerator implements HandlerInterceptor sets
    alwaysUseFullPath:boolean cacheMappings:Properties pathMatcher:org.springframework.util.PathMatcher
    urlDecode:boolean urlPathHelper:org.springframework.web.util.UrlPathHelper

package org.springframework.web.servlet.mvc.annotation
class AnnotationMethodHandlerAdapter extends WebContentGenerator implements HandlerAdapter Ordered
    BeanFactoryAware sets alwaysUseFullPath:boolean beanFactory:BeanFactory
    cacheSecondsForSessionAttributeHandlers:int
    customArgumentResolver:org.springframework.web.bind.support.WebArgumentResolver
    customArgumentResolvers:org.springframework.web.bind.support.WebArgumentResolver[]
    customModelAndViewResolver:org.springframework.web.servlet.mvc.annotation.ModelAndViewResolver
    customModelAndViewResolvers:org.springframework.web.servlet.mvc.annotation.ModelAndViewResolver[]
    messageConverters:HttpMessageConverter[] methodNameResolver:MethodNameResolver order:int
    parameterNameDiscoverer:org.springframework.core.ParameterNameDiscoverer
    pathMatcher:org.springframework.util.PathMatcher
    sessionAttributeStore:org.springframework.web.bind.support.SessionAttributeStore
    synchronizeOnSession:boolean urlDecode:boolean urlPathHelper:org.springframework.web.util.UrlPathHelper
    webBindingInitializer:WebBindingInitializer
class AnnotationMethodHandlerExceptionResolver extends AbstractHandlerExceptionResolver sets
    customArgumentResolver:org.springframework.web.bind.support.WebArgumentResolver
    customArgumentResolvers:org.springframework.web.bind.support.WebArgumentResolver[]
    messageConverters:HttpMessageConverter[]
class DefaultAnnotationHandlerMapping extends AbstractDetectingUrlHandlerMapping sets
    useDefaultSuffixPattern:boolean
class ResponseStatusExceptionResolver extends AbstractHandlerExceptionResolver implements MessageSourceAware
    sets messageSource:MessageSource

package org.springframework.web.servlet.mvc.method
abstract AbstractHandlerMethodAdapter extends WebContentGenerator implements HandlerAdapter Ordered sets
    order:int
abstract RequestMappingInfoHandlerMapping extends
    AbstractHandlerMethodMapping<org.springframework.web.servlet.mvc.method.RequestMappingInfo>

package org.springframework.web.servlet.mvc.method.annotation
class ExceptionHandlerExceptionResolver extends AbstractHandlerMethodExceptionResolver implements
    ApplicationContextAware InitializingBean sets applicationContext:ApplicationContext argumentResolvers:List
    contentNegotiationManager:ContentNegotiationManager customArgumentResolvers:List
    customReturnValueHandlers:List errorResponseInterceptors:List messageConverters:List
    responseBodyAdvice:List returnValueHandlers:List
class RequestMappingHandlerAdapter extends AbstractHandlerMethodAdapter implements BeanFactoryAware
    InitializingBean sets argumentResolvers:List asyncRequestTimeout:long beanFactory:BeanFactory
    cacheSecondsForSessionAttributeHandlers:int callableInterceptors:List
    contentNegotiationManager:ContentNegotiationManager customArgumentResolvers:List
    customReturnValueHandlers:List deferredResultInterceptors:List errorResponseInterceptors:List
    ignoreDefaultModelOnRedirect:boolean initBinderArgumentResolvers:List messageConverters:List
    modelAndViewResolvers:List parameterNameDiscoverer:org.springframework.core.ParameterNameDiscoverer
    reactiveAdapterRegistry:org.springframework.core.ReactiveAdapterRegistry
    reactiveRegistry:org.springframework.core.ReactiveAdapterRegistry requestBodyAdvice:List
    responseBodyAdvice:List returnValueHandlers:List
    sessionAttributeStore:org.springframework.web.bind.support.SessionAttributeStore
    synchronizeOnSession:boolean taskExecutor:AsyncTaskExecutor webBindingInitializer:WebBindingInitializer
class RequestMappingHandlerMapping extends RequestMappingInfoHandlerMapping implements
    EmbeddedValueResolverAware MatchableHandlerMapping sets
    contentNegotiationManager:ContentNegotiationManager
    embeddedValueResolver:org.springframework.util.StringValueResolver pathPrefixes:Map
    useRegisteredSuffixPatternMatch:boolean useSuffixPatternMatch:boolean useTrailingSlashMatch:boolean

package org.springframework.web.servlet.mvc.multiaction
abstract AbstractUrlMethodNameResolver implements MethodNameResolver sets alwaysUseFullPath:boolean
    urlDecode:boolean urlPathHelper:org.springframework.web.util.UrlPathHelper
class InternalPathMethodNameResolver extends AbstractUrlMethodNameResolver sets prefix:String suffix:String
interface MethodNameResolver
class MultiActionController extends AbstractController implements LastModified sets delegate:Object
    methodNameResolver:MethodNameResolver validators:Validator[] webBindingInitializer:WebBindingInitializer
class ParameterMethodNameResolver implements MethodNameResolver sets defaultMethodName:String
    logicalMappings:Properties methodParamNames:String[] paramName:String
class PropertiesMethodNameResolver extends AbstractUrlMethodNameResolver implements InitializingBean sets
    mappings:Properties pathMatcher:org.springframework.util.PathMatcher

package org.springframework.web.servlet.mvc.support
abstract AbstractControllerUrlHandlerMapping extends AbstractDetectingUrlHandlerMapping sets
    excludedClasses:Class[] excludedPackages:String[] includeAnnotatedControllers:boolean
class ControllerBeanNameHandlerMapping extends AbstractControllerUrlHandlerMapping sets urlPrefix:String
    urlSuffix:String
class ControllerClassNameHandlerMapping extends AbstractControllerUrlHandlerMapping sets basePackage:String
    caseSensitive:boolean pathPrefix:String
class DefaultHandlerExceptionResolver extends AbstractHandlerExceptionResolver

package org.springframework.web.servlet.support
abstract WebContentGenerator extends WebApplicationObjectSupport sets alwaysMustRevalidate:boolean
    cacheControl:org.springframework.http.CacheControl cacheSeconds:int requireSession:boolean
    supportedMethods:String[] useCacheControlHeader:boolean useCacheControlNoStore:boolean
    useExpiresHeader:boolean varyByRequestHeaders:String[]

package org.springframework.web.servlet.view
abstract AbstractCachingViewResolver extends WebApplicationObjectSupport implements ViewResolver sets
    cache:boolean cacheFilter cacheLimit:int cacheUnresolved:boolean
class AbstractTemplateViewResolver extends UrlBasedViewResolver sets allowRequestOverride:boolean
    allowSessionOverride:boolean exposeRequestAttributes:boolean exposeSessionAttributes:boolean
    exposeSpringMacroHelpers:boolean
abstract AbstractUrlBasedView extends AbstractView implements InitializingBean sets url:String
abstract AbstractView extends WebApplicationObjectSupport implements View BeanNameAware sets
    attributes:Properties attributesCSV:String attributesMap:Map beanName:String contentType:String
    exposeContextBeansAsAttributes:boolean exposePathVariables:boolean exposedContextBeanNames:String[]
    requestContextAttribute:String
class BeanNameViewResolver extends WebApplicationObjectSupport implements ViewResolver Ordered sets order:int
class ContentNegotiatingViewResolver extends WebApplicationObjectSupport implements ViewResolver Ordered
    InitializingBean sets contentNegotiationManager:ContentNegotiationManager
    defaultContentType:org.springframework.http.MediaType defaultViews:List favorParameter:boolean
    favorPathExtension:boolean ignoreAcceptHeader:boolean mediaTypes:Map order:int parameterName:String
    useJaf:boolean useNotAcceptableStatusCode:boolean viewResolvers:List
class InternalResourceView extends AbstractUrlBasedView sets alwaysInclude:boolean
    exposeForwardAttributes:boolean preventDispatchLoop:boolean
class InternalResourceViewResolver extends UrlBasedViewResolver sets alwaysInclude:boolean
class JstlView extends InternalResourceView
class RedirectView extends AbstractUrlBasedView implements SmartView sets contextRelative:boolean
    encodingScheme:String expandUriTemplateVariables:boolean exposeModelAttributes:boolean hosts:String[]
    http10Compatible:boolean propagateQueryParams:boolean statusCode
class ResourceBundleViewResolver extends AbstractCachingViewResolver implements Ordered InitializingBean
    DisposableBean sets basename:String basenames:String[] bundleClassLoader:ClassLoader
    defaultParentView:String localesToInitialize:Locale[] order:int
class UrlBasedViewResolver extends AbstractCachingViewResolver implements Ordered sets attributes:Properties
    attributesMap:Map contentType:String exposeContextBeansAsAttributes:boolean exposePathVariables:Boolean
    exposedContextBeanNames:String[] order:int prefix:String redirectContextRelative:boolean
    redirectHosts:String[] redirectHttp10Compatible:boolean requestContextAttribute:String suffix:String
    viewClass:Class viewNames:String[]
class XmlViewResolver extends AbstractCachingViewResolver implements Ordered InitializingBean DisposableBean
    sets location:Resource order:int

package org.springframework.web.servlet.view.freemarker
interface FreeMarkerConfig
class FreeMarkerConfigurer extends FreeMarkerConfigurationFactory implements FreeMarkerConfig InitializingBean
    ResourceLoaderAware ServletContextAware sets configuration:freemarker.template.Configuration
    servletContext
class FreeMarkerViewResolver extends AbstractTemplateViewResolver

package org.springframework.web.servlet.view.json
abstract AbstractJackson2View extends AbstractView sets disableCaching:boolean
    encoding:com.fasterxml.jackson.core.JsonEncoding modelKey:String
    objectMapper:com.fasterxml.jackson.databind.ObjectMapper prettyPrint:boolean updateContentLength:boolean
class MappingJackson2JsonView extends AbstractJackson2View sets extractValueFromSingleKeyModel:boolean
    jsonPrefix:String jsonpParameterNames:Set modelKeys:Set prefixJson:boolean renderedAttributes:Set
class MappingJacksonJsonView extends AbstractView sets disableCaching:boolean
    encoding:org.codehaus.jackson.JsonEncoding extractValueFromSingleKeyModel:boolean jsonPrefix:String
    modelKey:String modelKeys:Set objectMapper:org.codehaus.jackson.map.ObjectMapper prefixJson:boolean
    prettyPrint:boolean renderedAttributes:Set updateContentLength:boolean

package org.springframework.web.servlet.view.tiles2
class TilesConfigurer implements ServletContextAware InitializingBean DisposableBean sets checkRefresh:boolean
    completeAutoload:boolean definitions:String[] definitionsFactoryClass:Class preparerFactoryClass:Class
    servletContext:javax.servlet.ServletContext tilesInitializer:org.apache.tiles.startup.TilesInitializer
    tilesProperties:Properties useMutableTilesContainer:boolean validateDefinitions:boolean
class TilesViewResolver extends UrlBasedViewResolver sets alwaysInclude:Boolean

package org.springframework.web.servlet.view.tiles3
class TilesConfigurer implements ServletContextAware InitializingBean DisposableBean sets checkRefresh:boolean
    completeAutoload:boolean definitions:String[] definitionsFactoryClass:Class preparerFactoryClass:Class
    servletContext:javax.servlet.ServletContext tilesInitializer:org.apache.tiles.startup.TilesInitializer
    useMutableTilesContainer:boolean validateDefinitions:boolean
class TilesViewResolver extends UrlBasedViewResolver sets alwaysInclude:Boolean
    renderer:org.apache.tiles.request.render.Renderer

package org.springframework.web.servlet.view.velocity
interface VelocityConfig
class VelocityConfigurer extends VelocityEngineFactory implements VelocityConfig InitializingBean
    ResourceLoaderAware ServletContextAware sets servletContext:javax.servlet.ServletContext
    velocityEngine:org.apache.velocity.app.VelocityEngine
class VelocityLayoutViewResolver extends VelocityViewResolver sets layoutKey:String layoutUrl:String
    screenContentKey:String
class VelocityViewResolver extends AbstractTemplateViewResolver sets dateToolAttribute:String
    numberToolAttribute:String toolboxConfigLocation:String velocityFormatterAttribute:String

package org.springframework.web.servlet.view.xml
class MarshallingView extends AbstractView sets marshaller:Marshaller modelKey:String

package org.springframework.web.util
class CookieGenerator sets cookieDomain:String cookieHttpOnly:boolean cookieMaxAge cookieName:String
    cookiePath:String cookieSecure:boolean
`;
