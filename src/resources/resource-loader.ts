import { createRequire } from 'node:module';
import { dirname, extname, isAbsolute, join, resolve, sep } from 'node:path';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { type FileSystem, identityOf, nodeFileSystem } from './file-system.js';
import { type ParsedLocation, parseLocation, splitAtWildcard } from './location.js';
import { classpathSearch, findResource, Resource } from './resource.js';

export interface ResourceLoaderOptions {
  classpath?: readonly (string | URL)[] | undefined;
  files?: FileSystem | undefined;
  /** What `file:` locations are relative to, if not the process's working folder. */
  workingFolder?: string;
}

const PACKAGE_PATH = /^(@[\w.-]+\/)?\w[\w.-]*\/(?!(.*\/)?\.\.\/)/;

/** Turns locations (paths, `file:`, `classpath:`, `classpath*:`, wildcards) into resources. */
export class ResourceLoader {
  readonly #files: FileSystem;
  readonly #workingFolder: string;
  #classpath: readonly string[] | undefined;

  constructor({ classpath, files = nodeFileSystem, workingFolder = '.' }: ResourceLoaderOptions = {}) {
    this.#workingFolder = workingFolder;
    this.#files = files;
    if (classpath === undefined) return;
    const roots = locationList(classpath, 'the classpath').map((root) => this.#rootFolder(root));
    if (roots.length > 0) this.#classpath = [...new Set(roots)];
  }

  /** The absolute folders that `classpath:` searches, in order. */
  get classpath(): readonly string[] {
    return this.#classpath ?? [process.cwd()];
  }

  /** The resource may not exist. A bare path is looked for beside `relativeTo`, or else on the classpath. */
  getResource(location: string | URL, relativeTo?: Resource): Resource {
    return this.#locate(parseLocation(location), relativeTo);
  }

  /** A wildcard or `classpath*:` gives the files that match, perhaps none; anything else gives one resource. */
  getResources(location: string | URL, relativeTo?: Resource): Resource[] {
    return this.#locateAll(parseLocation(location), relativeTo);
  }

  /** The files that a context starts from, all of which exist. Bare paths are relative to the working folder. */
  getEntryResources(locations: string | URL | readonly (string | URL)[]): Resource[] {
    return locationList(locations, 'the files to load').flatMap((location) => {
      const resources = this.#entryResources(location);
      this.#classpath ??= [...new Set([dirname(resources[0]!.path), process.cwd()])];
      return resources;
    });
  }

  #entryResources(location: string | URL): Resource[] {
    // A real path may hold characters that mean something else in a location.
    const path = typeof location === 'string' && absolute(location);
    if (path && this.#files.exists(path)) return [new Resource(path, this.#files)];
    const parsed = parseLocation(location);
    const resources = this.#locateAll(parsed.kind === 'bare' ? { ...parsed, kind: 'path' } : parsed);
    const [first] = resources;
    if (first?.exists()) return resources;
    if (first) throw first.notFound();
    const roots = parsed.kind.startsWith('classpath') ? this.classpath.map(displayPath).join(', ') : '';
    const summary = `no file matches "${parsed.written}"${roots && ` (looked in ${roots})`}`;
    throw new BeansError('missing-resource', summary);
  }

  #locate(location: ParsedLocation, relativeTo?: Resource): Resource {
    const { kind, path, written } = location;
    if (kind === 'file' || kind === 'path') {
      const candidates = spellingsOf(location).map((spelling) => resolve(this.#workingFolder, spelling));
      return findResource({ location: written, candidates }, this.#files);
    }
    const resource =
      kind === 'bare' && relativeTo
        ? relativeTo.relativeAmong(this.#files, path)
        : findResource(classpathSearch(written, this.classpath, path.replace(/^\/+/, '')), this.#files);
    // To Spring a leading slash means nothing, so an absolute path is itself only where Spring would find no file.
    const isItself = kind === 'bare' && isAbsolute(path) && !resource.exists() && this.#files.exists(path);
    if (isItself) return new Resource(resolve(path), this.#files);
    const packaged = resource.exists() || path.endsWith('/') ? undefined : this.#inPackage(path, relativeTo);
    return packaged === undefined ? resource : new Resource(packaged, this.#files);
  }

  /** The file or folder that a path such as `@shop/billing/beans.xml` means in an installed or linked package. */
  #inPackage(path: string, relativeTo?: Resource): string | undefined {
    if (!PACKAGE_PATH.test(path)) return undefined;
    // pnpm puts a package's dependencies beside its real folder only.
    const files = relativeTo ? [relativeTo.path, identityOf(relativeTo.path)] : [];
    for (const folder of new Set([...files.map(dirname), ...this.classpath])) {
      const resolver = createRequire(join(folder, 'index.js')).resolve;
      const installed = resolver.paths('any-package')!.map((each) => join(each, path));
      const found = installed.find((each) => this.#files.exists(each)) ?? exportedFile(resolver, path);
      if (found !== undefined && this.#files.exists(found)) return found;
    }
    return undefined;
  }

  #locateAll(location: ParsedLocation, relativeTo?: Resource): Resource[] {
    const wildcard = splitAtWildcard(location.path);
    let paths: string[];
    if (wildcard) {
      const patterns = spellingsOf({ ...location, path: wildcard.pattern });
      const folders = this.#existing({ ...location, path: wildcard.folder }, wildcard.pattern, relativeTo);
      paths = folders.flatMap((folder) =>
        patterns.flatMap((pattern) => this.#files.glob(folder, pattern)).toSorted(bySegments),
      );
    } else if (location.kind === 'classpath*') {
      paths = this.#existing(location, location.path, relativeTo);
    } else {
      return [this.#locate(location, relativeTo)];
    }
    // One root may lie inside another.
    return [...new Set(paths)].map((path) => new Resource(path, this.#files));
  }

  /** A folder such as `config/` is taken for the package of that name only where XML files are wanted of it. */
  #existing(location: ParsedLocation, wanted: string, relativeTo?: Resource): string[] {
    const found = this.#foldersToSearch(location, relativeTo).filter((path) => this.#files.exists(path));
    const isPath = location.kind === 'file' || location.kind === 'path';
    if (found.length > 0 || isPath || !(location.path.startsWith('@') || wanted.endsWith('.xml')))
      return found;
    const packaged = this.#inPackage(location.path, relativeTo);
    return packaged === undefined ? [] : [packaged];
  }

  /** As in Spring, `classpath:` matches under the first root that has the folder, and `classpath*:` under all. */
  #foldersToSearch(folder: ParsedLocation, relativeTo?: Resource): string[] {
    if (folder.kind === 'classpath*') return this.classpath.map((root) => join(root, folder.path));
    const besideFile = relativeTo && new Resource(relativeTo.path, this.#files);
    return [this.#locate(folder, besideFile).path];
  }

  #rootFolder(root: string | URL): string {
    return /^file:/i.test(String(root)) ? resolve(this.getResource(root).path) : absolute(String(root));
  }
}

/** Where a package's `exports` lead. */
function exportedFile(resolver: NodeJS.RequireResolve, path: string): string | undefined {
  try {
    const file = resolver(path);
    // Node would also find `beans.xml.js`, or a module of its own.
    return isAbsolute(file) && extname(file) === extname(path) ? file : undefined;
  } catch {
    return undefined;
  }
}

export function locationList(given: unknown, what: string): (string | URL)[] {
  const locations: unknown[] = [given].flat();
  if (locations.every(isLocation)) return locations;
  throw new BeansError('invalid-option', `${what} must be a path, a URL, or a list of them`);
}

/** `resolve` is slow, and a folder's validation hands the same roots to hundreds of contexts. */
function absolute(path: string): string {
  return sep === '/' && /^(\/[^/.][^/]*)+$/.test(path) ? path : resolve(path);
}

function isLocation(value: unknown): value is string | URL {
  return value instanceof URL || (typeof value === 'string' && value !== '');
}

/** People write `file:` before paths that they haven't escaped, so a `%` may be just that. */
function spellingsOf({ kind, path }: ParsedLocation): string[] {
  if (kind !== 'file') return [path];
  try {
    return [...new Set([decodeURIComponent(path), path])];
  } catch {
    return [path];
  }
}

/** Spring sorts each folder by name and descends as it goes, so `a/z.xml` comes before `a-b.xml`. */
function bySegments(a: string, b: string): number {
  return a.replace(/[\\/]/g, '\0') < b.replace(/[\\/]/g, '\0') ? -1 : 1;
}
