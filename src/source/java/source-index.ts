// Which Java files declare what, as far as a search of their text tells.

import { basename, dirname, join, relative } from 'node:path';
import type { Parser } from '@lezer/common';
import { addTo, getOrCompute } from '../../collections/maps.js';
import { BeansError, messageOf, type Report } from '../../diagnostics/beans-error.js';
import { displayPath, type SourceLocation } from '../../diagnostics/source-location.js';
import { decodeText, locationAfter } from '../../resources/decode.js';
import type { SourceFileSystem } from '../project/project.js';
import { isSkipped } from '../project/skipped-folders.js';
import { JavaFile } from './java-file.js';
import { NAME } from './skeleton.js';

const COMMENT_OR_CODE = /\/\/.*|\/\*[^]*?(?:\*\/|$)|([^/;]+|[/;])/g;
const TYPE_NAME = new RegExp(String.raw`\b(?:class|interface|enum|record)\s+(?=(${NAME}))`, 'g');
const ANNOTATION_NAME = new RegExp(String.raw`@\s*(?:${NAME}\.)*(${NAME})`, 'g');
const QUOTED_NAME = /"([^\s"\\]{1,200})(?=")/g;
/** An injected member up to its end or its body, and a lookup up to its class. */
const ASKS_BY_TYPE =
  /(@(?:Autowired|Inject|Resource)\b[^;{]{1,2000}|\bget\w*(?:Bean|Service)\w*\([^;()]{0,200}\.class)/g;
const CAPITALISED_NAME = /\b(\p{Lu}[\p{L}\p{N}_]*)/gu;
const REGISTERS_BEANS =
  /\bregister(?:Bean|BeanDefinition|Singleton|Alias|ResolvableDependency|WithGeneratedName)\s*\(|BeanDefinition(?:Reader|Scanner)\b/;
const MAX_SOURCE_BYTES = 8 * 2 ** 20;
const JAVA_FILE = /(?<!package-info|module-info)\.java$/;
const TEST_FOLDER =
  /(^|\/)(src\/(test\w*|it|\w+Tests?|\w+-tests?)|tests?|(src|java)[-_]?tests?|tests?[-_]?src)\//;

export interface IndexedFile {
  readonly path: string;
  readonly folder: string;
  readonly packageName: string;
  readonly isTest: boolean;
  /** The simple names that follow an `@`, in comments too. */
  readonly annotations: readonly string[];
  /** Whether it calls a method that registers a bean, or uses a reader or a scanner of definitions. */
  readonly registersBeans: boolean;
}

export class SourceIndex {
  readonly packages: ReadonlyMap<string, IndexedPackage>;
  readonly #all: readonly IndexedFile[];
  readonly #parsed = new Map<IndexedFile, JavaFile | undefined>();
  readonly #tooComplex = new Set<string>();
  #registering: Map<string, string> | undefined;
  #askedTypes: Set<string> | undefined;
  #strings: Map<string, string> | undefined;

  constructor(
    private readonly files: SourceFileSystem,
    top: string,
    private readonly parser: Parser,
    private readonly report: Report,
  ) {
    this.packages = indexSources(files, top, report);
    this.#all = [...this.packages.values()].flatMap((each) => each.files);
  }

  parsed(file: IndexedFile): JavaFile | undefined {
    return getOrCompute(this.#parsed, file, () => this.#parse(file));
  }

  /** Reports a file that is beyond a limit, or overflows the stack as a chain of thousands of constants does. */
  unlessTooComplex<Result>(path: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof BeansError || error instanceof RangeError)) throw error;
      if (this.#tooComplex.has(path)) return undefined;
      this.#tooComplex.add(path);
      const location = { file: path, line: 1, column: 1 };
      this.report(
        error instanceof BeansError
          ? error
          : new BeansError('limit-exceeded', 'the Java source is too complex to be read', { location }),
      );
      return undefined;
    }
  }

  #parse({ path, packageName }: IndexedFile): JavaFile | undefined {
    const text = this.#textOf(path);
    if (!text) return undefined;
    return this.unlessTooComplex(path, () => new JavaFile(path, packageName, text, this.parser, this.report));
  }

  /** Whether a simple name that fits the pattern follows an `@` in any file. */
  mentionsAnnotation(pattern: RegExp): boolean {
    return this.#all.some(({ annotations }) => annotations.some((name) => pattern.test(name)));
  }

  /** The text of each file whose code registers beans, by its path. */
  registeringFiles(): ReadonlyMap<string, string> {
    return (this.#registering ??= new Map(
      this.#all.filter(({ registersBeans }) => registersBeans).map(({ path }) => [path, this.#textOf(path)]),
    ));
  }

  /** The first place at which a text is a string literal. */
  placeOfString(literal: string): SourceLocation | undefined {
    const file = (this.#strings ??= this.#indexStrings()).get(literal);
    if (file === undefined) return undefined;
    const text = this.#textOf(file);
    return locationAfter(text.slice(0, text.indexOf(`"${literal}"`)), file);
  }

  /** Whether a simple name stands in an injected member, or in a lookup such as `getBean(Name.class)`. Few runs ask. */
  asksForType(simpleName: string): boolean {
    const askedIn = ({ path }: IndexedFile): string[] =>
      namesIn(namesIn(this.#textOf(path), ASKS_BY_TYPE).join(), CAPITALISED_NAME);
    return (this.#askedTypes ??= new Set(this.#all.flatMap(askedIn))).has(simpleName);
  }

  /** Only the literals that could be names, each with the first file that has it. Few runs need them. */
  #indexStrings(): Map<string, string> {
    const strings = new Map<string, string>();
    for (const { path } of this.#all)
      for (const name of namesIn(this.#textOf(path), QUOTED_NAME))
        if (!strings.has(name)) strings.set(name, path);
    return strings;
  }

  #textOf(path: string): string {
    return readSource(this.files, path, this.report) ?? '';
  }
}

class IndexedPackage {
  /** Those of tests come last. */
  readonly files: IndexedFile[] = [];
  readonly #byFileName = new Map<string, IndexedFile[]>();
  readonly #byMention = new Map<string, IndexedFile[]>();

  add(file: IndexedFile, mentions: Iterable<string>): void {
    this.files.push(file);
    addTo(this.#byFileName, basename(file.path, '.java'), file);
    for (const name of mentions) addTo(this.#byMention, name, file);
  }

  filesNamed(simpleName: string): readonly IndexedFile[] {
    return this.#byFileName.get(simpleName) ?? [];
  }

  /** A class that isn't public may be in a file of any name. */
  filesThatMayDeclare(simpleName: string): IndexedFile[] {
    const files = [...this.filesNamed(simpleName), ...(this.#byMention.get(simpleName) ?? [])];
    return files.sort((a, b) => Number(a.isTest) - Number(b.isTest));
  }
}

/** Which files declare which package. Nothing is parsed for this. */
function indexSources(files: SourceFileSystem, top: string, report: Report): Map<string, IndexedPackage> {
  const entries = javaFilesIn(files, top, report).flatMap((path) => {
    const text = readSource(files, path, report);
    if (text === undefined) return [];
    const packageName = copyOf(declaredPackage(text));
    const isTest = isTestSource(relative(top, path), packageName);
    const file = {
      path,
      folder: dirname(path),
      packageName,
      isTest,
      annotations: namesIn(text, ANNOTATION_NAME),
      registersBeans: REGISTERS_BEANS.test(text),
    };
    return [{ file, mentions: namesIn(text, TYPE_NAME) }];
  });
  const packages = new Map<string, IndexedPackage>();
  for (const { file, mentions } of entries.sort((a, b) => Number(a.file.isTest) - Number(b.file.isTest))) {
    if (!packages.has(file.packageName)) packages.set(file.packageName, new IndexedPackage());
    packages.get(file.packageName)!.add(file, mentions);
  }
  return packages;
}

function namesIn(text: string, pattern: RegExp): string[] {
  const names = new Set<string>();
  pattern.lastIndex = 0;
  for (let found; (found = pattern.exec(text));) names.add(found[1]!);
  return Array.from(names, copyOf);
}

function readSource(files: SourceFileSystem, path: string, report: Report): string | undefined {
  try {
    return decodeText(files.read(path, MAX_SOURCE_BYTES), undefined, path);
  } catch (error) {
    report(unreadable(path, error));
    return undefined;
  }
}

function declaredPackage(text: string): string {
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

/** A slice of a string keeps the whole file in memory. */
function copyOf(slice: string): string {
  return Buffer.from(slice).toString();
}
