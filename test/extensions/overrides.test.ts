import { describe, expect, test, vi } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';

class Mailer {
  constructor() {
    throw new Error('the real mailer was made');
  }
}
class MailerFactory {
  static create = () => new Mailer();
  getObjectType() {
    return Mailer;
  }
  getObject() {
    return new Mailer();
  }
}
class Shop {
  constructor(sender) {
    this.sender = sender;
  }
}
const classes = registry({
  'app.Mailer': [Mailer, { implements: ['app.Sender'] }],
  'app.MailerFactory': [MailerFactory, { methods: { create: { params: {}, returns: 'app.Mailer' } } }],
  'app.Shop': [Shop, { params: { sender: 'app.Sender' } }],
});

const MAILER = '<bean id="mailer" name="smtp" class="app.Mailer"/>';
const SHOP = '<bean id="shop" class="app.Shop" c:_0-ref="mailer"/>';
const WIRED_SHOP = '<bean id="shop" class="app.Shop" autowire="constructor"/>';

test.each(['mailer', 'smtp'])('a fake under the name %s is given to all who ask', async (name) => {
  const fake = {};
  const context = await load(MAILER + SHOP, { classes, overrides: { [name]: fake } });
  expect(context.getBean('shop').sender).toBe(fake);
  expect(context.getBean('smtp', Mailer)).toBe(fake);
});

test('a fake is neither set up, started nor destroyed', async () => {
  const hooks = 'setBeanName afterPropertiesSet afterSingletonsInstantiated open start stop destroy close';
  const called = vi.fn();
  const fake = { isAutoStartup: () => true, isRunning: () => true };
  for (const hook of hooks.split(' ')) fake[hook] = called;
  const fragment =
    '<bean id="mailer" class="app.Mailer" init-method="open" destroy-method="close" p:host="a"/>';
  await (await load(fragment + SHOP, { classes, overrides: { mailer: fake } })).close();
  expect(called).not.toHaveBeenCalled();
  expect(fake).not.toHaveProperty('host');
});

test.each([
  ['a singleton', MAILER],
  ['a prototype', '<bean id="mailer" class="app.Mailer" scope="prototype"/>'],
  ['a product', '<bean id="mailer" class="app.MailerFactory"/>'],
  ["a factory method's result", '<bean id="mailer" class="app.MailerFactory" factory-method="create"/>'],
  ['a bean that expires', '<bean id="mailer" class="app.Mailer" x:expires-after="1ms"/>'],
  [
    'a scoped proxy',
    '<bean id="mailer" class="app.Mailer" scope="request" x:eager="true"><aop:scoped-proxy/></bean>',
  ],
])('a fake for %s is found by the type of the real one', async (_, fragment) => {
  const fake = {};
  const all = '<util:list id="all"><x:beans-of type="app.Sender"/></util:list>';
  const context = await load(fragment + WIRED_SHOP + all, { classes, overrides: { mailer: fake } });
  expect(context.getBean('shop').sender).toBe(fake);
  expect(context.getBean('all')).toEqual([[fake]]);
  expect(await context.runInScope('request', () => context.getBean(Mailer))).toBe(fake);
});

test("a fake for a parent's bean serves the child alone", async () => {
  const parent = await load(MAILER.replace('/>', ' lazy-init="true"/>'), { classes });
  const fake = {};
  const child = await load(WIRED_SHOP, { parent, overrides: { mailer: fake } });
  expect(child.getBean('shop').sender).toBe(fake);
  expect((await failureOf(() => parent.getBean('mailer'))).code).toBe('bean-failed');
});

test('a fake may be null, a value, or an object with the methods of a FactoryBean', async () => {
  for (const fake of [null, 0, new MailerFactory()]) {
    const context = await load(MAILER + SHOP, { classes, overrides: { mailer: fake } });
    expect(context.getBean('shop').sender).toBe(fake);
  }
});

test('the replaced bean needs no properties, unless another inherits from it', async () => {
  const fragment =
    '<context:property-placeholder/>\n<bean id="mailer" class="Object" p:password="${secret}"/>';
  const options = { overrides: { mailer: {} } };
  await load(fragment, options);
  const error = await failureOf(load(`${fragment}<bean parent="mailer"/>`, options));
  expect(error).toMatchObject({ code: 'unresolved-placeholder', location: { line: 3 } });
});

describe("the replaced bean's module is not imported", () => {
  const files = {
    'sender.ts': 'export interface Sender { send(): void }',
    'mail/mailer.ts': `import '../tripwire.mjs';
      import { Component, EventListener } from 'beanwire/decorators';
      import type { Sender } from '../sender.js';
      @Component()
      export class Mailer implements Sender {
        send() {}
        @EventListener('ContextRefreshedEvent') connect() {}
      }`,
    'tripwire.mjs': 'globalThis.mailerWasImported = true;',
    'shop.ts': `import type { Sender } from './sender.js';
      export class Shop { constructor(readonly sender: Sender) {} }`,
  };
  /** So that an import of the module would get as far as the tripwire. */
  const PACKAGE = {
    'node_modules/beanwire/package.json':
      '{ "type": "module", "exports": { "./decorators": "./decorators.js" } }',
    'node_modules/beanwire/decorators.js':
      'export const Component = () => () => {}, EventListener = Component;',
  };
  const REAL = 'class="./mail/mailer.ts#Mailer"';
  const CONFIG = '<context:annotation-config/>';

  test.each([
    ['for a bean', `<bean id="mailer" ${REAL}/>`],
    [
      'for its inner beans',
      `${CONFIG}<bean id="mailer" ${REAL}><property name="a"><bean ${REAL}/></property></bean>`,
    ],
    [
      'behind a scoped proxy',
      `${CONFIG}<bean id="mailer" ${REAL} scope="request"><aop:scoped-proxy/></bean>`,
    ],
    ['for a component', '<context:component-scan base-package="./mail"/>'],
  ])('%s', async (_, fragment) => {
    const fake = {};
    const shop = '<bean id="shop" class="./shop.ts#Shop" autowire="constructor"/>';
    const context = await load(fragment + shop, {
      files: { ...files, ...PACKAGE },
      overrides: { mailer: fake },
    });
    expect(context.getBean('shop').sender).toBe(fake);
    expect(globalThis.mailerWasImported).toBeUndefined();
  });

  test('and need not exist', async () => {
    const fragment = '<bean id="mailer" class="./nowhere.ts#Mailer" p:pool-ref="missing"/>';
    const options = { overrides: { mailer: 'fake' } };
    expect((await load(fragment, options)).getBean('mailer')).toBe('fake');
    expect((await validateProject({ 'main.xml': beans(fragment) }, ['main.xml'], options)).found).toEqual([]);
  });
});

test.each([
  ['a misspelt name', { mailr: {} }, 'no-such-bean', /nothing to override[^]*did you mean "mailer"/],
  ['an abstract bean', { template: {} }, 'abstract-bean', /"template" is abstract/],
  ['a factory', { '&mailer': {} }, 'invalid-option', /override its product, "mailer"/],
  ['undefined', { mailer: undefined }, 'invalid-option', /"mailer" is undefined/],
  ['two names of one bean', { mailer: {}, smtp: {} }, 'invalid-option', /"mailer" and "smtp"/],
  ['a Map', new Map([['mailer', {}]]), 'invalid-option', /plain object/],
  ['a list', ['mailer'], 'invalid-option', /plain object/],
])('%s is an error', async (_, overrides, code, message) => {
  const error = await failureOf(
    load(`${MAILER}<bean id="template" abstract="true"/>`, { classes, overrides }),
  );
  expect(error.code).toBe(code);
  expect(error.message).toMatch(message);
});
