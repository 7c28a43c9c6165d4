// The data sources whose address the XML decides in a way that Node can't follow. Properties decide it instead.
import { isKnownDatabase, schemeOf } from '../../features/jdbc/pool-settings.js';
import { POOL_CLASSES, POOL_PROPERTIES } from '../../features/jdbc/pool-properties.js';
import { filledAttribute, isBeansElement, type XmlNode } from '../../reader/attributes.js';
import { elementsIn, shortNameOf, type XmlElement } from '../../reader/element.js';
import { namesOf } from './stand-ins.js';

/** What takes the place of a JNDI data source. In spite of its name, it is a pool here. */
export const CONFIGURED_DATA_SOURCE = 'org.springframework.jdbc.datasource.DriverManagerDataSource';
export const DATA_SOURCE_PROPERTIES = ['url', 'username', 'password'];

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

/** The attributes and `<value>`s that give a pool the URL of a database that has no driver here. */
export function foreignUrlsOf(element: XmlElement): XmlNode[] {
  if (!Object.hasOwn(POOL_CLASSES, classOf(element) ?? '')) return [];
  return textsOf(element, (name) => POOL_PROPERTIES.get(name)?.meaning === 'url').filter((node) => {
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
