// Finds the classes at the top of a module and the decorators on them, also after a compiler has lowered those.
import type { Class, Decorator, Node, Program } from 'oxc-parser';
import type { Member } from '../features/annotations/annotation.js';
import { calledName, decoratorCall, keyOf, type Link, linkOf } from '../source/typescript/syntax.js';

export interface DecoratorUse {
  readonly node: Node;
  readonly callee: Link | undefined;
  readonly args: readonly Node[];
  readonly member?: Member | undefined;
  readonly parameter?: number | undefined;
}

export interface ClassSyntax {
  readonly localName: string;
  isAbstract: boolean;
  hasConstructor: boolean;
  /** Whether a compiler has turned its decorators into calls. Only those on the class itself are listed then. */
  isLowered: boolean;
  superclass: Link | undefined;
  readonly uses: DecoratorUse[];
}

export function classesOf(program: Program): Map<string, ClassSyntax> {
  const classes = new Map<string, ClassSyntax>();
  const named = (localName: string): ClassSyntax => {
    const syntax = classes.get(localName) ?? {
      localName,
      isAbstract: false,
      hasConstructor: false,
      isLowered: false,
      superclass: undefined,
      uses: [],
    };
    classes.set(localName, syntax);
    return syntax;
  };
  for (const statement of program.body) {
    const node = ('declaration' in statement && statement.declaration) || statement;
    if (node.type === 'ClassDeclaration' && !node.declare) readClass(node, named(node.id?.name ?? 'default'));
    if (node.type === 'ExpressionStatement') readLoweredStatement(node.expression, named);
    if (node.type !== 'VariableDeclaration') continue;
    for (const { id, init } of node.declarations) {
      const value = assignedValue(init);
      if (value?.type === 'ClassExpression') readClass(value, named(keyOf(id)));
      else if (value?.type === 'CallExpression') readLoweredClass(value.callee, () => named(keyOf(id)));
    }
  }
  return classes;
}

function readClass(node: Class, syntax: ClassSyntax): void {
  const add = (decorators: Decorator[] = [], member?: Member, parameter?: number): void => {
    for (const each of decorators)
      syntax.uses.push({ ...decoratorCall(each.expression), node: each, member, parameter });
  };
  syntax.isAbstract = node.abstract === true;
  syntax.superclass ??= linkOf(node.superClass);
  add(node.decorators);
  for (const element of node.body.body) {
    if (!('key' in element)) continue;
    const role = 'kind' in element ? element.kind : undefined;
    const kind = role === 'method' ? 'method' : 'field';
    const member: Member = { name: keyOf(element.key), kind, isStatic: element.static };
    syntax.hasConstructor ||= role === 'constructor';
    add(element.decorators, member);
    if (element.type !== 'MethodDefinition') continue;
    element.value.params.forEach((parameter, position) => {
      add(parameter.decorators, role === 'constructor' ? undefined : member, position);
    });
  }
}

/** tsc writes `A = __decorate([...], A)`. esbuild writes the like, or `_A_decorators = [...]`. */
function readLoweredStatement(node: Node, named: (name: string) => ClassSyntax): void {
  const value = assignedValue(node);
  if (value?.type === 'CallExpression' && /^__decorate(Class|Element)?$/.test(calledName(value))) {
    const isElement = calledName(value) === '__decorateElement';
    const [list, target, key] = isElement ? value.arguments.slice(3) : value.arguments;
    const name = linkOf(target)?.path[0];
    if (name) addLowered(key ? undefined : list, named(name));
  }
  const assigned = node.type === 'AssignmentExpression' ? keyOf(node.left) : '';
  const name = /^_(.+)_decorators$/.exec(assigned)?.[1];
  if (name) addLowered(value, named(name));
}

/** tsc wraps a class with standard decorators in a function, which it calls at once. */
function readLoweredClass(wrapper: Node, syntax: () => ClassSyntax): void {
  if (wrapper.type !== 'ArrowFunctionExpression' || wrapper.body.type !== 'BlockStatement') return;
  const variables = wrapper.body.body.flatMap((each) =>
    each.type === 'VariableDeclaration' ? each.declarations : [],
  );
  for (const { id, init } of variables) {
    if (keyOf(id) === '_classSuper') syntax().superclass = linkOf(init);
    if (keyOf(id) === '_classDecorators') addLowered(init, syntax());
    if (/^_.+_decorators$/.test(keyOf(id))) addLowered(undefined, syntax());
  }
}

function addLowered(list: Node | null | undefined, syntax: ClassSyntax): void {
  syntax.isLowered = true;
  for (const node of list?.type === 'ArrayExpression' ? list.elements : []) {
    if (node) syntax.uses.push({ ...decoratorCall(node), node });
  }
}

function assignedValue(node: Node | null): Node | null {
  return node?.type === 'AssignmentExpression' ? assignedValue(node.right) : node;
}
