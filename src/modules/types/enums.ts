import type * as ast from 'oxc-parser';
import { type Type, UNKNOWN } from '../../classes/type.js';
import { keyOf } from './bodies.js';
import { dottedName, type Entity } from './scope.js';

type Constant = string | number;

const OPERATORS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '**': (left, right) => left ** right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '|': (left, right) => left | right,
  '&': (left, right) => left & right,
};

/** Unknown if any member is computed, since a list with a gap would refuse a good value. */
export function enumType({ name: label, nodes }: Entity): Type {
  const values = new Map<string, Constant>();
  const earlier = (path: string[]) => values.get(path.join('.').replace(`${label}.`, ''));
  for (const node of nodes) {
    if (node.type !== 'TSEnumDeclaration') continue;
    let next: number | undefined = 0;
    for (const { id, initializer } of node.body.members) {
      const value: Constant | undefined = initializer ? constantOf(initializer, earlier) : next;
      const name = keyOf({ key: id, computed: false });
      if (value === undefined || name === undefined) return UNKNOWN;
      values.set(name, value);
      next = typeof value === 'number' ? value + 1 : undefined;
    }
  }
  if (values.size === 0) return UNKNOWN;
  return { kind: 'choice', label, choices: [...values].map(([name, value]) => ({ name, value })) };
}

export function constantOf(
  node: ast.Node,
  named?: (path: string[]) => Constant | undefined,
): Constant | undefined {
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string' || typeof node.value === 'number' ? node.value : undefined;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
    case 'UnaryExpression': {
      const value = constantOf(node.argument, named);
      if (typeof value !== 'number') return undefined;
      return ({ '-': -value, '+': value, '~': ~value } as Record<string, number>)[node.operator];
    }
    case 'BinaryExpression': {
      const [left, right] = [constantOf(node.left, named), constantOf(node.right, named)];
      const areNumbers = typeof left === 'number' && typeof right === 'number';
      return areNumbers ? OPERATORS[node.operator]?.(left, right) : undefined;
    }
    default:
      return named?.(dottedName(node) ?? []);
  }
}
