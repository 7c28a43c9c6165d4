import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import Fastify from 'fastify';
import { expect, onTestFinished, test, vi } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { latch } from '../watch/edited-app.js';

const [UP, DOWN] = [{ status: 'UP' }, { status: 'DOWN' }];
const OUT = { status: 'OUT_OF_SERVICE', components: {} };

class Part {
  password = '';
  calls = 0;
  answer = () => {};
  ping() {
    this.calls++;
    return this.answer();
  }
}

const part = (id, more = '') => `<bean id="${id}" class="t.Part" x:health-method="ping" ${more}/>`;

async function loadParts(xml, options) {
  const warnings = [];
  const classes = registry({ 't.Part': Part });
  const context = await load(xml, { classes, onWarning: (each) => warnings.push(each), ...options });
  return { context, warnings };
}

test.each([
  ['gives false', async () => false, 'ping() gave false'],
  ['throws', () => Promise.reject(new Error('hunter2-x9 was refused')), '****** was refused'],
  ['hangs', () => new Promise(() => {}), 'it has not answered in'],
])('a bean whose method %s is down, with one warning for each change', async (_, fail, reason) => {
  const { context, warnings } = await loadParts(
    part('a', 'x:timeout="50ms" p:password="hunter2-x9"') + part('b'),
  );
  for (const times of [1, 2]) {
    context.getBean('a').answer = fail;
    await context.getHealth();
    expect(await context.getHealth()).toEqual({ ...DOWN, components: { a: DOWN, b: UP } });
    expect(warnings).toHaveLength(times);
    context.getBean('a').answer = () => 0;
    expect(await context.getHealth()).toMatchObject(UP);
  }
  expect(warnings[0]).toMatchObject({ code: 'unhealthy-bean', message: expect.stringContaining(reason) });
});

test('checks run together, and simultaneous callers share them', async () => {
  const { context } = await loadParts(part('a') + part('b'));
  const gate = latch();
  const [a, b] = [context.getBean('a'), context.getBean('b')];
  [a.answer, b.answer] = [() => gate.opened, () => gate.open()];
  expect(await Promise.all([context.getHealth(), context.getHealth()])).toMatchObject([UP, UP]);
  expect([a.calls, b.calls]).toEqual([1, 1]);
});

test('it is out of service before the start, after stop() and from the call of close()', async () => {
  let early;
  const initializers = [async (each) => (early = await each.getHealth())];
  const { context } = await loadParts(part('a'), { initializers });
  expect(early).toEqual(OUT);
  await Promise.all([context.start(), context.stop()]);
  expect(await context.getHealth()).toEqual(OUT);
  await context.start();
  expect(await context.getHealth()).toMatchObject(UP);

  const underWay = context.getHealth();
  const closing = context.close();
  expect(await Promise.all([underWay, context.getHealth()])).toEqual([OUT, OUT]);
  await closing;
  expect(await context.getHealth()).toEqual(OUT);
});

test('lazy beans count once they are made, and overrides never', async () => {
  const scoped = '<bean id="cart" class="t.Part" scope="request"><aop:scoped-proxy/></bean>';
  const { context } = await loadParts(part('a', 'lazy-init="true"') + part('b') + scoped, {
    overrides: { b: {} },
  });
  expect(await context.getHealth()).toEqual({ ...UP, components: {} });
  context.getBean('a');
  expect(await context.getHealth()).toEqual({ ...UP, components: { a: UP } });
});

test("a child has its parent's components, also those that it hides", async () => {
  const { context: parent } = await loadParts(part('a') + part('b'));
  const { context } = await loadParts(part('a'), { parent });
  parent.getBean('a').answer = () => false;
  expect(await context.getHealth()).toEqual({ ...DOWN, components: { a: UP, 'parent.a': DOWN, b: UP } });
  await parent.close();
  expect(await context.getHealth()).toEqual(OUT);
});

test('a misspelt method fails the start', async () => {
  const failure = await failureOf(loadParts('<bean id="a" class="t.Part" x:health-method="pign"/>'));
  expect(failure).toMatchObject({ code: 'unknown-method', location: { line: expect.any(Number) } });
});

test.each([{ path: 'health' }, { paht: '/health' }, { socket: {} }])(
  'the handler refuses %o',
  async (options) => {
    const { context } = await loadParts('');
    expect(await failureOf(() => context.healthHandler(options))).toMatchObject({ code: 'invalid-option' });
  },
);

async function urlOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test.each(
  Object.entries({
    'node:http': (health) =>
      createServer((request, response) => health(request, response, () => response.end('app'))),
    Express: (health) =>
      createServer(
        express()
          .use(health)
          .use((_, response) => response.send('app')),
      ),
    async Fastify(health) {
      const app = Fastify()
        .addHook('onRequest', health)
        .all('/:page', async () => 'app');
      await app.ready();
      return app.server;
    },
  }),
)('the handler answers probes in %s', async (_, serve) => {
  const { context } = await loadParts(part('a'));
  const url = await urlOf(await serve(context.healthHandler()));
  async function ask(path, method) {
    const response = await fetch(url + path, { method });
    return [response.status, await response.text()];
  }
  for (const path of ['/health', '/health/readiness/', '/actuator/health', '/actuator/health/readiness?x=1'])
    expect(await ask(path)).toEqual([200, '{"status":"UP","components":{"a":{"status":"UP"}}}']);
  expect((await fetch(`${url}/health`)).headers.get('cache-control')).toBe('no-store');
  expect([await ask('/healthy'), await ask('/health', 'POST')]).toEqual([
    [200, 'app'],
    [200, 'app'],
  ]);

  context.getBean('a').answer = vi.fn().mockRejectedValue(new Error('private'));
  expect(await ask('/health/readiness')).toEqual([
    503,
    '{"status":"DOWN","components":{"a":{"status":"DOWN"}}}',
  ]);
  expect(await ask('/health/readiness', 'HEAD')).toEqual([503, '']);
  await context.close();
  expect(await ask('/health/readiness')).toEqual([503, JSON.stringify(OUT)]);
  expect(await ask('/actuator/health/liveness')).toEqual([200, '{"status":"UP"}']);
});

test('the handler can be a server of its own, at another path', async () => {
  const { context } = await loadParts('');
  const url = await urlOf(createServer(context.healthHandler({ path: '/' })));
  const statusOf = async (path) => (await fetch(url + path)).status;
  expect(await Promise.all(['/', '/liveness', '/health'].map(statusOf))).toEqual([200, 200, 404]);
});
