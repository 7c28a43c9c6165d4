// Where a TypeScript or JavaScript class and its members are written, and what their comments say.
import type * as ast from 'oxc-parser';
import { type BeanClass, prototypeOf } from '../classes/bean-class.js';
import type { ClassLoader } from '../classes/class-loader.js';
import type { Declaration } from '../classes/declaration.js';
import { findMember, isObject, withSuperclasses } from '../classes/members.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { fileOfInert, syntaxOfInert } from '../source/typescript/outlines/inert-values.js';
import { locationIn } from '../source/typescript/parse.js';
import type { ParsedFile } from '../source/typescript/parsed-file.js';
import { childrenOf, isCallable, isClass, nameOfKey } from '../source/typescript/syntax.js';
import { ObjectType } from '../source/typescript/types/object-type.js';

export interface Declared {
  /** Of the name. Nothing for what has no source here, such as a built-in class. */
  readonly location: SourceLocation | undefined;
  /** The text of its doc comment. */
  readonly doc: string | undefined;
}

interface Syntax {
  readonly parsed: ParsedFile;
  readonly node: ast.Node;
  /** The part that names it. */
  readonly name?: ast.Span | null | undefined;
}

const DECLARATIONS =
  /^(Class|Function)(Declaration|Expression)$|^(TS\w+Declaration|TSDeclareFunction|TSTypeLiteral|VariableDeclarator)$/;
/** The nodes between a declaration and its members. */
const BODIES =
  /^(ClassBody|TS(InterfaceBody|TypeLiteral|IntersectionType|AsExpression|SatisfiesExpression|EnumBody)|ObjectExpression)$/;

export class ScriptDeclarations {
  #lineage: Syntax[] | undefined;

  constructor(
    private readonly beanClass: BeanClass,
    private readonly classes: ClassLoader,
  ) {}

  itself(): Declared | undefined {
    const { declaration, value } = this.beanClass;
    return declaredAt(syntaxOfDeclaration(declaration) ?? syntaxOfValue(value));
  }

  member(name: string, isStatic?: boolean): Declared | undefined {
    return declaredAt(this.#member(name, isStatic));
  }

  parameter(method: string, name: string): Declared | undefined {
    const owner = this.#member(method);
    const found = owner && parametersOf(owner.node).find((each) => identifierOf(each)?.name === name);
    return declaredAt(found ? { parsed: owner.parsed, node: found, name: identifierOf(found) } : owner);
  }

  #member(name: string, isStatic?: boolean): Syntax | undefined {
    this.#lineage ??= this.#findLineage();
    for (const { parsed, node } of this.#lineage) {
      const found = memberIn(node, name, isStatic);
      if (found) return { parsed, ...found };
    }
    // Such as `Pool.prototype.close = function () {}`.
    const { value } = this.beanClass;
    const holders = [prototypeOf(this.beanClass), value].filter(isObject);
    const assigned = holders.map((holder) => syntaxOfValue(findMember(holder, name)?.value)).find(Boolean);
    return assigned ?? (name === 'constructor' || name === 'call' ? syntaxOfValue(value) : undefined);
  }

  /** Nearest first. Types come before code, as a package has its comments there. */
  #findLineage(): Syntax[] {
    const { declaration, value } = this.beanClass;
    const named = (id: string | undefined) => (id ? this.classes.declared.named(id, undefined) : undefined);
    const superclasses = new Set<Declaration>();
    for (let each = declaration; each && !superclasses.has(each); each = named(each.superclass))
      superclasses.add(each);
    return [
      ...[...superclasses].map(syntaxOfDeclaration),
      ...(value ? withSuperclasses(value).map(syntaxOfValue) : []),
      ...(declaration?.members.interfaces ?? []).map((id) => syntaxOfDeclaration(named(id))),
    ].filter((each) => each !== undefined);
  }
}

/** Without the stars of a comment in the style of JSDoc or Javadoc. */
export function textOfComment(comment: string): string {
  return comment
    .replace(/^\/\*\*|\*\/$/g, '')
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*\*? ?/, '').trimEnd())
    .join('\n')
    .trim();
}

function declaredAt(syntax: Syntax | undefined): Declared | undefined {
  if (!syntax) return undefined;
  const { parsed, node, name } = syntax;
  const length = name ? /^[^\s:?=]*/.exec(parsed.source.slice(name.start, name.end))![0].length : 1;
  const location = { ...locationIn(parsed, (name ?? node).start), length };
  return { location, doc: commentBefore(node, parsed.source) };
}

function commentBefore(node: ast.Node, source: string): string | undefined {
  const decorators = ('decorators' in node && node.decorators) || [];
  const start = Math.min(node.start, ...decorators.map((each) => each.start));
  const end = source.lastIndexOf('*/', start - '*/'.length);
  const opening = source.lastIndexOf('/*', end - 1);
  const isAttached =
    end >= 0 && source.startsWith('/**', opening) && !/[;{}(,]/.test(source.slice(end, start));
  return isAttached ? textOfComment(source.slice(opening, end)) : undefined;
}

function syntaxOfValue(value: unknown): Syntax | undefined {
  if (!isObject(value)) return undefined;
  const [parsed, node] = [fileOfInert(value), syntaxOfInert(value)];
  return parsed && node && { parsed, node, name: node.id };
}

function syntaxOfDeclaration(declaration: Declaration | undefined): Syntax | undefined {
  if (!(declaration instanceof ObjectType)) return undefined;
  const { scope, offset } = declaration.definition;
  const { parsed } = scope.module;
  let node: ast.Node | undefined;
  let inner: ast.Node | undefined = parsed.program;
  while (inner) {
    if (DECLARATIONS.test(inner.type)) node = inner;
    inner = childrenOf(inner).find(({ start, end }) => start <= offset && offset < end);
  }
  return node && { parsed, node, name: 'id' in node ? node.id : undefined };
}

function memberIn(owner: ast.Node, name: string, isStatic?: boolean): Omit<Syntax, 'parsed'> | undefined {
  const elements = elementsOf(owner);
  const named = elements.flatMap((node) => {
    const key = 'key' in node ? node.key : node.type === 'TSEnumMember' && node.id;
    const isOnOtherSide = isStatic !== undefined && 'static' in node && node.static !== isStatic;
    const isComputed = 'computed' in node && node.computed;
    return key && !isOnOtherSide && nameOfKey(key, isComputed) === name ? { node, name: key } : [];
  });
  if (named.length > 0) return named.find(({ node }) => 'kind' in node && node.kind === 'set') ?? named[0];
  const constructors = elements.filter((each) => 'kind' in each && each.kind === 'constructor');
  const parameter = constructors
    .flatMap(parametersOf)
    .find((each) => each.type === 'TSParameterProperty' && identifierOf(each)?.name === name);
  if (parameter) return { node: parameter, name: identifierOf(parameter) };
  return (isClass(owner) ? constructors : [owner]).map((each) => assignmentIn(each, name)).find(Boolean);
}

function elementsOf(node: ast.Node): ast.Node[] {
  return childrenOf(node).flatMap((child) => {
    if (BODIES.test(child.type)) return elementsOf(child);
    return BODIES.test(node.type) ? child : [];
  });
}

/** The first `this.name = ...`. */
function assignmentIn(node: ast.Node, name: string): Omit<Syntax, 'parsed'> | undefined {
  if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
    const { object, property, computed } = node.left;
    if (object.type === 'ThisExpression' && nameOfKey(property, computed) === name)
      return { node, name: property };
  }
  return childrenOf(node)
    .map((child) => assignmentIn(child, name))
    .find(Boolean);
}

function parametersOf(node: ast.Node): readonly ast.Node[] {
  if (isCallable(node) || node.type === 'TSMethodSignature') return node.params;
  return node.type === 'MethodDefinition' ? node.value.params : [];
}

function identifierOf(parameter: ast.Node): (ast.Span & { name: string }) | undefined {
  if (parameter.type === 'TSParameterProperty') return identifierOf(parameter.parameter);
  if (parameter.type === 'AssignmentPattern') return identifierOf(parameter.left);
  if (parameter.type === 'RestElement') return identifierOf(parameter.argument);
  return parameter.type === 'Identifier' ? parameter : undefined;
}
