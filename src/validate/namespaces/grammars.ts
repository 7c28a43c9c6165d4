// The elements and attributes of `mvc` and `jee`: the union of their schemas from Spring 2.0 to 7.
import { didYouMean } from '../../diagnostics/suggestions.js';
import { attributeOf, isOfBeans, splitNames } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import type { ReportFault } from '../../reader/namespace-handler.js';
import { springNameOf } from './facts.js';

interface Grammar {
  readonly topLevel: string;
  /** For each element, its attributes, with `!` after those that it must have, and then `>` and its children. */
  readonly elements: Readonly<Record<string, string>>;
}

const BEANS = 'beans:bean beans:ref';
const VIEWS = 'cache-views prefix suffix view-class view-names';
const JNDI = 'id jndi-name! environment-ref expose-access-context lazy-init resource-ref';
const EJB = `${JNDI} business-interface cache-home lookup-home-on-startup`;

const MVC: Grammar = {
  topLevel: `annotation-driven cors default-servlet-handler freemarker-configurer groovy-configurer interceptors
    redirect-view-controller resources script-template-configurer status-controller tiles-configurer
    velocity-configurer view-controller view-resolvers`,
  elements: {
    'annotation-driven': `content-negotiation-manager conversion-service enable-matrix-variables
      enableMatrixVariables ignore-default-model-on-redirect ignoreDefaultModelOnRedirect message-codes-resolver
      validator > argument-resolvers async-support message-converters path-matching return-value-handlers`,
    'argument-resolvers': `> ${BEANS}`,
    'async-support': 'default-timeout task-executor > callable-interceptors deferred-result-interceptors',
    'bean-name': '',
    'cache-control': `cache-private cache-public max-age must-revalidate no-cache no-store no-transform
      proxy-revalidate s-maxage stale-if-error stale-while-revalidate`,
    'callable-interceptors': '> beans:bean',
    'content-negotiation': 'use-not-acceptable > default-views',
    'content-version-strategy': 'patterns',
    cors: '> mapping',
    'default-servlet-handler': 'default-servlet-name',
    'default-views': `> ${BEANS}`,
    'deferred-result-interceptors': '> beans:bean',
    definitions: 'location',
    'exclude-mapping': 'path!',
    'fixed-version-strategy': 'patterns version',
    freemarker: VIEWS,
    'freemarker-configurer': '> template-loader-path',
    groovy: VIEWS,
    'groovy-configurer': 'auto-indent cache-templates resource-loader-path',
    interceptor: `> mapping exclude-mapping ${BEANS}`,
    interceptors: `path-matcher > interceptor ${BEANS}`,
    jsp: VIEWS,
    mapping: `path! allow-credentials allowed-headers allowed-methods allowed-origin-patterns allowed-origins
      exposed-headers max-age`,
    'message-converters': `register-defaults > ${BEANS}`,
    'path-matching':
      'path-helper path-matcher pattern-parser registered-suffixes-only suffix-pattern trailing-slash',
    'redirect-view-controller': 'path! redirect-url! context-relative keep-query-params status-code',
    resolvers: `> version-resolver ${BEANS}`,
    'resource-chain': 'auto-registration cache-manager cache-name resource-cache > resolvers transformers',
    resources: 'location! mapping! cache-period order > cache-control resource-chain',
    'return-value-handlers': `> ${BEANS}`,
    script: 'location',
    'script-template': VIEWS,
    'script-template-configurer': `charset content-type engine-name render-function render-object
      resource-loader-path shared-engine > script`,
    'status-controller': 'path! status-code!',
    'template-loader-path': 'location',
    tiles: VIEWS,
    'tiles-configurer':
      'check-refresh definitions-factory preparer-factory validate-definitions > definitions',
    transformers: `> ${BEANS}`,
    velocity: VIEWS,
    'velocity-configurer': 'resource-loader-path',
    'version-resolver': '> content-version-strategy fixed-version-strategy version-strategy',
    'version-strategy': `patterns > ${BEANS}`,
    'view-controller': 'path! status-code view-name',
    'view-resolvers': `order > bean-name content-negotiation freemarker groovy jsp script-template tiles velocity
      ${BEANS}`,
  },
};

const JEE: Grammar = {
  topLevel: 'jndi-lookup local-slsb remote-slsb',
  elements: {
    environment: '',
    'jndi-lookup': `${JNDI} cache default-ref default-value expected-type lookup-on-startup proxy-interface
      > environment`,
    'local-slsb': `${EJB} > environment`,
    'remote-slsb': `${EJB} cache-session-bean home-interface refresh-home-on-connect-failure > environment`,
  },
};

const GRAMMARS = new Map([
  ['mvc', MVC],
  ['jee', JEE],
]);

/** Reports what no version's schema allows in an element that stands in `<beans>` or as a value. */
export function checkGrammar(root: XmlElement, report: ReportFault): void {
  const prefix = springNameOf(root.namespace) ?? '';
  const grammar = GRAMMARS.get(prefix);
  if (!grammar) return;
  const { topLevel, elements } = grammar;

  function check(element: XmlElement, allowed: readonly string[], place: string): void {
    const isOwn = element.namespace === root.namespace;
    const name = isOwn ? element.name : `beans:${element.name}`;
    const shown = `<${isOwn ? `${prefix}:` : ''}${element.name}>`;
    if (!allowed.includes(name)) {
      const hint =
        !isOwn && allowed.includes(element.name)
          ? `did you mean <${prefix}:${element.name}>?`
          : didYouMean(name, allowed);
      report(`${shown} is not allowed ${place}`, element.location, { hint });
      return;
    }
    if (!isOwn) return;
    const [attributes, children] = elements[name]!.split('>').map(splitNames);
    checkAttributes(element, shown, attributes!, report);
    for (const child of element.children) {
      if (child.namespace === root.namespace || isOfBeans(child)) check(child, children ?? [], `in ${shown}`);
    }
  }

  check(root, splitNames(topLevel), 'here');
}

function checkAttributes(element: XmlElement, shown: string, listed: string[], report: ReportFault): void {
  const allowed = listed.map((each) => each.replace('!', ''));
  const unknown = element.attributes.filter(({ namespace, name }) => !namespace && !allowed.includes(name));
  for (const { name, location } of unknown)
    report(`${shown} has no attribute "${name}"`, location, { hint: didYouMean(name, allowed) });
  // A misspelt attribute is likely the one that is missing.
  if (unknown.length > 0) return;
  for (const name of allowed) {
    if (listed.includes(`${name}!`) && !attributeOf(element, name))
      report(`${shown} needs the attribute "${name}"`, element.location);
  }
}
