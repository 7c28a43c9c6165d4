import { EventEmitter } from 'node:events';
import type { ApplicationContext } from '../context/application-context.js';
import type { Locations } from '../context/read-definitions.js';
import { checkOptionNames } from '../context/refresh.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { AnyBeans } from '../factory/bean-factory.js';
import { containerOf } from '../factory/container.js';
import { CallbackAbandoned } from '../factory/creation/creation.js';
import type { LoadOptions } from '../index.js';
import { printFailure } from '../index/print-failure.js';
import { locationList } from '../resources/resource-loader.js';
import { SaveDetector } from './files/save-detector.js';
import { watchedPathsOf } from './files/watched-paths.js';
import { type Change, Reloader } from './reload/reloader.js';
import { GRACE_MS, ServerDrain } from './reload/server-drain.js';
import { StuckCallbacks } from './reload/stuck-callbacks.js';

export interface WatchOptions extends LoadOptions {
  /** For how many milliseconds a server that is being replaced may finish its requests. Default: 5,000. */
  drainTimeout?: number | undefined;
}

export interface Reload extends Change {
  /** The absolute paths of the files that had changed. */
  files: string[];
  /** How long the reload took, once the files had come to rest. */
  milliseconds: number;
}

interface LiveEvents {
  reload: [reload: Reload];
  failure: [error: BeansError];
}

/** A running context that follows its files. */
export interface LiveContext<Beans = AnyBeans> extends EventEmitter<LiveEvents>, AsyncDisposable {
  /** The same object after every reload. */
  readonly context: ApplicationContext<Beans>;
  /** Ends the watching, lets a reload that is under way finish, and closes the context. */
  close(): Promise<void>;
}

const DEFAULT_DRAIN_TIMEOUT = 5000;

/** Reloads after each save, one at a time, and tells the listeners. */
export class WatchSession extends EventEmitter<LiveEvents> implements LiveContext {
  readonly context: ApplicationContext;
  readonly #options: LoadOptions;
  readonly #drain: ServerDrain;
  readonly #stuck: StuckCallbacks;
  readonly #reloader: Reloader;
  readonly #saves: SaveDetector;
  #work: Promise<unknown> = Promise.resolve();
  #isClosing = false;

  constructor(options: WatchOptions) {
    super();
    checkOptionNames(options, ['drainTimeout']);
    const { drainTimeout = DEFAULT_DRAIN_TIMEOUT, ...loadOptions } = options;
    if (typeof drainTimeout !== 'number' || !(drainTimeout >= 0)) {
      throw new BeansError('invalid-option', '"drainTimeout" must be a number of milliseconds, 0 or more');
    }
    const warn = (problem: BeansError): void => containerOf(this.context).warn(problem);
    this.#options = loadOptions;
    this.#drain = new ServerDrain(drainTimeout, warn);
    this.#stuck = new StuckCallbacks(drainTimeout + GRACE_MS, () => this.#saves.version(), warn);
    this.#reloader = new Reloader(loadOptions, this.#drain, this.#stuck);
    this.#saves = new SaveDetector(() => watchedPathsOf(this.#reloader.watched()), warn);
    this.context = this.#reloader.context;
    this.context.beforeClose = () => this.#stopWatching();
  }

  /** The first load. If it fails, `watch` can still recover. */
  load(locations: Locations): Promise<void> {
    // A class that is handed over, unlike one that a file names, could never be reloaded.
    const files = locationList(locations, 'the files to watch');
    const loading = this.#reloader.start(files, this.#options);
    this.#work = loading.catch(() => {});
    return loading;
  }

  /** The watchers are in place when it returns. */
  watch(): void {
    if (this.#isClosing) return;
    this.#saves.updatePaths();
    this.#stuck.noteVersion();
    this.#work = this.#followSaves()
      .catch((thrown: unknown) => this.#fail(asBeansError(thrown, 'watching the files')))
      .finally(() => this.#saves.close());
  }

  close(): Promise<void> {
    return this.context.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #stopWatching(): Promise<void> {
    this.#isClosing = true;
    this.#stuck.noteClosing();
    this.#saves.stop();
    // A bean that closes the context from inside a reload would wait for itself.
    if (!this.#reloader.lock.isInside) await this.#work;
    // The beans end after this, and their servers finish their requests as in a reload.
    const endDrain = (): void => this.#drain.close();
    // The promise's own `then` would count this as a wait by the bean or the task that called close().
    queueMicrotask(() => void Promise.prototype.then.call(this.context.close(), endDrain, endDrain));
  }

  async #followSaves(): Promise<void> {
    this.#saves.watch();
    let unreported: string[] = [];
    for (let saved = await this.#saves.next(); saved; saved = await this.#saves.next()) {
      const files = [...new Set([...unreported, ...saved])];
      unreported = (await this.#reload(files)) ? [] : files;
    }
  }

  /** Tells whether the listeners have heard of it. */
  async #reload(files: string[]): Promise<boolean> {
    const began = performance.now();
    this.#stuck.noteVersion();
    const outcome = await this.#reloader
      .reload()
      .catch((thrown: unknown) => asBeansError(thrown, 'reloading'));
    const milliseconds = performance.now() - began;
    this.#saves.updatePaths();
    const isFailure = outcome instanceof BeansError;
    if (!isFailure && !this.#isClosing) this.#tell('reload', { ...outcome, files, milliseconds });
    this.#saves.watch();
    if (!isFailure || (this.#isClosing && outcome.code === 'context-closed')) return true;
    // It was given up for a newer save or for closing, with a warning.
    if (outcome instanceof CallbackAbandoned) return false;
    // A fault in a file that is still being written is no news. One in a bean that has run always is.
    if (outcome.code !== 'bean-failed' && (await this.#saves.continues())) return false;
    this.#fail(outcome);
    return true;
  }

  #fail(error: BeansError): void {
    if (this.listenerCount('failure') === 0) printFailure(error);
    else this.#tell('failure', error);
  }

  /** Unlike `emit`, it goes on to the next listener if one throws. */
  #tell<Name extends keyof LiveEvents>(name: Name, news: LiveEvents[Name][0]): void {
    const complain = (thrown: unknown): void =>
      containerOf(this.context).warn(asBeansError(thrown, `a listener for "${name}"`));
    for (const listener of this.rawListeners<keyof LiveEvents>(name)) {
      new Promise((resolve) => resolve(Reflect.apply(listener, this, [news]))).catch(complain);
    }
  }
}
