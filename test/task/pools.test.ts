import { AsyncLocalStorage } from 'node:async_hooks';
import { describe, expect, it, vi } from 'vitest';
import { failureOf } from '../support/load.js';
import { loadWithJob, pass, sleep, useFakeClock } from './support.js';

useFakeClock();

async function executorWith(attributes, methods) {
  const loaded = await loadWithJob(`<task:executor id="pool" ${attributes}/>`, methods);
  return { ...loaded, pool: loaded.context.getBean('pool') };
}

describe('task:executor', () => {
  it.each([
    ['', 1, 5],
    ['pool-size="2" keep-alive="30"', 2, 4],
    ['pool-size="0-3"', 3, 3],
    ['pool-size="1-5" queue-capacity="2"', 4, 2],
    ['pool-size="1" queue-capacity="2" rejection-policy="CALLER_RUNS"', 4, 2],
  ])('with [%s] runs %i of six functions and queues %i', async (attributes, active, queued) => {
    const { pool } = await executorWith(attributes);
    const numbers = [1, 2, 3, 4, 5, 6];
    const results = Promise.all(numbers.map((number) => pool.submit(() => sleep(10).then(() => number))));
    expect([pool.getActiveCount(), pool.getQueueSize()]).toEqual([active, queued]);
    await pass(100);
    expect(await results).toEqual(numbers);
  });

  it.each([
    ['ABORT', [1, 2, 'limit-exceeded']],
    ['DISCARD', [1, 2, 'limit-exceeded']],
    ['DISCARD_OLDEST', [1, 'limit-exceeded', 3]],
  ])('follows the policy %s when full', async (policy, expected) => {
    const { pool } = await executorWith(`pool-size="1" queue-capacity="1" rejection-policy="${policy}"`);
    const results = [1, 2, 3].map((number) => pool.submit(async () => number).catch(({ code }) => code));
    expect(await Promise.all(results)).toEqual(expected);
  });

  it('gets through a long queue of functions that throw at once', async () => {
    const { pool, warnings } = await executorWith('');
    pool.execute(() => sleep(1));
    for (let count = 0; count < 10_000; count++) pool.execute(() => JSON.parse(''));
    await pass(1);
    expect(warnings).toHaveLength(10_000);
    expect(warnings[0]).toMatchObject({ code: 'bean-failed', line: 2 });
  });

  it('runs a queued function in the async context of its caller', async () => {
    const { pool } = await executorWith('');
    const user = new AsyncLocalStorage();
    const seen = ['ann', 'bob'].map((name) => user.run(name, () => pool.submit(() => user.getStore())));
    expect(await Promise.all(seen)).toEqual(['ann', 'bob']);
  });

  it('empties its queue before beans are destroyed, and then takes no more', async () => {
    const log = [];
    const { pool, context } = await executorWith('', { destroy: () => log.push('destroyed') });
    for (const number of [1, 2]) pool.execute(() => sleep(10).then(() => log.push(number)));
    await Promise.all([context.close(), pass(50)]);
    expect(log).toEqual([1, 2, 'destroyed']);
    expect(() => pool.execute(() => {})).toThrow('has been shut down');
  });

  it.each(['0', '5-2', 'many', '2-5'])('refuses the pool size %s', async (size) => {
    const error = await failureOf(executorWith(`pool-size="${size}"`));
    expect(error).toMatchObject({ code: 'conversion-failed', location: { line: 2, column: 26 } });
  });
});

describe('task:scheduler', () => {
  const task = '<task:scheduled ref="job" method="run" initial-delay="0"/>';
  const threeTasks = (scheduler) =>
    `<task:scheduled-tasks scheduler="${scheduler}">${task.repeat(3)}</task:scheduled-tasks>`;

  it('limits how many of its tasks run at once, and drops those that wait when it closes', async () => {
    const run = vi.fn(() => sleep(10));
    const { context } = await loadWithJob(`<task:scheduler id="s" pool-size="2"/>${threeTasks('s')}`, {
      run,
    });
    await pass(5);
    expect(run).toHaveBeenCalledTimes(2);
    await Promise.all([context.close(), pass(50)]);
    expect(run).toHaveBeenCalledTimes(2);
  });

  it('must be a scheduler', async () => {
    const error = await failureOf(loadWithJob(threeTasks('job'), { run() {} }));
    expect(error).toMatchObject({ code: 'unknown-method', location: { line: 2, column: 23 } });
  });

  it('schedules functions until they are cancelled or the context closes', async () => {
    const { context } = await loadWithJob('<task:scheduler id="s"/>');
    const scheduler = context.getBean('s');
    const [once, rate, delay] = [vi.fn(), vi.fn(), vi.fn()];
    scheduler.schedule(once, new Date(Date.now() + 20));
    scheduler.scheduleWithFixedDelay(delay, 10);
    const handle = scheduler.scheduleAtFixedRate(rate, 10);
    await pass(15);
    await handle.cancel();
    await pass(20);
    await context.close();
    expect([once, rate, delay].map(({ mock }) => mock.calls.length)).toEqual([1, 2, 4]);
    expect(vi.getTimerCount()).toBe(0);
  });
});
