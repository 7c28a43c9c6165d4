// Compiled TypeScript has lost its types, so text would reach its classes unconverted.
import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { isDependency } from '../classes/declaration.js';
import type { ModuleReference } from '../classes/module-loader.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { counterpartsOf, findUpwards, isFile, isTypeScript } from './source-files.js';
import { readableOptionsFor } from './tsconfig.js';
import { typesOfReference } from './types/type-files.js';

const JAVASCRIPT_EXTENSION = /\.([cm]?)js$/;
const SOURCE_MAP_COMMENT = /^\/\/# sourceMappingURL=(\S+)\s*$/m;

/** Refuses a file that is known to have been TypeScript, unless a `.d.ts` lies beside it or its package names one. */
export function checkTypesSurvive(file: string, reference?: ModuleReference): void {
  if (!JAVASCRIPT_EXTENSION.test(file)) return;
  const declarations = file.replace(JAVASCRIPT_EXTENSION, '.d.$1ts');
  if (isFile(declarations)) return;
  const specifier = reference?.specifier ?? '';
  const namesSource = isTypeScript(specifier) && basename(specifier) !== specifier;
  const evidence = namesSource ? `"${specifier}" is not there` : evidenceOfCompiling(file);
  if (!evidence || (reference && typesOfReference(specifier, reference.from))) return;
  const hint =
    'load a registry that "beanwire generate --registry" wrote, ' +
    `or compile with "declaration": true and deploy ${basename(declarations)} too`;
  throw new BeansError('missing-types', `the types of ${displayPath(file)} are missing: ${evidence}`, {
    hint,
  });
}

function evidenceOfCompiling(file: string): string | undefined {
  // A package without types has none in development either.
  if (isDependency(realpathSync(file))) return undefined;
  if (counterpartsOf(file).some(isFile)) return undefined;
  if (mappedSourcesOf(file).some(isTypeScript)) return 'its source map shows that it was TypeScript';
  const { outDir, allowJs, checkJs } = readableOptionsFor(dirname(file));
  const isOutput = outDir !== undefined && file.startsWith(outDir + sep) && !(allowJs ?? checkJs);
  if (!isOutput) return undefined;
  const config = findUpwards('tsconfig.json', dirname(file))!;
  return outDir === dirname(config) ? undefined : `it is in the outDir of ${displayPath(config)}`;
}

function mappedSourcesOf(file: string): string[] {
  const [, url] = SOURCE_MAP_COMMENT.exec(readFileSync(file, 'utf8')) ?? [];
  if (!url) return [];
  try {
    const map = url.startsWith('data:')
      ? Buffer.from(url.slice(url.indexOf(',') + 1), 'base64').toString()
      : readFileSync(resolve(dirname(file), decodeURI(url)), 'utf8');
    return (JSON.parse(map) as { sources: unknown[] }).sources.map(String);
  } catch {
    // A map that wasn't deployed, or can't be read, proves nothing.
    return [];
  }
}
