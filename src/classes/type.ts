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
  /** Only a declaration tells; a written shape leaves it open. */
  readonly isStatic?: boolean;
  /** Read off JavaScript, which proves little: any number of arguments fit, and types only convert text. */
  readonly inferred?: boolean;
}

export const UNKNOWN: Type = { kind: 'unknown' };

/** Spring's "simple" types: written as text, and never autowired. */
export function isSimple(type: Type): boolean {
  if (type.kind === 'array') return isSimple(type.element);
  if (type.kind === 'union') return type.members.some(isSimple);
  return !['unknown', 'named', 'set', 'map', 'record'].includes(type.kind);
}

/** What awaiting a value of the type gives. */
export function settled(type: Type): Type {
  return type.kind === 'named' && type.name === 'Promise' ? (type.arguments?.[0] ?? UNKNOWN) : type;
}

export function displaySignature({ parameters }: Signature): string {
  const each = parameters.map(({ name, type, optional, rest }) => {
    const label = `${rest ? '...' : ''}${name}${optional && !rest ? '?' : ''}`;
    return type.kind === 'unknown' ? label : `${label}: ${displayType(type)}`;
  });
  return `(${each.join(', ')})`;
}

export function displayType(type: Type): string {
  switch (type.kind) {
    case 'array':
      return displayType(type.element).replace(/^.* \| .*$/, '($&)') + '[]';
    case 'set':
      return `Set<${displayType(type.element)}>`;
    case 'map':
      return `Map<${displayType(type.key)}, ${displayType(type.value)}>`;
    case 'record':
      return `Record<string, ${displayType(type.value)}>`;
    case 'named':
      return type.label ?? type.name;
    case 'choice':
      return type.label ?? type.choices.map(({ value }) => JSON.stringify(value)).join(' | ');
    case 'union':
      return type.members.map(displayType).join(' | ');
    default:
      return type.kind;
  }
}
