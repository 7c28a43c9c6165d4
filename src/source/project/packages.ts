// Reads package.json files, and finds packages as Node does.
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { SourceProject } from './project.js';

type Exports = string | null | Exports[] | { [subpathOrCondition: string]: Exports };

export type Way = 'import' | 'require';

export interface Package {
  readonly folder: string;
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly type?: string;
  readonly exports?: Exports;
  readonly imports?: Record<string, Exports>;
  readonly main?: string;
  readonly types?: string;
  readonly tsconfig?: string;
  readonly typesVersions?: Record<string, Record<string, string[]>>;
}

/** The package that the files of a folder belong to. */
export function enclosingPackage(project: SourceProject, folder: string): Package | undefined {
  const manifest = project.findUpwards('package.json', folder);
  return manifest === undefined ? undefined : readPackage(project, manifest);
}

/** The package.json in this very folder, which may be a part of a larger package. */
export function packageAt(project: SourceProject, folder: string): Package | undefined {
  const manifest = join(folder, 'package.json');
  return project.isFile(manifest) ? readPackage(project, manifest) : undefined;
}

/**
 * Where an XML file in `folder` looks for packages, in order. The real path comes first because pnpm
 * puts a package's dependencies beside that only.
 */
export function lookupFolders(folder: string): string[] {
  return [...new Set([existsSync(folder) ? realpathSync(folder) : folder, folder, process.cwd()])];
}

/** The package that an XML file in `folder` gets by this name, and which of the `lookupFolders` has it. */
export function referencedPackage(
  project: SourceProject,
  name: string,
  folder: string,
): { owner: Package; from: string } | undefined {
  for (const from of lookupFolders(folder)) {
    const owner = findPackage(project, name, from);
    if (owner) return { owner, from };
  }
  return undefined;
}

/** The outermost node_modules that a folder lies in. */
export function installFolderAround(folder: string): string | undefined {
  return /^.*?[\\/]node_modules(?=[\\/])/.exec(folder)?.[0];
}

/** `@acme/mail/smtp` is the subpath `./smtp` of the package `@acme/mail`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: `.${specifier.slice(name.length)}` };
}

/** The package that code in `folder` gets by this name: its own, or an installed one. */
export function findPackage(project: SourceProject, name: string, folder: string): Package | undefined {
  const own = enclosingPackage(project, folder);
  if (own?.name === name && own.exports) return own;
  const manifest = installFolders(folder)
    .map((installed) => join(installed, name, 'package.json'))
    .find(project.isFile);
  return manifest === undefined ? undefined : readPackage(project, manifest);
}

/** Each node_modules that code in `folder` can see, nearest first. */
export function installFolders(folder: string): string[] {
  return requireFrom(folder).resolve.paths('any-package') ?? [];
}

export function requireFrom(folder: string): NodeJS.Require {
  return createRequire(join(folder, 'index.js'));
}

/** The conditions under which this process imports or requires a package. */
export function activeConditions(way: Way): string[] {
  const flags = `${process.execArgv.join(' ')} ${process.env['NODE_OPTIONS'] ?? ''}`;
  const custom = [...flags.matchAll(/(?:^|\s)(?:--conditions[= ]|-C )"?([^\s"]+)/g)].map((flag) => flag[1]!);
  return ['node', 'node-addons', 'module-sync', way, ...custom];
}

/** A package's `exports` by subpath, whichever shorthand it uses. */
export function exportedSubpaths({ exports }: Package): Map<string, Exports> {
  const entries = typeof exports === 'object' && exports !== null ? Object.entries(exports) : [];
  const hasSubpaths = entries.some(([key]) => key.startsWith('.'));
  return new Map(hasSubpaths ? entries : [['.', exports ?? null]]);
}

/**
 * The path that a package exports a subpath as. Node can't be asked: it resolves an `import` only
 * from the calling module, and only under its own conditions.
 */
export function exportedPath(owner: Package, subpath: string, conditions: string[]): string | undefined {
  const target = targetOf(exportedSubpaths(owner), subpath, conditions);
  return target?.startsWith('./') ? join(owner.folder, target) : undefined;
}

/** What `imports` makes of a `#name`: an absolute path, or the specifier of another package. */
export function importedTarget(owner: Package, name: string, conditions: string[]): string | undefined {
  const target = targetOf(new Map(Object.entries(owner.imports ?? {})), name, conditions);
  return target?.startsWith('./') ? join(owner.folder, target) : target;
}

function targetOf(table: Map<string, Exports>, name: string, conditions: string[]): string | undefined {
  const match = table.has(name) ? { key: name, star: '*' } : bestPattern(table.keys(), name);
  return match && chooseTarget(table.get(match.key)!, conditions)?.split('*').join(match.star);
}

/** We read types as the newest compiler would, so a range with an upper bound is for others. */
export function isForNewestCompiler(versionRange: string): boolean {
  return /^[*>][^<]*$/.test(versionRange);
}

/** What a table such as tsconfig's `paths` makes of a name, if an entry matches it. */
export function targetsIn(table: Record<string, string[]>, name: string): string[] | undefined {
  const match = Object.hasOwn(table, name) ? { key: name, star: '' } : bestPattern(Object.keys(table), name);
  return match && table[match.key]!.map((target) => target.split('*').join(match.star));
}

/** Of the patterns with one `*` that match, the one with the longest prefix, then the longest. */
function bestPattern(keys: Iterable<string>, text: string): { key: string; star: string } | undefined {
  const matches = [...keys].flatMap((key) => {
    const [prefix = '', suffix] = key.split('*');
    if (suffix === undefined || !text.startsWith(prefix) || !text.slice(prefix.length).endsWith(suffix))
      return [];
    return [{ key, star: text.slice(prefix.length, text.length - suffix.length) }];
  });
  return matches.toSorted(
    (a, b) => b.key.indexOf('*') - a.key.indexOf('*') || b.key.length - a.key.length,
  )[0];
}

/** `null` where the package hides the subpath, `undefined` where no condition applies. */
function chooseTarget(exports: Exports, conditions: string[]): string | null | undefined {
  if (exports === null || typeof exports === 'string') return exports;
  const applies = (condition: string): boolean =>
    condition.startsWith('types@')
      ? conditions.includes('types') && isForNewestCompiler(condition.slice('types@'.length))
      : condition === 'default' || conditions.includes(condition);
  const choices = Array.isArray(exports)
    ? exports
    : Object.entries(exports).flatMap(([condition, choice]) => (applies(condition) ? [choice] : []));
  return choices.map((choice) => chooseTarget(choice, conditions)).find((target) => target !== undefined);
}

/** Whether the package around a file lists another. A package.json that can't be read lists none. */
export function listsPackage(
  project: SourceProject,
  file: string,
  list: 'dependencies' | 'optionalDependencies',
  name: string,
): boolean {
  try {
    return enclosingPackage(project, dirname(file))?.[list]?.[name] !== undefined;
  } catch {
    return false;
  }
}

function readPackage(project: SourceProject, manifest: string): Package {
  try {
    const fields = JSON.parse(project.files.readText(manifest).trimStart()) as Package & { typings?: string };
    return { ...fields, folder: dirname(manifest), types: fields.types ?? fields.typings };
  } catch (cause) {
    throw new Error(`${manifest} can't be read: ${(cause as Error).message}`, { cause });
  }
}
