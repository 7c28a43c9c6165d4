import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { isDependency } from '../classes/declaration.js';
import { defaultExport, mappedExport, referencedExport } from '../classes/exports.js';
import type {
  ClassSource,
  ImportFunction,
  MappedClass,
  ModuleLoader,
  ModuleReference,
} from '../classes/module-loader.js';
import { isBareSpecifier } from '../classes/origin.js';
import { isTypeScript } from '../source/project/file-names.js';
import { diskProject, SourceProject } from '../source/project/project.js';
import { resolveMappedClass, resolveReference } from '../source/project/resolve.js';
import { readParameters } from '../source/typescript/parameters.js';
import { typesOf } from '../source/typescript/types/type-reader.js';
import { loadFailure, mappedFile, moduleNotFound, referencedFile } from './class-files.js';
import { importFailure } from './import-failure.js';
import { importByName, importFile } from './import-file.js';

/** Imports a file by its real path. */
type FileImporter = (file: string) => Promise<unknown>;

interface ProjectLoader extends ModuleLoader {
  readonly project: SourceProject;
}

/** Imports modules, and gives their types as the project has them now. A later `invalidate` doesn't reach it. */
export function nodeModules(project = new SourceProject({ isTrusted: true })): ProjectLoader {
  const types = typesOf(project);
  return {
    project,
    load: (source, userImport) => loadClass(source, (file) => importFile(file, { userImport }), userImport),
    readParameters,
    leadsIntoProject: (reference) => leadsIntoProject(project, reference),
    hasMapped: (source) => resolveMappedClass(project, source) !== undefined,
    declarationOf: (source) => types.declarationOf(source),
    declarationWithId: (id) => types.declarationWithId(id),
  };
}

/** The project that a loader reads. That of a generated registry has none, and gets a new one. */
export function projectOf(loader: ModuleLoader | undefined): SourceProject {
  return (loader as ProjectLoader | undefined)?.project ?? new SourceProject();
}

function leadsIntoProject(project: SourceProject, { specifier, from }: ModuleReference): boolean {
  const file = isBuiltin(specifier) ? undefined : resolveReference(project, specifier, from);
  return file !== undefined && !isDependency(project.files.realPath(file));
}

/** With a `userImport`, packages are left to `importer` too. */
export async function loadClass(
  source: ClassSource,
  importer: FileImporter,
  userImport: ImportFunction | undefined,
): Promise<unknown> {
  try {
    return await (source.kind === 'module'
      ? loadReference(source, importer, !userImport)
      : loadMapped(source, importer));
  } catch (error) {
    throw loadFailure(error, source);
  }
}

/**
 * Imports a JavaScript or TypeScript file, by its path from the working folder. In what it gives,
 * `default` is the file's default export even if the file is CommonJS.
 */
export async function importUserModule(file: string, importer: FileImporter = importFile): Promise<unknown> {
  const found = resolveReference(diskProject, resolve(file), process.cwd());
  if (found === undefined) throw moduleNotFound(diskProject, resolve(file), process.cwd());
  const module = await importModule(found, importer);
  return { ...(module as object), default: defaultExport(module) };
}

async function loadReference(
  reference: ModuleReference,
  importer: FileImporter,
  byName: boolean,
): Promise<object> {
  const { specifier, exportName } = reference;
  if (isBuiltin(specifier))
    return referencedExport(await importByName(reference), exportName.split('.'), specifier);
  const { file, names, moduleName } = referencedFile(diskProject, reference);
  const importPackage = async (real: string): Promise<unknown> => {
    const isInstalled = isBareSpecifier(specifier) && isDependency(real) && !isTypeScript(real);
    return (isInstalled && (await importByName(reference, real))) || importer(real);
  };
  return referencedExport(await importModule(file, byName ? importPackage : importer), names, moduleName);
}

async function loadMapped(source: MappedClass, importer: FileImporter): Promise<object> {
  const { file, names, moduleName } = mappedFile(diskProject, source);
  return mappedExport(await importModule(file, importer), names, moduleName);
}

async function importModule(file: string, importer: FileImporter): Promise<unknown> {
  try {
    // Not every runner follows links in a URL.
    return await importer(realpathSync(file));
  } catch (error) {
    throw importFailure(diskProject, error, file);
  }
}
