// Prints the microseconds that one transfer takes. Usage: node measure.mjs SIDE CONNECTION_AS_JSON
import assert from 'node:assert/strict';
import pg from 'pg';

const WARM_UP = 2000;
const TIMED = 3000;

const [side, connection] = process.argv.slice(2);
const pool = new pg.Pool(JSON.parse(connection));
await pool.query(`
  drop table if exists accounts, transfers;
  create table accounts (id integer primary key, balance integer not null);
  create table transfers (amount integer not null check (amount > 0));
  insert into accounts values (1, 0), (2, 0)`);

const { createBank } = await import(`./${side}.mjs`);
const { bank, close } = await createBank(pool);

async function transfer(times) {
  for (let count = 0; count < times; count++) await bank.transfer(1, 2, 1);
}

await transfer(WARM_UP);
const began = performance.now();
await transfer(TIMED);
const time = performance.now() - began;

// The third statement refuses this amount, so the balances show whether there was a transaction.
await assert.rejects(bank.transfer(1, 2, -5));
const { rows } = await pool.query('select balance from accounts order by id');
assert.deepEqual(rows, [{ balance: -(WARM_UP + TIMED) }, { balance: WARM_UP + TIMED }]);

await close?.();
await pool.end();
console.log((time * 1000) / TIMED);
