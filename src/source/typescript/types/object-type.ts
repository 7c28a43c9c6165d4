// Object types: those that are declared, those without a name, and those made from the members of others.
import type * as ast from 'oxc-parser';
import {
  attachedDeclaration,
  type Declaration,
  type DecoratorNames,
  isDependency,
  partsOfId,
} from '../../../classes/declaration.js';
import type { Members, Table } from '../../../classes/shape.js';
import { membersOf, type NamedType, type Signature, type Type, UNKNOWN } from '../../../classes/type.js';
import { getOrCompute } from '../../../collections/maps.js';
import type { SourceLocation } from '../../../diagnostics/source-location.js';
import type { SignaturesQuestion, TypeQuestion } from '../compiler/questions.js';
import { idOf } from '../module-graph.js';
import { locationIn } from '../parse.js';
import { type Entity, type Scope, writtenText } from '../scope.js';
import { asLabel } from '../syntax.js';
import { type InferredObject, inferredObject, inferredSignatures, inferredType } from './inferred-types.js';
import { lazy, withLazy } from './lazy.js';
import { type Context, instanceIn, type LazyType } from './read-type.js';
import type { TypeReader } from './type-reader.js';
import {
  ANYTHING,
  choiceOf,
  isUnreadable,
  needsCompiler,
  NEVER,
  NOTHING,
  unionOf,
  UNRESOLVED,
} from './unions.js';

export interface Member {
  readonly isOptional: boolean;
  /** What reading it gives. */
  readonly type: LazyType;
  /** Whether it counts as a property. */
  readonly isWritable: boolean;
  readonly signatures?: (() => readonly Signature[]) | undefined;
  /** Where it is known without reading the signatures. */
  readonly isMethod?: boolean;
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
  /** It has further members, which only the compiler can list. */
  readonly isPartial?: boolean;
}

/** What an `ObjectType` is made from. Its parts are read when they are first needed. */
export interface ObjectDefinition {
  readonly id: string;
  readonly name: string;
  readonly kind: Declaration['kind'];
  readonly scope: Scope;
  readonly offset: number;
  readonly body: () => Body;
  readonly superclass?: LazyType | undefined;
  /** Other types whose members it has. */
  readonly extended?: readonly LazyType[];
  /** Types that it answers to without inheriting from them. */
  readonly implemented?: () => readonly Type[];
  /** As in `Declaration`. */
  readonly basedOn?: () => readonly Type[];
  readonly decorators?: (() => DecoratorNames | undefined) | undefined;
}

const OPEN: Body = { instance: new Map(), isOpen: true, constructors: null };
const PARTIAL: Body = { ...OPEN, isPartial: true };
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
  const { objects } = readerOf(object.definition.scope);
  return getOrCompute(objects, object.id, () => object);
}

export function typeFor(object: ObjectType, given: readonly Type[] = []): NamedType {
  const type: NamedType = { kind: 'named', name: object.id, label: object.name };
  const complete = given.length > 0 ? { ...type, arguments: given } : type;
  return Object.defineProperty(complete, 'declaration', { value: object });
}

/** Reads its bases one by one, and only as far as a question needs. What their syntax leaves open, the compiler fills in. */
export class ObjectType implements Declaration {
  readonly id: string;
  readonly name: string;
  readonly kind: Declaration['kind'];
  readonly body: () => Body;
  readonly #superclass: LazyType | undefined;
  readonly #bases: readonly LazyType[];
  readonly #implemented: () => readonly Type[];
  readonly #ancestors = lazy(() => this.#findAncestors(), []);
  #members: Members | undefined;
  #question: TypeQuestion | undefined;
  #inferred: InferredObject | undefined;

  constructor(readonly definition: ObjectDefinition) {
    const { id, name, kind, body, superclass, extended = [], implemented = () => [] } = definition;
    this.id = id;
    this.name = name;
    this.kind = kind;
    this.body = lazy(body, OPEN);
    this.#superclass = superclass && lazy(superclass, UNKNOWN);
    const others = extended.map((base) => lazy(base, UNKNOWN));
    this.#bases = this.#superclass ? [this.#superclass, ...others] : others;
    this.#implemented = lazy(implemented, []);
  }

  /** Made on first use, as most types are only mentioned. */
  get members(): Members {
    if (this.#members) return this.#members;
    const constructors = lazy(() => this.#constructors(), undefined);
    const interfaces = lazy(() => [...new Set(this.#ancestors().map((each) => each.name))], []);
    this.#members = {
      get constructors() {
        return constructors();
      },
      get interfaces() {
        return interfaces();
      },
      properties: this.#table(
        (key) => this.#typeOfProperty(key),
        (key) => this.member(key)?.isWritable === true,
      ),
      methods: this.#table(
        (key) => this.#signatures(key),
        (key) => this.member(key)?.isMethod === true || this.#signatures(key) !== undefined,
      ),
      qualifiers: new Map(),
    };
    return this.#members;
  }

  /** Tells where the compiler can be asked about this type, unless that is known. */
  locate(question: TypeQuestion): this {
    this.#question ??= question;
    return this;
  }

  get location(): SourceLocation {
    return locationIn(this.definition.scope.module.parsed, this.definition.offset);
  }

  get superclass(): string | undefined {
    const base = this.#superclass && objectOf(this.#superclass());
    return base?.kind === 'class' ? base.id : undefined;
  }

  get supertypes(): NamedType[] {
    return this.#ancestors().filter((each) => each.arguments);
  }

  get basedOn(): NamedType[] {
    const types = this.definition.basedOn?.() ?? [];
    return types.filter((each): each is NamedType => objectOf(each) !== undefined);
  }

  get decorators(): DecoratorNames | undefined {
    return this.definition.decorators?.();
  }

  get required(): string[] {
    return [...this.allMembers()].filter(([, { isOptional }]) => !isOptional).map(([name]) => name);
  }

  get isComplete(): boolean {
    for (const { isOpen } of this.#bodies()) if (isOpen) return false;
    // To TypeScript, an empty interface takes any object.
    return this.kind !== 'interface' || this.allMembers().size > 0;
  }

  /** Whether it has members that `allMembers` lacks, and that the compiler could list. */
  get isPartial(): boolean {
    return [...this.#bodies()].some(({ isPartial }) => isPartial);
  }

  get calls(): readonly Signature[] {
    const written = [...this.#bodies()].flatMap(({ calls = [] }) => calls);
    const isInferred = written.length === 0 && (this.id.startsWith('#') || this.isPartial);
    return isInferred ? (this.#inferredSignatures('calls') ?? []) : this.#completed(written, 'calls');
  }

  allMembers(): Map<string, Member> {
    const members = new Map<string, Member>();
    for (const { instance } of this.#bodies()) {
      for (const [name, member] of instance) if (!members.has(name)) members.set(name, member);
    }
    return members;
  }

  member(name: string, side: 'instance' | 'statics' = 'instance'): Member | undefined {
    // Most members are a type's own, and the walk through its bases costs more than the look-up.
    const own = this.body()[side]?.get(name);
    if (own) return own;
    for (const body of this.#bodies()) {
      const member = body[side]?.get(name);
      if (member) return member;
    }
    return undefined;
  }

  /** A package's types are often too clever for the syntax, in ways that seldom matter to a context. */
  get #isOfPackage(): boolean {
    return isDependency(partsOfId(this.id).file);
  }

  #typeOfProperty(name: string): Type | undefined {
    const { scope } = this.definition;
    const member = this.member(name) ?? (this.isPartial ? this.#infer()?.body.instance.get(name) : undefined);
    if (!member?.isWritable) return undefined;
    const type = member.type();
    if (!this.#question) return type;
    const question = { of: 'property', owner: this.#question, name } as const;
    if (needsCompiler(type)) return inferredType(question, scope, `"${name}" in ${this.name}`, type);
    objectOf(type)?.locate(question);
    return type;
  }

  #signatures(name: string): readonly Signature[] | undefined {
    const statics = this.kind === 'interface' ? undefined : this.member(name, 'statics')?.signatures?.();
    const all = [
      ...(statics ?? []),
      ...this.#completed(this.member(name)?.signatures?.() ?? [], 'calls', name),
    ];
    return all.length > 0 ? all : undefined;
  }

  /** Signatures that come from a generic base can be resolved only as this type has them. */
  #completed(
    written: readonly Signature[],
    of: SignaturesQuestion['of'],
    name?: string,
  ): readonly Signature[] {
    const inferred = lazy(() => this.#inferredSignatures(of, name), undefined);
    return written.map((signature, index) => completedSignature(signature, () => inferred()?.[index]));
  }

  #inferredSignatures(of: SignaturesQuestion['of'], name?: string): Signature[] | undefined {
    return this.#question && inferredSignatures({ of, owner: this.#question, name }, this.definition.scope);
  }

  #infer(): InferredObject | undefined {
    return (this.#inferred ??=
      this.#question && inferredObject(this.#question, this.definition.scope, this.name));
  }

  #table<T>(read: (name: string) => T | undefined, has: (name: string) => boolean): Table<T> {
    const known = new Map<string, T | undefined>();
    const get = (name: string): T | undefined => {
      return getOrCompute(known, name, () => read(name));
    };
    const keys = () => {
      const names = new Set<string>();
      for (const { instance, statics } of this.#bodies()) {
        for (const name of instance.keys()) names.add(name);
        for (const name of statics?.keys() ?? []) names.add(name);
      }
      return [...names].filter(has);
    };
    return { get, has, keys };
  }

  /** Its own, then those that it inherits. A base that can't be read has an open one. */
  *#bodies(): Generator<Body> {
    for (const body of this.#writtenBodies(new Set())) {
      const inferred = body.isPartial && !this.#isOfPackage ? this.#infer()?.body : undefined;
      if (body !== PARTIAL || !inferred) yield inferred ? { ...body, isPartial: false } : body;
      if (inferred) yield inferred;
    }
  }

  *#writtenBodies(seen: Set<string>): Generator<Body> {
    if (seen.has(this.id)) return;
    if (seen.add(this.id).size > MAX_ANCESTORS) return yield OPEN;
    yield this.body();
    for (const read of this.#bases) {
      const base = objectOf(read());
      if (base) yield* base.#writtenBodies(seen);
      else yield needsCompiler(read()) ? PARTIAL : OPEN;
    }
  }

  #constructors(): readonly Signature[] | undefined {
    const own = this.body().constructors;
    if (own !== undefined) return own ?? undefined;
    if (this.kind !== 'class') return undefined;
    if (!this.#superclass)
      return [{ parameters: [], ...(this.definition.scope.module.isJavaScript && { inferred: true }) }];
    const base = this.#superclass();
    if (needsCompiler(base)) return this.#inferredSignatures('constructors');
    const inherited = objectOf(base)?.members.constructors;
    return inherited && this.#completed(inherited, 'constructors');
  }

  /** Each as it is written, and so once for each choice of type arguments. */
  #findAncestors(): NamedType[] {
    const found: NamedType[] = [];
    const visited = new Set<ObjectType>([this]);
    for (const each of visited) {
      if (visited.size > MAX_ANCESTORS) break;
      const written = [...each.#bases.map((read) => read()), ...each.#implemented()];
      const inferred = written.some(needsCompiler) && !each.#isOfPackage ? each.#infer()?.bases : undefined;
      for (const type of [...written, ...(inferred ?? [])]) {
        const base = objectOf(type);
        if (!base || base.id === this.id) continue;
        const isKnown = found.some(
          (other) => other.name === base.id && JSON.stringify(other) === JSON.stringify(type),
        );
        if (isKnown) continue;
        found.push(type as NamedType);
        visited.add(base);
      }
    }
    return found;
  }
}

/** `written`, with the types of `inferred` where its own need the compiler. Neither is read before it is asked for. */
function completedSignature(written: Signature, inferred: () => Signature | undefined): Signature {
  const complete = (type: Type, other: () => Type | undefined): Type =>
    (needsCompiler(type) && other()) || type;
  const parameters = written.parameters.map((parameter, index) =>
    withLazy(parameter, 'type', () => complete(parameter.type, () => inferred()?.parameters[index]?.type)),
  );
  const signature = withLazy(written, 'parameters', () => parameters);
  if (!('returns' in written)) return signature;
  return withLazy(
    signature,
    'returns',
    () => written.returns && complete(written.returns, () => inferred()?.returns),
  );
}

type Contents = Pick<ObjectDefinition, 'body' | 'extended' | 'basedOn'>;

const EMPTY: Body = { instance: new Map() };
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
  const name = asLabel(writtenText(node, scope).replace(/\/\*[^]*?\*\/|\/\/.*/g, ''));
  const identity = { id, name, kind: 'interface', scope, offset: node.start } as const;
  return typeFor(publish(new ObjectType({ ...identity, ...contents(context) })));
}

export function intersectionOf(
  parts: readonly Type[],
  node: ast.Node,
  context: Context,
  alias: Entity | undefined,
): Type {
  if (parts.includes(ANYTHING) && parts.every(({ kind }) => kind === 'unknown')) return ANYTHING;
  // `(A | B) & C` is `(A & C) | (B & C)`.
  let alternatives: Type[][] = [[]];
  for (const part of parts) {
    alternatives = alternatives.flatMap((others) => membersOf(part).map((member) => [...others, member]));
    if (alternatives.length > MAX_ALTERNATIVES) return UNRESOLVED;
  }
  const isSingle = alternatives.length === 1;
  const types = alternatives.map((each, index) => {
    // An object joined to a primitive is a brand, as in `string & {}`.
    const others = each.filter((type) => !objectOf(type) && !isUnreadable(type));
    const objects = each.filter(objectOf);
    const plain = others.filter(({ kind }) => kind !== 'record' || objects.length === 0);
    if (plain.length > 0) return plain.find(({ kind }) => kind === 'choice') ?? plain[0]!;
    if (objects.length === 0) return each.some(needsCompiler) ? UNRESOLVED : UNKNOWN;
    const contents = () => ({
      body: () => EMPTY,
      extended: each.map((type) => () => type),
      basedOn: () => objects.flatMap(withSources),
    });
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
    return { instance, isOpen: !object.isComplete, isPartial: object.isPartial };
  };
  const basedOn = () => withSources(source);
  if (alias) return aliasedType(alias, { body, basedOn });
  const { scope, offset } = object.definition;
  const { suffix } = instanceIn({
    scope,
    given: source.kind === 'named' ? source.arguments?.map((each) => () => each) : [],
  });
  const { file } = partsOfId(object.id);
  const id = `${file}#${describe(object.id.slice(file.length + 1) + suffix).replaceAll('#', '%23')}`;
  const name = describe(object.name);
  return typeFor(publish(new ObjectType({ id, name, kind: 'interface', scope, offset, body, basedOn })));
}

function withSources(type: Type): Type[] {
  return [type, ...(objectOf(type)?.basedOn ?? [])];
}

export function keysOf(type: Type): Type {
  const object = objectOf(type);
  return object?.isComplete ? choiceOf(...object.allMembers().keys()) : unresolvedOperation(type);
}

/** `T[K]`. */
export function indexedType(type: Type, index: Type): Type {
  if (type.kind === 'array') return index.kind === 'number' ? type.element : UNRESOLVED;
  if (type.kind === 'record') return type.value;
  const object = objectOf(type);
  if (!object || index.kind !== 'choice') return index === NEVER ? NOTHING : unresolvedOperation(type);
  return unionOf(
    index.choices.map(
      ({ value }) => object.member(String(value))?.type() ?? (object.isPartial ? UNRESOLVED : ANYTHING),
    ),
  );
}

/** The compiler can't do more with an open type parameter either. */
export function unresolvedOperation(operand: Type): Type {
  return operand === ANYTHING ? UNKNOWN : UNRESOLVED;
}

function aliasedType(alias: Entity, contents: Contents): Type {
  const { name, scope, nodes } = alias;
  const offset = nodes[0]!.start;
  return typeFor(new ObjectType({ id: idOf(alias), name, kind: 'interface', scope, offset, ...contents }));
}
