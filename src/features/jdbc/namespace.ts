import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { attributeOf, keywordOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import { exactSetting, handlerOf, property, setting } from '../../reader/settings.js';
import { referenceOrDefault } from '../support/definitions.js';

const DATASOURCE = 'org.springframework.jdbc.datasource';

export const jdbcHandler = handlerOf('http://www.springframework.org/schema/jdbc', {
  'embedded-database': parseEmbeddedDatabase,
  'initialize-database': parseInitializer,
});

function parseEmbeddedDatabase(element: XmlElement): BeanDefinition {
  return {
    beanClassName: `${DATASOURCE}.embedded.EmbeddedDatabaseFactoryBean`,
    propertyValues: [...setting(element, 'type', 'databaseType'), ...scriptsOf(element)],
  };
}

function parseInitializer(element: XmlElement, { report }: ParserContext): BeanDefinition {
  return {
    beanClassName: `${DATASOURCE}.init.DataSourceInitializer`,
    propertyValues: [
      referenceOrDefault(element, 'data-source', 'dataSource', report),
      ...setting(element, 'enabled', 'enabled'),
      ...scriptsOf(element),
    ],
  };
}

function scriptsOf(element: XmlElement): PropertyValue[] {
  const scripts = element.children.filter(({ name }) => name === 'script');
  const populatorFor = (name: string, execution: string): PropertyValue[] => {
    const items = scripts
      .filter((script) => (keywordOf(script, 'execution') ?? 'INIT') === execution)
      .map((script) => populatorOf(script, element));
    const populators = property('populators', { kind: 'list', items, location: element.location });
    return items.length > 0
      ? [property(name, innerBean('CompositeDatabasePopulator', element, [populators]))]
      : [];
  };
  return [...populatorFor('databasePopulator', 'INIT'), ...populatorFor('databaseCleaner', 'DESTROY')];
}

function populatorOf(script: XmlElement, owner: XmlElement): Value {
  return innerBean('ResourceDatabasePopulator', script, [
    ...setting(script, 'location', 'scripts'),
    ...setting(script, 'encoding', 'sqlScriptEncoding'),
    // A separator may be white space.
    ...exactSetting(attributeOf(script, 'separator')?.value ? script : owner, 'separator', 'separator'),
    ...setting(owner, 'ignore-failures', 'ignoreFailures'),
  ]);
}

function innerBean(className: string, { location }: XmlElement, propertyValues: PropertyValue[]): Value {
  return {
    kind: 'bean',
    definition: { beanClassName: `${DATASOURCE}.init.${className}`, propertyValues, location },
    location,
  };
}
