// The last step of a recipe: what `initialise` and `createBean` do after the properties, for a caller that can't wait.
import { isPromise } from 'node:util/types';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';
import { disposalOf, registerDisposal } from './disposal.js';
import { declareOrder } from './hook-rule.js';
import { type InitCallback, initCallbacksOf, isAware, makeAware } from './initialise.js';
import { describePlan, type Plan } from './plan.js';

/** An init method may return a promise at any time, and a bean that is to be destroyed must then be seen to its end. */
export function canFinishAtOnce(container: Container, plan: Plan, sample: object): boolean {
  return (
    !hasDisposal(container, plan, sample) || initCallbacksOf(container, plan, sample, sample).length === 0
  );
}

function hasDisposal(container: Container, plan: Plan, sample: object): boolean {
  return plan.scope !== 'prototype' && disposalOf(container, plan, sample) !== undefined;
}

/** Nothing if the instances of the sample's class have no callbacks. */
export function finisherOf(
  container: Container,
  plan: Plan,
  sample: object,
): ((bean: object) => void) | undefined {
  const { order } = plan.definition;
  const aware = isAware(container, sample);
  const isDisposed = hasDisposal(container, plan, sample);
  const hasCallbacks = initCallbacksOf(container, plan, sample, sample).length > 0;
  if (!aware && !isDisposed && !hasCallbacks && order === undefined) return undefined;
  return (bean) => {
    const disposal = isDisposed ? disposalOf(container, plan, bean) : undefined;
    if (aware) makeAware(container, plan, bean);
    for (const callback of hasCallbacks ? initCallbacksOf(container, plan, bean, bean) : [])
      callAtOnce(container, plan, callback);
    if (disposal) registerDisposal(container, plan, disposal);
    if (order !== undefined) declareOrder(bean, order);
  };
}

function callAtOnce(
  container: Container,
  plan: Plan,
  { target, name, method, location }: InitCallback,
): void {
  const failure = (error: unknown): BeansError =>
    asBeansError(error, `${name}() of ${describePlan(plan)}`, location);
  let result: unknown;
  try {
    result = method.call(target);
  } catch (error) {
    throw failure(error);
  }
  if (!isPromise(result)) return;
  result.catch((error: unknown) => container.warn(failure(error)));
  const summary = `creating ${describePlan(plan)} has to wait for a promise`;
  throw new BeansError('async-bean', summary, {
    location: plan.definition.location,
    hint: 'use getBeanAsync',
  });
}
