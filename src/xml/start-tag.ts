import type { SourceLocation } from '../diagnostics/source-location.js';
import { BEANS_NAMESPACE, type XmlAttribute } from '../reader/element.js';
import type { Entities, Locate } from './entities.js';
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

const TAG_NAME = /<([^ \t\n/>]*)/y;
const ATTRIBUTE = /([ \t\n]+)([^ \t\n=/<>]+)[ \t\n]*=[ \t\n]*(?:"([^"]*)"|'([^']*)')/y;
const NEEDS_WORK = /[&<\t\n\r]/;
const USUAL_PREFIXES = new Set(['p', 'c', 'beans', 'context', 'util', 'aop', 'task', 'tx']);

export function readStartTag(markup: Markup, start: number, outer: Scope): StartTag {
  TAG_NAME.lastIndex = start;
  const written = TAG_NAME.exec(markup.text)?.[1] ?? '';
  const location = markup.locate(start, written.length + 1);
  const { attributes, end } = readAttributes(markup, start + written.length + 1);
  const scope = scopeWith(attributes, outer);
  const { namespace, name } = resolveName(written, scope, location);
  return {
    namespace: namespace || BEANS_NAMESPACE,
    name,
    attributes: attributes
      .filter((each) => !isDeclaration(each))
      .map((each) => resolveAttribute(each, scope)),
    location,
    scope,
    end,
  };
}

/** The names still have their prefixes. */
function readAttributes({ text, locate, entities }: Markup, from: number) {
  const attributes: XmlAttribute[] = [];
  const names = new Set<string>();
  let end = from;
  for (;;) {
    ATTRIBUTE.lastIndex = end;
    const match = ATTRIBUTE.exec(text);
    if (!match) return { attributes, end: text.indexOf('>', end) + 1 };
    const name = match[2]!;
    const raw = match[3] ?? match[4]!;
    const start = end + match[1]!.length;
    end += match[0].length;
    const location = locate(start, end - start);
    if (names.has(name)) throw invalidDocument(`the attribute "${name}" is given twice`, location);
    names.add(name);
    const valueStart = end - 1 - raw.length;
    const value = NEEDS_WORK.test(raw)
      ? entities.attributeValue(raw, (offset, length) => locate(valueStart + offset, length))
      : raw;
    attributes.push({ namespace: '', name, value, location });
  }
}

function isDeclaration({ name }: XmlAttribute): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function scopeWith(attributes: readonly XmlAttribute[], outer: Scope): Scope {
  if (!attributes.some(isDeclaration)) return outer;
  const declarations = attributes.filter(isDeclaration);
  return {
    declared: new Map(declarations.map(({ name, value }) => [name.slice('xmlns:'.length), value])),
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
    if (namespace !== undefined) return { namespace, name: written.slice(colon + 1) };
  }
  const hint = `add xmlns:${prefix}="${usualNamespace(prefix)}" to the root element`;
  throw invalidDocument(`the prefix "${prefix}" is not declared`, location, hint);
}

function usualNamespace(prefix: string): string {
  if (prefix === 'xsi') return 'http://www.w3.org/2001/XMLSchema-instance';
  return USUAL_PREFIXES.has(prefix) ? `http://www.springframework.org/schema/${prefix}` : '...';
}
