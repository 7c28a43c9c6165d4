import type { ClassRegistry } from '../../classes/class-registry.js';
import {
  PropertyPlaceholderConfigurer,
  PropertySourcesPlaceholderConfigurer,
} from './placeholder-configurer.js';
import { PropertiesFactoryBean } from './properties-loader.js';
import { PropertyOverrideConfigurer } from './property-override-configurer.js';

const CONFIG = 'org.springframework.beans.factory.config';
const CONTEXT_SUPPORT = 'org.springframework.context.support';

const LOADER = {
  location: 'Resource',
  locations: 'Resource[]',
  properties: 'Record<string, string>',
  propertiesArray: 'Record<string, string>[]',
  localOverride: 'boolean',
  ignoreResourceNotFound: 'boolean',
  fileEncoding: 'string',
};

const PLACEHOLDERS = {
  ...LOADER,
  order: 'int',
  placeholderPrefix: 'string',
  placeholderSuffix: 'string',
  valueSeparator: 'string',
  escapeCharacter: 'string',
  ignoreUnresolvablePlaceholders: 'boolean',
  trimValues: 'boolean',
  nullValue: 'string',
};

export function register(classes: ClassRegistry): void {
  classes
    .register(`${CONFIG}.PropertyPlaceholderConfigurer`, PropertyPlaceholderConfigurer, {
      params: {},
      properties: {
        ...PLACEHOLDERS,
        systemPropertiesMode: 'int',
        systemPropertiesModeName: 'string',
        searchSystemEnvironment: 'boolean',
      },
    })
    .register(
      `${CONTEXT_SUPPORT}.PropertySourcesPlaceholderConfigurer`,
      PropertySourcesPlaceholderConfigurer,
      {
        params: {},
        properties: { ...PLACEHOLDERS, environment: 'unknown', propertySources: 'unknown' },
      },
    )
    .register(`${CONFIG}.PropertyOverrideConfigurer`, PropertyOverrideConfigurer, {
      params: {},
      properties: { ...LOADER, order: 'int', beanNameSeparator: 'string', ignoreInvalidKeys: 'boolean' },
    })
    .register(`${CONFIG}.PropertiesFactoryBean`, PropertiesFactoryBean, {
      params: {},
      properties: { ...LOADER, singleton: 'boolean' },
    });
}
