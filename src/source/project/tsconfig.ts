// Reads tsconfig.json as tsc does. Libraries for this give up at a base that is missing, as it is in production.
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isDependency } from '../../classes/declaration.js';
import { counterpartsOf, resolveModulePath } from './file-names.js';
import {
  exportedPath,
  findPackage,
  installFolders,
  packageAt,
  splitSpecifier,
  targetsIn,
} from './packages.js';
import type { SourceProject } from './project.js';

/** The options that we read. The others pass through to esbuild. */
export interface CompilerOptions {
  module?: string;
  baseUrl?: string;
  rootDir?: string;
  outDir?: string;
  declarationDir?: string;
  emitDecoratorMetadata?: boolean;
  allowJs?: boolean;
  checkJs?: boolean;
  paths?: Record<string, string[]>;
  /** The folder of the file that declares `paths`. */
  pathsFolder?: string;
}

interface ConfigFile {
  extends?: string | string[];
  compilerOptions?: CompilerOptions;
}

interface Config {
  readonly options: CompilerOptions;
  /** Why some of the options may be lacking. */
  readonly problems: Error[];
}

/** One reading of a tsconfig.json and its bases. */
interface Reading {
  readonly configDir: string;
  readonly problems: Error[];
}

const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_TRAILING_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g;

const newConfigTable = () => new Map<string, Config>();

/** The options of the nearest tsconfig.json, with those that it extends. Compiling needs them all. */
export function compilerOptionsFor(project: SourceProject, folder: string): CompilerOptions {
  const { options, problems } = configFor(project, folder);
  // A published tsconfig.json is left over from the package's own build, and its base is rarely installed.
  if (problems[0] && !isDependency(folder)) throw problems[0];
  return options;
}

/** Those options that can be read. JavaScript runs without any, so a missing base must not stop it. */
export function readableOptionsFor(project: SourceProject, folder: string): CompilerOptions {
  return configFor(project, folder).options;
}

/** The paths that `paths` and `baseUrl` make of a bare specifier, in the order to try them. */
export function aliasedPaths(project: SourceProject, specifier: string, folder: string): string[] {
  const { baseUrl, paths = {}, pathsFolder = folder } = readableOptionsFor(project, folder);
  const targets = targetsIn(paths, specifier);
  if (!targets) return baseUrl ? [join(baseUrl, specifier)] : [];
  return targets.map((target) => resolveModulePath(baseUrl ?? pathsFolder, target));
}

/** The source that tsc compiles to `output`, which is what a package's source in `folder` means by that file. */
export function sourceOfOutput(project: SourceProject, output: string, folder: string): string | undefined {
  const { outDir, declarationDir, rootDir } = readableOptionsFor(project, folder);
  const outputFolderOf = (path: string) =>
    [declarationDir, outDir].find((each) => each !== undefined && path.startsWith(each + sep));
  const outputFolder = outputFolderOf(output);
  if (outputFolder === undefined || outputFolderOf(folder + sep) || isDependency(folder)) return undefined;
  const root = rootDir ?? dirname(project.findUpwards('tsconfig.json', folder)!);
  const script = join(root, relative(outputFolder, output)).replace(/\.d\.([cm]?)ts$/, '.$1js');
  return counterpartsOf(script).find(project.isFile);
}

function configFor(project: SourceProject, folder: string): Config {
  const configsByFolder = project.derived(newConfigTable);
  let config = configsByFolder.get(folder);
  if (!config) {
    const file = project.findUpwards('tsconfig.json', folder);
    const problems: Error[] = [];
    const options =
      file === undefined ? {} : readOptions(project, file, { configDir: dirname(file), problems }, []);
    config = { options, problems };
    configsByFolder.set(folder, config);
  }
  return config;
}

function readOptions(
  project: SourceProject,
  file: string,
  reading: Reading,
  extenders: string[],
): CompilerOptions {
  if (extenders.includes(file)) {
    reading.problems.push(new Error(`${file} extends itself`));
    return {};
  }
  const config = readConfigFile(project, file, reading);
  const own = { ...config.compilerOptions };
  for (const key of ['baseUrl', 'rootDir', 'outDir', 'declarationDir'] as const) {
    if (typeof own[key] === 'string') own[key] = resolve(dirname(file), own[key]);
  }
  if (own.paths) own.pathsFolder = dirname(file);
  const inherited = [config.extends ?? []].flat().map((name) => {
    const base = findBase(project, name, dirname(file));
    if (base !== undefined) return readOptions(project, base, reading, [...extenders, file]);
    const remedy = 'compiling TypeScript needs it, so install it or run the compiled output';
    reading.problems.push(new Error(`${file} extends "${name}", which can't be found; ${remedy}`));
    return {};
  });
  const merged: CompilerOptions = Object.assign({}, ...inherited, own);
  // null takes back an inherited option.
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== null));
}

function readConfigFile(project: SourceProject, file: string, { configDir, problems }: Reading): ConfigFile {
  const expand = (_key: string, value: unknown) =>
    typeof value === 'string' ? value.replace('${configDir}', () => configDir) : value;
  try {
    const json = project.files
      .readText(file)
      .replace(STRING_OR_COMMENT, '$1')
      .replace(STRING_OR_TRAILING_COMMA, '$1')
      .trim();
    return (JSON.parse(json || '{}', expand) as ConfigFile | null) ?? {};
  } catch (cause) {
    problems.push(new Error(`${file} can't be read: ${(cause as Error).message}`, { cause }));
    return {};
  }
}

function findBase(project: SourceProject, name: string, folder: string): string | undefined {
  const specifier = name.replaceAll('\\', '/');
  if (/^\.\.?(?:\/|$)/.test(specifier) || isAbsolute(specifier))
    return configAt(project, resolve(folder, specifier));
  const { name: packageName, subpath } = splitSpecifier(specifier);
  const owner = findPackage(project, packageName, folder);
  const exported = owner && exportedPath(owner, subpath, ['node', 'require', 'types']);
  const installed = installFolders(folder).map((each) => join(each, specifier));
  const file = (exported ? [exported] : installed).map((each) => configAt(project, each)).find(Boolean);
  // A linked package's own paths and dependencies start from where it really is.
  return file && realpathSync(file);
}

function configAt(project: SourceProject, path: string): string | undefined {
  const listed = packageAt(project, path)?.tsconfig;
  const stems = typeof listed === 'string' ? [path, join(path, listed)] : [path];
  return [...stems.flatMap((stem) => [stem, `${stem}.json`]), join(path, 'tsconfig.json')].find(
    project.isFile,
  );
}
