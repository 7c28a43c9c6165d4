import { AsyncResource } from 'node:async_hooks';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { type Container, containerOf } from '../../factory/container.js';
import type { Creation } from '../../factory/creation/creation.js';
import { currentCreation, currentWork, runAsync, type Steps } from '../../factory/creation/task.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import { Queue } from '../support/queue.js';
import { type Work, WorkInProgress } from './work-in-progress.js';

export const REJECTION_POLICIES = ['ABORT', 'CALLER_RUNS', 'DISCARD', 'DISCARD_OLDEST'] as const;

export interface RejectionHandler {
  rejectedExecution(run: () => Promise<unknown>, executor: object): void;
}

interface Submission {
  readonly work: Work;
  /** The work that may be waiting for it. */
  readonly caller: Creation | undefined;
  readonly onDiscard: () => void;
}

interface Waiting {
  start(): void;
  discard(): void;
}

/** Java's thread pool without the threads: a limit on how many functions are in progress at once. */
export abstract class Pool {
  // These describe threads. They are taken so that Spring's files load.
  threadNamePrefix = '';
  threadGroupName = '';
  threadPriority = 5;
  daemon = false;
  waitForTasksToCompleteOnShutdown = true;
  awaitTerminationSeconds = 0;

  protected readonly limits = {
    core: 1,
    max: Infinity,
    queue: Infinity,
    policy: 'ABORT' as (typeof REJECTION_POLICIES)[number],
  };
  /** The application's own, which takes the place of the policy. */
  protected handler: RejectionHandler | undefined;
  protected name = '';
  #container: Container | undefined;
  readonly #running = new WorkInProgress();
  readonly #queue = new Queue<Waiting>();
  #isStopped = false;
  #isDestroyed = false;

  setBeanName(name: string): void {
    this.name = name;
  }

  setBeanFactory(factory: object): void {
    this.#container = containerOf(factory);
  }

  /** Runs a function in the background. Its failure is a warning. */
  execute(work: Work): void {
    this.#accept({ work, caller: currentCreation(), onDiscard: () => {} }).catch((thrown: unknown) =>
      this.reportFailure(thrown),
    );
  }

  /** Gives the function's result. The promise rejects if the function is refused or discarded. */
  async submit<T>(work: Work<T>): Promise<T> {
    const onDiscard = (): never => {
      throw this.#fullError();
    };
    return (await this.#accept({ work, caller: currentWork(), onDiscard })) as T;
  }

  getActiveCount(): number {
    return this.#running.size;
  }

  getQueueSize(): number {
    return this.#queue.size;
  }

  isAutoStartup(): boolean {
    return false;
  }

  /** Spring's phase for pools: after servers have stopped, and before plain `Lifecycle` beans do. */
  getPhase(): number {
    return Math.floor(LOWEST_PRECEDENCE / 2);
  }

  isRunning(): boolean {
    return !this.#isStopped;
  }

  start(): void {
    this.#isStopped = false;
  }

  /** Waits for what runs and what is queued, while the beans that it uses are still there. */
  stop(): Promise<void> {
    this.#isStopped = true;
    return runAsync(this.#drain());
  }

  destroy(): Promise<void> {
    this.#isDestroyed = true;
    return this.stop();
  }

  protected reportFailure(thrown: unknown): void {
    const location = this.#container?.definitions.get(this.name)?.location;
    this.#container?.warn(asBeansError(thrown, `a task of "${this.name}"`, location));
  }

  protected checkAccepts(work: unknown): void {
    if (typeof work !== 'function') throw new TypeError(`"${this.name}" runs functions, not ${typeof work}`);
    if (this.#isDestroyed) throw new BeansError('context-closed', `"${this.name}" has been shut down`);
  }

  /** As in Java, the pool grows past its core size only when the queue is full. */
  #accept(submission: Submission): Promise<unknown> {
    this.checkAccepts(submission.work);
    const { core, max, queue, policy } = this.limits;
    if (this.#running.size < Math.max(core, 1)) return this.#start(submission);
    if (this.#queue.size < queue) return this.#enqueue(submission);
    if (this.#running.size < max) return this.#start(submission);
    if (this.handler) return this.#askHandler(this.handler, submission);
    if (policy === 'ABORT') throw this.#fullError();
    if (policy === 'CALLER_RUNS') return this.#start(submission);
    const oldest = policy === 'DISCARD_OLDEST' ? this.#queue.shift() : undefined;
    oldest?.discard();
    return oldest ? this.#enqueue(submission) : Promise.resolve().then(submission.onDiscard);
  }

  #askHandler(handler: RejectionHandler, submission: Submission): Promise<unknown> {
    let started: Promise<unknown> | undefined;
    handler.rejectedExecution(() => (started ??= this.#start(submission)), this);
    return started ?? Promise.resolve().then(submission.onDiscard);
  }

  #start({ work, caller }: Submission): Promise<unknown> {
    return this.#running.run(work, caller, () => {
      if (this.#running.size < this.limits.max) this.#queue.shift()?.start();
    });
  }

  #enqueue(submission: Submission): Promise<unknown> {
    // Without this, it would run in the request scope of whichever function made room for it.
    const asyncContext = new AsyncResource('beanwire.task');
    return new Promise((resolve) => {
      this.#queue.push({
        start: () => resolve(asyncContext.runInAsyncScope(() => this.#start(submission))),
        discard: () => resolve(Promise.resolve().then(submission.onDiscard)),
      });
    });
  }

  *#drain(): Steps<void> {
    yield* this.#running.drain();
    // The functions that still run are waiting for the caller, so the queue can't wait for their places.
    while (this.#queue.size > 0) {
      this.#queue.shift()!.start();
      yield* this.#running.drain();
    }
  }

  #fullError(): BeansError {
    const { max, queue } = this.limits;
    return new BeansError(
      'limit-exceeded',
      `"${this.name}" is full: it runs ${max} and queues ${queue} at most`,
    );
  }
}
