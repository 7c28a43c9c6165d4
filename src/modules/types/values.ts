// What a name means as a value: a class under another name, a function, or an object of factory methods.
import type * as ast from 'oxc-parser';
import { type Signature, type Type, UNKNOWN } from '../../classes/type.js';
import { isFunction, keyOf, readBody } from './bodies.js';
import { argumentsOf, type Context } from './context.js';
import { exportedNames, exportOf, follow, idOf, lookUp, memberAt, nodeOf } from './entities.js';
import { enumType } from './enums.js';
import { typeOfInitializer } from './initializers.js';
import { attempt, lazy } from './lazy.js';
import { type Body, type Member, objectOf, ObjectType, publish, typeFor } from './object-type.js';
import { readType } from './read-type.js';
import { declaredObject } from './references.js';
import { dottedName, type Entity, type Scope } from './scope.js';
import { annotationOf, asStatic, readOverloads } from './signatures.js';

const TYPES_ONLY = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'TSModuleDeclaration']);
const classExpressions = new WeakMap<ast.Node, Entity>();

/** The class that a value is, through any `const A = B` and `typeof B`. */
export function classBehind(entity: Entity): Entity | undefined {
  const original = originalOf(entity);
  return nodeOf(original, 'ClassDeclaration', 'ClassExpression') && original;
}

/** A namespace's export, a class's static field or an object's property. */
export function valueAt(entity: Entity | undefined, path: readonly string[]): Entity | undefined {
  let current = entity;
  for (const name of path) {
    const owner = current && originalOf(current);
    current = owner && (memberAt(owner, [name]) ?? fieldOf(owner, name));
  }
  return current;
}

export function typeOfQuery(query: ast.TSTypeQuery, { scope }: Context): Type {
  const entity = entityNamedBy(query, scope);
  if (!entity) return UNKNOWN;
  const original = originalOf(entity);
  if (classBehind(original)) return { kind: 'class' };
  if (functionsOf(original).length > 0) return { kind: 'function' };
  if (nodeOf(original, 'TSEnumDeclaration')) return typeOfEnumObject(original);
  const { annotation, initial } = partsOf(original);
  const context = { scope: original.scope };
  if (annotation) return readType(annotation, context);
  return initial ? typeOfInitializer(initial, context, initial.type === 'Literal') : UNKNOWN;
}

/** Nothing if we can tell nothing of it. */
export function declaredValue(entity: Entity): ObjectType | undefined {
  const original = originalOf(entity);
  const { name, scope, nodes, namespace } = original;
  const described = describedBy(original);
  const functions = functionsOf(original);
  const isTypeToo = nodeOf(original, 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration') !== undefined;
  if (!described && functions.length === 0 && (!namespace || isTypeToo)) return undefined;

  const body = (): Body => {
    const statics = new Map<string, Member>();
    for (const [key, member] of described?.allMembers() ?? []) {
      statics.set(key, { ...member, signatures: () => member.signatures?.().map(asStatic) ?? [] });
    }
    for (const key of namespace ? exportedNames(namespace) : []) {
      statics.set(
        key,
        callableMember(() => callsOf(exportOf(namespace!, key))),
      );
    }
    const calls = callsOf(original);
    if (calls.length > 0)
      statics.set(
        'call',
        callableMember(() => calls),
      );
    return { instance: new Map(), statics, constructors: described?.body().constructors, isOpen: true };
  };
  const id = idOf(isTypeToo ? { ...original, name: `${name}.typeof` } : original);
  const label = name === '*' ? 'the module' : name;
  return publish(
    new ObjectType({ id, name: label, kind: 'value', scope, offset: nodes[0]?.start ?? 0, body }),
  );
}

function callableMember(read: () => readonly Signature[]): Member {
  return { isOptional: false, isWritable: false, type: () => UNKNOWN, signatures: lazy(read, []) };
}

function callsOf(entity: Entity | undefined): readonly Signature[] {
  if (!entity) return [];
  const original = originalOf(entity);
  const functions = functionsOf(original);
  if (functions.length > 0) return readOverloads(functions, { scope: original.scope }, true);
  return describedBy(original)?.calls.map(asStatic) ?? [];
}

function functionsOf(entity: Entity) {
  const { annotation, initial } = partsOf(entity);
  const value = annotation ?? initial;
  if (isFunction(value)) return [value];
  return entity.nodes.filter(
    (node): node is ast.Function => node.type === 'FunctionDeclaration' || node.type === 'TSDeclareFunction',
  );
}

/** The object type of a constant, with the call signatures that `readType` would reduce to `function`. */
function describedBy(entity: Entity): ObjectType | undefined {
  const { annotation, initial } = partsOf(entity);
  const context = { scope: entity.scope };
  if (!annotation) return initial && literalOrInstance(entity, initial);
  if (annotation.type === 'TSTypeLiteral') return literalOrInstance(entity, annotation);
  if (annotation.type === 'TSTypeReference') {
    const target = lookUp(dottedName(annotation.typeName) ?? [], entity.scope, true);
    if (target && nodeOf(target, 'TSInterfaceDeclaration'))
      return declaredObject(target, argumentsOf(annotation.typeArguments, context));
  }
  return objectOf(readType(annotation, context));
}

/** A literal's members may name functions that are declared elsewhere: `{ createTransport }`. */
function literalOrInstance(entity: Entity, node: ast.Node): ObjectType | undefined {
  const { name, scope } = entity;
  const context = { scope };
  if (node.type !== 'TSTypeLiteral' && node.type !== 'ObjectExpression')
    return objectOf(typeOfInitializer(node, context));
  const body = (): Body => {
    const own =
      node.type === 'TSTypeLiteral'
        ? readBody([{ elements: node.members, context }], false)
        : objectOf(typeOfInitializer(node, context))?.body();
    const instance = new Map(own?.instance);
    for (const [key, member] of instance) {
      if (!member.signatures)
        instance.set(
          key,
          callableMember(() => callsOf(fieldOf(entity, key))),
        );
    }
    return { ...own, instance };
  };
  return new ObjectType({ id: idOf(entity), name, kind: 'interface', scope, offset: node.start, body });
}

function typeOfEnumObject(entity: Entity): Type {
  const type = enumType(entity);
  if (type.kind !== 'choice') return UNKNOWN;
  const members = type.choices.map((choice): [string, Member] => [
    choice.name!,
    { isOptional: false, isWritable: true, type: () => ({ kind: 'choice', choices: [choice] }) },
  ]);
  const { name, scope, nodes } = entity;
  const outline = { id: `${idOf(entity)}.typeof`, name: `typeof ${name}`, scope, offset: nodes[0]!.start };
  const body = () => ({ instance: new Map(members) });
  return typeFor(publish(new ObjectType({ ...outline, kind: 'interface', body })));
}

function originalOf(entity: Entity): Entity {
  const { annotation, initial } = partsOf(entity);
  const value = annotation ?? initial;
  if (value?.type === 'ClassExpression' && !entity.nodes.includes(value)) {
    if (!classExpressions.has(value)) classExpressions.set(value, { ...entity, nodes: [value] });
    return classExpressions.get(value)!;
  }
  if (!value) return entity;
  return attempt(() => {
    const target = entityNamedBy(value, entity.scope);
    return target && target !== entity ? originalOf(target) : entity;
  }, entity);
}

function entityNamedBy(node: ast.Node, scope: Scope): Entity | undefined {
  const name = node.type === 'TSTypeQuery' ? node.exprName : node;
  if (name.type === 'TSImportType')
    return valueAt(
      follow({ specifier: name.source.value, path: [] }, scope),
      dottedName(name.qualifier) ?? [],
    );
  const path = dottedName(name);
  return path && (lookUp(path, scope) ?? valueAt(lookUp(path.slice(0, 1), scope), path.slice(1)));
}

/** How a variable, a field or an exported expression is written. */
function partsOf({ nodes }: Entity): { annotation?: ast.TSType | undefined; initial?: ast.Node | undefined } {
  const node = nodes.find(({ type }) => !TYPES_ONLY.has(type));
  if (!node) return {};
  if (node.type === 'VariableDeclarator')
    return { annotation: annotationOf(node.id), initial: node.init ?? undefined };
  if (!('key' in node)) return node.type.endsWith('Expression') ? { initial: node } : {};
  return { annotation: annotationOf(node), initial: ('value' in node && node.value) || undefined };
}

function fieldOf(owner: Entity, name: string): Entity | undefined {
  const { annotation, initial } = partsOf(owner);
  const holder = nodeOf(owner, 'ClassDeclaration', 'ClassExpression') ?? annotation ?? initial;
  const node = fieldsOf(holder).find((each) => 'key' in each && 'computed' in each && keyOf(each) === name);
  const prefix = `${owner.scope.prefix}${owner.name}.`;
  return node && { name, scope: { ...owner.scope, prefix }, nodes: [node] };
}

function fieldsOf(holder: ast.Node | undefined): ast.Node[] {
  switch (holder?.type) {
    case 'ClassDeclaration':
    case 'ClassExpression':
      return holder.body.body.filter((each) => each.type === 'PropertyDefinition' && each.static);
    case 'TSTypeLiteral':
      return holder.members;
    case 'ObjectExpression':
      return holder.properties;
    default:
      return [];
  }
}
