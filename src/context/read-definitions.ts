import type { Class } from '../definitions/bean-definition.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from '../factory/container.js';
import { runAsync } from '../factory/creation/task.js';
import { hasMethod } from '../factory/planning/hooks.js';
import { DefinitionReader } from '../reader/definition-reader.js';
import type { DocumentSource } from '../reader/element.js';
import type { NamespaceHandler } from '../reader/namespace-handler.js';
import { cHandler, pHandler } from '../reader/shortcuts.js';
import { xHandler } from '../reader/x-namespace.js';
import type { Resource } from '../resources/resource.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import { EarlyQuestions } from './early-questions.js';
import type { Feature } from './feature.js';

/** A path, a URL, `classpath:...` or a wildcard; or a list of them. */
export type Locations = string | URL | readonly (string | URL)[];

/** A class stands for the beans that its decorators define. */
export type LocationsOrClasses = string | URL | Class | readonly (string | URL | Class)[];

export interface ReaderOptions {
  /** Handlers for your own XML namespaces. */
  namespaces?: readonly NamespaceHandler[] | undefined;
}

export interface AnnotationHandlers {
  /** For a reader, after the standard handlers. */
  readonly handlers: NamespaceHandler[];
  /** Defines the bean of a class that stands for a location, and turns the decorators on. */
  addClass(type: Class): Promise<void>;
  /** Applies the decorators of the beans that are new since the last call, which may define further beans. */
  discover(): Promise<void>;
  /** Adds the listeners and the tasks, once every bean is known. */
  finish(): Promise<void>;
}

/** What reading is done with. */
export interface ReadingParts extends ReaderOptions {
  features: readonly Feature[];
  /** Turns decorators on. It is given a way to read the files that they import. */
  annotations: (parts: {
    container: Container;
    imports: ResourceLoader;
    skipsConditions: boolean;
    readXml: (resource: Resource) => Promise<void>;
  }) => AnnotationHandlers;
  documents: DocumentSource;
  /** Finds the XML files, if not the container's own loader. */
  imports?: ResourceLoader;
  /** The project's code mustn't run. */
  isOnlyChecked?: boolean | undefined;
  /** Makes the handler for the namespaces that are not `known`. */
  fallbackFor?: (known: string[]) => Omit<NamespaceHandler, 'namespace'>;
  onMalformed?: (resource: Resource) => void;
  /** Import the classes of property sources, but don't ask them: they may need the deployment. */
  skipsSources?: boolean;
  onUndecided?: (names: string[]) => void;
}

export function standardHandlers(features: readonly Feature[]): NamespaceHandler[] {
  const x = xHandler(features.flatMap(({ syntax }) => syntax ?? []));
  return [pHandler, cHandler, ...features.flatMap(({ namespaces = [] }) => namespaces), x];
}

/** Gives the paths of the XML files that it read. */
export async function readDefinitions(
  container: Container,
  locations: LocationsOrClasses,
  parts: ReadingParts,
): Promise<string[]> {
  const { definitions, environment, resources, report } = container;
  const {
    namespaces = [],
    features,
    isOnlyChecked = false,
    documents,
    imports = resources,
    fallbackFor,
    onMalformed,
    skipsSources = isOnlyChecked,
  } = parts;
  const annotations = parts.annotations({
    container,
    imports,
    skipsConditions: skipsSources,
    readXml: (resource) => reader.load(resource),
  });
  const handlers = [...standardHandlers(features), ...annotations.handlers, ...namespaces];
  const reader: DefinitionReader = new DefinitionReader({
    definitions,
    environment,
    resources,
    report,
    imports,
    documents,
    sourceTools: {
      loadYaml: () => import('yaml'),
      instantiate: (name, location) => instantiateSource(container, name, location, skipsSources),
    },
    questions: new EarlyQuestions(container, isOnlyChecked),
    onUndecided: parts.onUndecided,
    handlers,
    fallbackHandler: fallbackFor?.(handlers.map(({ namespace }) => namespace)),
    onMalformed,
  });
  const entries = [locations]
    .flat()
    .flatMap((each): (Resource | Class)[] =>
      typeof each === 'function' ? [each] : imports.getEntryResources([each]),
    );
  try {
    for (const entry of entries)
      await (typeof entry === 'function' ? annotations.addClass(entry) : reader.load(entry));
    await reader.finish(annotations.discover);
    // The definitions may have changed places.
    container.typeIndex.invalidateAll();
    await annotations.finish();
  } finally {
    // A bean factory keeps the definitions that were read before a fault, and they must work.
    for (const feature of features) if (feature.afterReading) await runAsync(feature.afterReading(container));
  }
  return reader.files;
}

/** Makes the object behind `<x:property-source class>`. It is no bean, as it is needed before any is defined. */
async function instantiateSource(
  { classes, environment }: Container,
  name: string,
  location: SourceLocation,
  isOnlyChecked = false,
): Promise<object | undefined> {
  await classes.load(name, location);
  const { value } = classes.get(name, location);
  if (isOnlyChecked) return undefined;
  if (typeof value !== 'function') return value;
  try {
    const instance = new (value as new () => object)();
    if (hasMethod(instance, 'setEnvironment')) instance.setEnvironment(environment);
    return instance;
  } catch (thrown) {
    throw asBeansError(thrown, `making the property source ${name}`, location);
  }
}
