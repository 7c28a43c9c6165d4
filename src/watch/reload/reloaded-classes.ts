import { ClassLoader } from '../../classes/class-loader.js';
import { ClassRegistry } from '../../classes/class-registry.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { builtIns } from '../../features/index.js';
import type { ProjectModules } from '../project-modules.js';

/** A loader that knows all that `old` does, as the modules have it now. Running pointcuts rely on that. */
export async function reloadClasses(old: ClassLoader, code: ProjectModules): Promise<ClassLoader> {
  const { loader } = code;
  const registry = await registryIn(code, old.registry);
  const modules = registry.generated?.loader(loader) ?? loader;
  const classes = new ClassLoader({ registry, builtIns: builtIns(), modules });
  classes.declared.copySpellings(old.declared);
  await Promise.all(old.requests.map(({ name, namedAt }) => classes.load(name, namedAt)));
  return classes;
}

/** A registry that a command has imported is reloaded like any other module. */
export async function registryIn(code: ProjectModules, known: ClassRegistry): Promise<ClassRegistry> {
  const { moduleFile } = known;
  if (moduleFile === undefined) return known;
  const registry = ((await code.import(moduleFile)) as { default?: unknown }).default;
  if (registry instanceof ClassRegistry) return Object.assign(registry, { moduleFile });
  throw new BeansError(
    'invalid-option',
    `the default export of ${displayPath(moduleFile)} is not a ClassRegistry`,
  );
}

export function namesOfChangedClasses(old: ClassLoader, now: ClassLoader): string[] {
  if (old === now) return [];
  const registered = old.registry.names().map((name) => ({ name, namedAt: undefined }));
  return [...old.requests, ...registered]
    .filter(({ name, namedAt }) => old.find(name, namedAt)?.value !== now.find(name, namedAt)?.value)
    .map(({ name }) => name);
}
