import type { EcmaScriptModule } from 'oxc-parser';
import { isDependency } from '../classes/declaration.js';
import { asBeansError, BeansError, messageOf } from '../diagnostics/beans-error.js';
import { displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import { isTypeScript, SOURCE_EXTENSIONS } from '../source/project/file-names.js';
import type { SourceProject } from '../source/project/project.js';
import { resolveTypeScriptImport } from '../source/project/resolve.js';
import { locationIn, parse, staticSpecifiersOf } from '../source/typescript/parse.js';
import type { CompileError } from './compile.js';

interface SyntaxProblem {
  message: string;
  location: SourceLocation;
  hint?: string;
}

/** How Node, tsx and Vite each begin to say that a file doesn't parse. */
const SYNTAX_FAILURE =
  /^(?:SyntaxError|TransformError|RollupError|Error: (?:Transform failed|Failed to parse|Parse fail))/;
const MISSING_EXPORT = /(?:does not provide an export named|Named export) '([^']+)'/;

/** The error for a file whose import threw. A syntax error is placed in the file that has it. */
export function importFailure(project: SourceProject, thrown: unknown, file: string): BeansError {
  const doing = `importing ${displayPath(file)}`;
  const problem = thrown instanceof Error ? syntaxProblemOf(project, thrown, file) : undefined;
  if (!problem) return asBeansError(thrown, doing);
  const { message, location, hint } = problem;
  return new BeansError('bean-failed', `${doing} failed: ${message}`, { location, hint, cause: thrown });
}

function syntaxProblemOf(
  project: SourceProject,
  error: CompileError,
  file: string,
): SyntaxProblem | undefined {
  if (error.sourceLocation) return { message: messageOf(error), location: error.sourceLocation };
  if (!SYNTAX_FAILURE.test(`${error.name}: ${error.message}`)) return undefined;
  // Node doesn't say where an ES module's syntax error is, and each runner says it differently.
  const requiredFile = /^(.+):\d+\n/.exec(error.stack ?? '')?.[1];
  return findSyntaxProblem(
    project,
    requiredFile && project.isFile(requiredFile) ? requiredFile : file,
    error.message,
  );
}

/** Parses a file and the project files that it imports, up to the first that is malformed or exports a type as a value. */
function findSyntaxProblem(
  project: SourceProject,
  entry: string,
  failure: string,
): SyntaxProblem | undefined {
  const files = new Set([entry]);
  for (const file of files) {
    const inJson = file.endsWith('.json') ? jsonProblemOf(project, file) : undefined;
    if (inJson) return inJson;
    if (!SOURCE_EXTENSIONS.some((extension) => file.endsWith(extension))) continue;
    const source = project.files.readText(file);
    const { errors, module } = parse(file, source, { showSemanticErrors: true });
    const [error] = errors;
    if (error) {
      // Where there are several labels, the earlier ones point at what the last one clashes with.
      const starts = error.labels.map((label) => label.start);
      return { message: error.message, location: locationIn({ file, source }, Math.max(0, ...starts)) };
    }
    const exportedType = isTypeScript(file) ? exportedTypeIn(module, { file, source }, failure) : undefined;
    if (exportedType) return exportedType;
    for (const specifier of staticSpecifiersOf(module)) {
      const imported = resolveTypeScriptImport(project, specifier, file);
      if (imported && !isDependency(imported)) files.add(imported);
    }
  }
  return undefined;
}

/** tsc drops a type from `export { T } from`. A compiler that sees one file at a time can't, and Node then misses it. */
function exportedTypeIn(
  { staticExports }: EcmaScriptModule,
  text: { file: string; source: string },
  failure: string,
): SyntaxProblem | undefined {
  const name = MISSING_EXPORT.exec(failure)?.[1];
  const entry = staticExports
    .flatMap(({ entries }) => entries)
    .find(
      ({ isType, importName, moduleRequest }) =>
        !isType && importName.name === name && failure.includes(`'${moduleRequest?.value}'`),
    );
  if (!entry) return undefined;
  const hint = `if ${name} is a type, write "export type { ${name} }"; "isolatedModules" in tsconfig.json has tsc find the others`;
  return { message: failure.split('\n')[0]!, location: locationIn(text, entry.start), hint };
}

function jsonProblemOf(project: SourceProject, file: string): SyntaxProblem | undefined {
  const source = project.files.readText(file).replace(/^\uFEFF/, '');
  try {
    JSON.parse(source);
    return undefined;
  } catch (error) {
    const message = messageOf(error);
    // V8 doesn't always give the position. JSON is an expression, so the other parser may know it.
    const stated = /at position (\d+)/.exec(message)?.[1];
    const offset = stated ?? (parse('json.js', `(${source})`).errors[0]?.labels[0]?.start ?? 1) - 1;
    return { message, location: locationIn({ file, source }, Number(offset)) };
  }
}
