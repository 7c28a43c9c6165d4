// The parts of a definition that decorators make: autowired values, injected members and their callbacks.
import type { Input } from '../classes/input.js';
import { decapitalised, findMethod, isSetterName, type Method } from '../classes/members.js';
import { Mismatch } from '../classes/mismatch.js';
import { typeOfValue } from '../classes/properties.js';
import { isSimple, type Type } from '../classes/type.js';
import type { Callback, Injection } from '../definitions/bean-definition.js';
import type { AutowiredValue } from '../definitions/value.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import { type Dependency, elementOf, selectFor, type Selection, unsatisfied } from './autowire-candidates.js';
import { fetchSelection } from './autowire.js';
import type { Container } from './container.js';
import { describePlan, type Plan } from './plan.js';
import { resolveValue } from './resolve-value.js';
import { runSync } from './run-sync.js';
import { callAndWait, type Steps } from './task.js';

/** One that isn't required and that no bean fits gives `undefined`. */
export function* resolveAutowired(
  container: Container,
  plan: Plan,
  value: AutowiredValue,
  mayBeEmpty: boolean,
): Steps<Input> {
  const { location } = value;
  if (value.lazy)
    return { kind: 'object', value: lazyProxy(container, plan, value), location, unchecked: true };
  const selection = yield* selectAutowired(container, plan, value, mayBeEmpty);
  if (!selection) return { kind: 'object', value: undefined, location, unchecked: true };
  return yield* fetchSelection(container, plan, selection, { ...value, location });
}

export function* selectAutowired(
  container: Container,
  plan: Plan,
  value: AutowiredValue,
  mayBeEmpty: boolean,
): Steps<Selection | undefined> {
  const { type, required, location } = value;
  const dependency: Dependency = { ...value, location };
  const selection = yield* selectFor(container, plan, dependency);
  if (selection || !required) return selection;
  if (mayBeEmpty && elementOf(type) && !isSimple(type)) return { kind: 'all', names: [] };
  throw unsatisfied(container, dependency);
}

function lazyProxy(container: Container, plan: Plan, value: AutowiredValue): object {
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

/** The property that an injection sets, if it is one that XML could set too. */
export function propertyOf({ member, kind, arguments: args }: Injection): string | undefined {
  if (kind === 'field') return member;
  return args.length === 1 && isSetterName(member) ? decapitalised(member.slice('set'.length)) : undefined;
}

/** A property that the definition sets wins over its decorator. */
export function* inject(container: Container, plan: Plan, bean: object): Steps<void> {
  const { injections = [], propertyValues = [] } = plan.definition;
  for (const injection of injections) {
    if (propertyValues.some(({ name }) => decapitalised(name) === propertyOf(injection))) continue;
    const values = yield* valuesFor(container, plan, bean, injection);
    if (!values) continue;
    const { member, kind, access, location } = injection;
    try {
      if (kind === 'method') yield* callAndWait(() => methodOf(bean, injection)!.apply(bean, values));
      else if (access) access.set!(bean, values[0]);
      else (bean as Record<string, unknown>)[member] = values[0];
    } catch (error) {
      throw asBeansError(error, `injecting "${member}" of ${describePlan(plan)}`, location);
    }
  }
}

/** Nothing if a bean that isn't required is missing, as the member is then left alone. */
function* valuesFor(
  container: Container,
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

export function methodOf(bean: unknown, { member, access }: Callback): Method | undefined {
  return access ? (access.get!(bean) as Method) : findMethod(bean, member);
}
