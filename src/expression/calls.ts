import { matchOverloads } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import { isObject, methodNames } from '../classes/members.js';
import { Mismatch } from '../classes/mismatch.js';
import { simpleName } from '../classes/type-names.js';
import type { Signature } from '../classes/type.js';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { itemsOf } from './collections.js';
import { Fault } from './fault.js';
import { type Evaluation, ROOT, type Run } from './host.js';
import { findJavaMethod, javaMethodNames } from './java-methods.js';
import { checkLimit } from './limits.js';
import { type JavaMethod, methodTable } from './method-table.js';
import { cast, isNumeric, plain, widestKind } from './numbers.js';
import { callOurs, checkArguments, isOurs } from './our-calls.js';
import { admit, checkCall, findOwnMethod } from './sandbox.js';
import type { Span } from './syntax.js';
import { argumentOf, classNamed, isClass, ownerOf, staticsOf, typed } from './types.js';
import { describe } from './values.js';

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
  const isCounted = isOurs(run, owner);
  if (isCounted) checkArguments(run, args);
  const { values, signature } = matchArguments(run, callee, owner.members?.methods.get(name), args);
  const invoke = (): unknown => Reflect.apply(method, target, values);
  const invokeCounted = (): unknown => budget.including(() => callOurs(run, target, args, invoke));
  try {
    const result = yield* budget.waitingFor(host.call(isCounted ? invokeCounted : invoke));
    const keepsType = KEEP_THEIR_TYPE.has(callee) && isNumeric(result) && args.every(isNumeric);
    return keepsType ? cast(result, widestKind(args)) : typed(result, signature?.returns, owner);
  } catch (error) {
    throw failureOf(callee, error);
  }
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
  const isCounted = isOurs(run, owner);
  if (isCounted) checkArguments(run, args);
  const { values } = matchArguments(run, callee, owner.members?.constructors, args);
  const make = (): unknown => Reflect.construct(value, values);
  try {
    const instance = isCounted ? callOurs(run, value, args, make) : run.budget.excluding(make);
    const isFractional = owner.types.has('java.lang.Double') || owner.types.has('java.lang.Float');
    return typed(instance, isFractional ? { kind: 'number' } : undefined, owner);
  } catch (error) {
    throw failureOf(callee, error);
  }
}

function matchArguments(
  run: Run,
  callee: string,
  signatures: readonly Signature[] | undefined,
  args: unknown[],
): { values: unknown[]; signature?: Signature } {
  if (!signatures) return { values: args.map(plain) };
  const parameters = signatures.length === 1 ? signatures[0]!.parameters : [];
  // As in Java, an array may stand for the variable arguments.
  const last = args.at(-1);
  const spreads = parameters.at(-1)?.rest && args.length === parameters.length && Array.isArray(last);
  const given = (spreads ? [...args.slice(0, -1), ...itemsOf(last)] : args).map((value, index) => {
    return { input: argumentOf(value, (parameters[index] ?? parameters.at(-1))?.type), index };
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
