import { basename, dirname, join, posix } from 'node:path';
import type { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { decodeText } from './decode.js';
import { checkSize, type FileSystem, nodeFileSystem } from './file-system.js';

/** The largest file that is read as text. */
export const MAX_TEXT_BYTES = 64 * 2 ** 20;
const MAX_PLACES_SHOWN = 3;

/** How a resource was looked for. */
interface Search {
  /** The location as it was written. */
  readonly location: string;
  readonly candidates: readonly string[];
  /** Set for a resource of the classpath, whose neighbours may lie under any of the roots. */
  readonly classpath?: { readonly roots: readonly string[]; readonly name: string };
}

/** A file that may or may not exist. */
export class Resource {
  /** An absolute path. */
  readonly path: string;
  readonly #files: FileSystem;
  readonly #search: Search | undefined;

  /** @internal */
  constructor(path: string, files: FileSystem = nodeFileSystem, search?: Search) {
    this.path = path;
    this.#files = files;
    this.#search = search;
  }

  get filename(): string {
    return basename(this.path);
  }

  get url(): URL {
    return pathToFileURL(this.path);
  }

  exists(): boolean {
    return this.#files.exists(this.path);
  }

  readBytes(maxBytes?: number): Buffer {
    try {
      const bytes = this.#files.read(this.path, maxBytes);
      // A file system that holds its files in memory has nothing to save by refusing one.
      checkSize(this.path, bytes.byteLength, maxBytes ?? Infinity);
      return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    } catch (cause) {
      if (cause instanceof BeansError) throw cause;
      if (!this.exists()) throw this.notFound();
      throw new BeansError('missing-resource', `can't read ${this}: ${messageOf(cause)}`, { cause });
    }
  }

  /** A byte-order mark decides the encoding; else `encoding`; else UTF-8 if the bytes allow it; else Latin-1. */
  readText(encoding?: string): string {
    return decodeText(this.readBytes(MAX_TEXT_BYTES), encoding, this.path);
  }

  /** As in Spring, the path is relative to this file's folder even if it begins with a slash. */
  createRelative(path: string): Resource {
    return this.relativeAmong(this.#files, path);
  }

  /** @internal */
  relativeAmong(files: FileSystem, path: string): Resource {
    const relative = withForwardSlashes(path);
    const classpath = this.#search?.classpath;
    if (!classpath) return new Resource(join(dirname(this.path), relative), files);
    const name = posix.join(posix.dirname(classpath.name), relative);
    return findResource(classpathSearch(path, classpath.roots, name), files);
  }

  toString(): string {
    return displayPath(this.path);
  }

  getFilename(): string {
    return this.filename;
  }

  getURL(): URL {
    return this.url;
  }

  /** The absolute path, which is what Node's file functions take. */
  getFile(): string {
    return this.path;
  }

  getInputStream(): Readable {
    // Importing it would slow every start.
    return process.getBuiltinModule('node:stream').Readable.from([this.readBytes()], { objectMode: false });
  }

  getContentAsString(encoding?: string): string {
    return this.readText(encoding);
  }

  getDescription(): string {
    const classpath = this.#search?.classpath;
    return classpath ? `class path resource [${classpath.name}]` : `file [${this.path}]`;
  }

  /** @internal The error for a resource that isn't there. */
  notFound(): BeansError {
    const { location, candidates } = this.#search ?? { location: this.filename, candidates: [this.path] };
    const shown = candidates.slice(0, MAX_PLACES_SHOWN).map(displayPath).join(', ');
    const more =
      candidates.length > MAX_PLACES_SHOWN ? ` and ${candidates.length - MAX_PLACES_SHOWN} more` : '';
    const summary = `can't find "${location}" (looked for ${shown}${more})`;
    const neighbours = candidates
      .map((candidate) => dirname(candidate))
      .filter((folder) => this.#files.exists(folder))
      .flatMap((folder) => this.#files.glob(folder, '*'))
      .map((path) => basename(path));
    return new BeansError('missing-resource', summary, {
      hint: didYouMean(this.filename, neighbours),
      subject: location,
    });
  }
}

/** The first candidate that exists, or else the first. */
export function findResource(search: Search, files: FileSystem): Resource {
  const path = search.candidates.find((candidate) => files.exists(candidate)) ?? search.candidates[0]!;
  return new Resource(path, files, search);
}

export function classpathSearch(location: string, roots: readonly string[], name: string): Search {
  return { location, candidates: roots.map((root) => join(root, name)), classpath: { roots, name } };
}

/** Spring reads a backslash in a location as a separator on every system. */
export function withForwardSlashes(location: string): string {
  return location.replaceAll('\\', '/');
}
