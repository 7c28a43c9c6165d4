import { basename, sep } from 'node:path';
import { getOrCompute } from '../../collections/maps.js';
import type { Report } from '../../diagnostics/beans-error.js';
import { SourceProject } from '../project/project.js';
import { ClassReader } from './class-reader.js';
import { qualified, type TypeSyntax } from './java-file.js';
import type { ClassSelection, CodeScope, JavaClass, JavaClasses } from './model.js';
import { bodyOf, Names } from './names.js';
import { type IndexedFile, SourceIndex } from './source-index.js';

/** The Java source under a folder, as the project has it at the time of each question. */
export class JavaSources implements JavaClasses {
  /** `report` hears of each file that can't be read, now or when it is parsed. */
  static async open(folder: string, report: Report, project = new SourceProject()): Promise<JavaSources> {
    const { parser } = await import('@lezer/java');
    const read = ({ files }: SourceProject) => new ClassIndex(new SourceIndex(files, folder, parser, report));
    project.derived(read);
    return new JavaSources(project, read);
  }

  private constructor(
    private readonly project: SourceProject,
    private readonly read: (project: SourceProject) => ClassIndex,
  ) {}

  get #current(): ClassIndex {
    return this.project.derived(this.read);
  }

  /** The classes under some folders only. Of two with one name, that of the earlier folder is found. */
  within(folders: readonly string[]): JavaSources {
    return new JavaSources(this.project, () => new ClassIndex(this.#current.index, folders));
  }

  readonly find: JavaClasses['find'] = (name) => this.#current.find(name);
  readonly scopeOf = (name: string): CodeScope | undefined => this.#current.scopeOf(name);
  readonly packageNames: JavaClasses['packageNames'] = () => this.#current.packageNames();
  readonly classesIn: JavaClasses['classesIn'] = (name, options) => this.#current.classesIn(name, options);

  /** The full names that the files' own names promise. Nothing is parsed for this. */
  classNames(): readonly string[] {
    return this.#current.classNames();
  }

  /** For searches of the text, which cover every folder, whatever `within` has chosen. */
  get index(): SourceIndex {
    return this.#current.index;
  }
}

/** One state of the source. A file is parsed when one of its classes is first needed. */
class ClassIndex implements JavaClasses {
  readonly #classes = new Map<TypeSyntax, JavaClass>();
  readonly #found = new Map<string, JavaClass | undefined>();
  readonly #files = new Map<string, readonly IndexedFile[]>();
  readonly #ranks = new Map<string, number>();
  readonly #names = new Names(
    (packageName, simpleName) => this.#topLevel(packageName, simpleName),
    (packageName, simpleName) =>
      this.#visibleAmong(this.index.packages.get(packageName)?.filesNamed(simpleName)).length > 0,
  );
  readonly #reader = new ClassReader(this.#names, (path, work) => this.index.unlessTooComplex(path, work));
  #packageNames: string[] | undefined;
  #classNames: string[] | undefined;

  constructor(
    readonly index: SourceIndex,
    private readonly folders?: readonly string[],
  ) {}

  find(name: string): JavaClass | undefined {
    if (!this.#found.has(name)) {
      const type = this.#names.find(name);
      this.#found.set(name, type && this.#classOf(type));
    }
    return this.#found.get(name);
  }

  scopeOf(name: string): CodeScope | undefined {
    const type = this.#names.find(name);
    return (
      type && { imports: type.file.imports, resolve: (written) => this.#names.resolve(written, bodyOf(type)) }
    );
  }

  packageNames(): readonly string[] {
    const hasFiles = (name: string): boolean => this.#filesOf(name).length > 0;
    return (this.#packageNames ??= [...this.index.packages.keys()].filter(hasFiles).sort());
  }

  classNames(): readonly string[] {
    return (this.#classNames ??= this.packageNames().flatMap((name) =>
      this.#filesOf(name).map(({ path }) => qualified(name, basename(path, '.java'))),
    ));
  }

  classesIn(
    packageName: string,
    { tests = false, mentionsAnnotation }: ClassSelection = {},
  ): readonly JavaClass[] {
    const files = this.#filesOf(packageName)
      // Folders that are given say by themselves whether tests count.
      .filter(({ isTest }) => tests || !isTest || this.folders !== undefined)
      .filter(({ annotations }) => !mentionsAnnotation || annotations.some(mentionsAnnotation));
    const types = files.flatMap((file) => [...(this.index.parsed(file)?.types.values() ?? [])]);
    const unshadowed = types.filter((type) => this.#topLevel(packageName, type.simpleName) === type);
    return unshadowed.flatMap(withNested).map((type) => this.#classOf(type));
  }

  #filesOf(packageName: string): readonly IndexedFile[] {
    return getOrCompute(this.#files, packageName, () =>
      this.#visibleAmong(this.index.packages.get(packageName)?.files),
    );
  }

  #visibleAmong(files: readonly IndexedFile[] = []): readonly IndexedFile[] {
    if (!this.folders || files.length === 0) return files;
    return files.filter((file) => this.#rankOf(file) >= 0).sort((a, b) => this.#rankOf(a) - this.#rankOf(b));
  }

  #rankOf({ folder }: IndexedFile): number {
    if (!this.#ranks.has(folder)) {
      const holds = (root: string): boolean => `${folder}${sep}`.startsWith(`${root}${sep}`);
      this.#ranks.set(folder, this.folders!.findIndex(holds));
    }
    return this.#ranks.get(folder)!;
  }

  #topLevel(packageName: string, simpleName: string): TypeSyntax | undefined {
    for (const file of this.#visibleAmong(
      this.index.packages.get(packageName)?.filesThatMayDeclare(simpleName),
    )) {
      const type = this.index.parsed(file)?.types.get(simpleName);
      if (type) return type;
    }
    return undefined;
  }

  #classOf(type: TypeSyntax): JavaClass {
    return getOrCompute(this.#classes, type, () => this.#reader.read(type));
  }
}

function withNested(type: TypeSyntax): TypeSyntax[] {
  return [type, ...[...type.nested.values()].flatMap(withNested)];
}
