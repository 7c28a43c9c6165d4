import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';
import { watched } from '../watch/edited-app.js';

function logging() {
  const log = [];
  class Audit {
    fails = false;
    other = null;
    setBeanName(name) {
      this.name = name;
    }
    async afterPropertiesSet() {
      await setImmediate();
      if (this.fails) throw new Error('no audit today');
      log.push(`init ${this.name}`);
    }
    destroy() {
      log.push(`destroy ${this.name}`);
    }
  }
  return { log, classes: registry({ 'app.Audit': Audit }), work: () => log.push('work') };
}

const eager = (id, scope = 'request', more = '') =>
  `<bean id="${id}" class="app.Audit" scope="${scope}" x:eager="true" ${more}/>`;

test('eager beans are ready, in order, before the work of each request', async () => {
  const { log, classes, work } = logging();
  const others = `<bean id="plain" class="app.Audit" scope="request" x:eager="false"/>${eager('visit', 'session')}`;
  const context = await load(eager('a') + others + eager('b'), { classes });
  expect(log).toEqual([]);
  await context.runInScope('request', work);
  await context.runInScope('request', work);
  const request = ['init a', 'init b', 'work', 'destroy b', 'destroy a'];
  expect(log).toEqual([...request, ...request]);
});

test("an async one needs no getBeanAsync, and the work's result is passed on", async () => {
  const context = await load(eager('audit'), { classes: logging().classes });
  expect(await context.runInScope('request', () => context.getBean('audit').name)).toBe('audit');
});

test('a session makes its own once', async () => {
  const { log, classes, work } = logging();
  const context = await load(eager('visit', 'session'), { classes });
  await Promise.all([1, 2].map(() => context.runInScope('session', work, { id: 'ann' })));
  expect(log).toEqual(['init visit', 'work', 'work']);
});

test('it is inherited, and applies to the target of a scoped proxy', async () => {
  const { log, classes, work } = logging();
  const fragment = `${eager('template', 'request', 'abstract="true"')}
    <bean id="heir" parent="template"/><bean id="idle" parent="template" x:eager="false"/>
    ${eager('proxied').replace('/>', '><aop:scoped-proxy/></bean>')}`;
  await (await load(fragment, { classes })).runInScope('request', work);
  expect(log.slice(0, 3)).toEqual(['init heir', 'init scopedTarget.proxied', 'work']);
});

test('a failure skips the work, and destroys what was made', async () => {
  const { log, classes, work } = logging();
  const context = await load(`${eager('a')}\n${eager('b', 'request', 'p:fails="true"')}`, { classes });
  const error = await failureOf(context.runInScope('request', work));
  expect(error).toMatchObject({ code: 'bean-failed', path: ['b'], location: { line: 3 } });
  expect(log).toEqual(['init a', 'destroy a']);
});

test("a request makes a child's beans too, until the child is closed", async () => {
  const { log, classes, work } = logging();
  const parent = await load(eager('above'), { classes });
  const child = await load(eager('below'), { parent, classes });
  await parent.runInScope('request', work);
  await child.close();
  await parent.runInScope('request', work);
  expect(log.filter((line) => line.startsWith('init'))).toEqual(['init above', 'init below', 'init above']);
});

test('a scope of your own makes them when it is opened', async () => {
  const { log, classes, work } = logging();
  const scope = { get: (_, create) => create(), remove() {}, registerDestructionCallback() {} };
  const loadWith = (job) =>
    load(eager('audit', 'job'), { classes, initializers: [(context) => context.registerScope('job', job)] });
  await (await loadWith({ ...scope, runInScope: (run) => run() })).runInScope('job', work);
  expect(log).toEqual(['init audit', 'work']);
  expect(await failureOf(loadWith(scope))).toMatchObject({ code: 'invalid-document', location: { line: 2 } });
});

test.each([
  ['false', 'init audit'],
  ['true', 'bean-failed'],
])('the middleware makes them before the handler (fails: %s)', async (fails, answer) => {
  const { log, classes } = logging();
  const scopes = (await load(eager('audit', 'request', `p:fails="${fails}"`), { classes })).middleware();
  const server = createServer((request, response) =>
    scopes(request, response, (error) => response.end(error?.code ?? log.join())),
  );
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  expect(await (await fetch(`http://127.0.0.1:${server.address().port}`)).text()).toBe(answer);
});

test('watch follows the attribute', async () => {
  const app = await watched('<bean id="audit" class="Part" scope="request" x:eager="false"/>');
  await app.edit('"false"', '"true"');
  await app.context.runInScope('request', () => {});
  await app.edit('"true"', '"false"');
  await app.context.runInScope('request', () => {});
  expect(app.log).toEqual(['init audit=', 'destroy audit=']);
});

test.each([
  ['a singleton', '<bean id="a" class="app.Audit"\nx:eager="true"/>'],
  ['a prototype', '<bean id="a" class="app.Audit" scope="prototype"\nx:eager="true"/>'],
  ['the application scope', '<bean id="a" class="app.Audit" scope="application"\nx:eager="true"/>'],
  ['a value that is no flag', '<bean id="a" class="app.Audit" scope="request"\nx:eager="yes"/>'],
  [
    'an inner bean',
    '<bean id="a" class="app.Audit"><property name="other"><bean class="app.Audit"\nx:eager="true"/></property></bean>',
  ],
  [
    'an inner bean of a request bean',
    '<bean id="a" class="app.Audit" scope="request"><property name="other"><bean class="app.Audit"\nx:eager="true"/></property></bean>',
  ],
  ['a property', '<bean id="a" class="app.Audit">\n<property name="other" value="" x:eager="true"/></bean>'],
])('on %s it is an error, also for validate', async (_, fragment) => {
  const { classes } = logging();
  const error = await failureOf(load(fragment, { classes }));
  expect(error).toMatchObject({ code: 'invalid-document', location: { line: 3 } });
  const { found } = await validateProject({ 'main.xml': beans(fragment) }, ['main.xml'], { classes });
  expect(found).toEqual(['error invalid-document main.xml:3']);
});
