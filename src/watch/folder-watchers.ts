import { basename, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FSWatcher } from 'chokidar';
import { BeansError, messageOf, type Report } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { statsOf } from './places.js';

export interface FolderEvent {
  folder: string;
  path: string;
  /** Made, removed or renamed, and not merely written to. */
  isNameChange: boolean;
}

/**
 * One handle for each folder. It passes on chokidar's raw events, because the others are throttled, which can swallow
 * the last of several quick saves.
 */
export class FolderWatchers {
  readonly #open = new Map<string, { watcher: FSWatcher; inode: number | undefined }>();

  constructor(
    private readonly onEvent: (event: FolderEvent) => void,
    private readonly warn: Report,
  ) {}

  /** Watches these folders and no others. Tells whether any is new, as it may have changed unheard until now. */
  async watch(folders: ReadonlySet<string>): Promise<boolean> {
    const { watch } = await import('chokidar');
    for (const [folder, { inode }] of this.#open) {
      if (!folders.has(folder) || statsOf(folder)?.ino !== inode) this.#drop(folder);
    }
    const fresh = [...folders].filter((folder) => !this.#open.has(folder));
    await Promise.all(fresh.map((folder) => this.#add(folder, watch)));
    return fresh.length > 0;
  }

  async close(): Promise<void> {
    for (const folder of this.#open.keys()) this.#drop(folder);
    // Node frees handles at the very end of a turn of the event loop.
    await nextTurn();
    await nextTurn();
  }

  #add(folder: string, watch: typeof import('chokidar').watch): Promise<void> {
    let isPolling = false;
    // A folder's handle reports its files too. Polling, which CHOKIDAR_USEPOLLING turns on, must look at each.
    const ignored = (path: string): boolean => !isPolling && resolve(path) !== folder;
    const watcher = watch(folder, { depth: 0, ignoreInitial: true, atomic: false, ignored });
    isPolling = watcher.options.usePolling;
    this.#open.set(folder, { watcher, inode: statsOf(folder)?.ino });
    return new Promise((ready) => {
      watcher.on('ready', ready);
      watcher.on('error', (cause) => {
        const summary = `changes in ${displayPath(folder)} will go unnoticed: ${messageOf(cause)}`;
        this.warn(new BeansError('missing-resource', summary, { cause }));
        ready();
      });
      watcher.on('raw', (kind, name) => {
        // The folder itself has gone. One made in its place may get the same inode, but needs a new handle.
        const isAboutFolder = !name || (kind === 'rename' && name === basename(folder));
        const path = isAboutFolder ? folder : resolve(folder, name);
        if (isAboutFolder && name) {
          this.#drop(folder);
          ready();
        }
        this.onEvent({ folder, path, isNameChange: kind === 'rename' });
      });
    });
  }

  #drop(folder: string): void {
    const watcher = this.#open.get(folder)?.watcher;
    // chokidar forgets its timers on closing, and one would keep the process alive for a second.
    for (const throttles of watcher?.['_throttled']?.values() ?? []) {
      for (const throttle of throttles.values()) throttle.clear();
    }
    // It has given up its handles by the time this returns.
    void watcher?.close();
    this.#open.delete(folder);
  }
}
