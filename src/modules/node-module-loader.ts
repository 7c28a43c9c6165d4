import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { defaultExport, mappedExport, referencedExport } from '../classes/exports.js';
import type { ClassSource, MappedClass, ModuleLoader, ModuleReference } from '../classes/module-loader.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { checkTypesSurvive } from './compiled-output.js';
import { importFailure } from './import-failure.js';
import { importFile } from './import-file.js';
import { mappedClassNotFound, moduleNotFound } from './not-found.js';
import { readParameters } from './read-parameters.js';
import { pathOf, resolveMappedClass, resolveReference } from './resolve.js';
import { declarationOf, declarationWithId } from './types/declarations.js';

/** Imports a file by its real path. */
type FileImporter = (file: string) => Promise<unknown>;

export const nodeModuleLoader: ModuleLoader = {
  load: (source, userImport) => loadClass(source, (file) => importFile(file, { userImport })),
  readParameters,
  declarationOf,
  declarationWithId,
};

export async function loadClass(source: ClassSource, importer: FileImporter): Promise<unknown> {
  try {
    return await (source.kind === 'module' ? loadReference(source, importer) : loadMapped(source, importer));
  } catch (error) {
    // Such as a malformed package.json on the way.
    throw asBeansError(error, `loading "${source.kind === 'module' ? source.specifier : source.name}"`);
  }
}

/**
 * Imports a JavaScript or TypeScript file, by its path from the working folder. In what it gives,
 * `default` is the file's default export even if the file is CommonJS.
 */
export async function importUserModule(file: string, importer: FileImporter = importFile): Promise<unknown> {
  const found = resolveReference(resolve(file), process.cwd());
  if (found === undefined) throw moduleNotFound(resolve(file), process.cwd());
  const module = await importModule(found, importer);
  return { ...(module as object), default: defaultExport(module) };
}

async function loadReference(reference: ModuleReference, importer: FileImporter) {
  const { specifier, exportName, from } = reference;
  const path = exportName.split('.');
  if (isBuiltin(specifier))
    return referencedExport(await import(/* @vite-ignore */ specifier), path, specifier);

  const file = resolveReference(specifier, from);
  if (file === undefined) throw moduleNotFound(specifier, from);
  checkTypesSurvive(file, specifier);
  const moduleName = pathOf(specifier, from) === undefined ? `"${specifier}"` : displayPath(file);
  return referencedExport(await importModule(file, importer), path, moduleName);
}

async function loadMapped(source: MappedClass, importer: FileImporter) {
  const found = resolveMappedClass(source);
  if (!found) throw mappedClassNotFound(source);
  checkTypesSurvive(found.file);
  return mappedExport(await importModule(found.file, importer), found.names, displayPath(found.file));
}

async function importModule(file: string, importer: FileImporter): Promise<unknown> {
  try {
    // Not every runner follows links in a URL.
    return await importer(realpathSync(file));
  } catch (error) {
    throw importFailure(error, file);
  }
}
