// The members that a class, an interface or a type literal lists, and their signatures.
import type * as ast from 'oxc-parser';
import { isDeclarationFile } from '../../../classes/declaration.js';
import {
  membersOf,
  type Parameter,
  settled,
  type Signature,
  type Type,
  UNKNOWN,
} from '../../../classes/type.js';
import type { CollectionType } from '../../../definitions/type.js';
import { writtenText } from '../scope.js';
import { dottedName, nameOfKey, parameterName, pathOfNames, patternIn } from '../syntax.js';
import { inferredAt, inferredType, questionAt } from './inferred-types.js';
import { commentOn, parameterTag, typeOfTag, typeTag } from './jsdoc.js';
import { lazy, withLazy } from './lazy.js';
import type { Body, Member } from './object-type.js';
import { type Context, readType, withParameters } from './read-type.js';
import { needsCompiler, NOTHING, unionOf } from './unions.js';
import { typeOfConstant, typeOfInitializer } from './values.js';

export type Element = ast.ClassElement | ast.TSSignature;

/** Merged declarations may name their type parameters differently, so each has its context. */
export interface Block {
  readonly elements: readonly Element[];
  readonly context: Context;
}

type Keyed = Extract<Element, { key: unknown }>;
type Group = { readonly nodes: Keyed[]; readonly context: Context };

const FUNCTION: Type = { kind: 'function' };

export function readBody(blocks: readonly Block[], isClass: boolean): Body {
  const groups = { instance: new Map<string, Group>(), statics: new Map<string, Group>() };
  const calls: Signature[] = [];
  const constructs: Signature[] = [];
  let isOpen = false;
  for (const { elements, context } of blocks) {
    isOpen ||= context.scope.module.isJavaScript || elements.some(isOpening);
    for (const node of elements) {
      if (node.type === 'TSCallSignatureDeclaration') calls.push(readSignature(node, context, false));
      if (node.type === 'TSConstructSignatureDeclaration')
        constructs.push(readSignature(node, context, false));
      if (!('key' in node) || isConstructor(node)) continue;
      const name = reachableName(node);
      const side = 'static' in node && node.static ? groups.statics : groups.instance;
      if (name !== undefined) side.set(name, { context, nodes: [...(side.get(name)?.nodes ?? []), node] });
    }
  }
  const members = { instance: new Map<string, Member>(), statics: new Map<string, Member>() };
  const ofInterface = constructs.length > 0 ? constructs : undefined;
  const constructors = isClass ? readConstructors(blocks[0]!, members.instance) : ofInterface;
  for (const side of ['instance', 'statics'] as const) {
    groups[side].forEach((group, name) => {
      const member = readMember(group, side === 'statics', isClass);
      // No other object can show that it has a private member.
      members[side].set(name, name.startsWith('#') ? { ...member, isOptional: true } : member);
    });
  }
  return { instance: members.instance, statics: members.statics, calls, constructors, isOpen };
}

export function isFunction(node: ast.Node | null | undefined): node is ast.Node & SignatureNode {
  return ['ArrowFunctionExpression', 'FunctionExpression', 'TSFunctionType'].includes(node?.type ?? '');
}

export function methodMember(read: () => readonly Signature[], type = UNKNOWN): Member {
  return { isOptional: false, isWritable: false, type: () => type, signatures: lazy(read, []) };
}

/** A computed name may be any string, unless it is one of the language's symbols. */
function isOpening(node: Element): boolean {
  if (node.type === 'TSIndexSignature') return true;
  if (!('key' in node) || !node.computed || node.key.type === 'Literal') return false;
  return pathOfNames(node.key)?.[0] !== 'Symbol';
}

function isConstructor(node: Element): node is ast.MethodDefinition & { kind: 'constructor' } {
  return node.type === 'MethodDefinition' && node.kind === 'constructor';
}

/** Adds the parameter properties to `members`. Each shares its type with its parameter, so that it is read once. */
function readConstructors({ elements, context }: Block, members: Map<string, Member>): Body['constructors'] {
  const nodes = elements.filter(isConstructor);
  if (nodes.length === 0) return undefined;
  const signatures = new Map(nodes.map(({ value }) => [value, readSignature(value, context)]));
  for (const [{ params }, { parameters }] of signatures) {
    params.forEach((node, index) => {
      if (node.type !== 'TSParameterProperty') return;
      const parameter = parameters[index]!;
      const isOptional = Boolean(node.parameter.optional);
      members.set(parameter.name, { isOptional, isWritable: true, type: () => parameter.type });
    });
  }
  // The compiler leaves a private constructor's parameters out of a .d.ts file.
  if (nodes[0]!.accessibility === 'private' && isDeclarationFile(context.scope.module.parsed.file))
    return null;
  return seenByCallers([...signatures.keys()]).map((node) => signatures.get(node)!);
}

function readMember({ nodes, context }: Group, isStatic: boolean, isClass: boolean): Member {
  const first = nodes[0]!;
  const isOptional = Boolean(first.optional);
  if (!('kind' in first)) return readField(first, context, isStatic);

  const callables = (kind: string) =>
    nodes.flatMap((node): SignatureNode[] =>
      'kind' in node && node.kind === kind ? ['value' in node ? node.value : node] : [],
    );
  const overloads = () => readOverloads(callables('method'), context, isStatic);
  if (first.kind === 'method') return { ...methodMember(overloads, FUNCTION), isOptional };

  const [getter] = callables('get');
  const [setter] = callables('set');
  const annotation = annotationOf(setter?.params[0] ?? {}) ?? getter?.returnType?.typeAnnotation;
  const type = lazy(() => {
    if (annotation) return readType(annotation, context);
    return (setter && readSignature(setter, context).parameters[0]?.type) || UNKNOWN;
  }, UNKNOWN);
  return { isOptional, isWritable: setter !== undefined || !isClass, type };
}

function readField(node: Exclude<Keyed, { kind: unknown }>, context: Context, isStatic: boolean): Member {
  const isOptional = Boolean(node.optional);
  const annotation = annotationOf(node);
  const initial = 'value' in node ? node.value : null;
  const type = lazy(() => {
    if (context.scope.module.isJavaScript) {
      const tag = typeTag(commentOn(node, context.scope));
      return tag ? typeOfTag(tag, node.key, context.scope) : UNKNOWN;
    }
    if (!annotation && !initial) return UNKNOWN;
    const declared = annotation ? readType(annotation, context) : typeOfInitializer(initial!, context);
    return isOptional ? unionOf([declared, NOTHING]) : declared;
  }, UNKNOWN);
  const signatures = callsOfField(annotation ?? initial, context, isStatic);
  return { isOptional, isWritable: true, type, signatures };
}

/** Nothing unless the field's type or value is written as a function. */
export function callsOfField(
  node: ast.Node | null,
  context: Context,
  isStatic: boolean,
): Member['signatures'] {
  return isFunction(node) ? lazy(() => readOverloads([node], context, isStatic), []) : undefined;
}

/** Nothing for a computed name, and for a `#private` member unless a decorator can reach it. */
function reachableName(node: Keyed): string | undefined {
  const isDecorated = 'decorators' in node && node.decorators.length > 0;
  return node.key.type !== 'PrivateIdentifier' || isDecorated
    ? nameOfKey(node.key, node.computed)
    : undefined;
}

/** What functions, methods, function types and call signatures have in common. */
export interface SignatureNode extends ast.Span {
  readonly params: readonly ast.ParamPattern[];
  readonly typeParameters?: ast.TSTypeParameterDeclaration | null;
  readonly returnType?: ast.TSTypeAnnotation | null;
  readonly body?: ast.Node | null;
  readonly async?: boolean;
  readonly generator?: boolean;
}

export function readOverloads(
  all: readonly SignatureNode[],
  context: Context,
  isStatic: boolean,
): Signature[] {
  return seenByCallers(all).map((each) => readSignature(each, context, isStatic));
}

/** With overloads, callers don't see the signature of the implementation. */
function seenByCallers<Node extends SignatureNode>(all: readonly Node[]): readonly Node[] {
  const overloads = all.filter(({ body }) => !body);
  return overloads.length > 0 ? overloads : all;
}

function readSignature(callable: SignatureNode, outer: Context, isStatic?: boolean): Signature {
  const context = withParameters(outer, callable.typeParameters);
  const params = callable.params.filter((each) => each.type !== 'Identifier' || each.name !== 'this');
  const comment = context.scope.module.isJavaScript ? commentOn(callable, context.scope) : undefined;
  const parameters = params.flatMap((each, index) =>
    readParameter(each, index, context, { comment, infersDefault: isStatic === undefined }),
  );
  const flags = comment === undefined ? {} : { inferred: true };
  if (isStatic === undefined) return { parameters, ...flags };
  const returns = lazy(() => readResult(callable, context), UNKNOWN);
  return {
    parameters,
    ...flags,
    isStatic,
    firstTypeDefault: firstTypeDefaultOf(callable, context),
    get returns() {
      return returns();
    },
    inferResult: lazy(() => inferResult(callable, context, returns(), comment), UNKNOWN),
  };
}

function firstTypeDefaultOf({ typeParameters }: SignatureNode, { scope }: Context): string | undefined {
  const first = typeParameters?.params[0]?.default;
  const text = first && writtenText(first, scope);
  return text &&
    /^(\{\}|never|any|unknown|string|number|boolean|Record<string, (never|any|unknown)>)$/.test(text)
    ? text
    : undefined;
}

/** The same signature on the other side of a class. Copying it would read its result. */
export function asStatic(signature: Signature): Signature {
  return withLazy(signature, 'isStatic', () => true);
}

interface ParameterReading {
  /** The JSDoc of a function in JavaScript. */
  readonly comment: string | undefined;
  /** Whether the compiler is asked for the type of a default value. */
  readonly infersDefault: boolean;
}

function readParameter(
  node: ast.ParamPattern,
  index: number,
  context: Context,
  { comment, infersDefault }: ParameterReading,
): Parameter[] {
  const declared = node.type === 'TSParameterProperty' ? node.parameter : node;
  if (declared.type === 'RestElement') return readRest(declared, index, context);
  const initial = declared.type === 'AssignmentPattern' ? declared.right : undefined;
  const target = declared.type === 'AssignmentPattern' ? declared.left : declared;
  const annotation = annotationOf(target);
  const tag = comment
    ? parameterTag(comment, target.type === 'Identifier' ? target.name : undefined, index)
    : undefined;
  const isOptional = Boolean(target.optional || tag?.isOptional);
  const read = () => {
    if (tag) return typeOfTag(tag, target, context.scope);
    if (!annotation)
      return initial ? typeOfDefault(initial, context, infersDefault && comment === undefined) : UNKNOWN;
    const type = readType(annotation, context);
    return isOptional ? unionOf([type, NOTHING]) : type;
  };
  const flags = { optional: isOptional || initial !== undefined, ...patternIn(target) };
  return [parameter(parameterName(target, index), read, flags)];
}

function typeOfDefault(initial: ast.Expression, context: Context, mayInfer: boolean): Type {
  const type = typeOfInitializer(initial, context);
  if (type !== UNKNOWN) return type;
  const constant = typeOfConstant(initial, context);
  if (constant) return constant;
  const needsInference = /^(Call|Member|Logical|Binary|Conditional)Expression$/.test(initial.type);
  return mayInfer && needsInference && !context.isGeneric ? inferredAt(initial, context.scope) : UNKNOWN;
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
    const arrays = type ? membersOf(type).filter((each) => each.kind === 'array') : [];
    if (arrays.length > 0) return unionOf(arrays.map((each) => (each as CollectionType).element));
    return type?.kind === 'unknown' ? type : UNKNOWN;
  };
  const items = annotation?.type === 'TSTupleType' ? annotation.elementTypes : [];
  const named = items.filter((item) => item.type === 'TSNamedTupleMember');
  if (named.length === 0 || named.length < items.length)
    return [parameter(parameterName(node.argument, index), read, { optional: true, rest: true })];
  return named.map(({ label, elementType, optional }) =>
    parameter(label.name, () => readType(elementType, context), { optional }),
  );
}

function parameter(
  name: string,
  read: () => Type,
  flags: Pick<Parameter, 'optional' | 'rest' | 'pattern'>,
): Parameter {
  const type = lazy(read, UNKNOWN);
  return {
    name,
    ...flags,
    get type() {
      return type();
    },
  };
}

function readResult(callable: SignatureNode, context: Context): Type {
  if (callable.returnType) return readType(callable.returnType.typeAnnotation, context);
  if (callable.generator) return UNKNOWN;
  const result = onlyResult(callable);
  const type = result?.type === 'NewExpression' ? typeOfInitializer(result, context) : UNKNOWN;
  return callable.async ? promiseOf(needsCompiler(type) ? UNKNOWN : type) : type;
}

/** What a function returns that doesn't say so. */
function inferResult(
  callable: SignatureNode,
  context: Context,
  written: Type,
  comment: string | undefined,
): Type {
  const { scope } = context;
  const isWritten = comment === undefined ? callable.returnType : !/@returns?\s*\{/.test(comment);
  if (isWritten || !callable.body || callable.generator || settled(written) !== UNKNOWN) return written;
  const result = comment === undefined ? onlyResult(callable) : undefined;
  const shown = result ? typeOfInitializer(result, context) : UNKNOWN;
  if (shown !== UNKNOWN) return callable.async ? promiseOf(shown) : shown;
  const returnsValue = /\breturn\s*[^\s;}]/.test(writtenText(callable.body, scope));
  if (callable.body.type === 'BlockStatement' && !returnsValue) return written;
  const inferred = inferredType(questionAt(callable, scope, 'result'), scope, 'the result');
  return inferred.kind === 'unknown' ? written : inferred;
}

/** A function's only result. Nothing for a `new X()` where the function has an `X` of its own. */
function onlyResult({ body, params }: SignatureNode): ast.Node | undefined {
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
  if (results.length !== 1 || !result) return undefined;
  return result.type === 'NewExpression' && ownNames.has(dottedName(result.callee)?.[0] ?? '')
    ? undefined
    : result;
}
