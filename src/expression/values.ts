// What Java and Spring's conversions make of any value: its text, its truth, its equals and its order.
import { instants, JavaValue, plain, sourceOfUrl } from '../classes/java-values.js';
import { parseBoolean, parseInteger } from '../classes/literals.js';
import { findMethod, isObject } from '../classes/members.js';
import { noteWork } from './budget.js';
import { entriesOf, Entry, hasKey, isCollection, isMapping, itemsOf, valueAt } from './collections.js';
import { Fault } from './fault.js';
import { checkLimit } from './limits.js';
import { cast, compareNumbers, isNumeric, kindOf, numberText, toDouble } from './numbers.js';

/** For messages. It shows no contents, which may be secret. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (isNumeric(value)) return `a number (${kindOf(value)})`;
  if (value instanceof JavaValue) return `an instance of ${value.className}`;
  if (isCollection(value)) return Array.isArray(value) ? 'a list' : 'a set';
  if (isMapping(value)) return 'a map';
  if (typeof value === 'function') return `the class ${value.name}`;
  return isObject(value) ? `an instance of ${classNameOf(value)}` : `a ${typeof value}`;
}

function classNameOf(value: object): string {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || 'Object';
}

export function checkedText(text: string): string {
  checkLimit(text.length, 'textLength', "the text's length");
  return text;
}

function joined(items: unknown[], separator: string, textOf: (item: unknown) => string): string {
  let text = '';
  for (const [index, item] of items.entries()) {
    text = checkedText(text + (index ? separator : '') + textOf(item));
  }
  return text;
}

/** Java's `toString`. */
export function javaText(value: unknown, depth = 0): string {
  noteWork(1);
  if (isNumeric(value)) return numberText(value);
  if (!isObject(value)) return String(value ?? null);
  checkLimit(depth, 'nesting', "the value's nesting");
  const inner = (item: unknown): string => javaText(item, depth + 1);
  if (typeof value === 'function') return `class ${value.name}`;
  if (value instanceof URL) return sourceOfUrl(value)?.text ?? value.href;
  if (value instanceof RegExp) return value.source.replaceAll('\\/', '/');
  if (value instanceof Date && instants.has(value)) return value.toISOString().replace('.000', '');
  if (value instanceof Entry) return `${inner(value.key)}=${inner(value.value)}`;
  if (isCollection(value)) return `[${joined(itemsOf(value), ', ', inner)}]`;
  const toString = findMethod(value, 'toString');
  if (toString && toString !== Object.prototype.toString) return String(toString.call(value));
  if (!isMapping(value)) return classNameOf(value);
  const entries = entriesOf(value).map(([key, item]) => new Entry(key, item));
  return `{${joined(entries, ', ', inner)}}`;
}

/** Spring's conversion to a string, which puts bare commas between a collection's items. */
export function toText(value: unknown, depth = 0): string {
  if (!isCollection(value)) return javaText(value, depth);
  checkLimit(depth, 'nesting', "the value's nesting");
  return joined(itemsOf(value), ',', (item) => toText(item, depth + 1));
}

export function toBoolean(value: unknown): boolean {
  const truth = typeof value === 'string' ? parseBoolean(value) : value;
  if (typeof truth === 'boolean') return truth;
  throw new Fault(`expected true or false, but got ${describe(value)}`);
}

export function toInt(value: unknown): number {
  const int = typeof value === 'string' ? parseInteger(value, 32) : value;
  if (isNumeric(int) && Math.abs(toDouble(int)) <= 2 ** 31) return toDouble(cast(int, 'long'));
  throw new Fault(`expected an int, but got ${describe(value)}`);
}

export function areEqual(left: unknown, right: unknown, depth = 0): boolean {
  noteWork(typeof left === 'string' ? 1 + left.length : 1);
  if (typeof left === 'number' && typeof right === 'number') return left === right;
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right) === 0;
  if (left instanceof JavaValue && right instanceof JavaValue) {
    return left.className === right.className && left.toString() === right.toString();
  }
  if (left instanceof JavaValue || right instanceof JavaValue) return plain(left) === plain(right);
  if (left === right || !isObject(left) || !isObject(right)) return left === right;
  checkLimit(depth, 'nesting', "the value's nesting");
  const same = (a: unknown, b: unknown): boolean => areEqual(a ?? null, b ?? null, depth + 1);
  const equals = findMethod(left, 'equals');
  if (equals) return equals.call(left, right) === true;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => same(item, right[index]));
  }
  if (left instanceof Set && right instanceof Set) {
    noteWork(left.size);
    return left.size === right.size && [...left].every((item) => right.has(item));
  }
  if (isMapping(left) && isMapping(right)) {
    const entries = entriesOf(left);
    if (entries.length !== entriesOf(right).length) return false;
    return entries.every(([key, item]) => hasKey(right, key) && same(item, valueAt(right, key)));
  }
  if (left instanceof URL && right instanceof URL) return left.href === right.href;
  return left instanceof Date && right instanceof Date && left.getTime() === right.getTime();
}

/** Null comes before everything. */
export function compare(left: unknown, right: unknown): number {
  if (left === null || right === null) return Number(right === null) - Number(left === null);
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right);
  if (typeof left === 'string' && typeof right === 'string') return compareText(left, right);
  if (typeof left === 'boolean' && typeof right === 'boolean') return Number(left) - Number(right);
  if (left instanceof Date && right instanceof Date) return left.getTime() - right.getTime();
  const isText = (value: unknown): boolean => typeof plain(value) === 'string';
  if (isText(left) && isText(right)) return compareText(String(left), String(right));
  const compareTo = isObject(right) && !isNumeric(right) && findMethod(left, 'compareTo');
  if (compareTo) return Number(compareTo.call(left, right));
  throw new Fault(`${describe(left)} can't be compared with ${describe(right)}`);
}

export function compareText(left: string, right: string): number {
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    if (left[index] !== right[index]) return left.charCodeAt(index) - right.charCodeAt(index);
  }
  return left.length - right.length;
}
