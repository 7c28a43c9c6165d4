// Says where we looked for a module that isn't there, and what was probably meant.
import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import type { MappedClass } from '../classes/module-loader.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { didYouMean, nearest } from '../diagnostics/suggestions.js';
import { exportedSubpaths, findPackage, installFolders, lookupFolders, splitSpecifier } from './packages.js';
import { pathOf, placesOf } from './resolve.js';
import { candidatesFor, isFile, SOURCE_EXTENSIONS } from './source-files.js';

export function moduleNotFound(specifier: string, folder: string): BeansError {
  const missing = (reason: string, hint?: string) =>
    new BeansError('unknown-class', `can't find the module "${specifier}": ${reason}`, { hint });

  if (specifier.startsWith('node:')) {
    const builtins = builtinModules.map((name) => `node:${name}`);
    return missing('Node has no such module', didYouMean(specifier, builtins));
  }
  const path = pathOf(specifier, folder);
  if (path !== undefined) {
    const similar = similarFile(path);
    return missing(
      `there is no ${displayPath(path)}`,
      similar && `did you mean "${specifierOf(similar, folder)}"?`,
    );
  }
  const { name, subpath } = splitSpecifier(specifier);
  const folders = lookupFolders(folder);
  const owner = folders.map((from) => findPackage(name, from)).find(Boolean);
  if (owner) {
    const offered = [...exportedSubpaths(owner).keys()].map((key) => name + key.slice(1));
    const lacking = subpath === '.' ? 'has no main module' : `doesn't export "${subpath}"`;
    return missing(`the package in ${displayPath(owner.folder)} ${lacking}`, didYouMean(specifier, offered));
  }
  const reason = `no package "${name}" is installed for ${folders.map(displayPath).join(' or ')}`;
  if (candidatesFor(join(folder, specifier)).some(isFile))
    return missing(reason, `did you mean "./${specifier}"?`);
  return missing(reason, didYouMean(name, installedNames(name, folders)));
}

export function mappedClassNotFound(source: MappedClass): BeansError {
  const stems = placesOf(source).map(({ stem }) => stem);
  const extensions = SOURCE_EXTENSIONS.map((extension) => extension.slice(1)).join(',');
  const looked = stems.map((stem) => `${displayPath(stem)}.{${extensions}}`).join(' or ');
  const similar = stems.map(similarFile).find(Boolean);
  const similarName = similar && relative(source.folder, withoutExtension(similar)).replaceAll(sep, '.');
  return new BeansError('unknown-class', `can't find the class "${source.name}": there is no ${looked}`, {
    hint: similarName && `did you mean "${similarName}"?`,
  });
}

/** A module whose path is a near miss of this one, in its own name or in a folder's. */
function similarFile(path: string): string | undefined {
  const folder = similarFolder(dirname(path));
  if (folder === undefined) return undefined;
  const files = entriesOf(folder).filter((entry) => SOURCE_EXTENSIONS.includes(extname(entry)));
  const stem = sameOrNearest(withoutExtension(basename(path)), files.map(withoutExtension));
  const file = files.find((entry) => withoutExtension(entry) === stem);
  return file && join(folder, file);
}

function similarFolder(folder: string): string | undefined {
  if (entriesOf(folder).length > 0 || folder === dirname(folder)) return folder;
  const parent = similarFolder(dirname(folder));
  const name = parent && sameOrNearest(basename(folder), entriesOf(parent));
  return name && join(parent, name);
}

function sameOrNearest(wanted: string, candidates: string[]): string | undefined {
  return candidates.includes(wanted) ? wanted : nearest(wanted, candidates);
}

function installedNames(wanted: string, folders: string[]): string[] {
  const scope = wanted.startsWith('@') ? `${dirname(wanted)}/` : '';
  const entries = folders.flatMap(installFolders).flatMap((installed) => entriesOf(join(installed, scope)));
  return entries.map((entry) => scope + entry);
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

function specifierOf(file: string, folder: string): string {
  const path = relative(folder, file).replaceAll(sep, '/');
  return path.startsWith('../') ? path : `./${path}`;
}
