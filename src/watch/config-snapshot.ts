import type { ClassLoader } from '../classes/class-loader.js';
import { DefinitionRegistry } from '../definitions/definition-registry.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { PropertySource } from '../environment/property-source.js';
import type { Container } from '../factory/container.js';
import type { ExtensionPoints, ValueResolver } from '../factory/planning/extension-points.js';
import { type Baseline, refill, setSources } from './baseline.js';
import { messageBundlesOf } from './changes.js';
import type { FileFact } from './file-facts.js';
import type { ProjectModules } from './project-modules.js';

/** The code and the files of one state of the project. */
export interface Sources {
  readonly modules: ProjectModules;
  readonly classes: ClassLoader;
  readonly files: Map<string, FileFact>;
}

/** What one reading of the project has put into a container, after its post-processors. */
export class ConfigSnapshot {
  readonly definitions = new DefinitionRegistry();
  /** The property sources that the files added. */
  readonly addedSources: PropertySource[];
  readonly #allSources: PropertySource[];
  readonly #profiles: string[];
  readonly #resolvers: ValueResolver[];
  readonly #refinePlan: ExtensionPoints['refinePlan'];

  constructor(
    readonly sources: Sources,
    container: Container,
    baseline: Baseline,
  ) {
    this.definitions.copyFrom(container.definitions);
    this.#allSources = [...container.environment.getPropertySources()];
    this.addedSources = this.#allSources.filter((source) => !baseline.hasSource(source));
    this.#profiles = container.environment.getActiveProfiles();
    this.#resolvers = [...container.extensions.valueResolvers];
    this.#refinePlan = container.extensions.refinePlan;
    readMessageFiles(container);
  }

  /** Copies the definitions and aliases that the application has registered since this edition was installed. */
  carryAdditions(from: Container, to: DefinitionRegistry): void {
    for (const [name, definition] of from.definitions.entries()) {
      if (!this.definitions.has(name) && !to.has(name)) to.register(name, definition);
    }
    for (const { alias, name } of from.definitions.aliases.all()) {
      if (!this.definitions.aliases.get(alias) && !to.has(alias) && !to.aliases.get(alias))
        to.registerAlias(name, alias);
    }
  }

  /** Puts it in the place of `previous`. What the application has added since stays. */
  install(container: Container, previous: ConfigSnapshot): void {
    const { environment } = container;
    const definitions = new DefinitionRegistry();
    definitions.copyFrom(this.definitions);
    previous.carryAdditions(container, definitions);
    container.definitions.copyFrom(definitions);
    container.classes = this.sources.classes;
    container.extensions.refinePlan = this.#refinePlan;
    refill(container.extensions.valueResolvers, this.#resolvers);

    const present = [...environment.getPropertySources()];
    const isAddition = (source: PropertySource): boolean => !previous.#allSources.includes(source);
    const leading = present.slice(
      0,
      present.findIndex((source) => !isAddition(source)),
    );
    setSources(environment, [
      ...leading,
      ...this.#allSources,
      ...present.slice(leading.length).filter(isAddition),
    ]);
    environment.setActiveProfiles(...this.#profiles);
    container.definitionsChanged();
  }
}

/** So that they are watched before any message has been asked for. */
function readMessageFiles(container: Container): void {
  for (const { base } of messageBundlesOf(container)) {
    try {
      for (const resource of container.resources.getResources(`${base}*.properties`)) resource.readBytes();
    } catch (error) {
      // The message source reports it, if it ever needs the file.
      if (!(error instanceof BeansError)) throw error;
    }
  }
}
