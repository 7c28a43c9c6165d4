// Keeps what is slow to work out from source between processes, in node_modules/.cache.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installFolderAround } from './packages.js';
import type { SourceProject } from './project.js';

const newFolderTable = () => new Map<string, string | undefined>();

export function digestOf(text: string): string {
  // An import would slow the contexts that read no types.
  return process.getBuiltinModule('node:crypto').hash('sha1', text);
}

/** In the node_modules that a file lies in, or else in that of its package or workspace. We create none. */
export function cacheFolderFor(project: SourceProject, folder: string): string | undefined {
  if (!project.usesDiskCache || process.env['BEANWIRE_CACHE'] === 'off') return undefined;
  const known = project.derived(newFolderTable);
  if (!known.has(folder)) {
    const installed = installFolderAround(folder) ?? installFolderOf(project, folder);
    known.set(folder, installed && join(installed, '.cache/beanwire'));
  }
  return known.get(folder);
}

function installFolderOf(project: SourceProject, folder: string): string | undefined {
  const manifest = project.findUpwards('package.json', folder);
  if (manifest === undefined) return undefined;
  const home = dirname(manifest);
  if (existsSync(join(home, 'node_modules'))) return join(home, 'node_modules');
  return home === dirname(home) ? undefined : installFolderOf(project, dirname(home));
}

/** Nothing unless the entry was written with this stamp. */
export function readCacheEntry<T>(entry: string, stamp: string): T | undefined {
  try {
    const text = readFileSync(entry, 'utf8');
    return text.startsWith(stamp) ? (JSON.parse(text.slice(stamp.length)) as T) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCacheEntry(entry: string, stamp: string, data: unknown): void {
  try {
    const text = stamp + JSON.stringify(data);
    const temporary = `${entry}.${process.getBuiltinModule('node:crypto').randomUUID()}`;
    mkdirSync(dirname(entry), { recursive: true });
    // The folder is the examined project's, where a link may have this name.
    writeFileSync(temporary, text, { flag: 'wx' });
    renameSync(temporary, entry);
  } catch {
    // A read-only disk, or a bigint literal, which JSON lacks: the work is done again next time.
  }
}
