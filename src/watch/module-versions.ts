// Has Node hold several versions of a file: as ES modules under URLs of their own, and as CommonJS
// modules that take turns in `require.cache`.
import Module, { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import { MessageChannel } from 'node:worker_threads';
import { addTo, getOrCompute } from '../collections/maps.js';
import { importFile } from '../modules/import-file.js';
import { noteRevision, reloadHooks, type Revision, type RevisionMessage } from '../modules/reload-hooks.js';
import { registerSyncHooks } from '../modules/sync-hooks.js';
import type { LinkedSource } from './source-file.js';

/** One run of a module, which may be still to come. States of the code share it while it is right for them. */
export interface Instance {
  /** 0 for the module that everyone else's imports give. */
  readonly version: number;
  outcome?: 'ran' | 'threw';
  /** Its entry of `require.cache`, while another version has the place. */
  displaced?: NodeJS.Module | undefined;
  /** Under a runner with its own module system. */
  evaluated?: NodeJS.Module | undefined;
}

export interface ProjectModule extends LinkedSource {
  readonly instance: Instance;
}

const { cache } = createRequire(import.meta.url);
/** What each file was when first seen, which is what a plain import of it gives for good. */
const originals = new Map<string, ProjectModule>();
const inRequireCache = new Map<string, Instance>();
const unsent: RevisionMessage[] = [];
/** Set once the hooks are registered. */
let tellHooks: ((message: RevisionMessage) => void) | undefined;
let lastVersion = 0;

export function originalOf(linked: LinkedSource): ProjectModule {
  return getOrCompute(originals, linked.source.file, () => ({ ...linked, instance: { version: 0 } }));
}

/** Gives the files a new version, and returns it. */
export function revise(files: Revision['files'], base: number): number {
  send({ version: ++lastVersion, base, files });
  return lastVersion;
}

/** From now on, `require` gives these modules, and none for the `removed` files. */
export function putInPlace(
  modules: ReadonlyMap<string, ProjectModule>,
  removed: Iterable<string>,
  revision: number,
): void {
  tellHooks?.({ current: revision });
  const swapped = new Set<string>();
  const wanted = new Map([...removed].map((file): [string, Instance] => [file, { version: revision }]));
  for (const [file, { instance }] of modules) wanted.set(file, instance);
  for (const [file, instance] of wanted) {
    const present = inRequireCache.get(file) ?? originals.get(file)!.instance;
    if (present === instance) continue;
    present.displaced = cache[file];
    if (instance.displaced) cache[file] = instance.displaced;
    else delete cache[file];
    inRequireCache.set(file, instance);
    swapped.add(file);
  }
  if (swapped.size > 0) forgetResolutions(swapped);
}

/** Node keeps an ES module that `require` has loaded out of the reach of hooks. */
export function isRequiredEsModule(file: string): boolean {
  return types.isModuleNamespaceObject(cache[file]?.exports);
}

export function importVersion(file: string, version: number, revision: number): Promise<unknown> {
  if (!tellHooks) {
    tellHooks = registerSyncHooks(reloadHooks) ? noteRevision : registerOnThread();
    for (const message of [...unsent.splice(0), { current: revision }]) send(message);
  }
  return importFile(file, { query: `?reload=${version}` });
}

function registerOnThread(): (message: RevisionMessage) => void {
  const { port1, port2 } = new MessageChannel();
  register('./reload-hooks.js', import.meta.url, { data: port2, transferList: [port2] });
  port1.unref();
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a port has no origin
  return (message) => port1.postMessage(message);
}

function send(message: RevisionMessage): void {
  if (tellHooks) tellHooks(message);
  else unsent.push(message);
}

/** `./a` may have meant a.js, and now mean a/index.js. */
function forgetResolutions(files: ReadonlySet<string>): void {
  const { _pathCache: resolutions = {} } = Module as { _pathCache?: Record<string, string> };
  for (const [request, file] of Object.entries(resolutions)) {
    if (files.has(file) || !(file in cache)) delete resolutions[request];
  }
}

type Modules = ReadonlyMap<string, ProjectModule>;

/** Adds the modules that import one of the files, directly or not. */
export function addImporters(modules: Modules, files: Set<string>): void {
  const importers = new Map<string, [ProjectModule, string][]>();
  for (const module of modules.values())
    for (const [specifier, file] of module.links) addTo(importers, file, [module, specifier]);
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
