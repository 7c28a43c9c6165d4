// What a name means as a type.
import type * as ast from 'oxc-parser';
import { type Type, UNKNOWN } from '../../classes/type.js';
import { type Block, isFunction, readBody } from './bodies.js';
import { argumentsOf, type Context, instanceIn, type LazyType, withParameters } from './context.js';
import { idOf, isDeclared, lookUp, nodeOf } from './entities.js';
import { enumType } from './enums.js';
import { globalType } from './global-types.js';
import { type Base, objectOf, ObjectType, publish, typeFor } from './object-type.js';
import { readType, specialTypeOf } from './read-type.js';
import { dottedName, type Entity } from './scope.js';
import { annotationOf } from './signatures.js';
import { ANYTHING } from './unions.js';
import { classBehind } from './values.js';

const openTypes = new WeakMap<Entity, Type>();
/** The aliases and interfaces that are being read, so that one which contains itself ends. */
const reading = new Map<Entity, number>();

export function typeNamed(
  path: string[],
  given: readonly LazyType[],
  context: Context,
  alias?: Entity,
): Type {
  const [name = ''] = path;
  const bound = context.bindings?.get(name);
  if (bound) return bound();
  if (!isDeclared(name, context.scope)) {
    const global = globalType(path.join('.').replace(/^globalThis\./, ''), given, alias);
    if (global) return global;
  }
  const entity = lookUp(path, context.scope, true);
  return entity ? typeOfEntity(entity, given) : enumMember(path, context);
}

/** What `new` gives, or what `extends` inherits from. */
export function createdBy(callee: ast.Node, given: readonly LazyType[], context: Context): Type {
  const path = dottedName(callee) ?? [];
  const entity = lookUp(path, context.scope);
  if (!entity) return isDeclared(path[0] ?? '', context.scope) ? UNKNOWN : typeNamed(path, given, context);
  return typeOfEntity(classBehind(entity) ?? entity, given);
}

export function typeOfEntity(entity: Entity, given: readonly LazyType[] = []): Type {
  if (entity.wellKnown) return wellKnownType(entity.wellKnown, given);
  const open = openTypeOf(entity);
  const isGeneric = entity.nodes.some((node) => 'typeParameters' in node && node.typeParameters);
  if (!isGeneric) return open;
  const type = readEntity(entity, given);
  const object = objectOf(type);
  if (object?.id !== idOf(entity)) return type;
  const types = given.map((each) => each());
  return typeFor(isData(entity) ? instanceOf(entity, given, object) : object, types);
}

/** With its type parameters left open. This is what the entity's id stands for. */
export function openTypeOf(entity: Entity): Type {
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
  const classNode = nodeOf(entity, 'ClassDeclaration', 'ClassExpression');
  const interfaces = entity.nodes.filter((node) => node.type === 'TSInterfaceDeclaration');
  const outer: Context = { scope, self: () => typeFor(object) };
  const contextOf = (node: ast.Class | ast.TSInterfaceDeclaration) =>
    withParameters(outer, node.typeParameters, given);
  const nodes = classNode ? [classNode, ...interfaces] : interfaces;
  const blocks = nodes.map((node): Block => ({ elements: node.body.body, context: contextOf(node) }));
  const bases = (list: readonly (ast.TSInterfaceHeritage | ast.TSClassImplements)[], context: Context) =>
    list.map(
      ({ expression, typeArguments }): Base =>
        () =>
          objectOf(typeNamed(dottedName(expression) ?? [], argumentsOf(typeArguments, context), context)),
    );

  const object: ObjectType = new ObjectType({
    id: idOf(entity),
    name: name === 'default' ? (classNode?.id?.name ?? name) : name,
    kind: classNode ? 'class' : 'interface',
    scope,
    offset: (nodes[0]!.id ?? nodes[0]!).start,
    body: () => readBody(blocks, classNode !== undefined),
    superclass: classNode && superclassOf(classNode, contextOf(classNode)),
    extended: interfaces.flatMap((node) => bases(node.extends, contextOf(node))),
    implemented: classNode ? bases(classNode.implements ?? [], contextOf(classNode)) : [],
  });
  return object;
}

function superclassOf({ superClass, superTypeArguments }: ast.Class, context: Context): Base | undefined {
  if (!superClass) return undefined;
  return () => objectOf(createdBy(superClass, argumentsOf(superTypeArguments, context), context));
}

function readEntity(entity: Entity, given: readonly LazyType[] | undefined): Type {
  if (nodeOf(entity, 'ClassDeclaration', 'ClassExpression')) return typeFor(declaredObject(entity, given));
  if (nodeOf(entity, 'TSEnumDeclaration')) return enumType(entity);
  const depth = reading.get(entity) ?? 0;
  // `Maybe<Maybe<T>>` is no cycle, so a generic alias may be entered once more.
  if (depth > (given?.length ? 1 : 0)) return ANYTHING;
  reading.set(entity, depth + 1);
  try {
    const alias = nodeOf(entity, 'TSTypeAliasDeclaration');
    if (!alias) return readInterface(entity, given);
    return readType(
      alias.typeAnnotation,
      withParameters({ scope: entity.scope }, alias.typeParameters, given),
      entity,
    );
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

function instanceOf(entity: Entity, given: readonly LazyType[], bound: ObjectType): ObjectType {
  const { suffix, context } = instanceIn({ scope: entity.scope, given });
  const generic = objectOf(openTypeOf(entity));
  if (given.length > 0 && context.given !== given) return generic ?? bound;
  // Without arguments, it takes its parameters' defaults.
  const id = bound.id + (suffix || '<>');
  return publish(new ObjectType({ ...bound.outline, id, implemented: [() => generic] }));
}

function enumMember(path: string[], { scope }: Context): Type {
  const owner = lookUp(path.slice(0, -1), scope, true);
  const type = owner && enumType(owner);
  const choices = type?.kind === 'choice' ? type.choices.filter(({ name }) => name === path.at(-1)) : [];
  return choices.length > 0 ? { kind: 'choice', choices } : UNKNOWN;
}

function wellKnownType(name: string, given: readonly LazyType[]): Type {
  if (name === 'URL') return { kind: 'URL' };
  if (name === 'beanwire#Resource') return { kind: 'Resource' };
  return { kind: 'named', name, arguments: given.map((each) => each()) };
}
