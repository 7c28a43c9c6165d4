// The last step of a recipe: what `initialise` and `createBean` do after the properties, for a caller that can't wait.
import { isPromise } from 'node:util/types';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';
import { disposalOf, leaveToScope, registerDisposal } from './disposal.js';
import { declareOrder } from './hooks.js';
import { type InitCallback, initCallbacksOf, invoke, isAware, makeAware } from './initialise.js';
import { describePlan, type Plan } from './plan.js';
import type { Disposal } from './singletons.js';
import { runAsync, type Steps } from './task.js';

/** Nothing if the instances of the sample's class have no callbacks. */
export function finisherOf(
  container: Container,
  plan: Plan,
  sample: object,
): ((bean: object) => void) | undefined {
  const { order } = plan.definition;
  const aware = isAware(container, sample);
  const isDisposed = plan.scope !== 'prototype' && disposalOf(container, plan, sample) !== undefined;
  const hasCallbacks = initCallbacksOf(container, plan, sample, sample).length > 0;
  if (!aware && !isDisposed && !hasCallbacks && order === undefined) return undefined;
  return (bean) => {
    const disposal = isDisposed ? disposalOf(container, plan, bean) : undefined;
    if (aware) makeAware(container, plan, bean);
    const callbacks = hasCallbacks ? initCallbacksOf(container, plan, bean, bean) : [];
    for (const callback of callbacks) {
      const result = callAtOnce(plan, callback);
      if (!isPromise(result)) continue;
      const rest = [
        { ...callback, method: () => result },
        ...callbacks.slice(callbacks.indexOf(callback) + 1),
      ];
      finishUnseen(container, plan, rest, disposal);
      const summary = `creating ${describePlan(plan)} has to wait for a promise`;
      throw new BeansError('async-bean', summary, {
        location: plan.definition.location,
        hint: 'use getBeanAsync',
      });
    }
    if (disposal) registerDisposal(container, plan, disposal);
    if (order !== undefined) declareOrder(bean, order);
  };
}

function callAtOnce(plan: Plan, { target, name, method, location }: InitCallback): unknown {
  try {
    return method.call(target);
  } catch (error) {
    throw asBeansError(error, `${name}() of ${describePlan(plan)}`, location);
  }
}

/** Nobody gets the bean, but what its callbacks open must be closed. */
function finishUnseen(
  container: Container,
  plan: Plan,
  callbacks: InitCallback[],
  disposal: Disposal | undefined,
): void {
  function* finish(): Steps<boolean> {
    try {
      for (const { target, name, method, location } of callbacks)
        yield* invoke(target, name, method, plan, location);
      return true;
    } catch (error) {
      container.warn(asBeansError(error, `creating ${describePlan(plan)}`));
      return false;
    }
  }
  const finished = runAsync(finish());
  if (!disposal) return;
  leaveToScope(container, plan, function* () {
    if (yield finished) yield* disposal();
  });
}
