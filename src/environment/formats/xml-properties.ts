// Java's XML format for properties. Compiled contexts read it too, and they have no XML parser.
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { decodeXml } from '../../resources/decode.js';
import { MAX_TEXT_BYTES, type Resource } from '../../resources/resource.js';
import type { PropertyEntry } from '../property-source.js';
import { TextCursor } from './text-cursor.js';

const IGNORED = /\s+|<!--.*?-->|<\?.*?\?>/sy;
const DOCTYPE = /<!DOCTYPE\s[^>[]*>/y;
const ROOT = /<properties(?:\s[^<>/]*)?(\/?)>/y;
const CHILD = /<(?:comment|entry\s+key\s*=\s*(?:"([^"<]*)"|'([^'<]*)'))\s*(\/?)>/y;
const CONTENT = /([^<]+)|<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>/sy;
const END_TAGS = { properties: /<\/properties\s*>/y, entry: /<\/entry\s*>/y, comment: /<\/comment\s*>/y };
const REFERENCE = /&(?:(#\d+|#x[\da-fA-F]+|\w+);)?/g;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** Reads a file as `java.util.Properties.loadFromXML` does. The file itself states its encoding. */
export function readXmlProperties(resource: Resource): Map<string, PropertyEntry> {
  const cursor = new TextCursor(decodeXml(resource.readBytes(MAX_TEXT_BYTES), resource.path), resource.path);
  const entries = new Map<string, PropertyEntry>();
  skipIgnored(cursor);
  cursor.take(DOCTYPE);
  skipIgnored(cursor);
  const [, isEmpty] = expect(cursor, ROOT, '<properties>');
  skipIgnored(cursor);
  if (!isEmpty) {
    while (!cursor.take(END_TAGS.properties)) {
      readChild(cursor, entries);
      skipIgnored(cursor);
    }
    skipIgnored(cursor);
  }
  if (!cursor.isAtEnd) throw fault('expected the end of the file', cursor.location);
  return entries;
}

function readChild(cursor: TextCursor, entries: Map<string, PropertyEntry>): void {
  const location = { ...cursor.location, length: '<entry'.length };
  const [, doubleQuoted, singleQuoted, isEmpty] = expect(cursor, CHILD, '<entry key="..."> or </properties>');
  const key = doubleQuoted ?? singleQuoted;
  const value = isEmpty ? '' : readContent(cursor, key === undefined ? 'comment' : 'entry');
  if (key !== undefined) entries.set(expand(key.replace(/[\t\n]/g, ' '), location), { value, location });
}

function readContent(cursor: TextCursor, element: 'comment' | 'entry'): string {
  let value = '';
  while (!cursor.take(END_TAGS[element])) {
    const { location } = cursor;
    const [, text = '', cdata = ''] = expect(cursor, CONTENT, `text or </${element}>`);
    value += expand(text, location) + cdata;
  }
  return value;
}

function skipIgnored(cursor: TextCursor): void {
  while (cursor.take(IGNORED));
}

function expect(cursor: TextCursor, token: RegExp, what: string): RegExpExecArray {
  const match = cursor.match(token);
  if (!match) throw fault(`expected ${what}`, cursor.location);
  return match;
}

/** The error quotes nothing, as the text may be a password. */
function expand(text: string, location: SourceLocation): string {
  return text.replace(REFERENCE, (_, name: string = '') => {
    const codePoint = name.startsWith('#') ? Number(`0${name.slice(1)}`) : Infinity;
    const character = codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : ENTITIES.get(name);
    if (character === undefined) throw fault('an "&" in this text must be written as "&amp;"', location);
    return character;
  });
}

function fault(problem: string, location: SourceLocation): BeansError {
  return new BeansError('invalid-document', `the XML properties can't be read: ${problem}`, { location });
}
