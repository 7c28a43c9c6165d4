// Turns one TypeScript file into JavaScript. Runs on the main thread and on that of the module hooks.
import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TransformFailure, TransformOptions, TsconfigRaw } from 'esbuild';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { enclosingPackage } from '../source/project/packages.js';
import { diskProject } from '../source/project/project.js';
import { compilerOptionsFor } from '../source/project/tsconfig.js';
import { parse } from '../source/typescript/parse.js';

export type ModuleFormat = 'module' | 'commonjs';

/** A plain error with a plain field, so that it survives the way from one thread to another. */
export type CompileError = SyntaxError & { sourceLocation?: SourceLocation };

const EMITS_COMMONJS = /^(?:commonjs|node\d+|nodenext)$/i;
const MAY_BE_COMMONJS = /\brequire\s*\(|\bexports\b|\bexport\s*=|\b__(?:dir|file)name\b/;
const IMPORTS_BY_REQUIRE = /\bimport\s+[^\s=]+\s*=\s*require\s*\(/;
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
    return (await esbuild().transform(source, transformOptions(file, source, format))).code;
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
    return esbuild().transformSync(source, { ...transformOptions(file, source, format), ...extra }).code;
  } catch (failure) {
    throw toCompileError(failure, file);
  }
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
