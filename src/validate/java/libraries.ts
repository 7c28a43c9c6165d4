import { statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { addTo, getOrCompute } from '../../collections/maps.js';
import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import { splitAtWildcard } from '../../resources/location.js';
import { withForwardSlashes } from '../../resources/resource.js';
import { locationList } from '../../resources/resource-loader.js';
import { filesMatching } from '../../resources/wildcards.js';
import type { Jar } from '../../source/jars/jar.js';
import type { Jars } from '../../source/jars/jars.js';
import type { ClassSelection, JavaClass, JavaClasses } from '../../source/java/model.js';
import type { ValidateOptions } from '../options.js';

const JAR_FILE = /\.jar$/i;

/** The libraries of one call of `validate`. */
export class Libraries {
  /** The jars that the option names, which are then all the libraries that there are. */
  readonly given: readonly string[] | undefined;
  readonly #lists = new Map<string, JarList>();

  constructor(
    private readonly jars: Jars,
    option: ValidateOptions['jars'],
    private readonly report: Report,
  ) {
    const named = locationList(option ?? [], '"jars"').flatMap((each) =>
      each instanceof URL ? fileURLToPath(each) : each.split(delimiter).filter(Boolean),
    );
    this.given = named.length === 0 ? undefined : [...new Set(named.flatMap(jarsAt))];
  }

  /** Takes absolute paths, in the order of the classpath. */
  open(paths: readonly string[]): JarList {
    return getOrCompute(this.#lists, paths.join('\0'), () => {
      const opened = paths.map((path) => this.jars.open(path, this.report));
      const damaged = paths.filter((_, index) => !opened[index]);
      const jars = opened.filter((jar) => jar !== undefined);
      return new JarList(jars, damaged);
    });
  }
}

/** The jars of one classpath. Of two classes with one name, that of the earlier jar is found. */
class JarList implements JavaClasses {
  /** For `classpath:`, as `lib.jar!`. The run's file system serves what is under them. */
  readonly roots: readonly string[];
  readonly #byPackage = new Map<string, Jar[]>();

  constructor(
    jars: readonly Jar[],
    /** The paths of those that couldn't be opened. */
    readonly damaged: readonly string[],
  ) {
    this.roots = jars.map(({ root }) => root);
    for (const jar of jars) for (const name of jar.packages.keys()) addTo(this.#byPackage, name, jar);
  }

  find(name: string): JavaClass | undefined {
    // Each dot, from the last on, may be the one before a nested class.
    const parts = name.split('.');
    for (let count = parts.length - 1; count >= 0; count--) {
      const packageParts = parts.slice(0, count);
      for (const jar of this.#jarsOf(packageParts.join('.'))) {
        const found = jar.find([...packageParts, parts.slice(count).join('$')].join('.'));
        if (found) return found;
      }
    }
    return undefined;
  }

  packageNames(): readonly string[] {
    return [...this.#byPackage.keys()].sort();
  }

  classesIn(packageName: string, selection?: ClassSelection): readonly JavaClass[] {
    const names = new Set(this.#jarsOf(packageName).flatMap((jar) => jar.namesIn(packageName, selection)));
    return [...names].sort().flatMap((name) => this.find(name) ?? []);
  }

  #jarsOf(packageName: string): readonly Jar[] {
    return this.#byPackage.get(packageName) ?? [];
  }
}

/** A jar, those anywhere under a folder, or those that match a wildcard. */
function jarsAt(written: string): string[] {
  const path = resolve(written);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory()) return [path];
  const { folder, pattern } = (!stats && splitAtWildcard(withForwardSlashes(written))) || {
    folder: path,
    pattern: '**',
  };
  const found = filesMatching(resolve(folder), pattern).filter((file) => JAR_FILE.test(file));
  if (found.length > 0) return found;
  throw new BeansError('invalid-option', `there is no jar at "${written}"`, {
    hint: '"jars" takes a jar, a folder of jars or a wildcard',
  });
}
