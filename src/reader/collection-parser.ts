import type { CollectionValue, MapEntry, MapValue, Value } from '../definitions/value.js';
import { attributeOf, contentOf, filledAttribute, flagOf, isBeansElement, trimAsJava } from './attributes.js';
import type { Owner } from './block.js';
import type { XmlElement } from './element.js';
import { reportMisplaced, unreadableValue } from './faults.js';
import { textFrom } from './injections.js';
import { parseSoleValue, parseValue } from './value-parser.js';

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
      entries.set(identityOf(entry.key), entry);
    } else {
      reportMisplaced(child, `in <${element.name}>`, [entryName], owner.block.report);
    }
  }
  return [...entries.values()];
}

function identityOf(key: Value): unknown {
  if (key.kind === 'text') return `text ${key.type ?? ''} ${key.text}`;
  if (key.kind === 'ref' && !key.toParent) return `ref ${key.name}`;
  return key;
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
