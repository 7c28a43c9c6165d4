import type { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean, nearest } from '../../diagnostics/suggestions.js';
import { BEANS_NAMESPACE, X_NAMESPACE, type XmlAttribute, type XmlElement } from '../../reader/element.js';
import { invalidDocument } from '../source-text.js';
import type { Vocabulary } from './vocabulary.js';

const SUBJECT = /^Element '[^']*'(?:, attribute '(\{[^}]*\})?([^']*)')?: /;
const SPRING_NAMESPACE = /^http:\/\/www\.springframework\.org\/schema\/(?!beans$)(\w+)$/;
const MOST_NAMES_LISTED = 12;

/** Puts one of libxml2's messages about `element` into our words, at the attribute if it is about one. */
export function describeFault(message: string, element: XmlElement, vocabulary: Vocabulary): BeansError {
  const [subject = '', qualifier, attributeName] = SUBJECT.exec(message) ?? [];
  const complaint = message.slice(subject.length).trim();
  const attribute = element.attributes.find(
    ({ namespace, name }) => name === attributeName && (namespace === '') === (qualifier === undefined),
  );
  if (!attribute) return describeContent(complaint, element, vocabulary);
  if (complaint.endsWith('is not allowed.')) return unknownAttribute(attribute, element, vocabulary);
  return wrongValue(complaint, attribute, element);
}

function unknownAttribute(attribute: XmlAttribute, element: XmlElement, vocabulary: Vocabulary): BeansError {
  const { namespace, name, location } = attribute;
  const known = [...vocabulary.contentOf(element).attributes];
  if (namespace !== '') {
    const hint = known.includes(name) ? 'write it without a prefix' : undefined;
    return invalidDocument(
      `${tag(element)} can't have "${name}", an attribute of ${namespace}`,
      location,
      hint,
    );
  }
  const longer = known.find((candidate) => candidate.startsWith(`${name}-`));
  const extensions = extensionAttributesOf(element, vocabulary);
  const match = extensions.includes(name) ? name : nearest(name, [...known, ...extensions]);
  const hint =
    (match && !known.includes(match)
      ? `did you mean x:${match}, with xmlns:x="${X_NAMESPACE}"?`
      : didYouMean(name, known)) ??
    (longer && `did you mean "${longer}"?`) ??
    listing('it takes', known.map(quoted));
  return invalidDocument(`${tag(element)} has no attribute "${name}"`, location, hint);
}

/** The `x:` attributes that the element may have. Their schema doesn't say where they belong. */
function extensionAttributesOf(element: XmlElement, vocabulary: Vocabulary): string[] {
  if (/^<task:scheduled(-tasks)?>$/.test(tag(element))) return ['lock'];
  if (tag(element) !== '<bean>' && !(element.namespace === X_NAMESPACE && element.name === 'export'))
    return [];
  return vocabulary.globalAttributes(X_NAMESPACE).map(({ name }) => name);
}

function wrongValue(
  complaint: string,
  { name, value, location }: XmlAttribute,
  element: XmlElement,
): BeansError {
  const summary = `"${value}" is not a valid value for "${name}" on ${tag(element)}`;
  const enumeration = /is not an element of the set \{'(.*)'\}/.exec(complaint)?.[1]?.split("', '");
  const choices = complaint.includes("'xs:boolean'") ? ['true', 'false'] : enumeration;
  if (!choices) {
    const type = /atomic type 'xs:(\w+)'/.exec(complaint)?.[1];
    return invalidDocument(summary, location, type ? `it must be of the type ${type}` : plain(complaint));
  }
  const use = value.includes('${') ? 'placeholders are not resolved here, so use' : 'use';
  return invalidDocument(summary, location, didYouMean(value, choices) ?? listing(use, choices.map(quoted)));
}

function describeContent(complaint: string, element: XmlElement, vocabulary: Vocabulary): BeansError {
  const { location, text, children } = element;
  const required = /^The attribute '([^']*)' is required/.exec(complaint)?.[1];
  if (required) return invalidDocument(`${tag(element)} needs the attribute "${required}"`, location);
  if (complaint.startsWith('Character content')) {
    if (text.trim() === '' && /[^ \t\n\r]/.test(text)) {
      const summary = `${tag(element)} holds a no-break space or the like, which XML counts as text`;
      return invalidDocument(summary, location, 'indent with ordinary spaces');
    }
    if (text.trim() === '')
      return invalidDocument(`${tag(element)} can't hold white space`, location, 'end its tag with "/>"');
    const takesValues = vocabulary.contentOf(element).children.has('value');
    const summary = `${tag(element)} can't hold the text "${excerpt(text)}"`;
    return invalidDocument(summary, location, takesValues ? 'put it in <value>...</value>' : undefined);
  }
  if (complaint.startsWith('Element content is not allowed') && children[0]) {
    return invalidDocument(`${tag(children[0])} is not allowed in ${tag(element)}`, children[0].location);
  }
  const expected = /^Missing child element.*?\( (.*) \)/.exec(complaint)?.[1];
  if (expected) {
    const names = expected.replace(/\{[^}]*\}/g, '').split(', ');
    return invalidDocument(`${tag(element)} is incomplete`, location, listing('add', names.map(bracketed)));
  }
  return invalidDocument(`${tag(element)} is not valid: ${plain(complaint)}`, location);
}

/** For an element that its parent doesn't take at all, or not after `previous`. */
export function misplacedElement(
  element: XmlElement,
  parent: XmlElement,
  previous: XmlElement | undefined,
  vocabulary: Vocabulary,
): BeansError {
  const { children, allowsOtherNamespaces } = vocabulary.contentOf(parent);
  const isNative = element.namespace === parent.namespace || element.namespace === BEANS_NAMESPACE;
  const fitsElsewhere = isNative ? children.has(element.name) : allowsOtherNamespaces;
  if (fitsElsewhere && previous) {
    const summary = `${tag(element)} can't follow ${tag(previous)} in ${tag(parent)}`;
    return invalidDocument(summary, element.location, orderHint(element, parent, previous));
  }
  const summary = `${tag(element)} is not allowed in ${tag(parent)}`;
  if (fitsElsewhere) return invalidDocument(`${summary} at this point`, element.location);
  const match = nearest(element.name, children);
  const hint = match ? `did you mean <${match}>?` : listing('it takes', [...children].map(bracketed));
  return invalidDocument(summary, element.location, hint);
}

function orderHint(element: XmlElement, parent: XmlElement, previous: XmlElement): string | undefined {
  if (element.name === 'description' || element.name === 'key') return `one ${tag(element)} may come first`;
  if (previous.name === 'beans') return 'nested <beans> must come last';
  const takesOneValue = parent.name === 'property' || parent.name === 'constructor-arg';
  return takesOneValue ? 'give one value, or put several in a <list>' : undefined;
}

export function undeclaredElement(element: XmlElement, declared: readonly string[]): BeansError {
  const match = nearest(element.name, declared);
  const hint = match && `did you mean ${tag({ ...element, name: match })}?`;
  const summary = `${element.namespace} has no element <${element.name}> that can stand here`;
  return invalidDocument(summary, element.location, hint ?? listing('it has', declared.map(bracketed)));
}

/** With the prefix that Spring's namespaces usually have. */
function tag({ namespace, name }: XmlElement): string {
  const prefix = SPRING_NAMESPACE.exec(namespace)?.[1];
  return bracketed(prefix ? `${prefix}:${name}` : name);
}

function listing(lead: string, names: readonly string[]): string | undefined {
  if (names.length === 0 || names.length > MOST_NAMES_LISTED) return undefined;
  const allButLast = names.slice(0, -1).join(', ');
  return `${lead} ${allButLast && `${allButLast} or `}${names.at(-1)}`;
}

function excerpt(text: string): string {
  const oneLine = text.trim().replace(/\s+/g, ' ');
  return oneLine.length > 40 ? `${oneLine.slice(0, 37)}...` : oneLine;
}

function plain(complaint: string): string {
  return complaint
    .replace(/^\[facet '\w+'\] /, '')
    .replace(/^The /, 'the ')
    .replace(/\.$/, '');
}

const quoted = (name: string) => `"${name}"`;
const bracketed = (name: string) => `<${name}>`;
