// Finds the file that a class's name leads to, or says why there is none. Running it and reading it both start here.
import { builtinModules } from 'node:module';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { isDependency } from '../classes/declaration.js';
import type { ClassSource, MappedClass, ModuleReference } from '../classes/module-loader.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { didYouMean, nearest } from '../diagnostics/suggestions.js';
import {
  candidatesFor,
  counterpartsOf,
  declarationsFor,
  isTypeScript,
  relativeSpecifier,
  SOURCE_EXTENSIONS,
} from '../source/project/file-names.js';
import {
  exportedSubpaths,
  installFolders,
  lookupFolders,
  referencedPackage,
  splitSpecifier,
} from '../source/project/packages.js';
import type { SourceProject } from '../source/project/project.js';
import { pathOf, placesOf, resolveMappedClass, resolveReference } from '../source/project/resolve.js';
import { readableOptionsFor } from '../source/project/tsconfig.js';
import { typesOfReference } from '../source/project/type-files.js';

interface ClassFile {
  readonly file: string;
  /** For messages. */
  readonly moduleName: string;
  /** The export, and then the members that lead to the class. */
  readonly names: readonly string[];
}

export function referencedFile(project: SourceProject, reference: ModuleReference): ClassFile {
  const { specifier, exportName, from } = reference;
  const file = resolveReference(project, specifier, from);
  if (file === undefined) throw moduleNotFound(project, specifier, from);
  checkHasTypes(project, file, reference);
  const moduleName = pathOf(specifier, from) === undefined ? `"${specifier}"` : displayPath(file);
  return { file, moduleName, names: exportName.split('.') };
}

export function mappedFile(project: SourceProject, source: MappedClass): ClassFile {
  const found = resolveMappedClass(project, source);
  if (!found) throw mappedClassNotFound(project, source);
  const { file, names } = found;
  checkHasTypes(project, file);
  return { file, moduleName: displayPath(file), names };
}

/** For whatever else goes wrong, such as a malformed package.json on the way. */
export function loadFailure(thrown: unknown, source: ClassSource): BeansError {
  return asBeansError(thrown, `loading "${source.kind === 'module' ? source.specifier : source.name}"`);
}

/** Says where we looked, and what was probably meant. */
export function moduleNotFound(project: SourceProject, specifier: string, folder: string): BeansError {
  const missing = (reason: string, hint?: string) =>
    new BeansError('unknown-class', `can't find the module "${specifier}": ${reason}`, { hint });

  if (specifier.startsWith('node:')) {
    const builtins = builtinModules.map((name) => `node:${name}`);
    return missing('Node has no such module', didYouMean(specifier, builtins));
  }
  const path = pathOf(specifier, folder);
  if (path !== undefined) {
    const similar = similarFile(project, path);
    return missing(
      `there is no ${displayPath(path)}`,
      hintAtWorkingFolder(project, specifier, folder) ??
        (similar && `did you mean "${relativeSpecifier(folder, similar)}"?`),
    );
  }
  const { name, subpath } = splitSpecifier(specifier);
  const folders = lookupFolders(folder);
  const owner = referencedPackage(project, name, folder)?.owner;
  if (owner) {
    const offered = [...exportedSubpaths(owner).keys()].map((key) => name + key.slice(1));
    const lacking = subpath === '.' ? 'has no main module' : `doesn't export "${subpath}"`;
    return missing(`the package in ${displayPath(owner.folder)} ${lacking}`, didYouMean(specifier, offered));
  }
  const reason = `no package "${name}" is installed for ${folders.map(displayPath).join(' or ')}`;
  if (candidatesFor(join(folder, specifier)).some(project.isFile))
    return missing(reason, `did you mean "./${specifier}"?`);
  return missing(
    reason,
    hintAtWorkingFolder(project, specifier, folder) ??
      didYouMean(name, installedNames(project, name, folders)),
  );
}

/** A path starts from the folder of the file that holds it, but is often written from the project's root. */
function hintAtWorkingFolder(project: SourceProject, specifier: string, folder: string): string | undefined {
  const path = join(process.cwd(), specifier);
  if (!candidatesFor(path).some(project.isFile)) return undefined;
  return `did you mean "${relativeSpecifier(folder, path)}" (a path is relative to the XML file)?`;
}

export function mappedClassNotFound(project: SourceProject, source: MappedClass): BeansError {
  const stems = placesOf(source).map(({ stem }) => stem);
  const extensions = SOURCE_EXTENSIONS.map((extension) => extension.slice(1)).join(',');
  const looked = stems.map((stem) => `${displayPath(stem)}.{${extensions}}`).join(' or ');
  const similar = stems.map((each) => similarFile(project, each)).find(Boolean);
  const similarName = similar && relative(source.folder, withoutExtension(similar)).replaceAll(sep, '.');
  return new BeansError('unknown-class', `can't find the class "${source.name}": there is no ${looked}`, {
    hint: similarName && `did you mean "${similarName}"?`,
  });
}

/** A module whose path is a near miss of this one, in its own name or in a folder's. */
function similarFile(project: SourceProject, path: string): string | undefined {
  const folder = similarFolder(project, dirname(path));
  if (folder === undefined) return undefined;
  const files = entriesOf(project, folder).filter((entry) => SOURCE_EXTENSIONS.includes(extname(entry)));
  const stem = sameOrNearest(withoutExtension(basename(path)), files.map(withoutExtension));
  const file = files.find((entry) => withoutExtension(entry) === stem);
  return file && join(folder, file);
}

function similarFolder(project: SourceProject, folder: string): string | undefined {
  if (entriesOf(project, folder).length > 0 || folder === dirname(folder)) return folder;
  const parent = similarFolder(project, dirname(folder));
  const name = parent && sameOrNearest(basename(folder), entriesOf(project, parent));
  return name && join(parent, name);
}

function sameOrNearest(wanted: string, candidates: string[]): string | undefined {
  return candidates.includes(wanted) ? wanted : nearest(wanted, candidates);
}

function installedNames(project: SourceProject, wanted: string, folders: string[]): string[] {
  const scope = wanted.startsWith('@') ? `${dirname(wanted)}/` : '';
  const entries = folders
    .flatMap(installFolders)
    .flatMap((installed) => entriesOf(project, join(installed, scope)));
  return entries.map((entry) => scope + entry);
}

function entriesOf(project: SourceProject, folder: string): string[] {
  try {
    return project.files.entriesOf(folder).map(({ name }) => name);
  } catch {
    return [];
  }
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

const JAVASCRIPT_EXTENSION = /\.[cm]?js$/;
const SOURCE_MAP_COMMENT = /^\/\/# sourceMappingURL=(\S+)\s*$/m;

/**
 * Compiled TypeScript has lost its types, so text would reach its classes unconverted. This refuses a file that is
 * known to have been TypeScript, unless a `.d.ts` lies beside it or its package names one.
 */
function checkHasTypes(project: SourceProject, file: string, reference?: ModuleReference): void {
  if (!JAVASCRIPT_EXTENSION.test(file)) return;
  const declarations = declarationsFor(file);
  if (project.isFile(declarations)) return;
  const specifier = reference?.specifier ?? '';
  const namesSource = isTypeScript(specifier) && basename(specifier) !== specifier;
  const evidence = namesSource ? `"${specifier}" is not there` : evidenceOfCompiling(project, file);
  if (!evidence || (reference && typesOfReference(project, specifier, reference.from))) return;
  const hint =
    'load a registry that "beanwire generate --registry" wrote, ' +
    `or compile with "declaration": true and deploy ${basename(declarations)} too`;
  throw new BeansError('missing-types', `the types of ${displayPath(file)} are missing: ${evidence}`, {
    hint,
  });
}

function evidenceOfCompiling(project: SourceProject, file: string): string | undefined {
  // A package without types has none in development either.
  if (isDependency(project.files.realPath(file))) return undefined;
  if (counterpartsOf(file).some(project.isFile)) return undefined;
  if (mappedSourcesOf(project, file).some(isTypeScript)) return 'its source map shows that it was TypeScript';
  const { outDir, allowJs, checkJs } = readableOptionsFor(project, dirname(file));
  const isOutput = outDir !== undefined && file.startsWith(outDir + sep) && !(allowJs ?? checkJs);
  if (!isOutput) return undefined;
  const config = project.findUpwards('tsconfig.json', dirname(file))!;
  return outDir === dirname(config) ? undefined : `it is in the outDir of ${displayPath(config)}`;
}

function mappedSourcesOf(project: SourceProject, file: string): string[] {
  const [, url] = SOURCE_MAP_COMMENT.exec(project.files.readText(file)) ?? [];
  if (!url) return [];
  try {
    const map = url.startsWith('data:')
      ? Buffer.from(url.slice(url.indexOf(',') + 1), 'base64').toString()
      : project.files.readText(resolve(dirname(file), decodeURI(url)));
    return (JSON.parse(map) as { sources: unknown[] }).sources.map(String);
  } catch {
    // A map that wasn't deployed, or can't be read, proves nothing.
    return [];
  }
}
