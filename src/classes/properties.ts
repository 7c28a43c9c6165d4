import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { MatchServices } from './argument-matcher.js';
import type { BeanClass } from './bean-class.js';
import type { ClassLoader } from './class-loader.js';
import type { Input } from './input.js';
import {
  capitalised,
  decapitalised,
  defineEntry,
  findMember,
  findMethod,
  getterNames,
  isObject,
  isPlainObject,
  isSetterName,
  memberNames,
  type Method,
  methodNames,
  setterNames,
} from './members.js';
import { Mismatch } from './mismatch.js';
import { checkReachable, isProcessWide } from './off-limits.js';
import { itemTypeOf, type Type, UNKNOWN } from './type.js';

/** A place that a value can be written to. */
export interface Slot {
  /** From a shape. */
  readonly declaredType: Type | undefined;
  /** From the initial value or the setter's default: good for converting text, not for refusing a bean. */
  guessType(): Type;
  write(value: unknown): unknown;
  /** What `write` calls or assigns to, if it does no more than that. */
  readonly member?: { readonly member: string; readonly isMethod: boolean } | undefined;
}

const FORBIDDEN_FIELDS = new Set(['__proto__', 'constructor', 'prototype']);

/** A setter method, else an accessor, else a field that exists or that the shape declares. */
export function findProperty(target: object, name: string, classes: ClassLoader): Slot | undefined {
  if (isProcessWide(target)) return undefined;
  // JavaBeans lets "Value" stand for "value".
  return findExactly(target, name, classes) ?? findExactly(target, decapitalised(name), classes);
}

function findExactly(target: object, name: string, classes: ClassLoader): Slot | undefined {
  const declaredType = declaredTypeOf(classes.classOf(target), name);
  const setterName = setterNames(name).find((each) => findMethod(target, each));
  if (setterName) return setterSlot(target, name, setterName, declaredType, classes);
  const member = findMember(target, name);
  if (!member && isPlainObject(target)) return newEntrySlot(target, name, declaredType);
  const isWritable = member ? isField(target, name, member) : declaredType && !FORBIDDEN_FIELDS.has(name);
  if (!isWritable) return undefined;
  return {
    declaredType,
    guessType: () => typeOfValue(peek(target, name, member)),
    write: (value) => void ((target as Record<string, unknown>)[name] = value),
    member: { member: name, isMethod: false },
  };
}

function setterSlot(
  target: object,
  name: string,
  setterName: string,
  declaredType: Type | undefined,
  classes: ClassLoader,
): Slot {
  const setter = findMethod(target, setterName)!;
  function guessType(): Type {
    // Only a parameter with a default is missing from `length`, and only it can show a type.
    const fromDefault = setter.length === 0 ? classes.inferSignature(setter).parameters[0]?.type : undefined;
    return fromDefault ?? typeOfValue(peek(target, name, findMember(target, name)));
  }
  return {
    declaredType,
    guessType,
    write: (value) => setter.call(target, value),
    member: { member: setterName, isMethod: true },
  };
}

function newEntrySlot(target: object, name: string, declaredType: Type | undefined): Slot {
  return {
    declaredType,
    guessType: () => typeOfValue(peek(target, name, undefined)),
    write: (value) => defineEntry(target, name, value),
  };
}

/** A method is writable too, but is no property. */
function isField(target: object, name: string, member: PropertyDescriptor): boolean {
  if (member.set) return true;
  return member.writable === true && (Object.hasOwn(target, name) || typeof member.value !== 'function');
}

/** In source, a setter is what gets called, whatever the type of the field behind it. A written shape wins over both. */
export function declaredTypeOf({ members, declaration }: BeanClass, name: string): Type | undefined {
  if (!members) return undefined;
  const ofProperty = members.properties.get(name);
  if (ofProperty && ofProperty !== declaration?.members.properties.get(name)) return ofProperty;
  const setters = setterNames(name).flatMap((each) => members.methods.get(each) ?? []);
  const setter = setters.find(({ parameters }) =>
    parameters.slice(1).every(({ optional, rest }) => optional || rest),
  );
  const ofSetter = setter?.parameters[0]?.type;
  return ofSetter?.kind === 'unknown' ? (ofProperty ?? ofSetter) : (ofSetter ?? ofProperty);
}

/** Reads through `getName()`, `isName()`, an accessor or a field. Returns nothing if there is none of them. */
export function readProperty(
  target: object,
  name: string,
  classes: ClassLoader,
): { value: unknown } | undefined {
  return readExactly(target, name, classes) ?? readExactly(target, decapitalised(name), classes);
}

function readExactly(target: object, name: string, classes: ClassLoader): { value: unknown } | undefined {
  const getter = findGetter(target, name);
  if (getter) return { value: getter.call(target) };
  const member = findMember(target, name);
  if (!member) return declaredTypeOf(classes.classOf(target), name) && { value: undefined };
  const isReadable = member.get ?? (Object.hasOwn(target, name) || typeof member.value !== 'function');
  return isReadable && !(member.set && !member.get) ? { value: Reflect.get(target, name) } : undefined;
}

function findGetter(target: object, name: string): Method | undefined {
  return getterNames(name)
    .map((each) => findMethod(target, each))
    .find(Boolean);
}

export function writablePropertyNames(target: object, beanClass: BeanClass): string[] {
  const setters = methodNames(target).filter(isSetterName);
  return [
    ...new Set([
      ...setters.map((name) => propertyNameOf(name.slice('set'.length))),
      ...memberNames(target, (member) =>
        Boolean(member.set ?? (member.writable && typeof member.value !== 'function')),
      ),
      ...(beanClass.members?.properties.keys() ?? []),
    ]),
  ];
}

/** JavaBeans: `setUrl` sets `url`, and `setURL` sets `URL`. */
export function propertyNameOf(suffix: string): string {
  return /^[A-Z]{2}/.test(suffix) ? suffix : decapitalised(suffix);
}

export function unknownProperty(target: object, name: string, classes: ClassLoader): BeansError {
  const beanClass = classes.classOf(target);
  const member = findMember(target, name);
  if (member && typeof member.value !== 'function') {
    return new BeansError('unknown-property', `the property "${name}" of ${beanClass.name} is read-only`);
  }
  const suggestion = didYouMean(name, writablePropertyNames(target, beanClass));
  const hint = suggestion ?? `give it a field, an accessor or set${capitalised(name)}()`;
  return new BeansError('unknown-property', `${beanClass.name} has no property "${name}"`, { hint });
}

/** A getter may refuse to answer before its property is set. */
function peek(target: object, name: string, member: PropertyDescriptor | undefined): unknown {
  try {
    if (member) return Reflect.get(target, name);
    return findGetter(target, name)?.call(target);
  } catch {
    return undefined;
  }
}

export function typeOfValue(value: unknown): Type {
  const primitive = typeof value;
  if (primitive === 'number' || primitive === 'boolean' || primitive === 'bigint' || primitive === 'string') {
    return { kind: primitive };
  }
  if (Array.isArray(value)) return { kind: 'array', element: value.length ? typeOfValue(value[0]) : UNKNOWN };
  if (value instanceof Set) return { kind: 'set', element: UNKNOWN };
  if (value instanceof Map) return { kind: 'map', key: UNKNOWN, value: UNKNOWN };
  if (isPlainObject(value)) return { kind: 'record', value: UNKNOWN };
  if (value instanceof Date) return { kind: 'Date' };
  if (value instanceof URL) return { kind: 'URL' };
  return value instanceof RegExp ? { kind: 'RegExp' } : UNKNOWN;
}

/** Splits a name such as `com.acme.Colors.RED` or `./colors.ts#Colors.RED`. */
export function splitStaticMember(text: string): { className: string; name: string } | undefined {
  const [, className, name] = /^(.+)\.([^.#/]+)$/.exec(text.trim()) ?? [];
  return className && name ? { className, name } : undefined;
}

export function unknownField(
  holder: object,
  owner: BeanClass,
  name: string,
  location: SourceLocation | undefined,
): BeansError {
  const hint = didYouMean(
    name,
    memberNames(holder, () => true),
  );
  return new BeansError('unknown-property', `${owner.name} has no field "${name}"`, { location, hint });
}

/** `limits[max].count` is the property `limits`, the key `max` and the property `count`. */
export interface PathStep {
  readonly kind: 'property' | 'key';
  readonly name: string;
}

export function isPath(name: string): boolean {
  return name.includes('.') || name.includes('[');
}

export function parsePropertyPath(path: string): PathStep[] {
  const steps: PathStep[] = [];
  const step = /(?:^|(?!^)\.)([^.[\]]+)|(?!^)\[(?:'([^']*)'|"([^"]*)"|([^\]]*))]/y;
  while (step.lastIndex < path.length) {
    const match = step.exec(path);
    if (!match) throw new BeansError('unknown-property', `"${path}" is not a property path`);
    const [, property, singleQuoted, doubleQuoted, bare = ''] = match;
    if (property === undefined) steps.push({ kind: 'key', name: singleQuoted ?? doubleQuoted ?? bare });
    else steps.push({ kind: 'property', name: property });
  }
  return steps;
}

/** An array grows to take an index, but not without bound. */
const HIGHEST_NEW_INDEX = 65_535;

/** Converts a value and sets it. `path` is a property, or leads to one, as `pool.limits[max]` does. */
export function writeProperty(bean: object, path: string, input: Input, services: MatchServices): void {
  const slot = slotAt(bean, path, services);
  slot.write(
    convertForProperty(services.classes.classOf(bean), path, input, typeForSlot(slot, input), services),
  );
}

export function convertForProperty(
  owner: BeanClass,
  path: string,
  input: Input,
  type: Type,
  services: MatchServices,
): unknown {
  const value = services.converter.tryConvert(input, type);
  if (!(value instanceof Mismatch)) return value;
  const writtenAs = input.kind === 'text' ? input.writtenAs : undefined;
  const error = value.for(writtenAs?.description ?? `property "${path}" of ${owner.name}`).toError();
  throw error.addHint(writtenAs?.unit && `it takes a whole number of ${writtenAs.unit}`);
}

/** Whether the last step of a path names something to set. A path that can't be followed that far is an error. */
export function isWritable(bean: object, path: string, services: MatchServices): boolean {
  const { holder, last } = lastStepOf(bean, path, services);
  return last.kind === 'key' || findProperty(holder, last.name, services.classes) !== undefined;
}

/** A guessed type converts text and collections, and refuses no bean. */
export function typeForSlot(slot: Slot, input: Input): Type {
  if (slot.declaredType && slot.declaredType.kind !== 'unknown') return slot.declaredType;
  const isBean = input.kind === 'expected' || (input.kind === 'object' && typeof input.value !== 'string');
  const guess = isBean ? UNKNOWN : slot.guessType();
  return guess.kind === 'unknown' ? (slot.declaredType ?? guess) : guess;
}

export function readPropertyPath(bean: object, path: string, services: MatchServices): unknown {
  const { value } = follow(bean, parsePropertyPath(path), path, services);
  return checkReachable(value, `"${path}"`);
}

interface LastStep {
  readonly last: PathStep;
  /** What the steps before it lead to, and its declared type. */
  readonly holder: object;
  readonly type: Type | undefined;
}

function lastStepOf(bean: object, path: string, services: MatchServices): LastStep {
  const steps: PathStep[] = isPath(path) ? parsePropertyPath(path) : [{ kind: 'property', name: path }];
  const last = steps.pop()!;
  const { value, type } = follow(bean, steps, path, services);
  return { last, holder: steps.length === 0 ? bean : holderOf(value, last, path), type };
}

export function slotAt(bean: object, path: string, services: MatchServices): Slot {
  if (!isPath(path)) return requiredProperty(bean, path, services.classes);
  const { last, holder, type } = lastStepOf(bean, path, services);
  if (last.kind === 'key') return entryOf(holder, last.name, type, services).slot;
  return { ...requiredProperty(holder, last.name, services.classes), member: undefined };
}

function requiredProperty(target: object, name: string, classes: ClassLoader): Slot {
  const slot = findProperty(target, name, classes);
  if (!slot) throw unknownProperty(target, name, classes);
  return slot;
}

interface Reached {
  value: unknown;
  type: Type | undefined;
}

function follow(bean: object, steps: PathStep[], path: string, services: MatchServices): Reached {
  const { classes } = services;
  let reached: Reached = { value: bean, type: undefined };
  for (const step of steps) {
    const holder = holderOf(reached.value, step, path);
    if (step.kind === 'key') {
      const { value, slot } = entryOf(holder, step.name, reached.type, services);
      reached = { value, type: slot.declaredType };
      continue;
    }
    const found = readProperty(holder, step.name, classes);
    if (!found) throw unknownProperty(holder, step.name, classes);
    const owner = classes.classOf(holder);
    const type = declaredTypeOf(owner, step.name) ?? declaredTypeOf(owner, decapitalised(step.name));
    reached = { value: found.value, type };
  }
  return reached;
}

function holderOf(value: unknown, next: PathStep, path: string): object {
  if (isObject(value)) return checkReachable(value, `"${path}"`);
  const found = value === null || value === undefined ? 'not set' : `a ${typeof value}`;
  throw new BeansError(
    'unknown-property',
    `"${path}" can't be followed: what comes before "${next.name}" is ${found}`,
  );
}

function entryOf(
  holder: object,
  key: string,
  type: Type | undefined,
  { classes, converter }: MatchServices,
): { value: unknown; slot: Slot } {
  const declaredType = type && itemTypeOf(type);
  const entry = (value: unknown, write: Slot['write']): { value: unknown; slot: Slot } => ({
    value,
    slot: { declaredType, guessType: () => typeOfValue(value), write },
  });
  if (holder instanceof Map) {
    const typedKey = converter.convert(
      { kind: 'text', text: key },
      type?.kind === 'map' ? type.key : UNKNOWN,
    );
    return entry(holder.get(typedKey), (value) => holder.set(typedKey, value));
  }
  if (isPlainObject(holder)) {
    return entry(Object.hasOwn(holder, key) ? holder[key] : undefined, (value) =>
      defineEntry(holder, key, value),
    );
  }
  const index = /^\d+$/.test(key) ? Number(key) : Number.NaN;
  if (Array.isArray(holder) && (index < holder.length || index <= HIGHEST_NEW_INDEX)) {
    return entry(holder[index], (value) => {
      while (holder.length < index) holder.push(null);
      holder[index] = value;
    });
  }
  const problem = `[${key}] can't be set in an instance of ${classes.classOf(holder).name}`;
  if (!(holder instanceof Set) || !(index < holder.size)) throw new BeansError('unknown-property', problem);
  return entry([...holder][index], () => {
    throw new BeansError('unknown-property', problem);
  });
}
