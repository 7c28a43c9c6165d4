// Finds the POMs that make up a Maven build, and links its modules.
import { dirname, join } from 'node:path';
import type { BeansError } from '../../diagnostics/beans-error.js';
import type { XmlElement } from '../../reader/element.js';
import { portablePath } from '../../resources/paths.js';
import { parseXml } from '../../xml/document-source.js';
import type { Libxml } from '../../xml/well-formedness.js';
import { select, textAt } from '../project/xml-paths.js';
import { type BuildFiles, foldersUpFrom } from './build-files.js';
import { expand } from './filtering.js';
import { mavenLayout } from './maven-layout.js';
import {
  type BuildOptions,
  type Declaration,
  JavaBuild,
  type ModuleDependency,
  type Dependencies,
} from './model.js';
import { coordinatesIn, type Dependency, nameOf, parsePom, Pom, pomAt, type PomContext } from './pom.js';
import { isTransitive, LocalRepository, userPropertiesOf } from './repository.js';

export class MavenBuilds {
  readonly #roots = new Map<string, XmlElement | undefined>();
  readonly #faults = new Map<string, BeansError>();
  readonly #aggregates = new Map<string, Set<string>>();
  readonly #byPom = new Map<string, JavaBuild>();

  constructor(
    private readonly files: BuildFiles,
    private readonly libxml: Libxml,
    private readonly options: BuildOptions,
  ) {}

  buildOf(pom: string): JavaBuild {
    if (!this.#byPom.has(pom)) {
      const top = this.#outermost(pom);
      const members = this.#membersOf(top, pom);

      const poms = { read: (file: string) => this.#rootOf(file), use: (file: string) => this.#use(file) };
      const build = new Reactor(dirname(top), members, this.files, this.options, poms).build();
      for (const file of members) if (!this.#byPom.has(file)) this.#byPom.set(file, build);
    }
    return this.#byPom.get(pom)!;
  }

  /** Nothing for a malformed POM. Its fault waits, as the file may turn out to be no part of the build. */
  #rootOf(file: string): XmlElement | undefined {
    if (!this.#roots.has(file)) {
      const parse = (bytes: Uint8Array) => parsePom(file, bytes, (source) => parseXml(source, this.libxml));
      this.#roots.set(
        file,
        this.files.read(file, parse, (fault) => void this.#faults.set(file, fault)),
      );
    }
    return this.#roots.get(file);
  }

  /** For a POM of the build, whose fault is reported once. */
  #use(file: string): XmlElement | undefined {
    const root = this.#rootOf(file);
    const fault = this.#faults.get(file);
    this.#faults.delete(file);
    if (fault) this.files.report(fault);
    return root;
  }

  #outermost(pom: string): string {
    const chain = new Set([pom]);
    for (const current of chain) {
      const above = foldersUpFrom(dirname(current)).map((folder) => join(folder, 'pom.xml'));
      // In a flat layout, the parent lies beside its modules.
      const beside = pomAt(
        dirname(current),
        textAt(this.#rootOf(current), 'parent/relativePath') ?? '..',
        this.files,
      );
      const next = [...above.filter(this.files.isFile), ...(beside ? [beside] : [])].find((candidate) => {
        if (chain.has(candidate)) return false;
        const members = this.#aggregatedBy(candidate);
        if (members.has(current)) return true;
        if (candidate === beside && !this.#rootOf(candidate))
          return select(this.#rootOf(current), 'parent').length > 0;
        return above.includes(candidate) && this.#hasParentIn(current, members);
      });
      if (next) chain.add(next);
    }
    return [...chain].at(-1)!;
  }

  #hasParentIn(pom: string, members: Iterable<string>): boolean {
    const parent = textAt(this.#rootOf(pom), 'parent/artifactId');
    return (
      parent !== undefined && [...members].some((file) => textAt(this.#rootOf(file), 'artifactId') === parent)
    );
  }

  /** A POM and its modules, directly or not, under any profile. */
  #aggregatedBy(top: string): Set<string> {
    if (this.#aggregates.has(top)) return this.#aggregates.get(top)!;
    const members = new Set([top]);
    const seen = new Set([this.files.system.realPath(top)]);
    for (const file of members) {
      const root = this.#rootOf(file);
      const layers = [...(root ? [root] : []), ...select(root, 'profiles/profile')];
      for (const { text } of [
        ...select(layers, 'modules/module'),
        ...select(layers, 'subprojects/subproject'),
      ]) {
        const path = expand(text.trim(), (key) => textAt(layers, `properties/${key}`));
        const module = pomAt(dirname(file), path, this.files);
        if (!module || seen.has(this.files.system.realPath(module))) continue;
        seen.add(this.files.system.realPath(module));
        members.add(module);
      }
    }
    this.#aggregates.set(top, members);
    return members;
  }

  /** With the modules that no aggregator lists, but whose parent is in the build. */
  #membersOf(top: string, asked: string): string[] {
    const members = new Set(this.#aggregatedBy(top));
    const mayBeParent = textAt(this.#rootOf(top), 'packaging') === 'pom' || members.size > 1 || top !== asked;
    const folders = mayBeParent ? this.files.possibleModules(dirname(top)) : [];
    const unlisted = new Set(folders.map((folder) => join(folder, 'pom.xml')).filter(this.files.isFile));
    for (let count = 0; count < members.size;) {
      count = members.size;
      for (const file of unlisted)
        if (!members.has(file) && this.#hasParentIn(file, members))
          for (const each of this.#aggregatedBy(file)) members.add(each);
    }
    return [...new Set([...members, ...this.#aggregatedBy(asked)])];
  }
}

/** The modules of one build. They are found by group and artifact, whatever version is asked for. */
class Reactor {
  readonly #repository: LocalRepository;
  readonly #context: PomContext;
  readonly #poms = new Map<string, Pom | undefined>();
  readonly #fileByName = new Map<string, string>();
  readonly #modules = new Map<string, { main: Declaration; test: Declaration }>();

  constructor(
    private readonly top: string,
    private readonly members: readonly string[],
    private readonly files: BuildFiles,
    options: BuildOptions,
    private readonly roots: Record<'read' | 'use', (file: string) => XmlElement | undefined>,
  ) {
    this.#repository = new LocalRepository(top, files, options);
    const { userProperty, profiles } = userPropertiesOf(top, files, options);
    this.#context = {
      files,
      profiles: [...profiles, ...(options.mavenProfiles ?? [])],
      userProperty,
      parentOf: (file, parent) => this.#parentOf(file, parent),
      find: (coordinates) =>
        this.#pomAt(this.#fileByName.get(nameOf(coordinates))) ?? this.#repository.pom(coordinates),
    };
    for (const file of members) this.#register(nameOf(coordinatesIn(roots.read(file))), file);
  }

  #register(name: string, file: string): void {
    if (!this.#fileByName.has(name)) this.#fileByName.set(name, file);
  }

  #pomAt(file: string | undefined): Pom | undefined {
    if (file === undefined) return undefined;
    if (!this.#poms.has(file)) {
      // This ends a cycle of parents.
      this.#poms.set(file, undefined);
      this.#poms.set(file, new Pom(file, this.roots.use(file), this.#context));
    }
    return this.#poms.get(file);
  }

  #parentOf(file: string, parent: XmlElement): Pom | undefined {
    const wanted = coordinatesIn(parent);
    const path = textAt(parent, 'relativePath') ?? '..';
    const near = path === '' ? undefined : pomAt(dirname(file), path, this.files);
    const root = near === undefined ? undefined : this.roots.read(near);
    // A malformed POM in the parent's place is taken for the parent.
    const isIt = near && (!root || !wanted.artifact || coordinatesIn(root).artifact === wanted.artifact);
    return isIt ? this.#pomAt(near) : this.#context.find(wanted);
  }

  build(): JavaBuild {
    const { top, files } = this;
    for (const file of this.members) {
      const pom = this.#pomAt(file)!;
      this.#register(nameOf(pom.coordinates), file);
      const { main, test } = mavenLayout(pom, top, files);
      this.#modules.set(file, {
        main: { ...main, dependencies: () => this.#dependenciesOf(pom, false) },
        test: { ...test, dependencies: () => this.#dependenciesOf(pom, true) },
      });
    }
    const declarations = [...this.#modules.values()].flatMap(({ main, test }) => [main, test]);
    const roots = [...this.#poms.values()]
      .flatMap((pom) => pom?.lineage ?? [])
      .flatMap(({ root }) => root ?? []);
    const profiles = new Set(
      select([...new Set(roots)], 'profiles/profile/id').map(({ text }) => text.trim()),
    );
    return new JavaBuild(declarations, { top, files, repository: this.#repository }, [...profiles]);
  }

  #moduleFor(dependency: Dependency) {
    return this.#modules.get(this.#fileByName.get(nameOf(dependency)) ?? '');
  }

  #dependenciesOf(pom: Pom, isTest: boolean): Dependencies {
    const isInScope = ({ scope }: Dependency) => (scope === 'test') === isTest;
    const own = pom.dependencies.filter(isInScope);
    const fallback = pom.dependenciesIn(pom.fallbackLayers).filter(isInScope);
    const modules: ModuleDependency[] = [...own, ...fallback].flatMap((dependency) => {
      const module = this.#moduleFor(dependency);
      if (!module) return [];
      const on = dependency.classifier === 'tests' ? module.test : module.main;
      return [{ on, isTransitive: isTransitive(dependency), isOverlay: dependency.type === 'war' }];
    });
    if (isTest) modules.unshift({ on: this.#modules.get(pom.file)!.main, isTransitive: true });
    // What a malformed POM depends on is unknown, so it may be any module.
    const broken = pom.lineage.find(({ root }) => !root);
    if (broken)
      modules.push(...[...this.#modules.values()].map(({ main }) => ({ on: main, isTransitive: true })));
    return {
      modules,
      libraries: own.filter((dependency) => !this.#moduleFor(dependency)),
      unknown: broken
        ? [`the dependencies of ${portablePath(this.top, broken.file)}`]
        : [pom.missingParent ?? []].flat(),
      manage: (indirect) => {
        if (this.#moduleFor(indirect)) return undefined;
        const { version, exclusions = [] } = pom.managed(indirect) ?? {};
        return {
          ...indirect,
          version: version || indirect.version,
          exclusions: [...(indirect.exclusions ?? []), ...exclusions],
        };
      },
    };
  }
}
