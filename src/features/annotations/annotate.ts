// What context:annotation-config does to each bean, whether XML, a scan or a @Bean method defined it.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';
import type { Plan } from '../../factory/planning/plan.js';
import { resolveDefinition } from '../properties/resolve-definitions.js';
import { type AnnotatedClass, classAnnotationsOf } from './annotated-class.js';
import { isStereotype } from './annotation.js';
import { beanMethodOverrides, orderOf, qualifiersOf } from './bean-definitions.js';
import { argumentsOf, callbacksOf, injectionsOf, parametersOf } from './injection-points.js';

/** Adds a class's decorators to `definition`, of which `merged` has what it inherits. */
export function annotate(
  container: Container,
  definition: BeanDefinition,
  merged: BeanDefinition,
  annotated: AnnotatedClass,
): void {
  if (!merged.factoryMethodName) annotateConstruction(container, definition, merged, annotated);
  if (classAnnotationsOf(annotated).length + annotated.members.length === 0) return;
  Object.assign(definition, partsForInstance(container, definition, annotated));
  const qualifiers = qualifiersOf(annotated.own);
  if (qualifiers.length > 0) definition.qualifiers = [...(definition.qualifiers ?? []), ...qualifiers];
}

function annotateConstruction(
  { classes }: Container,
  definition: BeanDefinition,
  merged: BeanDefinition,
  annotated: AnnotatedClass,
): void {
  const given = merged.constructorArgumentValues ?? [];
  const decorated = argumentsOf(annotated, undefined, classes);
  const isMarked =
    decorated.length > 0 || annotated.own.some((each) => isStereotype(each) || each.name === 'Autowired');
  const lacksArguments = annotated.beanClass.members?.constructors?.every(
    ({ parameters }) => parameters.filter(({ optional }) => !optional).length > given.length,
  );
  // As of Spring 4.3, a class's only constructor is autowired even without an annotation.
  if (isMarked || lacksArguments) definition.autowireArguments = true;
  if (decorated.length > 0) {
    const parameters = parametersOf(annotated, undefined, classes);
    const positional = given.filter(({ index, name }) => index === undefined && name === undefined).length;
    const taken = new Set(
      given.map(({ index, name }) => index ?? parameters.findIndex((each) => each.name === name)),
    );
    const free = [...parameters.keys()].filter((position) => !taken.has(position)).slice(positional);
    const added = decorated.filter(({ index }) => free.includes(index!));
    definition.constructorArgumentValues = [...(definition.constructorArgumentValues ?? []), ...added];
  }
  const overrides = beanMethodOverrides(annotated);
  if (overrides.length > 0)
    definition.methodOverrides = [...(definition.methodOverrides ?? []), ...overrides];
}

function partsForInstance(
  { classes, hooks }: Container,
  definition: BeanDefinition,
  annotated: AnnotatedClass,
): BeanDefinition {
  const isOrdered =
    definition.hooks !== 'none' && hooks.isDeclaredBy(annotated.beanClass, 'getOrder', undefined);
  return {
    injections: injectionsOf(annotated, classes),
    postConstruct: callbacksOf(annotated, 'PostConstruct'),
    preDestroy: callbacksOf(annotated, 'PreDestroy'),
    order: definition.order ?? (isOrdered ? undefined : orderOf(classAnnotationsOf(annotated))),
  };
}

/** For an instance whose class its definition didn't foretell, as a factory method's may be. */
export function planForInstance(container: Container, plan: Plan, annotated: AnnotatedClass): Plan {
  const parts = partsForInstance(container, plan.definition, annotated);
  // The placeholder configurers have run, and left these behind.
  const resolve = (written: string, location: SourceLocation | undefined) => {
    try {
      const text = container.extensions.valueResolvers.reduce<string | null>(
        (each, next) => each && next(each),
        written,
      );
      return { text, uses: [] };
    } catch (error) {
      throw asBeansError(error, 'resolving @Value', location);
    }
  };
  resolveDefinition(parts, resolve);
  return { ...plan, definition: { ...plan.definition, ...parts } };
}
