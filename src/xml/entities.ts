import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { expandsTooFar, MAX_ENTITY_CHARACTERS, MAX_ENTITY_DEPTH } from './limits.js';
import { invalidDocument, type SourceText } from './source-text.js';

/** Turns a span of some text into a place in the file. */
export type Locate = (offset: number, length: number) => SourceLocation;

/** Gives what stands for a declared entity. All of its replacement text is located at the reference. */
type Include = (replacement: string, locate: Locate) => string;

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const REFERENCE = /&(#?[\p{L}\p{M}\p{N}_:.·-]*)(;?)/gu;
const CHARACTER_REFERENCE = /&#(\d+|x[\da-fA-F]+);/g;

/** The entities of one file, and how far they have been expanded. */
export class Entities {
  readonly #declared: ReadonlyMap<string, string>;
  readonly #open: string[] = [];
  #expandedCharacters = 0;

  constructor(declared: ReadonlyMap<string, string>) {
    this.#declared = declared;
  }

  /** XML turns an attribute's tabs and line ends into spaces, unless they are written as character references. */
  attributeValue(raw: string, locate: Locate): string {
    const bracket = raw.indexOf('<');
    if (bracket >= 0) {
      const hint = 'write "&lt;", or see whether a closing quote is missing';
      throw invalidDocument('"<" is not allowed in an attribute value', locate(bracket, 1), hint);
    }
    const spaced = raw.replace(/[\t\n\r]/g, ' ');
    return this.expand(spaced, locate, (replacement, within) => this.attributeValue(replacement, within));
  }

  expand(raw: string, locate: Locate, include: Include): string {
    let text = '';
    let copied = 0;
    // `replace` would gather every match before it looked at the first, and so before any limit could stop it.
    for (const { 0: reference, 1: name = '', 2: semicolon, index } of raw.matchAll(REFERENCE)) {
      if (name === '' || semicolon === '') {
        const hint = `write "&amp;${name}"`;
        throw invalidDocument(`a bare "&" is not allowed in XML`, locate(index, reference.length), hint);
      }
      const builtIn = name.startsWith('#') ? replaceCharacterReferences(reference) : PREDEFINED.get(name);
      text += raw.slice(copied, index);
      text += builtIn ?? this.#includeDeclared(name, locate(index, reference.length), include);
      copied = index + reference.length;
    }
    return text + raw.slice(copied);
  }

  #includeDeclared(name: string, location: SourceLocation, include: Include): string {
    const replacement = this.#declared.get(name);
    if (replacement === undefined) {
      const hint =
        didYouMean(name, [...this.#declared.keys(), ...PREDEFINED.keys()]) ??
        `write the character itself, or "&amp;${name};" for this very text`;
      throw invalidDocument(`the entity "&${name};" is not declared`, location, hint);
    }
    if (this.#open.includes(name)) throw invalidDocument(`the entity "&${name};" refers to itself`, location);
    this.#expandedCharacters += Math.max(replacement.length, 1);
    if (this.#expandedCharacters > MAX_ENTITY_CHARACTERS || this.#open.length >= MAX_ENTITY_DEPTH) {
      throw expandsTooFar(location);
    }
    this.#open.push(name);
    const text = include(replacement, () => location);
    this.#open.pop();
    return text;
  }
}

/** A number that is no character stays as it is, for the well-formedness check to refuse. */
function replaceCharacterReferences(text: string): string {
  return text.replace(CHARACTER_REFERENCE, (reference, digits: string) => {
    const codePoint = Number(`0${digits}`);
    return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : reference;
  });
}

export interface Prolog {
  /** The offset of the root element. */
  readonly end: number;
  /** The replacement text of each entity that the DOCTYPE declares. */
  readonly entities: ReadonlyMap<string, string>;
}

// Between `[` and `]`, a DOCTYPE holds further declarations, so it is read as several tokens.
const TOKEN = /\s+|<!--.*?-->|<\?.*?\?>|<![A-Z](?:[^"'>[]|"[^"]*"|'[^']*')*[>[]|%[^\s;]+;|\]\s*>/sy;
const ENTITY =
  /^<!ENTITY\s+(?<parameter>%\s+)?(?<name>\S+)\s+(?:"(?<double>[^"]*)"|'(?<single>[^']*)'|SYSTEM|PUBLIC)/;

/**
 * Reads what precedes the root element, and refuses whatever would bring in text from elsewhere. Attribute defaults
 * are refused because our trees would lack them, which doesn't matter in a file that only libxml2 reads.
 */
export function readProlog(source: SourceText, { allowsDefaults = false } = {}): Prolog {
  const { text } = source;
  if (!/\S/.test(text)) throw invalidDocument('the file is empty', source.locate(0, 1));
  const entities = new Map<string, string>();
  let end = 0;
  for (;;) {
    TOKEN.lastIndex = end;
    const token = TOKEN.exec(text)?.[0];
    if (token === undefined) return { end, entities };
    if (!allowsDefaults || !token.startsWith('<!ATTLIST')) refuseUnsupported(token, end, source);
    const { parameter, name, double, single } = ENTITY.exec(token)?.groups ?? {};
    // The first declaration of a name is the one that counts.
    if (name !== undefined && parameter === undefined && !entities.has(name)) {
      entities.set(name, replaceCharacterReferences(double ?? single ?? ''));
    }
    end += token.length;
  }
}

function refuseUnsupported(token: string, offset: number, source: SourceText): void {
  const refuse = (summary: string, hint: string) => {
    throw invalidDocument(summary, source.locate(offset, token.length), hint);
  };
  if (offset > 0 && /^<\?xml\s/.test(token)) {
    const before = source.text.slice(0, offset);
    const blank = before.includes('\n') ? 'a blank line' : 'white space';
    const obstacle = before.trim() === '' ? blank : 'other content';
    refuse(
      `${obstacle} comes before the XML declaration`,
      '<?xml ...?> must be the very first thing in the file',
    );
  }
  const entity = ENTITY.exec(token)?.groups;
  if (entity && entity.double === undefined && entity.single === undefined) {
    refuse(
      `the external entity "${entity.name}" is refused`,
      'use <import resource="..."/> to include a file',
    );
  }
  if (token.startsWith('%')) {
    refuse(`the parameter entity ${token} is not supported`, 'write its declarations in its place');
  }
  if (token.startsWith('<!ATTLIST') && /["']/.test(token)) {
    refuse('attribute defaults in a DOCTYPE are not supported', 'write the attribute on each element');
  }
}
