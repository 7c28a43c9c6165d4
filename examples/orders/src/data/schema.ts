import type { Database } from './database.js';

const STATEMENTS = [
  `create table if not exists products (
     sku text primary key,
     name text not null,
     price_cents integer not null,
     stock integer not null check (stock >= 0))`,
  `create table if not exists orders (
     id serial primary key,
     sku text not null references products,
     quantity integer not null check (quantity > 0),
     total_cents integer not null)`,
  `insert into products values ('coffee', 'Coffee beans, 1 kg', 1850, 10), ('grinder', 'Hand grinder', 6400, 2)
     on conflict do nothing`,
];

export class Schema {
  constructor(private readonly database: Database) {}

  async create(): Promise<void> {
    for (const statement of STATEMENTS) await this.database.query(statement);
    console.log('Database ready');
  }
}
