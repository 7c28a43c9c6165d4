// What `loadContext` and the tools share: the parts of a full Node installation, put together.
import { builtIns } from '../builtins/built-ins.js';
import { annotationHandlers, type AnnotationOptions } from '../decorators/handlers.js';
import type { Container, Platform } from '../factory/container.js';
import { nodeModuleLoader } from '../modules/node-module-loader.js';
import { DefinitionReader } from '../reader/definition-reader.js';
import type { NamespaceHandler } from '../reader/namespace-handler.js';
import { standardHandlers } from '../reader/standard-handlers.js';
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

export async function readDefinitions(
  container: Container,
  locations: Locations,
  { namespaces = [] }: ReaderOptions,
  decorators: DecoratorReading = {},
): Promise<void> {
  const { definitions, environment, resources, report } = container;
  const schemas = namespaces.flatMap(({ namespace, schema }) => (schema ? [{ namespace, schema }] : []));
  const documents = createDocumentSource({ schemas });
  const annotations = annotationHandlers({
    ...decorators,
    container,
    readXml: (resource) => reader.load(resource),
  });
  const reader: DefinitionReader = new DefinitionReader({
    definitions,
    environment,
    resources,
    report,
    documents,
    handlers: [...standardHandlers, ...annotations.handlers, ...namespaces],
  });
  for (const resource of resources.getEntryResources(locations)) await reader.load(resource);
  await annotations.finish();
}
