import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { exportedPath, findPackage, splitSpecifier, targetsIn } from './packages.js';
import { findUpwards, isFile } from './source-files.js';

/** The options that we read. The others pass through to esbuild. */
export interface CompilerOptions {
  module?: string;
  baseUrl?: string;
  rootDir?: string;
  outDir?: string;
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

const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_TRAILING_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g;

const optionsByFolder = new Map<string, CompilerOptions>();

/** The options of the nearest tsconfig.json, with those that it extends. */
export function compilerOptionsFor(folder: string): CompilerOptions {
  let options = optionsByFolder.get(folder);
  if (!options) {
    const file = findUpwards('tsconfig.json', folder);
    options = file === undefined ? {} : readOptions(file, dirname(file), []);
    optionsByFolder.set(folder, options);
  }
  return options;
}

/** The paths that `paths` and `baseUrl` make of a bare specifier, in the order to try them. */
export function aliasedPaths(specifier: string, folder: string): string[] {
  const { baseUrl, paths = {}, pathsFolder = folder } = compilerOptionsFor(folder);
  const targets = targetsIn(paths, specifier);
  if (!targets) return baseUrl ? [join(baseUrl, specifier)] : [];
  return targets.map((target) => resolve(baseUrl ?? pathsFolder, target));
}

function readOptions(file: string, configDir: string, extenders: string[]): CompilerOptions {
  if (extenders.includes(file)) throw new Error(`${file} extends itself`);
  const config = readConfigFile(file, configDir);
  const own = { ...config.compilerOptions };
  for (const key of ['baseUrl', 'rootDir', 'outDir'] as const) {
    if (typeof own[key] === 'string') own[key] = resolve(dirname(file), own[key]);
  }
  if (own.paths) own.pathsFolder = dirname(file);
  const inherited = [config.extends ?? []]
    .flat()
    .map((base) => readOptions(findBase(base, file), configDir, [...extenders, file]));
  const merged: CompilerOptions = Object.assign({}, ...inherited, own);
  // null takes back an inherited option.
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== null));
}

function readConfigFile(file: string, configDir: string): ConfigFile {
  const json = readFileSync(file, 'utf8')
    .replace(STRING_OR_COMMENT, '$1')
    .replace(STRING_OR_TRAILING_COMMA, '$1')
    .trim();
  const expand = (_key: string, value: unknown) =>
    typeof value === 'string' ? value.replace('${configDir}', () => configDir) : value;
  try {
    return JSON.parse(json || '{}', expand) as ConfigFile;
  } catch (cause) {
    throw new Error(`${file} can't be read: ${(cause as Error).message}`, { cause });
  }
}

function findBase(base: string, extender: string): string {
  const folder = dirname(extender);
  const path = base.startsWith('.') || isAbsolute(base) ? resolve(folder, base) : pathInPackage(base, folder);
  const file = path && [path, `${path}.json`, join(path, 'tsconfig.json')].find(isFile);
  if (!file) throw new Error(`${extender} extends "${base}", which can't be found`);
  return file;
}

function pathInPackage(specifier: string, folder: string): string | undefined {
  const { name, subpath } = splitSpecifier(specifier);
  const owner = findPackage(name, folder);
  return owner && (exportedPath(owner, subpath, ['node', 'require', 'types']) ?? join(owner.folder, subpath));
}
