import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

/** A bean runs `hooks['init a']` and its like within the callback of that name. */
function kit(hooks = {}) {
  const log = [];
  const warnings = [];
  const state = {};
  class Bean {
    dep;
    constructor(name) {
      this.name = name;
    }
    init() {
      return this.step('init');
    }
    destroy() {
      return this.step('destroy');
    }
    step(what, finish = () => {}) {
      const line = `${what} ${this.name}`;
      const end = () => void (finish(), log.push(line));
      const waiting = hooks[line]?.(state.context);
      return waiting ? waiting.then(end) : end();
    }
  }
  class Service extends Bean {
    running = false;
    isAutoStartup = () => this.name !== 'manual';
    isRunning = () => this.running;
    getPhase = () => hooks[`phase ${this.name}`]?.() ?? 0;
    start() {
      return this.step('start', () => (this.running = true));
    }
    stop() {
      return this.step('stop', () => (this.running = false));
    }
  }
  class Listener extends Bean {
    onApplicationEvent(event) {
      return this.step(event.constructor.name);
    }
  }
  class Refuser {
    postProcessAfterInitialization(bean, name) {
      if (name === 'refused') throw new Error('refused');
    }
  }
  const options = {
    classes: registry({ Bean, Service, Listener, Refuser }),
    initializers: [(context) => (state.context = context)],
    onWarning: ({ message }) => warnings.push(message),
  };
  const start = (xml, more) =>
    load(`<beans default-init-method="init">${xml}</beans>`, { ...options, ...more });
  const only = (...kinds) => log.filter((line) => kinds.includes(line.split(' ')[0]));
  return { log, only, warnings, state, start };
}

const bean = (id, more = '', type = 'Bean') => `<bean id="${id}" class="${type}" c:_0="${id}" ${more}/>`;
const holding = (id, inner, more = '') =>
  `<bean id="${id}" class="Bean" c:_0="${id}" ${more}><property name="dep">${inner}</property></bean>`;
const slowly = () => sleep(5);
const fail = () => {
  throw new Error('failed');
};

describe('a failure', () => {
  test('in a post-processor destroys the bean that was just initialised', async () => {
    const { log, start } = kit();
    await failureOf(start(`<bean class="Refuser"/>${bean('a')}${bean('refused', 'p:dep-ref="a"')}`));
    expect(log).toEqual(['init a', 'init refused', 'destroy refused', 'destroy a']);
  });

  test.each(['getBean', 'getBeanAsync'])(
    'in a post-processor destroys a scoped bean from %s',
    async (get) => {
      const { only, start } = kit({ 'destroy refused': slowly });
      const context = await start(
        `<bean class="Refuser"/>${holding('refused', bean('inner'), 'scope="request"')}`,
      );
      await failureOf(context.runInScope('request', () => context[get]('refused')));
      expect(only('destroy')).toEqual(['destroy refused', 'destroy inner']);
    },
  );

  test("in an inner bean destroys that one's inner beans, on each try", async () => {
    const { log, start } = kit({ 'init middle': fail });
    const context = await start(holding('outer', holding('middle', bean('inner')), 'lazy-init="true"'));
    await failureOf(() => context.getBean('outer'));
    await failureOf(() => context.getBean('outer'));
    expect(log).toEqual(['init inner', 'destroy inner', 'init inner', 'destroy inner']);
  });

  test('leaves a clean-up that getBean could not wait for to close()', async () => {
    const { only, start } = kit({ 'init outer': fail, 'destroy inner': slowly });
    const context = await start(
      bean('a') + holding('outer', bean('inner', 'p:dep-ref="a"'), 'lazy-init="true"'),
    );
    await failureOf(() => context.getBean('outer'));
    await context.close();
    expect(only('destroy')).toEqual(['destroy inner', 'destroy a']);
  });

  test('in getPhase() while closing is a warning', async () => {
    const hooks = {};
    const { only, warnings, start } = kit(hooks);
    const context = await start(bean('a', '', 'Service') + bean('b', '', 'Service'));
    hooks['phase a'] = fail;
    await context.close();
    expect(only('stop', 'destroy')).toEqual(['stop a', 'stop b', 'destroy b', 'destroy a']);
    expect(warnings).toEqual(['getPhase() of "a" failed: failed']);
  });

  test('in onWarning rejects close(), when the other beans are destroyed', async () => {
    const { only, start } = kit({ 'destroy b': fail });
    const error = await failureOf(
      start(bean('a') + bean('b') + bean('c', 'p:typo="1"'), { onWarning: fail }),
    );
    expect([error.message, only('destroy')]).toEqual(['failed', ['destroy a']]);
  });

  test('to wait for a scoped bean that has never had to wait before still destroys it', async () => {
    const hooks = {};
    const { only, start } = kit(hooks);
    const context = await start(bean('a', 'scope="request"'));
    const request = () => context.runInScope('request', () => context.getBean('a'));
    await request();
    hooks['init a'] = slowly;
    expect((await failureOf(request)).code).toBe('async-bean');
    expect(only('init', 'destroy')).toEqual(['init a', 'destroy a', 'init a', 'destroy a']);
  });
});

describe('close() from other code', () => {
  /** The hook waits until the context has been told to close, and a little longer. */
  function closingDuring(line) {
    let reach;
    const reached = new Promise((resolve) => (reach = resolve));
    const parts = kit({ [line]: (context) => (reach(context), slowly()) });
    return { ...parts, closed: reached.then((context) => context.close()) };
  }

  test('lets the bean that is being made finish, makes no other, and fails the load', async () => {
    const { log, start, closed } = closingDuring('init b');
    const loading = failureOf(start(bean('a') + bean('b') + bean('c')));
    await closed;
    expect(log).toEqual(['init a', 'init b', 'destroy b', 'destroy a']);
    expect((await loading).code).toBe('context-closed');
  });

  test('stops the bean that is being started, and starts no other', async () => {
    const { only, start, closed } = closingDuring('start a');
    await Promise.all([failureOf(start(bean('a', '', 'Service') + bean('b', '', 'Service'))), closed]);
    expect(only('start', 'stop', 'destroy')).toEqual(['start a', 'stop a', 'destroy b', 'destroy a']);
  });

  test.each([
    ['start', 'manual'],
    ['stop', 'a'],
  ])('waits for context.%s()', async (method, id) => {
    const { only, start, closed } = closingDuring(`${method} ${id}`);
    const context = await start(bean(id, '', 'Service'));
    await Promise.allSettled([context[method](), closed]);
    expect(only('start', 'stop', 'destroy')).toEqual([`start ${id}`, `stop ${id}`, `destroy ${id}`]);
  });

  test('leaves no bean of a lookup that goes on to others', async () => {
    const { only, start } = kit({ 'init a': slowly, 'init b': slowly, 'init c': slowly, 'init d': slowly });
    const lazy = ['a', 'b', 'c', 'd'].map((id) => bean(id, 'lazy-init="true"')).join('');
    const context = await start(lazy + bean('all', 'lazy-init="true" depends-on="a,b,c,d"'));
    const lookup = failureOf(context.getBeanAsync('all'));
    await context.close();
    expect((await lookup).code).toBe('context-closed');
    expect(only('destroy').length).toBe(only('init').length);
  });

  test("destroys a child's beans in order while their request ends", async () => {
    const { only, start } = kit({ 'destroy outer': slowly });
    const child = await start(holding('outer', bean('inner'), 'scope="request"'), { parent: await load('') });
    await child.runInScope('request', () => {
      child.getBean('outer');
      void child.close();
      return sleep(1);
    });
    await child.close();
    expect(only('destroy')).toEqual(['destroy outer', 'destroy inner']);
  });

  test('of a child leaves no timer for a session that held only its beans', async () => {
    const child = await kit().start(bean('a', 'scope="session"'), { parent: await load('') });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    await child.runInScope('session', () => child.getBean('a'), { id: 'one' });
    expect(vi.getTimerCount()).toBe(1);
    await child.close();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('of a parent leaves its child able to publish, and to use the application scope', async () => {
    const { only, warnings, start } = kit();
    const parent = await start(bean('listener', '', 'Listener'));
    const child = await start(bean('a', 'scope="application"'), { parent });
    await parent.runInScope('request', () => {});
    await parent.close();
    await child.publishEvent('news');
    child.getBean('a');
    await child.close();
    expect([only('String', 'destroy'), warnings]).toEqual([['destroy listener', 'destroy a'], []]);
  });
});

describe("close() from a bean's callback", () => {
  const AB = bean('a') + bean('b', 'p:dep-ref="a"') + bean('c');

  test('waits for that callback, if the callback does not wait for it', async () => {
    const { log, start } = kit({ 'init b': (context) => (void context.close(), slowly()) });
    expect((await failureOf(start(AB))).code).toBe('context-closed');
    expect(log).toEqual(['init a', 'init b', 'destroy b', 'destroy a']);
  });

  test.each([
    ['returned', (context) => context.close()],
    ['awaited', async (context) => await context.close()],
    [
      'awaited when closing has begun to wait',
      (context) => (void context.close(), slowly().then(() => context.close())),
    ],
  ])('goes ahead if it is %s, and that bean is destroyed last', async (_, hook) => {
    const { log, start } = kit({ 'init b': hook });
    expect((await failureOf(start(AB))).code).toBe('context-closed');
    expect(log).toEqual(['init a', 'destroy a', 'init b', 'destroy b']);
  });

  test('that is awaited in start() has that bean stopped all the same', async () => {
    const { only, start } = kit({ 'start a': (context) => context.close() });
    await failureOf(start(bean('a', '', 'Service')));
    expect(only('start', 'stop')).toEqual(['start a', 'stop a']);
  });

  test.each(['ContextClosedEvent listener', 'stop service', 'destroy service', 'destroy scoped'])(
    'returns at once within closing itself: %s',
    async (line) => {
      const { log, start } = kit({ [line]: (context) => context.close() });
      const xml = bean('listener', '', 'Listener') + bean('service', '', 'Service');
      const context = await start(xml + bean('scoped', 'scope="application"'));
      context.getBean('scoped');
      await context.close();
      expect([log.includes(line), log.at(-1)]).toEqual([true, 'destroy listener']);
    },
  );

  test('does not hang where a scoped bean has never had to wait before', async () => {
    const hooks = {};
    const { only, start } = kit(hooks);
    const context = await start(bean('a', 'scope="request"'));
    const request = () => context.runInScope('request', () => context.getBean('a'));
    await request();
    hooks['init a'] = () => context.close();
    await failureOf(request);
    expect(only('destroy')).toEqual(['destroy a', 'destroy a']);
  });

  test('ends a job that runs on ContextRefreshedEvent, and no destroyed bean hears that', async () => {
    const { only, start } = kit({ 'ContextRefreshedEvent job': (context) => context.close() });
    const context = await start(bean('job', '', 'Listener') + bean('other', '', 'Listener'));
    expect(context.isActive()).toBe(false);
    expect(only('ContextRefreshedEvent', 'ContextClosedEvent', 'destroy')).toEqual([
      'ContextClosedEvent job',
      'ContextClosedEvent other',
      'destroy other',
      'destroy job',
      'ContextRefreshedEvent job',
    ]);
  });
});
