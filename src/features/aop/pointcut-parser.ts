import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';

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
}

export type TypePattern = Logic<TypeName>;

export interface Execution {
  kind: 'execution';
  /** Whether the modifiers allow a public instance method, which is all that a proxy sees. */
  isReachable: boolean;
  returns: TypePattern;
  declaredBy: TypePattern | undefined;
  name: string;
  parameters: (TypePattern | '..')[];
}

export type Designator =
  Execution | { kind: 'within' | 'this' | 'target'; type: TypePattern } | { kind: 'bean'; name: string };

export type PointcutExpression = Logic<Designator>;

const DESIGNATORS = ['execution', 'within', 'bean', 'this', 'target'];
const OF_THE_WEAVER =
  /^(call|get|set|handler|(pre|static)?initialization|adviceexecution|withincode|cflow(below)?|if)$/;
const MODIFIER = /(!\s*)?(public|protected|private|static|final|synchronized|abstract|native)\s+/y;
const WORD = /(@(?=[\w.-]+\/))?[^\s(),&|!@<>]+/y;
const METHOD_NAME = /^[\p{ID_Continue}$*]+$/u;
const DOTTED_NAME = /^[\p{ID_Continue}$*]+(\.\.?[\p{ID_Continue}$*]+)*$/u;
const MAX_DEPTH = 100;
const MAX_LENGTH = 10_000;

/** Reads an AspectJ pointcut. Throws `invalid-expression` for a malformed one, and for one that Node can't decide. */
export function parsePointcut(text: string): PointcutExpression {
  if (text.length > MAX_LENGTH) {
    throw new BeansError('limit-exceeded', `the pointcut is longer than ${MAX_LENGTH} characters`);
  }
  const parser = new PointcutParser(text);
  const expression = parser.logic(() => parser.designator());
  parser.expectEnd();
  return expression;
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
    this.#refuseAnnotation();
    const name = this.#take(/[\w$.]+/y)?.[0];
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
    if (designator === 'bean') {
      const name = this.#take(/[^\s()|!,]+/y)?.[0];
      if (!name) throw this.#expected("a bean's name");
      return { kind: 'bean', name };
    }
    return { kind: designator as 'within' | 'this' | 'target', type: this.logic(this.#typeName) };
  }

  #execution(): Execution {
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
    return { kind: 'execution', isReachable, returns, declaredBy, name, parameters };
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
      declaredBy = this.#operand(this.#typeName);
      if (!this.#take(/\./y)) throw this.#expected(wanted);
    }
    const word = this.#take(WORD)?.[0];
    if (!word) throw this.#expected(wanted);
    const dot = declaredBy ? -1 : word.lastIndexOf('.');
    const name = word.slice(dot + 1);
    if (!METHOD_NAME.test(name)) throw invalid(`"${name}" in "${word}" is no pattern for a method's name`);
    if (name === 'new') throw invalid("a constructor can't be advised");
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
    throw undecidable(annotation, 'there are no annotations, so pick methods by name, class or bean');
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
    return invalid(`expected ${what} ${rest ? `at character ${this.#index + 1}, "${rest}"` : 'at its end'}`);
  }
}

function typeNameFrom(word: string): TypeName {
  const [, pattern = '', plus, brackets = ''] = /^([^+[\]]*?)(\+)?((?:\[])*|\.\.\.)$/.exec(word) ?? [];
  if (!DOTTED_NAME.test(pattern) && !isModulePattern(pattern)) throw invalid(`"${word}" is no type pattern`);
  const dimensions = brackets === '...' ? 1 : brackets.length / 2;
  return { kind: 'type', pattern, subtypes: plus !== undefined, dimensions };
}

function unsupportedDesignator(name: string): BeansError {
  if (name === 'args') return undecidable('args(...)', 'advice finds the arguments in its join point');
  if (name.includes('.'))
    return undecidable(`${name}()`, 'declare it with <aop:pointcut>, and use pointcut-ref');
  if (OF_THE_WEAVER.test(name))
    return invalid(`${name}(...) needs weaving, and a proxy only sees executions`);
  const hint =
    didYouMean(name, DESIGNATORS) ??
    `there are ${DESIGNATORS.join(', ')}, and pointcut-ref for a pointcut that has a name`;
  return invalid(`"${name}" is no designator`, hint);
}

function invalid(fault: string, hint?: string): BeansError {
  return new BeansError('invalid-expression', `the pointcut is not valid: ${fault}`, { hint });
}

function undecidable(part: string, hint: string): BeansError {
  return new BeansError('invalid-expression', `${part} in a pointcut can't be decided on Node`, {
    hint,
    needsJava: true,
  });
}
