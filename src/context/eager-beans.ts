import { locationOf } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import type { Steps } from '../factory/creation/task.js';
import type { Scope } from '../factory/planning/hooks.js';
import type { Plan } from '../factory/planning/plan.js';
import { scopeOf } from '../factory/scopes/beans.js';

/** A bean with `x:eager`. */
export interface EagerBean {
  readonly container: Container;
  readonly name: string;
  readonly scope: Scope;
}

/** Those among the plans that have `x:eager`. */
export function findEagerBeans(
  container: Container,
  plans: readonly Plan[],
  canOpen: (scope: Scope) => boolean,
): EagerBean[] {
  const found: EagerBean[] = [];
  for (const plan of plans.filter(({ definition }) => definition.eager)) {
    const scope = scopeOf(container, plan);
    if (!canOpen(scope)) {
      throw new BeansError(
        'invalid-document',
        `x:eager needs a scope that can be opened, unlike "${plan.scope}"`,
        {
          location: locationOf(plan.definition, 'eager'),
          hint: 'give the scope a method runInScope(work, options)',
        },
      );
    }
    found.push({ container, name: plan.name, scope });
  }
  return found;
}

export function* createEagerBeans(beans: readonly EagerBean[]): Steps<void> {
  for (const { container, name } of beans)
    if (container.definitions.has(name)) yield container.beans.get(name);
}
