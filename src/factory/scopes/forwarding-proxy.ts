import { isAsyncFunction, isGeneratorFunction } from 'node:util/types';
import type { BeanClass } from '../../classes/bean-class.js';
import type { Method } from '../../classes/members.js';
import { originalOf } from '../../classes/stand-ins.js';

/** Where a proxy's operations go. */
export interface Forwarding {
  /** What the proxy is an instance of, as far as is known beforehand. It decides `typeof` and `Array.isArray`. */
  readonly kind: 'object' | 'array' | 'function';
  target(): object;
  get(key: string | symbol): unknown;
  has(key: string | symbol): boolean;
  prototype(): object | null;
  /** What `console.log` shows. */
  display(): unknown;
}

/** The target is the receiver of every accessor and method, so `#private` fields and internal slots work. */
export function forwardingProxy(forwarding: Forwarding): object {
  const { target } = forwarding;
  // A proxy must agree with what it wraps on frozen members, so it wraps an empty shell.
  const shell = emptyShell(forwarding.kind);
  Object.defineProperty(shell, Symbol.for('nodejs.util.inspect.custom'), {
    value: forwarding.display,
    configurable: true,
  });
  return new Proxy(shell, {
    get: (_, key) => forwarding.get(key),
    has: (_, key) => forwarding.has(key),
    getPrototypeOf: () => forwarding.prototype(),
    set: (_, key, value) => Reflect.set(target(), key, value),
    deleteProperty: (_, key) => Reflect.deleteProperty(target(), key),
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(target(), key, descriptor),
    ownKeys: () => Reflect.ownKeys(target()),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(target(), key);
      if (key === 'length' && Array.isArray(shell)) return { ...descriptor, writable: true };
      return descriptor && { ...descriptor, configurable: true };
    },
    apply: (_, receiver, args) => Reflect.apply(target() as Method, receiver, args),
    setPrototypeOf: () => false,
    preventExtensions: () => false,
  });
}

function emptyShell(kind: Forwarding['kind']): object {
  if (kind === 'array') return [];
  return kind === 'function' ? () => {} : {};
}

/** A class that is held in a field is a value, and no method. */
export function isMethod(value: unknown): value is Method {
  if (typeof value !== 'function') return false;
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false;
}

/** Whether callers expect a promise, so that they can be made to wait. */
export function isAsyncMethod(method: Method, name: string | symbol, owner: BeanClass | undefined): boolean {
  const original = originalOf(method);
  if (isAsyncFunction(original)) return !isGeneratorFunction(original);
  const returns = typeof name === 'string' ? owner?.members?.methods.get(name)?.[0]?.returns : undefined;
  return returns?.kind === 'named' && returns.name === 'Promise';
}
