// Loading libxml2 and checking with it take about as long as building the trees, so for a large input another thread
// does that meanwhile. It says only whether a text is flawless. Any other is checked again here, for the messages.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** With less to parse, we would only wait for the thread to start. */
const CHARACTERS_WORTH_A_THREAD = 100_000;
/** A file's imports follow soon. After that, the thread's memory is given back. */
const IDLE_MILLISECONDS = 1000;

interface Request {
  readonly text: string;
  readonly answer: (isFlawless: boolean) => void;
}

let thread: Thread | undefined;
let isUnavailable = false;
let unsent: Request[] = [];
let unsentCharacters = 0;

/**
 * True if libxml2 finds the text well-formed and valid by our own schemas; false if it doesn't, or wasn't asked.
 * Texts that are given in one go count together towards starting the thread.
 */
export function screen(text: string): Promise<boolean> {
  return new Promise((answer) => {
    if (unsent.length === 0) queueMicrotask(flush);
    unsent.push({ text, answer });
    unsentCharacters += text.length;
    if (unsentCharacters < CHARACTERS_WORTH_A_THREAD) return;
    thread ??= startThread();
    flush();
  });
}

/** For a caller that knows of many files to come, and has other work to do while the thread starts. */
export function startThreadEarly(): void {
  thread ??= startThread();
}

/** Each message wakes the other thread, so texts travel in batches. */
function flush(): void {
  if (unsent.length === 0) return;
  if (thread) thread.send(unsent);
  else for (const { answer } of unsent) answer(false);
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
    worker.on('message', (verdicts: boolean[]) => this.#receive(verdicts));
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
    this.#worker.postMessage(batch.map(({ text }) => text));
  }

  #receive(verdicts: boolean[]): void {
    this.#waiting.shift()?.forEach(({ answer }, index) => answer(verdicts[index]!));
    if (this.#waiting.length === 0) this.#rest();
  }

  #rest(): void {
    this.#worker.unref();
    this.#idleTimer = setTimeout(() => this.#retire(), IDLE_MILLISECONDS).unref();
  }

  #retire(): void {
    if (thread === this) thread = undefined;
    for (const { answer } of this.#waiting.splice(0).flat()) answer(false);
    void this.#worker.terminate();
  }
}
