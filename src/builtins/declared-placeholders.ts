import type { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import { containerOf } from '../factory/container.js';
import { PropertySourcesPlaceholderConfigurer } from './property-sources-placeholder-configurer.js';

/** An `<x:property-source>` stands in for a placeholder configurer where none has run. Gives whether it did. */
export function resolveDeclaredPlaceholders(factory: DefaultListableBeanFactory): boolean {
  const { environment, embeddedValueResolvers } = containerOf(factory);
  const hasConfigurer = embeddedValueResolvers.some(({ prefix = '${' }) => prefix === '${');
  if (hasConfigurer || environment.getDeclaredSources().length === 0) return false;
  new PropertySourcesPlaceholderConfigurer().postProcessBeanFactory(factory);
  return true;
}
