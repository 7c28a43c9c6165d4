import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { describe, expect, test } from 'vitest';
import { loadWith } from '../modules/types/support.js';
import { failureOf } from '../support/load.js';
import { beans, project } from '../support/project.js';

const bean = (id, name, attributes = '') => `<bean id="${id}" class="./shop.ts#${name}" ${attributes}/>`;
const made = (id, name) => bean(id, name, 'factory-method="call"');
const USER = bean('user', 'Consumer', 'autowire="constructor"');

/** The names of the beans that a parameter of `type` gets. `validate` must agree with the load. */
async function wired(source, type, xml) {
  const files = { 'shop.ts': `${source}\nexport class Consumer { constructor(readonly got: ${type}) {} }` };
  const folder = project({ ...files, 'main.xml': beans(xml + USER) });
  const { diagnostics } = await validate([join(folder, 'main.xml')], { env: {} });
  const context = await loadWith(files, xml + USER).catch((error) => {
    expect(diagnostics.map(({ code }) => code)).toEqual([error.code]);
    throw error;
  });
  expect(diagnostics).toEqual([]);
  const { got } = context.getBean('user');
  const all = got instanceof Map ? [...got.values()] : (got.stream?.() ?? [got].flat());
  return all.map((each) => context.getBeanDefinitionNames().find((name) => context.getBean(name) === each));
}

describe('type arguments', () => {
  const SOURCE = `
    import type { ObjectProvider } from 'beanwire';
    export class User { name = '' }
    export class Admin extends User { level = 1 }
    export class Order { total = 0 }
    export interface Finder<K, V> { find(key: K): V | undefined }
    export class Repo<T> implements Finder<string, T> { rows: T[] = []; find() { return this.rows[0] } }
    export class Paged<P, T> extends Repo<T> { page?: P }
    export class Users extends Repo<User> {}
    export class Admins extends Repo<Admin> {}
    export class Orders extends Paged<number, Order> {}
    export class Batches extends Repo<Order[]> {}
    export class Nested extends Repo<Repo<Order>> {}
    export function pagedUsers(): Paged<string, User> { return new Paged() }
    export async function laterOrders(): Promise<Repo<Order>> { return new Repo() }`;
  const [USERS, ORDERS] = [bean('users', 'Users'), bean('orders', 'Orders')];

  test.each([
    ['Repo<Order>', USERS + ORDERS, ['orders']],
    ['Finder<string, User>', USERS + ORDERS, ['users']],
    ['Repo<Order> | undefined', USERS + ORDERS, ['orders']],
    ['Repo<Order>[]', USERS + ORDERS + made('more', 'laterOrders'), ['orders', 'more']],
    ['Map<string, Repo<User>>', ORDERS + USERS, ['users']],
    ['ObjectProvider<Repo<User>>', ORDERS + USERS, ['users']],
    ['Repo<unknown>[]', USERS + ORDERS, ['users', 'orders']],
    ['Repo<Order[]>', ORDERS + bean('batches', 'Batches'), ['batches']],
    ['Repo<Repo<Order>>', ORDERS + bean('nested', 'Nested'), ['nested']],
    ['Repo<User>', ORDERS + made('paged', 'pagedUsers'), ['paged']],
    ['Repo<Order>', USERS + bean('raw', 'Repo'), ['raw']],
    ['Repo<Order>', ORDERS + bean('raw', 'Repo'), ['orders']],
    ['Repo<User>', ORDERS + bean('admins', 'Admins'), ['admins']],
    ['Repo<User>', USERS + bean('admins', 'Admins'), ['users']],
  ])('%s gets the beans that have them (%#)', async (type, xml, expected) => {
    expect(await wired(SOURCE, type, xml)).toEqual(expected);
  });

  test.each([
    ['Repo<Order>', USERS, 'bean "users" is of type Repo<User>'],
    ['Repo<Admin>', USERS, 'bean "users" is of type Repo<User>'],
    ['Finder<number, Order>', ORDERS, 'bean "orders" is of type Finder<string, Order>'],
    ['Repo<Order>', made('paged', 'pagedUsers'), 'bean "paged" is of type Repo<User>'],
  ])('%s refuses a bean with others (%#)', async (type, xml, hint) => {
    const error = await failureOf(wired(SOURCE, type, xml));
    expect(error).toMatchObject({ code: 'no-such-bean', hint, message: expect.stringContaining(type) });
  });

  test("an inherited constructor takes the subclass's arguments", async () => {
    const source = `${SOURCE}
      export class Service<T> { constructor(readonly repo: Repo<T>) {} }
      export class Billing extends Service<Order> {}`;
    const xml = USERS + ORDERS + bean('billing', 'Billing', 'autowire="constructor"');
    const context = await loadWith({ 'shop.ts': source }, xml);
    expect(context.getBean('billing').repo).toBe(context.getBean('orders'));
  });
});

describe('a type that is made from others', () => {
  const SOURCE = `
    export interface Reads { read(): void }
    export interface Writes { write(): void }
    export class Disk implements Reads, Writes { read() {} write() {} private secret = 1 }
    export class Tape implements Reads { read() {} }
    export class Other { read() {} write() {} }
    type Public<T> = { [Key in keyof T]: T[Key] };
    export const makeCounter = () => ({ count: 0, add() { this.count++ } });
    export function connect() { const disk = new Disk(); return [disk][0]! }`;
  const XML = bean('tape', 'Tape') + bean('disk', 'Disk') + bean('other', 'Other');

  test.each([
    ["Pick<Disk, 'read'>", XML, 'disk'],
    ["Readonly<Omit<Disk, 'write'>>", XML, 'disk'],
    ['Reads & Writes', XML, 'disk'],
    ['Public<Disk>', XML, 'disk'],
    ['InstanceType<typeof Tape>', XML, 'tape'],
    ['ReturnType<typeof makeCounter>', XML + made('counter', 'makeCounter'), 'counter'],
    ['Writes', bean('tape', 'Tape') + made('connected', 'connect'), 'connected'],
  ])('%s gets a bean of those', async (type, xml, expected) => {
    expect(await wired(SOURCE, type, xml)).toEqual([expected]);
  });

  test('an intersection needs all of its parts', async () => {
    const error = await failureOf(wired(SOURCE, 'Reads & Writes', bean('tape', 'Tape')));
    expect(error.code).toBe('no-such-bean');
  });
});

describe('x:export', () => {
  const SOURCE = `
    export type Clock = () => number;
    export interface Format { (value: number): string }
    export type Handler<T> = (event: T) => void;
    export interface Settings { port: number }
    export const now: Clock = () => 7;
    export const format: Format = String;
    export const onText: Handler<string> = () => {};
    export const onNumber: Handler<number> = () => {};
    export function random() { return 4 }
    export const settings: Settings = { port: 1 };
    export class Pool { destroy() { throw new Error('a hook was called') } }
    export const pool = new Pool();`;
  const NAMES = ['now', 'format', 'onText', 'onNumber', 'random', 'settings', 'pool'];
  const exported = (...names) =>
    names.map((name) => `<x:export id="${name}" from="./shop.ts#${name}"/>`).join('');

  test.each([
    ['Clock', 'now'],
    ['Format', 'format'],
    ['Handler<number>', 'onNumber'],
    ['typeof random', 'random'],
    ['Settings', 'settings'],
    ['Pool', 'pool'],
    ['Clock[]', 'now'],
  ])('%s finds the export %s', async (type, expected) => {
    expect(await wired(SOURCE, type, exported(...NAMES))).toEqual([expected]);
  });

  test('a function of another type is not taken', async () => {
    const error = await failureOf(wired(SOURCE, 'Clock', exported('random')));
    expect(error.message).toContain('no bean is of type Clock');
  });

  test('it gets only the hooks that it names, and may be a value', async () => {
    const source = `export const calls = [];
      const noting = (name) => () => void calls.push(name);
      export const client = { afterPropertiesSet: noting('set'), destroy: noting('destroy'), open: noting('open'), quit: noting('quit') };`;
    const context = await loadWith(
      { 'client.js': source },
      `<x:export id="client" from="./client.js#client" init-method="open" destroy-method="quit"/>
       <bean id="holder" class="Object"><property name="calls"><x:export from="./client.js#calls"/></property></bean>`,
    );
    const { calls } = context.getBean('holder');
    await context.close();
    expect(calls).toEqual(['open', 'quit']);
  });

  test('a misspelt export is reported at its attribute', async () => {
    const error = await failureOf(loadWith({ 'shop.ts': SOURCE }, exported('noww')));
    expect(error).toMatchObject({
      code: 'unknown-class',
      hint: 'did you mean "now"?',
      location: { line: 2 },
    });
  });
});

describe('a destructured parameter', () => {
  const SOURCE = `
    export class Database { query() {} }
    export class Log { info() {} }
    export class Cache { get() {} }
    interface Deps { db: Database; log?: Log; cache?: Cache; size?: number }
    export class Orders { given; constructor({ db, log, cache, size = 5 }: Deps) { this.given = { db, log, cache, size } } }
    export class Rest { given; constructor({ db, ...others }: Deps) { this.given = { db, ...others } } }`;
  const PARTS = bean('database', 'Database') + bean('logger', 'Log');

  test.each([
    ['Orders', { size: 5 }],
    ['Rest', {}],
  ])('of %s is wired member by member, each time', async (name, others) => {
    const xml = PARTS + bean('orders', name, 'autowire="constructor" scope="prototype"');
    const context = await loadWith({ 'shop.ts': SOURCE }, xml);
    const expected = { db: context.getBean('database'), log: context.getBean('logger'), ...others };
    for (let round = 0; round < 4; round++) expect(context.getBean('orders').given).toEqual(expected);
  });

  test('goes by names in JavaScript', async () => {
    const files = {
      'shop.ts': SOURCE,
      'plain.js': 'export class Plain { constructor({ logger, size = 1 }) { this.given = [logger, size]; } }',
    };
    const context = await loadWith(
      files,
      `${PARTS}<bean id="plain" class="./plain.js#Plain" autowire="constructor"/>`,
    );
    expect(context.getBean('plain').given).toEqual([context.getBean('logger'), 1]);
  });

  test('names the member that no bean fits', async () => {
    const error = await failureOf(
      loadWith({ 'shop.ts': SOURCE }, bean('orders', 'Orders', 'autowire="constructor"')),
    );
    expect(error.message).toContain('the destructured member "db" of the constructor');
  });
});
