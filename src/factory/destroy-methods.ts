// Which of a bean's methods end it, and in which order.
import { findMethod, type Method } from '../classes/members.js';
import { locationOf } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { unknownMethod } from './callees.js';
import type { Container } from './container.js';
import { realMethodOf } from './hook-rule.js';
import {
  callWithCallback,
  type CloseLimit,
  closeServer,
  endStream,
  isEndableStream,
  isServer,
} from './node-closing.js';
import { describePlan, type Plan } from './plan.js';

const INFERRED = '(inferred)';
const ASYNC_DISPOSE = '[Symbol.asyncDispose]';

type NamedMethod = readonly [name: string, method: Method];

/** Each method that it gives returns a promise if the bean takes time to end, also where the bean's own takes a callback. */
export function destroyMethodsOf(container: Container, plan: Plan, bean: unknown): NamedMethod[] {
  return chooseMethods(container, plan, bean).map(([name, method]) => [
    name,
    () => callAndAwaitEnd(container, plan, bean as object, [name, method]),
  ]);
}

function chooseMethods(container: Container, plan: Plan, bean: unknown): NamedMethod[] {
  const { hooks } = container;
  const { destroyMethodName: name, hooks: optOut } = plan.definition;
  const named = name && name !== INFERRED ? namedMethodOf(container, plan, bean, name) : undefined;
  if (named) {
    const runsAlone = name === 'destroy' || hooks.isDestroyReplaced(bean, plan);
    return !runsAlone && hooks.has(bean, 'destroy', plan) ? [['destroy', bean.destroy], named] : [named];
  }
  if (hooks.has(bean, 'destroy', plan)) {
    const destroy: NamedMethod = ['destroy', bean.destroy];
    // A stream's `destroy` drops what it has not flushed yet.
    return isEndableStream(bean) ? [['end', bean.end as Method], destroy] : [destroy];
  }
  let implied: NamedMethod | undefined;
  if (name === INFERRED) {
    implied = byDefault(container, plan, bean, 'close') ?? disposerOf(bean);
    implied ??= byDefault(container, plan, bean, 'shutdown');
  } else if (name === undefined && !optOut) {
    implied = disposerOf(bean);
  }
  return implied ? [implied] : [];
}

/** The `destroy-method`, which the bean needn't have if the name is the file's default. */
function namedMethodOf(
  container: Container,
  plan: Plan,
  bean: unknown,
  name: string,
): NamedMethod | undefined {
  const { definition } = plan;
  const disposer = name === 'close' ? disposerOf(bean) : undefined;
  if (definition.enforceDestroyMethod === false) return byDefault(container, plan, bean, name) ?? disposer;
  const method = findMethod(bean, name);
  if (method) return [name, method];
  if (disposer) return disposer;
  throw unknownMethod(
    bean,
    container.classes.classOf(bean!),
    name,
    locationOf(definition, 'destroyMethodName'),
  );
}

function byDefault({ hooks }: Container, plan: Plan, bean: unknown, name: string): NamedMethod | undefined {
  const method = hooks.findByDefault(bean, name, plan);
  return method && [name, method];
}

/** What Java's `AutoCloseable.close` is in JavaScript. */
function disposerOf(bean: unknown): NamedMethod | undefined {
  const asyncDispose = realMethodOf(bean, Symbol.asyncDispose);
  if (asyncDispose) return [ASYNC_DISPOSE, asyncDispose];
  const dispose = realMethodOf(bean, Symbol.dispose);
  return dispose && ['[Symbol.dispose]', dispose];
}

function callAndAwaitEnd(
  container: Container,
  plan: Plan,
  bean: object,
  [name, method]: NamedMethod,
): unknown {
  const limit: CloseLimit = {
    ms: container.closeTimeout,
    onExceeded: () => container.warn(notEndedInTime(plan, name, container.closeTimeout)),
  };
  if ((name === 'close' || name === ASYNC_DISPOSE) && isServer(bean)) return closeServer(bean, method, limit);
  if (name === 'end' && isEndableStream(bean)) return endStream(bean, limit);
  if (name !== 'destroy' && container.hooks.takesCallback(bean, name, method))
    return callWithCallback(bean, method, limit);
  return method.call(bean);
}

function notEndedInTime(plan: Plan, method: string, ms: number): BeansError {
  const summary = `${method}() of ${describePlan(plan)} has not ended after ${ms / 1000} s, and is no longer waited for`;
  return new BeansError('timed-out', summary, {
    location: locationOf(plan.definition, 'destroyMethodName'),
    hint: 'close its open connections first, or name a method that returns a promise, which is waited for without a limit',
  });
}
