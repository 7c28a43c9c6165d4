import { asBeansError } from '../diagnostics/beans-error.js';
import { type Container, containerOf, type FactoryOptions } from '../factory/container.js';
import type { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import { ENVIRONMENT_BEANS, environmentBean } from '../factory/environment-beans.js';
import { ApplicationContext } from './application-context.js';
import { addDefaultMessageSource } from './messages.js';
import { refuseUnknownOptions } from './option-checks.js';
import { applyOverrides } from './overrides.js';
import type { ReaderOptions } from './read-definitions.js';

export interface ContextOptions extends FactoryOptions {
  /** Its beans can be referred to, and it hears the child's events. */
  parent?: ApplicationContext<never> | ApplicationContext<unknown> | undefined;
  /** They get the context before any file is read, and may be async. */
  initializers?: readonly ((context: ApplicationContext) => unknown)[] | undefined;
  /** Ready instances in place of the beans of these names, for tests. They get no callbacks. */
  overrides?: Readonly<Record<string, unknown>> | undefined;
}

export interface LoadOptions extends ContextOptions, ReaderOptions {}

const OPTION_NAMES = [
  'classes',
  'classpath',
  'profiles',
  'properties',
  'env',
  'parent',
  'initializers',
  'overrides',
  'allowBeanDefinitionOverriding',
  'namespaces',
  'onWarning',
];

export function checkOptionNames(options: object, further: readonly string[] = []): void {
  refuseUnknownOptions(options, [...OPTION_NAMES, ...further]);
}

/** Runs the initializers, has `readDefinitions` fill the factory, and makes and starts the beans. */
export async function startContext(
  factory: DefaultListableBeanFactory,
  options: ContextOptions,
  readDefinitions: () => Promise<unknown>,
): Promise<ApplicationContext> {
  const context = new ApplicationContext(factory, options.parent as ApplicationContext | undefined);
  try {
    for (const initializer of options.initializers ?? []) await initialize(context, initializer);
    await readDefinitions();
    addEnvironmentBeans(containerOf(factory));
    applyOverrides(containerOf(factory), options.overrides ?? {});
  } catch (error) {
    await context.close();
    throw containerOf(factory).secrets.hideIn(error);
  }
  await context.refresh();
  return context;
}

export async function initialize(
  context: ApplicationContext,
  initializer: (context: ApplicationContext) => unknown,
): Promise<void> {
  try {
    await initializer(context);
  } catch (error) {
    throw asBeansError(error, 'an initializer');
  }
}

/** Spring's own beans, which a definition of the same name replaces. */
export function addEnvironmentBeans(container: Container): void {
  const { environment, singletons } = container;
  for (const name of ENVIRONMENT_BEANS) {
    if (container.locate(name)?.container !== container)
      singletons.add(name, environmentBean(environment, name));
  }
  addDefaultMessageSource(container);
}
