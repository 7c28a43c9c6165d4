// Java's arithmetic, comparisons and numeric conversions. Whole numbers don't overflow here.
import type { JavaType } from '../../source/java/model.js';
import type { Context } from './context.js';
import {
  BOOLEAN,
  CHAR,
  expression,
  type Expression,
  infix,
  INT,
  isString,
  literal,
  member,
  nameOf,
  not,
  NULL_TYPE,
  operand,
  Precedence,
  primitive,
  primitiveNameOf,
  refuse,
} from './expression.js';
import { widens } from './overloads.js';
import { DIVIDE, REMAINDER, TO_INT, TO_LONG } from './support.js';

function isFraction(name: string): boolean {
  return name === 'double' || name === 'float';
}

function math(context: Context, type: JavaType, name: string, value: Expression): Expression {
  return expression(type, `${context.global('Math')}.${name}(${value.code})`);
}

export function withoutNegativeZero(value: Expression): Expression {
  return value.mayBeNegativeZero ? infix(value.type, value, '||', literal(INT, 0)) : value;
}

/** Widens or narrows a primitive value. */
export function numberAs(context: Context, value: Expression, to: string): Expression {
  const from = nameOf(value.type);
  const type = primitive(to);
  const { constant } = value;
  if (from === to) return value;
  if (from === 'boolean' || to === 'boolean') refuse('mixes booleans and numbers');
  if (from === 'char') {
    const unit = expression(INT, member(value, 'charCodeAt(0)'));
    const code = typeof constant === 'string' ? constant.charCodeAt(0) : undefined;
    return numberAs(context, { ...unit, constant: code }, to);
  }
  if (to === 'float') {
    const isExact = typeof constant === 'number' && Math.fround(constant) === constant;
    return isExact ? { ...value, type } : math(context, type, 'fround', withoutNegativeZero(value));
  }
  if (widens(from, to)) return { ...(to === 'double' ? withoutNegativeZero(value) : value), type };
  if (isFraction(from)) {
    if (to === 'long') return context.supported(type, TO_LONG, value);
    return numberAs(context, context.supported(INT, TO_INT, value), to);
  }
  if (to === 'char') {
    if (typeof constant === 'number') return literal(CHAR, String.fromCharCode(constant));
    return expression(CHAR, `${context.global('String')}.fromCharCode(${value.code})`);
  }
  const bits = { byte: 8, short: 16 }[to] ?? 32;
  if (typeof constant === 'number' && Math.abs(constant) < 2 ** (bits - 1)) return { ...value, type };
  if (bits === 32) return infix(type, value, '|', literal(INT, 0));
  const shifted = `(${operand(value, Precedence.multiplicative)} << ${32 - bits}) >> ${32 - bits}`;
  return expression(type, shifted, Precedence.shift);
}

/** The type that Java computes in. */
export function promotedName(...types: JavaType[]): string {
  const names = types.map(
    (type) => primitiveNameOf(type) ?? refuse('computes with a value of an unknown type'),
  );
  return ['double', 'float', 'long'].find((name) => names.includes(name)) ?? 'int';
}

/** Any operator but `!`. */
export function unary(context: Context, operator: string, given: Expression): Expression {
  const unboxed = context.unboxed(given);
  const name = promotedName(unboxed.type);
  const value = numberAs(context, unboxed, name);
  if (operator === '+') return value;
  if (operator === '~' && name === 'long') refuse('works on the bits of a long');
  if (operator === '-' && typeof value.constant === 'number' && /^\d/.test(value.code))
    return literal(value.type, isFraction(name) ? -value.constant : 0 - value.constant);
  const inner = operand(value, value.code.startsWith('-') ? Precedence.primary : Precedence.unary);
  const mayBeNegativeZero = operator === '-' && !isFraction(name) && !value.constant;
  return { ...expression(value.type, `${operator}${inner}`, Precedence.unary), mayBeNegativeZero };
}

/** Any operator but `&&` and `||`. */
export function binary(
  context: Context,
  first: Expression,
  operator: string,
  second: Expression,
): Expression {
  if (operator === '+' && [first, second].some(({ type }) => isString(context.upperBound(type))))
    return context.concatenate([first, second]);
  const isEquality = operator === '==' || operator === '!=';
  if (isEquality && first.type.kind !== 'primitive' && second.type.kind !== 'primitive') {
    const same = identity(context, first, second);
    return operator === '==' ? same : not(same);
  }
  let [left, right] = [context.unboxed(first), context.unboxed(second)];
  if (nameOf(left.type) === 'boolean' && nameOf(right.type) === 'boolean')
    return logical(left, operator, right);
  const name = /^(<<|>>>?)$/.test(operator) ? promotedName(left.type) : promotedName(left.type, right.type);
  const isComparison = isEquality || /^[<>]=?$/.test(operator);
  // Strings of one code unit compare as their numbers do.
  if (!isComparison || nameOf(left.type) !== 'char' || nameOf(right.type) !== 'char')
    [left, right] = [numberAs(context, left, name), numberAs(context, right, name)];
  if (isEquality) return equality(left, operator === '==' ? '===' : '!==', right);
  if (isComparison) return infix(BOOLEAN, left, operator, right);
  return arithmetic(context, left, operator, right);
}

function arithmetic(context: Context, left: Expression, operator: string, right: Expression): Expression {
  const { type } = left;
  const name = nameOf(type);
  if (name === 'long' && /^([&|^]|<<|>>>?)$/.test(operator)) refuse('works on the bits of a long');
  const result = infix(type, left, operator, right);
  if (name === 'float') return math(context, type, 'fround', result);
  if (operator === '>>>') return infix(type, result, '|', literal(INT, 0));
  if (name === 'double') return result;
  if ((operator === '/' || operator === '%') && !right.constant)
    return context.supported(type, operator === '/' ? DIVIDE : REMAINDER, left, right);
  const whole = operator === '/' ? math(context, type, 'trunc', result) : result;
  return { ...whole, mayBeNegativeZero: givesNegativeZero(left, operator, right) };
}

function givesNegativeZero(left: Expression, operator: string, right: Expression): boolean {
  const isPositive = ({ constant }: Expression): boolean => Number(constant) > 0;
  const isNatural = (value: Expression): boolean =>
    isPositive(value) || /^[\w$.]+\.(length|size)$|^\d+(?: \* \d+)+$/.test(value.code);
  const [isLeft, isRight] = [left.mayBeNegativeZero === true, right.mayBeNegativeZero === true];
  if (operator === '+') return isLeft && isRight;
  if (operator === '-') return isLeft && !right.constant;
  if (operator === '*' && (isPositive(left) || isPositive(right))) return isLeft || isRight;
  return '*/%'.includes(operator) && !(isNatural(left) && isNatural(right));
}

/** The compiler refuses to compare two constants that differ. */
function equality(left: Expression, operator: string, right: Expression): Expression {
  if (left.constant !== undefined && right.constant !== undefined)
    return literal(BOOLEAN, (left.constant === right.constant) === (operator === '==='));
  return infix(BOOLEAN, left, operator, right);
}

function logical(left: Expression, operator: string, right: Expression): Expression {
  if (operator !== '&' && operator !== '|') {
    if (typeof right.constant === 'boolean') return right.constant === (operator === '==') ? left : not(left);
    return equality(left, operator === '==' ? '===' : '!==', right);
  }
  if (!right.isSimple)
    return expression(
      BOOLEAN,
      `[${left.code}, ${right.code}].${operator === '&' ? 'every' : 'some'}((each) => each)`,
    );
  return infix(BOOLEAN, left, operator === '&' ? '&&' : '||', right);
}

function identity(context: Context, left: Expression, right: Expression): Expression {
  if (left.lambda || right.lambda) refuse('compares a lambda');
  if (left.type === NULL_TYPE || right.type === NULL_TYPE) {
    // A property that no bean definition sets is undefined, which this takes for null too.
    const [value, nothing] = left.type === NULL_TYPE ? [right, left] : [left, right];
    return infix(BOOLEAN, value.uncast ?? value, '==', nothing);
  }
  const hasIdentity = ({ type }: Expression): boolean =>
    context.sourceOf(type) !== undefined || type.kind === 'array' || nameOf(type) === 'java.lang.Class';
  if (!hasIdentity(left) && !hasIdentity(right))
    refuse('compares strings, boxed values or library objects with ==');
  return infix(BOOLEAN, left, '===', right);
}
