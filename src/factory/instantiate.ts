import { type Argument, type Match, matchOverloads } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import { plain } from '../classes/java-values.js';
import type { Method } from '../classes/members.js';
import { Mismatch } from '../classes/mismatch.js';
import { checkReachable } from '../classes/off-limits.js';
import { markAsWritten, PlainObject } from '../classes/options-object.js';
import { settled } from '../classes/type.js';
import { type Class, locationOf } from '../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { withEnvironment } from '../environment/current.js';
import { fetchSelection, selectArguments } from './autowire.js';
import {
  type Callee,
  callOf,
  classOf,
  constructorOf,
  factoryMethodOf,
  inResolutionOrder,
  javaMethodOf,
  signaturesOf,
} from './callees.js';
import type { Container } from './container.js';
import { getDependency } from './get-bean.js';
import { noteOrigin } from './java-origins.js';
import { asFactoryCall, withMethodOverrides } from './method-overrides.js';
import { describePlan, type Plan } from './plan.js';
import { resolveAtOnce, resolveValue } from './resolve-value.js';
import { callAndWait, type Steps } from './task.js';

/** Calls the constructor or the factory method. */
export function* instantiate(container: Container, plan: Plan, args?: readonly unknown[]): Steps<unknown> {
  const { definition } = plan;
  if (definition.factoryMethodName) return yield* callFactoryMethod(container, plan, args);
  const callee = constructorOf(classOf(container, definition), definition);
  const original = callee.callable as Class;
  const type = definition.methodOverrides?.length ? withMethodOverrides(container, plan, original) : original;
  const match = yield* argumentsFor(container, plan, callee, args);
  plan.recording?.constructed(type, match, { doing: callee.description, location: definition.location });
  try {
    const instance = Reflect.construct(type, match.values) as object;
    if (callee.callable === PlainObject)
      markAsWritten(instance, { properties: definition.propertyValues ?? [], isShared: !plan.outer });
    if (callee.owner.name.startsWith('java.'))
      noteOrigin(container, plan.key, { result: instance, type: undefined, owner: callee.owner });
    return instance;
  } catch (error) {
    throw asBeansError(error, callee.description, definition.location);
  }
}

function* callFactoryMethod(container: Container, plan: Plan, args?: readonly unknown[]): Steps<unknown> {
  const { definition } = plan;
  const { target, owner } = yield* factoryOf(container, plan);
  const callee =
    (yield* javaMethodOf(container, owner, definition, target)) ?? factoryMethodOf(owner, definition, target);
  const { values, signature } = yield* argumentsFor(container, plan, callee, args);
  const receiver = callee.callable === target ? undefined : target;
  const call = (): unknown =>
    withEnvironment(container.environment, () => Reflect.apply(callee.callable as Method, receiver, values));
  try {
    const result = yield* callAndWait(() => asFactoryCall(definition.factoryMethodName!, call));
    // A built-in that tells a function's class would hand out `Function`, which makes code of text.
    if (typeof result === 'function') checkReachable(result, callee.description);
    container.classes.noteReturned(result, signature.returns && settled(signature.returns));
    noteOrigin(container, plan.key, { result, type: signature.returns, owner });
    return plain(result);
  } catch (error) {
    throw asBeansError(error, callee.description, locationOf(definition, 'factoryMethodName'));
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
    for (const { value, index, name, type, location } of inResolutionOrder(definition)) {
      const input = resolveAtOnce(container, plan, value) ?? (yield* resolveValue(container, plan, value));
      plan.recording?.resolved(input, value);
      given.push({ input, index, name, type, location });
    }
  }
  const call = callOf(container, definition, callee, given);
  if (explicit) call.autowiring = false;
  const matches = matchOverloads(call, signaturesOf(container, callee, call), container);
  if (matches instanceof Mismatch) throw matches.toError();
  if (!call.autowiring) return matches[0]!;

  const { match, wired } = yield* selectArguments(container, plan, callee, matches);
  for (const { position, dependency, selection } of wired) {
    const input = yield* fetchSelection(container, plan, selection, dependency);
    plan.recording?.resolved(input, selection);
    match.received[position] = { input, type: dependency.type };
    match.values[position] = container.converter.convert(input, dependency.type);
  }
  return match;
}
