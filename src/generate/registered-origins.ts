// A class that is registered by value doesn't say where it came from, but the registry's module imported it.
import { readFileSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { isDependency } from '../classes/declaration.js';
import { isObject } from '../classes/members.js';
import { importUserModule } from '../modules/node-module-loader.js';
import { diskProject } from '../source/project/project.js';
import { resolveReference, resolveTypeScriptImport } from '../source/project/resolve.js';
import { parse } from '../source/typescript/parse.js';
import { type Origin, originOf } from './specifiers.js';

/** Where the values are exported that the module `classesFile` exports or imports. */
export async function originsOfImports(classesFile: string, output: string): Promise<Map<unknown, Origin>> {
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
