import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { BeanClass } from './bean-class.js';
import type { ClassLoader } from './class-loader.js';
import {
  accessorNames,
  capitalised,
  decapitalised,
  defineEntry,
  findMember,
  findMethod,
  getterNames,
  isPlainObject,
  isSetterName,
  memberNames,
  type Method,
  methodNames,
} from './members.js';
import { isProcessWide } from './off-limits.js';
import { type Type, UNKNOWN } from './type.js';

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
  const guessType = (): Type => typeOfValue(peek(target, name));
  const setterName = accessorNames('set', name).find((each) => findMethod(target, each));
  if (setterName) {
    const setter = findMethod(target, setterName)!;
    // Only a parameter with a default is missing from `length`, and only it can show a type.
    const fromDefault = (): Type | undefined => classes.inferSignature(setter).parameters[0]?.type;
    return {
      declaredType,
      guessType: () => (setter.length === 0 && fromDefault()) || guessType(),
      write: (value) => setter.call(target, value),
      member: { member: setterName, isMethod: true },
    };
  }
  const member = findMember(target, name);
  if (!member && isPlainObject(target)) {
    return { declaredType, guessType, write: (value) => defineEntry(target, name, value) };
  }
  const isWritable = member ? isField(target, name, member) : declaredType && !FORBIDDEN_FIELDS.has(name);
  if (!isWritable) return undefined;
  return {
    declaredType,
    guessType,
    write: (value) => void ((target as Record<string, unknown>)[name] = value),
    member: { member: name, isMethod: false },
  };
}

/** A method is writable too, but is no property. */
function isField(target: object, name: string, member: PropertyDescriptor): boolean {
  if (member.set) return true;
  return member.writable === true && (Object.hasOwn(target, name) || typeof member.value !== 'function');
}

/** In source, a setter is what gets called, whatever the type of the field behind it. A written shape wins over both. */
export function declaredTypeOf({ members, declaration }: BeanClass, name: string): Type | undefined {
  const ofProperty = members?.properties.get(name);
  if (ofProperty && ofProperty !== declaration?.members.properties.get(name)) return ofProperty;
  const setters = accessorNames('set', name).flatMap((each) => members?.methods.get(each) ?? []);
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
function propertyNameOf(suffix: string): string {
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
function peek(target: object, name: string): unknown {
  try {
    if (findMember(target, name)) return Reflect.get(target, name);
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
