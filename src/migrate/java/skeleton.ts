// Only declarations go to the parser. That is many times quicker, and no syntax inside a body, however new or
// broken, can cost us the members after it. Every offset stays as it is in the file.

export const QUOTED = String.raw`"""(?:[^\\]|\\[^])*?"""|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)+'`;
export const NAME = String.raw`[A-Za-z_$\u00a1-\uffff][\w$\u00a1-\uffff]*`;

const COMMENT_OR_QUOTED = new RegExp(String.raw`//.*|/\*[^]*?\*/|${QUOTED}`, 'g');
const TOKEN = new RegExp(String.raw`${QUOTED}|${NAME}|\S`, 'g');
const BRACE = new RegExp(`${QUOTED}|[{}]`, 'g');
const TYPE_HEAD = new RegExp(String.raw`(?:class|interface|enum)\s+${NAME}|record\s+${NAME}\s*[(<]`, 'y');
const PLAIN_RETURN = new RegExp(String.raw`^\s*return\s+(?:${QUOTED}|-?[\w$.]+)\s*;\s*$`);
const BEFORE_ARRAY = new Set(['=', '(', ',', ']', 'default']);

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
  /** The code without its bodies, but for those that only return a literal or a name. */
  readonly declarations: string;
  /** Javadoc comments, by the offset of the code that follows them. */
  readonly docs: ReadonlyMap<number, string>;
}

export function skeletonOf(text: string): Skeleton {
  const comments = new Map<number, string>();
  // Editors for DOS ended a file with Ctrl-Z, which javac allows.
  const code = text.replace('\u001a', ' ').replace(COMMENT_OR_QUOTED, (found: string, offset: number) => {
    if (found.startsWith('/**')) comments.set(offset + found.length, found);
    return found.startsWith('/') ? ' '.repeat(found.length) : found;
  });
  const docs = new Map<number, string>();
  for (const [end, comment] of comments) docs.set(matchFrom(/\S/g, code, end)?.index ?? end, comment);
  return { code, declarations: declarationsOf(code), docs };
}

function declarationsOf(code: string): string {
  let kept = '';
  const replace = (from: number, text: string): void => void (kept += code.slice(kept.length, from) + text);
  const open: ('type' | 'array')[] = [];
  let [previous, isInTypeHead, position] = ['', false, 0];
  for (let found; (found = matchFrom(TOKEN, code, position)); previous = found[0]) {
    const { 0: token, index } = found;
    position = index + token.length;
    if (MODULE_WORDS.has(token) || (token === 'enum' && previous === '.')) replace(index, '_');
    else if (token === '}') open.pop();
    else if (token !== '{') isInTypeHead ||= previous !== '.' && matchFrom(TYPE_HEAD, code, index) !== null;
    else if (previous === '{' ? open.at(-1) === 'array' : startsArray(previous, code, index))
      open.push('array');
    else if (isInTypeHead) {
      open.push('type');
      isInTypeHead = false;
    } else {
      const end = closingBrace(code, position);
      if (!PLAIN_RETURN.test(code.slice(position, end))) replace(position, ' '.repeat(end - position));
      else replace(position, withoutModuleWords(code.slice(position, end)));
      position = end + 1;
    }
  }
  return kept + code.slice(kept.length);
}

/** `int values()[] {` is an old way to write a method that returns an array. */
function startsArray(previous: string, code: string, index: number): boolean {
  if (previous === ']') return !/\)[\s[\]]+$/.test(code.slice(Math.max(0, index - 20), index));
  return BEFORE_ARRAY.has(previous);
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
