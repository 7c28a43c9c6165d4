import type { IncomingMessage } from 'node:http';
import { capitalised } from '../classes/members.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { type AnyBeans, BeanFactory } from '../factory/bean-factory.js';
import { type Container, containerOf } from '../factory/container.js';
import { Creation, WorkUnderWay } from '../factory/creation/creation.js';
import { runAsync, type Steps } from '../factory/creation/task.js';
import type { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import type { HookName } from '../factory/planning/hooks.js';
import { planWithoutDefinition } from '../factory/planning/plan.js';
import type { StartupStep } from '../factory/planning/startup-steps.js';
import type { Resource } from '../resources/resource.js';
import { beginClosing, closeOnExit } from './closing.js';
import {
  type ApplicationListener,
  ContextClosedEvent,
  ContextRefreshedEvent,
  ContextStartedEvent,
  ContextStoppedEvent,
  EventPublisher,
} from './events.js';
import {
  createHealthHandler,
  type Health,
  type HealthHandler,
  type HealthHandlerOptions,
  HealthMonitor,
} from './health.js';
import { finishOpenWork, startBeans, stopBeans } from './lifecycle.js';
import { getMessage } from './messages.js';
import { createMiddleware, type Middleware, type MiddlewareOptions } from './middleware.js';
import type { BeanFactoryPostProcessor } from './post-processors.js';
import { ContextScopes, type ScopeOptions } from './scopes.js';

/** A bean factory that starts and stops as a whole, applies the post-processors among its beans, and has events. */
export class ApplicationContext<Beans = AnyBeans> extends BeanFactory<Beans> {
  /** @internal Lets whoever watches the context's files finish. */
  beforeClose: (() => Promise<void> | void) | undefined;
  readonly #factory: DefaultListableBeanFactory;
  readonly #container: Container;
  readonly #parent: ApplicationContext | undefined;
  readonly #events: EventPublisher;
  readonly #scopes: ContextScopes;
  readonly #health: HealthMonitor;
  readonly #factoryPostProcessors: BeanFactoryPostProcessor[] = [];
  /** The start-up, and calls of `start` and `stop`. Each waits for those before it. */
  readonly #transitions = new WorkUnderWay();
  /** It is `announcing` while the listeners hear that it has started. */
  #state: 'starting' | 'announcing' | 'active' | 'closed' = 'starting';
  /** Stands for the last call of `stop`, until a later call of `start` has succeeded. */
  #lastStop: symbol | undefined;
  #closing: Promise<void> | undefined;
  #removeShutdownHook: (() => void) | undefined;

  /** @internal */
  constructor(factory: DefaultListableBeanFactory, parent: ApplicationContext | undefined) {
    const container = containerOf(factory);
    super(container);
    this.#factory = factory;
    this.#container = container;
    this.#parent = parent;
    this.#events = new EventPublisher(container, parent && parent.#events);
    this.#scopes = new ContextScopes(container, parent && parent.#scopes);
    this.#health = new HealthMonitor(
      container,
      parent && parent.#health,
      () => this.isActive() && !this.#lastStop && !this.#closing,
    );
    container.singletons.onFinished = (bean, plan) => {
      if (container.hooks.has(bean, 'onApplicationEvent', plan))
        this.#events.add(bean, typeof plan === 'string' ? plan : plan.key);
    };
    container.singletons.onDestroy = (key) => this.#events.remove(key);
    this.#offerToAwareBeans();
  }

  getBeanFactory(): DefaultListableBeanFactory<Beans> {
    return this.#factory as DefaultListableBeanFactory<Beans>;
  }

  getParent(): ApplicationContext | undefined {
    return this.#parent;
  }

  getResource(location: string | URL): Resource {
    return this.#container.resources.getResource(location);
  }

  /** Takes wildcards and `classpath*:`. */
  getResources(location: string | URL): Resource[] {
    return this.#container.resources.getResources(location);
  }

  /** The text for a code, from the bean `messageSource` of this context or an ancestor. */
  getMessage(code: string, args?: readonly unknown[] | null, locale?: string | Intl.Locale): string;
  getMessage(
    code: string,
    args: readonly unknown[] | null | undefined,
    defaultMessage: string | null,
    locale: string | Intl.Locale,
  ): string;
  getMessage(
    code: string,
    args?: readonly unknown[] | null,
    localeOrDefault?: string | Intl.Locale | null,
    locale?: string | Intl.Locale,
  ): string {
    return getMessage(this.#container, code, args, localeOrDefault, locale);
  }

  /** For an initializer. It runs before the post-processors that are beans. */
  addBeanFactoryPostProcessor(processor: BeanFactoryPostProcessor): void {
    this.#factoryPostProcessors.push(processor);
  }

  addApplicationListener(listener: ApplicationListener | ApplicationListener['onApplicationEvent']): void {
    this.#events.add(typeof listener === 'function' ? { onApplicationEvent: listener } : listener, listener);
  }

  removeApplicationListener(listener: ApplicationListener | ApplicationListener['onApplicationEvent']): void {
    this.#events.remove(listener);
  }

  /** Listeners run at once, in order, until one returns a promise. The rest run when that has settled. */
  publishEvent(event: unknown): Promise<void> {
    this.checkOpen();
    return runAsync(this.#events.publish(event));
  }

  /** Runs `work` in a new request, in the session `id`, or in a scope of your own that has a `runInScope` method. */
  runInScope<T>(scope: string, work: () => T, options?: ScopeOptions): Promise<Awaited<T>> {
    try {
      this.checkOpen();
      return this.#scopes.run(scope, work, options);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Destroys a session's beans: now, or if it is in use, when that work ends. The id then starts a new session. */
  endSession(id: string): Promise<void> {
    return this.#scopes.endSession(id);
  }

  /** Opens a request scope for each HTTP request. It fits `node:http`, Express, and Fastify's `onRequest` hook. */
  middleware<Request = IncomingMessage>(options: MiddlewareOptions<Request> = {}): Middleware<Request> {
    return createMiddleware(
      (scope, work, scopeOptions) =>
        this.runInScope(scope, scope === 'request' ? () => this.#scopes.serve(work) : work, scopeOptions),
      options,
    );
  }

  /** Starts every `Lifecycle` bean that isn't running, also those that don't start by themselves. */
  async start(): Promise<void> {
    this.checkOpen();
    const stop = this.#lastStop;
    await this.#transition(this.#startAll());
    if (this.#lastStop === stop) this.#lastStop = undefined;
  }

  async stop(): Promise<void> {
    this.#lastStop = Symbol();
    // No bean is to be stopped by both.
    if (this.#closing) await this.#closing;
    await this.#transition(this.#stopAll());
  }

  /** Whether the context has started and has not been closed. */
  isActive(): boolean {
    return this.#state === 'active';
  }

  /** Checks the data sources and the beans with an `x:health-method`, of this context and its ancestors. */
  getHealth(): Promise<Health> {
    return this.#health.getHealth();
  }

  /** Answers liveness and readiness probes. It fits `node:http`, Express, and Fastify's `onRequest` hook. */
  healthHandler(options: HealthHandlerOptions = {}): HealthHandler {
    return createHealthHandler(() => this.getHealth(), options);
  }

  /** Where the time of the start-up went: its phases, and the making and starting of each singleton. */
  getStartupSteps(): StartupStep[] {
    return this.#container.startup.list();
  }

  /** Closes the context on SIGINT and SIGTERM, and when the process has nothing left to do. */
  registerShutdownHook(): void {
    if (!this.#closing) this.#removeShutdownHook ??= closeOnExit(() => this.close());
  }

  /** Stops and destroys the beans. A callback that throws becomes a warning. Further calls share the first. */
  close(): Promise<void> {
    this.#closing ??= beginClosing(this.#container, (whenAwaitedByBean) => this.#shutDown(whenAwaitedByBean));
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected override checkOpen(): void {
    if (this.#state === 'closed') throw new BeansError('context-closed', 'the context has been closed');
  }

  /** @internal The parts that the phases of a refresh, and hot reloading, work on. */
  get machinery() {
    return {
      events: this.#events,
      scopes: this.#scopes,
      factoryPostProcessors: this.#factoryPostProcessors,
      transition: (work: Steps<void>) => this.#transition(work),
      beginRefresh: () => this.#beginRefresh(),
      announceRefreshed: () => this.#announceRefreshed(),
    };
  }

  #beginRefresh(): void {
    if (this.#state === 'active') this.#state = 'starting';
    this.#events.holdEvents();
  }

  *#announceRefreshed(): Steps<void> {
    this.#state = 'announcing';
    try {
      yield* this.#announce(ContextRefreshedEvent);
      if (this.#state === 'announcing') this.#state = 'active';
    } finally {
      if (this.#state === 'announcing') this.#state = 'starting';
    }
  }

  *#startAll(): Steps<void> {
    this.#container.singletons.checkMayStart();
    yield* startBeans(this.#container, 'all');
    this.#container.singletons.checkMayStart();
    yield* this.#announce(ContextStartedEvent);
  }

  *#stopAll(): Steps<void> {
    yield* stopBeans(this.#container);
    yield* this.#announce(ContextStoppedEvent);
  }

  /** A call from a callback that an earlier transition is waiting for goes ahead of that one. */
  #transition(work: Steps<void>): Promise<void> {
    const transitions = this.#transitions;
    function* inTurn(): Steps<void> {
      yield* transitions.settle();
      yield* work;
    }
    return runAsync(transitions.perform(new Creation(planWithoutDefinition('(the context)')), inTurn()));
  }

  #announce(Event: new (source: ApplicationContext) => object): Steps<void> {
    this.checkOpen();
    return this.#events.publish(new Event(this as ApplicationContext));
  }

  *#shutDown(whenAwaitedByBean: Promise<void>): Steps<void> {
    const container = this.#container;
    if (this.beforeClose) yield Promise.resolve(this.beforeClose());
    container.singletons.isClosing = true;
    // The first callbacks run in a later tick, so that one that calls close() finds it under way.
    yield Promise.resolve();
    yield* this.#transitions.settle();
    try {
      if (this.#state !== 'starting') yield* this.#announce(ContextClosedEvent);
    } catch (error) {
      container.warn(asBeansError(error, 'announcing that the context closes'));
    }
    yield* container.singletons.settle();
    yield* container.singletons.prototypes.settle();
    yield* stopBeans(container);
    yield* this.#scopes.finishRequests();
    yield* finishOpenWork(container);
    yield* this.#scopes.close(whenAwaitedByBean);
    yield* container.singletons.destroyAll();
    this.#events.close();
    this.#state = 'closed';
    this.#removeShutdownHook?.();
  }

  #offerToAwareBeans(): void {
    const { environment } = this.#container;
    const { awareness, valueResolvers } = this.#container.extensions;
    const resolveStringValue = (text: string): string | null => {
      if (valueResolvers.length === 0) return environment.resolvePlaceholders(text);
      return valueResolvers.reduce<string | null>((value, resolve) => value && resolve(value), text);
    };
    const offers = {
      environment,
      embeddedValueResolver: { resolveStringValue },
      resourceLoader: this,
      applicationEventPublisher: this,
      messageSource: this,
      applicationContext: this,
    };
    for (const [property, value] of Object.entries(offers)) {
      awareness.push({ property, setter: `set${capitalised(property)}` as HookName, value });
    }
  }
}
