// Turns TypeScript's syntax for a type into a `Type`.
import type * as ast from 'oxc-parser';
import { type Type, UNKNOWN } from '../../classes/type.js';
import { type Block, readBody } from './bodies.js';
import { argumentsOf, type Context } from './context.js';
import { anonymousType, indexedType, intersectionOf, keysOf } from './derived-types.js';
import { follow } from './entities.js';
import { typeOfLiteral } from './initializers.js';
import { attempt } from './lazy.js';
import { typeNamed, typeOfEntity } from './references.js';
import { dottedName, type Entity } from './scope.js';
import { ANYTHING, NEVER, NOTHING, unionOf } from './unions.js';
import { typeOfQuery } from './values.js';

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
};

/** An object type that is the whole of an `alias` takes its name. */
export function readType(node: ast.Node, context: Context, alias?: Entity): Type {
  return FIXED_TYPES[node.type] ?? attempt(() => readCompound(node, context, alias), UNKNOWN);
}

/** The type that members amount to, if it is no ordinary object: a function, a class or a record. */
export function specialTypeOf(blocks: readonly Block[]): Type | undefined {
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
      return typeNamed(
        dottedName(node.typeName) ?? [],
        argumentsOf(node.typeArguments, context),
        context,
        alias,
      );
    case 'TSImportType': {
      const entity = follow(
        { specifier: node.source.value, path: dottedName(node.qualifier) ?? [] },
        context.scope,
      );
      return entity ? typeOfEntity(entity, argumentsOf(node.typeArguments, context)) : UNKNOWN;
    }
    case 'TSTypeQuery':
      return typeOfQuery(node, context);
    case 'TSThisType':
      return context.self?.() ?? UNKNOWN;
    case 'TSTypePredicate':
      return node.asserts ? NOTHING : { kind: 'boolean' };
    default:
      return UNKNOWN;
  }
}

function readLiteral(node: ast.TSTypeLiteral, context: Context, alias: Entity | undefined): Type {
  const elements = node.members;
  if (elements.length === 0) return UNKNOWN;
  const outline = (inner: Context) => ({ body: () => readBody([{ elements, context: inner }], false) });
  return specialTypeOf([{ elements, context }]) ?? anonymousType(node, context, outline, alias);
}
