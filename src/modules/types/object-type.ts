import type { Declaration } from '../../classes/declaration.js';
import type { Members, Table } from '../../classes/shape.js';
import type { NamedType, Signature, Type } from '../../classes/type.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { locationIn } from '../parse.js';
import type { LazyType } from './context.js';
import { lazy } from './lazy.js';
import type { Scope } from './scope.js';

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

const objectsById = new Map<string, ObjectType>();
const objectsByType = new WeakMap<Type, ObjectType>();

export function objectWithId(id: string): ObjectType | undefined {
  return objectsById.get(id);
}

/** With the type arguments that it was written with. */
export function objectOf(type: Type): ObjectType | undefined {
  return objectsByType.get(type);
}

/** Makes its id known. Of two with one id the first stays, unless the file has been read again since. */
export function publish(object: ObjectType): ObjectType {
  const known = objectsById.get(object.id);
  const age = ({ outline }: ObjectType) => outline.scope.module.generation;
  if (known && age(known) >= age(object)) return age(known) === age(object) ? known : object;
  objectsById.set(object.id, object);
  return object;
}

export function typeFor(object: ObjectType, given: readonly Type[] = []): NamedType {
  const type: NamedType = { kind: 'named', name: object.id, label: object.name };
  const complete = given.length > 0 ? { ...type, arguments: given } : type;
  objectsByType.set(complete, object);
  return complete;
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
