import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import { ReadingOrder, type Turn } from '../definitions/reading-order.js';

interface Deferred {
  readonly turn: Turn;
  readonly read: () => Promise<void>;
}

/** The parts of the files that ask about other beans, and so are read after the rest. */
export class DeferredReading {
  readonly #added: Deferred[] = [];

  constructor(private readonly definitions: DefinitionRegistry) {}

  add(read: () => Promise<void>): void {
    const order = (this.definitions.readingOrder ??= new ReadingOrder(this.definitions.names()));
    this.#added.push({ turn: order.reserve(), read });
  }

  /** Reads them in the files' order. `discover` adds the beans that others bring with them, which may defer more. */
  async finish(discover: () => Promise<void>): Promise<void> {
    const { definitions } = this;
    try {
      for (;;) {
        definitions.readingOrder?.leaveFiles();
        await discover();
        if (this.#added.length === 0) return;
        await this.#readAdded();
      }
    } finally {
      definitions.settleOrder();
    }
  }

  async #readAdded(): Promise<void> {
    for (const { turn, read } of this.#added.splice(0)) {
      this.definitions.readingOrder!.resume(turn);
      await read();
      await this.#readAdded();
    }
  }
}
