import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { isLiteral } from '../../factory/creation/expressions.js';
import { attributeOf, filledAttribute, splitNames } from '../../reader/attributes.js';
import type { XmlAttribute, XmlElement } from '../../reader/element.js';
import { reportMisplaced, requiredAttribute } from '../../reader/faults.js';
import { textFrom } from '../../reader/injections.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import { property, setting } from '../../reader/settings.js';
import { idrefProperty, infrastructureBean, textProperty } from '../support/definitions.js';
import { requireAutoProxying } from './auto-proxying.js';
import { refersToClass } from './designators.js';
import { parsePointcut } from './pointcut-parser.js';

const ADVISOR = 'org.springframework.aop.support.DefaultBeanFactoryPointcutAdvisor';
export const ASPECT_ADVISOR = 'org.springframework.aop.aspectj.AspectJPointcutAdvisor';
const POINTCUT = 'org.springframework.aop.aspectj.AspectJExpressionPointcut';
const ADVICE_KINDS = ['before', 'after', 'after-returning', 'after-throwing', 'around'];

/** As on Spring, each pointcut and each piece of advice becomes a bean, and one post-processor applies them all. */
export function parseConfig(config: XmlElement, context: ParserContext): void {
  requireAutoProxying(context.definitions, 'all', config.location);
  for (const child of config.children) {
    if (child.name === 'pointcut') parseNamedPointcut(child, context);
    else if (child.name === 'advisor') parseAdvisor(child, context);
    else if (child.name === 'aspect') parseAspect(child, context);
    else reportMisplaced(child, 'in <aop:config>', ['pointcut', 'advisor', 'aspect'], context.report);
  }
}

function parseNamedPointcut(element: XmlElement, context: ParserContext): void {
  const id = requiredAttribute(element, 'id', context.report);
  const expression = requiredAttribute(element, 'expression', context.report);
  const language = filledAttribute(element, 'type');
  if (language && language.value !== 'aspectj') {
    const hint = 'refer to a JdkRegexpMethodPointcut bean for a regular expression';
    context.report(`pointcuts of the type "${language.value}" are not supported`, language.location, {
      hint,
      needsJava: true,
    });
  } else if (id && expression) {
    context.register({ ...pointcutFrom(expression, context), scope: 'prototype' }, id.value);
  }
}

function parseAdvisor(element: XmlElement, context: ParserContext): void {
  const advice = requiredAttribute(element, 'advice-ref', context.report);
  const pointcut = pointcutOf(element, context);
  if (!advice || !pointcut) return;
  const advisor = infrastructureBean(ADVISOR, element.location, [
    idrefProperty('adviceBeanName', advice.value, advice.location),
    property('pointcut', pointcut),
    ...setting(element, 'order', 'order'),
  ]);
  context.register(advisor, filledAttribute(element, 'id')?.value);
}

function parseAspect(aspect: XmlElement, context: ParserContext): void {
  const hasAdvice = aspect.children.some(({ name }) => ADVICE_KINDS.includes(name));
  const bean = hasAdvice ? requiredAttribute(aspect, 'ref', context.report) : undefined;
  for (const [position, child] of aspect.children.entries()) {
    if (child.name === 'pointcut') {
      parseNamedPointcut(child, context);
    } else if (child.name === 'declare-parents') {
      const hint = 'give the classes those methods themselves, as with a mixin';
      context.report('<aop:declare-parents> is not supported', child.location, { hint, needsJava: true });
    } else if (!ADVICE_KINDS.includes(child.name)) {
      reportMisplaced(child, 'in <aop:aspect>', ['pointcut', ...ADVICE_KINDS], context.report);
    } else if (bean) {
      parseAdvice(child, context, [
        idrefProperty('aspectName', bean.value, bean.location),
        textProperty('position', position, child.location),
        ...setting(aspect, 'order', 'order'),
      ]);
    }
  }
}

function parseAdvice(element: XmlElement, context: ParserContext, ofAspect: PropertyValue[]): void {
  const method = requiredAttribute(element, 'method', context.report);
  const pointcut = pointcutOf(element, context);
  const outcome = filledAttribute(element, 'returning') ?? filledAttribute(element, 'throwing');
  checkArgumentNames(element, outcome, context);
  if (!method || !pointcut) return;
  context.register(
    infrastructureBean(ASPECT_ADVISOR, element.location, [
      ...ofAspect,
      textProperty('kind', element.name, element.location),
      textProperty('methodName', withoutParameters(method.value), method.location),
      property('pointcut', pointcut),
      ...(outcome ? [property('outcomeName', textFrom(outcome))] : []),
      ...argumentNamesOf(element),
      sourceOf(method),
    ]),
  );
}

/** `log(org.aspectj.lang.JoinPoint)` chooses among overloads, and a JavaScript class has one method of a name. */
function withoutParameters(method: string): string {
  return method.replace(/\([^()]*\)\s*$/, '').trim();
}

function argumentNamesOf(element: XmlElement): PropertyValue[] {
  const attribute = filledAttribute(element, 'arg-names');
  if (!attribute) return [];
  const items = splitNames(attribute.value).map((value) => textFrom({ ...attribute, value }));
  return [property('argumentNames', { kind: 'list', items, location: attribute.location })];
}

/** Names that a pointcut may bind are checked by the advisor, which has the pointcut and the method. */
function checkArgumentNames(
  element: XmlElement,
  outcome: XmlAttribute | undefined,
  { report }: ParserContext,
): void {
  const attribute = filledAttribute(element, 'arg-names');
  if (!attribute) return;
  const names = splitNames(attribute.value);
  const others = names.filter((name) => name !== outcome?.value);
  if (outcome && others.length === names.length) {
    report(`"arg-names" lacks "${outcome.value}", which "${outcome.name}" names`, attribute.location);
  } else if (others.length > 1 && !mayBindArguments(element)) {
    const hint = 'name it in args(...) of the pointcut';
    report(`nothing is bound to "${others[1]}" of "arg-names"`, attribute.location, {
      hint,
      needsJava: true,
    });
  }
}

function mayBindArguments(element: XmlElement): boolean {
  const expression = attributeOf(element, 'pointcut')?.value;
  return expression === undefined || /\bargs\s*\(|[$#]\{/.test(expression) || refersToClass(expression);
}

function pointcutOf(element: XmlElement, context: ParserContext): Value | undefined {
  const expression = attributeOf(element, 'pointcut');
  const hasReference = attributeOf(element, 'pointcut-ref') !== undefined;
  if (hasReference === (expression !== undefined)) {
    const summary = `<aop:${element.name}> needs either "pointcut" or "pointcut-ref"`;
    context.report(hasReference ? `${summary}, and not both` : summary, element.location);
    return undefined;
  }
  if (expression) {
    return { kind: 'bean', definition: pointcutFrom(expression, context), location: expression.location };
  }
  const reference = requiredAttribute(element, 'pointcut-ref', context.report);
  return reference && { kind: 'ref', name: reference.value, location: reference.location };
}

/** An expression with a placeholder or a named pointcut is checked later, when that has been filled in. */
function pointcutFrom(expression: XmlAttribute, { report }: ParserContext): BeanDefinition {
  try {
    if (isLiteral(expression.value) && !refersToClass(expression.value)) parsePointcut(expression.value);
  } catch (error) {
    if (!(error instanceof BeansError)) throw error;
    report(error.summary, expression.location, {
      code: error.code,
      hint: error.hint,
      needsJava: error.needsJava,
    });
  }
  return pointcutBean(expression.value, expression.location);
}

export function pointcutBean(expression: string, location: SourceLocation | undefined): BeanDefinition {
  return infrastructureBean(POINTCUT, location, [
    textProperty('expression', expression, location),
    sourceOf({ location }),
  ]);
}

/** Faults that show only when a bean is advised are reported at this attribute or decorator. */
export function sourceOf({ location }: { location: SourceLocation | undefined }): PropertyValue {
  return property('source', { kind: 'object', value: location, location });
}
