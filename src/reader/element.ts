import type { Report } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Resource } from '../resources/resource.js';

export const BEANS_NAMESPACE = 'http://www.springframework.org/schema/beans';
export const X_NAMESPACE = 'urn:beanwire:x';

/** An element as plain data, with entities replaced and namespaces resolved. */
export interface XmlElement {
  /** An element in no namespace, as in files from before Spring 2, has the beans namespace. */
  readonly namespace: string;
  /** Without the prefix. */
  readonly name: string;
  /** In the file's order, without `xmlns` declarations. */
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  /** The element's own text and CDATA sections, joined and not trimmed. */
  readonly text: string;
  /** Spans `<prefix:name`. */
  readonly location: SourceLocation;
}

export interface XmlAttribute {
  /** Empty for an attribute without a prefix. */
  readonly namespace: string;
  readonly name: string;
  readonly value: string;
  /** Spans `prefix:name="value"`. */
  readonly location: SourceLocation;
}

/** Gives the root element of a file, or nothing if it reported that the file is malformed. */
export type DocumentSource = (resource: Resource, report: Report) => Promise<XmlElement | undefined>;

/** `tx` for Spring's transaction namespace, whatever prefix a file gives it. */
export function shortNameOf(namespace: string): string {
  return namespace.split(/[/:\s]/).findLast(Boolean) ?? '';
}

/** The element and all inside it, in the file's order, but for those that are skipped and their content. */
export function* elementsIn(
  element: XmlElement,
  skipped?: { has(each: XmlElement): boolean },
): Generator<XmlElement> {
  if (skipped?.has(element)) return;
  yield element;
  for (const child of element.children) yield* elementsIn(child, skipped);
}
