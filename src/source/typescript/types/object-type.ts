// Object types: those that are declared, those without a name, and those made from the members of others.
import type * as ast from 'oxc-parser';
import { attachedDeclaration, type Declaration } from '../../../classes/declaration.js';
import type { Members, Table } from '../../../classes/shape.js';
import { type NamedType, type Signature, type Type, UNKNOWN, UNREADABLE } from '../../../classes/type.js';
import type { SourceLocation } from '../../../diagnostics/source-location.js';
import { idOf } from '../module-graph.js';
import { locationIn } from '../parse.js';
import type { Entity, Scope } from '../scope.js';
import { lazy } from './lazy.js';
import { type Context, instanceIn, type LazyType } from './read-type.js';
import type { TypeReader } from './type-reader.js';
import { ANYTHING, choiceOf, membersOf, NEVER, NOTHING, unionOf } from './unions.js';

export interface Member {
  readonly isOptional: boolean;
  /** What reading it gives. */
  readonly type: LazyType;
  /** Whether it counts as a property. */
  readonly isWritable: boolean;
  readonly signatures?: (() => readonly Signature[]) | undefined;
}

/** What a type declares itself. */
export interface Body {
  readonly instance: ReadonlyMap<string, Member>;
  readonly statics?: ReadonlyMap<string, Member>;
  readonly calls?: readonly Signature[];
  /** `null` if it has a constructor whose parameters are hidden. */
  readonly constructors?: readonly Signature[] | null | undefined;
  /** It may have members besides these. */
  readonly isOpen?: boolean;
}

/** Gives nothing if the type can't be read. */
export type Base = () => ObjectType | undefined;

export interface Outline {
  readonly id: string;
  readonly name: string;
  readonly kind: Declaration['kind'];
  readonly scope: Scope;
  readonly offset: number;
  readonly body: () => Body;
  readonly superclass?: Base | undefined;
  /** Other types whose members it has. */
  readonly extended?: readonly Base[];
  /** Types that it answers to without inheriting from them. */
  readonly implemented?: readonly Base[];
}

const OPEN: Body = { instance: new Map(), isOpen: true, constructors: null };
const MAX_ANCESTORS = 200;

/** The reader that a scope belongs to, which keeps what has been read. */
export function readerOf(scope: Scope): TypeReader {
  return scope.module.graph as TypeReader;
}

/** With the type arguments that it was written with. */
export function objectOf(type: Type): ObjectType | undefined {
  return attachedDeclaration(type) as ObjectType | undefined;
}

/** Makes its id known. Of two with one id the first stays. */
export function publish(object: ObjectType): ObjectType {
  const { objects } = readerOf(object.outline.scope);
  if (!objects.has(object.id)) objects.set(object.id, object);
  return objects.get(object.id)!;
}

export function typeFor(object: ObjectType, given: readonly Type[] = []): NamedType {
  const type: NamedType = { kind: 'named', name: object.id, label: object.name };
  const complete = given.length > 0 ? { ...type, arguments: given } : type;
  return Object.defineProperty(complete, 'declaration', { value: object });
}

/** Reads its bases one by one, and only as far as a question needs. */
export class ObjectType implements Declaration {
  readonly id: string;
  readonly name: string;
  readonly kind: Declaration['kind'];
  readonly members: Members;
  readonly body: () => Body;
  readonly #superclass: Base | undefined;
  readonly #bases: readonly Base[];
  readonly #implemented: readonly Base[];

  constructor(readonly outline: Outline) {
    const { id, name, kind, body, superclass, extended = [], implemented = [] } = outline;
    this.id = id;
    this.name = name;
    this.kind = kind;
    this.body = lazy(body, OPEN);
    this.#superclass = superclass && lazy(superclass, undefined);
    const others = extended.map((base) => lazy(base, undefined));
    this.#bases = this.#superclass ? [this.#superclass, ...others] : others;
    this.#implemented = implemented.map((base) => lazy(base, undefined));

    const constructors = lazy(() => this.#constructors(), undefined);
    const interfaces = lazy(() => this.#interfaces(), []);
    this.members = {
      get constructors() {
        return constructors();
      },
      get interfaces() {
        return interfaces();
      },
      properties: this.#table(
        (key) => this.#property(key)?.type(),
        (key) => this.#property(key) !== undefined,
      ),
      methods: this.#table(
        (key) => this.#signatures(key),
        (key) => this.#signatures(key) !== undefined,
      ),
      qualifiers: new Map(),
    };
  }

  get location(): SourceLocation {
    return locationIn(this.outline.scope.module.parsed, this.outline.offset);
  }

  get superclass(): string | undefined {
    const base = this.#superclass?.();
    return base?.kind === 'class' ? base.id : undefined;
  }

  get required(): string[] {
    const members = [...this.#bodies()].flatMap(({ instance }) => [...instance]);
    return [...new Set(members.filter(([, { isOptional }]) => !isOptional).map(([name]) => name))];
  }

  get isComplete(): boolean {
    for (const { isOpen } of this.#bodies()) if (isOpen) return false;
    // To TypeScript, an empty interface takes any object.
    return this.kind !== 'interface' || this.allMembers().size > 0;
  }

  get calls(): readonly Signature[] {
    return [...this.#bodies()].flatMap(({ calls = [] }) => calls);
  }

  allMembers(): Map<string, Member> {
    const members = new Map<string, Member>();
    for (const { instance } of this.#bodies()) {
      for (const [name, member] of instance) if (!members.has(name)) members.set(name, member);
    }
    return members;
  }

  member(name: string, side: 'instance' | 'statics' = 'instance'): Member | undefined {
    for (const body of this.#bodies()) {
      const member = body[side]?.get(name);
      if (member) return member;
    }
    return undefined;
  }

  #property(name: string): Member | undefined {
    const member = this.member(name);
    return member?.isWritable ? member : undefined;
  }

  #signatures(name: string): Signature[] | undefined {
    const statics = this.kind === 'interface' ? undefined : this.member(name, 'statics')?.signatures?.();
    const all = [...(statics ?? []), ...(this.member(name)?.signatures?.() ?? [])];
    return all.length > 0 ? all : undefined;
  }

  #table<T>(get: (name: string) => T | undefined, has: (name: string) => boolean): Table<T> {
    const keys = () => {
      const bodies = [...this.#bodies()];
      const names = bodies.flatMap(({ instance, statics }) => [
        ...instance.keys(),
        ...(statics?.keys() ?? []),
      ]);
      return [...new Set(names)].filter(has);
    };
    return { get, has, keys };
  }

  /** Its own, then those that it inherits. A base that can't be read has an open one. */
  *#bodies(seen = new Set<string>()): Generator<Body> {
    if (seen.has(this.id)) return;
    if (seen.add(this.id).size > MAX_ANCESTORS) return yield OPEN;
    yield this.body();
    for (const read of this.#bases) {
      const base = read();
      if (base) yield* base.#bodies(seen);
      else yield OPEN;
    }
  }

  #constructors(): readonly Signature[] | undefined {
    const own = this.body().constructors;
    if (own !== undefined) return own ?? undefined;
    if (this.kind !== 'class') return undefined;
    return this.#superclass ? this.#superclass()?.members.constructors : [{ parameters: [] }];
  }

  #interfaces(): string[] {
    const found = new Map<string, ObjectType>([[this.id, this]]);
    for (const each of found.values()) {
      if (found.size > MAX_ANCESTORS) break;
      for (const read of [...each.#bases, ...each.#implemented]) {
        const base = read();
        if (base && !found.has(base.id)) found.set(base.id, base);
      }
    }
    return [...found.keys()].slice(1);
  }
}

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
