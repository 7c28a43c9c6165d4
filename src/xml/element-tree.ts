import type { XmlElement } from '../reader/element.js';
import { Entities, type Locate } from './entities.js';
import { MAX_ELEMENT_DEPTH, nestedTooDeeply } from './limits.js';
import { NEVER_CLOSED, type Outline, outlineOf, UNPARSED_SECTION } from './markup.js';
import { readProlog } from './prolog.js';
import { shared } from './shared-strings.js';
import { invalidDocument, type SourceText } from './source-text.js';
import { DOCUMENT_SCOPE, type Markup, readStartTag, type Scope } from './start-tag.js';

/** The element whose content is being read. */
interface Parent {
  readonly children: XmlElement[];
  readonly scope: Scope;
  readonly depth: number;
}

const NO_CHILDREN: readonly XmlElement[] = [];
const MARKUP_IN_TEXT = /[<&]/;
const CDATA_START = '<![CDATA[';

/** A file's markup or an entity's, and how far its outline has been read. */
interface Fragment extends Markup {
  readonly outline: Outline;
  next: number;
}

/** Throws the faults that it can place exactly. The tree is to be trusted only if the text is well-formed. */
export function buildElementTree(source: SourceText): XmlElement {
  const prolog = readProlog(source);
  const text = source.text.slice(prolog.end);
  const locate: Locate = (offset, length) => source.locate(prolog.end + offset, length);
  if (!text.startsWith('<')) {
    throw invalidDocument('expected the root element, <beans>, here', locate(0, 1), 'is this an XML file?');
  }
  const document: Parent = { children: [], scope: DOCUMENT_SCOPE, depth: 0 };
  readFragment({ text, locate, entities: new Entities(prolog.entities) }, document);
  return document.children[0]!;
}

/** Adds the elements to `parent`, and gives the text. */
function readFragment({ text, locate, entities }: Markup, parent: Parent): string {
  return readContent({ text, locate, entities, outline: outlineOf(text), next: 0 }, 0, text.length, parent);
}

function readContent(fragment: Fragment, from: number, to: number, parent: Parent): string {
  const { outline } = fragment;
  let text = '';
  let offset = from;
  while (fragment.next < outline.length && outline[fragment.next]! < to) {
    const start = outline[fragment.next++]!;
    const end = outline[fragment.next++]!;
    text += readText(fragment, offset, start, parent);
    parent.children.push(readElement(fragment, start, end, parent));
    offset = end === NEVER_CLOSED ? to : end;
  }
  return text + readText(fragment, offset, to, parent);
}

function readElement(fragment: Fragment, start: number, end: number, parent: Parent): XmlElement {
  const tag = readStartTag(fragment, start, parent.scope);
  const { namespace, name, attributes, location, scope } = tag;
  if (parent.depth >= MAX_ELEMENT_DEPTH) throw nestedTooDeeply(location);
  if (tag.end === end) return { namespace, name, attributes, children: NO_CHILDREN, text: '', location };
  const children: XmlElement[] = [];
  const endTag = end === NEVER_CLOSED ? fragment.text.length : fragment.text.lastIndexOf('<', end - 1);
  const text = readContent(fragment, tag.end, endTag, { children, scope, depth: parent.depth + 1 });
  if (children.length === 0) return { namespace, name, attributes, children: NO_CHILDREN, text, location };
  // The copy has no spare room.
  return { namespace, name, attributes, children: children.slice(), text: shared(text), location };
}

/** What stands between two tags, without comments and processing instructions. */
function readText(markup: Markup, start: number, end: number, parent: Parent): string {
  if (start >= end) return '';
  const raw = markup.text.slice(start, end);
  if (!MARKUP_IN_TEXT.test(raw)) return raw;
  let text = '';
  let offset = 0;
  for (const { 0: section, index } of raw.matchAll(UNPARSED_SECTION)) {
    text += expandEntities(raw.slice(offset, index), start + offset, markup, parent);
    if (section.startsWith(CDATA_START)) text += section.slice(CDATA_START.length, -']]>'.length);
    offset = index + section.length;
  }
  return text + expandEntities(raw.slice(offset), start + offset, markup, parent);
}

/** An entity may stand for elements as well as text. */
function expandEntities(raw: string, start: number, markup: Markup, parent: Parent): string {
  if (!raw.includes('&')) return raw;
  const { entities } = markup;
  const locateInText: Locate = (offset, length) => markup.locate(start + offset, length);
  return entities.expand(raw, locateInText, (text, locate) =>
    readFragment({ text, locate, entities }, parent),
  );
}
