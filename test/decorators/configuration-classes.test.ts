import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { watchContext } from 'beanwire/watch';
import { expect, onTestFinished, test } from 'vitest';
import { failureOf } from '../support/load.js';
import { beans } from '../support/project.js';
import { application, IMPORTS } from './support.js';

const FILES = {
  'app/plain.ts': `
    export interface Store { kind: string }
    export class Orders { constructor(readonly source: Store) {} }`,
  'app/stores.ts': `${IMPORTS}
    import type { Store } from './plain.js';
    class InMemory { matches(context) { return context.getEnvironment().getProperty('store') === 'memory'; } }
    @Configuration() export class StoreConfig {
      @Bean() @Conditional(InMemory) memory(): Store { return { kind: 'memory' }; }
      @Bean() @Conditional(async ({ containsBean }) => !containsBean('memory')) disk(): Store { return { kind: 'disk' }; }
      @Bean() title(): string { return 'imported'; }
    }
    @Configuration() @Conditional(() => false) export class NeverConfig { @Bean() never(): string { return ''; } }`,
  'app/config.ts': `${IMPORTS}
    import { Orders } from './plain.js';
    import { NeverConfig, StoreConfig } from './stores.js';
    @Configuration() @Import(StoreConfig, NeverConfig, Orders)
    export class AppConfig { @Bean() title(): string { return 'own'; } }
    @Conditional(({ environment }) => environment.getProperty('store')) export class Sloppy {}`,
};
const CONFIG_BEAN = '<context:annotation-config/><bean class="./app/config.ts#AppConfig"/>';

async function start(xml, locations, properties = {}) {
  const folder = application(xml, FILES);
  const classes = await import(pathToFileURL(join(folder, 'app/config.ts')).href);
  const context = await loadContext(locations({ ...classes, xml: join(folder, 'main.xml') }), {
    env: {},
    properties,
  });
  onTestFinished(() => context.close());
  return context;
}

test.each([
  ['a class alone', '', ({ AppConfig }) => AppConfig],
  ['a class, twice', '', ({ AppConfig }) => [AppConfig, AppConfig]],
  ['XML that names the class', CONFIG_BEAN, ({ xml }) => xml],
  [
    'XML that also names an imported class',
    `${CONFIG_BEAN}<bean class="./app/stores.ts#StoreConfig"/>`,
    ({ xml }) => xml,
  ],
])('a context starts from %s', async (_, xml, locations) => {
  const context = await start(xml, locations);
  expect(context.getBean('orders').source).toEqual({ kind: 'disk' });
  expect(context.getBean('title')).toBe('own');
  expect(['memory', 'never', 'neverConfig'].filter((name) => context.containsBean(name))).toEqual([]);
});

test('classes and XML refer to each other', async () => {
  const xml = '<bean id="report" class="Object" p:orders-ref="orders"/><util:list id="title"/>';
  const context = await start(xml, ({ AppConfig, xml: file }) => [AppConfig, file], { store: 'memory' });
  expect(context.getBean('report').orders.source).toEqual({ kind: 'memory' });
  expect(context.getBean('title')).toEqual([]);
});

test('a test that gives text is refused', async () => {
  const error = await failureOf(start('', ({ Sloppy }) => Sloppy, { store: 'false' }));
  expect(error).toMatchObject({
    code: 'invalid-decorator',
    hint: 'return true or false',
    location: { line: 6 },
  });
});

test('validate follows @Import, and takes conditional beans for alternatives', async () => {
  const check = async (ref) => {
    const folder = application(
      `${CONFIG_BEAN}<bean id="report" class="Object" p:orders-ref="${ref}"/>`,
      FILES,
    );
    return (await validate([join(folder, 'main.xml')], { env: {} })).diagnostics.map(({ code }) => code);
  };
  expect(await check('orders')).toEqual([]);
  expect(await check('order')).toEqual(['no-such-bean']);
});

test('watchContext refuses a class, which it could never reload', async () => {
  expect((await failureOf(watchContext([Object]))).code).toBe('invalid-option');
});

test.each([
  ['<context:component-scan base-package="@shop/billing"/>'],
  ['<context:component-scan base-package="@shop/billing/invoices"/>'],
  ['<import resource="@shop/billing/config/beans.xml"/>'],
  ['<import resource="classpath:@shop/billing/beans.xml"/>'],
  ['<import resource="classpath*:@shop/billing/config/*.xml"/>'],
])('%s reaches into a package', async (xml) => {
  const home = 'node_modules/@shop/billing';
  const exports = { '.': './lib/index.ts', './beans.xml': './config/beans.xml' };
  const component = `${IMPORTS} @Service() export class Invoices {}`;
  const folder = application(xml, {
    [`${home}/package.json`]: JSON.stringify({ name: '@shop/billing', type: 'module', exports }),
    [`${home}/lib/index.ts`]: '',
    [`${home}/lib/invoices/invoices.ts`]: component,
    [`${home}/src/invoices/invoices.ts`]: component,
    [`${home}/config/beans.xml`]: beans('<bean id="invoices" class="../lib/invoices/invoices.ts#Invoices"/>'),
  });
  const { diagnostics, beans: count } = await validate([join(folder, 'main.xml')], { env: {} });
  expect({ diagnostics, count }).toEqual({ diagnostics: [], count: 1 });
});
