import type { TypeKey } from '../classes/bean-class.js';
import { displayType, type Type } from '../classes/type.js';
import { parseType } from '../classes/type-names.js';
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import { type Candidate, Candidates } from './candidates.js';
import type { Container } from './container.js';
import { getBean } from './get-bean.js';
import { unlessBroken } from './load-classes.js';
import { search } from './observer.js';
import { predict } from './predict-class.js';
import type { Steps } from './task.js';

/** A type as lookups need it. */
export interface WantedType {
  readonly name: string;
  /** A bean fits if it has any of these among its types. Without any, every bean fits. */
  readonly keys: readonly TypeKey[];
}

export interface Found {
  readonly container: Container;
  readonly name: string;
}

export function wantedType(container: Container, type: object | string): WantedType {
  if (typeof type !== 'string') {
    return { name: container.classes.describe(type).name, keys: type === Object ? [] : [type] };
  }
  // Code may write a module's path as the XML does, or from the working folder.
  const [first] = container.definitions.entries();
  const asInXml = wantedFor(container, parseType(type), first?.[1].location);
  return { ...asInXml, keys: [...asInXml.keys, ...wantedFor(container, parseType(type)).keys] };
}

export function wantedFor({ classes }: Container, type: Type, namedAt?: SourceLocation): WantedType {
  const name = classes.classFor(type, namedAt)?.name ?? displayType(type);
  return { name, keys: classes.keysFor(type, namedAt) };
}

/** This container's own beans of a type, in the order of definition. */
export function* namesForType(container: Container, type: WantedType): Steps<string[]> {
  if (type.keys.length === 0) return allNames(container);
  yield* updateTypeIndex(container);
  return container.typeIndex.namesOf(type.keys);
}

/** Makes the `FactoryBean`s whose products' types can't be told otherwise. */
export function* updateTypeIndex(container: Container): Steps<void> {
  const { typeIndex, singletons, plans } = container;
  typeIndex.update();
  for (const name of Array.from(typeIndex.undecided)) {
    if (plans.get(name).scope !== 'singleton' || singletons.creations.has(name)) continue;
    // It is tried once: if it fails here, it fails again for whoever really needs it.
    typeIndex.undecided.delete(name);
    try {
      yield getBean(container, `&${name}`);
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      if (error.code === 'circular-dependency') typeIndex.undecided.add(name);
    }
  }
  typeIndex.update();
}

/** `namesForType`, for a caller who takes them all. */
export function listBeans(container: Container, type: WantedType): Steps<string[]> {
  return search(container, `all ${type.name}`, (asked) => namesForType(asked, type));
}

function allNames({ definitions, merged, singletons }: Container): string[] {
  const concrete = definitions.names().filter((name) => !unlessBroken(() => merged.get(name))?.abstract);
  return [...new Set([...concrete, ...singletons.instances.keys()])].filter(
    (name) => !definitions.aliases.get(name),
  );
}

export function candidateOf({ definitions, merged }: Container, name: string): Candidate {
  const defined = withoutFactoryPrefix(name);
  return { name, definition: definitions.has(defined) ? merged.get(defined) : undefined };
}

/** The name of the one bean of a type, here or else in the nearest ancestor that has any. */
export function findOneOfType(container: Container, type: WantedType): Steps<Found | undefined> {
  return search(container, `one ${type.name}`, (asked) => findOne(asked, type));
}

function* findOne(container: Container, type: WantedType): Steps<Found | undefined> {
  const all = (yield* namesForType(container, type)).map((name) => candidateOf(container, name));
  if (all.length === 0) return container.parent && (yield* findOneOfType(container.parent, type));
  const eligible = all.filter(({ definition }) => definition?.autowireCandidate !== false);
  const candidates = new Candidates(eligible.length > 0 ? eligible : all);
  const chosen = candidates.preferred();
  if (!chosen) throw ambiguousBean(type, candidates);
  return { container, name: chosen.name };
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

export function noBeanOfType(container: Container, type: WantedType): BeansError {
  const hint = hintAtTwin(container, type.keys[0], allNames(container));
  return new BeansError('no-such-bean', `no bean is of type ${type.name}`, { hint });
}

/** A test runner and Node may each have loaded a class's module, which makes two classes of one name. */
export function hintAtTwin(
  container: Container,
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
