// Hands the decorators that ask for advice to their features, once every bean of a context is known.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { Container } from '../../factory/container.js';
import { shortNameOf, type XmlElement } from '../../reader/element.js';
import type { AnnotatedClass, AnnotatedClasses } from './annotated-class.js';
import { ADVICE, type Annotation, ANNOTATION_CONFIG, type DecoratorName, SWITCHES } from './annotation.js';

type Kind = keyof typeof ADVICE;

export interface AnnotatedBean {
  readonly name: string;
  readonly definition: BeanDefinition;
  readonly annotated: AnnotatedClass;
}

/** What a feature gets in order to check its decorators, and to define the beans that they need. */
export interface DecoratorUses {
  readonly container: Container;
  /** The element that has switched the decorators on. `@Retryable` needs none of its own. */
  readonly element: XmlElement | undefined;
  /** Each of the feature's decorators on a bean's class or methods, inherited ones included. */
  readonly uses: readonly { readonly bean: AnnotatedBean; readonly annotation: Annotation }[];
  /** Describes any other class. */
  readonly classes: AnnotatedClasses;
}

interface AdviceFeature {
  applyDecorators(uses: DecoratorUses): Promise<void> | void;
}

const FEATURES: Record<Kind, () => Promise<AdviceFeature>> = {
  tx: () => import('../tx/decorators.js'),
  cache: () => import('../cache/decorators.js'),
  async: () => import('../task/async-decorator.js'),
  retry: () => import('../retry/decorators.js'),
  aspects: () => import('../aop/aspect-decorators.js'),
};

/** The elements of a context that switch decorators on. */
export class Switches {
  readonly #elements = new Map<string, XmlElement | undefined>();

  get isAnyOn(): boolean {
    return this.#elements.size > 0;
  }

  get isConfigOn(): boolean {
    return this.#elements.has(ANNOTATION_CONFIG);
  }

  /** For an element by the short name of its namespace, as in `tx:annotation-driven`. */
  isOn(element: string): boolean {
    return this.#elements.has(element);
  }

  turnConfigOn(): void {
    this.#elements.set(ANNOTATION_CONFIG, undefined);
  }

  /** As on Spring, the first element of a kind counts. */
  add(element: XmlElement): void {
    const key = `${shortNameOf(element.namespace)}:${element.name}`;
    if (!this.#elements.has(key)) this.#elements.set(key, element);
  }

  /** A feature is loaded only if a bean has one of its decorators. */
  async applyTo(
    beans: readonly AnnotatedBean[],
    container: Container,
    classes: AnnotatedClasses,
  ): Promise<void> {
    for (const kind of Object.keys(FEATURES) as Kind[]) {
      const needs = SWITCHES[ADVICE[kind][0]!]!;
      if (!this.isOn(needs)) continue;
      const uses = beans.flatMap((bean) =>
        annotationsOf(bean.annotated, kind).map((annotation) => ({ bean, annotation })),
      );
      if (uses.length === 0) continue;
      const feature = await FEATURES[kind]();
      await feature.applyDecorators({ container, element: this.#elements.get(needs), uses, classes });
    }
  }
}

function annotationsOf({ own, inherited, members }: AnnotatedClass, kind: Kind): Annotation[] {
  const names: readonly DecoratorName[] = ADVICE[kind];
  return [...own, ...inherited.flat(), ...members.flatMap(({ annotations }) => annotations)].filter(
    ({ name, args }) => args && names.includes(name),
  );
}
