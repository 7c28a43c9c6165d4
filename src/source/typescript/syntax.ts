// Questions about single nodes of a syntax tree.
import type * as ast from 'oxc-parser';
import type { ObjectPattern } from '../../classes/type.js';

export type Callable = ast.Function | ast.ArrowFunctionExpression;

type Property = Exclude<ast.ObjectPropertyKind, ast.SpreadElement>;

export function childrenOf(node: ast.Node): ast.Node[] {
  return (Object.values(node) as unknown[]).flat().filter(isNode);
}

function isNode(value: unknown): value is ast.Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

/** An expression without what only TypeScript sees of it. */
export function unwrapped(node: ast.Node): ast.Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'ChainExpression':
      return unwrapped(node.expression);
    default:
      return node;
  }
}

export function isCallable(node: ast.Node): node is Callable {
  return ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'].includes(node.type);
}

export function isClass(node: ast.Node): node is ast.Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

export function constructorIn({ body }: ast.Class): ast.Function | undefined {
  const methods = body.body.filter((each): each is ast.MethodDefinition => each.type === 'MethodDefinition');
  return methods.findLast(({ kind }) => kind === 'constructor')?.value;
}

/** Nothing for a name that is computed. A private one keeps its `#`. */
export function nameOfKey(key: ast.Node, computed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/** For a key such as `[Symbol.dispose]`. */
export function symbolOfKey(key: ast.Node): symbol | undefined {
  const [owner, name = ''] = pathOfNames(key) ?? [];
  const symbol: unknown = owner === 'Symbol' ? Reflect.get(Symbol, name) : undefined;
  return typeof symbol === 'symbol' ? symbol : undefined;
}

export function calleeOf({ callee }: ast.CallExpression | ast.NewExpression): string {
  return pathOfNames(callee)?.join('.') ?? '';
}

export function textOf(node: ast.Node | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** A dotted name in another module or, without a specifier, in this scope. */
export interface Link {
  readonly specifier?: string | undefined;
  readonly path: readonly string[];
}

/** The parts of `a.b.c`, as a type or as an expression, if that is all that is written. */
export function dottedName(node: ast.Node | null | undefined): string[] | undefined {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'TSQualifiedName') return dottedName(node.left)?.concat(node.right.name);
  if (node?.type !== 'MemberExpression' || node.computed) return undefined;
  return dottedName(node.object)?.concat(node.property.name);
}

/** What an expression names, looking through assertions and what compilers put around an import. */
export function linkOf(written: ast.Node | null | undefined): Link | undefined {
  const node = written && unwrapped(written);
  switch (node?.type) {
    case 'Identifier':
      return { path: [node.name] };
    case 'MemberExpression': {
      const name = nameOfKey(node.property, node.computed);
      const owner = name === undefined ? undefined : linkOf(node.object);
      return owner && { ...owner, path: [...owner.path, name!] };
    }
    case 'SequenceExpression':
      return linkOf(node.expressions.at(-1));
    case 'CallExpression': {
      const [first] = node.arguments;
      const [callee, specifier] = [calledName(node), textOf(first)];
      if (callee === 'require' && specifier !== undefined) return { specifier, path: [] };
      return /^__(importStar|importDefault|toESM)$/.test(callee) ? linkOf(first) : undefined;
    }
    default:
      return undefined;
  }
}

/** The parts of `a.b['c']`, where `a` is a variable. */
export function pathOfNames(node: ast.Node): readonly string[] | undefined {
  const link = linkOf(node);
  return link?.specifier === undefined ? link?.path : undefined;
}

/** The last name of what is called: `c` for `a.b.c()`, and for `(0, a.c)()` as compilers write it. */
export function calledName({ callee }: ast.CallExpression): string {
  const called = callee.type === 'SequenceExpression' ? callee.expressions.at(-1)! : callee;
  return called.type === 'MemberExpression'
    ? (nameOfKey(called.property, called.computed) ?? '')
    : keyOf(called);
}

/** The name of an identifier or a key. It is empty for any other node. */
export function keyOf(node: ast.Node): string {
  return nameOfKey(node, false) ?? '';
}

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

/** The members of an enum, which may be declared in several parts. One that is computed has no value. */
export function enumValues(nodes: readonly ast.Node[]): Map<string, Constant | undefined> {
  const values = new Map<string, Constant | undefined>();
  for (const node of nodes) {
    if (node.type !== 'TSEnumDeclaration') continue;
    const earlier = (path: string[]) => values.get(path.join('.').replace(`${node.id.name}.`, ''));
    let next: number | undefined = 0;
    for (const { id, initializer } of node.body.members) {
      const value: Constant | undefined = initializer ? constantOf(initializer, earlier) : next;
      values.set(keyOf(id), value);
      next = typeof value === 'number' ? value + 1 : undefined;
    }
  }
  return values;
}

/** The identifiers in a pattern, without those of a default value. */
export function namesIn(node: ast.Node): string[] {
  if (node.type === 'AssignmentPattern') return namesIn(node.left);
  if (node.type === 'Property') return namesIn(node.value);
  return node.type === 'Identifier' ? [node.name] : childrenOf(node).flatMap(namesIn);
}

/** The properties of an object literal whose names are written out. */
export function propertiesOf(node: ast.Node | undefined): Property[] {
  const all = node?.type === 'ObjectExpression' ? node.properties : [];
  return all.filter((each): each is Property => each.type === 'Property' && !each.computed);
}

/** The keys of a destructured parameter, as a part of a `Parameter`. */
export function patternIn(node: ast.Node): { pattern?: ObjectPattern } {
  if (node.type !== 'ObjectPattern') return {};
  const keys = node.properties.flatMap((each) => {
    const name = each.type === 'Property' ? nameOfKey(each.key, each.computed) : undefined;
    return name === undefined ? [] : { name, hasDefault: each.value?.type === 'AssignmentPattern' };
  });
  return { pattern: { keys, hasRest: node.properties.some(({ type }) => type === 'RestElement') } };
}

/** A destructured parameter has no name, so it gets the one that Java gives to nameless ones. */
export function parameterName(pattern: ast.Node, index: number): string {
  return pattern.type === 'Identifier' ? pattern.name : `arg${index}`;
}

/** What a decorator's expression names, and its arguments if it is a call. */
export function decoratorCall(node: ast.Node): { callee: Link | undefined; args: readonly ast.Node[] } {
  if (node.type !== 'CallExpression') return { callee: linkOf(node), args: [] };
  return { callee: linkOf(node.callee), args: node.arguments };
}

const MAX_LABEL = 60;

/** A type's text as a message shows it: on one line, and not too long. */
export function asLabel(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > MAX_LABEL ? `${line.slice(0, MAX_LABEL)}...` : line;
}
