// The beans of a type, and the choice among them.
import type { TypeKey } from '../../classes/bean-class.js';
import { bestOf } from '../../classes/fit.js';
import { displayType, membersOf } from '../../classes/type.js';
import { displayWithArguments, fitOfTypeArguments, hasMembersOf } from '../../classes/type-arguments.js';
import { parseType, simpleName } from '../../classes/type-names.js';
import type { BeanDefinition, Qualifier } from '../../definitions/bean-definition.js';
import { withoutFactoryPrefix } from '../../definitions/definition-registry.js';
import type { NamedType, Type } from '../../definitions/type.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import { displayLine, type SourceLocation } from '../../diagnostics/source-location.js';
import type { Configuration, Found } from './configuration.js';
import { predict } from './predict-class.js';

export interface Candidate {
  readonly name: string;
  readonly definition: BeanDefinition | undefined;
}

/** The beans of one type, grouped so that a choice among them takes constant time. */
export class Candidates {
  readonly primary: readonly Candidate[];
  readonly #preferred: Candidate | undefined;
  readonly #byName: Map<string, Candidate>;
  readonly #factoryBeanNames: Set<string | undefined>;

  constructor(readonly all: readonly Candidate[]) {
    this.primary = all.filter(({ definition }) => definition?.primary);
    const regular = all.length === 1 ? all : all.filter(({ definition }) => !definition?.fallback);
    const best = this.primary.length > 0 ? this.primary : regular;
    const sure = best.filter(({ definition }) => !definition?.isUndecided);
    this.#preferred = sure.length <= 1 ? (sure[0] ?? best[0]) : undefined;
    this.#byName = new Map(all.map((each) => [each.name, each]));
    this.#factoryBeanNames = new Set(all.map(({ definition }) => definition?.factoryBeanName));
  }

  /** The only one, the only primary one, or the only one that is no fallback. */
  preferred(): Candidate | undefined {
    return this.#preferred;
  }

  named(name: string): Candidate | undefined {
    return this.#byName.get(name);
  }

  /** As on Spring, a bean gets itself, or what it makes, only as a last resort. */
  offeredTo(holder: string): Candidates {
    if (!this.#byName.has(holder) && !this.#factoryBeanNames.has(holder)) return this;
    const isOther = ({ name, definition }: Candidate): boolean =>
      name !== holder && definition?.factoryBeanName !== holder;
    const primary = this.primary.filter(isOther);
    const others = primary.length > 0 ? primary : this.all.filter(isOther);
    return others.length > 0 ? new Candidates(others) : this;
  }

  qualifiedBy(qualifier: string, beanOfThatName: string | undefined): Candidates {
    const fits = ({ name, definition }: Candidate): boolean =>
      name === beanOfThatName ||
      (definition?.qualifiers?.some((each) => qualifies(each, qualifier)) ?? false);
    return new Candidates(this.all.filter(fits));
  }
}

/** A qualifier without a value stands for a marker annotation, whose package may be left out. */
function qualifies({ type, value }: Qualifier, wanted: string): boolean {
  if (value !== undefined || type === undefined) return value === wanted;
  return type === wanted || type === simpleName(wanted) || simpleName(type) === wanted;
}

/** A type as lookups need it. */
export interface WantedType {
  readonly name: string;
  /** A bean fits if it has any of these among its types. Without any, every bean fits. */
  readonly keys: readonly TypeKey[];
  /** The declared types behind the keys. They may have type arguments, or be made from other types. */
  readonly declared?: readonly NamedType[];
}

export function wantedType(container: Configuration, type: object | string): WantedType {
  if (typeof type !== 'string') {
    return { name: container.classes.describe(type).name, keys: type === Object ? [] : [type] };
  }
  // Code may write a module's path as the XML does, or from the working folder.
  const [first] = container.definitions.entries();
  const asInXml = wantedFor(container, parseType(type), first?.[1].location);
  return { ...asInXml, keys: [...asInXml.keys, ...wantedFor(container, parseType(type)).keys] };
}

export function wantedFor({ classes }: Configuration, type: Type, namedAt?: SourceLocation): WantedType {
  if (type.kind === 'function' && type.name !== undefined)
    return { name: displayType(type), keys: classes.declared.keysFor(type.name) };
  const declared = membersOf(type).flatMap((each) => {
    if (each.kind !== 'named') return [];
    const declaration = classes.classFor(each, namedAt)?.declaration;
    return declaration ? { ...each, name: declaration.id, label: declaration.name } : [];
  });
  const name = 'arguments' in type ? displayWithArguments(type) : classes.classFor(type, namedAt)?.name;
  return { name: name ?? displayType(type), keys: classes.keysFor(type, namedAt), declared };
}

function allNames({ definitions, merged, instances }: Configuration): string[] {
  const concrete = definitions
    .names()
    .filter((name) => !ignoringBeansError(() => merged.get(name))?.abstract);
  return [...new Set([...concrete, ...instances.keys()])].filter((name) => !definitions.aliases.get(name));
}

function candidateOf({ definitions, merged }: Configuration, name: string): Candidate {
  const defined = withoutFactoryPrefix(name);
  return { name, definition: definitions.has(defined) ? merged.get(defined) : undefined };
}

const MOST_LISTED = 8;

export function ambiguousBean(type: WantedType, { all, primary }: Candidates): BeansError {
  const candidates = primary.length > 1 ? primary : all;
  const listed = candidates.slice(0, MOST_LISTED).map(({ name, definition }) => {
    return definition?.location ? `"${name}" (${displayLine(definition.location)})` : `"${name}"`;
  });
  if (candidates.length > MOST_LISTED) listed.push('...');
  const kind = primary.length > 1 ? 'primary beans' : 'beans';
  const summary = `${candidates.length} ${kind} are of type ${type.name}: ${listed.join(', ')}`;
  const hint =
    primary.length > 1 ? 'only one can be primary' : 'name the one to use, or give it primary="true"';
  return new BeansError('ambiguous-bean', summary, { hint });
}

export function noBeanOfType(container: Configuration, type: WantedType): BeansError {
  return new BeansError('no-such-bean', `no bean is of type ${type.name}`, {
    hint: hintAtNearMiss(container, type),
  });
}

/** Points to a bean that is nearly of a type which no bean has. */
export function hintAtNearMiss(
  container: Configuration,
  { keys, declared = [] }: WantedType,
): string | undefined {
  const { typeIndex } = container;
  for (const name of keys.length > 0 ? typeIndex.namesOf(keys) : []) {
    const other = typeIndex.classOf(name).supertypes?.find((each) => each.name === declared[0]?.name);
    if (other) return `bean "${name}" is of type ${displayWithArguments(other)}`;
  }
  return hintAtTwin(container, keys[0], allNames(container));
}

/** A test runner and Node may each have loaded a class's module, which makes two classes of one name. */
export function hintAtTwin(
  container: Configuration,
  wanted: unknown,
  names: readonly string[],
): string | undefined {
  if (typeof wanted !== 'function') return undefined;
  const isTwin = (type: TypeKey): boolean =>
    typeof type === 'function' && type !== wanted && type.name === wanted.name;
  const name = names.find((each) => [...(predict(container, each).bean?.types ?? [])].some(isTwin));
  if (name === undefined) return undefined;
  const remedy = 'pass classes: new ClassRegistry({ import: (url) => import(url) })';
  return `bean "${name}" has another class named ${wanted.name}; if its module was loaded twice, as under vitest, ${remedy}, and under Jest load the context after any jest.resetModules()`;
}

/** This container's own beans of a type, in the order of definition. */
export function namesForType(container: Configuration, type: WantedType): string[] {
  const { keys, declared = [] } = type;
  if (keys.length === 0) return allNames(container);
  const names = container.typeIndex.namesOf(keys);
  if (names.length > 0) return withBestArguments(container, names, declared);
  return [...new Set(declared.flatMap((each) => namesForBasesOf(container, each)))];
}

/** As on Spring, beans whose type arguments are open count only if no bean has the wanted ones. */
function withBestArguments(
  { classes, typeIndex }: Configuration,
  names: string[],
  wanted: readonly NamedType[],
): string[] {
  const generic = wanted
    .filter((type) => type.arguments)
    .map((type) => ({ type, keys: classes.keysFor(type) }));
  if (generic.length === 0) return names;
  const fits = names.map((name) => {
    const actual = typeIndex.classOf(name);
    const own = generic.filter(({ keys }) => keys.some((key) => actual.types.has(key)));
    return own.length === 0
      ? 'yes'
      : bestOf(own.map(({ type }) => fitOfTypeArguments(actual, type, classes)));
  });
  const best = bestOf(fits);
  return best === 'no' ? [] : names.filter((_, index) => fits[index] === best);
}

/** For a type such as `Pick<Database, 'query'>`, which no class says that it implements. */
function namesForBasesOf(container: Configuration, type: NamedType): string[] {
  const { classes, typeIndex } = container;
  const declaration = classes.classFor(type)!.declaration!;
  const bases = declaration.basedOn ?? [];
  if (bases.length === 0) return [];
  const keysOfBases = bases.map((base) => classes.keysFor(base));
  const names = typeIndex.namesOf(keysOfBases.flat()).filter((name) => {
    const actual = typeIndex.classOf(name);
    const isOfAll = keysOfBases.every((keys) => keys.some((key) => actual.types.has(key)));
    return isOfAll || hasMembersOf(actual, declaration);
  });
  return bases.reduce((rest, base) => withBestArguments(container, rest, [base]), names);
}

/** The one bean of a type, here or else in the nearest ancestor that has any. */
export function oneOfType<Owner extends Configuration>(
  container: Owner,
  type: WantedType,
): Found<Owner> | undefined {
  const all = namesForType(container, type).map((name) => candidateOf(container, name));
  if (all.length === 0) return container.parent && oneOfType(container.parent, type);
  const eligible = all.filter(({ definition }) => definition?.autowireCandidate !== false);
  const candidates = new Candidates(eligible.length > 0 ? eligible : all);
  const chosen = candidates.preferred();
  if (!chosen) throw ambiguousBean(type, candidates);
  return { container, name: chosen.name };
}

interface Cached {
  /** The sum of the versions of the type indexes that they came from. */
  readonly version: number;
  readonly type: WantedType;
  readonly candidates: Candidates;
}

/** By the name of the type, as many beans may ask for the same one. */
const cachedCandidates = new WeakMap<Configuration, Map<string, Cached>>();

/** From this container and then its ancestors, whose beans are hidden by a local one of the same name. */
export function autowireCandidates(container: Configuration, type: WantedType): Candidates {
  const owners: Configuration[] = [];
  for (let each: Configuration | undefined = container; each; each = each.parent) owners.push(each);
  for (const { typeIndex } of owners) typeIndex.update();
  const version = owners.reduce((sum, { typeIndex }) => sum + typeIndex.version, 0);
  const cache = cachedCandidates.get(container) ?? new Map<string, Cached>();
  const known = cache.get(type.name);
  if (known?.version === version && areSame(known.type, type)) return known.candidates;

  const found = owners.flatMap((owner) =>
    namesForType(owner, type)
      .filter((name) => container.locate(name)?.container === owner)
      .map((name) => candidateOf(owner, name)),
  );
  const candidates = new Candidates(
    found.filter(({ definition }) => definition?.autowireCandidate !== false),
  );
  cachedCandidates.set(container, cache.set(type.name, { version, type, candidates }));
  return candidates;
}

function areSame(a: WantedType, b: WantedType): boolean {
  if (a.keys.length !== b.keys.length || a.keys.some((key, index) => key !== b.keys[index])) return false;
  return !a.name.includes('<') || JSON.stringify(a.declared) === JSON.stringify(b.declared);
}
