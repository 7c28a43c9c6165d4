import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../support/load.js';
import { aspect, loadShop, Orders, Service, SoldOut } from './shop.js';

const on = (kind, method, more = '') => `<aop:${kind} pointcut="bean(orders)" method="${method}" ${more}/>`;

async function ordersWith(kind, run, more = '', options = {}) {
  const context = await loadShop(aspect(on(kind, 'run', more)), { run }, options);
  return context.getBean('orders');
}

describe.each([
  ['a synchronous method', 'place'],
  ['an async method', 'ship'],
])('advice on %s', (_, method) => {
  async function audited() {
    const orders = (
      await loadShop(
        aspect(
          on('around', 'around') +
            on('before', 'before') +
            on('after-returning', 'returned', 'returning="result"') +
            on('after-throwing', 'threw', 'throwing="error"') +
            on('after', 'after'),
        ),
        {
          around: (call) => call.proceed([call.args[0].trim()]),
          before: (call) => orders.trace.push(`before ${call.methodName}(${call.args})`),
          returned: (result, call) => orders.trace.push(`${call.beanName} returned ${result}`),
          threw: (error) => orders.trace.push(`threw ${error.message}`),
          after: () => orders.trace.push('after'),
        },
      )
    ).getBean('orders');
    return orders;
  }

  it('sees the result', async () => {
    const orders = await audited();
    const result = orders[method](' tea ');
    expect(result instanceof Promise).toBe(method === 'ship');
    expect(await result).toBe('tea #1');
    expect(orders.trace).toEqual([`before ${method}(tea)`, 'place tea', 'orders returned tea #1', 'after']);
  });

  it('sees the error, and passes it on as it is', async () => {
    const orders = await audited();
    expect(await failureOf(() => orders[method]('unicorn'))).toBeInstanceOf(SoldOut);
    expect(orders.trace).toEqual([`before ${method}(unicorn)`, 'place unicorn', 'threw unicorn', 'after']);
  });

  it('keeps the method from running by throwing before it', async () => {
    const orders = await ordersWith('before', () => {
      throw new Error('denied');
    });
    expect((await failureOf(() => orders[method]('tea'))).message).toBe('denied');
    expect(orders.trace).toEqual([]);
  });

  it('is limited by the declared type of the error', async () => {
    const seen = [];
    class Alarm {
      soldOut(error) {
        seen.push(error.constructor);
      }
    }
    const shape = { methods: { soldOut: { params: { error: 'shop.SoldOut' } } } };
    const xml = aspect(on('after-throwing', 'soldOut', 'throwing="error"'), 'alarm');
    const context = await loadShop(`<bean id="alarm" class="Alarm"/>${xml}`, undefined, {
      classes: { Alarm: [Alarm, shape] },
    });
    expect(await failureOf(() => context.getBean('orders')[method](Symbol()))).toBeInstanceOf(TypeError);
    await failureOf(() => context.getBean('orders')[method]('unicorn'));
    expect(seen).toEqual([SoldOut]);
  });
});

describe('async advice', () => {
  it('is waited for before an async method', async () => {
    const orders = await ordersWith('before', async (call) => {
      await setImmediate();
      await setImmediate();
      call.target.trace.push('checked');
    });
    await orders.ship('tea');
    expect(orders.trace).toEqual(['checked', 'place tea']);
  });

  it('can retry a rejection', async () => {
    const orders = await ordersWith('around', (call) => call.proceed().catch(() => call.proceed(['pony'])));
    expect(await orders.ship('unicorn')).toBe('pony #1');
  });

  it('leaves a synchronous method synchronous, and warns if it fails', async () => {
    const warnings = [];
    const fail = () => Promise.reject(new Error('disk full'));
    const orders = await ordersWith('before', fail, '', { onWarning: (each) => warnings.push(each.message) });
    expect(orders.place('tea')).toBe('tea #1');
    await setImmediate();
    expect(warnings).toEqual([expect.stringContaining('disk full')]);
  });

  it('gives a promise from an async method that it skips', async () => {
    const orders = await ordersWith('around', () => 'cached');
    await expect(orders.ship('tea')).resolves.toBe('cached');
    expect(orders.trace).toEqual([]);
  });
});

describe('an advised bean', () => {
  it('keeps its class, its #private fields and its accessors', async () => {
    const context = await loadShop(aspect(on('around', 'run')), { run: (call) => `<${call.proceed()}>` });
    const orders = context.getBean(Orders);
    expect(orders).toBeInstanceOf(Orders);
    expect(orders).toBeInstanceOf(Service);
    orders.count = 41;
    expect(orders.place('tea')).toBe('<tea #42>');
    expect(orders.count).toBe(42);
  });

  it('gives its proxy in place of this, and does not advise calls to itself', async () => {
    const calls = [];
    const orders = await ordersWith('before', (call) => calls.push(call.methodName));
    await orders.reset().ship('tea');
    expect(calls).toEqual(['reset', 'ship']);
  });

  it('passes the join point first to a method that is written as in Java', async () => {
    const seen = [];
    const run = (call, result) => seen.push(call.getSignature().toShortString(), result);
    (await ordersWith('after-returning', run, 'returning="result"')).place('tea');
    expect(seen).toEqual(['Orders.place(..)', 'tea #1']);
  });
});

describe('a faulty aspect', () => {
  it.each([
    ['unknown-method', aspect(on('before', 'rnu'))],
    ['no-such-bean', aspect(on('before', 'run'), 'advise')],
    ['no-such-bean', aspect('<aop:before pointcut-ref="missing" method="run"/>')],
    ['invalid-document', aspect('<aop:before method="run"/>')],
    ['invalid-document', '<aop:spring-configured/>'],
  ])('is %s at start-up: %s', async (code, xml) => {
    expect(await failureOf(loadShop(xml, { run() {} }))).toMatchObject({ code, location: { line: 3 } });
  });
});
