import { asBeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { onBehalfOf } from '../factory/creation/creation.js';
import { callAndWait, type Steps } from '../factory/creation/task.js';
import type { ApplicationContext } from './application-context.js';
import { namesWithHook } from './hook-beans.js';

export interface ApplicationListener {
  onApplicationEvent(event: unknown): unknown;
}

abstract class ContextEvent {
  readonly timestamp = Date.now();

  constructor(readonly source: ApplicationContext) {}

  getApplicationContext(): ApplicationContext {
    return this.source;
  }
}

export class ContextRefreshedEvent extends ContextEvent {}
export class ContextStartedEvent extends ContextEvent {}
export class ContextStoppedEvent extends ContextEvent {}
export class ContextClosedEvent extends ContextEvent {}

// Listeners that import nothing from us tell events by `constructor.name`, which a bundler would change.
const EVENT_CLASSES = { ContextRefreshedEvent, ContextStartedEvent, ContextStoppedEvent, ContextClosedEvent };
for (const [name, type] of Object.entries(EVENT_CLASSES))
  Object.defineProperty(type, 'name', { value: name });

/** Hands each event to the listeners, one after the other, and then to the parent context's. */
export class EventPublisher {
  /** By the key of their bean, or by themselves if they are none. */
  readonly #listeners = new Map<unknown, ApplicationListener>();
  #beanNames: string[] = [];
  /** Events wait here until the listeners are known. */
  #early: unknown[] | undefined = [];
  #isClosed = false;

  constructor(
    private readonly container: Container,
    private readonly parent: EventPublisher | undefined,
  ) {}

  add(listener: ApplicationListener, key: unknown = listener): void {
    this.#listeners.set(key, listener);
  }

  remove(key: unknown): void {
    this.#listeners.delete(key);
  }

  /** Listeners are told in the order in which they were finished, which a concurrent start leaves to chance. */
  sortListeners(names: readonly string[]): void {
    for (const name of names) {
      const listener = this.#listeners.get(name);
      if (listener && this.#listeners.delete(name)) this.#listeners.set(name, listener);
    }
  }

  *findListenerBeans(): Steps<void> {
    this.#beanNames = namesWithHook(this.container, ['onApplicationEvent']);
    const early = this.#early ?? [];
    this.#early = undefined;
    for (const event of early) yield* this.#multicast(event);
  }

  *publish(event: unknown): Steps<void> {
    if (this.#early) this.#early.push(event);
    else yield* this.#multicast(event);
    if (this.parent) yield* this.parent.publish(event);
  }

  /** For some of the beans alone. */
  publishTo(names: ReadonlySet<string>, event: unknown): Steps<void> {
    return this.#multicast(event, (key) => typeof key === 'string' && names.has(key));
  }

  /** A child context may go on publishing, to nobody. */
  close(): void {
    this.#isClosed = true;
    this.#early = undefined;
  }

  /** Until the listeners are known again, events wait. */
  holdEvents(): void {
    this.#early ??= [];
  }

  *#multicast(event: unknown, hears = (_key: unknown) => true): Steps<void> {
    const { container } = this;
    const { hooks } = container;
    const listeners = new Map(
      [...this.#listeners].filter(([key]) => hears(key)).map(([key, listener]) => [listener, key]),
    );
    const registered = new Set(this.#listeners.keys());
    for (const name of this.#beanNames) {
      if (this.#isClosed) return;
      if (!hears(name) || !container.locate(name)) continue;
      // A publisher doesn't hold its listeners, which a lookup would tell the observer.
      const made = container.extensions.observer && container.singletons.instances.get(name);
      const bean = made && !hooks.isFactoryBean(made, name) ? made : yield container.beans.get(name);
      if (hooks.has(bean, 'onApplicationEvent', name)) listeners.set(bean, name);
      if (this.#listeners.has(name)) registered.add(name);
    }
    const found = [...listeners].map(([bean, key]) => ({
      bean,
      name: typeof key === 'string' ? key : undefined,
    }));
    for (const { bean: listener, name: key } of hooks.sortByOrder(found)) {
      if (this.#isClosed) return;
      // While an earlier listener took its time, this one's bean may have been destroyed.
      if (key !== undefined && registered.has(key) && !this.#listeners.has(key)) continue;
      try {
        const hearing = callAndWait(() => listener.onApplicationEvent(event));
        const isStartUp = event instanceof ContextRefreshedEvent && key !== undefined;
        yield* isStartUp ? onBehalfOf(container, key, hearing) : hearing;
      } catch (error) {
        if (key === undefined) throw asBeansError(error, 'a listener');
        throw asBeansError(
          error,
          `onApplicationEvent() of "${key}"`,
          container.definitions.get(key)?.location,
        );
      }
    }
  }
}
