import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { latch } from '../watch/edited-app.js';

/** A bean awaits `hooks['init a']` and its like within the callback of that name, and then logs that line. */
async function loaded(xml, hooks = {}) {
  const log = [];
  const state = {};
  class Bean {
    dep;
    text = '';
    setBeanName(name) {
      this.name = name;
    }
    afterPropertiesSet = () => this.step('init');
    destroy = () => this.step('destroy');
    run = () => this.step('run');
    async step(what) {
      await hooks[`${what} ${this.name}`]?.(state.context, this);
      log.push(`${what} ${this.name}${this.text && `=${this.text}`}`);
    }
  }
  class Service extends Bean {
    running = false;
    isAutoStartup = () => true;
    isRunning = () => this.running;
    start = () => this.step('start').then(() => (this.running = true));
    stop = () => this.step('stop').then(() => (this.running = false));
  }
  class Factory extends Bean {
    getObject = () => this.step('make').then(() => ({}));
    getObjectType = () => Object;
    isSingleton = () => false;
  }
  const context = await load(xml, {
    classes: registry({ Bean, Service, Factory }),
    initializers: [(each) => (state.context = each)],
  });
  log.length = 0;
  return { context, log, Bean };
}

async function aWhile() {
  for (let turn = 0; turn < 5; turn++) await nextTurn();
}

describe('start() and stop()', () => {
  const SERVICE = '<bean id="a" class="Service"/>';

  test.each([
    ['stop stop start start', ['stop a', 'start a']],
    ['stop start', ['stop a', 'start a']],
    ['stop start stop', ['stop a', 'start a', 'stop a']],
  ])('take turns when they overlap: %s', async (calls, expected) => {
    const { context, log } = await loaded(SERVICE, { 'start a': aWhile, 'stop a': aWhile });
    await Promise.all(calls.split(' ').map((method) => context[method]()));
    expect(log).toEqual(expected);
  });

  test('a start() that is still waiting when the context closes starts nothing', async () => {
    const { context, log } = await loaded(SERVICE, { 'stop a': aWhile });
    const [, error] = await Promise.all([context.stop(), failureOf(context.start()), context.close()]);
    expect([error.code, log]).toEqual(['context-closed', ['stop a', 'destroy a']]);
  });

  test.each(['stop', 'close'])('a bean whose stop() awaits context.%s() is stopped once', async (method) => {
    const { context, log } = await loaded(SERVICE, { 'stop a': (each) => each[method]() });
    await Promise.allSettled([context.stop()]);
    expect(log.filter((line) => line === 'stop a')).toHaveLength(1);
  });
});

describe('a task', () => {
  const JOB = '<bean id="job" class="Bean"/>';
  const tasks = (scheduler) =>
    `<task:scheduler id="scheduler"/><task:scheduled-tasks ${scheduler}>
      <task:scheduled ref="job" method="run" fixed-delay="60000"/></task:scheduled-tasks>`;

  describe.each(['', 'scheduler="scheduler"'])('that is scheduled with [%s]', (scheduler) => {
    test.each([
      ['close', 'close'],
      ['close', 'stop'],
      ['stop', 'close'],
      ['stop', 'stop'],
      ['stop', 'start'],
    ])('does not hang %s() by awaiting %s() meanwhile', async (outer, inner) => {
      const [running, ended] = [latch(), latch()];
      async function run(context) {
        running.open();
        await aWhile();
        await Promise.allSettled([context[inner]()]);
        ended.open();
      }
      const { context, log } = await loaded(JOB + tasks(scheduler), { 'run job': run });
      await running.opened;
      await Promise.allSettled([context[outer](), ended.opened]);
      await context.close();
      expect(log.filter((line) => line === 'destroy job')).toHaveLength(1);
    });
  });

  test('that awaits close() in a full pool lets the queue run before the beans are destroyed', async () => {
    const { context, log } = await loaded(`${JOB}<task:executor id="pool" pool-size="1"/>`);
    const pool = context.getBean('pool');
    await Promise.all([
      pool.submit(() => aWhile().then(() => context.close())),
      pool.submit(() => aWhile().then(() => log.push('queued'))),
      context.close(),
    ]);
    expect(log).toEqual(['queued', 'destroy job']);
  });

  test('that awaits another, which awaits close(), hangs nothing', async () => {
    const { context, log } = await loaded(`${JOB}<task:executor id="pool" pool-size="2"/>`);
    const pool = context.getBean('pool');
    await pool.submit(() => pool.submit(() => context.close()));
    expect(log).toEqual(['destroy job']);
  });

  test('that calls close() without awaiting it is waited for', async () => {
    const { context, log } = await loaded(`${JOB}<task:executor id="pool"/>`);
    await context.getBean('pool').submit(async () => {
      void context.close();
      await aWhile();
      log.push('task');
    });
    await context.close();
    expect(log).toEqual(['task', 'destroy job']);
  });

  test("that awaits another context's close() is still waited for by its own", async () => {
    const { context, log } = await loaded(`${JOB}<task:executor id="pool"/>`);
    const other = await load('');
    context.getBean('pool').execute(async () => {
      await other.close();
      await aWhile();
      log.push('task');
    });
    await context.close();
    expect(log).toEqual(['task', 'destroy job']);
  });
});

describe('close() waits for', () => {
  const DB = '<bean id="db" class="Service"/>';
  const PROTOTYPE = '<bean id="job" class="Bean" scope="prototype" p:dep-ref="db"/>';

  test.each([
    ['a prototype', (context) => context.getBeanAsync('job'), 'init job'],
    [
      'a prototype that getBean could not wait for',
      (context) => failureOf(() => context.getBean('job')),
      'init job',
    ],
    ["a factory's new product", (context) => context.getBeanAsync('factory'), 'make factory'],
    ['an object from createBeanAsync', (context, Bean) => context.createBeanAsync(Bean), 'init Bean'],
  ])('%s', async (_, get, line) => {
    const xml = `${DB}${PROTOTYPE}<bean id="factory" class="Factory"/>`;
    const { context, log, Bean } = await loaded(xml, { [line]: aWhile });
    await Promise.all([get(context, Bean), context.close()]);
    expect(log.slice(0, 2)).toEqual([line, 'stop db']);
  });

  test('no prototype that awaits close()', async () => {
    const { context, log } = await loaded(DB + PROTOTYPE, { 'init job': (each) => each.close() });
    await context.getBeanAsync('job');
    expect(log).toEqual(['stop db', 'destroy db', 'init job']);
  });
});

describe('while a singleton is being made', () => {
  const A = '<bean id="a" class="Bean" lazy-init="true" p:text="old"/>';
  function replace(context, name) {
    const propertyValues = [{ name: 'text', value: { kind: 'text', text: 'new' } }];
    context.registerBeanDefinition(name, { ...context.getBeanDefinition(name), propertyValues });
  }

  test('a new definition has the old bean destroyed, and gives each caller the new one', async () => {
    const { context, log } = await loaded(A, { 'init a': aWhile });
    const earlier = [context.getBeanAsync('a'), context.getBeanAsync('a')];
    replace(context, 'a');
    const beans = await Promise.all([...earlier, context.getBeanAsync('a')]);
    expect(beans.map(({ text }) => text)).toEqual(['new', 'new', 'new']);
    expect(log).toEqual(['init a=old', 'destroy a=old', 'init a=new']);
  });

  test("a new definition spares later callers the old one's failure", async () => {
    const init = (_, { text }) => aWhile().then(() => text === 'old' && Promise.reject(new Error('old')));
    const { context } = await loaded(A, { 'init a': init });
    const earlier = failureOf(context.getBeanAsync('a'));
    replace(context, 'a');
    expect((await context.getBeanAsync('a')).text).toBe('new');
    expect((await earlier).code).toBe('bean-failed');
  });

  test('removing its definition destroys it, and fails the lookup', async () => {
    const { context, log } = await loaded(A, { 'init a': aWhile });
    const lookup = failureOf(context.getBeanAsync('a'));
    context.removeBeanDefinition('a');
    expect([(await lookup).code, log]).toEqual(['no-such-bean', ['init a=old', 'destroy a=old']]);
  });

  test('a new definition of a bean that it holds has it made again', async () => {
    const xml = `${A}<bean id="b" class="Bean" lazy-init="true" p:dep-ref="a"/>`;
    const { context, log } = await loaded(xml, { 'init b': aWhile });
    await context.getBeanAsync('a');
    const lookup = context.getBeanAsync('b');
    replace(context, 'a');
    expect((await lookup).dep.text).toBe('new');
    expect(log.filter((line) => line.startsWith('destroy'))).toEqual(['destroy b', 'destroy a=old']);
  });

  test('it may replace its own definition, and is kept', async () => {
    const { context } = await loaded(A, { 'init a': (each) => replace(each, 'a') });
    expect((await context.getBeanAsync('a')).text).toBe('old');
  });
});
