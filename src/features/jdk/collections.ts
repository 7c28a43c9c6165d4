import type { ClassRegistry } from '../../classes/class-registry.js';
import type { MethodShape } from '../../classes/shape.js';
import { each, gives } from '../support/shapes.js';
import { naturalOrder } from '../util/jdk-collections.js';
import { toJavaString } from './java-text.js';
import { standIn, staticsOnly } from './stand-in.js';

type AnyMap = Map<unknown, unknown>;

const [LIST, SET, MAP] = ['java.util.List', 'java.util.Set', 'java.util.Map'];

/** As in Java, a lone array is taken for the whole list of arguments. */
const listOf = (...items: unknown[]): unknown[] => (items.length === 1 ? items.flat() : items);
const same = <T>(collection: T): T => collection;

function mapOf(...keysAndValues: unknown[]): AnyMap {
  if (keysAndValues.length % 2 === 1) throw new Error('the last key has no value');
  const map: AnyMap = new Map();
  for (let at = 0; at < keysAndValues.length; at += 2) map.set(keysAndValues[at], keysAndValues[at + 1]);
  return map;
}

function sorted(items: Iterable<never>): unknown[] {
  const all = [...items].sort(naturalOrder);
  if (all.length === 0) throw new Error('the collection is empty');
  return all;
}

const Collections = {
  // Getters, since unlike Java's these can be changed, and every context shares this object.
  get EMPTY_LIST(): unknown[] {
    return [];
  },
  get EMPTY_SET(): Set<unknown> {
    return new Set();
  },
  get EMPTY_MAP(): AnyMap {
    return new Map();
  },
  emptyList: () => [],
  emptySet: () => new Set(),
  emptyMap: () => new Map(),
  singletonList: (item: unknown) => [item],
  singleton: (item: unknown) => new Set([item]),
  singletonMap: mapOf,
  unmodifiableList: (list: unknown[]) => Object.freeze([...list]),
  unmodifiableCollection: (list: unknown[]) => Object.freeze([...list]),
  unmodifiableSet: (set: Set<unknown>) => new Set(set),
  unmodifiableMap: (map: AnyMap) => new Map(map),
  synchronizedList: same,
  synchronizedSet: same,
  synchronizedMap: same,
  newSetFromMap: (map: AnyMap) => new Set(map.keys()),
  sort: (list: never[]) => void list.sort(naturalOrder),
  reverse: (list: unknown[]) => void list.reverse(),
  min: (items: never[]) => sorted(items)[0],
  max: (items: never[]) => sorted(items).at(-1),
};

export function registerCollections(classes: ClassRegistry): void {
  const fromItems = (type: string): MethodShape => gives(type, { '...elements': 'unknown[]' });
  const copy = (type: string): MethodShape => gives(type, { collection: type });
  classes.register('java.util.Collections', Collections, {
    methods: {
      emptyList: gives(LIST),
      emptySet: gives(SET),
      emptyMap: gives(MAP),
      singletonList: gives(LIST, { item: 'unknown' }),
      singleton: gives(SET, { item: 'unknown' }),
      singletonMap: gives(MAP, { key: 'unknown', value: 'unknown' }),
      ...each('unmodifiableList unmodifiableCollection synchronizedList', copy(LIST)),
      ...each('unmodifiableSet synchronizedSet', copy(SET)),
      ...each('unmodifiableMap synchronizedMap', copy(MAP)),
      newSetFromMap: gives(SET, { map: MAP }),
      ...each('sort reverse min max', { params: { list: LIST } }),
    },
  });
  classes.register(
    'java.util.Arrays',
    { asList: listOf, toString: toJavaString },
    { methods: { asList: fromItems(LIST), toString: gives('string', { array: LIST }) } },
  );
  const factories = [
    [LIST, 'List', Array, { of: listOf, copyOf: (list: unknown[]) => [...list] }],
    [
      SET,
      'Set',
      Set,
      { of: (...all: unknown[]) => new Set(listOf(...all)), copyOf: Collections.unmodifiableSet },
    ],
    [MAP, 'Map', Map, { of: mapOf, copyOf: Collections.unmodifiableMap }],
  ] as const;
  for (const [type, name, native, statics] of factories) {
    classes.register(type, staticsOnly(name, native, statics), {
      methods: { of: fromItems(type), copyOf: copy(type) },
    });
  }
  const makeProperties = (defaults?: object): object => ({ ...defaults });
  classes.register('java.util.Properties', standIn('Properties', Object, makeProperties), {
    params: { 'defaults?': 'java.util.Properties' },
  });
}
