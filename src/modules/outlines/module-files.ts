// Reads each module once, so that contexts share their stand-ins as they would share classes.
import { accessSync, constants, readFileSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, extname } from 'node:path';
import type { Program } from 'oxc-parser';
import { isDependency } from '../../classes/declaration.js';
import { PropertyPlaceholderConfigurer } from '../../features/properties/placeholder-configurer.js';
import { parse } from '../parse.js';
import { resolveReference, resolveTypeScriptImport } from '../resolve.js';
import { isTypeScript, SOURCE_EXTENSIONS } from '../source-files.js';
import { inertObject, leaveOpen, setMember } from './inert-values.js';
import { commonJsModule, type ModuleOutline, opaqueModule, outlineModule } from './module-outline.js';
import { replicaOf } from './replicas.js';

export interface ModuleFile {
  readonly source: string | undefined;
  outline: ModuleOutline;
  isMalformed?: boolean;
  /** Why this file, or a project file that it imports, can't be read. */
  readError?: unknown;
}

/** A package's file beyond this is a bundle, which takes long to parse and shows little. */
const LONGEST_DEPENDENCY = 200_000;

const files = new Map<string, ModuleFile>();
let mayBeStale = false;

/** From now on, an edit of a project's file is noticed. */
export function expectEdits(): void {
  mayBeStale = true;
}

export function moduleFile(path: string): ModuleFile {
  if (mayBeStale) {
    mayBeStale = false;
    // A stand-in holds those of other files, so none outlives an edit.
    if (
      [...files].some(
        ([file, { source, readError }]) => readError || (!isDependency(file) && sourceOf(file) !== source),
      )
    )
      files.clear();
  }
  const file = realpathSync.native(path);
  return files.get(file) ?? readModule(file);
}

/** Whether any module that has been read so far has this word in it. */
export function isMentioned(word: string): boolean {
  const pattern = new RegExp(`(?<![\\w$])${word.replace(/[^\w]/g, '\\$&')}(?![\\w$])`);
  return [...files].some(([file, { source = '' }]) => isDependency(file) && pattern.test(source));
}

function readModule(file: string): ModuleFile {
  const source = sourceOf(file);
  // This is what a cycle of `export *` sees.
  const module: ModuleFile = { source, outline: opaqueModule() };
  files.set(file, module);
  if (source === undefined && SOURCE_EXTENSIONS.includes(extname(file))) module.readError = readErrorOf(file);
  if (source === undefined || (isDependency(file) && source.length > LONGEST_DEPENDENCY)) return module;
  const program = programOf(file, source);
  module.isMalformed = !program;
  if (program && !isDependency(file))
    module.readError = importedFiles(program, file).map(readErrorOf).find(Boolean);
  try {
    if (program) module.outline = outlineModule(program, (specifier) => importedBy(file, specifier));
  } catch (error) {
    // Generated code can be nested too deeply for the stack.
    if (!(error instanceof RangeError)) throw error;
  }
  return module;
}

function sourceOf(file: string): string | undefined {
  if (!SOURCE_EXTENSIONS.includes(extname(file))) return undefined;
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

function readErrorOf(file: string): unknown {
  try {
    accessSync(file, constants.R_OK);
    return undefined;
  } catch (error) {
    return error;
  }
}

function importedFiles({ body }: Program, importer: string): string[] {
  return body.flatMap((statement) => {
    const specifier = 'source' in statement ? statement.source?.value : undefined;
    return (specifier?.startsWith('.') && resolveTypeScriptImport(specifier, importer)) || [];
  });
}

function programOf(file: string, source: string): Program | undefined {
  for (const sourceType of ['module', 'commonjs'] as const) {
    const { errors, program } = parse(file, source, { sourceType, preserveParens: false });
    if (errors.length === 0) return program;
  }
  return undefined;
}

function importedBy(importer: string, specifier: string): ModuleOutline {
  if (isBuiltin(specifier)) return commonJsModule(() => replicaOf(createRequire(importer)(specifier)));
  if (specifier === 'beanwire') return commonJsModule(ourExports);
  if (specifier.startsWith('beanwire/')) return opaqueModule();
  const projectFile = isTypeScript(importer) ? resolveTypeScriptImport(specifier, importer) : undefined;
  const file = projectFile ?? resolveReference(specifier, dirname(importer));
  return file === undefined ? opaqueModule() : moduleFile(file).outline;
}

/** A subclass of our configurer must be seen for what it is. */
function ourExports(): object {
  const exported = inertObject();
  setMember(exported, 'PropertyPlaceholderConfigurer', PropertyPlaceholderConfigurer);
  leaveOpen(exported);
  return exported;
}
