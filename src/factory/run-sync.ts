import { isPromise } from 'node:util/types';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';
import { describePlan } from './plan.js';
import { type Steps, Task } from './task.js';

/**
 * Runs steps for a caller that can't wait. What has begun can't be undone, so if a bean returns a promise
 * the work goes on, and a later asynchronous caller joins it.
 */
export function runSync<T>(container: Container, steps: Steps<T>, instead = 'getBeanAsync'): T {
  const task = new Task(steps, false);
  const outcome = task.start();
  if (!isPromise(outcome)) return outcome.value;

  const trail = [...task.trail];
  const creation = trail[0] && container.singletons.creations.get(trail[0].name);
  outcome.catch((error: unknown) => {
    const isUnheard = trail.length > 0 && !creation?.wasJoined;
    if (isUnheard) container.warn(asBeansError(error, 'creating a bean'));
  });
  const waiting = trail.at(-1);
  const subject = waiting ? `creating ${describePlan(waiting)}` : 'the bean is still being made, and';
  throw new BeansError('async-bean', `${subject} has to wait for a promise`, {
    location: waiting?.definition.location,
    path: trail.filter((plan) => !plan.outer).map((plan) => plan.name),
    hint: `use ${instead}`,
  });
}
