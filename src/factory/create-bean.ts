import { isObject } from '../classes/members.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { expandBindingsEarly } from './binding/expand-bindings.js';
import type { Container } from './container.js';
import type { Creation } from './creation.js';
import { abandon, disposalOf, registerDisposal } from './disposal.js';
import { declareOrder } from './hook-rule.js';
import { callPostProcessor, initialise, postProcess } from './initialise.js';
import { instantiate } from './instantiate.js';
import { loadClassesOf } from './load-classes.js';
import { CallbackAbandoned } from './observer.js';
import { describePlan, ownerOf, type Plan } from './plan.js';
import { needsPopulating, populate } from './populate.js';
import { predictClass } from './predict-class.js';
import { Recording } from './recording.js';
import { currentTask, type Steps } from './task.js';

/** For a bean that is made again and again. The first is made step by step, and the others by its recipe if it has one. */
export function* createAnother(container: Container, plan: Plan, args?: readonly unknown[]): Steps<unknown> {
  const { shortcuts } = container;
  const maker = args ? undefined : shortcuts.makers.get(plan);
  if (maker && !maker.mayWait) return maker.make();
  const isRecorded =
    !args &&
    !plan.recording &&
    !shortcuts.makers.has(plan) &&
    shortcuts.areAllowed &&
    container.postProcessors.length === 0 &&
    !shortcuts.exposed.has(ownerOf(plan).name);
  if (!isRecorded) return yield* createBean(container, plan, args);

  const task = currentTask();
  const [version, waits] = [shortcuts.version, task.waits];
  const recording = (plan.recording = new Recording(container, plan));
  try {
    const bean = yield* createBean(container, plan);
    const isPlain =
      task.waits === waits && (!isObject(bean) || (container.refinePlan?.(plan, bean) ?? plan) === plan);
    // A singleton that was made on the way has changed the container, and the next bean tells more.
    if (shortcuts.version !== version) return bean;
    const learnt = isPlain ? recording.maker(bean) : undefined;
    if (!recording.isPremature) shortcuts.makers.set(plan, learnt);
    return bean;
  } finally {
    plan.recording = undefined;
  }
}

export function creationFailure(container: Container, plan: Plan, thrown: unknown): BeansError {
  const error = asBeansError(thrown, `creating ${describePlan(plan)}`, plan.definition.location);
  return plan.outer ? error : container.secrets.hideIn(error.neededBy(plan.name));
}

/** Makes one instance: constructs it, sets its properties, initialises it and arranges its destruction. */
export function* createBean(
  container: Container,
  plan: Plan,
  args?: readonly unknown[],
  creation?: Creation,
): Steps<unknown> {
  const { trail } = currentTask();
  trail.add(plan);
  try {
    container.beforeCreation?.(plan);
    if (container.definitions.hasBindings) yield* expandBindingsEarly(container, plan);
    if (!plan.hasClasses) yield* loadClassesOf(container, plan);
    const isProcessed = container.postProcessors.length > 0 && !plan.definition.synthetic;
    const substitute = isProcessed ? yield* substituteFor(container, plan) : undefined;
    if (substitute !== undefined) return substitute;

    const instance = (yield* instantiate(container, plan, args)) ?? null;
    const early: EarlyReference = { instance, reference: undefined };
    if (creation) creation.earlyReference = () => earlyReference(container, plan, early);
    const refined = (isObject(instance) && container.refinePlan?.(plan, instance)) || plan;
    if (needsPopulating(container, refined)) yield* populate(container, refined, instance);
    if (instance === null) return null;

    // Finding the destroy method comes first, so that no bean is started that couldn't be stopped.
    const disposal = plan.scope === 'prototype' ? undefined : disposalOf(container, refined, instance);
    let bean: unknown;
    try {
      bean = yield* initialise(container, refined, instance);
    } catch (error) {
      if (disposal && error instanceof CallbackAbandoned) error.afterLateSuccess(disposal);
      throw error;
    }
    try {
      if (container.postProcessors.length > 0)
        bean = yield* postProcess(container, 'postProcessAfterInitialization', bean, refined);
      if (disposal) registerDisposal(container, plan, disposal);
    } catch (error) {
      if (disposal) yield* abandon(container, plan, disposal);
      throw error;
    }
    if (creation?.earlyHolders) bean = reconcile(plan, bean, early, creation.earlyHolders);
    if (refined.definition.order !== undefined) declareOrder(bean, refined.definition.order);
    // Of a bean that expires, the proxy is the singleton.
    if (plan.scope === 'singleton' && plan.definition.expiresAfter === undefined)
      container.onSingleton?.(bean, plan);
    return bean;
  } catch (thrown) {
    throw creationFailure(container, plan, thrown);
  } finally {
    trail.delete(plan);
  }
}

/** A post-processor may supply the bean, which then skips all but the last step. */
function* substituteFor(container: Container, plan: Plan): Steps<unknown> {
  for (const processor of container.postProcessors) {
    if (!container.hooks.has(processor, 'postProcessBeforeInstantiation', undefined)) continue;
    const beanClass = predictClass(container, plan.definition)?.value;
    if (!beanClass) return undefined;
    const bean = yield* callPostProcessor(processor, 'postProcessBeforeInstantiation', beanClass, plan);
    if (bean !== undefined && bean !== null) {
      return yield* postProcess(container, 'postProcessAfterInitialization', bean, plan);
    }
  }
  return undefined;
}

interface EarlyReference {
  readonly instance: unknown;
  /** What the beans of a cycle were handed. */
  reference: unknown;
}

function* earlyReference(container: Container, plan: Plan, early: EarlyReference): Steps<unknown> {
  early.reference ??= yield* postProcess(container, 'getEarlyBeanReference', early.instance, plan);
  return early.reference;
}

/** Everybody must end up with the same object. */
function reconcile(plan: Plan, bean: unknown, early: EarlyReference, holders: string[]): unknown {
  if (bean === early.instance || bean === early.reference) return early.reference;
  const names = [...new Set(holders)].map((name) => `"${name}"`).join(', ');
  const summary = `a post-processor replaced "${plan.name}", but a cycle had already handed the original to ${names}`;
  const hint = 'break the cycle, or give the post-processor a getEarlyBeanReference method';
  throw new BeansError('circular-dependency', summary, { location: plan.definition.location, hint });
}
