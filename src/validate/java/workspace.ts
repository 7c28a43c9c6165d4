import { dirname, join, sep } from 'node:path';
import { getOrCompute } from '../../collections/maps.js';
import type { Report } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import type { FileSystem } from '../../resources/file-system.js';
import { JavaBuilds } from '../../source/build/index.js';
import type { JavaBuild, SourceSet } from '../../source/build/model.js';
import type { JavaSources } from '../../source/java/java-sources.js';
import { LibrarySchemas } from '../../xml/schema/library-schemas.js';
import type { SharedDocuments } from '../shared-documents.js';
import type { JavaClasspath } from './classpath.js';
import type { Libraries } from './libraries.js';

const BEFORE_4_3 = /^([123]\.|4\.[012]\.)/;

/** What a file of a Maven or Gradle project sees when Spring loads it. */
export interface JavaPlace {
  readonly java: JavaClasspath;
  readonly classpath: string[];
  /** It gives each file as the build would ship it. */
  readonly fileSystem: FileSystem;
  /** The build's outermost folder. */
  readonly top: string;
}

/** The Java projects that one call of `validate` looks at. */
export class JavaWorkspace {
  readonly #builds: JavaBuilds;
  readonly #sources = new Map<JavaBuild, Promise<JavaSources>>();
  readonly #places = new Map<SourceSet | JavaBuild, Promise<JavaPlace>>();

  constructor(
    private readonly documents: SharedDocuments,
    private readonly report: Report,
    private readonly libraries: Libraries,
  ) {
    this.#builds = new JavaBuilds(documents.project, report);
  }

  async withoutTemplates(files: readonly string[]): Promise<string[]> {
    const kept = [];
    for (const file of files) if (!(await this.#builds.buildOf(file))?.isTemplate(file)) kept.push(file);
    return kept;
  }

  /** Nothing for a file that is in no Maven or Gradle project. */
  async placeOf(file: string): Promise<JavaPlace | undefined> {
    const build = await this.#builds.buildOf(file);
    if (!build) return undefined;
    const sourceSet = build.sourceSetOf(file);
    if (this.#isInNodeProject(file, sourceSet?.module ?? build.top)) return undefined;
    // A file that no module ships, such as one of a deployment's settings, may be loaded with any of them.
    const owner = sourceSet && ships(sourceSet, file) && !build.isExcluded(file) ? sourceSet : build;
    return this.#placeFor(owner, build);
  }

  /** A module's file may import what only the application that uses the module has on its classpath. */
  async placeOfUser(file: string, missing: readonly string[]): Promise<JavaPlace | undefined> {
    const build = await this.#builds.buildOf(file);
    const own = build?.sourceSetOf(file);
    if (!build || !own) return undefined;
    const holders = missing.map((location) => {
      const name = location.replace(/^classpath:/i, '');
      const holds = (folder: string): boolean => this.documents.files.exists(join(folder, name));
      return build.sourceSets.filter(({ resourceFolders }) => resourceFolders.some(holds));
    });
    const countFound = ({ classpath }: SourceSet): number =>
      holders.filter((sourceSets) => sourceSets.some((each) => classpath.includes(each))).length;
    const [best] = build.sourceSets
      .filter(({ classpath }) => classpath.includes(own))
      .sort((a, b) => countFound(b) - countFound(a) || Number(a.isTest) - Number(b.isTest));
    return best && countFound(best) > 0 ? this.#placeFor(best, build) : undefined;
  }

  #placeFor(owner: SourceSet | JavaBuild, build: JavaBuild): Promise<JavaPlace> {
    return getOrCompute(this.#places, owner, () => {
      const sourceSets =
        'classpath' in owner ? owner.classpath : build.sourceSets.filter(({ isTest }) => !isTest);
      return this.#placeAmong(sourceSets, build);
    });
  }

  /** As a migrated project may be, in a folder of the Java one. */
  #isInNodeProject(file: string, module: string): boolean {
    const { project } = this.documents;
    const manifest = project.findUpwards('package.json', dirname(file));
    const isNearer = manifest !== undefined && dirname(manifest).startsWith(module + sep);
    return isNearer && project.files.readText(manifest).includes('"beanwire"');
  }

  async #placeAmong(sourceSets: readonly SourceSet[], build: JavaBuild): Promise<JavaPlace> {
    const { documents, report } = this;
    const [{ JavaSources }, { JavaClasspath }] = await Promise.all([
      import('../../source/java/java-sources.js'),
      import('./classpath.js'),
    ]);
    const projectSources = await getOrCompute(this.#sources, build, () =>
      JavaSources.open(build.top, report, documents.project),
    );
    const sources = projectSources.within(sourceSets.flatMap(({ javaFolders }) => javaFolders));
    const unreadCode = sourceSets.flatMap(({ unread }) => unread);
    const outermost = sourceSets === sourceSets[0]?.classpath ? sourceSets.slice(0, 1) : sourceSets;
    const { given } = this.libraries;
    const needed = given ? [{ jars: given, missing: [] }] : outermost.map((each) => each.libraries());
    const jars = this.libraries.open([...new Set(needed.flatMap((each) => each.jars))]);
    const unreadJars = new Set([
      ...needed.flatMap(({ missing }) => missing),
      ...jars.damaged.map(displayPath),
    ]);
    const versions = sourceSets.flatMap((each) => each.versionsOf('org.springframework'));
    const folders = sourceSets.flatMap(({ resourceFolders, webFolders }) => [
      ...resourceFolders,
      ...webFolders,
    ]);
    const classpath = [...folders, ...jars.roots];
    const schemas = new LibrarySchemas(documents.files, classpath);
    return {
      java: new JavaClasspath(
        sources,
        projectSources,
        jars,
        unreadCode,
        [...unreadJars],
        versions.length === 0 || !versions.every((version) => BEFORE_4_3.test(version)),
        schemas,
      ),
      classpath,
      fileSystem: asShipped(documents.files, build),
      top: build.top,
    };
  }
}

function ships({ resourceFolders, webFolders, javaFolders }: SourceSet, file: string): boolean {
  return [...resourceFolders, ...webFolders, ...javaFolders].some((folder) => file.startsWith(folder + sep));
}

function asShipped(files: FileSystem, build: JavaBuild): FileSystem {
  return {
    exists: (path) => files.exists(path),
    glob: (folder, pattern) => files.glob(folder, pattern),
    read(path, maxBytes) {
      const bytes = files.read(path, maxBytes);
      const filter = build.filterOf(path);
      // Latin-1 gives every byte back as it was, whatever the file's encoding.
      return filter ? Buffer.from(filter(Buffer.from(bytes).toString('latin1')), 'latin1') : bytes;
    },
  };
}
