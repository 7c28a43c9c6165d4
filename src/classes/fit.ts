import type { BeanClass } from './bean-class.js';
import type { ClassLoader } from './class-loader.js';
import { type Declaration, isDependency } from './declaration.js';
import type { Input, MapInput } from './input.js';
import { fitsInteger } from './literals.js';
import { isObject, isPlainObject } from './members.js';
import { isStandIn } from './stand-ins.js';
import type { Type } from './type.js';

/** Interfaces leave no trace at run time, so there isn't always an answer. */
export type Fit = 'yes' | 'maybe' | 'no';

const NATURAL_KINDS = { list: 'array', array: 'array', set: 'set', map: 'map', props: 'record' } as const;

/** Whether an input is of a type as it stands, with no conversion but that of a collection's items. */
export function fitOf(input: Input, type: Type, classes: ClassLoader): Fit {
  if (type.kind === 'unknown') return 'yes';
  if (type.kind === 'union') return bestOf(type.members.map((member) => fitOf(input, member, classes)));
  switch (input.kind) {
    case 'text':
      return type.kind === 'string' ? 'yes' : 'no';
    case 'object':
      return input.unchecked ? 'maybe' : fitOfValue(input.value, type, classes);
    case 'expected':
      return input.beanClass ? fitOfClass(input.beanClass, type, classes) : 'maybe';
    default:
      if ('entries' in input && type.kind === 'named') return fitOfEntries(input, type, classes);
      return NATURAL_KINDS[input.kind] === type.kind ? 'yes' : 'no';
  }
}

export function fitOfValue(value: unknown, type: Type, classes: ClassLoader): Fit {
  if (value === null || value === undefined) return takesNull(type) ? 'yes' : 'no';
  switch (type.kind) {
    case 'union':
      return bestOf(type.members.map((member) => fitOfValue(value, member, classes)));
    case 'choice':
      return type.choices.some((choice) => choice.value === value) ? 'yes' : 'no';
    case 'int':
      return typeof value === 'number' && fitsInteger(value, type.bits) ? 'yes' : 'no';
    case 'class':
    case 'function':
      return typeof value === 'function' ? 'yes' : 'no';
    default:
      return fitOfClass(classes.classOf(value), type, classes, value);
  }
}

/** `instance` is a value of the class, if there is one yet. */
function fitOfClass(actual: BeanClass, type: Type, classes: ClassLoader, instance?: unknown): Fit {
  if (type.kind === 'union') return bestOf(type.members.map((member) => fitOfClass(actual, member, classes)));
  if (type.kind === 'choice') return isPrimitive(actual) ? 'maybe' : 'no';
  const wanted = classes.classFor(type);
  if (!wanted || classes.keysFor(type).some((key) => actual.types.has(key))) return 'yes';
  // To ask a scoped proxy for a member would make its target.
  const askable = isObject(instance) && isStandIn(instance) ? undefined : instance;
  if (wanted.declaration) return fitByMembers(actual, wanted.declaration, askable);
  // Of a value that is known by an interface alone, the class may be any.
  if (!actual.value) return type.kind !== 'named' && actual.declaration?.kind === 'class' ? 'no' : 'maybe';
  if (typeof wanted.value === 'function') return 'no';
  if (type.kind === 'named' && classes.isInterface(type.name) && (actual.members || isPrimitive(actual)))
    return 'no';
  return 'maybe';
}

export function takesNull(type: Type): boolean {
  const isPrimitiveType = ['int', 'number', 'bigint', 'boolean', 'char', 'choice'].includes(type.kind);
  return !isPrimitiveType || ('nullable' in type && type.nullable === true);
}

/** TypeScript takes any value that has the members, whatever its class says that it implements. */
function fitByMembers(actual: BeanClass, { id, kind, required }: Declaration, instance: unknown): Fit {
  if (isPrimitive(actual)) return 'no';
  const own = actual.declaration;
  if (!isObject(instance) && !(own?.kind === 'class' && own.isComplete)) return 'maybe';
  // A class without members has only its name to tell it from others.
  if (kind === 'class' && required.length === 0) return own ? 'no' : 'maybe';
  const has = (name: string): boolean =>
    (isObject(instance) && name in instance) ||
    Boolean(actual.members?.properties.has(name) || actual.members?.methods.has(name)) ||
    Boolean(own?.required.includes(name));
  const missing = required.filter((name) => !has(name)).length;
  // A package's types may promise more than its code has, as Fastify's do of `propfind`.
  const isOverstated = kind === 'interface' && isDependency(id) && missing * 4 < required.length;
  if (missing > 0) return isOverstated ? 'maybe' : 'no';
  return isPlainObject(instance) ? 'yes' : 'maybe';
}

function fitOfEntries({ entries }: MapInput, type: Type, classes: ClassLoader): Fit {
  const keys = entries.map(([key]) => (key.kind === 'text' ? key.text : key.kind === 'object' && key.value));
  const required = classes.classFor(type)?.declaration?.required;
  return required?.every((name) => keys.includes(name)) ? 'yes' : 'no';
}

export function bestOf(fits: Fit[]): Fit {
  return fits.includes('yes') ? 'yes' : fits.includes('maybe') ? 'maybe' : 'no';
}

function isPrimitive({ value }: BeanClass): boolean {
  return value === String || value === Number || value === Boolean || value === BigInt;
}
