import { BeansError, type ErrorDetails } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';
import { Creation, type Supervisor } from './creation.js';
import { runAsync, type Steps } from './task.js';

/** Something that a container is asked about its beans, in a form that another container can be asked too. */
export type Question<T> = (container: Container) => Steps<T>;

/** Follows what the beans of a container depend on. Only a context that is hot-reloaded has one. */
export interface Observer {
  /** Told of each lookup. It may have the caller wait, and then the lookup begins again. */
  admit(requestedName: string, name: string): Promise<void> | undefined;
  /** Told of a lookup by name, or else by type, that has found nothing. It may have the caller wait and try again. */
  missed?(name?: string): Promise<void> | undefined;
  /** Told of a singleton or a definition that code has added. */
  registered?(name: string): void;
  /** A later question on the same `topic` replaces this one. */
  answered?(topic: string, question: Question<unknown>, answer: unknown): void;
  /** Told of each promise that the making or starting of a bean waits for. It may fail that with `CallbackAbandoned`. */
  readonly supervise?: Supervisor;
}

/** A bean's callback is no longer waited for. It goes on, and whoever called it cleans up if it ends after all. */
export class CallbackAbandoned extends BeansError {
  readonly #callback: Promise<unknown>;

  constructor(callback: Promise<unknown>, summary: string, details: ErrorDetails) {
    super('limit-exceeded', summary, details);
    this.#callback = callback;
  }

  afterLateSuccess(cleanUp: () => Steps<void>): void {
    // Its caller has been given this error already, and a clean-up reports its own failures as warnings.
    this.#callback.then(() => runAsync(cleanUp())).catch(() => {});
  }
}

export function* ask<T>(container: Container, topic: string, question: Question<T>): Steps<T> {
  const answer = yield* question(container);
  container.observer?.answered?.(topic, question, answer);
  return answer;
}

/** Gives what a lookup must wait for. An ancestor's bean is reported to the asking container too, which may come to hide it. */
export function admit(
  asked: Container,
  requestedName: string,
  found: ReturnType<Container['locate']>,
): Promise<void> | undefined {
  if (found) {
    const wait = found.container === asked ? undefined : asked.observer?.admit(requestedName, found.name);
    return wait ?? found.container.observer?.admit(requestedName, found.name);
  }
  if (!asked.observer) return undefined;
  // The caller may catch the failure, and do without the bean.
  hasBean(asked, requestedName);
  return asked.observer.missed?.(asked.definitions.canonicalName(requestedName));
}

/** Asks again after a reload, if the answer may be empty only because one is under way. */
export function* search<T>(container: Container, topic: string, question: Question<T>): Steps<T> {
  for (;;) {
    const answer = yield* ask(container, topic, question);
    const isEmpty = Array.isArray(answer) ? answer.length === 0 : !answer;
    const reload = isEmpty ? container.observer?.missed?.() : undefined;
    if (!reload) return answer;
    yield reload;
  }
}

/** For whoever acts on whether a bean exists. */
export function hasBean(container: Container, name: string): boolean {
  const answer = container.locate(name) !== undefined;
  container.observer?.answered?.(`has ${name}`, (asked) => locates(asked, name), answer);
  return answer;
}

// oxlint-disable-next-line require-yield -- nothing has to be made to answer it
function* locates(container: Container, name: string): Steps<boolean> {
  return container.locate(name) !== undefined;
}

/** Has the observer take what a finished singleton's callback looks up as part of that bean's making. */
export function onBehalfOf(container: Container, name: string, work: Steps<unknown>): Steps<unknown> {
  const { observer, definitions, plans } = container;
  if (!observer || !definitions.has(name)) return work;
  return new Creation(plans.get(name), { supervise: observer.supervise }).perform(work);
}
