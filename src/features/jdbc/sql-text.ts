// Finds the parameters and the statements in SQL text, passing over its strings, quoted names and comments.
import { escapeRegExp } from '../../classes/java-pattern.js';

export type Dialect = 'postgresql' | 'mysql' | 'sqlite';

interface Piece {
  readonly kind: 'code' | 'quoted' | 'comment';
  readonly text: string;
  readonly offset: number;
}

const PLAIN = String.raw`'[^']*(?:'|$)|"[^"]*(?:"|$)`;
const BACKTICKS = '`[^`]*(?:`|$)';
const escaped = (quote: string): string =>
  String.raw`${quote}[^${quote}\\]*(?:(?:\\[^]|${quote}${quote})[^${quote}\\]*)*(?:${quote}|$)`;

/** A doubled quote reads as two strings side by side, which comes to the same. */
const QUOTED: Record<Dialect, string> = {
  postgresql: String.raw`(?<![\w$])[eE]${escaped("'")}|${PLAIN}|(?<![\w$])\$(?<tag>[\p{L}_][\p{L}\d_]*|)\$[^]*?(?:\$\k<tag>\$|$)`,
  mysql: `${escaped("'")}|${escaped('"')}|${BACKTICKS}`,
  sqlite: String.raw`${PLAIN}|${BACKTICKS}|\[[^\]]*(?:\]|$)`,
};

const LINE_COMMENT: Record<Dialect, string> = {
  postgresql: '--',
  mysql: String.raw`--(?=\s|$)|#`,
  sqlite: '--',
};

interface Marks {
  /** Text that ends a statement. It wins over a quote that begins at the same place, as `$$` may. */
  readonly separator?: string;
  readonly commentPrefixes?: readonly string[];
}

export function* piecesOf(
  sql: string,
  dialect: Dialect,
  { separator, commentPrefixes = [] }: Marks = {},
): Generator<Piece> {
  const comment = [LINE_COMMENT[dialect], ...commentPrefixes.map(escapeRegExp)].join('|');
  const kept = separator === undefined ? '' : `(?<kept>${escapeRegExp(separator)})|`;
  const pattern = new RegExp(String.raw`${kept}(?<comment>(?:${comment}).*|/\*)|${QUOTED[dialect]}`, 'gu');
  let done = 0;
  for (let found = pattern.exec(sql); found; found = pattern.exec(sql)) {
    if (found.groups!.kept !== undefined) continue;
    if (found[0] === '/*') pattern.lastIndex = endOfComment(sql, found.index, dialect);
    yield { kind: 'code', text: sql.slice(done, found.index), offset: done };
    done = pattern.lastIndex;
    yield {
      kind: found.groups!.comment ? 'comment' : 'quoted',
      text: sql.slice(found.index, done),
      offset: found.index,
    };
  }
  yield { kind: 'code', text: sql.slice(done), offset: done };
}

/** PostgreSQL's block comments nest. */
function endOfComment(sql: string, start: number, dialect: Dialect): number {
  const marks = dialect === 'postgresql' ? /\/\*|\*\//g : /\*\//g;
  marks.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    const mark = marks.exec(sql);
    if (!mark) return sql.length;
    depth += mark[0] === '/*' ? 1 : -1;
  }
  return marks.lastIndex;
}

/** A statement, cut at its parameters. */
export interface ParsedSql {
  /** One more than there are parameters. */
  readonly parts: readonly string[];
  /** `?`, or the name. */
  readonly parameters: readonly string[];
}

/** `??` is a question mark of PostgreSQL's own, `::` a cast, and `\:` a colon. */
const MARKS = {
  positional: /\?\??/g,
  named: /\?\??|::+|\\:|:\{([^{}:]+)\}|:([\p{L}_][\p{L}\d_]*(?:\.[\p{L}_][\p{L}\d_]*)*)/gu,
};

const MOST_REMEMBERED = 500;
const remembered = new Map<string, { dialect: Dialect; style: string; parsed: ParsedSql }>();

export function parseSql(sql: string, dialect: Dialect, style: keyof typeof MARKS): ParsedSql {
  const known = remembered.get(sql);
  if (known?.dialect === dialect && known.style === style) return known.parsed;
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  const parsed = cutAtParameters(sql, dialect, MARKS[style]);
  remembered.set(sql, { dialect, style, parsed });
  return parsed;
}

function cutAtParameters(sql: string, dialect: Dialect, marks: RegExp): ParsedSql {
  const parts: string[] = [];
  const parameters: string[] = [];
  let part = '';
  for (const { kind, text } of piecesOf(sql, dialect)) {
    let done = 0;
    for (const found of kind === 'code' ? text.matchAll(marks) : []) {
      const [mark, braced, plain] = found;
      const parameter = mark === '?' ? mark : (braced ?? plain);
      part += text.slice(done, found.index);
      done = found.index + mark.length;
      if (parameter === undefined) {
        part += mark.startsWith(':') ? mark : mark.slice(1);
      } else {
        parts.push(part);
        parameters.push(parameter);
        part = '';
      }
    }
    part += text.slice(done);
  }
  return { parts: [...parts, part], parameters };
}

export interface ScriptStatement {
  /** Without its comments. */
  readonly sql: string;
  /** Of its first character in the script. */
  readonly offset: number;
}

export function splitStatements(
  script: string,
  dialect: Dialect,
  marks: Marks & { separator: string },
): ScriptStatement[] {
  const statements: ScriptStatement[] = [];
  let sql = '';
  let start: number | undefined;

  function append(text: string, offset: number): void {
    if (start === undefined && text.trim() !== '') start = offset + text.search(/\S/);
    sql += text;
  }
  function end(): void {
    if (start !== undefined) statements.push({ sql: sql.trim(), offset: start });
    [sql, start] = ['', undefined];
  }

  for (const { kind, text, offset } of piecesOf(script, dialect, marks)) {
    if (kind === 'comment') sql += ' ';
    if (kind === 'quoted') append(text, offset);
    let position = offset;
    for (const [index, part] of (kind === 'code' ? text.split(marks.separator) : []).entries()) {
      if (index > 0) end();
      append(part, position);
      position += part.length + marks.separator.length;
    }
  }
  end();
  return statements;
}

/** Whether the text stands anywhere outside strings and comments. */
export function hasInCode(sql: string, dialect: Dialect, wanted: string | RegExp, marks?: Marks): boolean {
  return [...piecesOf(sql, dialect, marks)].some(
    ({ kind, text }) =>
      kind === 'code' && (typeof wanted === 'string' ? text.includes(wanted) : wanted.test(text)),
  );
}
