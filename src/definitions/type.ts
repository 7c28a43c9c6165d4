/** What a parameter or a property takes, as plain data. */
export type Type =
  SimpleType | IntType | CollectionType | MapType | RecordType | NamedType | ChoiceType | UnionType;

interface Nullable {
  /** Like Java's `Integer` and unlike its `int`: takes null, and empty text as null. */
  readonly nullable?: boolean;
}

export interface SimpleType extends Nullable {
  readonly kind:
    | 'unknown'
    | 'string'
    | 'char'
    | 'number'
    | 'bigint'
    | 'boolean'
    | 'class'
    | 'function'
    | 'Date'
    | 'URL'
    | 'RegExp'
    | 'Resource'
    | 'File';
}

export interface IntType extends Nullable {
  readonly kind: 'int';
  /** The width of Java's `byte`, `short` or `Integer`. Otherwise any safe integer fits. */
  readonly bits?: number;
}

export interface CollectionType {
  readonly kind: 'array' | 'set';
  readonly element: Type;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: Type;
  readonly value: Type;
}

export interface RecordType {
  readonly kind: 'record';
  readonly value: Type;
}

/** A class or an interface. */
export interface NamedType {
  readonly kind: 'named';
  readonly name: string;
  /** The name in the source, where `name` is the id of a declaration. */
  readonly label?: string;
  /** As in `ObjectProvider<Engine>`. They take no part in matching. */
  readonly arguments?: readonly Type[];
}

/** An enum, or a union of literals. */
export interface ChoiceType extends Nullable {
  readonly kind: 'choice';
  readonly label?: string;
  /** An enum's members have names, which stand for their values. */
  readonly choices: readonly { readonly name?: string; readonly value: string | number | boolean }[];
}

/** Has no `unknown` and no union among its members, and at most one `choice`. */
export interface UnionType extends Nullable {
  readonly kind: 'union';
  readonly members: readonly Type[];
}
