// A context's closing and starting, for some of its beans.
import { Server } from 'node:net';
import { isProxy } from 'node:util/types';
import { isObject } from '../classes/members.js';
import type { ApplicationContext } from '../context/application-context.js';
import { ContextClosedEvent } from '../context/events.js';
import { runningBeans, stopBeans } from '../context/lifecycle.js';
import { runPhases } from '../context/refresh.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import { containerOf } from '../factory/container.js';
import type { Steps } from '../factory/creation/task.js';

/** Stops and destroys beans, each before those that it needs. Gives the names of those that were running. */
export function* takeDown(context: ApplicationContext, names: ReadonlySet<string>): Steps<string[]> {
  const container = containerOf(context);
  const { events, scopes } = context.machinery;
  const { instances, graph } = container.singletons;
  const made = (): string[] => [...instances.keys()].filter((name) => names.has(name));
  try {
    if (context.isActive()) yield* events.publishTo(new Set(made()), new ContextClosedEvent(context));
  } catch (error) {
    container.warn(asBeansError(error, 'announcing that beans are replaced'));
  }
  const running = runningBeans(container, names);
  // A server that has no stop() is closed by its destroy callback, and its requests need the other beans running.
  for (const name of made().reverse()) {
    const isFree = (): boolean => !running.some((each) => each === name || graph.pathBetween(each, name));
    if (hasListeningServer(instances.get(name)) && isFree()) yield container.singletons.destroy(name);
  }
  yield* stopBeans(container, names);
  yield* scopes.evict(names);
  // A bean that failed half-way has no instance, but may have inner beans.
  for (const name of new Set([...made().reverse(), ...names])) yield container.singletons.destroy(name);
  return running;
}

/** Whether it is one, or has one in a field. No getter is run. */
function hasListeningServer(bean: unknown): boolean {
  if (!isObject(bean) || isProxy(bean) || Array.isArray(bean) || ArrayBuffer.isView(bean)) return false;
  const fields = Object.values(Object.getOwnPropertyDescriptors(bean)).map(({ value }): unknown => value);
  return [bean, ...fields].some((each) => !isProxy(each) && each instanceof Server && each.listening);
}

/** Makes and starts those of the beans that a context would, and starts those that were running. */
export function bringUp(
  context: ApplicationContext,
  names: ReadonlySet<string>,
  wereRunning: string[],
): Steps<void> {
  return runPhases({ context, only: { names, wereRunning } }, 'prepare', 'start');
}
