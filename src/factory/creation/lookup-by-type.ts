// Lookups by type. Planning answers them, once the `FactoryBean`s whose products it can't foresee have been made.
import { BeansError } from '../../diagnostics/beans-error.js';
import { type InjectionPoint, isFoundByType, selectFor, type Selection } from '../planning/autowiring.js';
import { namesForType, oneOfType, type WantedType } from '../planning/candidates.js';
import type { Found } from '../planning/configuration.js';
import { ask } from '../planning/extension-points.js';
import type { Plan } from '../planning/plan.js';
import type { CreationContext } from './context.js';
import type { Steps } from './task.js';

/** Makes this container's `FactoryBean`s whose products' types can't be told otherwise. */
function* makeUndecidedFactories({ typeIndex, plans, beans }: CreationContext): Steps<void> {
  typeIndex.update();
  for (const name of Array.from(typeIndex.undecided)) {
    if (plans.get(name).scope !== 'singleton' || beans.creationOf(name) || typeIndex.failed.has(name))
      continue;
    // It is tried once: if it fails here, it fails again for whoever really needs it.
    typeIndex.undecided.delete(name);
    try {
      yield beans.get(`&${name}`);
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      if (error.code === 'circular-dependency') typeIndex.undecided.add(name);
      else typeIndex.failed.add(name);
    }
  }
  if (beans.concurrentStart) yield* beans.concurrentStart.awaitUntypedBeans();
}

/** To be run before autowiring by type, which looks at the ancestors too. */
export function* learnProductTypes(container: CreationContext): Steps<void> {
  for (let each: CreationContext | undefined = container; each; each = each.parent)
    yield* makeUndecidedFactories(each);
}

/** What fills a dependency. Gives nothing if no bean fits, and throws if several do and none stands out. */
export function* select(
  container: CreationContext,
  plan: Plan,
  point: InjectionPoint,
): Steps<Selection | undefined> {
  if (!point.isByName && isFoundByType(point.type)) yield* learnProductTypes(container);
  return selectFor(container, plan, point);
}

/** This container's own beans of a type, in the order of definition. */
export function* listBeans(container: CreationContext, type: WantedType): Steps<string[]> {
  for (;;) {
    if (type.keys.length > 0) yield* makeUndecidedFactories(container);
    const names = ask(container, `all ${type.name}`, (asked) => namesForType(asked, type));
    // The answer may be empty only because a reload is under way.
    const reload = names.length === 0 && container.extensions.observer?.missed?.();
    if (!reload) return names;
    yield reload;
  }
}

/** The one bean of a type, here or else in the nearest ancestor that has any. */
export function* findOneOfType(
  container: CreationContext,
  type: WantedType,
): Steps<Found<CreationContext> | undefined> {
  for (;;) {
    if (type.keys.length > 0) yield* makeUndecidedFactories(container);
    const { parent } = container;
    if (parent && namesForType(container, type).length === 0) yield* findOneOfType(parent, type);
    const found = ask(container, `one ${type.name}`, (asked) => oneOfType(asked, type));
    const reload = !found && container.extensions.observer?.missed?.();
    if (!reload) return found as Found<CreationContext> | undefined;
    yield reload;
  }
}
