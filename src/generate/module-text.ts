// The frame of a generated module: its imports, its data, and the call that it exports.
import { dirname } from 'node:path';
import { evidentFormat } from '../modules/compile.js';
import { isTypeScript } from '../source/project/file-names.js';
import { enclosingPackage } from '../source/project/packages.js';
import { diskProject } from '../source/project/project.js';

interface ModulePlan {
  readonly output: string;
  readonly header: string;
  /** The function to call, as in `ClassRegistry.fromGenerated`, and the entry point that has it. */
  readonly maker: { readonly name: string; readonly from: string };
  /** The modules that the data refers to by index. */
  readonly specifiers: readonly string[];
  /** The module of `--classes`. */
  readonly base: string | undefined;
  /** The lines between the braces of the data. */
  readonly data: readonly string[];
}

export function moduleText({ output, header, maker, specifiers, base, data }: ModulePlan): string {
  const isModule = isEsModule(output);
  const usesRequire = !isModule && !isTypeScript(output);
  const importAll = (name: string, specifier: string): string =>
    usesRequire
      ? `const ${name} = { default: require(${quoted(specifier)}) };`
      : `import * as ${name} from ${quoted(isModule ? asUrl(specifier) : specifier)};`;
  const names = specifiers.map((_, index) => `module${index}`);
  const [imported] = maker.name.split('.');
  // A bundler that writes CommonJS leaves `import.meta` empty.
  const location = isModule ? 'import.meta.url ?? __filename' : '__filename';
  const baseRegistry = usesRequire ? 'base.default.default ?? base.default' : 'base.default';
  const args = [`{ location: ${location}, modules, data }`, ...(base ? [baseRegistry] : [])];
  return [
    header,
    // The modules may have no types.
    '// @ts-nocheck',
    usesRequire
      ? `const { ${imported} } = require(${quoted(maker.from)});`
      : `import { ${imported} } from ${quoted(maker.from)};`,
    ...(base ? [importAll('base', base)] : []),
    ...specifiers.map((specifier, index) => importAll(names[index]!, specifier)),
    '',
    `const modules = [${names.join(', ')}];`,
    'const data = {',
    ...data.map((line) => `  ${line}`),
    '};',
    '',
    `${usesRequire ? 'module.exports =' : 'export default'} ${maker.name}(${args.join(', ')});`,
    '',
  ].join('\n');
}

/** One entry to a line, and sorted, so that the text is the same each time and a change shows as a small one. */
export function listLines(key: string, entries: readonly unknown[]): string[] {
  const lines = entries.map((entry) => `  ${JSON.stringify(entry)},`);
  return [`${key}: [`, ...new Set(lines.sort()), '],'];
}

/** Node reads an import as a URL. A TypeScript source is imported for a bundler, which reads it as a path. */
function asUrl(specifier: string): string {
  const isForNode = specifier.startsWith('.') && !isTypeScript(specifier);
  return isForNode ? specifier.replace(/[%#?]/g, encodeURIComponent) : specifier;
}

function isEsModule(file: string): boolean {
  if (isTypeScript(file)) return evidentFormat(file, '') === 'module';
  return (
    file.endsWith('.mjs') ||
    (file.endsWith('.js') && enclosingPackage(diskProject, dirname(file))?.type === 'module')
  );
}

/** Any text as a string literal. */
export function quoted(text: string): string {
  return JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}
