// The module that stands in for the sources where only JavaScript is deployed.
import { realpathSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { type Declaration, partsOfId } from '../classes/declaration.js';
import {
  type ClassEntry,
  FORMAT_VERSION,
  type GeneratedData,
  mapIds,
  ROOT_MARK,
} from '../classes/generated-format.js';
import { isObject } from '../classes/members.js';
import type { ClassSource } from '../classes/module-loader.js';
import { isBareSpecifier } from '../classes/origin.js';
import { type GenerateOptions, HEADER } from './types-module.js';
import { embedDeclarations } from './embedded-declarations.js';
import { listLines, moduleText } from './module-text.js';
import { findReachableParts, type ReachableParts } from './reachable-classes.js';
import { originOf, relativePath, specifierFor } from './specifiers.js';

export async function generateRegistry(locations: string[], options: GenerateOptions): Promise<string> {
  const reach = await findReachableParts(locations, options);
  const { specifiers, base, data } = embedClasses(reach, options, specifierFor);
  return moduleText({
    output: options.output,
    header: HEADER,
    maker: { name: 'ClassRegistry.fromGenerated', from: 'beanwire' },
    specifiers,
    base,
    data: registryLines(data),
  });
}

export function registryLines(data: GeneratedData): string[] {
  const lists = ['packages', 'classes', 'scans', 'declarations'] as const;
  return [`version: ${data.version},`, ...lists.flatMap((key) => listLines(key, data[key]))];
}

/** The modules to import with that of `--classes`, the data that refers to them by index, and the way to each class that was imported. */
export function embedClasses(
  reach: ReachableParts,
  { classes: registry, classesFile, output }: GenerateOptions,
  specify: typeof specifierFor,
) {
  const packages = [...(registry?.packages() ?? [])];
  const found = [...reach.sources.values()].map(({ source, isImported, value }) => {
    const origin = isImported ? originOf(source, output) : undefined;
    const specifier = origin && specify(origin, output);
    return { source, value, origin, specifier, declaration: reach.modules.declarationOf(source) };
  });
  const specifiers = [...new Set(found.flatMap(({ specifier }) => specifier ?? []))].sort();
  const classes = found.map(({ source, origin, specifier, declaration }): ClassEntry => ({
    ...keyOf(source, output),
    export: origin && { module: specifiers.indexOf(specifier!), names: origin.names },
    declaration: declaration?.id,
    isInProject: (!declaration && hidesProjectFile(source, reach)) || undefined,
  }));
  const roots = found.flatMap(({ declaration }): Declaration | [] => declaration ?? []);
  const declarations = embedDeclarations(roots, reach, reach.modules);
  const data: GeneratedData = {
    version: FORMAT_VERSION,
    packages: packages.map(([name, folder]) => [name, relativePath(output, folder)]),
    classes,
    scans: reach.scans.map((scan) => ({ ...scan, place: relativePath(output, scan.place) })),
    declarations,
  };
  const exports = new Map(
    found.flatMap(({ value }, index) => {
      const { kind, export: way } = classes[index]!;
      return isObject(value) ? [[value, { kind, export: way }] as const] : [];
    }),
  );
  const base = classesFile && specify({ file: realpathSync(classesFile), bare: undefined }, output);
  return { specifiers, base, exports, data: mapIds(data, (id) => relativeId(id, output)) };
}

function hidesProjectFile(source: ClassSource, { modules }: ReachableParts): boolean {
  return source.kind === 'module' && isBareSpecifier(source.specifier) && modules.leadsIntoProject(source);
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
