// An expression may come from a property, so it reaches no way to run text or to import a module. Names go through
// classes/members.ts, which never leads to a prototype; and whatever a bean hands out is checked here.
import { Module } from 'node:module';
import { declaresMethod } from '../classes/bean-class.js';
import { boxedValues, JavaValue } from '../classes/java-values.js';
import { findMethod, isObject, type Method, ownValueOf } from '../classes/members.js';
import { offLimitsAs } from '../classes/off-limits.js';
import { isStandIn } from '../classes/stand-ins.js';
import { Fault } from './fault.js';
import type { Run } from './host.js';

const GLOBALS = new Set<unknown>([
  globalThis,
  process,
  Object,
  Reflect,
  Proxy,
  Module,
  Reflect.get(globalThis, 'eval'),
]);

const TYPED_ARRAY_PROTOTYPE = Object.getPrototypeOf(Uint8Array.prototype) as object;
const NATIVE_HOLDERS: object[] = [
  Array,
  TYPED_ARRAY_PROTOTYPE,
  ...[Object, Function, Array, Set, Map].map((type) => type.prototype),
];

/** Java writes these values otherwise than JavaScript does. */
const NATIVE_TEXTS: unknown[] = [URL, Date, RegExp].map((type) => type.prototype.toString);
const WRAPPERS = [String, Number, Boolean, BigInt];

/** The methods that only answer a question. A definition can be changed, so it is no mere answer. */
const QUERY = /^(?!getBeanDefinition$)((get|is|has|contains)[A-Z]|toString$)/;

/** Every value that enters an expression from outside passes here. */
export function admit(value: unknown): unknown {
  if (!isObject(value) || isStandIn(value)) return value ?? null;
  // A copy counts as a map, and changes nothing for the process or its children.
  if (value === process.env) return { ...process.env };
  const what = GLOBALS.has(value) || requiresModules(value) ? 'a global' : offLimitsAs(value);
  if (what !== undefined) throw new Fault(`an expression may not reach ${what}`);
  const isWrapper = WRAPPERS.some((type) => value instanceof type);
  return isWrapper ? (boxedValues.get(value) ?? value.valueOf()) : value;
}

/** CommonJS's `module`, or its `require`. */
function requiresModules(value: object): boolean {
  if (typeof value !== 'function') return value instanceof Module;
  return Object.hasOwn(value, 'resolve') && Object.hasOwn(value, 'extensions');
}

/** A method that the object's author wrote. JavaScript's own would call functions for an expression. */
export function findOwnMethod(target: unknown, name: string): Method | undefined {
  const method = isObject(target) && !(target instanceof JavaValue) ? findMethod(target, name) : undefined;
  if (!method || NATIVE_TEXTS.includes(method)) return undefined;
  if (NATIVE_HOLDERS.some((holder) => ownValueOf(holder, name) === method)) return undefined;
  return admit(method) as Method;
}

/** A context, or a built-in that works on one. These load classes and call methods by name, if they are told to. */
export function isPartOfContainer({ host }: Run, target: object): boolean {
  const { classes } = host.services;
  const type = classes.classOf(target);
  if (declaresMethod(type, 'registerBeanDefinition')) return true;
  const getsFactory =
    declaresMethod(type, 'setBeanFactory') || declaresMethod(type, 'postProcessBeanFactory');
  return getsFactory && classes.isBuiltInClass(type.value!);
}

export function checkCall(run: Run, target: object, name: string): void {
  if (!QUERY.test(name) && isPartOfContainer(run, target)) throw containerIsReadOnly(`call ${name}()`);
}

export function containerIsReadOnly(attempt: string): Fault {
  const summary = `an expression may not ${attempt} of one of the container's own objects`;
  return new Fault(summary, 'it may call their getters, and read their plain values');
}
