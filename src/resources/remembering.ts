import { getOrCompute } from '../collections/maps.js';
import type { FileSystem } from './file-system.js';

/**
 * For one run of a tool, whose hundreds of contexts look for the same few files. It doesn't see a file come or go
 * after it has looked, until it is told to forget.
 */
export function rememberingFileSystem(files: FileSystem): FileSystem & { forget(): void } {
  const existing = new Map<string, boolean>();
  const matches = new Map<string, string[]>();
  return {
    forget() {
      existing.clear();
      matches.clear();
    },
    read(path, maxBytes) {
      const bytes = files.read(path, maxBytes);
      existing.set(path, true);
      return bytes;
    },
    exists(path) {
      return getOrCompute(existing, path, () => files.exists(path));
    },
    glob(folder, pattern) {
      const key = `${folder}\0${pattern}`;
      return getOrCompute(matches, key, () => files.glob(folder, pattern));
    },
  };
}
