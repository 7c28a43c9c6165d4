import { type FileSystem, nodeFileSystem } from './file-system.js';

/**
 * For one run of a tool, whose hundreds of contexts look for the same few files. It doesn't see a file come or go
 * after it has looked.
 */
export function rememberingFileSystem(): FileSystem {
  const existing = new Map<string, boolean>();
  const matches = new Map<string, string[]>();
  return {
    read(path, maxBytes) {
      const bytes = nodeFileSystem.read(path, maxBytes);
      existing.set(path, true);
      return bytes;
    },
    exists(path) {
      if (!existing.has(path)) existing.set(path, nodeFileSystem.exists(path));
      return existing.get(path)!;
    },
    glob(folder, pattern) {
      const key = `${folder}\0${pattern}`;
      if (!matches.has(key)) matches.set(key, nodeFileSystem.glob(folder, pattern));
      return matches.get(key)!;
    },
  };
}
