// Spring's classes for caching, JMS, JMX, JNDI, mail, remoting and scheduling: the union of each minor version from
// 1.2 to 7. class-facts.ts describes the notation.
// A class that extends one of Quartz or Ehcache lists inherited setters too, lest they pass for slips of its own.

export const SPRING_INTEGRATION = `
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
`;
