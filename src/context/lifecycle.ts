import { namesFactory, withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { asBeansError, BeansError, type Report, throwProblem } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { CallbackAbandoned, onBehalfOf } from '../factory/creation/creation.js';
import { callAndWait, type Steps } from '../factory/creation/task.js';
import { type Lifecycle, LOWEST_PRECEDENCE } from '../factory/planning/hooks.js';
import { predict } from '../factory/planning/predict-class.js';
import { namesWithHook } from './hook-beans.js';

/** The beans that are still to be dealt with. */
type Pending = Map<string, Lifecycle>;

/** The beans whose `start` is under way. One that has missed its turn to stop does so when that ends. */
const starting = new WeakMap<Lifecycle, { isToStop: boolean }>();
/** The beans whose `stop` is under way. They still say that they are running. */
const stopping = new WeakSet<Lifecycle>();

/** Starts the beans phase by phase, lowest first, and each after those that it needs. */
export function* startBeans(
  container: Container,
  which: 'auto-startup' | 'all',
  only?: ReadonlySet<string>,
): Steps<void> {
  const { hooks } = container;
  yield* createLazySmartLifecycles(container);
  const pending = lifecycleBeans(container, only);
  const isWanted = (name: string, bean: Lifecycle): boolean =>
    which === 'all' || hooks.ask(bean, 'isAutoStartup', name) === true;

  function* start(name: string): Steps<void> {
    const bean = pending.get(name);
    if (!bean) return;
    pending.delete(name);
    for (const dependency of Array.from(container.singletons.graph.dependenciesOf(name)))
      yield start(dependency);
    container.singletons.checkMayStart();
    if (starting.has(bean) || stopping.has(bean)) return;
    try {
      // A plain `Lifecycle` that a started bean needs is started too, but not one that has opted out.
      if (bean.isRunning() || (hooks.has(bean, 'isAutoStartup', name) && !isWanted(name, bean))) return;
      starting.set(bean, { isToStop: false });
      const work = callAndWait(() => bean.start());
      yield* onBehalfOf(container, name, work);
    } catch (error) {
      if (error instanceof CallbackAbandoned) error.afterLateSuccess(() => stopBean(container, name, bean));
      throw failure(container, name, 'start', error).neededBy(name);
    } finally {
      const isToStop = starting.get(bean)?.isToStop;
      starting.delete(bean);
      if (isToStop) yield* stopBean(container, name, bean);
    }
  }

  const inOrder = byPhase(pending, (name, bean) => phaseOf(container, name, bean, throwProblem));
  for (const [name, bean] of inOrder) if (isWanted(name, bean)) yield start(name);
}

/** Stops the running beans, highest phase first, and each before those that it needs. A failure is a warning. */
export function* stopBeans(container: Container, only?: ReadonlySet<string>): Steps<void> {
  const pending = lifecycleBeans(container, only);
  const visited = new Set<string>();

  function* stop(name: string): Steps<void> {
    const bean = pending.get(name);
    // Spring follows direct needs only. In a reload, a server must also stop before what it needs through other beans.
    if (visited.has(name) || (!bean && !only)) return;
    visited.add(name);
    for (const dependent of Array.from(container.singletons.graph.dependentsOf(name))) yield stop(dependent);
    if (bean) yield* stopBean(container, name, bean);
  }

  const inOrder = byPhase(pending, (name, bean) => -phaseOf(container, name, bean, container.warn));
  for (const [name] of inOrder) yield stop(name);
}

function* stopBean(container: Container, name: string, bean: Lifecycle): Steps<void> {
  if (stopping.has(bean)) return;
  stopping.add(bean);
  try {
    if (bean.isRunning()) {
      const work = callAndWait(() => bean.stop());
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

/** As on Spring, `lazy-init` doesn't keep a bean from starting by itself. */
function* createLazySmartLifecycles(container: Container): Steps<void> {
  for (const listed of namesWithHook(container, ['isAutoStartup'])) {
    const name = withoutFactoryPrefix(listed);
    if (container.singletons.instances.has(name) || container.plans.get(name).scope !== 'singleton') continue;
    const { bean, factory } = predict(container, name);
    const beanClass = namesFactory(listed) || factory ? factory : bean;
    if (beanClass && container.hooks.isDeclaredBy(beanClass, 'isRunning', name))
      yield container.beans.getInstance(name);
  }
}

export function runningBeans(container: Container, only: ReadonlySet<string>): string[] {
  return [...lifecycleBeans(container, only)].filter(([, bean]) => bean.isRunning()).map(([name]) => name);
}

/** For a program that never calls `start()`, where a plain `Lifecycle` bean would idle without a word. */
export function warnOfUnstartedBeans(container: Container): void {
  for (const [name, bean] of lifecycleBeans(container)) {
    if (bean.isRunning() || container.hooks.has(bean, 'isAutoStartup', name)) continue;
    container.warn(
      new BeansError('unstarted-bean', `"${name}" has start, stop and isRunning, but nothing starts it`, {
        location: container.definitions.get(name)?.location,
        hint: 'give it a method isAutoStartup() that returns true, or false if it is to wait',
      }),
    );
  }
}

function lifecycleBeans(
  { definitions, singletons, overridden, hooks }: Container,
  only?: ReadonlySet<string>,
): Pending {
  const found = [...singletons.instances].filter(
    ([name, bean]) => !overridden.has(name) && (only?.has(name) ?? true) && hooks.isLifecycle(bean, name),
  );
  const beans = new Map(found as [string, Lifecycle][]);
  if (beans.size < 2) return beans;
  const names = new Set([...definitions.names().filter((name) => beans.has(name)), ...beans.keys()]);
  return new Map([...names].map((name) => [name, beans.get(name)!]));
}

function byPhase(beans: Pending, rankOf: (name: string, bean: Lifecycle) => number): [string, Lifecycle][] {
  const ranks = new Map([...beans].map(([name, bean]) => [name, rankOf(name, bean)]));
  return [...beans].sort(([a], [b]) => ranks.get(a)! - ranks.get(b)!);
}

function phaseOf(container: Container, name: string, bean: Lifecycle, report: Report): number {
  const { hooks } = container;
  const byDefault = hooks.has(bean, 'isAutoStartup', name) ? LOWEST_PRECEDENCE : 0;
  try {
    return (hooks.ask(bean, 'getPhase', name) as number | undefined) ?? byDefault;
  } catch (error) {
    report(failure(container, name, 'getPhase', error));
    return byDefault;
  }
}

function failure(container: Container, name: string, method: string, error: unknown): BeansError {
  return asBeansError(error, `${method}() of "${name}"`, container.definitions.get(name)?.location);
}

/** Lets the work that outlasts the beans' `stop` end, such as open transactions. */
export function* finishOpenWork({ extensions }: Container): Steps<void> {
  const waits = [...extensions.beforeDestruction].flatMap((settle) => settle() ?? []);
  if (waits.length > 0) yield Promise.all(waits);
}
