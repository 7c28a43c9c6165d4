// The files that @PropertySource and @ImportResource name.
import { asBeansError } from '../../diagnostics/beans-error.js';
import { parseProperties } from '../../environment/formats/properties.js';
import { entriesSource } from '../../environment/property-source.js';
import type { Container } from '../../factory/container.js';
import { Resource } from '../../resources/resource.js';
import type { ResourceLoader } from '../../resources/resource-loader.js';
import type { Annotation } from './annotation.js';
import { misuse, optionsOf, textsOf } from './arguments.js';

/** As on Spring, a plain location is on the classpath. One that begins with a dot is beside the class. */
export function resourcesOf(
  annotation: Annotation,
  { environment }: Container,
  resources: ResourceLoader,
): Resource[] {
  return textsOf(annotation).flatMap((written) => {
    const location = environment.resolveWhileReading(written);
    const file = /^\.\.?\//.test(location) ? annotation.location?.file : undefined;
    return resources.getResources(location, file === undefined ? undefined : new Resource(file));
  });
}

/** The files come after the environment's own sources, and each before those that were added earlier. */
export class PropertyFiles {
  #latest: string | undefined;

  constructor(private readonly container: Container) {}

  add(annotation: Annotation): void {
    const options = optionsOf<{ ignoreResourceNotFound: boolean; encoding: string }>(annotation);
    const sources = this.container.environment.getPropertySources();
    try {
      for (const resource of resourcesOf(annotation, this.container, this.container.resources)) {
        if (options.ignoreResourceNotFound && !resource.exists()) continue;
        if (/\.(xml|ya?ml)$/.test(resource.path))
          throw misuse(annotation, `reads .properties files, not ${resource}`);
        const source = entriesSource(
          resource.path,
          parseProperties(resource.readText(options.encoding), resource.path),
        );
        if (this.#latest === undefined) sources.addLast(source);
        else if (this.#latest !== source.name) sources.addBefore(this.#latest, source);
        this.#latest = source.name;
      }
    } catch (thrown) {
      const error = asBeansError(thrown, 'reading @PropertySource', annotation.location);
      if (!options.ignoreResourceNotFound || error.code !== 'unresolved-placeholder') throw error;
    }
  }
}
