// Turns declarations into plain data: the project's own in full, a package's as far as the XML can ask.
import { type Declaration, EXPORT_METHOD, isDependency, partsOfId } from '../classes/declaration.js';
import type { DeclarationEntry, MemberEntry } from '../classes/generated-format.js';
import { decapitalised } from '../classes/members.js';
import type { ModuleLoader } from '../classes/module-loader.js';
import type { Members, Table } from '../classes/shape.js';
import { componentsOf, type NamedType, resultOf, type Signature, type Type } from '../classes/type.js';

/** What a context's definitions can ask of a type. */
export interface UsedMembers {
  /** The words of its property names, method names and values, with a small first letter. */
  readonly words: Set<string>;
  readonly factoryMethods: Set<string>;
  /** Pointcuts look at every method of every bean. */
  hasAspects: boolean;
}

/** How much of a package's declaration is needed. */
const OUTLINE = 0;
const IN_USE = 1;
const NAMED_IN_XML = 2;

/** The container looks these up by itself. */
const HOOKS = new Set(['getObject', 'convert', 'parse', 'call', 'onApplicationEvent']);

export function embedDeclarations(
  roots: readonly Declaration[],
  used: UsedMembers,
  modules: ModuleLoader,
): DeclarationEntry[] {
  const levels = new Map<string, number>();
  const entries = new Map<string, DeclarationEntry>();
  const pending = roots.map(({ id }) => ({ id, level: NAMED_IN_XML }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const declaration = next.level > (levels.get(next.id) ?? -1) && modules.declarationWithId(next.id);
    if (!declaration) continue;
    levels.set(next.id, next.level);
    const need = (id: string, level: number): void => void pending.push({ id, level });
    entries.set(next.id, entryOf(declaration, next.level, used, need));
  }
  return [...entries.values()];
}

function entryOf(
  declaration: Declaration,
  level: number,
  used: UsedMembers,
  need: (id: string, level: number) => void,
): DeclarationEntry {
  const {
    id,
    name,
    kind,
    superclass,
    required,
    isComplete,
    members,
    supertypes = [],
    basedOn = [],
  } = declaration;
  const { file } = partsOfId(id);
  // The compiler's types have no file. Those with methods may be as large as a package's.
  const isOwn = file === '' ? [...members.methods.keys()].length === 0 : !isDependency(file);
  const isInUse = isOwn || level >= IN_USE;
  const isMentioned = (member: string): boolean =>
    isOwn || used.factoryMethods.has(member) || isAskedFor(member, used);
  const follow = (types: readonly Type[], isUsed: boolean): void => {
    for (const type of types.flatMap(namedTypesIn)) need(type.name, isUsed ? IN_USE : OUTLINE);
  };
  const listed = <T>(
    table: Table<T>,
    takesAll: boolean,
    typesIn: (value: T) => readonly Type[],
  ): MemberEntry<T>[] =>
    [...table.keys()].map((member) => {
      const value = isInUse && (takesAll || isMentioned(member)) ? table.get(member) : undefined;
      if (value === undefined) return member;
      follow(typesIn(value), isMentioned(member));
      return [member, value];
    });

  if (superclass !== undefined) need(superclass, isInUse ? IN_USE : OUTLINE);
  follow([...supertypes, ...basedOn], false);
  const constructors = isInUse ? members.constructors : 'omitted';
  if (constructors !== 'omitted') follow(typesOfSignatures(constructors), isOwn || level === NAMED_IN_XML);
  return {
    id,
    name,
    kind,
    superclass,
    required,
    isComplete,
    supertypes: supertypes.length > 0 ? supertypes : undefined,
    basedOn: basedOn.length > 0 ? basedOn : undefined,
    decorators: used.hasAspects && isOwn ? declaration.decorators : undefined,
    constructors,
    // The keys of an options object may come from a file that is read after deployment.
    properties: listed(members.properties, true, (type) => [type]),
    methods: listed(withResults(members.methods, used), used.hasAspects, typesOfSignatures),
    qualifiers: listed(members.qualifiers, true, () => []),
    interfaces: members.interfaces,
  };
}

/** A method that may make a bean gets its inferred result, since the deployment has no compiler. */
function withResults(methods: Members['methods'], { factoryMethods }: UsedMembers): Members['methods'] {
  const get = (name: string): readonly Signature[] | undefined =>
    methods.get(name)?.map((signature) => ({
      ...signature,
      returns: name === 'getObject' || factoryMethods.has(name) ? resultOf(signature) : signature.returns,
      firstTypeDefault: undefined,
    }));
  const keys = () => [...methods.keys()].filter((name) => name !== EXPORT_METHOD || factoryMethods.has(name));
  return { get, has: (name) => methods.has(name), keys };
}

export function isAskedFor(member: string, { words }: UsedMembers): boolean {
  const property = member.replace(/^(?:set|get|is)(?=\p{Ll}?\p{Lu})/u, '');
  return HOOKS.has(member) || [member, property].some((word) => words.has(decapitalised(word)));
}

export function typesOfMembers({ constructors, properties, methods }: Members): Type[] {
  return [
    ...typesOfSignatures(constructors),
    ...[...properties.keys()].flatMap((name) => properties.get(name) ?? []),
    ...[...methods.keys()].flatMap((name) => typesOfSignatures(methods.get(name))),
  ];
}

function typesOfSignatures(signatures: readonly Signature[] = []): Type[] {
  return signatures.flatMap(({ parameters, returns }) => [
    ...parameters.map(({ type }) => type),
    ...(returns ? [returns] : []),
  ]);
}

export function namedTypesIn(type: Type): NamedType[] {
  if (type.kind === 'named') return [type, ...(type.arguments ?? []).flatMap(namedTypesIn)];
  return (type.kind === 'union' ? type.members : componentsOf(type)).flatMap(namedTypesIn);
}
