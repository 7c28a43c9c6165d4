// What components and @Bean methods have in common, and the definitions of the latter.
import type { BeanDefinition, MethodOverride } from '../../definitions/bean-definition.js';
import { SCOPED_TARGET } from '../../definitions/scoped-target.js';
import type { Container } from '../../factory/container.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import type { NamedBean } from '../../reader/namespace-handler.js';
import { scopedProxyFor } from '../aop/scoped-proxy-parser.js';
import { type AnnotatedClass, type AnnotatedMember, find } from './annotated-class.js';
import { type Annotation, isStereotype } from './annotation.js';
import { misuse, optionsOf, textsOf, valuesOf } from './arguments.js';
import { argumentsOf, isLazy, withoutParameters } from './injection-points.js';

export type ProxyMode = 'no' | 'interfaces' | 'targetClass';

interface BeanOptions {
  name: string | string[];
  initMethod: string;
  destroyMethod: string;
  autowireCandidate: boolean;
}

export function orderOf(annotations: readonly Annotation[]): number | undefined {
  const order = find(annotations, 'Order');
  return order && ((valuesOf(order)[0] as number | undefined) ?? LOWEST_PRECEDENCE);
}

export function qualifiersOf(annotations: readonly Annotation[]): { value: string }[] {
  const qualifiers = withoutParameters(annotations).filter(({ name }) => name === 'Qualifier');
  return qualifiers.flatMap(textsOf).map((value) => ({ value }));
}

/** Sets what `@Scope`, `@Lazy`, `@Primary` and `@DependsOn` say. */
export function applySettings(definition: BeanDefinition, all: readonly Annotation[]): void {
  const annotations = withoutParameters(all);
  const scope = find(annotations, 'Scope');
  const dependsOn = annotations.filter(({ name }) => name === 'DependsOn');
  if (scope) definition.scope = textsOf(scope)[0];
  if (find(annotations, 'Lazy')) definition.lazyInit = isLazy(annotations);
  if (find(annotations, 'Primary')) definition.primary = true;
  if (dependsOn.length > 0) definition.dependsOn = dependsOn.flatMap(textsOf);
  definition.locations = {
    ...definition.locations,
    scope: scope?.location,
    dependsOn: dependsOn[0]?.location,
  };
}

/** Registers a bean, behind a scoped proxy if it is to have one. */
export function register(
  { definitions }: Container,
  { name, aliases, definition }: NamedBean & { name: string },
  annotations: readonly Annotation[],
  defaultMode: ProxyMode = 'no',
): void {
  const scope = find(annotations, 'Scope');
  const mode = optionsOf<{ proxyMode: string }>(scope).proxyMode ?? (scope ? defaultMode : 'no');
  if (!['no', 'interfaces', 'targetClass'].includes(mode))
    throw misuse(scope!, `has no proxyMode "${mode}"`, 'there are no, interfaces and targetClass');
  const registerTarget = (target: BeanDefinition): string => {
    definitions.register(SCOPED_TARGET + name, target);
    return SCOPED_TARGET + name;
  };
  const exposed = mode === 'no' ? definition : scopedProxyFor(definition, registerTarget, scope?.location);
  definitions.register(name, exposed);
  for (const alias of aliases) definitions.registerAlias(name, alias, definition.location);
}

/** As on Spring, a class's own come before those that it inherits. */
export function beanMethodsOf({ members }: AnnotatedClass): AnnotatedMember[] {
  return members.filter(({ annotations }) => find(annotations, 'Bean')).sort((a, b) => b.level - a.level);
}

function namesOf(method: AnnotatedMember): [string, ...string[]] {
  const bean = find(method.annotations, 'Bean');
  const [name = method.name, ...aliases] = [textsOf(bean), optionsOf<BeanOptions>(bean).name ?? []].flat();
  return [name, ...aliases];
}

export function beanOfMethod(
  container: Container,
  owner: { name: string; definition: BeanDefinition; annotated: AnnotatedClass },
  method: AnnotatedMember,
): NamedBean & { name: string } {
  const { annotations } = method;
  const bean = find(annotations, 'Bean')!;
  const { initMethod, destroyMethod = '(inferred)', autowireCandidate } = optionsOf<BeanOptions>(bean);
  const { beanClass, beanClassName, locations, location } = owner.definition;
  const factory = method.isStatic
    ? { beanClass, beanClassName, locations: { beanClassName: locations?.beanClassName ?? location } }
    : { factoryBeanName: owner.name };
  const definition: BeanDefinition = {
    ...factory,
    factoryMethodName: method.name,
    autowireMode: 'constructor',
    constructorArgumentValues: argumentsOf(owner.annotated, method, container.classes),
    lazyInit: isLazy(withoutParameters(owner.annotated.own)),
    initMethodName: initMethod,
    destroyMethodName: destroyMethod,
    autowireCandidate,
    qualifiers: qualifiersOf(annotations),
    order: orderOf(annotations),
    location: bean.location,
  };
  applySettings(definition, annotations);
  const [name, ...aliases] = namesOf(method);
  return { name, aliases, definition };
}

/** So that a call from one `@Bean` method of a `@Configuration` to another gives the container's bean. */
export function beanMethodOverrides(annotated: AnnotatedClass): MethodOverride[] {
  const configuration = find(annotated.own, 'Configuration');
  if (!configuration || optionsOf<{ proxyBeanMethods: boolean }>(configuration).proxyBeanMethods === false)
    return [];
  return beanMethodsOf(annotated)
    .filter(({ isStatic }) => !isStatic)
    .map((method) => {
      const { location } = find(method.annotations, 'Bean')!;
      return { kind: 'bean', methodName: method.name, beanName: namesOf(method)[0], location };
    });
}

/** The names that a component's decorators give it. */
export function statedNamesOf(annotations: readonly Annotation[]): string[] {
  return annotations
    .filter(isStereotype)
    .flatMap((each) => textsOf(each)[0] || optionsOf<{ name: string }>(each).name || []);
}
