// The beans of a type, and the choice among them.
import type { TypeKey } from '../../classes/bean-class.js';
import { displayType } from '../../classes/type.js';
import { parseType, simpleName } from '../../classes/type-names.js';
import type { BeanDefinition, Qualifier } from '../../definitions/bean-definition.js';
import { withoutFactoryPrefix } from '../../definitions/definition-registry.js';
import type { Type } from '../../definitions/type.js';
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
  readonly #regular: readonly Candidate[];
  readonly #byName: Map<string, Candidate>;
  readonly #factoryBeanNames: Set<string | undefined>;

  constructor(readonly all: readonly Candidate[]) {
    this.primary = all.filter(({ definition }) => definition?.primary);
    this.#regular = all.filter(({ definition }) => !definition?.fallback);
    this.#byName = new Map(all.map((each) => [each.name, each]));
    this.#factoryBeanNames = new Set(all.map(({ definition }) => definition?.factoryBeanName));
  }

  /** The only one, the only primary one, or the only one that is no fallback. */
  preferred(): Candidate | undefined {
    if (this.all.length === 1) return this.all[0];
    const best = this.primary.length > 0 ? this.primary : this.#regular;
    return best.length === 1 ? best[0] : undefined;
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
  const name = classes.classFor(type, namedAt)?.name ?? displayType(type);
  return { name, keys: classes.keysFor(type, namedAt) };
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
  const hint = hintAtTwin(container, type.keys[0], allNames(container));
  return new BeansError('no-such-bean', `no bean is of type ${type.name}`, { hint });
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
  return `bean "${name}" has another class named ${wanted.name}; if its module was loaded twice, as under vitest, ${remedy}`;
}

/** This container's own beans of a type, in the order of definition. */
export function namesForType(container: Configuration, type: WantedType): string[] {
  return type.keys.length === 0 ? allNames(container) : container.typeIndex.namesOf(type.keys);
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
  readonly keys: readonly TypeKey[];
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
  if (known?.version === version && areSame(known.keys, type.keys)) return known.candidates;

  const found = owners.flatMap((owner) =>
    namesForType(owner, type)
      .filter((name) => container.locate(name)?.container === owner)
      .map((name) => candidateOf(owner, name)),
  );
  const candidates = new Candidates(
    found.filter(({ definition }) => definition?.autowireCandidate !== false),
  );
  cachedCandidates.set(container, cache.set(type.name, { version, keys: type.keys, candidates }));
  return candidates;
}

function areSame(a: readonly TypeKey[], b: readonly TypeKey[]): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}
