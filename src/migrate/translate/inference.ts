// What is inferred across methods: which values may be null, and which methods are async or not yet whole.
import { getOrCompute } from '../../collections/maps.js';

/** A piece of work that is done again whenever a fact that it has read changes. */
export type Task = () => void;

/** It starts as false and can only become true, so the work comes to an end. */
export class Fact {
  #holds = false;
  readonly #readers = new Set<Task>();

  constructor(private readonly inference: Inference) {}

  get holds(): boolean {
    if (!this.#holds && this.inference.current) this.#readers.add(this.inference.current);
    return this.#holds;
  }

  establish(): void {
    this.#holds = true;
    for (const reader of this.#readers) this.inference.add(reader);
    this.#readers.clear();
  }
}

export class Inference {
  current: Task | undefined;
  readonly #pending = new Set<Task>();
  readonly #facts = new Map<object, Map<string, Fact>>();

  fact(subject: object, name: string): Fact {
    const facts = this.#facts.get(subject) ?? new Map<string, Fact>();
    this.#facts.set(subject, facts);
    return getOrCompute(facts, name, () => new Fact(this));
  }

  add(task: Task): void {
    this.#pending.add(task);
  }

  run(): void {
    for (const task of this.#pending) {
      this.#pending.delete(task);
      this.current = task;
      task();
    }
    this.current = undefined;
  }
}
