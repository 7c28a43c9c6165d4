// Runs steps side by side, each after those that it needs. Starting and closing both go through this.
import { isPromise } from 'node:util/types';
import { currentTask, type Steps } from './task.js';

/** How many jobs may run besides the one that each caller is allowed in any case. Nested callers share one. */
export class Slots {
  #free: number;
  #change: { promise: Promise<void>; announce: () => void } | undefined;

  constructor(concurrency: number) {
    this.#free = concurrency - 1;
  }

  get hasFree(): boolean {
    return this.#free > 0;
  }

  take(): void {
    this.#free--;
  }

  /** For the end of any job, whether or not it had a slot. */
  noteEnd(hadSlot: boolean): void {
    if (hadSlot) this.#free++;
    this.#change?.announce();
    this.#change = undefined;
  }

  whenAnyEnds(): Promise<void> {
    let announce!: () => void;
    this.#change ??= { promise: new Promise((resolve) => (announce = resolve)), announce };
    return this.#change.promise;
  }
}

export interface Jobs<Item> {
  /** Of those that are ready, the first in this list begins first. */
  readonly items: readonly Item[];
  /** What must have ended before an item begins. Anything that isn't among the items is passed over. */
  needs?(item: Item): Iterable<Item>;
  run(item: Item): Steps<unknown>;
  /** Told of each failure at once. The first is thrown in the end. */
  onFailure?(error: unknown): void;
}

/** After a failure no further job begins, and those under way are waited for. */
export function* runConcurrently<Item>(jobs: Jobs<Item>, slots: Slots): Steps<void> {
  const queue = new ReadyQueue(jobs);
  const failures: unknown[] = [];
  let running = 0;

  function fail(error: unknown): void {
    failures.push(error);
    jobs.onFailure?.(error);
  }

  function begin(index: number): void {
    const parent = currentTask();
    const task = parent.subtask(jobs.run(jobs.items[index]!));
    for (const plan of parent.trail) task.trail.push(plan);
    // The slot is taken first, since the job may begin others before it has to wait.
    if (running++ > 0) slots.take();
    const end = (): void => slots.noteEnd(--running > 0);
    let outcome;
    try {
      outcome = task.start();
    } finally {
      if (!isPromise(outcome)) end();
    }
    if (!isPromise(outcome)) return queue.noteEnd(index);
    void outcome
      .then(() => queue.noteEnd(index), fail)
      // A failure of `onFailure` must not keep the others waiting, and the first failure is thrown in any case.
      .catch(() => {})
      .then(end);
  }

  for (;;) {
    const mayBegin = failures.length === 0 && (running === 0 || slots.hasFree);
    // If nothing runs and nothing is ready, the rest need each other, and the first of them goes ahead.
    const next = mayBegin ? (queue.takeReady() ?? (running === 0 ? queue.takeAny() : undefined)) : undefined;
    if (next === undefined && running === 0) break;
    try {
      if (next === undefined) yield slots.whenAnyEnds();
      else begin(next);
    } catch (error) {
      fail(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}

/** Hands out the positions of the items whose needs have ended, lowest first. */
class ReadyQueue<Item> {
  /** For each item that has not been handed out: how many of its needs have not ended. */
  readonly #waiting = new Map<number, number>();
  readonly #dependents: number[][];
  /** Highest first. */
  readonly #ready: number[];

  constructor({ items, needs = () => [] }: Jobs<Item>) {
    const positions = new Map(items.map((item, index) => [item, index]));
    this.#dependents = items.map(() => []);
    for (const [index, item] of items.entries()) {
      const needed = new Set([...needs(item)].flatMap((each) => positions.get(each) ?? []));
      needed.delete(index);
      this.#waiting.set(index, needed.size);
      for (const each of needed) this.#dependents[each]!.push(index);
    }
    this.#ready = [...this.#waiting.keys()].filter((index) => this.#waiting.get(index) === 0).reverse();
  }

  takeReady(): number | undefined {
    const index = this.#ready.pop();
    if (index !== undefined) this.#waiting.delete(index);
    return index;
  }

  takeAny(): number | undefined {
    const [index] = this.#waiting.keys();
    if (index !== undefined) this.#waiting.delete(index);
    return index;
  }

  noteEnd(index: number): void {
    for (const dependent of this.#dependents[index]!.filter((each) => this.#waiting.has(each))) {
      const count = this.#waiting.get(dependent)! - 1;
      this.#waiting.set(dependent, count);
      if (count === 0)
        this.#ready.splice(this.#ready.findLastIndex((each) => each > dependent) + 1, 0, dependent);
    }
  }
}
