import type { Container } from './container.js';
import { Creation } from './creation.js';
import type { Steps } from './task.js';

/** Something that a container is asked about its beans, in a form that another container can be asked too. */
export type Question<T> = (container: Container) => Steps<T>;

/** Follows what the beans of a container depend on. Only a context that is hot-reloaded has one. */
export interface Observer {
  /** Told of each lookup. It may have the caller wait, and then the lookup begins again. */
  admit(requestedName: string, name: string): Promise<void> | undefined;
  /** A later question on the same `topic` replaces this one. */
  answered?(topic: string, question: Question<unknown>, answer: unknown): void;
}

export function* ask<T>(container: Container, topic: string, question: Question<T>): Steps<T> {
  const answer = yield* question(container);
  container.observer?.answered?.(topic, question, answer);
  return answer;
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
  const isFollowed = container.observer !== undefined && container.definitions.has(name);
  return isFollowed ? new Creation(container.plans.get(name)).perform(work) : work;
}
