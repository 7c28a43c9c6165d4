// What `x:eager` and `x:expires-after` ask of a bean. Its scope may be inherited or a placeholder, so the reader can't tell.
import { locationOf } from '../definitions/bean-definition.js';
import { parseDuration } from '../definitions/duration.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';
import type { Plan } from './plan.js';

const NEVER_OPENED = ['singleton', 'prototype', 'application'];

export function checkEagerness({ definition, scope, outer }: Plan): void {
  if (!definition.eager) return;
  const location = locationOf(definition, 'eager');
  if (outer) throw onInnerBean('x:eager', location);
  if (!NEVER_OPENED.includes(scope)) return;
  const summary = `x:eager makes a bean when its scope is opened, and the scope ${scope} never is`;
  const hint =
    scope === 'singleton' ? 'give it scope="request"; a singleton is eager unless it is lazy' : undefined;
  throw new BeansError('invalid-document', summary, { location, hint });
}

/** How long an instance lasts, in milliseconds, if it expires at all. */
export function lifetimeOf({ environment }: Container, plan: Plan): number | undefined {
  const { definition, scope, outer } = plan;
  if (definition.expiresAfter === undefined) return undefined;
  const location = locationOf(definition, 'expiresAfter');
  if (outer) throw onInnerBean('x:expires-after', location);
  if (scope !== 'singleton') {
    const summary = `only a singleton can expire, and "${plan.name}" has the scope ${scope}`;
    throw new BeansError('invalid-document', summary, { location });
  }
  try {
    return parseDuration(environment.resolveRequiredPlaceholders(definition.expiresAfter), location);
  } catch (error) {
    throw error instanceof BeansError ? error.at(location) : error;
  }
}

export function onInnerBean(attribute: string, location: BeansError['location']): BeansError {
  const summary = `an inner bean lives as long as the bean that holds it, and can't have ${attribute}`;
  return new BeansError('invalid-document', summary, { location, hint: 'give it an id, and refer to that' });
}
