// Finds the file behind a name, synchronously and without running anything.
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeclarationFile, isDependency } from '../../classes/declaration.js';
import type { MappedClass } from '../../classes/module-loader.js';
import { candidatesFor, filesNamed, isTypeScript, resolveModulePath, withExtensions } from './file-names.js';
import {
  activeConditions,
  enclosingPackage,
  exportedPath,
  findPackage,
  importedTarget,
  lookupFolders,
  type Package,
  packageAt,
  requireFrom,
  splitSpecifier,
  type Way,
} from './packages.js';
import type { SourceProject } from './project.js';
import { aliasedPaths, readableOptionsFor, sourceOfOutput } from './tsconfig.js';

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
    ? resolveModulePath(folder, specifier)
    : undefined;
}

/** The file of a module reference in an XML file in `folder`. */
export function resolveReference(
  project: SourceProject,
  specifier: string,
  folder: string,
): string | undefined {
  const path = pathOf(specifier, folder);
  if (path !== undefined) return moduleAt(project, path);
  return (
    firstOf(lookupFolders(folder), (each) => resolvePackage(project, specifier, each)) ??
    firstOf(aliasedModules(project, specifier, folder), (each) => moduleAt(project, each))
  );
}

/** The project file that an import in a TypeScript file means. Other packages are left to Node. */
export function resolveTypeScriptImport(
  project: SourceProject,
  specifier: string,
  importer: string,
  way: Way = 'import',
): string | undefined {
  const folder = dirname(importer);
  const path = pathOf(specifier, folder);
  if (path !== undefined) return sourceAt(project, path);
  const aliased = firstOf(aliasedModules(project, specifier, folder), (each) => sourceAt(project, each));
  if (aliased) return aliased;
  const own = ownPackageTarget(project, specifier, folder, activeConditions(way));
  return own && isAbsolute(own)
    ? (sourceOfOutput(project, own, folder) ?? sourceAt(project, own))
    : undefined;
}

/** The file whose code an import in a module leads to, in the project or in a package. */
export function resolveImport(
  project: SourceProject,
  specifier: string,
  importer: string,
): string | undefined {
  const folder = dirname(importer);
  const path = pathOf(specifier, folder);
  if (path !== undefined) {
    const file = isTypeScript(importer) ? sourceAt(project, path) : moduleAt(project, path);
    return file ?? [`${path}.json`].find(project.isFile);
  }
  // A published tsconfig.json is left over from the package's own build.
  const isPublished = isDependency(importer) && !isTypeScript(importer);
  const own = isPublished ? undefined : resolveTypeScriptImport(project, specifier, importer);
  if (own !== undefined || !specifier.startsWith('#'))
    return own ?? resolvePackage(project, specifier, folder);
  return privatePaths(project, specifier, folder).flatMap(candidatesFor).find(project.isFile);
}

/** The paths that package.json gives for a `#name`, to `import` and to `require`. */
export function privatePaths(project: SourceProject, specifier: string, folder: string): string[] {
  return (['import', 'require'] as const)
    .flatMap((way) => ownPackageTarget(project, specifier, folder, activeConditions(way)) ?? [])
    .filter((target) => isAbsolute(target));
}

/** What tsc makes of an import for which Node has found no file. */
export function resolveFailedImport(
  project: SourceProject,
  specifier: string,
  importer: string,
  way: Way,
): string | undefined {
  if (!isTypeScript(importer))
    return isCompiledWithTypeScript(project, importer)
      ? resolveTypeScriptImport(project, specifier, importer, way)
      : undefined;
  // A package may have only the source of the file that it names, or be imported without an extension.
  const folder = dirname(importer);
  return pathOf(specifier, folder) === undefined ? resolvePackage(project, specifier, folder) : undefined;
}

/** Whether `allowJs` makes a JavaScript file a part of a TypeScript project. */
export function isCompiledWithTypeScript(project: SourceProject, file: string): boolean {
  if (isDependency(file)) return false;
  const { allowJs, checkJs } = readableOptionsFor(project, dirname(file));
  return allowJs ?? checkJs ?? false;
}

/** Where `#name`, or the package's own name, leads for code in `folder`: to a path, or to another package. */
export function ownPackageTarget(
  project: SourceProject,
  specifier: string,
  folder: string,
  conditions: string[],
): string | undefined {
  const owner = enclosingPackage(project, folder);
  if (specifier.startsWith('#')) return owner && importedTarget(owner, specifier, conditions);
  const { name, subpath } = splitSpecifier(specifier);
  return owner?.name === name ? exportedPath(owner, subpath, conditions) : undefined;
}

export function firstOf<T, Found>(
  items: readonly T[],
  find: (item: T) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The aliases that lead to code. Others only give a package its types, or say where it is installed anyway. */
function aliasedModules(project: SourceProject, specifier: string, folder: string): string[] {
  const isInstalledAt = (path: string) =>
    path.endsWith(join('/node_modules', specifier)) &&
    findPackage(project, splitSpecifier(specifier).name, folder);
  return aliasedPaths(project, specifier, folder).filter(
    (path) => !isDeclarationFile(path) && !isInstalledAt(path),
  );
}

/** As for the compiler, `./x.js` means x.ts even when an emitted x.js lies beside it. */
function sourceAt(project: SourceProject, path: string): string | undefined {
  return filesNamed(path).filter(isTypeScript).find(project.isFile) ?? moduleAt(project, path);
}

/** A file, or else the `main` or the index of a folder. */
function moduleAt(project: SourceProject, path: string): string | undefined {
  const file = filesNamed(path).find(project.isFile);
  if (file) return file;
  const main = packageAt(project, path)?.main;
  const mainFiles = typeof main === 'string' ? candidatesFor(join(path, main)) : [];
  return [...mainFiles, ...withExtensions(join(path, 'index'))].find(project.isFile);
}

export function resolveMappedClass(
  project: SourceProject,
  source: MappedClass,
): (ClassPlace & { file: string }) | undefined {
  for (const place of placesOf(source)) {
    const file = withExtensions(place.stem).find(project.isFile);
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

/** The exports that may be a mapped class, in the order in which `mappedExport` tries them when it is imported. */
export function exportNamesFor(names: readonly string[]): string[] {
  return names.length > 1 ? [names.join('$'), names.at(-1)!] : [...names, 'default'];
}

function resolvePackage(project: SourceProject, specifier: string, folder: string): string | undefined {
  const { name, subpath } = splitSpecifier(specifier);
  const owner = findPackage(project, name, folder);
  if (owner?.exports) return resolveExport(project, owner, subpath, folder);
  try {
    return requireFrom(folder).resolve(specifier);
  } catch {
    return owner && moduleAt(project, join(owner.folder, subpath));
  }
}

function resolveExport(
  project: SourceProject,
  owner: Package,
  subpath: string,
  folder: string,
): string | undefined {
  const [imported, required] = (['import', 'require'] as const).map((way) => {
    const path = exportedPath(owner, subpath, activeConditions(way));
    return path && candidatesFor(path).find(project.isFile);
  });
  if (!imported || !required || imported === required) return imported ?? required;
  // A package with two builds has each class twice. A CommonJS application holds the one that it required.
  const isRequired = realpathSync(required) in requireFrom(folder).cache;
  return isRequired && enclosingPackage(project, folder)?.type !== 'module' ? required : imported;
}
