// Spring Security's common classes: the union of each minor version from 3.0 to 7. class-facts.ts describes the notation.

export const SECURITY = `
package org.springframework.security.access.expression
abstract AbstractSecurityExpressionHandler implements
    org.springframework.security.access.expression.SecurityExpressionHandler ApplicationContextAware sets
    applicationContext authorizationManagerFactory expressionParser permissionEvaluator roleHierarchy

package org.springframework.security.access.expression.method
class DefaultMethodSecurityExpressionHandler extends AbstractSecurityExpressionHandler implements
    org.springframework.security.access.expression.method.MethodSecurityExpressionHandler sets
    defaultRolePrefix:String parameterNameDiscoverer permissionCacheOptimizer returnObject trustResolver

package org.springframework.security.access.intercept
abstract AbstractSecurityInterceptor implements InitializingBean ApplicationEventPublisherAware
    MessageSourceAware sets accessDecisionManager afterInvocationManager alwaysReauthenticate:boolean
    applicationEventPublisher authenticationManager messageSource publishAuthorizationSuccess:boolean
    rejectPublicInvocations:boolean runAsManager securityContextHolderStrategy
    validateConfigAttributes:boolean

package org.springframework.security.access.vote
abstract AbstractAccessDecisionManager implements org.springframework.security.access.AccessDecisionManager
    InitializingBean MessageSourceAware sets allowIfAllAbstainDecisions:boolean decisionVoters messageSource
class AffirmativeBased extends AbstractAccessDecisionManager
class RoleVoter implements org.springframework.security.access.AccessDecisionVoter sets rolePrefix:String

package org.springframework.security.authentication
abstract AbstractAuthenticationManager implements
    org.springframework.security.authentication.AuthenticationManager sets clearExtraInformation:boolean
class ProviderManager implements MessageSourceAware InitializingBean
    org.springframework.security.authentication.AuthenticationManager AbstractAuthenticationManager sets
    authenticationEventPublisher clearExtraInformation:boolean eraseCredentialsAfterAuthentication:boolean
    messageSource parent providers

package org.springframework.security.authentication.dao
abstract AbstractUserDetailsAuthenticationProvider implements
    org.springframework.security.authentication.AuthenticationProvider InitializingBean MessageSourceAware
    sets alwaysPerformAdditionalChecksOnUser:boolean authoritiesMapper forcePrincipalAsString:boolean
    hideUserNotFoundExceptions:boolean messageSource postAuthenticationChecks preAuthenticationChecks
    userCache
class DaoAuthenticationProvider extends AbstractUserDetailsAuthenticationProvider sets
    compromisedPasswordChecker includeDetailsObject:boolean passwordEncoder saltSource
    userDetailsPasswordService userDetailsService

package org.springframework.security.web
class FilterChainProxy extends GenericFilterBean sets filterChainDecorator filterChainMap filterChainValidator
    firewall matcher requestRejectedHandler securityContextHolderStrategy stripQueryStringFromUrls:boolean

package org.springframework.security.web.access
class AccessDeniedHandlerImpl implements org.springframework.security.web.access.AccessDeniedHandler sets
    errorPage:String
class ExceptionTranslationFilter extends GenericFilterBean implements MessageSourceAware sets
    accessDeniedHandler authenticationEntryPoint authenticationTrustResolver messageSource requestCache
    securityContextHolderStrategy throwableAnalyzer

package org.springframework.security.web.access.expression
class DefaultWebSecurityExpressionHandler extends AbstractSecurityExpressionHandler implements
    org.springframework.security.web.access.expression.WebSecurityExpressionHandler
    org.springframework.security.access.expression.SecurityExpressionHandler sets defaultRolePrefix:String
    trustResolver

package org.springframework.security.web.access.intercept
class FilterSecurityInterceptor extends AbstractSecurityInterceptor implements javax.servlet.Filter
    jakarta.servlet.Filter sets objectDefinitionSource observeOncePerRequest:boolean securityMetadataSource

package org.springframework.security.web.authentication
abstract AbstractAuthenticationProcessingFilter extends GenericFilterBean implements
    ApplicationEventPublisherAware MessageSourceAware sets allowSessionCreation:boolean
    applicationEventPublisher authenticationConverter authenticationDetailsSource authenticationFailureHandler
    authenticationManager authenticationSuccessHandler continueChainBeforeSuccessfulAuthentication:boolean
    filterProcessesUrl:String messageSource mfaEnabled:boolean rememberMeServices
    requiresAuthenticationRequestMatcher securityContextHolderStrategy securityContextRepository
    sessionAuthenticationStrategy
abstract AbstractAuthenticationTargetUrlRequestHandler sets alwaysUseDefaultTargetUrl:boolean
    defaultTargetUrl:String redirectStrategy targetUrlParameter:String useReferer:boolean
class LoginUrlAuthenticationEntryPoint implements org.springframework.security.web.AuthenticationEntryPoint
    InitializingBean sets favorRelativeUris:boolean forceHttps:boolean loginFormUrl:String portMapper
    portResolver useForward:boolean
class SavedRequestAwareAuthenticationSuccessHandler extends SimpleUrlAuthenticationSuccessHandler sets
    requestCache
class SimpleUrlAuthenticationFailureHandler implements
    org.springframework.security.web.authentication.AuthenticationFailureHandler sets
    allowSessionCreation:boolean defaultFailureUrl:String redirectStrategy useForward:boolean
class SimpleUrlAuthenticationSuccessHandler extends AbstractAuthenticationTargetUrlRequestHandler implements
    org.springframework.security.web.authentication.AuthenticationSuccessHandler
class UsernamePasswordAuthenticationFilter extends AbstractAuthenticationProcessingFilter sets
    passwordParameter:String postOnly:boolean usernameParameter:String

package org.springframework.security.web.authentication.logout
class LogoutFilter extends GenericFilterBean sets filterProcessesUrl:String logoutRequestMatcher
    securityContextHolderStrategy
class SimpleUrlLogoutSuccessHandler extends AbstractAuthenticationTargetUrlRequestHandler implements
    org.springframework.security.web.authentication.logout.LogoutSuccessHandler

package org.springframework.security.web.authentication.preauth
abstract AbstractPreAuthenticatedProcessingFilter extends GenericFilterBean implements InitializingBean
    ApplicationEventPublisherAware sets applicationEventPublisher authenticationDetailsSource
    authenticationFailureHandler authenticationManager authenticationSuccessHandler
    checkForPrincipalChanges:boolean continueFilterChainOnUnsuccessfulAuthentication:boolean
    invalidateSessionOnPrincipalChange:boolean mfaEnabled:boolean requiresAuthenticationRequestMatcher
    securityContextHolderStrategy securityContextRepository
class PreAuthenticatedAuthenticationProvider implements
    org.springframework.security.authentication.AuthenticationProvider InitializingBean Ordered sets
    grantedAuthoritySupplier order:int preAuthenticatedUserDetailsService
    throwExceptionWhenTokenRejected:boolean userDetailsChecker
class RequestHeaderAuthenticationFilter extends AbstractPreAuthenticatedProcessingFilter sets
    credentialsRequestHeader:String exceptionIfHeaderMissing:boolean principalRequestHeader:String

package org.springframework.security.web.authentication.rememberme
abstract AbstractRememberMeServices implements
    org.springframework.security.web.authentication.RememberMeServices InitializingBean
    org.springframework.security.web.authentication.logout.LogoutHandler MessageSourceAware sets
    alwaysRemember:boolean authenticationDetailsSource authoritiesMapper cookieCustomizer cookieDomain:String
    cookieName:String key:String messageSource parameter:String tokenValiditySeconds:int
    useSecureCookie:boolean userDetailsChecker userDetailsService
class TokenBasedRememberMeServices extends AbstractRememberMeServices sets matchingAlgorithm

package org.springframework.security.web.authentication.www
class BasicAuthenticationEntryPoint implements org.springframework.security.web.AuthenticationEntryPoint
    InitializingBean sets charset realmName:String
class BasicAuthenticationFilter extends OncePerRequestFilter implements GenericFilterBean sets
    authenticationConverter authenticationDetailsSource authenticationEntryPoint authenticationManager
    credentialsCharset:String ignoreFailure:boolean mfaEnabled:boolean rememberMeServices
    securityContextHolderStrategy securityContextRepository
`;
