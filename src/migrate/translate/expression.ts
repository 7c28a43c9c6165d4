// A translated expression, and the ways to make one from others.
import type { JavaType } from '../../source/java/model.js';
import { boxed, classType, erasureOf, simpleNameOf } from '../../source/java/types.js';
import { quoted } from '../classes/write/syntax.js';

/** JavaScript's, loosest first. */
export const Precedence = {
  /** Also arrow functions. */
  assignment: 1,
  conditional: 2,
  /** `??`, which can't be mixed with `||` and `&&`. */
  coalesce: 3,
  or: 4,
  and: 5,
  bitOr: 6,
  bitXor: 7,
  bitAnd: 8,
  equality: 9,
  /** Also `as` and `instanceof`. */
  relational: 10,
  shift: 11,
  additive: 12,
  multiplicative: 13,
  /** Also `await`. */
  unary: 14,
  postfix: 15,
  /** Names, literals, calls and member accesses. */
  primary: 16,
} as const;

/**
 * The code has the TypeScript type that `Context.typeOf` gives for `type`. Every number is a `number`, a `char` is a
 * string of one code unit, and Java's null is `null`, never `undefined`.
 */
export interface Expression {
  readonly type: JavaType;
  readonly code: string;
  readonly precedence: number;
  /** Its TypeScript type includes `null`. A reference may be null at run time without this, if a caller cheats. */
  readonly isNullable?: boolean;
  /** It is never null at run time: a literal, a new object, a value that has just been tested. */
  readonly isPresent?: boolean;
  /** It has no effect and is cheap, so its code may be repeated or moved. */
  readonly isSimple?: boolean;
  /** A whole number that JavaScript may compute as -0, which must not be kept or become a double. */
  readonly mayBeNegativeZero?: boolean;
  /** The value of a constant expression. */
  readonly constant?: string | number | boolean | undefined;
  /** The code for where the result isn't used, if that is plainer: `list.push(x)`. */
  readonly statement?: string | undefined;
  /** The opposite of a condition, if that is plainer than `!`. */
  readonly negation?: Pick<Expression, 'code' | 'precedence'> | undefined;
  /** Of a cast that only the compiler sees, the value without it. */
  readonly uncast?: Expression;
  /** The code is one template string. */
  readonly isTemplate?: boolean;
  /** Of a class literal, the class. */
  readonly literalOf?: JavaType;
  /** Of a lambda, a method reference or an anonymous class with one method. Its `code` is `NO_CODE`. */
  readonly lambda?: (parameters: readonly JavaType[], returns?: JavaType) => Lambda;
}

/** An arrow function. `type` is that of its result. */
export interface Lambda extends Expression {
  /** It awaits something. Whoever takes it must await its result, or refuse. */
  readonly isAsync: boolean;
}

export interface Call {
  /** The type of the receiver, or the class of a static method. */
  readonly owner: JavaType;
  /** Nothing for a static method. It has its `!` already, so that `member(receiver, ...)` compiles. */
  readonly receiver: Expression | undefined;
  readonly name: string;
  readonly args: readonly Expression[];
  /** The type that the result is assigned to, if that is known. */
  readonly expected?: JavaType | undefined;
  /** Nothing uses the result. */
  readonly isStatement: boolean;
}

/** Why a member is left to port. */
export class Refusal {
  constructor(readonly reason: string) {}
}

/** `reason` completes "It is left to port because it ...": `uses a synchronized block`. */
export function refuse(reason: string): never {
  throw new Refusal(reason);
}

export function primitive(name: string): JavaType {
  return { kind: 'primitive', name };
}

/** The code of a value that has none here, such as a lambda or a library's class. No body that holds it can be parsed. */
export const NO_CODE = '\uf8f2';

export const BOOLEAN = primitive('boolean');
export const CHAR = primitive('char');
export const INT = primitive('int');
export const LONG = primitive('long');
export const DOUBLE = primitive('double');
export const VOID = primitive('void');
/** Of the literal `null`. */
export const NULL_TYPE = classType('null');
export const LAMBDA_TYPE = classType('lambda');

const PRIMITIVES = new Map(
  ['boolean', 'byte', 'char', 'short', 'int', 'long', 'float', 'double'].flatMap((name) => [
    [name, name],
    [nameOf(boxed(primitive(name))), name],
  ]),
);

/** Of a class or a primitive type. Other types have none. */
export function nameOf(type: JavaType): string {
  return type.kind === 'class' || type.kind === 'primitive' ? type.name : '';
}

/** `int` for `int` and for `Integer`. */
export function primitiveNameOf(type: JavaType): string | undefined {
  return PRIMITIVES.get(nameOf(type));
}

/** As a refusal names it. */
export function labelOf(type: JavaType): string {
  return simpleNameOf(erasureOf(type));
}

/** A whole number, boxed or not. */
export function isInteger(type: JavaType): boolean {
  return /^(byte|short|int|long)$/.test(primitiveNameOf(type) ?? '');
}

/** Whether JavaScript makes the same text of its values as Java does. */
export function hasPlainText(type: JavaType): boolean {
  return isString(type) || isInteger(type) || /^(char|boolean)$/.test(primitiveNameOf(type) ?? '');
}

export function isString(type: JavaType): boolean {
  return nameOf(type) === 'java.lang.String';
}

export function expression(
  type: JavaType,
  code: string,
  precedence: number = Precedence.primary,
): Expression {
  return { type, code, precedence };
}

export function literal(type: JavaType, value: string | number | boolean): Expression {
  const written = Object.is(value, -0) ? '-0' : String(value);
  // These two characters mark the names that are filled in when the file is written.
  if (/[\uf8f0\uf8f1]/.test(written)) refuse('has a character of a private use area');
  const code = typeof value === 'string' ? quoted(value) : written;
  const precedence = code.startsWith('-') ? Precedence.unary : Precedence.primary;
  return { type, code, precedence, constant: value, isSimple: true, isPresent: true };
}

/** `this`, a variable or a constant that is never null. */
export function named(type: JavaType, code: string): Expression {
  return { ...expression(type, code), isSimple: true, isPresent: true };
}

export function present(value: Expression): Expression {
  return { ...value, isPresent: true };
}

export function nullable(value: Expression): Expression {
  return { ...value, isNullable: true };
}

/** The code, in parentheses if it binds less tightly than `precedence`. */
export function operand(value: Pick<Expression, 'code' | 'precedence'>, precedence: number): string {
  return value.precedence < precedence ? `(${value.code})` : value.code;
}

/** `receiver.rest` */
export function member(receiver: Expression, rest: string): string {
  return /^\d+$/.test(receiver.code)
    ? `(${receiver.code}).${rest}`
    : `${operand(receiver, Precedence.primary)}.${rest}`;
}

export function argumentList(args: readonly Expression[]): string {
  return args.map((each) => (each.code === NO_CODE ? refuse('hands on a lambda') : each.code)).join(', ');
}

/** The binary operators, which all associate to the left. */
const OPERATORS = [
  ['??', Precedence.coalesce],
  ['||', Precedence.or],
  ['&&', Precedence.and],
  ['|', Precedence.bitOr],
  ['^', Precedence.bitXor],
  ['&', Precedence.bitAnd],
  ['=== !== == !=', Precedence.equality],
  ['< > <= >= instanceof', Precedence.relational],
  ['<< >> >>>', Precedence.shift],
  ['+ -', Precedence.additive],
  ['* / %', Precedence.multiplicative],
] as const;

export function infix(type: JavaType, left: Expression, operator: string, right: Expression): Expression {
  const [, precedence] = OPERATORS.find(([operators]) => operators.split(' ').includes(operator))!;
  const least = operator === '??' ? Precedence.bitOr : precedence;
  const rightSide = operand(right, Math.max(least, precedence + 1));
  // After `as T`, a `<` would begin type arguments, and a `&` or a `|` would go on with the type.
  const endsInType = /^[<&|]$|^<[<=]$/.test(operator) && / as [^()]*$/.test(left.code);
  const leftSide = endsInType ? `(${left.code})` : operand(left, least);
  const result = expression(type, `${leftSide} ${operator} ${rightSide}`, precedence);
  const opposite = { '===': '!==', '!==': '===', '==': '!=', '!=': '==' }[operator];
  return opposite
    ? { ...result, negation: { code: `${leftSide} ${opposite} ${rightSide}`, precedence } }
    : result;
}

export function not(condition: Expression): Expression {
  const { code, precedence } = condition;
  const opposite = condition.negation ?? {
    code: `!${operand(condition, Precedence.unary)}`,
    precedence: Precedence.unary,
  };
  return { type: BOOLEAN, ...opposite, negation: { code, precedence } };
}

/** Tells the compiler that a value isn't null. Nothing is checked at run time. */
export function asserted(value: Expression): Expression {
  if (!value.isNullable) return value;
  const code = `${operand(value, Precedence.primary)}!`;
  return { type: value.type, code, precedence: Precedence.primary, isSimple: value.isSimple };
}
