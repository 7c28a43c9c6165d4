// Follows a module's imports to the project's files.
import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { isDependency } from '../classes/declaration.js';
import type { ClassSource } from '../classes/module-loader.js';
import { activeConditions, findPackage, installFolders, splitSpecifier } from '../modules/packages.js';
import {
  ownPackageTarget,
  pathOf,
  placesOf,
  resolveReference,
  resolveTypeScriptImport,
} from '../modules/resolve.js';
import { candidatesFor, isFile, isTypeScript, withExtensions } from '../modules/source-files.js';
import { aliasedPaths } from '../modules/tsconfig.js';
import { typesOfFile, typesOfImport } from '../modules/types/type-files.js';
import type { SourceFile } from './source-file.js';

export interface LinkedSource {
  readonly source: SourceFile;
  /** The real path of each import that leads to a file, in a package or not. */
  readonly links: ReadonlyMap<string, string>;
  /** Files that hold only the types of this module or of its imports. */
  readonly typeFiles: readonly string[];
  /** Where an import that leads nowhere could be met. */
  readonly missing: readonly string[];
}

/** Linked or not, there must be only one of us. */
export function isNeverReloaded(specifier: string): boolean {
  return isBuiltin(specifier) || /^beanwire(?:\/|$)/.test(specifier);
}

export function link(source: SourceFile): LinkedSource {
  const links = new Map<string, string>();
  const typeFiles = [typesOfFile(source.file)];
  const missing: string[] = [];
  for (const specifier of source.specifiers) {
    if (isNeverReloaded(specifier)) continue;
    const name = specifier.replace(/\?.*/, '');
    const file = unlessUnreadable(() => importedFile(name, source.file));
    if (file !== undefined) links.set(specifier, realpathSync(file));
    else missing.push(...placesOfSpecifier(name, dirname(source.file)));
    if (file === undefined) typeFiles.push(unlessUnreadable(() => typesOfImport(name, source.file)));
  }
  const declarations = typeFiles.flatMap((file) => (file && file !== source.file ? realpathSync(file) : []));
  return { source, links, typeFiles: declarations, missing: missing.filter((path) => !isFile(path)) };
}

/** The project's files that it leads to. */
export function neighboursOf({ links, typeFiles }: LinkedSource): string[] {
  return [...links.values(), ...typeFiles].filter((file) => !isDependency(file));
}

/** Whether running the one is as good as running the other. */
export function isSameModule(a: LinkedSource, b: LinkedSource): boolean {
  const leadsElsewhere = (specifier: string): boolean =>
    a.links.get(specifier) !== b.links.get(specifier) && a.source.importsAtRunTime(specifier);
  return a.source.isSameCodeAs(b.source) && ![...a.source.specifiers].some(leadsElsewhere);
}

/** Where a class that wasn't found could appear. */
export function placesOfClass(source: ClassSource): string[] {
  if (source.kind === 'mapped') return placesOf(source).flatMap(({ stem }) => withExtensions(stem));
  return isBuiltin(source.specifier) ? [] : placesOfSpecifier(source.specifier, source.from);
}

export function importedFile(specifier: string, importer: string): string | undefined {
  const folder = dirname(importer);
  const path = pathOf(specifier, folder);
  if (path !== undefined && !isTypeScript(importer) && isFile(path)) return path;
  const own = resolveTypeScriptImport(specifier, importer);
  if (own !== undefined) return own;
  if (path !== undefined) return isFile(`${path}.json`) ? `${path}.json` : undefined;
  if (specifier.startsWith('#')) return privatePaths(specifier, folder).flatMap(candidatesFor).find(isFile);
  return findPackage(splitSpecifier(specifier).name, folder) && resolveReference(specifier, folder);
}

function placesOfSpecifier(specifier: string, folder: string): string[] {
  const places = unlessUnreadable(() => {
    const path = pathOf(specifier, folder);
    if (path !== undefined) return [...candidatesFor(path), `${path}.json`];
    const paths = [...aliasedPaths(specifier, folder), ...privatePaths(specifier, folder)];
    const { name } = splitSpecifier(specifier);
    const manifests = installFolders(folder).map((installed) => join(installed, name, 'package.json'));
    return [...paths.flatMap(candidatesFor), ...manifests.filter(isDependency)];
  });
  return places ?? [];
}

function privatePaths(specifier: string, folder: string): string[] {
  return (['import', 'require'] as const)
    .flatMap((way) => ownPackageTarget(specifier, folder, activeConditions(way)) ?? [])
    .filter((target) => isAbsolute(target));
}

/** A malformed package.json or tsconfig.json is reported by the import itself. */
function unlessUnreadable<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch {
    return undefined;
  }
}
