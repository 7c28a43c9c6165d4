import { readFileSync } from 'node:fs';
import Module, { isBuiltin } from 'node:module';
import { compileSync, formatOf, type ModuleFormat } from './compile.js';
import { resolveFailedImport, resolveTypeScriptImport } from './resolve.js';
import { isTypeScript, TYPESCRIPT_EXTENSIONS } from './source-files.js';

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
    const own = isTypeScript(importer) ? resolveTypeScriptImport(specifier, importer, 'require') : undefined;
    try {
      return resolve(own ?? specifier);
    } catch (error) {
      const isNotFound = (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
      const file = isNotFound && resolveFailedImport(specifier, importer, 'require');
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
