import type { Value } from '../definitions/value.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { attributeOf, filledAttribute, placeOf } from './attributes.js';
import type { XmlAttribute, XmlElement } from './element.js';
import type { Parsed, ParserContext, ReportFault } from './namespace-handler.js';

/** Stands in for a value whose fault has been reported, so that arguments keep their number and order. */
export function unreadableValue(location: SourceLocation): Value {
  return { kind: 'object', value: undefined, location };
}

/** What a handler gives for an element whose fault it has reported. */
export function unreadableElement({ location }: XmlElement, { nested }: ParserContext): Parsed {
  return nested ? unreadableValue(location) : undefined;
}

export function requiredAttribute(
  element: XmlElement,
  name: string,
  report: ReportFault,
): XmlAttribute | undefined {
  const attribute = filledAttribute(element, name);
  if (attribute) return attribute;
  const fault = attributeOf(element, name) ? 'has an empty' : 'needs the attribute';
  report(`<${element.name}> ${fault} "${name}"`, placeOf(element, name));
  return undefined;
}

export function reportMisplaced(
  child: XmlElement,
  place: string,
  allowed: string[],
  report: ReportFault,
): void {
  report(`<${child.name}> is not allowed ${place}`, child.location, {
    hint: didYouMean(child.name, allowed),
  });
}

/** For an attribute that gives a bean a life of its own. */
export function onInnerBean(attribute: string, location: BeansError['location']): BeansError {
  const summary = `an inner bean lives as long as the bean that holds it, and can't have ${attribute}`;
  return new BeansError('invalid-document', summary, { location, hint: 'give it an id, and refer to that' });
}
