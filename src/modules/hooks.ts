// The hooks of import-hooks.ts for `module.register`, which runs them on a thread of their own.
import { readFileSync } from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { compile, evidentFormat, formatOf } from './compile.js';
import {
  fileOf,
  loadJsonKeys,
  loadThroughRequire,
  projectSpecifier,
  specifierAfterFailure,
  withJsonKeys,
} from './import-hooks.js';
import { importParser } from '../source/typescript/parse.js';
import { isTypeScript } from '../source/project/file-names.js';

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const importer = fileOf(context.parentURL);
  let resolved;
  try {
    resolved = await nextResolve(projectSpecifier(specifier, importer), context);
  } catch (error) {
    resolved = await nextResolve(specifierAfterFailure(error, specifier, importer), context);
  }
  return withJsonKeys(resolved, importer);
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const file = fileOf(url);
  if (file === undefined) return nextLoad(url, context);
  if (!isTypeScript(file)) return loadJsonKeys(url) ?? nextLoad(url, context);
  const source = readFileSync(file, 'utf8');
  if (evidentFormat(file, source) !== 'module') await importParser();
  if (formatOf(file, source) === 'module')
    return { format: 'module', source: await compile(file, source, 'module'), shortCircuit: true };
  return loadThroughRequire(file, source) ?? { format: 'commonjs', shortCircuit: true };
};
