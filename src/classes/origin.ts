// Whether a class is the application's own, or comes from Node or a package.
import { isAbsolute } from 'node:path';
import { type Declaration, isDependency, partsOfId } from './declaration.js';
import type { ClassSource, ModuleLoader } from './module-loader.js';

/** `package` covers Node's own modules too. A registered class has no origin that can be told. */
export type Origin = 'application' | 'package' | 'unknown';

/** A declaration is believed first, as it follows a module that only re-exports the class. */
export function originOfClass(
  declaration: Declaration | undefined,
  source: ClassSource | undefined,
  modules: ModuleLoader | undefined,
): Origin {
  if (declaration) return originOfPath(partsOfId(declaration.id).file);
  if (!source) return 'unknown';
  if (source.kind === 'mapped') return originOfPath(`${source.folder}/`);
  if (!isBareSpecifier(source.specifier)) return originOfPath(source.specifier);
  return modules?.leadsIntoProject(source) ? 'application' : 'package';
}

export function isBareSpecifier(specifier: string): boolean {
  return !/^(\.|file:)/.test(specifier) && !isAbsolute(specifier);
}

function originOfPath(path: string): Origin {
  return isDependency(path) ? 'package' : 'application';
}
