// An expression that a property holds can call the JDK's stand-ins, so the texts that they build have a bound.
import { entriesIn } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';

const LONGEST_TEXT = 4_000_000;
const LONGEST_PATTERN = 1000;
const DEEPEST = 100;

export function checkLength(length: number, longest = LONGEST_TEXT, what = 'the text'): void {
  if (length > longest)
    throw new BeansError('limit-exceeded', `${what} is longer than ${longest} characters`);
}

export function checkPattern(pattern: string): void {
  checkLength(pattern.length, LONGEST_PATTERN, 'the pattern');
}

export function checkDepth(depth: number, what: string): void {
  if (depth > DEEPEST) throw new BeansError('limit-exceeded', `${what} is nested more than ${DEEPEST} deep`);
}

export function joinTexts<T>(items: Iterable<T>, delimiter: string, textOf: (item: T) => string): string {
  const texts: string[] = [];
  let length = -delimiter.length;
  for (const item of items) {
    const text = textOf(item);
    length += delimiter.length + text.length;
    checkLength(length);
    texts.push(text);
  }
  return texts.join(delimiter);
}

/** As Java's `String.valueOf`. */
export function toJavaString(value: unknown): string {
  return textAt(0, value);
}

function textAt(depth: number, value: unknown): string {
  checkDepth(depth, 'the value');
  const inner = (item: unknown): string => textAt(depth + 1, item);
  if (Array.isArray(value) || value instanceof Set) return `[${joinTexts(value, ', ', inner)}]`;
  const entries = entriesIn(value);
  if (!entries) return String(value ?? null);
  return `{${joinTexts(entries, ', ', (entry) => joinTexts(entry, '=', inner))}}`;
}
