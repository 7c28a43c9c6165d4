import { sep } from 'node:path';
import type { Report } from '../../diagnostics/beans-error.js';
import type { FileSystem } from '../../resources/file-system.js';
import { MAX_TEXT_BYTES } from '../../resources/resource.js';
import { Jar, unreadableLibrary } from './jar.js';

/** The jars of one run, each opened once. As a file system, it adds paths such as `lib.jar!/a/b.xml` to another. */
export class Jars implements FileSystem {
  readonly #opened = new Map<string, Jar | undefined>();

  constructor(private readonly outside: FileSystem) {}

  /** Gives nothing for one that can't be read, which `report` hears of once. */
  open(path: string, report: Report): Jar | undefined {
    if (!this.#opened.has(path)) {
      try {
        this.#opened.set(path, new Jar(path, report));
      } catch (error) {
        this.#opened.set(path, undefined);
        report(unreadableLibrary(path, error));
      }
    }
    return this.#opened.get(path);
  }

  readonly read: FileSystem['read'] = (path, maxBytes) => {
    const found = this.#locate(path);
    return found
      ? found.jar.read(found.entry, maxBytes ?? MAX_TEXT_BYTES)
      : this.outside.read(path, maxBytes);
  };

  readonly exists: FileSystem['exists'] = (path) => {
    const found = this.#locate(path);
    return found ? found.jar.has(found.entry) : this.outside.exists(path);
  };

  readonly glob: FileSystem['glob'] = (folder, pattern) => {
    const found = this.#locate(folder);
    return found ? found.jar.glob(found.entry, pattern) : this.outside.glob(folder, pattern);
  };

  #locate(path: string): { jar: Jar; entry: string } | undefined {
    // The name of a folder above the jar may have the mark too.
    for (let mark = path.indexOf('!'); mark >= 0; mark = path.indexOf('!', mark + 1)) {
      const jar = this.#opened.get(path.slice(0, mark));
      if (!jar) continue;
      const names = path.slice(mark + 1).split(sep);
      return { jar, entry: names.filter(Boolean).join('/') };
    }
    return undefined;
  }
}

/** Parts `lib.jar!/a/b.xml` before the mark. Gives nothing for a path that leads into no jar. */
export function splitJarPath(path: string): { jar: string; entry: string } | undefined {
  const mark = path.search(/(?<=\.jar)![\\/]/i);
  return mark < 0 ? undefined : { jar: path.slice(0, mark), entry: path.slice(mark) };
}
