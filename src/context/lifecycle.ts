import { declaresMethod } from '../classes/bean-class.js';
import { namesFactory, withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { asBeansError, type BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { getInstance } from '../factory/get-bean.js';
import { isLifecycle, type Lifecycle, LOWEST_PRECEDENCE } from '../factory/hooks.js';
import { onBehalfOf } from '../factory/observer.js';
import { predict } from '../factory/predict-class.js';
import { callAndWait, type Steps } from '../factory/task.js';
import { namesWithMethod } from './hook-beans.js';

/** The beans that are still to be dealt with. */
type Pending = Map<string, Lifecycle>;

/** Starts the beans phase by phase, lowest first, and each after those that it needs. */
export function* startBeans(
  container: Container,
  which: 'auto-startup' | 'all',
  only?: ReadonlySet<string>,
): Steps<void> {
  yield* createLazySmartLifecycles(container);
  const pending = lifecycleBeans(container, only);
  const isWanted = (bean: Lifecycle): boolean => which === 'all' || bean.isAutoStartup?.() === true;

  function* start(name: string): Steps<void> {
    const bean = pending.get(name);
    if (!bean) return;
    pending.delete(name);
    for (const dependency of Array.from(container.singletons.graph.dependenciesOf(name)))
      yield start(dependency);
    try {
      // A plain `Lifecycle` that a started bean needs is started too, but not one that has opted out.
      if (bean.isRunning() || (bean.isAutoStartup && !isWanted(bean))) return;
      yield* onBehalfOf(
        container,
        name,
        callAndWait(() => bean.start()),
      );
    } catch (error) {
      throw failure(container, name, 'start', error).neededBy(name);
    }
  }

  for (const [name, bean] of byPhase(pending, 1)) if (isWanted(bean)) yield start(name);
}

/** Stops the running beans, highest phase first, and each before those that it needs. A failure is a warning. */
export function* stopBeans(container: Container, only?: ReadonlySet<string>): Steps<void> {
  const pending = lifecycleBeans(container, only);

  const visited = new Set<string>();

  function* stop(name: string): Steps<void> {
    const bean = pending.get(name);
    // Spring follows direct needs only. In a reload, a server must also outlast what it needs through other beans.
    if (visited.has(name) || (!bean && !only)) return;
    visited.add(name);
    for (const dependent of Array.from(container.singletons.graph.dependentsOf(name))) yield stop(dependent);
    try {
      if (bean?.isRunning())
        yield* container.singletons.supervise(
          name,
          callAndWait(() => bean.stop()),
        );
    } catch (error) {
      container.warn(failure(container, name, 'stop', error));
    }
  }

  for (const [name] of byPhase(pending, -1)) yield stop(name);
}

/** As on Spring, `lazy-init` doesn't keep a bean from starting by itself. */
function* createLazySmartLifecycles(container: Container): Steps<void> {
  for (const listed of namesWithMethod(container, ['isAutoStartup'])) {
    const name = withoutFactoryPrefix(listed);
    if (container.singletons.instances.has(name) || container.plans.get(name).scope !== 'singleton') continue;
    const { bean, factory } = predict(container, name);
    const beanClass = namesFactory(listed) || factory ? factory : bean;
    if (beanClass && declaresMethod(beanClass, 'isRunning')) yield getInstance(container, name);
  }
}

export function runningBeans(container: Container, only: ReadonlySet<string>): string[] {
  return [...lifecycleBeans(container, only)].filter(([, bean]) => bean.isRunning()).map(([name]) => name);
}

function lifecycleBeans(
  { definitions, singletons, overridden }: Container,
  only?: ReadonlySet<string>,
): Pending {
  const found = [...singletons.instances].filter(
    ([name, bean]) => isLifecycle(bean) && !overridden.has(name) && (only?.has(name) ?? true),
  );
  if (found.length < 2) return new Map(found as [string, Lifecycle][]);
  const beans = new Map(found as [string, Lifecycle][]);
  const names = new Set([...definitions.names().filter((name) => beans.has(name)), ...beans.keys()]);
  return new Map([...names].map((name) => [name, beans.get(name)!]));
}

function byPhase(beans: Pending, direction: 1 | -1): [string, Lifecycle][] {
  const phaseOf = (bean: Lifecycle): number =>
    bean.getPhase?.() ?? (bean.isAutoStartup ? LOWEST_PRECEDENCE : 0);
  return [...beans].sort(([, a], [, b]) => direction * (phaseOf(a) - phaseOf(b)));
}

function failure(container: Container, name: string, method: string, error: unknown): BeansError {
  return asBeansError(error, `${method}() of "${name}"`, container.definitions.get(name)?.location);
}
