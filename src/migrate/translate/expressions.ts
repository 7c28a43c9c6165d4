// Java's expressions, by their syntax.
import { arrayOf, child, type Syntax, typesIn } from '../../source/java/code.js';
import { integerOfLiteral, textOfLiteral } from '../../source/java/constants.js';
import type { JavaType } from '../../source/java/model.js';
import { boxed, classType, erasureOf, OBJECT, STRING } from '../../source/java/types.js';
import { is, isAssignable, keyOf } from '../classes/ts-type.js';
import { creation, invocation } from './calls.js';
import type { Context, Narrowings } from './context.js';
import {
  argumentList,
  asserted,
  BOOLEAN,
  CHAR,
  DOUBLE,
  expression,
  type Expression,
  infix,
  INT,
  isString,
  labelOf,
  literal,
  LONG,
  named,
  nameOf,
  NO_CODE,
  not,
  NULL_TYPE,
  operand,
  Precedence,
  present,
  primitive,
  primitiveNameOf,
  refuse,
} from './expression.js';
import { lambdaExpression, methodReference } from './lambdas.js';
import { library } from './library/index.js';
import { binary, numberAs, promotedName, unary } from './operators.js';
import { selfTypeOf } from './program.js';
import { assignedNames } from './statements.js';
import { ARRAY_GET, ARRAY_SET, CAST, CAST_VALUE, NEW_ARRAY } from './support.js';
import {
  assignment,
  enclosingClasses,
  fieldNamed,
  meaningOf,
  read,
  type Slot,
  valueOf,
} from './variables.js';

const NULL_LITERAL: Expression = { ...expression(NULL_TYPE, 'null'), isNullable: true, isSimple: true };

export function translate(
  context: Context,
  node: Syntax,
  expected?: JavaType,
  isStatement = false,
): Expression {
  const [first, last] = [node.children[0]!, node.children.at(-1)!];
  switch (node.kind) {
    case 'IntegerLiteral':
    case 'FloatingPointLiteral':
      return numberLiteral(context, node);
    case 'BooleanLiteral':
      return literal(BOOLEAN, node.text === 'true');
    case 'CharacterLiteral':
      return literal(CHAR, textOfLiteral(node.text));
    case 'StringLiteral':
    case 'TextBlock':
      return literal(STRING, textOfLiteral(node.text));
    case 'null':
      return NULL_LITERAL;
    case 'this':
      return named(context.selfType, 'this');
    case 'ParenthesizedExpression':
      return translate(context, first, expected);
    case 'Identifier':
    case 'FieldAccess':
      return valueOf(context, meaningOf(context, node), node);
    case 'ClassLiteral':
      return classLiteral(context, context.typeAt(first));
    case 'MethodInvocation':
      return invocation(context, node, expected, isStatement);
    case 'ObjectCreationExpression':
      return creation(context, node, expected);
    case 'ArrayCreationExpression':
      return arrayCreation(context, node);
    case 'ArrayInitializer':
      return arrayLiteral(context, node, expected);
    case 'ArrayAccess':
      return element(context, node).value;
    case 'AssignmentExpression':
      return assignmentTo(context, first, operatorOf(node).slice(0, -1), last);
    case 'UpdateExpression':
      return update(context, node, isStatement);
    case 'UnaryExpression':
      if (first.text !== '!') return unary(context, first.text, translate(context, last));
      return valueOfCondition(context, condition(context, node));
    case 'BinaryExpression':
      if (/^(&&|\|\||[=!]=)$/.test(operatorOf(node)))
        return valueOfCondition(context, condition(context, node));
      return binary(context, translate(context, first), operatorOf(node), translate(context, last));
    case 'InstanceofExpression':
      return valueOfCondition(context, condition(context, node));
    case 'TernaryExpression':
      return ternary(context, node, expected);
    case 'CastExpression':
      return cast(context, node);
    case 'LambdaExpression':
      return lambdaExpression(context, node);
    case 'MethodReference':
      return methodReference(context, node);
    default:
      return refuse(node.kind === 'SwitchExpression' ? 'has a switch expression' : `has a ${node.kind}`);
  }
}

function operatorOf({ text, from, children }: Syntax): string {
  return text.slice(children[0]!.to - from, children.at(-1)!.from - from).trim();
}

function numberLiteral(context: Context, { kind, text }: Syntax): Expression {
  if (kind === 'IntegerLiteral') {
    const { value, bits } = integerOfLiteral(text);
    if (!Number.isSafeInteger(Number(value))) refuse(`has ${text}, which a number can't hold`);
    const result = literal(bits === 64 ? LONG : INT, text === '2147483648' ? 2 ** 31 : Number(value));
    return /^0x[\da-f]+$/i.test(text) && value >= 0 ? { ...result, code: text } : result;
  }
  const value = Number(text.replace(/_|[fd]$/gi, ''));
  if (Number.isNaN(value)) refuse('has a hexadecimal fraction');
  return numberAs(context, literal(DOUBLE, value), /f$/i.test(text) ? 'float' : 'double');
}

/** The library may know what to do with a class that is no value here. */
function classLiteral(context: Context, type: JavaType): Expression {
  const isValue = /^(class|abstract)$/.test(context.program.stubOf(erasureOf(type))?.kind ?? '');
  const isReachable = isValue && (erasureOf(type) === context.className || !context.place.runsOnImport);
  const code = isReachable ? context.classCode(type) : NO_CODE;
  return { ...named(classType('java.lang.Class', boxed(type)), code), literalOf: type };
}

/** A condition, with what the compiler knows on each side of it. */
export interface Condition {
  readonly value: Expression;
  readonly whenTrue: Narrowings;
  readonly whenFalse: Narrowings;
}

/** What holds after either of two ways. */
export function merged(a: Narrowings, b: Narrowings): Narrowings {
  const both = new Map<string, string>();
  for (const [code, one] of a) {
    const other = b.get(code);
    if (one === other) both.set(code, one);
    else if (other && one !== 'null' && other !== 'null')
      both.set(code, [one, other].includes('typed') ? 'typed' : 'present');
  }
  return both;
}

function valueOfCondition(context: Context, { value, whenTrue, whenFalse }: Condition): Expression {
  context.narrowings = merged(whenTrue, whenFalse);
  return value;
}

export function condition(context: Context, node: Syntax): Condition {
  const [first, last] = [node.children[0]!, node.children.at(-1)!];
  const operator = node.kind === 'BinaryExpression' ? operatorOf(node) : '';
  if (node.kind === 'ParenthesizedExpression') return condition(context, first);
  if (node.kind === 'UnaryExpression' && first.text === '!') {
    const { value, whenTrue, whenFalse } = condition(context, last);
    return { value: not(value), whenTrue: whenFalse, whenFalse: whenTrue };
  }
  if (operator === '&&' || operator === '||') {
    const left = condition(context, first);
    context.narrowings = operator === '&&' ? left.whenTrue : left.whenFalse;
    const right = condition(context, last);
    const value = infix(BOOLEAN, left.value, operator, right.value);
    return operator === '&&'
      ? { value, whenTrue: right.whenTrue, whenFalse: merged(left.whenFalse, right.whenFalse) }
      : { value, whenTrue: merged(left.whenTrue, right.whenTrue), whenFalse: right.whenFalse };
  }
  const narrowedTo = ({ code, uncast, isSimple }: Expression, narrowing: string): Narrowings => {
    const key = uncast?.code ?? code;
    const known = context.narrowings.get(key);
    // A null that passes a test is `never` for the compiler, so it still needs its cast.
    if (known === 'null') return context.narrowings;
    if (!isSimple || /[!(]/.test(key) || key === 'this' || (narrowing === 'present' && known?.includes('.')))
      return context.narrowings;
    return new Map([...context.narrowings, [key, narrowing]]);
  };
  if (node.kind === 'InstanceofExpression') {
    const isPattern = last.kind === 'TypePattern';
    const [subject, type] = [translate(context, first), context.typeAt(isPattern ? typesIn(last)[0]! : last)];
    if (isPattern) bindPattern(context, first, child(last, 'Definition')!.text, type);
    const value = instanceTest(context, subject.uncast ?? subject, type);
    const whenTrue = context.sourceOf(type) ? narrowedTo(subject, erasureOf(type)) : context.narrowings;
    return { value, whenTrue, whenFalse: context.narrowings };
  }
  if (operator !== '==' && operator !== '!=') {
    const value = context.convert(translate(context, node, BOOLEAN), BOOLEAN);
    return { value, whenTrue: context.narrowings, whenFalse: context.narrowings };
  }
  const [left, right] = [translate(context, first), translate(context, last)];
  const value = binary(context, left, operator, right);
  if (left.type !== NULL_TYPE && right.type !== NULL_TYPE)
    return { value, whenTrue: context.narrowings, whenFalse: context.narrowings };
  const [subject, subjectNode] = left.type === NULL_TYPE ? [right, last] : [left, first];
  // A parameter that is tested for null may be given one.
  if (subjectNode.kind === 'Identifier') context.variables.get(subjectNode.text)?.isTested?.establish();
  const [isNull, isPresent] = [narrowedTo(subject, 'null'), narrowedTo(subject, 'present')];
  return operator === '=='
    ? { value, whenTrue: isNull, whenFalse: isPresent }
    : { value, whenTrue: isPresent, whenFalse: isNull };
}

/** A pattern's variable becomes another name for the variable that is tested, which the compiler narrows. */
function bindPattern(context: Context, subject: Syntax, name: string, type: JavaType): void {
  const variable = subject.kind === 'Identifier' ? context.variables.get(subject.text) : undefined;
  const assigned = assignedNames(context.code.block);
  // Where the pattern is out of scope, its name would mean the field.
  const hidesField = enclosingClasses(context).some((each) => fieldNamed(context, selfTypeOf(each), name));
  if (!variable || hidesField || assigned.has(name) || assigned.has(subject.text))
    refuse('has a pattern on a value that may change');
  const declared = variable.declared ?? context.typeOf(variable.type);
  context.variables.set(name, { code: variable.code, type, declared, holdsNull: variable.holdsNull });
}

export function instanceTest(context: Context, value: Expression, type: JavaType): Expression {
  const source = context.sourceOf(type);
  const refusal = `tests for ${labelOf(type)}, which is no class here`;
  if (!source) return (value.isSimple ? library.test(value, type, context) : undefined) ?? refuse(refusal);
  if (source.kind === 'interface' || source.kind === 'enum') refuse(refusal);
  return infix(BOOLEAN, value, 'instanceof', expression(type, context.classCode(type)));
}

function ternary(context: Context, node: Syntax, expected: JavaType | undefined): Expression {
  const [testNode, ...branches] = node.children.filter(({ kind }) => kind !== 'LogicOp');
  const test = condition(context, testNode!);
  context.narrowings = test.whenTrue;
  const yes = translate(context, branches[0]!, expected);
  const afterYes = context.narrowings;
  context.narrowings = test.whenFalse;
  const no = translate(context, branches[1]!, expected);
  context.narrowings = merged(afterYes, context.narrowings);
  const type = commonType(context, yes, no, expected);
  const [a, b] = [context.convert(yes, type, true), context.convert(no, type, true)];
  const code = `${operand(test.value, Precedence.coalesce)} ? ${a.code} : ${b.code}`;
  const isNullable = a.isNullable || b.isNullable;
  const isPresent = a.isPresent && b.isPresent;
  return { type, code, precedence: Precedence.conditional, isNullable, isPresent };
}

/** JLS 15.25. */
function commonType(
  context: Context,
  a: Expression,
  b: Expression,
  expected: JavaType | undefined,
): JavaType {
  if (a.type === NULL_TYPE || b.type === NULL_TYPE)
    return a.type === b.type ? OBJECT : boxed(a.type === NULL_TYPE ? b.type : a.type);
  const [one, other] = [primitiveNameOf(a.type), primitiveNameOf(b.type)];
  if (one && one === other) return a.type.kind === 'primitive' ? a.type : b.type;
  if (one && other && one !== 'boolean' && other !== 'boolean') {
    const narrow = [one, other].find((name) => /^(byte|short|char)$/.test(name));
    const whole = [a, b].find(({ type }) => nameOf(type) === 'int');
    if (!narrow || !whole) return primitive(promotedName(a.type, b.type));
    if (whole.constant === undefined && !/^[a-z]\w*$/.test(whole.code))
      refuse('mixes a char or a byte with an int in a ?:');
    const [least, most] = { char: [0, 65_535], byte: [-128, 127] }[narrow] ?? [-32_768, 32_767];
    return typeof whole.constant === 'number' && whole.constant >= least! && whole.constant <= most!
      ? primitive(narrow)
      : INT;
  }
  const isSame =
    erasureOf(a.type) === erasureOf(b.type) &&
    keyOf(context.typeOf(a.type)) === keyOf(context.typeOf(b.type));
  if (isSame) return a.type;
  if (expected && expected.kind !== 'primitive') return expected;
  const { types } = context.program;
  if (types.isSubclass(a.type, b.type) === 'yes') return boxed(b.type);
  return types.isSubclass(b.type, a.type) === 'yes'
    ? boxed(a.type)
    : refuse('has a ?: whose sides differ in type');
}

function cast(context: Context, node: Syntax): Expression {
  const [typeNode, inner, ...others] = node.children as [Syntax, Syntax];
  const type = context.typeAt(typeNode);
  // The parser may take `(a) - b` for a cast.
  if (
    others.length > 0 ||
    (type.kind !== 'primitive' && /^[-+]/.test(inner.text)) ||
    /^(Binary|Ternary|Instanceof|Assignment)Expression$/.test(inner.kind)
  )
    refuse('has a cast that is not plain');
  const value = translate(context, inner, type);
  if (type.kind === 'primitive' && !primitiveNameOf(context.upperBound(value.type)))
    return context.unboxed(
      castValue(context, value, boxed(type)) ?? context.convert(value, boxed(type), true),
    );
  if (value.type === NULL_TYPE) return { ...value, type };
  const stub = context.program.stubOf(erasureOf(type));
  const isDown = !value.lambda && !isAssignable(context.typeOf(value.type), context.typeOf(type));
  const checked =
    isDown && !primitiveNameOf(context.upperBound(value.type)) && castValue(context, value, type);
  if (checked) return checked;
  if (!isDown || !/^(class|abstract)$/.test(stub?.source?.kind ?? ''))
    return context.convert(value, type, true);
  const plain = value.uncast ?? value;
  if (context.narrowings.get(plain.code) === stub!.name) return { ...plain, type, isNullable: false };
  return context.supported(type, CAST, expression(type, context.classCode(type)), plain);
}

/** A cast to a string or a boxed type. */
function castValue(context: Context, value: Expression, type: JavaType): Expression | undefined {
  const kind = (['string', 'number', 'boolean'] as const).find((each) => is(context.typeOf(type), each));
  const { code } = value.uncast ?? value;
  return kind && expression(type, `${context.support(CAST_VALUE)}<${kind}>('${kind}', ${code})`);
}

function arrayLiteral(context: Context, node: Syntax, type: JavaType | undefined): Expression {
  if (type?.kind !== 'array') refuse('has an array of an unknown type');
  if (context.typeOf(type).kind !== 'array') refuse('has an array that is another kind of object here');
  const items = node.children.map((each) =>
    context.convert(translate(context, each, type.element), type.element),
  );
  return present(expression(type, `[${argumentList(items)}]`));
}

function arrayCreation(context: Context, node: Syntax): Expression {
  const type = arrayOf(context.typeAt(typesIn(node)[0]!), node);
  const items = child(node, 'ArrayInitializer');
  if (items) return arrayLiteral(context, items, type);
  const [size, ...others] = node.children
    .filter(({ kind }) => kind === 'Dimension')
    .flatMap(({ children }) => children);
  if (type.kind !== 'array' || others.length > 0) refuse('makes an array of several dimensions');
  const length = context.convert(translate(context, size!), INT);
  if (length.constant === 0) return present(expression(type, '[]'));
  const blank = context.convert(defaultOf(type.element), type.element);
  const code = `${context.support(NEW_ARRAY)}<${context.typeCode(type.element)}>(${length.code}, ${blank.code})`;
  return present(expression(type, code));
}

export function defaultOf(type: JavaType): Expression {
  if (type.kind !== 'primitive') return NULL_LITERAL;
  return literal(type, { boolean: false, char: '\0' }[type.name] ?? 0);
}

function element(context: Context, node: Syntax) {
  const array = asserted(translate(context, node.children[0]!));
  const index = context.convert(translate(context, node.children[1]!), INT);
  if (array.type.kind !== 'array') refuse('indexes a value of an unknown type');
  const type = array.type.element;
  const plain = `${operand(array, Precedence.primary)}[${index.code}]`;
  const isInBounds = context.inBounds.has(node.text.replace(/\s+/g, ''));
  const value = isInBounds ? expression(type, plain) : context.supported(type, ARRAY_GET, array, index);
  return { array, index, isInBounds, value };
}

/** `operator` is empty for `=`. */
function assignmentTo(
  context: Context,
  target: Syntax,
  operator: string,
  right: Syntax | Expression,
): Expression {
  const operandFor = (type: JavaType): Expression =>
    'kind' in right ? translate(context, right, type) : right;
  const combined = (current: Expression, value: Expression): Expression => {
    const result = binary(context, current, operator, value);
    const name = primitiveNameOf(current.type);
    return name ? numberAs(context, result, name) : result;
  };
  if (target.kind === 'ArrayAccess') {
    const { array, index, isInBounds, value: current } = element(context, target);
    const { type } = current;
    const isStable =
      array.isSimple && /^[\w\s+-]+$/.test(target.children[1]!.text) && !/\+\+|--/.test(index.code);
    if (operator && !isStable) refuse('updates an element whose place is computed');
    const value = context.convert(operator ? combined(current, operandFor(type)) : operandFor(type), type);
    if (isInBounds) return expression(type, `${current.code} = ${value.code}`, Precedence.assignment);
    return context.supported(type, ARRAY_SET, array, index, value);
  }
  const slot = slotOf(context, target);
  if (!operator) return assignment(context, slot, operandFor(slot.type));
  const current = read(context, slot);
  const given = operandFor(slot.type);
  const result = combined(current, given);
  const isText =
    isString(slot.type) &&
    !current.isNullable &&
    (current.isPresent || given.isPresent) &&
    isString(given.type);
  const head = `${slot.code} ${operator} `;
  const rest = result.code.slice(head.length);
  // Only where the operator needs no help, and its right side is all that follows it.
  const isPlain =
    !result.mayBeNegativeZero &&
    result.code.startsWith(head) &&
    (rest === given.code || rest === `(${given.code})`) &&
    !/^(&&|\|\|)/.test(rest);
  if (!current.uncast && (isText || isPlain))
    return expression(slot.type, `${slot.code} ${operator}= ${given.code}`, Precedence.assignment);
  if (!slot.isSimple) refuse('updates a field of a computed value');
  return assignment(context, slot, result);
}

function slotOf(context: Context, target: Syntax): Slot {
  const meaning = meaningOf(context, target, true);
  return meaning && 'slot' in meaning ? meaning.slot : refuse('assigns to something that has no counterpart');
}

function update(context: Context, node: Syntax, isStatement: boolean): Expression {
  const isPrefix = node.children[0]!.kind === 'UpdateOp';
  const [target, { text: operator }] = (isPrefix ? node.children.toReversed() : node.children) as [
    Syntax,
    Syntax,
  ];
  const slot = target.kind === 'ArrayAccess' ? undefined : slotOf(context, target);
  if (
    slot?.type.kind === 'primitive' &&
    /^(int|long|double)$/.test(slot.type.name) &&
    (!slot.declared || is(slot.declared, 'number'))
  )
    return isPrefix
      ? expression(slot.type, `${operator}${slot.code}`, Precedence.unary)
      : expression(slot.type, `${slot.code}${operator}`, Precedence.postfix);
  if (!isPrefix && !isStatement)
    refuse(`uses the value of ${operator} on a char, a boxed number or an element`);
  return assignmentTo(context, target, operator[0]!, literal(INT, 1));
}
