// Defines an advisor for each advice method of each `@Aspect`, like those that `<aop:aspect>` defines.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import { isLiteral } from '../../factory/creation/expressions.js';
import { filledAttribute } from '../../reader/attributes.js';
import { property } from '../../reader/settings.js';
import type { AnnotatedBean, DecoratorUses } from '../annotations/advice-beans.js';
import { classAnnotationsOf } from '../annotations/annotated-class.js';
import type { Annotation, DecoratorName } from '../annotations/annotation.js';
import { misuse, optionsOf, textsOf } from '../annotations/arguments.js';
import { orderOf } from '../annotations/bean-definitions.js';
import { idrefProperty, infrastructureBean, registerUnnamed, textProperty } from '../support/definitions.js';
import { checkAdviceParameters } from './advice-parameters.js';
import { ASPECT_ADVISOR, pointcutBean, sourceOf } from './config-parser.js';
import { expandPointcut } from './named-pointcuts.js';
import { parsePointcut } from './pointcut-parser.js';
import { compilePattern, matchesAny } from './pointcuts.js';

/** In Spring's order within an aspect, outermost first. */
const KINDS = new Map<DecoratorName, string>([
  ['Around', 'around'],
  ['Before', 'before'],
  ['After', 'after'],
  ['AfterReturning', 'after-returning'],
  ['AfterThrowing', 'after-throwing'],
]);

type AdviceOptions = Record<'value' | 'pointcut' | 'returning' | 'throwing', string>;

export async function applyDecorators(all: DecoratorUses): Promise<void> {
  const { container, element, uses } = all;
  const includes = element!.children
    .flatMap((child) => filledAttribute(child, 'name') ?? [])
    .map(({ value, location }) => compilePattern(value, location));
  for (const bean of new Set(uses.map((use) => use.bean))) {
    const annotations = uses.filter((use) => use.bean === bean).map(({ annotation }) => annotation);
    const advice = annotations.filter(({ name }) => KINDS.has(name)).sort(byPrecedence);
    if (!annotations.some(({ name }) => name === 'Aspect')) {
      if (advice[0]) container.warn(misuse(advice[0], 'does nothing here', 'give its class @Aspect()'));
    } else if (includes.length === 0 || matchesAny(includes, bean.name)) {
      for (const annotation of advice) await defineAdvisor(bean, annotation, all);
    }
  }
}

function byPrecedence(a: Annotation, b: Annotation): number {
  const kinds = [...KINDS.keys()];
  return kinds.indexOf(a.name) - kinds.indexOf(b.name) || (a.member!.name < b.member!.name ? -1 : 1);
}

async function defineAdvisor(bean: AnnotatedBean, annotation: Annotation, all: DecoratorUses): Promise<void> {
  const { definitions, report, warn } = all.container;
  try {
    registerUnnamed(definitions, await advisorFor(bean, annotation, all));
  } catch (thrown) {
    const error = asBeansError(thrown, `reading @${annotation.name}`).at(annotation.location);
    if (error.code === 'unreadable-decorator') warn(error);
    else report(error);
  }
}

async function advisorFor(
  { name, annotated }: AnnotatedBean,
  annotation: Annotation,
  { container, classes }: DecoratorUses,
): Promise<BeanDefinition> {
  const { location } = annotation;
  const method = annotation.member!.name;
  const options = optionsOf<AdviceOptions>(annotation);
  const written = options.pointcut ?? textsOf(annotation)[0] ?? options.value;
  if (written === undefined) throw misuse(annotation, 'needs a pointcut');
  const expression = await expandPointcut(written, { owner: annotated, location }, classes);
  const outcomeName = options.returning ?? options.throwing;
  const parameters = classes.parameterNamesOf(annotated, method);
  if (isLiteral(expression)) {
    const parsed = parsePointcut(expression);
    if (parameters) checkAdviceParameters(parsed, method, parameters, outcomeName);
  }

  // As on Spring, `getOrder` wins over `@Order`.
  const isOrdered = container.hooks.isDeclaredBy(annotated.beanClass, 'getOrder', name);
  const order = isOrdered ? undefined : orderOf(classAnnotationsOf(annotated));
  return infrastructureBean(ASPECT_ADVISOR, location, [
    idrefProperty('aspectName', name, location),
    property('pointcut', { kind: 'bean', definition: pointcutBean(expression, location), location }),
    textProperty('kind', KINDS.get(annotation.name)!, location),
    textProperty('methodName', method, location),
    ...(outcomeName === undefined ? [] : [textProperty('outcomeName', outcomeName, location)]),
    ...(order === undefined ? [] : [textProperty('order', order, location)]),
    sourceOf(annotation),
  ]);
}
