import { didYouMean } from '../diagnostics/suggestions.js';
import { Fault } from './fault.js';
import { checkLimit } from './limits.js';
import type { Span } from './syntax.js';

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
export class Tokens {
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
