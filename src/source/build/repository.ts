// The libraries that Maven and Gradle have already downloaded to this machine.
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { BuildFiles } from './build-files.js';
import { expand } from './filtering.js';
import type { BuildOptions } from './model.js';
import {
  type Coordinates,
  coordinatesIn,
  type Dependency,
  identityOf,
  nameOf,
  parsePom,
  Pom,
  type PomContext,
} from './pom.js';

export interface Libraries {
  /** The jars that are on this machine. */
  readonly jars: readonly string[];
  /** The others, each as `group:artifact`. */
  readonly missing: readonly string[];
}

/** The types of dependency whose file is a jar on the classpath. */
const JAR_TYPES = ['jar', 'bundle', 'ejb', 'ejb-client', 'maven-plugin'];

/** Whether a dependency passes on to those who depend on its owner. */
export function isTransitive({ scope, isOptional }: Dependency): boolean {
  return !isOptional && ['compile', 'runtime', 'system'].includes(scope);
}

/** The `-Dkey=value` arguments that Maven would get without a command line. */
export function userPropertiesOf(top: string, files: BuildFiles, { env = process.env }: BuildOptions) {
  const folder = files.folderAbove(top, ['.mvn']) ?? top;
  const [jvm, maven] = ['jvm.config', 'maven.config'].map((name) => files.text(join(folder, '.mvn', name)));
  const text = [jvm, env.MAVEN_OPTS, maven, env.MAVEN_ARGS].join('\n').replace(/^\s*#.*/gm, '');
  const properties = new Map([['maven.multiModuleProjectDirectory', folder]]);
  for (const [, key, value = 'true'] of text.matchAll(/(?<!\S)"?-D\s*([\w.-]+)(?:=("[^"]*"|\S*))?/g))
    properties.set(key!, value.replaceAll('"', ''));
  const profiles = [...text.matchAll(/(?<!\S)(?:-P\s*|--activate-profiles[=\s]+)(\S+)/g)];
  return {
    userProperty: (key: string) =>
      key.startsWith('env.') ? env[key.slice('env.'.length)] : properties.get(key),
    profiles: profiles.flatMap(([, names]) => names!.split(',')),
  };
}

export class LocalRepository {
  readonly #files: BuildFiles;
  readonly #maven: string;
  readonly #gradle: string;
  readonly #poms = new Map<string, Pom | undefined>();
  readonly #context: PomContext;

  constructor(top: string, files: BuildFiles, options: BuildOptions) {
    // A damaged file here is no fault of the project's. Its library counts as missing.
    this.#files = new BuildFiles(files.system, () => {});
    const { env = process.env } = options;
    const home = env.HOME ?? homedir();
    const { userProperty } = userPropertiesOf(top, this.#files, options);
    const settings = this.#files.text(join(home, '.m2', 'settings.xml')).replace(/<!--[^]*?-->/g, '');
    const stated = userProperty('maven.repo.local') ?? /<localRepository>([^<]+)/.exec(settings)?.[1]!.trim();
    const lookup = (key: string) => (key === 'user.home' ? home : (userProperty(key) ?? env[key]));
    this.#maven = stated ? resolve(top, expand(stated, lookup)) : join(home, '.m2', 'repository');
    this.#gradle = resolve(top, env.GRADLE_USER_HOME ?? join(home, '.gradle'), 'caches/modules-2/files-2.1');
    this.#context = {
      files: this.#files,
      profiles: [],
      userProperty: () => undefined,
      parentOf: (_file, parent) => this.pom(coordinatesIn(parent)),
      find: (coordinates) => this.pom(coordinates),
    };
  }

  pom(coordinates: Coordinates): Pom | undefined {
    const key = `${nameOf(coordinates)}:${coordinates.version}`;
    if (!this.#poms.has(key)) {
      // This ends a cycle of parents.
      this.#poms.set(key, undefined);
      const file = this.#fileOf(coordinates, '.pom');
      const root = file && this.#files.read(file, (bytes) => parsePom(file, bytes));
      if (root) this.#poms.set(key, new Pom(file, root, this.#context));
    }
    return this.#poms.get(key);
  }

  #fileOf({ group, artifact, version }: Coordinates, ending: string): string | undefined {
    if (![group, artifact, version].every((part) => /^\w[\w.+~-]*$/.test(part))) return undefined;
    const name = `${artifact}-${version}${ending}`;
    const inMaven = join(this.#maven, ...group.split('.'), artifact, version, name);
    if (this.#files.isFile(inMaven)) return inMaven;
    // Gradle keeps each file in a folder that is named for its hash.
    const folders = this.#files.foldersIn(join(this.#gradle, group, artifact, version));
    return folders.map((folder) => join(folder, name)).find(this.#files.isFile);
  }

  /** Of a version that loses to a newer one, Gradle fetches the POM alone. */
  #newerInGradleCache(wanted: Dependency): Dependency | undefined {
    if (!this.#fileOf(wanted, '.pom')?.startsWith(this.#gradle)) return undefined;
    const compare = new Intl.Collator('en', { numeric: true }).compare;
    return this.#files
      .foldersIn(join(this.#gradle, wanted.group, wanted.artifact))
      .map((folder) => ({ ...wanted, version: basename(folder) }))
      .filter((each) => compare(each.version, wanted.version) > 0 && this.#jarOf(each))
      .sort((a, b) => compare(b.version, a.version))[0];
  }

  #jarOf(dependency: Dependency): string | undefined {
    return this.#fileOf(dependency, dependency.classifier ? `-${dependency.classifier}.jar` : '.jar');
  }

  /**
   * Follows dependencies breadth first, so the nearest version wins, as in Maven. `manage` may change an indirect
   * one, or drop it.
   */
  resolve(
    direct: readonly Dependency[],
    manage: (indirect: Dependency) => Dependency | undefined,
  ): Libraries {
    const jars = new Set<string>();
    const missing = new Set<string>();
    const seen = new Set<string>();
    const pending = [...direct];
    for (const wanted of pending) {
      const { type = 'jar', exclusions = [], file } = wanted;
      if (file) {
        if (this.#files.isFile(file)) jars.add(file);
        else missing.add(nameOf(wanted));
        continue;
      }
      if (seen.has(identityOf(wanted))) continue;
      seen.add(identityOf(wanted));
      if (type === 'war') missing.add(nameOf(wanted));
      if (type !== 'pom' && !JAR_TYPES.includes(type)) continue;

      const dependency = this.#jarOf(wanted) ? wanted : (this.#newerInGradleCache(wanted) ?? wanted);
      const jar = type === 'pom' ? undefined : this.#jarOf(dependency);
      const pom = this.pom(dependency);
      if (jar) jars.add(jar);
      // Without the POM, what the jar depends on is unknown.
      if (!pom || (!jar && type !== 'pom' && pom.value(pom.root, 'packaging') !== 'pom'))
        missing.add(nameOf(wanted));
      if (pom?.missingParent) missing.add(pom.missingParent);
      for (const next of pom?.dependencies ?? []) {
        const managed = isTransitive(next) && !isExcluded(next, exclusions) ? manage(next) : undefined;
        if (managed) pending.push({ ...managed, exclusions: [...exclusions, ...(managed.exclusions ?? [])] });
      }
    }
    return { jars: [...jars], missing: [...missing] };
  }
}

function isExcluded({ group, artifact }: Dependency, exclusions: readonly string[]): boolean {
  return [`${group}:${artifact}`, `${group}:*`, `*:${artifact}`, '*:*'].some((each) =>
    exclusions.includes(each),
  );
}
