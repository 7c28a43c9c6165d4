import type { SourceLocation } from '../diagnostics/source-location.js';
import type { PlaceholderUse } from '../environment/placeholders.js';
import type { BeanDefinition, Class } from './bean-definition.js';
import type { Type } from './type.js';

/** What a property or an argument is given. */
export type Value =
  | TextValue
  | NullValue
  | ReferenceValue
  | BeanNameValue
  | InnerBeanValue
  | CollectionValue
  | MapValue
  | ObjectValue
  | AutowiredValue;

interface Located {
  /** The attribute that holds the value, or else its element. */
  location?: SourceLocation;
  /** @internal The placeholders that went into its text or name. */
  placeholders?: PlaceholderUse[];
}

export interface TextValue extends Located {
  kind: 'text';
  text: string;
  /** From `type`, or from the enclosing collection's `value-type` or `key-type`. */
  type?: string;
  /** @internal From a decorator: if the context has no placeholder configurer, the environment resolves it. */
  isEmbedded?: boolean;
  /** @internal */
  writtenAs?: WrittenAs;
}

/** For messages about a property of a built-in bean, which the user has set by an attribute or a decorator's option. */
export interface WrittenAs {
  /** Such as `the attribute "fixed-rate"`. */
  description: string;
  /** Of a length of time. */
  unit?: 'milliseconds' | 'seconds' | undefined;
}

export interface NullValue extends Located {
  kind: 'null';
}

export interface ReferenceValue extends Located {
  kind: 'ref';
  name: string;
  /** `<ref parent>`: look in the parent context only. */
  toParent?: boolean;
  /** @internal The hint if there is no such bean, for a name that the user hasn't written. */
  ifMissing?: string | undefined;
}

/** `<idref>`: the name of a bean that must exist. */
export interface BeanNameValue extends Located {
  kind: 'idref';
  name: string;
  /** @internal As for a reference. */
  ifMissing?: string | undefined;
}

export interface InnerBeanValue extends Located {
  kind: 'bean';
  name?: string;
  definition: BeanDefinition;
}

export interface CollectionValue extends Located {
  kind: 'list' | 'array' | 'set';
  items: Value[];
  /** Add to the parent definition's collection instead of replacing it. */
  merge?: boolean;
}

export interface MapValue extends Located {
  kind: 'map' | 'props';
  entries: MapEntry[];
  merge?: boolean;
}

export interface MapEntry {
  key: Value;
  value: Value;
}

/** An object that exists already, for definitions that code makes. */
export interface ObjectValue extends Located {
  kind: 'object';
  value: unknown;
}

/** The bean, or the beans, of a type. */
export interface AutowiredValue extends Located {
  kind: 'autowired';
  /** @internal For messages: `the field "engine" of Car`. */
  description: string;
  /** @internal */
  type: Type;
  /** @internal The class itself, where code names it. It stands for `type`, or for that of its elements. */
  beanClass?: Class | undefined;
  /** @internal Of the field or parameter. It decides between several beans, and stands in for an unknown type. */
  name: string;
  /** @internal */
  qualifier?: string | undefined;
  /** @internal */
  required: boolean;
  /** @internal Give a proxy that finds the bean on first use. */
  lazy?: boolean;
  /** @internal From `<x:beans-of>`: every bean of the elements' type but the holder, even if that is none. */
  gathers?: boolean;
}
