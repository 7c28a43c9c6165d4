// A module's text at one moment, and what can be told from it without running it.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { compileSync } from '../modules/compile.js';
import { parse } from '../modules/parse.js';
import { isTypeScript } from '../modules/source-files.js';
import { nodeFileSystem } from '../resources/file-system.js';

/** Time stamps are coarse, so a file that was written this recently may change again under the same one. */
const SETTLED_MS = 2000;
export const SCRIPT = /\.[cm]?[jt]sx?$/;
const LAYOUT = new Set(['start', 'end', 'hashbang']);
const CALL_WITH_LITERAL = /\b(?:require|import)\s*\(\s*(?:\/\*[^]*?\*\/\s*)*(['"`])([^'"`\n]+)\1\s*[,)]/g;

const readings = new Map<string, { stamp: string | undefined; source: SourceFile }>();

export class SourceFile {
  #digest: string | undefined;
  #specifiers: ReadonlySet<string> | undefined;
  #runTimeSpecifiers: ReadonlySet<string> | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  /** The file as it is now, if it is there. */
  static read(file: string): SourceFile | undefined {
    try {
      const { ino, size, mtimeMs, ctimeMs } = statSync(file);
      const stamp = `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
      const last = readings.get(file);
      if (last?.stamp === stamp) return last.source;
      const text = readFileSync(file, 'utf8');
      const source = last?.source.text === text ? last.source : new SourceFile(file, text);
      readings.set(file, { stamp: Date.now() - ctimeMs > SETTLED_MS ? stamp : undefined, source });
      return source;
    } catch {
      readings.delete(file);
      return undefined;
    }
  }

  /** All that it imports or requires by a literal name, for types too. */
  get specifiers(): ReadonlySet<string> {
    return (this.#specifiers ??= specifiersIn(this.file, this.text));
  }

  /** Only the compiler knows which imports it drops. */
  importsAtRunTime(specifier: string): boolean {
    if (!isTypeScript(this.file)) return this.specifiers.has(specifier);
    try {
      this.#runTimeSpecifiers ??= specifiersIn(this.file, compileSync(this.file, this.text, 'module'));
    } catch {
      this.#runTimeSpecifiers = this.specifiers;
    }
    return this.#runTimeSpecifiers.has(specifier);
  }

  /** But for comments and layout. Types count, as they say how text is converted. */
  isSameCodeAs(other: SourceFile | undefined): boolean {
    if (other === undefined) return false;
    if (other.text === this.text) return true;
    this.#digest ??= digestOf(this);
    other.#digest ??= digestOf(other);
    return this.#digest === other.#digest;
  }
}

export function sourceFilesIn(folder: string): string[] {
  const files = nodeFileSystem.exists(folder) ? nodeFileSystem.glob(folder, '**/*') : [];
  return files.filter((file) => SCRIPT.test(file));
}

/** What `import` and `export ... from` statements name. */
export function staticSpecifiersIn(file: string, text: string): string[] {
  const { staticImports, staticExports } = parse(file, text).module;
  const requests = [...staticImports, ...staticExports.flatMap(({ entries }) => entries)];
  return requests.flatMap(({ moduleRequest }) => moduleRequest?.value ?? []);
}

function specifiersIn(file: string, text: string): Set<string> {
  if (!SCRIPT.test(file)) return new Set();
  const calls = [...text.matchAll(CALL_WITH_LITERAL)].filter((call) => !call[2]!.includes('${'));
  const comments = calls.length > 0 ? parse(file, text).comments : [];
  const inCode = calls.filter(
    ({ index }) => !comments.some(({ start, end }) => start <= index && index < end),
  );
  return new Set([...staticSpecifiersIn(file, text), ...inCode.map((call) => call[2]!)]);
}

function digestOf(source: SourceFile): string {
  return createHash('sha256').update(codeOf(source)).digest('base64');
}

/** A file that doesn't parse stands for itself. */
function codeOf({ file, text }: SourceFile): string {
  if (!SCRIPT.test(file)) return file.endsWith('.json') ? jsonOf(text) : text;
  const { program, errors } = parse(file, text, { preserveParens: false });
  if (errors.length > 0) return text;
  return JSON.stringify(program, function (this: { type?: string }, key, value: unknown) {
    const isSpelling = key === 'raw' && this.type === 'Literal';
    if (isSpelling || LAYOUT.has(key)) return undefined;
    return typeof value === 'bigint' || value === Infinity ? { number: String(value) } : value;
  });
}

function jsonOf(text: string): string {
  try {
    return JSON.stringify(JSON.parse(text));
  } catch {
    return text;
  }
}
