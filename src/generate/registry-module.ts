// The module that stands in for the sources where only JavaScript is deployed.
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { type Declaration, partsOfId } from '../classes/declaration.js';
import {
  type ClassEntry,
  FORMAT_VERSION,
  type GeneratedData,
  mapIds,
  ROOT_MARK,
} from '../classes/generated-format.js';
import type { ClassSource } from '../classes/module-loader.js';
import { evidentFormat } from '../modules/compile.js';
import { nodeModuleLoader } from '../modules/node-module-loader.js';
import { enclosingPackage } from '../modules/packages.js';
import { isTypeScript } from '../modules/source-files.js';
import { type GenerateOptions, HEADER } from './beans-type.js';
import { embedDeclarations } from './embedded-declarations.js';
import { findReach, type Reach } from './reachable-classes.js';
import { originOf, relativePath, specifierFor } from './specifiers.js';
import { quoted } from './type-helpers.js';

export async function generateRegistry(locations: string[], options: GenerateOptions): Promise<string> {
  const { output, classes, classesFile } = options;
  const { specifiers, data } = embed(
    await findReach(locations, options),
    [...(classes?.packages() ?? [])],
    output,
  );
  const base = classesFile && specifierFor({ file: realpathSync(classesFile), bare: undefined }, output);
  return moduleText(specifiers, data, base, output);
}

/** The modules to import, and the data that refers to them by index. */
function embed(reach: Reach, packages: [string, string][], output: string) {
  const found = [...reach.sources.values()].map(({ source, isImported }) => {
    const origin = isImported ? originOf(source, output) : undefined;
    const specifier = origin && specifierFor(origin, output);
    return { source, origin, specifier, declaration: nodeModuleLoader.declarationOf(source) };
  });
  const specifiers = [...new Set(found.flatMap(({ specifier }) => specifier ?? []))].sort();
  const classes = found.map(({ source, origin, specifier, declaration }): ClassEntry => ({
    ...keyOf(source, output),
    export: origin && { module: specifiers.indexOf(specifier!), names: origin.names },
    declaration: declaration?.id,
  }));
  const roots = found.flatMap(({ declaration }): Declaration | [] => declaration ?? []);
  const declarations = embedDeclarations(roots, reach);
  const data: GeneratedData = {
    version: FORMAT_VERSION,
    packages: packages.map(([name, folder]) => [name, relativePath(output, folder)]),
    classes,
    scans: reach.scans.map((scan) => ({ ...scan, place: relativePath(output, scan.place) })),
    declarations,
  };
  return { specifiers, data: mapIds(data, (id) => relativeId(id, output)) };
}

function keyOf(source: ClassSource, output: string): Pick<ClassEntry, 'kind' | 'name' | 'place'> {
  if (source.kind === 'mapped')
    return { kind: 'mapped', name: source.name, place: relativePath(output, source.folder) };
  const { specifier, exportName, from } = source;
  if (isAbsolute(specifier))
    return { kind: 'path', name: exportName, place: relativePath(output, specifier) };
  return { kind: 'module', name: `${specifier}#${exportName}`, place: relativePath(output, from) };
}

function relativeId(id: string, output: string): string {
  const { file, name } = partsOfId(id);
  return isAbsolute(file) ? `${ROOT_MARK}${relativePath(output, file)}#${name}` : id;
}

function moduleText(
  specifiers: string[],
  data: GeneratedData,
  base: string | undefined,
  output: string,
): string {
  const isModule = isEsModule(output);
  const usesRequire = !isModule && !isTypeScript(output);
  const importAll = (name: string, specifier: string): string =>
    usesRequire
      ? `const ${name} = { default: require(${quoted(specifier)}) };`
      : `import * as ${name} from ${quoted(specifier)};`;
  const names = specifiers.map((_, index) => `module${index}`);
  const list = (key: 'packages' | 'classes' | 'scans' | 'declarations'): string[] => {
    const lines = data[key].map((entry) => `    ${JSON.stringify(entry)},`);
    return [`  ${key}: [`, ...new Set(lines.sort()), '  ],'];
  };
  const parts = `{ location: ${isModule ? 'import.meta.url' : '__filename'}, modules, data }`;
  const baseRegistry = usesRequire ? 'base.default.default ?? base.default' : 'base.default';
  return [
    HEADER,
    // The modules may have no types.
    '// @ts-nocheck',
    usesRequire
      ? 'const { ClassRegistry } = require("beanwire");'
      : 'import { ClassRegistry } from "beanwire";',
    ...(base ? [importAll('base', base)] : []),
    ...specifiers.map((specifier, index) => importAll(names[index]!, specifier)),
    '',
    `const modules = [${names.join(', ')}];`,
    'const data = {',
    `  version: ${data.version},`,
    ...(['packages', 'classes', 'scans', 'declarations'] as const).flatMap(list),
    '};',
    '',
    `${usesRequire ? 'module.exports =' : 'export default'} ClassRegistry.fromGenerated(${parts}${base ? `, ${baseRegistry}` : ''});`,
    '',
  ].join('\n');
}

function isEsModule(file: string): boolean {
  if (isTypeScript(file)) return evidentFormat(file, '') === 'module';
  return (
    file.endsWith('.mjs') || (file.endsWith('.js') && enclosingPackage(dirname(file))?.type === 'module')
  );
}
