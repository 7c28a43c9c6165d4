// What `validate` knows of the open folder, kept up to date as files change.
import { sep } from 'node:path';
import { addTo, groupBy } from '../collections/maps.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import { decodeXml } from '../resources/decode.js';
import { MAX_TEXT_BYTES, Resource } from '../resources/resource.js';
import { SourceProject } from '../source/project/project.js';
import { Baseline } from '../validate/baseline.js';
import { CheckedRoots } from '../validate/checked-roots.js';
import { checkClosedContexts } from '../validate/closed-contexts.js';
import { findFiles, type FoundFiles, isSpringText, XML_FILE } from '../validate/find-files.js';
import { checkFoundFiles } from '../validate/folders.js';
import type { NamedContexts, ValidateOptions } from '../validate/options.js';
import { InspectionResults, type Validation } from '../validate/results.js';
import { beginRun, type Run } from '../validate/run.js';
import { SharedDocuments } from '../validate/shared-documents.js';
import type { ValidationState } from '../validate/validation-state.js';
import { Buffers } from './buffers.js';

/** What package.json says. Without contexts, the folder is checked as a whole. */
export interface Settings {
  readonly contexts: NamedContexts | undefined;
  readonly options: ValidateOptions;
}

export type Problem = Validation['diagnostics'][number];

/** The files whose change may give other contexts, classpaths or settings. */
const SETS_UP_PROJECT = /(^|[\\/])(package\.json|pom\.xml|gradle\.properties)$|\.(gradle(\.kts)?|jar)$/;
const SETTINGS_FILE = /\.(properties|ya?ml)$/i;

export class Workspace {
  readonly buffers = new Buffers();
  /** It reads classes through the buffers. */
  readonly project = new SourceProject({ files: this.buffers });
  /** What lasts from one check to the next, until the project is set up otherwise. */
  #setup: { settings: Settings; run: Run; faults: InspectionResults } | undefined;
  readonly #earlier = new CheckedRoots();
  #found: FoundFiles | undefined;
  #contexts: readonly ValidationState[] = [];
  #contextsByFile = new Map<string, ValidationState[]>();
  #problems = new Map<string, Problem[]>();
  readonly #changed = new Set<string>();
  #isStale = true;
  #checking: Promise<void> = Promise.resolve();

  constructor(
    readonly root: string,
    private readonly readSettings: () => Settings,
  ) {}

  /** Takes the editor's text of a file, or nothing when the file is closed. */
  edit(file: string, text: string | undefined): void {
    if (this.buffers.set(file, text)) this.#noteChange(file);
  }

  /** A file has been saved, made or removed. */
  changedOnDisk(path: string, { isNewOrGone = true } = {}): void {
    // A saved file may have become a Spring file, or have ceased to be one.
    if (isNewOrGone || XML_FILE.test(path)) this.#found = undefined;
    if (SETS_UP_PROJECT.test(path)) this.#setup = undefined;
    this.#noteChange(path);
  }

  #noteChange(file: string): void {
    // A classpath keeps the Java classes that it has found.
    if (file.endsWith('.java')) this.#setup = undefined;
    this.#changed.add(file);
    this.#isStale = true;
  }

  /** The buffer, or else what is saved. Nothing for a file that can't be read. */
  textOf(file: string): string | undefined {
    const files = this.#setup?.run.documents.files;
    const read = (): string => {
      const resource = new Resource(file, files);
      return XML_FILE.test(file) ? decodeXml(resource.readBytes(MAX_TEXT_BYTES), file) : resource.readText();
    };
    return this.buffers.textOf(file) ?? ignoringBeansError(read);
  }

  isSpringFile(file: string): boolean {
    return XML_FILE.test(file) && (this.#contextsByFile.has(file) || isSpringText(this.textOf(file) ?? ''));
  }

  /** Those in the folder, those that a context reads, and those that are open. */
  springFiles(): string[] {
    const open = this.buffers.openFiles().filter((file) => this.isSpringFile(file));
    return [...new Set([...this.#foundFiles().springFiles, ...this.#contextsByFile.keys(), ...open])];
  }

  /** As of the last check, with one for each choice of profiles. */
  contexts(): readonly ValidationState[] {
    return this.#contexts;
  }

  /** Those that read a file. While it is malformed, they are the last in which it was not. */
  contextsOf(file: string): readonly ValidationState[] {
    return this.#contextsByFile.get(file) ?? [];
  }

  /** By file, as of the last check. Those without a place are under the empty name. */
  problems(): ReadonlyMap<string, readonly Problem[]> {
    return this.#problems;
  }

  /** Waits for the first check only, for answers that should be quick and may be a keystroke behind. */
  async ready(): Promise<void> {
    if (this.#contexts.length === 0) await this.check();
  }

  /** Brings the contexts and the problems up to date. Checks run one after another. */
  check(): Promise<void> {
    const next = this.#checking.then(() => (this.#isStale ? this.#checkNow() : undefined));
    this.#checking = next.catch(() => {});
    return next;
  }

  async #checkNow(): Promise<void> {
    this.#isStale = false;
    const results = new InspectionResults();
    const { settings, run: first, faults } = (this.#setup ??= this.#createSetup());
    const run = { ...first, results, earlier: this.#earlier };
    this.#forgetChanged(run.documents);
    if (settings.contexts) await checkClosedContexts(settings.contexts, run);
    const unread = this.#unreadFiles(settings, results.validations);
    if (unread.springFiles.length > 0) await checkFoundFiles([unread], [this.root], run);
    results.addFindingsOf(faults);

    const { rules = {}, baseline } = settings.options;
    const accepted = baseline ? results.unlessFailed(() => new Baseline(baseline, false)) : undefined;
    const { diagnostics } = results.conclude(rules, accepted, run.documents.files);
    this.#problems = groupBy(diagnostics, ({ file }) => file);
    this.#keep(results.validations, run.documents);
  }

  /** `faults` gets those of the settings and the builds, which are read once. */
  #createSetup(): { settings: Settings; run: Run; faults: InspectionResults } {
    const faults = new InspectionResults();
    const settings = faults.unlessFailed(this.readSettings) ?? { contexts: undefined, options: {} };
    const begin = (options: ValidateOptions): Run =>
      beginRun({ ...options, env: { ...process.env } }, faults, new SharedDocuments(options, this.project));
    const run = faults.unlessFailed(() => begin(settings.options)) ?? begin({});
    return { settings, run, faults };
  }

  #forgetChanged(documents: SharedDocuments): void {
    for (const file of this.#changed) {
      // Any context may have read a class or a setting, or looked for a file that is new.
      if (this.#contextsByFile.has(file) && this.buffers.isFile(file)) this.#earlier.forgetReadersOf(file);
      else this.#earlier.clear();
      documents.forget(file);
      // What is derived from all the source takes long to derive again.
      if (!XML_FILE.test(file) && !SETTINGS_FILE.test(file)) this.project.invalidate(file);
    }
    this.#changed.clear();
  }

  /** With contexts in package.json, another file is checked only while it is open. */
  #unreadFiles({ contexts }: Settings, checked: readonly ValidationState[]): FoundFiles {
    const found = this.#foundFiles();
    const read = new Set(checked.flatMap(({ files }) => files));
    const isSpring = (file: string): boolean => {
      const text = this.buffers.textOf(file);
      return text === undefined || isSpringText(text) || found.springFiles.includes(file);
    };
    const open = this.buffers.openFiles().filter((file) => XML_FILE.test(file) && !file.includes(`!${sep}`));
    const candidates = new Set(contexts ? open : [...found.springFiles, ...open]);
    const springFiles = [...candidates].filter((file) => !read.has(file) && isSpring(file));
    return { ...found, springFiles, webFiles: contexts ? [] : found.webFiles };
  }

  #foundFiles(): FoundFiles {
    return (this.#found ??= findFiles(this.root, () => {}));
  }

  #keep(contexts: readonly ValidationState[], documents: SharedDocuments): void {
    const byFile = new Map<string, ValidationState[]>();
    for (const context of contexts) for (const file of context.files) addTo(byFile, file, context);
    for (const [file, earlier] of this.#contextsByFile)
      if (documents.isMalformed(file)) byFile.set(file, earlier);
    this.#contexts = contexts;
    this.#contextsByFile = byFile;
  }
}
