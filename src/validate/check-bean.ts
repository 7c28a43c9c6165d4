import type { Argument } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import { isModuleReference } from '../classes/class-registry.js';
import type { Input } from '../classes/input.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { classExpressionOf } from '../factory/expressions.js';
import { propertyOf } from '../factory/injections.js';
import { checkEagerness, lifetimeOf } from '../factory/lifetimes.js';
import { classOf, inResolutionOrder } from '../factory/callees.js';
import { scopeOf } from '../factory/scoped-beans.js';
import type { Steps } from '../factory/task.js';
import { checkBuiltIn } from './check-built-ins.js';
import { checkCall } from './check-call.js';
import { checkExpression } from './check-expression.js';
import {
  checkAutowiring,
  checkCallbacks,
  checkProperty,
  instanceOf,
  propertiesFor,
} from './check-members.js';
import { expectBean, expectValue, findBean, type Site } from './check-values.js';
import { isForeign } from './foreign-namespaces.js';
import { isBuiltIn } from './rehearsal.js';
import type { Need } from './survey.js';

export type CheckedProperty = [name: string, input: Input, location?: SourceLocation];

/** Goes through the steps of `createBean` without taking them. Of an abstract definition, only the values are checked. */
export function* checkBean(site: Site): Steps<CheckedProperty[]> {
  const { survey, plan } = site;
  const { definition } = plan;
  const isOfOtherNamespace = isForeign(definition);
  const at = (when: Need['when'], through: string): Site => {
    if (isOfOtherNamespace) return { ...site, when: 'later', through };
    // Spelt out, as a spread is several times slower and this runs for every value.
    return plan.outer
      ? site
      : { survey, plan, needs: site.needs, when, through, isOnDemand: site.isOnDemand };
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
    yield* survey.notingSteps(checkCall(at('argument', 'autowire'), owner, given), definition.location);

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
  if (instance) checkCallbacks(site, instance);
  checkScope(site);
  if (definition.eager || definition.expiresAfter !== undefined) checkLifetime(site);
  if (isBuiltIn(survey.container, definition)) yield* checkBuiltIn(site, properties);
  return properties;
}

function hasFactoryBean({ factoryBeanName, factoryMethodName }: BeanDefinition): boolean {
  return Boolean(factoryBeanName && factoryMethodName);
}

/** The class whose constructor or method makes the bean, if it is known and is to be checked. */
function checkOwner(site: Site): BeanClass | undefined {
  const { survey, plan } = site;
  const { container } = survey;
  const { definition } = plan;
  const { beanClassName } = definition;
  if (hasFactoryBean(definition)) {
    const factory = expectBean(site, definition.factoryBeanName!, locationOf(definition, 'factoryBeanName'));
    return factory.kind === 'expected' ? factory.beanClass : undefined;
  }
  if (definition.abstract || isForeign(definition)) return undefined;
  if (beanClassName && !definition.beanClass) {
    if (survey.isUnsettled(beanClassName, locationOf(definition, 'beanClassName'))) return undefined;
    const isKnown = isBuiltIn(container, definition)
      ? !survey.isForJava || definition.synthetic
      : survey.checksJavaClasses;
    if (!isKnown && beanClassName !== 'Object' && !isModuleReference(beanClassName))
      return void survey.uncheckedClasses.add(beanClassName);
  }
  return survey.noting(() => classOf(container, definition));
}

function* checkInjections(siteOf: (member: string) => Site): Steps<void> {
  const { survey, plan } = siteOf('');
  const { injections = [], propertyValues = [] } = plan.definition;
  for (const injection of injections) {
    if (propertyValues.some(({ name }) => name === propertyOf(injection))) continue;
    for (const { value, type } of injection.arguments) {
      const input = yield* expectValue(siteOf(injection.member), value);
      survey.noting(() => survey.container.converter.convert(input, type), injection.location);
    }
  }
}

function checkLifetime({ survey, plan }: Site): void {
  const { definition, scope } = plan;
  if (survey.isUnsettled(scope, locationOf(definition, 'scope'))) return;
  const { bean } = survey;
  // A context checks these at start-up, also for a bean that it doesn't make then.
  if (!plan.outer && bean !== '') survey.bean = undefined;
  survey.noting(() => checkEagerness(plan));
  const duration = survey.container.environment.resolvePlaceholders(definition.expiresAfter ?? '');
  if (!survey.isUnsettled(duration, locationOf(definition, 'expiresAfter')))
    survey.noting(() => lifetimeOf(survey.container, plan));
  survey.bean = bean;
}

function checkScope({ survey, plan }: Site): void {
  const { scope, outer, definition } = plan;
  if (scope === 'singleton' || scope === 'prototype' || scope === outer?.scope) return;
  if (survey.customScopes.has(scope) || survey.isUnsettled(scope, locationOf(definition, 'scope'))) return;
  survey.noting(() => scopeOf(survey.container, plan));
}
