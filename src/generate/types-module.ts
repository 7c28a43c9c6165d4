import { readFileSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { isDependency } from '../classes/declaration.js';
import { isObject } from '../classes/members.js';
import { addTo } from '../collections/maps.js';
import { walkDefinitions } from '../definitions/walk.js';
import type { Container } from '../factory/container.js';
import { builtIns } from '../features/index.js';
import { importUserModule } from '../modules/node-module-loader.js';
import { diskProject } from '../source/project/project.js';
import { resolveReference, resolveTypeScriptImport } from '../source/project/resolve.js';
import { parse } from '../source/typescript/parse.js';
import { ContextTypes, helpersFor, unionOf } from './bean-types.js';
import { quoted } from './module-text.js';
import { readAllProfiles, type ReadingOptions } from './readings.js';
import { type Origin, originOf } from './specifiers.js';

export const HEADER = '// Written by "beanwire generate". Run that again instead of editing this file.';

export interface GenerateOptions extends ReadingOptions {
  /** The file that the text is for. */
  output: string;
  /** The module whose default export is `classes`. */
  classesFile: string | undefined;
}

/** The beans that every context has, unless a definition takes the name. */
const OWN_BEANS = {
  environment: 'import("beanwire").Environment',
  messageSource: 'Pick<import("beanwire").ApplicationContext, "getMessage">',
  systemProperties: 'Record<string, string>',
  systemEnvironment: 'Readonly<Record<string, string | undefined>>',
};

/** The text of a module that exports `Beans`. A name whose type depends on the profiles gets the union. */
export async function generateBeansType(locations: string[], options: GenerateOptions): Promise<string> {
  const { output, classesFile, warn } = options;
  const origins = classesFile ? await originsOfImports(classesFile, output) : new Map();
  const types = new Map<string, string[]>();
  const constants = new Map<string, string>();
  const decorators = { static: true, onUnreadable: warn };
  for (const container of await readAllProfiles(locations, { ...options, decorators })) {
    await loadBuiltIns(container);
    const entries = new ContextTypes(container, { output, origins, warn, constants }).entries();
    const own = Object.entries(OWN_BEANS).filter(([name]) => !container.locate(name));
    for (const [name, type] of [...entries, ...own]) addTo(types, name, type);
  }
  const members = [...types.keys()].sort().map((name) => `  ${quoted(name)}: ${unionOf(types.get(name)!)};`);
  const beans = ['export interface Beans {', ...members, '}'].join('\n');
  const declared = [...constants].map(([type, name]) => `declare const ${name}: ${type};`);
  const helpers = helpersFor([beans, ...declared].join());
  // Without the empty export, a .d.ts file exports its helpers too.
  return `${[HEADER, beans, ...declared, ...helpers, 'export {};'].join('\n\n')}\n`;
}

async function loadBuiltIns({ definitions }: Container): Promise<void> {
  const names = new Set<string>();
  for (const definition of definitions.values()) {
    walkDefinitions(definition, ({ beanClassName = '' }) => names.add(beanClassName));
  }
  for (const name of names) {
    // Several groups may match a name.
    for (let group = builtIns().load(name); group; group = builtIns().load(name)) await group;
  }
}

/**
 * Where the values are exported that the module `classesFile` exports or imports. A class that is registered by value
 * doesn't say where it came from, but the registry's module imported it.
 */
async function originsOfImports(classesFile: string, output: string): Promise<Map<unknown, Origin>> {
  const origins = new Map<unknown, Origin>();
  const { staticImports } = parse(classesFile, readFileSync(classesFile, 'utf8')).module;
  // An import of types alone was never run, and mustn't be now.
  const imports = staticImports.filter(({ entries }) => entries.some(({ isType }) => !isType));
  const from = dirname(classesFile);
  for (const written of [...imports.map(({ moduleRequest }) => moduleRequest.value), classesFile]) {
    const specifier = resolveTypeScriptImport(diskProject, written, classesFile) ?? written;
    if (!isBuiltin(specifier) && (written === 'beanwire' || !resolveReference(diskProject, specifier, from)))
      continue;
    const origin = originOf({ kind: 'module', specifier, exportName: 'default', from }, output);
    if (!origin.bare && isDependency(realpathSync(origin.file!))) continue;
    const module: object = Object(await (origin.file ? importUserModule(origin.file) : import(specifier)));
    const fallback: unknown = Reflect.get(module, 'default');
    // The names of a CommonJS module are members of its default export.
    const exports = [...Object.entries(module), ...(isObject(fallback) ? Object.entries(fallback) : [])];
    for (const [name, value] of exports) {
      if (isObject(value) && !origins.has(value)) origins.set(value, { ...origin, names: [name] });
    }
  }
  return origins;
}
