import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Declaration, isDependency } from '../classes/declaration.js';
import type { ClassSource, ImportFunction, ModuleLoader } from '../classes/module-loader.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { importFile } from '../modules/import-file.js';
import { importUserModule, loadClass, nodeModules } from '../modules/node-module-loader.js';
import { realPathOf } from '../resources/paths.js';
import { isTypeScript } from '../source/project/file-names.js';
import { diskProject, isFile, SourceProject } from '../source/project/project.js';
import { typesOfFile } from '../source/project/type-files.js';
import {
  addImporters,
  importsReloaded,
  importVersion,
  type Instance,
  isRequiredEsModule,
  noteOutcome,
  originalOf,
  type ProjectModule,
  putInPlace,
  revise,
} from './module-versions.js';
import { RunnerModules } from './runner-modules.js';
import {
  fileOfClass,
  isSameModule,
  link,
  neighboursOf,
  placesOfClass,
  SourceFile,
  sourceFilesIn,
} from './source-file.js';

/** What all states of one project share. */
interface SharedState {
  readonly project: SourceProject;
  readonly warn: (problem: BeansError) => void;
  /** Asking Node again would take a trip to the thread of the hooks for each module. */
  readonly exports: WeakMap<Instance, unknown>;
  /** The tsconfig.json files of its modules as last seen, by folder and by path. */
  readonly folders: Set<string>;
  readonly settings: Map<string, SourceFile | undefined>;
}

/** When we run from source, a runner has loaded us, and our own `import` is that runner's. */
const ownRunnerImport: ImportFunction | undefined = isTypeScript(import.meta.url)
  ? (specifier) => import(/* @vite-ignore */ specifier)
  : undefined;

let current: WeakRef<ProjectModules> | undefined;

/** One state of the project's code. It learns of modules as they are loaded, and keeps each as it first found it. */
export class ProjectModules {
  readonly loader: ModuleLoader;
  readonly #shared: SharedState;
  readonly #modules = new Map<string, ProjectModule>();
  /** Where a class that wasn't found could appear. */
  readonly #missing = new Set<string>();
  /** The source files of each folder that is scanned: any of them may become a component. */
  readonly #scanned = new Map<string, readonly string[]>();
  /** The classes' files that are reached through a symbolic link, and where each led. */
  readonly #links = new Map<string, string>();
  #removed = new Set<string>();
  #revision = 0;

  private constructor(shared: SharedState) {
    this.#shared = shared;
    const modules = nodeModules(shared.project);
    const declarations = new Map<string, Declaration | undefined>();
    this.loader = {
      ...modules,
      load: (source, userImport) => this.#load(source, userImport),
      declarationOf: (source) => {
        // An edit of the XML alone asks for every class again.
        const key = JSON.stringify(source);
        if (!declarations.get(key))
          declarations.set(key, this.#noteDeclaration(modules.declarationOf(source)));
        return declarations.get(key);
      },
      noteScan: (folder) => void this.#scanned.set(folder, sourceFilesIn(folder)),
    };
  }

  static first(warn: SharedState['warn']): ProjectModules {
    return new ProjectModules({
      project: new SourceProject({ isTrusted: true }),
      warn,
      exports: new WeakMap(),
      folders: new Set(),
      settings: new Map(),
    });
  }

  /** Files whose change, creation or removal matters. */
  paths(): Iterable<string> {
    const scanned = [...this.#scanned.values()].flat();
    const links = [
      ...this.#links.keys(),
      ...[...this.#modules.values()].flatMap((each) => [...each.symlinks.keys()]),
    ];
    const all = [
      ...this.#modules.keys(),
      ...links,
      ...this.#places(),
      ...scanned,
      ...this.#shared.settings.keys(),
    ];
    return new Set(all.filter((path) => !isDependency(path)));
  }

  /** Folders in which a new source file matters. */
  folders(): Iterable<string> {
    return [...this.#scanned.keys()].filter((folder) => !isDependency(folder));
  }

  /** Itself if nothing that matters differs on disk. */
  async refreshed(): Promise<ProjectModules> {
    this.#checkSettings();
    const { project } = this.#shared;
    const onDisk = new Map([...this.#modules.keys()].map((file) => [file, SourceFile.read(file)]));
    // Types and scans are also read from files that no bean imports.
    for (const [file, text] of project.parsedTexts()) {
      if ((onDisk.get(file) ?? SourceFile.read(file))?.text !== text) project.invalidate(file);
    }
    const modules = [...this.#modules.values()];
    const isEdited = ({ source, instance }: ProjectModule): boolean =>
      instance.outcome === 'threw' || !source.isSameCodeAs(onDisk.get(source.file));
    const edited = new Set(modules.filter(isEdited));
    const created = this.#places().filter(isFile);
    for (const [path] of modules.flatMap(({ symlinks }) => [...symlinks]).filter(isRepointed))
      this.#askForRestart(path, 'Node follows the symbolic link of an import only once');
    const repointed = [...this.#links].filter(isRepointed).map(([path]) => path);
    const haveFilesMoved =
      created.length + repointed.length > 0 || [...edited].some(({ source }) => !isFile(source.file));
    if (edited.size === 0 && !haveFilesMoved) return this;

    for (const file of [...created, ...repointed, ...[...edited].map(({ source }) => source.file)])
      project.invalidate(file);
    const next = new ProjectModules(this.#shared);
    next.#revision = this.#revision;
    next.#removed = new Set(this.#removed);
    const outdated = new Set<string>();
    for (const module of modules) {
      const source = onDisk.get(module.source.file);
      if (!source) {
        next.#removed.add(module.source.file);
        continue;
      }
      const linked = haveFilesMoved || edited.has(module) ? link(source) : module;
      next.#modules.set(source.file, { ...linked, instance: module.instance });
      if (edited.has(module) || !isSameModule(module, linked)) outdated.add(source.file);
    }
    next.#discover([...next.#modules.values()].flatMap(neighboursOf), outdated);
    return next;
  }

  /** As `importUserModule` does, for this state. */
  import(file: string): Promise<unknown> {
    return importUserModule(file, (found) => this.#import(found, undefined));
  }

  /** Has running code that calls `require` get this state's modules. */
  makeCurrent(): void {
    if (current?.deref() === this) return;
    current = new WeakRef(this);
    putInPlace(this.#modules, this.#removed, this.#revision);
  }

  async #load(source: ClassSource, userImport: ImportFunction | undefined): Promise<unknown> {
    let isFound = false;
    try {
      return await loadClass(
        source,
        (file) => {
          isFound = true;
          return this.#import(file, userImport);
        },
        userImport,
      );
    } finally {
      if (!isFound) this.#awaitClass(source);
      else this.#noteLink(fileOfClass(source));
    }
  }

  #noteLink(path: string | undefined): void {
    const real = path === undefined || isDependency(path) ? undefined : realPathOf(path);
    if (real !== path && real !== undefined && !this.#links.has(path!)) this.#links.set(path!, real);
  }

  #awaitClass(source: ClassSource): void {
    for (const path of placesOfClass(source)) if (!isFile(path)) this.#missing.add(path);
  }

  /** An interface that the XML names is never imported. */
  #noteDeclaration(declaration: Declaration | undefined): Declaration | undefined {
    const file = declaration?.location?.file;
    if (file !== undefined && typesOfFile(diskProject, file) === file) this.#discover([realpathSync(file)]);
    return declaration;
  }

  async #import(file: string, userImport: ImportFunction | undefined): Promise<unknown> {
    this.#discover([file]);
    this.makeCurrent();
    const module = this.#modules.get(file);
    const known = module && this.#shared.exports.get(module.instance);
    if (known) return known;
    try {
      const exports = await this.#run(file, module, userImport);
      if (module) this.#shared.exports.set(module.instance, exports);
      noteOutcome(this.#modules, file);
      return exports;
    } catch (thrown) {
      noteOutcome(this.#modules, file, { thrown });
      throw thrown;
    }
  }

  #run(
    file: string,
    module: ProjectModule | undefined,
    userImport: ImportFunction | undefined,
  ): Promise<unknown> {
    if (!module?.instance.version) return importFile(file, { userImport });
    const runnerImport = userImport ?? ownRunnerImport;
    if (runnerImport) return new RunnerModules(this.#modules, runnerImport).import(module);
    return importVersion(file, module.instance.version, this.#revision);
  }

  /** Takes in the files and all that they lead to. Those that no earlier run is right for get a new version. */
  #discover(files: readonly string[], outdated = new Set<string>()): void {
    const found: ProjectModule[] = [];
    const pending = new Set(files);
    for (const file of pending) {
      const source = this.#modules.has(file) || isDependency(file) ? undefined : SourceFile.read(file);
      if (!source) continue;
      const linked = link(source);
      const original = originalOf(linked);
      if (original.instance.outcome === 'threw' || !isSameModule(original, linked)) outdated.add(file);
      found.push({ ...linked, instance: original.instance });
      this.#modules.set(file, found.at(-1)!);
      this.#noteSettings(file);
      for (const neighbour of neighboursOf(linked)) pending.add(neighbour);
    }
    for (const module of found) if (importsReloaded(this.#modules, module)) outdated.add(module.source.file);
    if (outdated.size > 0) this.#renew(outdated);
    if (found.length + outdated.size > 0 && current?.deref() === this) current = undefined;
  }

  #renew(files: Set<string>): void {
    addImporters(this.#modules, files);
    const version = (this.#revision = revise(files, this.#revision));
    for (const file of files) {
      this.#modules.set(file, { ...this.#modules.get(file)!, instance: { version } });
      if (isRequiredEsModule(file))
        this.#askForRestart(file, 'Node loads an ES module for require() only once');
    }
  }

  #places(): string[] {
    return [...this.#missing, ...[...this.#modules.values()].flatMap(({ missing }) => missing)];
  }

  #noteSettings(file: string): void {
    const { folders, settings } = this.#shared;
    if (!isTypeScript(file) || folders.has(dirname(file))) return;
    folders.add(dirname(file));
    const config = diskProject.findUpwards('tsconfig.json', dirname(file));
    if (config !== undefined && !settings.has(config)) settings.set(config, SourceFile.read(config));
  }

  #checkSettings(): void {
    const { settings } = this.#shared;
    for (const [file, before] of settings) {
      const now = SourceFile.read(file);
      if (before && !before.isSameCodeAs(now))
        this.#askForRestart(file, 'compiler options are read only once');
      settings.set(file, now);
    }
  }

  #askForRestart(file: string, reason: string): void {
    const summary = `${displayPath(file)} can't be reloaded: ${reason}`;
    this.#shared.warn(new BeansError('restart-needed', summary, { hint: 'restart the process' }));
  }
}

function isRepointed([path, real]: [string, string]): boolean {
  return isFile(path) && realPathOf(path) !== real;
}
