import { didYouMean } from '../diagnostics/suggestions.js';
import { Fault } from './fault.js';
import { checkLimit } from './limits.js';
import type { BinaryOperator, Form, Node, Span } from './syntax.js';

const RELATIONS = ['==', '!=', '<', '<=', '>', '>=', 'matches', 'between', 'instanceof'];
const SELECTIONS = { '?[': 'all', '^[': 'first', '$[': 'last' } as const;
const LOGICAL: Record<string, BinaryOperator> = { '&&': 'and', '||': 'or' };
const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export function parseExpression(text: string, span: Span): Node {
  const tokens = new Tokens(text, span);
  const root = new Parser(tokens).expression();
  if (tokens.peek().kind !== 'end') throw tokens.unexpected('an operator');
  return root;
}

/** Gives the arguments of a text such as `listen(8080)` as a list. */
export function parseArguments(text: string): Node {
  const tokens = new Tokens(text, { start: text.indexOf('('), end: text.length });
  const list = new Parser(tokens).arguments();
  if (tokens.peek().kind !== 'end') throw tokens.unexpected('nothing after the arguments');
  return list;
}

/** One method for each level of precedence, loosest first. */
class Parser {
  #depth = 0;

  constructor(private readonly tokens: Tokens) {}

  expression(): Node {
    return this.#nested(() => {
      // An empty placeholder leaves nothing on one side of `?:`, which Spring takes for null.
      const left = this.#nullBefore('?:') ?? this.#or();
      const token = this.tokens.take('=', '?:', '?');
      if (!token) return left;
      if (token.text === '=') return at(token, { kind: 'assignment', place: left, value: this.#or() });
      if (token.text === '?:') return binary(token, left, this.#nullBefore('', ')') ?? this.expression());
      const ifTrue = this.expression();
      this.tokens.expect(':');
      return at(token, { kind: 'ternary', condition: left, ifTrue, ifFalse: this.expression() });
    });
  }

  arguments(): Node {
    const opening = this.tokens.next();
    return at(opening, { kind: 'list', items: this.#listUntil(')') });
  }

  #nullBefore(...texts: string[]): Node | undefined {
    const next = this.tokens.peek();
    return texts.includes(next.text) ? at(next, { kind: 'literal', value: null }) : undefined;
  }

  #or(): Node {
    return this.#leftToRight(['||'], () => this.#leftToRight(['&&'], () => this.#relation()));
  }

  #relation(): Node {
    const left = this.#sum();
    const token = this.tokens.take(...RELATIONS);
    return token ? binary(token, left, this.#sum()) : left;
  }

  #sum(): Node {
    return this.#leftToRight(['+', '-'], () => this.#leftToRight(['*', '/', '%'], () => this.#power()));
  }

  #power(): Node {
    const operand = this.#unary();
    const token = this.tokens.take('^', '++', '--');
    if (!token) return operand;
    return token.text === '^' ? binary(token, operand, this.#unary()) : increment(token, operand, false);
  }

  #unary(): Node {
    const token = this.tokens.take('+', '-', '!', '++', '--');
    if (!token) return this.#steps(this.#start());
    const operand = this.#nested(() => this.#unary());
    if (token.text.length === 2) return increment(token, operand, true);
    return at(token, { kind: 'unary', operator: token.text as '+' | '-' | '!', operand });
  }

  #steps(start: Node): Node {
    let target = start;
    for (;;) {
      const dot = this.tokens.take('.', '?.');
      if (!dot && this.tokens.peek().text !== '[') return target;
      target = this.#step({ target, safe: dot?.text === '?.' });
    }
  }

  #step(from: { target?: Node; safe?: boolean }, expected = 'a property or a method'): Node {
    const bracket = this.tokens.take('[', '![', '?[', '^[', '$[');
    if (!bracket) {
      const word = this.tokens.word(expected);
      if (!this.tokens.take('(')) return at(word, { kind: 'property', name: word.text, ...from });
      return at(word, { kind: 'call', name: word.text, args: this.#listUntil(')'), ...from });
    }
    const body = this.#enclosed(']');
    if (bracket.text === '[') return at(bracket, { kind: 'index', index: body, ...from });
    if (bracket.text === '![') return at(bracket, { kind: 'projection', body, ...from });
    const which = SELECTIONS[bracket.text as keyof typeof SELECTIONS];
    return at(bracket, { kind: 'selection', which, body, ...from });
  }

  #start(): Node {
    const { tokens } = this;
    const token = tokens.peek();
    if (token.kind === 'number') return numberIn(tokens.next());
    if (token.kind === 'string') return at(token, { kind: 'literal', value: unquoted(tokens.next()) });
    if (tokens.take('(')) return this.#enclosed(')');
    if (tokens.take('{')) return this.#listOrMap(token);
    if (tokens.take('@', '&')) return this.#bean(token);
    if (tokens.take('#')) return this.#variable();

    const word = token.text.toLowerCase();
    if (KEYWORDS.has(word)) return at(tokens.next(), { kind: 'literal', value: KEYWORDS.get(word)! });
    if (word === 'new' && tokens.peek(1).kind === 'word') return this.#construction();
    if (token.text === 'T' && tokens.peek(1).text === '(') return this.#type();
    return this.#step({}, 'a value');
  }

  #bean(sign: Token): Node {
    const isQuoted = this.tokens.peek().kind === 'string';
    const token = isQuoted ? this.tokens.next() : this.tokens.word("a bean's name");
    const name = isQuoted ? unquoted(token) : token.text;
    return at(token, { kind: 'bean', name: sign.text === '&' ? `&${name}` : name });
  }

  #variable(): Node {
    const token = this.tokens.word("a variable's name");
    if (this.tokens.peek().text !== '(') return at(token, { kind: 'variable', name: token.text });
    const hint = 'call a method of a bean, or a static method through T()';
    throw new Fault(`bean definitions have no function #${token.text}`, hint).within(token);
  }

  #type(): Node {
    this.tokens.next();
    this.tokens.expect('(');
    const token = this.#className();
    let name = token.text;
    for (; this.tokens.take('['); name += '[]') this.tokens.expect(']');
    this.tokens.expect(')');
    return at(token, { kind: 'type', name });
  }

  #construction(): Node {
    const { tokens } = this;
    tokens.next();
    const token = this.#className();
    const name = token.text;
    if (tokens.take('(')) return at(token, { kind: 'new', name, args: this.#listUntil(')') });
    if (!tokens.take('[')) throw tokens.unexpected('"(" or "["');
    const sizes: Node[] = [];
    if (tokens.take(']')) {
      tokens.expect('{');
      return at(token, { kind: 'array', name, sizes, items: this.#listUntil('}') });
    }
    do sizes.push(this.#enclosed(']'));
    while (tokens.take('['));
    if (sizes.length > 1 || !tokens.take('{')) return at(token, { kind: 'array', name, sizes });
    return at(token, { kind: 'array', name, sizes, items: this.#listUntil('}') });
  }

  #className(): Token {
    let name = this.tokens.word("a class's name");
    while (this.tokens.take('.')) {
      const { text, end } = this.tokens.word("the rest of the class's name");
      name = { ...name, text: `${name.text}.${text}`, end };
    }
    return name;
  }

  #listOrMap(brace: Token): Node {
    const { tokens } = this;
    if (tokens.take('}')) return at(brace, { kind: 'list', items: [] });
    const entries: [Node, Node][] = [];
    if (!tokens.take(':')) {
      const first = this.expression();
      if (!tokens.take(':')) return at(brace, { kind: 'list', items: this.#restOfList(first, '}') });
      entries.push([asKey(first), this.expression()]);
      while (tokens.take(',')) entries.push([asKey(this.#enclosed(':')), this.expression()]);
    }
    tokens.expect('}');
    return at(brace, { kind: 'map', entries });
  }

  #listUntil(closer: string): Node[] {
    return this.tokens.take(closer) ? [] : this.#restOfList(this.expression(), closer);
  }

  #restOfList(first: Node, closer: string): Node[] {
    const items = [first];
    while (this.tokens.take(',')) items.push(this.expression());
    this.tokens.expect(closer);
    return items;
  }

  #enclosed(closer: string): Node {
    const node = this.expression();
    this.tokens.expect(closer);
    return node;
  }

  #leftToRight(operators: string[], operand: () => Node): Node {
    let left = operand();
    for (let token; (token = this.tokens.take(...operators));) left = binary(token, left, operand());
    return left;
  }

  #nested(parse: () => Node): Node {
    checkLimit(++this.#depth, 'nesting', "the expression's nesting");
    const node = parse();
    this.#depth--;
    return node;
  }
}

/** As a map's key, a bare name is text. */
export function asKey(node: Node): Node {
  return node.kind === 'property' && !node.target ? at(node, { kind: 'literal', value: node.name }) : node;
}

function at({ start, end }: Span, form: Form): Node {
  return { ...form, start, end };
}

function binary(token: Token, left: Node, right: Node): Node {
  const operator = LOGICAL[token.text] ?? (token.text as BinaryOperator);
  return at(token, { kind: 'binary', operator, left, right });
}

function increment(token: Token, operand: Node, prefix: boolean): Node {
  return at(token, { kind: 'increment', operator: token.text === '++' ? '+' : '-', prefix, operand });
}

function unquoted({ text }: Token): string {
  const quote = text[0]!;
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}

function numberIn(token: Token): Node {
  const text = token.text.toLowerCase();
  if (!text.startsWith('0x') && /[.efd]/.test(text)) {
    const type = text.endsWith('f') ? 'float' : 'double';
    return at(token, { kind: 'number', type, digits: text.replace(/[fd]$/, '') });
  }
  const type = text.endsWith('l') ? 'long' : 'int';
  const value = BigInt(text.replace(/l$/, ''));
  if (value === BigInt.asIntN(type === 'int' ? 32 : 64, value)) {
    return at(token, { kind: 'number', type, digits: String(value) });
  }
  const hint = type === 'int' ? `for a long, write ${token.text}L` : undefined;
  throw new Fault(`${token.text} is too large for the type ${type}`, hint).within(token);
}

export interface Token extends Span {
  readonly kind: 'number' | 'string' | 'word' | 'symbol' | 'end';
  readonly text: string;
}

const PATTERNS = [
  ['number', /0x[\da-f]+l?|\d+l|\d+(?:\.\d+)?(?:e[+-]?\d+)?[fd]?/iy],
  ['string', /'(?:[^']|'')*'|"(?:[^"]|"")*"/y],
  ['symbol', /[?^$!]\[|\?[.:]|[=!<>]=|&&|\|\||\+\+|--|[-+*/%^()[\]{}.,:?!<>=#@&]/y],
  ['word', /[\p{L}_$][\p{L}\p{N}_$]*/uy],
] as const;

/** The words that are operators, in any case, where an operator can stand. */
const TEXTUAL = new Map(
  Object.entries({
    eq: '==',
    ne: '!=',
    lt: '<',
    le: '<=',
    gt: '>',
    ge: '>=',
    div: '/',
    mod: '%',
    not: '!',
    and: '&&',
    or: '||',
    matches: 'matches',
    between: 'between',
    instanceof: 'instanceof',
  }),
);

/** The tokens of one expression, and how far the parser has come in them. */
class Tokens {
  readonly #tokens: Token[] = [];
  #position = 0;

  constructor(text: string, { start, end }: Span) {
    checkLimit(end - start, 'expressionLength', "the expression's length");
    const source = text.slice(0, end);
    for (let offset = start; offset < end;) {
      const token = /\s/.test(source[offset]!) ? undefined : tokenAt(source, offset);
      if (token) this.#tokens.push(token);
      offset = token?.end ?? offset + 1;
    }
    this.#tokens.push({ kind: 'end', text: '', start: end, end: end + 1 });
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#position + ahead] ?? this.#tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    this.#position++;
    return token;
  }

  /** Takes the next token if it is one of these. A textual operator comes back as its symbol. */
  take(...symbols: string[]): Token | undefined {
    const { kind, text } = this.peek();
    const symbol = kind === 'word' ? TEXTUAL.get(text.toLowerCase()) : text;
    return symbol !== undefined && symbols.includes(symbol) ? { ...this.next(), text: symbol } : undefined;
  }

  expect(symbol: string): void {
    if (!this.take(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  word(expected: string): Token {
    if (this.peek().kind !== 'word') throw this.unexpected(expected);
    return this.next();
  }

  unexpected(expected: string): Fault {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the expression ends' : `found "${token.text}"`;
    return new Fault(`expected ${expected}, but ${found}`, this.#hintFor(token)).within(token);
  }

  #hintFor({ kind, text }: Token): string | undefined {
    if (text === '{' && this.peek(-1).text === '$') {
      return 'no placeholder configurer has replaced this ${...}: add <context:property-placeholder/>';
    }
    return kind === 'word' ? didYouMean(text, TEXTUAL.keys()) : undefined;
  }
}

function tokenAt(source: string, start: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const text = pattern.exec(source)?.[0];
    if (text) return { kind, text, start, end: start + text.length };
  }
  const character = source[start]!;
  const hint = character === '|' ? 'did you mean "||"?' : undefined;
  throw new Fault(`"${character}" has no meaning in an expression`, hint).within({ start, end: start + 1 });
}
