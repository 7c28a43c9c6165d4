import { plain } from '../../classes/java-values.js';
import { noteElements } from '../budget.js';
import {
  type Collection,
  JavaIterator,
  entriesOf,
  Entry,
  hasKey,
  isMapping,
  itemAt,
  itemsOf,
  listOf,
  mapOf,
  type Mapping,
  put,
  valueAt,
} from '../collections.js';
import { Fault } from '../fault.js';
import { checkLimit } from '../limits.js';
import { methodTable } from './method-table.js';
import { isNumeric } from '../numbers.js';
import { checkRange } from './string-methods.js';
import { areEqual, describe, toInt } from '../values.js';

const COLLECTION_METHODS = {
  'size()': sizeOf,
  'isEmpty()': (items: Collection) => sizeOf(items) === 0,
  'contains(any)': contains,
  'containsAll(collection)': (items: Collection, others: Collection) =>
    itemsOf(others).every((other) => contains(items, other)),
  'toArray(any?)': (items: Collection) => listOf(itemsOf(items)),
  'getFirst()': (items: Collection) => itemAt(items, 0),
  'getLast()': (items: Collection) => itemAt(items, sizeOf(items) - 1),
  'addAll(collection)': (items: Collection, others: Collection) => addAll(items, [...others]),
  'removeAll(collection)': (items: Collection, others: Collection) =>
    keepOnly(items, (item) => !contains(others, item)),
  'retainAll(collection)': (items: Collection, others: Collection) =>
    keepOnly(items, (item) => contains(others, item)),
  'clear()': (items: Collection) => void keepOnly(items, () => false),
  'iterator()': (items: Collection) => new JavaIterator(counted(itemsOf(items))),
};

/** Of `java.util.List`. */
export const LIST_METHODS = methodTable<unknown[]>({
  ...COLLECTION_METHODS,
  'get(int)': itemAt,
  'reversed()': (list) => listOf(itemsOf(list).reverse()),
  'clone()': (list) => listOf(itemsOf(list)),
  'indexOf(any)': indexOf,
  'lastIndexOf(any)': (list, item: unknown) => itemsOf(list).findLastIndex((each) => areEqual(each, item)),
  'subList(int, int)'(list, begin: number, end: number) {
    checkRange(begin, end, list.length);
    return listOf(itemsOf(list).slice(begin, end));
  },
  'add(any, any?)'(list, ...args: unknown[]) {
    if (args.length === 1) return addAll(list, args);
    const index = toInt(args[0]);
    checkRange(index, index, list.length);
    list.splice(index, 0, plain(args[1]));
    return null;
  },
  'set(int, any)'(list, index: number, item: unknown) {
    const previous = itemAt(list, index);
    list[index] = plain(item);
    return previous;
  },
  'remove(any)'(list, which: unknown) {
    const index = isNumeric(which) ? toInt(which) : indexOf(list, which);
    const result = isNumeric(which) ? itemAt(list, index) : index >= 0;
    if (index >= 0) list.splice(index, 1);
    return result;
  },
});

/** Of `java.util.Set`. */
export const SET_METHODS = methodTable<Set<unknown>>({
  ...COLLECTION_METHODS,
  'add(any)': (set, item: unknown) => addAll(set, [item]),
  'remove(any)': (set, item: unknown) => set.delete(plain(item)),
});

/** Of `java.util.Map` and `java.util.Properties`. */
export const MAP_METHODS = methodTable<Mapping>({
  'size()': (map) => entriesOf(map).length,
  'isEmpty()': (map) => entriesOf(map).length === 0,
  'get(any)': valueAt,
  'getOrDefault(any, any)': (map, key: unknown, fallback: unknown) =>
    hasKey(map, key) ? valueAt(map, key) : fallback,
  'getProperty(string, any?)': (map, key: string, fallback: unknown) => valueAt(map, key) ?? fallback,
  'containsKey(any)': hasKey,
  'containsValue(any)': (map, value: unknown) => contains(valuesOf(map), value),
  'keySet()': keysOf,
  'stringPropertyNames()': keysOf,
  'clone()': (map) => (map instanceof Map ? mapOf(entriesOf(map)) : { ...map }),
  'values()': valuesOf,
  'entrySet()': (map) => new Set(counted(entriesOf(map)).map(([key, value]) => new Entry(key, plain(value)))),
  'put(any, any)': exchange,
  'setProperty(string, string)': exchange,
  'putIfAbsent(any, any)': (map, key: unknown, value: unknown) =>
    valueAt(map, key) ?? exchange(map, key, value),
  'putAll(any)'(map, other: unknown) {
    if (!isMapping(other)) throw new Fault(`expected a map, but got ${describe(other)}`);
    for (const [key, value] of entriesOf(other)) put(map, key, value);
  },
  'replace(any, any)': (map, key: unknown, value: unknown) =>
    hasKey(map, key) ? exchange(map, key, value) : null,
  'remove(any)': removeKey,
  'clear()'(map) {
    for (const key of keysOf(map)) removeKey(map, key);
  },
});

export const ENTRY_METHODS = methodTable<Entry>({
  'getKey()': (entry) => entry.key,
  'getValue()': (entry) => entry.value,
});

/** Of `java.util.Iterator`, for `map.values().iterator().next()`. */
export const ITERATOR_METHODS = methodTable<JavaIterator>({
  'hasNext()': (iterator) => iterator.hasNext,
  'next()': (iterator) => iterator.take(),
});

function counted<T>(items: T[]): T[] {
  noteElements(items.length);
  return items;
}

function sizeOf(items: Collection): number {
  return Array.isArray(items) ? items.length : items.size;
}

function indexOf(items: Collection, item: unknown): number {
  return itemsOf(items).findIndex((each) => areEqual(each, item));
}

function contains(items: Collection, item: unknown): boolean {
  return indexOf(items, item) >= 0;
}

function addAll(items: Collection, others: unknown[]): boolean {
  const before = sizeOf(items);
  checkLimit(before + others.length, 'elements', "the collection's size");
  for (const other of counted(others)) {
    if (Array.isArray(items)) items.push(plain(other));
    else items.add(plain(other));
  }
  return sizeOf(items) > before;
}

function keepOnly(items: Collection, isKept: (item: unknown) => boolean): boolean {
  const before = sizeOf(items);
  const kept = itemsOf(items).filter(isKept);
  if (Array.isArray(items)) items.length = 0;
  else items.clear();
  addAll(items, kept);
  return kept.length < before;
}

function removeKey(map: Mapping, key: unknown): unknown {
  const previous = valueAt(map, key);
  if (map instanceof Map) map.delete(plain(key));
  else if (typeof key === 'string') Reflect.deleteProperty(map, key);
  return previous;
}

function keysOf(map: Mapping): Set<unknown> {
  return new Set(counted(entriesOf(map)).map(([key]) => key));
}

function valuesOf(map: Mapping): unknown[] {
  return listOf(entriesOf(map).map(([, value]) => value));
}

function exchange(map: Mapping, key: unknown, value: unknown): unknown {
  const previous = valueAt(map, key);
  put(map, key, value);
  return previous;
}
