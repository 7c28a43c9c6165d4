import type { Type } from '../definitions/type.js';

export type * from '../definitions/type.js';

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly optional?: boolean;
  /** Takes all further arguments, each of `type`. */
  readonly rest?: boolean;
  /** The class that `design:paramtypes` has for it. */
  readonly beanClass?: object;
  /** For a parameter such as `{ db, log = console }`. */
  readonly pattern?: ObjectPattern;
}

export interface ObjectPattern {
  readonly keys: readonly { readonly name: string; readonly hasDefault: boolean }[];
  readonly hasRest: boolean;
}

/** One way to call a constructor or a method. */
export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly returns?: Type;
  /** Gives `returns`, or what can be inferred where the source states none. That may take the compiler. */
  readonly inferResult?: (() => Type) | undefined;
  /** Where every type parameter has a default: that of the first, if its text means the same in any file. */
  readonly firstTypeDefault?: string | undefined;
  /** Only a declaration tells; a written shape leaves it open. */
  readonly isStatic?: boolean;
  /** Read off JavaScript, which proves little: any number of arguments fit, and types only convert text. */
  readonly inferred?: boolean;
}

export const UNKNOWN: Type = { kind: 'unknown' };

/** Stands in a union for a member that can't be read: an interface that every object fits. */
export const UNREADABLE = { kind: 'named', name: 'beanwire#unknown', label: 'unknown' } as const;

/** Spring's "simple" types: written as text, and never autowired. */
export function isSimple(type: Type): boolean {
  if (type.kind === 'array') return isSimple(type.element);
  if (type.kind === 'union') return type.members.some(isSimple);
  if (type.kind === 'function') return type.name === undefined;
  return !['unknown', 'named', 'set', 'map', 'record'].includes(type.kind);
}

export function membersOf(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.members : [type];
}

/** The type of a collection's items or of a map's values. */
export function itemTypeOf(type: Type): Type | undefined {
  if ('element' in type) return type.element;
  return 'value' in type ? type.value : undefined;
}

/** The types that a collection or a map is made of. */
export function componentsOf(type: Type): Type[] {
  const item = itemTypeOf(type);
  if (!item) return [];
  return type.kind === 'map' ? [type.key, item] : [item];
}

/** For a method that makes a bean. */
export function resultOf(signature: Signature | undefined): Type | undefined {
  return signature?.inferResult?.() ?? signature?.returns;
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
    case 'function':
      return type.label ?? type.kind;
    case 'choice':
      return type.label ?? type.choices.map(({ value }) => JSON.stringify(value)).join(' | ');
    case 'union':
      return type.members.map(displayType).join(' | ');
    default:
      return type.kind;
  }
}
