import type { ErrorDetail, XmlDocument } from 'libxml2-wasm';
import type { BeansError } from '../diagnostics/beans-error.js';
import { expandsTooFar, nestedTooDeeply } from './limits.js';
import { invalidDocument, type SourceText } from './source-text.js';

export type Libxml = typeof import('libxml2-wasm');

const ERROR_LEVEL = 2;

/** Spring takes any text as a namespace name. */
const NOT_A_URI = /is not a valid URI/;

/** Building the tree finds this too, and knows where. */
const ENTITY_LOOP = /^Detected an entity reference loop/;

/** libxml2's messages for the commonest slips, and what we say instead. */
const REWORDINGS: readonly [RegExp, string, string?][] = [
  [/^Premature end of data in tag (\S+) line (\d+)/, 'the file ends before <$1>, from line $2, is closed'],
  [/^Extra content at the end/, 'there is more content after the root element'],
  [/^AttValue: " or ' expected/, 'an attribute value must stand in straight quotes'],
  [/^Specification mandates value for attribute (\S+)/, 'the attribute "$1" has no value'],
  [
    /^(attributes construct error|error parsing attribute name)/,
    'this tag is malformed',
    'look for a missing space, quote or ">"',
  ],
  [/^Double hyphen within comment/, '"--" is not allowed inside a comment'],
  [/^Comment not terminated/, 'a comment is never closed', 'end it with "-->"'],
  [/^CData section not finished/, 'a CDATA section is never closed', 'end it with "]]>"'],
  [/^StartTag: invalid element name/, '"<" must begin a tag', 'write "&lt;" for the character itself'],
  [
    /^(?:PCDATA invalid Char value|xmlParseCharRef: invalid xmlChar value) (\d+)/,
    'the character with code $1 is not allowed in XML',
  ],
];

/** The caller disposes of the document. */
export function parseWithLibxml({ XmlDocument, ParseOption }: Libxml, text: string): XmlDocument {
  const option =
    ParseOption.XML_PARSE_NOENT |
    ParseOption.XML_PARSE_NO_XXE |
    ParseOption.XML_PARSE_NONET |
    ParseOption.XML_PARSE_BIG_LINES |
    ParseOption.XML_PARSE_COMPACT |
    ParseOption.XML_PARSE_IGNORE_ENC |
    // Our own limits apply instead.
    ParseOption.XML_PARSE_HUGE;
  return XmlDocument.fromBuffer(Buffer.from(text), { option, url: 'document' });
}

/** Gives neither a document nor a fault where libxml2's objection isn't one to pass on. */
export function checkWellFormed(
  libxml: Libxml,
  source: SourceText,
): { parsed?: XmlDocument; fault?: BeansError } {
  try {
    return { parsed: parseWithLibxml(libxml, source.text) };
  } catch (error) {
    if (!(error instanceof libxml.XmlParseError) || error.details.length === 0) throw error;
    // What follows the first error is mostly its echo.
    const first = error.details.find(
      ({ level, message }) => level >= ERROR_LEVEL && !NOT_A_URI.test(message),
    );
    return first && !ENTITY_LOOP.test(first.message) ? { fault: describe(first, source) } : {};
  }
}

function describe({ message, file, line, col }: ErrorDetail, source: SourceText): BeansError {
  // Inside nested entities libxml2 names no file, and counts from the start of the innermost.
  const offset = file === undefined ? source.text.search(/<!ENTITY|$/) : source.offsetOfCodePoint(line, col);
  const location = source.locate(offset, 1);
  if (message.startsWith('Excessive depth')) return nestedTooDeeply(location);
  if (message.startsWith('Maximum entity')) return expandsTooFar(location);

  const [, open, openLine] = /^Opening and ending tag mismatch: (\S+) line (\d+) and/.exec(message) ?? [];
  if (open !== undefined) return mismatchedTag(open, Number(openLine), offset, source);
  for (const [pattern, summary, hint] of REWORDINGS) {
    const matched = pattern.exec(message)?.[0];
    if (matched) return invalidDocument(matched.replace(pattern, summary), location, hint);
  }
  // Some messages begin with the name of a C function.
  const complaint = message.split('\n')[0]!.replace(/^(xml)?Parse\w+ ?: /, '');
  return invalidDocument(`the XML is malformed: ${complaint}`, location);
}

const TAG_NAME = /<\/?([^\s/<>]*)/g;

/** libxml2 leaves the prefixes out of its message, so the names are taken from the text. */
function mismatchedTag(localName: string, openLine: number, offset: number, source: SourceText): BeansError {
  const { text } = source;
  const start = text.lastIndexOf('</', offset - 1);
  const namesIn = (part: string) => Array.from(part.matchAll(TAG_NAME), ([, name]) => name!);
  const [closing = ''] = namesIn(text.slice(start, offset + 1));
  const candidates = namesIn(text.slice(source.offsetOf(openLine, 1), source.offsetOf(openLine, Infinity)));
  const open = candidates.find((name) => `:${name}`.endsWith(`:${localName}`)) ?? localName;
  const summary = `found </${closing}>, but <${open}> from line ${openLine} is not closed`;
  const endTag = start < 0 ? source.locate(offset, 1) : source.locate(start, closing.length + 3);
  return invalidDocument(summary, endTag, `close it with </${open}>, or end its tag with "/>"`);
}
