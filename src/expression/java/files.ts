// Java's `File` and `Path`. Nothing here changes a file, since an expression may come from a property.
import { accessSync, constants, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import * as paths from 'node:path';
import { pathToFileURL } from 'node:url';
import { javaUrl, JavaValue } from '../../classes/java-values.js';
import { listOf } from '../collections.js';
import { Fault } from '../fault.js';
import { methodTable } from './method-table.js';
import { cast } from '../numbers.js';
import { compareText } from '../values.js';

const SEPARATORS = paths.sep === '/' ? /\/+/ : /[\\/]+/;

/** A path as it was written. A bean gets the absolute path, which is what Node's file functions take. */
abstract class Pathname extends JavaValue {
  /** Empty for a relative path. */
  readonly root: string;
  readonly names: readonly string[];

  /** Unlike `path.join`, this keeps `.` and `..`. */
  constructor(...parts: string[]) {
    super();
    const text = parts.filter(Boolean).join(paths.sep);
    const { root } = paths.parse(text);
    this.root = root.replaceAll('/', paths.sep);
    this.names = text.slice(root.length).split(SEPARATORS).filter(Boolean);
  }

  get plain(): string {
    return paths.resolve(this.toString());
  }

  get parent(): string | null {
    return (this.names.length > 0 && this.root + this.names.slice(0, -1).join(paths.sep)) || null;
  }

  get absolute(): string {
    return this.root ? this.toString() : new JavaFile(process.cwd(), this.toString()).toString();
  }

  toString(): string {
    return this.root + this.names.join(paths.sep);
  }
}

export class JavaFile extends Pathname {
  get className(): string {
    return 'File';
  }
}

export class JavaPath extends Pathname {
  get className(): string {
    return 'Path';
  }
}

const COMMON_METHODS = {
  'isAbsolute()': (path: Pathname) => paths.isAbsolute(path.toString()),
  'compareTo(string)': (path: Pathname, other: string) => compareText(path.toString(), other),
};

/** Of `java.io.File`. */
export const FILE_METHODS = methodTable<JavaFile>({
  ...COMMON_METHODS,
  'getName()': (file) => file.names.at(-1) ?? '',
  'getPath()': (file) => file.toString(),
  'getParent()': (file) => file.parent,
  'getParentFile()': (file) => file.parent && new JavaFile(file.parent),
  'getAbsolutePath()': (file) => file.absolute,
  'getAbsoluteFile()': (file) => new JavaFile(file.absolute),
  'getCanonicalPath()': (file) => canonical(file.absolute),
  'getCanonicalFile()': (file) => new JavaFile(canonical(file.absolute)),
  'exists()': (file) => statsOf(file) !== undefined,
  'isFile()': (file) => statsOf(file)?.isFile() ?? false,
  'isDirectory()': (file) => statsOf(file)?.isDirectory() ?? false,
  'isHidden()': (file) => file.names.at(-1)?.startsWith('.') ?? false,
  'canRead()': (file) => allows(file, constants.R_OK),
  'canWrite()': (file) => allows(file, constants.W_OK),
  'canExecute()': (file) => allows(file, constants.X_OK),
  'length()': (file) => statsOf(file)?.size ?? 0,
  'lastModified()': (file) => Math.floor(statsOf(file)?.mtimeMs ?? 0),
  'list()': (file) => childrenOf(file, (name) => name),
  'listFiles()': (file) => childrenOf(file, (name) => new JavaFile(file.toString(), name)),
  'toPath()': (file) => new JavaPath(file.toString()),
  'toURI()': (file) => javaUrl(fileUrlOf(file).replace('file:///', 'file:/'), true),
  'toURL()': (file) => javaUrl(fileUrlOf(file).replace('file:///', 'file:/')),
});

/** Of `java.nio.file.Path`. */
export const PATH_METHODS = methodTable<JavaPath>({
  ...COMMON_METHODS,
  'getFileName()': ({ root, names }) =>
    root && names.length === 0 ? null : new JavaPath(...names.slice(-1)),
  'getParent()': (path) => path.parent && new JavaPath(path.parent),
  'getRoot()': ({ root }) => (root ? new JavaPath(root) : null),
  'getNameCount()': ({ root, names }) => cast(root ? names.length : Math.max(1, names.length), 'int'),
  'getName(int)': (path, index: number) => subpath(path, index, index + 1),
  'subpath(int, int)': subpath,
  'resolve(string)': (path, other: string) => resolve(path.toString(), other),
  'resolveSibling(string)': (path, other: string) => resolve(path.parent ?? '', other),
  'relativize(string)': (path, other: string) => new JavaPath(paths.relative(path.toString(), other)),
  'normalize()': (path) => new JavaPath(paths.normalize(path.toString()).replace(/^\.$/, '')),
  'startsWith(string)'(path, text: string) {
    const { root, names } = new JavaPath(text);
    return root === path.root && names.every((name, index) => name === path.names[index]);
  },
  'endsWith(string)'(path, text: string) {
    const end = new JavaPath(text);
    if (end.root || end.names.length === 0) return end.toString() === path.toString();
    return end.names.every((name, index) => name === path.names.at(index - end.names.length));
  },
  'toAbsolutePath()': (path) => new JavaPath(path.absolute),
  'toRealPath()': (path) => new JavaPath(realpathSync.native(path.absolute)),
  'toFile()': (path) => new JavaFile(path.toString()),
  'toUri()': (path) => javaUrl(fileUrlOf(path), true),
});

/** Java's questions about a file have an answer, and no error, when it can't be reached. */
function attempt<T>(question: () => T): T | undefined {
  try {
    return question();
  } catch {
    return undefined;
  }
}

function statsOf(path: Pathname): Stats | undefined {
  return attempt(() => statSync(path.toString()));
}

function allows(file: JavaFile, mode: number): boolean {
  return attempt(() => accessSync(file.toString(), mode) ?? true) ?? false;
}

function childrenOf(folder: JavaFile, childOf: (name: string) => unknown): unknown[] | null {
  const names = attempt(() => readdirSync(folder.toString()));
  return names ? listOf(names.map(childOf)) : null;
}

/** Follows the links in as much of the path as exists. */
function canonical(absolute: string): string {
  const missing: string[] = [];
  for (let known = absolute; ; known = paths.dirname(known)) {
    const real = known === paths.dirname(known) ? known : attempt(() => realpathSync.native(known));
    if (real !== undefined) return paths.join(real, missing.toReversed().join(paths.sep));
    missing.push(paths.basename(known));
  }
}

function fileUrlOf(path: Pathname): string {
  return pathToFileURL(path.absolute + (statsOf(path)?.isDirectory() ? paths.sep : '')).href;
}

function resolve(base: string, other: string): JavaPath {
  return paths.isAbsolute(other) ? new JavaPath(other) : new JavaPath(base, other);
}

function subpath({ names }: JavaPath, begin: number, end: number): JavaPath {
  if (begin >= 0 && begin < end && end <= names.length) return new JavaPath(...names.slice(begin, end));
  throw new Fault(`there is no range from ${begin} to ${end}, as the path has ${names.length} names`);
}
