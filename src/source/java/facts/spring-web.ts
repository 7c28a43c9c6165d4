// Spring's classes for HTTP, MVC and views: the union of each minor version from 1.2 to 7.
// class-facts.ts describes the notation.

export const SPRING_WEB = `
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
