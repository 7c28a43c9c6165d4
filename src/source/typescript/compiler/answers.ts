// The compiler's answers. They are kept on disk with what it read to give them, so that most starts never load it.
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDependency } from '../../../classes/declaration.js';
import { cacheFolderFor, digestOf, readCacheEntry, writeCacheEntry } from '../../project/disk-cache.js';
import { installFolderAround } from '../../project/packages.js';
import type { SourceProject } from '../../project/project.js';
import { Checker } from './checker.js';
import { type Compiler, createProgram, findCompiler, forgetParsedFiles } from './program.js';
import { type AnswerTo, fileAskedIn, keyOfQuestion, type Question } from './questions.js';

/** Raise it when the questions, the answers or `Stored` change. */
const FORMAT = 1;

/** A program takes tens of megabytes, and questions come in bursts. */
const IDLE_TIME = 10_000;

interface Stored {
  /** The files that have been asked about. */
  readonly roots: string[];
  /** For each file that the compiler read: the digest of its text, and for a package's file its `signatureOf`. */
  read: [path: string, digest: string, signature?: string][];
  absent: string[];
  readonly answers: Record<string, unknown>;
}

/** Nothing but the remedy if there is no compiler. */
export function askCompiler<Asked extends Question>(
  project: SourceProject,
  question: Asked,
): { answer: AnswerTo<Asked> } | { remedy: string } {
  const folder = dirname(fileAskedIn(question));
  const configFile = isDependency(folder)
    ? undefined
    : (project.findUpwards('tsconfig.json', folder) ?? project.findUpwards('jsconfig.json', folder));
  const manifest = configFile ?? project.findUpwards('package.json', folder);
  const home = installFolderAround(folder) ?? (manifest ? dirname(manifest) : folder);
  const all = project.derived(newAnswerTable);
  if (!all.has(home)) all.set(home, new Answers(project, home, configFile));
  return all.get(home)!.to(question) as { answer: AnswerTo<Asked> } | { remedy: string };
}

const newAnswerTable = () => new Map<string, Answers>();

/** What the process last stored for each folder, for a project that has no cache on disk. */
const lastStored = new Map<string, string>();

/** For the files of one tsconfig.json or package, or for all the packages of one node_modules. */
class Answers {
  readonly #stored: Stored;
  readonly #entry: string | undefined;
  #compiler: Compiler | { remedy: string } | undefined;
  #checker: Checker | undefined;
  #idle: NodeJS.Timeout | undefined;
  #isToBeSaved = false;

  constructor(
    private readonly project: SourceProject,
    private readonly folder: string,
    private readonly configFile: string | undefined,
  ) {
    const cache = cacheFolderFor(project, join(folder, 'any'));
    this.#entry = cache && join(cache, `types-${digestOf(folder)}`);
    const earlier = this.#readStored();
    // The same files are likely to be asked about again, and one program for all is quicker than one for each.
    const roots = earlier?.roots.filter(project.isFile) ?? [];
    this.#stored = earlier && this.#holds(earlier) ? earlier : { roots, read: [], absent: [], answers: {} };
  }

  to(question: Question): { answer: unknown } | { remedy: string } {
    const { answers } = this.#stored;
    const key = keyOfQuestion(question);
    if (Object.hasOwn(answers, key)) return { answer: answers[key] };
    this.#compiler ??= findCompiler(this.project.isTrusted ? [this.folder, process.cwd()] : [process.cwd()]);
    if ('remedy' in this.#compiler) return this.#compiler;
    answers[key] = this.#checkerFor(this.#compiler, fileAskedIn(question)).answer(question);
    this.#saveSoon();
    return { answer: answers[key] };
  }

  #checkerFor(compiler: Compiler, file: string): Checker {
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => {
      this.#checker = undefined;
      forgetParsedFiles();
    }, IDLE_TIME).unref();
    if (this.#checker?.has(file)) return this.#checker;
    const { project, folder, configFile } = this;
    const { roots, read, absent } = this.#stored;
    if (!roots.includes(file)) roots.push(file);
    const inputs = { read: new Set([compiler.manifest]), absent: new Set(absent) };
    const program = createProgram(compiler, project, { configFile, folder, roots }, inputs);
    if (!configFile) inputs.absent.add(join(folder, 'tsconfig.json'));
    for (const [path] of read) inputs.read.delete(path);
    for (const path of inputs.read) read.push([path, this.#digestOf(path), signatureOf(path)]);
    this.#stored.absent = [...inputs.absent];
    return (this.#checker = new Checker(compiler.typescript, program));
  }

  #holds({ read, absent }: Stored): boolean {
    const { isFile, files } = this.project;
    const isUnchanged = ([path, digest, signature]: Stored['read'][number]): boolean =>
      (Boolean(signature) && signature === signatureOf(path)) ||
      (isFile(path) && digest === this.#digestOf(path));
    return read.every(isUnchanged) && !absent.some((path) => files.exists(path));
  }

  /** Through the project, so that whoever watches it knows of the file. */
  #digestOf(path: string): string {
    const { project } = this;
    return isDependency(path) ? digestOf(project.files.readText(path)) : project.parsed(path, digestOfFile);
  }

  #readStored(): Stored | undefined {
    if (this.#entry !== undefined) return readCacheEntry<Stored>(this.#entry, `${FORMAT}\n`);
    const text = lastStored.get(this.folder);
    return text === undefined ? undefined : (JSON.parse(text) as Stored);
  }

  #saveSoon(): void {
    if (this.#isToBeSaved) return;
    this.#isToBeSaved = true;
    queueMicrotask(() => {
      this.#isToBeSaved = false;
      if (this.#entry === undefined) lastStored.set(this.folder, JSON.stringify(this.#stored));
      else writeCacheEntry(this.#entry, `${FORMAT}\n`, this.#stored);
    });
  }
}

function digestOfFile(_: string, text: string): string {
  return digestOf(text);
}

/** Spares reading the many files of packages. The project's own are always read, as a time stamp can miss an edit. */
function signatureOf(path: string): string | undefined {
  const stats = isDependency(path) ? statSync(path, { throwIfNoEntry: false }) : undefined;
  return stats && `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
