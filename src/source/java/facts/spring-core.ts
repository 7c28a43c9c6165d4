// Spring's container, AOP and validation: the union of each minor version from 1.2 to 7.
// class-facts.ts describes the notation.

export const SPRING_CORE = `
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

package org.springframework.format
interface Formatter<T> implements Printer<T> Parser<T>
interface Parser<T>
interface Printer<T>

package org.springframework.format.support
class FormattingConversionServiceFactoryBean implements
    FactoryBean<org.springframework.format.support.FormattingConversionService> EmbeddedValueResolverAware
    InitializingBean sets converters:Set embeddedValueResolver:org.springframework.util.StringValueResolver
    formatterRegistrars:Set formatters:Set registerDefaultFormatters:boolean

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
`;
