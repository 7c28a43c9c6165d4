// A runner with its own module system, such as vitest, never reads a file twice. There we run the
// reloaded modules ourselves, as CommonJS, and hand them the runner's instances of all others.
import Module, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ImportFunction } from '../classes/module-loader.js';
import { compileSync } from '../modules/compile.js';
import { isTypeScript } from '../source/project/file-names.js';
import { diskProject } from '../source/project/project.js';
import { resolveImport } from '../source/project/resolve.js';
import { parse } from '../source/typescript/parse.js';
import type { ProjectModule } from './module-versions.js';
import { isNeverReloaded, type SourceFile } from './source-file.js';

/** As long as `import`, so that no column moves. */
const DYNAMIC_IMPORT = '$mport';

interface CompilableModule extends NodeJS.Module {
  _compile(code: string, file: string): void;
}

export class RunnerModules {
  /** By URL or by name. */
  readonly #imported = new Map<string, object>();

  constructor(
    private readonly modules: ReadonlyMap<string, ProjectModule>,
    private readonly runnerImport: ImportFunction,
  ) {}

  async import(module: ProjectModule): Promise<unknown> {
    await this.#importUntouched(module, new Set());
    const exports = this.#run(module) as { __esModule?: boolean } | undefined;
    return exports?.__esModule ? exports : { ...exports, default: exports };
  }

  /** Beforehand, as running can't wait. */
  async #importUntouched(module: ProjectModule, seen: Set<ProjectModule>): Promise<void> {
    if (seen.has(module) || module.instance.evaluated) return;
    seen.add(module);
    const { source } = module;
    for (const specifier of source.specifiers) {
      if (!source.importsAtRunTime(specifier)) continue;
      const reloaded = this.#reloaded(module, specifier);
      if (reloaded) await this.#importUntouched(reloaded, seen);
      else if (source.importsStatically(specifier)) {
        const target = targetOf(module, specifier);
        this.#imported.set(target, asExports((await this.runnerImport(target)) as object));
      }
    }
  }

  #run(module: ProjectModule): unknown {
    const { instance, source } = module;
    if (instance.evaluated) return instance.evaluated.exports;
    const running = new Module(source.file) as CompilableModule;
    instance.evaluated = Object.assign(running, {
      filename: source.file,
      require: (specifier: string) => this.#require(module, specifier),
      [DYNAMIC_IMPORT]: (specifier: unknown) => this.#importLater(module, String(specifier)),
    });
    try {
      if (source.file.endsWith('.json')) running.exports = JSON.parse(source.text);
      else running._compile(asCommonJs(source), source.file);
    } catch (error) {
      instance.evaluated = undefined;
      throw error;
    }
    return running.exports;
  }

  #require(importer: ProjectModule, specifier: string): unknown {
    const reloaded = this.#reloaded(importer, specifier);
    if (reloaded) return this.#run(reloaded);
    if (importer.source.importsStatically(specifier))
      return this.#imported.get(targetOf(importer, specifier));
    return createRequire(importer.source.file)(specifier);
  }

  async #importLater(importer: ProjectModule, specifier: string): Promise<unknown> {
    const reloaded = this.#reloaded(importer, specifier);
    return reloaded ? this.import(reloaded) : this.runnerImport(targetOf(importer, specifier));
  }

  #reloaded({ links }: ProjectModule, specifier: string): ProjectModule | undefined {
    const module = this.modules.get(links.get(specifier) ?? '');
    return module?.instance.version ? module : undefined;
  }
}

function targetOf({ links, source }: ProjectModule, specifier: string): string {
  if (isNeverReloaded(specifier)) return specifier;
  const file = links.get(specifier) ?? resolveImport(diskProject, specifier, source.file);
  if (file === undefined) throw new Error(`Cannot find module '${specifier}' imported from ${source.file}`);
  return pathToFileURL(file).href;
}

/** The bindings stay live. */
function asExports(namespace: object): object {
  const exports = { __esModule: true };
  for (const name of Object.keys(namespace)) {
    Object.defineProperty(exports, name, { enumerable: true, get: () => Reflect.get(namespace, name) });
  }
  return exports;
}

function asCommonJs({ file, text }: SourceFile): string {
  let source = text;
  const { module, program } = parse(file, text);
  for (const { start } of module.dynamicImports) {
    source = source.slice(0, start) + DYNAMIC_IMPORT + source.slice(start + DYNAMIC_IMPORT.length);
  }
  const strictness = module.hasModuleSyntax && program.body.length > 0 ? '"use strict"; ' : '';
  try {
    return compileSync(file, source, 'commonjs', {
      ...(!isTypeScript(file) && { loader: 'js' }),
      banner: `${strictness}const { ${DYNAMIC_IMPORT} } = module;`,
      // For a name that ends in .mjs, esbuild would take each import for CommonJS.
      sourcefile: `${pathToFileURL(file).href}?reload`,
    });
  } catch (error) {
    if (error instanceof SyntaxError && error.message.startsWith('Top-level await')) {
      error.message = "under a test runner, a module with top-level await can't be reloaded: restart it";
    }
    throw error;
  }
}
