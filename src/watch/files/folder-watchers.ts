import { unwatchFile, watch, watchFile } from 'node:fs';
import { type as systemName } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BeansError, messageOf, type Report } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { statsOf, type WatchTargets } from './watch-targets.js';

export interface FolderEvent {
  folder: string;
  path: string;
  /** Made, removed or renamed, and not merely written to. */
  isNameChange: boolean;
}

interface Handle {
  readonly inode: number | undefined;
  close(): void;
}

const DEFAULT_POLLING_INTERVAL = 100;

/** Reports every event in some folders, without their subfolders. It throttles nothing, so the last save is never lost. */
export class FolderWatchers {
  readonly #handles = new Map<string, Handle>();
  readonly #pollingInterval = pollingInterval();

  constructor(
    private readonly onEvent: (event: FolderEvent) => void,
    private readonly warn: Report,
  ) {}

  /** Watches these targets and no others. Tells whether any is new, as it may have changed unheard until now. */
  watch({ folders, entries }: Pick<WatchTargets, 'folders' | 'entries'>): boolean {
    const interval = this.#pollingInterval;
    // A folder's handle reports its files too, but polling must look at each.
    const files = interval === undefined ? [] : [...entries].filter((entry) => folders.has(dirname(entry)));
    const paths = new Set([...folders, ...files]);
    for (const [path, { inode }] of this.#handles) {
      if (!paths.has(path) || statsOf(path)?.ino !== inode) this.#drop(path);
    }
    const fresh = [...paths].filter((path) => !this.#handles.has(path));
    for (const path of fresh) {
      const inode = statsOf(path)?.ino;
      const close =
        interval === undefined ? this.#listen(path) : this.#poll(path, interval, folders.has(path));
      if (close) this.#handles.set(path, { inode, close });
    }
    return fresh.length > 0;
  }

  async close(): Promise<void> {
    for (const path of this.#handles.keys()) this.#drop(path);
    // Node frees handles at the very end of a turn of the event loop.
    await nextTurn();
    await nextTurn();
  }

  /** Gives the function that ends the listening, or nothing if the folder has gone meanwhile. */
  #listen(folder: string): (() => void) | undefined {
    // A folder that is made in its place may get the same inode, but needs a new handle.
    const onGone = (): void => {
      this.#drop(folder);
      this.onEvent({ folder, path: folder, isNameChange: true });
    };
    const onError = (cause: unknown): void => {
      const summary = `changes in ${displayPath(folder)} will go unnoticed: ${messageOf(cause)}`;
      this.warn(new BeansError('missing-resource', summary, { cause }));
    };
    try {
      const watcher = watch(folder, (kind, name) => {
        const isNameChange = kind === 'rename';
        if (isNameChange && name === basename(folder)) onGone();
        else this.onEvent({ folder, path: resolve(folder, name ?? ''), isNameChange });
      });
      // On Windows, removing the folder is an error.
      watcher.on('error', (cause) => (statsOf(folder) ? onError(cause) : onGone()));
      return () => watcher.close();
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
      onError(cause);
      return () => {};
    }
  }

  /** Gives the function that ends the polling. */
  #poll(path: string, interval: number, isFolder: boolean): () => void {
    const folder = isFolder ? path : dirname(path);
    const listener = (): void => this.onEvent({ folder, path, isNameChange: false });
    watchFile(path, { interval }, listener);
    return () => unwatchFile(path, listener);
  }

  #drop(path: string): void {
    this.#handles.get(path)?.close();
    this.#handles.delete(path);
  }
}

/** In milliseconds, if polling is asked for. The variables are chokidar's, which other tools obey too. */
function pollingInterval(): number | undefined {
  const { CHOKIDAR_USEPOLLING: setting, CHOKIDAR_INTERVAL: interval } = process.env;
  // IBM i has no `fs.watch`.
  const polls = setting === undefined ? systemName() === 'OS400' : !/^(0|false|)$/i.test(setting);
  if (!polls) return undefined;
  return Number(interval) >= 1 ? Math.floor(Number(interval)) : DEFAULT_POLLING_INTERVAL;
}
