import { basename, join, relative } from 'node:path';
import type { Parser } from '@lezer/common';
import { BeansError, messageOf, type Report } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { decodeText } from '../../resources/decode.js';
import { type SourceFileSystem, SourceProject } from '../project/project.js';
import { isSkipped } from '../project/skipped-folders.js';
import { ClassReader } from './class-reader.js';
import { JavaFile, type TypeSyntax } from './java-file.js';
import type { JavaClass, JavaClasses } from './model.js';
import { Names } from './names.js';
import { NAME } from './skeleton.js';

/** The Java source under a folder, as the project has it at the time of each question. */
export class JavaSources implements JavaClasses {
  /** `report` hears of each file that can't be read, now or when it is parsed. */
  static async open(folder: string, report: Report, project = new SourceProject()): Promise<JavaSources> {
    const { parser } = await import('@lezer/java');
    const read = ({ files }: SourceProject) =>
      new ClassIndex(files, indexSources(files, folder, report), parser, report);
    project.derived(read);
    return new JavaSources(() => project.derived(read));
  }

  private constructor(private readonly current: () => JavaClasses) {}

  readonly find: JavaClasses['find'] = (name) => this.current().find(name);
  readonly packageNames: JavaClasses['packageNames'] = () => this.current().packageNames();
  readonly classesIn: JavaClasses['classesIn'] = (name, options) => this.current().classesIn(name, options);
}

/** One state of the source. A file is parsed when one of its classes is first needed. */
class ClassIndex implements JavaClasses {
  readonly #files = new Map<IndexedFile, JavaFile | undefined>();
  readonly #classes = new Map<TypeSyntax, JavaClass>();
  readonly #names = new Names((packageName, simpleName) => this.#topLevel(packageName, simpleName));
  readonly #reader = new ClassReader(this.#names);

  constructor(
    private readonly files: SourceFileSystem,
    private readonly packages: ReadonlyMap<string, IndexedPackage>,
    private readonly parser: Parser,
    private readonly report: Report,
  ) {}

  find(name: string): JavaClass | undefined {
    const type = this.#names.find(name);
    return type && this.#classOf(type);
  }

  packageNames(): readonly string[] {
    return [...this.packages.keys()].sort();
  }

  classesIn(packageName: string, { tests = false } = {}): readonly JavaClass[] {
    const files = this.packages.get(packageName)?.files.filter(({ isTest }) => tests || !isTest) ?? [];
    const types = files.flatMap((file) => [...(this.#parsed(file)?.types.values() ?? [])]);
    const unshadowed = types.filter((type) => this.#topLevel(packageName, type.simpleName) === type);
    return unshadowed.flatMap(withNested).map((type) => this.#classOf(type));
  }

  #topLevel(packageName: string, simpleName: string): TypeSyntax | undefined {
    for (const file of this.packages.get(packageName)?.filesThatMayDeclare(simpleName) ?? []) {
      const type = this.#parsed(file)?.types.get(simpleName);
      if (type) return type;
    }
    return undefined;
  }

  #parsed(file: IndexedFile): JavaFile | undefined {
    if (!this.#files.has(file)) {
      const { path, packageName } = file;
      const text = readSource(this.files, path, this.report);
      this.#files.set(
        file,
        text ? new JavaFile(path, packageName, text, this.parser, this.report) : undefined,
      );
    }
    return this.#files.get(file);
  }

  #classOf(type: TypeSyntax): JavaClass {
    if (!this.#classes.has(type)) this.#classes.set(type, this.#reader.read(type));
    return this.#classes.get(type)!;
  }
}

function withNested(type: TypeSyntax): TypeSyntax[] {
  return [type, ...[...type.nested.values()].flatMap(withNested)];
}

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

class IndexedPackage {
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

/** Which files declare which package. Nothing is parsed for this. */
function indexSources(files: SourceFileSystem, top: string, report: Report): Map<string, IndexedPackage> {
  const entries = javaFilesIn(files, top, report).flatMap((path) => {
    const text = readSource(files, path, report);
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

function readSource(files: SourceFileSystem, path: string, report: Report): string | undefined {
  try {
    return decodeText(files.read(path), undefined, path);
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

function javaFilesIn(files: SourceFileSystem, top: string, report: Report): string[] {
  const found: string[] = [];
  const visited = new Set<string>();
  function visit(folder: string, isInSources: boolean): void {
    try {
      const realPath = files.realPath(folder);
      if (visited.has(realPath)) return;
      visited.add(realPath);
      for (const entry of files.entriesOf(folder).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (entry.isFile && JAVA_FILE.test(entry.name) && !entry.name.startsWith('.')) found.push(path);
        else if (entry.isFolder && !isSkipped(path, isInSources, files))
          visit(path, isInSources || entry.name === 'src');
      }
    } catch (error) {
      report(unreadable(folder, error));
    }
  }
  visit(top, /[\\/]src([\\/](main|test)([\\/]|$)|$)/.test(top));
  return found;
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
