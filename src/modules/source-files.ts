import { statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';

export const TYPESCRIPT_EXTENSIONS = ['.ts', '.mts', '.cts', '.tsx'];
export const SOURCE_EXTENSIONS = [...TYPESCRIPT_EXTENSIONS, '.js', '.mjs', '.cjs'];

/** What a file is called on the other side of the TypeScript compiler. */
const COUNTERPARTS = new Map([
  ['.js', ['.ts', '.tsx']],
  ['.jsx', ['.tsx']],
  ['.mjs', ['.mts']],
  ['.cjs', ['.cts']],
  ['.ts', ['.js']],
  ['.tsx', ['.js']],
  ['.mts', ['.mjs']],
  ['.cts', ['.cjs']],
]);

export function isTypeScript(file: string): boolean {
  return TYPESCRIPT_EXTENSIONS.includes(extname(file));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // The path is too long for a file's name, has a zero in it, or leads through a file.
    return false;
  }
}

/** The files that a path may mean, in order: itself, its counterpart, with an extension, a folder's index. */
export function candidatesFor(path: string): string[] {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const counterparts = COUNTERPARTS.get(extension) ?? [];
  return [
    path,
    ...counterparts.map((counterpart) => stem + counterpart),
    ...withExtensions(path),
    ...withExtensions(join(path, 'index')),
  ];
}

export function withExtensions(stem: string): string[] {
  return SOURCE_EXTENSIONS.map((extension) => stem + extension);
}

/** The nearest file of this name in `folder` or above it. A package's search ends at its own root. */
export function findUpwards(name: string, folder: string): string | undefined {
  for (let current = folder; basename(current) !== 'node_modules'; current = dirname(current)) {
    const file = join(current, name);
    if (isFile(file)) return file;
    if (current === dirname(current)) break;
  }
  return undefined;
}
