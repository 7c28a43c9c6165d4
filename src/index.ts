import { builtIns } from './builtins/built-ins.js';
import type { ApplicationContext } from './context/application-context.js';
import { checkOptionNames, type ContextOptions, startContext } from './context/start-context.js';
import type { AnyBeans, BeanFactory } from './factory/bean-factory.js';
import { Container, containerOf, type FactoryOptions } from './factory/container.js';
import { DefaultListableBeanFactory as BareBeanFactory } from './factory/default-listable-bean-factory.js';
import { loadAllClasses } from './factory/load-classes.js';
import { runAsync } from './factory/task.js';
import { nodeModuleLoader } from './modules/node-module-loader.js';
import { DefinitionReader } from './reader/definition-reader.js';
import type { NamespaceHandler } from './reader/namespace-handler.js';
import { standardHandlers } from './reader/standard-handlers.js';
import { createDocumentSource } from './xml/document-source.js';

export { PropertyPlaceholderConfigurer } from './builtins/property-placeholder-configurer.js';
export { ClassRegistry } from './classes/class-registry.js';
export type { Shape } from './classes/shape.js';
export type { ApplicationContext } from './context/application-context.js';
export type { BeanDefinition } from './definitions/bean-definition.js';
export { BeansError } from './diagnostics/beans-error.js';
export type { Diagnostic } from './diagnostics/diagnostic.js';
export type { Environment } from './environment/environment.js';
export type { PropertySource } from './environment/property-source.js';
export type { NamespaceHandler } from './reader/namespace-handler.js';
export type { Resource } from './resources/resource.js';

/** A path, a URL, `classpath:...` or a wildcard; or a list of them. */
type Locations = string | URL | readonly (string | URL)[];

interface ReaderOptions {
  /** Handlers for your own XML namespaces. */
  namespaces?: readonly NamespaceHandler[] | undefined;
}

export interface LoadOptions extends ContextOptions, ReaderOptions {}

/** Reads the files, makes the singletons and starts them. If that fails, what was made is destroyed. */
export async function loadContext<Beans = AnyBeans>(
  locations: Locations,
  options: LoadOptions = {},
): Promise<ApplicationContext<Beans>> {
  checkOptionNames(options);
  const factory = new DefaultListableBeanFactory(options);
  const context = await startContext(factory, options, () =>
    readDefinitions(containerOf(factory), locations, options),
  );
  return context as ApplicationContext<Beans>;
}

export class DefaultListableBeanFactory<Beans = AnyBeans> extends BareBeanFactory<Beans> {
  constructor(
    options: FactoryOptions & { parent?: BeanFactory<unknown> | BeanFactory<never> | undefined } = {},
  ) {
    const platform = { builtIns: builtIns(), modules: nodeModuleLoader };
    super(new Container(options, platform, options.parent && containerOf(options.parent)));
  }
}

export class XmlBeanDefinitionReader {
  readonly #container: Container;
  readonly #options: ReaderOptions;

  constructor(factory: BeanFactory<unknown> | BeanFactory<never>, options: ReaderOptions = {}) {
    this.#options = options;
    this.#container = containerOf(factory);
  }

  /** Reads the files and imports their classes' modules. Returns the number of definitions added. */
  async loadBeanDefinitions(locations: Locations): Promise<number> {
    const before = this.#container.definitions.names().length;
    await readDefinitions(this.#container, locations, this.#options);
    await runAsync(loadAllClasses(this.#container));
    return this.#container.definitions.names().length - before;
  }
}

async function readDefinitions(
  container: Container,
  locations: Locations,
  { namespaces = [] }: ReaderOptions,
): Promise<void> {
  const { definitions, environment, resources, report } = container;
  const schemas = namespaces.flatMap(({ namespace, schema }) => (schema ? [{ namespace, schema }] : []));
  const documents = createDocumentSource({ schemas });
  const reader = new DefinitionReader({
    definitions,
    environment,
    resources,
    report,
    documents,
    handlers: [...standardHandlers, ...namespaces],
  });
  for (const resource of resources.getEntryResources(locations)) await reader.load(resource);
}
