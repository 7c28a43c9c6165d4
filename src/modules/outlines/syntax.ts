import type * as ast from 'oxc-parser';

export type Callable = ast.Function | ast.ArrowFunctionExpression;

export function childrenOf(node: ast.Node): ast.Node[] {
  return (Object.values(node) as unknown[]).flat().filter(isNode);
}

function isNode(value: unknown): value is ast.Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

/** An expression without what only TypeScript sees of it. */
export function bare(node: ast.Node): ast.Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'ChainExpression':
      return bare(node.expression);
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

/** The parts of `a.b['c']`. */
export function pathOfNames(written: ast.Node): string[] | undefined {
  const node = bare(written);
  if (node.type === 'Identifier') return [node.name];
  if (node.type !== 'MemberExpression') return undefined;
  const name = nameOfKey(node.property, node.computed);
  return name === undefined ? undefined : pathOfNames(node.object)?.concat(name);
}

export function calleeOf({ callee }: ast.CallExpression | ast.NewExpression): string {
  return pathOfNames(callee)?.join('.') ?? '';
}

export function textOf(node: ast.Node | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}
