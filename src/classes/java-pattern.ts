// Java's regular expressions, rewritten as JavaScript's. What both write alike is left as it is.

const POSIX_CLASSES = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    Alpha: 'a-zA-Z',
    Digit: '0-9',
    Alnum: 'a-zA-Z0-9',
    XDigit: '0-9a-fA-F',
    Punct: '!-/:-@\\[-`{-~',
    Graph: '!-~',
    Print: ' -~',
    Cntrl: '\\x00-\\x1f\\x7f',
    Blank: ' \\t',
    Space: '\\s',
    ASCII: '\\x00-\\x7f',
  }),
);
const WHITE_SPACE_CLASSES = new Map([
  ['h', ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000'],
  ['v', '\\n-\\r\\x85\\u2028\\u2029'],
]);
/** The properties that JavaScript knows by another name. */
const PROPERTIES = new Map(
  Object.entries({
    javaLowerCase: 'Lowercase',
    javaUpperCase: 'Uppercase',
    javaWhitespace: 'White_Space',
    javaLetter: 'L',
    javaDigit: 'Nd',
    javaAlphabetic: 'Alphabetic',
    Digit: 'Nd',
    WhiteSpace: 'White_Space',
  }),
);
const START = '(?<![^])';
const END = '(?![^])';
const ESCAPES = new Map([
  ['\\A', START],
  ['\\z', END],
  ['\\Z', `(?=\\n?${END})`],
  ['\\R', '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])'],
  ['\\a', '\\x07'],
  ['\\e', '\\x1b'],
]);
const TOKEN =
  /\\Q.*?(?:\\E|$)|\\[pPxu]\{[\w=]+\}|\\[pPc].|\\0[0-3]?[0-7]{1,2}|\\.|\{\d+(?:,\d*)?\}|\[\^?|&&|./gsu;
/** What `(?x)` leaves out, after what keeps its meaning there. */
const LAYOUT = /(\\Q.*?(?:\\E|$)|\\.)|\s+|#[^\n]*/gs;
const DEEPEST_CLASS = 100;

/** Where the brackets pair up only as JavaScript reads them, as in `[^]` and `[[]`, the pattern is read so. */
class UnclosedClass extends SyntaxError {}

/** Throws a `SyntaxError` for a pattern that is malformed, or that JavaScript has no means for. */
export function compileJavaPattern(pattern: string, moreFlags = ''): RegExp {
  const [prefix = '', inlineFlags = ''] = /^\(\?([imsux]+)\)/.exec(pattern) ?? [];
  const flags = new Set(inlineFlags + moreFlags);
  const written = pattern.slice(prefix.length);
  const tokens = (flags.delete('x') ? written.replace(LAYOUT, '$1') : written).match(TOKEN) ?? [];
  if (tokens.some(needsUnicode)) flags.add('u');
  let source = written;
  try {
    source = new Translator(tokens, flags.has('u')).translate();
  } catch (error) {
    if (!(error instanceof UnclosedClass)) throw error;
  }
  return new RegExp(source, [...flags].join(''));
}

/** The source of a pattern that matches the text itself. */
export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
}

/** A pattern that matches only the whole of a text. */
export function anchored({ source, flags }: RegExp): RegExp {
  return new RegExp(`${START}(?:${source})${END}`, flags);
}

class Translator {
  #next = 0;

  constructor(
    private readonly tokens: readonly string[],
    /** With the flag `u`, JavaScript refuses needless escapes and stray brackets. */
    private readonly isStrict: boolean,
  ) {}

  translate(): string {
    let source = '';
    while (this.#next < this.tokens.length) {
      const token = this.tokens[this.#next++]!;
      if (token.startsWith('[')) source += this.#characterClass(token, 1);
      else if (this.isStrict && /^[\]{}]$/.test(token)) source += `\\${token}`;
      else source += predefinedClass(token) ?? this.#atom(token);
    }
    return source;
  }

  /** Java's nested classes become alternatives, and its intersections look-aheads. */
  #characterClass(opening: string, depth: number): string {
    if (depth > DEEPEST_CLASS) throw new SyntaxError(`classes are nested more than ${DEEPEST_CLASS} deep`);
    const isNegated = opening === '[^';
    const operands = [this.#operand(true, depth)];
    while (this.tokens[this.#next++] === '&&') operands.push(this.#operand(false, depth));
    const { members, nested } = operands[0]!;
    if (operands.length === 1 && nested.length === 0) return `${opening}${members}]`;
    const lookAheads = operands
      .map((each) => (each.members ? [`[${each.members}]`, ...each.nested] : each.nested))
      .filter((alternatives) => alternatives.length > 0)
      .map((alternatives) => `(?=${alternatives.join('|')})`)
      .join('');
    return isNegated ? `(?:(?!${lookAheads})[^])` : `(?:${lookAheads}[^])`;
  }

  /** Reads up to the next `&&` or `]`. At the very start of a class, Java takes `]` for a member. */
  #operand(isFirst: boolean, depth: number): { members: string; nested: string[] } {
    const start = this.#next;
    const nested: string[] = [];
    let members = '';
    for (;;) {
      const token = this.tokens[this.#next];
      if (token === undefined) throw new UnclosedClass();
      if (token === '&&' || (token === ']' && !(isFirst && this.#next === start))) return { members, nested };
      this.#next++;
      const predefined = predefinedClass(token);
      if (token.startsWith('[')) nested.push(this.#characterClass(token, depth + 1));
      else if (predefined) nested.push(predefined);
      else if (token === ']' || (token === '^' && members === '') || this.#isLoneDash(token))
        members += `\\${token}`;
      else members += this.#atom(token);
    }
  }

  /** The dash of `[\w-.]`, which makes no range. */
  #isLoneDash(token: string): boolean {
    const neighbours = [this.tokens[this.#next - 2], this.tokens[this.#next]];
    return (
      token === '-' &&
      neighbours.some((each = '') => (this.isStrict ? /^\\[dswhvp]/i : /^\\[hvp]/i).test(each))
    );
  }

  #atom(token: string): string {
    if (!token.startsWith('\\')) return token;
    if (/^\\[GXN]$/.test(token)) throw new SyntaxError(`JavaScript's regular expressions have no "${token}"`);
    if (token.startsWith('\\Q')) return literal(token.slice(2).replace(/\\E$/, ''));
    if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
    if (/^\\0\d/.test(token)) return byNumber(String.fromCharCode(Number.parseInt(token.slice(2), 8)));
    if (/^\\p/i.test(token)) return `${token.slice(0, 2)}{${unicodeProperty(propertyNameOf(token))}}`;
    if (this.isStrict && /^\\\W/.test(token)) return literal(token.slice(1));
    return ESCAPES.get(token) ?? token;
  }
}

/** `\p{Alpha}`, `\h` and their like, which JavaScript lacks. A capital negates them. */
function predefinedClass(token: string): string | undefined {
  const [, letter] = /^\\([phv])/i.exec(token) ?? [];
  if (!letter) return undefined;
  const members = WHITE_SPACE_CLASSES.get(letter.toLowerCase()) ?? POSIX_CLASSES.get(propertyNameOf(token));
  return members && `[${/[A-Z]/.test(letter) ? '^' : ''}${members}]`;
}

function needsUnicode(token: string): boolean {
  return token.startsWith('\\x{') || (/^\\p/i.test(token) && !predefinedClass(token));
}

function propertyNameOf(token: string): string {
  return token.slice(2).replace(/[{}]/g, '');
}

/** Java writes `Is` before a script, a category and a binary property alike. */
function unicodeProperty(written: string): string {
  const name = written.replace(/^Is/, '');
  const renamed = PROPERTIES.get(name) ?? name.replace(/^script=/, 'Script=');
  if (name === written) return renamed;
  try {
    return RegExp(`\\p{${renamed}}`, 'u').source.slice(3, -1);
  } catch {
    return `Script=${name}`;
  }
}

/** Punctuation is written by its number, which is right with and without the flag `u`. */
function literal(text: string): string {
  return text.replace(/[^\w\x80-\uffff]/g, byNumber);
}

function byNumber(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}
