// Only declarations go to the parser. That is many times quicker, and no syntax inside a body, however new or
// broken, can cost us the members after it.
import type { Import } from './model.js';

const QUOTED = String.raw`"""(?:[^\\]|\\[^])*?"""|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)+'`;
export const NAME = String.raw`[A-Za-z_$\u00a1-\uffff][\w$\u00a1-\uffff]*`;

export const STRINGS = new RegExp(QUOTED, 'g');
/** The group takes what is never closed, or the search would start again at each opening inside it. */
const COMMENT_OR_QUOTED = new RegExp(
  String.raw`//.*|/\*[^]*?\*/|(?!"""(?!(?:[^\\]|\\[^])*?"""))(?:${QUOTED})|((?:/\*|""")[^]*|["'].*)`,
  'g',
);
const BRACKET_OR_QUOTED = new RegExp(`${QUOTED}|[(){}<>;]`, 'g');
const TOKEN = new RegExp(String.raw`${QUOTED}|${NAME}|\S`, 'g');
const BRACE = new RegExp(`${QUOTED}|[{}]`, 'g');
const TYPE_HEAD = new RegExp(String.raw`(?:class|interface|enum)\s+${NAME}|record\s+${NAME}\s*[(<]`, 'y');
const IMPORT = new RegExp(
  String.raw`import\s+(static\s+)?(${NAME}(?:\s*\.\s*${NAME})*)\s*(\.\s*\*\s*)?;`,
  'y',
);
const PLAIN_RETURN = new RegExp(String.raw`^\s*return\s+(?:${QUOTED}|-?[\w$.]+)\s*;\s*$`);
const ANGLE_OR_END = new RegExp(`${QUOTED}|<<|[<>;{}]`, 'g');
const UP_TO_SEMICOLON = new RegExp(`(?:${QUOTED}|[^;])*`, 'y');
/** The parser gives up on a sum of some hundred strings. */
const LONG_SUM = new RegExp(String.raw`(?:(?:"(?:[^"\\]|\\.)*"|[\w\s.(])*\+){250}`, 'y');
/** The parser can't read `String @Nullable [] hosts`, or `String @Nullable ... hosts`. */
const ARRAY_ANNOTATIONS = new RegExp(
  String.raw`(?:@\s*${NAME}(?:\.${NAME})*\s*(?:\((?:${QUOTED}|[^()"'])*\)\s*)?){1,9}(?=\[|\.\.\.)`,
  'y',
);
const PADDING = / {16,}/g;
const BEFORE_ARRAY = new Set(['=', '(', ',']);

/** The parser reserves the words of `module-info.java` everywhere, so that it can't read `String to`. */
const MODULE_WORDS = new Set([
  'to',
  'with',
  'uses',
  'opens',
  'exports',
  'requires',
  'provides',
  'transitive',
]);

export interface Skeleton {
  /** The file without its comments. */
  readonly code: string;
  readonly imports: readonly Import[];
  /** The code without its imports and its bodies, but for those that only return a literal or a name. */
  readonly declarations: string;
  /** Javadoc comments, by the offset of the code that follows them. */
  readonly docs: ReadonlyMap<number, string>;
  /** Where a position in `declarations` is in the code. */
  offsetOf(position: number): number;
}

export function skeletonOf(text: string): Skeleton {
  const comments = new Map<number, string>();
  // Editors for DOS ended a file with Ctrl-Z, which javac allows.
  const code = text
    .replace('\u001a', ' ')
    .replace(COMMENT_OR_QUOTED, (found: string, unclosed: string | undefined, offset: number) => {
      // The parser stumbles over this mark, and so the place is reported.
      if (unclosed) return '#'.padEnd(found.length);
      if (found.startsWith('/**')) comments.set(offset + found.length, found);
      return found.startsWith('/') ? ' '.repeat(found.length) : found;
    });
  const docs = new Map<number, string>();
  for (const [end, comment] of comments) docs.set(matchFrom(/\S/g, code, end)?.index ?? end, comment);
  const { text: bare, imports } = declarationsOf(code);
  const kept = bare.replace(STRINGS, withoutBlockEscapes);
  const gaps = gapsIn(kept);
  const addedSpaces = gaps.map((offset, index) => offset + index);
  const { text: declarations, positionBefore } = withoutPadding(withGaps(kept, gaps));
  function offsetOf(position: number): number {
    const padded = positionBefore(position);
    return padded - countUpTo(addedSpaces, padded - 1);
  }
  return { code, imports, declarations, docs, offsetOf };
}

/** Most of a skeleton is the spaces that stand for bodies and comments, which the parser would read one by one. */
function withoutPadding(padded: string): { text: string; positionBefore(position: number): number } {
  const cuts: number[] = [];
  const removedSoFar = [0];
  const text = padded.replace(PADDING, (run: string, offset: number) => {
    const removed = removedSoFar.at(-1)!;
    cuts.push(offset - removed + 1);
    removedSoFar.push(removed + run.length - 1);
    return ' ';
  });
  return { text, positionBefore: (position) => position + removedSoFar[countUpTo(cuts, position)]! };
}

function withGaps(code: string, gaps: readonly number[]): string {
  return [0, ...gaps].map((from, index) => code.slice(from, gaps[index])).join(' ');
}

/**
 * A body as the parser can read it, and the same as it is written but for its comments. Offsets are alike in both, and
 * in the comments.
 */
export function parsableCode(text: string) {
  const found: { from: number; text: string }[] = [];
  const bare = text.replace(COMMENT_OR_QUOTED, (token: string, _: unknown, from: number) => {
    if (!token.startsWith('/')) return token;
    found.push({ from, text: token });
    return token.replace(/./g, ' ');
  });
  const gaps = gapsIn(bare);
  const code = withGaps(bare, gaps);
  const comments = found.map((each) => ({
    ...each,
    from: each.from + gaps.filter((gap) => gap <= each.from).length,
  }));
  return { code, parsable: withoutModuleWords(code.replace(STRINGS, withoutBlockEscapes)), comments };
}

/** Where brackets are first nested deeper than `limit`. The parser's time grows with the square of the depth. */
export function firstTooDeep(declarations: string, limit: number): number | undefined {
  let [brackets, angles] = [0, 0];
  for (const { 0: token, index } of declarations.matchAll(BRACKET_OR_QUOTED)) {
    if (token === '(' || token === '{') brackets++;
    else if (token === ')' || token === '}') brackets = Math.max(0, brackets - 1);
    // A `<` may be a comparison, which nothing closes.
    if (token === '<') angles++;
    else angles = token === '>' ? Math.max(0, angles - 1) : 0;
    if (brackets + angles > limit) return index;
  }
  return undefined;
}

function declarationsOf(code: string): { text: string; imports: Import[] } {
  const imports: Import[] = [];
  const pieces: string[] = [];
  const open: ('type' | 'annotation' | 'array')[] = [];
  let head: 'type' | 'annotation' | undefined;
  let [previous, position, copied] = ['', 0, 0];
  function replace(from: number, to: number, text = ''): void {
    pieces.push(code.slice(copied, from), text.padEnd(to - from));
    copied = to;
    position = Math.max(position, to);
  }
  for (let found; (found = matchFrom(TOKEN, code, position)); previous = found[0]) {
    const { 0: token, index } = found;
    position = index + token.length;
    const imported = token === 'import' && open.length === 0 && matchFrom(IMPORT, code, index);
    if (imported) {
      const [statement, modifier, name, asterisk] = imported;
      imports.push({
        name: name!.replace(/\s+/g, ''),
        isStatic: Boolean(modifier),
        isWildcard: Boolean(asterisk),
      });
      replace(index, index + statement.length);
    } else if (MODULE_WORDS.has(token) || (token === 'enum' && previous === '.'))
      replace(index, index + 1, '_');
    else if (token === '@' && matchFrom(/\s*interface\b/y, code, position)) {
      // The parser allows no enum in an annotation type, so it gets an interface, without the defaults.
      replace(index, code.indexOf('interface', index) + 'interface'.length, 'interface');
      head = 'annotation';
    } else if (token === '@') {
      const annotations = matchFrom(ARRAY_ANNOTATIONS, code, index)?.[0];
      if (annotations) replace(index, index + annotations.length);
    } else if (token === 'default' && open.at(-1) === 'annotation') {
      replace(index, position + matchFrom(UP_TO_SEMICOLON, code, position)![0].length);
    } else if (token === '=' && matchFrom(LONG_SUM, code, position)) {
      const end = position + matchFrom(UP_TO_SEMICOLON, code, position)![0].length;
      replace(position, end, `${'_('.padEnd(end - position - 1)})`);
    } else if (token === '}') open.pop();
    else if (token !== '{') {
      if (previous !== '.' && matchFrom(TYPE_HEAD, code, index)) head = 'type';
    } else if (startsArray(previous, code, index) || (previous === '{' && open.at(-1) === 'array'))
      open.push('array');
    else if (head) {
      open.push(head);
      head = undefined;
    } else {
      const end = closingBrace(code, position);
      const body = code.slice(position, end);
      replace(position, end, PLAIN_RETURN.test(body) ? withoutModuleWords(body) : '');
      position = end + 1;
    }
  }
  return { text: pieces.join('') + code.slice(copied), imports };
}

/** The parser can't read `A<B<C>>` without a space between the brackets. A shift gets none. */
function gapsIn(code: string): number[] {
  const gaps = [];
  let depth = 0;
  for (const { 0: token, index } of code.matchAll(ANGLE_OR_END)) {
    if (token === '<') depth++;
    else if (token !== '>') depth = token.length === 1 ? 0 : depth;
    else if (depth > 0 && --depth > 0 && code[index + 1] === '>') gaps.push(index + 1);
  }
  return gaps;
}

/** `int values()[] {` is an old way to write a method that returns an array. */
function startsArray(previous: string, code: string, index: number): boolean {
  if (previous === ']') return !/\)[\s[\]]+$/.test(code.slice(Math.max(0, index - 20), index));
  return BEFORE_ARRAY.has(previous);
}

/** The parser would end a text block at `\"""`. Values are read from the code, which keeps the escapes. */
function withoutBlockEscapes(literal: string): string {
  return literal.startsWith('"""') ? literal.replace(/\\./g, '__') : literal;
}

function withoutModuleWords(code: string): string {
  return code.replace(/\w+/g, (word) => (MODULE_WORDS.has(word) ? `_${word.slice(1)}` : word));
}

function closingBrace(code: string, from: number): number {
  let depth = 1;
  for (let found; (found = matchFrom(BRACE, code, from)); from = found.index + found[0].length) {
    if (found[0] === '{') depth++;
    else if (found[0] === '}' && --depth === 0) return found.index;
  }
  return code.length;
}

function matchFrom(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export function countUpTo(ascending: readonly number[], limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Removes only the comments that begin a line, as `/*` elsewhere may be inside a string. */
export function withoutBlockComments(text: string): string {
  return text.replace(/^[ \t]*\/\*[^]*?(?:\*\/|$(?![^]))/gm, '');
}
