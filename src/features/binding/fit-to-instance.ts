// The part of binding that only an instance can settle: the names of plain fields, and the defaults that they hold.
import { splitAtCommas } from '../../classes/literals.js';
import { isObject, isPlainObject } from '../../classes/members.js';
import {
  declaredTypeOf,
  readProperty,
  typeOfValue,
  writablePropertyNames,
} from '../../classes/properties.js';
import { displayType, isSimple } from '../../classes/type.js';
import type { PropertyValue } from '../../definitions/bean-definition.js';
import type { MapEntry, MapValue, Value } from '../../definitions/value.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { looseName, wordsOf } from '../../environment/settings.js';
import type { Container } from '../../factory/container.js';
import { literal } from './bound-properties.js';
import { HIGHEST_INDEX, indexTooHigh } from './grouping.js';
import { reportStray } from './binder.js';

export function fitToInstance(container: Container, bean: object, all: PropertyValue[]): PropertyValue[] {
  const fitting = new Fitting(container);
  for (const property of all) {
    if (property.bound) fitting.addProperty('', bean, property);
    else fitting.properties.push(property);
  }
  return fitting.properties;
}

export function relaxedNameIn(target: object, name: string, { classes }: Container): string | undefined {
  return relaxedAmong(writablePropertyNames(target, classes.classOf(target)), name);
}

function relaxedAmong(names: string[], name: string): string | undefined {
  return names.includes(name) ? name : names.find((each) => looseName(each) === looseName(name));
}

class Fitting {
  readonly properties: PropertyValue[] = [];

  constructor(private readonly container: Container) {}

  /** `path` leads from the bean to `holder`, and ends in a dot unless it is empty. */
  addProperty(path: string, holder: object, written: PropertyValue): void {
    const { classes } = this.container;
    const beanClass = classes.classOf(holder);
    const names = writablePropertyNames(holder, beanClass);
    const held = (name: string): unknown => this.#valueOf(holder, name);
    const property = inReach(written, [...names, ...Object.keys(holder)], held);
    const { bound, location } = written;
    if (!property) {
      if (bound?.ifUnknown === 'fail' || isPlainObject(holder))
        this.properties.push({ ...written, name: path + written.name });
      else
        reportStray(this.container, bound!, `${beanClass.name} has no property "${written.name}"`, location);
      return;
    }
    const name = path + property.name;
    const isTyped = (declaredTypeOf(beanClass, property.name)?.kind ?? 'unknown') !== 'unknown';
    if (!isTyped && property.value.kind === 'text' && holdsParts(held(property.name))) {
      if (property.value.text !== '')
        reportStray(this.container, bound!, `"${name}" holds an object`, location);
      return;
    }
    // What lies inside the value is set after it.
    const position = this.properties.length;
    const value = this.#over(held(property.name), property.value, name, isTyped);
    if (!value) return;
    const earlier = this.properties.find((each) => each.name === name && each.bound);
    if (earlier && 'entries' in earlier.value && 'entries' in value)
      earlier.value = combined(earlier.value, value);
    else this.properties.splice(position, 0, { name, value, location, bound });
  }

  /** The value to write in the place of `current`, or nothing if `current` stays. */
  #over(current: unknown, value: Value, path: string, isTyped: boolean): Value | undefined {
    if (current === undefined || current === null) return value;
    if (Array.isArray(current) || current instanceof Set)
      return isTyped ? value : asItems([...current], value);
    const parts = partsOf(value);
    if (!parts) return isTyped ? value : typedLike(current, value);
    if (typeof current !== 'object') return value;
    if (isPlainObject(current) || current instanceof Map)
      return 'entries' in value ? this.#merged(current, value, path, isTyped) : value;
    // What only a constructor takes needs a new object.
    const isOutOfReach = ({ name, bound }: PropertyValue): boolean =>
      !bound && relaxedNameIn(current, name, this.container) === undefined;
    if (parts.some(isOutOfReach)) return value;
    for (const part of parts) this.addProperty(`${path}.`, current, part);
    return undefined;
  }

  /** A copy, since the defaults may be frozen or shared with other instances. */
  #merged(current: object, value: MapValue, path: string, isTyped: boolean): Value {
    const defaults: [unknown, unknown][] = current instanceof Map ? [...current] : Object.entries(current);
    const held = new Map(defaults.map(([key, each]) => [String(key), each]));
    const entries = new Map<string, MapEntry>();
    for (const [key, each] of defaults.filter((entry) => entry[1] !== undefined))
      entries.set(String(key), {
        key: { kind: 'object', value: key },
        value: { kind: 'object', value: each },
      });
    for (const written of partsOf(value)!) {
      const {
        name,
        value: given,
        location,
        bound,
      } = inReach(written, [...held.keys()], (key) => held.get(key)) ?? written;
      const fitted = this.#over(held.get(name), given, `${path}['${name}']`, isTyped);
      if (!fitted) continue;
      const earlier = entries.get(name);
      const key = earlier?.key ?? literal(name, location);
      const isSecond = earlier?.bound && 'entries' in earlier.value && 'entries' in fitted;
      entries.set(name, {
        key,
        value: isSecond ? combined(earlier.value as MapValue, fitted) : fitted,
        bound,
      });
    }
    return { ...value, kind: current instanceof Map ? 'map' : 'props', entries: [...entries.values()] };
  }

  #valueOf(holder: object, name: string): unknown {
    try {
      return readProperty(holder, name, this.container.classes)?.value;
    } catch {
      // A getter may refuse to answer before its property is set.
      return undefined;
    }
  }
}

/** Gives the property its real name. From `POOL_RETRY_LIMIT`, `retryLimit` may also be the `limit` of `retry`. */
function inReach(
  property: PropertyValue,
  names: string[],
  held: (name: string) => unknown,
): PropertyValue | undefined {
  const name = relaxedAmong(names, property.name);
  if (name !== undefined) return { ...property, name };
  const { bound, location } = property;
  if (!bound || bound.key.includes('.')) return undefined;
  const words = wordsOf(property.name);
  for (let end = words.length - 1; end > 0; end--) {
    const outer = relaxedAmong(names, words.slice(0, end).join(''));
    if (outer === undefined || !holdsParts(held(outer))) continue;
    const entry = { key: literal(words.slice(end).join('-'), location), value: property.value, bound };
    return { ...property, name: outer, value: { kind: 'props', entries: [entry], location } };
  }
  return undefined;
}

/** Whether names lead into it: a list has none, and a date or a URL is one value. */
function holdsParts(value: unknown): boolean {
  return isObject(value) && ['unknown', 'record', 'map'].includes(typeOfValue(value).kind);
}

/** Two variables may reach into one object. Each has brought a copy of its defaults, which gives way. */
function combined(first: MapValue, second: MapValue): MapValue {
  const entries = new Map(first.entries.map((entry) => [nameOf(entry), entry]));
  for (const entry of second.entries.filter(({ bound }) => bound)) {
    const earlier = entries.get(nameOf(entry));
    const isShared = earlier?.bound && 'entries' in earlier.value && 'entries' in entry.value;
    const value = isShared ? combined(earlier.value as MapValue, entry.value as MapValue) : entry.value;
    entries.set(nameOf(entry), { ...entry, value });
  }
  return { ...first, entries: [...entries.values()] };
}

/** What a value would set in an object that exists. */
function partsOf(value: Value): PropertyValue[] | undefined {
  if (value.kind === 'bean') {
    const { constructorArgumentValues = [], propertyValues = [] } = value.definition;
    return [...constructorArgumentValues.map((each) => ({ ...each, name: each.name! })), ...propertyValues];
  }
  if (!('entries' in value)) return undefined;
  return value.entries.map((entry) => ({ ...entry, name: nameOf(entry), location: entry.key.location }));
}

function nameOf({ key }: MapEntry): string {
  return key.kind === 'text' ? key.text : String(key.kind === 'object' && key.value);
}

/** For a list that only its default shows to be one. Nothing bound leaves the default. */
function asItems([sample]: unknown[], value: Value): Value | undefined {
  const { location } = value;
  if ('items' in value) return { ...value, items: value.items.map((item) => typedLike(sample, item)) };
  if (value.kind === 'text') {
    const items = splitAtCommas(value.text).map((text) => typedLike(sample, { ...value, text }));
    return { kind: 'list', items, location };
  }
  if (!('entries' in value)) return value;
  const [entry] = value.entries.filter(({ bound }) => bound?.ifUnknown !== 'ignore');
  if (!entry) return undefined;
  const highest = value.entries.find((each) => Number(nameOf(each)) > HIGHEST_INDEX);
  if (highest) throw indexTooHigh({ key: highest.bound!.key, location: highest.key.location });
  const summary = `"${entry.bound!.key}" can't be bound: it is in a list, whose items count from 0 with no gaps`;
  throw new BeansError('conversion-failed', summary, { location: entry.key.location });
}

function typedLike(sample: unknown, value: Value): Value {
  const type = typeOfValue(sample);
  const converts = value.kind === 'text' && isSimple(type) && type.kind !== 'string';
  return converts ? { ...value, type: displayType(type) } : value;
}
