// Where things stand in a text that is being typed. The reader's parser refuses such a text, and keeps no offsets.
import { BEANS_NAMESPACE } from '../reader/element.js';

/** Offsets in UTF-16, with the end excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Text as it is written, with no entity replaced. */
export interface Text extends Span {
  readonly text: string;
}

export interface MarkupAttribute {
  readonly element: MarkupElement;
  /** Empty without a prefix, and for a prefix that nothing declares. */
  namespace: string;
  readonly prefix: string;
  /** Without the prefix. */
  readonly name: string;
  /** Spans `prefix:name`. */
  readonly nameSpan: Span;
  /** What is between the quotes. Missing until the first of them is typed. */
  readonly value: Text | undefined;
}

/** It spans its tags and its content. An element without an end tag ends with its parent's content. */
export interface MarkupElement extends Span {
  end: number;
  readonly parent: MarkupElement | undefined;
  /** The beans namespace for an element in none, and empty for a prefix that nothing declares. */
  namespace: string;
  readonly prefix: string;
  readonly name: string;
  /** Spans `prefix:name` in the start tag. */
  readonly nameSpan: Span;
  /** After the start tag's `>`, or where the tag breaks off. */
  startTagEnd: number;
  isStartTagComplete: boolean;
  /** Whether it is all one tag, which ends in `/>` or breaks off. */
  isEmpty: boolean;
  /** Where the end tag begins, if there is one. */
  endTagStart: number | undefined;
  /** The namespaces in scope by prefix, with the default one under the empty prefix. */
  namespaces: ReadonlyMap<string, string>;
  /** With the `xmlns` declarations. */
  readonly attributes: MarkupAttribute[];
  readonly children: MarkupElement[];
  /** Its own text and the insides of its CDATA sections, blank runs included. */
  readonly texts: Text[];
}

export interface Markup {
  readonly text: string;
  /** All of them, in the file's order. */
  readonly elements: readonly MarkupElement[];
  /** Comments, processing instructions and the DOCTYPE. One that is never closed ends at Infinity. */
  readonly comments: readonly Span[];
  /** What follows each `</`, and the element that was open there. */
  readonly endTags: readonly { readonly nameSpan: Span; readonly element: MarkupElement }[];
}

export type Place =
  | { readonly kind: 'element-name' | 'in-tag'; readonly element: MarkupElement }
  | { readonly kind: 'end-tag'; readonly element: MarkupElement; readonly nameSpan: Span }
  | { readonly kind: 'attribute-name'; readonly element: MarkupElement; readonly attribute: MarkupAttribute }
  | {
      readonly kind: 'attribute-value';
      readonly element: MarkupElement;
      readonly attribute: MarkupAttribute;
      readonly value: Text;
    }
  | { readonly kind: 'text'; readonly element: MarkupElement; readonly value: Text };

const NAME = /[^\s<>/="']*/y;
const BLANKS = /\s*/y;
const OPENING_QUOTE = /\s*=\s*["']/y;
const REST_OF_END_TAG = /\s*>?/y;
const DOCTYPE = /<![^<>[]*(\[[^\]]*\]\s*)?>?/y;
/** What a value ends with if its closing quote is in truth the opening one of the next attribute. */
const NEXT_ATTRIBUTE = /\s+[\w:.-]+\s*=\s*$/;
const NO_NAMESPACES: ReadonlyMap<string, string> = new Map();

/** Takes any text, and never fails. */
export function scanMarkup(text: string): Markup {
  return new Scanner(text).scan();
}

class Scanner {
  readonly #elements: MarkupElement[] = [];
  readonly #comments: Span[] = [];
  readonly #endTags: Markup['endTags'][number][] = [];
  #open: MarkupElement | undefined;
  #at = 0;

  constructor(private readonly text: string) {}

  scan(): Markup {
    const { text } = this;
    while (this.#at < text.length) {
      if (text[this.#at] !== '<') this.#addText(this.#at, this.#next('<'));
      else if (text.startsWith('<!--', this.#at)) this.#skipComment('<!--', '-->');
      else if (text.startsWith('<?', this.#at)) this.#skipComment('<?', '?>');
      else if (text.startsWith('<![CDATA[', this.#at)) this.#readCdata();
      else if (text.startsWith('<!', this.#at)) this.#comments.push(this.#take(DOCTYPE));
      else if (text.startsWith('</', this.#at)) this.#readEndTag();
      else this.#readStartTag();
    }
    return { text, elements: this.#elements, comments: this.#comments, endTags: this.#endTags };
  }

  #next(sought: string, from = this.#at): number {
    const index = this.text.indexOf(sought, from);
    return index < 0 ? this.text.length : index;
  }

  #take(pattern: RegExp): Span {
    const start = (pattern.lastIndex = this.#at);
    if (pattern.test(this.text)) this.#at = pattern.lastIndex;
    return { start, end: this.#at };
  }

  #takeName(): { prefix: string; name: string; nameSpan: Span } {
    const nameSpan = this.#take(NAME);
    const written = this.text.slice(nameSpan.start, nameSpan.end);
    const colon = written.indexOf(':');
    return { prefix: written.slice(0, Math.max(colon, 0)), name: written.slice(colon + 1), nameSpan };
  }

  #addText(start: number, end: number): void {
    this.#open?.texts.push({ start, end, text: this.text.slice(start, end) });
    this.#at = end;
  }

  #skipComment(opening: string, closing: string): void {
    const index = this.text.indexOf(closing, this.#at + opening.length);
    const end = index < 0 ? Infinity : index + closing.length;
    this.#comments.push({ start: this.#at, end });
    this.#at = end;
  }

  #readCdata(): void {
    this.#addText(this.#at + '<![CDATA['.length, this.#next(']]>'));
    this.#at += ']]>'.length;
  }

  #readStartTag(): void {
    const [parent, start, { length }] = [this.#open, this.#at++, this.text];
    const element: MarkupElement = {
      ...this.#takeName(),
      parent,
      start,
      end: length,
      namespace: '',
      startTagEnd: length,
      isStartTagComplete: false,
      isEmpty: false,
      endTagStart: undefined,
      namespaces: parent?.namespaces ?? NO_NAMESPACES,
      attributes: [],
      children: [],
      texts: [],
    };
    this.#elements.push(element);
    parent?.children.push(element);
    this.#readAttributes(element);
    resolveNamespaces(element);
    element.isStartTagComplete = this.text[this.#at] === '>';
    // What follows a tag that breaks off is more likely beside it than inside it, unless it is the root.
    element.isEmpty = element.isStartTagComplete ? this.text[this.#at - 1] === '/' : parent !== undefined;
    if (element.isStartTagComplete) this.#at++;
    element.startTagEnd = this.#at;
    if (element.isEmpty) element.end = this.#at;
    else this.#open = element;
  }

  #readAttributes(element: MarkupElement): void {
    for (;;) {
      this.#take(BLANKS);
      const next = this.text[this.#at];
      if (next === undefined || next === '<' || next === '>') return;
      if ('/="\''.includes(next)) this.#at++;
      else element.attributes.push({ element, namespace: '', ...this.#takeName(), value: this.#readValue() });
    }
  }

  #readValue(): Text | undefined {
    const opening = this.#take(OPENING_QUOTE);
    if (opening.start === opening.end) return undefined;
    const start = this.#at;
    const closing = this.#next(this.text[start - 1]!);
    let text = this.text.slice(start, closing);
    const breaksOff = closing === this.text.length || text.includes('<');
    const runsOn = /[^\s<>/]/.test(this.text[closing + 1] ?? '') && NEXT_ATTRIBUTE.test(text);
    if (breaksOff) text = text.split(/[<\r\n]|\/?>/, 1)[0]!;
    else if (runsOn) text = text.replace(NEXT_ATTRIBUTE, '');
    const end = start + text.length;
    this.#at = breaksOff || runsOn ? end : end + 1;
    return { start, end, text };
  }

  #readEndTag(): void {
    const start = this.#at;
    this.#at += '</'.length;
    const { prefix, name, nameSpan } = this.#takeName();
    this.#take(REST_OF_END_TAG);
    if (this.#open) this.#endTags.push({ nameSpan, element: this.#open });
    let closed = this.#open;
    while (closed && (closed.name !== name || closed.prefix !== prefix)) closed = closed.parent;
    if (!closed) return;
    for (let inner = this.#open!; inner !== closed; inner = inner.parent!) inner.end = start;
    closed.endTagStart = start;
    closed.end = this.#at;
    this.#open = closed.parent;
  }
}

function resolveNamespaces(element: MarkupElement): void {
  for (const { prefix, name, value } of element.attributes) {
    if (value && (prefix || name) === 'xmlns')
      element.namespaces = new Map(element.namespaces).set(prefix && name, value.text);
  }
  const { namespaces, prefix } = element;
  element.namespace = namespaces.get(prefix) || (prefix ? '' : BEANS_NAMESPACE);
  for (const attribute of element.attributes)
    if (attribute.prefix) attribute.namespace = namespaces.get(attribute.prefix) ?? '';
}

/** A cursor just after the last character still touches it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** What a cursor is at. Nothing in a comment, or outside the root. */
export function placeAt(markup: Markup, offset: number): Place | undefined {
  if (markup.comments.some(({ start, end }) => start < offset && offset < end)) return undefined;
  const endTag = markup.endTags.find(({ nameSpan }) => touches(nameSpan, offset));
  if (endTag) return { kind: 'end-tag', ...endTag };
  let element = markup.elements.findLast(({ start }) => start < offset);
  if (element && offset < element.startTagEnd + (element.isStartTagComplete ? 0 : 1))
    return placeInTag(element, offset);
  while (element && !hasInContent(element, offset)) element = element.parent;
  if (!element) return undefined;
  const value = element.texts.find((each) => touches(each, offset));
  return { kind: 'text', element, value: value ?? { start: offset, end: offset, text: '' } };
}

function hasInContent({ isEmpty, endTagStart, end }: MarkupElement, offset: number): boolean {
  return !isEmpty && offset <= (endTagStart ?? end);
}

function placeInTag(element: MarkupElement, offset: number): Place {
  if (touches(element.nameSpan, offset)) return { kind: 'element-name', element };
  for (const attribute of element.attributes) {
    const { nameSpan, value } = attribute;
    if (touches(nameSpan, offset)) return { kind: 'attribute-name', element, attribute };
    if (value && touches(value, offset)) return { kind: 'attribute-value', element, attribute, value };
  }
  return { kind: 'in-tag', element };
}

/** The attribute of this name that has no prefix. */
export function attributeOf(element: MarkupElement, name: string): MarkupAttribute | undefined {
  return element.attributes.find((each) => each.name === name && !each.prefix);
}

/** That attribute's value, as it is written. */
export function valueOf(element: MarkupElement, name: string): string | undefined {
  return attributeOf(element, name)?.value?.text;
}
