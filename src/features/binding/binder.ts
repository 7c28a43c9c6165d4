// Turns the settings under a prefix into ordinary values and properties, as the types that receive them suggest.
import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import { PlainObject } from '../../classes/options-object.js';
import { declaredTypeOf, writablePropertyNames } from '../../classes/properties.js';
import { takesOneString } from '../../classes/text-conversion.js';
import { type NamedType, type Parameter, type Type, UNKNOWN } from '../../classes/type.js';
import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { MapEntry, Value } from '../../definitions/value.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { DEEPEST } from '../../environment/formats/yaml.js';
import type { Setting } from '../../environment/settings.js';
import type { Container } from '../../factory/container.js';
import type { Steps } from '../../factory/creation/task.js';
import { type BoundProperties, literal, type Place } from './bound-properties.js';
import type { BoundKey } from './definitions.js';
import { groupByIndex, groupByName, looksLikeList, regroupVariables, withJoinedSteps } from './grouping.js';

export type Members = Required<Pick<BeanDefinition, 'propertyValues' | 'constructorArgumentValues'>>;

/** The work on one `<x:bind>`. */
export class Binder {
  constructor(
    private readonly container: Container,
    private readonly properties: BoundProperties,
    /** Of the element, which stands for the keys that are in no file. */
    private readonly location: SourceLocation,
  ) {}

  /** The prefix may be a key itself, such as the switch `mail=on` or the variable `USER`, and is then no part of an object. */
  *valueAtPrefix(place: Place, type: Type): Steps<Value> {
    const parts = place.settings.filter(({ steps }) => steps.length > 0);
    const isObject =
      type.kind === 'unknown' || type.kind === 'union'
        ? parts.some(({ ifUnknown }) => ifUnknown !== 'ignore') && !looksLikeList(parts)
        : hasParts(type) && !('element' in type);
    return yield* this.value(isObject ? { ...place, settings: parts } : place, type);
  }

  *value(place: Place, wanted: Type): Steps<Value> {
    const { settings } = place;
    const deepest = settings.find(({ steps }) => steps.length > DEEPEST);
    if (deepest) {
      const summary = `a key under "${place.key}" is nested more than ${DEEPEST} deep`;
      throw new BeansError('limit-exceeded', summary, { location: deepest.location });
    }
    const own = settings.find(({ steps }) => steps.length === 0);
    const parts = settings.filter(({ steps }) => steps.length > 0);
    const type = memberFor(wanted, own && own.rank < (parts[0]?.rank ?? 0) ? [] : parts);
    if (type.kind === 'array' || type.kind === 'set') return yield* this.#list(place, type.element);
    // An empty value may stand for an empty part of a YAML file.
    const isEmptyPart = own?.value === '' && (hasParts(type) ?? parts.length > 0);
    if (own && !isEmptyPart && (hasParts(type) === false || parts.every(({ rank }) => rank >= own.rank))) {
      for (const stray of parts.filter(({ rank }) => rank <= own.rank))
        this.#reportStray(stray, `"${own.key}" is one value`);
      return this.properties.textOf(own, this.location);
    }
    if (type.kind === 'named') return yield* this.#object(place, type);
    if (type.kind === 'unknown' && looksLikeList(parts)) return yield* this.#list(place, UNKNOWN);
    return yield* this.#map(place, type);
  }

  /** `parameters` are those of the constructor, if keys are to fill them. */
  *members(
    place: Place,
    beanClass: BeanClass | undefined,
    parameters: readonly Parameter[] = [],
  ): Steps<Members> {
    const writable = beanClass ? writableNamesOf(beanClass) : [];
    const known = [...parameters.map(({ name }) => name), ...writable];
    const parameterFor = (name: string) => parameters.find((each) => each.name === name);
    const typeOf = (name: string): Type =>
      parameterFor(name)?.type ?? (beanClass && declaredTypeOf(beanClass, name)) ?? UNKNOWN;
    const naming = { known, hasParts: (name: string) => hasParts(typeOf(name)), nameFor: camelCase };
    const groups = groupByName(place.settings, naming);
    const members: Members = { propertyValues: [], constructorArgumentValues: [] };
    for (const name of new Set([...groups.keys(), ...known])) {
      const child = this.properties.child(place, name, groups.get(name) ?? []);
      const parameter = parameterFor(name);
      const isNeeded = parameter && !parameter.optional;
      if (child.settings.length === 0) {
        const value = isNeeded && this.properties.unknownValue(child, this.location);
        if (value) members.constructorArgumentValues.push({ name, value, location: this.location });
        continue;
      }
      const bound = boundKeyOf(child);
      if (!known.includes(name) && bound.ifUnknown !== 'fail' && beanClass?.declaration?.isComplete) {
        this.#reportStray(child.settings[0]!, `${beanClass.name} has no property "${name}"`);
        continue;
      }
      const isOpen = beanClass?.value === PlainObject || (place.holdsOptions && !known.includes(name));
      const value = yield* this.value({ ...child, holdsOptions: isOpen }, typeOf(name));
      const location = this.#locationOf(child);
      if (parameter) members.constructorArgumentValues.push({ name, value, location });
      else members.propertyValues.push({ name, value, location, bound });
    }
    return members;
  }

  *#list(place: Place, element: Type): Steps<Value> {
    const { items: groups, strays } = groupByIndex(this.properties.withResolvedLists(place, this.location));
    for (const stray of strays) this.#reportStray(stray, `"${place.key}" is a list`);
    const items: Value[] = [];
    for (const [index, group] of groups.entries())
      items.push(yield* this.value(this.properties.child(place, index, group), element));
    return { kind: 'list', items, location: this.#locationOf(place) };
  }

  *#map(place: Place, type: Type): Steps<Value> {
    const valueType = 'value' in type ? type.value : UNKNOWN;
    const isOptions = place.holdsOptions && type.kind === 'unknown';
    const settings =
      hasParts(valueType) === false ? place.settings.map(withJoinedSteps) : flatWhereNeeded(place);
    const groups = groupByName(settings, {
      known: [],
      hasParts: () => hasParts(valueType),
      nameFor: isOptions ? camelCase : (written) => written,
      isExact: !isOptions,
    });
    const valueClass =
      valueType.kind === 'named' && this.container.classes.classFor(valueType, this.location);
    if (valueClass) {
      const names = [...parametersOf(valueClass).map(({ name }) => name), ...writableNamesOf(valueClass)];
      regroupVariables(groups, names, takesOneString(valueClass));
    }
    const entries: MapEntry[] = [];
    for (const [name, group] of groups) {
      const child = this.properties.child(place, name, group);
      entries.push(this.#entry(name, yield* this.value(child, valueType), child));
    }
    return { kind: type.kind === 'map' ? 'map' : 'props', entries, location: this.#locationOf(place) };
  }

  /** An instance of a class is an inner bean. Any other type takes a plain object. */
  *#object(place: Place, type: NamedType): Steps<Value> {
    const { classes } = this.container;
    const declared = classes.classFor(type, this.location)?.declaration;
    if (declared?.kind !== 'interface' && !classes.isInterface(type.name)) {
      const loading = classes.load(type.name, this.location);
      if (loading) yield loading;
    }
    const beanClass = classes.classFor(type, this.location)!;
    const location = this.#locationOf(place);
    if (typeof beanClass.value === 'function' && beanClass.value !== PlainObject) {
      const members = yield* this.members(place, beanClass, parametersOf(beanClass));
      const locations = { beanClassName: this.location };
      const definition = { beanClassName: type.name, ...members, location, locations };
      return { kind: 'bean', definition, location };
    }
    const { propertyValues } = yield* this.members({ ...place, holdsOptions: true }, beanClass);
    return { kind: 'props', entries: propertyValues.map(asEntry), location };
  }

  #entry(name: string, value: Value, place: Place): MapEntry {
    return asEntry({ name, value, location: this.#locationOf(place), bound: boundKeyOf(place) });
  }

  #locationOf({ settings }: Place): SourceLocation {
    const inFile = settings.find(({ ifUnknown }) => ifUnknown === 'fail') ?? settings[0];
    return inFile?.location ?? this.location;
  }

  #reportStray(setting: Setting, reason: string): void {
    reportStray(this.container, setting, reason, setting.location ?? this.location);
  }
}

export function writableNamesOf(beanClass: BeanClass): string[] {
  return writablePropertyNames(prototypeOf(beanClass) ?? {}, beanClass);
}

/** Those that keys can fill by name. */
export function parametersOf({ members }: BeanClass): readonly Parameter[] {
  return members?.constructors?.[0]?.parameters.filter(({ name, rest }) => name !== '' && !rest) ?? [];
}

/** Whether keys can go on below a value of the type. An unknown type doesn't tell. */
export function hasParts(type: Type): boolean | undefined {
  if (type.kind === 'union') return type.members.some(hasParts);
  if (type.kind === 'unknown') return undefined;
  return ['array', 'set', 'map', 'record', 'named'].includes(type.kind);
}

function memberFor(type: Type, parts: readonly Setting[]): Type {
  if (type.kind !== 'union') return type;
  const structured = type.members.filter(hasParts);
  if (parts.length === 0) return type.members.find((member) => !hasParts(member)) ?? structured[0]!;
  const isList = looksLikeList(parts);
  return structured.find((member) => 'element' in member === isList) ?? structured[0] ?? type;
}

/** `level=info` and `level.sql=debug` can't nest, so they stay two keys. */
function flatWhereNeeded({ settings }: Place): Setting[] {
  const identityOf = ({ rank, steps }: Setting): string => `${rank} ${steps[0]?.name}`;
  const values = new Set(settings.filter(({ steps, value }) => steps.length === 1 && value).map(identityOf));
  return settings.map((setting) => (values.has(identityOf(setting)) ? withJoinedSteps(setting) : setting));
}

/** The key that is the least to be passed over. */
function boundKeyOf({ settings }: Place): BoundKey {
  const { key, ifUnknown } =
    settings.find((each) => each.ifUnknown === 'fail') ??
    settings.find((each) => each.ifUnknown === 'warn') ??
    settings[0]!;
  return { key, ifUnknown };
}

function asEntry({ name, value, location, bound }: PropertyValue): MapEntry {
  return { key: literal(name, location), value, bound };
}

function camelCase(written: string): string {
  const name = /\p{Ll}/u.test(written) ? written : written.toLowerCase();
  return name.replace(/(?<=[^-_])[-_]+([^-_])/g, (_, letter: string) => letter.toUpperCase());
}

/** For a key under a bound prefix that nothing takes. */
export function reportStray(
  container: Container,
  { key, ifUnknown }: BoundKey,
  reason: string,
  location: SourceLocation | undefined,
): void {
  if (ifUnknown === 'ignore') return;
  const problem = new BeansError('unknown-property', `"${key}" can't be bound: ${reason}`, { location });
  if (ifUnknown === 'fail') container.report(problem);
  else container.warn(problem);
}
