import type { NamedType } from '../definitions/type.js';
import type { Declaration } from './declaration.js';
import { findMember, isObject } from './members.js';
import type { Members } from './shape.js';

/** All that is known of a class or an interface. */
export interface BeanClass {
  /** For messages. */
  readonly name: string;
  /** The class itself, or the object that stands for it. An interface has none. */
  readonly value: object | undefined;
  /** The class, its superclasses, their names and those of their interfaces: what a lookup by type can ask for. */
  readonly types: ReadonlySet<TypeKey>;
  /** Its shape, with what it inherits. */
  readonly members: Members | undefined;
  /** What its own source says. */
  readonly declaration?: Declaration | undefined;
  /** The generic types that it is known to be, with their type arguments. */
  readonly supertypes?: readonly NamedType[] | undefined;
  /** For an object that a method has returned: the type that the method declares. */
  readonly returnedAs?: Declaration | undefined;
}

/** A class, the name of a class or an interface, or a symbol for a type that was read from source. */
export type TypeKey = object | string | symbol;

export function prototypeOf({ value }: BeanClass): object | undefined {
  const prototype: unknown = typeof value === 'function' ? value.prototype : undefined;
  return isObject(prototype) ? prototype : undefined;
}

/** Whether instances will have a method, as far as can be told without making one. */
export function declaresMethod(beanClass: BeanClass, name: string): boolean {
  const prototype = prototypeOf(beanClass);
  if (!prototype) return beanClass.members?.methods.has(name) ?? false;
  return name in prototype && typeof findMember(prototype, name)?.value === 'function';
}
