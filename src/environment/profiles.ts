import { BeansError } from '../diagnostics/beans-error.js';

export type ProfileExpression =
  | { readonly kind: 'profile'; readonly name: string }
  | { readonly kind: 'not'; readonly operand: ProfileExpression }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly ProfileExpression[] };

// Spring takes a repeated operator, such as &&, for a single one.
const OPERATORS = /([!()]|&+|\|+)/;
const MAX_DEPTH = 200;
const MAX_LENGTH = 10_000;

/** Parses such as `prod & (eu | !cloud)`. As on Spring, `&` and `|` can't be mixed without parentheses. */
export function parseProfileExpression(text: string): ProfileExpression {
  if (text.length > MAX_LENGTH)
    throw new BeansError('limit-exceeded', `a profile expression has more than ${MAX_LENGTH} characters`);
  const tokens = text
    .split(OPERATORS)
    .map((token) => (OPERATORS.test(token) ? token.charAt(0) : token.trim()))
    .filter((token) => token !== '');
  let position = 0;

  function malformed(reason: string): BeansError {
    return new BeansError('invalid-document', `the profile expression "${text}" is malformed: ${reason}`);
  }

  function expected(what: string, found: string | undefined): BeansError {
    return malformed(`expected ${what} but found ${found === undefined ? 'the end' : `"${found}"`}`);
  }

  function parseOperand(depth: number): ProfileExpression {
    if (depth > MAX_DEPTH) {
      throw new BeansError('limit-exceeded', `a profile expression is nested more than ${MAX_DEPTH} deep`);
    }
    const token = tokens[position++];
    if (token === '!') return { kind: 'not', operand: parseOperand(depth + 1) };
    if (token === '(') return parseUntil(')', depth + 1);
    if (token === undefined || OPERATORS.test(token)) throw expected('a profile', token);
    return { kind: 'profile', name: token };
  }

  function parseUntil(end: ')' | undefined, depth: number): ProfileExpression {
    const first = parseOperand(depth);
    const operands = [first];
    let operator: string | undefined;
    for (let token = tokens[position++]; token !== end; token = tokens[position++]) {
      if (token !== '&' && token !== '|') throw expected(end ? '"&", "|" or ")"' : '"&" or "|"', token);
      if (operator && token !== operator) throw malformed('mixing "&" and "|" takes parentheses');
      operator = token;
      operands.push(parseOperand(depth));
    }
    return operator ? { kind: operator === '&' ? 'and' : 'or', operands } : first;
  }

  return parseUntil(undefined, 0);
}

export function matchesProfileExpression(
  expression: ProfileExpression,
  active: ReadonlySet<string>,
): boolean {
  switch (expression.kind) {
    case 'profile':
      return active.has(expression.name);
    case 'not':
      return !matchesProfileExpression(expression.operand, active);
    case 'and':
      return expression.operands.every((operand) => matchesProfileExpression(operand, active));
    case 'or':
      return expression.operands.some((operand) => matchesProfileExpression(operand, active));
  }
}
