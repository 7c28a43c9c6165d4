import type { SyntaxNode } from '@lezer/common';
import { constructorBody, methodBody } from './bodies.js';
import { withGeneratedMembers } from './generated-members.js';
import { childOf, childrenNamed, childrenOf, hasModifier, nameNodeOf, type TypeSyntax } from './java-file.js';
import type {
  JavaAnnotation,
  JavaBody,
  JavaClass,
  JavaConstructor,
  JavaDeclaration,
  JavaField,
  JavaMethod,
  JavaParameter,
  JavaType,
} from './model.js';
import { bodyOf, type Names, type Scope, typeNodeOf, typeNodesOf, withDimensions } from './names.js';
import { unreadClass } from './unread-class.js';
import { type ComplexityGuard, initializerOf, Values } from './values.js';

const KINDS: Readonly<Record<string, JavaClass['kind']>> = {
  InterfaceDeclaration: 'interface',
  EnumDeclaration: 'enum',
  RecordDeclaration: 'record',
};

const VISIBILITIES = ['public', 'protected', 'private'] as const;

type Members = Pick<JavaClass, 'fields' | 'constructors' | 'methods'>;
type Head = Omit<JavaClass, keyof Members>;

const NO_MEMBERS: Members = { fields: [], constructors: [], methods: [] };

/** Turns the syntax of a type into the model. */
export class ClassReader {
  readonly #values: Values;

  constructor(
    private readonly names: Names,
    private readonly unlessTooComplex: ComplexityGuard,
  ) {
    this.#values = new Values(names, unlessTooComplex);
  }

  /** The members are read on first use, as most classes are only asked for their supertypes and annotations. */
  read(type: TypeSyntax): JavaClass {
    const { name, file, node } = type;
    const head = this.unlessTooComplex(file.path, () => this.#headOf(type));
    if (!head) return unreadClass(name, file.locationAt(node.from));
    let known: Members | undefined;
    const members = (): Members =>
      (known ??= this.unlessTooComplex(file.path, () => this.#membersOf(type, head)) ?? NO_MEMBERS);
    let onMethods: JavaAnnotation[] | undefined;
    const methodAnnotations = (): JavaAnnotation[] =>
      (onMethods ??= this.unlessTooComplex(file.path, () => this.#methodAnnotationsOf(type)) ?? []);
    return {
      ...head,
      get methodAnnotations() {
        return methodAnnotations();
      },
      get fields() {
        return members().fields;
      },
      get constructors() {
        return members().constructors;
      },
      get methods() {
        return members().methods;
      },
    };
  }

  #headOf(type: TypeSyntax): Head {
    const { name, simpleName, node, file, outer } = type;
    const kind = KINDS[node.name] ?? (hasModifier(node, 'abstract') ? 'abstract' : 'class');
    const { visibility, isStatic, annotations, doc, location } = this.#declaration(node, {
      file,
      type: outer,
    });
    const { superclass, interfaces } = this.names.parentsOf(type);
    const constants = membersOfKind(type, 'EnumConstant');
    return {
      name,
      simpleName,
      packageName: file.packageName,
      kind: file.isAnnotationType(node) ? 'annotation' : kind,
      visibility,
      isStatic: outer !== undefined && (isStatic || node.name in KINDS || isInterface(outer)),
      annotations,
      doc,
      location,
      superclass,
      interfaces,
      typeParameters: this.names.typeParametersOf(node, bodyOf(type)),
      enumConstants: constants.map((each) => file.nameOf(nameNodeOf(each))),
      enumConstantTexts: constants.map((each) => ({ text: file.writtenTextOf(each), doc: file.docOf(each) })),
      initializers: membersOfKind(type, 'StaticInitializer', 'Block').map((each) => ({
        isStatic: each.name === 'StaticInitializer',
        text: file.writtenTextOf(each.name === 'Block' ? each : each.lastChild!),
      })),
      nested: [...type.nested.values()].map((each) => each.name),
    };
  }

  #methodAnnotationsOf(type: TypeSyntax): JavaAnnotation[] {
    return membersOfKind(type, 'MethodDeclaration').flatMap((declaration) =>
      this.#values.annotationsOf(declaration, { file: type.file, type, declaration }),
    );
  }

  #membersOf(type: TypeSyntax, head: Head): Members {
    const scope = bodyOf(type);
    const scopeOf = (declaration: SyntaxNode): Scope => ({ file: type.file, type, declaration });
    const components = this.#parameters(childOf(type.node, 'RecordHeader'), scope);
    const fields = membersOfKind(type, 'FieldDeclaration', 'ConstantDeclaration').flatMap((each) =>
      this.#fields(each, scope),
    );
    const constructors = membersOfKind(type, 'ConstructorDeclaration', 'CompactConstructorDeclaration').map(
      (each) => this.#constructorOf(each, scopeOf(each), components),
    );
    const methods = membersOfKind(type, 'MethodDeclaration').map((each) => this.#method(each, scopeOf(each)));
    return withGeneratedMembers({ fields, constructors, methods, ...head }, components);
  }

  #declaration(node: SyntaxNode, scope: Scope, named = node): JavaDeclaration {
    const { file, type } = scope;
    const implied = type && isInterface(type) ? 'public' : 'package';
    const modifiers = childrenOf(childOf(node, 'Modifiers')).map(({ name }) => name);
    return {
      visibility: VISIBILITIES.find((each) => modifiers.includes(each)) ?? implied,
      isStatic: modifiers.includes('static'),
      annotations: this.#values.annotationsOf(node, scope),
      doc: file.docOf(node),
      location: file.locationAt((nameNodeOf(named) ?? named).from),
    };
  }

  #fields(node: SyntaxNode, scope: Scope): JavaField[] {
    const isConstant = node.name === 'ConstantDeclaration';
    return childrenNamed(node, 'VariableDeclarator').map((declarator) => {
      const type = withDimensions(this.#typeIn(node, scope), declarator);
      const initializer = initializerOf(declarator);
      return Object.assign(this.#declaration(node, scope, declarator), {
        name: scope.file.nameOf(nameNodeOf(declarator)),
        type,
        isStatic: isConstant || hasModifier(node, 'static'),
        isFinal: isConstant || hasModifier(node, 'final'),
        initializer: initializer && this.#values.valueOf(initializer, scope, primitiveName(type)),
        initializerText: initializer ? scope.file.writtenTextOf(initializer) : undefined,
      });
    });
  }

  #parameters(list: SyntaxNode | null, scope: Scope): JavaParameter[] {
    const nodes = childrenOf(list).filter(({ name }) =>
      /^(FormalParameter|SpreadParameter|RecordComponent)$/.test(name),
    );
    return nodes.map((node) => {
      const named = childOf(node, 'VariableDeclarator') ?? node;
      const name = scope.file.nameOf(nameNodeOf(named));
      const isVarargs = /\.\.\.\s*[^\s.]+$/.test(scope.file.textOf(node));
      const type = withDimensions(this.#typeIn(node, scope), named);
      const annotations = this.#values.annotationsOf(node, scope);
      return { name, type: isVarargs ? { kind: 'array', element: type } : type, annotations };
    });
  }

  #callable(node: SyntaxNode, scope: Scope): Omit<JavaConstructor, 'body'> {
    const block = childOf(node, 'Block') ?? childOf(node, 'ConstructorBody');
    const thrown = childOf(node, 'Throws');
    const list = childOf(node, 'FormalParameters');
    // With a spread, each member would get a hidden class of its own.
    const callable = Object.assign(this.#declaration(node, scope), {
      typeParameters: this.names.typeParametersOf(node, scope),
      parameters: this.#parameters(list, scope),
      isVarargs: Boolean(childOf(list, 'SpreadParameter')),
      bodyText: block ? scope.file.writtenTextOf(block) : undefined,
      throws: thrown ? typeNodesOf(thrown).map((each) => this.names.typeOf(each, scope)) : [],
    });
    return hasModifier(node, 'synchronized') ? { ...callable, isSynchronized: true } : callable;
  }

  #constructorOf(node: SyntaxNode, scope: Scope, components: readonly JavaParameter[]): JavaConstructor {
    const callable = this.#callable(node, scope);
    const names = callable.parameters.map(({ name }) => name);
    const body = constructorBody(scope.file.textOf(node.lastChild!), names);
    if (node.name === 'ConstructorDeclaration') return Object.assign(callable, { body });
    // A record's compact constructor stores the components when it is done.
    const assignments = components.map(({ name }) => ({ field: name, parameter: name }));
    const kind = body.kind === 'empty' ? 'assigns' : 'logic';
    return { ...callable, parameters: components, body: { kind, assignments, superArguments: undefined } };
  }

  #method(node: SyntaxNode, scope: Scope): JavaMethod {
    const callable = this.#callable(node, scope);
    const returns = withDimensions(this.#typeIn(node, scope), node);
    return Object.assign(callable, {
      name: scope.file.nameOf(nameNodeOf(node)),
      returns,
      body: this.#body(childOf(node, 'Block'), callable.parameters, returns, scope),
    });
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
    const returned = childOf(childOf(block, 'ReturnStatement'), 'return')?.nextSibling;
    if (body.kind !== 'logic' || !returned || names.includes(scope.file.nameOf(returned))) return body;
    const value = this.#values.valueOf(returned, scope, primitiveName(returns));
    return value.kind === 'literal' || value.kind === 'class' ? { kind: 'constant', value } : body;
  }

  #typeIn(declaration: SyntaxNode, scope: Scope): JavaType {
    return this.names.typeOf(typeNodeOf(declaration), scope);
  }
}

function membersOfKind({ members }: TypeSyntax, ...kinds: string[]): SyntaxNode[] {
  return members.filter(({ name }) => kinds.includes(name));
}

function isInterface({ node }: TypeSyntax): boolean {
  return node.name === 'InterfaceDeclaration';
}

function primitiveName(type: JavaType): string | undefined {
  return type.kind === 'primitive' ? type.name : undefined;
}
