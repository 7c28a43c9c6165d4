// Built-in classes work on the expression's budget. What users' classes do is their own affair.
import type { BeanClass } from '../classes/bean-class.js';
import { isObject, isPlainObject } from '../classes/members.js';
import { isStandIn } from '../classes/stand-ins.js';
import { Environment } from '../environment/environment.js';
import { Resource } from '../resources/resource.js';
import type { Run } from './host.js';
import { checkLimit, LIMITS } from './limits.js';
import { matchWithinLimit } from './pattern-time.js';
import { toText } from './values.js';

/** What the built-ins and the context hand out. */
const PLATFORM_CLASSES = [RegExp, Uint8Array, Date, URL, URLSearchParams, Resource, Environment];

export function isOurs({ host }: Run, { value, types }: BeanClass): boolean {
  return host.services.classes.isBuiltInClass(value!) || PLATFORM_CLASSES.some((type) => types.has(type));
}

/**
 * A list that holds another twice, which does the same, is small but has a vast text. Built-ins take the text of
 * any value, so arguments are measured as if nothing in them were shared.
 */
export function checkArguments({ budget }: Run, args: readonly unknown[]): void {
  let elements = 0;
  function measure(value: unknown, depth: number): void {
    checkLimit(depth, 'nesting', "the value's nesting");
    checkLimit(++elements, 'totalElements', 'the size of the arguments');
    budget.addText(value);
    for (const part of partsOf(value)) measure(part, depth + 1);
  }
  measure(args, 0);
}

/** Makes the call, and counts what it gives. */
export function callOurs({ budget }: Run, target: unknown, args: unknown[], call: () => unknown): unknown {
  const result = target instanceof RegExp ? matchWithinLimit(target, toText(args[0]), call) : call();
  // It may be a bean's own collection, which the call has only passed on.
  budget.addElements(Math.min([...partsOf(result)].length, LIMITS.elements));
  return budget.addText(result);
}

function partsOf(value: unknown): Iterable<unknown> {
  if (!isObject(value) || isStandIn(value)) return [];
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value;
  return isPlainObject(value) ? Object.keys(value) : [];
}
