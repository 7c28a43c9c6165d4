import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { isDependency } from '../classes/declaration.js';
import { defaultExport, mappedExport, referencedExport } from '../classes/exports.js';
import type { ClassSource, MappedClass, ModuleLoader, ModuleReference } from '../classes/module-loader.js';
import { loadFailure, mappedFile, referencedFile } from './class-files.js';
import { importFailure } from './import-failure.js';
import { importFile } from './import-file.js';
import { moduleNotFound } from './not-found.js';
import { readParameters } from './read-parameters.js';
import { resolveReference } from './resolve.js';
import { declarationOf, declarationWithId } from './types/declarations.js';

/** Imports a file by its real path. */
type FileImporter = (file: string) => Promise<unknown>;

export const nodeModuleLoader: ModuleLoader = {
  load: (source, userImport) => loadClass(source, (file) => importFile(file, { userImport })),
  readParameters,
  leadsIntoProject,
  declarationOf,
  declarationWithId,
};

function leadsIntoProject({ specifier, from }: ModuleReference): boolean {
  const file = isBuiltin(specifier) ? undefined : resolveReference(specifier, from);
  return file !== undefined && !isDependency(realpathSync(file));
}

export async function loadClass(source: ClassSource, importer: FileImporter): Promise<unknown> {
  try {
    return await (source.kind === 'module' ? loadReference(source, importer) : loadMapped(source, importer));
  } catch (error) {
    throw loadFailure(error, source);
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

async function loadReference(reference: ModuleReference, importer: FileImporter): Promise<object> {
  const { specifier, exportName } = reference;
  if (isBuiltin(specifier))
    return referencedExport(await import(/* @vite-ignore */ specifier), exportName.split('.'), specifier);
  const { file, names, moduleName } = referencedFile(reference);
  return referencedExport(await importModule(file, importer), names, moduleName);
}

async function loadMapped(source: MappedClass, importer: FileImporter): Promise<object> {
  const { file, names, moduleName } = mappedFile(source);
  return mappedExport(await importModule(file, importer), names, moduleName);
}

async function importModule(file: string, importer: FileImporter): Promise<unknown> {
  try {
    // Not every runner follows links in a URL.
    return await importer(realpathSync(file));
  } catch (error) {
    throw importFailure(error, file);
  }
}
