import { setImmediate as tick } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { failureOf } from '../support/load.js';
import { gate, loadParts, needs, part, slow } from './beans.js';

const MINUTE = 60_000;
const cartOf = (context, id, options) =>
  context.runInScope('session', () => context.getBeanAsync('cart'), { id, ...options });
const useFakeClock = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });

afterEach(() => vi.useRealTimers());

test('a session keeps its beans between calls, also concurrent ones, until it is ended', async () => {
  const { context, log } = await loadParts(slow('cart', 'session'));
  const [ann, again, bob] = await Promise.all(['ann', 'ann', 'bob'].map((id) => cartOf(context, id)));
  expect(again).toBe(ann);
  expect(bob).not.toBe(ann);
  expect(await cartOf(context, 'ann')).toBe(ann);
  await context.endSession('ann');
  await context.endSession('nobody');
  expect([ann.isDestroyed, bob.isDestroyed]).toEqual([true, false]);
  expect(await cartOf(context, 'ann')).not.toBe(ann);
  await context.close();
  expect(log).toHaveLength(3);
});

test('a session that is ended while in use frees its id at once, and its beans when the work ends', async () => {
  const { context, log } = await loadParts(part('cart', 'session'));
  const logOut = async () => {
    const cart = context.getBean('cart');
    await context.endSession('ann');
    expect(await cartOf(context, 'ann')).not.toBe(cart);
    expect(context.getBean('cart')).toBe(cart);
    expect(log).toEqual([]);
  };
  await context.runInScope('session', logOut, { id: 'ann' });
  expect(log).toEqual(['cart']);
});

test('a session expires after 30 idle minutes, counted from its last use', async () => {
  const { context, log } = await loadParts(part('cart', 'session'));
  useFakeClock();
  const cart = await cartOf(context, 'ann');
  await vi.advanceTimersByTimeAsync(29 * MINUTE);
  expect(await cartOf(context, 'ann')).toBe(cart);
  await vi.advanceTimersByTimeAsync(29 * MINUTE);
  expect(log).toEqual([]);
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect(log).toEqual(['cart']);
});

test('a session does not expire while it is in use', async () => {
  const { context, log } = await loadParts(part('cart', 'session'));
  useFakeClock();
  await cartOf(context, 'ann', { timeout: MINUTE });
  const finish = gate();
  const running = context.runInScope('session', () => finish.opened, { id: 'ann' });
  await cartOf(context, 'ann');
  await vi.advanceTimersByTimeAsync(60 * MINUTE);
  expect(log).toEqual([]);
  finish.open();
  await running;
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect(log).toEqual(['cart']);
});

test("a timeout may be longer than Node's longest timer", async () => {
  const { context, log } = await loadParts(part('cart', 'session'));
  useFakeClock();
  const day = 24 * 60 * MINUTE;
  await cartOf(context, 'ann', { timeout: 30 * day });
  await vi.advanceTimersByTimeAsync(29 * day);
  expect(log).toEqual([]);
  await vi.advanceTimersByTimeAsync(day);
  expect(log).toEqual(['cart']);
});

test('an idle session does not keep the process alive', async () => {
  const { context } = await loadParts(part('cart', 'session'));
  const timers = () => process.getActiveResourcesInfo().filter((type) => type === 'Timeout').length;
  const before = timers();
  await cartOf(context, 'ann');
  expect(timers()).toBe(before);
});

test('code that outlives its work is no longer in the session', async () => {
  const { context } = await loadParts(part('cart', 'session'));
  await cartOf(context, 'ann');
  let late;
  const work = () => void (late = failureOf(tick().then(() => context.getBean('cart'))));
  await context.runInScope('session', work, { id: 'ann' });
  expect((await late).code).toBe('inactive-scope');
});

test('a destroy method can still get the other beans of its session', async () => {
  const seen = [];
  class Cart {
    setApplicationContext(context) {
      this.context = context;
    }
    destroy() {
      seen.push(this.context.getBean('audit').name);
    }
  }
  const { context, log } = await loadParts(part('cart', 'session', '', 'Cart') + part('audit', 'session'), {
    classes: { 'app.Cart': Cart },
  });
  await cartOf(context, 'ann');
  await context.endSession('ann');
  expect([seen, log]).toEqual([['audit'], ['audit']]);
});

test("closing a child destroys its session beans, and leaves the parent's", async () => {
  const log = [];
  const { context: parent } = await loadParts(part('user', 'globalSession'), { log });
  const { context: child } = await loadParts(part('cart', 'session', needs('user')), { parent, log });
  const cart = await cartOf(child, 'ann');
  await child.close();
  expect(log).toEqual(['cart']);
  expect(await parent.runInScope('session', () => parent.getBean('user'), { id: 'ann' })).toBe(cart.dep);
});
