import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/load.js';
import { beans } from '../support/project.js';
import { latch, watched } from './edited-app.js';

const PAIR = `<bean id="db" class="Service" p:value="one"/>
<bean id="web" class="Service" p:other-ref="db"/>
<bean id="kept" class="Service"/>`;
const PROCESSOR = '<bean id="processor" class="Processor" p:value="first"/>';
const processorOf = ({ Part }) => ({
  Processor: class extends Part {
    postProcessAfterInitialization(bean) {
      return bean;
    }
  },
});

describe.each([
  ['some beans', (text) => text.replace('"one"', '"two"')],
  ['everything', (text) => text.replace('first', 'second')],
])('in an edit that would rebuild %s', (_, change) => {
  const GOOD = `${PAIR}${PROCESSOR}<context:property-placeholder/>`;

  test.each([
    ['invalid-document', '<bean id="x"'],
    ['invalid-document', '<bean id="x" clas="Part"/>'],
    ['duplicate-name', '<bean id="db" class="Part"/>'],
    ['missing-resource', '<import resource="none.xml"/>'],
    ['no-such-bean', '<bean id="x" class="Part" p:other-ref="none"/>'],
    ['no-such-bean', '<bean id="x" class="Part" depends-on="none"/>'],
    ['no-such-bean', '<bean id="x" parent="none"/>'],
    ['unknown-class', '<bean id="x" class="Prat"/>'],
    ['unknown-method', '<bean id="x" class="Typed" init-method="none"/>'],
    ['conversion-failed', '<bean id="x" class="Typed" p:size="big"/>'],
    ['unresolved-placeholder', '<bean id="x" class="Part" p:value="${none}"/>'],
    ['invalid-expression', '<bean id="x" class="Part" p:value="#{1 +}"/>'],
    [
      'circular-dependency',
      '<bean id="x" class="Part" depends-on="y"/><bean id="y" class="Part" depends-on="x"/>',
    ],
  ])('%s in %s touches no bean, and the next save recovers', async (code, fault) => {
    const classes = (common) => ({
      ...processorOf(common),
      Typed: [class {}, { properties: { size: 'int' } }],
    });
    const app = await watched(GOOD, { classes });
    const db = app.get('db');
    await expect(app.rewrite(`${change(GOOD)}\n${fault}`)).rejects.toMatchObject({
      code,
      location: { file: app.file },
    });
    expect(app.log).toEqual([]);
    expect(app.get('db')).toBe(db);
    expect((await app.rewrite(change(GOOD))).rebuilt).toContain('db');
  });
});

test('removing a bean that another still refers to touches neither', async () => {
  const app = await watched(PAIR);
  await expect(app.edit('id="db"', 'id="database"')).rejects.toMatchObject({
    code: 'no-such-bean',
    location: { line: 3 },
  });
  expect(app.log).toEqual([]);
});

test('old beans are stopped and destroyed before their replacements are made', async () => {
  const app = await watched(PAIR);
  await app.edit('one', 'two');
  expect(app.log.join(', ')).toBe(
    'stop web=, stop db=one, destroy web=, destroy db=one, init db=two, init web=, start db=two, start web=',
  );
});

describe('a replacement that fails', () => {
  test.each(['bad', 'no start'])('with %s gives way to the last good definitions', async (value) => {
    const app = await watched(PAIR);
    const kept = app.get('kept');
    const broken = `<bean id="new" class="Service"/>${PAIR.replace('one', value)}`;
    await expect(app.rewrite(broken)).rejects.toMatchObject({ code: 'bean-failed' });
    expect(app.get('web')).toMatchObject({
      running: true,
      destroyed: 0,
      other: { value: 'one', running: true, destroyed: 0 },
    });
    expect(app.get('kept')).toBe(kept);
    expect(app.context.containsBean('new')).toBe(false);
    expect(app.log.filter((line) => line === 'destroy new=')).toHaveLength(1);
    expect(await app.edit(value, 'two')).toMatchObject({ added: ['new'], rebuilt: ['db', 'web'] });
  });

  test('in a full rebuild gives way to the last good files', async () => {
    const fragment = `<context:property-placeholder location="classpath:a.properties"/>${PROCESSOR}${PAIR.replace('one', '${a}')}`;
    const app = await watched(fragment, { classes: processorOf, files: { 'a.properties': 'a=one' } });
    const broken = { 'a.properties': 'a=bad', 'main.xml': beans(fragment.replace('first', 'second')) };
    await expect(app.save(broken)).rejects.toMatchObject({ code: 'bean-failed' });
    expect(app.get('db')).toMatchObject({ value: 'one', running: true });
    expect(app.get('processor').value).toBe('first');
    expect(app.context.isActive()).toBe(true);
    await app.save({ 'a.properties': 'a=two' });
    expect([app.get('db').value, app.get('processor').value]).toEqual(['two', 'second']);
  });

  test('where the last good beans fail too leaves none running, until the next save', async () => {
    let isDown = false;
    const classes = ({ Part }) => ({
      Remote: class extends Part {
        afterPropertiesSet() {
          if (isDown) throw new Error('no connection');
        }
      },
    });
    const app = await watched(
      '<bean id="remote" class="Remote" p:value="one"/><bean id="kept" class="Service"/>',
      { classes },
    );
    isDown = true;
    await expect(app.edit('one', 'two')).rejects.toMatchObject({ code: 'bean-failed' });
    expect(app.warnings).toHaveLength(1);
    expect(app.log).toEqual(['destroy remote=one', 'stop kept=', 'destroy kept=']);
    isDown = false;
    await app.edit('two', 'three');
    expect([app.get('remote').value, app.get('kept').running]).toEqual(['three', true]);
  });
});

describe('while a bean is being replaced', () => {
  async function pausedIn(method, fragment = '') {
    const [reached, release] = [latch(), latch()];
    let isArmed = false;
    let Slow;
    const classes = (common) => {
      Slow = class extends common.Service {
        async [method]() {
          if (isArmed) await (reached.open(), release.opened);
          super[method]();
        }
      };
      class Fetcher extends common.Part {
        setBeanFactory(factory) {
          this.other = factory.getBean('db');
        }
      }
      return { Slow, Fetcher, ...processorOf(common) };
    };
    const app = await watched(
      `<bean id="slow" class="Slow" p:value="one"/><bean id="kept" class="Part"/>${fragment}`,
      { classes },
    );
    isArmed = true;
    return { ...app, Slow, reached: reached.opened, release: release.open };
  }

  test.each(['stop', 'destroy', 'afterPropertiesSet', 'start'])(
    'in %s, getBeanAsync waits and getBean says so',
    async (method) => {
      const app = await pausedIn(method);
      const kept = app.get('kept');
      const reload = app.edit('one', 'two');
      await app.reached;
      const waiting = [app.context.getBeanAsync('slow'), app.context.getBeanAsync(app.Slow)];
      const errors = [await failureOf(() => app.get('slow')).catch((error) => error)];
      const during = app.get('kept');
      app.release();
      await reload;
      expect(errors).toMatchObject([
        { code: 'async-bean', message: expect.stringMatching(/being replaced.*getBeanAsync/s) },
      ]);
      expect(during).toBe(kept);
      for (const bean of await Promise.all(waiting)) expect(bean).toBe(app.get('slow'));
    },
  );

  test('a lazy bean that takes an old one meanwhile is not kept', async () => {
    const app = await pausedIn(
      'stop',
      '<bean id="db" class="Part" p:value="first"/><bean id="lazy" class="Fetcher" lazy-init="true"/>',
    );
    const reload = app.rewrite(
      '<bean id="db" class="Part" p:value="second"/><bean id="lazy" class="Fetcher" lazy-init="true"/>',
    );
    await app.reached;
    const early = app.get('lazy');
    app.release();
    await reload;
    expect([early.other.value, early.destroyed]).toEqual(['first', 1]);
    expect(app.get('lazy').other).toBe(app.get('db'));
  });

  test('a caller that waits gets the last good bean if the new one fails', async () => {
    const app = await pausedIn('destroy');
    const reload = failureOf(app.edit('one', 'no start'));
    await app.reached;
    const waiting = app.context.getBeanAsync('slow');
    app.release();
    await reload;
    expect(await waiting).toMatchObject({ value: 'one', destroyed: 0, running: true });
  });

  test.each([
    ['some beans', '"one"', '"two"'],
    ['everything', 'first', 'second'],
  ])('among %s, a caller at any moment gets a living bean', async (_, from, to) => {
    const app = await pausedIn('destroy', PROCESSOR);
    app.release();
    const lookups = [];
    const state = { isOver: false };
    const reload = app.edit(from, to).finally(() => (state.isOver = true));
    const look = (key) =>
      lookups.push(
        app.context.getBeanAsync(key).then(
          (bean) => bean.destroyed,
          (error) => error.message,
        ),
      );
    await app.reached;
    for (let turn = 0; !state.isOver; turn++) {
      for (const key of ['slow', app.Slow]) look(key);
      await (turn % 50 === 49 ? nextTurn() : undefined);
    }
    await reload;
    expect(new Set(await Promise.all(lookups))).toEqual(new Set([0]));
  });
});
