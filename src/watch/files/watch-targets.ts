import { lstatSync, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { getOrCompute } from '../../collections/maps.js';
import { isPruned, type WatchedPath } from './watched-paths.js';

/** As many as Linux follows. */
const MAX_LINKS = 40;

/** The folders and files in which a change to some watched paths would show. All paths are real ones, without symbolic links. */
export class WatchTargets {
  /** The folders to watch, each without its subfolders. */
  readonly folders = new Set<string>();
  /** Files, missing or not, and the folders and links on the way to them. */
  readonly entries = new Set<string>();
  /** The folders in which any new name may matter. */
  readonly listed = new Set<string>();
  readonly #followed = new Map<string, string | undefined>();

  constructor(watchedPaths: Iterable<WatchedPath>) {
    const foldersRead = new Set<string>();
    for (const { kind, path, pattern } of watchedPaths) {
      const real = this.#follow(path);
      if (!real) continue;
      if (kind === 'glob') {
        this.#list(real, pattern!.includes('**') ? Infinity : pattern!.split('/').length - 1, new Set());
      } else if (statsOf(real)?.isDirectory()) {
        this.folders.add(real);
      } else {
        this.folders.add(dirname(real));
        if (kind === 'read') foldersRead.add(dirname(real));
      }
    }
    this.#connect([...foldersRead]);
  }

  /** Gives the real path, if there is one. Each link, and the first name that is missing, gets watched. */
  #follow(path: string, links = 0): string | undefined {
    if (dirname(path) === path) return path;
    return getOrCompute(this.#followed, path, () => this.#followLastName(path, links));
  }

  #followLastName(path: string, links: number): string | undefined {
    const folder = this.#follow(dirname(path), links);
    if (!folder) return undefined;
    const entry = join(folder, basename(path));
    this.entries.add(entry);
    const stats = attempt(() => lstatSync(entry, { throwIfNoEntry: false }));
    if (stats && !stats.isSymbolicLink()) return entry;
    this.folders.add(statsOf(folder)?.isDirectory() ? folder : dirname(folder));
    const target = stats && links < MAX_LINKS && attempt(() => readlinkSync(entry));
    return target ? this.#follow(resolve(folder, target), links + 1) : undefined;
  }

  #list(folder: string, depth: number, visited: Set<string>): void {
    const children = !visited.has(folder) && attempt(() => readdirSync(folder, { withFileTypes: true }));
    if (!children) return;
    visited.add(folder);
    this.folders.add(folder);
    this.listed.add(folder);
    if (depth === 0) return;
    for (const child of children) {
      if (child.isFile() || isPruned(child.name)) continue;
      const real = attempt(() => realpathSync(join(folder, child.name)));
      if (real) this.#list(real, depth - 1, visited);
    }
  }

  /** A folder hears nothing when one above it is moved, so those up to the common one are watched too. */
  #connect(folders: string[]): void {
    const holdsAll = (top: string): boolean => folders.every((other) => (other + sep).startsWith(top + sep));
    let top = folders[0];
    if (top === undefined) return;
    while (!holdsAll(top) && dirname(top) !== top) top = dirname(top);
    if (dirname(top) === top) return;
    for (let folder of folders) {
      while (folder !== top) this.folders.add((folder = dirname(folder)));
    }
  }
}

export function statsOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** Anything may vanish, or be closed to us, while we look. */
function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
