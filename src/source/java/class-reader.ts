import type { SyntaxNode } from '@lezer/common';
import { constructorBody, methodBody } from './bodies.js';
import { withGeneratedMembers } from './generated-members.js';
import { childrenOf, hasModifier, nameNodeOf, type TypeSyntax } from './java-file.js';
import type {
  JavaBody,
  JavaClass,
  JavaConstructor,
  JavaDeclaration,
  JavaField,
  JavaMethod,
  JavaParameter,
  JavaType,
} from './model.js';
import { bodyOf, type Names, type Scope, typeNodesOf, withDimensions } from './names.js';
import { initializerOf, Values } from './values.js';

const KINDS: Readonly<Record<string, JavaClass['kind']>> = {
  InterfaceDeclaration: 'interface',
  EnumDeclaration: 'enum',
  RecordDeclaration: 'record',
};

const VISIBILITIES = ['public', 'protected', 'private'] as const;

/** Turns the syntax of a type into the model. */
export class ClassReader {
  readonly #values: Values;

  constructor(private readonly names: Names) {
    this.#values = new Values(names);
  }

  read(type: TypeSyntax): JavaClass {
    const { name, simpleName, node, file, outer } = type;
    const scope = bodyOf(type);
    const members = (...kinds: string[]): SyntaxNode[] =>
      type.members.filter((each) => kinds.includes(each.name));
    const kind = KINDS[node.name] ?? (hasModifier(node, 'abstract') ? 'abstract' : 'class');
    const declaration = this.#declaration(node, { file, type: outer });
    const components = this.#parameters(node.getChild('RecordHeader'), scope);
    const fields = members('FieldDeclaration', 'ConstantDeclaration').flatMap((each) =>
      this.#fields(each, scope),
    );
    const written: JavaClass = {
      ...declaration,
      ...this.names.parentsOf(type),
      name,
      simpleName,
      packageName: file.packageName,
      kind: file.isAnnotationType(node) ? 'annotation' : kind,
      isStatic: outer !== undefined && (declaration.isStatic || node.name in KINDS || isInterface(outer)),
      typeParameters: this.names.typeParametersOf(node, scope),
      fields,
      constructors: members('ConstructorDeclaration', 'CompactConstructorDeclaration').map((each) =>
        this.#constructorOf(each, { ...scope, declaration: each }, components),
      ),
      methods: members('MethodDeclaration').map((each) =>
        this.#method(each, { ...scope, declaration: each }),
      ),
      enumConstants: members('EnumConstant').map((each) => file.nameOf(nameNodeOf(each))),
      enumConstantTexts: members('EnumConstant').map((each) => ({
        text: file.writtenTextOf(each),
        doc: file.docOf(each),
      })),
      initializers: members('StaticInitializer', 'Block').map((each) => ({
        isStatic: each.name === 'StaticInitializer',
        text: file.writtenTextOf(each.name === 'Block' ? each : each.lastChild!),
      })),
      nested: [...type.nested.values()].map((each) => each.name),
    };
    return withGeneratedMembers(written, components);
  }

  #declaration(node: SyntaxNode, scope: Scope, named = node): JavaDeclaration {
    const { file, type } = scope;
    const implied = type && isInterface(type) ? 'public' : 'package';
    return {
      visibility: VISIBILITIES.find((each) => hasModifier(node, each)) ?? implied,
      isStatic: hasModifier(node, 'static'),
      annotations: this.#values.annotationsOf(node, scope),
      summary: summaryOf(file.docOf(node)),
      doc: file.docOf(node),
      location: file.locationAt((nameNodeOf(named) ?? named).from),
    };
  }

  #fields(node: SyntaxNode, scope: Scope): JavaField[] {
    const isConstant = node.name === 'ConstantDeclaration';
    return node.getChildren('VariableDeclarator').map((declarator) => {
      const type = withDimensions(this.#typeIn(node, scope), declarator);
      const initializer = initializerOf(declarator);
      return {
        ...this.#declaration(node, scope, declarator),
        name: scope.file.nameOf(nameNodeOf(declarator)),
        type,
        isStatic: isConstant || hasModifier(node, 'static'),
        isFinal: isConstant || hasModifier(node, 'final'),
        initializer: initializer && this.#values.valueOf(initializer, scope, primitiveName(type)),
        initializerText: initializer ? scope.file.writtenTextOf(initializer) : undefined,
      };
    });
  }

  #parameters(list: SyntaxNode | null, scope: Scope): JavaParameter[] {
    const nodes = childrenOf(list).filter(({ name }) =>
      /^(FormalParameter|SpreadParameter|RecordComponent)$/.test(name),
    );
    return nodes.map((node) => {
      const named = node.getChild('VariableDeclarator') ?? node;
      const name = scope.file.nameOf(nameNodeOf(named));
      const isVarargs = /\.\.\.\s*[^\s.]+$/.test(scope.file.textOf(node));
      const type = withDimensions(this.#typeIn(node, scope), named);
      const annotations = this.#values.annotationsOf(node, scope);
      return { name, type: isVarargs ? { kind: 'array', element: type } : type, annotations };
    });
  }

  #callable(node: SyntaxNode, scope: Scope): Omit<JavaConstructor, 'body'> {
    const block = node.getChild('Block') ?? node.getChild('ConstructorBody');
    const thrown = node.getChild('Throws');
    return {
      ...this.#declaration(node, scope),
      typeParameters: this.names.typeParametersOf(node, scope),
      parameters: this.#parameters(node.getChild('FormalParameters'), scope),
      isVarargs: Boolean(node.getChild('FormalParameters')?.getChild('SpreadParameter')),
      ...(node.getChild('Modifiers')?.getChild('synchronized') ? { isSynchronized: true } : {}),
      bodyText: block ? scope.file.writtenTextOf(block) : undefined,
      throws: thrown ? typeNodesOf(thrown).map((each) => this.names.typeOf(each, scope)) : [],
    };
  }

  #constructorOf(node: SyntaxNode, scope: Scope, components: readonly JavaParameter[]): JavaConstructor {
    const callable = this.#callable(node, scope);
    const names = callable.parameters.map(({ name }) => name);
    const body = constructorBody(scope.file.textOf(node.lastChild!), names);
    if (node.name === 'ConstructorDeclaration') return { ...callable, body };
    // A record's compact constructor stores the components when it is done.
    const assignments = components.map(({ name }) => ({ field: name, parameter: name }));
    const kind = body.kind === 'empty' ? 'assigns' : 'logic';
    return { ...callable, parameters: components, body: { kind, assignments, superArguments: undefined } };
  }

  #method(node: SyntaxNode, scope: Scope): JavaMethod {
    const callable = this.#callable(node, scope);
    const returns = withDimensions(this.#typeIn(node, scope), node);
    return {
      ...callable,
      name: scope.file.nameOf(nameNodeOf(node)),
      returns,
      body: this.#body(node.getChild('Block'), callable.parameters, returns, scope),
    };
  }

  #body(
    block: SyntaxNode | null,
    parameters: readonly JavaParameter[],
    returns: JavaType,
    scope: Scope,
  ): JavaBody {
    if (!block) return { kind: 'none' };
    const names = parameters.map(({ name }) => name);
    const body = methodBody(scope.file.textOf(block), names);
    const returned = block.getChild('ReturnStatement')?.getChild('return')?.nextSibling;
    if (body.kind !== 'logic' || !returned || names.includes(scope.file.nameOf(returned))) return body;
    const value = this.#values.valueOf(returned, scope, primitiveName(returns));
    return value.kind === 'literal' || value.kind === 'class' ? { kind: 'constant', value } : body;
  }

  #typeIn(declaration: SyntaxNode, scope: Scope): JavaType {
    return this.names.typeOf(typeNodesOf(declaration)[0], scope);
  }
}

function isInterface({ node }: TypeSyntax): boolean {
  return node.name === 'InterfaceDeclaration';
}

function primitiveName(type: JavaType): string | undefined {
  return type.kind === 'primitive' ? type.name : undefined;
}

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ' };
const MARKUP = /\{@(\w+)\s*((?:[^{}]|\{[^{}]*\})*)\}|<\/?[a-z][^<>]*>|&(\w+);/gi;

/** The first sentence of a Javadoc comment, as plain text. */
function summaryOf(comment: string | undefined): string | undefined {
  if (!comment) return undefined;
  const [description = ''] = comment
    .slice(3, -2)
    .replace(/^[ \t]*\*+|\*+$/gm, '')
    .split(/^[ \t]*@\w/m);
  const paragraphs = description.split(/<(?:p|pre|ul|ol|h\d)\b[^<>]*>/i).map(plainText);
  const text = paragraphs.find(Boolean);
  return text && (/^.*?(?:(?<!\b(?:e\.g|i\.e))\.(?= )|。)/.exec(text)?.[0] ?? text);
}

function plainText(html: string): string {
  const text = html.replace(
    MARKUP,
    (whole, tag: string | undefined, content: string, entity: string | undefined) => {
      if (entity) return Object.hasOwn(ENTITIES, entity) ? ENTITIES[entity]! : whole;
      if (!tag) return '';
      if (tag === 'return') return `Returns ${plainText(content)}.`;
      if (!tag.startsWith('link')) return content;
      const [, target = '', label] = /^([^\s(]*(?:\([^)]*\))?)\s*([^]*)$/.exec(content) ?? [];
      return label || target.replace(/^#/, '').replace('#', '.');
    },
  );
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
