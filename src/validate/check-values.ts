import type { BeanClass } from '../classes/bean-class.js';
import type { Input } from '../classes/input.js';
import { PlainObject } from '../classes/options-object.js';
import type { Type } from '../classes/type.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { namesFactory } from '../definitions/definition-registry.js';
import type { AutowiredValue, ReferenceValue, TextValue, Value } from '../definitions/value.js';
import { BeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { Reference } from '../expression/references.js';
import type { Container } from '../factory/container.js';
import {
  BEAN_FACTORY,
  ENVIRONMENT_BEANS,
  evaluate,
  type Expression,
  isExpression,
  locate,
  referencesIn,
} from '../factory/creation/expressions.js';
import {
  selectAutowired,
  typeWantedOf,
  withEmbeddedResolved,
  withType,
} from '../factory/creation/resolve-value.js';
import type { Steps } from '../factory/creation/task.js';
import type { Selection } from '../factory/planning/autowiring.js';
import type { Plan } from '../factory/planning/plan.js';
import { predict, predictClass } from '../factory/planning/predict-class.js';
import { abstractBean, notAFactory } from '../factory/scopes/beans.js';
import { sampleInstanceOf } from '../source/typescript/outlines/sample-instance.js';
import { checkBean, type CheckedProperty } from './check-bean.js';
import { isForeign } from './foreign-namespaces.js';
import { isBuiltIn, tryWithHarmlessBeans } from './harmless-beans.js';
import type { Dependency, ValidationState } from './validation-state.js';

/** Where a value stands. An inner bean's needs are those of the slot that holds it. */
export interface Site {
  readonly validation: ValidationState;
  readonly plan: Plan;
  readonly dependencies: Dependency[];
  readonly when: Dependency['when'];
  readonly through: string;
  /** A name here is looked up only when a method is called. */
  readonly isOnDemand?: boolean | undefined;
  /** The hint for a name here that no bean has. */
  readonly ifMissing?: string | undefined;
}

function unknownValue(location: SourceLocation | undefined): Input {
  return { kind: 'expected', beanClass: undefined, location };
}

/** The counterpart of `resolveValue`: checks the beans in a value, and says what they would be. */
export function* expectValue(site: Site, value: Value): Steps<Input> {
  const { validation } = site;
  const { location } = value;
  switch (value.kind) {
    case 'text': {
      const resolved = value.isEmbedded
        ? withEmbeddedResolved(validation.container, site.plan, value)
        : value;
      if (isExpression(resolved.text)) return yield* expectExpression(site, value, resolved.text);
      if (validation.isUnsettled(resolved.text, location)) return unknownValue(location);
      return expectTyped(validation, resolved, value);
    }
    case 'null':
      return { kind: 'object', value: null, location };
    case 'object':
      return value.value === undefined ? unknownValue(location) : value;
    case 'idref':
      if (isExpression(value.name)) yield* checkExpression(site, { text: value.name, location });
      else if (findBean({ ...site, when: 'later', ifMissing: value.ifMissing }, value.name, location))
        return { kind: 'text', text: value.name, location };
      return unknownValue(location);
    case 'ref':
      if (isExpression(value.name)) return yield* expectComputedReference(site, value);
      return expectBean({ ...site, ifMissing: value.ifMissing }, value.name, location, value.toParent);
    case 'autowired':
      return yield* expectAutowired(site, value);
    case 'bean': {
      const inner = validation.noting(
        () => validation.container.plans.ofInnerBean(site.plan, value),
        location,
      );
      const plan = inner ?? { ...site.plan, outer: site.plan, definition: withoutParent(value.definition) };
      const properties = (yield checkBean({ ...site, plan })) as CheckedProperty[];
      if (validation.java)
        return validation.java.rules.expectInnerJavaBean(validation, inner?.definition, location);
      return expectInnerBean(validation.container, plan, properties, location);
    }
    case 'map':
    case 'props': {
      const entries: [Input, Input][] = [];
      for (const entry of value.entries) {
        entries.push([yield* expectValue(site, entry.key), yield* expectValue(site, entry.value)]);
      }
      return { kind: value.kind, entries, location };
    }
    default: {
      const items: Input[] = [];
      for (const item of value.items) items.push(yield* expectValue(site, item));
      return { kind: value.kind, items, location };
    }
  }
}

/** What can be checked of a definition whose parent is missing: its own values, for a class that isn't known. */
export function withoutParent(definition: BeanDefinition): BeanDefinition {
  return { ...definition, parentName: undefined, abstract: true };
}

function* expectExpression(site: Site, value: TextValue, text: string): Steps<Input> {
  const wanted = ignoringBeansError(() => typeWantedOf(site.validation.container, site.plan, value));
  const input = yield* checkExpression(site, { ...value, text }, wanted);
  return input ? expectTyped(site.validation, input, value) : unknownValue(value.location);
}

function expectTyped(validation: ValidationState, input: Input, { type, location }: TextValue): Input {
  if (type === undefined) return input;
  if (validation.java)
    return input.kind === 'text'
      ? validation.java.rules.expectTypedInJava(validation, input, type)
      : unknownValue(location);
  const typed = validation.noting(() => withType(validation.container, input, type));
  // The project's own converters aren't run, and so give nothing.
  return !typed || (typed.kind === 'object' && typed.value === undefined) ? unknownValue(location) : typed;
}

function* expectComputedReference(site: Site, { name, toParent, location }: ReferenceValue): Steps<Input> {
  const named = yield* checkExpression(site, { text: name, location });
  return named?.kind === 'text' ? expectBean(site, named.text, location, toParent) : unknownValue(location);
}

/** Checks that a name leads to a bean that can be made. */
export function expectBean(
  site: Site,
  name: string,
  location: SourceLocation | undefined,
  toParent = false,
): Input {
  const { validation } = site;
  const found = findBean(site, name, location, toParent);
  if (!found || found.container.overridden.has(found.name)) return unknownValue(location);
  const { container } = found;
  const definition = container.definitions.has(found.name)
    ? ignoringBeansError(() => container.merged.get(found.name))
    : {};
  if (!definition) return unknownValue(location);
  if (definition.abstract) validation.report(abstractBean(found.name, location));
  if (validation.java)
    return validation.java.rules.expectJavaBean(validation, name, found.name, location, toParent);
  const { bean, factory } = predict(container, found.name);
  if (
    namesFactory(name) &&
    !factory &&
    !definition.factoryMethodName &&
    sampleInstanceOf(bean?.value)?.isComplete
  ) {
    validation.report(notAFactory(name, found.name, location));
  }
  const isProduct = factory !== undefined && !namesFactory(name);
  return expectInstance(container, definition, isProduct ? bean : (factory ?? bean), isProduct, location);
}

/** Notes the need. Gives nothing for a bean that is missing, or of which only the name is known. */
export function findBean(
  { validation, dependencies, when, through, isOnDemand, ifMissing }: Site,
  name: string,
  location: SourceLocation | undefined,
  toParent = false,
): { container: Container; name: string } | undefined {
  if (validation.isUnsettled(name, location)) return undefined;
  const asked = toParent ? validation.container.parent : validation.container;
  const found = asked?.locate(name);
  if (found && !validation.borrowed.has(found.name)) {
    dependencies.push({
      name: found.name,
      when,
      through,
      isInherited: found.container !== validation.container,
      location,
    });
    return found;
  }
  const canonical = validation.container.definitions.canonicalName(name);
  if (validation.isDefinedElsewhere(canonical)) return undefined;
  const summary = `"${name}" is to come from the parent context, but there is none`;
  const problem = asked
    ? asked.noSuchBean(name, location).addHint(ifMissing)
    : new BeansError('no-such-bean', summary, { location, subject: name });
  if (isOnDemand) validation.warn(problem);
  else validation.report(problem);
  return undefined;
}

function* expectAutowired(site: Site, value: AutowiredValue): Steps<Input> {
  const { validation, plan } = site;
  const selecting = selectAutowired(validation.container, plan, value, site.when === 'argument');
  const selection = yield* validation.notingSteps(selecting, value.location);
  if (value.gathers && selection?.kind === 'all') return expectGathered(site, value, selection.names);
  if (selection) noteSelection(value.lazy ? { ...site, when: 'later' } : site, selection, value.location);
  return unknownValue(value.location);
}

/** Unlike other autowired values, this one isn't chosen to fit its slot. */
function expectGathered(site: Site, { type, location }: AutowiredValue, names: readonly string[]): Input {
  for (const name of names) expectBean(site, name, location);
  return type.kind === 'map' ? { kind: 'map', entries: [], location } : { kind: 'list', items: [], location };
}

export function noteSelection(site: Site, selection: Selection, location: SourceLocation | undefined): Input {
  if (selection.kind === 'one') return expectBean(site, selection.name, location);
  if (selection.kind === 'all') for (const name of selection.names) expectBean(site, name, location);
  return unknownValue(location);
}

function expectInnerBean(
  container: Container,
  plan: Plan,
  properties: CheckedProperty[],
  location: SourceLocation | undefined,
): Input {
  const { definition } = plan;
  const beanClass =
    definition.abstract || isForeign(definition) ? undefined : predictClass(container, definition);
  if (beanClass?.value === PlainObject && !definition.factoryMethodName) {
    const entries = properties.map(([text, input, at]): [Input, Input] => [
      { kind: 'text', text, location: at },
      input,
    ]);
    return { kind: 'props', entries, location };
  }
  if (beanClass && container.hooks.isFactoryBeanClass(beanClass, plan)) return unknownValue(location);
  return expectInstance(container, definition, beanClass, false, location);
}

/** Only a constructor is sure to give its very class. Anything else may give a subclass. */
function expectInstance(
  container: Container,
  definition: BeanDefinition,
  beanClass: BeanClass | undefined,
  isProduct: boolean,
  location: SourceLocation | undefined,
): Input {
  if (!beanClass || beanClass.value === PlainObject) return unknownValue(location);
  const isConstructed = !isProduct && !definition.factoryMethodName && !isBuiltIn(container, definition);
  if (isConstructed && sampleInstanceOf(beanClass.value)?.isComplete)
    return { kind: 'expected', beanClass, location };
  const { name, types, members } = beanClass;
  return { kind: 'expected', beanClass: { name, types, members, value: undefined }, location };
}

const HAS_BRANCH = /\?|&&|\|\||\b(and|or)\b/i;

/** Gives the value if the expression is a constant, which it takes none of the project's code to tell. */
export function* checkExpression(
  site: Site,
  expression: Expression,
  wanted?: Type,
): Steps<Input | undefined> {
  const { validation, plan } = site;
  const { container } = validation;
  const { text, location } = expression;
  if (validation.isUnsettled(text, location)) return undefined;
  const references = yield* validation.notingSteps(referencesIn(container, expression), location);
  if (!references) return undefined;

  const faultsBefore = validation.faults.length;
  const named = [
    ...references.beans,
    ...references.names.filter(({ name }) => !ENVIRONMENT_BEANS.includes(name) && name !== BEAN_FACTORY),
  ];
  for (const reference of named) checkName(site, expression, reference, references.beans.includes(reference));
  if (validation.java && !HAS_BRANCH.test(text)) {
    for (const member of references.members)
      validation.java.rules.checkMemberInExpression(validation, member, locate(expression, member));
  }
  const runsProjectCode = references.classes.some(
    ({ name }) => container.classes.find(name, location) && !container.classes.isBuiltIn(name),
  );
  // Java has methods that we lack, and so only there is a failure no proof.
  if (validation.isForJava || runsProjectCode || validation.faults.length > faultsBefore) return undefined;
  if (named.some((reference) => !leadsToBuiltIn(container, reference))) return undefined;
  const result = yield* validation.notingSteps(
    tryWithHarmlessBeans(validation, evaluate(container, plan, expression, wanted)),
    location,
  );
  return references.names.length + references.beans.length === 0 ? result?.value : undefined;
}

/** Any other bean either can't be made here, or is a running one whose methods mustn't be called. */
function leadsToBuiltIn(container: Container, { name, isKey }: Reference): boolean {
  const found = container.locate(name);
  if (!found) return isKey === true;
  return isBuiltIn(found.container, found.container.definitions.get(found.name) ?? {});
}

function checkName(site: Site, expression: Expression, reference: Reference, mustBeBean: boolean): void {
  const { validation, plan } = site;
  const { container } = validation;
  const { name, isKey } = reference;
  const location = locate(expression, reference);
  const mayBeSkipped = HAS_BRANCH.test(expression.text);
  if (container.locate(name)) {
    if (!isKey) findBean(mayBeSkipped ? { ...site, when: 'later' } : site, name, location);
    return;
  }
  // A scope has objects of its own, such as `request`.
  const mayBeOfScope = !mustBeBean && plan.scope !== 'singleton' && plan.scope !== 'prototype';
  if (isKey || mayBeOfScope || validation.isDefinedElsewhere(name)) return;
  const hint = didYouMean(name, container.definitions.suggester) ?? site.ifMissing;
  const problem = new BeansError('invalid-expression', `no bean is named "${name}"`, { location, hint });
  if (mayBeSkipped || validation.hasUnseenBeans) validation.warn(problem);
  else validation.report(problem);
}
