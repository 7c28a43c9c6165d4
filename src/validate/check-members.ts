import type { BeanClass } from '../classes/bean-class.js';
import type { Input } from '../classes/input.js';
import { findMember, findMethod } from '../classes/members.js';
import { Mismatch } from '../classes/mismatch.js';
import { PlainObject } from '../classes/options-object.js';
import { declaredTypeOf, findProperty, readProperty, unknownProperty } from '../classes/properties.js';
import { isPath, parsePropertyPath } from '../classes/property-path.js';
import { typeForSlot } from '../classes/property-writer.js';
import { locationOf, type PropertyValue } from '../definitions/bean-definition.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import {
  autowireModeOf,
  checkDependencies,
  propertyDependency,
  selectProperty,
  wirableProperties,
} from '../factory/autowire.js';
import { relaxedNameIn } from '../factory/binding/fit-to-instance.js';
import { destroyMethodsOf } from '../factory/destroy-methods.js';
import { unknownMethod } from '../factory/callees.js';
import { checkOverriddenMethod } from '../factory/method-overrides.js';
import { predictClass } from '../factory/predict-class.js';
import type { Steps } from '../factory/task.js';
import { specimenOf } from '../modules/outlines/specimen.js';
import { noteSelection, type Site } from './check-values.js';
import type { Survey } from './survey.js';

/** What stands in for a bean's instance. */
export interface Instance {
  readonly beanClass: BeanClass;
  /** An object with the members of one, which no constructor has made. */
  readonly specimen: object | undefined;
  /** Whether the real one can have no further members. */
  readonly isComplete: boolean;
}

export function instanceOf({ survey, plan: { definition } }: Site): Instance | undefined {
  const beanClass = predictClass(survey.container, definition);
  if (!beanClass || beanClass.value === PlainObject) return undefined;
  const { instance, isComplete = false } = specimenOf(beanClass.value) ?? {};
  return { beanClass, specimen: instance, isComplete: isComplete && !definition.factoryMethodName };
}

/** The definition's properties, with the bound ones named as the instance has them. */
export function propertiesFor({ survey, plan }: Site, instance: Instance | undefined): PropertyValue[] {
  const { propertyValues = [] } = plan.definition;
  if (!instance?.specimen) return propertyValues;
  return propertyValues.flatMap((property) => {
    if (!property.bound) return property;
    const name = relaxedNameIn(instance.specimen!, property.name, survey.container);
    if (name !== undefined) return { ...property, name };
    return property.bound.ifUnknown === 'fail' ? property : [];
  });
}

export function checkProperty(
  { survey }: Site,
  instance: Instance,
  property: Omit<PropertyValue, 'value'>,
  input: Input,
): void {
  const { classes, converter } = survey.container;
  const { beanClass, specimen, isComplete } = instance;
  const { name, optional, location } = property;
  survey.noting(() => {
    if (isPath(name)) return checkPath(survey, instance, name);
    const slot = specimen && findProperty(specimen, name, classes);
    if (!slot && isComplete && !optional) throw unknownProperty(specimen!, name, classes);
    const type = slot ? typeForSlot(slot, input) : declaredTypeOf(beanClass, name);
    const value = type && converter.tryConvert(input, type);
    if (value instanceof Mismatch) throw value.for(`property "${name}" of ${beanClass.name}`).toError();
  }, location);
}

/** What lies past the first step depends on the values. */
function checkPath(
  { container: { classes } }: Survey,
  { specimen, isComplete }: Instance,
  path: string,
): void {
  const { name } = parsePropertyPath(path)[0]!;
  if (isComplete && !isReadable()) throw unknownProperty(specimen!, name, classes);

  function isReadable(): boolean {
    try {
      return readProperty(specimen!, name, classes) !== undefined;
    } catch {
      // It has a getter, which needs a real instance.
      return true;
    }
  }
}

export function* checkAutowiring(siteOf: (property: string) => Site, instance: Instance): Steps<void> {
  const { survey, plan } = siteOf('');
  const { container } = survey;
  const { beanClass, specimen, isComplete } = instance;
  if (!specimen) return;
  const mode = autowireModeOf(container, plan.definition);
  const wired = new Map<string, Input>();
  if (mode === 'byName' || mode === 'byType') {
    for (const name of wirableProperties(container, plan, specimen)) {
      const dependency = propertyDependency(plan, beanClass, name);
      const selection = yield* survey.notingSteps(selectProperty(container, plan, dependency, name, mode));
      if (!selection) continue;
      const input = noteSelection(siteOf(name), selection, dependency.location);
      checkProperty(siteOf(name), instance, { name, location: dependency.location }, input);
      wired.set(name, input);
    }
  }
  const isChecked = isComplete && (plan.definition.dependencyCheck ?? 'none') !== 'none';
  if (isChecked && !survey.hasUnseenBeans)
    survey.noting(() => checkDependencies(container, plan, specimen, wired));
}

export function checkCallbacks({ survey, plan }: Site, instance: Instance): void {
  const { container } = survey;
  const { definition } = plan;
  const { initMethodName, enforceInitMethod, methodOverrides = [] } = definition;
  if (!instance.isComplete) return;
  if (initMethodName && enforceInitMethod !== false) {
    checkMethod(survey, instance.beanClass, initMethodName, locationOf(definition, 'initMethodName'));
  }
  const isField = mayHoldFunction(instance.beanClass, definition.destroyMethodName ?? '');
  if (plan.scope !== 'prototype' && !isField)
    survey.noting(() => destroyMethodsOf(container, plan, instance.specimen));
  for (const override of methodOverrides) {
    survey.noting(() => checkOverriddenMethod(container, instance.beanClass, override, methodOverrides));
  }
}

/** For a class that is the very class of its instances. */
export function checkMethod(
  survey: Survey,
  owner: BeanClass,
  name: string,
  location: SourceLocation | undefined,
): void {
  const specimen = specimenOf(owner.value);
  if (!specimen?.isComplete || findMethod(specimen.instance, name) || mayHoldFunction(owner, name)) return;
  survey.report(unknownMethod(specimen.instance, owner, name, location));
}

/** What a field or a getter gives shows only at run time. */
function mayHoldFunction({ value, members }: BeanClass, name: string): boolean {
  const member = findMember(specimenOf(value)!.instance, name);
  return member ? member.value === undefined : (members?.properties.has(name) ?? false);
}
