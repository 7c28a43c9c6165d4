// Java's XML format for properties. Compiled contexts read it too, and they have no XML parser.
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { decodeXml } from '../../resources/decode.js';
import { MAX_TEXT_BYTES, type Resource } from '../../resources/resource.js';
import type { PropertyEntry } from '../property-source.js';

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
  const text = decodeXml(resource.readBytes(MAX_TEXT_BYTES), resource.path);
  return new Reader(text.replace(/\r\n?/g, '\n'), resource.path).read();
}

class Reader {
  #offset = 0;
  #line = 1;
  #lineStart = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  read(): Map<string, PropertyEntry> {
    const entries = new Map<string, PropertyEntry>();
    this.#skipIgnored();
    this.#take(DOCTYPE);
    this.#skipIgnored();
    const [, isEmpty] = this.#expect(ROOT, '<properties>');
    this.#skipIgnored();
    if (!isEmpty) {
      while (!this.#take(END_TAGS.properties)) {
        this.#readChild(entries);
        this.#skipIgnored();
      }
      this.#skipIgnored();
    }
    if (this.#offset < this.text.length) throw fault('expected the end of the file', this.#here());
    return entries;
  }

  #readChild(entries: Map<string, PropertyEntry>): void {
    const location = { ...this.#here(), length: '<entry'.length };
    const [, doubleQuoted, singleQuoted, isEmpty] = this.#expect(CHILD, '<entry key="..."> or </properties>');
    const key = doubleQuoted ?? singleQuoted;
    const value = isEmpty ? '' : this.#readContent(key === undefined ? 'comment' : 'entry');
    if (key !== undefined) entries.set(expand(key.replace(/[\t\n]/g, ' '), location), { value, location });
  }

  #readContent(element: 'comment' | 'entry'): string {
    let value = '';
    while (!this.#take(END_TAGS[element])) {
      const location = this.#here();
      const [, text = '', cdata = ''] = this.#expect(CONTENT, `text or </${element}>`);
      value += expand(text, location) + cdata;
    }
    return value;
  }

  #skipIgnored(): void {
    while (this.#take(IGNORED));
  }

  #expect(token: RegExp, what: string): RegExpExecArray {
    const match = this.#take(token);
    if (!match) throw fault(`expected ${what}`, this.#here());
    return match;
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#offset;
    const match = token.exec(this.text);
    if (!match) return null;
    for (const { index } of match[0].matchAll(/\n/g)) {
      this.#line++;
      this.#lineStart = this.#offset + index + 1;
    }
    this.#offset = token.lastIndex;
    return match;
  }

  #here(): SourceLocation {
    return { file: this.file, line: this.#line, column: this.#offset - this.#lineStart + 1, length: 1 };
  }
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
