// An element tree as JSON: a table of its distinct strings, and a flat list of numbers. That parses fastest.
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { XmlAttribute, XmlElement } from '../reader/element.js';

export function packTree(root: XmlElement): string {
  const strings = new Map<string, number>();
  const numbers: number[] = [];

  function addNode(texts: string[], { line, column, length = 0 }: SourceLocation): void {
    for (const text of texts) {
      if (!strings.has(text)) strings.set(text, strings.size);
      numbers.push(strings.get(text)!);
    }
    numbers.push(line, column, length);
  }

  function addElement({ namespace, name, text, location, attributes, children }: XmlElement): void {
    addNode([namespace, name, text], location);
    numbers.push(attributes.length, children.length);
    for (const each of attributes) addNode([each.namespace, each.name, each.value], each.location);
    children.forEach(addElement);
  }

  addElement(root);
  return JSON.stringify([[...strings.keys()], numbers]);
}

export function unpackTree(packed: string, file: string): XmlElement {
  const [strings, numbers] = JSON.parse(packed) as [string[], number[]];
  let position = 0;
  const number = (): number => numbers[position++]!;
  const string = (): string => strings[number()]!;
  const location = (): SourceLocation => ({ file, line: number(), column: number(), length: number() });

  function readAttribute(): XmlAttribute {
    return { namespace: string(), name: string(), value: string(), location: location() };
  }

  function readElement(): XmlElement {
    const attributes: XmlAttribute[] = [];
    const children: XmlElement[] = [];
    const element = {
      namespace: string(),
      name: string(),
      attributes,
      children,
      text: string(),
      location: location(),
    };
    const attributeCount = number();
    const childCount = number();
    while (attributes.length < attributeCount) attributes.push(readAttribute());
    while (children.length < childCount) children.push(readElement());
    return element;
  }

  return readElement();
}
