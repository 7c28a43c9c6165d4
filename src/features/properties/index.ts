import type { Feature } from '../../context/feature.js';
import type { Container } from '../../factory/container.js';
import { register } from './classes.js';
import { contextHandler } from './namespace.js';
import { PropertySourcesPlaceholderConfigurer } from './placeholder-configurer.js';

/** The readers of YAML, JSON and .env files load with these elements. */
const loadStatements = () => import('./property-source.js');

/** Placeholders and overrides from .properties files, and `<x:property-source>`. */
export const properties: Feature = {
  namespaces: [contextHandler],
  syntax: {
    statements: {
      'property-source': async (element, context) =>
        (await loadStatements()).readPropertySource(element, context),
      require: async (element, context) => (await loadStatements()).readRequire(element, context),
    },
  },
  registerClasses: register,
  harmlessClasses:
    /^(Property(Sources)?PlaceholderConfigurer|PropertyOverrideConfigurer|PropertiesFactoryBean)$/,
  checkBean: (bean) => (bean.className === 'PropertiesFactoryBean' ? bean.tryToMake() : undefined),
  afterPriorityProcessors: resolveDeclaredPlaceholders,
};

/** An `<x:property-source>` stands in for a placeholder configurer where none has run. Gives whether it did. */
function resolveDeclaredPlaceholders(container: Container): boolean {
  const { environment, extensions } = container;
  const hasConfigurer = extensions.valueResolvers.some(({ prefix = '${' }) => prefix === '${');
  if (hasConfigurer || environment.getDeclaredSources().length === 0) return false;
  new PropertySourcesPlaceholderConfigurer().resolveIn(container);
  return true;
}
