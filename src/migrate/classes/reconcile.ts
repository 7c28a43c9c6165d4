// Makes the stubs agree with each other, as the compiler and the container want them to.
import { capitalised, decapitalised } from '../../classes/members.js';
import { simpleName } from '../../classes/type-names.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { PropertyPlaceholderConfigurer } from '../../features/properties/placeholder-configurer.js';
import { javaSupertypesOf } from './from-java.js';
import { agree, mergeParameters } from './from-xml/arguments.js';
import { isConfigurer, isFactoryBean } from './from-xml/roles.js';
import {
  type Field,
  findField,
  findMethod,
  resetNameIndex,
  isDaoBase,
  lineageOf,
  membersNamed,
  type Method,
  ownMethod,
  type Parameter,
  type Signature,
  type Stub,
  subtypeIndex,
  supertypesOf,
} from './stub.js';
import type { StubModel } from './stub-model.js';
import { is, isAssignable, keyOf, NULL, unionOf, UNKNOWN, VOID } from './ts-type.js';
import { freeName, identifierFor } from './write/syntax.js';

export function reconcile(model: StubModel): Stub[] {
  // Supertypes come first.
  const stubs = [...model.stubs.values()].sort((a, b) => supertypesOf(a).length - supertypesOf(b).length);
  const subtypesOf = subtypeIndex(stubs);
  const libraryInterfaces = stubs.filter(({ kind, source }) => kind === 'interface' && !source);
  for (const stub of stubs) {
    reconcileInterfaces(stub, libraryInterfaces);
    reconcileHooks(model, stub, subtypesOf(stub));
    renameReservedMethods(model, stub);
    for (const method of stub.methods) completeSignature(stub, method);
  }
  for (const stub of stubs) chooseConstructors(stub, subtypesOf(stub).length > 0);
  for (const stub of stubs) implementFields(stub);
  for (const stub of stubs) shareFields(stub);
  for (const stub of stubs) widenFields(stub);
  for (const stub of stubs) dropPlainSetters(stub, subtypesOf(stub));
  for (const stub of stubs) allowNullResults(stub);
  for (const stub of stubs) inheritMethods(stub);
  for (const stub of stubs) renameFields(stub, subtypesOf(stub));
  const signatures = stubs.flatMap(({ methods }) => methods).flatMap((method) => method.signatures);
  for (const { parameters } of signatures) nameParameters(parameters);
  return stubs;
}

function reconcileInterfaces(stub: Stub, libraryInterfaces: readonly Stub[]): void {
  // One that has turned out to be a class can't be implemented without its fields.
  for (const each of stub.interfaces)
    if (!each.source && each.kind !== 'interface') stub.interfaces.delete(each);
  if (stub.source || stub.kind !== 'class') return;
  // Autowiring must find a BasicDataSource for a DataSource, and a library's source isn't there to tell.
  const own = simpleName((stub.madeBy?.member === 'getObject()' ? stub.madeBy.owner : stub).name);
  const names = stub.madeBy ? [own.replace(/Bean$/, ''), own.replace(/FactoryBean$/, '')] : [own];
  for (const each of libraryInterfaces) {
    if (each.methods.length === 0 && names.some((name) => name.endsWith(simpleName(each.name))))
      stub.interfaces.add(each);
  }
}

function completeSignature(stub: Stub, method: Method): void {
  const { body, signatures } = method;
  if (signatures.length === 0) {
    const returns = body.kind === 'gets' ? body.field.type : body.kind === 'warns' ? body.result : undefined;
    signatures.push({ parameters: [], returns: returns ?? VOID });
  }
  if (body.kind === 'abstract' && stub.kind === 'class') method.body = { kind: 'throws' };
  // A constant that is to port is a getter, which can't be assigned to.
  if (body.kind === 'sets') body.field.isUnported = false;
  // The container sets a property through a method of this name, whatever else calls it.
  const suffix = method.name.slice('set'.length);
  const field = [decapitalised(suffix), suffix]
    .flatMap((name) => membersNamed(stub.fields, name))
    .find(({ name, isProperty }) => isProperty && `set${capitalised(name)}` === method.name);
  if (field && !method.isStatic && (body.kind === 'throws' || body.kind === 'warns')) {
    const parameters = [
      { name: field.name, type: unionOf([field.type, signatures[0]!.parameters[0]?.type ?? field.type]) },
    ];
    method.signatures = [{ parameters, returns: VOID }];
    method.body = { kind: 'sets', field, hasLogic: stub.source !== undefined };
  }
}

/** An interface that the XML makes a bean of has become a class, whose fields the classes that implement it need. */
function implementFields(stub: Stub): void {
  if (stub.kind === 'interface') return;
  for (const { name, type, isStatic } of supertypesOf(stub).flatMap(({ fields }) => fields))
    if (!isStatic && !findField(stub, name)) stub.fields.push({ name, type, isStatic });
}

/** Java's classes each have their own private field of a name, where TypeScript's share one. */
function shareFields(stub: Stub): void {
  for (const field of stub.fields) {
    const inherited = stub.superclass && findField(stub.superclass, field.name, field.isStatic);
    if (inherited) field.isOverride = true;
  }
}

function widenFields(stub: Stub): void {
  const parameters = stub.constructors.flatMap((signature) => signature.parameters);
  const written = [
    ...parameters.map(({ field, type }) => ({ field, type })),
    ...stub.fields.map((field) => ({ field, type: field.type })),
    ...stub.methods.map(({ body, signatures }) => ({
      field: body.kind === 'sets' ? body.field : undefined,
      type: signatures[0]!.parameters[0]?.type,
    })),
  ];
  for (const { field, type } of written) {
    if (!field || !type) continue;
    const shared = lineageOf(stub).flatMap(({ fields }) =>
      membersNamed(fields, field.name).filter((each) => each.isStatic === field.isStatic),
    );
    for (const each of shared) if (!isAssignable(type, each.type)) each.type = unionOf([each.type, type]);
  }
}

/** A field is all that the container needs. */
function dropPlainSetters(stub: Stub, subtypes: readonly Stub[]): void {
  const relatives = [stub, ...subtypes].flatMap(supertypesOf).filter((each) => each !== stub);
  stub.methods = stub.methods.filter(
    ({ name, javaName = name, body, signatures, isNamedByXml, isStatic }) => {
      if (body.kind !== 'sets' || body.hasLogic || isNamedByXml || isStatic || body.field.isStatic)
        return true;
      const isPlain =
        javaName.startsWith('set') &&
        decapitalised(javaName.slice('set'.length)) === body.field.name &&
        !/^set.\p{Lu}/u.test(javaName);
      const isSameType = keyOf(signatures[0]!.parameters[0]!.type) === keyOf(body.field.type);
      return !isPlain || !isSameType || relatives.some((each) => ownMethod(each, name));
    },
  );
}

/** Any of Java's methods may give null. Once one is known to, those that it overrides must say so. */
function allowNullResults(stub: Stub): void {
  const methods = supertypesOf(stub).flatMap((each) => each.methods);
  for (const { name, isStatic, signatures, body } of methods) {
    if (body.kind !== 'code' || !body.lines.includes('return null;')) continue;
    const counts = signatures.map(({ parameters }) => parameters.length);
    const sameNamed = membersNamed(methods, name).filter((each) => each.isStatic === isStatic);
    for (const signature of sameNamed.flatMap((each) => each.signatures)) {
      if (counts.includes(signature.parameters.length) && !is(signature.returns, 'void'))
        signature.returns = unionOf([signature.returns, NULL]);
    }
  }
}

/** A method has all the overloads of its supertypes, and a class every method of its interfaces. */
function inheritMethods(stub: Stub): void {
  const [, ...supertypes] = supertypesOf(stub);
  const superclasses = lineageOf(stub).slice(1);
  for (const declared of supertypes.flatMap(({ methods }) => methods)) {
    if (declared.isStatic || ownMethod(stub, declared.name)) continue;
    const all = supertypes.flatMap((each) => ownMethod(each, declared.name) ?? []);
    const nearest = superclasses.map((each) => ownMethod(each, declared.name)).find(Boolean);
    const covers = (method: Method): boolean =>
      all.every((other) =>
        other.signatures.every((each) => method.signatures.some((own) => satisfies(own, each))),
      );
    const isInherited =
      stub.kind === 'interface'
        ? all.every(covers)
        : nearest && covers(nearest) && (nearest.body.kind !== 'abstract' || stub.kind === 'abstract');
    if (isInherited) continue;
    const body =
      nearest && nearest.body.kind !== 'abstract'
        ? nearest.body
        : ({ kind: stub.kind === 'class' ? 'throws' : 'abstract' } as const);
    const model = nearest ?? declared;
    stub.methods.push({ ...model, signatures: model.signatures.map((each) => ({ ...each })), body });
  }
  for (const method of stub.methods) {
    const inherited = (method.isStatic ? superclasses : supertypes).flatMap(
      (each) => ownMethod(each, method.name, method.isStatic) ?? [],
    );
    method.isOverride = superclasses.some((each) => ownMethod(each, method.name, method.isStatic));
    for (const signature of inherited.flatMap(({ signatures }) => signatures)) {
      if (method.signatures.some((own) => satisfies(own, signature))) continue;
      const overriding = method.signatures.find((own) => takesSame(own, signature));
      if (overriding && isAssignable(signature.returns, overriding.returns))
        overriding.returns = signature.returns;
      else method.signatures.push(signature);
    }
  }
}

function takesSame(own: Signature, inherited: Signature): boolean {
  if (own.parameters.length !== inherited.parameters.length) return false;
  return inherited.parameters.every(({ type, isGeneric }, position) => {
    const ownType = own.parameters[position]!.type;
    return isAssignable(type, ownType) || (isGeneric && isAssignable(ownType, type));
  });
}

function satisfies(own: Signature, inherited: Signature): boolean {
  return (
    takesSame(own, inherited) &&
    (is(inherited.returns, 'void') || isAssignable(own.returns, inherited.returns))
  );
}

/** A field can't have the name of a method, so it is renamed and gets a setter. */
function renameFields(stub: Stub, subtypes: readonly Stub[]): void {
  const family = [stub, ...subtypes].flatMap(supertypesOf);
  for (const field of stub.fields) {
    const { name, isStatic } = field;
    const isTaken = (candidate: string): boolean =>
      (isStatic ? candidate === 'prototype' : candidate in Object.prototype || candidate === 'prototype') ||
      family.some((each) => ownMethod(each, candidate, isStatic));
    if (!isTaken(name)) continue;
    const free = freeName(
      `${name}Value`,
      (candidate) => isTaken(candidate) || family.some((each) => findField(each, candidate, isStatic)),
    );
    // Subclasses share it.
    for (const holder of [stub, ...subtypes]) {
      const shared = holder.fields.find((each) => each.name === name && each.isStatic === isStatic);
      if (!shared) continue;
      shared.name = free;
      resetNameIndex(holder.fields);
      if (shared.isProperty) addSetter(holder, shared, name);
    }
  }
}

function addSetter(stub: Stub, field: Field, property: string): void {
  const name = `set${capitalised(property)}`;
  if (findMethod(stub, name)) return;
  const parameters = [{ name: 'value', type: is(field.type, 'never') ? UNKNOWN : field.type }];
  stub.methods.unshift({
    name,
    isStatic: false,
    signatures: [{ parameters, returns: VOID }],
    body: { kind: 'sets', field },
  });
  resetNameIndex(stub.methods);
}

/** Decides which constructors a class has, and where they keep their arguments. */
function chooseConstructors(stub: Stub, hasSubclasses: boolean): void {
  stub.hasSubclasses = hasSubclasses;
  const isUsed = stub.constructors.some((each) => each.isUsed);
  // Only the class's own code can call it, as that of a singleton does.
  const isClosed = stub.constructors.every((each) => each.isPrivate);
  const kept = stub.constructors.filter(
    (each) => each.isUsed || ((isClosed || !each.isPrivate) && (hasSubclasses || !isUsed)),
  );
  if (kept.every(({ isByName }) => isByName)) putCommonParametersFirst(kept);
  stub.constructors = mergedByOptionalParameters(kept);
  stub.javaConstructors = kept;
  if (stub.constructors.length < kept.length) for (const { parameters } of kept) nameParameters(parameters);
  for (const signature of stub.constructors) {
    const { parameters } = signature;
    const passed = signature.superArguments?.map((name) => parameters.find((each) => each.name === name)!);
    nameParameters(parameters);
    signature.superArguments = passed?.map(({ name }) => name!);
    for (const parameter of parameters) {
      if (parameter.field || (stub.superclass?.source && passed?.includes(parameter))) continue;
      parameter.field = findField(stub, parameter.name!);
      if (parameter.field) continue;
      parameter.field = { name: parameter.name!, type: parameter.type, isStatic: false };
      stub.fields.push(parameter.field);
    }
  }
}

function putCommonParametersFirst(signatures: readonly Signature[]): void {
  const names = signatures.flatMap(({ parameters }) => parameters.map(({ name }) => name));
  const uses = ({ name }: Parameter): number => names.filter((each) => each === name).length;
  for (const { parameters } of signatures)
    parameters.sort((a, b) => uses(b) - uses(a) || names.indexOf(a.name) - names.indexOf(b.name));
}

/** One signature, if each is the beginning of the longest. */
function mergedByOptionalParameters(signatures: Signature[]): Signature[] {
  const [longest, ...others] = signatures.toSorted((a, b) => b.parameters.length - a.parameters.length);
  if (!longest || others.length === 0) return signatures;
  const begins = (other: Signature): boolean => {
    if (!longest.isFromSource || !other.isFromSource)
      return !longest.isFromSource && !other.isFromSource && agree(longest.parameters, other.parameters);
    return other.parameters.every(({ name, type }, position) => {
      const own = longest.parameters[position]!;
      return own.name === name && keyOf(own.type) === keyOf(type);
    });
  };
  const counts = signatures.map(({ parameters }) => parameters.length);
  if (new Set(counts).size < counts.length || !others.every(begins)) return signatures;
  const hasTwoNames = longest.parameters.some(
    (_, position) =>
      new Set(signatures.flatMap(({ parameters }) => parameters[position]?.name ?? [])).size > 1,
  );
  if (hasTwoNames) return signatures;
  for (const other of others) mergeParameters(longest.parameters, other.parameters);
  for (const parameter of longest.parameters.slice(Math.min(...counts))) parameter.isOptional = true;
  return [{ ...longest, hasLogic: signatures.some(({ hasLogic }) => hasLogic) }];
}

/** One without a name is called after its type, or else after its position. */
function nameParameters(parameters: readonly Parameter[]): void {
  const taken = new Set(parameters.map(({ name }) => name));
  const seen = new Set<string>();
  for (const [position, parameter] of parameters.entries()) {
    const { name, type } = parameter;
    const ofType =
      type.kind === 'ported' && !type.stub.madeBy ? lowerCamel(simpleName(type.stub.name)) : undefined;
    const wanted = identifierFor(name ?? ofType ?? `arg${position}`);
    parameter.name = freeName(wanted, (each) => seen.has(each) || (each !== name && taken.has(each)));
    seen.add(parameter.name);
  }
}

function lowerCamel(name: string): string {
  return decapitalised(name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}|$)/u, (capitals) => capitals.toLowerCase()));
}

/** Each method that makes a hook, and the Java interfaces that have it. */
const HOOKS: [RegExp, RegExp][] = [
  [/^afterPropertiesSet$/, /^InitializingBean$/],
  [/^destroy$/, /^DisposableBean$/],
  [/^afterSingletonsInstantiated$/, /^SmartInitializingSingleton$/],
  [/^onApplicationEvent$/, /ApplicationListener$/],
  [
    /^(postProcess((Before|After)(Initialization|Instantiation|Destruction)|Properties|BeanFactory|BeanDefinitionRegistry)|requiresDestruction)$/,
    /PostProcessor$/,
  ],
  [/^isRunning$/, /Lifecycle$/],
  [
    /^set(BeanName|BeanFactory|ApplicationContext|Environment|ResourceLoader|MessageSource|ApplicationEventPublisher)$/,
    /Aware$/,
  ],
];

export function isHookName(name: string): boolean {
  return (
    HOOKS.some(([pattern]) => pattern.test(name)) ||
    /^(close|shutdown|then|getOrder|getObject\w*)$/.test(name) ||
    CALLED_WITH.test(name)
  );
}

/** The container calls these of a bean that it has recognised. */
const CALLED_WITH = /^(start|stop|isAutoStartup|getPhase|isSingleton|isEagerInit)$/;

/** These lead to a prototype or into a function, so the container calls no method by them. */
const RESERVED = /^(constructor|__(proto|(define|lookup)[GS]etter)__)$/;
const RESERVED_STATICS = /^(prototype|caller|arguments)$/;

/** The container finds hooks by their shape. Real ones mustn't throw, and other methods mustn't look like them. */
function reconcileHooks(model: StubModel, stub: Stub, subtypes: readonly Stub[]): void {
  const family = [stub, ...subtypes].flatMap(({ source }) => (source ? javaSupertypesOf(model, source) : []));
  const names = family.map(({ name }) => simpleName(name));
  // A library's superclass may implement any of them.
  const isOpen = supertypesOf(stub).some(
    ({ source }) => source?.superclass && !model.java.find(source.superclass.name),
  );
  const isFactory = [stub, ...subtypes].some((each) => isFactoryBean(model, each));
  const isRecognised = isFactory || names.some((name) => name.endsWith('Lifecycle'));
  for (const method of stub.methods.filter(({ isStatic }) => !isStatic)) {
    const interfaces = HOOKS.find(([pattern]) => pattern.test(method.name))?.[1];
    const isOrder = method.name === 'getOrder' && method.signatures.some((each) => !each.parameters.length);
    const isReal = interfaces && (isOpen || names.some((name) => interfaces.test(name)));
    const isDaoInit = method.name === 'initDao' && lineageOf(stub).some(({ base }) => isDaoBase(base));
    const isRegistrar = method.name === 'registerCustomEditors' && names.includes('PropertyEditorRegistrar');
    const isCalledWith = isRecognised && CALLED_WITH.test(method.name);
    if (isConfigurer(stub) && method.name in PropertyPlaceholderConfigurer.prototype) {
      rename(stub, method, 'Under its own name it would replace the method that resolves placeholders.');
    } else if (isReal || isOrder || isDaoInit || isRegistrar || isCalledWith) {
      warnInstead(method);
    } else if (
      looksLikeHook(stub, method, interfaces !== undefined, isFactory) &&
      !isNamedByXml(method, subtypes)
    ) {
      rename(stub, method, 'Under its own name the container would take it for a hook, and call it.');
    }
  }
}

function renameReservedMethods(model: StubModel, stub: Stub): void {
  for (const method of stub.methods) {
    if (!RESERVED.test(method.name) && !(method.isStatic && RESERVED_STATICS.test(method.name))) continue;
    rename(stub, method, 'JavaScript has its own use for that name.');
    if (!method.isNamedByXml) continue;
    const summary = `JavaScript has its own use for "${method.javaName}", so that method of ${stub.name} is "${method.name}"`;
    const location = stub.uses[0]?.location;
    model.report(new BeansError('unknown-method', summary, { location, hint: 'call it by that name' }));
  }
}

function looksLikeHook(stub: Stub, { name, body }: Method, isListed: boolean, isFactory: boolean): boolean {
  if (name === 'getObjectType') return !isFactory && findMethod(stub, 'getObject') !== undefined;
  if (name === 'isRunning') return ['start', 'stop'].every((each) => findMethod(stub, each));
  // A plain setter is left out in favour of its field, and one that the XML sets is not called as a hook.
  if (name.startsWith('set')) return isListed && body.kind === 'sets' && !body.field.isProperty;
  return isListed;
}

function isNamedByXml(method: Method, subtypes: readonly Stub[]): boolean {
  return Boolean(method.isNamedByXml) || subtypes.some((each) => findMethod(each, method.name)?.isNamedByXml);
}

function rename(stub: Stub, method: Method, reason: string): void {
  method.javaName = method.name;
  method.name += 'InJava';
  resetNameIndex(stub.methods);
  method.summary = `${method.javaName}() in Java. ${reason}`;
}

function warnInstead(method: Method): void {
  if (method.body.kind === 'sets') method.isNamedByXml = true;
  if (method.body.kind !== 'throws') return;
  const { returns } = method.signatures[0]!;
  // These leave things as they are by giving true.
  if (/^(postProcessAfterInstantiation|isSingleton)$/.test(method.name) && is(returns, 'boolean')) {
    method.body = { kind: 'code', lines: ['return true;'], warns: true };
  } else if (method.name.startsWith('postProcess') && !is(returns, 'void')) {
    for (const signature of method.signatures) signature.returns = UNKNOWN;
    method.body = { kind: 'code', lines: ['return undefined;'], warns: true };
  } else {
    method.body = { kind: 'warns', result: is(returns, 'void') ? undefined : returns };
  }
}
