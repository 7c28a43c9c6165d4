// The start-up of a context, as one list of phases. Loading runs them all, the validator stops before beans are made,
// and hot reloading runs them on a candidate, or for some of the beans.
import { isPlainObject } from '../classes/members.js';
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { type Container, containerOf } from '../factory/container.js';
import { classExpressionOf, ENVIRONMENT_BEANS, environmentBean } from '../factory/creation/expressions.js';
import { loadAllClasses } from '../factory/creation/load-classes.js';
import { runAsync, type Steps } from '../factory/creation/task.js';
import {
  type DefaultListableBeanFactory,
  preInstantiateSingletons,
} from '../factory/default-listable-bean-factory.js';
import type { FactoryOptions } from '../factory/planning/configuration.js';
import type { HookName } from '../factory/planning/hooks.js';
import type { Plan } from '../factory/planning/plan.js';
import { ApplicationContext } from './application-context.js';
import { ContextRefreshedEvent } from './events.js';
import { namesWithHook } from './hook-beans.js';
import { startBeans } from './lifecycle.js';
import { addDefaultMessageSource, MESSAGE_SOURCE } from './messages.js';
import { checkDuration, refuseUnknownOptions } from './option-checks.js';
import { applyOverrides } from './overrides.js';
import {
  BEAN_HOOKS,
  type BeanFactoryPostProcessor,
  FACTORY_HOOKS,
  registerBeanPostProcessors,
  runFactoryPostProcessors,
} from './post-processors.js';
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
  'concurrency',
  'timeouts',
  'onWarning',
];

export function checkOptionNames(options: object, further: readonly string[] = []): void {
  refuseUnknownOptions(options, [...OPTION_NAMES, ...further]);
  const { concurrency = 1, timeouts = {} } = options as FactoryOptions;
  if (!(concurrency >= 1) || (!Number.isInteger(concurrency) && concurrency !== Infinity))
    throw new BeansError(
      'invalid-option',
      `concurrency must be a whole number from 1 up, not "${concurrency}"`,
    );
  if (!isPlainObject(timeouts))
    throw new BeansError('invalid-option', 'timeouts must be an object with start or stop');
  refuseUnknownOptions(timeouts, ['start', 'stop'], 'timeouts');
  for (const [stage, limit] of Object.entries(timeouts)) checkDuration(`timeouts.${stage}`, limit);
}

/** One start-up, and what the tools change of it. */
export interface Refresh {
  readonly context: ApplicationContext;
  readonly options?: ContextOptions;
  /** Fills the context with definitions. */
  readonly read?: () => Promise<unknown>;
  /** In place of the factory post-processors that the context's initializers have added. */
  readonly processorsFromCode?: readonly BeanFactoryPostProcessor[];
  /** In place of making a bean that is a factory post-processor. It gives nothing for one that isn't to run. */
  readonly obtainProcessor?: (name: string) => Steps<unknown>;
  /** For a running context in which only these beans are made anew. Those that were running are started again. */
  readonly only?: { readonly names: ReadonlySet<string>; readonly wereRunning: readonly string[] };
}

/** The tools stop, or do work of their own, between these. No ordinary bean is made before `start`. */
export type Stage = 'initialize' | 'read' | 'prepare' | 'start';

interface Phase {
  readonly stage: Stage;
  /** Among the start-up's steps. */
  readonly name: string;
  readonly run: (container: Container, refresh: Refresh) => Steps<void> | void;
  /** Whether it also runs when only some beans are made anew. */
  readonly isPerBean?: true;
}

const PHASES: readonly Phase[] = [
  { stage: 'initialize', name: 'run-initializers', run: runInitializers },
  { stage: 'read', name: 'read-definition-files', run: readDefinitionFiles },
  { stage: 'read', name: 'add-ready-made-beans', run: addReadyMadeBeans },
  { stage: 'prepare', name: 'hold-events', run: holdEvents },
  { stage: 'prepare', name: 'load-classes', run: loadClasses, isPerBean: true },
  { stage: 'prepare', name: 'post-process-definitions', run: postProcessDefinitions },
  { stage: 'prepare', name: 'finish-definitions', run: finishDefinitions },
  { stage: 'start', name: 'register-post-processors', run: registerPostProcessors },
  { stage: 'start', name: 'find-listeners', run: findListeners, isPerBean: true },
  { stage: 'start', name: 'check-plans', run: checkPlans, isPerBean: true },
  { stage: 'start', name: 'instantiate-singletons', run: instantiateSingletons, isPerBean: true },
  { stage: 'start', name: 'start-lifecycle-beans', run: startLifecycleBeans, isPerBean: true },
  { stage: 'start', name: 'announce', run: announce, isPerBean: true },
];

export function* runPhases(refresh: Refresh, ...stages: Stage[]): Steps<void> {
  const container = containerOf(refresh.context);
  container.startup.open();
  for (const { stage, name, run, isPerBean } of PHASES) {
    if (!stages.includes(stage) || (refresh.only && !isPerBean)) continue;
    if (stage === 'prepare' || stage === 'start') container.singletons.checkMayStart();
    const start = container.startup.begin();
    try {
      const steps = run(container, refresh);
      if (steps) yield steps;
    } finally {
      container.startup.record(name, start);
    }
  }
  if (stages.includes('start')) container.startup.end();
}

/** Runs every phase. A failure destroys what was made. */
export async function startContext(
  factory: DefaultListableBeanFactory,
  options: ContextOptions,
  read: () => Promise<unknown>,
): Promise<ApplicationContext> {
  const context = new ApplicationContext(factory, options.parent as ApplicationContext | undefined);
  const refresh = { context, options, read };
  try {
    await runAsync(runPhases(refresh, 'initialize', 'read'));
    await context.machinery.transition(runPhases(refresh, 'prepare', 'start'));
    return context;
  } catch (error) {
    await context.close();
    throw containerOf(factory).secrets.hideIn(asBeansError(error, 'starting the context'));
  }
}

/** The beans that the phases ask for, in their order. Those with a hook are made even if they are lazy. */
export function namesMadeAtStartUp(container: Container, eager: readonly string[]): string[] {
  const withHook = (...hooks: HookName[]): string[] =>
    namesWithHook(container, hooks).map(withoutFactoryPrefix);
  const converter = container.locate('conversionService');
  return [
    ...withHook(...FACTORY_HOOKS),
    ...withHook(...BEAN_HOOKS),
    ...(converter?.container === container ? [converter.name] : []),
    ...eager.filter((name) => name === MESSAGE_SOURCE),
    ...eager.filter((name) => name !== MESSAGE_SOURCE),
    ...withHook('isAutoStartup'),
    ...withHook('onApplicationEvent'),
  ];
}

function* runInitializers(_: Container, { context, options }: Refresh): Steps<void> {
  for (const initializer of options?.initializers ?? []) {
    try {
      yield Promise.resolve(initializer(context));
    } catch (error) {
      throw asBeansError(error, 'an initializer');
    }
  }
}

function* readDefinitionFiles(_: Container, { read }: Refresh): Steps<void> {
  if (read) yield read();
}

/** Spring's own beans, which a definition of the same name replaces, and a test's overrides. */
function addReadyMadeBeans(container: Container, { options }: Refresh): void {
  const { environment, singletons } = container;
  for (const name of ENVIRONMENT_BEANS) {
    if (container.locate(name)?.container !== container)
      singletons.add(name, environmentBean(environment, name));
  }
  addDefaultMessageSource(container);
  try {
    applyOverrides(container, options?.overrides ?? {});
  } catch (error) {
    container.report(asBeansError(error, 'applying the overrides'));
  }
}

function holdEvents(_: Container, { context }: Refresh): void {
  context.machinery.beginRefresh();
}

function loadClasses(container: Container, { only }: Refresh): Steps<void> {
  // A candidate has imported the other beans' modules, but a `class` expression is evaluated for each container.
  return loadAllClasses(
    container,
    only && ((plan) => only.names.has(plan.name) || classExpressionOf(plan) !== undefined),
  );
}

function postProcessDefinitions(
  container: Container,
  { context, processorsFromCode, obtainProcessor }: Refresh,
): Steps<void> {
  const fromCode = processorsFromCode ?? context.machinery.factoryPostProcessors;
  return runFactoryPostProcessors(container, context.getBeanFactory(), fromCode, obtainProcessor);
}

function* finishDefinitions(container: Container): Steps<void> {
  for (const feature of container.features)
    if (feature.finishDefinitions) yield* feature.finishDefinitions(container);
}

function* registerPostProcessors(container: Container, { context }: Refresh): Steps<void> {
  // Beans are made from here on, and the error for an unknown class can't wait for the names that it may suggest.
  if (container.classes.hasUnknownNames) yield container.classes.loadAllBuiltIns();
  yield* registerBeanPostProcessors(container, context.getBeanFactory());
}

function findListeners(_: Container, { context }: Refresh): Steps<void> {
  return context.machinery.events.findListenerBeans();
}

/** What a feature refuses fails now, since its bean may never be asked for. */
function checkPlans(container: Container, { context }: Refresh): void {
  const { definitions, plans, overridden, interceptors } = container;
  const concrete: Plan[] = [];
  for (const name of definitions.names()) {
    const plan = overridden.has(name) ? undefined : plans.find(name);
    if (!plan || plan.definition.abstract) continue;
    concrete.push(plan);
    for (let index = 0; index < interceptors.length; index++) interceptors[index]!.checkPlan?.(plan);
  }
  context.machinery.scopes.findEagerBeans(concrete);
}

function* instantiateSingletons(container: Container, { context, only }: Refresh): Steps<void> {
  // Spring makes the message source first, which decides whether a cycle through it resolves.
  const order = yield* preInstantiateSingletons(container, only?.names, MESSAGE_SOURCE);
  if (order) context.machinery.events.sortListeners(order);
}

function* startLifecycleBeans(container: Container, { only }: Refresh): Steps<void> {
  yield* startBeans(container, 'auto-startup', only?.names);
  if (only?.wereRunning.length) yield* startBeans(container, 'all', new Set(only.wereRunning));
}

function announce(_: Container, { context, only }: Refresh): Steps<void> {
  const { events, announceRefreshed } = context.machinery;
  return only ? events.publishTo(only.names, new ContextRefreshedEvent(context)) : announceRefreshed();
}
