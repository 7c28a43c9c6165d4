import type { Store } from '../data/store.js';

export class StockWatch {
  lowFrom = 0;

  constructor(private readonly store: Store) {}

  async report(): Promise<void> {
    for (const { sku, stock } of await this.store.findProductsWithAtMost(this.lowFrom)) {
      console.log(`Low stock: ${stock} of "${sku}"`);
    }
  }
}
