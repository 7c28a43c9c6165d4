// The state of one body's translation, and Java's conversions, which every part of it needs.
import { type Code, type Syntax, typeOfSyntax } from '../../source/java/code.js';
import type {
  CodeScope,
  JavaClass,
  JavaDeclaration,
  JavaType,
  JavaTypeParameter,
} from '../../source/java/model.js';
import { boxed, erasureOf, type Inherited, OBJECT, simpleNameOf, STRING } from '../../source/java/types.js';
import type { Stub } from '../classes/stub.js';
import {
  is,
  isAssignable,
  keyOf,
  membersOf,
  NULL,
  type Support,
  type TsType,
  unionOf,
} from '../classes/ts-type.js';
import { freeName, identifierFor, quoted } from '../classes/write/syntax.js';
import { call } from './calls.js';
import {
  asserted,
  expression,
  type Expression,
  isString,
  labelOf,
  nameOf,
  NULL_TYPE,
  operand,
  Precedence,
  present,
  primitive,
  primitiveNameOf,
  refuse,
} from './expression.js';
import type { Fact } from './inference.js';
import { library } from './library/index.js';
import { numberAs, withoutNegativeZero } from './operators.js';
import { moduleOf, type Program, selfTypeOf } from './program.js';
import { DOUBLE_TEXT, NON_NULL } from './support.js';

export interface Variable {
  readonly code: string;
  readonly type: JavaType;
  /** Nothing where its type can't be changed. */
  readonly holdsNull?: Fact | undefined;
  /** Of a parameter: to be established if the code tests it for null. */
  readonly isTested?: Fact | undefined;
  /** What it is declared as, where that isn't what its Java type gives. */
  readonly declared?: TsType | undefined;
  readonly constant?: Expression['constant'];
}

/** What the compiler has narrowed a variable or a field to, by its code: `null`, `present`, `typed` or the name of a class. */
export type Narrowings = ReadonlyMap<string, string>;

/** The method or the lambda that a `return` leaves. */
export interface Frame {
  /** Nothing for a lambda whose result decides. */
  returns: JavaType | undefined;
  readonly declared?: TsType | undefined;
  readonly givesNull?: Fact | undefined;
  hasGivenNull?: boolean;
  isAsync?: boolean;
}

export interface Place {
  readonly stub: Stub;
  /** For a default method of an interface, the class that gets a copy of it. */
  readonly implementor?: Stub | undefined;
  readonly isStatic: boolean;
  /** A constructor or a field's first value, which runs before the fields of subclasses are set. */
  readonly isConstructing?: boolean;
  /** A static initialiser, which runs while its module loads. */
  readonly runsOnImport?: boolean;
  readonly typeParameters?: readonly JavaTypeParameter[];
}

export class Context {
  readonly source: JavaClass;
  /** The binary name of the class whose code is translated. */
  readonly className: string;
  readonly selfType: JavaType;
  readonly scope: CodeScope;
  readonly typeParameters: readonly JavaTypeParameter[];
  /** Every name that the code declares. */
  readonly names = new Set<string>();
  /** The first thing that the code reaches and that is left to port. */
  unported: string | undefined;
  variables = new Map<string, Variable>();
  narrowings: Narrowings = new Map();
  /** The arrays and indexes that a loop keeps in bounds, as `array[index]`. */
  readonly inBounds = new Set<string>();
  frame: Frame = { returns: undefined };
  /** The comments that haven't been written yet. */
  readonly comments: Code['comments'][number][];

  constructor(
    readonly program: Program,
    readonly place: Place,
    readonly code: Code,
  ) {
    this.source = place.stub.source!;
    this.className = this.source.name;
    this.selfType = selfTypeOf(this.source);
    this.scope = program.scopeOf(this.source);
    this.typeParameters = [...(place.typeParameters ?? []), ...this.source.typeParameters];
    this.comments = [...code.comments];
  }

  declare(name: string, variable: Omit<Variable, 'code'>): Variable {
    const legal = identifierFor(name);
    const isTaken = (each: string): boolean =>
      /^(undefined|NaN|Infinity|globalThis)$/.test(each) ||
      (each !== name && new RegExp(String.raw`\b${each}\b`).test(this.code.block.text));
    const declared = { ...variable, code: freeName(legal, isTaken) };
    this.variables.set(name, declared);
    this.names.add(declared.code);
    this.narrow(declared.code, undefined);
    return declared;
  }

  narrow(code: string, narrowing: string | undefined): void {
    const kept = [...this.narrowings].filter(([key]) => key !== code && !key.startsWith(`${code}.`));
    this.narrowings = new Map(narrowing ? [...kept, [code, narrowing]] : kept);
  }

  /** Runs `work` in a block of its own. */
  scoped<T>(work: () => T): T {
    const outer = this.variables;
    this.variables = new Map(outer);
    const result = work();
    this.variables = outer;
    return result;
  }

  typeAt(node: Syntax): JavaType {
    const variables = this.typeParameters.map(({ name }) => name);
    return this.program.types.resolve(typeOfSyntax(node, this.scope, variables));
  }

  /** The class or the array that a type variable or a wildcard stands for. */
  upperBound(type: JavaType): JavaType {
    if (type.kind === 'wildcard') return type.extends ? this.upperBound(type.extends) : OBJECT;
    if (type.kind !== 'variable') return this.program.types.resolve(type);
    const bound = this.typeParameters.find(({ name }) => name === type.name)?.bounds[0];
    return bound && bound.kind !== 'variable' ? this.upperBound(bound) : OBJECT;
  }

  /** The class of a type, if the project has its source. */
  sourceOf(type: JavaType): JavaClass | undefined {
    const declaration = this.program.types.declarationOf(this.upperBound(type));
    return declaration?.origin ? undefined : declaration;
  }

  typeOf(type: JavaType): TsType {
    return type === NULL_TYPE ? NULL : this.program.typeOf(type, this.typeParameters);
  }

  typeCode(type: JavaType | TsType): string {
    const written = isJavaType(type) ? this.typeOf(type) : type;
    return this.program.reference(`type ${keyOf(written)}`, (names) => names.type(written));
  }

  /** The name by which the code reaches a function or a class of the project's support module. */
  support(support: Support): string {
    return this.program.reference(`support ${support.name}`, (names) => names.support(support));
  }

  /** An export of beanwire/data. */
  dataClass(name: string): string {
    return this.program.reference(`data ${name}`, (names) => names.imported('beanwire/data', name, true));
  }

  /** `Map`, `Math`, `console`: a class of the project may hide them. */
  global(name: string): string {
    return this.program.reference(`global ${name}`, (names) => names.global(name));
  }

  get #module(): string {
    return moduleOf(this.place.implementor?.name ?? this.className);
  }

  canImport(className: string): boolean {
    return this.program.imports.add(this.#module, moduleOf(className), false);
  }

  /** A class of the project as a value. */
  classCode(type: JavaType): string {
    const name = erasureOf(type);
    const stub = this.program.stubOf(name);
    if (!stub || stub.kind === 'interface')
      refuse(`needs ${simpleNameOf(name)} at run time, which is no class here`);
    const [from, to] = [this.#module, moduleOf(name)];
    const runsOnImport = this.place.runsOnImport === true;
    if (runsOnImport && from === to && stub !== this.place.stub)
      refuse('needs a class of its own file as it loads');
    if (!this.program.imports.add(from, to, runsOnImport)) refuse('would close a cycle of imports');
    return this.program.reference(`class ${name}`, (names) => names.of(stub, true));
  }

  /** Whether a type surely is or extends a class. */
  isA(type: JavaType, name: string): boolean {
    return name === OBJECT.name || this.program.types.asSupertype(this.upperBound(type), name) !== undefined;
  }

  /** A private member is seen throughout its top-level class. */
  canSee({ visibility, owner }: Inherited<JavaDeclaration>): boolean {
    return visibility !== 'private' || owner.name.split('$')[0] === this.className.split('$')[0];
  }

  /** The type arguments that a type gives one of its supertypes. Wildcards are their bounds, and raw types give none. */
  argumentsOf(type: JavaType, supertype: string): readonly JavaType[] {
    const given = this.program.types.asSupertype(this.upperBound(type), supertype)?.arguments ?? [];
    return given.map((each) => (each.kind === 'variable' ? each : this.upperBound(each)));
  }

  /** Whether `equals` is `===` for all values of a type, so that they may be keys of a `Map` or a `Set`. */
  hasPlainEquality(type: JavaType): boolean {
    const bound = this.upperBound(type);
    const name = primitiveNameOf(bound);
    if (name) return name !== 'double' && name !== 'float';
    if (isString(bound) || nameOf(bound) === 'java.lang.Class' || bound.kind === 'array') return true;
    const source = this.sourceOf(bound);
    if (source?.kind === 'enum') return true;
    const stub = source && this.program.stubOf(source.name);
    if (!stub || source.kind === 'interface') return false;
    const classes = [stub, ...this.program.subtypesOf(stub)].flatMap(({ source: each }) =>
      each
        ? this.program.types.supertypesOf(selfTypeOf(each)).filter(({ isSuperclass }) => isSuperclass)
        : [],
    );
    return classes.every(
      ({ declaration }) => declaration && !declaration.origin && !definesEquals(declaration),
    );
  }

  /** Calls a method on a value of any type, the project's too. */
  invoke(receiver: Expression, name: string, args: readonly Expression[]): Expression {
    const owner = this.upperBound(boxed(receiver.type));
    return call(this, { owner, receiver: asserted(receiver), name, args, isStatement: false });
  }

  /** Awaits a promise of the expression's type, which makes the method or the lambda `async`. */
  awaited(promise: Expression): Expression {
    this.frame.isAsync = true;
    const { type, isNullable } = promise;
    const code = `await ${operand(promise, Precedence.unary)}`;
    // It binds more tightly, but reads better in parentheses.
    return { type, code, precedence: Precedence.assignment, isNullable };
  }

  /** A call of one of the support module's functions. */
  supported(type: JavaType, support: Support, ...args: Expression[]): Expression {
    return expression(type, `${this.support(support)}(${args.map(({ code }) => code).join(', ')})`);
  }

  /** A boxed value as a primitive, which throws for null. Anything else is given back. */
  unboxed(value: Expression): Expression {
    const name = primitiveNameOf(this.upperBound(value.type));
    if (!name || value.type.kind === 'primitive') return value;
    return { ...this.present(value), type: primitive(name) };
  }

  /** The value, or an error at run time if it is null. */
  present(value: Expression): Expression {
    if (value.isPresent || value.type.kind === 'primitive') return asserted(value);
    return present(this.supported(value.type, NON_NULL, value));
  }

  /** Java's assignment conversion. Unless `allowsNull`, a nullable value gets a `!`. */
  convert(value: Expression, type: JavaType, allowsNull = false): Expression {
    return this.assigned(value, type, this.typeOf(type), allowsNull);
  }

  /** For a place of a Java type that TypeScript declares as `declared`. */
  assigned(given: Expression, type: JavaType, declared: TsType, allowsNull: boolean): Expression {
    if (given.lambda) refuse('hands on a lambda or an anonymous class');
    if (given.type === NULL_TYPE)
      return allowsNull || is(declared, 'unknown') ? given : expression(type, 'null!');
    const wanted = primitiveNameOf(type);
    let value = type.kind === 'primitive' ? this.unboxed(given) : given;
    if (wanted && value.type.kind === 'primitive') value = numberAs(this, value, wanted);
    if (value.type.kind === 'primitive') value = present(withoutNegativeZero(value));
    if (is(declared, 'unknown')) return { ...(value.uncast ?? value), type, isNullable: false };
    return { ...this.retyped(allowsNull ? value : asserted(value), this.typeOf(value.type), declared), type };
  }

  /** Tells the compiler of a type that Java's generics know, and the ported declarations don't. */
  retyped(value: Expression, from: TsType, to: TsType): Expression {
    const [actual, wanted] = [withoutNull(from), withoutNull(to)];
    if (isAssignable(actual, wanted)) return value;
    if (!mayBeSame(actual, wanted)) refuse('uses a value as a type that is another kind of object here');
    if ('element' in wanted && EMPTY_COLLECTION.test(value.code)) return value;
    const route = isAssignable(wanted, actual) ? '' : 'unknown as ';
    const target = this.typeCode(value.isNullable ? unionOf([wanted, NULL]) : wanted);
    const code = `${operand(value, Precedence.relational)} as ${route}${target}`;
    const { type, isNullable, isPresent, isSimple, statement = value.code } = value;
    const precedence = Precedence.relational;
    return { type, code, precedence, isNullable, isPresent, isSimple, statement, uncast: value };
  }

  /** Java's string conversion, as something that a template string may hold. */
  text(value: Expression): Expression {
    const type = this.upperBound(value.type);
    const name = primitiveNameOf(type);
    if (name === 'double') return this.supported(STRING, DOUBLE_TEXT, value);
    if (isString(type) || type === NULL_TYPE || (name && name !== 'float')) return value;
    const source = this.sourceOf(type);
    const toString =
      source && this.program.types.methodsOf(type, 'toString').find((each) => !each.parameters.length);
    if (source?.kind === 'enum' && !toString) return value;
    if (toString && source.kind !== 'enum' && source.kind !== 'interface') {
      // A template string calls it, and writes a null as Java does.
      this.invoke(value, 'toString', []);
      return value;
    }
    return library.text(value, this) ?? refuse(`makes text of ${labelOf(type)}`);
  }

  /** The parts as one string, as `+` joins them. */
  concatenate(parts: readonly Expression[]): Expression {
    const texts = parts.map((part) => this.text(part));
    const result = { type: STRING, precedence: Precedence.primary, isPresent: true };
    const isLiteral = ({ constant, code }: Expression): boolean =>
      constant !== undefined && /^['"\d]/.test(code);
    const constant = texts.every((each) => each.constant !== undefined)
      ? texts.map((each) => each.constant).join('')
      : undefined;
    if (texts.every(isLiteral)) return { ...result, code: quoted(constant!), constant, isSimple: true };
    const pieces = texts.map((each) => {
      if (isLiteral(each)) return inTemplate(String(each.constant));
      return each.isTemplate ? each.code.slice(1, -1) : `\${${each.code}}`;
    });
    const joined = pieces.reduce((left, right) =>
      left.endsWith('$') && right.startsWith('{') ? `${left}\\${right}` : left + right,
    );
    return { ...result, code: `\`${joined}\``, constant, isTemplate: true };
  }
}

export const EMPTY_COLLECTION = /^(\[\]|new \S+\(\)(?<=\uf8f1\(\)))$/;

function inTemplate(text: string): string {
  return JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|`|\$\{/g, (found) =>
      found === '\\"' ? '"' : found.startsWith('\\') ? found : `\\${found}`,
    );
}

function isJavaType(type: JavaType | TsType): type is JavaType {
  if (type.kind === 'array') return isJavaType(type.element);
  return type.kind === 'class'
    ? 'name' in type
    : /^(primitive|variable|wildcard|unresolved)$/.test(type.kind);
}

export function withoutNull(type: TsType): TsType {
  return type.kind === 'union' ? unionOf(type.members.filter((each) => !is(each, 'null'))) : type;
}

/** A set is a `Collection` in Java, and no array here. */
function mayBeSame(actual: TsType, wanted: TsType): boolean {
  if (is(actual, 'unknown') || is(wanted, 'unknown')) return true;
  // A constant of an enum is a string, which has no methods of the enum's interfaces.
  const isObject = (type: TsType): boolean =>
    type.kind === 'ported' ? type.stub.kind !== 'enum' : /^(support|ours)$/.test(type.kind);
  return membersOf(actual).some((from) =>
    membersOf(wanted).some((to) => {
      if ('element' in from && 'element' in to)
        return from.kind === to.kind && mayBeSame(from.element, to.element);
      const isError = (type: TsType): boolean => type.kind === 'global' && type.name === 'Error';
      return keyOf(from) === keyOf(to) || [from, to].every((each) => isObject(each) || isError(each));
    }),
  );
}

function definesEquals({ kind, methods, annotations }: JavaClass): boolean {
  return (
    kind === 'record' ||
    methods.some(({ name }) => name === 'equals') ||
    annotations.some(({ type }) => /(^|\.)(Data|Value|EqualsAndHashCode)$/.test(type.name))
  );
}
