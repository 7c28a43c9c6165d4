import type { Match } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import type { Input } from '../classes/input.js';
import { declaredTypeOf, findProperty, writablePropertyNames } from '../classes/properties.js';
import { isSimple, UNKNOWN } from '../classes/type.js';
import { type AutowireMode, type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { type Dependency, elementOf, selectFor, type Selection, unsatisfied } from './autowire-candidates.js';
import type { Container } from './container.js';
import { getDependency } from './get-bean.js';
import { propertyOf } from './injections.js';
import { createProvider } from './object-provider.js';
import { hasBean } from './observer.js';
import { describePlan, type Plan } from './plan.js';
import { predictClass } from './predict-class.js';
import type { Steps } from './task.js';

/** `autodetect` means the constructor if that needs arguments, and else the properties by type. */
export function autowireModeOf(
  container: Container,
  definition: BeanDefinition,
): Exclude<AutowireMode, 'autodetect'> {
  if (definition.autowireMode !== 'autodetect') return definition.autowireMode ?? 'no';
  const constructors = predictClass(container, definition)?.members?.constructors;
  const needsArguments = constructors?.every(({ parameters }) =>
    parameters.some(({ optional }) => !optional),
  );
  return needsArguments ? 'constructor' : 'byType';
}

/** The beans for a bean's properties that its definition leaves unset. One that no bean fits stays as it is. */
export function* autowireProperties(
  container: Container,
  plan: Plan,
  bean: object,
  mode: 'byName' | 'byType',
): Steps<Map<string, Input>> {
  const beanClass = container.classes.classOf(bean);
  const names = wirableProperties(container, plan, bean);
  if (mode === 'byType' && !beanClass.members && names.length > 0 && !plan.isUnmanaged)
    warnOfNoShape(container, plan, beanClass);
  const inputs = new Map<string, Input>();
  for (const name of names) {
    const dependency = propertyDependency(plan, beanClass, name);
    const selection = yield* selectProperty(container, plan, dependency, name, mode);
    if (!selection) continue;
    const input = yield* fetchSelection(container, plan, selection, dependency);
    plan.recording?.resolved(input, selection);
    inputs.set(name, input);
  }
  return inputs;
}

export function wirableProperties(container: Container, plan: Plan, bean: object): string[] {
  const unset = unsetProperties(container, plan, container.classes.classOf(bean), bean);
  return unset.filter((name) => !takesText(container, bean, name));
}

export function propertyDependency({ definition }: Plan, beanClass: BeanClass, name: string): Dependency {
  return {
    description: `the property "${name}" of ${beanClass.name}`,
    type: declaredTypeOf(beanClass, name) ?? UNKNOWN,
    qualifier: beanClass.members?.qualifiers.get(name),
    location: locationOf(definition, 'autowireMode'),
  };
}

export function* selectProperty(
  container: Container,
  plan: Plan,
  dependency: Dependency,
  name: string,
  mode: 'byName' | 'byType',
): Steps<Selection | undefined> {
  if (mode === 'byName') return hasBean(container, name) ? { kind: 'one', name } : undefined;
  // An object that has no definition can't be told any better, so there a name stands in for a missing type.
  return yield* selectFor(container, plan, plan.isUnmanaged ? { ...dependency, name } : dependency);
}

/** In alphabetical order, as on Spring. What an `...Aware` callback sets is left to that. */
function unsetProperties(
  container: Container,
  { definition }: Plan,
  beanClass: BeanClass,
  bean: object,
): string[] {
  const taken = new Set(definition.propertyValues?.map(({ name }) => name.toLowerCase()));
  for (const injection of definition.injections ?? []) taken.add(propertyOf(injection)?.toLowerCase() ?? '');
  for (const { property, setter } of [
    ...container.awareness,
    { property: 'beanName', setter: 'setBeanName' },
  ]) {
    if (setter in bean && definition.hooks !== 'none') taken.add(property.toLowerCase());
  }
  return writablePropertyNames(bean, beanClass)
    .filter((name) => !taken.has(name.toLowerCase()))
    .sort();
}

function takesText({ classes }: Container, bean: object, name: string): boolean {
  const slot = findProperty(bean, name, classes);
  return !slot || isSimple(slot.declaredType ?? slot.guessType());
}

function warnOfNoShape(container: Container, plan: Plan, beanClass: BeanClass): void {
  if (plan.wasWarned) return;
  plan.wasWarned = true;
  const summary = `${describePlan(plan)} is autowired by type, but the types of ${beanClass.name} aren't known`;
  const location = locationOf(plan.definition, 'autowireMode');
  container.warn(
    new BeansError('invalid-shape', summary, { location, hint: 'give it a shape, or autowire by name' }),
  );
}

/** Spring 2's `dependency-check`. */
export function checkDependencies(
  container: Container,
  plan: Plan,
  bean: object,
  wired: ReadonlyMap<string, Input>,
): void {
  const { dependencyCheck: check, location } = plan.definition;
  const missing = unsetProperties(container, plan, container.classes.classOf(bean), bean).find((name) => {
    return !wired.has(name) && (check === 'all' || (check === 'simple') === takesText(container, bean, name));
  });
  if (missing === undefined) return;
  const summary = `dependency-check="${check}" wants a value for the property "${missing}" of ${describePlan(plan)}`;
  throw new BeansError('unset-property', summary, { location });
}

export interface WiredParameter {
  readonly position: number;
  readonly dependency: Dependency;
  readonly selection: Selection;
}

/** The first of the overloads whose open parameters can all be filled, and what fills them. */
export function* selectArguments(
  container: Container,
  plan: Plan,
  callee: { readonly description: string; readonly owner: BeanClass },
  matches: readonly Match[],
): Steps<{ match: Match; wired: WiredParameter[] }> {
  let failure: unknown;
  for (const match of matches) {
    try {
      return { match, wired: yield* selectParameters(container, plan, callee, match) };
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}

function* selectParameters(
  container: Container,
  plan: Plan,
  callee: { readonly description: string; readonly owner: BeanClass },
  { signature, unfilled }: Match,
): Steps<WiredParameter[]> {
  const wired: WiredParameter[] = [];
  for (const position of unfilled) {
    const { name, type, optional } = signature.parameters[position]!;
    if (optional && isSimple(type)) continue;
    const dependency: Dependency = {
      description: `the parameter "${name}" of ${callee.description}`,
      type,
      name,
      qualifier: callee.owner.members?.qualifiers.get(name),
      location: locationOf(plan.definition, 'autowireMode'),
    };
    let selection = yield* selectFor(container, plan, dependency);
    // As of Spring 5, a constructor that gathers beans may get none.
    if (!selection && !optional && elementOf(type) && !isSimple(type)) selection = { kind: 'all', names: [] };
    if (selection) wired.push({ position, dependency, selection });
    else if (!optional) throw unsatisfied(container, dependency);
  }
  return wired;
}

/** Gets the selected beans. Several are in the order of `getOrder()`, and then of definition. */
export function* fetchSelection(
  container: Container,
  plan: Plan,
  selection: Selection,
  dependency: Dependency,
): Steps<Input> {
  const { type, location } = dependency;
  // The choice was by type, so there is nothing left to check.
  const asInput = (value: unknown): Input => ({ kind: 'object', value, location, unchecked: true });
  switch (selection.kind) {
    case 'object':
      return asInput(selection.value);
    case 'provider':
      return asInput(createProvider(container, selection.of));
    case 'one': {
      const value = yield* getDependency(container, plan, selection.name, location);
      return { kind: 'object', value, location, unchecked: container.isOverridden(selection.name) };
    }
    case 'all': {
      const found: { name: string; bean: unknown }[] = [];
      for (const name of selection.names)
        found.push({ name, bean: yield* getDependency(container, plan, name, location) });
      const beans = container.hooks.sortByOrder(found).filter(({ bean }) => bean !== null);
      if ('element' in type) return { kind: 'list', items: beans.map(({ bean }) => asInput(bean)), location };
      return {
        kind: 'map',
        entries: beans.map(({ name, bean }) => [asInput(name), asInput(bean)]),
        location,
      };
    }
  }
}
