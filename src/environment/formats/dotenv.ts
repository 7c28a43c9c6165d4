import { BeansError } from '../../diagnostics/beans-error.js';
import type { PropertyEntry } from '../property-source.js';
import { TextCursor } from './text-cursor.js';

const BLANKS_OR_COMMENT = /\s+|#[^\n]*/y;
const EXPORT = /export[^\S\n]+(?=[^\s=])/y;
const NAME = /[\p{L}\p{N}_.[\]-]+/uy;
const EQUALS = /[^\S\n]*=/y;
const QUOTE_AHEAD = /[^\S\n]*(?=["'`])/y;
const QUOTED_AS_IS = /'[^']*'|`[^`]*`/y;
const REST_OF_LINE = /[^\n]*/y;
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' }));

/** Reads lines of `NAME=value`. Of two with one name, the later counts, as in a shell. */
export function parseDotenv(text: string, file: string): Map<string, PropertyEntry> {
  const entries = new Map<string, PropertyEntry>();
  const cursor = new TextCursor(text, file);
  while (!cursor.isAtEnd) {
    if (cursor.take(BLANKS_OR_COMMENT)) continue;
    cursor.take(EXPORT);
    const start = cursor.location;
    const name = cursor.take(NAME);
    if (name === undefined || !cursor.take(EQUALS)) throw fault('a line must be NAME=value', cursor);
    entries.set(name, { value: readValue(cursor), location: { ...start, length: name.length } });
  }
  return entries;
}

function readValue(cursor: TextCursor): string {
  if (cursor.take(QUOTE_AHEAD) === undefined) return restOfLine(cursor);
  const quoted = cursor.takeDoubleQuoted() ?? cursor.take(QUOTED_AS_IS);
  if (quoted === undefined) throw fault('this quote is never closed', cursor);
  const { location } = cursor;
  if (restOfLine(cursor) !== '') throw fault('only a comment may follow the closing quote', { location });
  const content = quoted.slice(1, -1);
  // Single quotes keep a placeholder as text, as they keep a variable in a shell.
  if (quoted.startsWith("'")) return content.replaceAll('${', '\\${');
  if (quoted.startsWith('`')) return content;
  return content.replace(/\\([^])/g, (escape, letter: string) => ESCAPES.get(letter) ?? escape);
}

/** A `#` begins a comment only after a space, since a password or a URL may hold one. */
function restOfLine(cursor: TextCursor): string {
  return cursor.take(REST_OF_LINE)!.replace(/\s#.*/s, '').trim();
}

function fault(problem: string, { location }: Pick<TextCursor, 'location'>): BeansError {
  return new BeansError('invalid-document', `the .env file can't be read: ${problem}`, { location });
}
