// The names that the XML defines and refers to, and the beans to port that take the names of a removed element.
import { defaultBeanName } from '../../features/annotations/scan-request.js';
import { filledAttribute, isBeansElement, splitNames, type XmlNode } from '../../reader/attributes.js';
import { elementsIn, shortNameOf, type XmlElement } from '../../reader/element.js';
import { packagesUnder, splitPackages } from '../../source/java/components.js';
import type { JavaClass } from '../../source/java/model.js';
import type { Analysis, StandIn } from '../migration.js';

/** What the elements that stay ask for, and what they have. */
export interface BeanNames extends Pick<Analysis, 'java'> {
  readonly referred: ReadonlySet<string>;
  /** Those of `referred` that no element of any file defines. */
  readonly unclaimed: readonly string[];
  /** Those that the beans which stay are in. */
  readonly scopes: ReadonlySet<string>;
  /** By the files that may be loaded along with the element's own. */
  readonly defined: ReadonlySet<string>;
}

/** The names that an element has if it states none. */
const IMPLICIT_NAMES = new Map(
  Object.entries({
    'tx:jta-transaction-manager': ['transactionManager'],
    'batch:job-repository': ['jobRepository'],
    'context:mbean-export': ['mbeanExporter'],
    'context:mbean-server': ['mbeanServer'],
    'context:load-time-weaver': ['loadTimeWeaver'],
    'mvc:annotation-driven': [
      'mvcContentNegotiationManager',
      'mvcUriComponentsContributor',
      'mvcPathMatcher',
      'mvcUrlPathHelper',
    ],
    'mvc:resources': ['mvcResourceUrlProvider'],
    'mvc:view-resolvers': ['mvcViewResolver'],
    'security:authentication-manager': ['org.springframework.security.authenticationManager'],
    'security:http': ['springSecurityFilterChain', 'org.springframework.security.filterChainProxy'],
    'mongo:mongo': ['mongo'],
    'mongo:mongo-client': ['mongoClient'],
    'mongo:db-factory': ['mongoDbFactory'],
    'mongo:mapping-converter': ['mappingConverter'],
    'mongo:template': ['mongoTemplate'],
    'ldap:context-source': ['contextSource'],
    'ldap:ldap-template': ['ldapTemplate'],
    'webflow-config:flow-executor': ['flowExecutor'],
    'webflow-config:flow-registry': ['flowRegistry'],
    'integration:channel': ['errorChannel', 'nullChannel'],
  }),
);

function implicitNamesOf({ namespace, name }: XmlElement): string[] {
  return IMPLICIT_NAMES.get(`${shortNameOf(namespace)}:${name}`) ?? [];
}

export function standInsFor(removed: XmlElement, beanNames: BeanNames): StandIn[] {
  const { referred, defined } = beanNames;
  const named = [...elementsIn(removed)].flatMap((element) => {
    const implicit = implicitNamesOf(element);
    const stated = namesOf(element);
    // The removed element's own name may be meant to override another bean's.
    const names = element === removed ? stated : stated.filter((name) => !defined.has(name));
    return [...names, ...implicit.filter((name) => !defined.has(name))];
  });
  const standIns = [...new Set(named)]
    .filter((name) => referred.has(name))
    .map((beanName) => ({ beanName, className: classNameFor(removed, beanName) }));
  return [...standIns, ...scannedBy(removed, beanNames), ...scopesRegisteredBy(removed, beanNames)];
}

/** Any element of Spring Batch registers these. */
function scopesRegisteredBy({ namespace }: XmlElement, { scopes }: BeanNames): StandIn[] {
  if (shortNameOf(namespace) !== 'batch') return [];
  return ['Step', 'Job']
    .filter((name) => scopes.has(name.toLowerCase()))
    .map((name) => ({
      beanName: `org.springframework.batch.core.scope.internal${name}Scope`,
      className: `org.springframework.batch.core.scope.${name}Scope`,
    }));
}

export function scopesIn(root: XmlElement, removed: ReadonlySet<XmlNode>): string[] {
  return [...elementsIn(root, removed)].flatMap((each) => filledAttribute(each, 'scope')?.value ?? []);
}

/** Mappers and repositories. Components ask for them by type, so each gets a bean whether the XML names it or not. */
function scannedBy(element: XmlElement, { java, unclaimed, defined }: BeanNames): StandIn[] {
  const isMappers = element.name === 'scan' && shortNameOf(element.namespace).startsWith('mybatis');
  if (!isMappers && element.name !== 'repositories') return [];
  const bases = splitPackages(filledAttribute(element, 'base-package')?.value ?? '');
  const packages = new Set(bases.flatMap((base) => packagesUnder(base, java)));
  const interfaces = [...packages]
    .sort()
    .flatMap((name) => java.classesIn(name))
    .filter((each) => isScanned(each) && (isMappers || each.interfaces.length > 0));
  const usualName = isMappers ? /(Mapper|Dao|DAO)$/ : /(Repository|Dao|DAO)$/;
  const standIns =
    interfaces.length > 0
      ? interfaces.map(({ name, simpleName }) => ({ beanName: defaultBeanName(simpleName), className: name }))
      : unclaimed
          .filter((name) => usualName.test(name))
          .map((beanName) => ({ beanName, className: classNameFor(element, beanName) }));
  return standIns.filter(({ beanName }) => !defined.has(beanName));
}

function isScanned({ kind, name, annotations }: JavaClass): boolean {
  const isExcluded = annotations.some(({ type }) => type.name.endsWith('NoRepositoryBean'));
  return kind === 'interface' && !name.includes('$') && !isExcluded;
}

/** The names that a file defines on Spring, whether they can run here or not. */
export function allNamesIn(root: XmlElement): string[] {
  const elements = [...elementsIn(root)];
  // The first bean of a class that has no name answers to the name of that class.
  const ofUnnamed = elements
    .filter((each) => isBeansElement(each, 'beans'))
    .flatMap(({ children }) => children.filter((each) => namesOf(each).length === 0))
    .flatMap((each) => filledAttribute(each, 'class')?.value ?? []);
  return [...definitionsIn(root, new Set()), ...elements.flatMap(implicitNamesOf), ...ofUnnamed];
}

/** `removed.jee.DataSource` for the bean `dataSource` that a `jee:` element defined. */
export function classNameFor({ namespace }: XmlElement, name: string): string {
  const words = name.match(/[A-Za-z\d]+/g) ?? [];
  const simpleName = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
  const packageName =
    shortNameOf(namespace)
      .toLowerCase()
      .replace(/[^a-z]/g, '') || 'xml';
  return `removed.${packageName.slice(0, 40)}.${/^[A-Z]/.test(simpleName) ? '' : 'Bean'}${simpleName.slice(0, 80)}`;
}

const REFERRING =
  /^(.*-ref|ref|bean|local|parent|factory-bean|depends-on|replacer|scheduler|trigger|executor)$/;
/** Such as `interceptorNames` and `targetBeanName`. */
const TAKES_NAMES = /(bean|target|interceptor|manager)Names?$/i;

/**
 * The names of the beans that the elements which stay refer to. They are taken from the markup, since a reading sees
 * only the blocks of one choice of profiles.
 */
export function referencesIn(root: XmlElement, removed: ReadonlySet<XmlNode>): Set<string> {
  const names = [...elementsIn(root, removed)].flatMap((element) => {
    const attributes = element.attributes.filter((attribute) => !removed.has(attribute));
    const isAlias = element.name === 'alias';
    const referring = attributes.filter(({ name }) => REFERRING.test(name) || (isAlias && name === 'name'));
    return [
      ...referring.flatMap(({ value }) => [value, ...splitNames(value)]),
      ...attributes.flatMap(({ name, value }) => (TAKES_NAMES.test(name) ? splitNames(value) : [])),
      ...namesAsText(element),
      ...[element.text, ...attributes.map(({ value }) => value)].flatMap(namesInExpressions),
    ];
  });
  return new Set(names.map((name) => name.replace(/^&/, '')));
}

function namesAsText(element: XmlElement): string[] {
  if (element.name !== 'property' || !TAKES_NAMES.test(filledAttribute(element, 'name')?.value ?? ''))
    return [];
  return [...elementsIn(element)].flatMap((each) =>
    splitNames(filledAttribute(each, 'value')?.value ?? each.text),
  );
}

/** Any word that begins a path may be a bean, except for the key in `map[key]`. */
function namesInExpressions(text: string): string[] {
  const start = text.indexOf('#{');
  if (start < 0) return [];
  return [
    ...text
      .slice(start)
      .replace(/\[\w+\]/g, '')
      .matchAll(/@'([^']+)'|(?<![.\w'])([A-Za-z_]\w*)/g),
  ].map((match) => match[1] ?? match[2]!);
}

/** The names that an element gives itself. */
export function namesOf(element: XmlElement): string[] {
  const attributes = isBeansElement(element, 'bean') ? ['id', 'name'] : ['id', 'alias'];
  return attributes.flatMap((name) => splitNames(filledAttribute(element, name)?.value));
}

/** The names that the elements which stay define. An inner bean's id is no name. */
export function definitionsIn(element: XmlElement, removed: ReadonlySet<XmlNode>): string[] {
  if (removed.has(element)) return [];
  const inside = element.name === 'bean' ? [] : element.children;
  return [...namesOf(element), ...inside.flatMap((child) => definitionsIn(child, removed))];
}
