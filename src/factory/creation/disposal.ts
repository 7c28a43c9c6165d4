// Turns a bean's destroy methods into the steps that end it.
import type { Method } from '../../classes/members.js';
import { locationOf } from '../../definitions/bean-definition.js';
import { displayDuration } from '../../definitions/duration.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import {
  type DestroyMethod,
  isEndableStream,
  markedMethod,
  planDestroyMethods,
} from '../planning/callbacks.js';
import type { Configuration } from '../planning/configuration.js';
import type { BeanPostProcessor } from '../planning/hooks.js';
import { describePlan, type Plan } from '../planning/plan.js';
import type { Disposal } from './context.js';
import { limitOf } from './deadlines.js';
import { callPostProcessor, invoke } from './initialisation.js';
import {
  callWithCallback,
  CLOSE_TIMEOUT_MS,
  type CloseLimit,
  closeServer,
  endStream,
  isServer,
  lingerOf,
} from './node-closing.js';
import type { Steps } from './task.js';

/** Nothing if the bean has no callbacks. One that throws becomes a warning, and the others still run. */
export function disposalOf(container: Configuration, plan: Plan, bean: unknown): Disposal | undefined {
  const processors = container.extensions.processorsFor(plan, 'postProcessBeforeDestruction');
  const methods = planDestroyMethods(container, plan, bean);
  if (processors.length + methods.length === 0 && !plan.definition.preDestroy) return undefined;
  const callbacks = destroyCallbacks(container, plan, bean, processors, methods);
  return callbacks.length === 0 ? undefined : () => runAll(container, plan, callbacks);
}

function destroyCallbacks(
  container: Configuration,
  plan: Plan,
  bean: unknown,
  processors: readonly BeanPostProcessor[],
  methods: readonly DestroyMethod[],
): (() => Steps<unknown>)[] {
  const { definition } = plan;
  const { hooks } = container;
  const callbacks: (() => Steps<unknown>)[] = [];
  for (const processor of processors) {
    if (
      hooks.has(processor, 'requiresDestruction', undefined) &&
      processor.requiresDestruction(bean) === false
    )
      continue;
    callbacks.push(() => callPostProcessor(processor, 'postProcessBeforeDestruction', bean, plan));
  }
  const marked = definition.hooks === 'none' ? [] : (definition.preDestroy ?? []);
  for (const each of marked)
    callbacks.push(() =>
      invoke(container, plan, { stage: 'stop', name: each.member, location: each.location }, () =>
        markedMethod(bean, each)!.call(bean),
      ),
    );
  for (const destroyMethod of methods) {
    const { key, name } = destroyMethod;
    if (marked.some(({ member }) => member === name)) continue;
    const method = (bean as Record<string | symbol, Method>)[key]!;
    const location =
      name === definition.destroyMethodName
        ? locationOf(definition, 'destroyMethodName')
        : definition.location;
    callbacks.push(() =>
      invoke(container, plan, { stage: 'stop', name, location }, () =>
        callAndAwaitEnd(container, plan, bean as object, destroyMethod, method),
      ),
    );
  }
  return callbacks;
}

function* runAll(container: Configuration, plan: Plan, callbacks: (() => Steps<unknown>)[]): Steps<void> {
  for (const callback of callbacks) {
    try {
      yield* callback();
    } catch (error) {
      container.warn(asBeansError(error, `destroying ${describePlan(plan)}`));
    }
  }
}

/** Gives a promise if the bean takes time to end, also where its method takes a callback. */
export function callAndAwaitEnd(
  container: Configuration,
  plan: Plan,
  bean: object,
  { key, name }: DestroyMethod,
  method: Method,
): unknown {
  // Hot reloading has a limit of its own.
  const ms =
    limitOf(container, plan, 'stop') ?? (container.extensions.observer ? Infinity : CLOSE_TIMEOUT_MS);
  const limit: CloseLimit = { ms, onExceeded: () => container.warn(notEndedInTime(plan, name, ms)) };
  if ((key === 'close' || key === Symbol.asyncDispose) && isServer(bean))
    return closeServer(bean, method, limit, lingerOf(container));
  if (key === 'end' && isEndableStream(bean)) return endStream(bean, limit);
  if (key !== 'destroy' && container.hooks.takesCallback(bean, name, method))
    return callWithCallback(bean, method, limit);
  return method.call(bean);
}

function notEndedInTime(plan: Plan, method: string, ms: number): BeansError {
  const summary = `${method}() of ${describePlan(plan)} has not ended after ${displayDuration(ms)}, and is no longer waited for`;
  return new BeansError('timed-out', summary, {
    location: locationOf(plan.definition, 'destroyMethodName'),
    hint: 'close its open connections first, or give it more time with x:timeout or timeouts.stop',
  });
}
