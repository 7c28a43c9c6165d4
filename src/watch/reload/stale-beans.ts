import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ClassLoader } from '../../classes/class-loader.js';
import { isDependency, partsOfId } from '../../classes/declaration.js';
import { isPlainObject } from '../../classes/members.js';
import { displaySignature, displayType } from '../../classes/type.js';
import { displayWithArguments } from '../../classes/type-arguments.js';
import { simpleName } from '../../classes/type-names.js';
import { namesWithHook } from '../../context/hook-beans.js';
import { BEAN_HOOKS, FACTORY_HOOKS } from '../../context/post-processors.js';
import { type BeanDefinition, locationOf } from '../../definitions/bean-definition.js';
import { withoutFactoryPrefix } from '../../definitions/definition-registry.js';
import type { Type } from '../../definitions/type.js';
import { walkDefinitions, walkValues } from '../../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { PropertySource } from '../../environment/property-source.js';
import type { Container } from '../../factory/container.js';
import { isExpression } from '../../factory/creation/expressions.js';
import { learnProductTypes } from '../../factory/creation/lookup-by-type.js';
import { runAsync } from '../../factory/creation/task.js';
import { predict } from '../../factory/planning/predict-class.js';
import { FEATURES } from '../../features/index.js';
import { isBuiltIn, isHarmless } from '../../validate/harmless-beans.js';
import { type FileAccess, isUnchanged } from '../files/file-access.js';
import type { CandidateContext } from './candidate-context.js';
import { addHolders, type BeanInputs, type InputTracker } from './input-tracker.js';
import { namesOfChangedClasses } from './reloaded-classes.js';

/** The running context, and what it was made from. */
export interface Running {
  readonly container: Container;
  readonly inputs: InputTracker;
  readonly files: ReadonlyMap<string, FileAccess>;
  /** The property sources that its files added. */
  readonly sources: readonly PropertySource[];
}

/** The beans that are new, gone or no longer right, with all that hold one of them. */
export async function staleBeans(
  running: Running,
  candidate: CandidateContext,
  sources: PropertySource[],
): Promise<Set<string>> {
  const { container: live, inputs } = running;
  const next = candidate.container;
  const reloaded = namesOfChangedClasses(live.classes, next.classes);
  const names = new Set([...live.definitions.names(), ...next.definitions.names()]);
  const stale = new Set(
    [...names].filter((name) => !live.overridden.has(name) && differs(name, live, next, reloaded)),
  );

  if (!isDeepStrictEqual(running.sources.map(contentsOf), sources.map(contentsOf))) {
    for (const name of usersOfEnvironment(running)) stale.add(name);
  }
  for (const name of await outdatedMessageSources(running)) stale.add(name);
  for (const [name, used] of inputs.byBean) {
    if (!stale.has(name) && !(await areInputsIntact(used, next))) stale.add(name);
  }
  const graphs = [inputs.graph(), live.singletons.graph];
  addHolders(stale, graphs);

  candidate.lendBeans(stale);
  for (const [name, used] of inputs.byBean) {
    if (!stale.has(name) && !(await areAnswersSame(used, next))) stale.add(name);
  }
  addHolders(stale, graphs);
  candidate.lendBeans(stale);
  for (const name of inputs.registrations()) names.add(name);
  // The graph has inner beans too, which go with the beans that hold them.
  return new Set([...stale].filter((name) => names.has(name) && !live.overridden.has(name)));
}

function differs(name: string, live: Container, next: Container, reloaded: string[]): boolean {
  const [before, after] = [live, next].map((container) => definitionIn(container, name));
  return !before || !after || !ignoringBeansError(() => isSameBean([live, before], [next, after], reloaded));
}

/** An alias of the same name hides a definition. */
export function definitionIn({ definitions, merged }: Container, name: string): BeanDefinition | undefined {
  return definitions.has(name) && !definitions.aliases.get(name)
    ? ignoringBeansError(() => merged.get(name))
    : undefined;
}

async function areInputsIntact({ beans, files }: BeanInputs, next: Container): Promise<boolean> {
  for (const [requestedName, name] of beans) if (next.locate(requestedName)?.name !== name) return false;
  for (const access of files.values()) if (!(await isUnchanged(access))) return false;
  return true;
}

async function areAnswersSame({ questions }: BeanInputs, next: Container): Promise<boolean> {
  try {
    if (questions.size > 0) await runAsync(learnProductTypes(next));
    for (const { ask, answer } of questions.values()) {
      if (!isDeepStrictEqual(namesIn(ask(next)), namesIn(answer))) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof BeansError) return false;
    throw error;
  }
}

function namesIn(answer: unknown): unknown {
  if (Array.isArray(answer)) return answer.map(namesIn);
  const { name, names, kind } = Object(answer) as Record<string, unknown>;
  return name ?? names ?? kind ?? answer;
}

function contentsOf(source: PropertySource): unknown {
  return source.getPropertyNames?.().map((key) => [key, source.getProperty(key)]);
}

function usersOfEnvironment({ container, inputs }: Running): string[] {
  const aware = [...container.singletons.instances].filter(([name, bean]) =>
    container.hooks.has(bean, 'setEnvironment', name),
  );
  const autowired = [...inputs.byBean].filter(([, { questions }]) =>
    [...questions.values()].some(({ answer }) => Object(answer).value === container.environment),
  );
  return ['environment', ...[...aware, ...autowired].map(([name]) => name)];
}

/** A message source reads its files when a message is asked for, so they are told by their names. */
export function messageBundlesOf(container: Container): { bean: string; base: string }[] {
  return container.definitions.names().flatMap((bean) => {
    const definition = definitionIn(container, bean);
    if (!definition?.beanClassName?.endsWith('BundleMessageSource') || !isBuiltIn(container, definition))
      return [];
    const isByPath = definition.beanClassName.includes('Reloadable');
    const bases: string[] = [];
    const propertyValues = definition.propertyValues?.filter(({ name }) => name.startsWith('basename'));
    walkValues(
      { propertyValues },
      (value) => void (value.kind === 'text' && bases.push(...value.text.split(','))),
    );
    return bases.map((base) => ({ bean, base: isByPath ? base.trim() : base.trim().replaceAll('.', '/') }));
  });
}

async function outdatedMessageSources({ container, files }: Running): Promise<string[]> {
  const outdated: string[] = [];
  for (const { bean, base } of messageBundlesOf(container)) {
    const stem = basename(base.replace(/^\w+:/, ''));
    for (const access of files.values()) {
      const isOfBundle = basename(access.kind === 'glob' ? access.pattern : access.path).startsWith(stem);
      if (isOfBundle && !access.path.endsWith('.xml') && !(await isUnchanged(access))) outdated.push(bean);
    }
  }
  return outdated;
}

/** They say where a definition came from, and not what it makes. */
const PROVENANCE = new Set(['location', 'locations', 'placeholders', 'description']);
/** An inner bean may inherit itself, which is reported when it is made. */
const MOST_TEMPLATES = 1000;

/** One of the two containers, and a merged definition of it. */
type Side = readonly [Container, BeanDefinition];

/** Whether two definitions make the same bean. `reloaded` has the names of the classes whose modules have changed. */
function isSameBean(before: Side, after: Side, reloaded: readonly string[]): boolean {
  if (!isSameData(before[1], after[1])) return false;
  const [old, now] = [externalInputsOf(before, []), externalInputsOf(after, reloaded)];
  if (before[0].classes !== after[0].classes && !isSameData(typesOf(before), typesOf(after))) return false;
  return old.length === now.length && old.every((each, index) => isSameData(each, now[index]));
}

/** What a definition takes from outside itself: classes, the parents of inner beans, and the environment. */
function externalInputsOf([container, root]: Side, reloaded: readonly string[]): unknown[] {
  const found: unknown[] = [];
  const definitions = new Set([root]);
  for (const definition of definitions) {
    walkDefinitions(definition, (each) => {
      found.push(classOf(container, each));
      if (!each.parentName || definitions.size > MOST_TEMPLATES) return;
      const merged = container.merged.ofInnerBean(each);
      found.push(merged);
      definitions.add(merged);
    });
    walkValues(definition, (value) => {
      if (value.kind === 'idref') found.push(typeOfBean(container, definition, value.name));
      if (value.kind !== 'text') return;
      if (value.isEmbedded) found.push(container.environment.resolvePlaceholders(value.text));
      found.push(reloaded.some((name) => value.type === name || value.text.includes(name)));
    });
  }
  return found;
}

/** What its values are converted to, which a shape or a file of types can change while the class stays the same. */
function typesOf([{ classes }, root]: Side): unknown[] {
  const found: unknown[] = [];
  walkDefinitions(root, (each) => {
    const { beanClassName, factoryMethodName, propertyValues = [] } = each;
    if (!beanClassName || isExpression(beanClassName)) return;
    const members = classes.find(beanClassName, locationOf(each, 'beanClassName'))?.members;
    const signatures = factoryMethodName ? members?.methods.get(factoryMethodName) : members?.constructors;
    const properties = propertyValues.map(({ name }) => members?.properties.get(name));
    const parameters = (signatures ?? []).flatMap((signature) =>
      signature.parameters.map(({ type }) => type),
    );
    const seen = new Set<string>();
    found.push(signatures?.map(displaySignature));
    for (const type of [...parameters, ...properties]) found.push(type && structureOf(type, classes, seen));
  });
  return found;
}

/** A type with all that decides how text is converted to it: the values of its enums, and the members of its options. */
function structureOf(type: Type, classes: ClassLoader, seen: Set<string>): unknown {
  const inner = (each: Type): unknown => structureOf(each, classes, seen);
  if (type.kind === 'choice') return type.choices;
  if (type.kind === 'union') return type.members.map(inner);
  if (type.kind === 'map') return [type.kind, inner(type.key), inner(type.value)];
  if (type.kind === 'record') return [type.kind, inner(type.value)];
  if ('element' in type) return [type.kind, inner(type.element)];
  if (type.kind !== 'named' || type.label === undefined) return displayType(type);
  const { file } = partsOfId(type.name);
  // The id of a type that the compiler has inferred is a digest of its members.
  if (file === '') return type.name;
  const declaration =
    seen.has(type.name) || isDependency(file) ? undefined : classes.classFor(type)?.declaration;
  seen.add(type.name);
  if (declaration?.kind !== 'interface') return displayWithArguments(type);
  const { properties } = declaration.members;
  return [...properties.keys()].map((name) => [name, inner(properties.get(name)!)]);
}

function classOf({ classes }: Container, definition: BeanDefinition): unknown {
  const { beanClass, beanClassName } = definition;
  if (!beanClassName) return beanClass;
  if (isExpression(beanClassName)) return undefined;
  return beanClass ?? classes.find(beanClassName, locationOf(definition, 'beanClassName'))?.value;
}

/** A scoped proxy is an instance of its target's class. Of any other name it only counts that the bean exists. */
function typeOfBean(container: Container, holder: BeanDefinition, name: string): unknown {
  const found = container.locate(name);
  if (!found || !holder.beanClassName?.endsWith('.ScopedProxyFactoryBean')) return found?.name;
  return predict(found.container, found.name).bean?.value;
}

function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSameData(item, b[index]));
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  // Some built-ins are given the place of their element, for their messages.
  if (a.kind === 'object' && a.value === a.location && b.value === b.location) return true;
  // The keys of <meta> and of a qualifier's attributes are the user's, and may be named like ours.
  if (!isDeepStrictEqual(a.attributes, b.attributes)) return false;
  // A class that is named is compared by what the name leads to.
  const isIgnored = (key: string): boolean =>
    PROVENANCE.has(key) || (key === 'beanClass' && Boolean(a.beanClassName));
  for (const key in a) if (!isIgnored(key) && !isSameData(a[key], b[key])) return false;
  for (const key in b) if (!(key in a) && !isIgnored(key) && b[key] !== undefined) return false;
  return true;
}

const AUTO_PROXY_CREATOR = /^org\.springframework\.aop\..*AutoProxyCreator$/;
const ASPECT_MACHINERY = /^(org\.springframework\.aop|beanwire)\..*(Advisor|AutoProxyCreator)$/;

export function isAutomaticAdvisor({ synthetic, beanClassName = '' }: BeanDefinition = {}): boolean {
  return synthetic === true && ASPECT_MACHINERY.test(beanClassName);
}

/** Some beans act on all others, so that there is no telling what a change to one of them reaches. */
export function reasonToRestart(
  stale: ReadonlySet<string>,
  containers: Container[],
  borrowed: ReadonlySet<string>,
): string | undefined {
  if (stale.size === 0) return undefined;
  for (const container of containers) {
    const aspect = aspectsOf(container).find((name) => stale.has(name));
    if (aspect)
      return definitionIn(container, aspect)?.synthetic
        ? 'an aspect has changed'
        : `the aspect "${aspect}" has changed`;
    const processor = postProcessorsOf(container).find((name) => stale.has(name));
    if (processor) return `the post-processor "${processor}" has changed`;
  }
  if (stale.has('conversionService')) return 'the conversion service has changed';
  const needed = [...borrowed].find((name) => stale.has(name));
  return needed && `"${needed}", which a post-processor needs, has changed`;
}

/** What our own configurers do shows in the definitions. */
function postProcessorsOf(container: Container): string[] {
  return namesWithHook(container, [...BEAN_HOOKS, ...FACTORY_HOOKS])
    .map(withoutFactoryPrefix)
    .filter((name) => !isHarmless(container, definitionIn(container, name) ?? {}));
}

/** The advisors that apply by themselves, and the beans that they name. */
function aspectsOf(container: Container): string[] {
  const { definitions } = container;
  const machinery = [...definitions.entries()].filter(([, { beanClassName = '' }]) =>
    ASPECT_MACHINERY.test(beanClassName),
  );
  if (!machinery.some(([, { beanClassName }]) => AUTO_PROXY_CREATOR.test(beanClassName!))) return [];
  return machinery.flatMap(([name, { propertyValues }]) => {
    const names: string[] = [];
    const naming = propertyValues?.filter((property) =>
      /^(aspect|adviceBean|interceptor)Names?$/.test(property.name),
    );
    walkValues({ propertyValues: naming }, (value) => {
      if (value.kind === 'idref') names.push(value.name);
      if (value.kind === 'text') names.push(...value.text.split(','));
    });
    return [...names.map((each) => definitions.canonicalName(each.trim())), name];
  });
}

/** The pools and embedded databases that an edit doesn't reach, and that need no bean but one another. */
export function durableBeans(container: Container, stale: ReadonlySet<string>): Set<string> {
  const { definitions, singletons } = container;
  function isDurable(key: string, seen = new Set<string>()): boolean {
    if (seen.has(key)) return true;
    const definition = definitionIn(container, key);
    const isOurs = (each: BeanDefinition): boolean =>
      isBuiltIn(container, each) &&
      FEATURES.some(({ durableClasses }) => durableClasses?.test(simpleName(each.beanClassName!)));
    // An inner bean has a key, but no definition of that name.
    if (stale.has(key) || (definition ? !isOurs(definition) : singletons.instances.has(key))) return false;
    return [...singletons.graph.dependenciesOf(key)].every((each) => isDurable(each, seen.add(key)));
  }
  return new Set(definitions.names().filter((name) => singletons.instances.has(name) && isDurable(name)));
}
