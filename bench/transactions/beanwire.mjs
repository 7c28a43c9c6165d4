import { ClassRegistry, loadContext } from '../../dist/index.js';

class Bank {
  constructor(jdbc) {
    this.jdbc = jdbc;
  }

  async transfer(from, to, amount) {
    await this.jdbc.update('update accounts set balance = balance - ? where id = ?', amount, from);
    await this.jdbc.update('update accounts set balance = balance + ? where id = ?', amount, to);
    await this.jdbc.update('insert into transfers values (?)', amount);
  }
}

export async function createBank(pool) {
  const classes = new ClassRegistry().register('bench.Bank', Bank);
  const initializers = [(context) => context.getBeanFactory().registerSingleton('dataSource', pool)];
  const context = await loadContext(new URL('./bank.xml', import.meta.url), { classes, initializers });
  return { bank: context.getBean('bank'), close: () => context.close() };
}
