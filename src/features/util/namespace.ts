import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import { filledAttribute } from '../../reader/attributes.js';
import { setField } from '../../reader/bean-parser.js';
import type { XmlElement } from '../../reader/element.js';
import { requiredAttribute, unreadableElement } from '../../reader/faults.js';
import { textFrom } from '../../reader/injections.js';
import type { Parsed, ParserContext } from '../../reader/namespace-handler.js';
import { handlerOf, loadingSettings, property, setting } from '../../reader/settings.js';

const COLLECTION_NAMES = { list: 'List', set: 'Set', map: 'Map' };

export const utilHandler = handlerOf('http://www.springframework.org/schema/util', {
  list: (element, context) => parseCollection(element, 'list', context),
  set: (element, context) => parseCollection(element, 'set', context),
  map: (element, context) => parseCollection(element, 'map', context),
  properties: parseProperties,
  constant: parseConstant,
  'property-path': parsePropertyPath,
});

function parseCollection(element: XmlElement, kind: 'list' | 'set' | 'map', context: ParserContext): Parsed {
  const name = COLLECTION_NAMES[kind];
  const definition = factoryBean(element, `${name}FactoryBean`, [
    property(`source${name}`, context.parseCollection(element, kind)),
    ...setting(element, `${kind}-class`, `target${name}Class`),
  ]);
  return place(definition, element, context);
}

function parseProperties(element: XmlElement, context: ParserContext): Parsed {
  const definition = factoryBean(element, 'PropertiesFactoryBean', [
    property('properties', context.parseCollection(element, 'props')),
    ...loadingSettings(element, context),
  ]);
  return place(definition, element, context);
}

function parseConstant(element: XmlElement, context: ParserContext): Parsed {
  const field = requiredAttribute(element, 'static-field', context.report);
  if (!field) return unreadableElement(element, context);
  // A class that is named on its own is imported with the others, so that a lazy bean needn't wait for it.
  const [, className, fieldName] = /^([^{}]+)\.([^.#/{}]+)$/.exec(field.value) ?? [];
  const part = (name: string, value: string): PropertyValue => property(name, textFrom({ ...field, value }));
  const definition = factoryBean(
    element,
    'FieldRetrievingFactoryBean',
    className && fieldName
      ? [part('targetClass', className), part('targetField', fieldName)]
      : [part('staticField', field.value)],
  );
  return place(definition, element, context, field.value);
}

function parsePropertyPath(element: XmlElement, context: ParserContext): Parsed {
  const path = requiredAttribute(element, 'path', context.report);
  const dot = path?.value.indexOf('.') ?? -1;
  if (!path || dot < 0) {
    if (path) context.report(`the path "${path.value}" is not of the form "bean.property"`, path.location);
    return unreadableElement(element, context);
  }
  const definition = factoryBean(element, 'PropertyPathFactoryBean', [
    property('targetBeanName', textFrom({ ...path, value: path.value.slice(0, dot) })),
    property('propertyPath', textFrom({ ...path, value: path.value.slice(dot + 1) })),
  ]);
  return place(definition, element, context, path.value);
}

function factoryBean(
  element: XmlElement,
  className: string,
  propertyValues: PropertyValue[],
): BeanDefinition {
  const definition = {
    beanClassName: `org.springframework.beans.factory.config.${className}`,
    propertyValues,
  };
  setField(definition, 'scope', filledAttribute(element, 'scope'));
  return definition;
}

/** Directly in `<beans>`, these elements need a name: none is generated. */
function place(
  definition: BeanDefinition,
  element: XmlElement,
  context: ParserContext,
  defaultName?: string,
): Parsed {
  if (context.nested || filledAttribute(element, 'id')) return definition;
  if (defaultName) context.register(definition, defaultName);
  else
    context.report(`<${element.name}> needs an "id" where it stands directly in <beans>`, element.location);
}
