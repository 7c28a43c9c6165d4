import {
  CURSOR_METHODS,
  ENTRY_METHODS,
  LIST_METHODS,
  MAP_METHODS,
  SET_METHODS,
} from './collection-methods.js';
import { Cursor, Entry, isMapping } from './collections.js';
import { type JavaMethod, methodTable, type MethodTable } from './method-table.js';
import { cast, isNumeric, type Numeric, toDouble } from './numbers.js';
import { STRING_METHODS } from './string-methods.js';
import { areEqual, compare, javaText } from './values.js';

const OBJECT_METHODS = methodTable<unknown>({
  'toString()': (value) => javaText(value),
  'equals(any)': (value, other: unknown) => areEqual(value, other),
});

const NUMBER_METHODS = methodTable<Numeric>({
  'byteValue()': (number) => cast((toDouble(cast(number, 'int')) << 24) >> 24, 'int'),
  'shortValue()': (number) => cast((toDouble(cast(number, 'int')) << 16) >> 16, 'int'),
  'intValue()': (number) => cast(number, 'int'),
  'longValue()': (number) => cast(number, 'long'),
  'floatValue()': (number) => cast(number, 'float'),
  'doubleValue()': (number) => cast(number, 'double'),
  'isNaN()': (number) => Number.isNaN(toDouble(number)),
  'isInfinite()': (number) => Math.abs(toDouble(number)) === Infinity,
  'compareTo(any)': compare,
});

const BOOLEAN_METHODS = methodTable<boolean>({
  'booleanValue()': (truth) => truth,
  'compareTo(any)': compare,
});

function tableOf(value: unknown): MethodTable | undefined {
  if (typeof value === 'string') return STRING_METHODS;
  if (typeof value === 'boolean') return BOOLEAN_METHODS;
  if (isNumeric(value)) return NUMBER_METHODS;
  if (Array.isArray(value)) return LIST_METHODS;
  if (value instanceof Set) return SET_METHODS;
  if (value instanceof Entry) return ENTRY_METHODS;
  if (value instanceof Cursor) return CURSOR_METHODS;
  return isMapping(value) ? MAP_METHODS : undefined;
}

/** The method that the value would have on Java. */
export function findJavaMethod(value: unknown, name: string): JavaMethod | undefined {
  return tableOf(value)?.get(name) ?? OBJECT_METHODS.get(name);
}

export function javaMethodNames(value: unknown): string[] {
  return [...(tableOf(value)?.keys() ?? []), ...OBJECT_METHODS.keys()];
}
