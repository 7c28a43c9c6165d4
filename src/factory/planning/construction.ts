// Decides what makes a bean: its constructor or its factory method, and what each parameter gets.
import {
  type Argument,
  type Call,
  type GivenParameter,
  type Match,
  matchOverloads,
} from '../../classes/argument-matcher.js';
import type { BeanClass } from '../../classes/bean-class.js';
import { EXPORT_METHOD } from '../../classes/declaration.js';
import type { Input } from '../../classes/input.js';
import { findMethod, methodNames } from '../../classes/members.js';
import { Mismatch } from '../../classes/mismatch.js';
import { isSimple, type Parameter, type Signature, UNKNOWN } from '../../classes/type.js';
import {
  type BeanDefinition,
  type ConstructorArgument,
  locationOf,
} from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { type InjectionPoint, isFoundByType, orRequired, selectFor, type Selection } from './autowiring.js';
import type { Configuration } from './configuration.js';
import type { Plan } from './plan.js';
import { factorySignatures } from './predict-class.js';
import { autowireModeOf } from './properties.js';

/** Something to call, and the ways in which it can be called if a shape says so. */
export interface Callee {
  readonly description: string;
  readonly owner: BeanClass;
  readonly callable: object;
  readonly signatures: readonly Signature[] | undefined;
}

/** How a constructor or a factory method is called. */
export interface Construction {
  readonly callee: Callee;
  readonly signature: Signature;
  /** The parameters that get one of the definition's arguments. */
  readonly given: readonly GivenParameter[];
  readonly wired: readonly WiredParameter[];
  /** The positions of the destructured parameters that get a new object, for those of `wired` that have a `member`. */
  readonly destructured: readonly number[];
}

/** A construction, with the values for those parameters that get an argument. */
export interface ChosenCall {
  readonly construction: Construction;
  readonly values: unknown[];
}

/** The overloads that a call's arguments fit, best first. */
export interface Overloads {
  readonly callee: Callee;
  readonly autowiring: boolean;
  readonly matches: readonly Match[];
}

export interface WiredParameter {
  readonly position: number;
  readonly member?: string;
  readonly point: InjectionPoint;
  readonly selection: Selection;
}

const POSITIONAL: readonly Signature[] = [{ parameters: [], inferred: true }];

export function classOf({ classes }: Configuration, definition: BeanDefinition): BeanClass {
  const { beanClass, beanClassName, factoryBeanName, location } = definition;
  if (beanClass) return classes.describe(beanClass);
  if (beanClassName) return classes.get(beanClassName, locationOf(definition, 'beanClassName'));
  const hint = factoryBeanName
    ? 'factory-bean needs a factory-method'
    : 'give it a class, a parent or a factory-bean, or make it abstract';
  throw new BeansError('unknown-class', 'the bean has no class', { location, hint });
}

export function constructorOf(owner: BeanClass, definition: BeanDefinition): Callee {
  const { name, value, members } = owner;
  if (typeof value === 'function' && value.prototype) {
    return {
      description: `the constructor of ${name}`,
      owner,
      callable: value,
      signatures: members?.constructors,
    };
  }
  const hint = 'name one of its methods in factory-method, or "call" for a function';
  const location = locationOf(definition, 'beanClassName');
  throw new BeansError('unknown-class', `${name} is not a class`, { location, hint });
}

/** `target` is the factory bean, or for a static method the class. The method `call` of a function is the function. */
export function factoryMethodOf(owner: BeanClass, definition: BeanDefinition, target: unknown): Callee {
  const name = definition.factoryMethodName!;
  const callsItself = name === 'call' && typeof target === 'function' && !Object.hasOwn(target, 'call');
  const method = name === EXPORT_METHOD ? () => target : findMethod(target, name);
  const callable = callsItself ? target : method;
  if (!callable) throw unknownMethod(target, owner, name, locationOf(definition, 'factoryMethodName'));
  return {
    description: name === EXPORT_METHOD ? `the export ${owner.name}` : `${owner.name}.${name}()`,
    owner,
    callable,
    signatures: factorySignatures(owner, definition),
  };
}

export function unknownMethod(
  target: unknown,
  owner: BeanClass,
  name: string,
  location: SourceLocation | undefined,
  javaMethods: string[] = [],
): BeansError {
  const isStatic = target === owner.value && typeof target === 'function';
  const isInstanceMethod = isStatic && findMethod(target.prototype, name);
  const hint = isInstanceMethod
    ? 'for an instance method, use factory-bean'
    : didYouMean(name, [...javaMethods, ...methodNames(target)]);
  const summary = `${owner.name} has no ${isStatic ? 'static ' : ''}method "${name}"`;
  return new BeansError('unknown-method', summary, { location, hint });
}

/** Spring makes the beans of indexed arguments first. */
export function inResolutionOrder({ constructorArgumentValues: all = [] }: BeanDefinition): typeof all {
  if (all.length < 2 || !all.some(isIndexed)) return all;
  return [...all.filter(isIndexed), ...all.filter((argument) => !isIndexed(argument))];
}

function isIndexed({ index }: ConstructorArgument): boolean {
  return index !== undefined;
}

function signaturesOf({ classes }: Configuration, callee: Callee, call: Call): readonly Signature[] {
  const { signatures, owner } = callee;
  const isFromJsDoc = owner.declaration !== undefined && Boolean(signatures?.[0]?.parameters.length);
  if (signatures && (!signatures[0]?.inferred || isFromJsDoc)) return signatures;
  const needsParameters = call.autowiring || call.arguments.some(isNamedOrText);
  return needsParameters ? [classes.inferSignature(callee.callable)] : POSITIONAL;
}

function isNamedOrText({ name, input }: Argument): boolean {
  return name !== undefined || input.kind === 'text';
}

function autowiresArguments(container: Configuration, definition: BeanDefinition): boolean {
  return definition.autowireArguments === true || autowireModeOf(container, definition) === 'constructor';
}

/** An argument may be a bean, or for the validator only be expected to be one. Throws if no overload fits. */
export function matchArguments(
  container: Configuration,
  { definition }: Plan,
  callee: Callee,
  given: readonly Argument[],
  mayAutowire = true,
): Overloads {
  const autowiring = mayAutowire && autowiresArguments(container, definition);
  const call: Call = {
    callee: callee.description,
    arguments: given,
    autowiring,
    location: definition.location,
  };
  return { callee, autowiring, matches: matchesOf(container, callee, call) };
}

function matchesOf(container: Configuration, callee: Callee, call: Call): Match[] {
  const signatures = signaturesOf(container, callee, call);
  const matches = matchOverloads(call, signatures, container);
  if (!(matches instanceof Mismatch)) return matches;
  // Beans go to the parameters that their classes fit, so one whose class isn't known yet may belong anywhere.
  if (!call.arguments.some(isUnknown)) throw matches.toError();
  const unknownLast = call.arguments.toSorted((a, b) => Number(isUnknown(a)) - Number(isUnknown(b)));
  const second = matchOverloads({ ...call, arguments: unknownLast }, signatures, container);
  if (second instanceof Mismatch) throw matches.toError();
  return second;
}

function isUnknown({ input }: Argument): boolean {
  return input.kind === 'expected' && !input.beanClass?.value;
}

/** Whether autowiring will look for beans by type, to fill a parameter of one of these overloads. */
export function needsBeansByType({ autowiring, matches }: Overloads): boolean {
  return (
    autowiring && matches.some((match) => openParameters(match).some(([, { type }]) => isFoundByType(type)))
  );
}

function openParameters({ signature, unfilled }: Match): [position: number, parameter: Parameter][] {
  return unfilled
    .map((position): [number, Parameter] => [position, signature.parameters[position]!])
    .filter(([, { optional, type }]) => !optional || !isSimple(type));
}

/** Takes the first of the overloads whose open parameters can all be filled. */
export function planConstruction(
  container: Configuration,
  plan: Plan,
  { callee, autowiring, matches }: Overloads,
): ChosenCall {
  let failure: unknown;
  for (let rank = 0; rank < matches.length; rank++) {
    const match = matches[rank]!;
    const { signature, given, values } = match;
    try {
      const { wired, destructured } = autowiring ? wireParameters(container, plan, callee, match) : NO_WIRING;
      return { construction: { callee, signature, given, wired, destructured }, values };
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}

type Wiring = Pick<Construction, 'wired' | 'destructured'>;

const NO_WIRING: Wiring = { wired: [], destructured: [] };

function wireParameters(container: Configuration, plan: Plan, callee: Callee, match: Match): Wiring {
  const wired: WiredParameter[] = [];
  const destructured: number[] = [];
  const pointFor = ({ name, type, optional, beanClass }: Parameter, noun: string): InjectionPoint => ({
    description: `the ${noun} "${name}" of ${callee.description}`,
    type,
    beanClass,
    name,
    required: !optional,
    qualifier: callee.owner.members?.qualifiers.get(name),
    location: locationOf(plan.definition, 'autowireMode'),
  });
  for (const [position, parameter] of openParameters(match)) {
    const point = pointFor(parameter, 'parameter');
    const found = selectFor(container, plan, point);
    if (found || !parameter.pattern) {
      const selection = parameter.optional ? found : orRequired(container, found, point, true);
      if (selection) wired.push({ position, point, selection });
      continue;
    }
    const points = membersToWire(container, parameter).map((member) =>
      pointFor(member, 'destructured member'),
    );
    const members = wireMembers(container, plan, points, parameter);
    if (!members) continue;
    destructured.push(position);
    wired.push(...members.map((member) => ({ ...member, position })));
  }
  return { wired, destructured };
}

/** The members of a destructured parameter, as if each were a parameter. */
function membersToWire({ classes }: Configuration, { type, pattern, optional }: Parameter): Parameter[] {
  const { keys, hasRest } = pattern!;
  const declaration = classes.classFor(type)?.declaration;
  const { properties, methods } = declaration?.members ?? {};
  const names = new Set([...keys.map(({ name }) => name), ...((hasRest && properties?.keys()) || [])]);
  const members = [...names].map((name): Parameter => {
    const hasDefault = keys.some((key) => key.name === name && key.hasDefault);
    const isNeeded = declaration ? declaration.required.includes(name) : !optional;
    const declared = properties?.get(name) ?? (methods?.has(name) ? { kind: 'function' as const } : UNKNOWN);
    return { name, type: declared, optional: hasDefault || !isNeeded };
  });
  return members.filter((member) => !member.optional || !isSimple(member.type));
}

/** Gives nothing for an optional parameter that is better left to its default. */
function wireMembers(
  container: Configuration,
  plan: Plan,
  points: readonly InjectionPoint[],
  { optional }: Parameter,
): Omit<WiredParameter, 'position'>[] | undefined {
  const members: Omit<WiredParameter, 'position'>[] = [];
  for (const point of points) {
    const found = selectFor(container, plan, point);
    if (!found && point.required && optional) return undefined;
    const selection = point.required ? orRequired(container, found, point, true) : found;
    if (selection) members.push({ member: point.name!, point, selection });
  }
  return optional && members.length === 0 ? undefined : members;
}

/** Returns the value for a parameter, or else a `Mismatch`. */
export function convertArgument(
  { converter }: Configuration,
  { callee, signature }: Construction,
  { position, type }: GivenParameter,
  input: Input,
): unknown {
  const value = converter.tryConvert(input, type);
  if (!(value instanceof Mismatch)) return value;
  return value.for(`argument "${signature.parameters[position]?.name || position}" of ${callee.description}`);
}
