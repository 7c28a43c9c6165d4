// Makes the calls that follow a bean's properties: aware setters, post-processors and init methods.
import { isPromise } from 'node:util/types';
import { findMethod, type Method } from '../../classes/members.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import {
  type InitCallback,
  initMethods,
  markedMethod,
  processingCallbacks,
  type ProcessingHook,
} from '../planning/callbacks.js';
import type { Configuration } from '../planning/configuration.js';
import { unknownMethod } from '../planning/construction.js';
import type { BeanPostProcessor } from '../planning/hooks.js';
import { describePlan, type Plan } from '../planning/plan.js';
import type { BeanStore } from './context.js';
import { callWithin, type Deadline, deadlineOf } from './deadlines.js';
import { callAndWait, runAsync, type Steps } from './task.js';

/** One bean's way through its callbacks. */
export class Initialisation {
  /** What the post-processors have made of the instance so far. */
  bean: unknown;
  #position = 0;

  constructor(
    private readonly container: Configuration,
    private readonly plan: Plan,
    private readonly instance: unknown,
    private callbacks: readonly InitCallback[],
  ) {
    this.bean = instance;
  }

  get next(): InitCallback | undefined {
    return this.callbacks[this.#position];
  }

  /** From here on the bean has opened what it opens, and must be destroyed if it fails. */
  get isPastInitMethods(): boolean {
    return !this.next || isRound(this.next, 'postProcessAfterInitialization');
  }

  *run(): Steps<unknown> {
    for (let callback = this.next; callback; callback = this.next) {
      const call = (): unknown => callerOf(this.container, this.plan, callback)(this.bean, this.instance);
      let result: unknown;
      try {
        result = callback.kind === 'aware' ? call() : yield* this.#await(callback, call);
      } catch (thrown) {
        throw callbackFailure(this.plan, callback, thrown);
      }
      this.#advance(result);
    }
    return this.bean;
  }

  /** A post-processor may be waiting for other beans, which have limits of their own. */
  #await(callback: Exclude<InitCallback, { kind: 'aware' }>, call: () => unknown): Steps<unknown> {
    const { container, plan } = this;
    if (callback.kind === 'post-processor') return callAndWait(call);
    const name = callback.kind === 'init' ? callback.name : callback.member;
    return callWithin(container, plan, call, () => deadlineOf(plan, 'start', name, callback.location));
  }

  /** Takes over from a resolver, whose call at `position` has given `firstResult`. Its caller can't wait. */
  resume(position: number, firstResult: unknown, beans: BeanStore): unknown {
    const { container, plan } = this;
    this.#position = position;
    for (let result = firstResult; ;) {
      if (result !== this.bean && isPromise(result)) throw this.#leaveToFinish(result, beans);
      this.#advance(result);
      const callback = this.next;
      if (!callback) return this.bean;
      try {
        result = callerOf(container, plan, callback)(this.bean, this.instance);
      } catch (thrown) {
        throw callbackFailure(plan, callback, thrown);
      }
    }
  }

  /** As after `createBean`, what has begun goes on, and closing waits for it. */
  #leaveToFinish(result: Promise<unknown>, beans: BeanStore): BeansError {
    const { container, plan } = this;
    // The rest is wrapped once its task runs, as that task is the one that closing must know.
    function* unheld(rest: Steps<unknown>): Steps<void> {
      yield* beans.asPrototype(plan, rest);
    }
    runAsync(unheld(this.#runAfter(result))).catch((thrown: unknown) =>
      container.warn(asBeansError(thrown, 'creating a bean')),
    );
    const summary = `creating ${describePlan(plan)} has to wait for a promise`;
    return new BeansError('async-bean', summary, {
      location: plan.definition.location,
      hint: 'use getBeanAsync',
    });
  }

  *#runAfter(result: Promise<unknown>): Steps<unknown> {
    try {
      this.#advance(yield result);
    } catch (thrown) {
      throw callbackFailure(this.plan, this.next!, thrown);
    }
    return yield* this.run();
  }

  /** Takes what the call gave. As on Spring, a post-processor's `null` ends its round; `undefined` changes nothing. */
  #advance(result: unknown): void {
    const callback = this.callbacks[this.#position++]!;
    if (result === undefined || result === this.bean || callback.kind !== 'post-processor') return;
    if (result === null) {
      while (this.next && isRound(this.next, callback.name)) this.#position++;
    } else {
      this.bean = result;
      if (callback.name === 'postProcessBeforeInitialization') this.#takeInitMethodsOfReplacement();
    }
  }

  #takeInitMethodsOfReplacement(): void {
    const rest = this.callbacks.slice(this.#position);
    this.callbacks = [
      ...rest.filter((each) => isRound(each, 'postProcessBeforeInitialization')),
      ...initMethods(this.container, this.plan, this.bean),
      ...rest.filter((each) => isRound(each, 'postProcessAfterInitialization')),
    ];
    this.#position = 0;
  }
}

/** Gives the function that makes the call. `bean` is what the post-processors have made of the `instance` so far. */
export function callerOf(
  { classes }: Configuration,
  plan: Plan,
  callback: InitCallback,
): (bean: unknown, instance: unknown) => unknown {
  switch (callback.kind) {
    case 'post-processor': {
      const hook = callback.processor[callback.name]!.bind(callback.processor);
      const { name } = plan;
      return (bean) => hook(bean, name);
    }
    case 'aware':
      return (bean) => void (bean as Record<string, Method>)[callback.name]!(callback.value);
    case 'post-construct':
      return (_, instance) => markedMethod(instance, callback)!.call(instance);
    case 'init':
      return (bean) => {
        const method = findMethod(bean, callback.name);
        if (method) return method.call(bean);
        throw unknownMethod(bean, classes.classOf(bean!), callback.name, callback.location);
      };
  }
}

export function callbackFailure(plan: Plan, callback: InitCallback, thrown: unknown): BeansError {
  if (callback.kind === 'post-processor') return processorFailure(callback.name, plan, thrown);
  if (callback.kind === 'aware')
    return asBeansError(thrown, `creating ${describePlan(plan)}`, plan.definition.location);
  const name = callback.kind === 'init' ? callback.name : callback.member;
  return asBeansError(thrown, `${name}() of ${describePlan(plan)}`, callback.location);
}

function isRound(callback: InitCallback, hook: ProcessingHook): boolean {
  return callback.kind === 'post-processor' && callback.name === hook;
}

/** Passes a bean through one hook of each post-processor. */
export function postProcess(
  container: Configuration,
  plan: Plan,
  hook: ProcessingHook,
  bean: unknown,
): Steps<unknown> {
  return new Initialisation(container, plan, bean, processingCallbacks(container, plan, hook)).run();
}

export function* callPostProcessor(
  processor: BeanPostProcessor,
  hook: 'postProcessBeforeInstantiation' | 'postProcessAfterInstantiation' | 'postProcessBeforeDestruction',
  subject: unknown,
  plan: Plan,
): Steps<unknown> {
  try {
    return yield* callAndWait(() => processor[hook]!(subject, plan.name));
  } catch (thrown) {
    throw processorFailure(hook, plan, thrown);
  }
}

function processorFailure(hook: string, plan: Plan, thrown: unknown): BeansError {
  return asBeansError(thrown, `${hook}() for ${describePlan(plan)}`, plan.definition.location);
}

/** Calls the method `name` of a bean through `call`, and waits for it within the bean's limit. */
export function* invoke(
  container: Configuration,
  plan: Plan,
  { stage, name, location }: Pick<Deadline, 'stage' | 'location'> & { name: string },
  call: () => unknown,
): Steps<void> {
  try {
    yield* callWithin(container, plan, call, () => deadlineOf(plan, stage, name, location));
  } catch (thrown) {
    throw asBeansError(thrown, `${name}() of ${describePlan(plan)}`, location);
  }
}
