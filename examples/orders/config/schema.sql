-- This runs at every start, so each statement leaves alone what exists.
create table if not exists products (
  sku text primary key,
  name text not null,
  price_cents integer not null,
  stock integer not null check (stock >= 0)
);

create table if not exists orders (
  id serial primary key,
  sku text not null references products,
  quantity integer not null check (quantity > 0),
  total_cents integer not null
);

insert into products values ('coffee', 'Coffee beans, 1 kg', 1850, 10), ('grinder', 'Hand grinder', 6400, 2)
  on conflict do nothing;
