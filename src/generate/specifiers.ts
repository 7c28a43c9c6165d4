// How a generated file imports what the XML names.
import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import type { ClassSource } from '../classes/module-loader.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { mappedClassNotFound, moduleNotFound } from '../modules/class-files.js';
import { portablePath } from '../resources/paths.js';
import { isTypeScript, relativeSpecifier } from '../source/project/file-names.js';
import { findPackage, splitSpecifier } from '../source/project/packages.js';
import { diskProject, isFile } from '../source/project/project.js';
import { pathOf, resolveMappedClass, resolveReference } from '../source/project/resolve.js';
import { compilerOptionsFor } from '../source/project/tsconfig.js';

export interface Origin {
  /** Nothing for one of Node's own modules. */
  readonly file: string | undefined;
  /** The name of a package or a built-in module, where the generated file can use it too. */
  readonly bare: string | undefined;
  /** The export, and the members that lead on from it. */
  readonly names: readonly string[];
}

/** Finds a class's module, as seen from the generated file `output`. */
export function originOf(source: ClassSource, output: string): Origin {
  if (source.kind === 'mapped') {
    const found = resolveMappedClass(diskProject, source);
    if (!found) throw mappedClassNotFound(diskProject, source);
    return { file: realpathSync(found.file), bare: undefined, names: found.names };
  }
  const { specifier, exportName, from } = source;
  const names = exportName.split('.');
  if (isBuiltin(specifier)) return { file: undefined, bare: specifier, names };
  const found = resolveReference(diskProject, specifier, from);
  if (found === undefined) throw moduleNotFound(diskProject, specifier, from);
  const file = realpathSync(found);
  const isPackage = pathOf(specifier, from) === undefined && isInstalled(specifier, file, dirname(output));
  return { file, bare: isPackage ? specifier : undefined, names };
}

/** Unlike one of tsconfig's `paths`, which Node doesn't know. */
function isInstalled(specifier: string, file: string, folder: string): boolean {
  const owner = findPackage(diskProject, splitSpecifier(specifier).name, folder);
  return owner !== undefined && file.startsWith(realpathSync(owner.folder) + sep);
}

/** A file is named as it is after compiling, which suits `nodenext` and `bundler` alike. */
export function specifierFor({ file, bare }: Pick<Origin, 'file' | 'bare'>, output: string): string {
  if (bare !== undefined) return bare;
  const isRunAsItIs = !isTypeScript(output) && isTypeScript(file!);
  return relativeSpecifier(
    dirname(output),
    isRunAsItIs ? compiledFileOf(file!, output) : withJavaScriptExtension(file!),
  );
}

/** JavaScript that doesn't lie among the compiler's output is for a bundler, which takes the sources themselves. */
export function bundlerSpecifierFor(origin: Pick<Origin, 'file' | 'bare'>, output: string): string {
  const { file, bare } = origin;
  if (bare !== undefined || isTypeScript(output) || !isTypeScript(file!)) return specifierFor(origin, output);
  const { outDir } = compilerOptionsFor(diskProject, dirname(file!));
  const isAmongOutput =
    outDir === undefined ? isFile(withJavaScriptExtension(file!)) : output.startsWith(outDir + sep);
  return isAmongOutput ? specifierFor(origin, output) : relativeSpecifier(dirname(output), file!);
}

export function relativePath(output: string, path: string): string {
  return portablePath(dirname(output), path) || '.';
}

function withJavaScriptExtension(file: string): string {
  return file.replace(/\.([cm]?)tsx?$/, '.$1js');
}

/** Where `tsc` puts a source, for a JavaScript module that doesn't go through `tsc` itself. */
function compiledFileOf(file: string, output: string): string {
  const { outDir, rootDir, allowJs } = compilerOptionsFor(diskProject, dirname(file));
  const compiled = withJavaScriptExtension(file);
  if (outDir === undefined || (allowJs && !output.startsWith(outDir + sep))) return compiled;
  if (rootDir !== undefined) return join(outDir, relative(rootDir, compiled));
  // The default rootDir depends on the compiler's version and on the other sources, so the output must tell.
  const segments = compiled.split(sep);
  const found = segments.map((_, index) => join(outDir, ...segments.slice(index))).find(isFile);
  if (found) return found;
  const hint = 'compile first, set "rootDir" in tsconfig.json, or generate a .ts registry';
  throw new BeansError('unknown-class', `can't tell where ${displayPath(file)} is compiled to`, { hint });
}
