// An element tree as a table of its distinct strings and a stream of numbers, which is small and quick to load.
// A number takes one byte for each seven bits. Lines count on from the node before.
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { XmlAttribute, XmlElement } from '../reader/element.js';

/** The strings as JSON, and the numbers in base64. Neither is decoded until the file is read. */
export type PackedTree = readonly [strings: string, numbers: string];

const MORE = 0x80;
const NONE: readonly never[] = [];

export function packTree(root: XmlElement): PackedTree {
  const strings = new Map<string, number>();
  const bytes: number[] = [];
  let lastLine = 0;

  function addNumber(number: number): void {
    let rest = number;
    for (; rest >= MORE; rest >>>= 7) bytes.push((rest % MORE) + MORE);
    bytes.push(rest);
  }

  function addNode(texts: string[], { line, column, length = 0 }: SourceLocation): void {
    for (const text of texts) {
      if (!strings.has(text)) strings.set(text, strings.size);
      addNumber(strings.get(text)!);
    }
    // What an entity or a DTD brings in may lie before its neighbour, so the lowest bit is the sign.
    const step = line - lastLine;
    [step < 0 ? -2 * step + 1 : 2 * step, column, length].forEach(addNumber);
    lastLine = line;
  }

  function addElement({ namespace, name, text, location, attributes, children }: XmlElement): void {
    addNode([namespace, name, text], location);
    addNumber(attributes.length);
    for (const each of attributes) addNode([each.namespace, each.name, each.value], each.location);
    addNumber(children.length);
    children.forEach(addElement);
  }

  addElement(root);
  return [JSON.stringify([...strings.keys()]), Buffer.from(bytes).toString('base64')];
}

export function unpackTree(packed: PackedTree, file: string): XmlElement {
  const strings = JSON.parse(packed[0]) as string[];
  const bytes = Buffer.from(packed[1], 'base64');
  let position = 0;
  let line = 0;

  function number(): number {
    const byte = bytes[position++]!;
    return byte < MORE ? byte : byte - MORE + number() * MORE;
  }

  function location(): SourceLocation {
    const step = number();
    line += step & 1 ? -(step >> 1) : step >> 1;
    return { file, line, column: number(), length: number() };
  }

  function list<T>(readItem: () => T): readonly T[] {
    const length = number();
    if (length === 0) return NONE;
    // oxlint-disable-next-line unicorn/no-new-array -- `push` would reserve room for 16 more in each
    const items = new Array<T>(length);
    for (let index = 0; index < length; index++) items[index] = readItem();
    return items;
  }

  const attribute = (): XmlAttribute => ({
    namespace: strings[number()]!,
    name: strings[number()]!,
    value: strings[number()]!,
    location: location(),
  });

  const element = (): XmlElement => ({
    namespace: strings[number()]!,
    name: strings[number()]!,
    text: strings[number()]!,
    location: location(),
    attributes: list(attribute),
    children: list(element),
  });

  return element();
}
