import { readFileSync } from 'node:fs';
import Module, { isBuiltin } from 'node:module';
import { compileSync, formatOf, type ModuleFormat } from './compile.js';
import { resolveTypeScriptImport } from './resolve.js';
import { isTypeScript, TYPESCRIPT_EXTENSIONS } from './source-files.js';

/** Node 20 has no public hooks for `require`, but keeps these stable for the compilers that use them. */
interface CommonJsLoader {
  _extensions: object;
  _resolveFilename(specifier: string, parent: Module | undefined, ...rest: unknown[]): string;
}

interface CompilableModule {
  _compile(code: string, file: string, format: ModuleFormat): void;
}

/** Teaches `require` TypeScript. What JavaScript files require resolves as before. */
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
    const isOurs = importer && isTypeScript(importer) && !isBuiltin(specifier);
    const file = isOurs ? resolveTypeScriptImport(specifier, importer) : undefined;
    return resolveFilename.call(loader, file ?? specifier, parent, ...rest);
  };
}

function loadFile(module: CompilableModule, file: string): void {
  const source = readFileSync(file, 'utf8');
  const format = formatOf(file, source);
  module._compile(compileSync(file, source, format), file, format);
}
