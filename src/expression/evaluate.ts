import { CharSequence, plain } from '../classes/java-values.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { isMap, readBean, readIndex, readProperty, writeIndex, writeProperty } from './access.js';
import { Budget } from './budget.js';
import { callMethod, construct, failureOf } from './calls.js';
import { entriesOf, Entry, isCollection, itemsOf, listOf, mapOf } from './collections.js';
import { explained, Fault } from './fault.js';
import { type Evaluation, type Host, ROOT, type Run } from './host.js';
import { repeat } from './java/string-methods.js';
import { calculate, cast, isNumeric, kindOf } from './numbers.js';
import { asKey } from './parser.js';
import { matches } from './patterns.js';
import { admit } from './sandbox.js';
import type { Arithmetic, Node, NodeOf, Relation, Template } from './syntax.js';
import { classNamed, convert, emptyArray, isClass, isInstance, ownerOf, typeNamed } from './types.js';
import { areEqual, checkedText, compare, describe, toBoolean, toInt, toText } from './values.js';

type StepNode = NodeOf<'property' | 'call' | 'index' | 'selection' | 'projection'>;

/** A lone expression gives its value, and anything more gives text. Pass the result through `inputOf`. */
export function* evaluateTemplate({ text, parts }: Template, host: Host): Evaluation {
  const run: Run = { host, classes: new Set(), budget: new Budget() };
  try {
    return yield* run.budget.timing(valueOfParts(run, parts));
  } catch (error) {
    throw explained(failureOf('the expression', error), text, host.locate);
  }
}

function* valueOfParts(run: Run, parts: Template['parts']): Evaluation {
  let joined = '';
  for (const part of parts) {
    const value = typeof part === 'string' ? part : yield* operand(run, part, rootOf(run));
    if (parts.length === 1) return value;
    joined += typeof part === 'string' ? part : run.budget.addText(toText(value ?? ''));
  }
  return joined;
}

function rootOf({ host }: Run): unknown {
  return host.root ?? ROOT;
}

/** `self` is `#this`: the root, or the element that a selection or a projection has come to. */
function* evaluate(run: Run, node: Node, self: unknown): Evaluation {
  try {
    run.budget.step();
    return yield* valueOf(run, node, self);
  } catch (thrown) {
    const error = failureOf('the expression', thrown);
    throw error instanceof Fault ? error.within(node) : error.at(run.host.locate(node));
  }
}

/** Runs on the driver's stack, so that a long chain of operators doesn't overflow ours. */
function* operand(run: Run, node: Node, self: unknown): Evaluation {
  const value = yield evaluate(run, node, self);
  if (value !== ROOT) return value;
  throw new Fault('the root is no value: only its properties, the beans, are').within(node);
}

function* operands(run: Run, nodes: Node[], self: unknown): Evaluation<unknown[]> {
  const values: unknown[] = [];
  for (const node of nodes) values.push(yield* operand(run, node, self));
  return values;
}

function* valueOf(run: Run, node: Node, self: unknown): Evaluation {
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'number':
      return cast(node.type === 'long' ? BigInt(node.digits) : Number(node.digits), node.type);
    case 'list':
      return listOf(yield* operands(run, node.items, self));
    case 'map': {
      const entries: [unknown, unknown][] = [];
      for (const entry of node.entries)
        entries.push((yield* operands(run, entry, self)) as [unknown, unknown]);
      return mapOf(entries);
    }
    case 'bean':
      return yield* readBean(run, node.name, node);
    case 'type':
      return classNamed(run, node.name).value;
    case 'variable':
      if (node.name === 'this') return self;
      return node.name === 'root' ? rootOf(run) : (run.host.variables.get(node.name) ?? null);
    case 'new':
      return construct(run, node.name, yield* operands(run, node.args, self));
    case 'array':
      return yield* newArray(run, node, self);
    case 'unary':
      return unaryOperation(node.operator, yield* operand(run, node.operand, self));
    case 'binary':
      return yield* binary(run, node, self);
    case 'ternary': {
      const condition = toBoolean(yield* operand(run, node.condition, self));
      return yield* operand(run, condition ? node.ifTrue : node.ifFalse, self);
    }
    case 'assignment':
    case 'increment':
      return yield* assign(run, node, self);
    default:
      return yield* step(run, node, self);
  }
}

function* binary(run: Run, { operator, left, right }: NodeOf<'binary'>, self: unknown): Evaluation {
  const first = yield* operand(run, left, self);
  if (operator === 'instanceof' && right.kind === 'type') return isInstance(run, first, right.name);
  if (operator === '?:' && first !== null && first !== '') return first;
  if (operator === 'and' && !toBoolean(first)) return false;
  if (operator === 'or' && toBoolean(first)) return true;
  const second = yield* operand(run, right, self);
  if (operator === '?:') return second;
  if (operator === 'and' || operator === 'or') return toBoolean(second);
  if (operator !== 'instanceof') return run.budget.addText(binaryOperation(operator, first, second));
  if (!isClass(run, second)) throw new Fault(`"instanceof" needs a class, but got ${describe(second)}`);
  const value = plain(first);
  return value !== null && run.host.services.classes.classOf(value!).types.has(ownerOf(run, second).value!);
}

function* targetOf(run: Run, node: StepNode, self: unknown): Evaluation {
  const target = node.target ? yield evaluate(run, node.target, self) : self;
  if (target !== null || node.safe) return target;
  const { variables } = run.host;
  const typo =
    node.target?.kind === 'variable' && didYouMean(node.target.name, ['this', 'root', ...variables.keys()]);
  const what = 'name' in node ? `"${node.name}"` : 'items';
  throw new Fault(`null has no ${what}`, typo || 'write ?. if null is expected');
}

function* step(run: Run, node: StepNode, self: unknown): Evaluation {
  const target = yield* targetOf(run, node, self);
  if (target === null) return null;
  switch (node.kind) {
    case 'property':
      return yield* readProperty(run, target, node.name, node);
    case 'call':
      return yield* callMethod(run, target, node.name, yield* operands(run, node.args, self), node);
    case 'index':
      return yield* readIndex(run, target, yield* indexOf(run, node, target), node);
    case 'selection':
      return yield* select(run, node, target);
    default: {
      const results: unknown[] = [];
      for (const element of elementsOf(run, target)) results.push(yield* operand(run, node.body, element));
      return listOf(results);
    }
  }
}

/** Spring evaluates an index against the root, even within a selection. */
function indexOf(run: Run, { index }: NodeOf<'index'>, target: unknown): Evaluation {
  return operand(run, isMap(run, target) ? asKey(index) : index, rootOf(run));
}

function elementsOf(run: Run, target: unknown): unknown[] {
  if (isCollection(target)) return itemsOf(target).map(admit);
  if (isMap(run, target)) return entriesOf(target).map(([key, value]) => new Entry(key, value));
  throw new Fault(`expected a list, a set or a map, but got ${describe(target)}`);
}

function* select(run: Run, { which, body }: NodeOf<'selection'>, target: unknown): Evaluation {
  let chosen: unknown[] = [];
  for (const element of elementsOf(run, target)) {
    const verdict = yield* operand(run, body, element);
    if (typeof verdict !== 'boolean') throw new Fault(`expected true or false, but got ${describe(verdict)}`);
    if (verdict) chosen.push(element);
    if (verdict && which === 'first') break;
  }
  if (which !== 'all' && chosen.length === 0) return null;
  if (which === 'last') chosen = chosen.slice(-1);
  if (isCollection(target)) return which === 'all' ? listOf(chosen) : chosen[0];
  return mapOf((chosen as Entry[]).map(({ key, value }) => [key, value]));
}

function* newArray(run: Run, node: NodeOf<'array'>, self: unknown): Evaluation {
  const type = typeNamed(run, node.name);
  const sizes = (yield* operands(run, node.sizes, self)).map(toInt);
  if (!node.items) return emptyArray(run, sizes, type);
  if (sizes.some((size) => size !== node.items!.length)) {
    throw new Fault(`the array's size is ${sizes[0]}, but it is given ${node.items.length} items`);
  }
  const items = (yield* operands(run, node.items, self)).map((item) => convert(run, item, type));
  return listOf(
    items.map((item) => (type.kind === 'number' && isNumeric(item) ? cast(item, 'double') : item)),
  );
}

interface Place {
  read(): Evaluation;
  write(value: unknown): void;
}

function* assign(run: Run, node: NodeOf<'assignment' | 'increment'>, self: unknown): Evaluation {
  if (node.kind === 'assignment') {
    const value = yield* operand(run, node.value, self);
    (yield* placeOf(run, node.place, self))?.write(value);
    return value;
  }
  const place = yield* placeOf(run, node.operand, self);
  const before = place && (yield place.read());
  if (!place || !isNumeric(before)) throw new Fault(`expected a number, but got ${describe(before)}`);
  const after = binaryOperation(node.operator, before, cast(1, 'int'));
  place.write(after);
  return node.prefix ? after : before;
}

/** Gives nothing where `?.` meets null. */
function* placeOf(run: Run, node: Node, self: unknown): Evaluation<Place | undefined> {
  if (node.kind === 'variable' && node.name !== 'this' && node.name !== 'root') {
    return {
      read: () => operand(run, node, self),
      write: (value) => run.host.variables.set(node.name, value),
    };
  }
  if (node.kind !== 'property' && node.kind !== 'index') {
    throw new Fault('only a variable, a property or an item can be assigned to', 'to compare, write ==');
  }
  const target = yield* targetOf(run, node, self);
  if (target === null) return undefined;
  if (node.kind === 'property') {
    return {
      read: () => readProperty(run, target, node.name, node),
      write: (value) => writeProperty(run, target, node.name, value),
    };
  }
  const index = yield* indexOf(run, node, target);
  return {
    read: () => readIndex(run, target, index, node),
    write: (value) => writeIndex(run, target, index, value),
  };
}

function unaryOperation(operator: '+' | '-' | '!', operand: unknown): unknown {
  if (operator === '!') return !toBoolean(operand);
  if (!isNumeric(operand)) throw new Fault(`"${operator}" doesn't apply to ${describe(operand)}`);
  return operator === '+' ? operand : calculate('-', cast(0, kindOf(operand)), operand);
}

/** The operators that always evaluate both sides, and need no classes. */
function binaryOperation(
  operator: Arithmetic | Exclude<Relation, 'instanceof'>,
  left: unknown,
  right: unknown,
): unknown {
  switch (operator) {
    case '==':
      return areEqual(asText(left), asText(right));
    case '!=':
      return !areEqual(asText(left), asText(right));
    case '<':
      return compare(left, right) < 0;
    case '<=':
      return compare(left, right) <= 0;
    case '>':
      return compare(left, right) > 0;
    case '>=':
      return compare(left, right) >= 0;
    case 'between':
      return isBetween(left, right);
    case 'matches':
      if (left !== null && typeof right === 'string') return matches(toText(left), right);
      throw new Fault(`"matches" doesn't apply to ${describe(left)} and ${describe(right)}`);
    default:
      return arithmetic(operator, left, right);
  }
}

function asText(value: unknown): unknown {
  return value instanceof CharSequence ? value.toString() : value;
}

function isBetween(value: unknown, range: unknown): boolean {
  if (!Array.isArray(range) || range.length !== 2) {
    throw new Fault('"between" needs a list of two values', 'write it as in: size between {1, 5}');
  }
  const [least, greatest] = itemsOf(range);
  return compare(value, least) >= 0 && compare(value, greatest) <= 0;
}

function arithmetic(operator: Arithmetic, left: unknown, right: unknown): unknown {
  if (isNumeric(left) && isNumeric(right)) return calculate(operator, left, right);
  const hasText = typeof plain(left) === 'string' || typeof plain(right) === 'string';
  if (operator === '+' && hasText) return checkedText(toText(left) + toText(right));
  if (typeof left === 'string' && isNumeric(right) && ['int', 'long'].includes(kindOf(right))) {
    if (operator === '*') return repeat(left, toInt(right));
    if (operator === '-' && left.length === 1) return String.fromCharCode(left.charCodeAt(0) - toInt(right));
  }
  const hint = hasText ? 'for a number in a string, use T(Integer).parseInt()' : undefined;
  throw new Fault(`"${operator}" doesn't apply to ${describe(left)} and ${describe(right)}`, hint);
}
