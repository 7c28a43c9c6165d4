import { isPromise } from 'node:util/types';
import { locationOf } from '../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { Container } from './container.js';
import { createAnother } from './create-bean.js';
import { Creation } from './creation.js';
import type { Request } from './get-bean.js';
import type { Scope } from './hooks.js';
import type { Plan } from './plan.js';
import { runSync } from './run-sync.js';
import { currentTask, type Steps, unboxed } from './task.js';

/** A scope keeps the promise that `create` gave it. By this it is recognised, also after it has settled. */
const creationsByPromise = new WeakMap<Promise<unknown>, Creation>();

export function* scopedBean(container: Container, plan: Plan, { location, args }: Request): Steps<unknown> {
  const scope = scopeOf(container, plan);
  const task = currentTask();

  function create(): unknown {
    const creation = new Creation(plan, { supervise: container.observer?.supervise });
    const making = container.scopedWork.perform(creation, createAnother(container, plan, args));
    const outcome = task.subtask(making).start();
    if (!isPromise(outcome)) return outcome.value;
    const promise = unboxed(outcome);
    creationsByPromise.set(promise, creation);
    promise.catch(() => forget(scope, plan.name));
    return promise;
  }

  try {
    const found = scope.get(plan.name, create);
    if (!isPromise(found)) return found ?? null;
    const creation = creationsByPromise.get(found);
    return creation ? yield* creation.join(location) : yield found;
  } catch (error) {
    throw scopeFailure(plan, error, location);
  }
}

/** The short form of `scopedBean`, for a bean that `make` gives without waiting. */
export function throughScope(container: Container, plan: Plan, make: () => unknown): () => unknown {
  const scope = scopeOf(container, plan);
  return () => {
    try {
      const found = scope.get(plan.name, make);
      return isPromise(found) ? runSync(container, scopedBean(container, plan, {})) : (found ?? null);
    } catch (error) {
      throw scopeFailure(plan, error, undefined);
    }
  };
}

function scopeFailure(plan: Plan, thrown: unknown, location: Request['location']): BeansError {
  const doing = `getting "${plan.name}" from the scope ${plan.scope}`;
  return asBeansError(thrown, doing, location ?? plan.definition.location);
}

/** The next caller should try again, and not be handed the failure. */
function forget(scope: Scope, name: string): void {
  try {
    scope.remove(name);
  } catch {
    // The scope has ended meanwhile, and the failure went with it.
  }
}

export function scopeOf(container: Container, plan: Plan): Scope {
  const scope = container.scopes.get(plan.scope);
  if (scope) return scope;
  const suggestion = didYouMean(plan.scope, ['singleton', 'prototype', ...container.scopes.keys()]);
  throw new BeansError('unknown-scope', `no scope is named "${plan.scope}"`, {
    location: locationOf(plan.definition, 'scope'),
    hint: suggestion ?? 'register it with registerScope or a CustomScopeConfigurer',
    path: plan.outer ? [] : [plan.name],
  });
}
