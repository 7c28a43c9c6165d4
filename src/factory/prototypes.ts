import type { Container } from './container.js';
import { Creation } from './creation.js';
import type { Plan } from './plan.js';
import { currentTask, type Steps } from './task.js';

/** Has closing wait for the making of a bean that nobody keeps. One that another bean needs is waited for as part of that. */
export function asPrototype(container: Container, plan: Plan, making: Steps<unknown>): Steps<unknown> {
  if (currentTask().trail.size > 0) return making;
  const creation = new Creation(plan, { isPrivate: true, supervise: container.observer?.supervise });
  return container.singletons.prototypes.perform(creation, making);
}
