// Reading and writing properties and indexes.
import { JavaValue, plain, sourceOfUrl } from '../classes/java-values.js';
import { decapitalised, findMember, getterNames, isObject, memberNames } from '../classes/members.js';
import { declaredTypeOf, findProperty, unknownProperty } from '../classes/properties.js';
import { UNKNOWN } from '../classes/type.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { Environment } from '../environment/environment.js';
import { callMethod, describeTarget, hasMethod, methodNamesOf } from './calls.js';
import {
  checkIndex,
  entriesOf,
  hasKey,
  isCollection,
  isMapping,
  itemAt,
  type Mapping,
  put,
  valueAt,
} from './collections.js';
import { Fault } from './fault.js';
import { type Evaluation, ROOT, type Run } from './host.js';
import { isNumeric } from './numbers.js';
import { admit, findOwnMethod, isPartOfContainer, containerIsReadOnly } from './sandbox.js';
import type { Span } from './syntax.js';
import { convert, isClass, ownerOf, staticsOf, typed } from './types.js';
import { describe, toInt } from './values.js';

export function isMap(run: Run, value: unknown): value is Mapping {
  return isMapping(value) && !isClass(run, value);
}

function hasFields(value: unknown): value is object {
  return isObject(value) && !(value instanceof JavaValue);
}

export function* readBean({ host, budget }: Run, name: string, span: Span): Evaluation {
  if (host.has(name)) return admit(yield* budget.waitingFor(host.get(name, span)));
  const longer = host.names().find((each) => each.startsWith(name) && /^[-.]/.test(each.slice(name.length)));
  const hint = didYouMean(name, host.names()) ?? (longer && `for the bean "${longer}", write @'${longer}'`);
  throw new Fault(`no bean is named "${name}"`, hint);
}

/** A map's entry, else a getter, else an accessor or a field. */
export function* readProperty(run: Run, target: unknown, name: string, span: Span): Evaluation {
  if (target === ROOT) return yield* readBean(run, name, span);
  if (target instanceof Environment) return target.getProperty(name) ?? null;
  if (isMap(run, target) && hasKey(target, name)) return admit(valueAt(target, name));
  const getter = getterNames(name).find((each) => hasMethod(run, target, each));
  if (getter && !prefersField(run, target, name)) return yield* callGetter(run, target, getter, name, span);

  if (hasFields(target)) {
    const owner = ownerOf(run, target);
    const type = declaredTypeOf(owner, name);
    const member = findMember(target, name);
    if (member && !isMethod(run, target, name, member))
      return typed(readField(run, target, name), type, owner);
    if (!member && type) return null;
  }
  // Spring reads the components of records this way, and so `text.length` and `list.size` work.
  if (takesNoArguments(run, target, name)) return yield* callMethod(run, target, name, [], span);
  const statics = staticsOf(run, target);
  if (isObject(statics) && findMember(statics, name)?.enumerable)
    return yield* readProperty(run, statics, name, span);
  const hint = hasMethod(run, target, name)
    ? `to call the method, write ${name}()`
    : didYouMean(name, propertyNames(run, target));
  throw new Fault(`${describeTarget(run, target)} has no property "${name}"`, hint);
}

/** A static field comes before a getter. So does JavaScript's `host` or `port`, of a URL that the application made. */
function prefersField(run: Run, target: unknown, name: string): boolean {
  if (target instanceof URL) return !sourceOfUrl(target) && name in target;
  return isClass(run, target) && name !== 'name' && findMember(target, name) !== undefined;
}

function takesNoArguments(run: Run, target: unknown, name: string): boolean {
  const method = findOwnMethod(target, name);
  if (!method) return hasMethod(run, target, name);
  const signatures = ownerOf(run, target as object).members?.methods.get(name);
  if (!signatures || signatures[0]?.inferred) return method.length === 0;
  return signatures.some(({ parameters }) => parameters.every(({ optional }) => optional));
}

/** A function in a user's field is a value. */
function isMethod(run: Run, target: object, name: string, member: PropertyDescriptor): boolean {
  if (typeof member.value !== 'function') return false;
  return (
    !member.enumerable || !Object.hasOwn(target, name) || run.host.services.classes.isBuiltInClass(target)
  );
}

function readField(run: Run, target: object, name: string): unknown {
  const value: unknown = run.budget.excluding(() => Reflect.get(target, name));
  if (isObject(value) && isPartOfContainer(run, target)) throw containerIsReadOnly(`read "${name}"`);
  return value;
}

function* callGetter(run: Run, target: unknown, getter: string, name: string, span: Span): Evaluation {
  const value = yield* callMethod(run, target, getter, [], span);
  if (!hasFields(target)) return value;
  const owner = ownerOf(run, target);
  return typed(value, declaredTypeOf(owner, name), owner);
}

function propertyNames(run: Run, target: unknown): string[] {
  const getters = methodNamesOf(run, target).flatMap((name) => /^(?:get|is)([A-Z].*)/.exec(name)?.[1] ?? []);
  const fields = hasFields(target) ? memberNames(target, (member) => typeof member.value !== 'function') : [];
  const keys = target instanceof Map ? entriesOf(target).map(([key]) => key) : [];
  return [...getters.map(decapitalised), ...fields, ...keys.filter((key) => typeof key === 'string')];
}

export function* readIndex(run: Run, target: unknown, index: unknown, span: Span): Evaluation {
  if (isMap(run, target)) return admit(valueAt(target, index));
  if (isCollection(target)) return admit(itemAt(target, toInt(index)));
  if (typeof target === 'string' || (target instanceof Uint8Array && isNumeric(index))) {
    return target[checkIndex(toInt(index), target)];
  }
  if (typeof index === 'string') return yield* readProperty(run, target, index, span);
  throw new Fault(`${describeTarget(run, target)} can't be indexed by ${describe(index)}`);
}

export function writeProperty(run: Run, target: unknown, name: string, value: unknown): void {
  if (target === ROOT) throw new Fault(`the bean "${name}" can't be assigned to`, 'to compare, write ==');
  if (isMap(run, target)) return put(target, name, value);
  // Classes are shared by every context in the process.
  if (!hasFields(target) || isClass(run, target) || isCollection(target)) {
    throw new Fault(`the properties of ${describeTarget(run, target)} can't be assigned to`);
  }
  if (isPartOfContainer(run, target)) throw containerIsReadOnly(`set "${name}"`);
  const { classes } = run.host.services;
  const slot = findProperty(target, name, classes);
  if (!slot) {
    const { summary, hint } = unknownProperty(target, name, classes);
    throw new Fault(summary, hint);
  }
  const type = slot.declaredType ?? (typeof value === 'string' ? slot.guessType() : UNKNOWN);
  const converted = convert(run, value, type);
  run.budget.excluding(() => slot.write(converted));
}

export function writeIndex(run: Run, target: unknown, index: unknown, value: unknown): void {
  if (isMap(run, target)) put(target, index, value);
  else if (Array.isArray(target)) target[checkIndex(toInt(index), target)] = plain(value);
  else if (typeof index === 'string') writeProperty(run, target, index, value);
  else throw new Fault(`the items of ${describeTarget(run, target)} can't be assigned to`);
}
