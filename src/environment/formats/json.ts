// JSON.parse tells no places, reorders keys that look like numbers, rounds long numbers and lets a repeated key pass.
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { TextCursor } from './text-cursor.js';
import { DEEPEST, type YamlMap, type YamlNode } from './yaml.js';

const SPACE = /\s*/y;
const LITERAL = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?)(?![\w.])/y;

/** Gives the tree that YAML would, with each number as it is written. */
export function parseJson(text: string, file: string): YamlMap {
  const cursor = new TextCursor(text, file);
  cursor.take(SPACE);
  if (cursor.isAtEnd) throw fault('the file is empty', cursor.location);
  const root = readValue(cursor, cursor.location, 0);
  if (root.kind !== 'map') throw fault('properties must stand in an object', root.location);
  cursor.take(SPACE);
  if (!cursor.isAtEnd) throw fault('nothing may follow the object', cursor.location);
  return root.entries;
}

function readValue(cursor: TextCursor, location: SourceLocation, depth: number): YamlNode {
  if (depth > DEEPEST)
    throw new BeansError('limit-exceeded', `the JSON is nested more than ${DEEPEST} deep`, { location });
  if (cursor.take(/\{/y)) return { kind: 'map', entries: readEntries(cursor, depth + 1), location };
  if (cursor.take(/\[/y)) {
    const items: YamlNode[] = [];
    readUntil(/\]/y, cursor, () => items.push(readValue(cursor, cursor.location, depth + 1)));
    return { kind: 'list', items, location };
  }
  const literal = cursor.take(LITERAL);
  if (literal === 'null') return { kind: 'scalar', value: null, text: '', location };
  const text = literal ?? readString(cursor, 'a value');
  return { kind: 'scalar', value: text, text, location };
}

function readEntries(cursor: TextCursor, depth: number): YamlMap {
  const entries = new Map<string, YamlNode>();
  readUntil(/\}/y, cursor, () => {
    const start = cursor.location;
    const key = readString(cursor, 'a key in double quotes');
    const location = { ...start, length: cursor.location.column - start.column };
    if (entries.has(key)) throw fault(`the key "${key}" is given twice`, location);
    if (!cursor.take(/\s*:\s*/y)) throw fault('expected ":"', cursor.location);
    entries.set(key, readValue(cursor, location, depth));
  });
  return entries;
}

function readUntil(closing: RegExp, cursor: TextCursor, readItem: () => void): void {
  cursor.take(SPACE);
  if (cursor.take(closing)) return;
  do {
    readItem();
    cursor.take(SPACE);
  } while (cursor.take(/,\s*/y));
  if (!cursor.take(closing)) throw fault(`expected "," or "${closing.source.at(-1)}"`, cursor.location);
}

function readString(cursor: TextCursor, expected: string): string {
  const { location } = cursor;
  const quoted = cursor.takeDoubleQuoted();
  if (quoted === undefined || quoted.includes('\n')) {
    if (quoted || cursor.take(/"/y)) throw fault('this string is never closed', location);
    if (cursor.take(/NaN|-?Infinity/y))
      throw fault('JSON has no NaN or Infinity: put it in quotes', location);
    if (cursor.take(/\/[/*]/y)) throw fault('JSON has no comments', location);
    throw fault(
      cursor.take(/[\]}]/y) ? `expected ${expected} before the bracket` : `expected ${expected}`,
      location,
    );
  }
  try {
    return JSON.parse(quoted) as string;
  } catch {
    throw fault('this string holds a control character or an unknown escape', location);
  }
}

function fault(problem: string, location: SourceLocation): BeansError {
  return new BeansError('invalid-document', `the JSON can't be read: ${problem}`, { location });
}
