import { PropertyPlaceholderConfigurer } from 'beanwire';
import { describe, expect, test, vi } from 'vitest';
import { load } from '../support/load.js';
import { watched } from './edited-app.js';

const KEPT = '<bean id="kept" class="Part"/>';
const SOURCE = '<bean id="source" class="Part" p:value="one"/>';
const PROCESSOR = '<bean id="stamp" class="Stamp" p:value="first"/>';

const classes = ({ Part }) => ({
  Stamp: class extends Part {
    postProcessAfterInitialization(bean) {
      return Object.assign(bean, { stamp: this.value });
    }
  },
  Editor: class extends Part {
    postProcessBeanFactory(factory) {
      factory.registerBeanDefinition('extra', { beanClassName: 'Part' });
      factory.registerSingleton('flag', {});
    }
  },
  Configurer: class extends PropertyPlaceholderConfigurer {},
  Aspect: class extends Part {
    around(call) {
      return `${this.value} ${call.proceed()}`;
    }
  },
  Listener: class extends Part {
    heard = [];
    onApplicationEvent(event) {
      this.heard.push(typeof event === 'string' ? event : event.constructor.name);
    }
  },
  Announcer: class extends Part {
    setApplicationContext(context) {
      this.afterPropertiesSet = () => context.publishEvent('made');
    }
  },
  Job: class extends Part {
    runs = 0;
    run() {
      this.runs++;
    }
  },
  Registrar: class extends Part {
    setBeanFactory(factory) {
      factory.registerSingleton('registered', { value: this.value });
    }
  },
  Fetcher: class extends Part {
    setBeanFactory(factory) {
      this.other = factory.getBean(this.value);
    }
  },
});

describe('post-processors', () => {
  test('that stay are applied to the rebuilt beans, and force nothing', async () => {
    const app = await watched(`${PROCESSOR}<bean class="Editor"/>${SOURCE}${KEPT}`, { classes });
    await app.edit('one', 'two');
    expect(app.log).toEqual(['destroy source=one', 'init source=two']);
    expect(app.get('source').stamp).toBe('first');
    expect(app.context.containsBean('extra')).toBe(true);
  });

  test("a configurer of the project's stays, and its file is followed", async () => {
    const app = await watched(
      `<bean class="Configurer" p:location="classpath:app.properties"/><bean id="a" class="Part" p:value="\${a}"/>${SOURCE}`,
      { classes, files: { 'app.properties': 'a=first' } },
    );
    expect(await app.edit('one', 'two')).toMatchObject({ rebuilt: ['source'] });
    expect(await app.save({ 'app.properties': 'a=second' })).toMatchObject({ rebuilt: ['a'] });
    expect(await app.save({ 'app.properties': 'a=third' })).toMatchObject({ rebuilt: ['a'] });
    expect(app.get('a').value).toBe('third');
  });

  test.each([
    ['changes', 'first', 'second', 'second'],
    ['goes', PROCESSOR, '', undefined],
  ])('one that %s rebuilds everything, and is named', async (_, from, to, stamp) => {
    const app = await watched(PROCESSOR + KEPT, { classes });
    const kept = app.get('kept');
    const change = await app.edit(from, to);
    expect(change.rebuilt).toContain('kept');
    expect(change.reason).toContain('post-processor "stamp"');
    expect([kept.destroyed, app.get('kept').stamp]).toEqual([1, stamp]);
    expect(app.live.context).toBe(app.context);
  });

  test.each([PROCESSOR, '<bean class="Editor"/>'])('%s, when new, rebuilds everything', async (processor) => {
    const app = await watched(KEPT, { classes });
    expect(await app.append(processor)).toMatchObject({
      rebuilt: ['kept'],
      reason: expect.stringContaining('post-processor'),
    });
  });
});

describe('an aspect', () => {
  const FRAGMENT = `<bean id="aspect" class="Aspect" p:value="first"/>${SOURCE}${KEPT}
    <aop:config><aop:aspect ref="aspect">
      <aop:around pointcut="bean(source) and execution(* describe(..))" method="around"/>
    </aop:aspect></aop:config>`;

  test('that stays advises the rebuilt bean', async () => {
    const app = await watched(FRAGMENT, { classes });
    expect(await app.edit('"one"', '"two"')).toMatchObject({ rebuilt: ['source'] });
    expect(app.get('source').describe()).toBe('first two');
  });

  test.each([
    ['bean', 'first', 'second', 'second one'],
    ['pointcut', 'bean(source)', 'bean(kept)', 'one'],
  ])('whose %s changes rebuilds everything', async (_, from, to, result) => {
    const app = await watched(FRAGMENT, { classes });
    const change = await app.edit(from, to);
    expect(change.reason).toContain('aspect');
    expect(change.rebuilt).toContain('kept');
    expect(app.get('source').describe()).toBe(result);
  });
});

test('a session bean is destroyed and made anew behind its proxy, and the session keeps its others', async () => {
  const app = await watched(`
    <bean id="basket" class="Part" scope="session" p:value="one"><aop:scoped-proxy/></bean>
    <bean id="history" class="Part" scope="session"/><bean id="shop" class="Part" p:other-ref="basket"/>`);
  const visit = () =>
    app.context.runInScope('session', () => [app.get('shop').other.describe(), app.get('history')], {
      id: 's',
    });
  const [, history] = await visit();
  await app.edit('one', 'two');
  const [value, sameHistory] = await visit();
  expect(value).toBe('two');
  expect(sameHistory).toBe(history);
  await app.live.close();
  expect(app.log.filter((line) => /destroy.*basket=one/.test(line))).toHaveLength(1);
});

test('a scheduled task moves to the new bean', async () => {
  const app = await watched(
    `<bean id="job" class="Job" p:value="one"/>${KEPT}
    <task:scheduled-tasks><task:scheduled ref="job" method="run" fixed-rate="5"/></task:scheduled-tasks>`,
    { classes },
  );
  const old = app.get('job');
  expect((await app.edit('id="kept"', 'id="kept" p:value="x"')).rebuilt).toEqual(['kept']);
  await app.edit('one', 'two');
  const { runs } = old;
  await vi.waitFor(() => expect(app.get('job').runs).toBeGreaterThan(3));
  expect(old.runs).toBe(runs);
});

test('a rebuilt listener hears of its own end and beginning, and a kept one of neither', async () => {
  const app = await watched('<bean id="a" class="Listener" p:value="one"/><bean id="b" class="Listener"/>', {
    classes,
  });
  const old = app.get('a');
  await app.edit('one', 'two');
  await app.context.publishEvent('news');
  expect(old.heard).toEqual(['ContextRefreshedEvent', 'ContextClosedEvent']);
  expect(app.get('a').heard).toEqual(['ContextRefreshedEvent', 'news']);
  expect(app.get('b').heard).toEqual(['ContextRefreshedEvent', 'news']);
});

test('a bean that publishes an event while it is made does not hold the listeners', async () => {
  const app = await watched('<bean id="a" class="Listener" p:value="one"/><bean id="b" class="Announcer"/>', {
    classes,
  });
  expect(app.get('a').heard).toContain('made');
  expect(await app.edit('one', 'two')).toMatchObject({ rebuilt: ['a'] });
});

describe.each([
  ['some beans', '"one"', '"two"'],
  ['everything', 'first', 'second'],
])('rebuilding %s', (_, from, to) => {
  const holderOf = (name) => `${PROCESSOR}<bean id="user" class="Part" p:value="one" p:other-ref="${name}"/>`;

  test('keeps the overrides', async () => {
    const fake = { destroy: vi.fn() };
    const app = await watched(holderOf('kept') + KEPT, { classes, overrides: { kept: fake } });
    await app.edit(from, to);
    expect(app.get('user').other).toBe(fake);
    expect(fake.destroy).not.toHaveBeenCalled();
  });

  test('keeps what initializers did, without running them again', async () => {
    const given = {};
    const initializer = vi.fn((context) => context.getBeanFactory().registerSingleton('given', given));
    const app = await watched(holderOf('given'), { classes, initializers: [initializer] });
    await app.edit(from, to);
    expect(app.get('user').other).toBe(given);
    expect(initializer).toHaveBeenCalledOnce();
  });

  test("leaves a parent context's beans alone", async () => {
    const parent = await load('<bean id="shared" class="Object"/>');
    const shared = parent.getBean('shared');
    const app = await watched(holderOf('shared'), { classes, parent });
    await app.edit(from, to);
    expect(app.get('user').other).toBe(shared);
  });

  test('keeps what was registered at run time', async () => {
    const app = await watched(holderOf('kept') + KEPT, { classes });
    const ready = {};
    const factory = app.context.getBeanFactory();
    factory.registerSingleton('ready', ready);
    factory.registerBeanDefinition('late', {
      beanClassName: 'Part',
      propertyValues: [{ name: 'other', value: { kind: 'ref', name: 'user' } }],
    });
    app.get('late');
    expect((await app.edit(from, to)).removed).toEqual([]);
    expect(app.get('ready')).toBe(ready);
    expect(app.get('late').other).toBe(app.get('user'));
  });

  test('lets a bean register again what it registered before', async () => {
    const app = await watched(
      `${PROCESSOR}<bean id="registrar" class="Registrar" p:value="one"/><bean id="user" class="Fetcher" p:value="registered"/>`,
      { classes },
    );
    await app.edit(from, to);
    expect(app.get('registered')).toEqual(expect.objectContaining({ value: app.get('registrar').value }));
    expect(app.get('user').other).toBe(app.get('registered'));
  });
});

test("a new bean that hides a parent context's reaches those that had the parent's", async () => {
  const parent = await load('<bean id="source" class="Object"/>');
  const app = await watched(
    '<bean id="a" class="Part" p:other-ref="source"/><bean id="b" class="Fetcher" p:value="source"/>',
    { classes, parent },
  );
  expect(await app.append(SOURCE)).toMatchObject({ added: ['source'], rebuilt: ['a', 'b'] });
  expect(await app.edit(SOURCE, '')).toMatchObject({ removed: ['source'], rebuilt: ['a', 'b'] });
  expect(app.get('b').other).toBe(parent.getBean('source'));
});
