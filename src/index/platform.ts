// What `loadContext` and the tools share: the parts of a full Node installation, put together.
import type { ModuleLoader } from '../classes/module-loader.js';
import {
  type AnnotationHandlers,
  type LocationsOrClasses,
  readDefinitions,
  type ReaderOptions,
  type ReadingParts,
} from '../context/read-definitions.js';
import type { Container, Platform } from '../factory/container.js';
import { annotationHandlers, type AnnotationOptions } from '../features/annotations/handlers.js';
import { builtIns, FEATURES } from '../features/index.js';
import { nodeModules } from '../modules/node-module-loader.js';
import type { DocumentSource } from '../reader/element.js';
import { createDocumentSource } from '../xml/document-source.js';
import { Schemas } from '../xml/schema/schemas.js';
import { checkedFilesOnDisk } from './checked-files.js';

/** How a tool wants decorators read. */
export type DecoratorReading = Pick<AnnotationOptions, 'static' | 'onUnreadable' | 'onScan'>;

export function nodePlatform(modules: ModuleLoader = nodeModules()): Platform {
  return { features: FEATURES, builtIns: builtIns(), modules };
}

export function documentSourceFor({ namespaces = [] }: ReaderOptions): DocumentSource {
  return createDocumentSource({ schemas: namespaces });
}

/** Only an application's own start trusts the cache. The tools check every file. */
function startUpDocuments({ namespaces = [] }: ReaderOptions): DocumentSource {
  const ownNamespaces = new Schemas([]).urls;
  const changesSchemas = namespaces.some(({ namespace, schema }) => schema || ownNamespaces.has(namespace));
  const checkedFiles = changesSchemas ? undefined : checkedFilesOnDisk;
  return createDocumentSource({ schemas: namespaces, checkedFiles });
}

/** Reads XML files, with the sources of the classes at hand. Gives the paths of the files. */
export function readFiles(
  container: Container,
  locations: LocationsOrClasses,
  parts: Omit<ReadingParts, 'documents' | 'features' | 'annotations'> & {
    documents?: DocumentSource | undefined;
    decorators?: DecoratorReading;
    /** Adds what reads the annotations of Java classes. */
    extendAnnotations?: (
      handlers: AnnotationHandlers,
      tools: Parameters<ReadingParts['annotations']>[0],
    ) => AnnotationHandlers;
  },
): Promise<string[]> {
  const { documents = startUpDocuments(parts) } = parts;
  const loadSourceClasses = async () => (await import('../decorators/source-classes.js')).SourceClasses;
  return readDefinitions(container, locations, {
    ...parts,
    documents,
    features: FEATURES,
    isOnlyChecked: parts.decorators?.static,
    annotations(given) {
      const handlers = annotationHandlers({ ...given, loadSourceClasses, ...parts.decorators });
      return parts.extendAnnotations?.(handlers, given) ?? handlers;
    },
  });
}
