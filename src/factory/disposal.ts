import { locationOf } from '../definitions/bean-definition.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';
import { Creation } from './creation.js';
import { destroyMethodsOf } from './destroy-methods.js';
import { callPostProcessor, invoke } from './initialise.js';
import { methodOf as markedMethod } from './injections.js';
import { describePlan, type Plan } from './plan.js';
import { scopeOf } from './scoped-beans.js';
import type { Disposal } from './singletons.js';
import { currentTask, type Steps } from './task.js';

/** The callbacks that end a bean, if it has any. One that throws becomes a warning, and the others still run. */
export function disposalOf(container: Container, plan: Plan, bean: unknown): Disposal | undefined {
  const { definition } = plan;
  const { hooks } = container;
  const methods = destroyMethodsOf(container, plan, bean);
  if (methods.length === 0 && container.postProcessors.length === 0) return undefined;
  const callbacks: (() => Steps<unknown>)[] = [];
  for (const processor of definition.synthetic ? [] : container.postProcessors) {
    if (!hooks.has(processor, 'postProcessBeforeDestruction', undefined)) continue;
    if (
      hooks.has(processor, 'requiresDestruction', undefined) &&
      processor.requiresDestruction(bean) === false
    )
      continue;
    callbacks.push(() => callPostProcessor(processor, 'postProcessBeforeDestruction', bean, plan));
  }
  const preDestroy = definition.hooks === 'none' ? [] : (definition.preDestroy ?? []);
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
