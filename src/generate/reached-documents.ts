// Every XML file that a context may read, whatever the profiles, conditions and placeholders turn out to be.
import { dirname, isAbsolute, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BeansError, ignoringBeansError, type Report } from '../diagnostics/beans-error.js';
import { Environment } from '../environment/environment.js';
import type { Container } from '../factory/container.js';
import { attributeOf, isBeansElement } from '../reader/attributes.js';
import { holdsDirective, partsOf } from '../reader/directives/directives.js';
import { type DocumentSource, elementsIn, X_NAMESPACE, type XmlElement } from '../reader/element.js';
import { parseLocation } from '../resources/location.js';
import { Resource } from '../resources/resource.js';
import { ResourceLoader } from '../resources/resource-loader.js';
import { matchesWildcards } from '../resources/wildcards.js';
import { findFiles } from '../validate/find-files.js';
import { SharedDocuments } from '../validate/shared-documents.js';
import { readAllProfiles, type ReadingOptions } from './readings.js';

/** One that holds no other. */
const PLACEHOLDER = /\$\{[^{}]*}/g;

interface ReachedDocument {
  readonly resource: Resource;
  readonly root: XmlElement;
  /** It is imported by an absolute path, or from a file that is. */
  isAbsolute: boolean;
}

export class ReachedDocuments {
  readonly byPath = new Map<string, ReachedDocument>();
  readonly resources: ResourceLoader;
  readonly entries: Resource[];
  readonly #shared = new SharedDocuments({});
  readonly #followed = new Set<ReachedDocument>();
  readonly #environment: Environment;
  readonly #warn: Report;

  constructor(locations: string[], { classpath, properties, warn }: ReadingOptions) {
    this.resources = new ResourceLoader({ classpath });
    this.entries = this.resources.getEntryResources(locations);
    this.#environment = new Environment({ properties, env: {} });
    this.#warn = warn;
  }

  /** Keeps each valid file that it is asked for. */
  readonly source: DocumentSource = async (resource, report) => {
    let isValid = true;
    const root = await this.#shared.source(resource, (fault) => {
      isValid = false;
      report(fault);
    });
    if (root && isValid && !this.byPath.has(resource.path))
      this.byPath.set(resource.path, { resource, root, isAbsolute: false });
    return root;
  };

  /** Adds what the files so far may import, and so on. */
  async followImports(): Promise<void> {
    for (const document of this.byPath.values()) {
      if (this.#followed.has(document)) continue;
      this.#followed.add(document);
      for (const element of importsIn(document.root))
        await this.#follow(attributeOf(element, 'resource')?.value ?? '', document);
    }
  }

  /** What the placeholders' defaults and `-D` make of a location. */
  withKnownValues(location: string): string {
    return ignoringBeansError(() => this.#environment.resolvePlaceholders(location)) ?? location;
  }

  /** The files that are there now. A location that isn't allowed has been reported, or will be if it is used. */
  existing(location: string, relativeTo?: Resource): Resource[] {
    const found = ignoringBeansError(() => this.resources.getResources(location, relativeTo)) ?? [];
    return found.filter((resource) => resource.exists());
  }

  async #follow(written: string, importer: ReachedDocument): Promise<void> {
    const location = this.withKnownValues(written);
    const path = ignoringBeansError(() => parseLocation(location).path) ?? '';
    const candidates = written.includes('${') ? this.#candidates(written, importer.resource) : [];
    for (const resource of [...this.existing(location, importer.resource), ...candidates]) {
      await this.source(resource, this.#warn).catch((error: unknown) => {
        if (!(error instanceof BeansError)) throw error;
        this.#warn(error);
      });
      const document = this.byPath.get(resource.path);
      const isWrittenOut =
        isAbsolute(path) && resource.path.startsWith(join(path.replace(/[^/]*([*?$].*)?$/, '')));
      const isBeside = importer.isAbsolute && !/^classpath/i.test(location);
      if (document && !this.entries.some((entry) => entry.path === resource.path))
        document.isAbsolute ||= isWrittenOut || isBeside;
    }
  }

  /** A placeholder may stand for any text, with folders or `classpath:` in it. */
  #candidates(written: string, importer: Resource): Resource[] {
    const open = withWildcards(written.trim());
    const start = /^(\w+\*?:)?([^*?]*\/)?/.exec(open)![0];
    const starts = start === '' ? ['./', 'classpath*:'] : [start.replace(/^classpath:/i, 'classpath*:')];
    const pattern = open.slice(start.length);
    return starts
      .flatMap((each) => this.existing(each, importer))
      .filter(({ path }) => dirname(path) !== path)
      .flatMap(({ path: folder }) =>
        findFiles(folder, this.#warn).springFiles.filter((file) => mayMatch(pattern, file, folder)),
      )
      .map((file) => new Resource(file));
  }
}

export function importsIn(root: XmlElement): XmlElement[] {
  return [...elementsIn(root)].filter((each) => isBeansElement(each, 'import'));
}

/** With `*` for each placeholder. */
export function withWildcards(location: string): string {
  const open = location.replace(PLACEHOLDER, '*');
  return open === location ? open : withWildcards(open);
}

/** Here a wildcard crosses folders, and one at the start may stand for the folder itself. */
function mayMatch(pattern: string, file: string, folder: string): boolean {
  const flat = (path: string): string => path.replace(/[\\/]/g, '\0');
  const path = file.slice(join(folder, sep).length);
  const spellings = pattern.startsWith('*') ? [path, `./${path}`] : [path];
  return spellings.some((each) => matchesWildcards(flat(pattern.replaceAll('**/', '*')), flat(each)));
}

/**
 * Reads the parts of the files that no reading took, since the deployment may decide otherwise. The containers
 * between them hold every definition of every file, and need not make sense as contexts.
 */
export async function readAllBranches(
  reached: ReachedDocuments,
  options: ReadingOptions,
): Promise<Container[]> {
  const readAlready = reached.byPath.size;
  await reached.followImports();
  const documents = [...reached.byPath.values()];
  if (documents.length === readAlready && !documents.some(({ root }) => holdsDirective(root))) return [];

  const variants = new Map(documents.map(({ resource, root }) => [resource.path, variantsOf([root])]));
  const files = [...variants.keys()].map((path) => pathToFileURL(path).href);
  const containers: Container[] = [];
  for (let round = 0; round < mostOf([...variants.values()]); round++) {
    const readings = await readAllProfiles(files, {
      ...options,
      classpath: reached.resources.classpath,
      ignoresFaults: true,
      documents: async (resource, report) => {
        const own = variants.get(resource.path);
        return own ? variantAt(own, round)[0] : reached.source(resource, report);
      },
    });
    containers.push(...readings);
  }
  containers.forEach(keepOverridden);
  for (const { root } of documents) await loadClassesOfDirectives(root, containers[0]!);
  await reached.followImports();
  return containers;
}

/** Versions of the elements without conditions, loops and imports. Each branch is in at least one. */
function variantsOf(elements: readonly XmlElement[]): XmlElement[][] {
  const choices = [...partsOf(elements, () => {})].map((part) => {
    if ('body' in part) return [...variantsOf(part.body), ...variantsOf(part.otherwise)];
    if (isBeansElement(part, 'import')) return [[]];
    return variantsOf(part.children).map((children) => [{ ...part, children }]);
  });
  return Array.from({ length: mostOf(choices) }, (_, index) =>
    choices.flatMap((each) => variantAt(each, index)),
  );
}

function mostOf(choices: unknown[][]): number {
  return choices.reduce((most, { length }) => Math.max(most, length), 1);
}

function variantAt(variants: XmlElement[][], index: number): XmlElement[] {
  return variants[index] ?? variants.at(-1)!;
}

/** Branches that exclude each other often define the same name. */
function keepOverridden({ definitions }: Container): void {
  for (const name of definitions.names()) {
    for (const definition of definitions.overriddenBy(name))
      definitions.register(definitions.generateName(name), definition);
  }
}

/** Those of `<x:if class>` and `<x:for-each type>`. */
async function loadClassesOfDirectives(root: XmlElement, { classes }: Container): Promise<void> {
  for (const element of elementsIn(root)) {
    if (element.namespace !== X_NAMESPACE) continue;
    const { value = '', location } = attributeOf(element, 'class') ?? attributeOf(element, 'type') ?? {};
    if (!location || value.includes('${')) continue;
    await classes.load(value.trim(), location);
    ignoringBeansError(() => classes.isInterface(value.trim(), location));
  }
}
