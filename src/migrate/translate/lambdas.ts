// Lambdas, method references and anonymous classes with one method. They wait for a library call to give their types.
import { child, nodesIn, type Syntax, typesIn } from '../../source/java/code.js';
import type { JavaType } from '../../source/java/model.js';
import { indented } from '../classes/write/syntax.js';
import { call, construct } from './calls.js';
import type { Context, Frame } from './context.js';
import {
  asserted,
  expression,
  type Expression,
  type Lambda,
  LAMBDA_TYPE,
  nameOf,
  NO_CODE,
  Precedence,
  refuse,
  VOID,
} from './expression.js';
import { translate } from './expressions.js';
import { assignedNames, returned, statementsOf } from './statements.js';
import { meaningOf, valueOf } from './variables.js';

function untypedLambda(lambda: NonNullable<Expression['lambda']>): Expression {
  return { ...expression(LAMBDA_TYPE, NO_CODE), lambda };
}

export function lambdaExpression(context: Context, node: Syntax): Expression {
  const [head, body] = [node.children[0]!, node.children.at(-1)!];
  const names = nodesIn(head)
    .filter(({ kind }) => kind === 'Definition')
    .map(({ text }) => text);
  return untypedLambda((types, returns) =>
    arrow(context, names, types, returns, () => bodyOf(context, body)),
  );
}

export function anonymousClass(context: Context, node: Syntax, type: JavaType): Expression {
  const [method, ...others] = child(node, 'ClassBody')!.children;
  const body = method?.kind === 'MethodDeclaration' ? child(method, 'Block') : undefined;
  const isFunction = body && others.length === 0 && child(node, 'ArgumentList')!.children.length === 0;
  if (!isFunction || context.sourceOf(type)) refuse('has an anonymous class');
  const own = child(method!, 'Definition')!.text;
  if (
    nodesIn(body).some(
      ({ kind, text }) => kind === 'this' || kind === 'super' || (kind === 'MethodName' && text === own),
    )
  )
    refuse('has an anonymous class');
  const parameters = child(method!, 'FormalParameters')!.children;
  const names = parameters.map((each) => child(each, 'Definition')?.text ?? refuse('has an anonymous class'));
  const declared = context.typeAt(typesIn(method)[0]!);
  return untypedLambda((types) => arrow(context, names, types, declared, () => bodyOf(context, body)));
}

export function methodReference(context: Context, node: Syntax): Expression {
  const [left, right] = [node.children[0]!, node.children.at(-1)!];
  return untypedLambda((types, returns) => {
    const free = (name: string): string => (context.variables.has(name) ? free(`${name}_`) : name);
    const names = types.map((_, index) => free(types.length === 1 ? 'each' : `arg${index}`));
    const asName =
      /^(Scoped)?TypeName$/.test(left.kind) && !left.text.includes('.')
        ? { ...left, kind: 'Identifier' }
        : left;
    const meaning = typesIn(node).includes(asName)
      ? { owner: context.typeAt(left) }
      : meaningOf(context, asName);
    return arrow(context, names, types, returns, () => {
      const args = names.map((text) => translate(context, { ...left, kind: 'Identifier', text }));
      const request = {
        name: right.text,
        args,
        expected: returns,
        isStatement: returns !== undefined && nameOf(returns) === 'void',
      };
      if (!meaning || !('owner' in meaning)) {
        const receiver = asserted(valueOf(context, meaning, left));
        if (!receiver.isSimple) refuse('has a method reference on a computed value');
        return call(context, { ...request, owner: context.upperBound(receiver.type), receiver });
      }
      const { owner } = meaning;
      if (right.kind === 'new') return construct(context, owner, args);
      const [first, ...rest] = args;
      const isStatic = context.program.types.methodsOf(owner, right.text).some((each) => each.isStatic);
      const isOnFirst =
        first &&
        !isStatic &&
        context.isA(first.type, nameOf(owner)) &&
        !/^(valueOf|parse\w+|compare|sum|max|min)$/.test(right.text);
      return isOnFirst
        ? call(context, { ...request, owner: context.upperBound(first.type), receiver: first, args: rest })
        : call(context, { ...request, owner, receiver: undefined });
    });
  });
}

function bodyOf(context: Context, body: Syntax): Expression | string[] {
  if (body.kind === 'Block') return statementsOf(context, body);
  const { returns } = context.frame;
  return translate(context, body, returns, returns !== undefined && nameOf(returns) === 'void');
}

function arrow(
  context: Context,
  names: readonly string[],
  types: readonly JavaType[],
  returns: JavaType | undefined,
  translateBody: () => Expression | string[],
): Lambda {
  if (names.length !== types.length) refuse('has a lambda of another shape than expected');
  const { frame: outer, narrowings } = context;
  const frame: Frame = { returns };
  const assigned = assignedNames(context.code.block);
  context.frame = frame;
  // The compiler keeps only what it knows of constants.
  context.narrowings = new Map([...narrowings].filter(([code]) => /^\w+$/.test(code) && !assigned.has(code)));
  const code = context.scoped(() => {
    const parameters = names.map((name, at) => context.declare(name, { type: types[at]! }).code).join(', ');
    const body = translateBody();
    let result;
    if (Array.isArray(body)) result = ['{', ...indented(body), '}'].join('\n');
    else if (returns && nameOf(returns) === 'void') result = body.statement ?? body.code;
    else result = returned(context, body).code;
    const isObject = !Array.isArray(body) && result.startsWith('{');
    return `${frame.isAsync ? 'async ' : ''}(${parameters}) => ${isObject ? `(${result})` : result}`;
  });
  Object.assign(context, { frame: outer, narrowings });
  const { isAsync = false, hasGivenNull: isNullable = false } = frame;
  return { type: frame.returns ?? VOID, code, precedence: Precedence.assignment, isAsync, isNullable };
}
