import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { expandsTooFar, MAX_ENTITY_CHARACTERS, MAX_ENTITY_DEPTH } from './limits.js';
import { invalidDocument } from './source-text.js';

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
export function replaceCharacterReferences(text: string): string {
  return text.replace(CHARACTER_REFERENCE, (reference, digits: string) => {
    const codePoint = Number(`0${digits}`);
    return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : reference;
  });
}
