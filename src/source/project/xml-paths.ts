// Looks things up in a project's descriptors, such as pom.xml and web.xml, whatever their namespace.
import type { XmlElement } from '../../reader/element.js';

export type Elements = XmlElement | readonly XmlElement[] | undefined;

/** The elements at a path such as `build/resources/resource`. */
export function select(from: Elements, path: string): XmlElement[] {
  if (!from) return [];
  let found = 'children' in from ? [from] : (from as XmlElement[]);
  for (const name of path.split('/')) {
    const next: XmlElement[] = [];
    for (const { children } of found) for (const child of children) if (child.name === name) next.push(child);
    found = next;
  }
  return found;
}

export function textAt(from: Elements, path: string): string | undefined {
  const isChild = from && 'children' in from && !path.includes('/');
  return (isChild ? from.children.find(({ name }) => name === path) : select(from, path)[0])?.text.trim();
}
