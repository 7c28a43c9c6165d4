import type { Database } from './database.js';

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

export class Store {
  constructor(private readonly database: Database) {}

  findProduct(sku: string): Promise<Product | undefined> {
    return this.firstRow(`select ${PRODUCT} from products where sku = $1`, [sku]);
  }

  async findProductsWithAtMost(stock: number): Promise<Product[]> {
    const sql = `select ${PRODUCT} from products where stock <= $1 order by sku`;
    return (await this.database.query<Product>(sql, [stock])).rows;
  }

  findOrder(id: number): Promise<Order | undefined> {
    return this.firstRow(`select ${ORDER} from orders where id = $1`, [id]);
  }

  /** Gives nothing if the stock is too low. It is one statement, so two buyers can't both get the last item. */
  addOrder({ sku, quantity, totalCents }: Omit<Order, 'id'>): Promise<Order | undefined> {
    return this.firstRow(
      `with taken as (update products set stock = stock - $2 where sku = $1 and stock >= $2 returning sku)
       insert into orders (sku, quantity, total_cents) select sku, $2, $3 from taken returning ${ORDER}`,
      [sku, quantity, totalCents],
    );
  }

  private async firstRow<Row>(sql: string, parameters: unknown[]): Promise<Row | undefined> {
    const { rows } = await this.database.query<Row>(sql, parameters);
    return rows[0];
  }
}
