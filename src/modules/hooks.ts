// Teaches `import` TypeScript. Node runs these hooks on a thread of their own.
import { readFileSync } from 'node:fs';
import { isBuiltin, type LoadFnOutput, type LoadHook, type ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compile, evidentFormat, formatOf } from './compile.js';
import { importParser, parse } from './parse.js';
import { resolveTypeScriptImport } from './resolve.js';
import { isTypeScript } from './source-files.js';

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const importer = typeScriptFile(context.parentURL);
  if (importer === undefined || isBuiltin(specifier)) return nextResolve(specifier, context);

  const projectUrl = (name: string) => {
    const file = resolveTypeScriptImport(name, importer);
    return file && pathToFileURL(file).href + (/\?.*/.exec(name)?.[0] ?? '');
  };
  let resolved;
  try {
    resolved = await nextResolve(projectUrl(specifier) ?? specifier, context);
  } catch (error) {
    // A package's `imports` or `exports` led to an x.js of which only the source exists.
    const { url } = error as { url?: string };
    const source = url && projectUrl(String(url));
    if (!source) throw error;
    resolved = await nextResolve(source, context);
  }
  // TypeScript lets JSON be imported without the attribute that Node asks for.
  return resolved.format === 'json' ? { ...resolved, importAttributes: { type: 'json' } } : resolved;
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const file = typeScriptFile(url);
  if (file === undefined) return nextLoad(url, context);
  const source = readFileSync(file, 'utf8');
  if (evidentFormat(file, source) !== 'module') await importParser();
  if (formatOf(file, source) === 'commonjs') return loadThroughRequire(file, source);
  return { format: 'module', source: await compile(file, source, 'module'), shortCircuit: true };
};

function typeScriptFile(url: string | undefined): string | undefined {
  const file = url?.startsWith('file:') ? fileURLToPath(url) : undefined;
  return file !== undefined && isTypeScript(file) ? file : undefined;
}

/**
 * A CommonJS file must run once, so `require` loads it, whoever asks. Node can't see names that are
 * exported in ES syntax there, so importers get a module that passes them on.
 */
function loadThroughRequire(file: string, source: string): LoadFnOutput {
  const entries = parse(file, source)
    .module.staticExports.flatMap((statement) => statement.entries)
    .filter((entry) => !entry.isType);
  if (entries.length === 0) return { format: 'commonjs', shortCircuit: true };

  const path = JSON.stringify(file);
  const lines = [
    `import { createRequire } from 'node:module';`,
    `const required = createRequire(${path})(${path});`,
    `export default 'default' in required ? required.default : required;`,
  ];
  const names = new Set(entries.map((entry) => entry.exportName.name ?? 'default'));
  names.delete('default');
  for (const [index, name] of [...names].entries()) {
    const quoted = JSON.stringify(name);
    lines.push(`const export${index} = required[${quoted}];`, `export { export${index} as ${quoted} };`);
  }
  for (const { exportName, moduleRequest } of entries) {
    if (exportName.kind === 'None') lines.push(`export * from ${JSON.stringify(moduleRequest?.value)};`);
  }
  return { format: 'module', source: lines.join('\n'), shortCircuit: true };
}
