import type { Container } from '../factory/container.js';
import { EarlyQuestions } from '../factory/early-questions.js';
import { instantiateSource } from '../factory/source-classes.js';
import { annotationHandlers, type AnnotationOptions } from '../reader/annotations/handlers.js';
import { DefinitionReader } from '../reader/definition-reader.js';
import type { DocumentSource } from '../reader/element.js';
import type { NamespaceHandler } from '../reader/namespace-handler.js';
import { standardHandlers } from '../reader/standard-handlers.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { Resource } from '../resources/resource.js';

/** A path, a URL, `classpath:...` or a wildcard; or a list of them. */
export type Locations = string | URL | readonly (string | URL)[];

export interface ReaderOptions {
  /** Handlers for your own XML namespaces. */
  namespaces?: readonly NamespaceHandler[] | undefined;
}

/** What reading is done with. */
export interface ReadingParts extends ReaderOptions {
  documents: DocumentSource;
  /** Finds the XML files, if not the container's own loader. */
  imports?: ResourceLoader;
  decorators?: Omit<AnnotationOptions, 'container' | 'readXml' | 'imports'> | undefined;
  /** Makes the handler for the namespaces that are not `known`. */
  fallbackFor?: (known: string[]) => Omit<NamespaceHandler, 'namespace'>;
  onMalformed?: (resource: Resource) => void;
  /** Import the classes of property sources, but don't ask them: they may need the deployment. */
  skipsSources?: boolean;
  onUndecided?: (names: string[]) => void;
}

/** Gives the paths of the XML files that it read. */
export async function readDefinitions(
  container: Container,
  locations: Locations,
  parts: ReadingParts,
): Promise<string[]> {
  const { definitions, environment, resources, report } = container;
  const {
    namespaces = [],
    decorators,
    documents,
    imports = resources,
    fallbackFor,
    onMalformed,
    skipsSources = decorators?.static,
  } = parts;
  const annotations = annotationHandlers({
    container,
    imports,
    readXml: (resource) => reader.load(resource),
    ...decorators,
  });
  const handlers = [...standardHandlers, ...annotations.handlers, ...namespaces];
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
    questions: new EarlyQuestions(container, decorators?.static ?? false),
    onUndecided: parts.onUndecided,
    handlers,
    fallbackHandler: fallbackFor?.(handlers.map(({ namespace }) => namespace)),
    onMalformed,
  });
  for (const resource of imports.getEntryResources(locations)) await reader.load(resource);
  await reader.finish(annotations.discover);
  // The definitions may have changed places.
  container.typeIndex.invalidateAll();
  await annotations.finish();
  return reader.files;
}
