// A module's text at one moment, whether its code has changed, and which files its imports lead to.
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import type * as ast from 'oxc-parser';
import { isDependency } from '../classes/declaration.js';
import type { ClassSource } from '../classes/module-loader.js';
import { compileSync } from '../modules/compile.js';
import { nodeFileSystem } from '../resources/file-system.js';
import { candidatesFor, isTypeScript, withExtensions } from '../source/project/file-names.js';
import { installFolders, splitSpecifier } from '../source/project/packages.js';
import { diskProject, isFile } from '../source/project/project.js';
import {
  pathOf,
  placesOf,
  privatePaths,
  resolveImport,
  resolveMappedClass,
  resolveReference,
} from '../source/project/resolve.js';
import { aliasedPaths } from '../source/project/tsconfig.js';
import { typesOfFile, typesOfImport } from '../source/project/type-files.js';
import { parse, staticSpecifiersOf } from '../source/typescript/parse.js';
import { calledName, childrenOf, constantOf } from '../source/typescript/syntax.js';

/** Time stamps are coarse, so a file that was written this recently may change again under the same one. */
const SETTLED_MS = 2000;
export const SCRIPT = /\.[cm]?[jt]sx?$/;
const LAYOUT = new Set(['start', 'end', 'hashbang']);
const readings = new Map<string, { stamp: string | undefined; source: SourceFile }>();

export class SourceFile {
  #digest: string | undefined;
  #specifiers: ReadonlySet<string> | undefined;
  #staticSpecifiers: ReadonlySet<string> | undefined;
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

  /** Whether an `import` or `export ... from` statement names it. */
  importsStatically(specifier: string): boolean {
    this.#staticSpecifiers ??= new Set(staticSpecifiersOf(parse(this.file, this.text).module));
    return this.#staticSpecifiers.has(specifier);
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

function specifiersIn(file: string, text: string): Set<string> {
  if (!SCRIPT.test(file)) return new Set();
  const parsed = parse(file, text, { preserveParens: false });
  const specifiers = new Set(staticSpecifiersOf(parsed.module));
  // The tree is built only when it is asked for, and most modules need none.
  const pending: ast.Node[] = /\brequire\b|\bimport\s*\(/.test(text) ? [parsed.program] : [];
  for (const node of pending) {
    const requested = requestedBy(node);
    const specifier = requested && constantOf(requested);
    if (typeof specifier === 'string') specifiers.add(specifier);
    for (const child of childrenOf(node)) pending.push(child);
  }
  return specifiers;
}

/** The argument of `import()` or `require()`. */
function requestedBy(node: ast.Node): ast.Node | undefined {
  if (node.type === 'ImportExpression' || node.type === 'TSImportType') return node.source;
  if (node.type === 'TSExternalModuleReference') return node.expression;
  return node.type === 'CallExpression' && calledName(node) === 'require' ? node.arguments[0] : undefined;
}

function digestOf(source: SourceFile): string {
  return createHash('sha256').update(codeOf(source)).digest('base64');
}

/** A file that doesn't parse stands for itself. */
function codeOf({ file, text }: SourceFile): string {
  if (!SCRIPT.test(file)) return file.endsWith('.json') ? jsonOf(text) : text;
  const { program, errors, comments } = parse(file, text, { preserveParens: false });
  if (errors.length > 0) return text;
  // In JavaScript, the types are in comments.
  const tags = isTypeScript(file)
    ? []
    : comments.flatMap(({ value }) => value.match(/@\w+\s*\{[^@]*\}\s*\S*/g) ?? []);
  return JSON.stringify([program, tags], function (this: { type?: string }, key, value: unknown) {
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

export interface LinkedSource {
  readonly source: SourceFile;
  /** The real path of each import that leads to a file, in a package or not. */
  readonly links: ReadonlyMap<string, string>;
  /** The imported paths that lead through a symbolic link, and their real paths. */
  readonly symlinks: ReadonlyMap<string, string>;
  /** Files that hold only the types of this module or of its imports. */
  readonly typeFiles: readonly string[];
  /** Where an import that leads nowhere could be met. */
  readonly missing: readonly string[];
}

/** Linked or not, there must be only one of us. */
export function isNeverReloaded(specifier: string): boolean {
  return isBuiltin(specifier) || /^beanwire(?:\/|$)/.test(specifier);
}

export function link(source: SourceFile): LinkedSource {
  const links = new Map<string, string>();
  const symlinks = new Map<string, string>();
  const typeFiles = [typesOfFile(diskProject, source.file)];
  const missing: string[] = [];
  for (const specifier of source.specifiers) {
    if (isNeverReloaded(specifier)) continue;
    const name = specifier.replace(/\?.*/, '');
    const file = unlessUnreadable(() => resolveImport(diskProject, name, source.file));
    if (file !== undefined) links.set(specifier, realpathSync(file));
    else missing.push(...placesOfSpecifier(name, dirname(source.file)));
    if (file !== undefined && file !== links.get(specifier) && !isDependency(file))
      symlinks.set(file, links.get(specifier)!);
    if (file === undefined)
      typeFiles.push(unlessUnreadable(() => typesOfImport(diskProject, name, source.file)));
  }
  const declarations = typeFiles.flatMap((file) => (file && file !== source.file ? realpathSync(file) : []));
  return {
    source,
    links,
    symlinks,
    typeFiles: declarations,
    missing: missing.filter((path) => !isFile(path)),
  };
}

/** The project's files that it leads to. */
export function neighboursOf({ links, typeFiles }: LinkedSource): string[] {
  return [...links.values(), ...typeFiles].filter((file) => !isDependency(file));
}

/** Whether running the one is as good as running the other. */
export function isSameModule(a: LinkedSource, b: LinkedSource): boolean {
  const leadsElsewhere = (specifier: string): boolean =>
    a.links.get(specifier) !== b.links.get(specifier) && a.source.importsAtRunTime(specifier);
  return a.source.isSameCodeAs(b.source) && ![...a.source.specifiers].some(leadsElsewhere);
}

/** As the XML names it, with no link followed. */
export function fileOfClass(source: ClassSource): string | undefined {
  if (source.kind === 'mapped') return resolveMappedClass(diskProject, source)?.file;
  return unlessUnreadable(() => resolveReference(diskProject, source.specifier, source.from));
}

/** Where a class that wasn't found could appear. */
export function placesOfClass(source: ClassSource): string[] {
  if (source.kind === 'mapped') return placesOf(source).flatMap(({ stem }) => withExtensions(stem));
  return isBuiltin(source.specifier) ? [] : placesOfSpecifier(source.specifier, source.from);
}

function placesOfSpecifier(specifier: string, folder: string): string[] {
  const places = unlessUnreadable(() => {
    const path = pathOf(specifier, folder);
    if (path !== undefined) return [...candidatesFor(path), `${path}.json`];
    const paths = [
      ...aliasedPaths(diskProject, specifier, folder),
      ...privatePaths(diskProject, specifier, folder),
    ];
    const { name } = splitSpecifier(specifier);
    const manifests = installFolders(folder).map((installed) => join(installed, name, 'package.json'));
    return [...paths.flatMap(candidatesFor), ...manifests.filter(isDependency)];
  });
  return places ?? [];
}

/** A malformed package.json or tsconfig.json is reported by the import itself. */
function unlessUnreadable<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch {
    return undefined;
  }
}
