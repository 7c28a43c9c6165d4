import type { JdbcTemplate } from 'beanwire/data';

export interface Product {
  sku: string;
  name: string;
  priceCents: number;
  stock: number;
}

export interface Order {
  id: number;
  sku: string;
  quantity: number;
  totalCents: number;
}

const PRODUCT = 'sku, name, price_cents as "priceCents", stock';
const ORDER = 'id, sku, quantity, total_cents as "totalCents"';

/** The template sends each statement into the caller's transaction, if there is one. */
export class Store {
  constructor(private readonly jdbc: JdbcTemplate) {}

  async findProduct(sku: string): Promise<Product | undefined> {
    const [product] = await this.jdbc.queryForList<Product>(
      `select ${PRODUCT} from products where sku = ?`,
      sku,
    );
    return product;
  }

  findProductsWithAtMost(stock: number): Promise<Product[]> {
    return this.jdbc.queryForList<Product>(
      `select ${PRODUCT} from products where stock <= ? order by sku`,
      stock,
    );
  }

  async findOrder(id: number): Promise<Order | undefined> {
    const [order] = await this.jdbc.queryForList<Order>(`select ${ORDER} from orders where id = ?`, id);
    return order;
  }

  /** Gives false if the stock is too low. One statement checks and takes, so two buyers can't both get the last item. */
  async takeStock(sku: string, quantity: number): Promise<boolean> {
    const sql = 'update products set stock = stock - ? where sku = ? and stock >= ?';
    return (await this.jdbc.update(sql, quantity, sku, quantity)) === 1;
  }

  addOrder({ sku, quantity, totalCents }: Omit<Order, 'id'>): Promise<Order> {
    const sql = `insert into orders (sku, quantity, total_cents) values (?, ?, ?) returning ${ORDER}`;
    return this.jdbc.queryForMap<Order>(sql, sku, quantity, totalCents);
  }
}
