import { once } from 'node:events';
import { Agent, createServer, get, Server } from 'node:http';
import { connect } from 'node:net';
import express from 'express';
import fastify from 'fastify';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { latch, watched } from './edited-app.js';

const closed = (server) => new Promise((resolve) => server.close(resolve));
const listening = async (server, port) => (await once(server.listen(port, '127.0.0.1'), 'listening'), server);

async function freePort() {
  const server = await listening(createServer(), 0);
  const { port } = server.address();
  await closed(server);
  return port;
}

const plain = (handle, port) => listening(createServer(handle), port);
async function withFastify(handle, port) {
  const app = fastify().get('/*', (request, reply) => void handle(request.raw, reply.hijack().raw));
  await app.listen({ port, host: '127.0.0.1' });
  return { app };
}

/** How a wrapper opens its server, and how it closes it. */
const WRAPPERS = {
  'awaits close': [plain, closed],
  "doesn't await close": [plain, (server) => void server.close()],
  'closes all connections at once': [plain, (server) => (server.closeAllConnections(), closed(server))],
  'runs Express': [(handle, port) => listening(createServer(express().use(handle)), port), closed],
  'runs Fastify': [withFastify, ({ app }) => app.close()],
  "doesn't await Fastify": [withFastify, ({ app }) => void app.close()],
};

const BARE = `
  <bean id="server" class="node:http#Server" destroy-method="close"><constructor-arg value="#{handler.handle}"/></bean>
  <bean id="listener" class="Listener" p:other-ref="server"/>`;
const WRAPPED = '<bean id="server" class="Wrapper" p:other-ref="handler"/>';

async function serving(server, [open, close] = [], options = {}) {
  const port = await freePort();
  const [arrived, release] = [latch(), latch()];
  const classes = ({ Part, Service }) => ({
    Handler: class extends Part {
      handle = async (request, response) => {
        if (request.url === '/slow') await (arrived.open(), release.opened);
        const { value, running, destroyed } = this.other;
        response.end(running && !destroyed && !this.destroyed ? value : 'dead');
      };
    },
    Wrapper: class extends Service {
      #server;
      async start() {
        this.#server = await open(this.other.handle, port);
        super.start();
      }
      stop() {
        super.stop();
        return close(this.#server);
      }
    },
    Listener: class extends Part {
      afterPropertiesSet = () => listening(this.other, port);
    },
  });
  const app = await watched(
    `<bean id="db" class="Service" p:value="one"/><bean id="handler" class="Handler" p:other-ref="db"/>${server}
    <bean id="aside" class="Service" p:value="first"/>`,
    { classes, ...options },
  );
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  async function request(path) {
    const [response] = await once(get({ host: '127.0.0.1', port, path, agent }), 'response');
    return Buffer.concat(await response.toArray()).toString();
  }
  async function rawSocket() {
    const socket = connect(port, '127.0.0.1')
      .on('error', () => {})
      .resume();
    onTestFinished(() => void socket.destroy());
    await once(socket, 'connect');
    return socket;
  }
  const isRefusing = () =>
    rawSocket().then(
      () => false,
      () => true,
    );
  return { ...app, request, rawSocket, isRefusing, arrived: arrived.opened, release: release.open };
}

const KINDS = [
  ...Object.entries(WRAPPERS).map(([name, wrapper]) => [`a wrapper that ${name}`, WRAPPED, wrapper]),
  ['a bare node:http server', BARE, undefined],
];

describe.each(KINDS)('%s', (_, fragment, wrapper) => {
  test('finishes its requests with living beans, and frees its port', async () => {
    const app = await serving(fragment, wrapper);
    const slow = app.request('/slow');
    await app.arrived;
    expect(await app.request('/')).toBe('one');
    const unused = await app.rawSocket();
    const reload = app.edit('"one"', '"two"');
    await once(unused, 'close');
    await vi.waitFor(async () => expect(await app.isRefusing()).toBe(true));
    app.release();
    expect(await slow).toBe('one');
    await reload;
    expect(await app.request('/')).toBe('two');
    expect(app.warnings).toEqual([]);
  });

  test('loses its connections at the limit', async () => {
    const app = await serving(fragment, wrapper, { drainTimeout: 50 });
    const slow = app.request('/slow').catch((error) => error.code);
    await app.arrived;
    await app.edit('"one"', '"two"');
    expect(await slow).toBe('ECONNRESET');
    expect(app.warnings).toMatchObject([
      { code: 'limit-exceeded', message: expect.stringContaining('"server"') },
    ]);
    expect(await app.request('/')).toBe('two');
  });
});

test('a stop() that never settles is given up', async () => {
  let stops = 0;
  const close = (server) => (++stops === 1 ? new Promise(() => server.close()) : closed(server));
  const app = await serving(WRAPPED, [plain, close], { drainTimeout: 50 });
  await app.edit('"one"', '"two"');
  expect(app.warnings).toMatchObject([{ message: expect.stringContaining('"server" has not ended') }]);
  expect(await app.request('/')).toBe('two');
});

test('closing the context gives requests the same limit', async () => {
  const app = await serving(BARE, undefined, { drainTimeout: 50 });
  const slow = app.request('/slow').catch((error) => error.code);
  await app.arrived;
  await app.live.close();
  expect(await slow).toBe('ECONNRESET');
});

test('a long request on a server that is kept delays nothing, and is left alone', async () => {
  const app = await serving(BARE, undefined, { drainTimeout: 600_000 });
  const slow = app.request('/slow');
  await app.arrived;
  expect(await app.edit('first', 'second')).toMatchObject({ rebuilt: ['aside'] });
  expect(app.get('server').closeAllConnections).toBe(Server.prototype.closeAllConnections);
  app.release();
  expect(await slow).toBe('one');
});
