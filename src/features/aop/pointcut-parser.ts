import { parseType, simpleName } from '../../classes/type-names.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { DESIGNATORS, WEAVING_DESIGNATORS } from './designators.js';

/** Leaves joined by `&&`, `||` and `!`. */
export type Logic<Leaf> =
  Leaf | { kind: 'and' | 'or'; operands: Logic<Leaf>[] } | { kind: 'not'; operand: Logic<Leaf> };

export interface TypeName {
  kind: 'type';
  /** With the wildcards `*` and `..`. */
  pattern: string;
  /** From `+`. */
  subtypes: boolean;
  /** How many `[]` follow. */
  dimensions: number;
  /** From `@Name` before a class. */
  decorators?: DecoratorPattern[];
}

export interface DecoratorPattern {
  /** The last part of what is written. */
  name: string;
  isNegated: boolean;
}

export type TypePattern = Logic<TypeName>;

export interface Execution {
  kind: 'execution';
  decorators: DecoratorPattern[];
  /** Whether the modifiers allow a public instance method, which is all that a proxy sees. */
  isReachable: boolean;
  returns: TypePattern;
  declaredBy: TypePattern | undefined;
  name: string;
  parameters: (TypePattern | '..')[];
}

/** A type, or the name of the advice's parameter that gets the argument. */
export type ArgumentPattern = TypeName | { kind: 'binding'; name: string };

export interface Args {
  kind: 'args';
  leading: ArgumentPattern[];
  /** Those after `..`, if there is one. */
  trailing: ArgumentPattern[] | undefined;
}

export type Designator =
  | Execution
  | Args
  | { kind: 'within' | 'this' | 'target'; type: TypePattern }
  | { kind: '@annotation' | '@within' | '@target'; decorator: string }
  | { kind: 'bean'; name: string };

export type PointcutExpression = Logic<Designator>;

const MODIFIER = /(!\s*)?(public|protected|private|static|final|synchronized|abstract|native)\s+/y;
const WORD = /(@(?=[\w.-]+\/))?[^\s(),&|!@<>]+/y;
/** A slash would make it a scoped package's name. */
const DECORATOR = /(!\s*)?@([\p{ID_Continue}$.]+)(?![\p{ID_Continue}$.-]*\/)/uy;
const PARAMETER_NAME = /^[\p{Ll}_$][\p{ID_Continue}$]*$/u;
const METHOD_NAME = /^[\p{ID_Continue}$*]+$/u;
const DOTTED_NAME = /^[\p{ID_Continue}$*]+(\.\.?[\p{ID_Continue}$*]+)*$/u;
const MAX_DEPTH = 100;
const MAX_LENGTH = 10_000;

/** Reads an AspectJ pointcut. Throws `invalid-expression` for a malformed one, and for one that Node can't decide. */
export function parsePointcut(text: string): PointcutExpression {
  checkLength(text);
  const parser = new PointcutParser(text);
  const expression = parser.logic(() => parser.designator());
  parser.expectEnd();
  checkBindings(expression);
  return expression;
}

export function checkLength(text: string): void {
  if (text.length <= MAX_LENGTH) return;
  throw new BeansError('limit-exceeded', `the pointcut is longer than ${MAX_LENGTH} characters`);
}

/** Reads a scan's filter, such as `@Audited com.acme..*`. Nothing if the text goes on beyond one type pattern. */
export function parseTypePattern(text: string): TypePattern | undefined {
  const pointcut = parsePointcut(`within(${text})`);
  return pointcut.kind === 'within' ? pointcut.type : undefined;
}

export function leavesOf<Leaf extends object>(logic: Logic<Leaf>): Leaf[] {
  if ('operands' in logic) return logic.operands.flatMap((each) => leavesOf(each));
  return 'operand' in logic ? leavesOf(logic.operand) : [logic];
}

export function argumentPatternsIn(expression: PointcutExpression): ArgumentPattern[] {
  return leavesOf<Designator>(expression).flatMap((each) =>
    each.kind === 'args' ? [...each.leading, ...(each.trailing ?? [])] : [],
  );
}

export function boundNamesIn(expression: PointcutExpression): string[] {
  return argumentPatternsIn(expression).flatMap((each) => (each.kind === 'binding' ? [each.name] : []));
}

/** As in AspectJ, a name must have a value whenever the pointcut matches. */
function checkBindings(expression: PointcutExpression): void {
  if (expression.kind === 'and') return expression.operands.forEach(checkBindings);
  const [name] = expression.kind === 'or' || expression.kind === 'not' ? boundNamesIn(expression) : [];
  if (name !== undefined) throw undecidable(`"${name}" under || or !`, 'join args(...) to the rest with &&');
}

export function isModulePattern(pattern: string): boolean {
  return pattern.includes('#');
}

class PointcutParser {
  #index = 0;
  #depth = 0;

  constructor(private readonly text: string) {}

  logic<Leaf>(leaf: () => Leaf): Logic<Leaf> {
    const conjunction = (): Logic<Leaf> => this.#joined('and', /&&|and\b/y, () => this.#operand(leaf));
    return this.#joined('or', /\|\||or\b/y, conjunction);
  }

  designator(): Designator {
    const name = this.#take(/@?[\w$.]+/y)?.[0];
    if (!name) throw this.#expected('execution(...), within(...) or bean(...)');
    if (!DESIGNATORS.includes(name)) throw unsupportedDesignator(name);
    this.#expect('(');
    const designator = this.#contentOf(name);
    this.#expect(')');
    return designator;
  }

  expectEnd(): void {
    if (!this.#take(/$/y)) throw this.#expected('&&, || or the end');
  }

  #joined<Leaf>(kind: 'and' | 'or', operator: RegExp, operand: () => Logic<Leaf>): Logic<Leaf> {
    const operands = [operand()];
    while (this.#take(operator)) operands.push(operand());
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  #operand<Leaf>(leaf: () => Leaf): Logic<Leaf> {
    if (++this.#depth > MAX_DEPTH) {
      throw new BeansError('limit-exceeded', `the pointcut is nested more than ${MAX_DEPTH} deep`);
    }
    let operand: Logic<Leaf>;
    if (this.#take(/!|not(?=[\s(])/y)) {
      operand = { kind: 'not', operand: this.#operand(leaf) };
    } else if (this.#take(/\(/y)) {
      operand = this.logic(leaf);
      this.#expect(')');
    } else {
      operand = leaf();
    }
    this.#depth--;
    return operand;
  }

  #contentOf(designator: string): Designator {
    if (designator === 'execution') return this.#execution();
    if (designator === 'args') return this.#args();
    if (designator === '@annotation' || designator === '@within' || designator === '@target') {
      const name = this.#take(WORD)?.[0];
      if (!name || name.includes('*')) throw this.#expected("a decorator's name");
      return { kind: designator, decorator: simpleName(name) };
    }
    if (designator === 'bean') {
      const name = this.#take(/[^\s()|!,]+/y)?.[0];
      if (!name) throw this.#expected("a bean's name");
      return { kind: 'bean', name };
    }
    return { kind: designator as 'within' | 'this' | 'target', type: this.logic(this.#className) };
  }

  #args(): Args {
    const args: Args = { kind: 'args', leading: [], trailing: undefined };
    if (this.#take(/(?=\))/y)) return args;
    do {
      if (!this.#take(/\.\.(?=\s*[,)])/y)) (args.trailing ?? args.leading).push(this.#argument());
      else if (args.trailing) throw undecidable('a second ".." of args(...)', 'keep one');
      else args.trailing = [];
    } while (this.#take(/,/y));
    return args;
  }

  #argument(): ArgumentPattern {
    const type = this.#typeName();
    const { pattern } = type;
    if (pattern !== '*' && pattern.includes('*')) {
      throw undecidable(`the wildcard of args(${pattern})`, 'name one type, or use execution(...)');
    }
    const isName = PARAMETER_NAME.test(pattern) && parseType(pattern).kind === 'named';
    return isName && type.dimensions === 0 ? { kind: 'binding', name: pattern } : type;
  }

  #decorators(): DecoratorPattern[] {
    const decorators: DecoratorPattern[] = [];
    for (let found = this.#take(DECORATOR); found; found = this.#take(DECORATOR)) {
      if (/[*(]/.test(this.text.charAt(this.#index))) {
        throw undecidable(`what follows @${found[2]}`, 'a decorator is matched by its name alone');
      }
      decorators.push({ name: simpleName(found[2]!), isNegated: found[1] !== undefined });
    }
    return decorators;
  }

  readonly #className = (): TypeName => {
    const decorators = this.#decorators();
    if (decorators.length > 0 && this.#take(/(?=[(!])/y)) {
      throw undecidable('a decorator before several types', 'repeat it before each');
    }
    return { ...this.#typeName(), decorators };
  };

  #execution(): Execution {
    const decorators = this.#decorators();
    const isReachable = this.#modifiers();
    const returns = this.#operand(this.#typeName);
    const { declaredBy, name } = this.#qualifiedName();
    this.#expect('(');
    const parameters: Execution['parameters'] = [];
    if (!this.#take(/\)/y)) {
      do parameters.push(this.#take(/\.\.(?=\s*[,)])/y) ? '..' : this.logic(this.#typeName));
      while (this.#take(/,/y));
      this.#expect(')');
    }
    if (this.#take(/throws\b/y)) throw undecidable('a "throws" clause', 'methods declare no exceptions');
    return { kind: 'execution', decorators, isReachable, returns, declaredBy, name, parameters };
  }

  #modifiers(): boolean {
    let isReachable = true;
    for (let found = this.#take(MODIFIER); found; found = this.#take(MODIFIER)) {
      const [, negation, modifier] = found;
      if (modifier !== 'public' && modifier !== 'private' && modifier !== 'static') {
        throw undecidable(`the modifier "${modifier}"`, 'it leaves no trace at run time');
      }
      isReachable &&= (modifier === 'public') !== Boolean(negation);
    }
    return isReachable;
  }

  #qualifiedName(): Pick<Execution, 'declaredBy' | 'name'> {
    const wanted = "a return type and then a method's name, as in execution(* save(..))";
    let declaredBy: TypePattern | undefined;
    if (this.#take(/(?=\((?!\s*(\.\.|\*?\s*[,)])))/y)) {
      declaredBy = this.#operand(this.#className);
      if (!this.#take(/\./y)) throw this.#expected(wanted);
    }
    const word = this.#take(WORD)?.[0];
    if (!word) throw this.#expected(wanted);
    const dot = declaredBy ? -1 : word.lastIndexOf('.');
    const name = word.slice(dot + 1);
    if (!METHOD_NAME.test(name))
      throw invalidPointcut(`"${name}" in "${word}" is no pattern for a method's name`);
    if (name === 'new') throw invalidPointcut("a constructor can't be advised");
    if (dot < 0) return { declaredBy, name };
    // In `com.acme..find*`, the two dots stand for the class too.
    const type = word[dot - 1] === '.' ? `${word.slice(0, dot + 1)}*` : word.slice(0, dot);
    return { declaredBy: typeNameFrom(type), name };
  }

  readonly #typeName = (): TypeName => {
    this.#refuseAnnotation();
    const word = this.#take(WORD)?.[0];
    if (!word) throw this.#expected('a type');
    if (this.#take(/</y)) throw undecidable(`the type arguments of ${word}`, 'leave them out');
    return typeNameFrom(word);
  };

  #refuseAnnotation(): void {
    const annotation = this.#take(/@[\w$.]*(?![\w$.-]*\/)/y)?.[0];
    if (!annotation) return;
    throw undecidable(annotation, 'only those of the method and of its class are known, each by one name');
  }

  /** Skips white space, and then what a sticky expression matches, if it does. */
  #take(token: RegExp): RegExpExecArray | null {
    while (/\s/.test(this.text.charAt(this.#index))) this.#index++;
    token.lastIndex = this.#index;
    const found = token.exec(this.text);
    if (found) this.#index = token.lastIndex;
    return found;
  }

  #expect(bracket: '(' | ')'): void {
    if (!this.#take(bracket === '(' ? /\(/y : /\)/y)) throw this.#expected(`"${bracket}"`);
  }

  #expected(what: string): BeansError {
    const rest = this.text.slice(this.#index, this.#index + 20);
    return invalidPointcut(
      `expected ${what} ${rest ? `at character ${this.#index + 1}, "${rest}"` : 'at its end'}`,
    );
  }
}

function typeNameFrom(word: string): TypeName {
  const [, pattern = '', plus, brackets = ''] = /^([^+[\]]*?)(\+)?((?:\[])*|\.\.\.)$/.exec(word) ?? [];
  if (!DOTTED_NAME.test(pattern) && !isModulePattern(pattern))
    throw invalidPointcut(`"${word}" is no type pattern`);
  const dimensions = brackets === '...' ? 1 : brackets.length / 2;
  return { kind: 'type', pattern, subtypes: plus !== undefined, dimensions };
}

function unsupportedDesignator(name: string): BeansError {
  if (['@args', '@this', '@withincode'].includes(name))
    return undecidable(`${name}(...)`, 'use @annotation, @within or @target');
  if (WEAVING_DESIGNATORS.test(name))
    return invalidPointcut(`${name}(...) needs weaving, and a proxy only sees executions`);
  const hint =
    didYouMean(name, DESIGNATORS) ??
    `there are ${DESIGNATORS.join(', ')}, and pointcut-ref for a pointcut that has a name`;
  return invalidPointcut(`"${name}" is no designator`, hint);
}

export function invalidPointcut(fault: string, hint?: string): BeansError {
  return new BeansError('invalid-expression', `the pointcut is not valid: ${fault}`, { hint });
}

function undecidable(part: string, hint: string): BeansError {
  return new BeansError('invalid-expression', `${part} in a pointcut can't be decided on Node`, {
    hint,
    needsJava: true,
  });
}
