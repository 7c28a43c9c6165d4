// The names that a module's file may have.
import { extname, isAbsolute, join, resolve, sep } from 'node:path';
import { portablePath } from '../../resources/paths.js';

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

/** The files that a path may mean, in order: those of `filesNamed`, then a folder's index. */
export function candidatesFor(path: string): string[] {
  return [...filesNamed(path), ...withExtensions(join(path, 'index'))];
}

/** The path itself, its counterparts, and the path with each extension. A final slash means a folder only. */
export function filesNamed(path: string): string[] {
  if (path.endsWith(sep)) return [];
  return [path, ...counterpartsOf(path), ...withExtensions(path)];
}

export function counterpartsOf(file: string): string[] {
  const extension = extname(file);
  const stem = file.slice(0, file.length - extension.length);
  return (COUNTERPARTS.get(extension) ?? []).map((counterpart) => stem + counterpart);
}

/** Like `resolve`, but `.`, `..` and `x/` keep a final slash, since they never mean a file. */
export function resolveModulePath(folder: string, path: string): string {
  const resolved = resolve(folder, path);
  return /(?:^|[\\/])\.{0,2}$/.test(path) ? join(resolved, sep) : resolved;
}

export function withExtensions(stem: string): string[] {
  return SOURCE_EXTENSIONS.map((extension) => stem + extension);
}

/** The `.d.ts` file that would lie beside a module. */
export function declarationsFor(file: string): string {
  return file.replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts');
}

/** How a module in `folder` imports a file. On Windows, a file on another drive has only its absolute path. */
export function relativeSpecifier(folder: string, file: string): string {
  const path = portablePath(folder, file);
  return path.startsWith('../') || isAbsolute(path) ? path : `./${path}`;
}
