// Finds the application's own TypeScript compiler, and has it read a project through the project's file system.
import { dirname, join } from 'node:path';
import type * as ts from 'typescript';
import { isDeclarationFile, isDependency } from '../../../classes/declaration.js';
import { nodeRequire } from '../../../resources/node-loader.js';
import { findPackage } from '../../project/packages.js';
import { diskProject, type SourceProject } from '../../project/project.js';

export type TypeScript = typeof ts;

export interface Compiler {
  readonly typescript: TypeScript;
  /** Its package.json, which stands for its version. */
  readonly manifest: string;
}

/** The paths that an answer depends on. */
export interface Inputs {
  readonly read: Set<string>;
  /** Looked for in vain. */
  readonly absent: Set<string>;
}

/** TypeScript 7 has no API in its main export, and publishes the earlier one under this name. */
const EARLIER_API = '@typescript/typescript6';

/** The compiler that code in the first possible of `folders` has, or else what to do about its lack. */
export function findCompiler(folders: readonly string[]): Compiler | { remedy: string } {
  for (const each of folders) {
    const own = findPackage(diskProject, 'typescript', each);
    const usable = own && parseInt(own.version ?? '') < 7 ? own : findPackage(diskProject, EARLIER_API, each);
    if (usable) {
      const manifest = join(usable.folder, 'package.json');
      const typescript = nodeRequire(manifest)(usable.folder) as TypeScript;
      return { typescript, manifest };
    }
    if (own) return { remedy: `TypeScript 7 has no compiler API: install ${EARLIER_API} beside it` };
  }
  return {
    remedy:
      'install typescript in the working folder, or deploy the output of "beanwire compile", which needs no compiler',
  };
}

/** The parsed files of packages, which every program of the process shares until `forgetParsedFiles`. */
const parsedFiles = new Map<string, ts.SourceFile>();

export function forgetParsedFiles(): void {
  parsedFiles.clear();
}

/** A program of `roots` and what they import, with the options of `configFile`. Notes what it reads in `inputs`. */
export function createProgram(
  { typescript }: Compiler,
  project: SourceProject,
  { configFile, folder, roots }: { configFile: string | undefined; folder: string; roots: readonly string[] },
  inputs: Inputs,
): ts.Program {
  const libraries = dirname(typescript.getDefaultLibFilePath({}));
  const noting = (path: string, exists: boolean): boolean => {
    if (!exists) inputs.absent.add(path);
    return exists;
  };
  const files = {
    // Within a package that is there, a file comes or goes only with a change to its package.json.
    fileExists: (path: string) =>
      isDependency(path) ? project.isFile(path) : noting(path, project.isFile(path)),
    directoryExists: (path: string) => noting(path, project.files.exists(path)),
    readFile(path: string) {
      if (!project.isFile(path)) return undefined;
      if (!path.startsWith(libraries)) inputs.read.add(path);
      return project.files.readText(path).replace(/^\uFEFF/, '');
    },
    realpath: (path: string) => (project.files.exists(path) ? project.files.realPath(path) : path),
    getCurrentDirectory: () => folder,
  };
  const config = configFile === undefined ? undefined : readConfig(typescript, configFile, files);
  const options = optionsFor(typescript, config?.options ?? {});
  const host: ts.CompilerHost = {
    ...typescript.createCompilerHost(options),
    ...files,
    getSourceFile(path, settings) {
      const text = files.readFile(path);
      if (text === undefined) return undefined;
      if (!isDependency(path)) return typescript.createSourceFile(path, text, settings, true);
      const key = `${typescript.version} ${options.target} ${path}`;
      if (parsedFiles.get(key)?.text !== text)
        parsedFiles.set(key, typescript.createSourceFile(path, text, settings, true));
      return parsedFiles.get(key);
    },
  };
  // The project's own .d.ts files may declare globals, which nothing imports.
  const ambient = config?.fileNames.filter(isDeclarationFile) ?? [];
  return typescript.createProgram({ rootNames: [...roots, ...ambient], options, host });
}

function readConfig(
  typescript: TypeScript,
  configFile: string,
  files: Pick<ts.ParseConfigFileHost, 'fileExists' | 'readFile' | 'getCurrentDirectory'>,
): ts.ParsedCommandLine | undefined {
  return typescript.getParsedCommandLineOfConfigFile(configFile, undefined, {
    ...typescript.sys,
    ...files,
    // The defaults serve then. Importing TypeScript source reports such a file.
    onUnRecoverableConfigFileDiagnostic: () => {},
  });
}

function optionsFor(
  { ModuleKind, ModuleResolutionKind, ScriptTarget }: TypeScript,
  own: ts.CompilerOptions,
): ts.CompilerOptions {
  const { outDir, rootDir, declarationDir, outFile: _, ...others } = own;
  return {
    lib: ['lib.esnext.d.ts'],
    types: ['node'],
    ...others,
    // The compiler finds the source behind a package's own `imports` by these.
    ...(outDir && { outDir, rootDir, declarationDir }),
    target: Math.max(own.target ?? ScriptTarget.ESNext, ScriptTarget.ES2020),
    // This finds whatever another way of resolving would, and leaves the module format to our own compiling.
    module: ModuleKind.Preserve ?? ModuleKind.ESNext,
    moduleResolution: ModuleResolutionKind.Bundler ?? ModuleResolutionKind.NodeJs,
    customConditions: ['node', ...(own.customConditions ?? [])],
    // Without it, zod and its like make every member optional.
    strictNullChecks: true,
    allowJs: true,
    noEmit: false,
    noEmitOnError: false,
    emitDeclarationOnly: false,
    composite: false,
    incremental: false,
    declaration: false,
    declarationMap: false,
    importHelpers: false,
    rewriteRelativeImportExtensions: false,
    sourceMap: false,
    inlineSourceMap: true,
  };
}
