// Loads a context's classes as a start would, and notes what that asked of the module loader.
import { dirname, isAbsolute } from 'node:path';
import type { BeanClass } from '../classes/bean-class.js';
import { isDependency, partsOfId } from '../classes/declaration.js';
import type { ScanEntry } from '../classes/generated-format.js';
import { decapitalised } from '../classes/members.js';
import type { ClassSource, ModuleLoader } from '../classes/module-loader.js';
import { declaredTypeOf } from '../classes/properties.js';
import type { Type } from '../classes/type.js';
import { parseType } from '../classes/type-names.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import { walkDefinitions, walkValues } from '../definitions/walk.js';
import {
  asBeansError,
  BeansError,
  ignoringBeansError,
  type Report,
  throwProblem,
} from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from '../factory/container.js';
import { isExpression, isLiteral } from '../factory/creation/expressions.js';
import { loadAllClasses } from '../factory/creation/load-classes.js';
import { runAsync } from '../factory/creation/task.js';
import { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import { predictClass } from '../factory/planning/predict-class.js';
import { parametersOf, writableNamesOf } from '../features/binding/binder.js';
import { expandBindings } from '../features/binding/expand-bindings.js';
import { FEATURES } from '../features/index.js';
import { PlaceholderConfigurer } from '../features/properties/placeholder-configurer.js';
import type { DecoratorReading } from '../index/platform.js';
import { nodeModules } from '../modules/node-module-loader.js';
import { namedTypesIn, typesOfMembers, type UsedMembers } from './embedded-declarations.js';
import { ReachedDocuments, readAllBranches } from './reached-documents.js';
import { readAllProfiles, type ReadingOptions } from './readings.js';

type OnScan = NonNullable<DecoratorReading['onScan']>;

interface Reports {
  readonly warn: Report;
  /** Told of a class that can't be imported. */
  readonly refuse: Report;
}

export interface ReachableParts extends UsedMembers {
  readonly modules: ModuleLoader;
  /** Each class or interface that was asked for, and whether it was imported. */
  readonly sources: Map<string, { source: ClassSource; isImported: boolean; value?: unknown }>;
  readonly documents: ReachedDocuments;
  /** What each scan found, with the path of its folder. */
  readonly scans: ScanEntry[];
}

export async function findReachableParts(
  locations: string[],
  options: ReadingOptions,
): Promise<ReachableParts> {
  const reach: ReachableParts = {
    modules: nodeModules(),
    sources: new Map(),
    documents: new ReachedDocuments(locations, options),
    scans: [],
    words: new Set(),
    factoryMethods: new Set(),
    hasAspects: false,
  };
  const scans = new Map<string, Parameters<OnScan>>();
  const onScan: OnScan = (...scan) => void scans.set(JSON.stringify([scan[0], dirname(scan[1].file)]), scan);
  const reading = {
    ...options,
    modules: recordingLoader(reach),
    documents: reach.documents.source,
    decorators: { onScan },
  };
  const taken = await readAllProfiles(locations, reading);
  const others = await readAllBranches(reach.documents, reading);
  // What would fail after deployment fails now, unless the class is only missing and may never be needed.
  const refuse: Report = (problem) =>
    options.ignoresFaults && problem.code === 'unknown-class' ? options.warn(problem) : throwProblem(problem);
  for (const container of taken) await visitDefinitions(container, reach, { warn: options.warn, refuse });
  for (const container of others)
    await visitDefinitions(container, reach, { warn: options.warn, refuse: options.warn });
  const containers = [...taken, ...others];
  for (const [name, location, found] of scans.values()) {
    // A component that no profile takes was never imported.
    const components = found.flatMap(({ className, qualifiedName }) =>
      className && containers.some(({ classes }) => classes.find(className, location))
        ? { className, qualifiedName }
        : [],
    );
    reach.scans.push({ name, place: dirname(location.file), components });
  }
  return reach;
}

async function visitDefinitions(
  container: Container,
  reach: ReachableParts,
  reports: Reports,
): Promise<void> {
  await resolvePlaceholders(container);
  await runAsync(loadAllClasses(container));
  if (container.classes.hasUnknownNames) await container.classes.loadAllBuiltIns();
  await reachBoundTypes(container, reach.words);
  for (const name of container.definitions.names()) {
    const definition =
      ignoringBeansError(() => container.merged.get(name)) ?? container.definitions.get(name)!;
    const all: BeanDefinition[] = [];
    if (!definition.abstract) walkDefinitions(definition, (each) => all.push(each));
    for (const each of all) {
      const merged =
        each === definition ? each : (ignoringBeansError(() => container.merged.ofInnerBean(each)) ?? each);
      checkClass(container, merged, reports);
      await noteNamesUsed(container, merged, reach);
      await importDrivers(container, merged);
    }
  }
  reachRegisteredTypes(container);
}

function recordingLoader({ sources, modules }: ReachableParts): ModuleLoader {
  return {
    ...modules,
    async load(source, userImport) {
      const value = await modules.load(source, userImport);
      sources.set(JSON.stringify(source), { source, isImported: true, value });
      return value;
    },
    declarationOf(source) {
      const declaration = modules.declarationOf(source);
      const key = JSON.stringify(source);
      // Decorators tell where a registered or a base class is declared, and have run in its module already.
      const isImported =
        source.kind === 'module' && isAbsolute(source.specifier) && source.from === source.specifier;
      if (declaration && !sources.has(key)) sources.set(key, { source, isImported });
      return declaration;
    },
  };
}

/** A class may be named by a placeholder. Only our own configurers run, and only those that need no other bean. */
async function resolvePlaceholders(container: Container): Promise<void> {
  const factory = new DefaultListableBeanFactory(container);
  container.report = () => {};
  for (const [name, definition] of container.definitions.entries()) {
    const { beanClassName = '', abstract } = definition;
    const isOurs =
      beanClassName.startsWith('org.springframework.') && beanClassName.endsWith('PlaceholderConfigurer');
    let needsBeans = Boolean(definition.dependsOn?.length);
    walkValues(definition, (value) => {
      needsBeans ||=
        value.kind === 'ref' || value.kind === 'bean' || (value.kind === 'text' && isExpression(value.text));
    });
    if (!isOurs || abstract || needsBeans) continue;
    try {
      const configurer = await factory.getBeanAsync(name);
      if (configurer instanceof PlaceholderConfigurer) configurer.postProcessBeanFactory(factory);
    } catch (error) {
      // Its files may exist only where the application runs. A class that stays open is warned of later.
      if (!(error instanceof BeansError)) throw error;
    }
  }
}

/** Which of them is needed may depend on the deployment, so each that is installed goes along. */
async function importDrivers({ classes }: Container, definition: BeanDefinition): Promise<void> {
  if (!classes.isBuiltIn(definition.beanClassName ?? '')) return;
  for (const name of FEATURES.flatMap((feature) => feature.packagesOf?.(definition) ?? []))
    await classes.load(`${name}#default`, definition.location);
}

/** Notes the members and classes that a definition names, for which declarations must be kept. */
async function noteNamesUsed(
  container: Container,
  definition: BeanDefinition,
  reach: ReachableParts,
): Promise<void> {
  const { classes } = container;
  const { beanClassName = '', location } = definition;
  const isBuiltIn =
    /^(org\.springframework|beanwire)\./.test(beanClassName) && !classes.registry.get(beanClassName);
  reach.hasAspects ||= isBuiltIn && beanClassName.includes('.aop.');

  const texts: { text: string; location?: SourceLocation | undefined }[] = [];
  walkValues(definition, (value, owner) => {
    if (value.kind === 'text' && owner === definition) texts.push(value);
  });
  // Pointcuts, scopes, constants and static methods name classes in text of their own making.
  for (const { text, location: place = location } of isBuiltIn ? texts : []) {
    for (const name of possibleClassNames(text)) {
      await classes.load(name, place);
      classes.isInterface(name, place);
    }
  }
  for (const { type, location: place = location } of definition.constructorArgumentValues ?? []) {
    if (type) ignoringBeansError(() => classes.classFor(parseType(type), place));
  }
  if (definition.factoryMethodName) reach.factoryMethods.add(definition.factoryMethodName);
  const written = texts.map(({ text }) => text);
  for (const word of wordsOf(container, definition, written)) reach.words.add(word);
}

/** The names of the members that a definition may use. */
function wordsOf(container: Container, definition: BeanDefinition, texts: string[]): string[] {
  const { autowireMode = 'no', dependencyCheck = 'none' } = definition;
  const members = predictClass(container, definition)?.members;
  const setsAny = autowireMode !== 'no' || dependencyCheck !== 'none' || definition.methodOverrides?.length;
  const setters = setsAny
    ? [...(members?.methods.keys() ?? [])].filter((name) => name.startsWith('set'))
    : [];
  const mentions = [
    ...texts,
    ...(definition.propertyValues ?? []).map(({ name }) => name),
    ...(definition.methodOverrides ?? []).map(({ methodName }) => methodName),
    definition.factoryMethodName,
    definition.initMethodName,
    definition.destroyMethodName,
    ...(setsAny ? (members?.properties.keys() ?? []) : []),
    ...setters,
  ];
  return (mentions.join(' ').match(/[\p{L}\p{N}_$]+/gu) ?? []).map(decapitalised);
}

/** A name that leads nowhere may yet be registered by code. */
function checkClass({ classes }: Container, definition: BeanDefinition, { warn, refuse }: Reports): void {
  const { beanClass, beanClassName: name } = definition;
  const location = locationOf(definition, 'beanClassName');
  if (beanClass || !name || classes.find(name, location)) return;
  const isOpen = !isLiteral(name);
  if (!isOpen && classes.registry.sourceOf(name, location?.file)) {
    try {
      classes.get(name, location);
    } catch (error) {
      refuse(asBeansError(error, `importing ${name}`, location));
    }
    return;
  }
  if (isOpen && classes.registry.names().length > 0) return;
  const meant = classes.builtInMeantBy(name);
  const remedy = meant ? `did you mean "${meant}"?` : 'register it before loading';
  const advice = isOpen ? 'give its placeholder a value with -D, or register the class' : remedy;
  warn(
    new BeansError('unknown-class', `the registry will lack the class "${name}": ${advice}`, { location }),
  );
}

/** Each word, and what it is without its last parts: `a.B.create` may mean the class `a.B`. */
function possibleClassNames(text: string): string[] {
  const words = text
    .split(/[\s,()!&|+=]+/)
    .filter((word) => word.includes('#') || /^[\p{L}\p{N}_$.]+$/u.test(word));
  return words.flatMap((word) => {
    const parts = word.split('.');
    const names = parts.map((_, index) => parts.slice(0, index + 1).join('.'));
    return names.filter((name) => (word.includes('#') ? name.includes('#') : /(^|\.)\p{Lu}/u.test(name)));
  });
}

/** A written shape may name the types of a mapped package. */
function reachRegisteredTypes({ classes }: Container): void {
  const { registry } = classes;
  for (const name of registry.names()) {
    const members = registry.registrationOf(registry.get(name)!)?.members;
    for (const type of members ? typesOfMembers(members).flatMap(namedTypesIn) : []) classes.classFor(type);
  }
}

/**
 * Imports the project's classes that the keys of `<x:bind>` can lead to, and adds the names of their properties to
 * `words`. All are kept, since the deployment may bind keys that are not there yet.
 */
async function reachBoundTypes(container: Container, words: Set<string>): Promise<void> {
  const { classes } = container;
  const pending: [Type, SourceLocation][] = [];
  function addMembers(beanClass: BeanClass, location: SourceLocation): void {
    for (const name of writableNamesOf(beanClass)) {
      const type = declaredTypeOf(beanClass, name);
      words.add(decapitalised(name));
      if (type) pending.push([type, location]);
    }
    for (const { type } of parametersOf(beanClass)) pending.push([type, location]);
  }
  await runAsync(
    expandBindings(container, (receiver, location) =>
      'kind' in receiver ? pending.push([receiver, location]) : addMembers(receiver, location),
    ),
  );

  const seen = new Set<string>();
  for (const [outer, location] of pending) {
    for (const type of namedTypesIn(outer).filter(({ name }) => !seen.has(name))) {
      seen.add(type.name);
      const declaration = classes.classFor(type, location)?.declaration;
      // A package's classes lead on to most of the package, and are collaborators and not settings.
      if (declaration?.kind === 'class' && isDependency(partsOfId(declaration.id).file)) continue;
      if (declaration?.kind !== 'interface') await classes.load(type.name, location);
      addMembers(classes.classFor(type, location)!, location);
    }
  }
}
