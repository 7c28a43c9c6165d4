// A resolver is a plan's decisions, unrolled into one function that V8 can inline. It serves the prototypes and scoped
// beans that are made again and again. Where it can't do just what `createBean` would, the plan has none.
import { isProxy } from 'node:util/types';
import type { BeanClass } from '../../classes/bean-class.js';
import { fitOf } from '../../classes/fit.js';
import type { Input } from '../../classes/input.js';
import { isObject, isPlainObject } from '../../classes/members.js';
import { Mismatch } from '../../classes/mismatch.js';
import { convertForProperty } from '../../classes/properties.js';
import type { Type } from '../../classes/type.js';
import { parseType } from '../../classes/type-names.js';
import type { Class } from '../../definitions/bean-definition.js';
import { namesFactory } from '../../definitions/definition-registry.js';
import type { Value } from '../../definitions/value.js';
import { asBeansError, type BeansError } from '../../diagnostics/beans-error.js';
import { type InitCallback, planInitCallbacks } from '../planning/callbacks.js';
import type { Configuration } from '../planning/configuration.js';
import { convertArgument, inResolutionOrder } from '../planning/construction.js';
import type { Decisions, Plan } from '../planning/plan.js';
import { autowireModeOf, type WiredProperty } from '../planning/properties.js';
import type { CreationContext } from './context.js';
import { createBean, createProduct, creationFailure, settingFailure } from './create-bean.js';
import { disposalOf } from './disposal.js';
import { isExpression } from './expressions.js';
import { callbackFailure, callerOf, Initialisation } from './initialisation.js';
import { withMethodOverrides } from './method-overrides.js';
import { fetchSelection, resolveValue } from './resolve-value.js';
import { generate, type Operand, type Program } from './resolver-code.js';
import { type Caller, currentTask, replaceCaller, runSync, type Steps } from './task.js';

/** Resolvers call each other, so a longer chain is left to `createBean`, whose task has a stack of its own. */
const DEEPEST = 100;
const PRIMITIVE_TYPES = new Set([
  'unknown',
  'string',
  'int',
  'number',
  'bigint',
  'boolean',
  'char',
  'choice',
]);

/** Kept by the decisions that they came from, and so dropped with those. */
const resolvers = new WeakMap<Decisions, Resolver>();

/** Creates a prototype or scoped bean, from its cached resolver if it has one. */
export function* createAnother(
  container: CreationContext,
  plan: Plan,
  args?: readonly unknown[],
): Steps<unknown> {
  const task = currentTask();
  const resolver = resolverOf(container, plan);
  if (resolver && !resolver.mayWait && !args && !task.isNested) return resolver.run(resolver.create);
  // Generating code doesn't pay for a bean that is made only once.
  const isRepeat = plan.decisions?.version === container.plans.version;
  const { waits } = task;
  const bean = yield* createBean(container, plan, args);
  const wasPlain = task.waits === waits && !container.hooks.isFactoryBean(bean, plan);
  // A resolver asks with `in` whether a scoped bean can be destroyed, which a `Proxy` needn't answer truly.
  const hidesMembers = plan.scope !== 'prototype' && isProxy(bean);
  if (isRepeat && wasPlain && !hidesMembers && !resolver) deriveResolver(container, plan);
  return bean;
}

export function resolverOf({ plans }: Configuration, { decisions }: Plan): Resolver | undefined {
  return decisions?.version === plans.version ? resolvers.get(decisions) : undefined;
}

export class Resolver implements Caller {
  /** Makes a new instance. */
  create!: () => unknown;
  /** Gives the instance that the bean's scope holds, or else a new one. */
  get!: () => unknown;
  /** The resolvers of the beans that it needs. */
  readonly parts: Resolver[] = [];
  depth = 1;
  /** It fails if it meets a promise, and so serves only callers that can't wait. */
  mayWait = false;
  isActive = false;
  #caller: Caller | undefined;

  constructor(readonly plan: Plan) {}

  /** A lookup by the beans' own code goes through `createBean`, and learns from this which beans are being made. */
  run(entry: () => unknown): unknown {
    const caller = (this.#caller = replaceCaller(this));
    try {
      return entry();
    } finally {
      replaceCaller(caller);
      this.#caller = undefined;
    }
  }

  isMaking(plan: Plan): boolean {
    return this.fullTrail().includes(plan);
  }

  fullTrail(): Plan[] {
    return [...(this.#caller?.fullTrail() ?? []), ...activePlans([this])];
  }
}

function activePlans(among: readonly Resolver[]): Plan[] {
  const active = among.find(({ isActive }) => isActive);
  return active ? [active.plan, ...activePlans(active.parts)] : [];
}

function deriveResolver(container: CreationContext, plan: Plan): void {
  const { decisions, definition } = plan;
  if (decisions?.version !== container.plans.version || !isRepeatable(container, plan, decisions)) return;
  const construction = decisions.construction!;
  const resolver = new Resolver(plan);
  const operands = new Operands(container, resolver);
  const type = withMethodOverrides(container, plan, construction.callee.callable as Class);

  const values = inResolutionOrder(definition);
  const given = construction.given
    .toSorted((a, b) => a.argument - b.argument)
    .map((parameter) => {
      const convert = (input: Input): unknown =>
        orThrow(convertArgument(container, construction, parameter, input));
      return {
        ...operands.of(values[parameter.argument]!.value, parameter.type, convert),
        position: parameter.position,
      };
    });
  const wired = construction.wired.map(({ position, point, selection }) => {
    const convert = (input: Input): unknown => container.converter.convert(input, point.type);
    return { ...operands.of({ selection, point }, point.type, convert), position };
  });
  const written = definition.propertyValues ?? [];
  const toSet = [
    ...written,
    ...(decisions.wiring ?? []).map((each) => ({
      name: each.name,
      value: each,
      location: each.point.location,
    })),
  ];
  if (toSet.some(({ name }) => !decisions.writes?.has(name))) return;
  const properties = toSet.map(({ name, value }) => {
    const write = decisions.writes!.get(name)!;
    const convert = (input: Input): unknown =>
      convertForProperty(construction.callee.owner, name, input, write.type, container);
    return { ...write, ...operands.of(value, write.type, convert) };
  });
  if (!operands.areComplete) return;

  const initCallbacks = decisions.initCallbacks!;
  const failures: ((thrown: unknown) => BeansError)[] = [
    (thrown) => asBeansError(thrown, construction.callee.description, definition.location),
    ...toSet.map(
      ({ name, location }) =>
        (thrown: unknown) =>
          settingFailure(plan, name, location, thrown),
    ),
    ...initCallbacks.map((callback) => (thrown: unknown) => callbackFailure(plan, callback, thrown)),
  ];
  const create = generate({
    resolver,
    type,
    given,
    wired,
    properties,
    firstWired: written.length,
    callbacks: initCallbacks.map((callback) => callerOf(container, plan, callback)),
    hasInitHook: initCallbacks.some((each) => each.kind === 'init' && each.name === 'afterPropertiesSet'),
    ...endingOf(container, plan, initCallbacks),
    fail(thrown, step) {
      resolver.isActive = false;
      return creationFailure(container, plan, failures[step]?.(thrown) ?? thrown);
    },
  });
  if (!create) return;
  resolver.create = create;
  resolver.get = plan.scope === 'prototype' ? create : container.beans.throughScope(plan, create);
  resolver.mayWait ||= initCallbacks.some(({ kind }) => kind !== 'aware');
  resolvers.set(decisions, resolver);
}

/** Whether the decisions are complete, and leave nothing to be asked anew for each instance. */
function isRepeatable(container: CreationContext, plan: Plan, decisions: Decisions): boolean {
  const { construction, initCallbacks } = decisions;
  const { extensions, beans } = container;
  const { injections, dependsOn } = plan.definition;
  if (!construction || !initCallbacks || injections?.length || construction.destructured.length > 0)
    return false;
  if (dependsOn?.some((name) => beans.shared(name) === undefined)) return false;
  // The lookup cache doesn't hear of a change to an ancestor.
  if (container.parent && autowireModeOf(container, plan.definition) !== 'no') return false;
  if (container.parent && construction.wired.length > 0) return false;
  const earlyHooks = [
    'postProcessBeforeInstantiation',
    'postProcessAfterInstantiation',
    'postProcessProperties',
  ] as const;
  if (earlyHooks.some((hook) => extensions.processorsFor(plan, hook).length > 0)) return false;
  // A callback may return a promise at any time, and a scope must then hold that promise for later callers.
  const mayWait = extensions.postProcessors.length > 0 || initCallbacks.some(({ kind }) => kind !== 'aware');
  return plan.scope === 'prototype' || !mayWait;
}

function orThrow(value: unknown): unknown {
  if (value instanceof Mismatch) throw value.toError();
  return value;
}

type Source = Value | Pick<WiredProperty, 'selection' | 'point'>;

/** Finds the quickest way to each value of one resolver, and notes on the resolver what that takes. */
class Operands {
  areComplete = true;

  constructor(
    private readonly container: CreationContext,
    private readonly resolver: Resolver,
  ) {}

  of(source: Source, type: Type, convert: (input: Input) => unknown): Operand {
    const { container } = this;
    const { plan } = this.resolver;
    const { location } = 'selection' in source ? source.point : source;
    const name = nameIn(source);
    const shared = name === undefined ? undefined : container.beans.shared(name);
    const part = shared === undefined ? this.#resolverFor(source, name) : undefined;
    const unchecked = name !== undefined && container.isOverridden(name);
    const convertBean = (value: unknown): unknown => convert({ kind: 'object', value, location, unchecked });

    if (shared !== undefined) {
      const isPlain =
        isObject(shared) &&
        !isPlainObject(shared) &&
        this.#takesAsItIs(container.classes.classOf(shared), type);
      return { value: shared, convert: isPlain || type.kind === 'unknown' ? undefined : convertBean };
    }
    if (part) {
      this.#addPart(part);
      const mayBeReplaced = container.extensions.postProcessors.length > 0;
      const isPlain =
        !mayBeReplaced && this.#takesAsItIs(part.plan.decisions!.construction!.callee.owner, type);
      return {
        // An inner bean is made for its holder, and never taken from a scope.
        get: part.plan.outer ? part.create : part.get,
        convert: isPlain || type.kind === 'unknown' ? undefined : skippingKnownClass(convertBean),
      };
    }
    if (name !== undefined || !this.#hasFixedForm(source)) {
      this.areComplete = false;
      return {};
    }
    const resolve = (): Steps<Input> =>
      'selection' in source
        ? fetchSelection(container, plan, source.selection, source.point)
        : resolveValue(container, plan, source);
    if ('selection' in source || !this.#isConstant(source)) {
      this.resolver.mayWait = true;
      return { get: () => runSync(container, resolve()), convert };
    }
    const input = runSync(container, resolve());
    // No two beans may share a list or a date that was made for them.
    const isPrimitive =
      input.kind === 'text' && PRIMITIVE_TYPES.has(type.kind) && container.converter.services.length === 0;
    return isPrimitive ? { value: convert(input) } : { value: input, convert };
  }

  #resolverFor(source: Source, name: string | undefined): Resolver | undefined {
    const { container } = this;
    if ('kind' in source && source.kind === 'bean')
      return resolverOf(container, container.plans.ofInnerBean(this.resolver.plan, source));
    const plan = name === undefined ? undefined : planNamed(container, name);
    return plan && resolverOf(container, plan);
  }

  #addPart(part: Resolver): void {
    const { resolver } = this;
    resolver.parts.push(part);
    resolver.depth = Math.max(resolver.depth, part.depth + 1);
    // A scope may hold the promise of a bean that another caller has begun to make.
    resolver.mayWait ||= part.mayWait || (part.plan.scope !== 'prototype' && !part.plan.outer);
    this.areComplete &&= resolver.depth <= DEEPEST;
  }

  #takesAsItIs(beanClass: BeanClass, type: Type): boolean {
    return (
      type.kind === 'named' && fitOf({ kind: 'expected', beanClass }, type, this.container.classes) === 'yes'
    );
  }

  /** Whether each resolving gives an input of the form that was planned for, which an expression needn't. */
  #hasFixedForm(source: Source): boolean {
    if ('selection' in source || 'items' in source || 'entries' in source) return true;
    return (source.kind === 'text' && !isExpression(source.text)) || this.#isConstant(source);
  }

  /** Whether resolving it again would give the same input. */
  #isConstant(value: Value): boolean {
    if ('items' in value) return value.items.every((item) => this.#isConstant(item));
    if ('entries' in value)
      return value.entries.every((entry) => this.#isConstant(entry.key) && this.#isConstant(entry.value));
    switch (value.kind) {
      case 'text':
        // The environment may change, and a `type` may make an object.
        return (
          !isExpression(value.text) &&
          !value.isEmbedded &&
          (value.type === undefined || PRIMITIVE_TYPES.has(parseType(value.type).kind))
        );
      case 'idref':
        return !isExpression(value.name);
      case 'ref':
        return !value.toParent && this.container.beans.shared(value.name) !== undefined;
      default:
        return value.kind === 'null' || value.kind === 'object';
    }
  }
}

/** The name of the one bean of this container's that a source stands for. */
function nameIn(source: Source): string | undefined {
  if ('selection' in source) return source.selection.kind === 'one' ? source.selection.name : undefined;
  return source.kind === 'ref' && !source.toParent ? source.name : undefined;
}

/** Nothing for an ancestor's bean, or for a `FactoryBean` itself. */
export function planNamed({ definitions, plans }: Configuration, requestedName: string): Plan | undefined {
  const name = definitions.canonicalName(requestedName);
  return definitions.has(name) && !namesFactory(requestedName) ? plans.get(name) : undefined;
}

/** Once an instance has come through unchanged, others of its class are spared the check. */
function skippingKnownClass(convert: (value: unknown) => unknown): (value: unknown) => unknown {
  let knownPrototype: unknown;
  return (value) => {
    if (isObject(value) && Object.getPrototypeOf(value) === knownPrototype) return value;
    const converted = convert(value);
    if (converted === value && isObject(value) && !isPlainObject(value) && !(Symbol.iterator in value))
      knownPrototype = Object.getPrototypeOf(value);
    return converted;
  };
}

function endingOf(
  container: CreationContext,
  plan: Plan,
  planned: readonly InitCallback[],
): Pick<Program, 'initialiseAnew' | 'resume' | 'finish' | 'finishesOnlyDisposable'> {
  const { beans, hooks } = container;
  const { order, destroyMethodName, preDestroy } = plan.definition;
  function finish(bean: unknown, instance: object): void {
    const disposal = plan.scope === 'prototype' ? undefined : disposalOf(container, plan, instance);
    if (disposal) beans.addDisposal(plan, disposal);
    beans.add(plan, bean);
  }
  function resume(instance: object, position: number, result: unknown, callbacks = planned): unknown {
    const bean = new Initialisation(container, plan, instance, callbacks).resume(position, result, beans);
    finish(bean, instance);
    return hooks.isFactoryBean(bean, plan) ? runSync(container, createProduct(container, plan, bean)) : bean;
  }
  return {
    initialiseAnew: (instance) =>
      resume(instance, -1, undefined, planInitCallbacks(container, plan, instance)),
    resume,
    finish: plan.scope !== 'prototype' || order !== undefined ? finish : undefined,
    finishesOnlyDisposable: order === undefined && !destroyMethodName && !preDestroy,
  };
}
