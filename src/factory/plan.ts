import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { MergedDefinitions } from '../definitions/merged-definitions.js';
import type { InnerBeanValue } from '../definitions/value.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Recording } from './recording.js';

/** What is settled once about a bean, however often it is made. A change to its definition drops the plan. */
export interface Plan {
  readonly name: string;
  /** Unique in the container, which an inner bean's name needn't be. */
  readonly key: string;
  /** With all that it inherits. */
  readonly definition: BeanDefinition;
  readonly scope: string;
  /** For an inner bean: the bean that holds it, and the value that defines it. */
  readonly outer?: Plan;
  readonly source?: InnerBeanValue;
  inner?: Map<InnerBeanValue, Plan>;
  /** Whether the modules of its classes have been imported, or have failed. */
  hasClasses?: boolean;
  /** For an object that is no bean of the container's. */
  readonly isUnmanaged?: boolean;
  /** While a bean is being made whose recipe isn't known yet. */
  recording?: Recording | undefined;
  /** So that a prototype's warning is given once. */
  wasWarned?: boolean;
}

export class Plans {
  readonly #byName = new Map<string, Plan>();
  #innerBeans = 0;

  constructor(private readonly merged: MergedDefinitions) {}

  /** For a name that is defined in this container. */
  get(name: string): Plan {
    let plan = this.#byName.get(name);
    if (plan) return plan;
    const definition = this.merged.get(name);
    plan = { name, key: name, definition, scope: definition.scope || 'singleton' };
    this.#byName.set(name, plan);
    return plan;
  }

  ofInnerBean(outer: Plan, source: InnerBeanValue): Plan {
    let plan = outer.inner?.get(source);
    if (plan) return plan;
    for (let holder: Plan | undefined = outer; holder; holder = holder.outer) {
      if (holder.source !== source) continue;
      const summary = 'this inner bean inherits itself from its parent, and so would never end';
      throw new BeansError('circular-dependency', summary, { location: source.location });
    }
    const definition = this.merged.ofInnerBean(source.definition);
    const key = `(inner bean)#${++this.#innerBeans}`;
    // An inner bean can't outlive the bean that holds it.
    const scope = !definition.scope || definition.scope === 'singleton' ? outer.scope : definition.scope;
    plan = { name: source.name || key, key, definition, scope, outer, source };
    (outer.inner ??= new Map()).set(source, plan);
    return plan;
  }

  forget(name: string): void {
    this.#byName.delete(name);
  }

  forgetAll(): void {
    this.#byName.clear();
  }
}

/** For a singleton that was registered ready-made, and for work that belongs to no one bean. */
export function planWithoutDefinition(name: string): Plan {
  return { name, key: name, definition: {}, scope: 'singleton' };
}

/** The top-level bean that a plan is, or is part of. */
export function ownerOf(plan: Plan): Plan {
  return plan.outer ? ownerOf(plan.outer) : plan;
}

export function describePlan(plan: Plan): string {
  return plan.outer ? `an inner bean of "${ownerOf(plan).name}"` : `"${plan.name}"`;
}
