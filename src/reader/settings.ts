import type { PropertyValue } from '../definitions/bean-definition.js';
import type { ReferenceValue, Value, WrittenAs } from '../definitions/value.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { attributeOf, filledAttribute } from './attributes.js';
import type { XmlAttribute, XmlElement } from './element.js';
import { unreadableElement } from './faults.js';
import { textFrom } from './injections.js';
import type { NamespaceHandler, Parsed, ParserContext } from './namespace-handler.js';

type ElementParser = (element: XmlElement, context: ParserContext) => Parsed;

/** A handler that has one parser for each element's name. */
export function handlerOf(namespace: string, parsers: Record<string, ElementParser>): NamespaceHandler {
  const byName = new Map(Object.entries(parsers));
  return {
    namespace,
    parse(element, context) {
      const parse = byName.get(element.name);
      if (parse) return parse(element, context);
      const names = [...byName.keys()];
      const hint = didYouMean(element.name, names) ?? `the supported elements are ${names.join(', ')}`;
      context.report(`<${element.name}> of "${namespace}" is not supported`, element.location, {
        hint,
        needsJava: true,
      });
      return unreadableElement(element, context);
    },
  };
}

export function property(name: string, value: Value): PropertyValue {
  return { name, value, location: value.location };
}

/** The property that an attribute sets, as a list that is empty if the attribute is absent or blank. */
export function setting(
  element: XmlElement,
  attributeName: string,
  name: string,
  type?: string,
): PropertyValue[] {
  const attribute = filledAttribute(element, attributeName);
  return attribute ? [property(name, settingText(attribute, { type }))] : [];
}

/** Like `setting`, for a length of time. */
export function timeSetting(
  element: XmlElement,
  attributeName: string,
  name: string,
  unit: WrittenAs['unit'],
): PropertyValue[] {
  const attribute = filledAttribute(element, attributeName);
  return attribute ? [property(name, settingText(attribute, { unit }))] : [];
}

function settingText(
  { name, value, location }: XmlAttribute,
  { type, unit }: { type?: string | undefined; unit?: WrittenAs['unit'] },
): Value {
  const writtenAs = { description: `the attribute "${name}"`, unit };
  return { kind: 'text', text: value, ...(type && { type }), location, writtenAs };
}

/** The reference that an element makes to a bean of a usual name, if `attributeName` names no other. */
export function defaultReference(element: XmlElement, attributeName: string, name: string): ReferenceValue {
  const tag = `<${element.namespace.split('/').at(-1)}:${element.name}/>`;
  const ifMissing = `${tag} needs a bean named "${name}", or another bean's name in its attribute "${attributeName}"`;
  return { kind: 'ref', name, location: element.location, ifMissing };
}

/** Like `setting`, for an attribute whose empty value means something. */
export function exactSetting(element: XmlElement, attributeName: string, name: string): PropertyValue[] {
  const attribute = attributeOf(element, attributeName);
  return attribute ? [property(name, textFrom(attribute))] : [];
}

/** The settings of every element that loads .properties files. */
export function loadingSettings(element: XmlElement, context: ParserContext): PropertyValue[] {
  return [
    ...locationsSetting(element, context),
    ...setting(element, 'ignore-resource-not-found', 'ignoreResourceNotFound', 'boolean'),
    ...setting(element, 'local-override', 'localOverride', 'boolean'),
  ];
}

/** Placeholders are resolved before the split, since one may stand for several locations. */
function locationsSetting(element: XmlElement, { environment }: ParserContext): PropertyValue[] {
  const attribute = filledAttribute(element, 'location');
  if (!attribute) return [];
  const items = environment
    .resolvePlaceholders(attribute.value)
    .split(',')
    .map((text) => text.trim())
    .filter((text) => text !== '')
    .map((value) => textFrom({ ...attribute, value }));
  return [property('locations', { kind: 'list', items, location: attribute.location })];
}
