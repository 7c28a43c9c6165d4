// The parameters of a function or a class that is running, from what its `toString` gives.
import type { Class, Expression, Node, ParamPattern } from 'oxc-parser';
import { type Parameter, type Type, UNKNOWN } from '../../classes/type.js';
import { parse } from './parse.js';
import {
  type Callable,
  childrenOf,
  constructorIn,
  isCallable,
  isClass,
  keyOf,
  parameterName,
  patternIn,
} from './syntax.js';

const NATIVE_CODE = /^function[^{]*\{\s*\[native code\]\s*\}$/;
const CLASS = /^class(?![\w$]|\s*\()/;
// These spare a context of plain JavaScript the native parser, which is slow to load and may be missing.
// Both match from the first character and allow no string or comment, so they can't be misled.
const PLAIN_CONSTRUCTOR = /^class[\w$.\s]*\{\s*(?:#?[\w$]+;\s*)*constructor\s*\(([\w$,\s]*)\)/;
const PLAIN_FUNCTION = /^[\w$*\s]*\(([\w$,\s]*)\)\s*(?:\{|=>)/;
const FIELD_ASSIGNMENT = /\bthis\.[#_]?([\w$]+)\s*=\s*([\w$]+)/g;
const ARITHMETIC = new Set(['+', '-', '*', '/', '%', '**', '<<', '>>', '|', '&']);

const parametersByCallable = new WeakMap<object, Parameter[] | undefined>();

/** The parameters that a function's text shows, each typed by its default value. */
export function readParameters(callable: object): Parameter[] | undefined {
  if (typeof callable !== 'function') return undefined;
  if (!parametersByCallable.has(callable)) {
    const text = Function.prototype.toString.call(callable);
    const parameters = parametersIn(text);
    parametersByCallable.set(callable, parameters && withOriginalNames(parameters, text));
  }
  return parametersByCallable.get(callable);
}

function parametersIn(text: string): Parameter[] | undefined {
  const isClassText = CLASS.test(text);
  if (isClassText ? !text.includes('constructor') : NATIVE_CODE.test(text)) return undefined;

  const plainList = (isClassText ? PLAIN_CONSTRUCTOR : PLAIN_FUNCTION).exec(text)?.[1];
  if (plainList !== undefined && !text.includes('arguments')) {
    return (plainList.match(/[\w$]+/g) ?? []).map((name) => ({ name, type: UNKNOWN }));
  }

  const parsed = parseFunctionText(text);
  const node = parsed && isClass(parsed) ? constructorIn(parsed) : parsed;
  return node && parametersOfNode(node);
}

/** Nothing for a constructor that only passes its arguments on. */
export function parametersOfNode(node: Callable): Parameter[] | undefined {
  if (passesAllToSuper(node)) return undefined;
  const parameters = node.params.map(toParameter);
  const takesMore = !parameters.at(-1)?.rest && node.body && readsArguments(node.body);
  return takesMore ? [...parameters, { name: 'arguments', type: UNKNOWN, rest: true }] : parameters;
}

/**
 * esbuild renames a parameter `path` to `path2` if its module has a `path` too. The field that it is
 * stored in, as in `this.path = path2`, still has the name that the user wrote.
 */
function withOriginalNames(parameters: Parameter[], text: string): Parameter[] {
  const stems = parameters.map(({ name }) => name.replace(/\d+$/, ''));
  return parameters.map((parameter, index) => {
    const stem = stems[index]!;
    const isNumberedByHand = parameter.name === `${stem}1` || stems.indexOf(stem) !== stems.lastIndexOf(stem);
    if (stem === parameter.name || isNumberedByHand) return parameter;
    const stored = [...text.matchAll(FIELD_ASSIGNMENT)];
    const isRenamed = stored.some(([, field, value]) => field === stem && value === parameter.name);
    return isRenamed ? { ...parameter, name: stem } : parameter;
  });
}

/** The syntax of what `toString` gives for a class, a function or a method. */
export function parseFunctionText(text: string): Class | Callable | undefined {
  if (NATIVE_CODE.test(text)) return undefined;
  const expression = parseExpression(text);
  if (expression && (isClass(expression) || isCallable(expression))) return expression;
  // A method's text is no expression by itself.
  const holder = parseExpression(`class { ${text} }`);
  const [method] = holder?.type === 'ClassExpression' ? holder.body.body : [];
  return method?.type === 'MethodDefinition' ? method.value : undefined;
}

/** Out of its context, `super` or `import.meta` is an error, but one after which the parser goes on. */
function parseExpression(text: string): Expression | undefined {
  const [statement] = parse('callable.js', `(${text})`, { preserveParens: false }).program.body;
  return statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
}

/** Compilers write such a constructor to set the fields of a subclass that has none. */
function passesAllToSuper({ params, body }: Callable): boolean {
  const [first] = params;
  if (first && first.type !== 'RestElement') return false;
  const all = first?.argument.type === 'Identifier' ? first.argument.name : 'arguments';
  const statements = body?.type === 'BlockStatement' ? body.body : [];
  return statements.some((statement) => {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (call?.type !== 'CallExpression' || call.callee.type !== 'Super') return false;
    const [passed] = call.arguments;
    return passed?.type === 'SpreadElement' && keyOf(passed.argument) === all;
  });
}

function readsArguments(node: Node): boolean {
  if (node.type === 'Identifier') return node.name === 'arguments';
  if (node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration') return false;
  // In `a.arguments` and `{ arguments: 1 }`, the word is no variable.
  const { computed, key, property } = node as { computed?: boolean; key?: Node; property?: Node };
  const label = computed ? undefined : (key ?? property);
  return childrenOf(node).some((child) => child !== label && readsArguments(child));
}

function toParameter(pattern: ParamPattern, index: number): Parameter {
  switch (pattern.type) {
    case 'TSParameterProperty':
      return toParameter(pattern.parameter, index);
    case 'RestElement':
      return { name: parameterName(pattern.argument, index), type: UNKNOWN, rest: true };
    case 'AssignmentPattern': {
      const type = pattern.left.type === 'Identifier' ? typeOfDefault(pattern.right) : UNKNOWN;
      return { name: parameterName(pattern.left, index), type, optional: true, ...patternIn(pattern.left) };
    }
    default:
      return { name: parameterName(pattern, index), type: UNKNOWN, ...patternIn(pattern) };
  }
}

/** The type of a literal, or of a sum such as `60 * 1000` that is made of literals. */
function typeOfDefault(value: Expression): Type {
  switch (value.type) {
    case 'Literal': {
      const kind = 'bigint' in value ? 'bigint' : typeof value.value;
      return kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'bigint'
        ? { kind }
        : UNKNOWN;
    }
    case 'TemplateLiteral':
      return { kind: 'string' };
    case 'Identifier':
      return value.name === 'Infinity' || value.name === 'NaN' ? { kind: 'number' } : UNKNOWN;
    case 'UnaryExpression':
      if (value.operator === '!') return { kind: 'boolean' };
      return ARITHMETIC.has(value.operator) ? numeric(typeOfDefault(value.argument)) : UNKNOWN;
    case 'BinaryExpression': {
      if (value.left.type === 'PrivateIdentifier' || !ARITHMETIC.has(value.operator)) return UNKNOWN;
      const left = typeOfDefault(value.left);
      if (left.kind !== typeOfDefault(value.right).kind) return UNKNOWN;
      return left.kind === 'string' && value.operator === '+' ? left : numeric(left);
    }
    default:
      return UNKNOWN;
  }
}

function numeric(type: Type): Type {
  return type.kind === 'number' || type.kind === 'bigint' ? type : UNKNOWN;
}
