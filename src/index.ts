import type { ApplicationContext } from './context/application-context.js';
import type { Locations, LocationsOrClasses, ReaderOptions } from './context/read-definitions.js';
import { checkOptionNames, type LoadOptions, startContext } from './context/refresh.js';
import type { AnyBeans, BeanFactory } from './factory/bean-factory.js';
import { Container, containerOf } from './factory/container.js';
import { loadAllClasses } from './factory/creation/load-classes.js';
import { runAsync } from './factory/creation/task.js';
import { DefaultListableBeanFactory as BareBeanFactory } from './factory/default-listable-bean-factory.js';
import type { FactoryOptions } from './factory/planning/configuration.js';
import { nodePlatform, readFiles } from './index/platform.js';

export type { JoinPoint, MethodInvocation, ProceedingJoinPoint } from './features/aop/invocation.js';
export type { JdbcClient, JdbcTemplate, NamedParameterJdbcTemplate } from './features/jdbc/jdbc-template.js';
export { AbstractRoutingDataSource } from './features/jdbc/routing-data-source.js';
export type { TransactionTemplate } from './features/tx/template.js';
export { PropertyPlaceholderConfigurer } from './features/properties/placeholder-configurer.js';
export { ClassRegistry } from './classes/class-registry.js';
export type { Shape } from './classes/shape.js';
export type { ApplicationContext } from './context/application-context.js';
export type { Health, HealthHandler } from './context/health.js';
export type { Middleware } from './context/middleware.js';
export type { LoadOptions } from './context/refresh.js';
export type { BeanDefinition, PropertyValue } from './definitions/bean-definition.js';
export type { Value as BeanValue } from './definitions/value.js';
export { BeansError } from './diagnostics/beans-error.js';
export type { ErrorCode } from './diagnostics/codes.js';
export type { Diagnostic } from './diagnostics/diagnostic.js';
export type { SourceLocation } from './diagnostics/source-location.js';
export type { Environment } from './environment/environment.js';
export type { PropertySource } from './environment/property-source.js';
export type { MutablePropertySources } from './environment/property-source.js';
export type { AnyBeans, BeanFactory } from './factory/bean-factory.js';
export type { DefaultListableBeanFactory as ConfigurableListableBeanFactory } from './factory/default-listable-bean-factory.js';
export type { StartupStep } from './factory/planning/startup-steps.js';
export type { ObjectProvider } from './factory/creation/object-provider.js';
export type { XmlElement } from './reader/element.js';
export type { NamespaceHandler, ParserContext } from './reader/namespace-handler.js';
export type { Resource } from './resources/resource.js';

/** Reads the files and the configuration classes, makes the singletons and starts them. If that fails, what was made is destroyed. */
export async function loadContext<Beans = AnyBeans>(
  locations: LocationsOrClasses,
  options: LoadOptions = {},
): Promise<ApplicationContext<Beans>> {
  checkOptionNames(options);
  const factory = new DefaultListableBeanFactory(options);
  const context = await startContext(factory, options, () =>
    readFiles(containerOf(factory), locations, options),
  );
  return context as ApplicationContext<Beans>;
}

/** A container without a context's events, life cycle and search for post-processors. */
export class DefaultListableBeanFactory<Beans = AnyBeans> extends BareBeanFactory<Beans> {
  constructor(
    options: FactoryOptions & { parent?: BeanFactory<unknown> | BeanFactory<never> | undefined } = {},
  ) {
    super(new Container(options, nodePlatform(), options.parent && containerOf(options.parent)));
  }
}

/** Adds the definitions in XML files to a factory or a context. */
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
    try {
      await readFiles(this.#container, locations, this.#options);
      await runAsync(loadAllClasses(this.#container));
    } catch (error) {
      throw this.#container.secrets.hideIn(error);
    }
    return this.#container.definitions.names().length - before;
  }
}
