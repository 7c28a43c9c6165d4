// Fills a stub from its Java source: its wiring as it stands, its logic as methods to port, and its types as TypeScript's.
import { decapitalised } from '../../classes/members.js';
import type { Type } from '../../classes/type.js';
import { parseType } from '../../classes/type-names.js';
import { summaryOf } from '../../source/java/javadoc.js';
import type {
  JavaClass,
  JavaConstructor,
  JavaField,
  JavaMethod,
  JavaType,
  JavaTypeParameter,
  JavaValue,
} from '../../source/java/model.js';
import { hierarchyOf } from '../java/hierarchy.js';
import { library } from '../translate/library/index.js';
import { extendConfigurer } from './from-xml/roles.js';
import {
  type Body,
  type Field,
  isDaoBase,
  lineageOf,
  membersNamed,
  type Method,
  ownMethod,
  positionsOf,
  type Signature,
  type Stub,
  supertypesOf,
} from './stub.js';
import type { StubModel } from './stub-model.js';
import {
  is,
  keyOf,
  keyword,
  NULL,
  NUMBER,
  ported,
  STRING,
  type TsType,
  unionOf,
  UNKNOWN,
  VOID,
} from './ts-type.js';
import { identifierFor, quoted } from './write/syntax.js';

const KINDS = { record: 'class', annotation: 'interface' } as const;
const JDBC_CALLBACKS = /^org\.springframework\.jdbc\.core\.(RowMapper|ResultSetExtractor)$/;
const OBJECT_METHODS = new Set(['equals', 'hashCode', 'toString', 'clone', 'finalize']);

/** A class that turns out to be nearer to the wiring than it seemed is gone through again, for the types that it names. */
export function fillFromSource(model: StubModel, target: Stub, distance: number, isFirstTime: boolean): void {
  const source = target.source!;
  const stub = isFirstTime ? target : { ...target, fields: [], methods: [], interfaces: new Set<Stub>() };
  const site = { model, variables: source.typeParameters, distance };
  stub.kind = source.kind === 'record' || source.kind === 'annotation' ? KINDS[source.kind] : source.kind;
  if (source.kind === 'enum') {
    if (source.methods.length + source.fields.length > 0)
      stub.notes.add('Its fields and methods in Java are still to port.');
    return;
  }
  addSupertypes(site, stub, source);
  for (const field of source.fields) if (isWorthKeeping(field)) fieldOf(site, stub, field.name);
  stub.constructors = source.constructors.map((each) => constructorOf(site, stub, each));
  for (const method of source.methods) {
    if (method.visibility !== 'private' && !OBJECT_METHODS.has(method.name)) addMethod(site, stub, method);
  }
  const position = ({ name }: Field): number => positionsOf(source.fields, name)[0] ?? source.fields.length;
  stub.fields = stub.fields.toSorted((a, b) => position(a) - position(b));
}

function addSupertypes({ model, distance }: TypeSite, stub: Stub, source: JavaClass): void {
  for (const type of directSupertypesOf(source)) {
    const name = nameOfJava(type) ?? type.name;
    const isSuperclass = type === source.superclass;
    const daoBase = /^org\.springframework\.jdbc\.core\.\w+\.(\w+)$/.exec(name)?.[1];
    if (isSuperclass && isDaoBase(daoBase) && !model.java.find(name)) {
      stub.base = daoBase;
      continue;
    }
    if (isSuperclass && !model.java.find(name) && extendConfigurer(stub, name)) continue;
    // Our templates take any object that has the method.
    if (JDBC_CALLBACKS.test(name) && !model.java.find(name)) continue;
    if (!isPortable(model, name)) {
      if (isSuperclass && name !== 'java.lang.Object') stub.notes.add(`In Java it extends ${name}.`);
      continue;
    }
    const supertype = model.stubOf(name, distance);
    // Source that doesn't compile may have a class extend itself.
    if (supertypesOf(supertype).some((each) => each.name === stub.name)) continue;
    if (!isSuperclass) stub.interfaces.add(supertype);
    else stub.superclass = supertype;
    if (isSuperclass && !supertype.source) supertype.kind = 'class';
  }
}

/** Other fields belong to logic that is still to port. Those of accessors and constructors come with them. */
function isWorthKeeping({ visibility, isStatic, initializer }: JavaField): boolean {
  return isStatic ? visibility !== 'private' && initializer?.kind === 'literal' : visibility === 'public';
}

/** A field that the source declares, in the class or in a superclass. */
export function fieldOf(site: TypeSite, stub: Stub, name: string): Field | undefined {
  for (const holder of lineageOf(stub)) {
    const declared = holder.source && membersNamed(holder.source.fields, name)[0];
    if (!declared) continue;
    const field = declaredField({ ...site, variables: holder.source!.typeParameters }, declared);
    const known = membersNamed(holder.fields, name).find(({ isStatic }) => isStatic === field.isStatic);
    if (!known) holder.fields.push(field);
    return known ?? field;
  }
  return undefined;
}

export function declaredField(site: TypeSite, source: JavaField): Field {
  const { name, isStatic, initializer } = source;
  const type = typeFromJava(site, source.type);
  const initial =
    initialOf(initializer, type) ?? (source.type.kind === 'primitive' && !initializer ? 'empty' : undefined);
  const field: Field = { name, type, isStatic, initial, source };
  if (initializer && !initial && !isNull(initializer)) {
    field.isUnported = isStatic;
    field.lacksInitial = true;
  }
  return field;
}

function isNull(value: JavaValue): boolean {
  return value.kind === 'literal' && value.value === null;
}

function initialOf(value: JavaValue | undefined, type: TsType): Field['initial'] {
  if (value?.kind === 'new') return 'element' in type ? 'empty' : undefined;
  const code = literalOf(value, type);
  return code === undefined ? undefined : { code };
}

function literalOf(value: JavaValue | undefined, type: TsType): string | undefined {
  if (value?.kind === 'array' && type.kind === 'array') {
    const items = value.elements.map((element) => literalOf(element, type.element));
    return items.includes(undefined) ? undefined : `[${items.join(', ')}]`;
  }
  if (value?.kind !== 'literal' || value.value === null) return undefined;
  const literal = value.value;
  // A number would round such a long.
  if (typeof literal === 'bigint') return undefined;
  if (!is(type, typeof literal) && !is(type, 'unknown')) return undefined;
  return typeof literal === 'string' ? quoted(literal) : String(literal);
}

function signatureOf(outer: TypeSite, { parameters, typeParameters }: JavaConstructor): Signature {
  const site = { ...outer, variables: [...typeParameters, ...outer.variables] };
  return {
    parameters: parameters.map(({ name, type }) => ({
      name,
      type: typeFromJava(site, type),
      javaType: erasureOf(type),
      isPrimitive: type.kind === 'primitive',
      isGeneric: JSON.stringify(type).includes('"variable"'),
    })),
    returns: VOID,
    isFromSource: true,
  };
}

function constructorOf(site: TypeSite, stub: Stub, constructor: JavaConstructor): Signature {
  const { body, visibility } = constructor;
  const signature = signatureOf(site, constructor);
  const uses = 'assignments' in body ? body : undefined;
  for (const parameter of signature.parameters) {
    const assignment = uses?.assignments.find((each) => each.parameter === parameter.name);
    const field = assignment && fieldOf(site, stub, assignment.field);
    if (field && !field.isStatic) parameter.field = field;
  }
  const hasLogic = body.kind === 'logic';
  return {
    ...signature,
    source: constructor,
    isPrivate: visibility === 'private',
    hasLogic,
    superArguments: uses?.superArguments,
  };
}

function methodSignature(site: TypeSite, method: JavaMethod): Signature {
  const signature = signatureOf(site, method);
  const variables = [...method.typeParameters, ...site.variables];
  const returns = typeFromJava({ ...site, variables }, method.returns);
  // A `ResultSet` is one row, except to an extractor, which is given all.
  const [first] = signature.parameters;
  if (method.name === 'extractData' && first?.type.kind === 'ours' && first.type.name === 'Row')
    first.type = { kind: 'array', element: first.type };
  return { ...signature, returns, givesPrimitive: method.returns.kind === 'primitive' };
}

/** One that is added when the others have been reconciled, so its parameters get their final names. */
export function declaredMethod(site: TypeSite, method: JavaMethod): Method {
  const { name, isStatic } = method;
  const summary = summaryOf(method.doc);
  const signature = methodSignature(site, method);
  for (const parameter of signature.parameters) parameter.name = identifierFor(parameter.name!);
  return { name, isStatic, summary, signatures: [signature], body: { kind: 'throws' } };
}

export function addMethod(outer: TypeSite, stub: Stub, method: JavaMethod): void {
  const { name, isStatic } = method;
  const summary = summaryOf(method.doc);
  if (isStatic && stub.kind === 'interface') return;
  const isAccessor = method.body.kind === 'getter' || isSetter(method);
  const site = { ...outer, distance: outer.distance + (isAccessor ? 0 : 1) };
  const signature = methodSignature(site, method);
  const body =
    stub.source?.kind === 'interface' && !isStatic
      ? ({ kind: 'abstract' } as const)
      : bodyOf(site, stub, method, signature);
  const known = ownMethod(stub, name, isStatic);
  if (!known) return void stub.methods.push({ name, isStatic, signatures: [signature], body, summary });
  const [first] = known.signatures[0]!.parameters;
  if (known.body.kind === 'sets' && body.kind === 'sets') {
    // The container calls one setter for a property, so that takes what any of Java's overloads does.
    first!.type = unionOf([first!.type, signature.parameters[0]!.type]);
    known.body = { ...known.body, hasLogic: true };
  } else if (body.kind === 'sets') {
    Object.assign(known, { signatures: [signature], body });
  } else if (known.body.kind !== 'sets') {
    const keyOfAll = ({ parameters }: Signature): string => parameters.map(({ type }) => keyOf(type)).join();
    if (!known.signatures.some((each) => keyOfAll(each) === keyOfAll(signature)))
      known.signatures.push(signature);
    if (known.body.kind !== 'abstract' || body.kind !== 'abstract') known.body = { kind: 'throws' };
  }
}

function isSetter({ name, parameters, isStatic }: JavaMethod): boolean {
  return /^set[^a-z]/.test(name) && parameters.length === 1 && !isStatic;
}

function bodyOf(site: TypeSite, stub: Stub, method: JavaMethod, signature: Signature): Body {
  const { body } = method;
  if (body.kind === 'none') return { kind: stub.kind === 'class' ? 'throws' : 'abstract' };
  if (body.kind === 'empty') return { kind: 'empty' };
  if (body.kind === 'constant') return constantBody(site, body.value, signature);
  const field = 'field' in body ? fieldOf(site, stub, body.field) : undefined;
  if (field) return { kind: body.kind === 'getter' ? 'gets' : 'sets', field };
  if (!isSetter(method)) return { kind: 'throws' };
  const name = decapitalised(method.name.slice('set'.length));
  const kept = fieldOf(site, stub, name) ?? membersNamed(stub.fields, name)[0];
  const holder = kept ?? { name, type: signature.parameters[0]!.type, isStatic: false };
  if (!kept) stub.fields.push(holder);
  return { kind: 'sets', field: holder, hasLogic: true };
}

function constantBody(site: TypeSite, value: JavaValue, signature: Signature): Body {
  if (value.kind === 'class') {
    const type = typeFromJava(site, value.type);
    return type.kind === 'ported' ? { kind: 'givesClass', type } : { kind: 'throws' };
  }
  if (isNull(value)) signature.returns = unionOf([signature.returns, NULL]);
  const code = isNull(value) ? 'null' : literalOf(value, signature.returns);
  return code === undefined ? { kind: 'throws' } : { kind: 'code', lines: [`return ${code};`] };
}

/** Where a type is written. */
export interface TypeSite {
  readonly model: StubModel;
  readonly variables: readonly JavaTypeParameter[];
  /** How many method signatures lie between it and the wiring. */
  readonly distance: number;
}

/** Those that the container has no spelling of its own for. */
const COLLECTIONS: [RegExp, string][] = [
  [/^java\.util\.(concurrent\.)?\w*(List|Queue|Deque|Vector|Stack)$/, 'List'],
  [/^java\.util\.(concurrent\.)?\w*Set$/, 'Set'],
  [/^java\.util\.(concurrent\.)?(\w*Map|Hashtable)$/, 'Map'],
];

const DATES = /^java\.time\.(Instant|LocalDate|(Local|Offset|Zoned)DateTime)$/;

const OURS = new Map([
  ['org.springframework.context.ApplicationContext', 'ApplicationContext'],
  ['org.springframework.core.env.Environment', 'Environment'],
  ['org.aspectj.lang.JoinPoint', 'JoinPoint'],
  ['org.aspectj.lang.ProceedingJoinPoint', 'ProceedingJoinPoint'],
]);

export function typeFromJava(site: TypeSite, type: JavaType | undefined): TsType {
  if (!type) return UNKNOWN;
  switch (type.kind) {
    case 'primitive':
      return type.name === 'void' ? VOID : fromContainerType(site, parseType(type.name), []);
    case 'array':
      return { kind: 'array', element: typeFromJava(site, type.element) };
    case 'wildcard':
      return typeFromJava(site, type.extends);
    case 'variable': {
      const bound = site.variables.find(({ name }) => name === type.name)?.bounds[0];
      const variables = site.variables.filter(({ name }) => name !== type.name);
      return typeFromJava({ ...site, variables }, bound);
    }
    default: {
      const name = nameOfJava(type);
      return name === undefined ? UNKNOWN : typeOfName(site, name, type.arguments);
    }
  }
}

export function typeOfName(site: TypeSite, name: string, given: readonly JavaType[] = []): TsType {
  const ours = OURS.get(name);
  if (ours) return { kind: 'ours', name: ours };
  const hasSource = site.model.java.find(name) !== undefined;
  const typeArguments = hasSource ? [] : given.map((each) => typeFromJava(site, each));
  const ofLibrary = !hasSource && library.typeOf(name, typeArguments);
  if (ofLibrary) return ofLibrary;
  if (DATES.test(name)) return { kind: 'global', name: 'Date' };
  const collection = COLLECTIONS.find(([pattern]) => pattern.test(name))?.[1];
  const isOwnClass = !name.includes('.') && hasSource;
  return fromContainerType(site, isOwnClass ? { kind: 'named', name } : parseType(collection ?? name), given);
}

function fromContainerType(site: TypeSite, type: Type, [first, second]: readonly JavaType[]): TsType {
  const inner = (given: JavaType | undefined, own: Type): TsType =>
    given ? typeFromJava(site, given) : fromContainerType(site, own, []);
  switch (type.kind) {
    case 'string':
    case 'char':
    case 'File':
      return STRING;
    case 'int':
    case 'number':
      return NUMBER;
    case 'boolean':
    case 'bigint':
      return keyword(type.kind);
    case 'class':
      return { kind: 'class' };
    case 'Date':
    case 'URL':
    case 'RegExp':
      return { kind: 'global', name: type.kind };
    case 'Resource':
      return { kind: 'ours', name: 'Resource' };
    case 'array':
    case 'set':
      return { kind: type.kind, element: inner(first, type.element) };
    case 'map':
      return { kind: 'map', key: inner(first, type.key), element: inner(second, type.value) };
    case 'record':
      return { kind: 'record', element: inner(undefined, type.value) };
    case 'named':
      return isPortable(site.model, type.name)
        ? ported(site.model.stubOf(type.name, site.distance))
        : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** The JDK's types and those that we stand in for have no declaration that the new project could import. */
function isPortable(model: StubModel, name: string): boolean {
  if (model.isClosed && !model.stubs.has(model.nameOf(name))) return false;
  if (model.java.find(name)) return true;
  const isOfContainer = /^org\.springframework\.(beans|context|core|aop)\./.test(name);
  const isOurs = model.builtIn(name) !== undefined || model.classes.isInterface(name);
  return (
    /^[\p{ID_Continue}$]+(\.[\p{ID_Continue}$]+)+$/u.test(name) &&
    !name.startsWith('java.') &&
    !isOfContainer &&
    !isOurs
  );
}

function nameOfJava(type: JavaType): string | undefined {
  if (type.kind === 'class' || type.kind === 'primitive') return type.name;
  return type.kind === 'unresolved' && type.candidates.length === 1 ? type.candidates[0] : undefined;
}

/** As the argument matcher wants it. */
function erasureOf(type: JavaType): Type {
  if (type.kind === 'array') return { kind: 'array', element: erasureOf(type.element) };
  const name = nameOfJava(type);
  return name === undefined ? { kind: 'unknown' } : parseType(name);
}

/** All that a class extends or implements, as far as there is source. */
export function javaSupertypesOf(model: StubModel, source: JavaClass): JavaClass['interfaces'] {
  return hierarchyOf(source, model.java).flatMap(directSupertypesOf);
}

function directSupertypesOf({ superclass, interfaces }: JavaClass): JavaClass['interfaces'] {
  return superclass ? [superclass, ...interfaces] : interfaces;
}
