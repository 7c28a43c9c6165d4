import type { Order, Product, Store } from '../data/store.js';
import type { Shipping } from './shipping.js';

export class NotFound extends Error {}
export class OutOfStock extends Error {}

export class OrderService {
  constructor(
    private readonly store: Store,
    private readonly shipping: Shipping,
  ) {}

  async place(sku: string, quantity: number): Promise<Order> {
    const product = await this.product(sku);
    const goodsCents = product.priceCents * quantity;
    const totalCents = goodsCents + this.shipping.costFor(goodsCents);
    const order = await this.store.addOrder({ sku, quantity, totalCents });
    if (!order) throw new OutOfStock(`Fewer than ${quantity} of "${sku}" are in stock`);
    return order;
  }

  async order(id: number): Promise<Order> {
    const order = await this.store.findOrder(id);
    if (!order) throw new NotFound(`There is no order ${id}`);
    return order;
  }

  async product(sku: string): Promise<Product> {
    const product = await this.store.findProduct(sku);
    if (!product) throw new NotFound(`There is no product "${sku}"`);
    return product;
  }
}
