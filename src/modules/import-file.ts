// Imports a file the way the user's own code would, so that both get the same module.
import { readFileSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDependency } from '../classes/declaration.js';
import type { ImportFunction } from '../classes/module-loader.js';
import { formatOf } from './compile.js';
import { registerRequireHooks } from './require-hooks.js';
import { isTypeScript } from './source-files.js';

/** What loads TypeScript: the process's own `import` or `require`, or our hooks. Settled on first need. */
let typeScriptLoader: 'import' | 'require' | 'hooks' | undefined;

const NAMES_TYPESCRIPT_FILE = /\b(?:from|import|require)\s*\(?\s*['"][^'"\n]+\.(?:[cm]?ts|tsx)['"]/;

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
  if (!typeScriptLoader && needsTypeScript(file)) typeScriptLoader = existingLoader(file) ?? registerLoader();
  if (isTypeScript(file) && loadsByRequire(file)) {
    try {
      return { default: createRequire(file)(file) as unknown };
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_REQUIRE_ESM') throw error;
    }
  }
  return import(/* @vite-ignore */ url);
}

function loadsByRequire(file: string): boolean {
  // Our hooks would hand a CommonJS file on to `require`, by way of another thread.
  if (typeScriptLoader === 'hooks') return formatOf(file, readFileSync(file, 'utf8')) === 'commonjs';
  return typeScriptLoader === 'require';
}

/** Node remembers a failed import for good, so we can't try first and register afterwards. */
function needsTypeScript(file: string): boolean {
  return (
    isTypeScript(file) || (!isDependency(file) && NAMES_TYPESCRIPT_FILE.test(readFileSync(file, 'utf8')))
  );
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
  register('./hooks.js', import.meta.url);
  registerRequireHooks();
  return 'hooks';
}
