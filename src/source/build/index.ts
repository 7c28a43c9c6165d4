// Finds the build that a file belongs to. The readers of builds load on first use, as a Node project needs none.
import { dirname, join, sep } from 'node:path';
import { getOrCompute } from '../../collections/maps.js';
import type { Report } from '../../diagnostics/beans-error.js';
import { importLibxml } from '../../xml/document-source.js';
import type { SourceProject } from '../project/project.js';
import { ARCHETYPE_FOLDER, BuildFiles, GRADLE_SCRIPTS, GRADLE_SETTINGS } from './build-files.js';
import type { MavenBuilds } from './maven.js';
import type { BuildOptions, JavaBuild } from './model.js';

export class JavaBuilds {
  readonly #files: BuildFiles;
  readonly #byFolder = new Map<string, Promise<JavaBuild | undefined>>();
  readonly #gradle = new Map<string, JavaBuild>();
  #maven: Promise<MavenBuilds> | undefined;

  constructor(
    project: SourceProject,
    report: Report,
    private readonly options: BuildOptions = {},
  ) {
    this.#files = new BuildFiles(project.files, report);
  }

  /** For the absolute path of a file or a folder. Where a folder has both a POM and a Gradle script, the POM counts. */
  buildOf(path: string): Promise<JavaBuild | undefined> {
    // The POMs among an archetype's templates are templates too.
    const outside = path.split(`${sep}${ARCHETYPE_FOLDER}${sep}`)[0]!;
    return this.#buildIn(this.#files.isFile(outside) ? dirname(outside) : outside);
  }

  #buildIn(folder: string): Promise<JavaBuild | undefined> {
    return getOrCompute(this.#byFolder, folder, () => this.#find(folder));
  }

  async #find(folder: string): Promise<JavaBuild | undefined> {
    const files = this.#files;
    const pom = join(folder, 'pom.xml');
    if (files.isFile(pom)) {
      this.#maven ??= Promise.all([import('./maven.js'), importLibxml()]).then(
        ([{ MavenBuilds }, libxml]) => new MavenBuilds(files, libxml, this.options),
      );
      return (await this.#maven).buildOf(pom);
    }
    if (files.firstIn(folder, [...GRADLE_SETTINGS, ...GRADLE_SCRIPTS])) {
      const top = files.folderAbove(folder, GRADLE_SETTINGS) ?? folder;
      const { readGradleBuild } = await import('./gradle.js');
      return getOrCompute(this.#gradle, top, () => readGradleBuild(top, files, this.options));
    }
    return dirname(folder) === folder ? undefined : this.#buildIn(dirname(folder));
  }
}
