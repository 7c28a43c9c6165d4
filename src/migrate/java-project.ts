// Finds and parses the Spring files of the project that is migrated.
import { isUtf8 } from 'node:buffer';
import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, sep } from 'node:path';
import { BeansError, ignoringBeansError, type Report } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { Environment } from '../environment/environment.js';
import { filledAttribute, isBeansElement, splitNames } from '../reader/attributes.js';
import { elementsIn, type XmlElement } from '../reader/element.js';
import { type FileSystem, nodeFileSystem } from '../resources/file-system.js';
import { parseLocation, splitAtWildcard } from '../resources/location.js';
import { isWithin, realPathOf } from '../resources/paths.js';
import { Resource } from '../resources/resource.js';
import { ResourceLoader } from '../resources/resource-loader.js';
import { JavaBuilds } from '../source/build/index.js';
import type { JavaBuild } from '../source/build/model.js';
import { readWebXml, type WebContext } from '../source/java/web-xml.js';
import { isFile, SourceProject } from '../source/project/project.js';
import { findFiles, isWebXml, looksLikeSpring } from '../validate/find-files.js';
import { classpathGuesser } from '../validate/folders.js';
import { JavaModules } from '../validate/java-modules.js';
import { SharedDocuments } from '../validate/shared-documents.js';
import type { MissingFile } from './migration.js';
import { LATER_HANDLERS } from './xml/unrunnable.js';

export interface SpringFile {
  readonly path: string;
  /** Absent if the file is malformed. */
  readonly root: XmlElement | undefined;
  readonly imports: string[];
}

export interface WebApplication {
  /** Its web.xml. */
  readonly file: string;
  readonly folder: string;
  readonly contexts: readonly (WebContext & { readonly files: readonly string[] })[];
}

export class JavaProject {
  readonly files = new Map<string, SpringFile>();
  readonly propertyFiles: string[] = [];
  readonly webApplications: WebApplication[] = [];
  readonly missing: Omit<MissingFile, 'path'>[] = [];
  /** The files that a relative `file:` location names, each with a place that does. */
  readonly inWorkingFolder = new Map<string, SourceLocation>();
  readonly warnings: BeansError[] = [];
  readonly modules = new JavaModules();
  /** The folder that is given, or the module around the file that is. */
  readonly top: string;
  // A handler that is given without a schema leaves its elements unchecked, which suits those that may be taken out.
  readonly #documents = new SharedDocuments({ namespaces: LATER_HANDLERS });
  readonly #builds: JavaBuilds;
  /** By file, for those that have been opened. */
  readonly #buildOf = new Map<string, JavaBuild | undefined>();
  #guessClasspath: (file: string) => string[] = () => [];

  constructor(
    readonly source: string,
    private readonly out: string,
    readonly report: Report,
    private readonly mavenProfiles: readonly string[],
  ) {
    // What this machine's environment holds must not end up in the new project.
    this.#builds = new JavaBuilds(new SourceProject({ usesDiskCache: false }), report, {
      mavenProfiles,
      env: {},
    });
    const isFolder = statSync(source).isDirectory();
    this.top = isFolder ? source : (this.moduleOf(source) ?? dirname(source));
  }

  /** The root elements of the files that are well-formed. */
  get roots(): XmlElement[] {
    return [...this.files.values()].flatMap(({ root }) => root ?? []);
  }

  /** The folder of the module that a file lies in. */
  moduleOf(file: string): string | undefined {
    return this.modules.moduleOf(dirname(file));
  }

  /** Notes what has been migrated but needs a person's decision. */
  warn(summary: string, location: SourceLocation | undefined, hint: string): void {
    this.warnings.push(new BeansError('ignored-setting', summary, { location, hint }));
  }

  async read(onFile: (count: number) => void): Promise<void> {
    const { source, top } = this;
    const isFolder = source === top;
    // A file that stands in no module may be anywhere, such as in a home folder.
    const isSearched = isFolder || this.modules.moduleOf(top) === top;
    const found = isSearched ? findFiles(top, isFolder ? this.report : () => {}) : undefined;
    const { springFiles = [], webFiles: allWebFiles = [], propertyFiles = [] } = found ?? {};
    for (const path of [source, ...springFiles, ...allWebFiles, ...propertyFiles])
      await this.#openBuildOf(path);
    this.#checkMavenProfiles();
    const isOwn = (path: string) => !this.isOutput(path) && !this.#buildOf.get(path)?.isTemplate(path);
    this.propertyFiles.push(...propertyFiles.filter(isOwn));
    this.#guessClasspath = classpathGuesser(springFiles.filter(isOwn), [top], this.modules);

    const webFiles = isFolder ? allWebFiles : [source].filter(isWebXml);
    for (const file of webFiles.filter(isOwn)) await this.#readWebApplication(file);
    const entries = this.webApplications.flatMap(({ contexts }) => contexts.flatMap(({ files }) => files));
    const given = isFolder ? springFiles.filter(isOwn) : [source].filter((file) => !isWebXml(file));
    const pending = new Set([...given, ...entries]);
    for (const path of pending) {
      for (const imported of (await this.#readFile(path)).imports) pending.add(imported);
      onFile(this.files.size);
    }
  }

  async #openBuildOf(path: string): Promise<void> {
    this.#buildOf.set(path, await this.#builds.buildOf(path));
  }

  #checkMavenProfiles(): void {
    const known = [
      ...new Set([...new Set(this.#buildOf.values())].flatMap((build) => build?.profiles ?? [])),
    ];
    const unknown = this.mavenProfiles.find((name) => !known.includes(name.replace(/^!/, '')));
    if (unknown === undefined) return;
    const hint = known.length > 0 ? `the profiles are ${known.join(', ')}` : undefined;
    throw new BeansError('invalid-option', `no POM has the profile "${unknown}"`, { hint });
  }

  /** What the build fills a file in with. One that only a bean names belongs to the build of some file that was opened. */
  #filterOf(path: string): ((text: string) => string) | undefined {
    const builds = this.#buildOf.has(path) ? [this.#buildOf.get(path)] : new Set(this.#buildOf.values());
    return [...builds].map((build) => build?.filterOf(path)).find(Boolean);
  }

  /** The files as the build would ship them, with its properties filled in. */
  readonly builtFiles: FileSystem = {
    ...nodeFileSystem,
    read: (path, maxBytes) => {
      const bytes = Buffer.from(nodeFileSystem.read(path, maxBytes));
      const filter = this.#filterOf(path);
      // A zero byte marks a binary file.
      if (!filter || bytes.includes(0)) return bytes;
      const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
      return Buffer.from(filter(bytes.toString(encoding)), encoding);
    },
  };

  /** What an earlier run has written is no part of the Java project. */
  isOutput(path: string): boolean {
    return isWithin(realPathOf(path), this.out);
  }

  classpathOf(file: string): string[] {
    const [webRoot, inside] = file.split(`${sep}WEB-INF${sep}`);
    const ofWeb =
      inside === undefined ? [] : [join(webRoot!, 'WEB-INF', 'classes'), webRoot!].filter(existsSync);
    const declared = this.declaredClasspathOf(file);
    // Another module may load the file, and bring its own resources.
    return [...new Set([...declared, ...ofWeb, ...this.#guessClasspath(file)])];
  }

  /** The Java folders of every module that may load a file, and of what those depend on. Nothing without a build. */
  javaFoldersSeenBy(file: string): string[] | undefined {
    const build = this.#buildOf.get(file);
    const own = build?.sourceSetOf(file);
    if (
      !own ||
      ![...own.resourceFolders, ...own.webFolders, ...own.javaFolders].some((each) => isWithin(file, each))
    )
      return undefined;
    const users = build!.sourceSets.filter(
      (each) => each.classpath.includes(own) && (own.isTest || !each.isTest),
    );
    return [
      ...new Set(users.flatMap(({ classpath }) => classpath.flatMap(({ javaFolders }) => javaFolders))),
    ];
  }

  /** The folders of a file's module and of those that it depends on. Without a build, the usual ones of its module. */
  declaredClasspathOf(file: string): string[] {
    const sourceSet = this.#buildOf.get(file)?.sourceSetOf(file);
    const usual = this.modules.classpathIn(dirname(file));
    // A module that the build doesn't list has a layout of its own.
    if (
      !sourceSet ||
      usual.some((root) => isWithin(file, root) && !isWithin(root, join(sourceSet.module, 'src')))
    )
      return usual;
    const roots = sourceSet.classpath.flatMap((each) => [
      ...each.resourceFolders,
      ...each.javaFolders,
      ...each.webFolders,
    ]);
    // A module's own folder is a root only for the few files that it includes, such as a licence.
    return roots.filter((root) => this.modules.moduleOf(root) !== root);
  }

  /** The files that a location leads to, as it stands in a file. Placeholders have their defaults. */
  find(location: string, namedAt: SourceLocation, { isImport = false } = {}): string[] {
    const from = namedAt.file;
    const text = withDefaults(location);
    const classpath = this.classpathOf(from);
    const loader = new ResourceLoader({ classpath: classpath.length > 0 ? classpath : [dirname(from)] });
    // Any file that the deployment could choose has to come along.
    const pattern = text.replace(
      /(?<=[^:]\/|[\w-])\$\{[^}]*\}|(?<=classpath\*?:)\$\{[^}]*\}(?=\.\w+$)/g,
      '*',
    );
    const search = (): string[] => {
      const { kind, path } = parseLocation(pattern);
      if (kind === 'file') return this.#findInWorkingFolder(path, namedAt);
      const root = classpath.find((each) => isWithin(from, each));
      const importer = root ? loader.getResource(`classpath:${from.slice(root.length)}`) : undefined;
      const origins = isImport ? [new Resource(from), importer] : [undefined];
      const found = origins.map((origin) =>
        loader
          .getResources(pattern, origin)
          .map((each) => each.path)
          .filter(isFile),
      );
      const paths = found.find((each) => each.length > 0) ?? [];
      return paths.filter((each) => !(isAbsolute(path) && each === path) && !this.isOutput(each));
    };
    return ignoringBeansError(search) ?? [];
  }

  #findInWorkingFolder(path: string, namedAt: SourceLocation): string[] {
    if (isAbsolute(path)) return [];
    const wildcard = splitAtWildcard(path);
    const paths = wildcard
      ? nodeFileSystem.glob(join(this.top, wildcard.folder), wildcard.pattern)
      : [join(this.top, path)];
    const found = paths.filter((each) => isFile(each) && !this.isOutput(each));
    for (const each of found) this.inWorkingFolder.set(each, namedAt);
    return found;
  }

  async #readFile(path: string): Promise<SpringFile> {
    await this.#openBuildOf(path);
    let root: XmlElement | undefined;
    try {
      root = await this.#documents.source(new Resource(path, this.builtFiles), this.report);
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      this.report(error);
      return { path, root, imports: [] };
    }
    const elements = root ? [...elementsIn(root)].filter((each) => isBeansElement(each, 'import')) : [];
    const file = { path, root, imports: elements.flatMap((element) => this.#importedBy(element)) };
    this.files.set(path, file);
    return file;
  }

  #importedBy(element: XmlElement): string[] {
    const attribute = filledAttribute(element, 'resource');
    if (!attribute) return [];
    const { value, location } = attribute;
    const isPattern = /[*?]|\$\{/.test(value);
    // A wildcard may match other XML.
    const paths = this.find(value, location, { isImport: true }).filter((path) =>
      isPattern ? looksLikeSpring(new Resource(path)) : this.#mayBeRead(path),
    );
    const asPath = value.replace(/^file:(\/\/)?/i, '');
    if (paths.length === 0 && isAbsolute(asPath) && isFile(asPath)) {
      const summary = `"${value}" is an absolute path, so the new project would still read the original`;
      const hint = 'make it relative or a "classpath:" location, and migrate again';
      this.report(new BeansError('missing-resource', summary, { location, hint }));
    } else if (paths.length === 0 && !isPattern) {
      this.missing.push({ name: value, location });
    }
    return paths;
  }

  /** A link or `..` may lead to any file at all, and what can't be parsed is copied as it is. */
  #mayBeRead(path: string): boolean {
    return isWithin(realPathOf(path), this.top) || looksLikeSpring(new Resource(path));
  }

  async #readWebApplication(file: string): Promise<void> {
    const contexts = (await readWebXml(file, this.report, this.builtFiles)).map((context) => {
      const files = context.locations.flatMap((name) => {
        const paths = this.find(name, context.location).filter((path) => this.#mayBeRead(path));
        if (paths.length === 0 && !context.isDefault) this.missing.push({ name, location: context.location });
        return paths;
      });
      return { ...context, files: [...new Set(files)], profiles: this.#profilesOf(context) };
    });
    const [first] = contexts;
    const ofRoot = first ? this.#filesNamedBy(first.otherLoaders, first.location) : [];
    const all =
      ofRoot.length > 0
        ? [
            { ...first!, name: 'root', isRoot: true, files: ofRoot, otherLoaders: [] },
            ...contexts.map((context) => ({ ...context, otherLoaders: [] })),
          ]
        : contexts;
    this.webApplications.push({ file, folder: dirname(dirname(file)), contexts: all });
  }

  /** A listener that starts the root context by itself usually has its locations as literals. */
  #filesNamedBy(listeners: readonly string[], location: SourceLocation): string[] {
    const folders = this.javaFoldersSeenBy(location.file) ?? [];
    const literals = listeners
      .flatMap((name) => folders.map((folder) => `${join(folder, ...name.split('.'))}.java`))
      .filter(isFile)
      .flatMap((source) => new Resource(source).readText().match(/(?<=")[^"\s]+\.xml(?=")/g) ?? []);
    const paths = literals.flatMap((name) =>
      this.find(/^(\w+\*?:|\/?WEB-INF)/.test(name) ? name : `classpath:${name}`, location),
    );
    return [...new Set(paths)].filter((path) => looksLikeSpring(new Resource(path)));
  }

  /** A placeholder counts with its default. Without one, the deployment chooses the profiles. */
  #profilesOf({ profiles, location }: WebContext): string[] {
    const names = splitNames(withDefaults(profiles.join(',')));
    for (const open of names.filter((name) => name.includes('${'))) {
      const summary = `web.xml leaves the profile to the placeholder ${open}, which has no value`;
      const hint = 'migrate with --profile, or start with SPRING_PROFILES_ACTIVE set';
      this.warnings.push(new BeansError('unresolved-placeholder', summary, { location, hint }));
    }
    return names.filter((name) => !name.includes('${'));
  }
}

/** Gives each placeholder its default, and leaves one that has none. */
export function withDefaults(text: string): string {
  return new Environment({ env: {} }).resolvePlaceholders(text);
}
