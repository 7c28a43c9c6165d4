// The types of expressions, as far as they can be seen without checking anything.
import type * as ast from 'oxc-parser';
import { type Type, UNKNOWN } from '../../classes/type.js';
import { isFunction, keyOf, methodMember } from './bodies.js';
import { argumentsOf, type Context } from './context.js';
import { anonymousType } from './derived-types.js';
import { lookUp, nodeOf } from './entities.js';
import { constantOf, enumType } from './enums.js';
import { lazy } from './lazy.js';
import type { Body, Member } from './object-type.js';
import { readType } from './read-type.js';
import { createdBy } from './references.js';
import { dottedName } from './scope.js';
import { choiceOf, unionOf } from './unions.js';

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
      if (node.properties.length === 0) return UNKNOWN;
      return anonymousType(node, context, (inner) => ({ body: () => bodyOfLiteral(node, inner, isConst) }));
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
    const name = property.type === 'Property' && property.kind === 'init' ? keyOf(property) : undefined;
    if (property.type !== 'Property' || name === undefined) {
      // A spread may replace whatever came before it.
      if (property.type === 'SpreadElement') instance.clear();
      isOpen = true;
      continue;
    }
    const { value } = property;
    const type = lazy(() => typeOfInitializer(value, context, isConst), UNKNOWN);
    const signatures = isFunction(value) ? methodMember([value], context, false).signatures : undefined;
    instance.set(name, { isOptional: true, isWritable: true, type, signatures });
  }
  return { instance, isOpen };
}
