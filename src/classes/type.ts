/** What a parameter or a property takes, as plain data. */
export type Type = SimpleType | IntType | CollectionType | MapType | RecordType | NamedType;

export interface SimpleType {
  readonly kind:
    | 'unknown'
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

export interface IntType {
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
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly optional?: boolean;
  /** Takes all further arguments, each of `type`. */
  readonly rest?: boolean;
}

/** One way to call a constructor or a method. */
export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly returns?: Type;
}

export const UNKNOWN: Type = { kind: 'unknown' };

export function displayType(type: Type): string {
  switch (type.kind) {
    case 'array':
      return `${displayType(type.element)}[]`;
    case 'set':
      return `Set<${displayType(type.element)}>`;
    case 'map':
      return `Map<${displayType(type.key)}, ${displayType(type.value)}>`;
    case 'record':
      return `Record<string, ${displayType(type.value)}>`;
    case 'named':
      return type.name;
    default:
      return type.kind;
  }
}
