import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { parseProperties, toRecord } from '../../environment/formats/properties.js';
import { readXmlProperties } from '../../environment/formats/xml-properties.js';
import { type PropertyEntry, unreadSource } from '../../environment/property-source.js';
import { type Container, containerOf } from '../../factory/container.js';
import type { DefaultListableBeanFactory } from '../../factory/default-listable-bean-factory.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import type { Resource } from '../../resources/resource.js';

export type Properties = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;
export type PropertiesLocation = Resource | string | URL;

/** What the beans that read .properties files share: Spring's `PropertiesLoaderSupport`. */
export abstract class PropertiesLoader {
  #inline: readonly Properties[] = [];
  #locations: readonly PropertiesLocation[] = [];
  #localOverride = false;
  #ignoreResourceNotFound = false;
  #fileEncoding: string | undefined;
  #beanName: string | undefined;
  #beanFactory: DefaultListableBeanFactory | undefined;

  setProperties(properties: Properties | null): void {
    this.#inline = properties ? [properties] : [];
  }

  setPropertiesArray(propertiesArray: readonly Properties[] | null): void {
    this.#inline = propertiesArray ?? [];
  }

  setLocation(location: PropertiesLocation | null): void {
    this.#locations = location ? [location] : [];
  }

  /** Later files win. An empty location names no file, as in `setLocation`. */
  setLocations(locations: readonly PropertiesLocation[] | null): void {
    this.#locations = locations?.filter(Boolean) ?? [];
  }

  /** Whether inline properties win over the files'. */
  setLocalOverride(localOverride: boolean): void {
    this.#localOverride = localOverride;
  }

  setIgnoreResourceNotFound(ignoreResourceNotFound: boolean): void {
    this.#ignoreResourceNotFound = ignoreResourceNotFound;
  }

  setFileEncoding(fileEncoding: string | null): void {
    this.#fileEncoding = fileEncoding || undefined;
  }

  setBeanName(beanName: string): void {
    this.#beanName = beanName;
  }

  setBeanFactory(beanFactory: DefaultListableBeanFactory): void {
    this.#beanFactory = beanFactory;
  }

  /** @internal */
  protected get localOverride(): boolean {
    return this.#localOverride;
  }

  /** @internal The container that made this bean. */
  protected get ownContainer(): Container | undefined {
    return this.#beanFactory && containerOf(this.#beanFactory);
  }

  /** @internal Absent for an inner bean and for an object made by hand. As an accessor, expressions could read it. */
  protected ownDefinitionIn(container: Container): BeanDefinition | undefined {
    if (this.#beanName === undefined || container !== this.ownContainer) return undefined;
    return container.definitions.get(this.#beanName);
  }

  /** @internal A file that can't be read is reported, and the others are still read. */
  protected mergeProperties(container: Container): Map<string, PropertyEntry> {
    const inline = this.#inline.flatMap(entriesOf);
    const fromFiles = this.#locations
      .flatMap((location) => resourcesAt(location, container))
      .flatMap((resource) => this.#read(resource, container));
    const merged = new Map(this.#localOverride ? [...fromFiles, ...inline] : [...inline, ...fromFiles]);
    container.secrets.loaded.set([this.#beanName, ...this.#locations].join(), merged);
    return merged;
  }

  #read(resource: Resource, container: Container): [string, PropertyEntry][] {
    if (this.#ignoreResourceNotFound && !resource.exists()) return [];
    try {
      if (resource.path.endsWith('.xml')) return [...readXmlProperties(resource)];
      return [...parseProperties(resource.readText(this.#fileEncoding), resource.path)];
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      container.report(error.at(this.#whereNamed(resource, container)));
      container.environment.getPropertySources().addLast(unreadSource(resource.path));
      return [];
    }
  }

  /** The value that names the file, as nearly as can be told: one value may stand for many files. */
  #whereNamed(resource: Resource, container: Container): SourceLocation | undefined {
    const definition = this.ownDefinitionIn(container);
    const property = definition?.propertyValues?.findLast(({ name }) => /^locations?$/.test(name));
    const items = property && 'items' in property.value ? property.value.items : [];
    const naming = items.filter((item) => item.kind === 'text' && item.text.includes(resource.filename));
    return (naming.length === 1 ? naming[0] : property?.value)?.location ?? definition?.location;
  }
}

function entriesOf(properties: Properties): [string, PropertyEntry][] {
  const entries: [unknown, unknown][] =
    properties instanceof Map ? [...properties] : Object.entries(properties);
  return entries
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => [String(key), { value: String(value) }]);
}

/** XML gives resources. Code may give a location as `loadContext` takes it. */
function resourcesAt(location: PropertiesLocation, { resources, environment }: Container): Resource[] {
  if (typeof location === 'string') return resources.getResources(environment.resolvePlaceholders(location));
  return location instanceof URL ? resources.getResources(location) : [location];
}

/** Makes a plain object of files and inline properties. It is behind `util:properties`. */
export class PropertiesFactoryBean extends PropertiesLoader {
  #singleton = true;
  #shared: Record<string, string> | undefined;

  setSingleton(singleton: boolean): void {
    this.#singleton = singleton;
  }

  isSingleton(): boolean {
    return this.#singleton;
  }

  /** Reads the files now, so that a missing one fails the load even if nothing asks for the product. */
  afterPropertiesSet(): void {
    if (this.#singleton) this.#shared = this.#load();
  }

  getObject(): Record<string, string> {
    return this.#shared ?? this.#load();
  }

  getObjectType(): ObjectConstructor {
    return Object;
  }

  #load(): Record<string, string> {
    const container = this.ownContainer;
    if (!container) throw new BeansError('invalid-option', 'a PropertiesFactoryBean needs a bean factory');
    return toRecord(this.mergeProperties(container));
  }
}

/** A post-processor that changes definitions by what its properties say. */
export abstract class PropertyResourceConfigurer extends PropertiesLoader {
  #order = LOWEST_PRECEDENCE;

  abstract postProcessBeanFactory(factory: DefaultListableBeanFactory): void;

  setOrder(order: number): void {
    this.#order = order;
  }

  getOrder(): number {
    return this.#order;
  }

  isPriorityOrdered(): boolean {
    return true;
  }

  /** A subclass may change a value as it is loaded, say to decrypt it. */
  protected convertProperty(_key: string, value: string): string {
    return this.convertPropertyValue(value);
  }

  protected convertPropertyValue(value: string): string {
    return value;
  }

  /** @internal */
  protected convertedProperties(container: Container): Map<string, PropertyEntry> {
    const entries = this.mergeProperties(container);
    for (const [key, { value, location }] of entries) {
      entries.set(key, { value: this.convertProperty(key, value), location });
    }
    container.secrets.entriesChanged(entries);
    return entries;
  }
}
