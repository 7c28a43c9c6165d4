// The data sources that Node can't use as the XML has them: JNDI's, unknown pools, and URLs that have no driver.
import { isKnownDatabase, schemeOf } from '../../features/jdbc/pool-settings.js';
import { POOL_CLASSES, POOL_PROPERTIES } from '../../features/jdbc/pool-properties.js';
import { filledAttribute, isBeansElement, type XmlNode } from '../../reader/attributes.js';
import { elementsIn, shortNameOf, type XmlElement } from '../../reader/element.js';
import type { JavaClasses } from '../../source/java/model.js';
import { namesOf } from './stand-ins.js';

/** What takes the place of a JNDI data source. In spite of its name, it is a pool here. */
export const CONFIGURED_DATA_SOURCE = 'org.springframework.jdbc.datasource.DriverManagerDataSource';
export const DATA_SOURCE_PROPERTIES = ['url', 'username', 'password'];

/** What takes the place of a library's pool that we don't know. */
export const GENERAL_POOL = 'org.apache.tomcat.jdbc.pool.DataSource';

const JNDI_FACTORY = 'org.springframework.jndi.JndiObjectFactoryBean';

/** A lookup that states no type is told by its names. */
export function isJndiDataSource(element: XmlElement): boolean {
  const isLookup = element.name === 'jndi-lookup' && shortNameOf(element.namespace) === 'jee';
  if (!isLookup && classOf(element) !== JNDI_FACTORY) return false;
  const settingOf = (attribute: string, property: string): string | undefined => {
    const [node] = isLookup
      ? [filledAttribute(element, attribute)]
      : textsOf(element, (name) => name === property);
    return node && textIn(node);
  };
  const type = settingOf('expected-type', 'expectedType') ?? settingOf('proxy-interface', 'proxyInterface');
  if (type !== undefined) return type.endsWith('DataSource');
  const names = [settingOf('jndi-name', 'jndiName') ?? '', ...namesOf(element)];
  return names.some((name) => /(^|[/:])jdbc\/|data-?source$/i.test(name));
}

/** The beans of libraries' pools that we don't know, each with its child beans in the file. The name and a URL tell a pool. */
export function unknownPoolsIn(root: XmlElement, java: JavaClasses): XmlElement[][] {
  const beans = [...elementsIn(root)].filter((element) => isBeansElement(element, 'bean'));
  const isUnknown = (name = ''): boolean =>
    /DataSource(Factory(Bean)?)?$/.test(name) && !Object.hasOwn(POOL_CLASSES, name) && !java.find(name);
  const isPlain = (bean: XmlElement): boolean =>
    !filledAttribute(bean, 'factory-method') && !bean.children.some(({ name }) => name === 'constructor-arg');
  return beans
    .filter((bean) => isUnknown(classOf(bean)))
    .map((pool) => withChildBeans(pool, beans))
    .filter(
      (poolBeans) => poolBeans.every(isPlain) && poolBeans.some((bean) => textsOf(bean, isUrl).length > 0),
    );
}

export function isKnownPool(element: XmlElement): boolean {
  return Object.hasOwn(POOL_CLASSES, classOf(element) ?? '');
}

function withChildBeans(bean: XmlElement, beans: readonly XmlElement[]): XmlElement[] {
  const poolBeans = new Set([bean]);
  for (const member of poolBeans) {
    const names = namesOf(member);
    for (const each of beans)
      if (!classOf(each) && names.includes(filledAttribute(each, 'parent')?.value ?? '')) poolBeans.add(each);
  }
  return [...poolBeans];
}

/** The `p:` attributes and `<property>`s of a bean that no pool has. */
export function unknownPropertiesOf({ attributes, children }: XmlElement): XmlNode[] {
  const isUnknown = (name = ''): boolean => !POOL_PROPERTIES.has(name.replace(/-ref$/, ''));
  return [
    ...attributes.filter(({ namespace, name }) => namespace.endsWith('/p') && isUnknown(name)),
    ...children.filter((each) => each.name === 'property' && isUnknown(filledAttribute(each, 'name')?.value)),
  ];
}

function isUrl(property: string): boolean {
  return POOL_PROPERTIES.get(property)?.meaning === 'url';
}

/** The attributes and `<value>`s that give a pool the URL of a database that has no driver here. */
export function foreignUrlsOf(pool: XmlElement): XmlNode[] {
  return textsOf(pool, isUrl).filter((node) => {
    const scheme = schemeOf(textIn(node));
    return scheme !== undefined && !isKnownDatabase(scheme);
  });
}

export function textIn(node: XmlNode): string {
  return ('value' in node ? node.value : node.text).trim();
}

/** `dataSource.url` for the bean `dataSource`. */
export function settingKey(dataSource: XmlElement, property: string): string {
  return `${namesOf(dataSource)[0]?.replace(/[^\w.-]/g, '') || 'dataSource'}.${property}`;
}

function classOf(element: XmlElement): string | undefined {
  return isBeansElement(element, 'bean') ? filledAttribute(element, 'class')?.value.trim() : undefined;
}

/** Where a bean's properties are given as text. */
function textsOf(bean: XmlElement, isWanted: (property: string) => boolean): XmlNode[] {
  const shortcuts = bean.attributes.filter(
    ({ namespace, name }) => namespace.endsWith('/p') && isWanted(name),
  );
  const written = bean.children
    .filter((child) => child.name === 'property' && isWanted(filledAttribute(child, 'name')?.value ?? ''))
    .flatMap<XmlNode>(
      (property) =>
        filledAttribute(property, 'value') ?? property.children.filter(({ name }) => name === 'value'),
    );
  return [...shortcuts, ...written];
}

export function hasConfigurer(root: XmlElement): boolean {
  return [...elementsIn(root)].some(
    (element) =>
      element.name === 'property-placeholder' || /Place[hH]older\w*Configurer$/.test(classOf(element) ?? ''),
  );
}
