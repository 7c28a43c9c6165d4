// Finds the file behind a name, synchronously and without running anything.
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { MappedClass } from '../classes/module-loader.js';
import {
  activeConditions,
  enclosingPackage,
  exportedPath,
  findPackage,
  type Package,
  requireFrom,
  splitSpecifier,
} from './packages.js';
import { candidatesFor, isFile, isTypeScript, withExtensions } from './source-files.js';
import { aliasedPaths } from './tsconfig.js';

/** Where a mapped class may be declared. */
export interface ClassPlace {
  /** The file's path without an extension. */
  readonly stem: string;
  /** The top-level class, then the inner classes that lead to the wanted one. */
  readonly names: readonly string[];
}

/** The path that a specifier spells out. Nothing for a bare one, such as a package's name. */
export function pathOf(specifier: string, folder: string): string | undefined {
  if (specifier.startsWith('file:')) return fileURLToPath(specifier);
  return /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier)
    ? resolve(folder, specifier)
    : undefined;
}

/** The file of a module reference in an XML file in `folder`. */
export function resolveReference(specifier: string, folder: string): string | undefined {
  const path = pathOf(specifier, folder);
  if (path !== undefined) return candidatesFor(path).find(isFile);
  return (
    resolvePackage(specifier, folder) ??
    resolvePackage(specifier, process.cwd()) ??
    aliasedPaths(specifier, folder).flatMap(candidatesFor).find(isFile)
  );
}

/** The project file that an import in a TypeScript file means. Packages are left to Node. */
export function resolveTypeScriptImport(specifier: string, importer: string): string | undefined {
  const folder = dirname(importer);
  const path = pathOf(specifier, folder);
  for (const target of path === undefined ? aliasedPaths(specifier, folder) : [path]) {
    const candidates = candidatesFor(target);
    // As for the compiler, `./x.js` means x.ts even when an emitted x.js lies beside it.
    const source = candidates.slice(0, 2).find((file) => isTypeScript(file) && isFile(file));
    const file = source ?? candidates.find(isFile);
    if (file) return file;
  }
  return undefined;
}

export function resolveMappedClass(source: MappedClass): (ClassPlace & { file: string }) | undefined {
  for (const place of placesOf(source)) {
    const file = withExtensions(place.stem).find(isFile);
    if (file) return { ...place, file };
  }
  return undefined;
}

/** `dao.Outer.Inner` is in dao/Outer/Inner, or else in dao/Outer: a capital may begin a class's name. */
export function placesOf({ folder, name }: MappedClass): ClassPlace[] {
  const placeAt = (segments: string[], index: number): ClassPlace => ({
    stem: join(folder, ...segments.slice(0, index + 1)),
    names: segments.slice(index),
  });
  const dotted = name.split('.');
  const segments = name.split(/\.|(?<=[^.$])\$(?=[^.])/);
  const places = [placeAt(dotted, dotted.length - 1)];
  for (let index = segments.length - 2; index >= 0; index--) {
    const isOuterClass = index >= dotted.length - 1 || /^\p{Lu}/u.test(segments[index]!);
    if (isOuterClass) places.push(placeAt(segments, index));
  }
  return places;
}

function resolvePackage(specifier: string, folder: string): string | undefined {
  const { name, subpath } = splitSpecifier(specifier);
  const owner = findPackage(name, folder);
  if (owner?.exports) return resolveExport(owner, subpath, folder);
  try {
    return requireFrom(folder).resolve(specifier);
  } catch {
    return owner && candidatesFor(join(owner.folder, subpath)).find(isFile);
  }
}

function resolveExport(owner: Package, subpath: string, folder: string): string | undefined {
  const [imported, required] = (['import', 'require'] as const).map((way) => {
    const path = exportedPath(owner, subpath, activeConditions(way));
    return path && candidatesFor(path).find(isFile);
  });
  if (!imported || !required || imported === required) return imported ?? required;
  // A package with two builds has each class twice. A CommonJS application holds the one that it required.
  const isRequired = realpathSync(required) in requireFrom(folder).cache;
  return isRequired && enclosingPackage(folder)?.type !== 'module' ? required : imported;
}
