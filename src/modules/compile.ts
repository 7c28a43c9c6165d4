// Turns one TypeScript file into JavaScript. Runs on the main thread and on that of the module hooks.
import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TransformFailure, TransformOptions, TsconfigRaw } from 'esbuild';
import { isDependency } from '../classes/declaration.js';
import { displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import { enclosingPackage, findPackage } from '../source/project/packages.js';
import { diskProject, SourceProject } from '../source/project/project.js';
import { compilerOptionsFor } from '../source/project/tsconfig.js';
import { askCompiler } from '../source/typescript/compiler/answers.js';
import { parse } from '../source/typescript/parse.js';

export type ModuleFormat = 'module' | 'commonjs';

/** A plain error with a plain field, so that it survives the way from one thread to another. */
export type CompileError = SyntaxError & { sourceLocation?: SourceLocation };

const EMITS_COMMONJS = /^(?:commonjs|node\d+|nodenext)$/i;
const MAY_BE_COMMONJS = /\brequire\s*\(|\bexports\b|\bexport\s*=|\b__(?:dir|file)name\b/;
const IMPORTS_BY_REQUIRE = /\bimport\s+[^\s=]+\s*=\s*require\s*\(/;
const DECORATOR = /(?:^|[\s(,])@[\w$.]+\s*[(\n]/;
const METADATA_POLYFILLS = ['reflect-metadata', '@abraham/reflection', 'core-js'];
const DECLARES_REQUIRE = /^(?:const|let|var|function)\s+require\b/m;
const DEFINE_REQUIRE = `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`;

/** By the extension, then package.json's `type`, then tsconfig's `module`, then the file's own syntax. */
export function formatOf(file: string, source: string): ModuleFormat {
  return evidentFormat(file, source) ?? (isWrittenAsModule(file, source) ? 'module' : 'commonjs');
}

/** The format, where it takes no parser to tell. */
export function evidentFormat(file: string, source: string): ModuleFormat | undefined {
  if (file.endsWith('.mts')) return 'module';
  if (file.endsWith('.cts')) return 'commonjs';
  const type = enclosingPackage(diskProject, dirname(file))?.type;
  if (type === 'module' || type === 'commonjs') return type;
  if (EMITS_COMMONJS.test(compilerOptionsFor(diskProject, dirname(file)).module ?? '')) return 'commonjs';
  return MAY_BE_COMMONJS.test(source) ? undefined : 'module';
}

export async function compile(file: string, source: string, format: ModuleFormat): Promise<string> {
  try {
    return (await esbuild().transform(withMetadata(file, source), transformOptions(file, source, format)))
      .code;
  } catch (failure) {
    throw toCompileError(failure, file);
  }
}

export function compileSync(
  file: string,
  source: string,
  format: ModuleFormat,
  extra?: TransformOptions,
): string {
  try {
    return esbuild().transformSync(withMetadata(file, source), {
      ...transformOptions(file, source, format),
      ...extra,
    }).code;
  } catch (failure) {
    throw toCompileError(failure, file);
  }
}

/** The files as the compiler last read them. Hot reloading compiles a file again after an edit. */
let metadataProject = new SourceProject({ isTrusted: true });

const textOf = (_: string, text: string): string => text;

/** esbuild can't emit `design:paramtypes`, which takes a type checker. Nothing reads it without a polyfill. */
function withMetadata(file: string, source: string): string {
  const folder = dirname(file);
  const isWanted = compilerOptionsFor(diskProject, folder).emitDecoratorMetadata && DECORATOR.test(source);
  if (!isWanted || isDependency(file)) return source;
  if (!METADATA_POLYFILLS.some((name) => findPackage(diskProject, name, folder))) return source;
  if (metadataProject.parsed(file, textOf) !== source)
    metadataProject = new SourceProject({ isTrusted: true });
  const outcome = askCompiler(metadataProject, { of: 'output', file });
  // The compiler gets past a syntax error, which esbuild reports with its place.
  if ('answer' in outcome) return parse(file, source).errors.length === 0 ? outcome.answer || source : source;
  const warning = `${displayPath(file)} gets no metadata in spite of emitDecoratorMetadata: ${outcome.remedy}`;
  process.emitWarning(warning, 'BeanwireWarning');
  return source;
}

function esbuild(): typeof import('esbuild') {
  return createRequire(import.meta.url)('esbuild') as typeof import('esbuild');
}

function isWrittenAsModule(file: string, source: string): boolean {
  const { program, module } = parse(file, source);
  const usesCommonJsSyntax = program.body.some(
    (statement) =>
      statement.type === 'TSExportAssignment' ||
      (statement.type === 'TSImportEqualsDeclaration' &&
        statement.moduleReference.type === 'TSExternalModuleReference'),
  );
  const entries = [...module.staticImports, ...module.staticExports].flatMap((statement) => [
    ...statement.entries,
  ]);
  return !usesCommonJsSyntax && entries.some((entry) => !entry.isType);
}

function transformOptions(file: string, source: string, format: ModuleFormat): TransformOptions {
  const url = pathToFileURL(file).href;
  const options: TransformOptions = {
    loader: extname(file) === '.tsx' ? 'tsx' : 'ts',
    target: 'node20',
    platform: 'node',
    keepNames: true,
    sourcefile: url,
    sourcemap: 'inline',
    sourcesContent: false,
    tsconfigRaw: { compilerOptions: compilerOptionsFor(diskProject, dirname(file)) } satisfies TsconfigRaw,
  };
  if (format === 'module') return needsRequire(source) ? { ...options, banner: DEFINE_REQUIRE } : options;
  const importMeta = { url, filename: file, dirname: dirname(file) };
  return { ...options, format: 'cjs', define: { 'import.meta': JSON.stringify(importMeta) } };
}

/** In an ES module, tsc gives `import x = require()` a `require`, and esbuild doesn't. */
function needsRequire(source: string): boolean {
  return IMPORTS_BY_REQUIRE.test(source) && !DECLARES_REQUIRE.test(source);
}

function toCompileError(failure: unknown, file: string): unknown {
  const [problem] = (failure as Partial<TransformFailure>).errors ?? [];
  if (!problem?.location) return failure;
  const { line, column, length, lineText } = problem.location;
  // esbuild counts bytes.
  const characters = (start: number, end: number) =>
    Buffer.from(lineText).toString('utf8', start, end).length;
  const sourceLocation = {
    file,
    line,
    column: characters(0, column) + 1,
    length: characters(column, column + length),
  };
  const error: CompileError = Object.assign(new SyntaxError(problem.text), { sourceLocation });
  error.stack = `SyntaxError: ${problem.text}\n    at ${file}:${line}:${sourceLocation.column}`;
  return error;
}
