import type { BeanClass } from './bean-class.js';
import type { ClassLoader } from './class-loader.js';
import type { Input } from './input.js';
import { fitsInteger } from './literals.js';
import type { Type } from './type.js';

/** Interfaces leave no trace at run time, so there isn't always an answer. */
export type Fit = 'yes' | 'maybe' | 'no';

const NATURAL_KINDS = { list: 'array', array: 'array', set: 'set', map: 'map', props: 'record' } as const;

/** Whether an input is of a type as it stands, with no conversion but that of a collection's items. */
export function fitOf(input: Input, type: Type, classes: ClassLoader): Fit {
  if (type.kind === 'unknown') return 'yes';
  switch (input.kind) {
    case 'text':
      return type.kind === 'string' ? 'yes' : 'no';
    case 'object':
      return input.unchecked ? 'maybe' : fitOfValue(input.value, type, classes);
    case 'expected':
      return input.beanClass ? fitOfClass(input.beanClass, type, classes) : 'maybe';
    default:
      return NATURAL_KINDS[input.kind] === type.kind ? 'yes' : 'no';
  }
}

export function fitOfValue(value: unknown, type: Type, classes: ClassLoader): Fit {
  if (value === null || value === undefined) return takesNull(type) ? 'yes' : 'no';
  if (type.kind === 'int') return typeof value === 'number' && fitsInteger(value, type.bits) ? 'yes' : 'no';
  if (type.kind === 'class' && typeof value === 'function') return 'yes';
  return fitOfClass(classes.classOf(value), type, classes);
}

export function fitOfClass(actual: BeanClass, type: Type, classes: ClassLoader): Fit {
  const wanted = classes.classFor(type);
  if (!wanted || (type.kind === 'named' && actual.types.has(type.name))) return 'yes';
  if (wanted.value && actual.types.has(wanted.value)) return 'yes';
  // Of a value that is known by an interface alone, the class may be any.
  if (!actual.value) return 'maybe';
  if (typeof wanted.value === 'function') return 'no';
  if (type.kind === 'named' && classes.isInterface(type.name) && (actual.members || isPrimitive(actual)))
    return 'no';
  return 'maybe';
}

export function takesNull(type: Type): boolean {
  const isPrimitiveType = ['int', 'number', 'bigint', 'boolean', 'char'].includes(type.kind);
  return !isPrimitiveType || ('nullable' in type && type.nullable === true);
}

function isPrimitive({ value }: BeanClass): boolean {
  return value === String || value === Number || value === Boolean || value === BigInt;
}
