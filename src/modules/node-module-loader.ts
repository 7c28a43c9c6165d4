import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defaultExport, mappedExport, referencedExport } from '../classes/exports.js';
import type { ImportFunction, MappedClass, ModuleLoader, ModuleReference } from '../classes/module-loader.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { checkTypesSurvive } from './compiled-output.js';
import { importFailure } from './import-failure.js';
import { importFile } from './import-file.js';
import { mappedClassNotFound, moduleNotFound } from './not-found.js';
import { readParameters } from './read-parameters.js';
import { pathOf, resolveMappedClass, resolveReference } from './resolve.js';
import { declarationOf, declarationWithId } from './types/declarations.js';

export const nodeModuleLoader: ModuleLoader = {
  async load(source, userImport) {
    try {
      return await (source.kind === 'module'
        ? loadReference(source, userImport)
        : loadMapped(source, userImport));
    } catch (error) {
      // Such as a malformed package.json on the way.
      throw asBeansError(error, `loading "${source.kind === 'module' ? source.specifier : source.name}"`);
    }
  },
  readParameters,
  declarationOf,
  declarationWithId,
};

/**
 * Imports a JavaScript or TypeScript file, by its path from the working folder. In what it gives,
 * `default` is the file's default export even if the file is CommonJS.
 */
export async function importUserModule(file: string): Promise<unknown> {
  const found = resolveReference(resolve(file), process.cwd());
  if (found === undefined) throw moduleNotFound(resolve(file), process.cwd());
  const module = await importModule(found, undefined);
  return { ...(module as object), default: defaultExport(module) };
}

async function loadReference(reference: ModuleReference, userImport: ImportFunction | undefined) {
  const { specifier, exportName, from } = reference;
  const path = exportName.split('.');
  if (isBuiltin(specifier))
    return referencedExport(await import(/* @vite-ignore */ specifier), path, specifier);

  const file = resolveReference(specifier, from);
  if (file === undefined) throw moduleNotFound(specifier, from);
  checkTypesSurvive(file, specifier);
  const moduleName = pathOf(specifier, from) === undefined ? `"${specifier}"` : displayPath(file);
  return referencedExport(await importModule(file, userImport), path, moduleName);
}

async function loadMapped(source: MappedClass, userImport: ImportFunction | undefined) {
  const found = resolveMappedClass(source);
  if (!found) throw mappedClassNotFound(source);
  checkTypesSurvive(found.file);
  return mappedExport(await importModule(found.file, userImport), found.names, displayPath(found.file));
}

async function importModule(file: string, userImport: ImportFunction | undefined): Promise<unknown> {
  try {
    // Not every runner follows links in a URL.
    const realFile = realpathSync(file);
    return await (userImport ? userImport(pathToFileURL(realFile).href) : importFile(realFile));
  } catch (error) {
    throw importFailure(error, file);
  }
}
