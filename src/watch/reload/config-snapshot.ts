import type { ClassLoader } from '../../classes/class-loader.js';
import { DefinitionRegistry } from '../../definitions/definition-registry.js';
import { copyOfDefinition } from '../../definitions/walk.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Environment } from '../../environment/environment.js';
import type { PropertySource } from '../../environment/property-source.js';
import type { Container } from '../../factory/container.js';
import type { ExtensionPoints, ValueResolver } from '../../factory/planning/extension-points.js';
import type { FileAccess } from '../files/file-access.js';
import type { ProjectModules } from '../project-modules.js';
import { messageBundlesOf } from './stale-beans.js';

/** The code and the files of one state of the project. */
export interface Sources {
  readonly modules: ProjectModules;
  readonly classes: ClassLoader;
  readonly files: Map<string, FileAccess>;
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

  /** Copies the definitions and aliases that the application has registered since this `ConfigSnapshot` was installed. */
  copyRegistrations(from: Container, to: DefinitionRegistry): void {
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
    previous.copyRegistrations(container, definitions);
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
    // The message source reports a fault, if it ever needs the file.
    ignoringBeansError(() => {
      for (const resource of container.resources.getResources(`${base}*.properties`)) resource.readBytes();
    });
  }
}

/** A container as its options and its initializers left it, before any file was read. Each reading starts from there. */
export class Baseline {
  readonly #definitions = new DefinitionRegistry();
  readonly #singletons;
  readonly #scopes;
  readonly #postProcessors;
  readonly #conversions;
  readonly #sources;
  readonly #profiles;
  readonly #defaultProfiles;

  constructor(container: Container) {
    const { environment } = container;
    this.#definitions.copyFrom(container.definitions, (each) => copyOfDefinition(each));
    this.#singletons = new Map(container.singletons.instances);
    this.#scopes = new Map(container.extensions.scopes);
    this.#postProcessors = [...container.extensions.postProcessors];
    this.#conversions = [...container.converter.services];
    this.#sources = [...environment.getPropertySources()];
    this.#profiles = environment.getActiveProfiles();
    this.#defaultProfiles = environment.getDefaultProfiles();
  }

  /** Whether the environment has this source whatever the files say. */
  hasSource(source: PropertySource): boolean {
    return this.#sources.includes(source);
  }

  hasSingleton(name: string): boolean {
    return this.#singletons.has(name);
  }

  /** For a container that has no beans. */
  restore(container: Container): void {
    const { environment } = container;
    container.definitions.copyFrom(this.#definitions, (each) => copyOfDefinition(each));
    for (const [name, instance] of this.#singletons) container.singletons.add(name, instance);
    container.extensions.scopes.clear();
    for (const [name, scope] of this.#scopes) container.extensions.scopes.set(name, scope);
    container.extensions.postProcessors = this.#postProcessors;
    refill(container.converter.services, this.#conversions);
    refill(container.extensions.valueResolvers, []);
    container.extensions.refinePlan = undefined;
    setSources(environment, this.#sources);
    environment.setActiveProfiles(...this.#profiles);
    environment.setDefaultProfiles(...this.#defaultProfiles);
    container.definitionsChanged();
  }
}

function refill<T>(list: T[], items: readonly T[]): void {
  list.splice(0, list.length, ...items);
}

function setSources(environment: Environment, sources: readonly PropertySource[]): void {
  const present = environment.getPropertySources();
  for (const { name } of present) present.remove(name);
  for (const source of sources) present.addLast(source);
}

/** What the application has registered while it ran. No file and no bean would bring it back after a full rebuild. */
export class RuntimeRegistrations {
  readonly #names = new Set<string>();
  #definitions = new DefinitionRegistry();
  #singletons = new Map<string, unknown>();

  note(name: string): void {
    this.#names.add(name);
  }

  save(container: Container, installed: ConfigSnapshot, registeredByBeans: readonly string[]): void {
    const { definitions, singletons } = container;
    this.#definitions = new DefinitionRegistry();
    installed.copyRegistrations(container, this.#definitions);
    for (const name of registeredByBeans) if (this.#definitions.has(name)) this.#definitions.remove(name);
    const isAdded = (name: string): boolean => this.#names.has(name) && !definitions.has(name);
    this.#singletons = new Map([...singletons.instances].filter(([name]) => isAdded(name)));
  }

  /** Where the files now use one of the names, the files win. */
  restore(container: Container): void {
    const { definitions, singletons } = container;
    const isFree = (name: string): boolean => !container.hasLocal(name) && !definitions.aliases.get(name);
    for (const [name, definition] of this.#definitions.entries())
      if (isFree(name)) definitions.register(name, definition);
    for (const { alias, name } of this.#definitions.aliases.all())
      if (isFree(alias)) definitions.registerAlias(name, alias);
    for (const [name, instance] of this.#singletons) {
      if (!isFree(name)) continue;
      singletons.add(name, instance);
      container.singletons.onFinished?.(instance, name);
    }
  }
}
