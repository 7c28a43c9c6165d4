/** What a parameter or a property takes, as plain data. */
export type Type =
  | SimpleType
  | UnknownType
  | FunctionType
  | IntType
  | CollectionType
  | MapType
  | RecordType
  | NamedType
  | ChoiceType
  | UnionType;

interface Nullable {
  /** Like Java's `Integer` and unlike its `int`: takes null, and empty text as null. */
  readonly nullable?: boolean;
}

export interface SimpleType extends Nullable {
  readonly kind:
    | 'string'
    | 'char'
    | 'number'
    | 'bigint'
    | 'boolean'
    | 'class'
    | 'Date'
    | 'URL'
    | 'RegExp'
    | 'Resource'
    | 'File';
}

export interface UnknownType extends Nullable {
  readonly kind: 'unknown';
  /** For a type that the source states and that couldn't be read: its text, and what would help. */
  readonly unread?: { readonly written: string; readonly remedy: string };
  /** In a generic type's `supertypes`: which of its own type parameters stands here. */
  readonly parameter?: number;
}

/** With a `name` and a `label`, as in `NamedType`, if an alias or an interface declares it. */
export interface FunctionType extends Nullable {
  readonly kind: 'function';
  readonly name?: string;
  readonly label?: string;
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
  /** As in `Repository<Order>`. */
  readonly arguments?: readonly Type[];
  /** It took the compiler, or its metadata, to tell. Autowiring then still goes by name where no bean has the type. */
  readonly isInferred?: true;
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
