// Finds the file that holds a module's types.
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { isDependency } from '../../classes/declaration.js';
import {
  activeConditions,
  enclosingPackage,
  exportedPath,
  findPackage,
  importsAsExports,
  type Package,
  splitSpecifier,
  targetsIn,
} from '../packages.js';
import { pathOf, resolveReference } from '../resolve.js';
import { candidatesFor, isFile, isTypeScript } from '../source-files.js';
import { aliasedPaths } from '../tsconfig.js';

/** For an import in a TypeScript file, as the compiler would find it. */
export function typesOfImport(specifier: string, importer: string): string | undefined {
  const folder = dirname(importer);
  const path = pathOf(specifier, folder);
  if (path !== undefined) return typesAt(path);
  // A published tsconfig.json is left over from the package's own build.
  const aliased = isBuiltin(specifier) || isDependency(importer) ? [] : aliasedPaths(specifier, folder);
  return firstOf(aliased, typesAt) ?? typesOfPackage(specifier, folder);
}

/** For a module reference in an XML file in `folder`: the types of the very file that would be imported. */
export function typesOfReference(specifier: string, folder: string): string | undefined {
  const path = pathOf(specifier, folder);
  if (path === undefined) {
    const { name } = splitSpecifier(specifier);
    const home = findPackage(name, folder) ? [folder] : [folder, process.cwd()];
    const types = firstOf(home, (each) => typesOfPackage(specifier, each));
    if (types || isBuiltin(specifier)) return types;
  }
  const file = resolveReference(specifier, folder);
  if (file !== undefined) return typesOfFile(file);
  return path === undefined ? undefined : typesAt(path);
}

/** The file itself, or the declarations beside it. */
export function typesOfFile(file: string): string | undefined {
  if (isTypeScript(file)) return file;
  const declarations = declarationsFor(file);
  return declarations !== file && isFile(declarations) ? declarations : undefined;
}

function declarationsFor(file: string): string {
  return file.replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts');
}

function typesAt(path: string): string | undefined {
  // By far the commonest case, and listing the others takes longer than looking.
  const counterpart = path.replace(/\.js$/, '.ts');
  if (counterpart !== path && isFile(counterpart)) return counterpart;
  const sources = candidatesFor(path).filter(isTypeScript);
  return sources.flatMap((source) => [source, declarationsFor(source)]).find(isFile);
}

function typesOfPackage(specifier: string, folder: string): string | undefined {
  if (specifier.startsWith('#')) return typesOfPrivateImport(specifier, folder);
  if (isBuiltin(specifier)) {
    const node = findPackage('@types/node', folder);
    return node && typesAt(join(node.folder, specifier.replace(/^node:/, '')));
  }
  const { name, subpath } = splitSpecifier(specifier);
  return firstOf([name, `@types/${name.replace(/^@(.*)\//, '$1__')}`], (each) => {
    const owner = findPackage(each, folder);
    return owner && (owner.exports ? exportedTypes(owner, subpath) : listedTypes(owner, subpath));
  });
}

function typesOfPrivateImport(specifier: string, folder: string): string | undefined {
  const owner = enclosingPackage(folder);
  return owner?.imports && exportedTypes(importsAsExports(owner), `./${specifier}`);
}

function exportedTypes(owner: Package, subpath: string): string | undefined {
  const exported = firstOf(['import', 'require'] as const, (way) => {
    const path = exportedPath(owner, subpath, ['types', ...activeConditions(way)]);
    return path ? typesAt(path) : undefined;
  });
  // Many packages gained `exports` and left their types where they were.
  return exported ?? listedTypes(owner, subpath);
}

function listedTypes(owner: Package, subpath: string): string | undefined {
  const entries = subpath === '.' ? [owner.types, owner.main, 'index'] : [subpath];
  const paths = entries.filter((entry) => typeof entry === 'string').map((each) => join(owner.folder, each));
  return firstOf(paths, (path) => firstOf([...versionedPaths(owner, path), path], typesAt));
}

/** We read as the newest compiler would, so a range with an upper bound is for others. */
function versionedPaths({ folder, typesVersions = {} }: Package, path: string): string[] {
  const [, patterns = {}] = Object.entries(typesVersions).find(([range]) => /^[*>][^<]*$/.test(range)) ?? [];
  const entry = relative(folder, path).replaceAll('\\', '/');
  return targetsIn(patterns, entry)?.map((target) => join(folder, target)) ?? [];
}

function firstOf<T>(items: readonly T[], find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
