import { BEANS_NAMESPACE, type XmlElement } from '../../reader/element.js';

/** The element and all inside it, in the file's order, but for those that are skipped and their content. */
export function* elementsIn(
  element: XmlElement,
  skipped?: { has(each: XmlElement): boolean },
): Generator<XmlElement> {
  if (skipped?.has(element)) return;
  yield element;
  for (const child of element.children) yield* elementsIn(child, skipped);
}

/** `tx` for Spring's transaction namespace, whatever prefix a file gives it. */
export function moduleOf(namespace: string): string {
  return namespace.split(/[/:\s]/).findLast(Boolean) ?? '';
}

export function isOfBeans({ namespace }: { namespace: string }): boolean {
  return namespace === BEANS_NAMESPACE;
}
