// Defines an advisor for each advice method of each `@Aspect`, like those that `<aop:aspect>` defines.
import { anchored, compileJavaPattern } from '../../classes/java-pattern.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { asBeansError, BeansError, messageOf } from '../../diagnostics/beans-error.js';
import { matchWithinLimit } from '../../expression/patterns.js';
import { filledAttribute } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { property } from '../../reader/settings.js';
import type { AnnotatedBean, DecoratorUses } from '../annotations/advice-beans.js';
import type { Annotation, DecoratorName } from '../annotations/annotation.js';
import { misuse, optionsOf, textsOf } from '../annotations/arguments.js';
import { orderOf } from '../annotations/bean-definitions.js';
import { checkAdviceParameters } from './advice-parameters.js';
import { machinery, sourceOf } from './config-parser.js';
import { expandPointcut } from './named-pointcuts.js';
import { parsePointcut } from './pointcut-parser.js';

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
  const includes = includePatternsOf(element!);
  for (const bean of new Set(uses.map((use) => use.bean))) {
    const annotations = uses.filter((use) => use.bean === bean).map(({ annotation }) => annotation);
    const advice = annotations.filter(({ name }) => KINDS.has(name)).sort(byPrecedence);
    if (!annotations.some(({ name }) => name === 'Aspect')) {
      if (advice[0]) container.warn(misuse(advice[0], 'does nothing here', 'give its class @Aspect()'));
    } else if (isIncluded(bean.name, includes)) {
      for (const annotation of advice) await defineAdvisor(bean, annotation, all);
    }
  }
}

function includePatternsOf({ children }: XmlElement): RegExp[] {
  return children
    .flatMap((child) => filledAttribute(child, 'name') ?? [])
    .map(({ value, location }) => {
      try {
        return anchored(compileJavaPattern(value));
      } catch (error) {
        throw new BeansError('invalid-expression', messageOf(error), { location });
      }
    });
}

function isIncluded(name: string, includes: readonly RegExp[]): boolean {
  return (
    includes.length === 0 || includes.some((each) => matchWithinLimit(each, name, () => each.test(name)))
  );
}

function byPrecedence(a: Annotation, b: Annotation): number {
  const kinds = [...KINDS.keys()];
  return kinds.indexOf(a.name) - kinds.indexOf(b.name) || (a.member!.name < b.member!.name ? -1 : 1);
}

async function defineAdvisor(bean: AnnotatedBean, annotation: Annotation, all: DecoratorUses): Promise<void> {
  const { definitions, report, warn } = all.container;
  try {
    const advisor = await advisorFor(bean, annotation, all);
    definitions.register(definitions.generateName(advisor.beanClassName!), advisor);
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
  if (!/[$#]\{/.test(expression)) {
    const parsed = parsePointcut(expression);
    if (parameters) checkAdviceParameters(parsed, method, parameters, outcomeName);
  }

  // As on Spring, `getOrder` wins over `@Order`.
  const isOrdered = container.hooks.isDeclaredBy(annotated.beanClass, 'getOrder', name);
  const order = isOrdered ? undefined : orderOf([annotated.own, ...annotated.inherited].flat());
  const text = (key: string, value: string | number | undefined) =>
    value === undefined ? [] : [property(key, { kind: 'text', text: String(value), location })];
  const pointcut = machinery('aspectj.AspectJExpressionPointcut', location, [
    ...text('expression', expression),
    sourceOf(annotation),
  ]);
  return machinery('aspectj.AspectJPointcutAdvisor', location, [
    property('aspectName', { kind: 'idref', name, location }),
    property('pointcut', { kind: 'bean', definition: pointcut, location }),
    ...text('kind', KINDS.get(annotation.name)),
    ...text('methodName', method),
    ...text('outcomeName', outcomeName),
    ...text('order', order),
    sourceOf(annotation),
  ]);
}
