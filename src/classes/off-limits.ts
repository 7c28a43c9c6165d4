// Names never lead to a prototype (see members.ts), but a member's value may be one. These look at values.
import { BeansError } from '../diagnostics/beans-error.js';
import { DescribedClass } from './class-descriptions.js';
import { ClassLoader } from './class-loader.js';
import { ClassRegistry } from './class-registry.js';
import { isObject, ownValueOf } from './members.js';
import { isStandIn } from './stand-ins.js';

/** Gives the value back, unless it is one that no configuration may hold. */
export function checkReachable<T>(value: T, route: string): T {
  const what = offLimitsAs(value);
  if (what === undefined) return value;
  throw new BeansError('unknown-property', `${route} leads to ${what}, which a configuration may not reach`);
}

/** What to call a value that would let a configuration run text, change every object or import modules. */
export function offLimitsAs(value: unknown): string | undefined {
  // To ask a scoped proxy for a member would make its target.
  if (!isObject(value) || isStandIn(value)) return undefined;
  if (makesCode(value)) return 'Function';
  if (isPrototype(value)) return 'a prototype';
  return findsClasses(value) ? "the container's internals" : undefined;
}

/** Whether a change to it would show in the whole process: a prototype, or a class such as `Object` or `Array`. */
export function isProcessWide(target: object): boolean {
  if (isStandIn(target)) return false;
  if (typeof target !== 'function') return isPrototype(target);
  const name = ownValueOf(target, 'name');
  return typeof name === 'string' && Reflect.get(globalThis, name) === target;
}

/** `Function` of any realm is the one class that inherits from its own prototype. Its async kin extend it. */
function makesCode(value: unknown): boolean {
  if (typeof value !== 'function') return false;
  const parent: unknown = Object.getPrototypeOf(value);
  return parent === ownValueOf(value, 'prototype') || makesCode(parent);
}

function isPrototype(value: object): boolean {
  const type = ownValueOf(value, 'constructor');
  return typeof type === 'function' && type.prototype === value;
}

/** The container is known by its class loader, since its own class lies in a later folder. */
function findsClasses(value: object): boolean {
  const isPart =
    value instanceof ClassLoader || value instanceof ClassRegistry || value instanceof DescribedClass;
  return isPart || ownValueOf(value, 'classes') instanceof ClassLoader;
}
