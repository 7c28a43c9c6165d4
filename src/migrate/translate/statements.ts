// Java's statements, as lines of TypeScript.
import { arrayOf, child, nodesIn, type Syntax, typesIn } from '../../source/java/code.js';
import type { JavaType } from '../../source/java/model.js';
import { classType, erasureOf, OBJECT } from '../../source/java/types.js';
import { is, keyOf, NULL, unionOf, UNKNOWN } from '../classes/ts-type.js';
import { block, freeName, identifierFor, indented } from '../classes/write/syntax.js';
import { type Context, EMPTY_COLLECTION, type Narrowings } from './context.js';
import {
  asserted,
  BOOLEAN,
  type Expression,
  expression,
  infix,
  isString,
  labelOf,
  named,
  nameOf,
  NO_CODE,
  not,
  NULL_TYPE,
  operand,
  Precedence,
  refuse,
} from './expression.js';
import { condition, instanceTest, merged, translate } from './expressions.js';
import { library } from './library/index.js';
import { FAIL_FAST } from './support.js';
import { enumConstant, noteAssigned, stored } from './variables.js';

const UNTRANSLATED: Readonly<Record<string, string>> = {
  TryWithResourcesStatement: 'has a try with resources',
  ClassDeclaration: 'declares a class',
  ExplicitConstructorInvocation: 'calls another constructor',
};

/** A call that may change a collection, with no jump after it: its receiver, its name and its first word. */
const CHANGE =
  /(?<![\w.])(?:this\.)?(?:([\w.]+(?:\(\))?)\.)?((?:add|remove|clear|delete|put|compute|(?:un)?register)\w*)\((\w*)[^;]*;(?!\s*(?:break|return)\b)/g;

/** The statements of a block, with the comments between them. */
export function statementsOf(context: Context, node: Syntax, statements = node.children): string[] {
  if (node.kind !== 'Block' && node.kind !== 'ConstructorBody')
    return context.scoped(() => sequence(context, [node], node));
  return context.scoped(() => [...sequence(context, statements, node), ...commentsBefore(context, node.to)]);
}

function sequence(context: Context, statements: readonly Syntax[], holder: Syntax): string[] {
  return statements.flatMap((node, index) => {
    const previous = statements[index - 1];
    const gap = previous ? holder.text.slice(previous.to - holder.from, node.from - holder.from) : '';
    const before = commentsBefore(context, node.from);
    const lines = statement(context, node, holder).flatMap((line) => line.split('\n'));
    // A comment at the end of the line stays there.
    const [next] = context.comments;
    const between = next && holder.text.slice(node.to - holder.from, next.from - holder.from);
    const inner = commentsBefore(context, node.to);
    if (
      next?.text.startsWith('//') &&
      inner.length === 0 &&
      lines.length > 0 &&
      /^[ \t]+$/.test(between!) &&
      next.from < holder.to
    )
      lines.push(`${lines.pop()} ${commentsBefore(context, next.from + 1).join(' ')}`);
    return [...(/\n\r?\n/.test(gap) ? [''] : []), ...before, ...inner, ...lines];
  });
}

function commentsBefore(context: Context, position: number): string[] {
  const count = context.comments.findIndex(({ from }) => from >= position);
  return context.comments.splice(0, count < 0 ? Infinity : count).flatMap(({ text }) => {
    const content = text.startsWith('//') ? text.slice(2) : text.slice(2, -2).replace(/^[ \t]*\*+/gm, '');
    const lines = content.trim().split(/\s*[\r\n\u2028\u2029]\s*/);
    // The compiler reads `@ts-ignore`, and private characters mark names.
    return lines.map((line) => `// ${line.replace(/@(?=ts-)|[\uf8f0-\uf8f2]/g, '')}`.trimEnd());
  });
}

function statement(context: Context, node: Syntax, holder: Syntax): string[] {
  const parts = node.children.filter(({ kind }) => kind !== ';');
  const [first, second] = parts as [Syntax, Syntax | undefined];
  switch (node.kind) {
    case ';':
      return [];
    // Java skips assertions unless it is started with -ea.
    case 'AssertStatement':
      return [`// ${node.text.replace(/\s+/g, ' ')}`];
    case 'Block':
      return ['{', ...indented(statementsOf(context, node)), '}'];
    case 'ExpressionStatement': {
      if (first.kind === 'SwitchExpression') return switchStatement(context, first);
      const asLoop = forEachLoop(context, first);
      if (asLoop) return asLoop;
      const code = effectOf(context, first);
      return code ? [`${code};`] : [];
    }
    case 'LocalVariableDeclaration':
      return declarations(context, node, holder).map(({ keyword, code }) => `${keyword} ${code};`);
    case 'ReturnStatement':
      if (!second) return ['return;'];
      return [`return ${returned(context, translate(context, second, context.frame.returns)).code};`];
    case 'ThrowStatement': {
      const thrown = translate(context, second!);
      const value = thrown.uncast ?? thrown;
      return [`throw ${(thrown.isPresent ? value : context.present(value)).code};`];
    }
    case 'BreakStatement':
    case 'ContinueStatement':
      return [`${first.text}${second ? ` ${identifierFor(second.text)}` : ''};`];
    case 'LabeledStatement': {
      const [head, ...rest] = withStableNarrowings(context, node, () => statement(context, second!, holder));
      return [`${identifierFor(first.text)}: ${head}`, ...rest];
    }
    case 'IfStatement':
      return ifStatement(context, node);
    case 'WhileStatement':
    case 'DoStatement':
    case 'ForStatement':
    case 'EnhancedForStatement':
      return context.scoped(() => withStableNarrowings(context, node, () => loop(context, node)));
    case 'SwitchStatement':
      return switchStatement(context, node);
    case 'SynchronizedStatement':
      return synchronizedBlock(context, second!, parts.at(-1)!);
    case 'TryStatement':
      return tryStatement(context, node);
    default:
      return refuse(UNTRANSLATED[node.kind] ?? `has a ${node.kind}`);
  }
}

/** Nothing else runs during code that doesn't await, so that needs no lock. */
function synchronizedBlock(context: Context, lock: Syntax, body: Syntax): string[] {
  if (!/^\(\s*[\w$.]+\s*\)$/.test(lock.text)) refuse('synchronizes on a computed value');
  const { frame } = context;
  const wasAsync = frame.isAsync ?? false;
  frame.isAsync = false;
  const lines = statementsOf(context, body);
  if (frame.isAsync) refuse('reaches a database while it holds a lock');
  frame.isAsync = wasAsync;
  const declares = body.children.some(({ kind }) => kind === 'LocalVariableDeclaration');
  return declares ? ['{', ...indented(lines), '}'] : lines;
}

function effectOf(context: Context, node: Syntax): string {
  const value = translate(context, node, undefined, true);
  return value.statement ?? value.code;
}

export function returned(context: Context, value: Expression): Expression {
  const { frame } = context;
  if (!frame.returns && value.type === NULL_TYPE) refuse('has a lambda whose type is not plain');
  const type = (frame.returns ??= value.type);
  if (nameOf(type) === 'void') return value;
  if (frame.givesNull)
    return stored(context, { type, declared: frame.declared, holdsNull: frame.givesNull }, value);
  const result = context.convert(value, type, type.kind !== 'primitive');
  if (result.isNullable) frame.hasGivenNull = true;
  return result;
}

/** The variables and fields that are assigned to, by the last part of their names. */
export function assignedNames(node: Syntax): Set<string> {
  const targets = nodesIn(node).flatMap(({ kind, children }) => {
    if (kind === 'AssignmentExpression') return [children[0]!];
    return kind === 'UpdateExpression' ? children : [];
  });
  return new Set(targets.map(({ text }) => /[^.\s]*$/.exec(text)![0]));
}

/** What is still known at any point of a statement that may jump. */
function unchangedBy(context: Context, node: Syntax): Narrowings {
  const assigned = new Set([...assignedNames(node)].map(identifierFor));
  // A field may have another name here, and a plain setter has become an assignment.
  const setsFields = assigned.size > 0 || /\bset\p{Lu}/u.test(node.text);
  return new Map(
    [...context.narrowings].filter(([code]) => (/^\w+$/.test(code) ? !assigned.has(code) : !setsFields)),
  );
}

function withStableNarrowings(context: Context, node: Syntax, work: () => string[]): string[] {
  const kept = unchangedBy(context, node);
  context.narrowings = kept;
  const lines = work();
  context.narrowings = kept;
  return lines;
}

function declarations(context: Context, node: Syntax, holder: Syntax): { keyword: string; code: string }[] {
  const [typeNode] = typesIn(node).filter(({ text }) => text !== 'var');
  const assigned = assignedNames(holder);
  return node.children
    .filter(({ kind }) => kind === 'VariableDeclarator')
    .map((declarator) => {
      const name = declarator.children[0]!.text;
      const written = typeNode && arrayOf(context.typeAt(typeNode), declarator);
      const initializer = child(declarator, 'AssignOp') && declarator.children.at(-1);
      const given = initializer && translate(context, initializer, written);
      const type = written ?? given!.type;
      const holdsNull = context.program.holdsNull(declarator);
      const value = given && stored(context, { type, holdsNull }, given);
      if (value?.code === NO_CODE) refuse('keeps a class that is no value here');
      const isConstant = value !== undefined && !assigned.has(name);
      const isFinal = /\bfinal\b/.test(child(node, 'Modifiers')?.text ?? '');
      const { code } = context.declare(name, {
        type,
        holdsNull,
        constant: isFinal ? value?.constant : undefined,
      });
      const plain = context.typeOf(type);
      const isNullable = type.kind !== 'primitive' && holdsNull.holds;
      // A constant's type would be its one value, which the compiler refuses to compare with another.
      const isCompared = new RegExp(
        String.raw`\b${name}\s*[=!]=|[=!]=\s*${name}\b|switch\s*\(\s*${name}\b|\b${name}\.equals|equals\(${name}\b`,
      );
      const isLiteral =
        value !== undefined && (value.constant !== undefined || value.precedence === Precedence.conditional);
      const isInferred =
        value !== undefined &&
        (value.uncast !== undefined || keyOf(context.typeOf(given!.type)) === keyOf(plain)) &&
        !is(plain, 'unknown') &&
        !('element' in plain && (EMPTY_COLLECTION.test(value.code) || value.code.startsWith('['))) &&
        !(isLiteral && isConstant && isCompared.test(holder.text)) &&
        value.code !== 'null' &&
        isNullable === Boolean(value.isNullable);
      if (value) noteAssigned(context, code, value);
      const annotation = isInferred
        ? ''
        : `: ${context.typeCode(isNullable ? unionOf([plain, NULL]) : plain)}`;
      return {
        keyword: isConstant ? 'const' : 'let',
        code: `${code}${annotation}${value ? ` = ${value.code}` : ''}`,
      };
    });
}

/** Whether the code after a statement is surely not reached from it. */
function jumps(node: Syntax | undefined): boolean {
  if (node?.kind === 'Block' || node?.kind === 'SynchronizedStatement') return jumps(node.children.at(-1));
  if (node?.kind === 'IfStatement') return jumps(node.children[2]) && jumps(node.children[4]);
  return /^(Return|Throw|Break|Continue)Statement$/.test(node?.kind ?? '');
}

function ifStatement(context: Context, node: Syntax): string[] {
  const [, testNode, yes, , no] = node.children as [Syntax, Syntax, Syntax, Syntax?, Syntax?];
  const test = condition(context, testNode);
  context.narrowings = test.whenTrue;
  const lines = [`if (${test.value.code}) {`, ...indented(statementsOf(context, yes))];
  const afterYes = context.narrowings;
  context.narrowings = test.whenFalse;
  if (no?.kind === 'IfStatement') {
    const [head, ...rest] = ifStatement(context, no);
    lines.push(`} else ${head}`, ...rest);
  } else lines.push(...(no ? ['} else {', ...indented(statementsOf(context, no))] : []), '}');
  if (!jumps(yes)) context.narrowings = jumps(no) ? afterYes : merged(afterYes, context.narrowings);
  return lines;
}

function loop(context: Context, node: Syntax): string[] {
  const [, head, body] = node.children as [Syntax, Syntax, Syntax];
  const atStart = context.narrowings;
  if (node.kind === 'DoStatement') {
    const lines = statementsOf(context, head);
    context.narrowings = atStart;
    return ['do {', ...indented(lines), `} while (${condition(context, node.children[3]!).value.code});`];
  }
  if (node.kind === 'EnhancedForStatement')
    return forOf(context, { head, source: head.children.at(-1)!, body });
  if (node.kind === 'ForStatement') return countingLoop(context, node);
  const test = condition(context, head);
  context.narrowings = test.whenTrue;
  return block(`while (${test.value.code})`, statementsOf(context, body));
}

function countingLoop(context: Context, node: Syntax): string[] {
  const [, head, body] = node.children as [Syntax, Syntax, Syntax];
  const clauses: Syntax[][] = [[]];
  for (const each of head.children) {
    if (each.kind !== ';') clauses.at(-1)!.push(each);
    if (each.kind === ';' || each.kind === 'LocalVariableDeclaration') clauses.push([]);
  }
  const [starts, [testNode], steps] = clauses as [Syntax[], Syntax[], Syntax[]];
  const effects = (nodes: Syntax[]): string => nodes.map((each) => effectOf(context, each)).join(', ');
  const declared = starts[0]?.kind === 'LocalVariableDeclaration' && declarations(context, starts[0], node);
  const start = declared ? `let ${declared.map(({ code }) => code).join(', ')}` : effects(starts);
  const atStart = unchangedBy(context, node);
  context.narrowings = atStart;
  const test = testNode && condition(context, testNode);
  context.narrowings = test?.whenTrue ?? atStart;
  const [, index = '', array = ''] =
    /^\(int(\w+)=\d+;\1<(\w+)\.length;(?:\1\+\+|\+\+\1)\)$/.exec(head.text.replace(/\s+/g, '')) ?? [];
  const assigned = assignedNames(body);
  if (context.variables.has(array) && !assigned.has(index) && !assigned.has(array))
    context.inBounds.add(`${array}[${index}]`);
  const lines = statementsOf(context, body);
  context.inBounds.delete(`${array}[${index}]`);
  context.narrowings = atStart;
  const step = effects(steps);
  return block(`for (${start};${test ? ` ${test.value.code}` : ''};${step && ` ${step}`})`, lines);
}

/** `list.forEach(each -> ...)` as a loop, in which the body may await. */
function forEachLoop(context: Context, node: Syntax): string[] | undefined {
  if (node.kind !== 'MethodInvocation' || child(node, 'MethodName')!.text !== 'forEach') return undefined;
  const source = node.children[0]!;
  const [lambda, ...others] = child(node, 'ArgumentList')!.children;
  if (lambda?.kind !== 'LambdaExpression' || others.length > 0 || /^(MethodName|super)$/.test(source.kind))
    return undefined;
  const [parameters, code] = [lambda.children[0]!, lambda.children.at(-1)!];
  const names = nodesIn(parameters).filter(({ kind }) => kind === 'Definition');
  if (names.length !== 1 || nodesIn(code).some(({ kind }) => kind === 'ReturnStatement')) return undefined;
  // The lambdas in it would use up their comments if it were translated twice.
  if (nodesIn(source).some(({ kind }) => kind === 'LambdaExpression')) return undefined;
  const type = context.upperBound(translate(context, source).type);
  if (!/^java\.(util\.\w*(List|Set|Collection)|lang\.Iterable)$/.test(nameOf(type))) return undefined;
  const head = child(parameters, 'FormalParameter') ?? { ...parameters, children: names };
  const body = code.kind === 'Block' ? code : { ...code, kind: 'ExpressionStatement', children: [code] };
  return context.scoped(() =>
    withStableNarrowings(context, node, () => forOf(context, { head, source, body })),
  );
}

/** `head` declares the variable, and `source` gives the collection. */
function forOf(
  context: Context,
  { head, source, body }: Record<'head' | 'source' | 'body', Syntax>,
): string[] {
  const name = child(head, 'Definition')!.text;
  const items = failFastItems(context, source, name, body);
  const [typeNode] = typesIn(head).filter(({ text }) => text !== 'var');
  const type = typeNode ? arrayOf(context.typeAt(typeNode), head) : items.type;
  const isAssigned = assignedNames(body).has(name);
  const item = freeName('item', (each) => new RegExp(String.raw`\b${each}\b`).test(context.code.block.text));
  const converted = context.convert(expression(items.type, item), type);
  const { code } = context.declare(name, { type });
  const keyword = isAssigned ? 'let' : 'const';
  const isSame =
    converted.code === item &&
    (!isAssigned || keyOf(context.typeOf(type)) === keyOf(context.typeOf(items.type)));
  if (isSame) return block(`for (${keyword} ${code} of ${items.code})`, statementsOf(context, body));
  context.names.add(item);
  const first = `${keyword} ${code}${isAssigned ? `: ${context.typeCode(type)}` : ''} = ${converted.code};`;
  return block(`for (const ${item} of ${items.code})`, [first, ...statementsOf(context, body)]);
}

/** Java throws ConcurrentModificationException if a loop changes its collection, unless it ends there. */
function failFastItems(context: Context, source: Syntax, variable: string, body: Syntax): Expression {
  const collection = asserted(translate(context, source));
  const items = itemsOf(context, collection);
  const holder = source.text.replace(/^this\.|\.(keySet|values|entrySet)\(\)$/g, '');
  const isNew = (name: string): boolean =>
    context.variables.has(name) &&
    new RegExp(String.raw`\b${name}\s*=\s*new\b`).test(context.code.block.text);
  const changes = [...body.text.matchAll(CHANGE)].filter(
    ([, , method, key]) => method !== 'put' || key !== variable,
  );
  const isOwn = ([, receiver]: RegExpMatchArray): boolean => receiver === holder;
  if (collection.type.kind === 'array') return items;
  if (/\.(keySet|values|entrySet)\(\)$/.test(source.text))
    return changes.some(isOwn) ? refuse('changes a map while it goes through it') : items;
  // Another variable may hold the same collection, and a method of this class may change it.
  const mayBeOwn = ([, receiver, method]: RegExpMatchArray): boolean =>
    receiver === undefined || (/^(add|remove|clear)(All)?$/.test(method!) && !isNew(receiver));
  const mayChange = changes.some((each) => isOwn(each) || mayBeOwn(each));
  return mayChange ? context.supported(items.type, FAIL_FAST, items) : items;
}

/** The code of the collection, with the type of its elements. */
function itemsOf(context: Context, value: Expression): Expression {
  const type = context.upperBound(value.type);
  const special = library.iterate(value, context);
  if (special) return special;
  const { kind } = context.typeOf(type);
  // A sorted set and a queue have an order of their own.
  if ((kind !== 'array' && kind !== 'set') || /Sorted|Tree|Navigable|Priority|Enum/.test(nameOf(type)))
    refuse(`goes through ${labelOf(type)}`);
  if (type.kind === 'array') return { ...value, type: type.element };
  const [element = OBJECT] = type.kind === 'class' ? type.arguments : [];
  return { ...value, type: element.kind === 'wildcard' ? context.upperBound(element) : element };
}

function switchStatement(context: Context, node: Syntax): string[] {
  const given = context.unboxed(translate(context, node.children[1]!));
  const source = context.sourceOf(given.type);
  if (given.type.kind !== 'primitive' && !isString(given.type) && source?.kind !== 'enum')
    refuse(`switches on ${labelOf(given.type)}`);
  const body = node.children[2]!;
  const labelsOf = ({ children: [keyword, ...values] }: Syntax): string[] => {
    if (keyword!.kind === 'default') return ['default:'];
    return values.map((each) => {
      if (each.kind === 'null') refuse('has a case for null');
      const value = source
        ? enumConstant(context, given.type, each.text.replace(/.*\./, ''))
        : translate(context, each);
      return `case ${context.convert(value, given.type).code}:`;
    });
  };
  const groups: { label: Syntax; statements: Syntax[]; isRule: boolean }[] = [];
  for (const each of body.children) {
    if (each.kind === 'SwitchLabel') groups.push({ label: each, statements: [], isRule: false });
    else if (each.kind === 'SwitchRule')
      groups.push({ label: each.children[0]!, statements: [each.children.at(-1)!], isRule: true });
    else groups.at(-1)!.statements.push(each);
  }
  const atStart = unchangedBy(context, node);
  const lines = groups.flatMap(({ label, statements, isRule }) => {
    context.narrowings = atStart;
    const labels = [...commentsBefore(context, label.from), ...labelsOf(label)];
    const [only] = statements;
    const own = statements.length === 1 && only!.kind === 'Block' ? only!.children : statements;
    // A case that uses a variable of an earlier one finds no such name, and is refused.
    const outer = context.variables;
    const code = context.scoped(() => sequence(context, own, body));
    const names = own
      .filter(({ kind }) => kind === 'LocalVariableDeclaration')
      .flatMap((each) => nodesIn(each));
    const later = body.text.slice((statements.at(-1) ?? label).to - body.from);
    const isShared = ({ kind, text }: Syntax): boolean =>
      kind === 'Definition' && !outer.has(text) && new RegExp(String.raw`\b${text}\b`).test(later);
    if (own === statements && names.some(isShared)) refuse('shares a variable between cases');
    if (isRule && !jumps(only)) code.push('break;');
    if (names.length === 0) return [...labels, ...indented(code)];
    return [...labels.slice(0, -1), ...block(labels.at(-1)!, code)];
  });
  context.narrowings = atStart;
  // The compiler refuses a case that a literal can't match.
  const isLiteral = given.constant !== undefined || given.precedence === Precedence.conditional;
  const subject = context.present(given);
  const code = isLiteral
    ? `${operand(subject, Precedence.relational)} as ${context.typeCode(given.type)}`
    : subject.code;
  return block(`switch (${code})`, lines);
}

function tryStatement(context: Context, node: Syntax): string[] {
  const atAnyPoint = unchangedBy(context, node);
  const lines = ['try {', ...indented(statementsOf(context, node.children[1]!))];
  const clauses = node.children.filter(({ kind }) => kind === 'CatchClause');
  const last = child(node, 'FinallyClause');
  const afterTry = context.narrowings;
  if (clauses.length > 0) lines.push(...catchClauses(context, clauses, atAnyPoint));
  context.narrowings = atAnyPoint;
  if (last) lines.push('} finally {', ...indented(statementsOf(context, last.children[1]!)));
  context.narrowings = !last && clauses.every((each) => jumps(each.children.at(-1))) ? afterTry : atAnyPoint;
  return [...lines, '}'];
}

function catchClauses(context: Context, clauses: readonly Syntax[], narrowings: Narrowings): string[] {
  const nameIn = (clause: Syntax): string => child(clause.children[1]!, 'Definition')!.text;
  const isHidden = (each: string): boolean =>
    context.variables.has(each) ||
    clauses.some(
      (clause) => nameIn(clause) !== each && new RegExp(String.raw`\b${each}\b`).test(clause.text),
    );
  const name = freeName(identifierFor(nameIn(clauses[0]!)), isHidden);
  context.names.add(name);
  const error = named(OBJECT, name);
  const branches = clauses.map((clause) => {
    const types = typesIn(child(clause.children[1]!, 'CatchType')).map((each) => context.typeAt(each));
    for (const type of types) {
      const stub = context.program.stubOf(erasureOf(type));
      if (nameOf(type) === 'java.lang.ClassCastException' || (stub && !context.program.isException(stub)))
        refuse(`catches ${labelOf(type)}`);
    }
    if (assignedNames(clause).has(nameIn(clause))) refuse('assigns to a caught exception');
    const tests = types.map((type) => instanceTest(context, error, type));
    const type: JavaType = types.length === 1 ? types[0]! : classType('java.lang.Exception');
    const isNarrowed =
      tests.length === 1 && new RegExp(String.raw`^\w+ instanceof \S+$`).test(tests[0]!.code);
    const lines = context.scoped(() => {
      context.variables.set(nameIn(clause), { code: name, type, declared: isNarrowed ? undefined : UNKNOWN });
      context.narrowings = new Map([...narrowings, [name, 'present']]);
      return statementsOf(context, clause.children.at(-1)!);
    });
    const test = tests.reduce((either, each) => infix(BOOLEAN, either, '||', each));
    return { test, lines, isAll: tests.some(({ constant }) => constant === true) };
  });
  const all = branches.findIndex(({ isAll }) => isAll);
  const inCatch = (lines: readonly string[]): string[] => [`} catch (${name}) {`, ...indented(lines)];
  const first = branches[0]!;
  if (all === 0) return inCatch(first.lines);
  if (branches.length === 1) return inCatch([`if (${not(first.test).code}) throw ${name};`, ...first.lines]);
  const tested = all < 0 ? branches : branches.slice(0, all);
  const chain = tested.flatMap(({ test, lines }, index) => [
    `${index > 0 ? '} else ' : ''}if (${test.code}) {`,
    ...indented(lines),
  ]);
  const rest = branches[all]?.lines ?? [`throw ${name};`];
  return inCatch([...chain, '} else {', ...indented(rest), '}']);
}
