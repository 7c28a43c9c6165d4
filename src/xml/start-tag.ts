import type { SourceLocation } from '../diagnostics/source-location.js';
import { BEANS_NAMESPACE, type XmlAttribute } from '../reader/element.js';
import type { Entities, Locate } from './entities.js';
import { shared } from './shared-strings.js';
import { invalidDocument } from './source-text.js';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

/** The namespaces that an element declares, by prefix, and those around it. The default has the empty prefix. */
export interface Scope {
  readonly declared: ReadonlyMap<string, string>;
  readonly outer?: Scope;
}

export const DOCUMENT_SCOPE: Scope = { declared: new Map(Object.entries({ '': '', xml: XML_NAMESPACE })) };

/** A file's text, or an entity's. */
export interface Markup {
  readonly text: string;
  readonly locate: Locate;
  readonly entities: Entities;
}

export interface StartTag {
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
const USUAL_PREFIXES = new Set(['p', 'c', 'beans', 'context', 'util', 'aop', 'task', 'tx']);

export function readStartTag(markup: Markup, start: number, outer: Scope): StartTag {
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
