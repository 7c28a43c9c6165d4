import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import { filledAttribute } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { textFrom } from '../../reader/injections.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import { exactSetting, handlerOf, loadingSettings, property, setting } from '../../reader/settings.js';
import { referenceSetting } from '../support/definitions.js';

const CONFIG = 'org.springframework.beans.factory.config';
const SOURCES_CONFIGURER = 'org.springframework.context.support.PropertySourcesPlaceholderConfigurer';

export const contextHandler = handlerOf('http://www.springframework.org/schema/context', {
  'property-placeholder': parsePlaceholder,
  'property-override': parseOverride,
});

function parsePlaceholder(element: XmlElement, context: ParserContext): BeanDefinition {
  const propertyValues = [
    ...configurerSettings(element, context),
    ...setting(element, 'ignore-unresolvable', 'ignoreUnresolvablePlaceholders', 'boolean'),
    ...exactSetting(element, 'value-separator', 'valueSeparator'),
    ...setting(element, 'trim-values', 'trimValues', 'boolean'),
    ...exactSetting(element, 'null-value', 'nullValue'),
  ];
  const mode = filledAttribute(element, 'system-properties-mode');
  if (!mode || mode.value.trim() === 'ENVIRONMENT')
    return { beanClassName: SOURCES_CONFIGURER, propertyValues };

  // Any other mode asks for the configurer from before Spring 3.1.
  const modeName = textFrom({ ...mode, value: `SYSTEM_PROPERTIES_MODE_${mode.value.trim()}` });
  propertyValues.push(property('systemPropertiesModeName', modeName));
  return { beanClassName: `${CONFIG}.PropertyPlaceholderConfigurer`, propertyValues };
}

function parseOverride(element: XmlElement, context: ParserContext): BeanDefinition {
  const propertyValues = [
    ...configurerSettings(element, context),
    ...setting(element, 'ignore-unresolvable', 'ignoreInvalidKeys', 'boolean'),
  ];
  return { beanClassName: `${CONFIG}.PropertyOverrideConfigurer`, propertyValues };
}

function configurerSettings(element: XmlElement, context: ParserContext): PropertyValue[] {
  return [
    ...loadingSettings(element, context),
    ...referenceSetting(element, 'properties-ref', 'properties', context.report),
    ...setting(element, 'file-encoding', 'fileEncoding'),
    ...setting(element, 'order', 'order', 'int'),
  ];
}
