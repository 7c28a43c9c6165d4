import { locationOf } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { getBean } from '../factory/get-bean.js';
import type { Scope } from '../factory/hooks.js';
import { checkEagerness, lifetimeOf } from '../factory/lifetimes.js';
import { unlessBroken } from '../factory/load-classes.js';
import { scopeOf } from '../factory/scoped-beans.js';
import type { Steps } from '../factory/task.js';

/** A bean with `x:eager`. */
export interface EagerBean {
  readonly container: Container;
  readonly name: string;
  readonly scope: Scope;
}

/** In the order of definition. A wrong `x:expires-after` fails here too, as its bean may never be asked for. */
export function findEagerBeans(container: Container, canOpen: (scope: Scope) => boolean): EagerBean[] {
  const found: EagerBean[] = [];
  for (const [name, { eager, expiresAfter, parentName }] of container.definitions.entries()) {
    if ((!eager && expiresAfter === undefined && !parentName) || container.overridden.has(name)) continue;
    const plan = unlessBroken(() => container.plans.get(name));
    if (!plan || plan.definition.abstract) continue;
    lifetimeOf(container, plan);
    if (!plan.definition.eager) continue;
    checkEagerness(plan);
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
    found.push({ container, name, scope });
  }
  return found;
}

export function* createEagerBeans(beans: readonly EagerBean[]): Steps<void> {
  for (const { container, name } of beans)
    if (container.definitions.has(name)) yield getBean(container, name);
}
