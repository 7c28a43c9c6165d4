// The members that a class, an interface or a type literal lists.
import type * as ast from 'oxc-parser';
import { isDeclarationFile } from '../../classes/declaration.js';
import { type Type, UNKNOWN } from '../../classes/type.js';
import type { Context } from './context.js';
import { typeOfInitializer } from './initializers.js';
import { lazy } from './lazy.js';
import type { Body, Member } from './object-type.js';
import { readType } from './read-type.js';
import { annotationOf, type Callable, readOverloads, readParameter, readSignature } from './signatures.js';
import { NOTHING, unionOf } from './unions.js';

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
  for (const { elements, context } of blocks) {
    for (const node of elements) {
      if (!('key' in node) || isConstructor(node)) continue;
      const name = keyOf(node) ?? injectableName(node);
      const side = 'static' in node && node.static ? groups.statics : groups.instance;
      if (name !== undefined) side.set(name, { context, nodes: [...(side.get(name)?.nodes ?? []), node] });
    }
  }
  const read = (side: Map<string, Group>, isStatic: boolean) =>
    [...side].map(([name, group]) => {
      const member = readMember(group, isStatic, isClass);
      // No other object can show that it has a private member.
      return [name, name.startsWith('#') ? { ...member, isOptional: true } : member] as const;
    });
  const signaturesOf = (type: Element['type']) =>
    blocks.flatMap(({ elements, context }) =>
      elements.flatMap((each) =>
        each.type === type ? [readSignature(each as Callable, context, false)] : [],
      ),
    );
  const constructs = signaturesOf('TSConstructSignatureDeclaration');
  return {
    instance: new Map([...blocks.flatMap(parameterProperties), ...read(groups.instance, false)]),
    statics: new Map(read(groups.statics, true)),
    calls: signaturesOf('TSCallSignatureDeclaration'),
    constructors: isClass ? readConstructors(blocks[0]!) : constructs.length > 0 ? constructs : undefined,
    isOpen: blocks.some(({ elements }) => elements.some(isOpening)),
  };
}

/** Nothing for `#private` and for a computed name. */
export function keyOf({ key, computed }: { key: ast.Node; computed: boolean }): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/** Only a decorator can reach a `#private` member. */
function injectableName(node: Keyed): string | undefined {
  const isDecorated = 'decorators' in node && node.decorators.length > 0;
  return isDecorated && node.key.type === 'PrivateIdentifier' ? `#${node.key.name}` : undefined;
}

export function isFunction(node: ast.Node | null | undefined): node is ast.Node & Callable {
  return ['ArrowFunctionExpression', 'FunctionExpression', 'TSFunctionType'].includes(node?.type ?? '');
}

export function methodMember(overloads: readonly Callable[], context: Context, isStatic: boolean): Member {
  const signatures = lazy(() => readOverloads(overloads, context, isStatic), []);
  return { isOptional: false, isWritable: false, type: () => FUNCTION, signatures };
}

/** A computed name may be any string, unless it is one of the language's symbols. */
function isOpening(node: Element): boolean {
  if (node.type === 'TSIndexSignature') return true;
  if (!('key' in node) || !node.computed || node.key.type === 'Literal') return false;
  return !(
    node.key.type === 'MemberExpression' &&
    'name' in node.key.object &&
    node.key.object.name === 'Symbol'
  );
}

function isConstructor(node: Element): node is ast.MethodDefinition & { kind: 'constructor' } {
  return node.type === 'MethodDefinition' && node.kind === 'constructor';
}

function readConstructors({ elements, context }: Block): Body['constructors'] {
  const nodes = elements.filter(isConstructor);
  if (nodes.length === 0) return undefined;
  // The compiler leaves a private constructor's parameters out of a .d.ts file.
  if (nodes[0]!.accessibility === 'private' && isDeclarationFile(context.scope.module.parsed.file))
    return null;
  return readOverloads(
    nodes.map(({ value }) => value),
    context,
  );
}

function parameterProperties({ elements, context }: Block): (readonly [string, Member])[] {
  const params = elements.filter(isConstructor).flatMap(({ value }) => value.params);
  return params.flatMap((node) => {
    if (node.type !== 'TSParameterProperty') return [];
    const parameter = readParameter(node, 0, context)[0]!;
    const isOptional = Boolean(node.parameter.optional);
    return [[parameter.name, { isOptional, isWritable: true, type: () => parameter.type }] as const];
  });
}

function readMember({ nodes, context }: Group, isStatic: boolean, isClass: boolean): Member {
  const first = nodes[0]!;
  const isOptional = Boolean(first.optional);
  if (!('kind' in first)) return readField(first, context, isStatic);

  const callables = (kind: string) =>
    nodes.flatMap((node): Callable[] =>
      'kind' in node && node.kind === kind ? ['value' in node ? node.value : node] : [],
    );
  if (first.kind === 'method') return { ...methodMember(callables('method'), context, isStatic), isOptional };

  const [getter] = callables('get');
  const [setter] = callables('set');
  const annotation = annotationOf(setter?.params[0] ?? {}) ?? getter?.returnType?.typeAnnotation;
  const type = lazy(() => (annotation ? readType(annotation, context) : UNKNOWN), UNKNOWN);
  return { isOptional, isWritable: setter !== undefined || !isClass, type };
}

function readField(node: Exclude<Keyed, { kind: unknown }>, context: Context, isStatic: boolean): Member {
  const isOptional = Boolean(node.optional);
  const annotation = annotationOf(node);
  const initial = 'value' in node ? node.value : null;
  const type = lazy(() => {
    if (!annotation && !initial) return UNKNOWN;
    const declared = annotation ? readType(annotation, context) : typeOfInitializer(initial!, context);
    return isOptional ? unionOf([declared, NOTHING]) : declared;
  }, UNKNOWN);
  const callable = annotation ?? initial;
  const signatures = isFunction(callable)
    ? methodMember([callable], context, isStatic).signatures
    : undefined;
  return { isOptional, isWritable: true, type, signatures };
}
