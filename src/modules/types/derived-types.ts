// Object types that no class or interface declares, and types made from the members of others.
import type * as ast from 'oxc-parser';
import { type Type, UNKNOWN, UNREADABLE } from '../../classes/type.js';
import { locationIn } from '../parse.js';
import { type Context, instanceIn } from './context.js';
import { idOf } from './entities.js';
import {
  type Body,
  type Member,
  objectOf,
  ObjectType,
  type Outline,
  publish,
  typeFor,
} from './object-type.js';
import type { Entity } from './scope.js';
import { ANYTHING, choiceOf, membersOf, NEVER, NOTHING, unionOf } from './unions.js';

type Contents = Pick<Outline, 'body' | 'extended'>;

const EMPTY: Body = { instance: new Map() };
const MAX_LABEL = 60;
const MAX_ALTERNATIVES = 32;

export function anonymousType(
  node: ast.Node,
  outer: Context,
  contents: (context: Context) => Contents,
  alias?: Entity,
  variant = '',
): Type {
  const { scope } = outer;
  if (alias) return aliasedType(alias, contents(outer));
  const { suffix, context } = instanceIn(outer);
  const { parsed } = scope.module;
  const { line, column } = locationIn(parsed, node.start);
  const id = `${parsed.file}#{${line}:${column}+${node.end - node.start}}${variant}${suffix}`;
  const text = parsed.source
    .slice(node.start, node.end)
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
    .replace(/\s+/g, ' ');
  const name = text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL)}...` : text;
  const outline = { id, name, kind: 'interface', scope, offset: node.start, ...contents(context) } as const;
  return typeFor(publish(new ObjectType(outline)));
}

export function intersectionOf(
  parts: readonly Type[],
  node: ast.Node,
  context: Context,
  alias?: Entity,
): Type {
  if (parts.includes(ANYTHING) && parts.every(({ kind }) => kind === 'unknown')) return ANYTHING;
  // `(A | B) & C` is `(A & C) | (B & C)`.
  let alternatives: Type[][] = [[]];
  for (const part of parts) {
    alternatives = alternatives.flatMap((others) => membersOf(part).map((member) => [...others, member]));
    if (alternatives.length > MAX_ALTERNATIVES) return UNKNOWN;
  }
  const isSingle = alternatives.length === 1;
  const types = alternatives.map((each, index) => {
    // An object joined to a primitive is a brand, as in `string & {}`.
    const others = each.filter((type) => !objectOf(type) && type !== UNREADABLE && type.kind !== 'unknown');
    const objects = each.filter(objectOf);
    const plain = others.filter(({ kind }) => kind !== 'record' || objects.length === 0);
    if (plain.length > 0) return plain.find(({ kind }) => kind === 'choice') ?? plain[0]!;
    if (objects.length === 0) return UNKNOWN;
    const contents = () => ({ body: () => EMPTY, extended: each.map((type) => () => objectOf(type)) });
    return anonymousType(node, context, contents, isSingle ? alias : undefined, isSingle ? '' : `/${index}`);
  });
  return unionOf(types);
}

/** `Partial<T>` and its like. `change` gives nothing for a member that is left out. */
export function mappedType(
  source: Type,
  describe: (name: string) => string,
  change: (member: Member, name: string) => Member | undefined,
  alias?: Entity,
): Type {
  if (source.kind === 'union')
    return unionOf(source.members.map((each) => mappedType(each, describe, change)));
  const object = objectOf(source);
  if (!object) return source;
  const body = (): Body => {
    const instance = new Map<string, Member>();
    for (const [name, member] of object.allMembers()) {
      const changed = change(member, name);
      if (changed) instance.set(name, changed);
    }
    return { instance, isOpen: !object.isComplete };
  };
  if (alias) return aliasedType(alias, { body });
  const { scope, offset } = object.outline;
  const { suffix } = instanceIn({
    scope,
    given: source.kind === 'named' ? source.arguments?.map((each) => () => each) : [],
  });
  const { file } = scope.module.parsed;
  const id = `${file}#${describe(object.id.slice(file.length + 1) + suffix).replaceAll('#', '%23')}`;
  const name = describe(object.name);
  return typeFor(publish(new ObjectType({ id, name, kind: 'interface', scope, offset, body })));
}

export function keysOf(type: Type): Type {
  const object = objectOf(type);
  return object?.isComplete ? choiceOf(...object.allMembers().keys()) : UNKNOWN;
}

/** `T[K]`. */
export function indexedType(type: Type, index: Type): Type {
  if (type.kind === 'array') return index.kind === 'number' ? type.element : UNKNOWN;
  if (type.kind === 'record') return type.value;
  const object = objectOf(type);
  if (!object || index.kind !== 'choice') return index === NEVER ? NOTHING : UNKNOWN;
  return unionOf(index.choices.map(({ value }) => object.member(String(value))?.type() ?? ANYTHING));
}

function aliasedType(alias: Entity, contents: Contents): Type {
  const { name, scope, nodes } = alias;
  const offset = nodes[0]!.start;
  return typeFor(new ObjectType({ id: idOf(alias), name, kind: 'interface', scope, offset, ...contents }));
}
