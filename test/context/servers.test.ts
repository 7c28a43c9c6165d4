// x:start-method and x:stop-method, on real servers.
import { once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import express from 'express';
import Fastify from 'fastify';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans } from '../support/project.js';
import { freePort } from '../support/servers.js';
import { validateProject } from '../support/validation.js';
import { latch } from '../watch/edited-app.js';

/** Each answers through `handle`, inside a request scope. */
const FRAMEWORKS = {
  'node:http': {
    make: (scope, handle) =>
      createServer((request, response) => scope(request, response, async () => response.end(await handle()))),
    start: "listen(${port}, '127.0.0.1')",
  },
  Express: {
    make: (scope, handle) =>
      express()
        .use(scope)
        .get('/', async (_, response) => response.send(await handle())),
    start: "listen(${port}, '127.0.0.1')",
  },
  Fastify: {
    make: (scope, handle) => Fastify().addHook('onRequest', scope).get('/', handle),
    start: "listen({port: ${port}, host: '127.0.0.1'})",
  },
};

async function serve({ make }, attributes, port) {
  const [log, warnings] = [[], []];
  const [arrived, gate] = [latch(), latch()];
  class Resource {
    name = '';
    destroy() {
      log.push(`destroy ${this.name}`);
    }
  }
  class Factory {
    setApplicationContext(context) {
      this.context = context;
    }
    create() {
      return make(this.context.middleware(), async () => {
        const cart = this.context.getBean('cart');
        arrived.open();
        await gate.opened;
        log.push('answer');
        return this.context.getBean('cart') === cart ? 'same cart' : 'another cart';
      });
    }
  }
  const context = await load(
    `<bean id="factory" class="Factory"/><bean id="server" factory-bean="factory" factory-method="create" ${attributes}/>
    <bean id="pool" class="Resource" p:name="pool"/><bean id="cart" class="Resource" p:name="cart" scope="request"/>
    <context:property-placeholder/>`,
    {
      classes: registry({ Factory, Resource }),
      properties: { port },
      onWarning: (each) => warnings.push(each),
    },
  );
  return { context, log, warnings, arrived, gate };
}

/** Closes while a request on a connection that stays alive is being served. */
async function closeDuringRequest({ context, arrived, gate }, port, meanwhile = () => {}) {
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  const answered = once(get({ host: '127.0.0.1', port, agent }), 'response');
  await arrived.opened;
  const closing = context.close();
  await new Promise((resolve) => setTimeout(resolve, 30));
  await meanwhile();
  gate.open();
  const [response] = await answered;
  const text = (await response.toArray()).join('');
  await closing;
  return text;
}

describe.each(Object.entries(FRAMEWORKS))('%s', (_, framework) => {
  const attributes = `x:start-method="${framework.start}" x:stop-method="close"`;

  test('listens once loaded, and drains before scopes end and pools close', async () => {
    const port = await freePort();
    const app = await serve(framework, attributes, port);
    const isRefused = async () =>
      expect((await failureOf(fetch(`http://127.0.0.1:${port}`))).cause.code).toBe('ECONNREFUSED');
    expect(await closeDuringRequest(app, port, isRefused)).toBe('same cart');
    expect(app).toMatchObject({ log: ['answer', 'destroy cart', 'destroy pool'], warnings: [] });
  });

  test('fails the start if its port is taken', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void other.close());
    await once(other, 'listening');
    expect(await failureOf(serve(framework, attributes, other.address().port))).toMatchObject({
      path: ['server'],
      cause: { code: 'EADDRINUSE' },
    });
  });
});

test.for(['', 'destroy-method="close"'])(
  'a server is closed once for each time that it has listened: %s',
  async (more) => {
    const { start } = FRAMEWORKS['node:http'];
    const attributes = `x:start-method="${start}" x:stop-method="close" ${more}`;
    const { context } = await serve(FRAMEWORKS['node:http'], attributes, await freePort());
    let closings = 0;
    context.getBean('server').on('close', () => closings++);
    await context.stop();
    await context.start();
    await context.close();
    await new Promise(setImmediate);
    expect(closings).toBe(2);
  },
);

test('a request keeps its scope also on a server that only has a destroy-method', async () => {
  const port = await freePort();
  const app = await serve(FRAMEWORKS['node:http'], 'destroy-method="close"', port);
  await once(app.context.getBean('server').listen(port, '127.0.0.1'), 'listening');
  expect(await closeDuringRequest(app, port)).toBe('same cart');
  expect(app.log).toEqual(['answer', 'destroy cart', 'destroy pool']);
});

test('the attributes are inherited, make a lazy bean start, and follow stop() and start()', async () => {
  const log = [];
  class Job {
    open(done) {
      setImmediate(() => done(void log.push('open')));
    }
    shut() {
      log.push('shut');
    }
  }
  const context = await load(
    '<bean id="base" abstract="true" x:start-method="open" x:stop-method="shut"/><bean parent="base" class="Job" lazy-init="true"/>',
    { classes: registry({ Job }) },
  );
  await context.stop();
  await context.start();
  await context.close();
  expect(log).toEqual(['open', 'shut', 'open', 'shut']);
});

test.for([
  ['x:start-method="opn"', 'unknown-method'],
  ['x:start-method="open" x:stop-method="shot"', 'unknown-method'],
  ['x:start-method="open(1"', 'invalid-document'],
  ['x:start-method="open(1 +)"', 'invalid-expression'],
  ['x:start-method="open" x:phase="late"', 'conversion-failed'],
  ['x:start-method="open" scope="prototype"', 'invalid-document'],
  ['x:timeout="5"', 'conversion-failed'],
])('%s is refused by the load and by validate', async ([attributes, code]) => {
  const xml = `<bean id="job" class="./job.mjs#Job" ${attributes}/>`;
  const files = { 'job.mjs': 'export class Job { open() {} shut() {} }' };
  expect(await failureOf(load(xml, { files }))).toMatchObject({ code, location: { line: 2 } });
  expect((await validateProject({ ...files, 'main.xml': beans(xml) }, ['main.xml'])).found).toEqual([
    `error ${code} main.xml:2`,
  ]);
});
