import { trimAsJava } from '../../classes/literals.js';
import { encode } from './charsets.js';
import { checkIndex, listOf } from '../collections.js';
import { Fault } from '../fault.js';
import { format } from './format.js';
import { checkLimit } from '../limits.js';
import { methodTable } from './method-table.js';
import { cast, isNumeric } from '../numbers.js';
import { matches, replace, split } from '../patterns.js';
import { checkedText, compareText, toInt, toText } from '../values.js';

/** Of `java.lang.String`. A `char` is a string of one character. */
export const STRING_METHODS = methodTable<string>({
  'length()': (text) => text.length,
  'isEmpty()': (text) => text === '',
  'isBlank()': (text) => text.trim() === '',
  'charAt(int)': (text, index: number) => text[checkIndex(index, text)],
  'codePointAt(int)': (text, index: number) => text.codePointAt(checkIndex(index, text)),
  'substring(int, int?)': slice,
  'subSequence(int, int)': slice,
  'indexOf(any, int?)': (text, part: unknown, from?: number) => text.indexOf(sought(part), from),
  'lastIndexOf(any, int?)': (text, part: unknown, from: number = text.length) =>
    from < 0 ? -1 : text.lastIndexOf(sought(part), from),
  'contains(string)': (text, part: string) => text.includes(part),
  'startsWith(string, int?)': (text, part: string, from: number = 0) =>
    from >= 0 && text.startsWith(part, from),
  'endsWith(string)': (text, part: string) => text.endsWith(part),
  'contentEquals(string)': (text, other: string) => text === other,
  'equalsIgnoreCase(any)': (text, other: unknown) => other !== null && folded(text) === folded(toText(other)),
  'compareTo(string)': compareText,
  'compareToIgnoreCase(string)': (text, other: string) => compareText(folded(text), folded(other)),
  'toUpperCase(any?)': (text, locale: unknown) => text.toLocaleUpperCase(languageOf(locale)),
  'toLowerCase(any?)': (text, locale: unknown) => text.toLocaleLowerCase(languageOf(locale)),
  'trim()': trimAsJava,
  'strip()': (text) => text.trim(),
  'stripLeading()': (text) => text.trimStart(),
  'stripTrailing()': (text) => text.trimEnd(),
  'concat(string)': (text, other: string) => checkedText(text + other),
  'repeat(int)': repeat,
  'replace(string, string)'(text, part: string, replacement: string) {
    const count = text.split(part).length - 1;
    checkLimit(count * (replacement.length - part.length), 'textLength', "the text's length");
    return text.replaceAll(part, () => replacement);
  },
  'replaceAll(string, string)': (text, pattern: string, by: string) => replace(text, pattern, by, true),
  'replaceFirst(string, string)': (text, pattern: string, by: string) => replace(text, pattern, by, false),
  'matches(string)': matches,
  'split(string, int?)': (text, pattern: string, limit?: number) => listOf(split(text, pattern, limit)),
  'toCharArray()': (text) => listOf(text.split('')),
  'getBytes(string?)': encode,
  'formatted(any...)': (text, ...args: unknown[]) => format(text, ...args),
  'codePointCount(int, int)': (text, begin: number, end: number) => [...slice(text, begin, end)].length,
  'intern()': (text) => text,
  'hashCode()'(text) {
    const hash = text.split('').reduce((sum, each) => (Math.imul(sum, 31) + each.charCodeAt(0)) | 0, 0);
    return cast(hash, 'int');
  },
});

export function repeat(text: string, count: number): string {
  if (count < 0) throw new Fault(`text can't be repeated ${count} times`);
  checkLimit(text.length * count, 'textLength', "the text's length");
  return text.repeat(count);
}

export function checkRange(begin: number, end: number, length: number): void {
  if (begin >= 0 && begin <= end && end <= length) return;
  throw new Fault(`there is no range from ${begin} to ${end}, as the length is ${length}`);
}

function slice(text: string, begin: number, end: number = text.length): string {
  checkRange(begin, end, text.length);
  return text.slice(begin, end);
}

function sought(part: unknown): string {
  return isNumeric(part) ? String.fromCharCode(toInt(part)) : toText(part);
}

function folded(text: string): string {
  return text.toUpperCase().toLowerCase();
}

function languageOf(locale: unknown): string {
  return /^[a-z]{2,3}(?![a-z])/i.exec(toText(locale ?? ''))?.[0] ?? 'en';
}
