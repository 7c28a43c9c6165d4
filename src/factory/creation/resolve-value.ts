// Turns the values of a definition into inputs for a parameter or a property, getting the beans that they name.
import type { Input } from '../../classes/input.js';
import type { Method } from '../../classes/members.js';
import { Mismatch } from '../../classes/mismatch.js';
import { declaredTypeOf, typeOfValue } from '../../classes/properties.js';
import type { Type } from '../../classes/type.js';
import { parseType } from '../../classes/type-names.js';
import type { Injection } from '../../definitions/bean-definition.js';
import type {
  AutowiredValue,
  InnerBeanValue,
  ReferenceValue,
  TextValue,
  Value,
} from '../../definitions/value.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import { type InjectionPoint, orRequired, type Selection } from '../planning/autowiring.js';
import type { Configuration } from '../planning/configuration.js';
import type { Plan } from '../planning/plan.js';
import { predictClass } from '../planning/predict-class.js';
import type { CreationContext } from './context.js';
import { createBean, createProduct } from './create-bean.js';
import { evaluate, evaluateName, isExpression } from './expressions.js';
import { select } from './lookup-by-type.js';
import { createProvider } from './object-provider.js';
import { createAnother } from './resolver.js';
import { runSync, type Steps } from './task.js';

/** An argument or a property. */
interface ValueHolder {
  readonly value: Value;
}

/** Most values are plain text, or a singleton that exists, and need no steps. Gives their inputs, up to the first that does. */
export function resolveAtOnce(
  container: CreationContext,
  plan: Plan,
  holders: readonly ValueHolder[],
): Input[] {
  const inputs: Input[] = [];
  while (inputs.length < holders.length) {
    const input = inputAtHand(container, plan, holders[inputs.length]!.value);
    if (!input) break;
    inputs.push(input);
  }
  return inputs;
}

/** Completes the `inputs` that `resolveAtOnce` has begun. */
export function* resolveRest(
  container: CreationContext,
  plan: Plan,
  holders: readonly ValueHolder[],
  inputs: Input[],
): Steps<void> {
  const values = holders.slice(inputs.length).map(({ value }) => value);
  const made = container.beans.concurrentStart && (yield* makeInnerBeans(container, plan, values));
  for (const value of values) {
    const atHand = made?.get(value) ?? inputAtHand(container, plan, value);
    inputs.push(atHand ?? (yield* resolveValue(container, plan, value)));
  }
}

function inputAtHand(container: CreationContext, plan: Plan, value: Value): Input | undefined {
  if (value.kind === 'text')
    return value.type === undefined && !value.isEmbedded && !isExpression(value.text) ? value : undefined;
  if (value.kind !== 'ref' || value.toParent || container.extensions.observer) return undefined;
  const { name, location } = value;
  const bean = container.beans.shared(name, plan);
  if (bean === undefined) return undefined;
  return {
    kind: 'object',
    value: bean,
    location,
    unchecked: container.overridden.size > 0 && container.isOverridden(name),
  };
}

/** Gets or makes the beans in a value. Conversion comes later, when the receiver's type is known. */
export function* resolveValue(container: CreationContext, plan: Plan, value: Value): Steps<Input> {
  const { location } = value;
  switch (value.kind) {
    case 'autowired':
      return yield* resolveAutowired(container, plan, value, true);
    case 'text':
      if (value.isEmbedded)
        return yield* resolveValue(container, plan, withEmbeddedResolved(container, plan, value));
      if (isExpression(value.text)) return yield* resolveExpression(container, plan, value);
      return withType(container, value, value.type);
    case 'null':
      return { kind: 'object', value: null, location };
    case 'object':
      return value;
    case 'idref': {
      const name = isExpression(value.name)
        ? yield* evaluateName(container, plan, { text: value.name, location })
        : value.name;
      if (!container.locate(name)) throw container.noSuchBean(name, location).addHint(value.ifMissing);
      return { kind: 'text', text: name, location };
    }
    case 'ref':
      return yield* resolveReference(container, plan, value);
    case 'bean':
      return { kind: 'object', value: yield createInnerBean(container, plan, value), location };
    case 'map':
    case 'props': {
      const entries: [Input, Input][] = [];
      const made =
        container.beans.concurrentStart &&
        (yield* makeInnerBeans(
          container,
          plan,
          value.entries.map((entry) => entry.value),
        ));
      for (const entry of value.entries) {
        const key = yield* resolveValue(container, plan, entry.key);
        entries.push([key, made?.get(entry.value) ?? (yield* resolveValue(container, plan, entry.value))]);
      }
      return { kind: value.kind, entries, location };
    }
    default: {
      const items: Input[] = [];
      const made = container.beans.concurrentStart && (yield* makeInnerBeans(container, plan, value.items));
      for (const item of value.items)
        items.push(made?.get(item) ?? (yield* resolveValue(container, plan, item)));
      return { kind: value.kind, items, location };
    }
  }
}

/** In a concurrent start, resolves side by side those of some values that hold inner beans. */
function* makeInnerBeans(
  container: CreationContext,
  plan: Plan,
  values: readonly Value[],
): Steps<Map<Value, Input>> {
  const made = new Map<Value, Input>();
  const holders = values.filter(holdsInnerBean);
  function* resolve(value: Value): Steps<void> {
    made.set(value, yield* resolveValue(container, plan, value));
  }
  if (holders.length > 1) yield* container.beans.concurrentStart!.fork(holders, resolve);
  return made;
}

function holdsInnerBean(value: Value): boolean {
  if ('items' in value) return value.items.some(holdsInnerBean);
  return 'entries' in value
    ? value.entries.some((entry) => holdsInnerBean(entry.value))
    : value.kind === 'bean';
}

/** For the text of `@Value`. A configurer has resolved it if there is one, and else the environment does. */
export function withEmbeddedResolved(container: Configuration, plan: Plan, value: TextValue): TextValue {
  const { environment, extensions } = container;
  if (extensions.valueResolvers.length > 0) return { ...value, isEmbedded: false };
  try {
    return { ...value, text: environment.resolveRequiredPlaceholders(value.text), isEmbedded: false };
  } catch (error) {
    if (!(error instanceof BeansError) || error.subject === undefined) throw error;
    // As on Spring, the placeholder stays as text. That is seldom meant.
    if (!plan.wasWarned) container.warn(error.at(value.location));
    plan.wasWarned = true;
    return { ...value, text: environment.resolvePlaceholders(value.text), isEmbedded: false };
  }
}

function* resolveExpression(container: CreationContext, plan: Plan, value: TextValue): Steps<Input> {
  const wanted = ignoringBeansError(() => typeWantedOf(container, plan, value));
  return withType(container, yield* evaluate(container, plan, value, wanted), value.type);
}

/** JavaScript can't tell 2.0 from 2, so an expression's number is prepared for its receiver while Java's type is known. */
export function typeWantedOf(
  container: CreationContext,
  { definition }: Plan,
  value: TextValue,
): Type | undefined {
  if (value.type !== undefined) return parseType(value.type);
  const property = definition.propertyValues?.find((each) => each.value === value);
  const beanClass = property && predictClass(container, definition);
  return beanClass && declaredTypeOf(beanClass, property.name);
}

/** Applies a value's own `type`, if it has one. */
export function withType(
  { classes, converter }: CreationContext,
  input: Input,
  typeName: string | undefined,
): Input {
  if (typeName === undefined) return input;
  const { location } = input;
  try {
    const type = parseType(typeName);
    if (type.kind === 'named' && !classes.isInterface(type.name)) classes.get(type.name, location);
    return { kind: 'object', value: converter.convert(input, type), location };
  } catch (error) {
    throw error instanceof BeansError ? error.at(location) : error;
  }
}

function* resolveReference(container: CreationContext, plan: Plan, reference: ReferenceValue): Steps<Input> {
  const { name: text, toParent, location } = reference;
  const name = isExpression(text) ? yield* evaluateName(container, plan, { text, location }) : text;
  if (reference.ifMissing && !container.locate(name))
    throw container.noSuchBean(name, location).addHint(reference.ifMissing);
  if (!toParent) {
    const value = yield* container.beans.getFor(plan, name, location);
    return { kind: 'object', value, location, unchecked: container.isOverridden(name) };
  }
  const { parent } = container;
  if (parent) {
    const value = yield parent.beans.get(name, { location });
    return { kind: 'object', value, location, unchecked: parent.isOverridden(name) };
  }
  throw new BeansError('no-such-bean', `"${name}" is to come from the parent context, but there is none`, {
    location,
  });
}

function* createInnerBean(container: CreationContext, outer: Plan, value: InnerBeanValue): Steps<unknown> {
  const plan = container.plans.ofInnerBean(outer, value);
  for (const interceptor of container.interceptors) interceptor.checkPlan?.(plan);
  yield* container.beans.getDependsOn(plan);
  let bean: unknown;
  try {
    bean = yield* (plan.scope === 'singleton' ? createBean : createAnother)(container, plan);
  } finally {
    // One that has failed may leave inner beans of its own to be destroyed.
    container.beans.addInnerBean(outer, plan);
  }
  return container.hooks.isFactoryBean(bean, plan) ? yield* createProduct(container, plan, bean) : bean;
}

/** One that isn't required and that no bean fits gives `undefined`. */
function* resolveAutowired(
  container: CreationContext,
  plan: Plan,
  value: AutowiredValue,
  isArgument: boolean,
): Steps<Input> {
  const { location } = value;
  if (value.lazy)
    return { kind: 'object', value: lazyProxy(container, plan, value), location, unchecked: true };
  const selection = yield* selectAutowired(container, plan, value, isArgument);
  if (!selection) return { kind: 'object', value: undefined, location, unchecked: true };
  return yield* fetchSelection(container, plan, selection, { ...value, location });
}

export function* selectAutowired(
  container: CreationContext,
  plan: Plan,
  value: AutowiredValue,
  isArgument: boolean,
): Steps<Selection | undefined> {
  const point: InjectionPoint = { ...value, location: value.location };
  const selection = yield* select(container, plan, point);
  return value.required ? orRequired(container, selection, point, isArgument) : selection;
}

function lazyProxy(container: CreationContext, plan: Plan, value: AutowiredValue): object {
  function* find(): Steps<object> {
    const input = yield* resolveAutowired(container, plan, { ...value, lazy: false, required: true }, true);
    return Object(
      input.kind === 'object' ? input.value : container.converter.convert(input, value.type),
    ) as object;
  }
  let found: object | undefined;
  const target = (): object => (found ??= runSync(container, find(), 'no @Lazy here, or get the bean first'));
  return new Proxy(Object.create(null) as object, {
    get(_, key) {
      // Asking whether it is a promise must not make the bean.
      if (key === 'then' && !found) return undefined;
      const member: unknown = Reflect.get(target(), key);
      return typeof member === 'function' && key !== 'constructor' ? (member as Method).bind(found) : member;
    },
    set: (_, key, newValue) => Reflect.set(target(), key, newValue),
    has: (_, key) => key in target(),
    getPrototypeOf: () => (found ? Reflect.getPrototypeOf(found) : Object.prototype),
  });
}

/** Nothing if a bean that isn't required is missing, as the member is then left alone. */
export function* valuesToInject(
  container: CreationContext,
  plan: Plan,
  bean: object,
  injection: Injection,
): Steps<unknown[] | undefined> {
  const values: unknown[] = [];
  for (const { value, type } of injection.arguments) {
    const input =
      value.kind === 'autowired'
        ? yield* resolveAutowired(container, plan, value, false)
        : yield* resolveValue(container, plan, value);
    if (value.kind === 'autowired' && input.kind === 'object') {
      values.push(input.value);
      continue;
    }
    const wanted = value.kind === 'autowired' ? value.type : typeFor(type, input, bean, injection);
    const converted = container.converter.tryConvert(input, wanted);
    if (converted instanceof Mismatch) {
      const error = converted
        .for(`"${injection.member}" of ${container.classes.classOf(bean).name}`)
        .toError();
      throw error.at(injection.location);
    }
    values.push(converted);
  }
  return values.length > 0 && values.every((each) => each === undefined) ? undefined : values;
}

function typeFor(declared: Type, input: Input, bean: object, { kind, member, access }: Injection): Type {
  if (declared.kind !== 'unknown' || kind !== 'field' || input.kind !== 'text') return declared;
  return typeOfValue(access ? access.get?.(bean) : Reflect.get(bean, member));
}

/** Gets the selected beans. Several are in the order of `getOrder()`, and then of definition. */
export function* fetchSelection(
  container: CreationContext,
  plan: Plan,
  selection: Selection,
  point: InjectionPoint,
): Steps<Input> {
  const { type, location } = point;
  // The choice was by type, so there is nothing left to check.
  const asInput = (value: unknown): Input => ({ kind: 'object', value, location, unchecked: true });
  switch (selection.kind) {
    case 'object':
      return asInput(selection.value);
    case 'provider':
      return asInput(createProvider(container, selection.of));
    case 'one': {
      const value = yield* container.beans.getFor(plan, selection.name, location);
      const unchecked = container.isOverridden(selection.name);
      if (value === null && point.required && !unchecked && !('nullable' in type && type.nullable)) {
        const summary = `${point.description}: the only bean that fits, "${selection.name}", is null`;
        throw new BeansError('no-such-bean', summary, {
          location,
          hint: 'make it optional, or pass the bean with ref',
        });
      }
      return { kind: 'object', value, location, unchecked };
    }
    case 'all': {
      const found: { name: string; bean: unknown }[] = [];
      for (const name of selection.names)
        found.push({ name, bean: yield* container.beans.getFor(plan, name, location) });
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
