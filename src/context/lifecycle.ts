import { addTo } from '../collections/maps.js';
import { locationOf } from '../definitions/bean-definition.js';
import { namesFactory, withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { asBeansError, BeansError, type Report, throwProblem } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { runConcurrently, Slots } from '../factory/creation/concurrently.js';
import { CallbackAbandoned, onBehalfOf } from '../factory/creation/creation.js';
import { callWithin, type Deadline, deadlineOf } from '../factory/creation/deadlines.js';
import type { Steps } from '../factory/creation/task.js';
import { hasMethod, type Lifecycle, LOWEST_PRECEDENCE } from '../factory/planning/hooks.js';
import { type Plan, planWithoutDefinition } from '../factory/planning/plan.js';
import { predict } from '../factory/planning/predict-class.js';
import { healthMethodOf } from './health.js';
import { namesWithHook } from './hook-beans.js';
import { NamedLifecycle, namesLifecycle, phaseIn } from './named-lifecycle.js';

/** The beans that are still to be dealt with. */
type Pending = Map<string, Lifecycle>;

/** The beans whose `start` is under way. One that has missed its turn to stop does so when that ends. */
const starting = new WeakMap<Lifecycle, { isToStop: boolean }>();

/** The beans whose `stop` is under way. They still say that they are running. */
const stopping = new WeakSet<Lifecycle>();

/** By their beans' names, with the instances that they were made for. */
const namedLifecycles = new WeakMap<Container, Map<string, { bean: unknown; lifecycle: NamedLifecycle }>>();

/** Starts the beans phase by phase, lowest first, and each after those that it needs. */
export function* startBeans(
  container: Container,
  which: 'auto-startup' | 'all',
  only?: ReadonlySet<string>,
): Steps<void> {
  yield* createSelfStartingBeans(container);
  const pending = lifecycleBeans(container, only, true);
  const { graph } = container.singletons;
  const isWanted = (name: string): boolean =>
    pending.has(name) && (which === 'all' || startsByItself(container, name, pending.get(name)!) === true);

  function* start(name: string): Steps<void> {
    const bean = pending.get(name);
    if (!bean) return;
    pending.delete(name);
    for (const dependency of Array.from(graph.dependenciesOf(name))) yield start(dependency);
    // A plain `Lifecycle` that a started bean needs is started too, but not one that has opted out.
    const hasOptedOut = (): boolean => which !== 'all' && startsByItself(container, name, bean) === false;
    yield* startBean(container, name, bean, hasOptedOut);
  }

  for (const phase of byPhase(pending, (name, bean) =>
    phaseOf(container, name, bean, throwProblem),
  ).values()) {
    if (container.concurrency > 1) {
      const items = withNeighbours(phase.filter(isWanted), (name) => graph.dependenciesOf(name), pending);
      yield* runInOrder(
        items,
        (name) => graph.dependenciesOf(name),
        start,
        container.concurrency,
        container.warn,
      );
    }
    for (const name of phase) if (isWanted(name)) yield start(name);
  }
}

function* startBean(
  container: Container,
  name: string,
  bean: Lifecycle,
  hasOptedOut: () => boolean,
): Steps<void> {
  container.singletons.checkMayStart();
  if (starting.has(bean) || stopping.has(bean)) return;
  const began = container.startup.begin();
  try {
    if (bean.isRunning() || hasOptedOut()) return;
    starting.set(bean, { isToStop: false });
    const work = callWithin(
      container,
      planOf(container, name),
      () => bean.start(),
      () => deadlineFor(container, name, 'start'),
    );
    yield* onBehalfOf(container, name, work);
  } catch (error) {
    if (error instanceof CallbackAbandoned) error.afterLateSuccess(() => stopBean(container, name, bean));
    throw failure(container, name, 'start', error).neededBy(name);
  } finally {
    if (starting.has(bean)) container.startup.record('start', began, name);
    const isToStop = starting.get(bean)?.isToStop;
    starting.delete(bean);
    if (isToStop) yield* stopBean(container, name, bean);
  }
}

/** Stops the running beans, highest phase first, and each before those that it needs. A failure is a warning. */
export function* stopBeans(container: Container, only?: ReadonlySet<string>): Steps<void> {
  const pending = lifecycleBeans(container, only);
  const { graph } = container.singletons;
  const visited = new Set<string>();
  let phaseEnd = Infinity;

  function* stop(name: string): Steps<void> {
    const bean = pending.get(name);
    // Spring follows direct needs only. In a reload, a server must also stop before what it needs through other beans.
    if (visited.has(name) || (!bean && !only)) return;
    visited.add(name);
    for (const dependent of Array.from(graph.dependentsOf(name))) yield stop(dependent);
    if (bean) yield* stopBean(container, name, bean, phaseEnd);
  }

  for (const [rank, phase] of byPhase(
    pending,
    (name, bean) => -phaseOf(container, name, bean, container.warn),
  )) {
    const limit = shutdownLimitOf(container, -rank);
    phaseEnd = performance.now() + (limit ?? Infinity);
    // As on Spring, the beans of a phase share its time, so none waits for another's turn.
    const concurrency = limit === undefined ? container.concurrency : Infinity;
    if (concurrency > 1 && !only) {
      const items = withNeighbours(phase, (name) => graph.dependentsOf(name), pending);
      yield* runInOrder(items, (name) => graph.dependentsOf(name), stop, concurrency, container.warn);
    }
    for (const name of phase) yield stop(name);
  }
}

function* stopBean(container: Container, name: string, bean: Lifecycle, phaseEnd = Infinity): Steps<void> {
  if (stopping.has(bean)) return;
  stopping.add(bean);
  try {
    if (bean.isRunning()) {
      const deadline = (): Deadline => ({
        ...deadlineFor(container, name, 'stop'),
        atMost: Math.max(phaseEnd - performance.now(), 0),
      });
      const work = callWithin(container, planOf(container, name), () => bean.stop(), deadline);
      yield* container.singletons.supervise(name, work);
    } else if (starting.has(bean)) {
      starting.set(bean, { isToStop: true });
    }
  } catch (error) {
    container.warn(failure(container, name, 'stop', error));
  } finally {
    stopping.delete(bean);
  }
}

/** Some lifecycle beans, and those that are dealt with ahead of them although their phase is another. */
function withNeighbours(
  names: readonly string[],
  neighboursOf: (name: string) => Iterable<string>,
  beans: Pending,
): string[] {
  const found = new Set(names);
  for (const name of found) for (const each of neighboursOf(name)) if (beans.has(each)) found.add(each);
  return [...found];
}

/** Side by side, but a bean waits for those that it reaches, also through beans that have no lifecycle. */
function runInOrder(
  items: readonly string[],
  neighboursOf: (name: string) => Iterable<string>,
  run: (name: string) => Steps<void>,
  concurrency: number,
  warn: Report,
): Steps<void> {
  function needs(name: string): Set<string> {
    const reached = new Set([name]);
    for (const each of reached) for (const next of neighboursOf(each)) reached.add(next);
    return reached;
  }
  let failures = 0;
  const onFailure = (error: unknown): void => {
    if (failures++ > 0) warn(asBeansError(error, 'starting a bean'));
  };
  return runConcurrently({ items, needs, run, onFailure }, new Slots(concurrency));
}

/** What Spring's bean `lifecycleProcessor` allows a phase, in milliseconds. */
function shutdownLimitOf({ instances }: Container, phase: number): number | undefined {
  const processor = instances.get('lifecycleProcessor');
  return hasMethod(processor, 'timeoutOfPhase') ? (processor.timeoutOfPhase(phase) as number) : undefined;
}

/** As on Spring, `lazy-init` doesn't keep a bean from starting by itself. */
function* createSelfStartingBeans(container: Container): Steps<void> {
  const { beans, definitions, hooks, instances, overridden, plans } = container;
  const unmade = definitions.names().filter((name) => !instances.has(name) && !definitions.aliases.get(name));
  for (const listed of namesWithHook(container, ['isAutoStartup'], unmade)) {
    const name = withoutFactoryPrefix(listed);
    if (instances.has(name) || plans.get(name).scope !== 'singleton') continue;
    const { bean, factory } = predict(container, name);
    const beanClass = namesFactory(listed) || factory ? factory : bean;
    if (beanClass && hooks.isDeclaredBy(beanClass, 'isRunning', name)) yield beans.getInstance(name);
  }
  for (const name of definitions.names()) {
    const { definition } = plans.get(name);
    const isNamed = namesLifecycle(definition) || definition.phase !== undefined;
    if (isNamed && !definition.abstract && !overridden.has(name)) yield beans.get(name);
    // A misspelt method would otherwise show only at the first probe.
    if (definition.healthMethodName && instances.has(name) && !overridden.has(name))
      healthMethodOf(container, plans.get(name), yield beans.get(name));
  }
}

export function runningBeans(container: Container, only: ReadonlySet<string>): string[] {
  return [...lifecycleBeans(container, only)].filter(([, bean]) => bean.isRunning()).map(([name]) => name);
}

/** For a program that never calls `start()`, where a plain `Lifecycle` bean would idle without a word. */
export function warnOfUnstartedBeans(container: Container): void {
  for (const [name, bean] of lifecycleBeans(container)) {
    if (bean.isRunning() || startsByItself(container, name, bean) !== undefined) continue;
    container.warn(
      new BeansError('unstarted-bean', `"${name}" has start, stop and isRunning, but nothing starts it`, {
        location: container.definitions.get(name)?.location,
        hint: 'give it a method isAutoStartup() that returns true, or false if it is to wait',
      }),
    );
  }
}

function lifecycleBeans(container: Container, only?: ReadonlySet<string>, isStarting = false): Pending {
  const { definitions, instances, overridden } = container;
  const beans: Pending = new Map();
  instances.forEach((bean, name) => {
    if (overridden.has(name) || only?.has(name) === false) return;
    try {
      const lifecycle = lifecycleOf(container, name, bean);
      if (lifecycle) beans.set(name, lifecycle);
    } catch (error) {
      // At any other time, a faulty attribute has failed the start already.
      if (isStarting) throw asBeansError(error, `starting "${name}"`).neededBy(name);
    }
  });
  if (beans.size < 2) return beans;
  const names = new Set([...definitions.names().filter((name) => beans.has(name)), ...beans.keys()]);
  return new Map([...names].map((name) => [name, beans.get(name)!]));
}

function lifecycleOf(container: Container, name: string, bean: unknown): Lifecycle | undefined {
  const plan = planOf(container, name);
  if (!namesLifecycle(plan.definition)) {
    if (container.hooks.isLifecycle(bean, name)) return bean;
    if (plan.definition.phase === undefined) return undefined;
    const hint = 'give it an x:start-method or an x:stop-method';
    throw new BeansError('invalid-document', `"${name}" has a phase, but nothing to start or stop`, {
      location: locationOf(plan.definition, 'phase'),
      hint,
    });
  }
  if (!namedLifecycles.has(container)) namedLifecycles.set(container, new Map());
  const known = namedLifecycles.get(container)!;
  if (known.get(name)?.bean !== bean) {
    const target = container.hooks.isFactoryBean(bean, name) ? container.singletons.products.get(name) : bean;
    known.set(name, { bean, lifecycle: new NamedLifecycle(container, plan, Object(target) as object) });
  }
  return known.get(name)!.lifecycle;
}

/** Nothing for a plain `Lifecycle`, which has no opinion. */
function startsByItself(container: Container, name: string, bean: Lifecycle): boolean | undefined {
  if (container.hooks.has(bean, 'isAutoStartup', name)) return bean.isAutoStartup() === true;
  return (
    bean instanceof NamedLifecycle || planOf(container, name).definition.phase !== undefined || undefined
  );
}

/** The beans' names by their ranks, lowest first. */
function byPhase(beans: Pending, rankOf: (name: string, bean: Lifecycle) => number): Map<number, string[]> {
  const ranked = [...beans].map(([name, bean]) => ({ name, rank: rankOf(name, bean) }));
  const phases = new Map<number, string[]>();
  for (const { name, rank } of ranked.sort((a, b) => a.rank - b.rank)) {
    addTo(phases, rank, name);
  }
  return phases;
}

function phaseOf(container: Container, name: string, bean: Lifecycle, report: Report): number {
  const { hooks } = container;
  const byDefault =
    bean instanceof NamedLifecycle || hooks.has(bean, 'isAutoStartup', name) ? LOWEST_PRECEDENCE : 0;
  try {
    const stated = phaseIn(container, planOf(container, name).definition);
    return stated ?? (hooks.ask(bean, 'getPhase', name) as number | undefined) ?? byDefault;
  } catch (error) {
    report(failure(container, name, 'getPhase', error));
    return byDefault;
  }
}

function planOf({ plans }: Container, name: string): Plan {
  return plans.find(name) ?? planWithoutDefinition(name);
}

/** With the name that the XML has for the method, if it has one. */
function deadlineFor(container: Container, name: string, stage: 'start' | 'stop'): Deadline {
  const plan = planOf(container, name);
  const field = stage === 'start' ? 'startMethodName' : 'stopMethodName';
  const method = plan.definition[field]?.replace(/\(.*/s, '').trim() || stage;
  return deadlineOf(plan, stage, method, locationOf(plan.definition, field));
}

function failure(
  container: Container,
  name: string,
  method: 'start' | 'stop' | 'getPhase',
  error: unknown,
): BeansError {
  const { doing, location } =
    method === 'getPhase'
      ? deadlineOf(planOf(container, name), 'start', method)
      : deadlineFor(container, name, method);
  return asBeansError(error, doing, location);
}

/** Lets the work that outlasts the beans' `stop` end, such as open transactions. */
export function* finishOpenWork({ extensions }: Container): Steps<void> {
  const waits = [...extensions.beforeDestruction].flatMap((settle) => settle() ?? []);
  if (waits.length > 0) yield Promise.all(waits);
}
