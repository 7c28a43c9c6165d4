// Loading libxml2 and checking with it take about as long as building the trees, so for a large input another thread
// does that meanwhile. It says only whether a text is flawless. Any other is checked again here, for the messages.
// With many files, it outlines them too.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Outline } from './markup.js';

/** With less to parse, we would only wait for the thread to start. */
const CHARACTERS_WORTH_A_THREAD = 100_000;
/** A file's imports follow soon. After that, the thread's memory is given back. */
const IDLE_MILLISECONDS = 1000;

export interface Job {
  readonly kind: 'screen' | 'outline';
  readonly text: string;
}

/** `undefined` if the thread wasn't asked, or the text made it fail. */
export type Answer = boolean | Outline | undefined;

interface Request {
  readonly job: Job;
  readonly answer: (answer: Answer) => void;
}

let thread: Thread | undefined;
let isUnavailable = false;
let unsent: Request[] = [];
let unsentCharacters = 0;

/** True if libxml2 finds the text well-formed and valid by our own schemas; false if it doesn't, or wasn't asked. */
export async function screen(text: string): Promise<boolean> {
  return (await ask({ kind: 'screen', text })) === true;
}

export function outlineElsewhere(markup: string): Promise<Outline | undefined> {
  return ask({ kind: 'outline', text: markup }) as Promise<Outline | undefined>;
}

/** For a caller that knows of many files to come, and has other work to do while the thread starts. */
export function startThreadEarly(): void {
  thread ??= startThread();
}

/** Texts that are given in one go count together towards starting the thread. */
function ask(job: Job): Promise<Answer> {
  return new Promise((answer) => {
    if (unsent.length === 0) queueMicrotask(flush);
    unsent.push({ job, answer });
    unsentCharacters += job.text.length;
    if (unsentCharacters < CHARACTERS_WORTH_A_THREAD) return;
    thread ??= startThread();
    flush();
  });
}

/** Each message wakes the other thread, so texts travel in batches. */
function flush(): void {
  if (unsent.length === 0) return;
  if (thread) thread.send(unsent);
  else for (const { answer } of unsent) answer(undefined);
  unsent = [];
  unsentCharacters = 0;
}

function startThread(): Thread | undefined {
  // The file is absent if we run from source, or from a bundle of the user's.
  const file = import.meta.url && new URL('./screening-worker.js', import.meta.url);
  if (isUnavailable || availableParallelism() < 2 || !existsSync(file)) return undefined;
  try {
    // The application's preloads and loaders are no business of this thread's.
    return new Thread(new Worker(file, { execArgv: [], env: {} }));
  } catch {
    // Node's permission model may forbid threads.
    isUnavailable = true;
    return undefined;
  }
}

/** Keeps the process alive only while it owes an answer. */
class Thread {
  readonly #worker: Worker;
  /** The answers come in the order of the questions. */
  readonly #waiting: (readonly Request[])[] = [];
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.on('message', (answers: Answer[]) => this.#receive(answers));
    // Whatever broke it will show when the main thread does the same work.
    worker.on('error', () => (isUnavailable = true));
    worker.on('exit', () => this.#retire());
    this.#rest();
  }

  send(batch: readonly Request[]): void {
    if (this.#waiting.push(batch) === 1) {
      clearTimeout(this.#idleTimer);
      this.#worker.ref();
    }
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a worker is no window
    this.#worker.postMessage(batch.map(({ job }) => job));
  }

  #receive(answers: Answer[]): void {
    this.#waiting.shift()?.forEach(({ answer }, index) => answer(answers[index]));
    if (this.#waiting.length === 0) this.#rest();
  }

  #rest(): void {
    this.#worker.unref();
    this.#idleTimer = setTimeout(() => this.#retire(), IDLE_MILLISECONDS).unref();
  }

  #retire(): void {
    if (thread === this) thread = undefined;
    for (const { answer } of this.#waiting.splice(0).flat()) answer(undefined);
    void this.#worker.terminate();
  }
}
