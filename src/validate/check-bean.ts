import type { Argument } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import { isModuleReference } from '../classes/class-registry.js';
import type { Input } from '../classes/input.js';
import { findMember, findMethod } from '../classes/members.js';
import { PlainObject } from '../classes/options-object.js';
import {
  convertForProperty,
  declaredTypeOf,
  findProperty,
  isPath,
  parsePropertyPath,
  readProperty,
  typeForSlot,
  unknownProperty,
} from '../classes/properties.js';
import { namesLifecycle, startCallOf } from '../context/named-lifecycle.js';
import {
  type BeanDefinition,
  type DefinitionField,
  locationOf,
  type PropertyValue,
} from '../definitions/bean-definition.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { classExpressionOf, TEXT_ARGUMENT_HINT } from '../factory/creation/expressions.js';
import { learnProductTypes, select } from '../factory/creation/lookup-by-type.js';
import { checkOverriddenMethod } from '../factory/creation/method-overrides.js';
import type { Steps } from '../factory/creation/task.js';
import { planDestroyMethods } from '../factory/planning/callbacks.js';
import {
  type Callee,
  classOf,
  constructorOf,
  factoryMethodOf,
  inResolutionOrder,
  matchArguments,
  needsBeansByType,
  planConstruction,
  unknownMethod,
} from '../factory/planning/construction.js';
import { factorySignatures, predictClass } from '../factory/planning/predict-class.js';
import {
  checkDependencies,
  injectionsOf,
  propertiesToWire,
  type WiredProperty,
} from '../factory/planning/properties.js';
import { scopeOf } from '../factory/scopes/beans.js';
import { relaxedNameIn } from '../features/binding/fit-to-instance.js';
import { isInert, isOpaque, isOpen, syntaxOfInert } from '../source/typescript/outlines/inert-values.js';
import { sampleInstanceOf } from '../source/typescript/outlines/sample-instance.js';
import { checkBuiltIn } from './check-built-ins.js';
import {
  checkExpression,
  expectBean,
  expectValue,
  findBean,
  noteSelection,
  type Site,
} from './check-values.js';
import { isForeign } from './foreign-namespaces.js';
import { isBuiltIn } from './harmless-beans.js';
import type { Dependency, ValidationState } from './validation-state.js';

export type CheckedProperty = [name: string, input: Input, location?: SourceLocation];

/** Goes through the steps of `createBean` without taking them. Of an abstract definition, only the values are checked. */
export function* checkBean(site: Site): Steps<CheckedProperty[]> {
  const { validation, plan } = site;
  const { definition } = plan;
  const isOfOtherNamespace = isForeign(definition);
  const at = (when: Dependency['when'], through: string): Site => {
    if (isOfOtherNamespace) return { ...site, when: 'later', through };
    // Spelt out, as a spread is several times slower and this runs for every value.
    return plan.outer
      ? site
      : { validation, plan, dependencies: site.dependencies, when, through, isOnDemand: site.isOnDemand };
  };

  for (const name of definition.dependsOn ?? []) {
    expectBean(at('depends-on', 'depends-on'), name, locationOf(definition, 'dependsOn'));
  }
  const making = at('argument', 'factory-bean');
  const classExpression = hasFactoryBean(definition) ? undefined : classExpressionOf(plan);
  if (classExpression) yield* checkExpression(making, classExpression);
  const owner = classExpression ? undefined : checkOwner(making);
  const given: Argument[] = [];
  for (const { value, index, name, type, location } of inResolutionOrder(definition)) {
    const input = yield* expectValue(at('argument', name ?? `argument ${index ?? given.length}`), value);
    given.push({ input, index, name, type, location });
  }
  const isChecked = owner !== undefined && !definition.abstract;
  if (isChecked)
    yield* validation.notingSteps(checkCall(at('argument', 'autowire'), owner, given), definition.location);

  const instance = isChecked ? instanceOf(site) : undefined;
  if (instance) yield* checkAutowiring((name) => at('property', name), instance);
  if (definition.injections) yield* checkInjections((name) => at('property', name));
  const properties: CheckedProperty[] = [];
  for (const property of propertiesFor(site, instance)) {
    const input = yield* expectValue(at('property', property.name), property.value);
    if (instance) checkProperty(site, instance, property, input);
    properties.push([property.name, input, property.location]);
  }
  for (const { beanName, methodName, location, kind } of definition.methodOverrides ?? []) {
    if (beanName && kind !== 'bean')
      findBean({ ...site, when: 'later', through: methodName, isOnDemand: true }, beanName, location);
  }
  if (definition.abstract) return properties;
  validation.java?.rules.checkJavaBean(validation, plan, given, properties);
  if (instance) checkCallbacks(site, instance);
  yield* checkNamedMethods(at('later', 'x:start-method'), instance);
  checkScope(site);
  checkWithFeatures(site);
  if (isBuiltIn(validation.container, definition)) yield* checkBuiltIn(site, properties);
  return properties;
}

function hasFactoryBean({ factoryBeanName, factoryMethodName }: BeanDefinition): boolean {
  return Boolean(factoryBeanName && factoryMethodName);
}

/** The class whose constructor or method makes the bean, if it is known and is to be checked. */
function checkOwner(site: Site): BeanClass | undefined {
  const { validation, plan } = site;
  const { container } = validation;
  const { definition } = plan;
  const { beanClassName } = definition;
  if (hasFactoryBean(definition)) {
    const factory = expectBean(site, definition.factoryBeanName!, locationOf(definition, 'factoryBeanName'));
    return factory.kind === 'expected' ? factory.beanClass : undefined;
  }
  if (definition.abstract || isForeign(definition)) return undefined;
  // The real class is judged, and not what stands in for it on Node.
  if (validation.java && beanClassName && !definition.synthetic) return undefined;
  if (beanClassName && !definition.beanClass) {
    if (validation.isUnsettled(beanClassName, locationOf(definition, 'beanClassName'))) return undefined;
    const isKnown = isBuiltIn(container, definition)
      ? !validation.isForJava || definition.synthetic
      : validation.checksJavaClasses;
    const isTrusted = !isKnown && beanClassName !== 'Object' && !isModuleReference(beanClassName);
    if (isTrusted && !(validation.isForNode && container.classes.builtInMeantBy(beanClassName)))
      return void validation.uncheckedClasses.add(beanClassName);
  }
  return validation.noting(() => classOf(container, definition));
}

/** Throws if the arguments fit no overload of the bean's constructor or factory method. */
function* checkCall(site: Site, owner: BeanClass, given: Argument[]): Steps<void> {
  const callee = calleeOf(site, owner);
  if (!callee) return;
  const { container } = site.validation;
  const overloads = matchArguments(container, site.plan, callee, given);
  if (needsBeansByType(overloads)) yield* learnProductTypes(container);
  const { construction } = planConstruction(container, site.plan, overloads);
  for (const { point, selection } of construction.wired)
    noteSelection({ ...site, through: point.name ?? site.through }, selection, point.location);
}

function* checkAutowiring(siteOf: (property: string) => Site, instance: Instance): Steps<void> {
  const { validation, plan } = siteOf('');
  const { container } = validation;
  const { sample, isComplete } = instance;
  if (!sample) return;
  const wiring: WiredProperty[] = [];
  for (const [name, point] of propertiesToWire(container, plan, sample)) {
    const selection = yield* validation.notingSteps(select(container, plan, point));
    if (!selection) continue;
    const input = noteSelection(siteOf(name), selection, point.location);
    checkProperty(siteOf(name), instance, { name, location: point.location }, input);
    wiring.push({ name, point, selection });
  }
  if (isComplete && !validation.hasUnseenBeans)
    validation.noting(() => checkDependencies(container, plan, sample, wiring));
}

function* checkInjections(siteOf: (member: string) => Site): Steps<void> {
  const { validation, plan } = siteOf('');
  for (const injection of injectionsOf(plan)) {
    for (const { value, type } of injection.arguments) {
      const input = yield* expectValue(siteOf(injection.member), value);
      validation.noting(() => validation.container.converter.convert(input, type), injection.location);
    }
  }
}

function checkWithFeatures({ validation, plan }: Site): void {
  if (validation.isUnsettled(plan.scope, locationOf(plan.definition, 'scope'))) return;
  const { bean } = validation;
  // A context checks these at start-up, also for a bean that it doesn't make then.
  if (!plan.outer && bean !== '') validation.bean = undefined;
  for (const interceptor of validation.container.interceptors)
    validation.noting(() => interceptor.checkPlan?.(plan));
  validation.bean = bean;
}

function checkScope({ validation, plan }: Site): void {
  const { scope, outer, definition } = plan;
  if (scope === 'singleton' || scope === 'prototype' || scope === outer?.scope) return;
  if (validation.customScopes.has(scope) || validation.isUnsettled(scope, locationOf(definition, 'scope')))
    return;
  validation.noting(() => scopeOf(validation.container, plan));
}

/** Nothing where too little is known of the class to look for it. */
function calleeOf({ plan: { definition } }: Site, owner: BeanClass): Callee | undefined {
  const sample = sampleInstanceOf(owner.value);
  const isReadable = sample?.isComplete ?? false;
  const { factoryMethodName, factoryBeanName } = definition;
  if (!factoryMethodName) {
    return isReadable || !sample || owner.members?.constructors
      ? constructorOf(owner, definition)
      : undefined;
  }
  // Text and numbers have Java's methods, which their classes' shapes don't list.
  if (factoryBeanName && [String, Number, Boolean].some((type) => owner.types.has(type))) return undefined;
  const target = factoryBeanName ? sample?.instance : owner.value;
  const signatures = factorySignatures(owner, definition);
  if (target && isSettled(target, factoryMethodName, factoryBeanName ? isReadable : !isOpen(target)))
    return factoryMethodOf(owner, definition, target);
  if (!signatures || signatures[0]?.inferred) return undefined;
  return { description: `${owner.name}.${factoryMethodName}()`, owner, callable: {}, signatures };
}

/** Whether the method is surely the one that we see, or surely missing. A field may come to hold any function. */
function isSettled(target: object, name: string, isComplete: boolean): boolean {
  const method = findMethod(target, name);
  if (!method) return isComplete && !findMember(target, name);
  return !isOpaque(method) && (!isInert(method) || syntaxOfInert(method) !== undefined);
}

/** What stands in for a bean's instance. */
interface Instance {
  readonly beanClass: BeanClass;
  /** An object with the members of one, which no constructor has made. */
  readonly sample: object | undefined;
  /** Whether the real one can have no further members. */
  readonly isComplete: boolean;
}

function instanceOf({ validation, plan: { definition } }: Site): Instance | undefined {
  const beanClass = predictClass(validation.container, definition);
  if (!beanClass || beanClass.value === PlainObject) return undefined;
  const { instance, isComplete = false } = sampleInstanceOf(beanClass.value) ?? {};
  return { beanClass, sample: instance, isComplete: isComplete && !definition.factoryMethodName };
}

/** The definition's properties, with the bound ones named as the instance has them. */
function propertiesFor({ validation, plan }: Site, instance: Instance | undefined): PropertyValue[] {
  const { propertyValues = [] } = plan.definition;
  if (!instance?.sample) return propertyValues;
  return propertyValues.flatMap((property) => {
    if (!property.bound) return property;
    const name = relaxedNameIn(instance.sample!, property.name, validation.container);
    if (name !== undefined) return { ...property, name };
    return property.bound.ifUnknown === 'fail' ? property : [];
  });
}

function checkProperty(
  { validation }: Site,
  instance: Instance,
  property: Omit<PropertyValue, 'value'>,
  input: Input,
): void {
  const { classes } = validation.container;
  const { beanClass, sample, isComplete } = instance;
  const { name, optional, location } = property;
  validation.noting(() => {
    if (isPath(name)) return checkPath(validation, instance, name);
    const slot = sample && findProperty(sample, name, classes);
    if (!slot && isComplete && !optional) throw unknownProperty(sample!, name, classes);
    const type = slot ? typeForSlot(slot, input) : declaredTypeOf(beanClass, name);
    if (type) convertForProperty(beanClass, name, input, type, validation.container);
  }, location);
}

/** What lies past the first step depends on the values. */
function checkPath(
  { container: { classes } }: ValidationState,
  { sample, isComplete }: Instance,
  path: string,
): void {
  const { name } = parsePropertyPath(path)[0]!;
  if (isComplete && !isReadable()) throw unknownProperty(sample!, name, classes);

  function isReadable(): boolean {
    try {
      return readProperty(sample!, name, classes) !== undefined;
    } catch {
      // It has a getter, which needs a real instance.
      return true;
    }
  }
}

function checkCallbacks({ validation, plan }: Site, instance: Instance): void {
  const { container } = validation;
  const { definition } = plan;
  const { initMethodName, enforceInitMethod, methodOverrides = [] } = definition;
  if (!instance.isComplete) return;
  if (initMethodName && enforceInitMethod !== false) {
    checkMethod(validation, instance.beanClass, initMethodName, locationOf(definition, 'initMethodName'));
  }
  const isField = mayHoldFunction(instance.beanClass, definition.destroyMethodName ?? '');
  if (plan.scope !== 'prototype' && !isField)
    validation.noting(() => planDestroyMethods(container, plan, instance.sample));
  for (const override of methodOverrides) {
    validation.noting(() => checkOverriddenMethod(container, instance.beanClass, override, methodOverrides));
  }
}

/** Those of the `x:` attributes. A `FactoryBean` passes them on to its product, and a start method may give what is to be closed. */
function* checkNamedMethods(site: Site, instance: Instance | undefined): Steps<void> {
  const { validation, plan } = site;
  const { definition } = plan;
  if (!namesLifecycle(definition) && !definition.healthMethodName) return;
  const start = ignoringBeansError(() => startCallOf(definition));
  if (start?.args) yield* checkExpression({ ...site, ifMissing: TEXT_ARGUMENT_HINT }, start.args);
  if (!instance?.isComplete || validation.container.hooks.isFactoryBeanClass(instance.beanClass, plan))
    return;
  const names = {
    startMethodName: start?.name,
    stopMethodName:
      start?.name && definition.stopMethodName === 'close' ? undefined : definition.stopMethodName,
    healthMethodName: definition.healthMethodName,
  };
  for (const [field, name] of Object.entries(names))
    if (name)
      checkMethod(validation, instance.beanClass, name, locationOf(definition, field as DefinitionField));
}

/** For a class that is the very class of its instances. */
export function checkMethod(
  validation: ValidationState,
  owner: BeanClass,
  name: string,
  location: SourceLocation | undefined,
): void {
  const sample = sampleInstanceOf(owner.value);
  if (!sample?.isComplete || findMethod(sample.instance, name) || mayHoldFunction(owner, name)) return;
  validation.report(unknownMethod(sample.instance, owner, name, location));
}

/** What a field or a getter gives shows only at run time. */
function mayHoldFunction({ value, members }: BeanClass, name: string): boolean {
  const member = findMember(sampleInstanceOf(value)!.instance, name);
  return member ? member.value === undefined : (members?.properties.has(name) ?? false);
}
