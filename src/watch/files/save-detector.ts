import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Report } from '../../diagnostics/beans-error.js';
import { type FolderEvent, FolderWatchers } from './folder-watchers.js';
import { statsOf, WatchTargets } from './watch-targets.js';
import { type Fingerprints, hasNoContentIn, SeenFiles, type WatchedPath } from './watched-paths.js';

/** For how many milliseconds the files must have been left alone. */
const QUIET = { ordinary: 25, manyFiles: 250, emptyOrMissing: 600 };
/** An editor's save touches a few names beside the file: a backup, a temporary file, a lock. */
const NAMES_OF_ONE_SAVE = 5;
/** Files that never come to rest must not put a reload off for ever. */
const LONGEST_WAIT = { unrelatedFiles: 1000, watchedFiles: 10_000 };
/** A lazy bean may read a file or import a module at any time. */
const LOOK_FOR_NEW_FILES_EVERY = 500;

/** Turns the file system's events into finished saves. Events only say when to look; the content decides. */
export class SaveDetector {
  readonly #seen = new SeenFiles();
  readonly #watchers: FolderWatchers;
  #targets = new WatchTargets([]);
  /** The events since the files last came to rest. */
  #burst: { began: number; last: number; paths: Set<string> } | undefined;
  #wake: (() => void) | undefined;
  #onActivity: (() => void) | undefined;
  #isStopped = false;
  #savesGiven = 0;

  constructor(
    private readonly currentPaths: () => ReadonlyMap<string, WatchedPath>,
    warn: Report,
  ) {
    this.#watchers = new FolderWatchers((event) => this.#onEvent(event), warn);
  }

  /** Takes over the paths that the last load has read. Tells whether any of them is new. */
  updatePaths(): boolean {
    return this.#seen.follow(this.currentPaths(), this.#burst?.paths ?? new Set());
  }

  /** Moves the watchers to where the files now are. */
  watch(): void {
    this.#targets = new WatchTargets(this.#seen.watchedPaths.values());
    if (this.#watchers.watch(this.#targets)) this.#noteActivity();
  }

  /** Waits until files differ from the last attempt and have come to rest. Gives nothing once stopped. */
  async next(): Promise<string[] | undefined> {
    while (!this.#isStopped) {
      if (this.#burst) {
        const files = await this.#waitUntilQuiet();
        if (files.length === 0 || this.#isStopped) continue;
        this.#savesGiven++;
        return files;
      } else {
        await this.#sleep(LOOK_FOR_NEW_FILES_EVERY, 'until-activity');
        if (this.updatePaths()) this.#noteActivity();
      }
    }
    return undefined;
  }

  /** Whether more is written within a moment, so that the last attempt saw a save that was not finished. */
  async continues(): Promise<boolean> {
    await this.#sleep(QUIET.manyFiles / 2);
    return this.#seen.changedIn(this.#seen.snapshot()).length > 0;
  }

  /** Text that changes with each save, also with one that `next` has not given yet. */
  version(): string {
    const snapshot = this.#burst && this.#seen.snapshot();
    const isAhead = snapshot && this.#seen.changedIn(snapshot).length > 0;
    return isAhead ? JSON.stringify([this.#savesGiven, ...snapshot]) : String(this.#savesGiven);
  }

  /** Makes `next` return. The watchers stay until `close`. */
  stop(): void {
    this.#isStopped = true;
    this.#wake?.();
  }

  close(): Promise<void> {
    return this.#watchers.close();
  }

  async #waitUntilQuiet(): Promise<string[]> {
    const burst = this.#burst!;
    // It may have begun during a long reload.
    burst.began = performance.now();
    let previous: Fingerprints | undefined;
    let pause = QUIET.ordinary - (performance.now() - burst.last);
    while (!this.#isStopped) {
      await this.#sleep(pause);
      // Folders may have come or gone, and what goes on in a new one counts too.
      this.watch();
      const snapshot = this.#seen.snapshot();
      const files = this.#seen.changedIn(snapshot);
      if (previous && !isDeepStrictEqual(snapshot, previous)) this.#noteActivity();
      previous = snapshot;
      const now = performance.now();
      const remaining = quietFor(files, snapshot, burst.paths.size) - (now - burst.last);
      if (remaining <= 0 || now - burst.began > LONGEST_WAIT.watchedFiles) {
        this.#burst = undefined;
        this.#seen.accept(snapshot);
        return files;
      }
      pause = Math.min(remaining, QUIET.ordinary);
    }
    return [];
  }

  #onEvent({ folder, path, isNameChange }: FolderEvent): void {
    const { entries, listed } = this.#targets;
    if (path === folder || entries.has(path)) return this.#noteActivity(path);
    if (!isNameChange) return;
    // Other names that come and go may be part of the same branch switch.
    const burst = this.#burst;
    if (burst ? performance.now() - burst.began < LONGEST_WAIT.unrelatedFiles : listed.has(folder))
      this.#noteActivity(path);
  }

  #noteActivity(path?: string): void {
    const now = performance.now();
    const wasIdle = !this.#burst;
    this.#burst ??= { began: now, last: now, paths: new Set() };
    this.#burst.last = now;
    if (path) this.#burst.paths.add(path);
    if (wasIdle) this.#onActivity?.();
  }

  async #sleep(milliseconds: number, until?: 'until-activity'): Promise<void> {
    if (this.#isStopped) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, Math.max(0, Math.ceil(milliseconds)));
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
      this.#onActivity = until && this.#wake;
    });
    // After a busy spell timers fire first, before the events that came meanwhile.
    await nextTurn();
  }
}

function quietFor(files: string[], snapshot: Fingerprints, namesTouched: number): number {
  if (files.some((file) => isEmptyOrMissing(file, snapshot))) return QUIET.emptyOrMissing;
  const isMany = files.length > 1 || (files.length > 0 && namesTouched > NAMES_OF_ONE_SAVE);
  return isMany ? QUIET.manyFiles : QUIET.ordinary;
}

function isEmptyOrMissing(file: string, snapshot: Fingerprints): boolean {
  // A save may have filled the file since the snapshot, which would then make it seem to be saved twice.
  if (hasNoContentIn(snapshot, file)) return true;
  const stats = statsOf(file);
  return !stats || (stats.isFile() && stats.size === 0);
}
