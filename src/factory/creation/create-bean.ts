// The life of one bean up to its first use: it is instantiated, populated and initialised, and its end is arranged.
// Each step asks planning for a decision, unless the plan has one from an earlier creation, and then acts on it.
import type { Argument } from '../../classes/argument-matcher.js';
import type { BeanClass } from '../../classes/bean-class.js';
import { formOf, type Input } from '../../classes/input.js';
import { plain } from '../../classes/java-values.js';
import { defineEntry, isObject, type Method } from '../../classes/members.js';
import { Mismatch } from '../../classes/mismatch.js';
import { checkReachable } from '../../classes/off-limits.js';
import { markAsWritten, PlainObject } from '../../classes/options-object.js';
import { convertForProperty, isWritable, slotAt, typeForSlot } from '../../classes/properties.js';
import { resultOf, settled } from '../../classes/type.js';
import {
  type Class,
  type ConstructorArgument,
  locationOf,
  type PropertyValue,
} from '../../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { withEnvironment } from '../../environment/current.js';
import { type InitCallback, markedMethod, planInitCallbacks } from '../planning/callbacks.js';
import type { Configuration } from '../planning/configuration.js';
import {
  type Callee,
  type ChosenCall,
  classOf,
  type Construction,
  constructorOf,
  convertArgument,
  factoryMethodOf,
  inResolutionOrder,
  matchArguments,
  needsBeansByType,
  planConstruction,
} from '../planning/construction.js';
import type { FactoryBean } from '../planning/hooks.js';
import { type Decisions, describePlan, type Plan } from '../planning/plan.js';
import { predictClass } from '../planning/predict-class.js';
import {
  autowiresProperties,
  checkDependencies,
  injectionsOf,
  propertiesToWire,
  type WiredProperty,
  type Write,
} from '../planning/properties.js';
import type { CreationContext, Disposal } from './context.js';
import { CallbackAbandoned, type Creation } from './creation.js';
import { callWithin, type Deadline, deadlineOf } from './deadlines.js';
import { disposalOf } from './disposal.js';
import { javaMethodOf, noteOrigin } from './expressions.js';
import { callPostProcessor, Initialisation, postProcess } from './initialisation.js';
import { hasClasses, loadClassesOf } from './load-classes.js';
import { learnProductTypes, select } from './lookup-by-type.js';
import { asFactoryCall, withMethodOverrides } from './method-overrides.js';
import { fetchSelection, resolveAtOnce, resolveRest, valuesToInject } from './resolve-value.js';
import { callAndWait, currentTask, type Steps } from './task.js';

/** `args` replace the definition's arguments. With a `creation`, the beans of a cycle can get the bean before it is finished. */
export function* createBean(
  container: CreationContext,
  plan: Plan,
  args?: readonly unknown[],
  creation?: Creation,
): Steps<unknown> {
  const { extensions, beans, interceptors } = container;
  const { trail } = currentTask();
  trail.push(plan);
  try {
    for (let index = 0; index < interceptors.length; index++) {
      const preparing = interceptors[index]!.beforeCreation?.(plan);
      if (preparing) yield preparing;
    }
    if (!hasClasses(container, plan)) yield loadClassesOf(container, plan);
    if (extensions.postProcessors.length > 0) {
      const substitute = yield resolveBeforeInstantiation(container, plan);
      if (substitute !== undefined) return substitute;
    }

    // Hot reloading must hear each question anew, on behalf of whichever bean is being made.
    const ofPlan = args || extensions.observer ? singleUse() : container.plans.decisionsOf(plan);
    const instance = (yield instantiate(container, plan, ofPlan, args)) ?? null;
    const early: EarlyReference = { instance, reference: undefined };
    if (creation) creation.earlyReference = () => earlyReference(container, plan, early);

    const refined = (isObject(instance) && extensions.refinePlan?.(plan, instance)) || plan;
    const decisions = refined === plan && isOfPlannedClass(instance, ofPlan) ? ofPlan : singleUse();
    if (needsPopulating(container, refined)) yield populate(container, refined, instance, decisions);
    if (instance === null) return null;

    // An instance may have hooks of its own, so these two are decided for each.
    const disposal = plan.scope === 'prototype' ? undefined : disposalOf(container, refined, instance);
    const callbacks = (decisions.initCallbacks = planInitCallbacks(container, refined, instance));
    const initialised =
      callbacks.length > 0 || disposal
        ? yield initialise(container, refined, instance, callbacks, disposal)
        : instance;
    const holders = creation?.earlyHolders;
    const bean = holders ? agreeWithCycle(plan, initialised, early, holders) : initialised;
    beans.add(refined, bean);
    return bean;
  } catch (thrown) {
    throw creationFailure(container, plan, thrown);
  } finally {
    trail.pop();
  }
}

/** `doing` defaults to creating the bean. */
export function creationFailure(
  container: Configuration,
  plan: Plan,
  thrown: unknown,
  doing = 'creating',
): BeansError {
  const error = asBeansError(thrown, `${doing} ${describePlan(plan)}`, plan.definition.location);
  if (isAboutLeftPlaceholder(container, error))
    error.addHint('nothing has replaced this placeholder, so add a <context:property-placeholder>');
  if (plan.outer) return error;
  // The user has never seen the name of a bean that an element such as <tx:annotation-driven> defines.
  return container.secrets.hideIn(plan.definition.synthetic ? error : error.neededBy(plan.name));
}

/** Without a configurer, `${...}` stays as text, and fails wherever a number, a name or the like is wanted. */
function isAboutLeftPlaceholder({ extensions }: Configuration, { code, summary, hint }: BeansError): boolean {
  const isExplained = code === 'unresolved-placeholder' || hint?.includes('property-placeholder');
  // What the user's own code throws may hold "${" for any reason.
  if (isExplained || code === 'bean-failed') return false;
  return extensions.valueResolvers.length === 0 && summary.includes('${');
}

/** For decisions that hold for one creation only. */
function singleUse(): Decisions {
  return { version: -1 };
}

/** What is decided for one instance holds for the next only if a constructor has made both. */
function isOfPlannedClass(instance: unknown, { construction }: Decisions): boolean {
  return isObject(instance) && Object.getPrototypeOf(instance)?.constructor === construction?.callee.callable;
}

/** A post-processor may supply the bean, which then skips all but the last step. */
function* resolveBeforeInstantiation(container: CreationContext, plan: Plan): Steps<unknown> {
  for (const processor of container.extensions.processorsFor(plan, 'postProcessBeforeInstantiation')) {
    const beanClass = predictClass(container, plan.definition)?.value;
    if (!beanClass) return undefined;
    const bean = yield* callPostProcessor(processor, 'postProcessBeforeInstantiation', beanClass, plan);
    if (bean !== undefined && bean !== null)
      return yield* postProcess(container, plan, 'postProcessAfterInitialization', bean);
  }
  return undefined;
}

/** Gets the arguments, and calls the constructor or the factory method with them. */
function* instantiate(
  container: CreationContext,
  plan: Plan,
  decisions: Decisions,
  explicit: readonly unknown[] | undefined,
): Steps<unknown> {
  const { definition } = plan;
  const factory = definition.factoryMethodName ? yield* findFactoryMethod(container, plan) : undefined;
  const callee =
    factory?.callee ??
    decisions.construction?.callee ??
    constructorOf(classOf(container, definition), definition);
  const type = factory ? undefined : withMethodOverrides(container, plan, callee.callable as Class);

  const written = explicit ? [] : inResolutionOrder(definition);
  const inputs = resolveAtOnce(container, plan, written);
  if (inputs.length < written.length) yield resolveRest(container, plan, written, inputs);
  const given = explicit ? explicit.map(explicitArgument) : writtenArguments(written, inputs);

  let chosen = decisions.construction && convertAsPlanned(container, decisions.construction, given);
  if (!chosen) {
    const overloads = matchArguments(container, plan, callee, given, !explicit);
    if (needsBeansByType(overloads)) yield learnProductTypes(container);
    chosen = planConstruction(container, plan, overloads);
    // A factory method is found anew each time, since the factory bean may be another.
    if (!factory) decisions.construction = chosen.construction;
  }
  const { wired, destructured } = chosen.construction;
  if (wired.length > 0 || destructured.length > 0) yield fillWiredParameters(container, plan, chosen);

  return factory
    ? yield callFactoryMethod(container, plan, factory.target, chosen)
    : construct(container, plan, type!, chosen);
}

function explicitArgument(value: unknown, index: number): Argument {
  return { input: { kind: 'object', value }, index };
}

function writtenArguments(written: readonly ConstructorArgument[], inputs: readonly Input[]): Argument[] {
  return written.map(({ index, name, type, location }, place) => ({
    input: inputs[place]!,
    index,
    name,
    type,
    location,
  }));
}

/** Gives nothing if the arguments no longer fit, as those from an expression may not. */
function convertAsPlanned(
  container: Configuration,
  construction: Construction,
  given: Argument[],
): ChosenCall | undefined {
  const values: unknown[] = [];
  for (const parameter of construction.given) {
    const { input } = given[parameter.argument]!;
    if (formOf(input) !== parameter.form) return undefined;
    values[parameter.position] = convertArgument(container, construction, parameter, input);
    if (values[parameter.position] instanceof Mismatch) return undefined;
  }
  return { construction, values };
}

function* fillWiredParameters(
  container: CreationContext,
  plan: Plan,
  { construction, values }: ChosenCall,
): Steps<void> {
  for (const position of construction.destructured) values[position] = {};
  for (const { position, member, point, selection } of construction.wired) {
    const input = yield* fetchSelection(container, plan, selection, point);
    const value = container.converter.convert(input, point.type);
    if (member === undefined) values[position] = value;
    else defineEntry(values[position] as object, member, value);
  }
}

function construct(container: CreationContext, plan: Plan, type: Class, chosen: ChosenCall): object {
  const { definition } = plan;
  const { callable, owner, description } = chosen.construction.callee;
  try {
    const instance = Reflect.construct(type, chosen.values) as object;
    if (callable === PlainObject)
      markAsWritten(instance, { properties: definition.propertyValues ?? [], isShared: !plan.outer });
    if (owner.name.startsWith('java.'))
      noteOrigin(container, plan.key, { result: instance, type: undefined, owner });
    return instance;
  } catch (error) {
    throw asBeansError(error, description, definition.location);
  }
}

function* findFactoryMethod(
  container: CreationContext,
  plan: Plan,
): Steps<{ target: unknown; callee: Callee }> {
  const { definition } = plan;
  const { target, owner } = yield* factoryOf(container, plan);
  const ofJava = yield* javaMethodOf(container, owner, definition, target);
  return { target, callee: ofJava ?? factoryMethodOf(owner, definition, target) };
}

function* callFactoryMethod(
  container: CreationContext,
  plan: Plan,
  target: unknown,
  { construction: { callee, signature }, values }: ChosenCall,
): Steps<unknown> {
  const { definition } = plan;
  const returns = resultOf(signature);
  const receiver = callee.callable === target ? undefined : target;
  const call = (): unknown =>
    withEnvironment(container.environment, () => Reflect.apply(callee.callable as Method, receiver, values));
  try {
    const name = definition.factoryMethodName!;
    const deadline = (): Deadline =>
      deadlineOf(plan, 'start', name, locationOf(definition, 'factoryMethodName'));
    const result = yield* callWithin(container, plan, () => asFactoryCall(name, call), deadline);
    // A built-in that tells a function's class would hand out `Function`, which makes code of text.
    if (typeof result === 'function') checkReachable(result, callee.description);
    container.classes.noteReturned(result, returns && settled(returns));
    noteOrigin(container, plan.key, { result, type: returns, owner: callee.owner });
    return plain(result);
  } catch (error) {
    if (error instanceof CallbackAbandoned)
      error.afterLateSuccess((late) => destroyUnwanted(container, plan, late));
    throw asBeansError(error, callee.description, locationOf(definition, 'factoryMethodName'));
  }
}

/** A connection that opens after its time limit would otherwise stay open. */
function* destroyUnwanted(container: Configuration, plan: Plan, bean: unknown): Steps<void> {
  const disposal = isObject(bean) ? disposalOf(container, plan, bean) : undefined;
  if (disposal) yield* disposal();
}

function* factoryOf(container: CreationContext, plan: Plan): Steps<{ target: unknown; owner: BeanClass }> {
  const { definition } = plan;
  if (!definition.factoryBeanName) {
    const owner = classOf(container, definition);
    return { target: owner.value, owner };
  }
  const location = locationOf(definition, 'factoryBeanName');
  const target = yield* container.beans.getFor(plan, definition.factoryBeanName, location);
  if (target !== null && target !== undefined) return { target, owner: container.classes.classOf(target) };
  const summary = `the factory-bean of ${describePlan(plan)} is null, and has no method to call`;
  throw new BeansError('unknown-method', summary, { location });
}

function needsPopulating({ extensions }: Configuration, { definition, isUnmanaged }: Plan): boolean {
  const { propertyValues, injections, autowireMode = 'no', dependencyCheck = 'none' } = definition;
  if (propertyValues?.length || injections || isUnmanaged) return true;
  return extensions.postProcessors.length > 0 || autowireMode !== 'no' || dependencyCheck !== 'none';
}

/** Sets a bean's properties. As on Spring, all values are resolved before any is set, the autowired ones first. */
export function* populate(
  container: CreationContext,
  plan: Plan,
  bean: unknown,
  decisions = singleUse(),
): Steps<void> {
  const { definition } = plan;
  const isProcessed = container.extensions.postProcessors.length > 0;
  if (isProcessed && !(yield mayPopulate(container, plan, bean))) return;
  const wiredInputs: Input[] = [];
  const wiring =
    isObject(bean) && autowiresProperties(container, plan)
      ? yield* fetchWiredProperties(container, plan, bean, decisions, wiredInputs)
      : NO_WIRING;
  if (definition.injections && isObject(bean)) yield inject(container, plan, bean);

  const written = definition.propertyValues ?? NO_PROPERTIES;
  let properties = isProcessed ? yield* postProcessProperties(container, plan, bean, written) : written;
  if (isObject(bean)) {
    properties = adjustedProperties(container, bean, properties);
    checkDependencies(container, plan, bean, wiring);
  }
  const inputs = resolveAtOnce(container, plan, properties);
  if (inputs.length < properties.length) yield resolveRest(container, plan, properties, inputs);

  const writes =
    properties === written && plan.decisions === decisions ? (decisions.writes ??= new Map()) : undefined;
  for (let index = 0; index < properties.length; index++)
    setProperty(container, plan, bean, properties[index]!, inputs[index]!, writes);
  for (let index = 0; index < wiring.length; index++) {
    const { name, point } = wiring[index]!;
    setProperty(container, plan, bean, { name, location: point.location }, wiredInputs[index]!, writes);
  }
}

const NO_PROPERTIES: PropertyValue[] = [];
const NO_WIRING: readonly WiredProperty[] = [];

/** A post-processor may leave all of a bean's properties unset. */
function* mayPopulate({ extensions }: Configuration, plan: Plan, bean: unknown): Steps<boolean> {
  for (const processor of extensions.processorsFor(plan, 'postProcessAfterInstantiation')) {
    const answer = yield* callPostProcessor(processor, 'postProcessAfterInstantiation', bean, plan);
    if (answer === false) return false;
  }
  return true;
}

/** Gives the properties that autowiring fills, and adds the value of each to `inputs`. */
function* fetchWiredProperties(
  container: CreationContext,
  plan: Plan,
  bean: object,
  decisions: Decisions,
  inputs: Input[],
): Steps<readonly WiredProperty[]> {
  const planned = decisions.wiring;
  if (planned) {
    for (const { selection, point } of planned)
      inputs.push(yield* fetchSelection(container, plan, selection, point));
    return planned;
  }
  const wiring: WiredProperty[] = [];
  // Each choice comes after the beans before it have been made, whose classes may matter to it.
  for (const [name, point] of propertiesToWire(container, plan, bean)) {
    const selection = yield* select(container, plan, point);
    if (!selection) continue;
    wiring.push({ name, point, selection });
    inputs.push(yield* fetchSelection(container, plan, selection, point));
  }
  return (decisions.wiring = wiring);
}

function* postProcessProperties(
  { extensions }: Configuration,
  plan: Plan,
  bean: unknown,
  written: PropertyValue[],
): Steps<PropertyValue[]> {
  let properties = written;
  for (const processor of extensions.processorsFor(plan, 'postProcessProperties')) {
    const given = (properties = [...properties]);
    const result = yield* callAndWait(() => processor.postProcessProperties!(given, bean, plan.name));
    if (Array.isArray(result)) properties = result as PropertyValue[];
  }
  return properties;
}

function adjustedProperties(
  { interceptors }: CreationContext,
  bean: object,
  written: PropertyValue[],
): PropertyValue[] {
  let properties = written;
  for (let index = 0; index < interceptors.length; index++)
    properties = interceptors[index]!.adjustProperties?.(bean, properties) ?? properties;
  return properties;
}

/** `writes` has the decisions of earlier creations, and takes new ones. */
function setProperty(
  container: Configuration,
  plan: Plan,
  bean: unknown,
  { name, optional, location }: Omit<PropertyValue, 'value'>,
  input: Input,
  writes: Map<string, Write> | undefined,
): void {
  if (!isObject(bean)) {
    const summary = `${describePlan(plan)} is ${bean === null ? 'null' : `a ${typeof bean}`}, and has no property "${name}"`;
    throw new BeansError('unknown-property', summary, { location });
  }
  try {
    const owner = container.classes.classOf(bean);
    const planned = writes?.get(name);
    if (planned?.form === formOf(input)) {
      const value = convertForProperty(owner, name, input, planned.type, container);
      const members = bean as Record<string, unknown>;
      if (planned.isMethod) (members[planned.member] as Method)(value);
      else members[planned.member] = value;
    } else if (!optional || isWritable(bean, name, container)) {
      const slot = slotAt(bean, name, container);
      const type = typeForSlot(slot, input);
      if (slot.member) writes?.set(name, { ...slot.member, type, form: formOf(input) });
      slot.write(convertForProperty(owner, name, input, type, container));
    }
  } catch (error) {
    throw settingFailure(plan, name, location, error);
  }
}

export function settingFailure(
  plan: Plan,
  name: string,
  location: SourceLocation | undefined,
  thrown: unknown,
): BeansError {
  return asBeansError(thrown, `setting "${name}" of ${describePlan(plan)}`, location);
}

/** Sets the fields and calls the methods that have `@Autowired` or `@Value`. */
function* inject(container: CreationContext, plan: Plan, bean: object): Steps<void> {
  for (const injection of injectionsOf(plan)) {
    const values = yield* valuesToInject(container, plan, bean, injection);
    if (!values) continue;
    const { member, kind, access, location } = injection;
    try {
      if (kind === 'method') yield* callAndWait(() => markedMethod(bean, injection)!.apply(bean, values));
      else if (access) access.set!(bean, values[0]);
      else (bean as Record<string, unknown>)[member] = values[0];
    } catch (error) {
      throw asBeansError(error, `injecting "${member}" of ${describePlan(plan)}`, location);
    }
  }
}

/** Makes the calls that follow the properties, and arranges the bean's end. Gives what the post-processors make of it. */
function* initialise(
  container: CreationContext,
  plan: Plan,
  instance: unknown,
  callbacks: readonly InitCallback[],
  disposal: Disposal | undefined,
): Steps<unknown> {
  const initialisation = new Initialisation(container, plan, instance, callbacks);
  try {
    yield initialisation.run();
    if (disposal) container.beans.addDisposal(plan, disposal);
    return initialisation.bean;
  } catch (error) {
    if (disposal && initialisation.isPastInitMethods) yield container.beans.abandon(plan, disposal);
    else if (disposal && error instanceof CallbackAbandoned) error.afterLateSuccess(disposal);
    throw error;
  }
}

interface EarlyReference {
  readonly instance: unknown;
  /** What the beans of a cycle were handed. */
  reference: unknown;
}

function* earlyReference(container: Configuration, plan: Plan, early: EarlyReference): Steps<unknown> {
  early.reference ??= yield* postProcess(container, plan, 'getEarlyBeanReference', early.instance);
  return early.reference;
}

/** Fails if a post-processor replaced a bean that a cycle had already received. */
function agreeWithCycle(plan: Plan, bean: unknown, early: EarlyReference, holders: string[]): unknown {
  if (bean === early.instance || bean === early.reference) return early.reference;
  const names = [...new Set(holders)].map((name) => `"${name}"`).join(', ');
  const summary = `a post-processor replaced "${plan.name}", but a cycle had already handed the original to ${names}`;
  const hint = 'break the cycle, or give the post-processor a getEarlyBeanReference method';
  throw new BeansError('circular-dependency', summary, { location: plan.definition.location, hint });
}

/** Asks a `FactoryBean` for its product, which the post-processors then get as they would a bean. */
export function* createProduct(container: Configuration, plan: Plan, factory: FactoryBean): Steps<unknown> {
  const { trail } = currentTask();
  // In a cycle, a factory is asked for its product while it is itself being made.
  const isBeingMade = trail.includes(plan);
  if (!isBeingMade) trail.push(plan);
  try {
    const product =
      (yield* callWithin(
        container,
        plan,
        () => factory.getObject(),
        () => deadlineOf(plan, 'start', 'getObject'),
      )) ?? null;
    const returns = resultOf(container.classes.classOf(factory).members?.methods.get('getObject')?.[0]);
    container.classes.noteReturned(product, returns && settled(returns));
    return product === null
      ? null
      : yield* postProcess(container, plan, 'postProcessAfterInitialization', product);
  } catch (thrown) {
    throw creationFailure(container, plan, thrown, 'getObject() of');
  } finally {
    if (!isBeingMade) trail.pop();
  }
}
