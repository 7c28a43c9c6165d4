import { getOrCompute } from '../collections/maps.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean, Suggester } from '../diagnostics/suggestions.js';

/** A named set of properties. Any object of this shape will do. */
export interface PropertySource {
  readonly name: string;
  /** `undefined` or `null` if the source lacks the key. Any other value is used as text. */
  getProperty(key: string): unknown;
  getPropertyNames?(): string[];
  /** Where the key is defined, if that is in a file. */
  getLocation?(key: string): SourceLocation | undefined;
  /** @internal Its keys are spelt as environment variables are. */
  readonly holdsVariables?: boolean;
  /** @internal It stands for a source that a tool couldn't read or mustn't run, and that may have any key. */
  readonly isUnread?: boolean;
  /** @internal Its keys and values never change, so what is derived from them can be kept. */
  readonly isFixed?: boolean;
}

export interface PropertyEntry {
  readonly value: string;
  readonly location?: SourceLocation | undefined;
}

/** A value as its source holds it, with any placeholders still in it. */
export interface FoundProperty extends PropertyEntry {
  readonly source: string;
}

export type Variables = Record<string, string | undefined>;

/** Asks each source in turn. */
export function findProperty(sources: Iterable<PropertySource>, key: string): FoundProperty | undefined {
  for (const source of sources) {
    const value = source.getProperty(key);
    if (value === undefined || value === null) continue;
    return { value: String(value), source: source.name, location: source.getLocation?.(key) };
  }
  return undefined;
}

export function propertyNames(sources: Iterable<PropertySource>): string[] {
  return [...new Set([...sources].flatMap((source) => source.getPropertyNames?.() ?? []))];
}

const suggesters = new WeakMap<PropertySource, Suggester>();

/** The keys among which the one that `wanted` is a typo of must be, if there is one. */
export function keysLike(wanted: string, sources: Iterable<PropertySource>): string[] {
  return [...sources].flatMap((source) => {
    if (!source.isFixed) return source.getPropertyNames?.() ?? [];
    const suggester = getOrCompute(
      suggesters,
      source,
      () => new Suggester(source.getPropertyNames?.() ?? []),
    );
    return suggester.nearest(wanted) ?? [];
  });
}

/** `entries` must not be changed afterwards. */
export function entriesSource(name: string, entries: ReadonlyMap<string, PropertyEntry>): PropertySource {
  return {
    name,
    getProperty: (key) => entries.get(key)?.value,
    getPropertyNames: () => [...entries.keys()],
    getLocation: (key) => entries.get(key)?.location,
    isFixed: true,
  };
}

/** A live view of an object's own keys. */
export function recordSource(name: string, record: Readonly<Record<string, unknown>>): PropertySource {
  return {
    name,
    getProperty: (key) => (Object.hasOwn(record, key) ? record[key] : undefined),
    getPropertyNames: () => Object.keys(record),
  };
}

export function variablesSource(name: string, variables: Variables): PropertySource {
  function getProperty(key: string): unknown {
    const variable = variableFor(key, variables);
    return variable === undefined ? undefined : variables[variable];
  }
  return { name, getProperty, getPropertyNames: () => Object.keys(variables), holdsVariables: true };
}

/** Shells allow no dots or dashes in a variable's name, so `db.url` also finds `db_url` and `DB_URL`. */
export function variableFor(key: string, variables: Variables): string | undefined {
  const isSet = (spelling: string) => Object.hasOwn(variables, spelling) && variables[spelling] !== undefined;
  if (isSet(key)) return key;
  // Each look into `process.env` is a call into the system, so no spelling is tried twice.
  const spellings = new Set([...withUnderscores(key), ...withUnderscores(key.toUpperCase())]);
  return [...spellings].slice(1).find(isSet);
}

function withUnderscores(key: string): string[] {
  if (!key.includes('-')) return [key, key.replaceAll('.', '_')];
  return [key, key.replaceAll('.', '_'), key.replaceAll('-', '_'), key.replace(/[.-]/g, '_')];
}

/** Stands for a source that couldn't be read, so that a tool which goes on doesn't report each of its keys too. */
export function unreadSource(name: string): PropertySource {
  return { name: `${name} (unread)`, getProperty: () => undefined, isUnread: true };
}

/** Property sources in the order in which they are asked. Adding one drops any other of the same name. */
export class MutablePropertySources implements Iterable<PropertySource> {
  #sources: PropertySource[] = [];

  [Symbol.iterator](): Iterator<PropertySource> {
    return this.#sources.values();
  }

  size(): number {
    return this.#sources.length;
  }

  contains(name: string): boolean {
    return this.get(name) !== undefined;
  }

  get(name: string): PropertySource | undefined {
    return this.#sources.find((source) => source.name === name);
  }

  addFirst(source: PropertySource): void {
    checkShape(source);
    this.#sources = [source, ...this.#without(source.name)];
  }

  addLast(source: PropertySource): void {
    checkShape(source);
    this.#sources = [...this.#without(source.name), source];
  }

  addBefore(name: string, source: PropertySource): void {
    this.#addBeside(name, source, 0);
  }

  addAfter(name: string, source: PropertySource): void {
    this.#addBeside(name, source, 1);
  }

  remove(name: string): PropertySource | undefined {
    const removed = this.get(name);
    this.#sources = this.#without(name);
    return removed;
  }

  replace(name: string, source: PropertySource): void {
    checkShape(source);
    const replaced = this.#require(name);
    const kept = this.#sources.filter((each) => each === replaced || each.name !== source.name);
    this.#sources = kept.with(kept.indexOf(replaced), source);
  }

  #addBeside(name: string, source: PropertySource, offset: number): void {
    checkShape(source);
    if (name === source.name) {
      throw new BeansError('invalid-option', `the property source "${name}" can't be added beside itself`);
    }
    const others = this.#without(source.name);
    this.#sources = others.toSpliced(others.indexOf(this.#require(name)) + offset, 0, source);
  }

  #without(name: string): PropertySource[] {
    return this.#sources.filter((source) => source.name !== name);
  }

  #require(name: string): PropertySource {
    const source = this.get(name);
    if (source) return source;
    const names = this.#sources.map((each) => each.name);
    const hint = didYouMean(name, names);
    throw new BeansError('invalid-option', `no property source is named "${name}"`, { hint });
  }
}

function checkShape(source: Partial<PropertySource> | undefined): void {
  if (typeof source?.name === 'string' && typeof source.getProperty === 'function') return;
  throw new BeansError('invalid-option', 'a property source needs a name and a getProperty(key) method');
}
