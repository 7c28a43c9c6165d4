import { type Stub, supertypesOf } from './stub.js';

/** A type of the new project. */
export type TsType =
  | { readonly kind: 'keyword'; readonly name: string }
  | { readonly kind: 'global'; readonly name: string }
  /** `from` is the module, where that isn't `beanwire` itself. */
  | {
      readonly kind: 'ours';
      readonly name: string;
      readonly from?: string;
      readonly arguments?: readonly TsType[];
    }
  | {
      readonly kind: 'support';
      readonly name: string;
      readonly support: Support;
      readonly arguments?: readonly TsType[];
    }
  | { readonly kind: 'ported'; readonly stub: Stub }
  | { readonly kind: 'class' }
  | { readonly kind: 'array' | 'set' | 'record'; readonly element: TsType }
  | { readonly kind: 'map'; readonly key: TsType; readonly element: TsType }
  | { readonly kind: 'union'; readonly members: readonly TsType[] };

/** A declaration of the new project's support module, which holds only those that are used. */
export interface Support {
  readonly name: string;
  /** With its comment and its `export`. */
  readonly code: string;
  /** The declarations that the code names. */
  readonly needs?: readonly Support[];
  /** The import statements that the code needs. */
  readonly imports?: readonly string[];
}

export const UNKNOWN = keyword('unknown');
/** Of the elements of an empty collection, and of a member that has had no value yet. */
export const NEVER = keyword('never');
export const STRING = keyword('string');
export const NUMBER = keyword('number');
export const BOOLEAN = keyword('boolean');
export const NULL = keyword('null');
export const VOID = keyword('void');

export function keyword(name: string): TsType {
  return { kind: 'keyword', name };
}

export function ported(stub: Stub): TsType {
  return { kind: 'ported', stub };
}

export function is(type: TsType, name: string): boolean {
  return type.kind === 'keyword' && type.name === name;
}

export function membersOf(type: TsType): readonly TsType[] {
  return type.kind === 'union' ? type.members : [type];
}

/** Equal types have equal keys, and a union's members are in their order. */
export function keyOf(type: TsType): string {
  switch (type.kind) {
    case 'ported':
      return `b ${type.stub.name}`;
    case 'union':
      return `(${type.members.map(keyOf).join('|')})`;
    case 'map':
      return `c map<${keyOf(type.key)},${keyOf(type.element)}>`;
    case 'class':
      return 'c class';
    default:
      if ('element' in type) return `c ${type.kind}<${keyOf(type.element)}>`;
      if ('arguments' in type) return `a ${type.name}<${type.arguments?.map(keyOf).join()}>`;
      return `${type.name === 'null' ? 'z' : 'a'} ${type.name}`;
  }
}

/** Collections of one kind become one, with a union of their elements. */
export function unionOf(types: readonly TsType[]): TsType {
  const all = types.flatMap(membersOf).filter((type) => !is(type, 'never'));
  if (all.some((type) => is(type, 'unknown'))) return UNKNOWN;
  const distinct = new Map<string, TsType>();
  for (const type of all) {
    const key = 'element' in type ? `c ${type.kind}` : keyOf(type);
    distinct.set(key, joined(type, distinct.get(key)));
  }
  const members = [...distinct.keys()].sort().map((key) => distinct.get(key)!);
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? NEVER);
}

function joined(type: TsType, other: TsType | undefined): TsType {
  if (!other || !('element' in type && 'element' in other)) return type;
  const element = unionOf([type.element, other.element]);
  if (type.kind !== 'map' || other.kind !== 'map') return { ...type, element };
  return { kind: 'map', key: unionOf([type.key, other.key]), element };
}

/** The classes that a value of the type may be an instance of. */
export function stubsOf(type: TsType): Stub[] {
  return membersOf(type).flatMap((member) => (member.kind === 'ported' ? [member.stub] : []));
}

/** Also those inside its collections. */
export function stubsIn(type: TsType): Stub[] {
  if (type.kind === 'union') return type.members.flatMap(stubsIn);
  if (type.kind === 'map') return [type.key, type.element].flatMap(stubsIn);
  if ('arguments' in type) return type.arguments?.flatMap(stubsIn) ?? [];
  return 'element' in type ? stubsIn(type.element) : stubsOf(type);
}

/** Whether the compiler surely takes one type for the other. */
export function isAssignable(actual: TsType, declared: TsType): boolean {
  if (is(declared, 'unknown') || keyOf(actual) === keyOf(declared)) return true;
  if (actual.kind === 'union') return actual.members.every((member) => isAssignable(member, declared));
  if (declared.kind === 'union') return declared.members.some((member) => isAssignable(actual, member));
  if (actual.kind === 'ported' && declared.kind === 'ported')
    return supertypesOf(actual.stub).includes(declared.stub);
  if (actual.kind === 'map' && declared.kind === 'map' && !isAssignable(actual.key, declared.key))
    return false;
  if (actual.kind !== declared.kind || !('element' in actual && 'element' in declared)) return false;
  return isAssignable(actual.element, declared.element);
}
