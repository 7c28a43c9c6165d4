import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { latch } from '../watch/edited-app.js';

function application() {
  const [log, warnings] = [[], []];
  const gate = latch();
  class Part {
    name = '';
    other = null;
    static async open() {
      await gate.opened;
      return Object.assign(new Part(), { name: 'late' });
    }
    hang() {
      return gate.opened;
    }
    note() {
      log.push(`note ${this.name}`);
    }
    destroy() {
      log.push(`destroy ${this.name}`);
    }
  }
  const start = (xml, options) =>
    load(xml, { classes: registry({ Part }), onWarning: (each) => warnings.push(each), ...options });
  return { log, warnings, gate, start };
}

describe('a start that passes its limit', () => {
  test.for([
    ['an init method', 'init-method="hang" p:name="late"', { timeouts: { start: 20 } }, ['app', 'slow']],
    ['a factory method', 'factory-method="open" x:timeout="20ms"', {}, ['app', 'slow']],
    [
      'a limit from a placeholder',
      'factory-method="open" x:timeout="${limit}"',
      { properties: { limit: '20ms' }, timeouts: { start: 1e9 } },
      ['app', 'slow'],
    ],
  ])(
    'in %s fails with its path, and is cleaned up also if it ends late',
    async ([, attributes, options, path]) => {
      const app = application();
      const xml = `<bean class="Part" p:name="early"/><bean id="app" class="Part" p:other-ref="slow"/>\n<bean id="slow" class="Part" ${attributes}/>`;
      expect(await failureOf(app.start(xml, options))).toMatchObject({
        code: 'timed-out',
        path,
        location: { line: 3 },
        summary: expect.stringContaining('after 20 ms'),
      });
      expect(app.log).toEqual(['destroy early']);
      app.gate.open();
      await vi.waitFor(() => expect(app.log).toEqual(['destroy early', 'destroy late']));
    },
  );

  test('in a start method fails too', async () => {
    const error = await failureOf(
      application().start('<bean id="a" class="Part" x:start-method="hang" x:timeout="20ms"/>'),
    );
    expect(error).toMatchObject({
      code: 'timed-out',
      path: ['a'],
      summary: expect.stringMatching(/^hang\(\) of "a"/),
    });
  });
});

test('a stop that passes its limit is a warning, and the rest still run', async () => {
  const app = application();
  const context = await app.start(
    '<bean id="a" class="Part" p:name="a" x:stop-method="note"/><bean id="b" class="Part" p:name="b" x:stop-method="hang" destroy-method="hang" p:other-ref="a"/>',
    { timeouts: { stop: 20 } },
  );
  await context.close();
  expect(app.log).toEqual(['note a', 'destroy b', 'destroy a']);
  expect(app.warnings.map(({ code }) => code)).toEqual(['timed-out', 'timed-out']);
});

test("the beans of a phase share Spring's timeoutPerShutdownPhase", async () => {
  const app = application();
  const context = await app.start(`
    <bean id="lifecycleProcessor" class="org.springframework.context.support.DefaultLifecycleProcessor" p:timeoutPerShutdownPhase="20"/>
    <bean id="a" class="Part" x:stop-method="hang"/><bean id="b" class="Part" x:stop-method="hang"/>
    <bean id="c" class="Part" p:name="c" x:stop-method="note" x:phase="1"/>`);
  await context.close();
  expect(app.warnings.map(({ code, message }) => `${code} ${message.slice(0, 13)}`).toSorted()).toEqual([
    'timed-out hang() of "a"',
    'timed-out hang() of "b"',
  ]);
  expect(app.log[0]).toBe('note c');
});

test('a callback that has taken 10 s is named, and still waited for', async () => {
  const app = application();
  const context = await app.start('<bean id="slow" class="Part" init-method="hang" lazy-init="true"/>');
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const making = context.getBeanAsync('slow');
  await vi.advanceTimersByTimeAsync(10_000);
  expect(app.warnings).toMatchObject([
    { code: 'slow-callback', message: expect.stringContaining('hang() of "slow" has taken 10 s') },
  ]);
  app.gate.open();
  await making;
});

test('the command line names a callback that can never end, and takes the limits', async () => {
  const cwd = project({
    'main.xml': beans('<bean id="db" class="./db.mjs#Db" init-method="connect"/>'),
    'db.mjs': 'export class Db { connect() { return new Promise(() => {}); } }',
  });
  const stuck = await beanwire(['run', 'main.xml'], { cwd }).ended;
  expect(stuck).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('connect() of "db" has not ended'),
  });
  const limited = await beanwire(['run', 'main.xml', '--concurrency', '2', '--start-timeout', '30ms'], {
    cwd,
  }).ended;
  expect(limited).toMatchObject({ status: 1, stderr: expect.stringContaining('error[timed-out]') });
});

test('getStartupSteps has the phases, and each bean with those that it needs', async () => {
  const context = await application().start(
    '<bean id="a" class="Part" p:other-ref="b" x:start-method="note"/><bean id="b" class="Part"/><bean id="c" class="Part" lazy-init="true"/>',
  );
  context.getBean('c');
  const steps = context.getStartupSteps();
  const ofBeans = steps.filter(({ bean }) => bean);
  expect(ofBeans.map(({ name, bean }) => `${name} ${bean}`)).toEqual(['create a', 'create b', 'start a']);
  const [phase, a, b] = [steps.find(({ name }) => name === 'instantiate-singletons'), ...ofBeans].map(
    ({ start, duration }) => start + duration,
  );
  expect([b <= a, a <= phase]).toEqual([true, true]);
});
