// Which files declare which package. Nothing is parsed for this.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { BeansError, messageOf, type Report } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { decodeText } from '../../resources/decode.js';
import { isSkipped } from '../project/skipped-folders.js';
import { NAME } from './skeleton.js';

const COMMENT_OR_CODE = /\/\/.*|\/\*[^]*?\*\/|([^/;]+|[/;])/g;
const TYPE_NAME = new RegExp(String.raw`\b(?:class|interface|enum|record)\s+(?=(${NAME}))`, 'g');
const JAVA_FILE = /(?<!package-info|module-info)\.java$/;
const TEST_FOLDER =
  /(^|\/)(src\/(test\w*|it|\w+Tests?|\w+-tests?)|tests?|(src|java)[-_]?tests?|tests?[-_]?src)\//;

export interface IndexedFile {
  readonly path: string;
  readonly packageName: string;
  readonly isTest: boolean;
}

export class IndexedPackage {
  /** Those of tests come last. */
  readonly files: IndexedFile[] = [];
  readonly #byFileName = new Map<string, IndexedFile[]>();
  readonly #byMention = new Map<string, IndexedFile[]>();

  add(file: IndexedFile, mentions: Iterable<string>): void {
    this.files.push(file);
    append(this.#byFileName, basename(file.path, '.java'), file);
    for (const name of mentions) append(this.#byMention, name, file);
  }

  /** A class that isn't public may be in a file of any name. */
  filesThatMayDeclare(simpleName: string): IndexedFile[] {
    const files = [...(this.#byFileName.get(simpleName) ?? []), ...(this.#byMention.get(simpleName) ?? [])];
    return files.sort((a, b) => Number(a.isTest) - Number(b.isTest));
  }
}

export function indexSources(top: string, report: Report): Map<string, IndexedPackage> {
  const entries = javaFilesIn(top, report).flatMap((path) => {
    const text = readSource(path, report);
    if (text === undefined) return [];
    const packageName = copyOf(packageOf(text));
    const file = { path, packageName, isTest: isTestSource(relative(top, path), packageName) };
    return [{ file, mentions: new Set(Array.from(text.matchAll(TYPE_NAME), (found) => copyOf(found[1]!))) }];
  });
  const packages = new Map<string, IndexedPackage>();
  for (const { file, mentions } of entries.sort((a, b) => Number(a.file.isTest) - Number(b.file.isTest))) {
    if (!packages.has(file.packageName)) packages.set(file.packageName, new IndexedPackage());
    packages.get(file.packageName)!.add(file, mentions);
  }
  return packages;
}

export function readSource(path: string, report: Report): string | undefined {
  try {
    return decodeText(readFileSync(path), undefined, path);
  } catch (error) {
    report(unreadable(path, error));
    return undefined;
  }
}

function packageOf(text: string): string {
  let statement = '';
  for (const [, code = ' '] of text.matchAll(COMMENT_OR_CODE)) {
    if (code === ';') break;
    statement += code;
  }
  return /^\s*package\s([^]*)/.exec(statement)?.[1]!.replace(/\s+/g, '') ?? '';
}

/** By the folders above the package's own, since a package may be named `test`. */
function isTestSource(path: string, packageName: string): boolean {
  const folder = path.replaceAll('\\', '/').replace(/[^/]*$/, '');
  const packagePath = `${packageName.replaceAll('.', '/')}/`;
  const root = folder.endsWith(packagePath) ? folder.slice(0, -packagePath.length) : folder;
  return !/(^|\/)src\/main\//.test(root) && TEST_FOLDER.test(root);
}

function javaFilesIn(top: string, report: Report): string[] {
  const files: string[] = [];
  const visited = new Set<string>();
  function visit(folder: string, isInSources: boolean): void {
    try {
      const realPath = realpathSync.native(folder);
      if (visited.has(realPath)) return;
      visited.add(realPath);
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) =>
        a.name < b.name ? -1 : 1,
      )) {
        const path = join(folder, entry.name);
        const kind = entry.isSymbolicLink() && existsSync(path) ? statSync(path) : entry;
        if (kind.isFile() && JAVA_FILE.test(entry.name) && !entry.name.startsWith('.')) files.push(path);
        else if (kind.isDirectory() && !isSkipped(path, isInSources))
          visit(path, isInSources || entry.name === 'src');
      }
    } catch (error) {
      report(unreadable(folder, error));
    }
  }
  visit(top, /[\\/]src([\\/](main|test)([\\/]|$)|$)/.test(top));
  return files;
}

function unreadable(path: string, error: unknown): BeansError {
  if (error instanceof BeansError) return error;
  const location = { file: path, line: 1, column: 1 };
  return new BeansError('missing-resource', `can't read ${displayPath(path)}: ${messageOf(error)}`, {
    location,
  });
}

function append(lists: Map<string, IndexedFile[]>, key: string, file: IndexedFile): void {
  lists.set(key, [...(lists.get(key) ?? []), file]);
}

/** A slice of a string keeps the whole file in memory. */
function copyOf(slice: string): string {
  return Buffer.from(slice).toString();
}
