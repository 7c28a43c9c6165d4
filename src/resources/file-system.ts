import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { filesMatching } from './wildcards.js';

/** All reading and looking goes through here, so that it can be recorded or replaced. Paths are absolute. */
export interface FileSystem {
  /** Throws if the file can't be read, or is larger than `maxBytes`. */
  read(path: string, maxBytes?: number): Uint8Array;
  /** True for a file or a folder. */
  exists(path: string): boolean;
  /** The files under `folder` that match an Ant-style pattern (`*`, `**`, `?`), in any order. */
  glob(folder: string, pattern: string): string[];
}

export const nodeFileSystem: FileSystem = {
  read(path, maxBytes = Infinity) {
    const stats = statSync(path);
    // A device or a pipe might never end.
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    checkSize(path, stats.size, maxBytes);
    return readFileSync(path);
  },

  exists(path) {
    try {
      return statSync(path, { throwIfNoEntry: false }) !== undefined;
    } catch (error) {
      // What we may not look at could well be there, and reading it will say what is wrong.
      return (error as NodeJS.ErrnoException).code === 'EACCES';
    }
  },

  glob: filesMatching,
};

export function checkSize(path: string, size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const summary = `${displayPath(path)} is larger than the limit of ${maxBytes / 2 ** 20} MB`;
  throw new BeansError('limit-exceeded', summary, { location: { file: path, line: 1, column: 1 } });
}

/**
 * The same for all the paths that lead to a file through linked folders. A link to the file alone is not followed,
 * as it gives the file other neighbours.
 */
export function identityOf(path: string): string {
  try {
    return join(realpathSync.native(dirname(path)), basename(path));
  } catch {
    // The file may be missing, or be embedded in a compiled context.
    return path;
  }
}
