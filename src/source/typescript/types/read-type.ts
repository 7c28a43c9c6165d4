// Turns TypeScript's syntax for a type into a `Type`: its own forms, the names in it, and the standard library's types.
import { isBuiltin } from 'node:module';
import { relative } from 'node:path';
import type * as ast from 'oxc-parser';
import { isDependency, partsOfId } from '../../../classes/declaration.js';
import { displayType, membersOf, settled, type Type, UNKNOWN } from '../../../classes/type.js';
import { classNodeOf, follow, idOf, isDeclared, lookUp, nodeOf } from '../module-graph.js';
import type { Entity, Scope } from '../scope.js';
import { dottedName, enumValues } from '../syntax.js';
import { decoratorNamesOf } from './decorator-names.js';
import { inferredAt, questionAt } from './inferred-types.js';
import { hasTypesInTags } from './jsdoc.js';
import { attempt, lazy } from './lazy.js';
import { annotationOf, type Block, isFunction, promiseOf, readBody } from './members.js';
import {
  anonymousType,
  indexedType,
  intersectionOf,
  keysOf,
  mappedType,
  type Member,
  objectOf,
  ObjectType,
  publish,
  readerOf,
  typeFor,
  unresolvedOperation,
} from './object-type.js';
import { ANYTHING, needsCompiler, NEVER, NOTHING, unionOf, UNRESOLVED, withNullable } from './unions.js';
import { classBehind, isMadeByCall, resultOfFunctionIn, typeOfLiteral, typeOfQuery } from './values.js';

const FIXED_TYPES: Partial<Record<ast.Node['type'], Type>> = {
  TSStringKeyword: { kind: 'string' },
  TSTemplateLiteralType: { kind: 'string' },
  TSNumberKeyword: { kind: 'number' },
  TSBigIntKeyword: { kind: 'bigint' },
  TSBooleanKeyword: { kind: 'boolean' },
  TSFunctionType: { kind: 'function' },
  TSConstructorType: { kind: 'class' },
  TSAnyKeyword: ANYTHING,
  TSUnknownKeyword: ANYTHING,
  TSNullKeyword: NOTHING,
  TSUndefinedKeyword: NOTHING,
  TSVoidKeyword: NOTHING,
  TSNeverKeyword: NEVER,
  TSObjectKeyword: UNKNOWN,
  TSSymbolKeyword: UNKNOWN,
};

/** An object type that is the whole of an `alias` takes its name. */
export function readType(node: ast.Node, context: Context, alias?: Entity): Type {
  const type = FIXED_TYPES[node.type] ?? attempt(() => readCompound(node, context, alias), UNKNOWN);
  // Inside a generic type, the compiler would answer for the parameters and not for the arguments.
  if (context.isGeneric) return type;
  if (needsCompiler(type)) return inferredAt(node, context.scope, type);
  objectOf(type)?.locate(questionAt(node, context.scope));
  return type;
}

/** The standard library's types, and Node's, of which the compiler would tell nothing that a context can use. */
function isOpaqueGlobal(name: string): boolean {
  return name in globalThis || /^(NodeJS|PropertyKey|\w+Like|\w*(Iterable|Iterator|Generator))$/.test(name);
}

/** The type that members amount to, if it is no ordinary object: a function, a class or a record. */
function specialTypeOf(blocks: readonly Block[]): Type | undefined {
  const all = blocks.flatMap(({ elements }) => elements);
  if (all.some(({ type }) => type === 'TSConstructSignatureDeclaration')) return { kind: 'class' };
  if (all.length > 0 && all.every(({ type }) => type === 'TSCallSignatureDeclaration'))
    return { kind: 'function' };
  const [only] = all;
  if (all.length !== 1 || only?.type !== 'TSIndexSignature') return undefined;
  const { context } = blocks.find(({ elements }) => elements.length > 0)!;
  return { kind: 'record', value: readType(only.typeAnnotation.typeAnnotation, context) };
}

function readCompound(node: ast.Node, context: Context, alias: Entity | undefined): Type {
  const read = (inner: ast.Node) => readType(inner, context);
  switch (node.type) {
    case 'TSLiteralType':
      return typeOfLiteral(node.literal, true);
    case 'TSUnionType':
      return unionOf(node.types.map(read));
    case 'TSIntersectionType':
      return intersectionOf(node.types.map(read), node, context, alias);
    case 'TSArrayType':
      return { kind: 'array', element: read(node.elementType) };
    case 'TSTupleType':
      return { kind: 'array', element: unionOf(node.elementTypes.map(read)) };
    case 'TSNamedTupleMember':
      return read(node.elementType);
    case 'TSOptionalType':
      return read(node.typeAnnotation);
    case 'TSRestType':
      return indexedType(read(node.typeAnnotation), { kind: 'number' });
    case 'TSTypeOperator':
      if (node.operator === 'keyof') return keysOf(read(node.typeAnnotation));
      return node.operator === 'readonly' ? read(node.typeAnnotation) : UNKNOWN;
    case 'TSIndexedAccessType':
      return indexedType(read(node.objectType), read(node.indexType));
    case 'TSTypeLiteral':
      return readLiteral(node, context, alias);
    case 'TSTypeReference':
      return (
        resultOfFunctionIn(node, context) ??
        typeNamed(dottedName(node.typeName) ?? [], argumentsOf(node.typeArguments, context), context, alias)
      );
    case 'TSImportType': {
      const entity = follow(
        { specifier: node.source.value, path: dottedName(node.qualifier) ?? [] },
        context.scope,
      );
      return entity ? typeOfEntity(entity, argumentsOf(node.typeArguments, context)) : UNRESOLVED;
    }
    case 'TSTypeQuery':
      return typeOfQuery(node, context);
    case 'TSThisType':
      return context.self?.() ?? UNKNOWN;
    case 'TSTypePredicate':
      return node.asserts ? NOTHING : { kind: 'boolean' };
    default:
      return UNRESOLVED;
  }
}

function readLiteral(node: ast.TSTypeLiteral, context: Context, alias: Entity | undefined): Type {
  const elements = node.members;
  if (elements.length === 0) return UNKNOWN;
  const definition = (inner: Context) => ({ body: () => readBody([{ elements, context: inner }], false) });
  return specialTypeOf([{ elements, context }]) ?? anonymousType(node, context, definition, alias);
}

export interface LazyType {
  (): Type;
  /** For an open type parameter, which gives its constraint: what it is as another type's argument. */
  readonly asArgument?: Type;
}

/** Where a type is written, and what its type parameters stand for there. */
export interface Context {
  readonly scope: Scope;
  readonly bindings?: ReadonlyMap<string, LazyType>;
  /** The type arguments that were given, which tell one instance of a generic type from another. */
  readonly given?: readonly LazyType[];
  /** The source here stands for many types: it is an alias with parameters, or is read with arguments. */
  readonly isGeneric?: boolean | undefined;
  /** What `this` is. */
  readonly self?: LazyType;
}

/** A generic type can mention ever larger instances of itself. */
const MAX_NESTING = 4;

export function withParameters(
  context: Context,
  declared: ast.TSTypeParameterDeclaration | null | undefined,
  given?: readonly LazyType[],
): Context {
  if (!declared) return context;
  const bindings = new Map(context.bindings);
  const inner = {
    ...context,
    bindings,
    given: given ?? context.given,
    isGeneric: context.isGeneric || given !== undefined,
  };
  declared.params.forEach((parameter, index) => {
    // A default applies where the type is used without the argument, not where the parameter is open.
    const standIn = (given && parameter.default) ?? parameter.constraint;
    const open = lazy(() => (standIn ? readType(standIn, inner) : ANYTHING), ANYTHING);
    const asArgument: Type = given ? ANYTHING : { kind: 'unknown', parameter: index };
    const hasDefault = given && parameter.default;
    bindings.set(
      parameter.name.name,
      given?.[index] ?? (hasDefault ? open : Object.assign(open, { asArgument })),
    );
  });
  return inner;
}

export function argumentsOf(written: ast.TSTypeParameterInstantiation | null | undefined, context: Context) {
  return (written?.params ?? []).map((node): LazyType => {
    const name = node.type === 'TSTypeReference' ? dottedName(node.typeName)?.join('.') : undefined;
    return context.bindings?.get(name ?? '') ?? lazy(() => readType(node, context), ANYTHING);
  });
}

/** What ends the id of a type that is read in this context, and the context to read its members in. */
export function instanceIn(context: Context): { suffix: string; context: Context } {
  const { given = [], bindings = [], scope } = context;
  if (given.length === 0) return { suffix: '', context };
  const keys = given.map((type) => typeKey(type.asArgument ?? type(), scope.module.parsed.file));
  const suffix = `<${keys.join(',')}>`.replaceAll('#', '%23');
  if (suffix.split(/[<[]/).length <= MAX_NESTING + 1) return { suffix, context };
  const open = new Map([...bindings].map(([name]) => [name, () => ANYTHING]));
  return { suffix: '<...>', context: { ...context, bindings: open, given: [() => ANYTHING] } };
}

/** The same wherever the project lies. */
function typeKey(type: Type, from: string): string {
  const inner = (...types: readonly Type[]) => types.map((each) => typeKey(each, from)).join(',');
  const mark = 'nullable' in type && type.nullable ? '?' : '';
  switch (type.kind) {
    case 'array':
    case 'set':
      return `${type.kind}[${inner(type.element)}]`;
    case 'map':
      return `map[${inner(type.key, type.value)}]`;
    case 'record':
      return `record[${inner(type.value)}]`;
    case 'union':
      return `(${inner(...type.members)})${mark}`;
    case 'choice':
      return type.choices.map(({ value }) => JSON.stringify(value)).join('|') + mark;
    case 'named': {
      const { file, name } = partsOfId(type.name);
      const place =
        type.label === undefined || file === from || file === '' ? '' : `${relative(from, file)}:`;
      return place.replaceAll('\\', '/') + name + (type.arguments ? `<${inner(...type.arguments)}>` : '');
    }
    case 'unknown':
      return `unknown${type.parameter ?? ''}`;
    default:
      return type.kind + mark;
  }
}

function typeNamed(path: string[], given: readonly LazyType[], context: Context, alias?: Entity): Type {
  const { scope, bindings } = context;
  const [name = ''] = path;
  const bound = bindings?.get(name);
  if (bound) return bound();
  const isGlobal = !isDeclared(name, scope);
  const global = isGlobal && globalType(path.join('.').replace(/^globalThis\./, ''), given, alias);
  if (global) return global;
  const entity = lookUp(path, scope, true);
  if (entity) return typeOfEntity(entity, given);
  if (isGlobal && isOpaqueGlobal(name)) return UNKNOWN;
  // Node's types are missing then, for the compiler too.
  const specifier = readerOf(scope).scopeOf(scope.module.parsed.file).imports.get(name)?.specifier;
  return specifier !== undefined && isBuiltin(specifier) ? UNKNOWN : enumMember(path, context);
}

/** What `new` gives, or what `extends` inherits from. */
export function createdBy(callee: ast.Node, given: readonly LazyType[], context: Context): Type {
  const path = dottedName(callee) ?? [];
  const entity = lookUp(path, context.scope);
  if (!entity)
    return path.length === 0 || isDeclared(path[0]!, context.scope)
      ? UNKNOWN
      : typeNamed(path, given, context);
  return typeOfEntity(classBehind(entity) ?? entity, given);
}

export function typeOfEntity(entity: Entity, given: readonly LazyType[]): Type {
  if (entity.wellKnown) return wellKnownType(entity.wellKnown, given);
  const open = openTypeOf(entity);
  const isGeneric = entity.nodes.some((node) => 'typeParameters' in node && node.typeParameters);
  if (!isGeneric) return open;
  const type = readEntity(entity, given);
  const object = objectOf(type);
  if (type.kind === 'function' && type.name === idOf(entity)) {
    const { suffix } = instanceIn({ scope: entity.scope, given });
    const written = given.map((each) => displayType(each()));
    return suffix
      ? { ...type, name: type.name + suffix, label: `${type.label}<${written.join(', ')}>` }
      : type;
  }
  if (object?.id !== idOf(entity)) return type;
  const types = given.map((each) => each.asArgument ?? each());
  return typeFor(isData(entity) ? instanceOf(entity, given, object, types) : object, types);
}

/** With its type parameters left open. This is what the entity's id stands for. */
export function openTypeOf(entity: Entity): Type {
  const { openTypes, reading } = readerOf(entity.scope);
  let type = openTypes.get(entity);
  if (!type) {
    type = readEntity(entity, undefined);
    const object = objectOf(type);
    if (object?.id === idOf(entity)) publish(object);
    // Within a cycle, it may lack a part that it has when read from outside.
    if (object || reading.size === 0) openTypes.set(entity, type);
  }
  return type;
}

/** A class or an interface as it is declared, even if it only describes a function. */
export function declaredObject(entity: Entity, given: readonly LazyType[] | undefined): ObjectType {
  const { name, scope } = entity;
  const classNode = classNodeOf(entity);
  const interfaces = entity.nodes.filter((node) => node.type === 'TSInterfaceDeclaration');
  const outer: Context = { scope, self: () => typeFor(object) };
  const contextOf = (node: ast.Class | ast.TSInterfaceDeclaration) =>
    withParameters(outer, node.typeParameters, given);
  const nodes = classNode ? [classNode, ...interfaces] : interfaces;
  const blocks = nodes.map((node): Block => ({ elements: node.body.body, context: contextOf(node) }));
  const bases = (list: readonly (ast.TSInterfaceHeritage | ast.TSClassImplements)[], context: Context) =>
    list.map(
      ({ expression, typeArguments }): LazyType =>
        () =>
          typeNamed(dottedName(expression) ?? [], argumentsOf(typeArguments, context), context),
    );
  const extended = interfaces.flatMap((node) => bases(node.extends, contextOf(node)));
  const implemented = classNode ? bases(classNode.implements ?? [], contextOf(classNode)) : [];
  if (classNode && hasTypesInTags(classNode, scope)) extended.push(() => UNRESOLVED);
  // Packages give a type another name in this way. In an application it is a marker, as in Java.
  const isRenamed =
    isDependency(scope.module.parsed.file) && blocks.every(({ elements }) => elements.length === 0);
  const named = nodes[0]!.id ?? nodes[0]!;

  const object: ObjectType = new ObjectType({
    id: idOf(entity),
    name: name === 'default' ? (classNode?.id?.name ?? name) : name,
    kind: classNode ? 'class' : 'interface',
    scope,
    offset: named.start,
    body: () => readBody(blocks, classNode !== undefined),
    superclass: classNode && superclassOf(classNode, contextOf(classNode)),
    extended,
    implemented: () => implemented.map((read) => read()),
    basedOn: () => (isRenamed ? extended.map((read) => read()) : []),
    decorators: classNode && lazy(() => decoratorNamesOf(classNode, scope), undefined),
  });
  return given ? object : object.locate(questionAt(named, scope));
}

function superclassOf({ superClass, superTypeArguments }: ast.Class, context: Context): LazyType | undefined {
  if (!superClass) return undefined;
  return () => {
    const type = createdBy(superClass, argumentsOf(superTypeArguments, context), context);
    return type === UNKNOWN && isMadeByCall(superClass, context.scope) ? UNRESOLVED : type;
  };
}

function readEntity(entity: Entity, given: readonly LazyType[] | undefined): Type {
  if (classNodeOf(entity)) return typeFor(declaredObject(entity, given));
  if (nodeOf(entity, 'TSEnumDeclaration')) return enumType(entity);
  const { reading } = readerOf(entity.scope);
  const depth = reading.get(entity) ?? 0;
  // `Maybe<Maybe<T>>` is no cycle, so a generic alias may be entered once more.
  if (depth > (given?.length ? 1 : 0)) return ANYTHING;
  reading.set(entity, depth + 1);
  try {
    const alias = nodeOf(entity, 'TSTypeAliasDeclaration');
    const outer = { scope: entity.scope, isGeneric: Boolean(alias?.typeParameters) };
    const type = alias
      ? readType(alias.typeAnnotation, withParameters(outer, alias.typeParameters, given), entity)
      : readInterface(entity, given);
    return type.kind === 'function' && !type.name
      ? { ...type, name: idOf(entity), label: entity.name }
      : type;
  } finally {
    if (depth === 0) reading.delete(entity);
    else reading.set(entity, depth);
  }
}

function readInterface(entity: Entity, given: readonly LazyType[] | undefined): Type {
  const nodes = entity.nodes.filter((node) => node.type === 'TSInterfaceDeclaration');
  if (nodes.length === 0) return UNKNOWN;
  const blocks = nodes.map(({ body, typeParameters }) => ({
    elements: body.body,
    context: withParameters({ scope: entity.scope }, typeParameters, given),
  }));
  const special = nodes.some((node) => node.extends.length > 0) ? undefined : specialTypeOf(blocks);
  return special ?? collectionExtendedBy(nodes, blocks[0]!.context) ?? typeFor(declaredObject(entity, given));
}

/** `interface Hosts extends Array<string> {}` is an array. */
function collectionExtendedBy(nodes: ast.TSInterfaceDeclaration[], context: Context): Type | undefined {
  const [base, ...others] = nodes.flatMap((node) => node.extends);
  const [name = ''] = dottedName(base?.expression) ?? [];
  if (!base || others.length > 0 || nodes.some(({ body }) => body.body.length > 0)) return undefined;
  if (!/^((Readonly)?(Array|Set|Map)|Record)$/.test(name) || isDeclared(name, context.scope))
    return undefined;
  return globalType(name, argumentsOf(base.typeArguments, context));
}

/** Options take their type arguments. A service keeps one id, by which its implementations are found. */
function isData(entity: Entity): boolean {
  const elements = entity.nodes.flatMap((node): ast.Node[] => {
    if (node.type === 'TSInterfaceDeclaration') return node.body.body;
    if (node.type !== 'TSTypeAliasDeclaration') return [node];
    const { typeAnnotation: type } = node;
    return type.type === 'TSTypeLiteral' ? type.members : [];
  });
  const isField = (node: ast.Node) =>
    node.type === 'TSPropertySignature' && (node.optional || !isFunction(annotationOf(node)));
  return elements.every(isField) && (elements.length > 0 || !nodeOf(entity, 'TSInterfaceDeclaration'));
}

function instanceOf(
  entity: Entity,
  given: readonly LazyType[],
  bound: ObjectType,
  types: Type[],
): ObjectType {
  const { suffix, context } = instanceIn({ scope: entity.scope, given });
  const generic = objectOf(openTypeOf(entity));
  if (given.length > 0 && context.given !== given) return generic ?? bound;
  // Without arguments, it takes its parameters' defaults.
  const id = bound.id + (suffix || '<>');
  const implemented = () => (generic ? [typeFor(generic, types)] : []);
  return publish(
    new ObjectType({
      ...bound.definition,
      id,
      implemented,
      basedOn: () => [...implemented(), ...bound.basedOn],
    }),
  );
}

function enumMember(path: string[], { scope }: Context): Type {
  const owner = lookUp(path.slice(0, -1), scope, true);
  const type = owner && enumType(owner);
  const choices = type?.kind === 'choice' ? type.choices.filter(({ name }) => name === path.at(-1)) : [];
  return choices.length > 0 ? { kind: 'choice', choices } : UNRESOLVED;
}

export function wellKnownType(name: string, given: readonly LazyType[]): Type {
  if (name === 'URL') return { kind: 'URL' };
  if (name === 'beanwire#Resource') return { kind: 'Resource' };
  return { kind: 'named', name, arguments: given.map((each) => each()) };
}

/** A type of JavaScript's or TypeScript's own libraries, which we know without reading them. */
export function globalType(name: string, given: readonly LazyType[], alias?: Entity): Type | undefined {
  const [first = () => UNKNOWN, second = () => UNKNOWN] = given;
  switch (name) {
    case 'Date':
    case 'URL':
    case 'RegExp':
      return { kind: name };
    case 'String':
    case 'Lowercase':
    case 'Uppercase':
      return { kind: 'string' };
    case 'Number':
      return { kind: 'number' };
    case 'Boolean':
      return { kind: 'boolean' };
    case 'Function':
      return { kind: 'function' };
    case 'Array':
    case 'ReadonlyArray':
    case 'Iterable':
      return { kind: 'array', element: first() };
    case 'Set':
    case 'ReadonlySet':
      return { kind: 'set', element: first() };
    case 'Map':
    case 'ReadonlyMap':
      return { kind: 'map', key: first(), value: second() };
    case 'Record':
      return { kind: 'record', value: second() };
    case 'Promise':
      return promiseOf(first());
    case 'Awaited':
      return settled(first());
    case 'NonNullable':
      return withNullable(first(), false);
    case 'NoInfer':
    case 'Readonly':
      return first();
    case 'Exclude':
    case 'Extract':
      return filtered(first(), second(), name === 'Extract');
    case 'Pick':
    case 'Omit':
      return picked(name, first(), second(), alias);
    case 'Partial':
    case 'Required': {
      const change = (member: Member) => withOptional(member, name === 'Partial');
      return mappedType(first(), (source) => `${name}<${source}>`, change, alias);
    }
    default:
      return undefined;
  }
}

function withOptional(member: Member, isOptional: boolean): Member {
  const type = () => (isOptional ? unionOf([member.type(), NOTHING]) : member.type());
  return { ...member, isOptional, type };
}

function picked(name: 'Pick' | 'Omit', source: Type, keys: Type, alias: Entity | undefined): Type {
  if (keys.kind !== 'choice') return keys === NEVER && name === 'Omit' ? source : UNRESOLVED;
  const names = keys.choices.map(({ value }) => String(value));
  const describe = (type: string) => `${name}<${type}, ${names.map((each) => `'${each}'`).join(' | ')}>`;
  const change = (member: Member, key: string) =>
    names.includes(key) === (name === 'Pick') ? member : undefined;
  return mappedType(source, describe, change, alias);
}

/** Only among literals can we tell what is assignable to what. */
function filtered(source: Type, filter: Type, keeps: boolean): Type {
  if (filter === NOTHING && !keeps) return withNullable(source, false);
  const filters = membersOf(filter);
  if (source.kind !== 'choice' || !filters.every(({ kind }) => ['choice', 'string', 'number'].includes(kind)))
    return unresolvedOperation(source);
  const matches = (value: unknown) =>
    filters.some((each) =>
      each.kind === 'choice'
        ? each.choices.some((choice) => choice.value === value)
        : each.kind === typeof value,
    );
  const choices = source.choices.filter(({ value }) => matches(value) === keeps);
  return choices.length > 0 ? { kind: 'choice', choices, nullable: source.nullable } : NEVER;
}

/** Unknown if any member is computed, since a list with a gap would refuse a good value. */
export function enumType({ name: label, nodes }: Entity): Type {
  const choices = [];
  for (const [name, value] of enumValues(nodes)) {
    if (value === undefined) return UNKNOWN;
    choices.push({ name, value });
  }
  return choices.length > 0 ? { kind: 'choice', label, choices } : UNKNOWN;
}
