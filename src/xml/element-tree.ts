import type { SourceLocation } from '../diagnostics/source-location.js';
import { BEANS_NAMESPACE, type XmlAttribute, type XmlElement } from '../reader/element.js';
import { Entities, type Locate, readProlog } from './entities.js';
import { MAX_ELEMENT_DEPTH, nestedTooDeeply } from './limits.js';
import { NEVER_CLOSED, type Outline, outlineOf, UNPARSED_SECTION } from './outline.js';
import { invalidDocument, type SourceText } from './source-text.js';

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
export function buildElementTree(source: SourceText, findOutline = outlineOf): XmlElement {
  const prolog = readProlog(source);
  const text = source.text.slice(prolog.end);
  const locate: Locate = (offset, length) => source.locate(prolog.end + offset, length);
  if (!text.startsWith('<')) {
    throw invalidDocument('expected the root element, <beans>, here', locate(0, 1), 'is this an XML file?');
  }
  const document: Parent = { children: [], scope: DOCUMENT_SCOPE, depth: 0 };
  readFragment({ text, locate, entities: new Entities(prolog.entities) }, document, findOutline(text));
  return document.children[0]!;
}

/** Adds the elements to `parent`, and gives the text. */
function readFragment({ text, locate, entities }: Markup, parent: Parent, outline = outlineOf(text)): string {
  return readContent({ text, locate, entities, outline, next: 0 }, 0, text.length, parent);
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

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

/** The namespaces that an element declares, by prefix, and those around it. The default has the empty prefix. */
interface Scope {
  readonly declared: ReadonlyMap<string, string>;
  readonly outer?: Scope;
}

const DOCUMENT_SCOPE: Scope = { declared: new Map(Object.entries({ '': '', xml: XML_NAMESPACE })) };

/** A file's text, or an entity's. */
interface Markup {
  readonly text: string;
  readonly locate: Locate;
  readonly entities: Entities;
}

interface StartTag {
  readonly namespace: string;
  readonly name: string;
  readonly attributes: XmlAttribute[];
  readonly location: SourceLocation;
  readonly scope: Scope;
  /** The offset after the closing `>`. */
  readonly end: number;
}

const TAG_NAME = /<[^ \t\n/>]*/y;
/** The first kind of value, which nearly all are of, needs no further work. */
const ATTRIBUTE = /([ \t\n]+)([^ \t\n=/<>]+)[ \t\n]*=[ \t\n]*(?:"([^"&<\t\n\r]*)"|"([^"]*)"|'([^']*)')/y;
/** For a tag's few attributes, a search is quicker than making a set. */
const MOST_SEARCHED_IN_TURN = 16;
const USUAL_PREFIXES = new Set([
  'p',
  'c',
  'beans',
  'context',
  'util',
  'aop',
  'task',
  'tx',
  'jdbc',
  'cache',
  'mvc',
  'jee',
]);

function readStartTag(markup: Markup, start: number, outer: Scope): StartTag {
  const { text } = markup;
  TAG_NAME.lastIndex = start;
  const nameEnd = TAG_NAME.test(text) ? TAG_NAME.lastIndex : start + 1;
  const location = markup.locate(start, nameEnd - start);
  const written: XmlAttribute[] = [];
  const end = readAttributes(markup, nameEnd, written);
  // Below the root, hardly any tag declares a namespace or has a prefixed attribute.
  const isPlain = written.every(isPlainAttribute);
  const scope = isPlain ? outer : scopeWith(written, outer);
  const { namespace, name } = resolveName(text.slice(start + 1, nameEnd), scope, location);
  // An array that was pushed to keeps room for 16 more, and its copy doesn't.
  const attributes = isPlain
    ? written.slice()
    : written.filter((each) => !isDeclaration(each)).map((each) => resolveAttribute(each, scope));
  return { namespace: namespace || BEANS_NAMESPACE, name, attributes, location, scope, end };
}

/** Adds them with their prefixes, and gives the offset after the tag. */
function readAttributes(markup: Markup, from: number, attributes: XmlAttribute[]): number {
  const { text, locate } = markup;
  let names: Set<string> | undefined;
  let end = from;
  for (;;) {
    ATTRIBUTE.lastIndex = end;
    const match = text[end] === '>' || text[end] === '/' ? null : ATTRIBUTE.exec(text);
    if (!match) return text.indexOf('>', end) + 1;
    const name = shared(match[2]!);
    const start = end + match[1]!.length;
    end = ATTRIBUTE.lastIndex;
    const location = locate(start, end - start);
    if (attributes.length === MOST_SEARCHED_IN_TURN) names = new Set(attributes.map((each) => each.name));
    const isRepeated = names ? names.has(name) : isAmong(attributes, name);
    if (isRepeated) throw invalidDocument(`the attribute "${name}" is given twice`, location);
    names?.add(name);
    const value = match[3] ?? normalise(match[4] ?? match[5]!, end - 1, markup);
    attributes.push({ namespace: '', name, value, location });
  }
}

function isAmong(attributes: readonly XmlAttribute[], name: string): boolean {
  return attributes.some((each) => each.name === name);
}

function normalise(raw: string, end: number, { locate, entities }: Markup): string {
  const start = end - raw.length;
  return entities.attributeValue(raw, (offset, length) => locate(start + offset, length));
}

function isPlainAttribute({ name }: XmlAttribute): boolean {
  return name !== 'xmlns' && !name.includes(':');
}

function isDeclaration({ name }: XmlAttribute): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function scopeWith(attributes: readonly XmlAttribute[], outer: Scope): Scope {
  if (!attributes.some(isDeclaration)) return outer;
  const declarations = attributes.filter(isDeclaration);
  return {
    declared: new Map(declarations.map(({ name, value }) => [name.slice('xmlns:'.length), shared(value)])),
    outer,
  };
}

/** The default namespace doesn't apply to attributes. */
function resolveAttribute(attribute: XmlAttribute, scope: Scope): XmlAttribute {
  if (!attribute.name.includes(':')) return attribute;
  const { namespace, name } = resolveName(attribute.name, scope, attribute.location);
  return { namespace, name, value: attribute.value, location: attribute.location };
}

function resolveName(written: string, innermost: Scope, location: SourceLocation) {
  const colon = written.indexOf(':');
  const prefix = colon < 0 ? '' : written.slice(0, colon);
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
    const namespace = scope.declared.get(prefix);
    if (namespace !== undefined) return { namespace, name: shared(written.slice(colon + 1)) };
  }
  const hint = `add xmlns:${prefix}="${usualNamespace(prefix)}" to the root element`;
  throw invalidDocument(`the prefix "${prefix}" is not declared`, location, hint);
}

function usualNamespace(prefix: string): string {
  if (prefix === 'xsi') return 'http://www.w3.org/2001/XMLSchema-instance';
  return USUAL_PREFIXES.has(prefix) ? `http://www.springframework.org/schema/${prefix}` : '...';
}

const LONGEST_SHARED = 64;
const MOST_SHARED = 2000;

const strings = new Map<string, string>();

/**
 * An equal string, which is the same one each time if there is room to remember it. A tree has a few names and
 * indentations thousands of times each, and copies of them would be a fifth of its objects.
 */
function shared(text: string): string {
  if (text.length > LONGEST_SHARED) return text;
  const known = strings.get(text);
  if (known !== undefined) return known;
  if (strings.size === MOST_SHARED) strings.clear();
  // A key is V8's one copy of its text: no slice that keeps a whole file alive, and quick to compare with a literal.
  const [copy] = Object.keys({ [text]: true }) as [string];
  strings.set(copy, copy);
  return copy;
}
