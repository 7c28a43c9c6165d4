import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { MergedDefinitions } from '../../definitions/merged-definitions.js';
import type { InnerBeanValue } from '../../definitions/value.js';
import { copyOfDefinition, walkValues } from '../../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { InitCallback } from './callbacks.js';
import type { Construction } from './construction.js';
import type { WiredProperty, Write } from './properties.js';

/** What is settled once about a bean, however often it is made. A change to its definition drops the plan. */
export interface Plan {
  readonly name: string;
  /** Unique in the container, which an inner bean's name needn't be. */
  readonly key: string;
  /** With all that it inherits. */
  definition: BeanDefinition;
  readonly scope: string;
  /** For an inner bean: the bean that holds it, and the value that defines it. */
  readonly outer?: Plan;
  readonly source?: InnerBeanValue;
  inner?: Map<InnerBeanValue, Plan>;
  /** Whether the modules of its classes have been imported, or have failed. */
  hasClasses?: boolean;
  /** For an object that is no bean of the container's. */
  readonly isUnmanaged?: boolean;
  /** For one of the instances behind a proxy, which is the singleton that others see. */
  readonly isBehindProxy?: boolean;
  /** Kept for a bean that is made again and again. Get them from `Plans.decisionsOf`. */
  decisions?: Decisions | undefined;
  /** So that a prototype's warning is given once. */
  wasWarned?: boolean;
}

/**
 * How a bean is made. Some of it depends on the classes of other beans, and some on an instance, so each part is
 * absent until the first creation gets there. Later creations, and the resolver, act on the same decisions.
 */
export interface Decisions {
  /** They hold until a definition, a singleton, an alias, a scope or a post-processor is added, changed or removed. */
  readonly version: number;
  construction?: Construction;
  /** The properties that autowiring fills. */
  wiring?: readonly WiredProperty[];
  /** How each property is set, by its name. */
  writes?: Map<string, Write>;
  initCallbacks?: readonly InitCallback[];
}

// An inner bean may inherit inner beans, which inherit others, so that a few lines stand for billions of values.
const MOST_INHERITED_VALUES = 100_000;
/** Added to the limit by each written inner bean that has a parent, and by each bean that holds any. */
const SHARE_OF_VALUES = 500;
const VALUES_FOR_A_BEAN = 10;

export class Plans {
  readonly #byName = new Map<string, Plan>();
  /** The names of the definitions that the application has asked for, and may change at any time. */
  readonly #exposed = new Set<string>();
  #version = 0;
  #innerBeans = 0;
  /** The values that inner beans have inherited, less the shares, by top-level bean. */
  readonly #inheritedByOwner = new Map<string, number>();
  #inherited = 0;
  #counted = new WeakSet<InnerBeanValue>();
  #overLimit: BeansError | undefined;

  constructor(
    private readonly merged: MergedDefinitions,
    private readonly parent: Plans | undefined,
  ) {}

  /** For a name that is defined in this container. */
  get(name: string): Plan {
    let plan = this.#byName.get(name);
    if (plan) return plan;
    const definition = this.merged.get(name);
    plan = { name, key: name, definition, scope: definition.scope || 'singleton', hasClasses: false };
    this.#byName.set(name, plan);
    return plan;
  }

  /** Nothing for a name that isn't defined here, or whose definition can't be merged with its parents. */
  find(name: string): Plan | undefined {
    return this.#byName.get(name) ?? this.#tryToMake(name);
  }

  #tryToMake(name: string): Plan | undefined {
    return this.merged.has(name) ? ignoringBeansError(() => this.get(name)) : undefined;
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
    if (source.definition.parentName) this.#countInherited(outer, source, definition);
    const key = `(inner bean)#${++this.#innerBeans}`;
    // An inner bean can't outlive the bean that holds it.
    const scope = !definition.scope || definition.scope === 'singleton' ? outer.scope : definition.scope;
    plan = { name: source.name || key, key, definition, scope, outer, source };
    (outer.inner ??= new Map()).set(source, plan);
    return plan;
  }

  /** Counts the changes to this container and its ancestors, whose beans autowiring chooses among too. */
  get version(): number {
    return this.#version + (this.parent?.version ?? 0);
  }

  /** A singleton is made once, so only other beans keep their decisions. */
  decisionsOf(plan: Plan): Decisions {
    const { version } = this;
    if (plan.decisions?.version === version) return plan.decisions;
    const decisions = { version };
    if (plan.scope === 'singleton' || plan.isUnmanaged || this.#exposed.has(ownerOf(plan).name))
      return decisions;
    // Whoever still holds the definition could otherwise change it for some creations and not for others.
    if (!plan.decisions) plan.definition = copyOfDefinition(plan.definition, { sharesInnerBeans: true });
    return (plan.decisions = decisions);
  }

  forgetDecisions(): void {
    this.#version++;
  }

  expose(name: string): void {
    this.#exposed.add(name);
  }

  forget(name: string): void {
    this.#byName.delete(name);
    if (this.#inheritedByOwner.size === 0) return;
    this.#inherited -= this.#inheritedByOwner.get(name) ?? 0;
    if (this.#inheritedByOwner.delete(name)) this.#overLimit = undefined;
  }

  forgetAll(): void {
    this.#byName.clear();
    this.#exposed.clear();
    this.#inheritedByOwner.clear();
    this.#inherited = 0;
    this.#counted = new WeakSet();
    this.#overLimit = undefined;
  }

  #countInherited(outer: Plan, source: InnerBeanValue, definition: BeanDefinition): void {
    const isRepeat = this.#counted.has(source) && inheritsAsInnerBean(outer);
    if (isRepeat && this.#overLimit) throw this.#overLimit.copy();
    const { name } = ownerOf(outer);
    let count = isRepeat ? VALUES_FOR_A_BEAN : 0;
    if (isRepeat) walkValues(definition, () => void count++);
    if (!this.#counted.has(source)) count -= SHARE_OF_VALUES;
    if (!this.#inheritedByOwner.has(name)) count -= SHARE_OF_VALUES;
    this.#counted.add(source);
    this.#inheritedByOwner.set(name, (this.#inheritedByOwner.get(name) ?? 0) + count);
    this.#inherited += count;
    if (!isRepeat || this.#inherited <= MOST_INHERITED_VALUES) return;
    const summary = `inner beans that inherit other inner beans multiply to more than ${MOST_INHERITED_VALUES} values`;
    this.#overLimit = new BeansError('limit-exceeded', summary, { location: source.location });
    throw this.#overLimit.copy();
  }
}

/** Whether the plan is, or is part of, an inner bean with a parent. */
function inheritsAsInnerBean({ source, outer }: Plan): boolean {
  return outer !== undefined && (Boolean(source?.definition.parentName) || inheritsAsInnerBean(outer));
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

/** Whether start-up makes the bean without being asked. */
export function isEager({ definition, scope }: Plan): boolean {
  return !definition.abstract && !definition.lazyInit && scope === 'singleton';
}
