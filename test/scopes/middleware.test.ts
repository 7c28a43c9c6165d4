import { once } from 'node:events';
import { Agent, createServer, request as send } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setImmediate as tick, setTimeout as sleep } from 'node:timers/promises';
import express from 'express';
import fastify from 'fastify';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { gate, loadParts, part } from './beans.js';

/** Each serves `handle(body)` at `/`, reading the body as its users would. */
const SERVERS = {
  'node:http': (middleware, handle) =>
    createServer((request, response) =>
      middleware(request, response, (error) => {
        const fail = () => response.writeHead(500).end();
        if (error) return fail();
        let body = '';
        request.on('data', (chunk) => (body += chunk));
        request.on('end', () => handle(body).then((result) => response.end(result), fail));
      }),
    ),
  Express: (middleware, handle) => {
    const app = express().use(middleware, express.text());
    app.post('/', async (request, response) => response.send(await handle(request.body)));
    app.use((_error, _request, response, _next) => response.status(500).end());
    return createServer(app);
  },
  Fastify: async (middleware, handle) => {
    const app = fastify().addHook('onRequest', middleware);
    app.post('/', (request) => handle(request.body));
    await app.ready();
    return app.server;
  },
};

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { host: '127.0.0.1', port: server.address().port };
}

function begin(address, headers = {}) {
  const request = send({ ...address, method: 'POST', headers: { 'content-type': 'text/plain', ...headers } });
  return request.on('error', () => {});
}

/** The body comes in two parts, after the headers. */
async function post(address, body, headers) {
  const request = begin(address, headers);
  const answered = once(request, 'response');
  request.write(body.slice(0, 1));
  await sleep(5);
  request.end(body.slice(1));
  const [response] = await answered;
  return { status: response.statusCode, text: await text(response) };
}

const waitFor = (check) => vi.waitFor(check, { timeout: 20_000 });

describe.each(Object.keys(SERVERS))('on %s', (kind) => {
  async function serve(handle, options) {
    const { context, log } = await loadParts(part('visit', 'request') + part('cart', 'session'));
    const server = await SERVERS[kind](context.middleware(options), (body) => handle(context, body));
    return { context, log, address: await listen(server) };
  }

  test('concurrent requests with bodies, on reused connections, each have their own bean', async () => {
    const { address, log } = await serve(async (context, body) => {
      context.getBean('visit').owner ??= body;
      await sleep(5);
      return context.getBean('visit').owner;
    });
    const agent = new Agent({ keepAlive: true, maxSockets: 4 });
    onTestFinished(() => agent.destroy());
    const bodies = Array.from({ length: 20 }, (_, id) => `body ${id}`);
    const answers = await Promise.all(bodies.map((body) => post({ ...address, agent }, body)));
    expect(answers.map((answer) => answer.text)).toEqual(bodies);
    await waitFor(() => expect(log).toHaveLength(20));
  });

  test('the beans of a handler that throws are destroyed', async () => {
    const { address, log } = await serve(async (context) => {
      throw new Error(context.getBean('visit').name);
    });
    expect((await post(address, 'ab')).status).toBe(500);
    await waitFor(() => expect(log).toEqual(['visit']));
  });

  test('sessions are found by the id function, which may be async, give nothing or fail', async () => {
    const sessionId = async ({ headers }) => {
      if (headers.user === 'forged') throw new Error('bad signature');
      return headers.user;
    };
    const addToCart = async (context, body) => {
      const cart = context.getBean('cart');
      return (cart.owner = (cart.owner ?? '') + body);
    };
    const { address } = await serve(addToCart, { sessionId });
    expect((await post(address, 'ab', { user: 'ann' })).text).toBe('ab');
    expect((await post(address, 'xy', { user: 'bob' })).text).toBe('xy');
    expect((await post(address, 'cd', { user: 'ann' })).text).toBe('abcd');
    expect((await post(address, 'ef')).status).toBe(500);
    expect((await post(address, 'ef', { user: 'forged' })).status).toBe(500);
  });

  test('after a client hangs up, the handler keeps its beans until it answers', async () => {
    const [entered, goOn, done] = [gate(), gate(), gate()];
    const handle = async (context) => {
      entered.open(context.getBean('visit'));
      await goOn.opened;
      done.open(context.getBean('visit').isDestroyed);
      return 'too late';
    };
    const { address, log } = await serve(handle, { gracePeriod: Infinity });
    const request = begin(address).end('ab');
    await entered.opened;
    request.destroy();
    await sleep(50);
    goOn.open();
    expect(await done.opened).toBe(false);
    await waitFor(() => expect(log).toEqual(['visit']));
  });

  test('after a client hangs up, a handler that never answers loses its beans', async () => {
    const entered = gate();
    const handle = (context) => new Promise(() => entered.open(context.getBean('visit')));
    const { address, log } = await serve(handle, { gracePeriod: 10 });
    const request = begin(address).end('ab');
    await entered.opened;
    request.destroy();
    await waitFor(() => expect(log).toEqual(['visit']));
  });
});

async function servePlainly(handle) {
  const { context, log } = await loadParts(part('visit', 'request'));
  const middleware = context.middleware({ gracePeriod: 0 });
  const server = createServer((request, response) =>
    middleware(request, response, () => handle(context, response)),
  );
  return { log, address: await listen(server) };
}

test('a handler whose promise outlasts the response keeps its beans', async () => {
  const [goOn, done] = [gate(), gate()];
  const { address, log } = await servePlainly(async (context, response) => {
    response.end(context.getBean('visit').name);
    await goOn.opened;
    done.open(context.getBean('visit').isDestroyed);
  });
  await post(address, 'ab');
  await tick();
  goOn.open();
  expect(await done.opened).toBe(false);
  await waitFor(() => expect(log).toEqual(['visit']));
});

test.each([
  ['in the middle of its body', 'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nab', 1],
  ['with pipelined requests', 'GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(3), 3],
])('a client that hangs up %s leaves no bean behind', async (_, message, count) => {
  const made = [];
  const { address, log } = await servePlainly((context) => void made.push(context.getBean('visit')));
  const socket = connect(address);
  socket.write(message);
  await waitFor(() => expect(made).toHaveLength(count));
  socket.destroy();
  await waitFor(() => expect(log).toHaveLength(count));
});

test("Fastify's injected requests have a scope too", async () => {
  const { context, log } = await loadParts(part('visit', 'request'));
  const app = fastify().addHook('onRequest', context.middleware());
  app.post('/', async () => context.getBean('visit').name);
  expect((await app.inject({ method: 'POST', url: '/', payload: {} })).body).toBe('visit');
  await waitFor(() => expect(log).toEqual(['visit']));
});

test('wrong options are refused at once', async () => {
  const { context } = await loadParts('');
  expect(() => context.middleware({ sessionID: () => '' })).toThrow('did you mean "sessionId"');
  expect(() => context.middleware({ sessionId: 'sid' })).toThrow('must be a function');
  expect(() => context.middleware({ sessionTimeout: -1 })).toThrow('milliseconds');
});
