import type { BeanDefinition, ConstructorArgument, PropertyValue } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import type { XmlAttribute } from './element.js';
import { unreadableValue } from './faults.js';
import type { ReportFault } from './namespace-handler.js';

const REF_SUFFIX = '-ref';
const LARGEST_JAVA_INT = 2 ** 31 - 1;

export type Placed<T> = T & { location: SourceLocation };

export function addProperty(
  definition: BeanDefinition,
  property: Placed<PropertyValue>,
  report: ReportFault,
): void {
  const first = definition.propertyValues?.find((each) => each.name === property.name);
  if (first) reportRepeat(`the property "${property.name}"`, first, property.location, report);
  else definition.propertyValues = appended(definition.propertyValues, property);
}

export function addArgument(
  definition: BeanDefinition,
  argument: Placed<ConstructorArgument>,
  report: ReportFault,
): void {
  const { index, name, location } = argument;
  let others = definition.constructorArgumentValues;
  if (index !== undefined) {
    const first = others?.find((each) => each.index === index);
    if (first) return reportRepeat(`the argument with index ${index}`, first, location, report);
  } else if (name !== undefined) {
    // Of two arguments with one name, Spring keeps the later.
    others = others?.filter((each) => each.index !== undefined || each.name !== name);
  }
  definition.constructorArgumentValues = appended(others, argument);
}

/** `push` would reserve room for 16 more items, which adds up over many beans. */
function appended<T>(items: T[] | undefined, item: T): T[] {
  return items ? items.toSpliced(items.length, 0, item) : [item];
}

export function reportRepeat(
  what: string,
  first: { location?: SourceLocation },
  location: SourceLocation,
  report: ReportFault,
): void {
  report(`${what} is already given${first.location ? `, at ${displayLine(first.location)}` : ''}`, location);
}

export function parseIndex(text: string, location: SourceLocation, report: ReportFault): number | undefined {
  if (/^\+?\d+$/.test(text.trim()) && Number(text) <= LARGEST_JAVA_INT) return Number(text);
  report(`an argument's index is a whole number from 0 up, not "${text}"`, location);
  return undefined;
}

export function textFrom(
  { value, location }: Pick<XmlAttribute, 'value' | 'location'>,
  type?: string,
): Value {
  return type ? { kind: 'text', text: value, type, location } : { kind: 'text', text: value, location };
}

export function referenceFrom({ name, value, location }: XmlAttribute, report: ReportFault): Value {
  if (value.trim()) return { kind: 'ref', name: value, location };
  report(`"${name}" is empty, but must name a bean`, location);
  return unreadableValue(location);
}

/** Reads a `p:` or `c:` attribute: `max-idle` names `maxIdle`, and `-ref` makes the value a reference. */
export function parseShortcut(attribute: XmlAttribute, report: ReportFault): Placed<PropertyValue> {
  const isReference = attribute.name.endsWith(REF_SUFFIX);
  const dashed = isReference ? attribute.name.slice(0, -REF_SUFFIX.length) : attribute.name;
  return {
    name: dashed.replace(/-+(.?)/g, (_, letter: string) => letter.toUpperCase()),
    value: isReference ? referenceFrom(attribute, report) : textFrom(attribute),
    location: attribute.location,
  };
}
