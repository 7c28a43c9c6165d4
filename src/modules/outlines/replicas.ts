// Node's own functions can run any file or command, and an expression can call what a class-typed value holds.
// So a tool gets replicas of them: the same members, none of which does anything.
import { isObject, lineageOf } from '../../classes/members.js';

/** Types know these by identity, and they act on nothing but their own data. */
const DATA_CLASSES = [Array, BigInt, Boolean, Date, Map, Number, Promise, RegExp, Set, String, URL];
const KEPT = new Set<unknown>(DATA_CLASSES.flatMap((type) => [type, type.prototype]));
/** A function has these already, and not all can be replaced. */
const OF_EVERY_FUNCTION = new Set<PropertyKey>(['prototype', 'arguments', 'caller']);

const replicas = new WeakMap<object, object>();
const originals = new WeakMap<object, object>();

export function replicaOf(value: unknown): unknown {
  if (!isObject(value) || KEPT.has(value) || originals.has(value)) return value;
  return replicas.get(value) ?? replicate(value);
}

/** For reading its code or comparing it, never for handing on. */
export function originalOf(value: object): object {
  return originals.get(value) ?? value;
}

function replicate(original: object): object {
  const isFunction = typeof original === 'function';
  const prototype: unknown = isFunction ? original.prototype : undefined;
  const replica = isFunction ? idleFunction(isObject(prototype)) : {};
  replicas.set(original, replica);
  originals.set(replica, original);

  const [, parent] = lineageOf(original);
  if (parent) Object.setPrototypeOf(replica, replicaOf(parent) as object);
  if (isObject(prototype)) Reflect.set(replica, 'prototype', replicaOf(prototype));
  for (const key of Reflect.ownKeys(original)) {
    if (isFunction && OF_EVERY_FUNCTION.has(key)) continue;
    Object.defineProperty(replica, key, replicaOfMember(original, key));
  }
  return replica;
}

function idleFunction(isConstructor: boolean): Function {
  return isConstructor ? function () {} : () => {};
}

/** Objects wait until they are needed, as some lead to every module that is loaded. */
function replicaOfMember(owner: object, key: PropertyKey): PropertyDescriptor {
  const member = Object.getOwnPropertyDescriptor(owner, key)!;
  const { value, enumerable, writable, set } = member;
  const isAtHand = 'value' in member && (typeof value === 'function' || !isObject(value));
  if (isAtHand) return { ...member, value: replicaOf(value) };
  const get = (): unknown => {
    try {
      return replicaOf(Reflect.get(owner, key));
    } catch {
      // The getters of a prototype need a real instance.
      return undefined;
    }
  };
  return { enumerable, get, ...((writable ?? set) && { set() {} }) };
}
