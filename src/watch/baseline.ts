import { DefinitionRegistry } from '../definitions/definition-registry.js';
import { copyOfDefinition } from '../definitions/walk.js';
import type { Environment } from '../environment/environment.js';
import type { PropertySource } from '../environment/property-source.js';
import type { Container } from '../factory/container.js';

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

export function refill<T>(list: T[], items: readonly T[]): void {
  list.splice(0, list.length, ...items);
}

export function setSources(environment: Environment, sources: readonly PropertySource[]): void {
  const present = environment.getPropertySources();
  for (const { name } of present) present.remove(name);
  for (const source of sources) present.addLast(source);
}
