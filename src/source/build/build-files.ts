// What the readers of builds ask of the file system. A file that can't be read is reported, and counts as absent.
import { dirname, join, relative, sep } from 'node:path';
import { BeansError, messageOf, type Report } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { parseProperties } from '../../environment/formats/properties.js';
import { decodeText } from '../../resources/decode.js';
import { MAX_TEXT_BYTES } from '../../resources/resource.js';
import type { SourceFileSystem } from '../project/project.js';
import { isSkipped } from '../project/skipped-folders.js';

export const GRADLE_SETTINGS = ['settings.gradle', 'settings.gradle.kts'];
export const GRADLE_SCRIPTS = ['build.gradle', 'build.gradle.kts'];
export const ARCHETYPE_FOLDER = 'archetype-resources';

const DEEPEST_MODULE = 8;

export class BuildFiles {
  constructor(
    readonly system: SourceFileSystem,
    readonly report: Report,
  ) {}

  readonly isFile = (path: string): boolean => this.system.isFile(path);
  readonly exists = (path: string): boolean => this.system.exists(path);

  firstIn(folder: string, names: readonly string[]): string | undefined {
    return names.map((name) => join(folder, name)).find(this.isFile);
  }

  /** The nearest folder, from this one upwards, that has one of the names. */
  folderAbove(folder: string, names: readonly string[]): string | undefined {
    return foldersUpFrom(folder).find((each) => names.some((name) => this.exists(join(each, name))));
  }

  /** Each once, in order. */
  existing(paths: readonly string[]): string[] {
    return [...new Set(paths)].filter(this.exists);
  }

  read<T>(file: string, parse: (bytes: Uint8Array) => T, report = this.report): T | undefined {
    if (!this.isFile(file)) return undefined;
    try {
      return parse(this.system.read(file, MAX_TEXT_BYTES));
    } catch (error) {
      const location = { file, line: 1, column: 1 };
      const summary = `${displayPath(file)} can't be read: ${messageOf(error)}`;
      const problem = error instanceof BeansError ? error : new BeansError('invalid-document', summary);
      report(problem.location ? problem : problem.at(location));
      return undefined;
    }
  }

  text(file: string | undefined): string {
    return (file && this.read(file, (bytes) => decodeText(bytes))) ?? '';
  }

  properties(file: string): [key: string, value: string][] {
    const entries = this.read(file, (bytes) => parseProperties(decodeText(bytes), file)) ?? [];
    return [...entries].map(([key, { value }]) => [key, value]);
  }

  foldersIn(folder: string): string[] {
    try {
      const folders = this.system.entriesOf(folder).filter(({ isFolder }) => isFolder);
      return folders.map(({ name }) => join(folder, name)).sort();
    } catch {
      // Most folders that are asked about needn't exist.
      return [];
    }
  }

  /** The folders under `top` that may be modules: none in source, output or a tool's folder, and no link. */
  possibleModules(top: string, depth = 0): string[] {
    if (depth === DEEPEST_MODULE) return [];
    const real = this.system.realPath(top);
    return this.foldersIn(top)
      .filter((folder) => !/^(src$|\.)/.test(relative(top, folder)) && !isSkipped(folder, false, this.system))
      .filter((folder) => dirname(this.system.realPath(folder)) === real)
      .flatMap((folder) => [folder, ...this.possibleModules(folder, depth + 1)]);
  }

  /** The roots of the packages of the Java files under a folder. Each generator lays its output out in its own way. */
  javaRootsIn(folder: string): string[] {
    const roots: string[] = [];
    for (const file of this.exists(folder) ? this.system.glob(folder, '**/*.java') : []) {
      if (roots.some((root) => file.startsWith(root + sep))) continue;
      const packageName = /^\s*package\s+([\w.]+)/m.exec(this.text(file))?.[1];
      const steps = packageName?.split('.').map(() => '..') ?? [];
      roots.push(join(dirname(file), ...steps));
    }
    return [...new Set(roots)];
  }
}

/** The folder itself comes first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}
