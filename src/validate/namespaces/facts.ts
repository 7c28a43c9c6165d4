// What the elements of Spring's other namespaces do with the names of beans, over all versions.
import { filledAttribute, splitNames } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';

/** Lists are separated by white space. `element@attribute` is an attribute of that element only. */
interface Table {
  /** Besides `ref` and `*-ref`. */
  readonly refers?: string;
  /** The attributes that hold several references. */
  readonly refersToMany?: string;
  /** References that some version follows only when a message comes, so that the context starts without them. */
  readonly refersLater?: string;
  /** Besides `id` and `alias`. */
  readonly defines?: string;
  /** The beans that any use of the namespace may add. */
  readonly registers?: string;
  /** The elements that have a name even without an `id`. */
  readonly defaultIds?: Readonly<Record<string, string>>;
  readonly scopes?: string;
  /** The attributes that give the type of the element's bean. */
  readonly typedBy?: string;
  /** The elements whose beans may be of the project's own types. */
  readonly mayBeOfOwnType?: string;
  /** Whether the parts of the bean `a` are beans too, such as `a.handler`. */
  readonly hasParts?: boolean;
}

const WEB_SCOPES = 'request session globalSession application';

const INTEGRATION: Table = {
  refers: `output-channel inbound-channel-adapter@channel outbound-channel-adapter@channel
    message-driven-channel-adapter@channel logging-channel-adapter@channel ref@bean amqp-template connection-factory
    correlation-strategy data-source deserializer entity-manager-factory error-handler filename-generator
    header-mapper item-processor item-writer jdbc-operations jms-template job-launcher job-operator kafka-template
    listener-container lock-registry mail-sender marshaller message-converter message-store message-template
    metadata-store release-strategy rest-template row-mapper scheduler serializer session-factory
    synchronization-factory task-executor transaction-manager trigger unmarshaller`,
  refersLater: `channel default-output-channel default-reply-channel default-request-channel discard-channel
    error-channel reply-channel request-channel`,
  // An endpoint makes its input channel if no bean has that name.
  defines: 'input-channel outbound-gateway@request-channel job-launching-gateway@request-channel',
  registers: `errorChannel nullChannel taskScheduler channelInitializer converterRegistrar
    datatypeChannelMessageConverter globalChannelInterceptorProcessor integrationArgumentResolverMessageConverter
    integrationConversionService integrationEvaluationContext integrationGlobalProperties
    integrationHeaderChannelRegistry integrationLifecycleRoleController integrationManagementConfigurer
    integrationMessageHandlerMethodFactory integrationSimpleEvaluationContext messageBuilderFactory
    messageHistoryConfigurer controlBusCommandRegistry _org.springframework.integration.errorLogger`,
  defaultIds: { 'application-event-multicaster': 'applicationEventMulticaster' },
  typedBy: 'gateway@service-interface',
  mayBeOfOwnType: 'gateway annotation-config',
  hasParts: true,
};

/** By what follows `http://www.springframework.org/schema/`. */
const SPRING: Readonly<Record<string, Table>> = {
  batch: {
    refers: `aggregator chunk-completion-policy conversion-service data-source decider handler incrementer
      jdbc-operations job-launcher job-operator job-parameters-extractor job-repository lob-handler parent
      partitioner processor reader retry-policy serializer skip-policy step task-executor transaction-manager writer`,
    defaultIds: { 'job-repository': 'jobRepository' },
    scopes: 'step job',
    mayBeOfOwnType: 'job-listener step-listener',
  },
  'batch-integration': { ...INTEGRATION, scopes: 'step job' },
  // The scans for repositories, and MyBatis's for mappers, are read with the beans that Java defines.
  'data/jpa': { registers: 'jpaMappingContext' },
  'data/repository': {},
  integration: INTEGRATION,
  jee: {
    typedBy: 'expected-type proxy-interface business-interface',
    mayBeOfOwnType: 'jndi-lookup local-slsb remote-slsb',
  },
  jms: {
    refers: `activation-spec-factory back-off connection-factory destination-resolver error-handler
      handler-method-factory message-converter registry resource-adapter task-executor transaction-manager`,
    refersLater: 'container-factory',
    defines: 'factory-id',
  },
  lang: {
    refersToMany: 'depends-on',
    defines: 'bsh@name groovy@name jruby@name std@name',
    mayBeOfOwnType: 'bsh groovy jruby std',
  },
  mvc: {
    refers: `cache-manager content-negotiation-manager conversion-service message-codes-resolver path-helper
      path-matcher pattern-parser task-executor validator`,
    registers: `mvcContentNegotiationManager mvcConversionService mvcCorsConfigurations mvcFreeMarkerConfigurer
      mvcGroovyMarkupConfigurer mvcHandlerMappingIntrospector mvcPathMatcher mvcPatternParser mvcResourceUrlProvider
      mvcScriptTemplateConfigurer mvcTilesConfigurer mvcUriComponentsContributor mvcUrlPathHelper mvcValidator
      mvcVelocityConfigurer mvcViewResolver flashMapManager localeResolver themeResolver viewNameTranslator`,
    scopes: WEB_SCOPES,
  },
  oxm: { refers: 'xmlbeans-marshaller@options' },
  security: {
    refersToMany: 'filter-chain@filters',
    defines: 'http@name services-alias session-registry-alias',
    // Those with an underscore are version 2's.
    registers: `springSecurityFilterChain requestDataValueProcessor _accessManager _afterInvocationManager
      _anonymousAuthenticationProvider _anonymousProcessingFilter _authenticationManager
      _basicAuthenticationEntryPoint _basicAuthenticationFilter _channelDecisionManager _channelProcessingFilter
      _concurrentSessionController _concurrentSessionFilter _delegatingMethodDefinitionSource
      _exceptionTranslationFilter _filterChainProxy _filterSecurityInterceptor _formLoginEntryPoint _formLoginFilter
      _httpSessionContextIntegrationFilter _jdbcUserDetailsManager _ldapAuthenticationProvider _logoutFilter
      _mainEntryPoint _methodSecurityInterceptor _portMapper _rememberMeAuthenticationProvider _rememberMeFilter
      _rememberMeServices _securityContextHolderAwareRequestFilter _securityContextSource
      _sessionFixationProtectionFilter _sessionRegistry _userDetailsService`,
    scopes: WEB_SCOPES,
  },
  websocket: {
    refers: 'handler message-codec path-helper path-matcher scheduler validator',
    registers: `brokerChannel brokerChannelExecutor brokerMessageConverter brokerMessagingTemplate
      clientInboundChannel clientInboundChannelExecutor clientOutboundChannel clientOutboundChannelExecutor
      messageBrokerScheduler messageBrokerSockJsScheduler SockJsScheduler subProtocolWebSocketHandler
      userDestinationResolver userRegistry userSessionRegistry webSocketMessageBrokerStats`,
    scopes: `websocket ${WEB_SCOPES}`,
  },
};

/** A bean's name, and the attribute that holds it. */
export interface Reference {
  readonly attribute: XmlElement['attributes'][number];
  readonly name: string;
  readonly isFollowedLater: boolean;
}

/** Answers for the elements of one namespace. */
export class NamespaceFacts {
  constructor(private readonly table: Table) {}

  get scopes(): string[] {
    return splitNames(this.table.scopes);
  }

  get registeredNames(): string[] {
    return splitNames(this.table.registers);
  }

  idOf(element: XmlElement): string | undefined {
    const { defaultIds = {} } = this.table;
    const byDefault = Object.hasOwn(defaultIds, element.name) ? defaultIds[element.name] : undefined;
    return filledAttribute(element, 'id')?.value ?? byDefault;
  }

  namesDefinedBy(element: XmlElement): string[] {
    const attributes = attributesIn(`id alias ${this.table.defines ?? ''}`, element);
    return attributes.flatMap(({ value }) => splitNames(value));
  }

  /** How the names of further beans may begin. Spring names many after their classes. */
  prefixesDefinedBy(element: XmlElement): string[] {
    const id = this.table.hasParts ? this.idOf(element) : undefined;
    return ['org.springframework.', ...(id ? [`${id}.`, `${id}$`] : [])];
  }

  referencesIn(element: XmlElement): Reference[] {
    const { refers, refersToMany, refersLater } = this.table;
    const atStart = attributesIn(refers, element);
    const lists = attributesIn(refersToMany, element);
    const later = attributesIn(refersLater, element);
    return element.attributes.flatMap((attribute): Reference[] => {
      const { name, value } = attribute;
      if (lists.includes(attribute)) {
        // `filters="none"` is a keyword, and a placeholder may stand for several names.
        const names = /^none$|[$#]\{/.test(value) ? [] : splitNames(value);
        return names.map((each) => ({ attribute, name: each, isFollowedLater: false }));
      }
      // JNDI's `resource-ref` is a flag.
      const isAtStart = atStart.includes(attribute) || (/^(.*-)?ref$/.test(name) && name !== 'resource-ref');
      const isReference = (isAtStart || later.includes(attribute)) && /^[^\s,:]+$/.test(value);
      return isReference ? [{ attribute, name: value, isFollowedLater: !isAtStart }] : [];
    });
  }

  typeOf(element: XmlElement): string | undefined {
    return attributesIn(this.table.typedBy, element)[0]?.value.trim();
  }

  mayDefineOwnType(element: XmlElement): boolean {
    return splitNames(this.table.mayBeOfOwnType).includes(element.name);
  }
}

/** What most namespaces mean by `id`, `alias`, `ref` and `*-ref`. */
export const CONVENTIONS = new NamespaceFacts({});

export function factsOf(namespace: string): NamespaceFacts | undefined {
  const name = springNameOf(namespace)?.replace(/^integration\/.*/, 'integration');
  return name !== undefined && Object.hasOwn(SPRING, name) ? new NamespaceFacts(SPRING[name]!) : undefined;
}

/** `data/jpa` for `http://www.springframework.org/schema/data/jpa`. */
export function springNameOf(namespace: string): string | undefined {
  return /^http:\/\/www\.springframework\.org\/schema\/(.+)/.exec(namespace)?.[1];
}

/** An adapter's name may have a protocol in front, as `tcp-outbound-gateway` has. */
function attributesIn(list: string | undefined, element: XmlElement): XmlElement['attributes'] {
  const names = splitNames(list).flatMap((entry) => {
    const [owner = '', name] = entry.split('@');
    if (name === undefined) return [entry];
    return element.name === owner || element.name.endsWith(`-${owner}`) ? [name] : [];
  });
  return element.attributes.filter(({ name, value }) => names.includes(name) && value.trim() !== '');
}
