import type { Draft } from './draft.js';

/** A type of the new project. */
export type PortType =
  | { readonly kind: 'keyword'; readonly name: string }
  | { readonly kind: 'global'; readonly name: 'Date' | 'URL' | 'RegExp' }
  | { readonly kind: 'ours'; readonly name: string }
  | { readonly kind: 'ported'; readonly draft: Draft }
  | { readonly kind: 'class' }
  | { readonly kind: 'array' | 'set' | 'record'; readonly element: PortType }
  | { readonly kind: 'map'; readonly key: PortType; readonly element: PortType }
  | { readonly kind: 'union'; readonly members: readonly PortType[] };

export const UNKNOWN = keyword('unknown');
/** Of the elements of an empty collection, and of a member that has had no value yet. */
export const NEVER = keyword('never');
export const STRING = keyword('string');
export const NUMBER = keyword('number');
export const BOOLEAN = keyword('boolean');
export const NULL = keyword('null');
export const VOID = keyword('void');

export function keyword(name: string): PortType {
  return { kind: 'keyword', name };
}

export function ported(draft: Draft): PortType {
  return { kind: 'ported', draft };
}

export function is(type: PortType, name: string): boolean {
  return type.kind === 'keyword' && type.name === name;
}

export function membersOf(type: PortType): readonly PortType[] {
  return type.kind === 'union' ? type.members : [type];
}

/** Equal types have equal keys, and a union's members are in their order. */
export function keyOf(type: PortType): string {
  switch (type.kind) {
    case 'ported':
      return `b ${type.draft.name}`;
    case 'union':
      return `(${type.members.map(keyOf).join('|')})`;
    case 'map':
      return `c map<${keyOf(type.key)},${keyOf(type.element)}>`;
    case 'class':
      return 'c class';
    default:
      if ('element' in type) return `c ${type.kind}<${keyOf(type.element)}>`;
      return `${type.name === 'null' ? 'z' : 'a'} ${type.name}`;
  }
}

/** Collections of one kind become one, with a union of their elements. */
export function unionOf(types: readonly PortType[]): PortType {
  const all = types.flatMap(membersOf).filter((type) => !is(type, 'never'));
  if (all.some((type) => is(type, 'unknown'))) return UNKNOWN;
  const distinct = new Map<string, PortType>();
  for (const type of all) {
    const key = 'element' in type ? `c ${type.kind}` : keyOf(type);
    distinct.set(key, joined(type, distinct.get(key)));
  }
  const members = [...distinct.keys()].sort().map((key) => distinct.get(key)!);
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? NEVER);
}

function joined(type: PortType, other: PortType | undefined): PortType {
  if (!other || !('element' in type && 'element' in other)) return type;
  const element = unionOf([type.element, other.element]);
  if (type.kind !== 'map' || other.kind !== 'map') return { ...type, element };
  return { kind: 'map', key: unionOf([type.key, other.key]), element };
}

/** The classes that a value of the type may be an instance of. */
export function draftsOf(type: PortType): Draft[] {
  return membersOf(type).flatMap((member) => (member.kind === 'ported' ? [member.draft] : []));
}

/** Also those inside its collections. */
export function draftsIn(type: PortType): Draft[] {
  if (type.kind === 'union') return type.members.flatMap(draftsIn);
  if (type.kind === 'map') return [type.key, type.element].flatMap(draftsIn);
  return 'element' in type ? draftsIn(type.element) : draftsOf(type);
}
