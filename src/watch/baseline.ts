import type { BeanDefinition } from '../definitions/bean-definition.js';
import { isPlainObject } from '../classes/members.js';
import { DefinitionRegistry } from '../definitions/definition-registry.js';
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
    this.#definitions.copyFrom(container.definitions, copyOf);
    this.#singletons = new Map(container.singletons.instances);
    this.#scopes = new Map(container.scopes);
    this.#postProcessors = [...container.postProcessors];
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
    container.definitions.copyFrom(this.#definitions, copyOf);
    for (const [name, instance] of this.#singletons) container.singletons.add(name, instance);
    container.scopes.clear();
    for (const [name, scope] of this.#scopes) container.scopes.set(name, scope);
    refill(container.postProcessors, this.#postProcessors);
    refill(container.converter.services, this.#conversions);
    refill(container.embeddedValueResolvers, []);
    container.refinePlan = undefined;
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

/** Configurers change definitions in place. The objects that values hold are shared. */
function copyOf<T = BeanDefinition>(part: T): T {
  if (Array.isArray(part)) return part.map(copyOf) as T;
  if (!isPlainObject(part) || part.kind === 'object') return part;
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, copyOf(value)])) as T;
}
