export async function inTransaction(pool, work) {
  const client = await pool.connect();
  try {
    await client.query('BEGIN');
    const result = await work(client);
    await client.query('COMMIT');
    return result;
  } catch (error) {
    await client.query('ROLLBACK');
    throw error;
  } finally {
    client.release();
  }
}

export function createBank(pool) {
  function transfer(from, to, amount) {
    return inTransaction(pool, async (client) => {
      await client.query('update accounts set balance = balance - $1 where id = $2', [amount, from]);
      await client.query('update accounts set balance = balance + $1 where id = $2', [amount, to]);
      await client.query('insert into transfers values ($1)', [amount]);
    });
  }
  return { bank: { transfer } };
}
