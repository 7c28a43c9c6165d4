import { findMethod, type Method } from '../classes/members.js';
import { locationOf } from '../definitions/bean-definition.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import { unknownMethod } from './callees.js';
import type { Container } from './container.js';
import { Creation } from './creation.js';
import { hasMethod } from './hooks.js';
import { callPostProcessor, invoke } from './initialise.js';
import { methodOf as markedMethod } from './injections.js';
import { describePlan, type Plan } from './plan.js';
import { scopeOf } from './scoped-beans.js';
import type { Disposal } from './singletons.js';
import { currentTask, type Steps } from './task.js';

const INFERRED = '(inferred)';

type NamedMethod = readonly [name: string, method: Method];

/** The callbacks that end a bean, if it has any. One that throws becomes a warning, and the others still run. */
export function disposalOf(container: Container, plan: Plan, bean: unknown): Disposal | undefined {
  const { definition } = plan;
  const methods = destroyMethodsOf(container, plan, bean);
  if (methods.length === 0 && container.postProcessors.length === 0) return undefined;
  const callbacks: (() => Steps<unknown>)[] = [];
  for (const processor of definition.synthetic ? [] : container.postProcessors) {
    if (!processor.postProcessBeforeDestruction || processor.requiresDestruction?.(bean) === false) continue;
    callbacks.push(() => callPostProcessor(processor, 'postProcessBeforeDestruction', bean, plan));
  }
  const { preDestroy = [] } = definition;
  for (const callback of preDestroy) {
    callbacks.push(() =>
      invoke(bean, callback.member, markedMethod(bean, callback)!, plan, callback.location),
    );
  }
  for (const [name, method] of methods) {
    if (preDestroy.some(({ member }) => member === name)) continue;
    const location =
      name === definition.destroyMethodName ? locationOf(definition, 'destroyMethodName') : undefined;
    callbacks.push(() => invoke(bean, name, method, plan, location ?? definition.location));
  }
  if (callbacks.length === 0) return undefined;
  return () => runAll(container, plan, callbacks);
}

function* runAll(container: Container, plan: Plan, callbacks: (() => Steps<unknown>)[]): Steps<void> {
  for (const callback of callbacks) {
    try {
      yield* callback();
    } catch (error) {
      container.warn(asBeansError(error, `destroying ${describePlan(plan)}`));
    }
  }
}

export function destroyMethodsOf(container: Container, { definition }: Plan, bean: unknown): NamedMethod[] {
  const name = definition.destroyMethodName;
  const disposable: NamedMethod[] = hasMethod(bean, 'destroy') ? [['destroy', bean.destroy]] : [];
  if (name === '') return disposable;
  if (name === undefined || name === INFERRED) {
    if (disposable.length > 0) return disposable;
    const inferred = name === INFERRED ? (closerOf(bean) ?? methodOf(bean, 'shutdown')) : disposerOf(bean);
    return inferred ? [inferred] : [];
  }
  if (name === 'destroy' && disposable.length > 0) return disposable;
  const method = name === 'close' ? closerOf(bean) : methodOf(bean, name);
  if (method) return [...disposable, method];
  if (definition.enforceDestroyMethod === false) return disposable;
  throw unknownMethod(
    bean,
    container.classes.classOf(bean!),
    name,
    locationOf(definition, 'destroyMethodName'),
  );
}

function methodOf(bean: unknown, name: string): NamedMethod | undefined {
  const method = findMethod(bean, name);
  return method && [name, method];
}

/** What Java's `AutoCloseable.close` is in JavaScript. */
function disposerOf(bean: unknown): NamedMethod | undefined {
  if (hasMethod(bean, Symbol.asyncDispose)) return ['[Symbol.asyncDispose]', bean[Symbol.asyncDispose]];
  return hasMethod(bean, Symbol.dispose) ? ['[Symbol.dispose]', bean[Symbol.dispose]] : undefined;
}

function closerOf(bean: unknown): NamedMethod | undefined {
  return methodOf(bean, 'close') ?? disposerOf(bean);
}

export function registerDisposal(container: Container, plan: Plan, disposal: Disposal): void {
  if (plan.scope === 'singleton') {
    container.singletons.addDisposal(plan.key, disposal);
    return;
  }
  scopeOf(container, plan).registerDestructionCallback(plan.key, () =>
    container.scopedWork.start(new Creation(plan), disposal()),
  );
}

/** For a bean that has been initialised, but that nobody will get. */
export function* abandon(container: Container, plan: Plan, disposal: Disposal): Steps<void> {
  // A singleton that fails is destroyed with its inner beans, after those that hold it early.
  if (plan.scope === 'singleton') registerDisposal(container, plan, disposal);
  else if (currentTask().canWait) yield* disposal();
  else leaveToScope(container, plan, disposal);
}

let beansAbandoned = 0;

/** The scope destroys it before the beans that it holds. It gets a name of its own, since the next try takes its name. */
function leaveToScope(container: Container, plan: Plan, disposal: Disposal): void {
  try {
    registerDisposal(container, { ...plan, key: `${plan.key} (abandoned ${++beansAbandoned})` }, disposal);
  } catch {
    // The scope has ended, and the caller is told of a failure already.
    void container.scopedWork.start(new Creation(plan), disposal());
  }
}
