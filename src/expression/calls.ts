import { matchOverloads } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import { JavaValue, plain } from '../classes/java-values.js';
import { isObject, isPlainObject, methodNames } from '../classes/members.js';
import { Mismatch } from '../classes/mismatch.js';
import { isStandIn } from '../classes/stand-ins.js';
import type { Signature, Type } from '../classes/type.js';
import { simpleName } from '../classes/type-names.js';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { Environment } from '../environment/environment.js';
import { Resource } from '../resources/resource.js';
import { itemsOf } from './collections.js';
import { Fault } from './fault.js';
import { type Evaluation, ROOT, type Run } from './host.js';
import { Decimal } from './java/decimal.js';
import { findJavaMethod, javaMethodNames } from './java/java-methods.js';
import { type JavaMethod, methodTable } from './java/method-table.js';
import { checkLimit, LIMITS } from './limits.js';
import { cast, isNumeric, widestKind } from './numbers.js';
import { matchWithinLimit } from './patterns.js';
import { admit, checkCall, findOwnMethod } from './sandbox.js';
import type { Span } from './syntax.js';
import { argumentOf, classNamed, convert, isClass, ownerOf, staticsOf, typed, typeNamed } from './types.js';
import { describe, toText } from './values.js';

/** Of `java.lang.Class`: its names, and nothing that reflects. */
const CLASS_METHODS = methodTable<BeanClass>({
  'getName()': ({ name }) => name,
  'getTypeName()': ({ name }) => name,
  'getCanonicalName()': ({ name }) => name.replaceAll('$', '.'),
  'getSimpleName()': ({ name }) => simpleName(name),
  'toString()': ({ name }) => `class ${name}`,
});

/** Java overloads these for each type of number, which a shape can't say. */
const KEEP_THEIR_TYPE = new Set(['abs', 'min', 'max'].map((name) => `java.lang.Math.${name}()`));

/** These classes make text or a path of any value, and need its Java type for that: 2.0 is not "2". */
const TAKE_JAVA_VALUES = ['java.lang.String', 'java.lang.StringBuilder', 'java.io.File'];

export function hasMethod(run: Run, target: unknown, name: string): boolean {
  return Boolean(findOwnMethod(target, name) ?? findStandIn(run, target, name));
}

function findStandIn(run: Run, target: unknown, name: string): JavaMethod | undefined {
  if (!isClass(run, target) || name === 'equals') return findJavaMethod(target, name);
  const method = CLASS_METHODS.get(name);
  return method && ((_, args) => method(ownerOf(run, target), args));
}

export function methodNamesOf(run: Run, target: unknown): string[] {
  const own = methodNames(target).filter((name) => findOwnMethod(target, name));
  return [...own, ...(isClass(run, target) ? CLASS_METHODS.keys() : javaMethodNames(target))];
}

export function* callMethod(
  run: Run,
  target: unknown,
  name: string,
  args: unknown[],
  span: Span,
): Evaluation {
  if (target === ROOT) return yield* callOnRoot(run, name, args, span);
  if (target instanceof Environment && /^get(Required)?Property$/.test(name) && isClass(run, args[1])) {
    const text = yield* callMethod(run, target, name, args.slice(0, 1), span);
    return text === null ? (args[2] ?? null) : convertProperty(run, text, ownerOf(run, args[1]));
  }
  const method = findOwnMethod(target, name);
  if (!method || !isObject(target)) {
    const standIn = findStandIn(run, target, name);
    if (standIn) return admit(run.budget.addText(standIn(target, args)));
    const statics = staticsOf(run, target);
    if (findOwnMethod(statics, name)) return yield* callMethod(run, statics, name, args, span);
    throw new Fault(
      `${describeTarget(run, target)} has no method "${name}"`,
      didYouMean(name, methodNamesOf(run, target)),
    );
  }
  checkCall(run, target, name);
  const { host, budget } = run;
  const owner = ownerOf(run, target);
  const callee = `${owner.name}.${name}()`;
  const isCounted = isBuiltIn(run, owner);
  if (isCounted) checkArguments(run, args);
  const { values, signature } = matchArguments(run, owner, callee, owner.members?.methods.get(name), args);
  const invoke = (): unknown => Reflect.apply(method, target, values);
  const invokeCounted = (): unknown => budget.including(() => callBuiltIn(run, target, args, invoke));
  try {
    const result = yield* budget.waitingFor(host.call(isCounted ? invokeCounted : invoke));
    const keepsType = KEEP_THEIR_TYPE.has(callee) && isNumeric(result) && args.every(isNumeric);
    return keepsType ? cast(result, widestKind(args)) : typed(result, signature?.returns, owner);
  } catch (error) {
    throw failureOf(callee, error);
  }
}

/** For `environment.getProperty(key, T(Integer))`. Spring's environment splits the text for any collection. */
function convertProperty(run: Run, text: unknown, wanted: BeanClass): unknown {
  const type = typeNamed(run, wanted.name);
  const strings: Type = { kind: 'array', element: { kind: 'string' } };
  const isSplit = type.kind === 'array' || type.kind === 'set';
  if (wanted.types.has('java.math.BigDecimal')) return Decimal.parse(String(text).trim());
  return typed(convert(run, isSplit ? convert(run, text, strings) : text, type), type, wanted);
}

function* callOnRoot({ host, budget }: Run, name: string, args: unknown[], span: Span): Evaluation {
  const [key] = args;
  if (args.length === 1 && typeof key === 'string') {
    if (name === 'containsObject') return host.has(key);
    if (name === 'getObject')
      return host.has(key) ? admit(yield* budget.waitingFor(host.get(key, span))) : null;
  }
  throw new Fault(
    `there is no function "${name}"`,
    'call a method of a bean, or a static method through T()',
  );
}

export function construct(run: Run, name: string, args: unknown[]): unknown {
  const owner = classNamed(run, name);
  const { value } = owner;
  if (typeof value !== 'function' || !value.prototype) throw new Fault(`${owner.name} has no constructor`);
  const callee = `the constructor of ${owner.name}`;
  const isCounted = isBuiltIn(run, owner);
  if (isCounted) checkArguments(run, args);
  const { values } = matchArguments(run, owner, callee, owner.members?.constructors, args);
  const make = (): unknown => Reflect.construct(value, values);
  try {
    const instance = isCounted ? callBuiltIn(run, value, args, make) : run.budget.excluding(make);
    return typed(instance, undefined, owner);
  } catch (error) {
    throw failureOf(callee, error);
  }
}

function matchArguments(
  run: Run,
  owner: BeanClass,
  callee: string,
  signatures: readonly Signature[] | undefined,
  args: unknown[],
): { values: unknown[]; signature?: Signature } {
  const takesJavaValues = TAKE_JAVA_VALUES.some((name) => owner.types.has(name)) && isBuiltIn(run, owner);
  if (!signatures) return { values: takesJavaValues ? args : args.map(plain) };
  const parameters = signatures.length === 1 ? signatures[0]!.parameters : [];
  // As in Java, an array may stand for the variable arguments.
  const last = args.at(-1);
  const spreads = parameters.at(-1)?.rest && args.length === parameters.length && Array.isArray(last);
  const given = (spreads ? [...args.slice(0, -1), ...itemsOf(last)] : args).map((value, index) => {
    const type = (parameters[index] ?? parameters.at(-1))?.type;
    const isKept = takesJavaValues && value instanceof JavaValue && type?.kind === 'unknown';
    return { input: isKept ? { kind: 'object' as const, value } : argumentOf(value, type), index };
  });
  checkLimit(given.length, 'arguments', 'the number of arguments');
  const matches = matchOverloads(
    { callee, arguments: given, location: undefined },
    signatures,
    run.host.services,
  );
  if (matches instanceof Mismatch) throw new Fault(matches.summary, matches.details.hint);
  return matches[0]!;
}

export function describeTarget(run: Run, target: unknown): string {
  return isClass(run, target) ? `the class ${ownerOf(run, target).name}` : describe(target);
}

/** What users' code throws is its own failure, and no fault of the expression's. */
export function failureOf(doing: string, thrown: unknown): BeansError {
  if (thrown instanceof BeansError) return thrown;
  return new Fault(`${doing} failed: ${messageOf(thrown)}`, undefined, 'bean-failed', thrown);
}

/** What the built-ins and the context hand out. */
const PLATFORM_CLASSES = [RegExp, Uint8Array, Date, URL, URLSearchParams, Resource, Environment];

export function isBuiltIn({ host }: Run, { value, types }: BeanClass): boolean {
  return host.services.classes.isBuiltInClass(value!) || PLATFORM_CLASSES.some((type) => types.has(type));
}

/**
 * A list that holds another twice, which does the same, is small but has a vast text. Built-ins take the text of
 * any value, so arguments are measured as if nothing in them were shared.
 */
function checkArguments({ budget }: Run, args: readonly unknown[]): void {
  let elements = 0;
  function measure(value: unknown, depth: number): void {
    checkLimit(depth, 'nesting', "the value's nesting");
    checkLimit(++elements, 'totalElements', 'the size of the arguments');
    budget.addText(value);
    for (const part of partsOf(value)) measure(part, depth + 1);
  }
  measure(args, 0);
}

/** Makes the call, and counts what it gives. */
function callBuiltIn({ budget }: Run, target: unknown, args: unknown[], call: () => unknown): unknown {
  const result = target instanceof RegExp ? matchWithinLimit(target, toText(args[0]), call) : call();
  // It may be a bean's own collection, which the call has only passed on.
  budget.addElements(Math.min([...partsOf(result)].length, LIMITS.elements));
  return budget.addText(result);
}

function partsOf(value: unknown): Iterable<unknown> {
  if (!isObject(value) || isStandIn(value)) return [];
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value;
  return isPlainObject(value) ? Object.keys(value) : [];
}
