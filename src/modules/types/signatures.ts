import type * as ast from 'oxc-parser';
import { type Parameter, type Signature, type Type, UNKNOWN } from '../../classes/type.js';
import { type Context, withParameters } from './context.js';
import { typeOfInitializer } from './initializers.js';
import { lazy } from './lazy.js';
import { readType } from './read-type.js';
import { dottedName } from './scope.js';
import { NOTHING, unionOf } from './unions.js';

/** What functions, methods, function types and call signatures have in common. */
export interface Callable {
  readonly params: readonly ast.ParamPattern[];
  readonly typeParameters?: ast.TSTypeParameterDeclaration | null;
  readonly returnType?: ast.TSTypeAnnotation | null;
  readonly body?: ast.Node | null;
  readonly async?: boolean;
  readonly generator?: boolean;
}

/** The signatures that callers see: with overloads, not that of the implementation. */
export function readOverloads(all: readonly Callable[], context: Context, isStatic?: boolean): Signature[] {
  const overloads = all.filter(({ body }) => !body);
  return (overloads.length > 0 ? overloads : all).map((each) => readSignature(each, context, isStatic));
}

export function readSignature(callable: Callable, outer: Context, isStatic?: boolean): Signature {
  const context = withParameters(outer, callable.typeParameters);
  const returns = lazy(() => readResult(callable, context), UNKNOWN);
  const params = callable.params.filter((each) => each.type !== 'Identifier' || each.name !== 'this');
  const parameters = params.flatMap((each, index) => readParameter(each, index, context));
  if (isStatic === undefined) return { parameters };
  return {
    parameters,
    isStatic,
    get returns() {
      return returns();
    },
  };
}

/** The same signature on the other side of a class. Copying it would read its result. */
export function asStatic(signature: Signature): Signature {
  return {
    parameters: signature.parameters,
    isStatic: true,
    get returns() {
      return signature.returns;
    },
  };
}

export function readParameter(node: ast.ParamPattern, index: number, context: Context): Parameter[] {
  const declared = node.type === 'TSParameterProperty' ? node.parameter : node;
  if (declared.type === 'RestElement') return readRest(declared, index, context);
  const initial = declared.type === 'AssignmentPattern' ? declared.right : undefined;
  const target = declared.type === 'AssignmentPattern' ? declared.left : declared;
  const annotation = annotationOf(target);
  const isOptional = Boolean(target.optional);
  const read = () => {
    if (!annotation) return initial ? typeOfInitializer(initial, context) : UNKNOWN;
    const type = readType(annotation, context);
    return isOptional ? unionOf([type, NOTHING]) : type;
  };
  return [parameter(nameOf(target, index), read, { optional: isOptional || initial !== undefined })];
}

export function annotationOf(node: object): ast.TSType | undefined {
  return (node as { typeAnnotation?: ast.TSTypeAnnotation | null }).typeAnnotation?.typeAnnotation;
}

export function promiseOf(type: Type): Type {
  return { kind: 'named', name: 'Promise', arguments: [type] };
}

function readRest(node: ast.FormalParameterRest, index: number, context: Context): Parameter[] {
  const annotation = annotationOf(node);
  const read = () => {
    const type = annotation && readType(annotation, context);
    return type?.kind === 'array' ? type.element : UNKNOWN;
  };
  const items = annotation?.type === 'TSTupleType' ? annotation.elementTypes : [];
  const named = items.filter((item) => item.type === 'TSNamedTupleMember');
  if (named.length === 0 || named.length < items.length)
    return [parameter(nameOf(node.argument, index), read, { optional: true, rest: true })];
  return named.map(({ label, elementType, optional }) =>
    parameter(label.name, () => readType(elementType, context), { optional }),
  );
}

function parameter(name: string, read: () => Type, flags: Pick<Parameter, 'optional' | 'rest'>): Parameter {
  const type = lazy(read, UNKNOWN);
  return {
    name,
    ...flags,
    get type() {
      return type();
    },
  };
}

function nameOf(pattern: ast.Node, index: number): string {
  return pattern.type === 'Identifier' ? pattern.name : `arg${index}`;
}

function readResult(callable: Callable, context: Context): Type {
  if (callable.returnType) return readType(callable.returnType.typeAnnotation, context);
  if (callable.generator) return UNKNOWN;
  const created = onlyCreation(callable);
  const type = created ? typeOfInitializer(created, context) : UNKNOWN;
  return callable.async ? promiseOf(type) : type;
}

/** The `new X()` that is a function's only result, unless the function has an `X` of its own. */
function onlyCreation({ body, params }: Callable): ast.NewExpression | undefined {
  const results: (ast.Node | null | undefined)[] = body?.type === 'BlockStatement' ? [] : [body];
  const ownNames = new Set<string>();
  const visit = (value: unknown, isBinding: boolean, isNested: boolean): void => {
    if (typeof value !== 'object' || value === null) return;
    const node = value as ast.Node;
    if (node.type === 'Identifier' && isBinding) ownNames.add(node.name);
    if (node.type === 'Identifier') return;
    if (node.type === 'ReturnStatement' && !isNested) results.push(node.argument);
    for (const [key, child] of Object.entries(node)) {
      visit(child, (isBinding && key !== 'right') || key === 'id', isNested || 'params' in node);
    }
  };
  visit(params, true, true);
  visit(body, false, false);
  const [result] = results;
  if (results.length !== 1 || result?.type !== 'NewExpression') return undefined;
  return ownNames.has(dottedName(result.callee)?.[0] ?? '') ? undefined : result;
}
