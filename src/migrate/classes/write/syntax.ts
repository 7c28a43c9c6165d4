// Puts text into code so that it stays text. Long lines of code are left to the project's own formatter.
import { RESERVED_WORDS } from '../../../classes/reserved-words.js';

const COMMENT_WIDTH = 110;

function isIdentifierName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

/** A name that a variable can have. */
export function identifierFor(name: string): string {
  const plain = name.replace(/[^\p{ID_Continue}$]+/gu, '_');
  if (!isIdentifierName(plain)) return `_${plain}`;
  return RESERVED_WORDS.has(plain) ? `${plain}_` : plain;
}

/** A string literal, in single quotes unless the text has one. */
export function quoted(text: string): string {
  const json = JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
  return text.includes("'") ? json : `'${json.slice(1, -1).replaceAll('\\"', '"')}'`;
}

export function nameOrQuoted(name: string): string {
  return isIdentifierName(name) ? name : quoted(name);
}

export function memberKey(name: string): string {
  return name === 'constructor' ? "['constructor']" : nameOrQuoted(name);
}

export function memberAccess(holder: string, name: string): string {
  return isIdentifierName(name) ? `${holder}.${name}` : `${holder}[${quoted(name)}]`;
}

/** `name`, or else `name2`, `name3` and so on. */
export function freeName(name: string, isTaken: (candidate: string) => boolean, separator = ''): string {
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${name}${separator}${count}`;
  return candidate;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

export function block(head: string, body: readonly string[]): string[] {
  return body.length === 0 ? [`${head} {}`] : [`${head} {`, ...indented(body), '}'];
}

export function separated(groups: readonly (readonly string[])[]): string[] {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index) => (index > 0 ? ['', ...group] : group));
}

/** The lines of a comment's text. Each paragraph starts on a new one, and an empty one leaves a gap. */
export function docText(paragraphs: readonly (string | undefined)[], depth: number): string[] {
  const room = COMMENT_WIDTH - depth * 2 - '/**  */'.length;
  return paragraphs.flatMap((each) => (each === undefined ? [] : wrapped(asCommentText(each), room)));
}

export function docLines(text: readonly string[]): string[] {
  const lines = text.map((line) => withoutDirectives(line).replaceAll('*/', '*\\/'));
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

/** Only the end of a line ends such a comment, so it can hold any code. */
export function lineComment(texts: readonly string[]): string[] {
  const lines = texts.flatMap((text) => text.split(/\r\n?|[\n\u2028\u2029]/));
  return lines.map((line) => `// ${withoutDirectives(line)}`.trimEnd());
}

function withoutDirectives(line: string): string {
  return line.replace(/(?<!\\)@(?=ts-|jsx)/g, '\\@');
}

/** A tag such as `@ts-ignore` would be read by the compiler. */
function asCommentText(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/(^| )@/g, '$1\\@');
}

function wrapped(text: string, room: number): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < room) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
