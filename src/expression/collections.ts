// Lists are arrays, and maps are `Map`s or plain objects. They hold plain values only, since beans get to see
// them; the Java types of their items are remembered on the side.
import { JavaValue, plain } from '../classes/java-values.js';
import { defineEntry, isPlainObject } from '../classes/members.js';
import { noteElements, noteWork } from './budget.js';
import { Fault } from './fault.js';
import { checkLimit } from './limits.js';

export type Collection = unknown[] | Set<unknown>;
export type Mapping = Map<unknown, unknown> | Record<string, unknown>;

/** Java's `Map.Entry`. */
export class Entry {
  constructor(
    readonly key: unknown,
    readonly value: unknown,
  ) {}
}

/** Java's `Iterator`. */
export class JavaIterator {
  readonly #items: readonly unknown[];
  #position = 0;

  constructor(items: readonly unknown[]) {
    this.#items = items;
  }

  get hasNext(): boolean {
    return this.#position < this.#items.length;
  }

  take(): unknown {
    if (!this.hasNext) throw new Fault('the iterator has no more items');
    return this.#items[this.#position++];
  }
}

type ItemTyping = (item: number) => unknown;

const javaValues = new WeakMap<object, Map<unknown, JavaValue>>();
const itemTypings = new WeakMap<object, ItemTyping>();

/** Says which Java types the numbers have in a collection that no expression made. The first word counts. */
export function typeItems(holder: object, makeTyping: () => ItemTyping): void {
  if (!itemTypings.has(holder)) itemTypings.set(holder, makeTyping());
}

function remember(holder: object, key: unknown, value: unknown): unknown {
  if (value instanceof JavaValue) {
    javaValues.set(holder, (javaValues.get(holder) ?? new Map()).set(key, value));
  }
  return plain(value);
}

function recall(holder: object, key: unknown, value: unknown): unknown {
  const known = javaValues.get(holder)?.get(key);
  if (known && known.plain === value) return known;
  return typeof value === 'number' ? (itemTypings.get(holder)?.(value) ?? value) : (value ?? null);
}

export function isCollection(value: unknown): value is Collection {
  return Array.isArray(value) || value instanceof Set;
}

export function isMapping(value: unknown): value is Mapping {
  return value instanceof Map || isPlainObject(value);
}

export function listOf(items: readonly unknown[]): unknown[] {
  checkLimit(items.length, 'elements', "the list's size");
  noteElements(items.length);
  const list: unknown[] = [];
  for (const item of items) list.push(remember(list, list.length, item));
  return list;
}

export function itemsOf(collection: Collection): unknown[] {
  const items = Array.from(collection, (item, index) => recall(collection, index, item));
  noteWork(items.length);
  return items;
}

export function checkIndex(index: number, { length }: { length: number }): number {
  if (index >= 0 && index < length) return index;
  throw new Fault(`there is no index ${index}, as the length is ${length}`);
}

export function itemAt(collection: Collection, index: number): unknown {
  const list = Array.isArray(collection) ? collection : [...collection];
  return recall(collection, index, list[checkIndex(index, list)]);
}

export function mapOf(entries: readonly (readonly [unknown, unknown])[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (const [key, value] of entries) put(map, key, value);
  return map;
}

export function entriesOf(mapping: Mapping): [key: unknown, value: unknown][] {
  const entries = mapping instanceof Map ? [...mapping] : Object.entries(mapping);
  noteWork(entries.length);
  return entries.map(([key, value]) => [key, recall(mapping, key, value)]);
}

export function hasKey(mapping: Mapping, key: unknown): boolean {
  if (mapping instanceof Map) return mapping.has(plain(key));
  return typeof key === 'string' && Object.hasOwn(mapping, key);
}

export function valueAt(mapping: Mapping, key: unknown): unknown {
  if (!hasKey(mapping, key)) return null;
  return recall(
    mapping,
    plain(key),
    mapping instanceof Map ? mapping.get(plain(key)) : mapping[key as string],
  );
}

export function put(mapping: Mapping, key: unknown, value: unknown): void {
  noteElements(1);
  const stored = remember(mapping, plain(key), value);
  if (mapping instanceof Map) mapping.set(plain(key), stored);
  else if (typeof key !== 'string') throw new Fault('the keys of properties must be strings');
  else if (Object.isFrozen(mapping)) throw new Fault("this map can't be changed");
  else defineEntry(mapping, key, stored);
}
