// The one table of Java's members. It serves expressions, `factory-method` and `MethodInvokingFactoryBean`.
import { JavaValue } from '../../classes/java-values.js';
import { Charset } from './charsets.js';
import {
  ITERATOR_METHODS,
  ENTRY_METHODS,
  LIST_METHODS,
  MAP_METHODS,
  SET_METHODS,
} from './collection-methods.js';
import { JavaIterator, Entry, isMapping } from '../collections.js';
import { DATE_METHODS } from './date-methods.js';
import { Decimal } from './decimal.js';
import { FILE_METHODS, JavaFile, JavaPath, PATH_METHODS } from './files.js';
import { type JavaMethod, methodTable, type MethodTable } from './method-table.js';
import { BIG_INTEGER_METHODS, DECIMAL_METHODS, NUMBER_METHODS } from './number-methods.js';
import { isNumeric } from '../numbers.js';
import { STRING_METHODS } from './string-methods.js';
import { UriReference, URL_METHODS } from './urls.js';
import { areEqual, compare, javaText } from '../values.js';

const OBJECT_METHODS = methodTable<unknown>({
  'toString()': (value) => javaText(value),
  'equals(any)': (value, other: unknown) => areEqual(value, other),
});

const BOOLEAN_METHODS = methodTable<boolean>({
  'booleanValue()': (truth) => truth,
  'compareTo(any)': compare,
});

const CHARSET_METHODS = methodTable<Charset>({
  'name()': ({ name }) => name,
  'displayName(any?)': ({ name }) => name,
});

const PATTERN_METHODS = methodTable<RegExp>({
  'pattern()': (pattern) => javaText(pattern),
});

const TABLES_BY_CLASS: [new (...args: never[]) => object, MethodTable][] = [
  [Decimal, DECIMAL_METHODS],
  [Set, SET_METHODS],
  [Entry, ENTRY_METHODS],
  [JavaIterator, ITERATOR_METHODS],
  [JavaFile, FILE_METHODS],
  [JavaPath, PATH_METHODS],
  [URL, URL_METHODS],
  [UriReference, URL_METHODS],
  [Charset, CHARSET_METHODS],
  [Date, DATE_METHODS],
  [RegExp, PATTERN_METHODS],
];

function tableOf(value: unknown): MethodTable | undefined {
  if (typeof value === 'string') return STRING_METHODS;
  if (typeof value === 'boolean') return BOOLEAN_METHODS;
  if (typeof value === 'bigint') return BIG_INTEGER_METHODS;
  if (Array.isArray(value)) return LIST_METHODS;
  if (isMapping(value)) return MAP_METHODS;
  const table = TABLES_BY_CLASS.find(([type]) => value instanceof type)?.[1];
  return table ?? (isNumeric(value) ? NUMBER_METHODS : undefined);
}

/** The method that the value would have on Java. */
export function findJavaMethod(value: unknown, name: string): JavaMethod | undefined {
  return tableOf(value)?.get(name) ?? OBJECT_METHODS.get(name) ?? findMethodOfText(value, name);
}

/** A file or a charset is a string to beans, so it has a string's methods after its own. */
function findMethodOfText(value: unknown, name: string): JavaMethod | undefined {
  const text = value instanceof JavaValue ? value.plain : undefined;
  const method = typeof text === 'string' ? STRING_METHODS.get(name) : undefined;
  return method && ((_, args) => method(text, args));
}

export function javaMethodNames(value: unknown): string[] {
  return [...(tableOf(value)?.keys() ?? []), ...OBJECT_METHODS.keys()];
}
