// No expression reaches Function, a prototype or a global. Names go through classes/members.ts, which never
// leads there; and whatever a bean hands out is checked here, in case the bean does.
import { findMethod, isObject, type Method } from '../classes/members.js';
import { Fault } from './fault.js';

const GLOBALS = new Set<unknown>([
  globalThis,
  process,
  Object,
  Reflect,
  Proxy,
  Reflect.get(globalThis, 'eval'),
]);
const REFLECTIVE_NAMES = new Set(['caller', 'arguments', 'prototype', 'constructor']);
/** `Object` itself is here because a class that extends it inherits its static methods. */
const NATIVE_HOLDERS: object[] = [
  Object,
  ...[Object, Function, Array, Set, Map].map((type) => type.prototype),
];

/** Every value that enters an expression from outside passes here. */
export function admit(value: unknown): unknown {
  if (!isObject(value)) return value ?? null;
  if (GLOBALS.has(value) || makesCode(value) || isPrototype(value)) {
    throw new Fault('an expression may not reach Function, a prototype or a global');
  }
  const isWrapper = [String, Number, Boolean].some((type) => value instanceof type);
  return isWrapper ? value.valueOf() : value;
}

/** `Function`, and its kin for async functions and generators. */
function makesCode(value: object): boolean {
  return value === Function || Object.prototype.isPrototypeOf.call(Function, value);
}

function isPrototype(value: object): boolean {
  const type: unknown = Object.getOwnPropertyDescriptor(value, 'constructor')?.value;
  return isObject(type) && (type as { prototype?: unknown }).prototype === value;
}

/** A function has these as its own, so the rule against inherited members doesn't cover them. */
export function isReflective(target: unknown, name: string): boolean {
  return typeof target === 'function' && REFLECTIVE_NAMES.has(name);
}

/** A method that the object's author wrote. JavaScript's own would call functions for an expression. */
export function findOwnMethod(target: unknown, name: string): Method | undefined {
  const method = isObject(target) && !isReflective(target, name) ? findMethod(target, name) : undefined;
  if (!method) return undefined;
  const isNative = NATIVE_HOLDERS.some(
    (each) => Object.getOwnPropertyDescriptor(each, name)?.value === method,
  );
  return isNative ? undefined : (admit(method) as Method);
}
