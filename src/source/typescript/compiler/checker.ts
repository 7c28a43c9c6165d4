// Answers questions from the compiler's own types.
import { basename } from 'node:path';
import type * as ts from 'typescript';
import { digestOf } from '../../project/disk-cache.js';
import { isTypeScript } from '../../project/file-names.js';
import { asLabel } from '../syntax.js';
import type { TypeScript } from './program.js';
import type {
  AnswerTo,
  DeclaredAnswer,
  MembersAnswer,
  ObjectAnswer,
  Question,
  SignatureAnswer,
  SignaturesQuestion,
  TypeAnswer,
  TypeQuestion,
} from './questions.js';

/** The standard library's types that we have a meaning for. */
const GLOBALS =
  /^((Readonly)?(Array|Set|Map)|Iterable|Promise|Date|URL|RegExp|Function|String|Number|Boolean)$/;

/** A fingerprint follows nested types this deep, and has only the members' names of a type that is wider than this. */
const FINGERPRINT_DEPTH = 4;
const FINGERPRINT_WIDTH = 80;

const ANYTHING: TypeAnswer = { kind: 'anything' };

/** Types such as `type Tree = Tree[]` have no end. */
const MAX_NESTING = 8;

export class Checker {
  readonly #ts: TypeScript;
  readonly #checker: ts.TypeChecker;
  readonly #objects = new Map<string, ts.Type>();
  /** By the depth that was left. */
  readonly #fingerprints = Array.from({ length: FINGERPRINT_DEPTH + 1 }, () => new Map<ts.Type, string>());
  #nesting = 0;

  constructor(
    typescript: TypeScript,
    private readonly program: ts.Program,
  ) {
    this.#ts = typescript;
    this.#checker = program.getTypeChecker();
  }

  has(file: string): boolean {
    return this.program.getSourceFile(file) !== undefined;
  }

  answer(question: Question): AnswerTo<Question> {
    switch (question.of) {
      case 'output':
        return this.#outputOf(question.file);
      case 'members':
        return this.#membersOf(this.#ownerOf(question));
      case 'calls':
      case 'constructors':
        return this.#signaturesOf(question).map((each) => this.#describeSignature(each));
      default: {
        const type = this.#typeOf(question);
        // The alias's own name would be no answer to what it stands for.
        const isAliased =
          question.of === 'node' && this.#ts.isTypeAliasDeclaration(this.#nodeAt(question).parent);
        return type ? this.#describe(type, FINGERPRINT_DEPTH, isAliased) : { kind: 'opaque' };
      }
    }
  }

  #outputOf(file: string): string {
    let output = '';
    this.program.emit(this.program.getSourceFile(file), (_, text) => void (output = text));
    return output;
  }

  #typeOf(question: TypeQuestion): ts.Type | undefined {
    const checker = this.#checker;
    switch (question.of) {
      case 'node':
        return this.#typeAt(this.#nodeAt(question));
      case 'result': {
        const node = this.#nodeAt(question);
        return this.#ts.isFunctionLike(node)
          ? checker.getSignatureFromDeclaration(node)?.getReturnType()
          : undefined;
      }
      case 'property': {
        const property = this.#ownerOf(question)?.getProperty(question.name);
        return property && checker.getTypeOfSymbol(property);
      }
      case 'instance':
        return this.#ownerOf(question)?.getConstructSignatures()[0]?.getReturnType();
      case 'object':
        // The answer that mentioned it may have come from the cache.
        if (!this.#objects.has(question.fingerprint)) this.answer(question.owner);
        return this.#objects.get(question.fingerprint);
    }
  }

  #ownerOf({ owner }: { owner: TypeQuestion }): ts.Type | undefined {
    return this.#typeOf(owner)?.getNonNullableType();
  }

  /** The outermost node of this extent, or else the smallest around it. */
  #nodeAt({ file, start, end }: { file: string; start: number; end: number }): ts.Node {
    let node: ts.Node = this.program.getSourceFile(file)!;
    for (;;) {
      const inner = node.forEachChild((child) =>
        child.getStart() <= start && end <= child.end ? child : undefined,
      );
      if (!inner) return node;
      if (inner.getStart() === start && inner.end === end) return inner;
      node = inner;
    }
  }

  #typeAt(node: ts.Node): ts.Type {
    const checker = this.#checker;
    if (this.#ts.isTypeNode(node)) return checker.getTypeFromTypeNode(node);
    const type = checker.getTypeAtLocation(node);
    if (this.#ts.isClassExpression(node)) return checker.getDeclaredTypeOfSymbol(type.symbol);
    const isInitializer = 'initializer' in node.parent && node.parent.initializer === node;
    return isInitializer ? checker.getBaseTypeOfLiteralType(checker.getWidenedType(type)) : type;
  }

  #describe(type: ts.Type, depth = FINGERPRINT_DEPTH, skipsAlias = false): TypeAnswer {
    if (this.#nesting >= MAX_NESTING) return ANYTHING;
    this.#nesting++;
    try {
      return this.#simple(type) ?? this.#compound(type, depth, skipsAlias);
    } finally {
      this.#nesting--;
    }
  }

  #simple(type: ts.Type): TypeAnswer | undefined {
    const { TypeFlags } = this.#ts;
    const is = (flags: number): boolean => (type.flags & flags) !== 0;
    if (is(TypeFlags.Any)) return type === this.#checker.getAnyType() ? ANYTHING : { kind: 'error' };
    if (is(TypeFlags.Unknown)) return ANYTHING;
    if (is(TypeFlags.Void | TypeFlags.Undefined | TypeFlags.Null)) return { kind: 'nothing' };
    if (is(TypeFlags.Never)) return { kind: 'never' };
    if (is(TypeFlags.Boolean)) return { kind: 'boolean' };
    if (is(TypeFlags.BooleanLiteral))
      return { kind: 'literal', value: this.#checker.typeToString(type) === 'true' };
    if (type.isStringLiteral() || type.isNumberLiteral())
      return {
        kind: 'literal',
        value: type.value,
        ...(is(TypeFlags.EnumLiteral) && { name: type.symbol.name }),
      };
    if (type.isUnion()) return undefined;
    if (is(TypeFlags.StringLike)) return { kind: 'string' };
    if (is(TypeFlags.NumberLike)) return { kind: 'number' };
    if (is(TypeFlags.BigIntLike)) return { kind: 'bigint' };
    return is(TypeFlags.ESSymbolLike | TypeFlags.NonPrimitive) ? { kind: 'opaque' } : undefined;
  }

  #compound(type: ts.Type, depth: number, skipsAlias: boolean): TypeAnswer {
    const checker = this.#checker;
    if (type.isUnion()) return this.#unionOf(type.types, depth);
    if (type.flags & this.#ts.TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type ? this.#describe(constraint, depth) : ANYTHING;
    }
    // An object joined to a primitive is a brand.
    const branded = type.isIntersection() && type.types.map((part) => this.#simple(part)).find(Boolean);
    if (branded && branded.kind !== 'opaque') return branded;
    if (checker.isTupleType(type)) {
      const element = this.#unionOf(checker.getTypeArguments(type as ts.TypeReference), depth);
      return { kind: 'global', name: 'Array', arguments: [element] };
    }
    if (type.getConstructSignatures().length > 0) return { kind: 'class' };
    const alias =
      skipsAlias || type.aliasTypeArguments ? undefined : this.#named(type.aliasSymbol, [], depth);
    const named = this.#declared(type, depth) ?? alias;
    if (named) return named;
    if (type.isClass() && isWrittenName(type.symbol.name))
      return { ...this.#object(type, depth), label: type.symbol.name, isClass: true };
    if (type.getProperties().length > 0) return this.#object(type, depth);
    if (type.getCallSignatures().length > 0) return { kind: 'function' };
    const value = type.getStringIndexType();
    if (!value) return { kind: 'opaque' };
    return { kind: 'global', name: 'Record', arguments: [{ kind: 'string' }, this.#describe(value, depth)] };
  }

  /** Sorted, as the compiler's order depends on what it has been asked before. */
  #unionOf(types: readonly ts.Type[], depth: number): TypeAnswer {
    const members = new Map(
      types.map((each) => this.#describe(each, depth)).map((each) => [textOf(each), each]),
    );
    return { kind: 'union', members: [...members.keys()].sort().map((key) => members.get(key)!) };
  }

  /** For a class or an interface. */
  #declared(type: ts.Type, depth: number): TypeAnswer | undefined {
    const generic = (type as Partial<ts.TypeReference>).target ?? type;
    if (!generic.isClassOrInterface()) return undefined;
    const count = generic.typeParameters?.length ?? 0;
    const given = count === 0 ? [] : this.#checker.getTypeArguments(type as ts.TypeReference).slice(0, count);
    return this.#named(generic.symbol, given, depth);
  }

  /** Nothing for a declaration inside a function, which no name reaches. */
  #named(symbol: ts.Symbol | undefined, given: readonly ts.Type[], depth: number): TypeAnswer | undefined {
    const declarations = symbol?.declarations ?? [];
    const declaration = declarations.find((each) => !this.#ts.isModuleDeclaration(each));
    const name = declaration && this.#dottedNameOf(declaration);
    if (name === undefined) return undefined;
    const file = declaration!.getSourceFile();
    const describeAll = () =>
      given.map((each) => (each.isTypeParameter() ? ANYTHING : this.#describe(each, depth)));
    if (!this.program.isSourceFileDefaultLibrary(file) && symbol!.name !== 'URL')
      return { kind: 'declared', file: file.fileName, name, arguments: describeAll() };
    return GLOBALS.test(symbol!.name)
      ? { kind: 'global', name: symbol!.name, arguments: describeAll() }
      : { kind: 'opaque' };
  }

  #dottedNameOf(declaration: ts.Declaration): string | undefined {
    const { isModuleDeclaration, isModuleBlock, isSourceFile, isVariableDeclaration } = this.#ts;
    const isVariable = isVariableDeclaration(declaration.parent);
    const holder = isVariable ? (declaration.parent as ts.VariableDeclaration) : declaration;
    const names = [(this.#ts.getNameOfDeclaration(holder) as ts.Identifier | undefined)?.text ?? 'default'];
    const statement = isVariableDeclaration(holder) ? holder.parent.parent : holder;
    for (let outer = statement.parent; !isSourceFile(outer); outer = outer.parent) {
      if (isModuleDeclaration(outer)) names.unshift(outer.name.text);
      else if (!isModuleBlock(outer)) return undefined;
    }
    return names.join('.');
  }

  #object(type: ts.Type, depth: number): ObjectAnswer {
    const fingerprint = this.#fingerprintOf(type, depth);
    if (depth < FINGERPRINT_DEPTH) return { kind: 'object', fingerprint, label: '' };
    this.#objects.set(fingerprint, type);
    const names = type.getProperties().map(({ name }) => name);
    return {
      kind: 'object',
      fingerprint,
      label: `{ ${asLabel(names.filter(isWrittenName).sort().join(', '))} }`,
    };
  }

  #fingerprintOf(type: ts.Type, depth: number): string {
    const known = this.#fingerprints[depth]!;
    if (known.has(type)) return known.get(type)!;
    const properties = type.getProperties().filter(({ name }) => isWrittenName(name));
    const isFollowed = depth > 0 && properties.length <= FINGERPRINT_WIDTH;
    const nested = (each: ts.Type): string => textOf(this.#describe(each, depth - 1));
    const outer = this.#nesting;
    // The outcome must not depend on how deep in an answer the type was met.
    this.#nesting = 0;
    const members = properties.map((property) => {
      const mark = property.flags & this.#ts.SymbolFlags.Optional ? '?' : '';
      if (!isFollowed) return property.name + mark;
      const own = this.#checker.getTypeOfSymbol(property);
      const [signature] = depth === FINGERPRINT_DEPTH ? own.getCallSignatures() : [];
      const around = signature
        ? [
            signature.getReturnType(),
            ...signature.parameters.map((each) => this.#checker.getTypeOfSymbol(each)),
          ]
        : [];
      return `${property.name}${mark}:${nested(own)}(${around.map((each) => textOf(this.#describe(each, 0)))})`;
    });
    const given = !isFollowed && depth > 0 ? (type.aliasTypeArguments ?? []).map(nested) : [];
    this.#nesting = outer;
    known.set(
      type,
      digestOf([type.isClass() ? type.symbol.name : '', ...members.sort(), ...given].join()).slice(0, 16),
    );
    return known.get(type)!;
  }

  #membersOf(type: ts.Type | undefined): MembersAnswer {
    if (!type || this.#simple(type)) return { members: [], isOpen: true, bases: [], sources: [] };
    const { SymbolFlags } = this.#ts;
    const properties = type
      .getProperties()
      .filter((each) => isWrittenName(each.name) && this.#hasStatedType(each));
    const members = properties.map(({ name, flags }) => ({
      name,
      isOptional: (flags & SymbolFlags.Optional) !== 0,
      isMethod: (flags & SymbolFlags.Method) !== 0,
    }));
    const alias =
      type.aliasTypeArguments && this.#named(type.aliasSymbol, type.aliasTypeArguments, FINGERPRINT_DEPTH);
    const declaring = new Set(properties.flatMap(({ declarations }) => declarations?.[0]?.parent ?? []));
    const sources = [...declaring].map((node) =>
      this.#ts.isClassDeclaration(node) || this.#ts.isInterfaceDeclaration(node)
        ? this.#named(this.#checker.getTypeAtLocation(node).symbol, [], FINGERPRINT_DEPTH)
        : undefined,
    );
    return {
      members: members.sort((a, b) => (a.name < b.name ? -1 : 1)),
      isOpen: type.getStringIndexType() !== undefined || this.#hasUnresolvedBase(type),
      bases: [...onlyDeclared([alias]), ...this.#basesOf(type)],
      sources: onlyDeclared([alias, ...sources]),
    };
  }

  #hasUnresolvedBase(type: ts.Type, seen = new Set<ts.Type>()): boolean {
    if (type.flags & this.#ts.TypeFlags.Any) return true;
    if (seen.has(type)) return false;
    seen.add(type);
    const bases = type.isIntersection()
      ? type.types
      : this.#heritageOf(type, this.#ts.SyntaxKind.ExtendsKeyword);
    return bases.some((base) => this.#hasUnresolvedBase(base, seen));
  }

  #heritageOf({ symbol }: ts.Type, keyword: ts.SyntaxKind): ts.Type[] {
    const { isClassLike, isInterfaceDeclaration } = this.#ts;
    const clauses = (symbol?.declarations ?? []).flatMap((each) =>
      isClassLike(each) || isInterfaceDeclaration(each) ? [...(each.heritageClauses ?? [])] : [],
    );
    return clauses
      .filter(({ token }) => token === keyword)
      .flatMap(({ types }) => types.map((each) => this.#checker.getTypeAtLocation(each)));
  }

  /** What the compiler infers from an assignment in JavaScript is no promise of the author's. */
  #hasStatedType({ valueDeclaration }: ts.Symbol): boolean {
    if (!valueDeclaration || isTypeScript(valueDeclaration.getSourceFile().fileName)) return true;
    const isAssigned =
      this.#ts.isBinaryExpression(valueDeclaration) || this.#ts.isPropertyDeclaration(valueDeclaration);
    return !isAssigned || this.#ts.getJSDocType(valueDeclaration) !== undefined;
  }

  /** The nearest declared ones, through intersections and the nameless classes of mixins. */
  #basesOf(type: ts.Type, seen = new Set<ts.Type>()): TypeAnswer[] {
    if (seen.has(type)) return [];
    seen.add(type);
    const generic = (type as Partial<ts.TypeReference>).target ?? type;
    const tags = (generic.symbol?.declarations ?? []).flatMap((each) =>
      this.#ts.getJSDocImplementsTags(each),
    );
    const implemented = [
      ...tags.map((tag) => this.#checker.getTypeFromTypeNode(tag.class)),
      ...this.#heritageOf(generic, this.#ts.SyntaxKind.ImplementsKeyword),
    ];
    const extended = type.isIntersection() ? type.types : (generic.getBaseTypes() ?? []);
    const named = (base: ts.Type): TypeAnswer | undefined =>
      this.#declared(base, FINGERPRINT_DEPTH) ??
      this.#named(base.aliasSymbol, base.aliasTypeArguments ?? [], FINGERPRINT_DEPTH);
    return [
      ...extended.flatMap((base) => named(base) ?? this.#basesOf(base, seen)),
      ...implemented.map((each) => this.#describe(each)),
    ];
  }

  #signaturesOf(question: SignaturesQuestion): readonly ts.Signature[] {
    const { of, owner, name } = question;
    const type = this.#ownerOf({ owner: name === undefined ? owner : { of: 'property', owner, name } });
    if (!type || of === 'calls') return type?.getCallSignatures() ?? [];
    return (type.isClass() ? this.#checker.getTypeOfSymbol(type.symbol) : type).getConstructSignatures();
  }

  #describeSignature(signature: ts.Signature): SignatureAnswer {
    const checker = this.#checker;
    const parameters = signature.parameters.map((symbol, index) => {
      const { valueDeclaration: node } = symbol;
      const declaration = node && this.#ts.isParameter(node) ? node : undefined;
      const name = symbol.name.startsWith('__') ? `arg${index}` : symbol.name;
      const type = checker.getTypeOfSymbol(symbol);
      if (!declaration?.dotDotDotToken)
        return {
          name,
          type: this.#describe(type),
          optional: declaration ? checker.isOptionalParameter(declaration) : false,
        };
      const element = type.getNumberIndexType();
      return { name, type: element ? this.#describe(element) : ANYTHING, optional: true, rest: true };
    });
    return { parameters, returns: this.#describe(signature.getReturnType()) };
  }
}

/** Not a symbol or a `#private` name, which the compiler spells with a number of its own. */
function isWrittenName(name: string): boolean {
  return !/^(__[@#]|#|__class$)/.test(name);
}

function onlyDeclared(answers: readonly (TypeAnswer | undefined)[]): DeclaredAnswer[] {
  return answers.filter((each) => each?.kind === 'declared');
}

/** Without what differs from one machine to another. */
function textOf(answer: TypeAnswer): string {
  return JSON.stringify(answer, (key, value: unknown) =>
    key === 'file' ? basename(value as string) : value,
  );
}
