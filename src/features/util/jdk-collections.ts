import { isPlainObject } from '../../classes/members.js';
import type { Class } from '../../definitions/bean-definition.js';

/** Makes an array, a `Set` or a `Map` with the contents of another. */
type CollectionClass = new (source?: Iterable<never>) => object;

/** The JDK's collections by name. Each constructor gives back a plain array, `Set` or `Map`. */
export const JDK_COLLECTIONS: ReadonlyMap<string, CollectionClass> = new Map([
  ...standIns(['ArrayList', 'LinkedList', 'Vector', 'concurrent.CopyOnWriteArrayList'], (items) => items),
  ...standIns(['Stack', 'ArrayDeque', 'concurrent.ConcurrentLinkedQueue'], (items) => items),
  ...standIns(['HashSet', 'LinkedHashSet', 'concurrent.CopyOnWriteArraySet'], (items) => new Set(items)),
  ...standIns(['TreeSet', 'concurrent.ConcurrentSkipListSet'], (items) => new Set(items.sort(naturalOrder))),
  ...standIns(
    ['HashMap', 'LinkedHashMap', 'Hashtable', 'IdentityHashMap', 'concurrent.ConcurrentHashMap'],
    (entries) => new Map(entries),
  ),
  ...standIns(
    ['TreeMap', 'concurrent.ConcurrentSkipListMap'],
    (entries) => new Map(entries.sort((a, b) => naturalOrder(a[0], b[0]))),
  ),
]);

export function isJdkCollection(candidate: Class): candidate is CollectionClass {
  return [...JDK_COLLECTIONS.values()].includes(candidate as CollectionClass);
}

function standIns(names: string[], make: (contents: never[]) => object): [string, CollectionClass][] {
  return names.map((name) => {
    // oxlint-disable-next-line typescript/no-extraneous-class
    const standIn = class {
      /** A number is Java's initial capacity, which means nothing here. */
      constructor(source: Iterable<never> | number = []) {
        if (isPlainObject(source)) return make(Object.entries(source) as never[]);
        return make(typeof source === 'object' ? [...source] : []);
      }
    };
    // So that a lookup by type knows the bean as an array, a Set or a Map before it is made.
    Object.setPrototypeOf(standIn.prototype, Object.getPrototypeOf(make([])));
    Object.defineProperty(standIn, 'name', { value: name.split('.').at(-1) });
    return [`java.util.${name}`, standIn];
  });
}

/** As Java's `Comparable`: by `compareTo` if there is one, else text by code unit and numbers by size. */
export function naturalOrder(a: { compareTo?(other: unknown): number }, b: object): number {
  if (typeof a?.compareTo === 'function') return a.compareTo(b);
  return Number(a > b) - Number(a < b);
}
