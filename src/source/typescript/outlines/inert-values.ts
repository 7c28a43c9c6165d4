// Objects that look like a module's values, and do nothing.
import type * as ast from 'oxc-parser';
import { defineEntry, findMember, isObject, lineageOf } from '../../../classes/members.js';
import { getOrCompute } from '../../../collections/maps.js';
import type { ParsedFile } from '../parsed-file.js';
import type { Callable } from '../syntax.js';

interface Facts {
  readonly syntax?: ast.Class | Callable | undefined;
  /** The file that has the syntax. */
  readonly file?: ParsedFile | undefined;
  isOpaque?: boolean;
  /** Set if it may have further members: those that it has been asked for. */
  unseen?: Map<string, object>;
}

/** Kept apart from the objects, which must show no member that the real ones lack. */
const inert = new WeakMap<object, Facts>();

export function inertObject(prototype: object | null = Object.prototype): object {
  const object = Object.create(prototype) as object;
  inert.set(object, {});
  return object;
}

export function inertFunction(
  name: string,
  isConstructor: boolean,
  node?: ast.Class | Callable,
  file?: ParsedFile,
): Function {
  const made = idleFunction(isConstructor);
  Object.defineProperty(made, 'name', { value: name });
  inert.set(made, { syntax: node, file });
  if (isConstructor) inert.set(made.prototype as object, {});
  if (node && 'params' in node) {
    const firstOptional = node.params.findIndex(({ type }) => type === 'AssignmentPattern');
    Object.defineProperty(made, 'length', { value: firstOptional < 0 ? node.params.length : firstOptional });
  }
  return made;
}

/** Stands for a value of which nothing is known. It passes for a class with any members. */
export function opaqueValue(name = ''): Function {
  const value = inertFunction(name, true);
  inert.set(value, { isOpaque: true, unseen: new Map() });
  return value;
}

export function isInert(value: unknown): value is object {
  return isObject(value) && inert.has(value);
}

export function isOpaque(value: unknown): value is Function {
  return isObject(value) && inert.get(value)?.isOpaque === true;
}

/** Notes that the real one may have members that its source doesn't show. */
export function leaveOpen(value: unknown): void {
  if (isInert(value)) inert.get(value)!.unseen ??= new Map();
}

export function isOpen(value: object): boolean {
  return [...lineageOf(value)].some((holder) => inert.get(holder)?.unseen);
}

export function syntaxOfInert(value: object): ast.Class | Callable | undefined {
  return inert.get(value)?.syntax;
}

export function fileOfInert(value: object): ParsedFile | undefined {
  return inert.get(value)?.file;
}

/** Nothing only where there surely is no such member. */
export function memberOf(owner: unknown, name: string): unknown {
  if (!isObject(owner)) return undefined;
  if (isPrototypeOfFunction(owner, name) || findMember(owner, name)) return Reflect.get(owner, name);
  if (!isOpen(owner)) return undefined;
  leaveOpen(owner);
  const unseen = inert.get(owner)!.unseen!;
  return getOrCompute(unseen, name, () => opaqueValue(name));
}

function isPrototypeOfFunction(owner: object, name: string): boolean {
  return name === 'prototype' && typeof owner === 'function';
}

/** The replicas of Node's own objects are shared, and stay as they are. */
function isSettable(owner: unknown, name: string): owner is object {
  return isInert(owner) && !isPrototypeOfFunction(owner, name);
}

export function setMember(owner: unknown, name: string, value: unknown): void {
  if (isSettable(owner, name)) defineEntry(owner, name, value);
}

/** For a member that may lie in another file, which is read only if somebody asks. */
export function setLazyMember(owner: unknown, name: string, read: () => unknown): void {
  if (!isSettable(owner, name)) return;
  const get = once(name, read);
  Object.defineProperty(owner, name, { get, set() {}, enumerable: true, configurable: true });
}

/** A value that depends on itself, or is nested too deeply for the stack, is opaque. */
export function once(name: string, read: () => unknown): () => unknown {
  let state: 'unread' | 'reading' | 'read' = 'unread';
  let value: unknown;
  return () => {
    if (state === 'reading') return opaqueValue(name);
    if (state === 'read') return value;
    state = 'reading';
    try {
      value = read();
    } catch {
      value = opaqueValue(name);
    }
    state = 'read';
    return value;
  };
}

/** Types know these by identity, and they act on nothing but their own data. */
const DATA_CLASSES = [Array, BigInt, Boolean, Date, Map, Number, Promise, RegExp, Set, String, URL];
const KEPT = new Set<unknown>(DATA_CLASSES.flatMap((type) => [type, type.prototype]));
/** A function has these already, and not all can be replaced. */
const OF_EVERY_FUNCTION = new Set<PropertyKey>(['prototype', 'arguments', 'caller']);

const replicas = new WeakMap<object, object>();
const originals = new WeakMap<object, object>();

/**
 * Node's own functions can run any file or command, and an expression can call what a class-typed value holds.
 * So a tool gets replicas of them: the same members, none of which does anything.
 */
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
