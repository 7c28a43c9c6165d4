import type { Parser, SyntaxNode, Tree } from '@lezer/common';
import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Import } from './model.js';
import { countUpTo, firstTooDeep, type Skeleton, skeletonOf } from './skeleton.js';

const TYPE_DECLARATION = /^(Class|Interface|Enum|Record)Declaration$/;
const MAX_NESTING = 200;

/** A type as it is written, before any name in it is resolved. */
export interface TypeSyntax {
  readonly name: string;
  readonly simpleName: string;
  readonly node: SyntaxNode;
  readonly file: JavaFile;
  readonly outer: TypeSyntax | undefined;
  readonly members: readonly SyntaxNode[];
  readonly nested: ReadonlyMap<string, TypeSyntax>;
}

export class JavaFile {
  readonly imports: readonly Import[];
  /** The top-level types, by simple name. */
  readonly types: ReadonlyMap<string, TypeSyntax>;
  readonly #skeleton: Skeleton;
  readonly #lineStarts: readonly number[];
  readonly #variables = new Map<SyntaxNode, readonly string[]>();

  constructor(
    readonly path: string,
    readonly packageName: string,
    private readonly text: string,
    parser: Parser,
    report: Report,
  ) {
    this.#skeleton = skeletonOf(text);
    this.#lineStarts = lineStartsOf(text);
    const tooDeep = firstTooDeep(this.#skeleton.declarations, MAX_NESTING);
    if (tooDeep !== undefined) {
      const summary = `the Java source is nested more than ${MAX_NESTING} deep, and is not read`;
      throw new BeansError('limit-exceeded', summary, { location: this.locationAt(tooDeep) });
    }
    const tree = parser.parse(this.#skeleton.declarations);
    this.imports = this.#skeleton.imports;
    this.types = this.#typesAmong(childrenOf(tree.topNode), undefined);
    const fault = firstFault(tree);
    if (fault === undefined) return;
    const details = {
      location: this.locationAt(fault),
      hint: 'what is declared there may be missed',
    };
    report(new BeansError('invalid-document', "the Java source can't be read here", details));
  }

  textOf(node: SyntaxNode): string {
    return this.#skeleton.code.slice(this.#inFile(node.from), this.#inFile(node.to));
  }

  /** With its comments. */
  writtenTextOf(node: SyntaxNode): string {
    return this.text.slice(this.#inFile(node.from), this.#inFile(node.to));
  }

  nameOf(node: SyntaxNode | null | undefined): string {
    return node ? this.textOf(node).replace(/\s+/g, '') : '';
  }

  docOf(node: SyntaxNode): string | undefined {
    return this.#skeleton.docs.get(this.#inFile(node.from));
  }

  /** `position` is one of the syntax tree. */
  locationAt(position: number): SourceLocation {
    const offset = this.#inFile(position);
    const line = countUpTo(this.#lineStarts, offset);
    return { file: this.path, line, column: offset - this.#lineStarts[line - 1]! + 1 };
  }

  /** The names of the type parameters of a type or a method. */
  variablesOf(declaration: SyntaxNode): readonly string[] {
    if (!this.#variables.has(declaration)) {
      const names = typeParameterNodes(declaration).map((each) => this.nameOf(nameNodeOf(each)));
      this.#variables.set(declaration, names);
    }
    return this.#variables.get(declaration)!;
  }

  isAnnotationType(node: SyntaxNode): boolean {
    return this.nameOf(childOf(node, 'interface')).startsWith('@');
  }

  #inFile(position: number): number {
    return this.#skeleton.offsetOf(position);
  }

  #typesAmong(nodes: readonly SyntaxNode[], outer: TypeSyntax | undefined): Map<string, TypeSyntax> {
    const types = new Map<string, TypeSyntax>();
    for (const node of nodes.filter(({ name }) => TYPE_DECLARATION.test(name))) {
      const simpleName = this.nameOf(nameNodeOf(node));
      if (!simpleName) continue;
      const name = outer ? `${outer.name}$${simpleName}` : qualified(this.packageName, simpleName);
      const members = childrenOf(node.lastChild).flatMap((member) =>
        member.name === 'EnumBodyDeclarations' ? childrenOf(member) : [member],
      );
      const type = { name, simpleName, node, file: this, outer, members, nested: new Map() };
      type.nested = this.#typesAmong(members, type);
      types.set(simpleName, type);
    }
    return types;
  }
}

export function qualified(packageName: string, simpleName: string): string {
  return packageName ? `${packageName}.${simpleName}` : simpleName;
}

export function childrenOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const children = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** Lezer's `getChild` visits every child, and looks up the groups of each. */
export function childOf(node: SyntaxNode | null | undefined, name: string): SyntaxNode | null {
  let child = node?.firstChild ?? null;
  while (child && child.name !== name) child = child.nextSibling;
  return child;
}

export function childrenNamed(node: SyntaxNode | null | undefined, name: string): SyntaxNode[] {
  const children = [];
  for (let child = node?.firstChild; child; child = child.nextSibling)
    if (child.name === name) children.push(child);
  return children;
}

export function nameNodeOf(declaration: SyntaxNode): SyntaxNode | null {
  return childOf(declaration, 'Definition');
}

export function typeParameterNodes(declaration: SyntaxNode): SyntaxNode[] {
  return childrenNamed(childOf(declaration, 'TypeParameters'), 'TypeParameter');
}

export function hasModifier(declaration: SyntaxNode, modifier: string): boolean {
  return Boolean(childOf(childOf(declaration, 'Modifiers'), modifier));
}

/** Syntax that the parser doesn't know inside a field's initialiser loses nothing: that is kept as text. */
function firstFault(tree: Tree): number | undefined {
  let fault: number | undefined;
  tree.iterate({
    enter(current) {
      const { type, from } = current;
      // The parser doesn't expect the comma in `f(Outer this, int x)`, and gets over it.
      if (type.isError && current.node.prevSibling?.name !== 'ReceiverParameter') fault ??= from;
      return fault === undefined && !type.is('Expression');
    },
  });
  return fault;
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}
