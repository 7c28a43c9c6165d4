// The only place where a migration writes.
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BeansError, messageOf, type Report } from '../../diagnostics/beans-error.js';
import { builtIns } from '../../features/index.js';
import { replaceFile } from '../../resources/write-file.js';
import type { PlannedFile } from '../migration.js';

/** The last four are left alone. */
export type Action = 'create' | 'update' | 'same' | 'edited' | 'deleted' | 'not-ours' | 'obsolete';

export interface Step {
  readonly path: string;
  readonly action: Action;
}

/** `folder` is a real path. Gives what was done, or in a dry run what would be. */
export function writeProject(
  files: readonly PlannedFile[],
  folder: string,
  { dryRun, report }: { dryRun: boolean; report: Report },
): Step[] {
  const usesBuiltIns = !hasOwnInfrastructure(folder);
  const { hashes, ...stored } = readManifest(folder);
  const before = manifestText(hashes, stored.usesBuiltIns);
  const steps = new Map<string, Step>();
  const attempt = (path: string, work: () => void): void => {
    try {
      checkParentFolders(path, folder);
      work();
    } catch (cause) {
      report(new BeansError('missing-resource', `can't write ${path}: ${messageOf(cause)}`, { cause }));
    }
  };

  for (const { path, content } of files) {
    attempt(path, () => {
      if (steps.has(path)) throw new Error('two files of the new project have this path');
      const hash = hashOf(content);
      const action = actionFor(join(folder, path), hash, hashes.get(path));
      const isWritten = action === 'create' || action === 'update';
      if (isWritten && !dryRun) replaceFile(join(folder, path), content);
      if (isWritten || action === 'same') hashes.set(path, hash);
      steps.set(path, { path, action });
    });
  }
  const planned = new Set(files.map(({ path }) => path));
  const obsolete = [...hashes.keys()].filter((path) => !planned.has(path) && isThere(join(folder, path)));
  const after = manifestText(hashes, usesBuiltIns);
  if (!dryRun && after !== before) attempt(MANIFEST, () => replaceFile(join(folder, MANIFEST), after));
  return [...steps.values(), ...obsolete.map((path): Step => ({ path, action: 'obsolete' }))];
}

/** A link among the folders could lead anywhere, also into the Java project. */
function checkParentFolders(path: string, folder: string): void {
  const names = path.split('/');
  if (names.some((name) => /^\.{0,2}$/.test(name) || (process.platform === 'win32' && /[\\:]/.test(name))))
    throw new Error('it is not inside the new project');
  for (let depth = 1; depth < names.length; depth++) {
    const above = names.slice(0, depth).join('/');
    const stats = lstatSync(join(folder, above), { throwIfNoEntry: false });
    if (!stats) return;
    if (!stats.isDirectory())
      throw new Error(`${above} is ${stats.isSymbolicLink() ? 'a symbolic link' : 'no folder'}`);
  }
}

function actionFor(file: string, planned: string, written: string | undefined): Action {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return written === undefined ? 'create' : 'deleted';
  const present = stats.isFile() ? hashOf(readFileSync(file)) : 'no file';
  if (present === planned) return 'same';
  if (written === undefined) return 'not-ours';
  return present === written ? 'update' : 'edited';
}

function isThere(file: string): boolean {
  try {
    return lstatSync(file).isFile();
  } catch {
    return false;
  }
}

/** Remembers what was written, which is how a later run tells a person's edits. */
const MANIFEST = '.beanwire-migration.json';
const FORMAT = 1;

function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/**
 * Whether 0.1.0 wrote stubs there for what is built in now, such as data sources and `tx:` elements. They may have been
 * ported since, and our classes don't work with them, so such a project goes on as it began until they are deleted.
 */
export function hasOwnInfrastructure(folder: string): boolean {
  const { hashes, usesBuiltIns } = readManifest(folder);
  const isInfrastructure = (path: string): boolean => {
    const className = /^src\/(.+)\.ts$/.exec(path)?.[1]?.replaceAll('/', '.') ?? '';
    return (
      /^removed\.(tx|jdbc|cache|jee)\.|\.JndiObjectFactoryBean$|^org\.springframework\..*TransactionManager$/.test(
        className,
      ) || builtIns().yieldsToMapped(className)
    );
  };
  return (
    !usesBuiltIns && [...hashes.keys()].some((path) => isInfrastructure(path) && isThere(join(folder, path)))
  );
}

interface Manifest {
  /** Of each file as it was last written. */
  readonly hashes: Map<string, string>;
  /** 0.1.0 didn't write it. */
  readonly usesBuiltIns: boolean;
}

function readManifest(folder: string): Manifest {
  const file = join(folder, MANIFEST);
  if (!existsSync(file)) return { hashes: new Map(), usesBuiltIns: false };
  const location = { file, line: 1, column: 1 };
  const { format, files, usesBuiltIns } = parsed(file) ?? {};
  if (typeof format === 'number' && format > FORMAT) {
    const summary = `${MANIFEST} has the format ${format}, and this beanwire knows ${FORMAT}`;
    throw new BeansError('invalid-document', summary, {
      location,
      hint: 'use the newer beanwire that wrote it',
    });
  }
  if (format !== FORMAT || typeof files !== 'object' || files === null) {
    const hint = 'restore it, or delete it to have every file that differs count as edited';
    throw new BeansError('invalid-document', `${MANIFEST} is damaged`, { location, hint });
  }
  const hashes = new Map(Object.entries(files).map(([path, hash]) => [path, String(hash)]));
  return { hashes, usesBuiltIns: usesBuiltIns === true };
}

function parsed(file: string): { format?: unknown; files?: unknown; usesBuiltIns?: unknown } | null {
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch {
    return null;
  }
}

function manifestText(hashes: ReadonlyMap<string, string>, usesBuiltIns: boolean): string {
  const files = Object.fromEntries([...hashes].toSorted(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ format: FORMAT, ...(usesBuiltIns && { usesBuiltIns }), files }, undefined, 2)}\n`;
}
