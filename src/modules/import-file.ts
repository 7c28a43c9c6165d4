// Imports a file the way the user's own code would, so that both get the same module.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin, register } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import { isDependency } from '../classes/declaration.js';
import type { ImportFunction, ModuleReference } from '../classes/module-loader.js';
import { importFrom, isSandboxed } from '../resources/node-loader.js';
import { isTypeScript } from '../source/project/file-names.js';
import {
  enclosingPackage,
  referencedPackage,
  requireFrom,
  splitSpecifier,
} from '../source/project/packages.js';
import { diskProject, isFile } from '../source/project/project.js';
import { isCompiledWithTypeScript, pathOf, resolveTypeScriptImport } from '../source/project/resolve.js';
import { formatOf } from './compile.js';
import { importHooks, registerRequireHooks } from './import-hooks.js';
import { registerSyncHooks } from './sync-hooks.js';

/** What loads TypeScript: the process's own `import` or `require`, or our hooks. Settled on first need. */
let typeScriptLoader: 'import' | 'require' | 'hooks' | undefined;
let hooksHaveOwnThread = false;

/** It also matches in comments and strings, which at worst prepares for an import that never comes. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;
/** The files whose imports `linkRequiredModules` has followed. */
const linked = new Set<string>();

interface ImportOptions {
  userImport?: ImportFunction | undefined;
  /** Makes it another module than the one that a plain import gives. */
  query?: string;
}

export async function importFile(
  file: string,
  { userImport, query = '' }: ImportOptions = {},
): Promise<unknown> {
  const url = pathToFileURL(file).href + query;
  if (userImport) return userImport(url);
  if (isSandboxed) return requireInSandbox(file, url);
  if (!typeScriptLoader && needsTypeScript(file)) typeScriptLoader = existingLoader(file) ?? registerLoader();
  if (isTypeScript(file) && loadsByRequire(file)) {
    if (hooksHaveOwnThread) await linkRequiredModules(file);
    try {
      return { default: createRequire(file)(file) as unknown };
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_REQUIRE_ESM') throw error;
    }
  }
  return import(/* @vite-ignore */ url);
}

/** Through Jest, so that its mocks and transforms apply and the test gets the same classes. */
async function requireInSandbox(file: string, url: string): Promise<unknown> {
  try {
    return { default: createRequire(file)(file) as unknown };
  } catch (error) {
    // Jest can't load a package that is only an ES module, and so no test holds another copy of it.
    const { name, code } = error as NodeJS.ErrnoException;
    if (!isDependency(file) || (name !== 'SyntaxError' && code !== 'ERR_REQUIRE_ESM')) throw error;
    return importFrom(file, url);
  }
}

const NOT_RESOLVED =
  /^ERR_(MODULE_NOT_FOUND|PACKAGE_PATH_NOT_EXPORTED|UNSUPPORTED_DIR_IMPORT|UNKNOWN_FILE_EXTENSION|IMPORT_(ATTRIBUTE|ASSERTION_TYPE)_MISSING)$/;

/**
 * Imports one of Node's modules or an installed package by its name, which is what loader hooks such as OpenTelemetry's
 * go by. `file` is where we have found the package. Gives nothing if Node wouldn't lead there.
 */
export async function importByName({ specifier, from }: ModuleReference, file?: string): Promise<unknown> {
  const { name } = splitSpecifier(specifier);
  const folder = file ? referencedPackage(diskProject, name, from)?.from : from;
  if (folder === undefined) return undefined;
  const require = requireFrom(folder);
  if (isSandboxed)
    return file ? requireBuild(require, specifier, file) : { default: require(specifier) as unknown };
  // A CommonJS application's instrumentation hooks `require`, and may hand out other exports than Node's.
  const isCommonJs = enclosingPackage(diskProject, folder)?.type !== 'module';
  const isRequired = (): boolean => isCommonJs && (!file || isPlainlyRequired(require, specifier, file));
  if (file && isRequired()) return { default: require(specifier) as unknown };
  try {
    const module = await importFrom(join(folder, 'index.js'), specifier);
    const isUntouched =
      isRequired() &&
      (module as { default?: unknown }).default ===
        (file ? require.cache[file]!.exports : process.getBuiltinModule(specifier));
    return isUntouched ? { default: require(specifier) as unknown } : module;
  } catch (error) {
    if (file && NOT_RESOLVED.test((error as NodeJS.ErrnoException | undefined)?.code ?? '')) return undefined;
    throw error;
  }
}

/** Whether `file` has run as CommonJS, and is what `require` gives for this name. */
function isPlainlyRequired(require: NodeJS.Require, specifier: string, file: string): boolean {
  const cached = require.cache[file];
  return (
    cached !== undefined &&
    !types.isModuleNamespaceObject(cached.exports) &&
    requiredFile(require, specifier) === file
  );
}

/** A package with two builds has each class twice, and a Jest test holds those of the CommonJS one. */
function requireBuild(require: NodeJS.Require, specifier: string, file: string): Promise<unknown> {
  const required = requiredFile(require, specifier) ?? file;
  return requireInSandbox(required, pathToFileURL(file).href);
}

function requiredFile(require: NodeJS.Require, specifier: string): string | undefined {
  try {
    return require.resolve(specifier);
  } catch {
    return undefined;
  }
}

function loadsByRequire(file: string): boolean {
  // Our hooks would hand a CommonJS file on to `require` anyway.
  if (typeScriptLoader === 'hooks') return formatOf(file, readFileSync(file, 'utf8')) === 'commonjs';
  return typeScriptLoader === 'require';
}

/** Node remembers a failed import for good, so we can't try first and register afterwards. */
function needsTypeScript(entry: string): boolean {
  if (isTypeScript(entry)) return true;
  const files = new Set([entry]);
  for (const file of files) {
    if (isDependency(file)) continue;
    const specifiers = specifiersIn(file);
    if (specifiers.some(isTypeScript)) return true;
    if (!isCompiledWithTypeScript(diskProject, file)) continue;
    for (const specifier of specifiers) {
      const path = pathOf(specifier, dirname(file));
      const imported = path && isFile(path) ? path : resolveTypeScriptImport(diskProject, specifier, file);
      if (imported && isTypeScript(imported)) return true;
      if (imported) files.add(imported);
    }
  }
  return false;
}

function specifiersIn(file: string): string[] {
  const specifiers = [...readFileSync(file, 'utf8').matchAll(SPECIFIER)].map((match) => match[1]!);
  return specifiers.filter((specifier) => !isBuiltin(specifier) && !specifier.startsWith('file:'));
}

/**
 * What a required ES module imports doesn't pass through the hooks of `module.register`. So the ES modules that
 * a CommonJS file leads to are loaded through `import` first, and `require` then finds them ready to run.
 */
async function linkRequiredModules(file: string): Promise<void> {
  if (linked.has(file)) return;
  linked.add(file);
  if (!loadsByRequire(file)) return linkWithoutRunning(file);
  for (const specifier of specifiersIn(file)) {
    const imported = resolveTypeScriptImport(diskProject, specifier, file, 'require');
    if (imported && isTypeScript(imported)) await linkRequiredModules(realpathSync(imported));
  }
}

/** Node links a whole graph before it runs any of it, so a first import that throws keeps the second from running. */
async function linkWithoutRunning(file: string): Promise<void> {
  const moduleOf = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;
  const imports = [moduleOf('throw null'), pathToFileURL(file).href].map(
    (url) => `import ${JSON.stringify(url)};`,
  );
  // If the file has a fault and is really required, `require` reports that.
  await import(/* @vite-ignore */ moduleOf(imports.join(''))).catch(() => undefined);
}

/** Node's own type stripping doesn't count: it refuses enums, parameter properties and decorators. */
function existingLoader(file: string): typeof typeScriptLoader {
  const weRunFromSource = isTypeScript(import.meta.url);
  if (weRunFromSource || importAddsExtensions(file)) return 'import';
  // Of the extensions, `.tsx` is the one that Node never claims itself.
  return '.tsx' in createRequire(file).extensions ? 'require' : undefined;
}

/** Node never completes a specifier, and TypeScript loaders such as tsx do. Asking runs no module. */
function importAddsExtensions(file: string): boolean {
  const incomplete = pathToFileURL(file.slice(0, -extname(file).length)).href;
  try {
    return import.meta.resolve(incomplete).startsWith(`${incomplete}.`);
  } catch {
    return false;
  }
}

function registerLoader(): 'hooks' {
  process.setSourceMapsEnabled(true);
  hooksHaveOwnThread = !registerSyncHooks(importHooks);
  if (hooksHaveOwnThread) register('./hooks.js', import.meta.url);
  registerRequireHooks();
  return 'hooks';
}
