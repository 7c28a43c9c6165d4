// Maven's model of one project: a POM with its parents, its profiles and its properties.
import { dirname, join, resolve } from 'node:path';
import { addTo } from '../../collections/maps.js';
import type { XmlElement } from '../../reader/element.js';
import { decodeXml } from '../../resources/decode.js';
import { buildElementTree } from '../../xml/element-tree.js';
import { invalidDocument, SourceText } from '../../xml/source-text.js';
import { type Elements, select, textAt } from '../project/xml-paths.js';
import type { BuildFiles } from './build-files.js';
import { expand } from './filtering.js';

export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  /** Empty if it isn't known. */
  readonly version: string;
}

export interface Dependency extends Coordinates {
  readonly type?: string;
  readonly classifier?: string;
  readonly scope: string;
  readonly isOptional?: boolean;
  /** Each is `group:artifact`, where either may be `*`. */
  readonly exclusions?: readonly string[];
  /** A jar that is named by its path. */
  readonly file?: string;
}

/** What a POM needs from outside itself. */
export interface PomContext {
  readonly files: BuildFiles;
  readonly profiles: readonly string[];
  /** Those given with `-D`, and `env.NAME`. */
  userProperty(key: string): string | undefined;
  parentOf(file: string, parent: XmlElement): Pom | undefined;
  find(coordinates: Coordinates): Pom | undefined;
}

export function nameOf({ group, artifact }: Omit<Coordinates, 'version'>): string {
  return `${group}:${artifact}`;
}

/** As they are written, in a project, a parent or a dependency. */
export function coordinatesIn(element: XmlElement | undefined): Coordinates {
  const inherited = (name: string) => textAt(element, name) ?? textAt(element, `parent/${name}`) ?? '';
  const artifact = textAt(element, 'artifactId') ?? '';
  return { group: inherited('groupId'), artifact, version: inherited('version') };
}

/** Throws if the file is no POM. Without `parse`, a malformed one may pass. */
export function parsePom(file: string, bytes: Uint8Array, parse = buildElementTree): XmlElement {
  const text = decodeXml(bytes, file);
  // Maven knows HTML's entities without a declaration, and developers' names use them.
  const plain = text.includes('<!ENTITY')
    ? text
    : text.replace(/&(?!(?:amp|lt|gt|quot|apos);)(?=\w+;)/g, '?');
  const source = new SourceText(file, plain);
  const root = plain.includes('<project') ? parse(source) : undefined;
  if (root?.name === 'project') return root;
  throw invalidDocument("expected a POM's root element, <project>", root?.location ?? source.locate(0, 1));
}

/** Maven's own, which every POM inherits. */
const DEFAULTS = new Map([
  ['packaging', 'jar'],
  ['build.directory', '${basedir}/target'],
  ['build.outputDirectory', '${project.build.directory}/classes'],
  ['build.testOutputDirectory', '${project.build.directory}/test-classes'],
  ['build.sourceDirectory', '${basedir}/src/main/java'],
  ['build.testSourceDirectory', '${basedir}/src/test/java'],
  ['build.finalName', '${project.artifactId}-${project.version}'],
]);

const NOT_INHERITED = /^(artifactId|name|packaging|parent\..*)$/;

export class Pom {
  readonly folder: string;
  /** Itself and then its parents, as far as they were found. */
  readonly lineage: readonly Pom[];
  /** The parent that wasn't found, as `group:artifact`. */
  readonly missingParent: string | undefined;
  /** This file's active profiles and then its `<project>`: the first to say something wins. */
  readonly ownLayers: readonly XmlElement[];
  /** Those of its whole lineage. */
  readonly layers: readonly XmlElement[];
  /** If no profile is chosen, the inactive ones: the project is probably built with one of them. */
  readonly fallbackLayers: readonly XmlElement[];
  readonly #properties = new Map<string, string>();
  readonly #managed: ByArtifact;
  readonly #imports: readonly XmlElement[];
  readonly #plugins: ByArtifact;
  readonly #managedPlugins: ByArtifact;
  #boms: Pom[] | undefined;
  #dependencies: Dependency[] | undefined;

  /** `root` is absent if the file is malformed. */
  constructor(
    readonly file: string,
    readonly root: XmlElement | undefined,
    private readonly context: PomContext,
  ) {
    this.folder = dirname(file);
    const [reference] = select(root, 'parent');
    const parent = reference && context.parentOf(file, reference);
    this.lineage = [this, ...(parent?.lineage ?? [])];
    this.missingParent = reference && !parent ? nameOf(coordinatesIn(reference)) : parent?.missingParent;

    const profiles = select(root, 'profiles/profile');
    const active = this.#activeAmong(profiles);
    const isChosen = context.profiles.some((name) => !name.startsWith('!'));
    const fallback = isChosen ? [] : profiles.filter((each) => !active.includes(each) && !this.#isOff(each));
    this.ownLayers = [...active.toReversed(), ...(root ? [root] : [])];
    this.layers = [...this.ownLayers, ...(parent?.layers ?? [])];
    this.fallbackLayers = [...fallback, ...(parent?.fallbackLayers ?? [])];

    for (const { children } of select(this.ownLayers, 'properties').toReversed())
      for (const { name, text } of children) this.#properties.set(name, text.trim());
    const managed = select(this.ownLayers, 'dependencyManagement/dependencies/dependency');
    this.#imports = managed.filter((each) => textAt(each, 'scope') === 'import');
    this.#managed = byArtifact(managed.filter((each) => !this.#imports.includes(each)));
    this.#plugins = byArtifact(select(this.ownLayers, 'build/plugins/plugin'));
    this.#managedPlugins = byArtifact(select(this.ownLayers, 'build/pluginManagement/plugins/plugin'));
  }

  #isOff(profile: XmlElement): boolean {
    return this.context.profiles.includes(`!${textAt(profile, 'id')}`);
  }

  #activeAmong(profiles: readonly XmlElement[]): XmlElement[] {
    const allowed = profiles.filter((each) => !this.#isOff(each));
    const active = allowed.filter(
      (each) => this.context.profiles.includes(textAt(each, 'id') ?? '') || this.#activatesItself(each),
    );
    if (active.length > 0) return active;
    return allowed.filter((each) => textAt(each, 'activation/activeByDefault') === 'true');
  }

  /** The JDK and the operating system of the build are unknown, so a condition on them doesn't hold. */
  #activatesItself(profile: XmlElement): boolean {
    const conditions = select(profile, 'activation')
      .flatMap(({ children }) => children)
      .filter(({ name }) => name !== 'activeByDefault');
    const exists = (path: string) =>
      this.context.files.exists(resolve(this.folder, path.replace(/\$\{(project\.)?basedir\}/, '.')));
    const holds = (condition: XmlElement): boolean => {
      if (condition.name === 'file') {
        const wanted = textAt(condition, 'exists');
        return wanted ? exists(wanted) : !exists(textAt(condition, 'missing') ?? '');
      }
      if (condition.name !== 'property') return false;
      const name = textAt(condition, 'name') ?? '';
      const wanted = textAt(condition, 'value');
      const value = this.context.userProperty(name.replace(/^!/, ''));
      if (!wanted) return name.startsWith('!') === (value === undefined);
      return wanted.startsWith('!') ? value !== wanted.slice(1) : value === wanted;
    };
    return conditions.length > 0 && conditions.every(holds);
  }

  /** As it is written, with its own placeholders. */
  property(key: string): string | undefined {
    if (/^(project\.|pom\.)?basedir$/.test(key)) return this.folder;
    const path = key.replace(/^(project|pom)\./, '');
    const ofModel = path === key ? undefined : this.#modelValue(path);
    const owner = this.lineage.find((pom) => pom.#properties.has(key)) ?? this;
    return ofModel ?? this.context.userProperty(key) ?? owner.#properties.get(key);
  }

  /** What counts only if nothing else defines a key: the model without its prefix, or an inactive profile. */
  fallbackProperty(key: string): string | undefined {
    return textAt(this.fallbackLayers, `properties/${key}`) ?? this.#modelValue(key);
  }

  #modelValue(path: string): string | undefined {
    if (path === 'groupId') return coordinatesIn(this.root).group;
    if (path === 'version') return coordinatesIn(this.root).version;
    if (path === 'parent.basedir') return this.lineage[1]?.folder;
    const [element] = select(NOT_INHERITED.test(path) ? this.root : this.layers, path.replaceAll('.', '/'));
    return element?.children.length === 0 ? element.text.trim() : DEFAULTS.get(path);
  }

  /** A placeholder that nothing defines stays. */
  readonly fill = (text: string): string =>
    expand(text, (key) => this.property(key) ?? this.fallbackProperty(key));

  value(from: Elements, path: string): string | undefined {
    const text = textAt(from, path);
    return text && this.fill(text);
  }

  values(from: Elements, path: string): string[] {
    return select(from, path).map(({ text }) => this.fill(text.trim()));
  }

  /** An absolute path. POMs that were written on Windows may have backslashes. */
  path(text: string): string {
    return resolve(this.folder, this.fill(text).replaceAll('\\', '/'));
  }

  get coordinates(): Coordinates {
    return this.#filledCoordinates(this.root);
  }

  #filledCoordinates(element: XmlElement | undefined): Coordinates {
    const { group, artifact, version } = coordinatesIn(element);
    return { group: this.fill(group), artifact: this.fill(artifact), version: this.fill(version) };
  }

  /** Its own and the inherited ones, completed by `dependencyManagement`. */
  get dependencies(): readonly Dependency[] {
    return (this.#dependencies ??= this.dependenciesIn(this.layers));
  }

  dependenciesIn(layers: readonly XmlElement[]): Dependency[] {
    const found = new Map<string, Dependency>();
    for (const element of select(layers, 'dependencies/dependency')) {
      const own = this.#dependencyAt(element);
      if (found.has(identityOf(own))) continue;
      const managed = this.managed(own);
      found.set(identityOf(own), {
        ...managed,
        ...own,
        version: own.version || (managed?.version ?? ''),
        scope: own.scope || managed?.scope || 'compile',
        exclusions: [...(own.exclusions ?? []), ...(managed?.exclusions ?? [])],
      });
    }
    return [...found.values()];
  }

  /** What `dependencyManagement` says of a dependency. Its scope is empty if it has none. */
  managed(wanted: Dependency, asked = new Set<Pom>()): Dependency | undefined {
    if (asked.has(this)) return undefined;
    asked.add(this);
    for (const pom of this.lineage) {
      for (const element of [wanted.artifact, ''].flatMap((key) => pom.#managed.get(key) ?? [])) {
        const dependency = this.#dependencyAt(element);
        if (identityOf(dependency) === identityOf(wanted)) return dependency;
      }
    }
    this.#boms ??= this.lineage
      .flatMap((pom) => pom.#imports)
      .map((element) => this.#filledCoordinates(element))
      .flatMap((coordinates) => this.context.find(coordinates) ?? []);
    for (const bom of this.#boms) {
      const dependency = bom.managed(wanted, asked);
      if (dependency) return dependency;
    }
    return undefined;
  }

  #dependencyAt(element: XmlElement): Dependency {
    const type = this.value(element, 'type') || 'jar';
    const systemPath = textAt(element, 'systemPath');
    return {
      ...this.#filledCoordinates(element),
      type: type === 'test-jar' ? 'jar' : type,
      classifier: this.value(element, 'classifier') || (type === 'test-jar' ? 'tests' : ''),
      scope: this.value(element, 'scope') ?? '',
      isOptional: this.value(element, 'optional') === 'true',
      exclusions: select(element, 'exclusions/exclusion').map((each) =>
        nameOf(this.#filledCoordinates(each)),
      ),
      ...(systemPath && { file: this.path(systemPath) }),
    };
  }

  /** The plugins that its build runs, by `artifactId`. */
  get pluginNames(): string[] {
    return [...new Set(this.lineage.flatMap((pom) => [...pom.#plugins.keys()]))].filter(
      (name) => this.#declarationsOf(name, (pom) => pom.#plugins).length > 0,
    );
  }

  /** Each declaration of a plugin, nearest first. */
  plugin(name: string): XmlElement[] {
    return [
      ...this.#declarationsOf(name, (pom) => pom.#plugins),
      ...this.#declarationsOf(name, (pom) => pom.#managedPlugins),
    ];
  }

  #declarationsOf(name: string, indexOf: (pom: Pom) => ByArtifact): XmlElement[] {
    return this.lineage.flatMap((pom) =>
      (indexOf(pom).get(name) ?? []).filter((each) => pom === this || textAt(each, 'inherited') !== 'false'),
    );
  }
}

type ByArtifact = ReadonlyMap<string, readonly XmlElement[]>;

/** An heir may fill a placeholder in differently, so names that have one share the empty key. */
function byArtifact(elements: readonly XmlElement[]): ByArtifact {
  const index = new Map<string, XmlElement[]>();
  for (const element of elements) {
    const artifact = textAt(element, 'artifactId') ?? '';
    const key = artifact.includes('${') ? '' : artifact;
    addTo(index, key, element);
  }
  return index;
}

export function identityOf(dependency: Dependency): string {
  return `${nameOf(dependency)}:${dependency.type ?? 'jar'}:${dependency.classifier ?? ''}`;
}

/** A `<module>` or a `<relativePath>` names a POM or its folder. */
export function pomAt(folder: string, path: string, files: BuildFiles): string | undefined {
  const target = resolve(folder, path.replaceAll('\\', '/'));
  return [target, join(target, 'pom.xml')].find(files.isFile);
}
