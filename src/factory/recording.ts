// Watches the factory make a bean, and writes down a recipe if nothing that it decided can turn out otherwise next time.
import type { Match } from '../classes/argument-matcher.js';
import type { Input } from '../classes/input.js';
import { isObject } from '../classes/members.js';
import { PlainObject } from '../classes/options-object.js';
import type { Written } from '../classes/property-writer.js';
import type { Type } from '../classes/type.js';
import type { Class } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { asBeansError, type BeansError } from '../diagnostics/beans-error.js';
import type { Selection } from './autowire-candidates.js';
import type { Container } from './container.js';
import { creationFailure } from './create-bean.js';
import { isExpression } from './expressions.js';
import { canFinishAtOnce, finisherOf } from './finisher.js';
import type { Plan } from './plan.js';
import { type Action, type Ingredient, makerOf, type Write } from './recipe.js';
import type { Maker } from './shortcuts.js';

/** Makers call each other, so a longer chain is left to the factory and its own stack. */
const DEEPEST = 100;

interface Use {
  readonly origin: Value | Selection;
  type?: Type;
  converted?: unknown;
}

export class Recording {
  /** A bean that it needs was taken from its scope, and so has not been seen in the making yet. */
  isPremature = false;
  readonly #uses = new Map<Input, Use>();
  readonly #writes: Write[] = [];
  #construction:
    { type: Class; action: Action; early: number; parameters: (number | undefined)[] } | undefined;
  /** The makers of the beans that it needs. */
  readonly #parts: Maker[] = [];

  constructor(
    private readonly container: Container,
    private readonly plan: Plan,
  ) {}

  resolved(input: Input, origin: Value | Selection): void {
    this.#uses.set(input, { origin });
  }

  constructed(type: Class, { received, values }: Match, action: Action): void {
    const parameters = Array.from(
      received,
      (each, position) => each && this.#use(each.input, each.type, values[position]),
    );
    this.#construction = { type, action, early: this.#uses.size, parameters };
  }

  wrote(input: Input, { slot, type, value }: Written, action: Action): void {
    const ingredient = this.#use(input, type, value);
    if (slot.member) this.#writes.push({ ...action, ...slot.member, ingredient });
    else this.#construction = undefined;
  }

  /** For a step that depends on the instance. */
  abandon(): void {
    this.#construction = undefined;
  }

  /** Gives nothing if the next bean may take other steps than this one did. */
  maker(bean: unknown): Maker | undefined {
    const { container, plan } = this;
    const { type, action, early, parameters } = this.#construction ?? {};
    if (
      !type ||
      type === (PlainObject as unknown) ||
      !isObject(bean) ||
      container.hooks.isFactoryBean(bean, plan)
    )
      return undefined;
    if (!(bean instanceof type) || plan.definition.injections?.length) return undefined;
    if (!canFinishAtOnce(container, plan, bean)) return undefined;
    if (plan.definition.dependsOn?.some((name) => !container.shortcuts.sharedBean(name))) return undefined;
    const ingredients = [...this.#uses].flatMap(([input, use]) => this.#ingredient(input, use) ?? []);
    const depth = 1 + Math.max(0, ...this.#parts.map((part) => part.depth));
    if (ingredients.length < this.#uses.size || depth > DEEPEST) return undefined;

    const finish = finisherOf(container, plan, bean);
    const fail = (thrown: unknown, failed: Action | undefined): BeansError =>
      creationFailure(container, plan, failed ? asBeansError(thrown, failed.doing, failed.location) : thrown);
    const recipe = {
      type,
      construction: action!,
      ingredients,
      early: early!,
      parameters: parameters!,
      writes: this.#writes,
      finish,
      fail,
    };
    return {
      make: makerOf(recipe),
      depth,
      mayWait: finish !== undefined || this.#parts.some((part) => part.mayWait),
    };
  }

  #use(input: Input, type: Type, converted: unknown): number {
    Object.assign(this.#uses.get(input)!, { type, converted });
    return [...this.#uses.keys()].indexOf(input);
  }

  #ingredient(input: Input, { origin, type, converted }: Use): Ingredient | undefined {
    const { converter } = this.container;
    if (!type) return undefined;
    const isAsGiven = input.kind === 'object' && input.value === converted;
    if (this.#isFixed(origin)) {
      // No two beans may share a list or a date that was made for them.
      const isShared =
        (isAsGiven && origin.kind !== 'text') || (!isObject(converted) && converter.services.length === 0);
      if (isShared) return { value: converted };
      return origin.kind === 'text' && isObject(converted) && isAsGiven
        ? undefined
        : { get: () => converter.convert(input, type) };
    }
    const part = isAsGiven ? this.#makerFor(origin) : undefined;
    if (part) this.#parts.push(part);
    return part && { get: part.make };
  }

  /** Whether resolving it again would give the same input. */
  #isFixed(origin: Value | Selection, isNested = false): boolean {
    switch (origin.kind) {
      case 'text':
        // A `type` makes the object while the value is resolved, and the environment may change.
        return !isExpression(origin.text) && !origin.isEmbedded && !(isNested && origin.type !== undefined);
      case 'idref':
        return !isExpression(origin.name);
      case 'ref':
      case 'one':
        return (
          !('toParent' in origin && origin.toParent) &&
          this.container.shortcuts.sharedBean(origin.name) !== undefined
        );
      case 'all':
        return origin.names.every((name) => this.container.shortcuts.sharedBean(name));
      case 'list':
      case 'array':
      case 'set':
        return origin.items.every((item) => this.#isFixed(item, true));
      case 'map':
      case 'props':
        return origin.entries.every(
          ({ key, value }) => this.#isFixed(key, true) && this.#isFixed(value, true),
        );
      default:
        return origin.kind === 'null' || origin.kind === 'object' || origin.kind === 'provider';
    }
  }

  #makerFor(origin: Value | Selection): Maker | undefined {
    const { shortcuts, plans } = this.container;
    if (origin.kind === 'bean') return shortcuts.makers.get(plans.ofInnerBean(this.plan, origin));
    const isByName = origin.kind === 'one' || (origin.kind === 'ref' && !origin.toParent);
    const plan = isByName ? shortcuts.planOf(origin.name) : undefined;
    this.isPremature ||= plan !== undefined && plan.scope !== 'singleton' && !shortcuts.makers.has(plan);
    return plan && shortcuts.getterOf(plan);
  }
}
