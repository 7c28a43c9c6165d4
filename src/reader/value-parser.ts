import { trimAsJava } from '../classes/literals.js';
import { identityOfKey } from '../definitions/merge.js';
import type { CollectionValue, MapEntry, MapValue, Value } from '../definitions/value.js';
import { attributeOf, contentOf, filledAttribute, flagOf, isBeansElement } from './attributes.js';
import { parseInnerBean } from './bean-parser.js';
import type { Owner } from './block.js';
import { parseCustomValue } from './custom-elements.js';
import { BEANS_NAMESPACE, type XmlAttribute, type XmlElement } from './element.js';
import { reportMisplaced, unreadableValue } from './faults.js';
import { referenceFrom, textFrom } from './injections.js';
import type { ReportFault } from './namespace-handler.js';

const VALUE_ELEMENTS = ['bean', 'ref', 'idref', 'value', 'null', 'list', 'array', 'set', 'map', 'props'];

/** The ways in which an element can give one value. It must use exactly one. */
interface ValueSources {
  what: 'key' | 'value';
  /** The name of the attribute that would hold a reference. */
  reference: string;
  children: readonly XmlElement[];
  /** The type of text that states none. */
  type?: string | undefined;
}

/** The value of a `<property>` or a `<constructor-arg>`. */
export function parseInjectedValue(element: XmlElement, owner: Owner): Value {
  const children = element.children.length === 0 ? element.children : element.children.filter(isValueElement);
  return parseSoleValue(element, { what: 'value', reference: 'ref', children }, owner);
}

function isValueElement(child: XmlElement): boolean {
  return !isBeansElement(child, 'description') && !isBeansElement(child, 'meta');
}

function parseSoleValue(element: XmlElement, sources: ValueSources, owner: Owner): Value {
  const { report } = owner.block;
  const { what, children, type } = sources;
  const text = attributeOf(element, what);
  const reference = attributeOf(element, sources.reference);
  if (children.length + (text ? 1 : 0) + (reference ? 1 : 0) > 1) {
    const given = [text, reference, ...children].filter((source) => source !== undefined).slice(0, 2);
    const both = given.map((each) => ('children' in each ? `<${each.name}>` : `"${each.name}"`));
    report(`<${element.name}> takes one ${what}, but has both ${both.join(' and ')}`, given[1]!.location);
  }
  if (text) return textFrom(text, type);
  if (reference) return referenceFrom(reference, report);
  if (children[0]) return parseValue(children[0], owner, type);
  const hint = `give it "${what}", "${sources.reference}" or a child element`;
  report(`<${element.name}> has no ${what}`, element.location, { hint });
  return unreadableValue(element.location);
}

/** `defaultType` is the enclosing collection's `value-type` or `key-type`. */
export function parseValue(element: XmlElement, owner: Owner, defaultType?: string): Value {
  if (element.namespace !== BEANS_NAMESPACE) return parseCustomValue(element, owner);
  const { location } = element;
  const { report } = owner.block;
  switch (element.name) {
    case 'value': {
      const type = filledAttribute(element, 'type')?.value ?? defaultType;
      return textFrom({ value: element.text, location }, type);
    }
    case 'null':
      return { kind: 'null', location };
    case 'ref': {
      const target = targetOf(element, ['bean', 'local', 'parent'], report);
      if (!target) return unreadableValue(location);
      const reference = { kind: 'ref', name: target.value, location: target.location } as const;
      return target.name === 'parent' ? { ...reference, toParent: true } : reference;
    }
    case 'idref': {
      const target = targetOf(element, ['bean', 'local'], report);
      return target
        ? { kind: 'idref', name: target.value, location: target.location }
        : unreadableValue(location);
    }
    case 'bean': {
      const { name, definition } = parseInnerBean(element, owner);
      return { kind: 'bean', ...(name !== undefined && { name }), definition, location };
    }
    case 'list':
    case 'array':
    case 'set':
    case 'map':
    case 'props':
      return parseCollection(element, element.name, owner);
    default:
      reportMisplaced(element, 'as a value', VALUE_ELEMENTS, report);
      return unreadableValue(location);
  }
}

/** The first of the attributes that names a bean. */
function targetOf(element: XmlElement, names: string[], report: ReportFault): XmlAttribute | undefined {
  for (const name of names) {
    const target = filledAttribute(element, name);
    if (target) return target;
  }
  report(`<${element.name}> names no bean`, element.location, {
    hint: `write <${element.name} bean="..."/>`,
  });
  return undefined;
}

type Collection = CollectionValue | MapValue;

export function parseCollection(element: XmlElement, kind: Collection['kind'], owner: Owner): Collection {
  const { location } = element;
  const collection: Collection =
    kind === 'map' || kind === 'props'
      ? { kind, entries: parseEntries(element, kind, owner), location }
      : { kind, items: parseItems(element, owner), location };
  if (flagOf(element, 'merge') ?? owner.block.defaults.merge) collection.merge = true;
  return collection;
}

function parseItems(element: XmlElement, owner: Owner): Value[] {
  const type = filledAttribute(element, 'value-type')?.value;
  return contentOf(element).map((child) => parseValue(child, owner, type));
}

/** A repeated key keeps its first place and its last value; the earlier value is never made. */
function parseEntries(element: XmlElement, kind: MapValue['kind'], owner: Owner): MapEntry[] {
  const entryName = kind === 'map' ? 'entry' : 'prop';
  const entries = new Map<unknown, MapEntry>();
  for (const child of contentOf(element)) {
    if (isBeansElement(child, entryName)) {
      const entry = kind === 'map' ? parseEntry(child, element, owner) : parseProp(child, owner);
      entries.set(identityOfKey(entry.key), entry);
    } else {
      reportMisplaced(child, `in <${element.name}>`, [entryName], owner.block.report);
    }
  }
  return [...entries.values()];
}

function parseEntry(entry: XmlElement, map: XmlElement, owner: Owner): MapEntry {
  const content = contentOf(entry);
  const keyElements = content.filter((child) => isBeansElement(child, 'key')).flatMap(contentOf);
  const valueElements = content.filter((child) => !isBeansElement(child, 'key'));

  const ownType = filledAttribute(entry, 'value-type');
  if (ownType && !attributeOf(entry, 'value')) {
    owner.block.report('"value-type" on an <entry> applies only to its "value" attribute', ownType.location);
  }
  const keyType = filledAttribute(map, 'key-type')?.value;
  const valueType = (ownType ?? filledAttribute(map, 'value-type'))?.value;
  const key = { what: 'key', reference: 'key-ref', children: keyElements, type: keyType } as const;
  const value = { what: 'value', reference: 'value-ref', children: valueElements, type: valueType } as const;
  return { key: parseSoleValue(entry, key, owner), value: parseSoleValue(entry, value, owner) };
}

function parseProp(prop: XmlElement, { block }: Owner): MapEntry {
  const { location } = prop;
  const key = attributeOf(prop, 'key');
  if (!key) block.report('<prop> needs the attribute "key"', location);
  return {
    key: key ? textFrom(key) : unreadableValue(location),
    // Unlike the text of a <value>, this is trimmed.
    value: { kind: 'text', text: trimAsJava(prop.text), location },
  };
}
