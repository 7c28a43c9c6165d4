// The methods that the XML puts in transactions, by tx:advice, a proxy factory or an interceptor.
import type { TextValue, Value } from '../../../definitions/value.js';
import { ignoringBeansError } from '../../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../../diagnostics/source-location.js';
import { bestMatchFor } from '../../../features/aop/name-patterns.js';
import { parsePointcut, type PointcutExpression } from '../../../features/aop/pointcut-parser.js';
import { matchesSimplePattern } from '../../../resources/wildcards.js';
import { matchesType } from '../../../source/java/components.js';
import type { JavaClass, JavaMethod } from '../../../source/java/model.js';
import { hierarchyOf } from '../../java/hierarchy.js';
import { lineageOf, type Stub } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import { stubsOf } from '../ts-type.js';
import { type Bean, partsAt, propertyOf, textOf } from './beans.js';
import { typeOfReference, typeOfValue } from './value-types.js';

/** The properties that lead from an advisor or a proxy towards its transaction attributes. */
const LINKS = ['advice', 'transactionInterceptor', 'transactionAttributeSource', 'methods'];

export interface CoveredMethod {
  readonly source: JavaClass;
  readonly method: JavaMethod;
  readonly attribute: Attribute;
}

interface Attribute {
  /** The pattern of the methods' names. */
  readonly method: string;
  /** The parts of exceptions' names that its rollback rules have. */
  readonly rules: readonly string[];
  readonly location: SourceLocation;
}

/** Those that declare exceptions. One that a pointcut may or may not choose is among them. */
export function coveredMethods(model: StubModel, beans: readonly Stub[]): CoveredMethod[] {
  const covered: CoveredMethod[] = [];
  function cover(stub: Stub, attributes: readonly Attribute[], pointcut?: PointcutExpression): void {
    for (const source of lineageOf(stub).flatMap((each) => each.source ?? [])) {
      for (const method of source.methods) {
        if (method.visibility !== 'public' || method.isStatic || !method.throws?.length) continue;
        const attribute = bestMatchFor(attributes, method.name);
        if (attribute && (!pointcut || chooses(model, pointcut, stub, method) !== false))
          covered.push({ source, method, attribute });
      }
    }
  }
  for (const bean of model.beans.all) {
    const className = bean.definition.beanClassName ?? '';
    if (className.endsWith('Advisor')) {
      const attributes = attributesOf(model, bean);
      if (attributes.length === 0) continue;
      const [holder = bean] = beansAt(model, bean, 'pointcut');
      const expression = textOf(holder, 'expression');
      const pointcut = expression ? ignoringBeansError(() => parsePointcut(expression)) : undefined;
      for (const stub of beans) cover(stub, attributes, pointcut);
    } else if (/(ProxyFactoryBean|BeanNameAutoProxyCreator)$/.test(className)) {
      const attributes = attributesOf(model, bean);
      if (attributes.length > 0) for (const stub of targetsOf(model, bean, beans)) cover(stub, attributes);
    }
  }
  return covered;
}

function beansAt(model: StubModel, bean: Bean, property: string): Bean[] {
  return partsAt(bean, property).flatMap((part) => model.beans.givenBy(bean, part));
}

/** The names that a property lists, in a collection or with commas. */
function namesAt(bean: Bean, property: string): string[] {
  return partsAt(bean, property).flatMap((part) => {
    if (part.kind === 'idref') return [part.name];
    return part.kind === 'text' ? (part.text.match(/[^\s,]+/g) ?? []) : [];
  });
}

function targetsOf(model: StubModel, proxy: Bean, beans: readonly Stub[]): Stub[] {
  const target = propertyOf(proxy, 'target');
  if (target) return stubsOf(typeOfValue(model, proxy, target));
  // The last of a proxy factory's interceptors may be its target.
  const names = [...namesAt(proxy, 'targetName'), ...namesAt(proxy, 'interceptorNames').slice(-1)];
  const patterns = namesAt(proxy, 'beanNames');
  if (patterns.length === 0) return stubsOf(typeOfReference(model, proxy, names[0] ?? ''));
  return beans.filter(({ uses }) =>
    uses.some(
      ({ beanName }) => beanName && patterns.some((pattern) => matchesSimplePattern(pattern, beanName)),
    ),
  );
}

/** Those of a proxy or an advisor, and of the interceptors and attribute sources that it leads to. */
function attributesOf(model: StubModel, start: Bean): Attribute[] {
  const holders = new Set([start]);
  for (const bean of holders) {
    const names = ['adviceBeanName', 'interceptorNames'].flatMap((property) => namesAt(bean, property));
    const linked = [
      ...names.flatMap((name) => model.beans.named(name, bean.validation)),
      ...LINKS.flatMap((property) => beansAt(model, bean, property)),
    ];
    for (const each of linked) holders.add(each);
  }
  return [...holders].flatMap((bean) => {
    const { beanClassName = '', location } = bean.definition;
    if (location && beanClassName.endsWith('.TransactionAttribute')) {
      const rules = [...namesAt(bean, 'rollbackFor'), ...namesAt(bean, 'noRollbackFor')];
      return [{ method: textOf(bean, 'method') ?? '*', rules, location }];
    }
    const property = beanClassName.endsWith('TransactionAttributeSource')
      ? 'properties'
      : 'transactionAttributes';
    return attributesInText(propertyOf(bean, property));
  });
}

/** From `<props>`, or from a text with a line for each pattern. */
function attributesInText(value: Value | undefined): Attribute[] {
  const attribute = (method: string, { text, location }: TextValue): Attribute[] => {
    const rules = text.match(/(?<=(?:^|,)\s*[+-])[^\s,]+/g) ?? [];
    return location ? [{ method, rules, location }] : [];
  };
  if (value?.kind === 'text')
    return [...value.text.matchAll(/^\s*([^\s=#]+)\s*=(.*)/gm)].flatMap(([, method, text]) =>
      attribute(method!, { ...value, text: text! }),
    );
  return (value && 'entries' in value ? value.entries : []).flatMap((entry) =>
    entry.key.kind === 'text' && entry.value.kind === 'text' ? attribute(entry.key.text, entry.value) : [],
  );
}

/** Nothing where the names of the class and the method don't decide it. */
function chooses(
  model: StubModel,
  pointcut: PointcutExpression,
  stub: Stub,
  method: JavaMethod,
): boolean | undefined {
  const { java } = model;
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
    return stub.uses.some(({ beanName = '' }) => matchesSimplePattern(pointcut.name, beanName));
  if (pointcut.kind === 'execution' && !matchesSimplePattern(pointcut.name, method.name)) return false;
  const pattern = pointcut.kind === 'execution' ? pointcut.declaredBy : 'type' in pointcut && pointcut.type;
  if (!pattern || !stub.source) return undefined;
  return hierarchyOf(stub.source, java).some((each) => matchesType(pattern, each, java)) ? undefined : false;
}
