// Translates the fields, constructors and methods of the ported classes, each whole or not at all.
import { child, nodesIn, type Syntax } from '../../source/java/code.js';
import type { JavaClass, JavaConstructor, JavaField, JavaMethod } from '../../source/java/model.js';
import { erasureOf, OBJECT } from '../../source/java/types.js';
import {
  type Field,
  findField,
  isDaoBase,
  isToPort,
  lineageOf,
  membersNamed,
  type Method,
  type Signature,
  type Stub,
  type Translation,
} from '../classes/stub.js';
import type { StubModel } from '../classes/stub-model.js';
import { is, keyOf, membersOf, NULL, type TsType, unionOf } from '../classes/ts-type.js';
import { block, freeName, identifierFor } from '../classes/write/syntax.js';
import { argumentsOf, constructorArguments, exceptionArguments, signatureFor } from './calls.js';
import { Context, type Place } from './context.js';
import { isDeclaredAsync, reachesDatabase } from './database.js';
import { nameOf, NO_CODE, Refusal, refuse } from './expression.js';
import { defaultOf, translate } from './expressions.js';
import type { Fact } from './inference.js';
import { type CodeKind, isWellFormed, laidOut } from './layout.js';
import { completeClass } from './members.js';
import { chooseOverload, constructorDispatchOf, dispatchOf } from './overloads.js';
import { Program, withAnyNames } from './program.js';
import { assignedNames, statementsOf } from './statements.js';
import { noteAssigned, stored } from './variables.js';

/** The container or JavaScript calls these, and doesn't await them. */
const NEVER_ASYNC =
  /^(toString|equals|hashCode|compareTo|getObjectType|isSingleton|isEagerInit|getOrder|getPhase|isRunning|isAutoStartup)$/;

/** The lines before, of and after a constructor's call of its superclass. */
interface ConstructorCode {
  readonly prelude: readonly string[];
  readonly superCall: readonly string[];
  readonly lines: readonly string[];
}

/** An inherited method has the class that declares it. */
type OwnedMethod = JavaMethod & { readonly owner?: JavaClass };

const READS_MEMBER = /\bthis\.\w+\b(?! = )/;

/** `stubs` have been reconciled, and supertypes come first. */
export async function translateClasses(model: StubModel, stubs: readonly Stub[]): Promise<void> {
  model.isClosed = true;
  const { parser } = await import('@lezer/java');
  const program = new Program(model, stubs, parser.configure({ top: 'ClassContent' }));
  const ported = stubs.filter(
    (stub) => model.isFilled(stub) && stub.source!.kind !== 'enum' && !stub.source!.origin,
  );
  for (const stub of ported) completeClass(program, stub);
  program.groupOverrides();
  const translator = new ClassTranslator(program);
  for (const stub of stubs) translator.noteStart(stub, ported.includes(stub));
  for (const stub of ported) translator.plan(stub);
  program.inference.run();
  for (const apply of translator.outcomes.values()) apply();
  for (const stub of stubs) applyInference(program, stub);
}

class ClassTranslator {
  /** For each member, what its latest translation changes in the stubs. */
  readonly outcomes = new Map<object, () => void>();

  constructor(private readonly program: Program) {}

  /** What is known before any code is read. */
  noteStart(stub: Stub, isPorted: boolean): void {
    const { program } = this;
    if (!isPorted) program.isIncomplete(stub).establish();
    for (const method of stub.methods) {
      const own = isPorted ? this.#ownOverloads(stub, method) : [];
      if (own.length === 0 && isToPort(method)) program.isIncomplete(method).establish();
      if (own.some((java) => isDeclaredAsync(program, stub.source!, java))) this.#makeAsync(method);
      for (const { parameters, returns } of method.signatures)
        if (hasNull(returns)) program.givesNull(method, parameters.length).establish();
    }
    for (const field of stub.fields) if (hasNull(field.type)) program.holdsNull(field).establish();
  }

  plan(stub: Stub): void {
    const { inference } = this.program;
    for (const field of stub.fields)
      if (field.source) inference.add(() => this.#field(stub, field, field.source!));
    if (stub.source!.kind !== 'interface') {
      inference.add(() => this.#staticBlocks(stub));
      inference.add(() => this.#constructors(stub));
    }
    for (const method of stub.methods) {
      const own = this.#ownOverloads(stub, method);
      if (own.length > 0 && method.body.kind !== 'abstract' && !method.isReplaced)
        inference.add(() => this.#method(stub, method, own));
    }
  }

  #ownOverloads(stub: Stub, method: Method): JavaMethod[] {
    const { name, javaName = name, isStatic, privateSource } = method;
    const { methods } = stub.source!;
    const own = methods.filter(
      (java) =>
        java.name === javaName &&
        java.isStatic === isStatic &&
        this.program.privateMethods.get(java.body) === (privateSource ? method : undefined),
    );
    return isStatic || privateSource ? own : [...own, ...this.program.defaultMethodsOf(stub, javaName)];
  }

  #placeOf(stub: Stub, java: OwnedMethod): Pick<Place, 'stub' | 'implementor'> {
    return java.owner ? { stub: this.program.stubOf(java.owner.name)!, implementor: stub } : { stub };
  }

  #makeAsync(method: Method): boolean {
    const isSetter = this.program
      .overrideGroupOf(method)
      .some(({ body }) => body.kind === 'sets' && (!body.hasLogic || body.field.isProperty));
    const isLookup =
      method.name === 'getOrder' && method.signatures.every((each) => each.parameters.length > 0);
    if ((NEVER_ASYNC.test(method.name) && !isLookup) || isSetter) return false;
    this.program.isAsync(method).establish();
    return true;
  }

  #context(place: Place, holder: object, text: string): Context {
    const code = this.program.codeOf(holder, text) ?? refuse('has syntax that is not read');
    return new Context(this.program, place, code);
  }

  #translation(kind: CodeKind, lines: readonly string[], contexts: readonly Context[]): Translation {
    const { program } = this;
    const code = lines.join('\n');
    if (code.includes(NO_CODE)) refuse("needs a lambda or a class as a value, which it isn't here");
    if (!isWellFormed(kind, withAnyNames(code))) refuse('would not be valid TypeScript');
    return {
      names: contexts.flatMap(({ names }) => [...names]),
      write: (names) => (lines.length > 0 ? laidOut(kind, program.written(code, names)) : []),
    };
  }

  #field(stub: Stub, field: Field, java: JavaField): void {
    const { program } = this;
    const { isStatic, initializerText, type } = java;
    const { fields } = stub.source!;
    const blocks = initializersOf(stub, isStatic);
    const isInBlock = (name: string): boolean => blocks.some(({ text }) => mentions(text, name));
    if (program.sharedFields.has(field) || field.isOverride) return;
    if (initializerText === undefined || initializerText === 'null') {
      if (type.kind === 'primitive') {
        if (type.name === 'char') field.initial = { code: defaultOf(type).code };
      } else if (initializerText || !this.#isAlwaysSet(stub, field, java)) {
        program.holdsNull(field).establish();
        field.initial = { code: 'null' };
      }
      return;
    }
    const refusal = attempt(() => {
      const context = this.#context(
        { stub, isStatic, runsOnImport: isStatic, isConstructing: !isStatic },
        java,
        `{int a=${initializerText}\n;}`,
      );
      const node = child(context.code.block.children[0]!, 'VariableDeclarator')!.children.at(-1)!;
      const isLiteral = java.initializer?.kind === 'literal';
      // Blocks are run after all fields here.
      if (!isLiteral && fields.some(({ name }) => mentions(node.text, name) && isInBlock(name)))
        refuse('depends on an initialiser block');
      const later = fields.slice(fields.indexOf(java)).filter((each) => each.isStatic === isStatic);
      const used = nodesIn(node).flatMap(({ kind, text }) => (kind === 'Identifier' ? [text] : []));
      if (later.some(({ name }) => used.includes(name))) refuse('uses a field that is declared after it');
      const slot = { type, declared: field.type, holdsNull: program.holdsNull(field) };
      const value = stored(context, slot, translate(context, node, type));
      if (value.code === NO_CODE) refuse('keeps a class that is no value here');
      checkStartUp(context);
      const translation = this.#translation('value', [value.code], [context]);
      this.outcomes.set(field, () => {
        Object.assign(field, { isUnported: false, lacksInitial: false, initial: { code: value.code } });
        field.translation = translation;
      });
    });
    if (refusal === undefined) return;
    const isFolded = typeof field.initial === 'object';
    this.outcomes.set(field, () => (isFolded ? undefined : leaveToPort(field, refusal)));
    if (!isFolded) program.isIncomplete(field).establish();
  }

  /** Whether it has a value before any method reads it, so that its type needs no null. */
  #isAlwaysSet(stub: Stub, field: Field, { name, isFinal, isStatic, annotations }: JavaField): boolean {
    if (isFinal) return true;
    if (isStatic) return false;
    // A text or a number that no bean definition sets would show as "undefined".
    const isValue = membersOf(field.type).every(
      (each) => each.kind === 'keyword' || (each.kind === 'ported' && each.stub.kind === 'enum'),
    );
    const isInjected = (found: JavaField['annotations']): boolean =>
      found.some(
        ({ type, text }) =>
          /(Autowired|Inject|Resource|PersistenceContext|Value)$/.test(type.name) && !text?.includes('false'),
      );
    if (isInjected(annotations) || (field.isProperty && !isValue)) return true;
    const setters = stub.source!.methods.filter(({ body }) => body.kind === 'setter' && body.field === name);
    if (setters.some((each) => isInjected(each.annotations))) return true;
    const constructors = this.program.constructorsOf(stub);
    const sets = (java: JavaConstructor): boolean => {
      if ('assignments' in java.body && java.body.assignments.some((each) => each.field === name))
        return true;
      const code = java.bodyText ? this.program.codeOf(java.location, java.bodyText) : undefined;
      const statements = code?.block.children ?? [];
      return statements.some((each) => each.kind === 'ExpressionStatement' && assignedNames(each).has(name));
    };
    return constructors.length > 0 && constructors.every(sets);
  }

  #blocks(stub: Stub, isStatic: boolean, contexts: Context[]): string[][] {
    return initializersOf(stub, isStatic).map((each) => {
      const context = this.#context({ stub, isStatic, runsOnImport: isStatic }, each, each.text);
      const lines = statementsOf(context, context.code.block);
      checkStartUp(context);
      contexts.push(context);
      return lines;
    });
  }

  #staticBlocks(stub: Stub): void {
    const blocks = initializersOf(stub, true);
    if (blocks.length === 0) return;
    const refusal = attempt(() => {
      const contexts: Context[] = [];
      const lines = this.#blocks(stub, true, contexts).flatMap((each) => block('static', each));
      if (contexts.some(({ unported }) => unported)) refuse('uses a field whose first value is left to port');
      const translation = this.#translation('members', lines, contexts);
      this.outcomes.set(blocks[0]!, () => (stub.staticBlocks = translation));
    });
    if (refusal !== undefined) this.#leaveBlockFields(stub, true, refusal);
  }

  #leaveBlockFields(stub: Stub, isStatic: boolean, refusal: string): void {
    const blocks = initializersOf(stub, isStatic);
    const fields = stub.fields.filter(({ source: java }) => {
      const isConstant = java?.isFinal && java.initializer?.kind === 'literal';
      const isSet = (text: string): boolean =>
        new RegExp(
          String.raw`(?<![\w$])${java!.name.replaceAll('$', '\\$')}\s*([-+|]?=[^=]|\[|[,)]|\.(?!(debug|info|warn|error)\b))`,
        ).test(text);
      return java?.isStatic === isStatic && !isConstant && blocks.some(({ text }) => isSet(text));
    });
    for (const field of fields) this.program.isIncomplete(field).establish();
    if (blocks.length === 0) return;
    // It must come after the outcomes of the fields themselves.
    this.outcomes.delete(blocks[0]!);
    this.outcomes.set(blocks[0]!, () => {
      for (const field of fields) leaveToPort(field, `is set by an initialiser block that ${refusal}`);
    });
  }

  /** Declares the parameters, under the names that the signature has for them. */
  #parameters(
    context: Context,
    java: JavaConstructor,
    signature: Signature,
    takesNull: (position: number) => Fact | undefined,
  ): string[] {
    return java.parameters.map(({ name, type }, position) => {
      const { name: code = name, type: declared } = signature.parameters[position]!;
      const holdsNull = takesNull(position);
      const isSame = keyOf(declared) === keyOf(context.typeOf(type));
      context.variables.set(name, {
        code,
        type,
        holdsNull,
        isTested: holdsNull,
        declared: isSame ? undefined : declared,
      });
      context.names.add(code);
      return code;
    });
  }

  /** One branch of a function that stands for several overloads. */
  #branch(
    context: Context,
    test: string,
    codes: readonly string[],
    types: readonly TsType[],
    lines: readonly string[],
  ): string[] {
    if (mentions(context.code.block.text, 'args') || codes.includes('args'))
      refuse('has overloads and a variable named args');
    const assigned = assignedNames(context.code.block);
    const keyword = codes.some((each) => assigned.has(each)) ? 'let' : 'const';
    const tuple = types.map((each) => context.typeCode(each)).join(', ');
    const head = codes.length > 0 ? [`${keyword} [${codes.join(', ')}] = args as [${tuple}];`] : [];
    return block(`if (${test})`, [...head, ...lines]);
  }

  #constructors(stub: Stub): void {
    const { program } = this;
    const source = stub.source!;
    // A bean without arguments uses the constructor that javac adds.
    const isDeclared = ({ parameters }: Signature): boolean =>
      source.constructors.length > 0 || parameters.length > 0;
    const signatures = (stub.javaConstructors ?? []).filter(isDeclared);
    const hasBlocks = initializersOf(stub, false).length > 0;
    const isException = program.isException(stub) && !program.plainExceptions.has(stub);
    const dispatch = constructorDispatchOf(program, stub, program.constructorsOf(stub));
    const hasLogic =
      Boolean(dispatch?.neverNull.length) ||
      hasBlocks ||
      isException ||
      signatures.some((each) => each.hasLogic) ||
      (signatures.length > 1 && stub.superclass !== undefined);
    if (stub.superclass && program.isIncomplete(stub.superclass).holds)
      program.isIncomplete(stub).establish();
    if (signatures.length === 0 && !hasBlocks) return;
    if (signatures.length === 1) this.#noteKeptNulls(stub, signatures[0]!);
    const refusal = attempt(() => {
      if (
        signatures.some((each) => !each.source) ||
        (signatures.length === 0 && stub.constructors.some(isDeclared))
      )
        refuse('has another constructor in the XML than in Java');
      if (stub.base && !isDaoBase(stub.base)) refuse('extends a built-in class');
      const contexts: Context[] = [];
      const blocks = this.#blocks(stub, false, contexts).flatMap((lines) =>
        lines.some((line) => /^(const|let) /.test(line))
          ? ['{', ...lines.map((line) => `  ${line}`), '}']
          : lines,
      );
      if (!dispatch) refuse('has overloads that look alike at run time');
      const bodies = (signatures.length > 0 ? signatures : [undefined]).map((each) =>
        this.#constructorBody(stub, each, signatures.length === 1),
      );
      contexts.push(...bodies.map(({ context }) => context));
      const [{ prelude, superCall, lines }] = bodies as [(typeof bodies)[number]];
      if (bodies.length > 1 && bodies.some((each) => each.superCall.some((line) => line !== 'super();')))
        refuse('has several constructors that hand arguments to the superclass');
      const own =
        bodies.length === 1
          ? lines
          : bodies.flatMap((each, at) => {
              const types = signatures[at]!.parameters.map(({ type }) => type);
              if (each.lines.length === 0) return [];
              const test = dispatch.tests(each.context)[at]!;
              return this.#branch(each.context, test, each.codes, types, [...each.prelude, ...each.lines]);
            });
      const start = bodies.length === 1 ? [...prelude, ...superCall] : superCall;
      const translation = this.#translation('constructor', [...start, ...blocks, ...own], contexts);
      this.outcomes.set(stub, () => {
        if (!hasLogic) return;
        stub.constructors = signatures.map((each) => ({
          ...each,
          hasLogic: false,
          parameters: each.parameters.map((parameter) => ({ ...parameter, isOptional: false })),
        }));
        stub.constructorTranslation = translation;
        const synthetic = new Set(
          signatures.flatMap(({ parameters }) => parameters.map(({ field }) => field)),
        );
        const isUsed = (field: Field): boolean =>
          field.isProperty ||
          stub.hasSubclasses ||
          stub.methods.some(({ body }) => 'field' in body && body.field === field);
        stub.fields = stub.fields.filter((field) => field.source || !synthetic.has(field) || isUsed(field));
      });
    });
    if (refusal === undefined) return;
    if (hasLogic) program.isIncomplete(stub).establish();
    if (hasBlocks) this.#leaveBlockFields(stub, false, refusal);
    this.outcomes.set(stub, () => {
      if (!hasLogic) return;
      stub.constructorRefusal = refusal;
      if (isException || hasBlocks)
        stub.constructors = stub.constructors.map((each) => ({ ...each, hasLogic: true }));
    });
  }

  /** A constructor that is left to port still keeps its arguments in fields. */
  #noteKeptNulls(stub: Stub, { parameters }: Signature): void {
    const { program } = this;
    for (const [at, { field, isPrimitive }] of parameters.entries()) {
      if (!field || isPrimitive || !program.takesNull(stub, parameters.length, at).holds) continue;
      for (const { fields } of lineageOf(stub))
        for (const each of membersNamed(fields, field.name)) program.holdsNull(each).establish();
    }
  }

  #constructorContext(stub: Stub, java: JavaConstructor | undefined): Context {
    if (java?.bodyText && stub.source!.kind === 'record') refuse('is the constructor of a record');
    const assignments = java?.parameters.map(({ name }) => `this.${name} = ${name};`) ?? [];
    return this.#context(
      { stub, isStatic: false, isConstructing: true, typeParameters: java?.typeParameters ?? [] },
      java?.bodyText ? java.location : (java ?? stub),
      java?.bodyText ?? `{${assignments.join('')}}`,
    );
  }

  #constructorBody(stub: Stub, signature: Signature | undefined, isOnly: boolean) {
    const java = signature?.source;
    const context = this.#constructorContext(stub, java);
    const takesNull = (at: number): Fact | undefined =>
      isOnly ? this.program.takesNull(stub, java!.parameters.length, at) : undefined;
    const codes = java ? this.#parameters(context, java, signature, takesNull) : [];
    return { context, codes, ...this.#constructorCode(context, stub, [java]) };
  }

  /** `chain` holds the constructor and those that have led to it by `this(...)`. */
  #constructorCode(
    context: Context,
    stub: Stub,
    chain: readonly (JavaConstructor | undefined)[],
  ): ConstructorCode {
    const { block: body } = context.code;
    const explicit =
      body.children[0]?.kind === 'ExplicitConstructorInvocation' ? body.children[0] : undefined;
    const start =
      explicit?.children[0]!.kind === 'this'
        ? this.#otherConstructor(context, stub, explicit, chain)
        : { prelude: [], superCall: this.#superCall(context, stub, explicit), lines: [] };
    const lines = statementsOf(context, body, body.children.slice(explicit ? 1 : 0));
    // Only a bean is made as a context loads. Any other object is made by code that knows of the gap.
    if (context.unported && !this.program.mayBeBean(stub)) {
      this.program.isIncomplete(stub).establish();
      context.unported = undefined;
    }
    checkStartUp(context);
    return { ...start, lines: [...start.lines, ...lines] };
  }

  /** A class has one constructor here, so the code of the one that `this(...)` calls takes the place of the call. */
  #otherConstructor(
    caller: Context,
    stub: Stub,
    invocation: Syntax,
    chain: readonly (JavaConstructor | undefined)[],
  ): ConstructorCode {
    const { constructors } = stub.source!;
    const args = argumentsOf(caller, invocation, constructors);
    const choice = chooseOverload(
      this.program.types,
      constructors,
      args.map(({ type }) => type),
    );
    if (!choice || choice.isSpread || chain.includes(choice.chosen)) refuse('calls another constructor');
    const context = this.#constructorContext(stub, choice.chosen);
    const nodes = nodesIn(context.code.block);
    const assigned = assignedNames(context.code.block);
    const hidesName = ({ kind, text }: Syntax): boolean =>
      kind === 'Definition' && (caller.names.has(text) || mentions(caller.code.block.text, text));
    if (nodes.some((node) => node.kind === 'ReturnStatement' || hidesName(node)))
      refuse('calls another constructor');
    for (const name of caller.names) context.names.add(name);
    const prelude = choice.chosen.parameters.flatMap(({ name, type }, at) => {
      const holdsNull = this.program.holdsNull(child(invocation, 'ArgumentList')!.children[at]!);
      const value = stored(caller, { type, holdsNull }, args[at]!);
      const isAssigned =
        nodes.some(
          ({ children: [first], kind }) => /^(Assignment|Update)/.test(kind) && first!.text === name,
        ) ||
        (assigned.has(name) && /\+\+|--/.test(context.code.block.text));
      const handedOn = [...caller.variables.values()].find(({ code }) => code === value.code);
      if (handedOn && !isAssigned && keyOf(caller.typeOf(handedOn.type)) === keyOf(caller.typeOf(type))) {
        context.variables.set(name, { ...handedOn, type });
        return [];
      }
      const isTaken = (each: string): boolean =>
        context.names.has(each) ||
        nodesIn(caller.code.block).some(({ kind, text }) => kind === 'Definition' && text === each);
      const code = freeName(identifierFor(name), isTaken);
      context.variables.set(name, { code, type, holdsNull });
      context.names.add(code);
      noteAssigned(context, code, value);
      const declared = holdsNull.holds ? unionOf([caller.typeOf(type), NULL]) : caller.typeOf(type);
      return [`${isAssigned ? 'let' : 'const'} ${code}: ${caller.typeCode(declared)} = ${value.code};`];
    });
    const code = this.#constructorCode(context, stub, [...chain, choice.chosen]);
    for (const name of context.names) caller.names.add(name);
    // The compiler keeps what it has learnt of the fields.
    caller.narrowings = context.narrowings;
    return { ...code, prelude: [...prelude, ...code.prelude] };
  }

  #superCall(context: Context, stub: Stub, explicit: Syntax | undefined): string[] {
    if (explicit && explicit.children[0]!.kind !== 'super') refuse('calls another constructor');
    const { superclass } = stub;
    const args = explicit ? argumentsOf(context, explicit, superclass?.source?.constructors ?? []) : [];
    if (stub.exceptionBase) return [`super(${exceptionArguments(context, args)});`];
    if (superclass && this.program.stubOf(superclass.name)) {
      const { unported } = context;
      const list = constructorArguments(context, superclass, args);
      // A constructor that is left to port only warns.
      context.unported = unported;
      return [`super(${list});`];
    }
    const written = stub.source!.superclass;
    if (written && erasureOf(written) !== OBJECT.name && (args.length > 0 || superclass?.constructors.length))
      refuse('hands arguments to a superclass without source');
    return superclass || stub.base ? ['super();'] : [];
  }

  #method(stub: Stub, method: Method, own: readonly JavaMethod[]): void {
    const { program } = this;
    const { body } = method;
    const overloads = method.privateSource
      ? own
      : program.overloadsOf(stub.source!, own[0]!.name, method.isStatic);
    const isOverloaded = overloads.length > 1;
    const isKept = !isOverloaded && !isToPort(method) && !method.privateSource && !method.isOptional;
    const contextOf = (java: JavaMethod): Context =>
      this.#context(
        { ...this.#placeOf(stub, java), isStatic: java.isStatic, typeParameters: java.typeParameters },
        java.body,
        bodyTextOf(java),
      );
    const refusal = attempt(() => {
      if (isOverloaded && body.kind === 'sets') refuse('is a setter with overloads');
      const dispatch = dispatchOf(program, overloads) ?? refuse('has overloads that look alike at run time');
      if (dispatch.neverNull.some(([count, at]) => program.takesNull(method, count, at).holds))
        refuse('has overloads that a null would not tell apart');
      const tests = dispatch.tests(contextOf(own[0]!));
      const contexts: Context[] = [];
      const hasArgs = method.signatures.length > 1;
      const lines = overloads.flatMap((overload, at) => {
        const java = own.find((each) => each.body === overload.body);
        if (!java) return this.#inheritedOverload(stub, method, overload, tests[at]!);
        const context = contextOf(java);
        contexts.push(context);
        const signature =
          signatureFor(context, method, java) ?? refuse('has another signature in the XML than in Java');
        const count = java.parameters.length;
        const takesNull = (position: number): Fact => program.takesNull(method, count, position);
        const codes = this.#parameters(context, java, signature, takesNull);
        const isVoid = nameOf(java.returns) === 'void';
        if (!isVoid && is(signature.returns, 'void')) refuse('has another signature in the XML than in Java');
        context.frame = {
          returns: java.returns,
          declared: signature.returns,
          givesNull: program.givesNull(method, count),
        };
        const statements = statementsOf(context, context.code.block);
        if (context.frame.isAsync && java.isSynchronized) refuse('reaches a database while it holds a lock');
        if (context.frame.isAsync && !this.#makeAsync(method))
          refuse("reaches a database, and can't be async");
        if (context.unported) program.isIncomplete(method).establish();
        if (context.unported && body.kind !== 'throws' && (body.kind !== 'sets' || program.mayBeBean(stub)))
          refuse(`runs at start-up, and needs ${context.unported}, which is left to port`);
        const readsState = !isKept && !java.isStatic && statements.some((line) => READS_MEMBER.test(line));
        if (readsState && body.kind !== 'throws' && program.isIncomplete(stub).holds)
          refuse('runs at start-up, and needs a constructor that is left to port');
        if (!hasArgs) return statements;
        const types = signature.parameters.map(({ type }, position) =>
          java.parameters[position]!.type.kind !== 'primitive' && takesNull(position).holds
            ? unionOf([type, NULL])
            : type,
        );
        const ends = /^(return|throw)\b/.test(statements.at(-1) ?? '');
        if (isVoid && !ends) statements.push('return;');
        return this.#branch(context, tests[at]!, codes, types, statements);
      });
      if (isOverloaded && !hasArgs) refuse('has overloads that look alike at run time');
      if (hasArgs)
        lines.push(
          `throw new ${contexts[0]!.global('TypeError')}('No overload of ${method.name}() takes these arguments');`,
        );
      const translation = this.#translation('method', lines, contexts);
      this.outcomes.set(method, () => {
        if (!isKept) method.body = { kind: 'translated', ...translation };
      });
    });
    if (refusal === undefined) return;
    this.outcomes.set(method, () => {
      if (isKept) return;
      method.refusal = refusal;
      if (!isToPort(method) && body.kind !== 'sets') method.body = { kind: 'throws' };
    });
    if (isKept) return;
    program.isIncomplete(method).establish();
    for (const java of own) {
      attempt(() => {
        const context = contextOf(java);
        if (nodesIn(context.code.block).some(givesNull))
          program.givesNull(method, java.parameters.length).establish();
        if (reachesDatabase(context, java)) this.#makeAsync(method);
      });
    }
  }

  #inheritedOverload(stub: Stub, method: Method, java: OwnedMethod, test: string): string[] {
    if (java.body.kind === 'none') return [];
    if (java.owner?.kind === 'interface' || !method.isOverride || !stub.superclass)
      refuse('has an overload that an interface implements');
    const apply = this.program.reference('global Reflect', (names) => names.global('Reflect'));
    return [`if (${test}) return ${apply}.apply(super.${method.name}, this, args);`];
  }
}

/** The reason, if the work is refused. */
function attempt(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.reason;
    throw error;
  }
}

/** Code that makes an object can't wait, and mustn't stop a context from loading. */
function checkStartUp(context: Context): void {
  if (context.frame.isAsync) refuse("reaches a database, and can't be async");
  if (context.unported) refuse(`runs at start-up, and needs ${context.unported}, which is left to port`);
}

function initializersOf({ source }: Stub, isStatic: boolean): NonNullable<JavaClass['initializers']> {
  return source!.initializers?.filter((each) => each.isStatic === isStatic) ?? [];
}

function leaveToPort(field: Field, refusal: string): void {
  Object.assign(field, { refusal, lacksInitial: true, initial: undefined, translation: undefined });
  field.isUnported = field.isStatic && !field.isWritten && field.isUnported !== false;
}

/** Lombok's accessors and those of a record have no text. */
function bodyTextOf({ body, bodyText, parameters }: JavaMethod): string {
  if (bodyText !== undefined) return bodyText;
  if (body.kind === 'getter') return `{ return ${body.field}; }`;
  return body.kind === 'setter'
    ? `{ this.${body.field} = ${parameters[0]!.name}; }`
    : refuse('has no body in the source');
}

function givesNull({ kind, children }: Syntax): boolean {
  return kind === 'ReturnStatement' && children[1]?.kind === 'null';
}

function mentions(text: string, name: string): boolean {
  return new RegExp(String.raw`(?<![\w$])${name.replaceAll('$', '\\$')}(?![\w$])`).test(text);
}

function hasNull(type: TsType): boolean {
  return membersOf(type).some((each) => is(each, 'null'));
}

/** Writes what has been inferred into the declarations. */
function applyInference(program: Program, stub: Stub): void {
  const widened = (type: TsType, fact: Fact): TsType =>
    fact.holds && !is(type, 'void') ? unionOf([type, NULL]) : type;
  const widenParameters = (subject: Method | Stub, { parameters }: Signature): void => {
    for (const [at, parameter] of parameters.entries())
      if (!parameter.isPrimitive)
        parameter.type = widened(parameter.type, program.takesNull(subject, parameters.length, at));
  };
  for (const field of stub.fields) {
    // One that isn't declared again has the type of the superclass's.
    const isOmitted = field.isOverride && !field.initial && !field.decoration;
    const inherited = isOmitted && stub.superclass && findField(stub.superclass, field.name, field.isStatic);
    field.type = inherited ? inherited.type : widened(field.type, program.holdsNull(field));
  }
  if (stub.javaConstructors?.length === 1) for (const each of stub.constructors) widenParameters(stub, each);
  // An untranslated toString() would throw wherever an object is shown.
  const isNeeded = (method: Method): boolean =>
    program.isCalled(method).holds || program.overrideGroupOf(method).some(({ isOptional }) => !isOptional);
  stub.methods = stub.methods.filter((method) => !method.isOptional || isNeeded(method));
  for (const method of stub.methods) {
    method.isAsync = program.isAsync(method).holds;
    for (const signature of method.signatures) {
      widenParameters(method, signature);
      const { returns, parameters, givesPrimitive } = signature;
      if (!givesPrimitive) signature.returns = widened(returns, program.givesNull(method, parameters.length));
    }
  }
}
