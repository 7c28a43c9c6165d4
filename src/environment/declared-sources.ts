// The sources that <x:property-source> adds.
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { entriesSource, type PropertyEntry, type PropertySource, variableFor } from './property-source.js';
import { DEEPEST } from './formats/yaml.js';

type Entries = ReadonlyMap<string, PropertyEntry>;

/** `servers.0.host` also finds `servers[0].host`, and the key of a list of plain values gives them with commas. */
export function treeSource(name: string, entries: Entries): PropertySource {
  const byDottedKey = new Map([...entries].map(([key, entry]) => [dotted(key), entry]));
  function find(key: string): PropertyEntry | undefined {
    const path = dotted(key);
    const entry = entries.get(key) ?? byDottedKey.get(path);
    if (entry || !entries.has(`${key}[0]`)) return entry;
    const items: PropertyEntry[] = [];
    while (byDottedKey.has(`${path}.${items.length}`))
      items.push(byDottedKey.get(`${path}.${items.length}`)!);
    return { value: items.map(({ value }) => value).join(','), location: items[0]!.location };
  }
  return sourceOf(name, entries, find);
}

/** As among the real variables, `db.url` also finds `DB_URL`. */
export function dotenvSource(name: string, entries: Entries): PropertySource {
  const variables = Object.fromEntries([...entries].map(([key, { value }]) => [key, value]));
  const source = sourceOf(name, entries, (key) => entries.get(variableFor(key, variables) ?? key));
  return { ...source, holdsVariables: true };
}

function sourceOf(
  name: string,
  entries: Entries,
  find: (key: string) => PropertyEntry | undefined,
): PropertySource {
  return {
    ...entriesSource(name, entries),
    getProperty: (key) => find(key)?.value,
    getLocation: (key) => find(key)?.location,
  };
}

function dotted(key: string): string {
  return key.replace(/\[([^[\]]*)]/g, '.$1');
}

/** What an instance of the user's class may have. */
interface Supplier {
  getProperties?(): unknown;
  getProperty?(key: string): unknown;
  getPropertyNames?(): Iterable<string>;
}

export async function suppliedSource(
  name: string,
  supplier: Supplier,
  location: SourceLocation,
): Promise<PropertySource> {
  if (typeof supplier.getProperties === 'function') {
    const properties = await supplier.getProperties();
    if (childrenOf(properties)) return treeSource(name, new Map(flatten('', properties, 0)));
    const summary = `getProperties() of ${name} must give an object or a Map`;
    throw new BeansError('conversion-failed', summary, { location });
  }
  if (typeof supplier.getProperty !== 'function') {
    const summary = `${name} has neither getProperties() nor getProperty(key)`;
    throw new BeansError('unknown-method', summary, { location });
  }
  return {
    name,
    getProperty: (key) => ask(name, () => supplier.getProperty!(key), location),
    ...(supplier.getPropertyNames && { getPropertyNames: () => [...supplier.getPropertyNames!()] }),
  };
}

function ask(name: string, getProperty: () => unknown, location: SourceLocation): unknown {
  let value;
  try {
    value = getProperty();
  } catch (thrown) {
    throw asBeansError(thrown, `getProperty() of ${name}`, location);
  }
  if (!(value instanceof Promise)) return value;
  // The error below is the failure; a rejection on top of it must not end the process.
  value.catch(() => {});
  const hint = 'fetch the values in getProperties(), which may be async';
  throw new BeansError('async-bean', `getProperty() of ${name} gave a promise`, { location, hint });
}

function* flatten(path: string, value: unknown, depth: number): Generator<[string, PropertyEntry]> {
  if (depth > DEEPEST)
    throw new BeansError('limit-exceeded', `the properties are nested more than ${DEEPEST} deep`);
  if (value === undefined || value === null) return;
  if (Array.isArray(value)) {
    if (value.length === 0) yield [path, { value: '' }];
    for (const [index, item] of value.entries()) yield* flatten(`${path}[${index}]`, item, depth + 1);
    return;
  }
  const children = childrenOf(value);
  if (!children) yield [path, { value: value instanceof Date ? value.toISOString() : String(value) }];
  for (const [key, child] of children ?? [])
    yield* flatten(path === '' ? String(key) : `${path}.${String(key)}`, child, depth + 1);
}

/** An object that has a text of its own, such as a URL, is one value. */
function childrenOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...value];
  if (typeof value !== 'object' || value === null) return undefined;
  const hasText = typeof value.toString === 'function' && value.toString !== Object.prototype.toString;
  return hasText ? undefined : Object.entries(value);
}
