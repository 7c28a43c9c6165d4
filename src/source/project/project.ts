// One application's source, as a given file system has it. Every reader of source reads through here.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type FileSystem, nodeFileSystem } from '../../resources/file-system.js';

/** The disk, or something in its place, such as an editor's unsaved buffers laid over it. */
export interface SourceFileSystem extends FileSystem {
  /** As UTF-8, which is how Node reads a module. */
  readText(path: string): string;
  isFile(path: string): boolean;
  /** The path with its links followed. Throws if nothing is there. */
  realPath(path: string): string;
  /** A link counts as what it leads to. Throws if the folder can't be read. */
  entriesOf(folder: string): { name: string; isFile: boolean; isFolder: boolean }[];
}

export const nodeSourceFiles: SourceFileSystem = {
  ...nodeFileSystem,
  readText: (path) => readFileSync(path, 'utf8'),
  isFile,
  realPath: (path) => realpathSync.native(path),
  entriesOf: (folder) =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => {
      const link = entry.isSymbolicLink() && join(folder, entry.name);
      const kind = link && existsSync(link) ? statSync(link) : entry;
      return { name: entry.name, isFile: kind.isFile(), isFolder: kind.isDirectory() };
    }),
};

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // The path is too long for a file's name, has a zero in it, or leads through a file.
    return false;
  }
}

interface ProjectOptions {
  files?: SourceFileSystem;
  /** Whether syntax trees and the compiler's answers are kept in node_modules/.cache. By default, they are for files on disk. */
  usesDiskCache?: boolean;
  /** Whether its code may run, and so its own TypeScript compiler. Otherwise only the working folder's is used. */
  isTrusted?: boolean;
}

type Parser<T> = (file: string, text: string, project: SourceProject) => T;

interface CachedFile {
  readonly text: string;
  readonly results: Map<Parser<unknown>, unknown>;
  isStale: boolean;
}

export class SourceProject {
  readonly files: SourceFileSystem;
  readonly usesDiskCache: boolean;
  readonly isTrusted: boolean;
  readonly #cached = new Map<string, CachedFile>();
  readonly #derived = new Map<unknown, unknown>();

  constructor({
    files = nodeSourceFiles,
    usesDiskCache = files === nodeSourceFiles,
    isTrusted = false,
  }: ProjectOptions = {}) {
    this.files = files;
    this.usesDiskCache = usesDiskCache;
    this.isTrusted = isTrusted;
  }

  readonly isFile = (path: string): boolean => this.files.isFile(path);

  /** The nearest file of this name in `folder` or above it. A package's search ends at its own root. */
  findUpwards(name: string, folder: string): string | undefined {
    for (let current = folder; basename(current) !== 'node_modules'; current = dirname(current)) {
      const file = join(current, name);
      if (this.isFile(file)) return file;
      if (current === dirname(current)) break;
    }
    return undefined;
  }

  /** What `parser` makes of one file. It runs again only if the file is invalidated and its text has changed. */
  parsed<T>(realPath: string, parser: Parser<T>): T {
    let cached = this.#cached.get(realPath);
    if (!cached || cached.isStale) {
      const text = this.files.readText(realPath);
      cached = { text, results: cached?.text === text ? cached.results : new Map(), isStale: false };
      this.#cached.set(realPath, cached);
    }
    if (!cached.results.has(parser)) cached.results.set(parser, parser(realPath, cached.text, this));
    return cached.results.get(parser) as T;
  }

  /** What `derive` makes of the project. That may depend on any file, so it lasts until one is invalidated. */
  derived<T>(derive: (project: SourceProject) => T): T {
    if (!this.#derived.has(derive)) this.#derived.set(derive, derive(this));
    return this.#derived.get(derive) as T;
  }

  /** The files that have been parsed and not invalidated since, each with the text that it had. */
  *parsedTexts(): Generator<[file: string, text: string]> {
    for (const [file, { text, isStale }] of this.#cached) if (!isStale) yield [file, text];
  }

  /** Notes that a file has been edited, created or removed. What has been handed out stays as it is. */
  invalidate(file: string): void {
    const cached = this.#cached.get(this.isFile(file) ? this.files.realPath(file) : file);
    if (cached) cached.isStale = true;
    this.#derived.clear();
  }
}

/**
 * For importing, which is one affair for the whole process, as Node's loader is. Only tsconfig.json files are
 * cached in it, and so a module is compiled the same way whichever context asks first.
 */
export const diskProject = new SourceProject();
