// What `loadContext` and the tools share: the parts of a full Node installation, put together.
import { builtIns } from '../builtins/built-ins.js';
import { annotationHandlers, type AnnotationOptions } from '../decorators/handlers.js';
import { instantiateSource } from '../factory/source-classes.js';
import type { Container, Platform } from '../factory/container.js';
import { EarlyQuestions } from '../factory/early-questions.js';
import { nodeModuleLoader } from '../modules/node-module-loader.js';
import { DefinitionReader } from '../reader/definition-reader.js';
import type { DocumentSource } from '../reader/element.js';
import type { NamespaceHandler } from '../reader/namespace-handler.js';
import { standardHandlers } from '../reader/standard-handlers.js';
import type { Resource } from '../resources/resource.js';
import { createDocumentSource } from '../xml/document-source.js';

/** A path, a URL, `classpath:...` or a wildcard; or a list of them. */
export type Locations = string | URL | readonly (string | URL)[];

export interface ReaderOptions {
  /** Handlers for your own XML namespaces. */
  namespaces?: readonly NamespaceHandler[] | undefined;
}

/** How a tool wants decorators read. */
export type DecoratorReading = Pick<AnnotationOptions, 'static' | 'onUnreadable' | 'onScan'>;

export function nodePlatform(): Platform {
  return { builtIns: builtIns(), modules: nodeModuleLoader };
}

/** What a tool may put in place of the usual parts. */
export interface ReadingParts extends ReaderOptions {
  decorators?: DecoratorReading;
  documents?: DocumentSource | undefined;
  /** Makes the handler for the namespaces that are not `known`. */
  fallbackFor?: (known: string[]) => Omit<NamespaceHandler, 'namespace'>;
  onMalformed?: (resource: Resource) => void;
  /** Import the classes of property sources, but don't ask them: they may need the deployment. */
  skipsSources?: boolean;
  onUndecided?: (names: string[]) => void;
}

export function documentSourceFor({ namespaces = [] }: ReaderOptions, isLongLived = false): DocumentSource {
  const schemas = namespaces.flatMap(({ namespace, schema }) => (schema ? [{ namespace, schema }] : []));
  return createDocumentSource({ schemas, isLongLived });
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
    documents = documentSourceFor(parts),
    fallbackFor,
    onMalformed,
    skipsSources = decorators?.static,
  } = parts;
  const annotations = annotationHandlers({
    ...decorators,
    container,
    readXml: (resource) => reader.load(resource),
  });
  const handlers = [...standardHandlers, ...annotations.handlers, ...namespaces];
  const reader: DefinitionReader = new DefinitionReader({
    definitions,
    environment,
    resources,
    report,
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
  for (const resource of resources.getEntryResources(locations)) await reader.load(resource);
  await reader.finish(annotations.discover);
  // The definitions may have changed places.
  container.typeIndex.invalidateAll();
  await annotations.finish();
  return reader.files;
}
