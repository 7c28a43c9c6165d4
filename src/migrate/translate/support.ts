// What Java's operators do and JavaScript's don't, as functions of the new project.
import type { Support } from '../classes/ts-type.js';
import { SUPPORT_PATH } from '../classes/write/module-names.js';
import { support } from './library/entries.js';
import {
  ArithmeticException,
  ArrayIndexOutOfBoundsException,
  ClassCastException,
  ConcurrentModificationException,
  NegativeArraySizeException,
} from './library/exceptions.js';

export const NON_NULL = support`
/** Java throws where it unboxes a null, or switches on one. */
export function nonNull<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new TypeError('The value is null');
  return value;
}`;

export const DOUBLE_TEXT = support`
/** A double as Java writes it: 1.0, 1.0E7. */
export function textOfDouble(value: number | null): string {
  if (value === null || !Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  const [digits = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  return \`\${digits}\${digits.includes('.') ? '' : '.0'}\${exponent ? \`E\${Number(exponent)}\` : ''}\`;
}`;

export const TO_INT = support`
/** Java's cast of a double to an int. */
export function toInt(value: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;
}`;

export const TO_LONG = support`
/** Java's cast of a double to a long. */
export function toLong(value: number): number {
  return Math.max(-(2 ** 63), Math.min(2 ** 63, Math.trunc(value))) || 0;
}`;

export const DIVIDE = support`
/** Java's division of whole numbers. */
export function quotient(dividend: number, divisor: number): number {
  if (divisor === 0) throw new ${ArithmeticException}('/ by zero');
  return Math.trunc(dividend / divisor) || 0;
}`;

export const REMAINDER = support`
/** Java's remainder of whole numbers. */
export function remainderOf(dividend: number, divisor: number): number {
  if (divisor === 0) throw new ${ArithmeticException}('/ by zero');
  return dividend % divisor || 0;
}`;

export const ARRAY_GET = support`
/** Java throws for an index outside the array. */
export function arrayGet<T>(array: readonly T[], index: number): T {
  if (index >= 0 && index < array.length) return array[index] as T;
  throw new ${ArrayIndexOutOfBoundsException}(\`Index \${index} out of bounds for length \${array.length}\`);
}`;

export const ARRAY_SET = support`
/** Java's arrays don't grow. */
export function arraySet<T>(array: T[], index: number, value: T): T {
  ${ARRAY_GET}(array, index);
  return (array[index] = value);
}`;

export const NEW_ARRAY = support`
export function filledArray<T>(length: number, value: T): T[] {
  if (length < 0) throw new ${NegativeArraySizeException}(String(length));
  return new Array<T>(length).fill(value);
}`;

export const CAST = support`
/** Java's cast to a class, which lets a null through. */
export function castTo<T>(type: abstract new (...args: never[]) => T, value: unknown): T {
  if (value === null || value === undefined || value instanceof type) return value as T;
  throw new ${ClassCastException}(\`The value cannot be cast to \${type.name}\`);
}`;

export const CAST_VALUE = support`
/** Java's cast to a string or a boxed type, which lets a null through. */
export function castValue<T>(type: 'string' | 'number' | 'boolean', value: unknown): T {
  if (value === null || value === undefined || typeof value === type) return value as T;
  throw new ${ClassCastException}(\`The value cannot be cast to a \${type}\`);
}`;

export const FAIL_FAST = support`
/** Java throws if a collection grows or shrinks while a loop goes through it. */
export function* failFast<T>(collection: readonly T[] | Set<T>): Generator<T> {
  const sizeNow = (): number => ('size' in collection ? collection.size : collection.length);
  const size = sizeNow();
  let count = 0;
  for (const item of collection) {
    yield item;
    if (++count === ('size' in collection ? size : sizeNow())) return;
    if (sizeNow() !== size) throw new ${ConcurrentModificationException}();
  }
}`;

/** Each declaration comes after those that it needs. */
export function supportFile(used: Iterable<Support>): { path: string; content: string } {
  const ordered = new Set<Support>();
  function add(declaration: Support): void {
    declaration.needs?.forEach(add);
    ordered.add(declaration);
  }
  [...used].sort((a, b) => (a.name < b.name ? -1 : 1)).forEach(add);
  const all = [...ordered];
  const head = [
    '// What the translated methods need of Java, where JavaScript behaves in another way.',
    ...new Set(all.flatMap(({ imports = [] }) => imports)),
  ];
  return {
    path: SUPPORT_PATH,
    content: `${[head.join('\n'), ...all.map(({ code }) => code)].join('\n\n')}\n`,
  };
}
