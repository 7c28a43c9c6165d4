// Teaches `import` and `require` TypeScript. For `import`, these are the steps that Node's two kinds of hooks share.
import { readFileSync } from 'node:fs';
import Module, { isBuiltin, type LoadFnOutput, type ResolveFnOutput } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isTypeScript, TYPESCRIPT_EXTENSIONS } from '../source/project/file-names.js';
import { diskProject } from '../source/project/project.js';
import { resolveFailedImport, resolveTypeScriptImport } from '../source/project/resolve.js';
import { parse } from '../source/typescript/parse.js';
import { compileSync, formatOf, type ModuleFormat } from './compile.js';
import { isRequire, type SyncHooks } from './sync-hooks.js';

const NOT_FOUND = new Set(['ERR_MODULE_NOT_FOUND', 'ERR_UNSUPPORTED_DIR_IMPORT']);
/** Marks the URL of the module that exports the keys of a JSON file. */
const JSON_KEYS = 'json-keys';

/** For `module.registerHooks`. `require` has hooks of its own, which are the same on every Node. */
export const importHooks: SyncHooks = {
  resolve(specifier, context, nextResolve) {
    if (isRequire(context)) return nextResolve(specifier, context);
    const importer = fileOf(context.parentURL);
    let resolved;
    try {
      resolved = nextResolve(projectSpecifier(specifier, importer), context);
    } catch (error) {
      resolved = nextResolve(specifierAfterFailure(error, specifier, importer), context);
    }
    return withJsonKeys(resolved, importer);
  },

  load(url, context, nextLoad) {
    const file = fileOf(url);
    if (file === undefined || isRequire(context)) return nextLoad(url, context);
    if (!isTypeScript(file)) return loadJsonKeys(url) ?? nextLoad(url, context);
    const source = readFileSync(file, 'utf8');
    if (formatOf(file, source) === 'module')
      return { format: 'module', source: compileSync(file, source, 'module'), shortCircuit: true };
    return loadThroughRequire(file, source) ?? nextLoad(url, { ...context, format: 'commonjs' });
  },
};

export function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

/** The URL of the project's file that a TypeScript file means, or else the specifier as it is. */
export function projectSpecifier(specifier: string, importer: string | undefined): string {
  if (importer === undefined || !isTypeScript(importer) || isBuiltin(specifier)) return specifier;
  return urlFor(specifier, (name) => resolveTypeScriptImport(diskProject, name, importer)) ?? specifier;
}

/** What to try after Node has failed to resolve a specifier. If there is nothing, this throws Node's error. */
export function specifierAfterFailure(
  error: unknown,
  specifier: string,
  importer: string | undefined,
): string {
  const isNotFound = NOT_FOUND.has((error as NodeJS.ErrnoException).code ?? '');
  const url =
    isNotFound &&
    importer &&
    urlFor(specifier, (name) => resolveFailedImport(diskProject, name, importer, 'import'));
  if (!url) throw error;
  return url;
}

function urlFor(specifier: string, find: (name: string) => string | undefined): string | undefined {
  const [name = '', query = ''] = specifier.split(/(\?.*)/);
  const file = find(name);
  return file && pathToFileURL(file).href + query;
}

/** TypeScript lets JSON be imported by its keys, and without the attribute that Node asks for. */
export function withJsonKeys(resolved: ResolveFnOutput, importer: string | undefined): ResolveFnOutput {
  const isJsonFile = resolved.format === 'json' && resolved.url.startsWith('file:');
  if (!isJsonFile || importer === undefined || !isTypeScript(importer)) return resolved;
  const url = new URL(resolved.url);
  url.searchParams.set(JSON_KEYS, '');
  return { ...resolved, url: url.href, format: 'module', importAttributes: {} };
}

/** The module for a URL that `withJsonKeys` gave. Its default export is Node's own object for the file. */
export function loadJsonKeys(url: string): LoadFnOutput | undefined {
  const json = new URL(url);
  if (!json.searchParams.has(JSON_KEYS)) return undefined;
  json.searchParams.delete(JSON_KEYS);
  const lines = [
    `import whole from ${JSON.stringify(json.href)} with { type: 'json' };`,
    'export default whole;',
    ...exportLines(keysOfJson(readFileSync(json, 'utf8'))),
  ];
  return { format: 'module', source: lines.join('\n'), shortCircuit: true };
}

function keysOfJson(text: string): string[] {
  try {
    const value: unknown = JSON.parse(text.trimStart());
    const keys = value instanceof Object && !Array.isArray(value) ? Object.keys(value) : [];
    // The name of an export must be well-formed Unicode.
    return keys.filter((key) => !/\p{Surrogate}/u.test(key));
  } catch {
    // Node reports the syntax error when it loads the file itself.
    return [];
  }
}

/**
 * A CommonJS file must run once, so `require` loads it, whoever asks. Node can't see names that are
 * exported in ES syntax there, so importers get a module that passes them on. Without such names, none is needed.
 */
export function loadThroughRequire(file: string, source: string): LoadFnOutput | undefined {
  const entries = parse(file, source)
    .module.staticExports.flatMap((statement) => statement.entries)
    .filter((entry) => !entry.isType);
  if (entries.length === 0) return undefined;

  const path = JSON.stringify(file);
  const lines = [
    `import { createRequire } from 'node:module';`,
    `const whole = createRequire(${path})(${path});`,
    `export default 'default' in whole ? whole.default : whole;`,
    ...exportLines(entries.map((entry) => entry.exportName.name ?? 'default')),
  ];
  for (const { exportName, moduleRequest } of entries) {
    if (exportName.kind === 'None') lines.push(`export * from ${JSON.stringify(moduleRequest?.value)};`);
  }
  return { format: 'module', source: lines.join('\n'), shortCircuit: true };
}

/** Exports these members of the variable `whole`. */
function exportLines(names: string[]): string[] {
  const distinct = [...new Set(names)].filter((name) => name !== 'default');
  return distinct.map((name, index) => {
    const quoted = JSON.stringify(name);
    return `const export${index} = whole[${quoted}]; export { export${index} as ${quoted} };`;
  });
}

/** Node 20 has no public hooks for `require`, but keeps these stable for the compilers that use them. */
interface CommonJsLoader {
  _extensions: object;
  _resolveFilename(specifier: string, parent: Module | undefined, ...rest: unknown[]): string;
}

interface CompilableModule {
  _compile(code: string, file: string, format: ModuleFormat): void;
}

/** Teaches `require` TypeScript. What Node finds for a JavaScript file stays as it is. */
export function registerRequireHooks(): void {
  const loader = Module as unknown as CommonJsLoader;
  for (const extension of TYPESCRIPT_EXTENSIONS) {
    // Not enumerable, or Node would try these extensions for every `require` in the process.
    Object.defineProperty(loader._extensions, extension, {
      value: loadFile,
      writable: true,
      configurable: true,
    });
  }

  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (specifier, parent, ...rest) => {
    const importer = parent?.filename;
    const resolve = (name: string) => resolveFilename.call(loader, name, parent, ...rest);
    if (!importer || isBuiltin(specifier)) return resolve(specifier);
    const own = isTypeScript(importer)
      ? resolveTypeScriptImport(diskProject, specifier, importer, 'require')
      : undefined;
    try {
      return resolve(own ?? specifier);
    } catch (error) {
      const isNotFound = (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
      const file = isNotFound && resolveFailedImport(diskProject, specifier, importer, 'require');
      if (!file) throw error;
      return resolve(file);
    }
  };
}

function loadFile(module: CompilableModule, file: string): void {
  const source = readFileSync(file, 'utf8');
  const format = formatOf(file, source);
  module._compile(compileSync(file, source, format), file, format);
}
