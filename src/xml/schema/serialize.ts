import type { XmlAttribute, XmlElement } from '../../reader/element.js';
import { XML_NAMESPACE } from '../element-tree.js';

export const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

/** Writes a tree for libxml2 to check. No element has a prefix, so the paths in its errors are plain positions. */
export function serialize(
  element: XmlElement,
  childrenOf: (element: XmlElement) => readonly XmlElement[],
  outerNamespace = '',
): string {
  const { namespace, name, attributes, text } = element;
  let xml = `<${name}`;
  if (namespace !== outerNamespace) xml += ` xmlns="${asUri(namespace)}"`;
  xml += `${attributes.map(serializeAttribute).join('')}>`;
  // One piece of text, so that stray text is one fault however many children part it.
  xml += escapeXml(/[^ \t\n\r]/.test(text) ? text : text.slice(0, 1));
  for (const child of childrenOf(element)) xml += serialize(child, childrenOf, namespace);
  return `${xml}</${name}>`;
}

function serializeAttribute({ namespace, name, value }: XmlAttribute, index: number): string {
  const assignment = `${name}="${escapeXml(value)}"`;
  if (namespace === '') return ` ${assignment}`;
  if (namespace === SCHEMA_INSTANCE) return '';
  if (namespace === XML_NAMESPACE) return ` xml:${assignment}`;
  return ` xmlns:a${index}="${asUri(namespace)}" a${index}:${assignment}`;
}

/** libxml2 refuses a namespace name that is no URI, and its own as a default. */
function asUri(namespace: string): string {
  const isPlainUri = /^[a-z]+:(\/\/[\w.-]+(:\d+)?(\/|$)|(?!\/\/))[\w.:/~+=?-]*(#[\w./-]*)?$/i.test(namespace);
  return isPlainUri && namespace !== XML_NAMESPACE
    ? namespace
    : `urn:x:${Buffer.from(namespace).toString('hex')}`;
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
