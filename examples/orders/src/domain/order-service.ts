import { Cacheable, Transactional } from 'beanwire/decorators';
import type { Order, Product, Store } from '../data/store.js';
import type { Shipping } from './shipping.js';

export class NotFound extends Error {}
export class OutOfStock extends Error {}

export class OrderService {
  constructor(
    private readonly store: Store,
    private readonly shipping: Shipping,
  ) {}

  /** If the order can't be written, the stock is put back. */
  @Transactional()
  async place(sku: string, quantity: number): Promise<Order> {
    const product = await this.product(sku);
    const goodsCents = product.priceCents * quantity;
    const totalCents = goodsCents + this.shipping.costFor(goodsCents);
    const isInStock = await this.store.takeStock(sku, quantity);
    if (!isInStock) throw new OutOfStock(`Fewer than ${quantity} of "${sku}" are in stock`);
    return this.store.addOrder({ sku, quantity, totalCents });
  }

  /** An order never changes, so it can be cached, unlike a product with its stock. A failure isn't cached. */
  @Cacheable('orders')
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
