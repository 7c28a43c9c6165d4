// The methods that the XML puts in transactions, by tx:advice or by a proxy factory.
import type { Value } from '../../../definitions/value.js';
import { ignoringBeansError } from '../../../diagnostics/beans-error.js';
import { matchesName } from '../../../features/aop/name-patterns.js';
import { parsePointcut, type PointcutExpression } from '../../../features/aop/pointcut-parser.js';
import { matchesType, supertypeNamesOf } from '../../../source/java/components.js';
import type { JavaClass, JavaMethod } from '../../../source/java/model.js';
import { lineageOf, type Stub } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import { stubsOf } from '../ts-type.js';
import { type Bean, partsOf, propertyOf, textOf } from './beans.js';
import { typeOfValue } from './value-types.js';

export interface CoveredMethod {
  readonly source: JavaClass;
  readonly method: JavaMethod;
  /** The parts of exceptions' names that its rollback rules have. */
  readonly rules: readonly string[];
}

interface Attribute {
  /** Of the methods' names. */
  readonly pattern: string;
  readonly rules: readonly string[];
}

/** Those that declare exceptions. One that a pointcut may or may not choose is among them. */
export function coveredMethods(model: StubModel, beans: readonly Stub[]): CoveredMethod[] {
  const covered: CoveredMethod[] = [];
  function cover(stub: Stub, attributes: readonly Attribute[], pointcut?: PointcutExpression): void {
    for (const source of lineageOf(stub).flatMap((each) => each.source ?? [])) {
      for (const method of source.methods) {
        if (method.visibility !== 'public' || method.isStatic || !method.throws?.length) continue;
        const matching = attributes.filter(({ pattern }) => matchesName(pattern, method.name));
        const attribute =
          matching.find(({ pattern }) => pattern === method.name) ??
          matching.toSorted((a, b) => b.pattern.length - a.pattern.length)[0];
        if (attribute && (!pointcut || chooses(model, pointcut, stub, method) !== false))
          covered.push({ source, method, rules: attribute.rules });
      }
    }
  }
  for (const bean of model.beans.all) {
    const { beanClassName = '' } = bean.definition;
    const target = propertyOf(bean, 'target');
    if (target && beanClassName.endsWith('.TransactionProxyFactoryBean'))
      for (const stub of stubsOf(typeOfValue(model, bean, target))) cover(stub, attributesOf(model, bean));
    if (!beanClassName.endsWith('.DefaultBeanFactoryPointcutAdvisor')) continue;
    const advice = model.beans.named(textOf(bean, 'adviceBeanName') ?? '', bean.validation);
    const attributes = advice.flatMap((each) => attributesOf(model, each));
    const [written] = beansAt(model, bean, propertyOf(bean, 'pointcut'));
    const pointcut = written && ignoringBeansError(() => parsePointcut(textOf(written, 'expression') ?? ''));
    if (pointcut && attributes.length > 0) for (const stub of beans) cover(stub, attributes, pointcut);
  }
  return covered;
}

function beansAt(model: StubModel, bean: Bean, value: Value | undefined): Bean[] {
  return (value ? partsOf(value) : []).flatMap((part) => {
    if (part.kind === 'bean') return [model.beans.inner(bean, part)];
    return part.kind === 'ref' ? model.beans.named(part.name, bean.validation) : [];
  });
}

function attributesOf(model: StubModel, bean: Bean): Attribute[] {
  const sources = beansAt(model, bean, propertyOf(bean, 'transactionAttributeSource'));
  const ofElements = sources
    .flatMap((source) => beansAt(model, source, propertyOf(source, 'methods')))
    .map((each) => ({
      pattern: textOf(each, 'method') ?? '*',
      rules: ['rollbackFor', 'noRollbackFor'].flatMap((name) => textOf(each, name)?.match(/[^\s,]+/g) ?? []),
    }));
  const texts = [
    propertyOf(bean, 'transactionAttributes'),
    ...sources.map((each) => propertyOf(each, 'properties')),
  ];
  const ofTexts = texts
    .flatMap((value) => (value && 'entries' in value ? value.entries : []))
    .flatMap(({ key, value }) =>
      key.kind === 'text' && value.kind === 'text'
        ? [{ pattern: key.text, rules: value.text.match(/(?<=(?:^|,)\s*[+-])[^\s,]+/g) ?? [] }]
        : [],
    );
  return [...ofElements, ...ofTexts];
}

/** Nothing where the names of the class and the method don't decide it. */
function chooses(
  model: StubModel,
  pointcut: PointcutExpression,
  stub: Stub,
  method: JavaMethod,
): boolean | undefined {
  const java = model.java!;
  if ('operands' in pointcut) {
    const answers = pointcut.operands.map((each) => chooses(model, each, stub, method));
    const decisive = pointcut.kind === 'or';
    if (answers.includes(decisive)) return decisive;
    return answers.includes(undefined) ? undefined : !decisive;
  }
  if ('operand' in pointcut) {
    const answer = chooses(model, pointcut.operand, stub, method);
    return answer === undefined ? undefined : !answer;
  }
  if (pointcut.kind === 'bean')
    return stub.uses.some(({ beanName = '' }) => matchesName(pointcut.name, beanName));
  if (pointcut.kind === 'execution' && !matchesName(pointcut.name, method.name)) return false;
  const pattern = pointcut.kind === 'execution' ? pointcut.declaredBy : 'type' in pointcut && pointcut.type;
  if (!pattern || !stub.source) return undefined;
  const classes = [...supertypeNamesOf(stub.source, java)].flatMap((name) => java.find(name) ?? []);
  return classes.some((each) => matchesType(pattern, each, java)) ? undefined : false;
}
