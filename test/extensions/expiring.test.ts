import { AsyncLocalStorage } from 'node:async_hooks';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { latch } from '../watch/edited-app.js';

const MINUTE = 60_000;
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
const token = (more = '', content = '') =>
  `<bean id="token" class="app.Token" x:expires-after="10m" ${more}>${content}</bean>`;
const CLIENT = '<bean id="client" class="app.Client" p:token-ref="token"/>';

/** Instances are numbered from 1. `onInit[n]` runs as the nth is initialised. */
async function loadTokens(fragment = token() + CLIENT, options = {}) {
  const [log, warnings, onInit] = [[], [], {}];
  let made = 0;
  class Token {
    #serial = ++made;
    other = null;
    get serial() {
      return this.#serial;
    }
    async afterPropertiesSet() {
      await onInit[this.#serial]?.();
      log.push(`init ${this.#serial}`);
    }
    async use(work) {
      await work;
      return this.#serial;
    }
    destroy() {
      log.push(`destroy ${this.#serial}`);
    }
  }
  class Client {
    token = null;
    setBeanName(name) {
      this.name = name;
    }
    destroy() {
      log.push(`destroy ${this.name}`);
    }
  }
  const classes = registry({
    'app.Token': Token,
    'app.Client': [Client, { properties: { token: 'app.Token' } }],
    ...options.classes?.(Token, log),
  });
  const context = await load(fragment, { onWarning: (each) => warnings.push(each), ...options, classes });
  log.length = 0;
  return { context, log, warnings, onInit, Token, get: (name) => context.getBean(name) };
}

const refuse = () => Promise.reject(new Error('the vault is sealed'));

test('a renewal runs outside the scopes in which a lazy bean was first asked for', async () => {
  const tenant = new AsyncLocalStorage();
  const { context, onInit } = await loadTokens(token('lazy-init="true"').replace('10m', '1ms'));
  const seen = new Promise((resolve) => (onInit[2] = () => resolve(tenant.getStore())));
  await tenant.run('acme', () => context.getBeanAsync('token'));
  expect(await seen).toBeUndefined();
});

describe('as time passes', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
  afterEach(() => void vi.useRealTimers());

  test('users hold one proxy, behind which the instance is replaced', async () => {
    const { context, get, log, Token } = await loadTokens();
    const held = get('client').token;
    expect(held).toBeInstanceOf(Token);
    expect(context.getBean(Token)).toBe(held);
    const use = held.use;
    await pass(10 * MINUTE - 1);
    expect(held.serial).toBe(1);
    await pass(1);
    expect([held.serial, await use()]).toEqual([2, 2]);
    await pass(10 * MINUTE);
    expect(get('token')).toBe(held);
    await context.close();
    expect(log).toEqual(['init 2', 'destroy 1', 'init 3', 'destroy 2', 'destroy client', 'destroy 3']);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('the old instance serves until its successor is ready', async () => {
    const { get, log, onInit } = await loadTokens();
    const ready = latch();
    onInit[2] = () => ready.opened;
    await pass(60 * MINUTE);
    expect([get('token').serial, log]).toEqual([1, []]);
    ready.open();
    await pass(0);
    expect([get('token').serial, log]).toEqual([2, ['init 2', 'destroy 1']]);
  });

  test('an expired instance outlasts the calls that are using it', async () => {
    const { get, log } = await loadTokens();
    const answered = latch();
    const call = get('token').use(answered.opened);
    await failureOf(get('token').use(refuse()));
    await pass(10 * MINUTE);
    expect(log).toEqual(['init 2']);
    answered.open();
    expect(await call).toBe(1);
    expect(log).toEqual(['init 2', 'destroy 1']);
  });

  test('closing destroys an expired instance whose call has not ended, once', async () => {
    const { context, get, log } = await loadTokens(token());
    const answered = latch();
    const call = get('token').use(answered.opened);
    await pass(10 * MINUTE);
    await context.close();
    answered.open();
    await call;
    expect(log.toSorted()).toEqual(['destroy 1', 'destroy 2', 'init 2']);
  });

  test('a failed renewal is a warning, and is tried again after ever longer waits', async () => {
    const { get, log, warnings, onInit } = await loadTokens();
    onInit[2] = onInit[3] = onInit[5] = refuse;
    await pass(10 * MINUTE);
    expect(warnings).toMatchObject([{ code: 'bean-failed', severity: 'warning', line: 2 }]);
    expect(warnings[0].message).toMatch(/"token" could not be renewed.*the vault is sealed/);
    await pass(1000 + 1999);
    expect([get('token').serial, warnings.length, log]).toEqual([1, 2, []]);
    await pass(1);
    expect(log).toEqual(['init 4', 'destroy 1']);
    await pass(10 * MINUTE + 1000);
    expect(get('token').serial).toBe(6);
  });

  test('no wait is longer than the lifetime', async () => {
    const { warnings, onInit } = await loadTokens(token().replace('10m', '100ms'));
    onInit[2] = onInit[3] = onInit[4] = refuse;
    await pass(300);
    expect(warnings).toHaveLength(3);
  });

  test.each([
    ['succeeds', () => {}, ['init 2', 'destroy 1', 'destroy client', 'destroy 2']],
    ['fails', refuse, ['destroy client', 'destroy 1']],
  ])('closing waits for a renewal that %s, and leaves nothing', async (_, outcome, expected) => {
    const { context, log, onInit } = await loadTokens();
    const ready = latch();
    onInit[2] = () => ready.opened.then(outcome);
    await pass(10 * MINUTE);
    const closing = context.close();
    await pass(0);
    ready.open();
    await closing;
    expect([log, vi.getTimerCount()]).toEqual([expected, 0]);
  });

  test('removing the definition during a renewal destroys both instances', async () => {
    const { context, log, onInit } = await loadTokens(token());
    const ready = latch();
    onInit[2] = () => ready.opened;
    await pass(10 * MINUTE);
    context.removeBeanDefinition('token');
    ready.open();
    await pass(0);
    expect([log, vi.getTimerCount()]).toEqual([['init 2', 'destroy 1', 'destroy 2'], 0]);
  });

  test('inner beans go with their instance, a failed one too, and what it refers to goes last', async () => {
    const others = `<property name="other"><list><bean id="inner" class="app.Client"/><ref bean="vault"/></list></property>`;
    const vault = '<bean id="vault" class="app.Client"/>';
    const { context, log, onInit } = await loadTokens(CLIENT + token('', others) + vault);
    onInit[2] = refuse;
    await pass(10 * MINUTE + 1000);
    expect(log.splice(0)).toEqual(['destroy inner', 'init 3', 'destroy 1', 'destroy inner']);
    await context.close();
    expect(log).toEqual(['destroy client', 'destroy 3', 'destroy inner', 'destroy vault']);
  });

  test.each([
    ['first', token('p:other-ref="client"') + CLIENT],
    ['last', CLIENT + token('p:other-ref="client"')],
  ])('the beans of a cycle hold the proxy, if it is defined %s', async (_, fragment) => {
    const { context, get, log } = await loadTokens(fragment);
    await pass(10 * MINUTE);
    expect(get('client').token.serial).toBe(2);
    expect(get('token').other).toBe(get('client'));
    expect(log.splice(0)).toEqual(['init 2', 'destroy 1']);
    await context.close();
    expect(log.toSorted()).toEqual(['destroy 2', 'destroy client']);
  });

  test('one may hold another', async () => {
    const outer = '<bean id="outer" class="app.Token" x:expires-after="15m" p:other-ref="token"/>';
    const { context, get, log } = await loadTokens(token() + outer);
    await pass(20 * MINUTE);
    expect([get('outer').serial, get('outer').other.serial]).toEqual([4, 5]);
    await context.close();
    expect(log.slice(-2)).toEqual(['destroy 4', 'destroy 5']);
  });

  test("a lazy one's time begins when it is made", async () => {
    const { context } = await loadTokens(token('lazy-init="true"'));
    await pass(15 * MINUTE);
    const held = await context.getBeanAsync('token');
    await pass(9 * MINUTE);
    expect(held.serial).toBe(1);
  });

  test('a running instance hands over to a started one, and the listener is the current one', async () => {
    const classes = (Token, log) => ({
      'app.Token': class extends Token {
        running = false;
        isAutoStartup = () => true;
        isRunning = () => this.running;
        start = () => log.push(`start ${this.serial}`) && (this.running = true);
        stop = () => log.push(`stop ${this.serial}`) && (this.running = false);
        onApplicationEvent(event) {
          if (event === 'ping') log.push(`ping ${this.serial}`);
        }
      },
    });
    const { context, log } = await loadTokens(token(), { classes });
    await pass(10 * MINUTE);
    await context.publishEvent('ping');
    await context.close();
    expect(log).toEqual(['init 2', 'start 2', 'stop 1', 'destroy 1', 'ping 2', 'stop 2', 'destroy 2']);
  });

  test('each instance is advised', async () => {
    const classes = () => ({
      'app.Negation': class {
        async around(call) {
          return -(await call.proceed());
        }
      },
    });
    const aspect = `<bean id="negation" class="app.Negation"/><aop:config><aop:aspect ref="negation">
      <aop:around pointcut="execution(* use(..))" method="around"/></aop:aspect></aop:config>`;
    const { get } = await loadTokens(token() + CLIENT + aspect, { classes });
    expect(await get('client').token.use()).toBe(-1);
    await pass(10 * MINUTE);
    expect(await get('client').token.use()).toBe(-2);
  });

  test.each([
    ['an object', (n) => ({ key: n }), (bean) => ({ ...JSON.parse(JSON.stringify(bean)) }).key],
    ['an array', (n) => [n], (bean) => Array.isArray(bean) && [...bean][0]],
    ['a Map', (n) => new Map([['key', n]]), (bean) => new Map(bean).get('key')],
    ['a function', (n) => () => n, (bean) => bean()],
  ])('a factory method or a FactoryBean may give %s', async (_, make, read) => {
    let calls = 0;
    class Vault {
      static fetch = async () => make(++calls);
      getObjectType() {}
      getObject() {
        return make(100);
      }
    }
    const fragment = `<bean id="fetched" class="app.Vault" factory-method="fetch" x:expires-after="1m"/>
      <bean id="product" class="app.Vault" x:expires-after="1m"/>`;
    const { get } = await loadTokens(fragment, { classes: () => ({ 'app.Vault': Vault }) });
    const [fetched, product] = [get('fetched'), get('product')];
    expect([read(fetched), read(product)]).toEqual([1, 100]);
    Vault.prototype.getObject = () => make(200);
    await pass(MINUTE);
    expect([read(fetched), read(product)]).toEqual([2, 200]);
  });

  test.each([
    ['250ms', 250],
    ['1.5s', 1500],
    ['1h 30m', 90 * MINUTE],
    ['PT10M', 10 * MINUTE],
    ['30d', 30 * 24 * 60 * MINUTE],
    ['${ttl}', 2 * MINUTE],
    ['${missing:3}m', 3 * MINUTE],
  ])('%s lasts %d milliseconds', async (duration, milliseconds) => {
    const { get } = await loadTokens(token().replace('10m', duration), { properties: { ttl: '2m' } });
    await pass(milliseconds - 1);
    expect(get('token').serial).toBe(1);
    await pass(1);
    expect(get('token').serial).toBe(2);
  });

  test("the duration is inherited, and may come from a configurer's file", async () => {
    const fragment = `<context:property-placeholder location="classpath:app.properties"/>
      <bean id="template" abstract="true" x:expires-after="\${ttl}"/>
      <bean id="token" parent="template" class="app.Token"/>`;
    const { get } = await loadTokens(fragment, { files: { 'app.properties': 'ttl=5s' } });
    await pass(5000);
    expect(get('token').serial).toBe(2);
  });
});
