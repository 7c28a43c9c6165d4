// Decides which properties a bean gets, and how each is set. `bean` is an instance, or a sample that looks like one.
import type { BeanClass } from '../../classes/bean-class.js';
import type { InputForm } from '../../classes/input.js';
import { decapitalised, isSetterName } from '../../classes/members.js';
import { declaredTypeOf, findProperty, writablePropertyNames } from '../../classes/properties.js';
import { isSimple, UNKNOWN } from '../../classes/type.js';
import {
  type AutowireMode,
  type BeanDefinition,
  type Injection,
  locationOf,
} from '../../definitions/bean-definition.js';
import type { Type } from '../../definitions/type.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { InjectionPoint, Selection } from './autowiring.js';
import type { Configuration } from './configuration.js';
import { describePlan, type Plan } from './plan.js';
import { predictClass } from './predict-class.js';

export interface WiredProperty {
  readonly name: string;
  readonly point: InjectionPoint;
  readonly selection: Selection;
}

/** How a value of one form gets into a property. */
export interface Write {
  /** A setter method, or else a field or an accessor. */
  readonly member: string;
  readonly isMethod: boolean;
  readonly type: Type;
  readonly form: InputForm;
}

/** `autodetect` means the constructor if that needs arguments, and else the properties by type. */
export function autowireModeOf(
  container: Configuration,
  definition: BeanDefinition,
): Exclude<AutowireMode, 'autodetect'> {
  if (definition.autowireMode !== 'autodetect') return definition.autowireMode ?? 'no';
  const constructors = predictClass(container, definition)?.members?.constructors;
  const needsArguments = constructors?.every(({ parameters }) =>
    parameters.some(({ optional }) => !optional),
  );
  return needsArguments ? 'constructor' : 'byType';
}

function wiringModeOf(container: Configuration, plan: Plan): AutowireMode {
  return plan.isUnmanaged ? 'byType' : autowireModeOf(container, plan.definition);
}

export function autowiresProperties(container: Configuration, plan: Plan): boolean {
  const mode = wiringModeOf(container, plan);
  return mode === 'byName' || mode === 'byType';
}

/** The properties that autowiring is to fill if it finds a bean, by their names. */
export function propertiesToWire(
  container: Configuration,
  plan: Plan,
  bean: object,
): Map<string, InjectionPoint> {
  if (!autowiresProperties(container, plan)) return new Map();
  const mode = wiringModeOf(container, plan);
  const beanClass = container.classes.classOf(bean);
  const names = unsetProperties(container, plan, beanClass, bean).filter(
    (name) => !takesText(container, bean, name),
  );
  if (mode === 'byType' && !beanClass.members && names.length > 0 && !plan.isUnmanaged)
    warnOfNoShape(container, plan, beanClass);
  const dependencyOf = (name: string): InjectionPoint => ({
    description: `the property "${name}" of ${beanClass.name}`,
    type: declaredTypeOf(beanClass, name) ?? UNKNOWN,
    // An object that has no definition can't be told any better, so there a name stands in for a missing type.
    name: mode === 'byName' || plan.isUnmanaged ? name : undefined,
    isByName: mode === 'byName',
    qualifier: beanClass.members?.qualifiers.get(name),
    location: locationOf(plan.definition, 'autowireMode'),
  });
  return new Map(names.map((name) => [name, dependencyOf(name)]));
}

/** The members that decorators inject. A property that the definition sets wins over its decorator. */
export function injectionsOf({ definition }: Plan): Injection[] {
  const { injections = [], propertyValues = [] } = definition;
  return injections.filter(
    (each) => !propertyValues.some(({ name }) => decapitalised(name) === propertyOf(each)),
  );
}

/** The property that an injection sets, if it is one that XML could set too. */
export function propertyOf({ member, kind, arguments: args }: Injection): string | undefined {
  if (kind === 'field') return member;
  return args.length === 1 && isSetterName(member) ? decapitalised(member.slice('set'.length)) : undefined;
}

/** In alphabetical order, as on Spring. What an `...Aware` callback sets is left to that. */
function unsetProperties(
  container: Configuration,
  { definition }: Plan,
  beanClass: BeanClass,
  bean: object,
): string[] {
  const taken = new Set(definition.propertyValues?.map(({ name }) => name.toLowerCase()));
  for (const injection of definition.injections ?? []) taken.add(propertyOf(injection)?.toLowerCase() ?? '');
  for (const { property, setter } of [
    ...container.extensions.awareness,
    { property: 'beanName', setter: 'setBeanName' },
  ]) {
    if (setter in bean && definition.hooks !== 'none') taken.add(property.toLowerCase());
  }
  return writablePropertyNames(bean, beanClass)
    .filter((name) => !taken.has(name.toLowerCase()))
    .sort();
}

function takesText({ classes }: Configuration, bean: object, name: string): boolean {
  const slot = findProperty(bean, name, classes);
  return !slot || isSimple(slot.declaredType ?? slot.guessType());
}

function warnOfNoShape(container: Configuration, plan: Plan, beanClass: BeanClass): void {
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
  container: Configuration,
  plan: Plan,
  bean: object,
  wired: readonly WiredProperty[],
): void {
  const { dependencyCheck: check = 'none', location } = plan.definition;
  if (check === 'none') return;
  const missing = unsetProperties(container, plan, container.classes.classOf(bean), bean).find((name) => {
    return (
      !wired.some((each) => each.name === name) &&
      (check === 'all' || (check === 'simple') === takesText(container, bean, name))
    );
  });
  if (missing === undefined) return;
  const summary = `dependency-check="${check}" wants a value for the property "${missing}" of ${describePlan(plan)}`;
  throw new BeansError('unset-property', summary, { location });
}
