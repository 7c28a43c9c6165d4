// The syntax of the code that skeletons leave out: bodies and initialisers.
import type { Parser, SyntaxNode } from '@lezer/common';
import type { CodeScope, JavaType } from './model.js';
import { TYPE_NODES } from './names.js';
import { parsableCode } from './skeleton.js';

/** A node of @lezer/java's grammar. */
export interface Syntax {
  readonly kind: string;
  /** Without comments. */
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** Without punctuation, but for semicolons. */
  readonly children: readonly Syntax[];
}

export interface Code {
  readonly block: Syntax;
  readonly comments: readonly { readonly from: number; readonly text: string }[];
}

const HEAD = 'A()';
const PUNCTUATION = /^([(){}[\],.:<>]|->|::)$/;
const MAX_DEPTH = 300;

/** `text` is a block with its braces. Nothing if the parser can't read all of it. */
export function parseBlock(text: string, parser: Parser): Code | undefined {
  const { code, parsable, comments } = parsableCode(HEAD + text);
  let isReadable = true;
  function read(node: SyntaxNode, depth: number): Syntax {
    const { name: kind, from, to } = node;
    const children = [];
    if (node.type.isError || depth > MAX_DEPTH) isReadable = false;
    for (let child = node.firstChild; child && isReadable; child = child.nextSibling)
      if (!PUNCTUATION.test(child.name)) children.push(read(child, depth + 1));
    return { kind, text: code.slice(from, to), from, to, children };
  }
  const top = read(parser.parse(parsable).topNode, 0);
  const block = top.children[0]?.children.at(-1);
  return isReadable && block?.kind === 'ConstructorBody' ? { block, comments } : undefined;
}

export function child(node: Syntax, kind: string): Syntax | undefined {
  return node.children.find((each) => each.kind === kind);
}

/** The node and all that it holds, in the order of the text. */
export function nodesIn(node: Syntax, found: Syntax[] = []): Syntax[] {
  found.push(node);
  for (const each of node.children) nodesIn(each, found);
  return found;
}

export function typesIn(node: Syntax | undefined): Syntax[] {
  return node?.children.filter(({ kind }) => TYPE_NODES.has(kind)) ?? [];
}

export function typeOfSyntax(node: Syntax, scope: CodeScope, variables: readonly string[]): JavaType {
  const typeOf = (each: Syntax): JavaType => typeOfSyntax(each, scope, variables);
  const [inner] = typesIn(node);
  switch (node.kind) {
    case 'void':
    case 'PrimitiveType':
      return { kind: 'primitive', name: node.text };
    case 'AnnotatedType':
      return typeOf(inner!);
    case 'ArrayType':
      return arrayOf(typeOf(inner!), node);
    case 'Wildcard':
      if (!inner) return { kind: 'wildcard' };
      return { kind: 'wildcard', [child(node, 'super') ? 'super' : 'extends']: typeOf(inner) };
  }
  const name = (node.kind === 'GenericType' ? inner! : node).text.replace(/\s+/g, '');
  if (variables.includes(name)) return { kind: 'variable', name };
  return { ...scope.resolve(name), arguments: typesIn(child(node, 'TypeArguments')).map(typeOf) };
}

/** `element` with the brackets that `holder` has. */
export function arrayOf(element: JavaType, holder: Syntax): JavaType {
  const dimensions = holder.children.filter(({ kind }) => kind === 'Dimension');
  return dimensions.reduce<JavaType>((inner) => ({ kind: 'array', element: inner }), element);
}
