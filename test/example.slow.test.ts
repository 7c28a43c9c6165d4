import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { compile, deploy, REQUIRE_BANNER } from './generate/compile-support.js';
import { FINE, generate, install, node, tsc } from './generate/support.js';
import { beanwire, built, ROOT, succeed } from './support/process.js';
import { project, writeFiles } from './support/project.js';
import { hasPostgres, startPostgres } from './support/servers.js';

const cwd = join(ROOT, 'examples/orders');
const TIMEOUT = 180_000;
const PLACED = '201 {"id":1,"sku":"coffee","quantity":2,"totalCents":4190}';

beforeAll(() => void execFileSync('npm', ['ci', '--prefer-offline'], { cwd, stdio: 'pipe' }), TIMEOUT);

function copyOfExample() {
  const copy = install(project());
  for (const part of ['config', 'src', 'package.json', 'tsconfig.json'])
    cpSync(join(cwd, part), join(copy, part), { recursive: true });
  for (const name of ['@electric-sql', '@types/pg', 'fastify', 'pg'])
    symlinkSync(join(cwd, 'node_modules', name), join(copy, 'node_modules', name));
  return copy;
}

test('npm start places an order over HTTP and shuts down', { timeout: TIMEOUT }, async () => {
  built('cli.js');
  const output = await succeed('npm', ['start'], { cwd });
  expect(output).toContain(PLACED);
  expect(output).toContain('"stock":8');
  expect(output).toContain('Audit: demo@example.com placed order 1');
  expect(output).toContain('Audit: demo@example.com was refused: Fewer than 3');
  expect(output).toContain('409 {"error":"Fewer than 3 of \\"grinder\\" are in stock"}');
  expect(output).toMatch(/Server stopped\n$/);
});

test('it serves until SIGTERM, with settings from the environment', { timeout: TIMEOUT }, async () => {
  const service = beanwire(['run'], { cwd, env: { SERVER_PORT: '0', SHIPPING_FEE: '100' } });
  const [url] = /http:\S+/.exec(await service.printed('Listening on'));
  const order = (body) =>
    fetch(`${url}/orders`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });

  expect(await (await order({ sku: 'coffee', quantity: 1 })).json()).toMatchObject({ totalCents: 1950 });
  expect((await order({ sku: 'tea', quantity: 1 })).status).toBe(404);
  expect((await order({ sku: 'coffee', quantity: 0 })).status).toBe(400);
  service.child.kill('SIGTERM');
  expect(await service.ended).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/Server stopped\n$/),
  });
});

test('it audits each order under its own caller, and reports low stock', { timeout: TIMEOUT }, async () => {
  const service = beanwire(['run'], { cwd, env: { SERVER_PORT: '0', STOCK_REPORT_CRON: '* * * * * *' } });
  const [url] = /http:\S+/.exec(await service.printed('Listening on'));
  const orderAs = async (from) => {
    const headers = { from, 'content-type': 'application/json' };
    const body = JSON.stringify({ sku: 'coffee', quantity: 1 });
    const { id } = await (await fetch(`${url}/orders`, { method: 'POST', headers, body })).json();
    return `Audit: ${from} placed order ${id}\n`;
  };

  const audits = await Promise.all(Array.from({ length: 9 }, (_, index) => orderAs(`${index}@example.com`)));
  await service.printed('Low stock: 1 of "coffee"');
  service.child.kill('SIGTERM');
  const { status, stdout, stderr } = await service.ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  for (const audit of audits) expect(stdout).toContain(audit);
});

test('the prod profile keeps its orders in a PostgreSQL server', { timeout: TIMEOUT }, async () => {
  const fromExample = createRequire(join(cwd, 'package.json'));
  const db = await fromExample('@electric-sql/pglite').PGlite.create();
  const server = new (fromExample('@electric-sql/pglite-socket').PGLiteSocketServer)({
    db,
    host: '127.0.0.1',
    port: 0,
  });
  await server.start();
  onTestFinished(() => server.stop().then(() => db.close()));

  const env = {
    DATABASE_URL: `postgres://postgres@${server.getServerConn()}/postgres`,
    DATABASE_POOL_SIZE: '1',
  };
  const args = ['run', '--profile', 'prod', '-D', 'server.port=0', '--call', 'demo.run'];
  const outcome = await beanwire(args, { cwd, env }).ended;
  expect(outcome).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining(PLACED) });
  expect((await db.query('select sku, quantity from orders')).rows).toEqual([{ sku: 'coffee', quantity: 2 }]);

  // The stock is taken before the order is written, and must come back if that fails.
  await db.exec('alter table orders add check (quantity <> 2) not valid');
  expect(await beanwire(args, { cwd, env }).ended).toMatchObject({
    stdout: expect.stringContaining('was refused: new row for relation "orders" violates'),
  });
  expect((await db.query("select stock from products where sku = 'coffee'")).rows).toEqual([{ stock: 8 }]);
});

/** Gives the answer, or else the error's code and whether the connection had served before. */
function postOrder(url, agent) {
  return new Promise((resolve) => {
    const headers = { 'content-type': 'application/json' };
    const onError = ({ code }) => resolve({ code, isReused: sent.reusedSocket });
    const sent = request(`${url}/orders`, { method: 'POST', agent, headers }, (response) => {
      response
        .toArray()
        .then((body) => resolve({ status: response.statusCode, body: JSON.parse(body.join('')) }), onError);
    });
    sent.on('error', onError).end(JSON.stringify({ sku: 'coffee', quantity: 1 }));
  });
}

test(
  'under load, SIGTERM fails no accepted request and leaves no partial order',
  { timeout: TIMEOUT },
  async ({ skip }) => {
    skip(!hasPostgres, 'PostgreSQL is not installed');
    const { user, password, port, database, stop } = await startPostgres();
    const connectionString = `postgres://${user}:${password}@127.0.0.1:${port}/${database}`;
    const db = new (createRequire(join(cwd, 'package.json'))('pg').Client)({ connectionString });
    onTestFinished(() => db.end().finally(stop));
    await db.connect();
    const env = { SERVER_PORT: '0', DATABASE_URL: connectionString };
    const service = beanwire(['run', '--profile', 'prod'], { cwd, env });
    const [url] = /http:\S+/.exec(await service.printed('Listening on'));
    const STOCK = 1_000_000;
    await db.query(`update products set stock = ${STOCK}`);
    expect(await (await fetch(`${url}/health/readiness`)).json()).toEqual({
      status: 'UP',
      components: { database: { status: 'UP' } },
    });

    const outcomes = [];
    async function keepOrdering(keepAlive) {
      const agent = new Agent({ keepAlive });
      for (let outcome; outcome?.code !== 'ECONNREFUSED';)
        outcomes.push((outcome = await postOrder(url, agent)));
    }
    const clients = Array.from({ length: 24 }, (_, index) => keepOrdering(index % 3 > 0));
    await vi.waitFor(() => expect(outcomes.length).toBeGreaterThan(300), { timeout: 60_000 });
    service.child.kill('SIGTERM');
    await Promise.all(clients);
    expect(await service.ended).toMatchObject({ status: 0, stderr: '' });

    // The system resets a new connection that the server had not accepted yet. The orders below show that none of those was served.
    const isUnaccepted = ({ code, isReused }) => code !== undefined && !isReused;
    const accepted = outcomes.filter((outcome) => !isUnaccepted(outcome));
    expect(accepted.filter(({ status }) => status !== 201)).toEqual([]);
    const { rows: orders } = await db.query('select id from orders order by id');
    expect(orders.map(({ id }) => id)).toEqual(accepted.map(({ body }) => body.id).sort((a, b) => a - b));
    const { rows } = await db.query("select stock from products where sku = 'coffee'");
    expect(rows).toEqual([{ stock: STOCK - orders.length }]);
  },
);

test('its beans.d.ts is fresh', async () => {
  expect(await generate(cwd, '--out', 'src/beans.d.ts', '--check')).toMatchObject(FINE);
});

test(
  'it runs after plain tsc with its sources deleted, and a typo does not compile',
  { timeout: TIMEOUT },
  async () => {
    const copy = copyOfExample();
    expect(await generate(copy, '--registry', 'src/registry.ts')).toMatchObject(FINE);
    expect(await tsc(copy)).toMatchObject({ status: 0, stdout: '' });

    const main = readFileSync(join(copy, 'src/main.ts'), 'utf8');
    writeFiles(copy, { 'src/main.ts': main.replace("'demo'", "'demmo'").replace('.stock', '.stok') });
    const { stdout: errors } = await tsc(copy, '--noEmit');
    expect(errors).toContain('"demmo"');
    expect(errors).toContain("Property 'stok' does not exist");

    for (const part of ['src', 'tsconfig.json', 'node_modules/@types'])
      rmSync(join(copy, part), { recursive: true });
    const outcome = await node(copy, ['dist/main.js'], { SERVER_PORT: '0' });
    expect(outcome).toMatchObject({ ...FINE, stdout: expect.stringContaining(PLACED) });
    expect(outcome.stdout).toContain('Audit: demo@example.com placed order 1');
    expect(outcome.stdout).toMatch(/Coffee left: 8\nServer stopped\n$/);
  },
);

test(
  'it runs compiled, bundled and minified, with no XML and no beanwire',
  { timeout: TIMEOUT },
  async () => {
    const copy = copyOfExample();
    expect(await compile(copy, ['--out', 'context.js', '--embed-properties'])).toMatchObject(FINE);
    writeFiles(copy, {
      'main.js': `
      import load from './context.js';
      const context = await load();
      await context.getBean('demo').run();
      await context.close();`,
    });
    // PGlite loads its WebAssembly from its own folder.
    const bundle = { banner: { js: REQUIRE_BANNER }, external: ['@electric-sql/pglite'] };
    const { folder, file } = await deploy(join(copy, 'main.js'), bundle);
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(join(cwd, 'node_modules/@electric-sql'), join(folder, 'node_modules/@electric-sql'));
    rmSync(copy, { recursive: true });

    const outcome = await node(folder, [file], { SERVER_PORT: '0' });
    expect(outcome).toMatchObject({ ...FINE, stdout: expect.stringContaining(PLACED) });
    expect(outcome.stdout).toContain('Audit: demo@example.com was refused: Fewer than 3');
    expect(outcome.stdout).toMatch(/Server stopped\n$/);
  },
);

test('it has no faults under any profile', async () => {
  const outcome = await beanwire(
    ['validate', '--all-profiles', '--assume', 'database.url', '--format', 'json'],
    { cwd },
  ).ended;
  expect(JSON.parse(outcome.stdout).diagnostics).toEqual([]);
});
