import { BeansError } from '../../diagnostics/beans-error.js';
import type { Environment } from '../../environment/environment.js';
import { entriesSource, type PropertySource } from '../../environment/property-source.js';
import { MutablePropertySources } from '../../environment/property-sources.js';
import type { Container } from '../../factory/container.js';
import { LOCAL_PROPERTIES, PlaceholderConfigurer } from './placeholder-configurer.js';

/** The configurer behind `context:property-placeholder`. By default the environment wins over its own properties. */
export class PropertySourcesPlaceholderConfigurer extends PlaceholderConfigurer {
  #environment: Environment | undefined;
  #givenSources: MutablePropertySources | undefined;
  #appliedSources: Iterable<PropertySource> | undefined;

  setEnvironment(environment: Environment): void {
    this.#environment = environment;
  }

  /** These take the place of both the environment and the configurer's own properties. */
  setPropertySources(sources: Iterable<PropertySource>): void {
    this.#givenSources = new MutablePropertySources();
    for (const source of sources) this.#givenSources.addLast(source);
  }

  getAppliedPropertySources(): PropertySource[] {
    if (this.#appliedSources) return [...this.#appliedSources];
    throw new BeansError('invalid-option', 'the configurer has not run yet, so it has applied no sources');
  }

  /** @internal */
  protected propertySources(container: Container): Iterable<PropertySource> {
    this.#appliedSources = this.#givenSources ?? this.#environmentAndLocal(container);
    return this.#appliedSources;
  }

  #environmentAndLocal(container: Container): Iterable<PropertySource> {
    const shared = (this.#environment ?? container.environment).getPropertySources();
    const local = entriesSource(LOCAL_PROPERTIES, this.convertedProperties(container));
    // A live view, so that a source which joins the environment later counts from then on.
    return {
      [Symbol.iterator]: () => (this.localOverride ? [local, ...shared] : [...shared, local]).values(),
    };
  }
}
