// Every name from a user's file reaches an object through these functions, which never lead to a prototype.

export type Method = (...args: unknown[]) => unknown;

/** `Object` itself is here because a class that extends it inherits `getPrototypeOf` and the like. */
const UNIVERSAL_HOLDERS = new Set<unknown>([
  Object,
  Object.prototype,
  Function.prototype,
  Object.getPrototypeOf(async () => {}),
  Object.getPrototypeOf(function* () {}),
  Object.getPrototypeOf(async function* () {}),
]);

/** Members only as an object's own keys. Node's objects under jest inherit them from another realm's holders. */
const REFLECTIVE_NAMES = new Set([
  'constructor',
  '__proto__',
  '__defineGetter__',
  '__defineSetter__',
  '__lookupGetter__',
  '__lookupSetter__',
]);

/** A function has these as its own. */
const FUNCTION_INTERNALS = new Set(['prototype', 'caller', 'arguments']);

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** An object and those that it inherits from, short of what every object or function has. */
export function* lineageOf(target: object): Generator<object> {
  let holder: object | null = target;
  while (holder && !UNIVERSAL_HOLDERS.has(holder)) {
    yield holder;
    holder = Object.getPrototypeOf(holder) as object | null;
  }
}

export function findMember(target: object, name: string): PropertyDescriptor | undefined {
  if (typeof target === 'function' && FUNCTION_INTERNALS.has(name)) return undefined;
  let holder: object | null = target;
  while (holder && !UNIVERSAL_HOLDERS.has(holder)) {
    const found = Object.getOwnPropertyDescriptor(holder, name);
    if (found)
      return !REFLECTIVE_NAMES.has(name) || (holder === target && found.enumerable) ? found : undefined;
    holder = Object.getPrototypeOf(holder) as object | null;
  }
  return undefined;
}

export function findMethod(target: unknown, name: string): Method | undefined {
  if (target === null || target === undefined) return undefined;
  const holder = Object(target) as Record<string, unknown>;
  const isUniversal = name in (typeof target === 'function' ? Object : Function.prototype);
  if (isUniversal && name !== 'toString' && !findMember(holder, name)) return undefined;
  const member = holder[name];
  return typeof member === 'function' ? (member as Method) : undefined;
}

export function methodNames(target: unknown): string[] {
  return memberNames(target, (member) => typeof member.value === 'function');
}

export function memberNames(target: unknown, accept: (member: PropertyDescriptor) => boolean): string[] {
  return [...lineageOf(Object(target) as object)]
    .flatMap((holder) => Object.entries(Object.getOwnPropertyDescriptors(holder)))
    .filter(([name, member]) => name !== 'constructor' && accept(member))
    .map(([name]) => name);
}

/** The entries of a `Map` or of a plain object. */
export function entriesIn(value: unknown): [key: unknown, value: unknown][] | undefined {
  if (value instanceof Map) return [...value];
  return isPlainObject(value) ? Object.entries(value) : undefined;
}

/** Runs no accessor. */
export function ownValueOf(target: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(target, name)?.value;
}

/** Sets a key of a plain object. Assigning would make `__proto__` replace its prototype. */
export function defineEntry(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function decapitalised(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** The names that a property's accessor may have. JavaBeans writes `setxStep` for `xStep`, and others `setXStep`. */
function accessorNames(verb: 'get' | 'is' | 'set', property: string): string[] {
  const usual = verb + capitalised(property);
  return /^\p{Ll}\p{Lu}/u.test(property) ? [usual, verb + property] : [usual];
}

const MOST_REMEMBERED = 10_000;
const knownSetterNames = new Map<string, readonly string[]>();

/** They are remembered, since looking a member up by a string that was just put together is slow. */
export function setterNames(property: string): readonly string[] {
  let names = knownSetterNames.get(property);
  if (names) return names;
  if (knownSetterNames.size === MOST_REMEMBERED) knownSetterNames.clear();
  knownSetterNames.set(property, (names = accessorNames('set', property)));
  return names;
}

export function getterNames(property: string): string[] {
  return [...accessorNames('get', property), ...accessorNames('is', property)];
}

/** Whether a method is named as JavaBeans names a setter: `setUrl`, or `setxStep`. */
export function isSetterName(name: string): boolean {
  return /^set(?:[^a-z]|[a-z]\p{Lu})/u.test(name);
}

/** A class, and then each of its superclasses. */
export function withSuperclasses(value: object): object[] {
  const superclass = superclassOf(value);
  return superclass ? [value, ...withSuperclasses(superclass)] : [value];
}

/** Goes by the prototypes of instances, which `util.inherits` links too. */
export function superclassOf(value: object): object | undefined {
  const prototype: unknown = typeof value === 'function' ? value.prototype : undefined;
  if (!isObject(prototype)) return undefined;
  const superclass = (Object.getPrototypeOf(prototype) as { constructor?: unknown } | null)?.constructor;
  return typeof superclass === 'function' && superclass !== value && superclass !== Object
    ? superclass
    : undefined;
}
