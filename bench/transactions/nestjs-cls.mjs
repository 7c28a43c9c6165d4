// Decorators are called as TypeScript's output would call them, since Node has no syntax for them.
import { ClsPluginTransactional, Transactional, TransactionHost } from '@nestjs-cls/transactional';
import { Inject, Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClsModule } from 'nestjs-cls';
import { inTransaction } from './by-hand.mjs';

class Bank {
  constructor(txHost) {
    this.txHost = txHost;
  }

  async transfer(from, to, amount) {
    await this.txHost.tx.query('update accounts set balance = balance - $1 where id = $2', [amount, from]);
    await this.txHost.tx.query('update accounts set balance = balance + $1 where id = $2', [amount, to]);
    await this.txHost.tx.query('insert into transfers values ($1)', [amount]);
  }
}
Reflect.decorate([Injectable()], Bank);
Inject(TransactionHost)(Bank, undefined, 0);
const method = Object.getOwnPropertyDescriptor(Bank.prototype, 'transfer');
const decorated = Reflect.decorate([Transactional()], Bank.prototype, 'transfer', method);
Object.defineProperty(Bank.prototype, 'transfer', decorated);

/** The plugin comes with no adapter for plain pg. */
function adapterFor(pool) {
  const wrapWithTransaction = (_options, work, setClient) =>
    inTransaction(pool, (client) => {
      setClient(client);
      return work();
    });
  return {
    connection: pool,
    optionsFactory: () => ({ wrapWithTransaction, getFallbackInstance: () => pool }),
  };
}

export async function createBank(pool) {
  const plugins = [new ClsPluginTransactional({ adapter: adapterFor(pool) })];
  // oxlint-disable-next-line no-extraneous-class
  class AppModule {}
  Module({ imports: [ClsModule.forRoot({ global: true, plugins })], providers: [Bank] })(AppModule);
  const context = await NestFactory.createApplicationContext(AppModule, { logger: ['error'] });
  return { bank: context.get(Bank), close: () => context.close() };
}
