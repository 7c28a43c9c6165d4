import { isAsyncFunction } from 'node:util/types';
import { type BeanClass, declaresMethod, prototypeOf } from '../../classes/bean-class.js';
import { fitOfValue } from '../../classes/fit.js';
import { findMethod, type Method, methodNames } from '../../classes/members.js';
import type { Type } from '../../classes/type.js';
import { parseType } from '../../classes/type-names.js';
import type { Class, MethodOverride } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { noBeanOfType, wantedFor } from '../planning/candidates.js';
import { hasMethod } from '../planning/hooks.js';
import type { Plan } from '../planning/plan.js';
import type { CreationContext } from './context.js';
import { findOneOfType } from './lookup-by-type.js';
import { runAsync, runSync, type Steps } from './task.js';

type Replacer = Record<'reimplement', Method>;

const subclasses = new WeakMap<Plan, Class>();

/** The class itself, or a subclass with the bean's `<lookup-method>`s and `<replaced-method>`s, which even its constructor can call. */
export function withMethodOverrides(container: CreationContext, plan: Plan, type: Class): Class {
  if (!plan.definition.methodOverrides?.length) return type;
  const known = subclasses.get(plan);
  if (known && Object.getPrototypeOf(known) === type) return known;
  const owner = container.classes.describe(type);
  const overrides = plan.definition.methodOverrides ?? [];
  const methods = new Map<string, Method>();
  for (const name of new Set(overrides.map(({ methodName }) => methodName))) {
    const ofName = overrides.filter(({ methodName }) => methodName === name);
    checkOverriddenMethod(container, owner, ofName.at(-1)!, overrides);
    methods.set(name, overridingMethod(container, owner, ofName));
  }
  const subclass = subclassWith(type, methods);
  subclasses.set(plan, subclass);
  return subclass;
}

function subclassWith(type: Class, methods: ReadonlyMap<string, Method>): Class {
  class Subclass extends (type as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      super(...args);
      // A field, such as an arrow function, would hide the method.
      for (const [name, method] of methods) {
        if (Object.hasOwn(this, name)) Reflect.defineProperty(this, name, { value: method.bind(this) });
      }
    }
  }
  Object.defineProperty(Subclass, 'name', { value: type.name });
  // Its instances pass for the original's, in messages and for static members.
  for (const [name, value] of [['constructor', type], ...methods] as const) {
    Object.defineProperty(Subclass.prototype, name, { value, writable: true, configurable: true });
  }
  return Subclass;
}

/** An abstract method leaves no trace at run time, so only a shape can prove that a name is wrong. */
export function checkOverriddenMethod(
  container: CreationContext,
  owner: BeanClass,
  { methodName, location }: MethodOverride,
  all: readonly MethodOverride[],
): void {
  const { members } = owner;
  const isDeclared = members?.methods.has(methodName) || members?.properties.has(methodName);
  if (isDeclared || declaresMethod(owner, methodName)) return;
  const others = [...methodNames(prototypeOf(owner)), ...(members?.methods.keys() ?? [])];
  const untouched = others.filter((name) => !all.some((override) => override.methodName === name));
  const suggestion = didYouMean(methodName, untouched);
  const isCertain =
    [...(members?.methods.keys() ?? [])].length > 0 ||
    methodName === 'constructor' ||
    methodName === '__proto__';
  if (!isCertain && !suggestion) return;
  const problem = new BeansError(
    'unknown-method',
    `${owner.name} has no method "${methodName}" to override`,
    {
      location,
      hint: suggestion ?? "if it is abstract, list it in the methods of the class's shape",
    },
  );
  if (isCertain) throw problem;
  container.warn(problem);
}

/** As on Spring, the last override that fits wins, and `<arg-type>` counts only among overloads. */
function overridingMethod(container: CreationContext, owner: BeanClass, overrides: MethodOverride[]): Method {
  const name = overrides[0]!.methodName;
  const original = originalMethod(owner, overrides[0]!);
  const beanMethod = overrides.find(({ kind }) => kind === 'bean');
  if (beanMethod) return interceptedBeanMethod(container, owner, beanMethod, original);
  const variants = new Set(overrides.flatMap(({ argumentTypes }) => argumentTypes?.join() ?? []));
  const isOverloaded = variants.size > 1 || (owner.members?.methods.get(name)?.length ?? 0) > 1;
  const candidates = overrides.map((override) => ({
    types: isOverloaded && override.kind === 'replace' ? (override.argumentTypes ?? []) : undefined,
    method:
      override.kind === 'lookup'
        ? lookupMethod(container, owner, override)
        : replacedMethod(container, owner, override, original),
  }));
  return function (this: unknown, ...args) {
    const chosen = candidates.findLast(({ types }) => !types || areOfTypes(container, args, types));
    return (chosen?.method ?? original).apply(this, args);
  };
}

/** The factory method that the container is calling, until that call has arrived. */
let calledByFactory: string | undefined;

export function asFactoryCall(methodName: string, call: () => unknown): unknown {
  calledByFactory = methodName;
  try {
    return call();
  } finally {
    calledByFactory = undefined;
  }
}

function interceptedBeanMethod(
  container: CreationContext,
  owner: BeanClass,
  { methodName, beanName, location }: MethodOverride,
  original: Method,
): Method {
  const lookup = new LookupMethod(container, owner, methodName, location);
  return function (this: unknown, ...args) {
    if (calledByFactory === methodName) {
      calledByFactory = undefined;
      return original.apply(this, args);
    }
    // The caller expects what the method returns, and not what that makes.
    const result = lookup.resultType && container.classes.classFor(lookup.resultType);
    return lookup.call(
      result && container.hooks.isFactoryBeanClass(result, beanName) ? `&${beanName}` : beanName,
      args,
    );
  };
}

function lookupMethod(container: CreationContext, owner: BeanClass, override: MethodOverride): Method {
  const lookup = new LookupMethod(container, owner, override.methodName, override.location);
  if (!override.beanName && !lookup.resultType) throw lookup.unknownResultType();
  return (...args) => lookup.call(override.beanName, args);
}

function replacedMethod(
  container: CreationContext,
  owner: BeanClass,
  { methodName, beanName, location }: MethodOverride,
  original: Method,
): Method {
  const lookup = new LookupMethod(container, owner, methodName, location);
  function* findReplacer(): Steps<Replacer> {
    const replacer = yield* lookup.find(beanName);
    if (hasMethod(replacer, 'reimplement')) return replacer;
    const summary = `"${beanName}" can't replace ${methodName}(): it has no method "reimplement"`;
    throw new BeansError('unknown-method', summary, {
      location,
      hint: 'add reimplement(bean, method, args)',
    });
  }
  return function (this: unknown, ...args) {
    const callReplacer = (replacer: Replacer): unknown => replacer.reimplement(this, original, args);
    const found = lookup.run(findReplacer());
    return lookup.isAsync ? (found as Promise<Replacer>).then(callReplacer) : callReplacer(found as Replacer);
  };
}

/** The method as the class wrote it. `getName` is there for code that was used to Java's `Method`. */
function originalMethod(owner: BeanClass, { methodName, location }: MethodOverride): Method {
  function original(this: unknown, ...args: unknown[]): unknown {
    const method = findMethod(prototypeOf(owner), methodName);
    if (method) return method.apply(this, args);
    const summary = `${owner.name}.${methodName}() has no body of its own to call`;
    throw new BeansError('unknown-method', summary, { location });
  }
  return Object.defineProperties(original, {
    name: { value: methodName },
    getName: { value: () => methodName },
  });
}

function areOfTypes(container: CreationContext, args: unknown[], typeNames: readonly string[]): boolean {
  return (
    args.length === typeNames.length && args.every((arg, at) => isOfType(container, arg, typeNames[at]!))
  );
}

/** As on Spring, any part of a class's name will do. */
function isOfType({ classes }: CreationContext, value: unknown, typeName: string): boolean {
  const type = parseType(typeName);
  if (type.kind !== 'named' || value === null || value === undefined) {
    return fitOfValue(value, type, classes) !== 'no';
  }
  const { name, types } = classes.classOf(value);
  return [name, ...types].some((each) => typeof each === 'string' && each.includes(typeName));
}

/** A method whose body is "get me a bean", as `<lookup-method>` and service locators have them. */
export class LookupMethod {
  readonly #container: CreationContext;
  readonly #description: string;
  readonly #location: SourceLocation | undefined;
  readonly isAsync: boolean;
  /** What it gives, inside the promise if there is one. */
  readonly resultType: Type | undefined;

  constructor(
    container: CreationContext,
    owner: BeanClass,
    name: string,
    location: SourceLocation | undefined,
  ) {
    this.#container = container;
    this.#description = `${owner.name}.${name}()`;
    this.#location = location;
    const returns = owner.members?.methods.get(name)?.[0]?.returns;
    const isPromised = returns?.kind === 'named' && returns.name === 'Promise';
    const resultType = isPromised ? returns.arguments?.[0] : returns;
    this.isAsync = isPromised || isAsyncFunction(findMethod(prototypeOf(owner), name));
    this.resultType = resultType?.kind === 'unknown' ? undefined : resultType;
  }

  /** Without a name, the bean is found by the method's return type. */
  call(beanName: string | undefined, args: readonly unknown[] = []): unknown {
    return this.run(this.find(beanName, args));
  }

  /** Gives a promise if the method is declared to. */
  run(steps: Steps<unknown>): unknown {
    if (this.isAsync) return runAsync(steps);
    return runSync(this.#container, steps, `an async method for ${this.#description}`);
  }

  *find(beanName: string | undefined, args: readonly unknown[] = []): Steps<unknown> {
    const location = this.#location;
    const request = { location, args: args.length > 0 ? args : undefined };
    if (beanName) return yield* this.#container.beans.get(beanName, request);
    if (!this.resultType) throw this.unknownResultType();
    const type = wantedFor(this.#container, this.resultType);
    try {
      const found = yield* findOneOfType(this.#container, type);
      if (!found) throw noBeanOfType(this.#container, type);
      return yield* found.container.beans.get(found.name, request);
    } catch (error) {
      throw error instanceof BeansError ? error.at(location) : error;
    }
  }

  unknownResultType(): BeansError {
    const summary = `no bean is named for ${this.#description}, and its return type is not known`;
    const hint = 'name the bean, or give the method "returns" in the shape of its class';
    return new BeansError('no-such-bean', summary, { location: this.#location, hint });
  }
}
