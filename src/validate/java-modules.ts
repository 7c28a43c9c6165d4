// Maven and Gradle lay a module out alike: src/SOURCE_SET/resources, with `main` for what is shipped.
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { getOrCompute } from '../collections/maps.js';
import { BUILD_FILES } from '../source/project/skipped-folders.js';

/** A web application looks for paths such as `/WEB-INF/db.properties` in `webapp`. */
const ROOTS = ['resources', 'java', 'webapp/WEB-INF/classes', 'webapp'];

/** Finds the folders that a build puts on the classpath. */
export class JavaModules {
  readonly #modules = new Map<string, string | undefined>();
  readonly #classpaths = new Map<string, string[]>();
  readonly #roots = new Map<string, string[]>();

  /** What the files in a folder see of their own module: a test's source set first, then `main`. */
  classpathIn(folder: string): string[] {
    return getOrCompute(this.#classpaths, folder, () => {
      const module = this.moduleOf(folder);
      if (module === undefined) return [];
      const [top, sourceSet = 'main'] = relative(module, folder).split(sep);
      const sourceSets = new Set([top === 'src' ? sourceSet : 'main', 'main']);
      return [...sourceSets].flatMap((name) => this.#rootsIn(join(module, 'src', name)));
    });
  }

  /** What other modules can see of the one that holds a folder. */
  exportedFrom(folder: string): string[] {
    const module = this.moduleOf(folder);
    return module === undefined ? [] : this.#rootsIn(join(module, 'src', 'main'));
  }

  moduleOf(folder: string): string | undefined {
    return getOrCompute(this.#modules, folder, () => {
      if (this.#isModule(folder)) return folder;
      return dirname(folder) === folder ? undefined : this.moduleOf(dirname(folder));
    });
  }

  /** A build's root may configure modules that have no build file of their own. */
  #isModule(folder: string): boolean {
    if (basename(folder) === 'src') return false;
    const hasSources = ['main', 'test'].some((name) => this.#rootsIn(join(folder, 'src', name)).length > 0);
    return hasSources || BUILD_FILES.some((name) => existsSync(join(folder, name)));
  }

  #rootsIn(sourceSet: string): string[] {
    return getOrCompute(this.#roots, sourceSet, () =>
      existsSync(sourceSet) ? ROOTS.map((name) => join(sourceSet, name)).filter(existsSync) : [],
    );
  }
}
