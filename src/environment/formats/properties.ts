import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { PropertyEntry } from '../property-source.js';

/** An entry's text with its continuation lines joined, and where it begins. */
interface LogicalLine {
  text: string;
  line: number;
  column: number;
}

const LINE_END = /\r\n?|\n/g;
const INDENT = /^[ \t\f]*/;
const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;
const KEY_ENDS = '=: \t\f';
const ESCAPES = new Map([
  ['t', '\t'],
  ['n', '\n'],
  ['r', '\r'],
  ['f', '\f'],
]);

/** Reads text as `java.util.Properties.load` does. Given a `file`, each entry has the location of its key. */
export function parseProperties(text: string, file?: string): Map<string, PropertyEntry> {
  const entries = new Map<string, PropertyEntry>();
  for (const { text: entry, line, column } of logicalLines(text)) {
    const length = keyLength(entry);
    const location = file === undefined ? undefined : { file, line, column, length };
    const key = unescape(entry.slice(0, length), location);
    const value = unescape(entry.slice(length).replace(SEPARATOR, ''), location);
    entries.set(key, { value, location });
  }
  return entries;
}

export function propertiesFromText(text: string): Record<string, string> {
  return toRecord(parseProperties(text));
}

export function toRecord(entries: ReadonlyMap<string, PropertyEntry>): Record<string, string> {
  // fromEntries defines its keys, so __proto__ is one like any other.
  return Object.fromEntries([...entries].map(([key, { value }]) => [key, value]));
}

function* logicalLines(text: string): Generator<LogicalLine> {
  let open: LogicalLine | undefined;
  let line = 0;
  // Java takes a lone backslash for an empty key if no more than one character follows it.
  for (const physical of physicalLines(text.replace(/(?<!\r)\n$|\r$/, ''))) {
    line++;
    const content = physical.replace(INDENT, '');
    // After a line that holds only a backslash, Java is still at the start of an entry.
    if (!open?.text) {
      open = undefined;
      if (content === '' || content.startsWith('#') || content.startsWith('!')) continue;
    }
    open ??= { text: '', line, column: physical.length - content.length + 1 };
    if (isContinued(content)) {
      open.text += content.slice(0, -1);
    } else {
      yield { ...open, text: open.text + content };
      open = undefined;
    }
  }
  if (open) yield open;
}

function* physicalLines(text: string): Generator<string> {
  let start = 0;
  for (const { 0: lineEnd, index } of text.matchAll(LINE_END)) {
    yield text.slice(start, index);
    start = index + lineEnd.length;
  }
  yield text.slice(start);
}

/** Whether the line ends in an odd number of backslashes. */
function isContinued(line: string): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function keyLength(entry: string): number {
  let length = 0;
  while (length < entry.length && !KEY_ENDS.includes(entry.charAt(length))) {
    length += entry[length] === '\\' ? 2 : 1;
  }
  return length;
}

function unescape(text: string, location: SourceLocation | undefined): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escaped: string) => {
    if (escaped.length > 1) return String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    if (escaped !== 'u') return ESCAPES.get(escaped) ?? escaped;
    const summary = 'in properties, \\u must be followed by four hexadecimal digits';
    throw new BeansError('invalid-document', summary, { location, hint: 'write a backslash as \\\\' });
  });
}
