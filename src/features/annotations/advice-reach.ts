// Tells from the definitions whether an interceptor such as `<tx:advice>` gets to a method. What they leave open counts as yes.
import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { propertyValueOf, valuesOf, walkValues } from '../../definitions/walk.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import { isLiteral } from '../../factory/creation/expressions.js';
import { matchesSimplePattern } from '../../resources/wildcards.js';
import { type MethodSite, methodSitesOf } from '../aop/method-sites.js';
import { classPatternsIn, matchDesignator, matchPointcut } from '../aop/pointcut-matcher.js';
import { parsePointcut } from '../aop/pointcut-parser.js';
import { isFullName } from '../aop/pointcuts.js';
import { DEPENDS_ON_CALL } from '../aop/verdicts.js';
import { type Bean, isValueOf } from './defined-beans.js';

interface Target {
  readonly bean: Bean;
  readonly beanClass: BeanClass;
  /** Nothing for any of its methods. */
  readonly method: string | undefined;
}

/** `builtIns` has the advisors and the proxy creators that may apply the interceptor. */
export async function mayReach(
  interceptor: Bean,
  target: Target,
  builtIns: readonly Bean[],
): Promise<boolean> {
  const { bean } = target;
  const coveredSites = () =>
    sitesOf(target)?.filter(({ name }) => coversMethod(interceptor.definition, name));
  if (coveredSites()?.length === 0) return false;
  for (const { definition: user } of builtIns.filter(({ definition }) => mentions(definition, interceptor))) {
    if (user.beanClassName!.endsWith('.BeanNameAutoProxyCreator')) {
      if (bean.name === undefined || isNamedBy(propertyValueOf(user, 'beanNames'), bean)) return true;
    } else if (user.beanClassName!.endsWith('.ProxyFactoryBean')) {
      if (hasOpenTarget(user, builtIns) || mentions(user, bean)) return true;
    } else {
      const pointcut = builtIns.find((each) => valuesOf(user).some((value) => isPointcutIn(value, each)));
      const expression = propertyValueOf(pointcut?.definition ?? user, 'expression');
      if (expression?.kind !== 'text' || (await maySelect(expression, coveredSites, bean))) return true;
    }
  }
  return false;
}

/** Nothing if the class doesn't show them: a factory method may give a subclass, and a method may be a field. */
function sitesOf({ bean, beanClass, method }: Target): MethodSite[] | undefined {
  const prototype = prototypeOf(beanClass);
  if (!prototype || bean.definition.factoryMethodName) return undefined;
  const all = methodSitesOf(Object.create(prototype) as object, namesOf(bean), bean.container.classes);
  const sites = all.filter(({ name }) => method === undefined || name === method);
  return sites.length > 0 ? sites : undefined;
}

/** Goes by each `<tx:method>`, cache operation or key of `transactionAttributes`. Without any, the decorators count. */
function coversMethod(interceptor: BeanDefinition, method: string): boolean {
  const attributes = propertyValueOf(interceptor, 'transactionAttributes');
  const patterns = attributes && 'entries' in attributes ? attributes.entries.map(({ key }) => key) : [];
  walkValues(interceptor, (value) => {
    const pattern =
      value.kind === 'bean' && value.definition.synthetic && propertyValueOf(value.definition, 'method');
    if (pattern) patterns.push(pattern);
  });
  return patterns.length === 0 || patterns.some((pattern) => mayMatch(pattern, [method]));
}

/** Whether only the running context knows what a proxy stands for, as when its target is another proxy. */
function hasOpenTarget(proxy: BeanDefinition, builtIns: readonly Bean[]): boolean {
  const target = propertyValueOf(proxy, 'target');
  if (!target) return propertyValueOf(proxy, 'targetSource') !== undefined;
  return target.kind === 'text' ? !isLiteral(target.text) : builtIns.some((each) => isValueOf(each, target));
}

function isPointcutIn(value: Value, bean: Bean): boolean {
  return bean.definition.beanClassName!.endsWith('.AspectJExpressionPointcut') && isValueOf(bean, value);
}

async function maySelect(
  { text, location }: Value & { kind: 'text' },
  getSites: () => readonly MethodSite[] | undefined,
  { container, name }: Bean,
): Promise<boolean> {
  // A faulty pointcut is reported when its bean is made.
  const pointcut = ignoringBeansError(() => parsePointcut(text));
  if (!pointcut || !isLiteral(text)) return true;
  // Loading a class tells its subclasses its name, so the sites are made afterwards.
  for (const className of classPatternsIn(pointcut).filter(isFullName))
    if (!container.classes.isInterface(className, location))
      await container.classes.load(className, location);
  const maySelectAt = (site: MethodSite): boolean =>
    matchPointcut(pointcut, site, (designator) => {
      const isOpen = designator.kind === 'args' || (designator.kind === 'bean' && name === undefined);
      return isOpen ? DEPENDS_ON_CALL : matchDesignator(designator, site);
    }) !== false;
  return getSites()?.some(maySelectAt) ?? true;
}

/** By a reference, as an inner bean, or by its name in `interceptorNames` or `targetName`. */
function mentions(user: BeanDefinition, bean: Bean): boolean {
  const names = ['interceptorNames', 'adviceBeanName', 'targetName'].map((property) =>
    propertyValueOf(user, property),
  );
  return (
    valuesOf(user)
      .flatMap(itemsOf)
      .some((value) => isValueOf(bean, value)) || names.some((value) => isNamedBy(value, bean))
  );
}

function isNamedBy(patterns: Value | undefined, bean: Bean): boolean {
  return patterns !== undefined && itemsOf(patterns).some((pattern) => mayMatch(pattern, namesOf(bean)));
}

function mayMatch(value: Value, names: readonly string[]): boolean {
  const text = value.kind === 'text' ? value.text : value.kind === 'idref' ? value.name : '';
  const patterns = text.split(',').map((each) => each.trim());
  return (
    !isLiteral(text) || patterns.some((pattern) => names.some((name) => matchesSimplePattern(pattern, name)))
  );
}

function itemsOf(value: Value): Value[] {
  return 'items' in value ? value.items : [value];
}

function namesOf({ container, name }: Bean): string[] {
  return name === undefined ? [] : [name, ...container.definitions.aliases.of(name)];
}
