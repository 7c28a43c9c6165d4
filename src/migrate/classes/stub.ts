// A TypeScript class or interface before it is written, as plain data.
import type { Type } from '../../classes/type.js';
import { addTo } from '../../collections/maps.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { JavaClass, JavaConstructor, JavaField, JavaMethod } from '../../source/java/model.js';
import type { Decoration } from '../java/decorations.js';
import type { Support, TsType } from './ts-type.js';
import type { ModuleNames } from './write/module-names.js';

export interface Stub {
  /** The binary name, `a.b.Outer$Inner`. */
  readonly name: string;
  kind: 'class' | 'abstract' | 'interface' | 'enum';
  readonly source: JavaClass | undefined;
  /** For a class that Java doesn't have: the class whose member gives its instances, and that member. */
  readonly madeBy?: { readonly owner: Stub; readonly member: string };
  superclass?: Stub | undefined;
  hasSubclasses?: boolean;
  /** A superclass that isn't ported: one of JavaScript's or of ours. */
  base?: 'Array' | 'Set' | 'Map' | 'PropertyPlaceholderConfigurer' | DaoBase | undefined;
  readonly interfaces: Set<Stub>;
  fields: Field[];
  constructors: Signature[];
  /** The constructors that it keeps, before some are merged by optional parameters. */
  javaConstructors?: Signature[];
  /** The body of its constructor, with the initialiser blocks. */
  constructorTranslation?: Translation;
  /** Why the constructor is left to port. */
  constructorRefusal?: string;
  staticBlocks?: Translation;
  /** For an exception, what stands for its superclass of the JDK or a library. */
  exceptionBase?: Support | undefined;
  methods: Method[];
  readonly uses: { beanName: string | undefined; location: SourceLocation }[];
  /** The files that name it other than as the class of a bean. */
  readonly namedIn: Set<string>;
  /** As the XML writes its name. */
  readonly spellings: Set<string>;
  readonly needs: Set<Stub>;
  /** For its comment. */
  readonly notes: Set<string>;
  decoration?: Decoration;
}

export type DaoBase = 'JdbcDaoSupport' | 'NamedParameterJdbcDaoSupport';

export function isDaoBase(base: string | undefined): base is DaoBase {
  return base === 'JdbcDaoSupport' || base === 'NamedParameterJdbcDaoSupport';
}

/** Code that has been translated from Java. */
export interface Translation {
  /** The variables that it declares, which no import may be named as. */
  readonly names: readonly string[];
  readonly write: (names: ModuleNames) => string[];
}

export interface Field {
  readonly source?: JavaField;
  /** Only for a field that neither the container nor an accessor needs. */
  readonly visibility?: 'private' | 'protected' | undefined;
  /** Of its first value. */
  translation?: Translation | undefined;
  /** Why its first value is left to port. */
  refusal?: string;
  isUsedByCode?: boolean;
  /** Translated code assigns to it. */
  isWritten?: boolean;
  decoration?: Decoration;
  name: string;
  type: TsType;
  readonly isStatic: boolean;
  /** A literal as code, or `empty` for a new value of its type. */
  initial?: { readonly code: string } | 'empty' | undefined;
  /** A constant whose value isn't known. */
  isUnported?: boolean;
  /** Java gives it a first value that takes logic. */
  lacksInitial?: boolean;
  /** What an unported constant gives meanwhile, if no value of its own type can be made. */
  blank?: TsType | undefined;
  /** The XML sets it. */
  isProperty?: boolean;
  isOverride?: boolean;
}

export interface Parameter {
  /** Nothing where neither the XML nor the source gives it. */
  name: string | undefined;
  type: TsType;
  /** What `<constructor-arg type>` is compared with. */
  readonly javaType?: Type | undefined;
  /** In the source it is a type parameter, which an override may narrow. */
  readonly isGeneric?: boolean;
  /** In Java, so that it is never null. */
  readonly isPrimitive?: boolean;
  /** Where a constructor keeps it. */
  field?: Field | undefined;
  isOptional?: boolean;
}

export interface Signature {
  readonly parameters: Parameter[];
  returns: TsType;
  readonly isFromSource?: true;
  givesPrimitive?: boolean;
  /** Of a constructor. */
  readonly source?: JavaConstructor;
  isUsed?: boolean;
  /** Every use gives its arguments by name, so their order is ours to choose. */
  isByName?: boolean;
  readonly isPrivate?: boolean;
  readonly hasLogic?: boolean;
  superArguments?: readonly string[] | undefined;
}

export type Body =
  | { readonly kind: 'abstract' | 'empty' | 'throws' }
  /** The context needs it to load, so it goes on, with a blank `result` if it must give something. */
  | { readonly kind: 'warns'; readonly result?: TsType | undefined }
  | { readonly kind: 'gets'; readonly field: Field; readonly hasLogic?: boolean }
  | { readonly kind: 'sets'; readonly field: Field; readonly hasLogic?: boolean }
  | ({ readonly kind: 'translated' } & Translation)
  | { readonly kind: 'givesClass'; readonly type: TsType }
  | { readonly kind: 'code'; readonly lines: readonly string[]; readonly warns?: boolean };

export interface Method {
  decoration?: Decoration;
  name: string;
  /** Its name in Java, where it can't keep that. */
  javaName?: string;
  readonly isStatic: boolean;
  signatures: Signature[];
  body: Body;
  isAsync?: boolean;
  /** Of a private method, which stands for one overload only. */
  readonly privateSource?: JavaMethod;
  /** `toString`, `equals` or `hashCode`, which is kept only if translated code calls it. */
  readonly isOptional?: boolean;
  /** Why it is left to port. It completes "because it ...". */
  refusal?: string;
  isNamedByXml?: boolean;
  /** The container overrides it, so there is nothing to port. */
  isReplaced?: boolean;
  isOverride?: boolean;
  summary?: string | undefined;
}

export function newStub(name: string, kind: Stub['kind'], source?: JavaClass): Stub {
  return {
    name,
    kind,
    source,
    interfaces: new Set(),
    fields: [],
    constructors: [],
    methods: [],
    uses: [],
    namedIn: new Set(),
    spellings: new Set(),
    needs: new Set(),
    notes: new Set(),
  };
}

/** A class and its superclasses, nearest first. */
export function lineageOf(stub: Stub): Stub[] {
  const lineage = new Set([stub]);
  for (const each of lineage) if (each.superclass) lineage.add(each.superclass);
  return [...lineage];
}

/** A class, its superclasses and then all their interfaces. */
export function supertypesOf(stub: Stub): Stub[] {
  const all = new Set(lineageOf(stub));
  for (const each of all) for (const implemented of each.interfaces) all.add(implemented);
  return [...all];
}

/** Gives, for each of `stubs`, those among them that extend or implement it. */
export function subtypeIndex(stubs: readonly Stub[]): (stub: Stub) => readonly Stub[] {
  const subtypes = new Map(stubs.map((stub): [Stub, Stub[]] => [stub, []]));
  for (const stub of stubs) for (const each of supertypesOf(stub).slice(1)) subtypes.get(each)!.push(stub);
  return (stub) => subtypes.get(stub)!;
}

/** Those of its constructors and its methods. */
export function signaturesOf({ constructors, methods }: Stub): Signature[] {
  return [...constructors, ...methods.flatMap(({ signatures }) => signatures)];
}

export function findField(stub: Stub, name: string, isStatic = false): Field | undefined {
  return lineageOf(stub)
    .flatMap(({ fields }) => membersNamed(fields, name))
    .find((field) => field.isStatic === isStatic);
}

export function ownMethod(stub: Stub, name: string, isStatic = false): Method | undefined {
  return membersNamed(stub.methods, name).find((method) => method.isStatic === isStatic);
}

export function findMethod(stub: Stub, name: string, isStatic = false): Method | undefined {
  return (isStatic ? lineageOf(stub) : supertypesOf(stub))
    .map((each) => ownMethod(each, name, isStatic))
    .find(Boolean);
}

export function isToPort({ body, isReplaced }: Method): boolean {
  if (isReplaced) return false;
  if ('field' in body) return body.hasLogic === true;
  return body.kind === 'throws' || body.kind === 'warns' || (body.kind === 'code' && body.warns === true);
}

interface Named {
  readonly name: string;
}

/** Finds a class's fields and methods by name. A generated class may have tens of thousands. */
const indexes = new WeakMap<readonly Named[], { positions: Map<string, number[]>; length: number }>();

/** The index follows what is added to the end of the list. After any other change, call `resetNameIndex`. */
export function positionsOf(list: readonly Named[], name: string): readonly number[] {
  const index = indexes.get(list) ?? { positions: new Map<string, number[]>(), length: 0 };
  indexes.set(list, index);
  for (; index.length < list.length; index.length++) {
    const added = list[index.length]!.name;
    addTo(index.positions, added, index.length);
  }
  return index.positions.get(name) ?? [];
}

export function membersNamed<T extends Named>(list: readonly T[], name: string): T[] {
  return positionsOf(list, name).map((position) => list[position]!);
}

export function resetNameIndex(list: readonly Named[]): void {
  indexes.delete(list);
}
