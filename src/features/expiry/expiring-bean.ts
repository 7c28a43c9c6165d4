import { AsyncResource } from 'node:async_hooks';
import { isObject } from '../../classes/members.js';
import { locationOf } from '../../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { createBean, createProduct } from '../../factory/creation/create-bean.js';
import { circularDependency, Creation } from '../../factory/creation/creation.js';
import { callAndWait, currentTask, type Steps } from '../../factory/creation/task.js';
import type { Plan } from '../../factory/planning/plan.js';
import { proxyToChangingTarget } from '../../factory/scopes/changing-target.js';
import { startLongTimer } from '../../factory/creation/long-timer.js';

const FIRST_RETRY = 1000;

interface Instance {
  /** The container keeps each instance's destruction, inner beans and needs under a key of its own. */
  readonly key: string;
  readonly bean: object;
  /** The calls through the proxy that have not ended. */
  calls: number;
}

let instancesMade = 0;

/** A lazy bean may be made within a request, which its renewals must neither run in nor keep in memory. */
const outsideScopes = new AsyncResource('beanwire.renewal');

/** A singleton with `x:expires-after`: the container holds a proxy, and this replaces the instance behind it. */
export class ExpiringBean {
  /** The current instance, and expired ones that a call is still using. */
  readonly #instances = new Set<Instance>();
  #current!: Instance;
  #proxy: object | undefined;
  #cancelRenewal: (() => void) | undefined;
  #failures = 0;
  #hasEnded = false;

  constructor(
    private readonly container: Container,
    private readonly plan: Plan,
    private readonly lifetime: number,
    private readonly args: readonly unknown[] | undefined,
  ) {}

  /** Makes the first instance, and gives the proxy. */
  *create(creation: Creation): Steps<object> {
    const { container, plan } = this;
    const first = new Creation(plan);
    creation.earlyReference = () => this.#earlyProxy(first);
    this.#adopt(yield* this.#make(first));
    container.singletons.addDisposal(plan.key, () => this.#end());
    const proxy = (this.#proxy ??= this.#makeProxy());
    container.beans.add(plan, proxy);
    return proxy;
  }

  /** The beans of a cycle must hold the proxy too. */
  *#earlyProxy(first: Creation): Steps<object> {
    const bean = first.earlyReference && (yield first.earlyReference());
    if (!isObject(bean) || this.container.hooks.isFactoryBean(bean, this.plan))
      throw circularDependency(this.plan, currentTask().fullTrail(), undefined);
    this.#current = { key: this.plan.key, bean, calls: 0 };
    return (this.#proxy ??= this.#makeProxy());
  }

  #makeProxy(): object {
    return proxyToChangingTarget({
      label: `"${this.plan.name}"`,
      type: this.container.classes.classOf(this.#current.bean),
      isAtHand: true,
      get: () => this.#current.bean,
      getOrWait: () => ({ value: this.#current.bean }),
      onCall: () => this.#noteCall(this.#current),
    });
  }

  #noteCall(instance: Instance): () => void {
    instance.calls++;
    return () => {
      if (--instance.calls === 0 && instance !== this.#current) this.#inBackground(this.#destroy(instance));
    };
  }

  *#make(creation?: Creation): Steps<Instance> {
    const { container } = this;
    const { hooks } = container;
    const key = `${this.plan.name} (instance ${++instancesMade})`;
    const plan: Plan = { ...this.plan, key, inner: new Map(), isBehindProxy: true };
    try {
      const made = yield* createBean(container, plan, this.args, creation);
      const bean = hooks.isFactoryBean(made, plan) ? yield* createProduct(container, plan, made) : made;
      if (!isObject(bean)) throw needsObject(plan, bean);
      const previous = this.#proxy && !creation ? this.#current.bean : undefined;
      if (
        hooks.isLifecycle(previous, plan) &&
        previous.isRunning() &&
        hooks.isLifecycle(bean, plan) &&
        !bean.isRunning()
      )
        yield* callAndWait(() => bean.start());
      return { key, bean, calls: 0 };
    } catch (error) {
      yield container.singletons.destroy(key);
      throw error;
    }
  }

  #adopt(instance: Instance): void {
    const { singletons, definitions } = this.container;
    const { graph } = singletons;
    this.#instances.add(instance);
    this.#current = instance;
    // Beans are started and stopped by their names, so the name needs what the instance needs.
    for (const name of graph.dependenciesOf(instance.key))
      if (definitions.has(name)) graph.add(this.plan.key, name);
    graph.add(this.plan.key, instance.key);
    this.#failures = 0;
    this.#renewAfter(this.lifetime);
  }

  #renewAfter(delay: number): void {
    const wake = (): void => {
      if (!this.container.singletons.isDestroying) this.#inBackground(this.#renew());
    };
    this.#cancelRenewal = outsideScopes.runInAsyncScope(() => startLongTimer(wake, delay));
  }

  *#renew(): Steps<void> {
    let fresh: Instance;
    try {
      fresh = yield* this.#make();
    } catch (error) {
      if (!this.#hasEnded) this.#retry(asBeansError(error, `renewing "${this.plan.name}"`));
      return;
    }
    if (this.#hasEnded) {
      this.#instances.add(fresh);
      return yield* this.#destroy(fresh);
    }
    const expired = this.#current;
    this.#adopt(fresh);
    if (expired.calls === 0) yield* this.#destroy(expired);
  }

  #retry(failure: BeansError): void {
    const delay = Math.min(FIRST_RETRY * 2 ** this.#failures++, this.lifetime);
    this.#renewAfter(delay);
    const summary = `"${this.plan.name}" could not be renewed: ${failure.summary}`;
    this.container.warn(
      new BeansError(failure.code, summary, {
        location: failure.location ?? this.plan.definition.location,
        path: failure.path,
        cause: failure.cause,
        hint: `its users keep the old instance, and the next try is in ${delay / 1000}s`,
      }),
    );
  }

  /** As a creation, so that closing and reloading let it finish first. */
  #inBackground(work: Steps<void>): void {
    void this.container.singletons.background.start(new Creation(this.plan), work);
  }

  *#destroy(instance: Instance): Steps<void> {
    if (!this.#instances.delete(instance)) return;
    const { key, bean } = instance;
    const { hooks, singletons } = this.container;
    // The proxy, and those that hold it, must not go with the instance.
    singletons.graph.takeDependents(key);
    try {
      if (hooks.isLifecycle(bean, this.plan) && bean.isRunning()) yield* callAndWait(() => bean.stop());
    } catch (error) {
      this.container.warn(
        asBeansError(error, `stop() of "${this.plan.name}"`, this.plan.definition.location),
      );
    }
    yield singletons.destroy(key);
  }

  *#end(): Steps<void> {
    this.#hasEnded = true;
    this.#cancelRenewal?.();
    // The destruction of an instance may be what has led here.
    const remaining = [...this.#instances].filter(({ key }) => !this.container.singletons.ending.has(key));
    for (const instance of remaining) yield* this.#destroy(instance);
    this.#instances.clear();
  }
}

function needsObject({ name, definition }: Plan, bean: unknown): BeansError {
  const summary = `"${name}" is ${bean === null ? 'null' : `a ${typeof bean}`}, and a proxy needs an object`;
  return new BeansError('conversion-failed', summary, { location: locationOf(definition, 'expiresAfter') });
}
