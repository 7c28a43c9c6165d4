// Lists are arrays, and sets and maps are JavaScript's own. So keys must be equal only if they are the same.
import type { JavaType } from '../../../source/java/model.js';
import { boxed, classType, OBJECT, STRING } from '../../../source/java/types.js';
import type { Support } from '../../classes/ts-type.js';
import type { Context } from '../context.js';
import {
  argumentList,
  asserted,
  BOOLEAN,
  expression,
  type Expression,
  hasPlainText,
  infix,
  INT,
  literal,
  member,
  nameOf,
  NO_CODE,
  not,
  NULL_TYPE,
  nullable,
  present,
  primitiveNameOf,
  refuse,
  VOID,
} from '../expression.js';
import { naturalOrder, sorting } from './comparators.js';
import {
  argumentOf,
  callMethod,
  callSupport,
  elementCallback,
  elementFor,
  type Entries,
  type Entry,
  isNull,
  method,
  negated,
  required,
  requireNonNull,
  type Site,
  support,
  typeArgumentsOf,
} from './entries.js';
import {
  ConcurrentModificationException,
  IllegalStateException,
  IndexOutOfBoundsException,
  NoSuchElementException,
  UnsupportedOperationException,
} from './exceptions.js';

const checkIndex = support`
export function checkIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  throw new ${IndexOutOfBoundsException}(\`Index \${index} out of bounds for length \${length}\`);
}`;

const itemAt = support`
export function itemAt<T>(list: readonly T[], index: number): T {
  return list[${checkIndex}(index, list.length)];
}`;

const replaceAt = support`
/** Gives the item that was there. */
export function replaceAt<T>(list: T[], index: number, item: T): T {
  const before = ${itemAt}(list, index);
  list[index] = item;
  return before;
}`;

const insertAt = support`
export function insertAt<T>(list: T[], index: number, item: T): void {
  list.splice(${checkIndex}(index, list.length + 1), 0, item);
}`;

const removeAt = support`
export function removeAt<T>(list: T[], index: number): T {
  return list.splice(${checkIndex}(index, list.length), 1)[0];
}`;

const removeItem = support`
/** Removes the first occurrence, and tells whether there was one. */
export function removeItem<T>(list: T[], item: T): boolean {
  const index = list.indexOf(item);
  // A list that can't be changed throws even if it lacks the item.
  list.splice(index, index >= 0 ? 1 : 0);
  return index >= 0;
}`;

const addItem = support`
/** Tells whether the collection has changed. */
export function addItem<T>(collection: T[] | Set<T>, item: T): boolean {
  if (Array.isArray(collection)) return collection.push(item) > 0;
  return collection.size < collection.add(item).size;
}`;

const addAll = support`
/** Tells whether the collection has changed. */
export function addAll<T>(collection: T[] | Set<T>, items: Iterable<T>): boolean {
  return [...items].filter((item) => ${addItem}(collection, item)).length > 0;
}`;

const putEntry = support`
/** Gives the value that the key had. */
export function putEntry<K, V>(map: Map<K, V>, key: K, value: V): V | null {
  const before = map.get(key) ?? null;
  map.set(key, value);
  return before;
}`;

const putIfAbsent = support`
export function putIfAbsent<K, V>(map: Map<K, V>, key: K, value: V): V | null {
  return map.get(key) ?? ${putEntry}(map, key, value);
}`;

const removeEntry = support`
/** Gives the value that the key had. */
export function removeEntry<K, V>(map: Map<K, V>, key: K): V | null {
  const before = map.get(key) ?? null;
  map.delete(key);
  return before;
}`;

const getOrDefault = support`
/** A key whose value is null gives null. */
export function getOrDefault<K, V>(map: Map<K, V>, key: K, fallback: V): V {
  return map.has(key) ? map.get(key)! : fallback;
}`;

const computeIfAbsent = support`
export function computeIfAbsent<K, V>(map: Map<K, V>, key: K, compute: (key: K) => V | null): V {
  const value = map.get(key) ?? compute(key);
  if (value != null) map.set(key, value);
  return value!;
}`;

const isEmptyCollection = support`
/** Null counts as empty. */
export function isEmptyCollection(collection: readonly unknown[] | { readonly size: number } | null): boolean {
  return collection == null || ('size' in collection ? collection.size : collection.length) === 0;
}`;

const unmodifiable = support`
/** A view of an array, a set or a map that throws at every change. */
export function unmodifiable<T extends object>(
  collection: T,
  refused = ['add', 'set', 'delete', 'clear', 'push', 'splice', 'sort'],
): T {
  const refuse = (): never => {
    throw new ${UnsupportedOperationException}();
  };
  return new Proxy(collection, {
    set: refuse,
    get(target, name) {
      if (refused.includes(String(name))) return refuse;
      const value: unknown = Reflect.get(target, name);
      return typeof value === 'function' && !Array.isArray(target) ? value.bind(target) : value;
    },
  });
}`;

const fixedSize = support`
/** A view of an array whose items can be replaced, and neither added nor removed. */
export function fixedSize<T>(items: T[], canReplace = true): T[] {
  const refuse = (): never => {
    throw new ${UnsupportedOperationException}();
  };
  const splice = (start: number, count = items.length, ...added: T[]): T[] => (count + added.length > 0 ? refuse() : []);
  return new Proxy(items, {
    get: (target, name) => (name === 'push' ? refuse : name === 'splice' ? splice : Reflect.get(target, name)),
    set(target, name, value) {
      const isAllowed = (canReplace && name !== 'length') || value === Reflect.get(target, name);
      return isAllowed ? Reflect.set(target, name, value) : refuse();
    },
  });
}`;

const singletonList = support`
export function singletonList<T>(items: T[]): T[] {
  return ${fixedSize}(items, false);
}`;

const immutableList = support`
/** Java's List.of, which throws even where it is asked for a null. */
export function immutableList<T>(items: T[]): T[] {
  return new Proxy(${unmodifiable}(items), {
    get(target, name) {
      if (name !== 'includes' && name !== 'indexOf' && name !== 'lastIndexOf') return Reflect.get(target, name);
      return (item: T) => items[name](${requireNonNull}(item));
    },
  });
}`;

const NullFreeMap = support`
/** Throws for null as a key or a value, as ConcurrentHashMap and Hashtable do. */
export class NullFreeMap<K, V> extends Map<K, V> {
  override get(key: K): V | undefined {
    return super.get(${requireNonNull}(key));
  }

  override has(key: K): boolean {
    return super.has(${requireNonNull}(key));
  }

  override set(key: K, value: V): this {
    return super.set(${requireNonNull}(key), ${requireNonNull}(value));
  }

  override delete(key: K): boolean {
    return super.delete(${requireNonNull}(key));
  }
}`;

export const JavaIterator = support`
/** Goes through an array or a set, which only its own \`remove\` may change meanwhile. */
export class JavaIterator<T> {
  readonly #collection: T[] | Set<T>;
  readonly #items: T[];
  #size: number;
  #next = 0;
  #canRemove = false;

  constructor(collection: T[] | Set<T>) {
    this.#collection = collection;
    this.#items = Array.isArray(collection) ? collection : [...collection];
    this.#size = this.#items.length;
  }

  hasNext(): boolean {
    return this.#next !== this.#items.length;
  }

  next(): T {
    this.#checkUnchanged();
    if (!this.hasNext()) throw new ${NoSuchElementException}();
    this.#canRemove = true;
    return this.#items[this.#next++];
  }

  remove(): void {
    if (!this.#canRemove) throw new ${IllegalStateException}();
    this.#checkUnchanged();
    const [item] = this.#items.splice(--this.#next, 1);
    if (!Array.isArray(this.#collection)) this.#collection.delete(item);
    this.#size--;
    this.#canRemove = false;
  }

  #checkUnchanged(): void {
    const size = Array.isArray(this.#collection) ? this.#collection.length : this.#collection.size;
    if (size !== this.#size) throw new ${ConcurrentModificationException}();
  }
}`;

const LIST = /^java\.(lang\.Iterable|util\.(Collection|List|ArrayList|LinkedList|Vector))$/;
const SET = /^java\.util\.(Linked)?(Hash)?Set$/;
const MAP = /^java\.util\.((Linked)?(Hash)?Map|Hashtable|concurrent\.Concurrent(Hash)?Map)$/;
/** What `keySet`, `values` and `entrySet` give. No Java code can name it, so it is refused unless it is looped over or copied. */
const VIEW = 'a view of a map';
const STREAM = 'a stream';
/** A stream after one step. With a second, arrays would run the lambdas in another order than Java does. */
const STEPPED_STREAM = 'a stream with a step';
const COLLECTOR = 'a collector';

export function collectionMethodsOf(type: JavaType): Entries | undefined {
  const name = nameOf(type);
  if (LIST.test(name)) return LIST_METHODS;
  if (SET.test(name)) return SET_METHODS;
  if (MAP.test(name)) return MAP_METHODS;
  if (name === STREAM) return { ...STREAM_STEPS, ...STREAM_ENDS };
  if (name === STEPPED_STREAM) return STREAM_ENDS;
  return name === 'java.util.Iterator' ? ITERATOR_METHODS : undefined;
}

function listOf(element: JavaType): JavaType {
  return classType('java.util.List', element);
}

/** A value that goes into the receiver as its type argument of that index. */
function stored({ context, owner }: Site, value: Expression, index = 0): Expression {
  return context.convert(value, argumentOf(owner, index));
}

/** A value that is looked for. In Java, an `Integer` never equals a `Long`, nor a `Character` a `String`. */
function key(site: Site, value: Expression): Expression {
  const { context, owner } = site;
  const [declared, given] = [argumentOf(owner), boxed(value.type)];
  const isAmbiguous = primitiveNameOf(given) !== undefined && nameOf(given) !== nameOf(declared);
  const isOfType =
    nameOf(given) === nameOf(declared) ||
    nameOf(declared) === OBJECT.name ||
    context.isA(given, nameOf(declared));
  if (!isNull(value) && (isAmbiguous || !isOfType || !context.hasPlainEquality(given)))
    refuse('looks for a value by its equals()');
  return stored(site, value);
}

/** Java orders hashed strings and numbers by their hash codes. For objects without one, any order is as good. */
function checkOrder(type: JavaType, context: Context): void {
  const element = argumentOf(type);
  const isByIdentity = context.typeOf(element).kind === 'ported' && context.hasPlainEquality(element);
  if (!isByIdentity && !nameOf(type).includes('Linked')) refuse('depends on the order of a set or a map');
}

/** What goes through a collection in Java's order. Its `type` is that of an element. */
export function iterate(value: Expression, context: Context): Expression | undefined {
  const name = nameOf(value.type);
  if (SET.test(name)) checkOrder(value.type, context);
  else if (!LIST.test(name) && name !== VIEW) return undefined;
  return { ...asserted(value), type: argumentOf(value.type) };
}

/** Items that fit a collection of `element`. */
function itemsFor(site: Site, element: JavaType, source: Expression): Expression {
  const items = iterate(source, site.context) ?? refuse(`copies ${nameOf(source.type) || 'an array'}`);
  const isSame = JSON.stringify(items.type) === JSON.stringify(element);
  if (
    !isSame &&
    nameOf(element) !== OBJECT.name &&
    !(typeArgumentsOf(element).length === 0 && site.context.isA(items.type, nameOf(element)))
  )
    refuse('copies a collection of another type');
  return items;
}

function sizeOf(site: Site): Expression {
  return expression(INT, member(site.self, LIST.test(nameOf(site.owner)) ? 'length' : 'size'));
}

/** Uses the plain method where nothing needs Java's result. */
function mutation(
  site: Site,
  type: JavaType,
  plain: string,
  exact: Support,
  ...args: Expression[]
): Expression {
  return site.isStatement
    ? callMethod(VOID, site.self, plain, ...args)
    : callSupport(site, type, exact, site.self, ...args);
}

function arrayOf(items: Expression): Expression {
  return expression(OBJECT, `[...${items.code}]`);
}

const COMMON_METHODS: Entries = {
  'size()': sizeOf,
  // After `length === 0`, the compiler would hold the length to be 0 even past a `push`.
  'isEmpty()': (site) => ({
    ...not(sizeOf(site)),
    negation: infix(BOOLEAN, sizeOf(site), '>', literal(INT, 0)),
  }),
};

const ITERABLE_METHODS: Entries = {
  ...COMMON_METHODS,
  'iterator()': (site) => {
    const items = iterate(site.self, site.context)!;
    const code = `new ${site.context.support(JavaIterator)}(${items.code})`;
    return present(expression(classType('java.util.Iterator', items.type), code));
  },
  'stream()': (site) => {
    const items = iterate(site.self, site.context)!;
    return {
      ...(SET.test(nameOf(site.owner)) ? arrayOf(items) : items),
      type: classType(STREAM, items.type),
    };
  },
};

const LIST_METHODS: Entries = {
  ...ITERABLE_METHODS,
  'get(int)': (site, index) => callSupport(site, argumentOf(site.owner), itemAt, site.self, index),
  'set(int, Object)': (site, index, item) =>
    callSupport(site, argumentOf(site.owner), replaceAt, site.self, index, stored(site, item)),
  'add(Object)': (site, item) => mutation(site, BOOLEAN, 'push', addItem, stored(site, item)),
  'add(int, Object)': (site, index, item) =>
    callSupport(site, VOID, insertAt, site.self, index, stored(site, item)),
  'addAll(Object)': (site, items) =>
    callSupport(site, BOOLEAN, addAll, site.self, itemsFor(site, argumentOf(site.owner), items)),
  'remove(Object)': (site, item) => {
    const isIndex =
      /^(byte|short|char|int)$/.test(nameOf(item.type)) && nameOf(site.owner) !== 'java.util.Collection';
    if (!isIndex) return callSupport(site, BOOLEAN, removeItem, site.self, key(site, item));
    return callSupport(site, argumentOf(site.owner), removeAt, site.self, site.context.convert(item, INT));
  },
  'contains(Object)': (site, item) => callMethod(BOOLEAN, site.self, 'includes', key(site, item)),
  'indexOf|lastIndexOf(Object)': (site, item) => method(INT)(site, key(site, item)),
  'sort(lambda)': ({ self }, order) => sortList(self, order),
  'clear()': ({ self }) => callMethod(VOID, self, 'splice', literal(INT, 0)),
};

const SET_METHODS: Entries = {
  ...ITERABLE_METHODS,
  'add(Object)': (site, item) => mutation(site, BOOLEAN, 'add', addItem, key(site, item)),
  'addAll(Object)': (site, items) => callSupport(site, BOOLEAN, addAll, site.self, keysFor(site, items)),
  'remove(Object)': (site, item) => callMethod(BOOLEAN, site.self, 'delete', key(site, item)),
  'contains(Object)': (site, item) => callMethod(BOOLEAN, site.self, 'has', key(site, item)),
  'clear()': method(VOID),
};

function keysFor(site: Site, source: Expression): Expression {
  const items = itemsFor(site, argumentOf(site.owner), source);
  key(site, items);
  return items;
}

function view(site: Site, name: string, element: JavaType): Expression {
  checkOrder(site.owner, site.context);
  return callMethod(classType(VIEW, element), site.self, name);
}

function valueTypeOf({ owner }: Site): JavaType {
  return argumentOf(owner, 1);
}

/** Calls a support function on the map, which gives one of its values. */
function valueFrom(site: Site, declaration: Support, ...args: Expression[]): Expression {
  return callSupport(site, valueTypeOf(site), declaration, site.self, ...args);
}

const MAP_METHODS: Entries = {
  ...COMMON_METHODS,
  'get(Object)': (site, given) => {
    const found = callMethod(OBJECT, site.self, 'get', key(site, given));
    return nullable(infix(valueTypeOf(site), found, '??', expression(NULL_TYPE, 'null')));
  },
  'getOrDefault(Object, Object)': (site, given, fallback) =>
    valueFrom(site, getOrDefault, key(site, given), stored(site, fallback, 1)),
  'put(Object, Object)': (site, given, value) =>
    nullable(mutation(site, valueTypeOf(site), 'set', putEntry, key(site, given), stored(site, value, 1))),
  'putIfAbsent(Object, Object)': (site, given, value) =>
    nullable(valueFrom(site, putIfAbsent, key(site, given), stored(site, value, 1))),
  'computeIfAbsent(Object, lambda)': (site, given, compute) =>
    valueFrom(site, computeIfAbsent, key(site, given), elementCallback(site, compute, valueTypeOf(site))),
  'remove(Object)': (site, given) =>
    nullable(mutation(site, valueTypeOf(site), 'delete', removeEntry, key(site, given))),
  'containsKey(Object)': (site, given) => callMethod(BOOLEAN, site.self, 'has', key(site, given)),
  'clear()': method(VOID),
  'keySet()': (site) => view(site, 'keys', argumentOf(site.owner)),
  'values()': (site) => view(site, 'values', valueTypeOf(site)),
};

const ITERATOR_METHODS: Entries = {
  'hasNext()': method(BOOLEAN),
  'next()': ({ owner, self }) => callMethod(argumentOf(owner), self, 'next'),
  'remove()': method(VOID),
};

const STREAM_STEPS: Entries = {
  'filter(lambda)': (site, test) =>
    method(classType(STEPPED_STREAM, argumentOf(site.owner)))(site, elementCallback(site, test, BOOLEAN)),
  'map(lambda)': (site, convert) => {
    const lambda = elementCallback(site, convert);
    const mapped = method(classType(STEPPED_STREAM, boxed(lambda.type)))(site, lambda)!;
    const type = site.context.typeCode(listOf(boxed(lambda.type)));
    return lambda.isNullable ? { ...mapped, code: `(${mapped.code} as ${type})` } : mapped;
  },
  'anyMatch(lambda)': (site, test) => method(BOOLEAN, 'some')(site, elementCallback(site, test, BOOLEAN)),
  'allMatch(lambda)': (site, test) => method(BOOLEAN, 'every')(site, elementCallback(site, test, BOOLEAN)),
  'noneMatch(lambda)': (site, test) =>
    not(method(BOOLEAN, 'some')(site, elementCallback(site, test, BOOLEAN))!),
};

const STREAM_ENDS: Entries = {
  'collect(Object)': (site, collector) =>
    nameOf(collector.type) === COLLECTOR ? collected(site) : undefined,
  'toList()': (site) => {
    const list = collected(site);
    return present(callSupport(site, list.type, unmodifiable, list));
  },
};

/** A step has made a new array already. */
function collected({ owner, self }: Site): Expression {
  return present({ ...(nameOf(owner) === STREAM ? arrayOf(self) : self), type: listOf(argumentOf(owner)) });
}

export const COLLECTORS: Entries = { 'toList()': () => expression(classType(COLLECTOR), NO_CODE) };

function newCollection(site: Site, items?: Expression): Expression {
  const { owner, context } = site;
  const name = nameOf(owner);
  const types = (MAP.test(name) ? [0, 1] : [0])
    .map((index) => context.typeCode(argumentOf(owner, index)))
    .join(', ');
  if (LIST.test(name)) {
    if (items) return present({ ...arrayOf(items), type: owner });
    return present(expression(owner, site.expected ? '[]' : `new ${context.global('Array')}<${types}>()`));
  }
  const className = /Hashtable|Concurrent/.test(name)
    ? context.support(NullFreeMap)
    : context.global(MAP.test(name) ? 'Map' : 'Set');
  return present(expression(owner, `new ${className}<${types}>(${items ? required(site, items).code : ''})`));
}

export const COLLECTION_CONSTRUCTORS: Entries = {
  'new()': (site) => newCollection(site),
  'new(int)': (site, capacity) =>
    Number(capacity.constant) >= 0 || /^[\w$.]+\.(length|size)$/.test(capacity.code)
      ? newCollection(site)
      : undefined,
  'new(Object)': (given, source) => {
    if (MAP.test(nameOf(given.owner))) return undefined;
    const isInferred = typeArgumentsOf(given.owner).length === 0;
    const site = isInferred
      ? { ...given, owner: classType(nameOf(given.owner), argumentOf(source.type)) }
      : given;
    return newCollection(
      site,
      SET.test(nameOf(site.owner)) ? keysFor(site, source) : itemsFor(site, argumentOf(site.owner), source),
    );
  },
};

export function isCollection(type: JavaType): boolean {
  return [LIST, SET, MAP].some((pattern) => pattern.test(nameOf(type)));
}

function listLiteral(wrapper: Support, allowsNull: boolean): Entry {
  return (site, ...args) => {
    const { context } = site;
    if (args.length === 1 && (args[0]!.type.kind === 'array' || isNull(args[0]!))) return undefined;
    const element = elementFor(site, args);
    const items = args.map((each) => context.convert(allowsNull ? each : required(site, each), element));
    const type = context.typeCode(wrapper === unmodifiable ? listOf(element) : element);
    return present(
      expression(listOf(element), `${context.support(wrapper)}<${type}>([${argumentList(items)}])`),
    );
  };
}

function emptyCollection(name: string): Entry {
  return (site) => {
    const owner = classType(name, ...typeArgumentsOf(site.expected).map((each) => each ?? OBJECT));
    const refused = expression(OBJECT, "['add', 'set']");
    return present(callSupport(site, owner, unmodifiable, newCollection({ ...site, owner }), refused));
  };
}

export const LIST_FUNCTIONS: Entries = { 'of(...)': listLiteral(immutableList, false) };

export const GUAVA_LIST_FUNCTIONS: Entries = { 'of(...)': listLiteral(unmodifiable, false) };

export const ARRAYS_FUNCTIONS: Entries = {
  'asList(...)': (site, ...args) => {
    const [first] = args;
    if (args.length !== 1 || first?.type.kind !== 'array') return listLiteral(fixedSize, true)(site, ...args);
    const { element } = first.type;
    return element.kind === 'primitive'
      ? undefined
      : present(callSupport(site, listOf(element), fixedSize, asserted(first)));
  },
};

export const COLLECTIONS_FUNCTIONS: Entries = {
  'emptyList()': listLiteral(fixedSize, true),
  'singletonList(Object)': listLiteral(singletonList, true),
  'emptySet()': emptyCollection('java.util.Set'),
  'emptyMap()': emptyCollection('java.util.Map'),
  'unmodifiableList|unmodifiableSet|unmodifiableMap|unmodifiableCollection(Object)': (site, collection) =>
    isCollection(collection.type)
      ? present(callSupport(site, collection.type, unmodifiable, asserted(collection)))
      : undefined,
  'synchronizedList|synchronizedSet|synchronizedMap(Object)': (site, collection) =>
    isCollection(collection.type) && collection.code !== '[]' ? required(site, collection) : undefined,
  'reverse(Object)': (_, list) =>
    LIST.test(nameOf(list.type)) ? callMethod(VOID, asserted(list), 'reverse') : undefined,
  'sort(Object)': (site, list) => sortList(list, naturalOrder(site)),
  'sort(Object, lambda)': (_, list, order) => sortList(list, order),
};

function sortList(list: Expression, order: Expression): Expression | undefined {
  return LIST.test(nameOf(list.type)) ? sorting(list, argumentOf(list.type), order) : undefined;
}

const isEmptyOrNull: Entry = (site, collection) =>
  isCollection(collection.type) || collection.type.kind === 'array'
    ? callSupport(site, BOOLEAN, isEmptyCollection, collection)
    : undefined;

export const hasItems = negated(isEmptyOrNull);

/** Spring's CollectionUtils, and those of Apache's commons. */
export const COLLECTION_HELPERS: Entries = {
  'isEmpty(Object)': isEmptyOrNull,
  'isNotEmpty(Object)': hasItems,
};

/** A list of strings, integers or booleans, as its `toString` gives it. */
export function listText(value: Expression, context: Context): Expression | undefined {
  return LIST.test(nameOf(value.type)) && hasPlainText(argumentOf(value.type))
    ? callSupport({ context }, STRING, listToString, value)
    : undefined;
}

const listToString = support`
export function listToString(list: readonly unknown[] | null): string {
  return list == null ? 'null' : \`[\${list.map(String).join(', ')}]\`;
}`;
