// Questions about which of the project's modules import which at run time.
import { pathToFileURL } from 'node:url';
import type { ProjectModule } from './module-versions.js';

type Modules = ReadonlyMap<string, ProjectModule>;

/** Adds the modules that import one of the files, directly or not. */
export function addImporters(modules: Modules, files: Set<string>): void {
  const importers = new Map<string, [ProjectModule, string][]>();
  for (const module of modules.values()) {
    for (const [specifier, file] of module.links) {
      if (!importers.has(file)) importers.set(file, []);
      importers.get(file)!.push([module, specifier]);
    }
  }
  for (const file of files) {
    for (const [{ source }, specifier] of importers.get(file) ?? []) {
      if (!files.has(source.file) && source.importsAtRunTime(specifier)) files.add(source.file);
    }
  }
}

export function importsReloaded(modules: Modules, { links, source }: ProjectModule): boolean {
  return [...links].some(
    ([specifier, file]) => modules.get(file)?.instance.version && source.importsAtRunTime(specifier),
  );
}

/**
 * A module may throw for a reason outside the code, such as a file that it reads, so one that the
 * stack blames is tried again. One that other beans run on is left alone, and so is a syntax error.
 */
export function noteOutcome(modules: Modules, entry: string, failure?: { thrown: unknown }): void {
  const error = failure?.thrown instanceof Error ? failure.thrown : undefined;
  const stack = error?.stack ?? '';
  const frames = stack.slice(Math.max(0, stack.indexOf('\n    at ')));
  const isInCode = error !== undefined && 'sourceLocation' in error;
  const files = new Set([entry]);
  for (const file of files) {
    const module = modules.get(file);
    if (!module || module.instance.outcome === 'ran') continue;
    const isBlamed = !isInCode && (frames.includes(file) || frames.includes(pathToFileURL(file).href));
    if (!failure && module.instance.outcome === undefined) module.instance.outcome = 'ran';
    else if (isBlamed) module.instance.outcome = 'threw';
    for (const imported of module.links.values()) files.add(imported);
  }
}
