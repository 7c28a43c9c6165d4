import type { Input } from '../classes/input.js';
import { declaredTypeOf } from '../classes/properties.js';
import { parseType } from '../classes/type-names.js';
import type { Type } from '../classes/type.js';
import type { InnerBeanValue, ReferenceValue, TextValue, Value } from '../definitions/value.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';
import { createAnother, createBean } from './create-bean.js';
import { evaluate, evaluateName, isExpression } from './expressions.js';
import { getBean, getDependency, getDependsOn } from './get-bean.js';
import { resolveAutowired } from './injections.js';
import { checkEagerness, lifetimeOf } from './lifetimes.js';
import { unlessBroken } from './load-classes.js';
import type { Plan } from './plan.js';
import { predictClass } from './predict-class.js';
import { makeProduct } from './products.js';
import type { Steps } from './task.js';

/** Most values are plain text, or a singleton that exists. It spares them the cost of `resolveValue`'s generators. */
export function resolveAtOnce(container: Container, plan: Plan, value: Value): Input | undefined {
  if (value.kind === 'text') {
    return value.type === undefined && !value.isEmbedded && !isExpression(value.text) ? value : undefined;
  }
  if (value.kind !== 'ref' || value.toParent || container.observer) return undefined;
  const { name, location } = value;
  const bean = container.singletons.instances.get(name);
  if (
    bean === undefined ||
    container.hooks.isFactoryBean(bean, name) ||
    container.definitions.canonicalName(name) !== name
  )
    return undefined;
  container.singletons.graph.add(plan.key, name);
  return { kind: 'object', value: bean, location, unchecked: container.overridden.has(name) };
}

/** Gets or makes the beans in a value. Conversion comes later, when the receiver's type is known. */
export function* resolveValue(container: Container, plan: Plan, value: Value): Steps<Input> {
  const { location } = value;
  switch (value.kind) {
    case 'autowired':
      return yield* resolveAutowired(container, plan, value, true);
    case 'text':
      if (value.isEmbedded && container.embeddedValueResolvers.length === 0) {
        const text = container.environment.resolvePlaceholders(value.text);
        return yield* resolveValue(container, plan, { ...value, text, isEmbedded: false });
      }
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
      if (!container.locate(name)) throw container.noSuchBean(name, location);
      return { kind: 'text', text: name, location };
    }
    case 'ref':
      return yield* resolveReference(container, plan, value);
    case 'bean':
      return { kind: 'object', value: yield createInnerBean(container, plan, value), location };
    case 'map':
    case 'props': {
      const entries: [Input, Input][] = [];
      for (const entry of value.entries) {
        const key = yield* resolveValue(container, plan, entry.key);
        entries.push([key, yield* resolveValue(container, plan, entry.value)]);
      }
      return { kind: value.kind, entries, location };
    }
    default: {
      const items: Input[] = [];
      for (const item of value.items) items.push(yield* resolveValue(container, plan, item));
      return { kind: value.kind, items, location };
    }
  }
}

function* resolveExpression(container: Container, plan: Plan, value: TextValue): Steps<Input> {
  const wanted = unlessBroken(() => typeWantedOf(container, plan, value));
  return withType(container, yield* evaluate(container, plan, value, wanted), value.type);
}

/** JavaScript can't tell 2.0 from 2, so an expression's number is prepared for its receiver while Java's type is known. */
export function typeWantedOf(container: Container, { definition }: Plan, value: TextValue): Type | undefined {
  if (value.type !== undefined) return parseType(value.type);
  const property = definition.propertyValues?.find((each) => each.value === value);
  const beanClass = property && predictClass(container, definition);
  return beanClass && declaredTypeOf(beanClass, property.name);
}

/** Applies a value's own `type`, if it has one. */
export function withType(
  { classes, converter }: Container,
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

function* resolveReference(container: Container, plan: Plan, reference: ReferenceValue): Steps<Input> {
  const { name: text, toParent, location } = reference;
  const name = isExpression(text) ? yield* evaluateName(container, plan, { text, location }) : text;
  if (!toParent) {
    const value = yield* getDependency(container, plan, name, location);
    return { kind: 'object', value, location, unchecked: container.isOverridden(name) };
  }
  const { parent } = container;
  if (parent) {
    const value = yield getBean(parent, name, { location });
    return { kind: 'object', value, location, unchecked: parent.isOverridden(name) };
  }
  throw new BeansError('no-such-bean', `"${name}" is to come from the parent context, but there is none`, {
    location,
  });
}

function* createInnerBean(container: Container, outer: Plan, value: InnerBeanValue): Steps<unknown> {
  const plan = container.plans.ofInnerBean(outer, value);
  checkEagerness(plan);
  lifetimeOf(container, plan);
  yield* getDependsOn(container, plan);
  let bean: unknown;
  try {
    bean = yield* (plan.scope === 'singleton' ? createBean : createAnother)(container, plan);
  } finally {
    // One that has failed may leave inner beans of its own to be destroyed.
    container.singletons.addInnerBean(outer.key, plan.key);
  }
  return container.hooks.isFactoryBean(bean, plan) ? yield* makeProduct(container, plan, bean) : bean;
}
