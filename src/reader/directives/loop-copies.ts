import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Block } from '../block.js';
import { BEANS_NAMESPACE, type XmlAttribute, type XmlElement } from '../element.js';
import { substitute } from './substitution.js';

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
