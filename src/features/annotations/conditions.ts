// `@Profile` and `@Conditional`: whether a class or a `@Bean` method is to define its bean.
import { findMethod } from '../../classes/members.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import type { Environment } from '../../environment/environment.js';
import type { Container } from '../../factory/container.js';
import { find } from './annotated-class.js';
import type { Annotation } from './annotation.js';
import { misuse, textsOf, valuesOf } from './arguments.js';
import type { AnnotationOptions } from './handlers.js';

/** What the test of a `@Conditional` is given. No bean exists yet. */
export interface ConditionContext {
  readonly environment: Environment;
  getEnvironment(): Environment;
  /** Whether a bean of this name has been defined so far. */
  containsBean(name: string): boolean;
}

/** A function, or as on Spring a class with a `matches` method. Either may be async. */
export type Condition =
  | ((context: ConditionContext) => boolean | Promise<boolean>)
  | (new () => { matches(context: ConditionContext): boolean | Promise<boolean> });

export function isInProfile(annotations: readonly Annotation[], { environment }: Container): boolean {
  return annotations.every((each) => {
    try {
      return each.name !== 'Profile' || !each.args || environment.matchesProfiles(...textsOf(each));
    } catch (error) {
      throw asBeansError(error, 'reading the profile', each.location);
    }
  });
}

export class Conditions {
  /** A scanned class is asked about when it is found, and again when its `@Bean` methods are read. */
  readonly #outcomes = new WeakMap<Annotation, boolean>();

  constructor(private readonly options: AnnotationOptions) {}

  /** Where the tests mustn't run, they count as passed. */
  async hold(annotations: readonly Annotation[]): Promise<boolean> {
    if (!isInProfile(annotations, this.options.container)) return false;
    for (const annotation of this.areUndecided(annotations) ? [] : annotations) {
      if (annotation.name !== 'Conditional') continue;
      if (!this.#outcomes.has(annotation)) this.#outcomes.set(annotation, await this.#run(annotation));
      if (!this.#outcomes.get(annotation)) return false;
    }
    return true;
  }

  /** Whether a tool is reading, and only the running application can tell if the bean exists. */
  areUndecided(annotations: readonly Annotation[]): boolean {
    return this.options.skipsConditions && find(annotations, 'Conditional') !== undefined;
  }

  async #run(annotation: Annotation): Promise<boolean> {
    const { container } = this.options;
    const { environment } = container;
    const context: ConditionContext = {
      environment,
      getEnvironment: () => environment,
      containsBean: (name) => container.locate(name) !== undefined,
    };
    for (const test of valuesOf(annotation) as Condition[]) {
      let outcome: unknown;
      try {
        outcome = await (isConditionClass(test) ? new test().matches(context) : test(context));
      } catch (error) {
        throw asBeansError(error, 'the test of @Conditional', annotation.location);
      }
      // The text "false" of a property would otherwise pass.
      if (typeof outcome !== 'boolean')
        throw misuse(
          annotation,
          `has a test that gave ${outcome === undefined ? 'nothing' : `a ${typeof outcome}`}`,
          'return true or false',
        );
      if (!outcome) return false;
    }
    return true;
  }
}

function isConditionClass(test: Condition): test is Extract<Condition, new () => unknown> {
  return findMethod(test.prototype, 'matches') !== undefined;
}
