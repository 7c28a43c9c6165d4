import { resolve } from 'node:path';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { parseProperties, toRecord } from '../../environment/formats/properties.js';
import {
  entriesSource,
  type PropertySource,
  recordSource,
  type Variables,
  variablesSource,
} from '../../environment/property-source.js';
import { Resource } from '../../resources/resource.js';
import { ResourceLoader } from '../../resources/resource-loader.js';
import { ContainerAware } from '../support/container-aware.js';

export class FileSystemResource extends Resource {
  constructor(path: string) {
    super(resolve(path));
  }
}

/** Only `file:` URLs: nothing is fetched. */
export class UrlResource extends Resource {
  constructor(url: string | URL) {
    super(new ResourceLoader().getResource(new URL(url)).path);
  }
}

/** The classpath belongs to a context, so this is a `FactoryBean` of the resource. */
export class ClassPathResource extends ContainerAware {
  readonly #path: string;

  constructor(path: string) {
    super();
    this.#path = path;
  }

  getObject(): Resource {
    return this.container.resources.getResource(`classpath:${this.#path}`);
  }

  getObjectType(): typeof Resource {
    return Resource;
  }
}

export const PropertiesLoaderUtils = {
  loadProperties: (resource: Resource) => toRecord(parseProperties(resource.readText(), resource.path)),
};

type Mapping = Map<string, unknown> | Record<string, unknown>;

/** A live view of a `Map` or a plain object. */
export class MapPropertySource implements PropertySource {
  readonly name: string;
  readonly #source: Mapping;

  constructor(name: string, source: Mapping) {
    this.name = name;
    this.#source = source;
  }

  getName(): string {
    return this.name;
  }

  getSource(): Mapping {
    return this.#source;
  }

  getProperty(key: string): unknown {
    const source = this.#source;
    return (
      (source instanceof Map ? source.get(key) : recordSource(this.name, source).getProperty(key)) ?? null
    );
  }

  containsProperty(key: string): boolean {
    return this.getProperty(key) !== null;
  }

  getPropertyNames(): string[] {
    return this.#source instanceof Map ? [...this.#source.keys()] : Object.keys(this.#source);
  }
}

export class PropertiesPropertySource extends MapPropertySource {}

export class SystemEnvironmentPropertySource extends MapPropertySource {
  override getProperty(key: string): unknown {
    return variablesSource(this.name, this.getSource() as Variables).getProperty(key) ?? null;
  }
}

/** Takes a location or a resource, with or without a name before it. */
export class ResourcePropertySource extends ContainerAware implements PropertySource {
  readonly #name: string | undefined;
  readonly #location: string | Resource;
  #loaded: PropertySource | undefined;

  constructor(first: string | Resource, second?: string | Resource) {
    super();
    this.#name = second === undefined ? undefined : String(first);
    this.#location = second ?? first;
  }

  /** Reads the file now, so that a missing one fails the load. */
  afterPropertiesSet(): void {
    this.#source();
  }

  get name(): string {
    return this.#source().name;
  }

  getName(): string {
    return this.name;
  }

  getProperty(key: string): unknown {
    return this.#source().getProperty(key) ?? null;
  }

  containsProperty(key: string): boolean {
    return this.getProperty(key) !== null;
  }

  getPropertyNames(): string[] {
    return this.#source().getPropertyNames!();
  }

  getLocation(key: string): SourceLocation | undefined {
    return this.#source().getLocation!(key);
  }

  #source(): PropertySource {
    if (this.#loaded) return this.#loaded;
    const location = this.#location;
    const resource = location instanceof Resource ? location : this.container.resources.getResource(location);
    const entries = parseProperties(resource.readText(), resource.path);
    return (this.#loaded = entriesSource(this.#name ?? resource.getDescription(), entries));
  }
}
