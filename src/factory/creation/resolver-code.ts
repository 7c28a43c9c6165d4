// Writes a resolver's function.
import type { Class } from '../../definitions/bean-definition.js';
import type { BeansError } from '../../diagnostics/beans-error.js';
import type { Write } from '../planning/properties.js';

const IS_DISPOSABLE = `'destroy' in bean || Symbol.asyncDispose in bean || Symbol.dispose in bean`;

let functionsGenerated = 0;
let mayGenerateCode = true;

/** How a resolver comes by one argument or property. Without `get`, it starts from `value`. */
export interface Operand {
  readonly value?: unknown;
  readonly get?: () => unknown;
  readonly convert?: ((value: never) => unknown) | undefined;
}

export interface Program {
  /** The function keeps this true while it runs. After a failure, `fail` resets it. */
  readonly resolver: { isActive: boolean };
  readonly type: Class;
  /** In the order in which they are got. The given ones are converted before the wired ones are got. */
  readonly given: readonly (Operand & { position: number })[];
  readonly wired: readonly (Operand & { position: number })[];
  /** In the order in which they are set. Those from `firstWired` on are got before the others. */
  readonly properties: readonly (Operand & Write)[];
  readonly firstWired: number;
  readonly callbacks: readonly ((bean: unknown, instance: unknown) => unknown)[];
  /** Whether the callbacks include `afterPropertiesSet`, which a constructor may give to only some instances. */
  readonly hasInitHook: boolean;
  /** Plans and makes the calls for such an instance. */
  readonly initialiseAnew: (instance: object) => unknown;
  /** Does the rest if a callback gives anything but the bean or nothing: a replacement, or a promise. */
  readonly resume: (instance: object, position: number, result: unknown) => unknown;
  /** Hands the bean to its scope, if there is anything to hand over. */
  readonly finish: ((bean: unknown, instance: object) => void) | undefined;
  /** Whether there is nothing to hand over unless the instance has a method that may destroy it. */
  readonly finishesOnlyDisposable: boolean;
  /** The steps are the constructor, the properties and the callbacks, counted from 0. Between them it is -1. */
  readonly fail: (thrown: unknown, step: number) => BeansError;
}

/** The source holds only numbers: every name and value is passed in. Gives nothing where Node forbids generated code. */
export function generate(program: Program): (() => unknown) | undefined {
  if (!mayGenerateCode) return undefined;
  const { given, wired, properties, firstWired, callbacks, hasInitHook, finish, finishesOnlyDisposable } =
    program;
  const operands = [...given, ...wired, ...properties];
  const numberOf = (operand: Operand): number => operands.indexOf(operand as (typeof operands)[number]);
  const getting = (operand: Operand): string => {
    const n = numberOf(operand);
    return `let value${n} = ${operand.get ? `get${n}()` : `constant${n}`};`;
  };
  const converting = (operand: Operand): string => {
    const n = numberOf(operand);
    return operand.convert ? `value${n} = convert${n}(value${n});` : '';
  };
  const parameters: string[] = [];
  for (const operand of [...given, ...wired]) parameters[operand.position] = `value${numberOf(operand)}`;
  const setting = (property: Operand & Write, index: number): string => {
    const n = numberOf(property);
    return `step = ${index + 1}; ${converting(property)} bean[member${n}]${property.isMethod ? `(value${n})` : ` = value${n}`};`;
  };

  const calling = (_: unknown, index: number): string => `
    step = ${1 + properties.length + index}; result = callback${index}(bean, bean);
    if (result !== undefined && result !== bean) { step = -1; bean = resume(bean, ${index}, result); break ending; }`;

  const source = [
    // Functions of the same text would share what V8 learns of their types.
    `'use strict'; // ${++functionsGenerated}`,
    'return function resolveBean() { let step = -1; resolver.isActive = true; try {',
    ...given.map(getting),
    ...given.toSorted((a, b) => a.position - b.position).map(converting),
    ...wired.map((operand) => getting(operand) + converting(operand)),
    `step = 0; let bean = new type(${Array.from(parameters, (each) => each ?? 'undefined').join(', ')}); step = -1;`,
    ...[...properties.slice(firstWired), ...properties.slice(0, firstWired)].map(getting),
    ...properties.map(setting),
    callbacks.length > 0 ? 'ending: { let result;' : 'ending: {',
    `if (${hasInitHook ? '!' : ''}('afterPropertiesSet' in bean)) { step = -1; bean = initialiseAnew(bean); break ending; }`,
    ...callbacks.map(calling),
    finish ? `step = -1; if (${finishesOnlyDisposable ? IS_DISPOSABLE : true}) finish(bean, bean); }` : '}',
    'resolver.isActive = false; return bean;',
    '} catch (thrown) { throw fail(thrown, step); } };',
  ];
  const bindings = bindingsOf(program, operands);
  try {
    return new Function(...Object.keys(bindings), source.join('\n'))(
      ...Object.values(bindings),
    ) as () => unknown;
  } catch (error) {
    // Node was started with --disallow-code-generation-from-strings.
    if (!(error instanceof EvalError)) throw error;
    mayGenerateCode = false;
    return undefined;
  }
}

/** What the function's names stand for. As parameters they need no checks, which leaves it small enough to be inlined. */
function bindingsOf(
  program: Program,
  operands: readonly (Operand & Partial<Write>)[],
): Record<string, unknown> {
  const { resolver, type, initialiseAnew, resume, finish, fail, callbacks } = program;
  const bindings: Record<string, unknown> = { resolver, type, initialiseAnew, resume, finish, fail };
  for (const [n, callback] of callbacks.entries()) bindings[`callback${n}`] = callback;
  for (const [n, { value, get, convert, member }] of operands.entries()) {
    bindings[get ? `get${n}` : `constant${n}`] = get ?? value;
    if (convert) bindings[`convert${n}`] = convert;
    if (member !== undefined) bindings[`member${n}`] = member;
  }
  return bindings;
}
