import type { UnknownType } from '../definitions/type.js';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { ClassLoader } from './class-loader.js';
import { type Fit, fitOf, fitOfValue } from './fit.js';
import type { CollectionInput, ExpectedInput, Input, MapInput, ObjectInput, TextInput } from './input.js';
import { defineEntry, entriesIn, isObject, isPlainObject } from './members.js';
import { Mismatch } from './mismatch.js';
import { isWritten, toOptions, writtenEntriesOf } from './options-object.js';
import { isStandIn } from './stand-ins.js';
import { convertText, splitText, type TextServices } from './text-conversion.js';
import {
  type CollectionType,
  displayType,
  type MapType,
  type RecordType,
  type Type,
  type UnionType,
  UNKNOWN,
  UNREADABLE,
} from './type.js';

/** What a collection becomes where no type is wanted. */
const NATURAL_TYPES = {
  list: { kind: 'array', element: UNKNOWN },
  array: { kind: 'array', element: UNKNOWN },
  set: { kind: 'set', element: UNKNOWN },
  map: { kind: 'map', key: UNKNOWN, value: UNKNOWN },
  props: { kind: 'record', value: UNKNOWN },
} as const;

const STRING: Type = { kind: 'string' };
const LONGEST_QUOTE = 60;

/** Gives values the types that parameters and properties want. */
export class Converter {
  /** The user's own conversions, which are asked first. */
  readonly services: ConversionService[] = [];
  readonly #context: TextServices;
  /** The values that have been warned of, since one may be tried for several overloads and many instances. */
  readonly #warned = new Set<unknown>();

  constructor(services: TextServices) {
    this.#context = services;
  }

  get #classes(): ClassLoader {
    return this.#context.classes;
  }

  get #convertsCollections(): boolean {
    return this.services.some((service) => service.convertsCollections);
  }

  /** Returns the value, or else a `Mismatch`. */
  tryConvert(input: Input, type: Type): unknown {
    if (this.services.length > 0 && (input.kind === 'text' || input.kind === 'object')) {
      const custom = convertByService(this.services, input, type, this.#classes);
      if (custom) return custom.value;
    }
    if (type.kind === 'union') return this.#toUnion(input, type);
    if (type.kind === 'unknown' && type.unread) this.#warnOfText(input, type.unread);
    switch (input.kind) {
      case 'text':
        return type.kind === 'unknown' || type.kind === 'string' ? input.text : this.#fromText(input, type);
      case 'object':
        return type.kind === 'unknown' || input.unchecked ? input.value : this.#fromObject(input, type);
      case 'expected':
        return this.#fromExpected(input, type);
      case 'map':
      case 'props':
        return this.#fromEntries(input, type);
      default:
        return this.#fromItems(input, type);
    }
  }

  convert(input: Input, type: Type): unknown {
    const value = this.tryConvert(input, type);
    if (value instanceof Mismatch) throw value.toError();
    return value;
  }

  /** Text stays text where its type can't be read, and `'false'` is truthy. */
  #warnOfText(input: Input, { written, remedy }: NonNullable<UnknownType['unread']>): void {
    const key = input.location ?? written;
    if (this.#warned.has(key) || !holdsText(input)) return;
    this.#warned.add(key);
    const summary = `text is passed on unconverted, as the type of ${written} can't be read`;
    this.#context.warn(new BeansError('missing-types', summary, { location: input.location, hint: remedy }));
  }

  /** The first member that takes the value, those that it fits as it is before the others. So text stays text if it may. */
  #toUnion(input: Input, type: UnionType): unknown {
    const text = input.kind === 'text' ? input.text : input.kind === 'object' ? input.value : undefined;
    const takesText = type.members.some(({ kind }) => kind === 'string');
    if (typeof text === 'string' && text.trim() === '' && type.nullable && !takesText) return null;
    const ranked = type.members
      .map((member) => ({ member, rank: rankOf(fitOf(input, member, this.#classes), member) }))
      .sort((a, b) => a.rank - b.rank);
    const mismatches: Mismatch[] = [];
    for (const { member } of ranked) {
      const value = this.tryConvert(input, member);
      if (!(value instanceof Mismatch)) return value;
      mismatches.push(value);
    }
    // The member that couldn't be read may be the one that takes it.
    if (type.members.some((member) => member.kind === 'named' && member.name === UNREADABLE.name))
      return this.tryConvert(input, UNKNOWN);
    // A fault inside a collection or an options object says more than that the whole fits no member.
    const inner = mismatches.find(({ details }) => details.location !== input.location);
    if (inner || typeof text !== 'string') return inner ?? mismatches[0];
    return mismatch(quote(text), type, input.location, mismatches[0]?.details.hint);
  }

  #fromText(input: TextInput, type: Type): unknown {
    const { text, location } = input;
    try {
      const parts = splitText(input, type, this.#context, this.#convertsCollections);
      if (parts) return this.tryConvert(parts, type);
      const result = convertText(input, type, this.#context);
      return 'value' in result ? result.value : mismatch(quote(text), type, location, result.hint);
    } catch (error) {
      if (error instanceof BeansError) return Mismatch.from(error.at(location));
      throw error;
    }
  }

  #fromObject(input: ObjectInput, type: Type): unknown {
    const { value, location } = input;
    const fit = fitOfValue(value, type, this.#classes);
    if (isObject(value) && isStandIn(value)) return this.#fromProxy(input, value, type, fit);
    const isOptions = (fit === 'no' || isPlainObject(value)) && this.#classes.classFor(type)?.declaration;
    const contents = isContainer(type) ? contentsOf(value, location) : isOptions && writtenEntriesOf(input);
    if (contents) {
      const converted = this.tryConvert(contents, type);
      // A collection bean stays shared unless something in it had to change.
      const keepsForm = isOptions ? isPlainObject(value) : fit === 'yes';
      return keepsForm && sameContents(value, converted) ? value : converted;
    }
    if (typeof value === 'string') return this.tryConvert({ kind: 'text', text: value, location }, type);
    if (fit !== 'no') return value;
    if (value === null || value === undefined) return mismatch('null', type, location);
    if (type.kind === 'array' || type.kind === 'set')
      return this.#fromItems({ kind: 'list', items: [input] }, type);
    if (isScalar(value, type)) return this.tryConvert({ kind: 'text', text: String(value), location }, type);
    if (Array.isArray(value) || (value instanceof Set && this.#convertsCollections))
      return this.tryConvert(contentsOf(value, location)!, type);
    return mismatch(`an instance of ${this.#classes.classOf(value).name}`, type, location);
  }

  /** Its target changes, so a converted copy would go stale in silence. */
  #fromProxy(input: ObjectInput, proxy: object, type: Type, fit: Fit): unknown {
    const takesEntries = type.kind === 'record' || this.#classes.classFor(type)?.declaration;
    if (fit !== 'no' || (takesEntries && isPlainObject(proxy))) return proxy;
    const isCollection = Array.isArray(proxy) || proxy instanceof Set;
    if (!isCollection && (type.kind === 'array' || type.kind === 'set'))
      return this.#fromItems({ kind: 'list', items: [input] }, type);
    const hint = isContainer(type) ? 'it is a proxy, and a copy would not follow its target' : undefined;
    return mismatch(`an instance of ${this.#classes.classOf(proxy).name}`, type, input.location, hint);
  }

  /** Fails only where every value of the class would. */
  #fromExpected(input: ExpectedInput, type: Type): unknown {
    const { beanClass, location } = input;
    if (!beanClass || fitOf(input, type, this.#classes) !== 'no') return undefined;
    const mayConvert = [String, Number, Boolean, BigInt, Array, Set, Map, Object];
    if (mayConvert.some((native) => beanClass.types.has(native))) return undefined;
    if (type.kind === 'array' || type.kind === 'set') return this.#fromExpected(input, type.element);
    return mismatch(`an instance of ${beanClass.name}`, type, location);
  }

  #fromItems(input: CollectionInput, wanted: Type): unknown {
    const type = this.#orNatural(input, wanted);
    if (type.kind === 'array' || type.kind === 'set') return this.#toCollection(input, type);
    if (this.#convertsCollections && !isContainer(type)) return this.#toSingleValue(input, type);
    // Spring joins a `String[]`, which an `<array>` is only by its `value-type`.
    const strings = input.items.flatMap((item) =>
      item.kind === 'object' && typeof item.value === 'string' ? item.value : [],
    );
    if (input.kind === 'array' && type.kind === 'string' && strings.length === input.items.length)
      return strings.join(',');
    return mismatch(input.kind === 'array' ? 'an array' : `a ${input.kind}`, type, input.location);
  }

  /** Spring's conversion service joins the items for text, and takes the first for any other type. */
  #toSingleValue({ kind, items, location }: CollectionInput, type: Type): unknown {
    if (type.kind !== 'string')
      return this.tryConvert(items[0] ?? { kind: 'object', value: null, location }, type);
    const texts = this.#toCollection({ kind, items, location }, { kind: 'array', element: STRING });
    return Array.isArray(texts) ? texts.map(String).join(',') : texts;
  }

  #toCollection({ kind, items }: CollectionInput, type: CollectionType): unknown {
    const values: unknown[] = [];
    for (const item of items) {
      // One pattern may stand for many resources.
      const expands = item.kind === 'text' && type.element.kind === 'Resource';
      const value = this.tryConvert(item, expands ? { kind: 'array', element: type.element } : type.element);
      if (value instanceof Mismatch) return value;
      if (expands && Array.isArray(value)) values.push(...value);
      else values.push(value);
    }
    if (type.kind === 'set') return new Set(values);
    return kind === 'set' ? [...new Set(values)] : values;
  }

  #fromEntries(input: MapInput, wanted: Type): unknown {
    const type = this.#orNatural(input, wanted);
    if (type.kind === 'map' || type.kind === 'record') return this.#toMap(input, type);
    if (type.kind === 'array' || type.kind === 'set')
      return this.#fromItems({ kind: 'list', items: [input] }, type);
    const declaration = this.#classes.classFor(type)?.declaration;
    if (declaration) return toOptions(input, declaration, this);
    return mismatch(input.kind === 'map' ? 'a map' : 'a set of properties', type, input.location);
  }

  #toMap({ entries }: MapInput, type: MapType | RecordType): unknown {
    const map = new Map<unknown, unknown>();
    for (const [keyInput, valueInput] of entries) {
      const key = this.tryConvert(keyInput, type.kind === 'map' ? type.key : STRING);
      if (key instanceof Mismatch) return key;
      const value = this.tryConvert(valueInput, type.value);
      if (value instanceof Mismatch) return value;
      map.set(key, value);
    }
    if (type.kind === 'map') return map;
    const record = {};
    for (const [key, value] of map) defineEntry(record, String(key), value);
    return record;
  }

  /** A type of which nothing is known takes a collection as it comes. */
  #orNatural(input: CollectionInput | MapInput, type: Type): Type {
    const known = type.kind === 'named' ? this.#classes.classFor(type) : undefined;
    const isOpen =
      type.kind === 'named' && !known?.value && !known?.declaration && !this.#classes.isInterface(type.name);
    return type.kind === 'unknown' || isOpen ? NATURAL_TYPES[input.kind] : type;
  }
}

function holdsText(input: Input): boolean {
  if ('items' in input) return input.items.some(holdsText);
  if ('entries' in input) return input.entries.some(([, value]) => holdsText(value));
  if (input.kind !== 'object') return input.kind === 'text';
  const written = isObject(input.value) && isWritten(input.value) ? writtenEntriesOf(input) : undefined;
  return written ? holdsText(written) : typeof input.value === 'string';
}

/** A single value becomes a collection of one only if nothing else takes it. */
function rankOf(fit: Fit, member: Type): number {
  if (fit !== 'no') return fit === 'yes' ? 0 : 1;
  if (member.kind === 'choice') return 2;
  return isContainer(member) || member.kind === 'named' ? 4 : 3;
}

function isContainer({ kind }: Type): boolean {
  return kind === 'array' || kind === 'set' || kind === 'map' || kind === 'record';
}

/** A number or a boolean converts as its text would, but only to text or to another kind of number. */
function isScalar(value: unknown, { kind }: Type): boolean {
  if (kind === 'choice') return typeof value !== 'object' && typeof value !== 'function';
  if (typeof value === 'boolean') return kind === 'string';
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  return isNumber && (kind === 'string' || kind === 'int' || kind === 'number' || kind === 'bigint');
}

function contentsOf(
  value: unknown,
  location: SourceLocation | undefined,
): CollectionInput | MapInput | undefined {
  const asInput = (item: unknown): Input => ({ kind: 'object', value: item, location });
  if (Array.isArray(value)) return { kind: 'array', items: value.map(asInput), location };
  if (value instanceof Set) return { kind: 'set', items: [...value].map(asInput), location };
  const entries = entriesIn(value);
  return (
    entries && { kind: 'map', entries: entries.map(([key, item]) => [asInput(key), asInput(item)]), location }
  );
}

function sameContents(original: unknown, converted: unknown): boolean {
  if (converted instanceof Mismatch) return false;
  const before = flatten(original);
  const after = flatten(converted);
  return before.length === after.length && before.every((item, index) => Object.is(item, after[index]));
}

function flatten(collection: unknown): unknown[] {
  if (collection instanceof Map) return [...collection].flat();
  return Array.isArray(collection) || collection instanceof Set
    ? [...collection]
    : Object.entries(collection as object).flat();
}

function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text);
}

function mismatch(what: string, type: Type, location: SourceLocation | undefined, hint?: string): Mismatch {
  return new Mismatch('conversion-failed', `${what} can't be converted to ${displayType(type)}`, {
    location,
    hint,
  });
}

/** A class, or the name of a type that has none. */
export type ClassOrName = object | string;

/** The bean `conversionService`. */
export interface ConversionService {
  /** Whether text is split for any collection, and a collection is taken where one value is wanted, as Spring's own service does. */
  readonly convertsCollections?: boolean;
  canConvert(sourceType: ClassOrName, targetType: ClassOrName): boolean;
  convert(value: unknown, targetType: ClassOrName): unknown;
}

/** Gives nothing if no service takes the value on, which leaves it to the container's own conversions. */
function convertByService(
  services: readonly ConversionService[],
  input: TextInput | ObjectInput,
  type: Type,
  classes: ClassLoader,
): { value: unknown } | undefined {
  const value = input.kind === 'text' ? input.text : input.value;
  if (value === null || value === undefined || fitOf(input, type, classes) === 'yes') return undefined;
  const source = classes.classOf(value).value!;
  const target = classes.classFor(type)?.value ?? (type.kind === 'named' ? type.name : displayType(type));
  try {
    const service = services.find((each) => each.canConvert(source, target));
    return service && { value: service.convert(value, target) };
  } catch (cause) {
    const summary = `the converter to ${displayType(type)} failed: ${messageOf(cause)}`;
    return { value: new Mismatch('conversion-failed', summary, { location: input.location, cause }) };
  }
}
