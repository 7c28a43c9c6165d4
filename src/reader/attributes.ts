import type { SourceLocation } from '../diagnostics/source-location.js';
import { BEANS_NAMESPACE, type XmlAttribute, type XmlElement } from './element.js';

/** Attributes that speak to the XML parser, such as `xsi:schemaLocation` and `xml:lang`. */
const XML_NAMESPACES = ['http://www.w3.org/2001/XMLSchema-instance', 'http://www.w3.org/XML/1998/namespace'];

export type XmlNode = XmlElement | XmlAttribute;

export function isElement(node: XmlNode): node is XmlElement {
  return 'children' in node;
}

export function displayNode(node: XmlNode): string {
  return isElement(node) ? `<${node.name}>` : `the attribute "${node.name}"`;
}

/** The attribute of that name that has no prefix. */
export function attributeOf(element: XmlElement, name: string): XmlAttribute | undefined {
  // This runs some thirty times for each bean, mostly before V8 has optimised away a callback or an iterator.
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index]!;
    if (attribute.name === name && attribute.namespace === '') return attribute;
  }
  return undefined;
}

/** Spring mostly takes a blank attribute for an absent one. */
export function filledAttribute(element: XmlElement, name: string): XmlAttribute | undefined {
  const attribute = attributeOf(element, name);
  return attribute?.value.trim() ? attribute : undefined;
}

/** The value of an enumerated attribute, unless it is `default`. */
export function keywordOf(element: XmlElement, name: string): string | undefined {
  const keyword = attributeOf(element, name)?.value.trim();
  return keyword === '' || keyword === 'default' ? undefined : keyword;
}

export function flagOf(element: XmlElement, name: string): boolean | undefined {
  const keyword = keywordOf(element, name);
  return keyword === undefined ? undefined : keyword === 'true';
}

/** The place of an attribute, or of the element that lacks it. */
export function placeOf(element: XmlElement, name: string): SourceLocation {
  return (attributeOf(element, name) ?? element).location;
}

/** Splits a list of names at commas, semicolons and spaces. */
export function splitNames(list: string | undefined): string[] {
  return list?.match(/[^,; \t\r\n]+/g) ?? [];
}

/** The attributes that belong to a namespace handler. */
export function foreignAttributes(element: XmlElement): XmlAttribute[] {
  return element.attributes.filter(
    ({ namespace }) => namespace !== '' && !XML_NAMESPACES.includes(namespace),
  );
}

export function isOfBeans({ namespace }: XmlNode): boolean {
  return namespace === BEANS_NAMESPACE;
}

export function isBeansElement(element: XmlElement, name: string): boolean {
  return element.name === name && element.namespace === BEANS_NAMESPACE;
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => isBeansElement(child, name));
}

/** The children that say something to the container. */
export function contentOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => !isBeansElement(child, 'description'));
}
