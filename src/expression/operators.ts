import { CharSequence, plain } from '../classes/java-values.js';
import { itemsOf } from './collections.js';
import { Fault } from './fault.js';
import { calculate, cast, isNumeric, kindOf } from './numbers.js';
import { matches } from './patterns.js';
import { repeat } from './string-methods.js';
import type { Arithmetic, Relation } from './syntax.js';
import { areEqual, checkedText, compare, describe, toBoolean, toInt, toText } from './values.js';

export function unaryOperation(operator: '+' | '-' | '!', operand: unknown): unknown {
  if (operator === '!') return !toBoolean(operand);
  if (!isNumeric(operand)) throw new Fault(`"${operator}" doesn't apply to ${describe(operand)}`);
  return operator === '+' ? operand : calculate('-', cast(0, kindOf(operand)), operand);
}

/** The operators that always evaluate both sides, and need no classes. */
export function binaryOperation(
  operator: Arithmetic | Exclude<Relation, 'instanceof'>,
  left: unknown,
  right: unknown,
): unknown {
  switch (operator) {
    case '==':
      return areEqual(asText(left), asText(right));
    case '!=':
      return !areEqual(asText(left), asText(right));
    case '<':
      return compare(left, right) < 0;
    case '<=':
      return compare(left, right) <= 0;
    case '>':
      return compare(left, right) > 0;
    case '>=':
      return compare(left, right) >= 0;
    case 'between':
      return isBetween(left, right);
    case 'matches':
      if (left !== null && typeof right === 'string') return matches(toText(left), right);
      throw new Fault(`"matches" doesn't apply to ${describe(left)} and ${describe(right)}`);
    default:
      return arithmetic(operator, left, right);
  }
}

function asText(value: unknown): unknown {
  return value instanceof CharSequence ? value.toString() : value;
}

function isBetween(value: unknown, range: unknown): boolean {
  if (!Array.isArray(range) || range.length !== 2) {
    throw new Fault('"between" needs a list of two values', 'write it as in: size between {1, 5}');
  }
  const [least, greatest] = itemsOf(range);
  return compare(value, least) >= 0 && compare(value, greatest) <= 0;
}

function arithmetic(operator: Arithmetic, left: unknown, right: unknown): unknown {
  if (isNumeric(left) && isNumeric(right)) return calculate(operator, left, right);
  const hasText = typeof plain(left) === 'string' || typeof plain(right) === 'string';
  if (operator === '+' && hasText) return checkedText(toText(left) + toText(right));
  if (typeof left === 'string' && isNumeric(right) && ['int', 'long'].includes(kindOf(right))) {
    if (operator === '*') return repeat(left, toInt(right));
    if (operator === '-' && left.length === 1) return String.fromCharCode(left.charCodeAt(0) - toInt(right));
  }
  const hint = hasText ? 'for a number in a string, use T(Integer).parseInt()' : undefined;
  throw new Fault(`"${operator}" doesn't apply to ${describe(left)} and ${describe(right)}`, hint);
}
