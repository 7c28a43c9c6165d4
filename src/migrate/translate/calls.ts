// Calls of methods and constructors. Those of classes without source go to the library's table.
import { child, nodesIn, type Syntax, typesIn } from '../../source/java/code.js';
import type { JavaConstructor, JavaMethod, JavaType } from '../../source/java/model.js';
import { boxed, erasureOf, type Inherited, OBJECT, STRING, substitute } from '../../source/java/types.js';
import { is, isAssignable, keyOf } from '../classes/ts-type.js';
import {
  isDaoBase,
  lineageOf,
  type Method,
  type Signature,
  type Stub,
  supertypesOf,
} from '../classes/stub.js';
import { quoted } from '../classes/write/syntax.js';
import { type Context, withoutNull } from './context.js';
import {
  argumentList,
  asserted,
  BOOLEAN,
  type Call,
  expression,
  type Expression,
  infix,
  INT,
  isString,
  labelOf,
  named,
  nameOf,
  NULL_TYPE,
  operand,
  Precedence,
  present,
  refuse,
  VOID,
} from './expression.js';
import { translate } from './expressions.js';
import type { Fact } from './inference.js';
import { anonymousClass } from './lambdas.js';
import { library } from './library/index.js';
import { type Choice, chooseOverload, constructorDispatchOf, dispatchOf, takesCount } from './overloads.js';
import { type Program, selfTypeOf } from './program.js';
import {
  assignment,
  enclosingClasses,
  fieldMeaning,
  fieldNamed,
  importedOwners,
  meaningOf,
  stored,
  valueOf,
} from './variables.js';

export function invocation(
  context: Context,
  node: Syntax,
  expected: JavaType | undefined,
  isStatement: boolean,
): Expression {
  const name = child(node, 'MethodName')!.text;
  const { owner, receiver } = targetOf(context, node, name);
  const candidates = context.program.types.methodsOf(owner, name).filter((each) => !each.owner.origin);
  const args = argumentsOf(context, node, candidates);
  if (receiver && !receiver.isPresent && receiver.code !== 'super' && showsOrder(context, node, owner))
    refuse('has arguments that Java evaluates before it finds the receiver to be null');
  return call(context, { owner, receiver, name, args, expected, isStatement });
}

/** JavaScript throws for a null receiver before it evaluates the arguments. Whether a `try` of this method can tell. */
function showsOrder(context: Context, node: Syntax, owner: JavaType): boolean {
  const parts = nodesIn(child(node, 'ArgumentList')!);
  const assigns = parts.some(({ kind }) => /^(Assignment|Update)Expression$/.test(kind));
  const mayThrow = parts.some(
    ({ kind, text }) => /^(MethodInvocation|ArrayAccess)$/.test(kind) || /^[/%]$/.test(text),
  );
  if (!assigns && !mayThrow) return false;
  return nodesIn(context.code.block).some(
    ({ kind, from, to, text }) =>
      kind === 'TryStatement' &&
      from < node.from &&
      node.to < to &&
      (assigns || isString(owner) || text.includes('NullPointerException')),
  );
}

function targetOf(context: Context, node: Syntax, name: string): Pick<Call, 'owner' | 'receiver'> {
  const [first, second] = node.children as [Syntax, Syntax];
  const self = named(context.selfType, 'this');
  if (second.kind === 'super') refuse('calls the default method of an interface');
  if (first.kind === 'super') {
    const owner = context.upperBound(context.source.superclass ?? OBJECT);
    if (!context.sourceOf(owner)) refuse(`calls ${labelOf(owner)}.${name}()`);
    return { owner, receiver: expression(owner, 'super') };
  }
  if (first.kind !== 'MethodName') {
    const meaning = meaningOf(context, first);
    if (meaning && 'owner' in meaning) return { owner: meaning.owner, receiver: undefined };
    const receiver = asserted(valueOf(context, meaning, first));
    return { owner: context.upperBound(receiver.type), receiver };
  }
  const { types } = context.program;
  for (const around of enclosingClasses(context)) {
    const owner = selfTypeOf(around);
    if (types.methodsOf(owner, name).length > 0)
      return { owner, receiver: around === context.source && !context.place.isStatic ? self : undefined };
  }
  const imported = importedOwners(context, name).filter(
    (each) => !context.sourceOf(each) || types.methodsOf(each, name).length > 0,
  );
  const isInherited = /^(getClass|toString|equals|hashCode)$/.test(name);
  if (imported.length === 1 && !isInherited) return { owner: imported[0]!, receiver: undefined };
  return { owner: context.selfType, receiver: context.place.isStatic ? undefined : self };
}

/** Where one candidate is left, its parameters tell a diamond or an empty list its type. */
export function argumentsOf(
  context: Context,
  node: Syntax,
  candidates: readonly JavaConstructor[],
): Expression[] {
  const nodes = child(node, 'ArgumentList')!.children;
  const [only, ...others] = candidates.filter((each) => takesCount(each, nodes.length));
  const parameters = only && others.length === 0 && !only.isVarargs ? only.parameters : [];
  return nodes.map((each, position) => translate(context, each, parameters[position]?.type));
}

export function call(context: Context, request: Call): Expression {
  const { owner, name, args } = request;
  const { types } = context.program;
  const source = context.sourceOf(owner);
  const candidates = types
    .methodsOf(owner, name)
    .filter((each) => !each.owner.origin && context.canSee(each));
  const choice = source && chooseOverload(types, candidates, argumentTypes(context, args));
  if (choice) return portedCall(context, request, choice, candidates);
  const thrown = context.isA(owner, 'java.lang.Throwable') ? context.typeOf(owner) : undefined;
  if (thrown?.kind === 'ported' && !context.program.isException(thrown.stub))
    refuse(`calls ${labelOf(owner)}.${name}(), and that class is no Error here`);
  const result = (source && implicitCall(context, request)) ?? library.call(request, context);
  const holder = source ? (types.supertypesWithUnreadMembers(owner)[0]?.type ?? OBJECT) : owner;
  return result ?? refuse(`calls ${labelOf(holder)}.${name}()`);
}

function argumentTypes(context: Context, args: readonly Expression[]): JavaType[] {
  return args.map(({ type }) =>
    type.kind === 'variable' || type.kind === 'wildcard' ? context.upperBound(type) : type,
  );
}

/** The methods that a class or an enum has without declaring them. */
function implicitCall(context: Context, { owner, receiver, name, args }: Call): Expression | undefined {
  const [first] = args;
  const isEquals = name === 'equals' && args.length === 1 && !first!.lambda;
  if (receiver && isEquals && context.hasPlainEquality(owner))
    return infix(BOOLEAN, context.present(receiver), '===', first!);
  if (context.sourceOf(owner)?.kind !== 'enum' || args.length > 0) return undefined;
  if (receiver && (name === 'name' || name === 'toString'))
    return { ...context.present(receiver), type: STRING, isSimple: false };
  const constants = context.sourceOf(owner)!.enumConstants;
  const all = (): string => `[${constants.map((each) => `${context.classCode(owner)}.${each}`).join(', ')}]`;
  if (constants.length > 12) return undefined;
  if (receiver && name === 'ordinal')
    return expression(INT, `${all()}.indexOf(${context.present(receiver).code})`);
  return name === 'values' ? present(expression({ kind: 'array', element: owner }, all())) : undefined;
}

export function methodFor(program: Program, stub: Stub, java: JavaMethod): Method | undefined {
  const holders = java.isStatic ? lineageOf(stub) : supertypesOf(stub);
  const isIt = ({ name, javaName = name, isStatic, privateSource }: Method): boolean =>
    javaName === java.name && isStatic === java.isStatic && !privateSource;
  return (
    program.privateMethods.get(java.body) ?? holders.map(({ methods }) => methods.find(isIt)).find(Boolean)
  );
}

export function signatureFor(context: Context, method: Method, java: JavaMethod): Signature | undefined {
  const fitting = method.signatures.filter(({ parameters }) => parameters.length === java.parameters.length);
  const isSame = ({ parameters }: Signature): boolean =>
    parameters.every(
      ({ type }, at) => keyOf(withoutNull(type)) === keyOf(context.typeOf(java.parameters[at]!.type)),
    );
  return fitting.length === 1 ? fitting[0] : fitting.find(isSame);
}

function portedCall(
  context: Context,
  request: Call,
  choice: Choice<Inherited<JavaMethod>>,
  candidates: readonly JavaMethod[],
): Expression {
  const { program } = context;
  const { owner, receiver, args } = request;
  const java = choice.chosen;
  const label = `${java.owner.simpleName}.${java.name}()`;
  const stub = program.stubOf(java.isStatic ? java.owner.name : erasureOf(owner));
  if (!stub) refuse(`calls a method of ${labelOf(owner)}, which is not ported`);
  if (stub.kind === 'enum') refuse('calls a method of an enum');
  if (context.place.runsOnImport) refuse('calls a method as its module loads');
  if (!java.isStatic && !receiver) refuse('uses the instance of its outer class');
  if (java.isStatic && receiver && !receiver.isSimple) refuse('calls a static method through a value');
  if (receiver && !java.isStatic && context.typeOf(owner).kind !== 'ported')
    refuse(`calls ${label} on a built-in type`);
  const hasOpenOverloads = program.types
    .supertypesWithUnreadMembers(owner)
    .some(({ isSuperclass }) => isSuperclass);
  const fits = ({ type }: Expression, at: number): boolean =>
    type === NULL_TYPE ||
    choice.isSpread ||
    program.types.isSubclass(type, java.parameters[at]!.type) === 'yes';
  if (hasOpenOverloads && !args.every(fits))
    refuse(`calls ${label}, which a library's superclass may overload`);
  const method = methodFor(program, stub, java);
  if (!method)
    return droppedSetter(context, request, java) ?? refuse(`calls ${label}, which has no counterpart`);
  const sameArity = candidates.filter(
    (each) => each.parameters.length === java.parameters.length && !program.privateMethods.has(each.body),
  );
  const dispatch = dispatchOf(program, method.privateSource ? [java] : sameArity);
  if (!dispatch || (candidates.length > 1 && method.body.kind === 'sets'))
    refuse('calls one of several overloads that look alike at run time');
  if (dispatch.neverNull.some(([, at]) => !choice.isSpread && args[at]!.isNullable))
    refuse(`may give ${label} a null, which would not tell its overloads apart`);
  if (receiver?.code === 'super' && method.body.kind === 'abstract')
    refuse(`calls ${label}, which has no counterpart`);
  const signature =
    signatureFor(context, method, java) ?? refuse(`calls ${label}, which has another signature here`);
  if (context.place.isConstructing && receiver?.code === 'this' && isOverriddenWithState(context, java))
    refuse(`calls ${label} before the fields of a subclass that overrides it are set`);
  const count = java.parameters.length;
  const bindings = typeArgumentsOf(java, request);
  const list = passed(context, choice, args, signature, (at) => program.takesNull(method, count, at));
  program.isCalled(method).establish();
  if (program.isIncomplete(method).holds) context.unported ??= label;

  const holder = java.isStatic
    ? context.classCode(selfTypeOf(java.owner))
    : operand(receiver!, Precedence.primary);
  const access =
    method.privateSource && java.owner !== context.source ? `[${quoted(method.name)}]` : `.${method.name}`;
  const returns = substitute(java.returns, bindings);
  const type = returns.kind === 'variable' ? returns : context.upperBound(returns);
  const wanted = context.typeOf(type);
  const isNullable =
    type.kind !== 'primitive' && !is(wanted, 'unknown') && program.givesNull(method, count).holds;
  const plain = { ...expression(type, `${holder}${access}(${list})`), isNullable };
  const result = program.isAsync(method).holds ? context.awaited(plain) : plain;
  if (request.isStatement || nameOf(type) === 'void') return result;
  const mayBeMistaken = method.signatures
    .slice(0, method.signatures.indexOf(signature))
    .some((each) => keyOf(each.returns) !== keyOf(signature.returns) && mayTakeSame(each, signature));
  if (mayBeMistaken) refuse(`calls ${label}, which the compiler may take for another overload`);
  return context.retyped(result, signature.returns, wanted);
}

/** The compiler takes the first overload whose parameters have the shape of the arguments, and an empty type fits all. */
function mayTakeSame(earlier: Signature, chosen: Signature): boolean {
  if (earlier.parameters.length !== chosen.parameters.length) return false;
  return earlier.parameters.every(({ type }, at) => {
    const [wanted, given] = [withoutNull(type), withoutNull(chosen.parameters[at]!.type)];
    if (wanted.kind !== 'ported' || wanted.stub.kind === 'enum') return isAssignable(given, wanted);
    const namesIn = (stub: Stub): string[] =>
      supertypesOf(stub).flatMap(({ fields, methods }) =>
        [...fields, ...methods.filter((each) => !each.isOptional)]
          .filter((each) => !each.isStatic)
          .map(({ name }) => name),
      );
    const present = given.kind === 'ported' ? namesIn(given.stub) : [];
    return namesIn(wanted.stub).every(
      (name) => present.includes(name) || name in String.prototype || name in Array.prototype,
    );
  });
}

/** Here a subclass's fields are undefined until its superclass is made, and are then set anew. */
function isOverriddenWithState({ program, place }: Context, { name }: JavaMethod): boolean {
  return program.subtypesOf(place.stub).some(({ source }) => {
    const overrides = source?.methods.filter((each) => each.name === name) ?? [];
    const words = new Set(overrides.flatMap(({ bodyText }) => bodyText?.match(/[\w$]+/g) ?? []));
    return source?.fields.some((field) => !field.isStatic && words.has(field.name));
  });
}

/** A generic method's own variables, as far as an argument or the expected type plainly gives them. */
function typeArgumentsOf(java: JavaMethod, { args, expected }: Call): Map<string, JavaType> {
  const isIt = (type: JavaType | undefined, name: string): boolean =>
    type?.kind === 'variable' && type.name === name;
  const entries = java.typeParameters.map(({ name, bounds: [bound] }): [string, JavaType] => {
    const given = java.parameters.flatMap(({ type }, at) => {
      const actual = args[at]?.type;
      if (!actual || actual === NULL_TYPE) return [];
      if (isIt(type, name)) return [boxed(actual)];
      const isSameClass = type.kind === 'class' && actual.kind === 'class' && type.name === actual.name;
      return isSameClass ? actual.arguments.filter((_, index) => isIt(type.arguments[index], name)) : [];
    });
    const agreed = new Set(given.map(erasureOf)).size === 1 ? given[0] : undefined;
    const fromTarget = expected && isIt(java.returns, name) ? boxed(expected) : undefined;
    return [name, agreed ?? fromTarget ?? (bound?.kind === 'class' ? { ...bound, arguments: [] } : OBJECT)];
  });
  return new Map(entries);
}

function passed(
  context: Context,
  { chosen, isSpread }: Choice<JavaConstructor>,
  args: readonly Expression[],
  signature: Signature,
  takesNull: (position: number) => Fact | undefined,
): string {
  const values = chosen.parameters.map(({ type }, at) => {
    let value = args[at]!;
    if (isSpread && at === chosen.parameters.length - 1 && type.kind === 'array') {
      const items = args.slice(at).map((each) => context.convert(each, type.element));
      value = expression(type, `[${argumentList(items)}]`);
    }
    const declared = signature.parameters[at]!.type;
    return stored(context, { type, declared, holdsNull: takesNull(at) }, value);
  });
  return argumentList(values);
}

/** A plain setter is left out in favour of its field. */
function droppedSetter(
  context: Context,
  { owner, receiver, args }: Call,
  java: Inherited<JavaMethod>,
): Expression | undefined {
  if (java.body.kind !== 'setter') return undefined;
  const { field: name } = java.body;
  const declared = context.program.types
    .fieldsOf(owner)
    .find((each) => each.name === name && each.owner === java.owner);
  const field = declared ?? fieldNamed(context, owner, name);
  const holder = receiver?.code === 'super' ? { ...receiver, code: 'this' } : receiver;
  const meaning = field && fieldMeaning(context, field, holder, true);
  return meaning && 'slot' in meaning
    ? { ...assignment(context, meaning.slot, args[0]!), type: VOID }
    : undefined;
}

export function creation(context: Context, node: Syntax, expected: JavaType | undefined): Expression {
  if (node.children[0]!.kind !== 'new') refuse('makes an inner object of another instance');
  const [typeNode] = typesIn(node);
  let type = context.typeAt(typeNode!);
  if (child(node, 'ClassBody')) return anonymousClass(context, node, type);
  if (type.kind === 'class' && /<\s*>$/.test(typeNode!.text) && expected?.kind === 'class')
    type = {
      ...type,
      arguments: expected.arguments.map((each) =>
        each.kind === 'wildcard' ? context.upperBound(each) : each,
      ),
    };
  return construct(context, type, argumentsOf(context, node, context.sourceOf(type)?.constructors ?? []));
}

export function construct(context: Context, type: JavaType, args: readonly Expression[]): Expression {
  const name = labelOf(type);
  if (!context.sourceOf(type)) {
    const made = library.construct(type, args, context) ?? refuse(`makes a new ${name}`);
    return present(made);
  }
  const stub = context.program.stubOf(erasureOf(type));
  if (stub?.kind !== 'class' || context.typeOf(type).kind !== 'ported')
    refuse(`makes a new ${name}, which is not ported`);
  const lineage = lineageOf(stub);
  const root = lineage.at(-1)!;
  const base = root.source?.superclass;
  if (!root.source || (base && base.name !== OBJECT.name && !root.exceptionBase && !isDaoBase(root.base)))
    refuse(`makes a new ${name}, whose superclass has no source`);
  const runsCode = ({ source }: Stub): boolean =>
    source!.constructors.some(({ body }) => body.kind === 'logic') ||
    source!.fields.some(
      ({ isStatic, initializer }) => !isStatic && initializer && initializer.kind !== 'literal',
    ) ||
    Boolean(source!.initializers?.length);
  if (context.place.runsOnImport && lineage.some(runsCode)) refuse('runs a constructor as its module loads');
  const list = constructorArguments(context, stub, args);
  return present(expression(type, `new ${context.classCode(type)}(${list})`));
}

export function constructorArguments(context: Context, stub: Stub, args: readonly Expression[]): string {
  const { program } = context;
  const { constructors, simpleName } = stub.source!;
  const label = `the constructor of ${simpleName}`;
  if (program.isIncomplete(stub).holds) context.unported ??= label;
  if (program.plainExceptions.has(stub)) return exceptionArguments(context, args);
  if (constructors.length === 0 && stub.constructors.every(({ parameters }) => parameters.length === 0))
    return '';
  const choice = chooseOverload(program.types, constructors, argumentTypes(context, args));
  const signature = choice && stub.javaConstructors?.find(({ source }) => source === choice.chosen);
  if (!signature) refuse(`calls ${label} that no bean uses`);
  const kept = program.constructorsOf(stub);
  const count = signature.parameters.length;
  const sameArity = kept.filter(({ parameters }) => parameters.length === count);
  const dispatch = constructorDispatchOf(program, stub, sameArity);
  if (!dispatch || dispatch.neverNull.some(([, at]) => !choice.isSpread && args[at]!.isNullable))
    refuse('calls one of several constructors that look alike at run time');
  return passed(context, choice, args, signature, (at) =>
    kept.length === 1 ? program.takesNull(stub, count, at) : undefined,
  );
}

/** For `(message?, cause?)`. */
export function exceptionArguments(context: Context, args: readonly Expression[]): string {
  const [first, second, ...others] = args.map(asserted);
  if (!first) return '';
  const isCause = ({ type }: Expression): boolean =>
    type === NULL_TYPE || context.isA(type, 'java.lang.Throwable');
  if (isString(first.type) && others.length === 0 && (!second || isCause(second)))
    return argumentList(second && second.type !== NULL_TYPE ? [first, second.uncast ?? second] : [first]);
  if (second || !first.isSimple || first.type === NULL_TYPE || !isCause(first))
    refuse('gives an exception more than a message and a cause');
  return argumentList([asserted(context.invoke(first, 'toString', [])), first.uncast ?? first]);
}
