// Hands the decorators that ask for advice to their features, once every bean of a context is known.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { Container } from '../../factory/container.js';
import { shortNameOf, type XmlElement } from '../../reader/element.js';
import type { AnnotatedClass, AnnotatedClasses } from './annotated-class.js';
import { ADVICE, type Annotation, type DecoratorName } from './annotation.js';
import { misuse } from './arguments.js';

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
  /** The element that switches it on, by the short name of its namespace. */
  readonly needs: string;
  readonly load: () => Promise<{ applyDecorators(uses: DecoratorUses): Promise<void> | void }>;
}

const ANNOTATION_CONFIG = 'context:annotation-config';

const FEATURES: Record<Kind, AdviceFeature> = {
  tx: { needs: 'tx:annotation-driven', load: () => import('../tx/decorators.js') },
  cache: { needs: 'cache:annotation-driven', load: () => import('../cache/decorators.js') },
  async: { needs: 'task:annotation-driven', load: () => import('../task/async-decorator.js') },
  retry: { needs: ANNOTATION_CONFIG, load: () => import('../retry/decorators.js') },
  aspects: { needs: 'aop:aspectj-autoproxy', load: () => import('../aop/aspect-decorators.js') },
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
    for (const [kind, { needs, load }] of Object.entries(FEATURES)) {
      const uses = beans.flatMap((bean) =>
        annotationsOf(bean.annotated, kind as Kind).map((annotation) => ({ bean, annotation })),
      );
      if (uses.length === 0) continue;
      if (this.#elements.has(needs)) {
        await (
          await load()
        ).applyDecorators({ container, element: this.#elements.get(needs), uses, classes });
        continue;
      }
      // As on Spring, an aspect's methods mean nothing without @Aspect, so one warning for the class is enough.
      const idle = new Set(uses.map(({ annotation }) => annotation));
      for (const annotation of idle) {
        if (kind === 'aspects' && annotation.name !== 'Aspect') continue;
        container.warn(misuse(annotation, 'does nothing in this context', `add <${needs}/>`));
      }
    }
  }
}

function annotationsOf({ own, inherited, members }: AnnotatedClass, kind: Kind): Annotation[] {
  const names: readonly DecoratorName[] = ADVICE[kind];
  return [...own, ...inherited.flat(), ...members.flatMap(({ annotations }) => annotations)].filter(
    ({ name, args }) => args && names.includes(name),
  );
}
