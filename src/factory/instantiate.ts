import { type Argument, type Call, type Match, matchOverloads } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import { findMethod, methodNames } from '../classes/members.js';
import { Mismatch } from '../classes/mismatch.js';
import { markAsWritten, PlainObject } from '../classes/options-object.js';
import { settled, type Signature } from '../classes/type.js';
import { type BeanDefinition, type Class, locationOf } from '../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { autowireModeOf, fetchSelection, selectArguments } from './autowire.js';
import type { Container } from './container.js';
import { getDependency } from './get-bean.js';
import { asFactoryCall, withMethodOverrides } from './method-overrides.js';
import { describePlan, type Plan } from './plan.js';
import { factorySignatures } from './predict-class.js';
import { resolveValue } from './resolve-value.js';
import { callAndWait, type Steps } from './task.js';

/** Something to call, and the ways in which it can be called if a shape says so. */
interface Callee {
  readonly description: string;
  readonly owner: BeanClass;
  readonly callable: object;
  readonly signatures: readonly Signature[] | undefined;
}

const POSITIONAL: Signature = { parameters: [], inferred: true };

/** Calls the constructor or the factory method. */
export function* instantiate(container: Container, plan: Plan, args?: readonly unknown[]): Steps<unknown> {
  const { definition } = plan;
  if (definition.factoryMethodName) return yield* callFactoryMethod(container, plan, args);
  const beanClass = classOf(container, definition);
  const { name, value, members } = beanClass;
  if (typeof value !== 'function' || !value.prototype) {
    const hint = 'name one of its methods in factory-method, or "call" for a function';
    const location = locationOf(definition, 'beanClassName');
    throw new BeansError('unknown-class', `${name} is not a class`, { location, hint });
  }
  const callee = {
    description: `the constructor of ${name}`,
    owner: beanClass,
    callable: value,
    signatures: members?.constructors,
  };
  const type = definition.methodOverrides?.length
    ? withMethodOverrides(container, plan, value as Class)
    : value;
  const { values } = yield* argumentsFor(container, plan, callee, args);
  try {
    const instance = Reflect.construct(type, values) as object;
    if (value === PlainObject)
      markAsWritten(instance, { properties: definition.propertyValues ?? [], isShared: !plan.outer });
    return instance;
  } catch (error) {
    throw asBeansError(error, callee.description, definition.location);
  }
}

export function classOf({ classes }: Container, definition: BeanDefinition): BeanClass {
  const { beanClass, beanClassName, factoryBeanName, location } = definition;
  if (beanClass) return classes.describe(beanClass);
  if (beanClassName) return classes.get(beanClassName, locationOf(definition, 'beanClassName'));
  const hint = factoryBeanName
    ? 'factory-bean needs a factory-method'
    : 'give it a class, a parent or a factory-bean, or make it abstract';
  throw new BeansError('unknown-class', 'the bean has no class', { location, hint });
}

function* callFactoryMethod(container: Container, plan: Plan, args?: readonly unknown[]): Steps<unknown> {
  const { definition } = plan;
  const methodName = definition.factoryMethodName!;
  const location = locationOf(definition, 'factoryMethodName');
  const { target, owner } = yield* factoryOf(container, plan);
  const description = `${owner.name}.${methodName}()`;
  const callsItself = methodName === 'call' && typeof target === 'function' && !Object.hasOwn(target, 'call');
  const method = callsItself ? target : findMethod(target, methodName);
  if (!method) throw unknownMethod(target, owner, methodName, location);

  const signatures = factorySignatures(owner, definition);
  const { values, signature } = yield* argumentsFor(
    container,
    plan,
    { description, owner, callable: method, signatures },
    args,
  );
  try {
    const result = yield* callAndWait(() =>
      asFactoryCall(methodName, () => Reflect.apply(method, callsItself ? undefined : target, values)),
    );
    container.classes.noteReturned(result, signature.returns && settled(signature.returns));
    return result;
  } catch (error) {
    throw asBeansError(error, description, location);
  }
}

function* factoryOf(container: Container, plan: Plan): Steps<{ target: unknown; owner: BeanClass }> {
  const { definition } = plan;
  if (!definition.factoryBeanName) {
    const owner = classOf(container, definition);
    return { target: owner.value, owner };
  }
  const location = locationOf(definition, 'factoryBeanName');
  const target = yield* getDependency(container, plan, definition.factoryBeanName, location);
  if (target !== null && target !== undefined) return { target, owner: container.classes.classOf(target) };
  const summary = `the factory-bean of ${describePlan(plan)} is null, and has no method to call`;
  throw new BeansError('unknown-method', summary, { location });
}

export function unknownMethod(
  target: unknown,
  owner: BeanClass,
  name: string,
  location: SourceLocation | undefined,
): BeansError {
  const isStatic = target === owner.value && typeof target === 'function';
  const isInstanceMethod = isStatic && findMethod(target.prototype, name);
  const hint = isInstanceMethod
    ? 'for an instance method, use factory-bean'
    : didYouMean(name, methodNames(target));
  const summary = `${owner.name} has no ${isStatic ? 'static ' : ''}method "${name}"`;
  return new BeansError('unknown-method', summary, { location, hint });
}

function* argumentsFor(
  container: Container,
  plan: Plan,
  callee: Callee,
  explicit: readonly unknown[] | undefined,
): Steps<Match> {
  const { definition } = plan;
  const given: Argument[] = [];
  if (explicit) {
    given.push(...explicit.map((value, index): Argument => ({ input: { kind: 'object', value }, index })));
  } else {
    for (const { value, ...argument } of inResolutionOrder(definition)) {
      given.push({ ...argument, input: yield* resolveValue(container, plan, value) });
    }
  }
  const autowiring =
    !explicit && (definition.autowireArguments || autowireModeOf(container, definition) === 'constructor');
  const call: Call = {
    callee: callee.description,
    arguments: given,
    autowiring,
    location: definition.location,
  };
  const matches = matchOverloads(call, signaturesOf(container, callee, call), container);
  if (matches instanceof Mismatch) throw matches.toError();
  if (!autowiring) return matches[0]!;

  const { match, wired } = yield* selectArguments(container, plan, callee, matches);
  for (const { position, dependency, selection } of wired) {
    const input = yield* fetchSelection(container, plan, selection, dependency);
    match.values[position] = container.converter.convert(input, dependency.type);
  }
  return match;
}

/** Spring makes the beans of indexed arguments first. */
function inResolutionOrder({ constructorArgumentValues: all = [] }: BeanDefinition): typeof all {
  const indexed = all.filter(({ index }) => index !== undefined);
  return indexed.length === 0 ? all : [...indexed, ...all.filter(({ index }) => index === undefined)];
}

function signaturesOf({ classes }: Container, callee: Callee, call: Call): readonly Signature[] {
  if (callee.signatures && !callee.signatures[0]?.inferred) return callee.signatures;
  const needsParameters =
    call.autowiring || call.arguments.some(({ name, input }) => name !== undefined || input.kind === 'text');
  return [needsParameters ? classes.inferSignature(callee.callable) : POSITIONAL];
}
