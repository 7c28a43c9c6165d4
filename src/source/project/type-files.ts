// Finds the file that holds a module's types.
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { isDependency } from '../../classes/declaration.js';
import { declarationsFor, filesNamed, isTypeScript } from './file-names.js';
import {
  activeConditions,
  exportedPath,
  findPackage,
  installFolders,
  isForNewestCompiler,
  lookupFolders,
  type Package,
  packageAt,
  referencedPackage,
  splitSpecifier,
  targetsIn,
} from './packages.js';
import type { SourceProject } from './project.js';
import { firstOf, ownPackageTarget, pathOf, resolveReference } from './resolve.js';
import { aliasedPaths, sourceOfOutput } from './tsconfig.js';

/** For an import in a TypeScript file, as the compiler would find it. */
export function typesOfImport(
  project: SourceProject,
  specifier: string,
  importer: string,
): string | undefined {
  const folder = dirname(importer);
  const path = pathOf(specifier, folder);
  // JavaScript that has types in its comments may take them from any of the files that it imports.
  if (path !== undefined)
    return (
      typesAt(project, path) ??
      (isTypeScript(importer) ? documentedAt(project, path) : scriptAt(project, path))
    );
  // A published tsconfig.json is left over from the package's own build.
  const aliased =
    isBuiltin(specifier) || isDependency(importer) ? [] : aliasedPaths(project, specifier, folder);
  return (
    firstOf(aliased, (each) => typesAt(project, each)) ??
    typesInOwnPackage(project, specifier, folder) ??
    typesOfPackage(project, specifier, folder)
  );
}

/** For a module reference in an XML file in `folder`: the types of the very file that would be imported. */
export function typesOfReference(
  project: SourceProject,
  specifier: string,
  folder: string,
): string | undefined {
  const path = pathOf(specifier, folder);
  if (path === undefined) {
    const found = referencedPackage(project, splitSpecifier(specifier).name, folder);
    const folders = found ? [found.from] : lookupFolders(folder);
    const types = firstOf(folders, (each) => typesOfPackage(project, specifier, each));
    if (types || isBuiltin(specifier)) return types;
  }
  const file = resolveReference(project, specifier, folder);
  if (file !== undefined) return typesOfFile(project, file);
  return path === undefined ? undefined : typesAt(project, path);
}

/** The file itself if it is TypeScript or has types in JSDoc comments, unless declarations lie beside it. */
export function typesOfFile(project: SourceProject, file: string): string | undefined {
  if (isTypeScript(file)) return file;
  const declarations = declarationsFor(file);
  return declarations !== file && project.isFile(declarations) ? declarations : documentedAt(project, file);
}

const TYPE_IN_COMMENT = /\*\s*@(?:param|type|returns?|implements)\s*\{/;

function documentedAt(project: SourceProject, path: string): string | undefined {
  const file = scriptAt(project, path);
  return file !== undefined && project.parsed(project.files.realPath(file), isDocumented) ? file : undefined;
}

function isDocumented(_: string, text: string): boolean {
  return TYPE_IN_COMMENT.test(text);
}

/** As for the compiler, a package's JavaScript doesn't count. */
function scriptAt(project: SourceProject, path: string): string | undefined {
  const file = filesNamed(path).find((each) => /\.[cm]?js$/.test(each) && project.isFile(each));
  return file !== undefined && !isDependency(project.files.realPath(file)) ? file : undefined;
}

/** The types of a file, or else of a folder, which may have a package.json of its own. */
function typesAt(project: SourceProject, path: string): string | undefined {
  return typesNamed(project, path) ?? typesOfFolder(project, packageAt(project, path) ?? { folder: path });
}

function typesNamed(project: SourceProject, path: string): string | undefined {
  // By far the commonest case, and listing the others takes longer than looking.
  const counterpart = path.replace(/\.js$/, '.ts');
  if (counterpart !== path && project.isFile(counterpart)) return counterpart;
  const sources = filesNamed(path).filter(isTypeScript);
  return sources.flatMap((source) => [source, declarationsFor(source)]).find(project.isFile);
}

function typesOfFolder(project: SourceProject, owner: Package): string | undefined {
  const entries = [owner.types, owner.main, 'index'].filter((entry) => typeof entry === 'string');
  const paths = entries.flatMap((entry) => versionedPaths(owner, entry));
  return firstOf(paths, (path) => typesNamed(project, path) ?? typesNamed(project, join(path, 'index')));
}

function typesInOwnPackage(project: SourceProject, specifier: string, folder: string): string | undefined {
  return firstOf(conditionsToTry(), (conditions) => {
    const target = ownPackageTarget(project, specifier, folder, conditions);
    if (target === undefined) return undefined;
    if (!isAbsolute(target)) return typesOfPackage(project, target, folder);
    return sourceOfOutput(project, target, folder) ?? typesAt(project, target);
  });
}

function typesOfPackage(project: SourceProject, specifier: string, folder: string): string | undefined {
  if (isBuiltin(specifier)) {
    const node = findPackage(project, '@types/node', folder);
    return node && typesAt(project, join(node.folder, specifier.replace(/^node:/, '')));
  }
  const { name, subpath } = splitSpecifier(specifier);
  return firstOf([name, `@types/${name.replace(/^@(.*)\//, '$1__')}`], (each) => {
    const owner = findPackage(project, each, folder);
    if (owner)
      return owner.exports ? exportedTypes(project, owner, subpath) : listedTypes(project, owner, subpath);
    // Neither Node nor tsc needs a package to have a package.json.
    return firstOf(installFolders(folder), (installed) => typesAt(project, join(installed, each, subpath)));
  });
}

function exportedTypes(project: SourceProject, owner: Package, subpath: string): string | undefined {
  const exported = firstOf(conditionsToTry(), (conditions) => {
    const path = exportedPath(owner, subpath, conditions);
    return path ? typesAt(project, path) : undefined;
  });
  // Many packages gained `exports` and left their types where they were.
  return exported ?? listedTypes(project, owner, subpath);
}

/** Where the `types` condition names a file that isn't there, tsc goes on to the next condition. */
function conditionsToTry(): string[][] {
  const ways = [activeConditions('import'), activeConditions('require')];
  return ways.flatMap((conditions) => [['types', ...conditions], conditions]);
}

function listedTypes(project: SourceProject, owner: Package, subpath: string): string | undefined {
  return subpath === '.'
    ? typesOfFolder(project, owner)
    : firstOf(versionedPaths(owner, subpath), (each) => typesAt(project, each));
}

/** What `typesVersions` makes of a path in a package, and then the path itself. */
function versionedPaths({ folder, typesVersions = {} }: Package, entry: string): string[] {
  const [, patterns = {}] = Object.entries(typesVersions).find(([range]) => isForNewestCompiler(range)) ?? [];
  const name = relative(folder, join(folder, entry)).replaceAll('\\', '/');
  return [...(targetsIn(patterns, name) ?? []), entry].map((target) => join(folder, target));
}
