// Finds the file that a class's name leads to, or says why there is none. Running it and reading it both start here.
import type { ClassSource, MappedClass, ModuleReference } from '../classes/module-loader.js';
import { asBeansError, type BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { checkTypesSurvive } from './compiled-output.js';
import { mappedClassNotFound, moduleNotFound } from './not-found.js';
import { pathOf, resolveMappedClass, resolveReference } from './resolve.js';

export interface ClassFile {
  readonly file: string;
  /** For messages. */
  readonly moduleName: string;
  /** The export, and then the members that lead to the class. */
  readonly names: readonly string[];
}

export function referencedFile(reference: ModuleReference): ClassFile {
  const { specifier, exportName, from } = reference;
  const file = resolveReference(specifier, from);
  if (file === undefined) throw moduleNotFound(specifier, from);
  checkTypesSurvive(file, reference);
  const moduleName = pathOf(specifier, from) === undefined ? `"${specifier}"` : displayPath(file);
  return { file, moduleName, names: exportName.split('.') };
}

export function mappedFile(source: MappedClass): ClassFile {
  const found = resolveMappedClass(source);
  if (!found) throw mappedClassNotFound(source);
  const { file, names } = found;
  checkTypesSurvive(file);
  return { file, moduleName: displayPath(file), names };
}

/** For whatever else goes wrong, such as a malformed package.json on the way. */
export function loadFailure(thrown: unknown, source: ClassSource): BeansError {
  return asBeansError(thrown, `loading "${source.kind === 'module' ? source.specifier : source.name}"`);
}
