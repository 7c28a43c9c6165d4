import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Block } from '../block.js';
import { BEANS_NAMESPACE, type XmlAttribute, type XmlElement } from '../element.js';

/** Ten nested loops of ten items each would otherwise never end. */
const MAX_NODES = 250_000;
const MAX_CHARACTERS = 20_000_000;

const SHORTCUT_NAMESPACE = /^http:\/\/www\.springframework\.org\/schema\/[pc]$/;
const VALUE_ATTRIBUTES = new Set([
  'property value',
  'constructor-arg value',
  'entry key',
  'entry value',
  'prop key',
]);

/** One round of the innermost loop. */
export interface Round {
  /** By variable, with those of the loops around it. */
  readonly items: ReadonlyMap<string, string>;
  /** For messages: `t = "acme"`. */
  readonly label: string;
}

export function roundOf(variable: string, item: string, outer: Round | undefined): Round {
  const own = `${variable} = "${item}"`;
  return { items: new Map(outer?.items).set(variable, item), label: outer ? `${outer.label}, ${own}` : own };
}

/** Copies elements for the rounds of a context's loops, as the parsed files are shared and never changed. */
export class LoopCopies {
  #nodes = 0;
  #characters = 0;
  #isReported = false;

  /** Counts work that a loop does. Gives false, and reports it the first time, once there has been too much. */
  allow(nodes: number, location: SourceLocation, block: Block): boolean {
    this.#nodes += nodes;
    if (this.#nodes <= MAX_NODES && this.#characters <= MAX_CHARACTERS) return true;
    if (this.#isReported) return false;
    this.#isReported = true;
    const limit =
      this.#nodes > MAX_NODES ? `${MAX_NODES} elements and attributes` : `${MAX_CHARACTERS} characters`;
    block.report(`the loops expand to more than ${limit}`, location, { code: 'limit-exceeded' });
    return false;
  }

  whole(element: XmlElement, round: Round | undefined, block: Block): XmlElement {
    if (!round) return element;
    const children = element.children.map((child) => this.whole(child, round, block));
    return { ...this.withoutChildren(element, round, block), children };
  }

  /** Its children stay as they are written. */
  withoutChildren(element: XmlElement, round: Round | undefined, block: Block): XmlElement {
    if (!round) return element;
    this.#nodes += 1 + element.attributes.length;
    const fill = (written: string, isValue: boolean, place: SourceLocation) => {
      const location = { ...place, item: round.label };
      try {
        const value = this.allow(0, location, block) ? substitute(written, round.items, isValue) : written;
        this.#characters += value.length;
        return { value, location };
      } catch (thrown) {
        if (!(thrown instanceof BeansError)) throw thrown;
        block.reportThrown(thrown, 'reading the loop', location);
        return { value: written, location };
      }
    };
    const attributes = element.attributes.map((each) => ({
      ...each,
      ...fill(each.value, holdsValue(element, each), each.location),
    }));
    const hasValue = element.namespace === BEANS_NAMESPACE && ['value', 'prop'].includes(element.name);
    const { value: text, location } = fill(element.text, hasValue, element.location);
    return { ...element, attributes, text, location };
  }
}

function holdsValue(element: XmlElement, { namespace, name }: XmlAttribute): boolean {
  if (namespace) return SHORTCUT_NAMESPACE.test(namespace) && !name.endsWith('-ref');
  return element.namespace === BEANS_NAMESPACE && VALUE_ATTRIBUTES.has(`${element.name} ${name}`);
}

/** What matters for knowing where in a text we are. */
const MARKS = /\\\$\{|\$\{|#\{|[{}'":]/g;
const VARIABLE = /\$\{([^{}:]+)(?::(?:[^{}]|\{[^{}]*})*)?}/y;
/** What would begin a placeholder or an expression, or escape one. */
const OPENING = /[$#]\{|\\\$/;
const WORD_OR_NUMBER = /^([\p{L}_][\p{L}\p{N}_]*|-?\d+(\.\d+)?)$/u;

/** Where in a text an item stands. */
interface Position {
  /** The open placeholders, outermost first, and the plain braces in them. */
  readonly placeholders: ('key' | 'default' | 'brace')[];
  /** How many braces of an expression are open. */
  depth: number;
  /** The quote of the expression's open string. */
  quote: string | undefined;
}

/**
 * Replaces `${name}` for each of the `items`, in one pass. `isValue` says that the text will be evaluated, so that an
 * expression can stand in for an item that looks like code.
 */
export function substitute(text: string, items: ReadonlyMap<string, string>, isValue: boolean): string {
  if (!text.includes('${')) return text;
  const position: Position = { placeholders: [], depth: 0, quote: undefined };
  let result = '';
  let done = 0;
  let lastCharacter = '';
  for (const { 0: mark, index } of text.matchAll(MARKS)) {
    if (index < done) continue;
    VARIABLE.lastIndex = index;
    const [written = '', name = ''] = (mark === '${' && VARIABLE.exec(text)) || [];
    const item = items.get(name);
    if (item === undefined) {
      advance(position, mark, text[index - 1]);
      continue;
    }
    const before = text.slice(done, index);
    done = index + written.length;
    lastCharacter = before.at(-1) ?? lastCharacter;
    const opensSomething = OPENING.test(lastCharacter + item + text.charAt(done));
    const inserted = opensSomething ? asLiteral(item, position, isValue) : escaped(item, position);
    result += before + inserted;
    lastCharacter = inserted.at(-1) ?? lastCharacter;
  }
  return result + text.slice(done);
}

function advance(position: Position, mark: string, previous: string | undefined): void {
  const { placeholders } = position;
  if (mark === '${') {
    placeholders.push('key');
  } else if (placeholders.length > 0) {
    if (mark.endsWith('{')) placeholders.push('brace');
    else if (mark === '}') placeholders.pop();
    else if (mark === ':' && previous !== '\\' && placeholders.at(-1) === 'key')
      placeholders[placeholders.length - 1] = 'default';
  } else if (position.quote) {
    if (mark === position.quote) position.quote = undefined;
  } else if (position.depth > 0) {
    if (mark.endsWith('{')) position.depth++;
    else if (mark === '}') position.depth--;
    else if (mark !== ':') position.quote = mark;
  } else if (mark === '#{') {
    position.depth = 1;
  }
}

function escaped(item: string, { placeholders, depth, quote }: Position): string {
  if (placeholders.length > 0 && /[{}]/.test(item))
    throw refusal('has a brace, and so it', 'in a placeholder');
  if (placeholders.includes('key')) return placeholders.at(-1) === 'key' ? item.replaceAll(':', '\\:') : item;
  if (quote) return item.replaceAll(quote, quote + quote);
  if (depth === 0 || WORD_OR_NUMBER.test(item)) return item;
  throw refusal('is neither one word nor a number, and so it', 'bare in an expression', 'put it in quotes');
}

function asLiteral(item: string, position: Position, isValue: boolean): string {
  if (!isValue || position.depth > 0 || position.placeholders.length > 0)
    throw refusal('would be read as a placeholder or an expression, and so it', 'here');
  return `#{'${item.replaceAll("'", "''").replaceAll('${', () => "$' + '{")}'}`;
}

function refusal(reason: string, place: string, hint?: string): BeansError {
  return new BeansError('invalid-document', `the loop's item ${reason} can't stand ${place}`, { hint });
}
