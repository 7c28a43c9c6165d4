import { createHash } from 'node:crypto';
import { sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { getOrCompute } from '../../collections/maps.js';
import { nodeFileSystem } from '../../resources/file-system.js';
import type { Reloader } from '../reload/reloader.js';
import { SCRIPT } from '../source-file.js';
import { type FileAccess, keyOfAccess, readAgain } from './file-access.js';
import { statsOf } from './watch-targets.js';

/** A file to read or to look for, or a wildcard to match, whose outcome matters. */
export interface WatchedPath {
  readonly kind: FileAccess['kind'];
  readonly path: string;
  readonly pattern?: string;
  /** What the loads have found there. Empty for modules, which Node reads. */
  readonly accesses: FileAccess[];
}

/** The state of a `WatchedPath`: a digest, whether something is there, or the matches of a wildcard. */
type Fingerprint = string | boolean | readonly string[];

const PRUNED_FOLDERS = ['node_modules', '.git'];

export function isPruned(folderName: string): boolean {
  return PRUNED_FOLDERS.includes(folderName);
}

export function watchedPathsOf({
  accesses,
  modules,
}: ReturnType<Reloader['watched']>): Map<string, WatchedPath> {
  const watchedPaths = new Map<string, WatchedPath>();
  const add = (question: Omit<WatchedPath, 'accesses'>): WatchedPath =>
    getOrCompute(watchedPaths, keyOfAccess(question), () => ({ ...question, accesses: [] }));
  for (const access of accesses) add(access).accesses.push(access);
  for (const { path, kind, answer } of accesses) {
    // A file that is there but could not be read has no other record.
    if (kind === 'exists' && answer) add({ kind: 'read', path });
  }
  for (const state of modules) {
    for (const path of state.paths()) add({ kind: 'read', path });
    for (const path of state.folders()) add({ kind: 'glob', path, pattern: '**/*' });
  }
  return watchedPaths;
}

function currentFingerprint({ kind, path, pattern, accesses }: WatchedPath): Fingerprint {
  if (kind === 'exists') return nodeFileSystem.exists(path);
  try {
    if (kind === 'read') return digest(readAgain(path, accesses));
    const matches = nodeFileSystem.glob(path, pattern!).toSorted();
    const isProjectSource = (file: string): boolean =>
      SCRIPT.test(file) && !file.slice(path.length).split(sep).some(isPruned);
    return accesses.length > 0 ? matches : matches.filter(isProjectSource);
  } catch {
    // Whoever reads it in earnest will say what is wrong.
    return kind === 'read' ? false : [];
  }
}

function fingerprintOf(access: FileAccess): Fingerprint {
  if (access.kind === 'read') return digest(access.answer);
  return access.kind === 'glob' ? access.answer.toSorted() : access.answer;
}

/** The files that make two fingerprints differ. */
function filesBetween(watched: WatchedPath, before: Fingerprint, after: Fingerprint): string[] {
  if (typeof before !== 'object' || typeof after !== 'object') return before === after ? [] : [watched.path];
  const [old, now] = [new Set(before), new Set(after)];
  return [...before.filter((file) => !now.has(file)), ...after.filter((file) => !old.has(file))];
}

function digest(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('base64');
}

export type Fingerprints = ReadonlyMap<string, Fingerprint>;

export function hasNoContentIn(snapshot: Fingerprints, path: string): boolean {
  const fingerprint = snapshot.get(keyOfAccess({ kind: 'read', path }));
  return fingerprint === false || fingerprint === digest(new Uint8Array());
}

/** The files as the last attempt saw them. */
export class SeenFiles {
  watchedPaths: ReadonlyMap<string, WatchedPath> = new Map();
  #seen: Fingerprints = new Map();
  #knownAccesses = new WeakSet<FileAccess>();
  /** When the watched paths were last taken over, by the clock of files. */
  #since = now();

  snapshot(): Fingerprints {
    return new Map([...this.watchedPaths].map(([key, watched]) => [key, currentFingerprint(watched)]));
  }

  changedIn(snapshot: Fingerprints): string[] {
    const files = [...this.watchedPaths].flatMap(([key, watched]) =>
      filesBetween(watched, this.#seen.get(key)!, snapshot.get(key)!),
    );
    return [...new Set(files)].toSorted();
  }

  /** An attempt is about to read the files in this state. */
  accept(snapshot: Fingerprints): void {
    this.#seen = snapshot;
    this.#since = now();
  }

  /** Takes over what has been read since. The `disturbed` files were written to meanwhile. Tells if any path is new. */
  follow(watchedPaths: ReadonlyMap<string, WatchedPath>, disturbed: ReadonlySet<string>): boolean {
    const seen = new Map<string, Fingerprint>();
    const hasNew = [...watchedPaths.keys()].some((key) => !this.#seen.has(key));
    for (const [key, watched] of watchedPaths) {
      const earlier = this.#seen.get(key);
      const isSure = earlier !== undefined && !disturbed.has(watched.path);
      seen.set(key, isSure ? earlier : this.#oldestFingerprint(watched, earlier));
      for (const access of watched.accesses) this.#knownAccesses.add(access);
    }
    [this.watchedPaths, this.#seen, this.#since] = [watchedPaths, seen, now()];
    return hasNew;
  }

  /** The attempt may have seen several states of a file. Any that is out of date calls for another attempt. */
  #oldestFingerprint(watched: WatchedPath, earlier: Fingerprint | undefined): Fingerprint {
    const current = currentFingerprint(watched);
    const told = watched.accesses.filter((access) => !this.#knownAccesses.has(access)).map(fingerprintOf);
    const answers = [earlier ?? this.#asItWas(watched, current), ...told];
    return answers.find((answer) => !isDeepStrictEqual(answer, current)) ?? current;
  }

  /** A file that was written while it was being loaded may have been read before or after, so it counts as changed. */
  #asItWas(watched: WatchedPath, answer: Fingerprint): Fingerprint {
    const isOlder = (path: string): boolean => {
      const changedAt = statsOf(path)?.ctimeMs ?? 0;
      return changedAt < this.#since || changedAt > now();
    };
    if (typeof answer === 'object') return answer.filter(isOlder);
    return typeof answer === 'boolean' || isOlder(watched.path) ? answer : 'unknown';
  }
}

/** Files' times have fractions of a millisecond, which `Date.now()` cuts off. */
function now(): number {
  return Date.now() + 1;
}
