import { builtIns } from '../builtins/built-ins.js';
import { ClassLoader } from '../classes/class-loader.js';
import type { ModuleLoader } from '../classes/module-loader.js';

/** A loader that knows all that `old` does, as the modules have it now. Running pointcuts rely on that. */
export async function reloadClasses(old: ClassLoader, loader: ModuleLoader): Promise<ClassLoader> {
  const { registry } = old;
  const modules = registry.generated?.loader(loader) ?? loader;
  const classes = new ClassLoader({ registry, builtIns: builtIns(), modules });
  classes.declared.copySpellings(old.declared);
  await Promise.all(old.requests.map(({ name, namedAt }) => classes.load(name, namedAt)));
  return classes;
}

export function namesOfChangedClasses(old: ClassLoader, now: ClassLoader): string[] {
  if (old === now) return [];
  return old.requests
    .filter(({ name, namedAt }) => old.find(name, namedAt)?.value !== now.find(name, namedAt)?.value)
    .map(({ name }) => name);
}
