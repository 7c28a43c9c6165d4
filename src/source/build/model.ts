// What a Maven or Gradle build declares, joined from the modules that its reader describes. Nothing is run to learn it.
import { join, sep } from 'node:path';
import { isWithin, portablePath } from '../../resources/paths.js';
import { matchesWildcards } from '../../resources/wildcards.js';
import { ARCHETYPE_FOLDER, type BuildFiles, foldersUpFrom } from './build-files.js';
import type { Filter } from './filtering.js';
import type { Dependency } from './pom.js';
import { isTransitive, type Libraries, type LocalRepository } from './repository.js';

export interface BuildOptions {
  /** As for `mvn -P`: `!name` switches a profile off. */
  readonly mavenProfiles?: readonly string[] | undefined;
  /** For `${env.NAME}`, and to find the local repositories. By default, the process's. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

/** Files that a build copies. */
export interface FileSet {
  readonly folder: string;
  /** Ant patterns. Without any, all files are included. */
  readonly includes?: readonly string[];
  readonly excludes?: readonly string[];
  readonly filter?: Filter | undefined;
}

/** A source set as its own module declares it. Its folders needn't exist. */
export interface Declaration {
  readonly module: string;
  readonly isTest: boolean;
  readonly javaFolders: readonly string[];
  readonly resources: readonly FileSet[];
  readonly webResources: readonly FileSet[];
  /** The folders of other languages, such as `src/main/kotlin`. */
  readonly otherFolders: readonly string[];
  /** Whether a compiler for another language may also find source among the Java. */
  readonly isMixed: boolean;
  /** The plugins and annotation processors that write Java. */
  readonly generators: readonly string[];
  /** Where they write it. */
  readonly generatedFolders: readonly string[];
  readonly unread?: readonly string[];
  /** Called once, when all modules have been declared. */
  dependencies(): Dependencies;
}

export interface Dependencies {
  readonly modules: readonly ModuleDependency[];
  readonly libraries: readonly Dependency[];
  /** What may bring further libraries, but couldn't be read. */
  readonly unknown: readonly string[];
  /** Gives an indirect library the version that this module wants, or nothing if it is one of the modules. */
  manage(indirect: Dependency): Dependency | undefined;
}

export interface ModuleDependency {
  readonly on: Declaration;
  readonly isTransitive: boolean;
  /** Whether its web folders are laid under this one's. */
  readonly isOverlay?: boolean;
}

const LANGUAGES = new Map([
  ['kt', 'Kotlin'],
  ['groovy', 'Groovy'],
  ['scala', 'Scala'],
  ['aj', 'AspectJ'],
]);

/** Matches the names of Maven's and Gradle's plugins for these languages. */
export const OTHER_COMPILER = /kotlin|groovy|gmaven|scala|aspectj/;

/** Matches the names of plugins that write Java. */
export const GENERATOR_PLUGIN =
  /jaxb|xjc|protobuf|protoc|antlr|wsdl|jaxws|cxf-codegen|axistools|avro|thrift|javacc|jflex|xmlbeans|castor|jooq|openapi-generator|swagger-codegen|jsonschema2pojo|modello|templating|apt-maven|maven-processor|querydsl|mybatis-generator/;

/** Matches the names of libraries that write Java as annotation processors. */
export const GENERATOR_LIBRARY =
  /^(mapstruct(-processor|-jdk8)?|querydsl-apt|auto-(value|factory)|dagger-compiler)$/;

export function otherLanguageFolders(sourceSet: string): string[] {
  return ['kotlin', 'groovy', 'scala', 'aspect', 'aspectj'].map((name) => join(sourceSet, name));
}

interface BuildContext {
  readonly top: string;
  readonly files: BuildFiles;
  readonly repository: LocalRepository;
}

export class JavaBuild {
  /** The folder of the outermost build file, or the one around all modules if some lie beside it. */
  readonly top: string;
  readonly sourceSets: readonly SourceSet[];
  readonly #owners = new Map<string, SourceSet>();

  /** A module's main source set comes before its others. */
  constructor(
    declarations: readonly Declaration[],
    { top, files, repository }: BuildContext,
    /** The names of the Maven profiles that its POMs declare. */
    readonly profiles: readonly string[] = [],
  ) {
    this.top =
      foldersUpFrom(top).find((each) => declarations.every(({ module }) => isWithin(module, each))) ?? top;
    const sets = new Map<Declaration, SourceSet>();
    for (const each of declarations)
      sets.set(each, new SourceSet(each, sets, { top: this.top, files, repository }));
    this.sourceSets = [...sets.values()];

    const claim = (folder: string, set: SourceSet) => {
      if (!this.#owners.has(folder)) this.#owners.set(folder, set);
    };
    for (const set of this.sourceSets) claim(set.module, set);
    // A module may borrow another's folder, which stays the other's.
    for (const set of this.sourceSets)
      for (const folder of set.folders)
        if (this.sourceSetOf(folder)?.module === set.module) claim(folder, set);
    for (const set of this.sourceSets) for (const folder of set.folders) claim(folder, set);
  }

  /** The one whose folders hold a file. For another file of a module, its main one. */
  sourceSetOf(path: string): SourceSet | undefined {
    const folder = foldersUpFrom(path).find((each) => this.#owners.has(each));
    return folder === undefined ? undefined : this.#owners.get(folder);
  }

  /** Whether a file is an archetype's template, which Spring never sees. */
  isTemplate(path: string): boolean {
    return portablePath(this.top, path).split('/').includes(ARCHETYPE_FOLDER);
  }

  /** Whether a file lies in a resource folder whose includes and excludes leave it out. */
  isExcluded(path: string): boolean {
    const around = this.#fileSetsAround(path);
    return around.length > 0 && !around.some((set) => holds(set, path));
  }

  /** What fills in the build's properties in a file, if anything. Of two copies, the filtered one overwrites the other. */
  filterOf(path: string): Filter | undefined {
    if (this.isTemplate(path)) return undefined;
    return this.#fileSetsAround(path).find((set) => set.filter && holds(set, path))?.filter;
  }

  #fileSetsAround(path: string): FileSet[] {
    const { resources = [], webResources = [] } = this.sourceSetOf(path)?.declaration ?? {};
    return [...resources, ...webResources].filter(({ folder }) => path.startsWith(folder + sep));
  }
}

function holds({ folder, includes = [], excludes = [] }: FileSet, path: string): boolean {
  const matches = (pattern: string) =>
    matchesWildcards(pattern.replaceAll('\\', '/').replace(/\/$/, '/**'), path.slice(folder.length + 1));
  return (includes.length === 0 || includes.some(matches)) && !excludes.some(matches);
}

/** A module's main code, or its tests. */
export class SourceSet {
  /** The module's folder. */
  readonly module: string;
  readonly isTest: boolean;
  /** The roots that it adds to the classpath. */
  readonly resourceFolders: readonly string[];
  readonly #ownWebFolders: readonly string[];
  #generated: readonly string[] | undefined;
  #javaFolders: readonly string[] | undefined;
  #declaredDependencies: Dependencies | undefined;
  #classpath: SourceSet[] | undefined;
  #unread: string[] | undefined;
  #libraries: Libraries | undefined;

  constructor(
    readonly declaration: Declaration,
    private readonly all: ReadonlyMap<Declaration, SourceSet>,
    private readonly context: BuildContext,
  ) {
    const { files } = context;
    this.module = declaration.module;
    this.isTest = declaration.isTest;
    this.#ownWebFolders = files.existing(declaration.webResources.map(({ folder }) => folder));
    this.resourceFolders = files.existing([
      ...declaration.resources.map(({ folder }) => folder),
      ...this.#ownWebFolders.map((folder) => join(folder, 'WEB-INF', 'classes')),
    ]);
  }

  /** Those whose files belong to it. */
  get folders(): string[] {
    const { javaFolders, otherFolders, resources, webResources, generatedFolders } = this.declaration;
    const copied = [...resources, ...webResources].map(({ folder }) => folder);
    return [...javaFolders, ...otherFolders, ...copied, ...generatedFolders];
  }

  get #generatedRoots(): readonly string[] {
    const { files } = this.context;
    return (this.#generated ??= this.declaration.generatedFolders.flatMap((each) => files.javaRootsIn(each)));
  }

  get javaFolders(): readonly string[] {
    const { javaFolders, otherFolders } = this.declaration;
    const { files } = this.context;
    // The compilers of Groovy and Scala take Java too.
    const hasJava = (folder: string) =>
      files.exists(folder) && files.system.glob(folder, '**/*.java').length > 0;
    return (this.#javaFolders ??= files.existing([
      ...javaFolders,
      ...otherFolders.filter(hasJava),
      ...this.#generatedRoots,
    ]));
  }

  get #dependencies(): Dependencies {
    return (this.#declaredDependencies ??= this.declaration.dependencies());
  }

  /** What a web application's paths, such as `/WEB-INF/db.xml`, begin at. */
  get webFolders(): readonly string[] {
    const layers = this.#reach(({ isOverlay }) => isOverlay === true);
    return layers.flatMap((set) => set.#ownWebFolders);
  }

  /** Itself, and then the source sets that it depends on, directly or not. */
  get classpath(): readonly SourceSet[] {
    return (this.#classpath ??= this.#reach((link, from) => link.isTransitive || this.#seesAllOf(from)));
  }

  /** Tests have all that their module's main code has, such as its `provided` dependencies. */
  #seesAllOf(other: SourceSet): boolean {
    return other.module === this.module;
  }

  #reach(follows: (link: ModuleDependency, from: SourceSet) => boolean): SourceSet[] {
    const reached = new Set<SourceSet>([this]);
    for (const set of reached)
      for (const link of set.#dependencies.modules)
        if (follows(link, set)) reached.add(this.all.get(link.on)!);
    return [...reached];
  }

  /** What else it compiles, each as a phrase such as `the Kotlin source in core/src/main/kotlin`. */
  get unread(): readonly string[] {
    return (this.#unread ??= this.#findUnread());
  }

  #findUnread(): string[] {
    const { top, files } = this.context;
    const { otherFolders, isMixed, javaFolders, generators, unread = [] } = this.declaration;
    const sources = files.existing([...otherFolders, ...(isMixed ? javaFolders : [])]).flatMap((folder) => {
      const extensions = new Set(files.system.glob(folder, '**/*').map((file) => file.split('.').at(-1)));
      return [...LANGUAGES]
        .filter(([extension]) => extensions.has(extension))
        .map(([, language]) => `the ${language} source in ${portablePath(top, folder)}`);
    });
    const pending = generators.length > 0 && this.#generatedRoots.length === 0 ? generators : [];
    const place = this.module === top ? '' : ` in ${portablePath(top, this.module)}`;
    return [...sources, ...pending.map((name) => `the code that ${name} generates${place}`), ...unread];
  }

  /** Those that it declares for the libraries of a group. */
  versionsOf(group: string): string[] {
    return this.#dependencies.libraries.filter((each) => each.group === group).map(({ version }) => version);
  }

  /** Those of its whole classpath. */
  libraries(): Libraries {
    if (this.#libraries) return this.#libraries;
    const { files, repository } = this.context;
    const direct = this.classpath.flatMap((set) => {
      const { libraries } = set.#dependencies;
      if (this.#seesAllOf(set)) return libraries;
      return libraries.filter(isTransitive).flatMap((each) => this.#dependencies.manage(each) ?? []);
    });
    const { jars, missing } = repository.resolve(direct, this.#dependencies.manage);
    const bundled = this.classpath
      .flatMap((set) => set.#ownWebFolders)
      .flatMap((folder) => files.system.glob(join(folder, 'WEB-INF', 'lib'), '*.jar'));
    const unknown = this.classpath.flatMap((set) => set.#dependencies.unknown);
    this.#libraries = {
      jars: [...new Set([...jars, ...bundled])],
      missing: [...new Set([...missing, ...unknown])],
    };
    return this.#libraries;
  }
}
