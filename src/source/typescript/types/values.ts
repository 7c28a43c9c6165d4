// The types of values, as far as they can be seen without checking anything: of an initialiser, a class under
// another name, a function, or an object of factory methods.
import type * as ast from 'oxc-parser';
import { EXPORT_METHOD } from '../../../classes/declaration.js';
import { isSimple, resultOf, settled, type Signature, type Type, UNKNOWN } from '../../../classes/type.js';
import { getOrCompute } from '../../../collections/maps.js';
import {
  classNodeOf,
  exportedNames,
  exportOf,
  follow,
  idOf,
  isDeclared,
  lookUp,
  memberAt,
  nodeOf,
} from '../module-graph.js';
import type { Entity, Scope } from '../scope.js';
import { constantOf, dottedName, keyOf, linkOf, nameOfKey, unwrapped } from '../syntax.js';
import { inferredAt, inferredSignatures, inferredType, questionAt } from './inferred-types.js';
import { commentOn, typeOfTag, typeTag } from './jsdoc.js';
import { attempt, lazy } from './lazy.js';
import {
  annotationOf,
  asStatic,
  callsOfField,
  isFunction,
  methodMember,
  readBody,
  readOverloads,
} from './members.js';
import {
  anonymousType,
  type Body,
  type Member,
  objectOf,
  ObjectType,
  publish,
  readerOf,
  typeFor,
} from './object-type.js';
import { argumentsOf, type Context, createdBy, declaredObject, enumType, readType } from './read-type.js';
import { choiceOf, needsCompiler, unionOf, UNRESOLVED } from './unions.js';

const TYPES_ONLY = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'TSModuleDeclaration']);

/** The class that a value is, through any `const A = B` and `typeof B`. */
export function classBehind(entity: Entity): Entity | undefined {
  const original = unaliased(entity);
  return classNodeOf(original) && original;
}

/** A namespace's export, a class's static field or an object's property. */
export function valueAt(entity: Entity | undefined, path: readonly string[]): Entity | undefined {
  let current = entity;
  for (const name of path) {
    const owner = current && unaliased(current);
    current = owner && (memberAt(owner, [name]) ?? fieldOf(owner, name));
  }
  return current;
}

export function typeOfQuery(query: ast.TSTypeQuery, { scope }: Context): Type {
  const entity = entityNamedBy(query, scope);
  if (entity) return typeOfValue(unaliased(entity));
  const [name = '', ...members] = dottedName(query.exprName) ?? [];
  return members.length === 0 && name in globalThis && !isDeclared(name, scope) ? UNKNOWN : UNRESOLVED;
}

function typeOfValue(entity: Entity): Type {
  const { scope, name } = entity;
  if (classBehind(entity)) return { kind: 'class' };
  if (nodeOf(entity, 'TSEnumDeclaration')) return typeOfEnumObject(entity);
  const { annotation, initial } = partsOf(entity);
  if (functionsOf(entity).length > 0)
    return { kind: 'function', name: idOf(entity), label: `typeof ${name}` };
  if (annotation) return readType(annotation, { scope });
  if (!initial) return UNKNOWN;
  const tag = scope.module.isJavaScript ? typeTag(commentOn(initial, scope)) : undefined;
  const declarator = nodeOf(entity, 'VariableDeclarator');
  if (tag && declarator) return typeOfTag(tag, declarator.id, scope);
  const type = typeOfInitializer(initial, { scope }, initial.type === 'Literal');
  const isInferred =
    needsCompiler(type) || (type === UNKNOWN && isComputed(initial) && !scope.module.isJavaScript);
  return isInferred ? inferredAt(declarator?.id ?? initial, scope) : type;
}

function isComputed(node: ast.Node): boolean {
  return /^(Call|Await|Logical|Conditional)Expression$/.test(unwrapped(node).type);
}

/** Whether a superclass is the result of a call, as a mixin is. */
export function isMadeByCall(superclass: ast.Node, scope: Scope): boolean {
  const entity = entityNamedBy(superclass, scope);
  if (!entity) return isComputed(superclass);
  const { annotation, initial } = partsOf(unaliased(entity));
  return !scope.module.isJavaScript && (initial ? isComputed(initial) : annotation !== undefined);
}

/** The simple type of a constant that an expression names. */
export function typeOfConstant(node: ast.Node, { scope }: Context): Type | undefined {
  const entity = node.type === 'Identifier' ? entityNamedBy(node, scope) : undefined;
  if (!entity) return undefined;
  const original = unaliased(entity);
  const { annotation, initial } = partsOf(original);
  const context = { scope: original.scope };
  const type = annotation ? readType(annotation, context) : initial && typeOfInitializer(initial, context);
  return type && isSimple(type) ? type : undefined;
}

/** For `ReturnType<typeof make>`, so that it is the very type that `make` gives as a factory method. */
export function resultOfFunctionIn(
  { typeName, typeArguments }: ast.TSTypeReference,
  { scope }: Context,
): Type | undefined {
  const [query] = typeArguments?.params ?? [];
  if (keyOf(typeName) !== 'ReturnType' || query?.type !== 'TSTypeQuery' || isDeclared('ReturnType', scope))
    return undefined;
  const entity = entityNamedBy(query, scope);
  const functions = entity ? functionsOf(unaliased(entity)) : [];
  const isPlain = functions.length === 1 && !functions[0]!.typeParameters;
  const result = isPlain ? resultOf(callsOf(entity)[0]) : undefined;
  return result && settled(result).kind !== 'unknown' ? result : undefined;
}

/** A class that a call has made, such as `const Audited = withAudit(Base)`. */
function computedClass(entity: Entity): ObjectType | undefined {
  const { name, scope } = entity;
  const { initial } = partsOf(entity);
  if (!initial || !isComputed(initial) || typeOfValue(entity).kind !== 'class') return undefined;
  const owner = questionAt(initial, scope);
  return new ObjectType({
    id: idOf(entity),
    name,
    kind: 'class',
    scope,
    offset: initial.start,
    body: () => ({
      instance: new Map(),
      constructors: inferredSignatures({ of: 'constructors', owner }, scope),
    }),
    extended: [() => inferredType({ of: 'instance', owner }, scope, name)],
  });
}

/** Nothing if we can tell nothing of it. */
export function declaredValue(entity: Entity): ObjectType | undefined {
  const original = unaliased(entity);
  const { name, scope, nodes, namespace } = original;
  const computed = computedClass(original);
  if (computed) return publish(computed);
  const described = describedBy(original);
  const functions = functionsOf(original);
  const isTypeToo = nodeOf(original, 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration') !== undefined;
  const isShown = described || functions.length > 0 || (namespace && !isTypeToo);
  if (!isShown && !['function', 'array', 'set', 'map', 'record'].includes(typeOfValue(original).kind))
    return undefined;

  const body = (): Body => {
    const statics = new Map<string, Member>();
    for (const [key, member] of described?.allMembers() ?? []) {
      statics.set(key, { ...member, signatures: () => member.signatures?.().map(asStatic) ?? [] });
    }
    const addMethod = (key: string, read: () => readonly Signature[]) => statics.set(key, methodMember(read));
    for (const key of namespace ? exportedNames(namespace) : [])
      addMethod(key, () => callsOf(exportOf(namespace!, key)));
    const calls = callsOf(original);
    if (calls.length > 0) addMethod('call', () => calls);
    const itself: Signature = {
      parameters: [],
      isStatic: true,
      get returns() {
        return typeOfValue(original);
      },
    };
    addMethod(EXPORT_METHOD, () => [itself]);
    return { instance: new Map(), statics, constructors: described?.body().constructors, isOpen: true };
  };
  const id = idOf(isTypeToo ? { ...original, name: `${name}.typeof` } : original);
  const label = name === '*' ? 'the module' : name;
  return publish(
    new ObjectType({ id, name: label, kind: 'value', scope, offset: nodes[0]?.start ?? 0, body }),
  );
}

function callsOf(entity: Entity | undefined): readonly Signature[] {
  if (!entity) return [];
  const original = unaliased(entity);
  const functions = functionsOf(original);
  if (functions.length > 0) return readOverloads(functions, { scope: original.scope }, true);
  const described = describedBy(original);
  if (described) return described.calls.map(asStatic);
  const { annotation, initial } = partsOf(original);
  const written = annotation ?? initial;
  if (!written || typeOfValue(original).kind !== 'function') return [];
  const alias =
    written.type === 'TSTypeReference' && lookUp(dottedName(written.typeName) ?? [], original.scope, true);
  const declared = alias ? nodeOf(alias, 'TSTypeAliasDeclaration') : undefined;
  if (alias && !declared?.typeParameters && isFunction(declared?.typeAnnotation))
    return readOverloads([declared.typeAnnotation], { scope: alias.scope }, true);
  const owner = questionAt(written, original.scope);
  return inferredSignatures({ of: 'calls', owner }, original.scope)?.map(asStatic) ?? [];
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
  if (!annotation) return initial && (literalOrInstance(entity, initial) ?? objectOf(typeOfValue(entity)));
  if (annotation.type === 'TSTypeLiteral') return literalOrInstance(entity, annotation);
  if (annotation.type === 'TSTypeReference') {
    const target = lookUp(dottedName(annotation.typeName) ?? [], entity.scope, true);
    if (target && nodeOf(target, 'TSInterfaceDeclaration'))
      return declaredObject(target, argumentsOf(annotation.typeArguments, context)).locate(
        questionAt(annotation, entity.scope),
      );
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
      const calls = () => callsOf(fieldOf(entity, key));
      if (!member.signatures) instance.set(key, methodMember(calls));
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
  const definition = { id: `${idOf(entity)}.typeof`, name: `typeof ${name}`, scope, offset: nodes[0]!.start };
  const body = () => ({ instance: new Map(members) });
  return typeFor(publish(new ObjectType({ ...definition, kind: 'interface', body })));
}

function unaliased(entity: Entity): Entity {
  const { annotation, initial } = partsOf(entity);
  const value = annotation ?? initial;
  if (value?.type === 'ClassExpression' && !entity.nodes.includes(value)) {
    const { classExpressions } = readerOf(entity.scope);
    return getOrCompute(classExpressions, value, () => ({ ...entity, nodes: [value] }));
  }
  if (!value) return entity;
  return attempt(() => {
    const target = entityNamedBy(value, entity.scope);
    return target && target !== entity ? unaliased(target) : entity;
  }, entity);
}

function entityNamedBy(node: ast.Node, scope: Scope): Entity | undefined {
  const name = node.type === 'TSTypeQuery' ? node.exprName : node;
  if (name.type === 'TSImportType')
    return valueAt(
      follow({ specifier: name.source.value, path: [] }, scope),
      dottedName(name.qualifier) ?? [],
    );
  const required =
    name.type === 'CallExpression' || name.type === 'MemberExpression' ? linkOf(name) : undefined;
  if (required?.specifier !== undefined) return follow(required, scope);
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
  const holder = classNodeOf(owner) ?? annotation ?? initial;
  const node = fieldsOf(holder).find(
    (each) => 'key' in each && 'computed' in each && nameOfKey(each.key, each.computed) === name,
  );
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

/** Under `as const`, a literal's type is that one value. */
export function typeOfInitializer(node: ast.Node, context: Context, isConst = false): Type {
  switch (node.type) {
    case 'Literal':
    case 'UnaryExpression':
      return typeOfLiteral(node, isConst);
    case 'TemplateLiteral':
      return { kind: 'string' };
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return { kind: 'function' };
    case 'ArrayExpression': {
      const items = node.elements.map((item) => (item ? typeOfInitializer(item, context, isConst) : UNKNOWN));
      const isKnown = items.length > 0 && items.every(({ kind }) => kind !== 'unknown');
      return { kind: 'array', element: isKnown ? unionOf(items) : UNKNOWN };
    }
    case 'ObjectExpression':
      return typeOfObjectLiteral(node, context, isConst);
    case 'TSSatisfiesExpression':
      return typeOfInitializer(node.expression, context, isConst);
    case 'TSAsExpression':
    case 'TSTypeAssertion': {
      const { typeAnnotation: type, expression } = node;
      const isAsConst = type.type === 'TSTypeReference' && dottedName(type.typeName)?.[0] === 'const';
      return isAsConst ? typeOfInitializer(expression, context, true) : readType(type, context);
    }
    case 'NewExpression':
      if (node.callee.type === 'ThisExpression') return context.self?.() ?? UNKNOWN;
      return createdBy(node.callee, argumentsOf(node.typeArguments, context), context);
    case 'MemberExpression': {
      const owner = lookUp(dottedName(node.object) ?? [], context.scope);
      return owner && nodeOf(owner, 'TSEnumDeclaration') ? enumType(owner) : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

function typeOfObjectLiteral(node: ast.ObjectExpression, context: Context, isConst: boolean): Type {
  if (node.properties.length === 0) return UNKNOWN;
  const type = anonymousType(node, context, (inner) => ({ body: () => bodyOfLiteral(node, inner, isConst) }));
  if (!context.scope.module.isJavaScript) objectOf(type)!.locate(questionAt(node, context.scope));
  return type;
}

export function typeOfLiteral(node: ast.Node, isExact: boolean): Type {
  if ('regex' in node) return { kind: 'RegExp' };
  if ('bigint' in node) return { kind: 'bigint' };
  const value = node.type === 'Literal' && typeof node.value === 'boolean' ? node.value : constantOf(node);
  if (value === undefined) return UNKNOWN;
  return isExact ? choiceOf(value) : { kind: typeof value as 'string' | 'number' | 'boolean' };
}

function bodyOfLiteral({ properties }: ast.ObjectExpression, context: Context, isConst: boolean): Body {
  const instance = new Map<string, Member>();
  let isOpen = !isConst;
  for (const property of properties) {
    const name =
      property.type === 'Property' && property.kind === 'init'
        ? nameOfKey(property.key, property.computed)
        : undefined;
    if (property.type !== 'Property' || name === undefined) {
      // A spread may replace whatever came before it.
      if (property.type === 'SpreadElement') instance.clear();
      isOpen = true;
      continue;
    }
    const { value } = property;
    const type = lazy(() => {
      const shown = typeOfInitializer(value, context, isConst);
      const tellsNothing =
        value.type === 'Literal' || value.type === 'ObjectExpression' || context.scope.module.isJavaScript;
      return shown === UNKNOWN && !tellsNothing ? UNRESOLVED : shown;
    }, UNKNOWN);
    const signatures = callsOfField(value, context, false);
    instance.set(name, { isOptional: true, isWritable: true, type, signatures });
  }
  return { instance, isOpen };
}
