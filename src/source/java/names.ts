// What a type's name means where it is written, by the rules of the Java Language Specification, chapter 6.
import type { SyntaxNode } from '@lezer/common';
import { classFacts } from './facts/class-facts.js';
import {
  childOf,
  childrenNamed,
  childrenOf,
  hasModifier,
  type JavaFile,
  nameNodeOf,
  qualified,
  typeParameterNodes,
  type TypeSyntax,
} from './java-file.js';
import type { JavaType, JavaTypeParameter, NamedType } from './model.js';
import { classType } from './types.js';

/** A place in a file. */
export interface Scope {
  readonly file: JavaFile;
  /** The innermost type whose members can be named there. */
  readonly type: TypeSyntax | undefined;
  /** The method, or the type in whose head we are, which may have type parameters. */
  readonly declaration?: SyntaxNode;
}

function headOf({ file, outer, node }: TypeSyntax): Scope {
  return { file, type: outer, declaration: node };
}

export function bodyOf(type: TypeSyntax): Scope {
  return { file: type.file, type };
}

export class Names {
  readonly #supertypes = new Map<TypeSyntax, readonly TypeSyntax[]>();
  /** What names mean in the body of a type, or in a file outside its types. */
  readonly #meanings = new Map<TypeSyntax | JavaFile, Map<string, NamedType>>();
  /** The types whose supertypes are being resolved. Until they are, a name may seem to mean something else. */
  readonly #unsettled = new Set<TypeSyntax>();

  constructor(
    private readonly topLevel: (packageName: string, simpleName: string) => TypeSyntax | undefined,
    /** Whether a file bears a class's name. Asking this first spares parsing every class that is only mentioned. */
    private readonly hasFile: (packageName: string, simpleName: string) => boolean,
  ) {}

  /** The project's type of a full name. */
  find(name: string): TypeSyntax | undefined {
    // A dollar sign is also a letter, though hardly anyone uses it so.
    return (
      this.#findParts(name.split(/[.$]/)) ??
      (name.includes('$') ? this.#findParts(name.split('.')) : undefined)
    );
  }

  #findParts(parts: readonly string[]): TypeSyntax | undefined {
    let packageName = '';
    for (const [index, part] of parts.entries()) {
      let type = this.topLevel(packageName, part);
      if (type) for (const member of parts.slice(index + 1)) type &&= this.#memberType(type, member);
      if (type) return type;
      packageName = index === 0 ? part : `${packageName}.${part}`;
    }
    return undefined;
  }

  /** The type and those of its supertypes that the project has, nearest first. */
  lineageOf(type: TypeSyntax): TypeSyntax[] {
    const lineage = new Set([type]);
    for (const each of lineage) for (const parent of this.#supertypesOf(each)) lineage.add(parent);
    return [...lineage];
  }

  #supertypesOf(type: TypeSyntax): readonly TypeSyntax[] {
    if (!this.#supertypes.has(type)) {
      // Resolving `extends` may come back to this type.
      this.#supertypes.set(type, []);
      this.#unsettled.add(type);
      const { superclass, interfaces } = this.parentsOf(type);
      const known = [superclass, ...interfaces].filter((each) => each?.kind === 'class');
      this.#supertypes.set(
        type,
        known.flatMap(({ name }) => this.find(name) ?? []),
      );
      this.#unsettled.delete(type);
    }
    return this.#supertypes.get(type)!;
  }

  parentsOf(type: TypeSyntax): { superclass: NamedType | undefined; interfaces: NamedType[] } {
    const read = (holder: SyntaxNode | null | undefined): NamedType[] =>
      typeNodesOf(holder)
        .map((node) => this.typeOf(node, headOf(type)))
        .filter((each) => each.kind === 'class' || each.kind === 'unresolved');
    const list = childOf(type.node, 'SuperInterfaces') ?? childOf(type.node, 'ExtendsInterfaces');
    return {
      superclass: read(childOf(type.node, 'Superclass'))[0],
      interfaces: read(childOf(list, 'InterfaceTypeList')),
    };
  }

  #memberType(type: TypeSyntax, name: string): TypeSyntax | undefined {
    if (type.nested.has(name)) return type.nested.get(name);
    return this.lineageOf(type)
      .map(({ nested }) => nested.get(name))
      .find((member) => member && !hasModifier(member.node, 'private'));
  }

  typeOf(node: SyntaxNode | undefined, scope: Scope): JavaType {
    const inner = typeNodeOf(node);
    switch (node?.name) {
      case undefined:
        return { kind: 'unresolved', name: '', arguments: [], candidates: [] };
      case 'void':
      case 'PrimitiveType':
        return { kind: 'primitive', name: scope.file.textOf(node) };
      case 'AnnotatedType':
        return this.typeOf(inner, scope);
      case 'ArrayType':
        return withDimensions(this.typeOf(inner, scope), node);
      case 'Wildcard':
        if (!inner) return { kind: 'wildcard' };
        return {
          kind: 'wildcard',
          [childOf(node, 'super') ? 'super' : 'extends']: this.typeOf(inner, scope),
        };
    }
    const name = writtenName(node!, scope.file);
    if (this.#isVariable(name, scope)) return { kind: 'variable', name };
    const args = typeNodesOf(childOf(node, 'TypeArguments')).map((each) => this.typeOf(each, scope));
    const type = this.resolve(name, scope);
    return args.length === 0 ? type : { ...type, arguments: args };
  }

  typeParametersOf(declaration: SyntaxNode, scope: Scope): JavaTypeParameter[] {
    return typeParameterNodes(declaration).map((node) => ({
      name: scope.file.nameOf(nameNodeOf(node)),
      bounds: typeNodesOf(childOf(node, 'TypeBound')).map((bound) => this.typeOf(bound, scope)),
    }));
  }

  #isVariable(name: string, { file, type, declaration }: Scope): boolean {
    const declares = (node: SyntaxNode): boolean => file.variablesOf(node).includes(name);
    if (declaration && declares(declaration)) return true;
    for (let around = type; around && !around.nested.has(name); around = around.outer) {
      if (declares(around.node)) return true;
    }
    return false;
  }

  resolve(written: string, scope: Scope): NamedType {
    const place = scope.type ?? scope.file;
    if (!this.#meanings.has(place)) this.#meanings.set(place, new Map());
    const meanings = this.#meanings.get(place)!;
    const meaning = meanings.get(written) ?? this.#lookUp(written, scope);
    if (this.#unsettled.size === 0) meanings.set(written, meaning);
    return meaning;
  }

  #lookUp(written: string, scope: Scope): NamedType {
    const [first = '', ...rest] = written.split('.');
    const head = this.#simpleName(first, scope);
    const name = head ? [head, ...rest].join('.') : written;
    const isFullName = rest.length > 0 && (!isCapitalised(first) || this.find(name) !== undefined);
    if (head || isFullName) return classType(this.binaryName(name));
    const wildcards = scope.file.imports.filter(({ isWildcard }) => isWildcard);
    const candidates = wildcards.map((each) => this.binaryName(`${each.name}.${written}`));
    return { kind: 'unresolved', name: written, arguments: [], candidates };
  }

  /** In a library, only the capital letter shows where the package ends. */
  binaryName(name: string): string {
    const dot = name.lastIndexOf('.');
    if (this.hasFile(name.slice(0, Math.max(dot, 0)), name.slice(dot + 1))) return name;
    const found = this.find(name);
    if (found) return found.name;
    const parts = name.split('.');
    const outermost = parts.findIndex(isCapitalised);
    return outermost < 0 ? name : [...parts.slice(0, outermost), parts.slice(outermost).join('$')].join('.');
  }

  #simpleName(name: string, { file, type }: Scope): string | undefined {
    for (let around = type; around; around = around.outer) {
      const member = this.#memberType(around, name);
      if (member) return member.name;
    }
    const ending = `.${name}`;
    const imported = file.imports.find(
      (each) => !each.isWildcard && each.name.endsWith(ending) && (!each.isStatic || isCapitalised(name)),
    );
    if (imported) return imported.name;
    if (file.types.has(name) || this.hasFile(file.packageName, name) || this.topLevel(file.packageName, name))
      return qualified(file.packageName, name);
    // Were there two, javac would have refused the file.
    return [...file.imports.filter(({ isWildcard }) => isWildcard).map((each) => each.name), 'java.lang']
      .map((holder) => `${holder}.${name}`)
      .find((candidate) => classFacts.has(candidate) || this.#isVisible(candidate, file));
  }

  #isVisible(name: string, from: JavaFile): boolean {
    const type = this.find(name);
    if (!type) return false;
    return (
      type.outer !== undefined ||
      type.file.packageName === from.packageName ||
      hasModifier(type.node, 'public')
    );
  }
}

export const TYPE_NODES = new Set([
  'void',
  'Wildcard',
  'PrimitiveType',
  'AnnotatedType',
  'ArrayType',
  'GenericType',
  'TypeName',
  'ScopedTypeName',
]);

/** The type of a declaration, or the first one inside a type. */
export function typeNodeOf(node: SyntaxNode | null | undefined): SyntaxNode | undefined {
  let child = node?.firstChild;
  while (child && !TYPE_NODES.has(child.name)) child = child.nextSibling;
  return child ?? undefined;
}

export function typeNodesOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  return childrenOf(node).filter(({ name }) => TYPE_NODES.has(name));
}

/** Brackets may follow the type, the name, or a method's parameters. */
export function withDimensions(type: JavaType, holder: SyntaxNode): JavaType {
  return childrenNamed(holder, 'Dimension').reduce<JavaType>((element) => ({ kind: 'array', element }), type);
}

/** Without annotations and type arguments: `Outer<T>.@A Inner` is `Outer.Inner`. */
function writtenName(node: SyntaxNode, file: JavaFile): string {
  if (node.name === 'TypeName') return file.nameOf(node);
  return typeNodesOf(node)
    .map((part) => writtenName(part, file))
    .join('.');
}

function isCapitalised(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}
