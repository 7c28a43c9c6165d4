// Initialisers and annotations.
import type { SyntaxNode } from '@lezer/common';
import {
  binary,
  type Constant,
  converted,
  integerOfLiteral,
  JDK_CONSTANTS,
  textOfLiteral,
  unary,
} from './constants.js';
import { childOf, childrenNamed, childrenOf, hasModifier, nameNodeOf, type TypeSyntax } from './java-file.js';
import type { JavaAnnotation, JavaValue } from './model.js';
import { bodyOf, type Names, type Scope, typeNodeOf } from './names.js';
import { NAME } from './skeleton.js';

const DOTTED_NAME = new RegExp(String.raw`^(?!this\b)${NAME}(\.${NAME})*$`);
/** The annotations without arguments that stand before the first bracket. */
const ARRAY_MARKERS = /(?:@[\w$.]+\s*)*(?=\[)/;
const PUNCTUATION = /^[(){},;]$/;

interface FieldName {
  readonly owner: string | undefined;
  readonly name: string;
}

/** Gives nothing, and reports the file, if the work is beyond a limit. */
export type ComplexityGuard = <Result>(path: string, work: () => Result) => Result | undefined;

export class Values {
  readonly #constants = new Map<string, Constant | undefined>(JDK_CONSTANTS);
  readonly #fields = new Map<TypeSyntax, Map<string, SyntaxNode>>();

  constructor(
    private readonly names: Names,
    private readonly unlessTooComplex: ComplexityGuard,
  ) {}

  annotationsOf(declaration: SyntaxNode, scope: Scope): JavaAnnotation[] {
    const modifiers = childrenOf(childOf(declaration, 'Modifiers'))
      .filter(({ name }) => name.endsWith('Annotation'))
      .map((node) => this.#annotation(node, scope));
    return [...modifiers, ...this.#arrayMarkersOf(declaration, scope)];
  }

  /** In `String @Nullable [] hosts` the annotation is about `hosts` itself. The parser isn't shown it. */
  #arrayMarkersOf(declaration: SyntaxNode, scope: Scope): JavaAnnotation[] {
    const type = typeNodeOf(declaration);
    if (type?.name !== 'ArrayType') return [];
    const written = scope.file.textOf(type);
    const [markers = ''] = ARRAY_MARKERS.exec(written.slice(written.lastIndexOf('>') + 1)) ?? [];
    return Array.from(markers.matchAll(/@([^\s@]+)/g), ([, name]) => ({
      type: this.names.resolve(name!, scope),
      arguments: new Map(),
      text: `@${name}`,
      location: scope.file.locationAt(type.from),
    }));
  }

  #annotation(node: SyntaxNode, scope: Scope): JavaAnnotation {
    const { file } = scope;
    const args = operandsOf(childOf(node, 'AnnotationArgumentList')).map((each): [string, JavaValue] =>
      each.name === 'ElementValuePair'
        ? [file.nameOf(each.firstChild), this.valueOf(each.lastChild!, scope)]
        : ['value', this.valueOf(each, scope)],
    );
    const type = this.names.resolve(file.nameOf(node.firstChild), scope);
    return {
      type,
      arguments: new Map(args),
      text: file.writtenTextOf(node),
      location: file.locationAt(node.from),
    };
  }

  /** `primitive` is the type that the value is assigned to. */
  valueOf(node: SyntaxNode, scope: Scope, primitive?: string): JavaValue {
    const constant = this.unlessTooComplex(scope.file.path, () => this.#assigned(node, scope, primitive));
    if (constant) {
      const { value } = constant;
      const isSafe = typeof value === 'bigint' && Number.isSafeInteger(Number(value));
      return { kind: 'literal', value: isSafe ? Number(value) : value };
    }
    switch (node.name) {
      case 'null':
        return { kind: 'literal', value: null };
      case 'ClassLiteral':
        return { kind: 'class', type: this.names.typeOf(typeNodeOf(node), scope) };
      case 'Annotation':
      case 'MarkerAnnotation':
        return { kind: 'annotation', annotation: this.#annotation(node, scope) };
      case 'ArrayInitializer':
      case 'ElementValueArrayInitializer':
        return { kind: 'array', elements: operandsOf(node).map((each) => this.valueOf(each, scope)) };
    }
    const elements = node.name === 'ArrayCreationExpression' && childOf(node, 'ArrayInitializer');
    if (elements) return this.valueOf(elements, scope);
    if (node.firstChild?.name === 'new' && scope.file.nameOf(node.lastChild) === '()')
      return { kind: 'new', type: this.names.typeOf(typeNodeOf(node), scope) };
    const field = this.#fieldNamedBy(node, scope);
    if (field) return { kind: 'field', ...field };
    return {
      kind: 'expression',
      text: scope.file
        .textOf(node)
        .trim()
        .replace(/\s*[\r\n]\s*/g, ' '),
    };
  }

  #assigned(node: SyntaxNode, scope: Scope, primitive: string | undefined): Constant | undefined {
    const constant = this.#constantOf(node, scope);
    return constant && primitive ? converted(constant, primitive) : constant;
  }

  #constantOf(node: SyntaxNode | undefined, scope: Scope): Constant | undefined {
    if (!node) return undefined;
    const { file } = scope;
    const parts = operandsOf(node);
    switch (node.name) {
      case 'StringLiteral':
      case 'TextBlock':
        return { type: 'String', value: textOfLiteral(file.textOf(node)) };
      case 'CharacterLiteral':
        return { type: 'char', value: textOfLiteral(file.textOf(node)) };
      case 'BooleanLiteral':
        return { type: 'boolean', value: file.textOf(node) === 'true' };
      case 'IntegerLiteral': {
        const { bits, value } = integerOfLiteral(file.textOf(node));
        return { type: bits === 64 ? 'long' : 'int', value };
      }
      case 'FloatingPointLiteral': {
        const value = Number(file.textOf(node).replace(/_|[fd]$/gi, ''));
        return Number.isNaN(value) ? undefined : { type: 'double', value };
      }
      case 'ParenthesizedExpression':
        return this.#constantOf(parts[0], scope);
      case 'CastExpression':
        return parts[1] && this.#assigned(parts[1], scope, file.nameOf(parts[0]));
      case 'UnaryExpression': {
        const operand = this.#constantOf(parts[1], scope);
        return operand && unary(file.nameOf(parts[0]), operand);
      }
      case 'BinaryExpression':
        return this.#chain(node, scope);
    }
    const field = this.#fieldNamedBy(node, scope);
    return field?.owner === undefined ? undefined : this.#constantField(field.owner, field.name);
  }

  /** In a loop, as SQL or a table may be thousands of strings added together. */
  #chain(node: SyntaxNode, scope: Scope): Constant | undefined {
    const steps = [];
    let first = node;
    for (; first.name === 'BinaryExpression'; first = first.firstChild!) steps.push(first);
    return steps.reduceRight(
      (left, step) => {
        const [, operator, operand] = childrenOf(step);
        const right = left && this.#constantOf(operand, scope);
        return left && right && binary(scope.file.nameOf(operator), left, right);
      },
      this.#constantOf(first, scope),
    );
  }

  #constantField(owner: string, name: string): Constant | undefined {
    const key = `${owner}.${name}`;
    if (this.#constants.has(key)) return this.#constants.get(key);
    // Two constants may name each other.
    this.#constants.set(key, undefined);
    const type = this.names.find(owner);
    const declarator = type && this.#fieldsOf(type).get(name);
    const initializer = declarator && initializerOf(declarator);
    if (!type || !initializer) return undefined;
    const field = declarator.parent!;
    if (field.name !== 'ConstantDeclaration' && !hasModifier(field, 'final')) return undefined;
    const constant = this.#assigned(
      initializer,
      bodyOf(type),
      type.file.nameOf(childOf(field, 'PrimitiveType')),
    );
    this.#constants.set(key, constant);
    return constant;
  }

  #fieldNamedBy(node: SyntaxNode, scope: Scope): FieldName | undefined {
    if (node.name !== 'Identifier' && node.name !== 'FieldAccess') return undefined;
    const written = scope.file.nameOf(node);
    if (!DOTTED_NAME.test(written)) return undefined;
    const parts = written.split('.');
    const name = parts.pop()!;
    if (parts.length === 0) return { owner: this.#ownerInScope(name, scope), name };
    if (this.#ownerInScope(parts[0]!, scope, 'declared')) return undefined;
    const type = this.names.resolve(parts.join('.'), scope);
    if (type.kind === 'unresolved') return { owner: undefined, name };
    return { owner: this.#declarer(this.names.find(type.name), name) ?? type.name, name };
  }

  #ownerInScope(name: string, { file, type }: Scope, only?: 'declared'): string | undefined {
    for (let around = type; around; around = around.outer) {
      const owner = this.#declarer(around, name);
      if (owner) return owner;
    }
    for (const each of file.imports.filter(({ isStatic }) => isStatic)) {
      if (!each.isWildcard && !each.name.endsWith(`.${name}`)) continue;
      const holder = each.isWildcard ? each.name : each.name.slice(0, -name.length - 1);
      const owner = this.#declarer(this.names.find(holder), name);
      if (owner) return owner;
      if (!each.isWildcard && !only) return this.names.binaryName(holder);
    }
    return undefined;
  }

  #declarer(type: TypeSyntax | undefined, name: string): string | undefined {
    return type && this.names.lineageOf(type).find((each) => this.#fieldsOf(each).has(name))?.name;
  }

  #fieldsOf(type: TypeSyntax): Map<string, SyntaxNode> {
    if (!this.#fields.has(type)) {
      const nodes = type.members.flatMap((member) =>
        member.name === 'EnumConstant' ? [member] : childrenNamed(member, 'VariableDeclarator'),
      );
      this.#fields.set(type, new Map(nodes.map((node) => [type.file.nameOf(nameNodeOf(node)), node])));
    }
    return this.#fields.get(type)!;
  }
}

export function initializerOf(declarator: SyntaxNode): SyntaxNode | undefined {
  return childOf(declarator, 'AssignOp')?.nextSibling ?? undefined;
}

function operandsOf(node: SyntaxNode | null): SyntaxNode[] {
  return childrenOf(node).filter(({ name }) => !PUNCTUATION.test(name));
}
