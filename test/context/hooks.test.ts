import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { load, registry } from '../support/load.js';
import { beanwire, ROOT, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';

/** Loads and closes a context, and gives the calls that the bean `a` has noted, and the codes of the warnings. */
async function afterClosing(xml, options) {
  const warnings = [];
  const context = await load(xml, { ...options, onWarning: ({ code }) => warnings.push(code) });
  const { calls } = context.getBean('a');
  await context.close();
  return { calls, warnings };
}

const source = (parameters) => `export class A {
  calls = [];
  destroy(${parameters}) { this.calls.push('destroy'); }
  quit() { this.calls.push('quit'); }
}`;
const inPackage = (text) => ({
  'node_modules/lib/package.json': '{ "name": "lib", "type": "module", "exports": "./index.js" }',
  'node_modules/lib/index.js': text,
});
const QUIT = 'destroy-method="quit"';

describe('destroy', () => {
  test.each([
    ['', '', ['destroy'], []],
    ['', QUIT, ['destroy', 'quit'], []],
    ['id', '', [], ['skipped-hook']],
    ['where = {}', QUIT, ['quit'], ['skipped-hook']],
    ['...ids', '', [], ['skipped-hook']],
    ['{ force } = {}', '', [], ['skipped-hook']],
    ['callback', '', [], ['skipped-hook']],
    ['id', 'destroy-method="destroy"', ['destroy'], []],
    ['id', 'x:hooks="none"', [], []],
    ['', `x:hooks="none" ${QUIT}`, ['quit'], []],
  ])("(%s) of the application's class, with [%s]", async (parameters, attributes, calls, warnings) => {
    const files = { 'a.mjs': source(parameters) };
    const outcome = await afterClosing(`<bean id="a" class="./a.mjs#A" ${attributes}/>`, { files });
    expect(outcome).toEqual({ calls, warnings });
  });

  test.each([
    ['', QUIT, ['quit'], []],
    ['force', '', ['destroy'], []],
    ['callback', '', ['destroy'], []],
    ['sid, callback', '', [], ['skipped-hook']],
  ])("(%s) of a package's class, with [%s]", async (parameters, attributes, calls, warnings) => {
    const files = inPackage(source(parameters));
    expect(await afterClosing(`<bean id="a" class="lib#A" ${attributes}/>`, { files })).toEqual({
      calls,
      warnings,
    });
  });

  test.each([
    ['', QUIT, ['destroy', 'quit'], []],
    ['err', '', ['destroy'], []],
    ['err', QUIT, ['quit'], ['skipped-hook']],
    ['where', '', [], ['skipped-hook']],
  ])('(%s) of a registered class, with [%s]', async (parameters, attributes, calls, warnings) => {
    const classes = registry({ A: new Function(source(parameters).replace('export', 'return'))() });
    expect(await afterClosing(`<bean id="a" class="A" ${attributes}/>`, { classes })).toEqual({
      calls,
      warnings,
    });
  });

  test("is the package's if the application's class only inherits it", async () => {
    const files = {
      ...inPackage(source('')),
      'node_modules/lib/index.d.ts': 'export class A { destroy(): void; quit(): void; }',
      'b.mts': "import { A } from 'lib'; export class B extends A {}",
    };
    const { calls } = await afterClosing(`<bean id="a" class="./b.mts#B" ${QUIT}/>`, { files });
    expect(calls).toEqual(['quit']);
  });

  test('is warned of once for all the beans of a class, and x:hooks is inherited', async () => {
    const files = { 'a.mjs': source('id') };
    const twice = '<bean id="a" class="./a.mjs#A"/><bean class="./a.mjs#A"/>';
    expect((await afterClosing(twice, { files })).warnings).toEqual(['skipped-hook']);
    const child =
      '<bean id="base" abstract="true" x:hooks="none"/><bean id="a" parent="base" class="./a.mjs#A"/>';
    expect((await afterClosing(child, { files })).warnings).toEqual([]);
  });

  test('is decided alike in a compiled and minified context', async () => {
    const cwd = project({
      'package.json': '{ "type": "module" }',
      ...inPackage(source('')),
      'own.js': source(''),
      'users.js': source('where = {}'),
      'app.xml': beans(`
        <bean id="lib" class="lib#A" ${QUIT}/>
        <bean id="own" class="./own.js#A" ${QUIT}/>
        <bean id="users" class="./users.js#A"/>`),
      'main.js': `import start from './context.js';
        const context = await start({ onWarning() {} });
        const calls = ['lib', 'own', 'users'].map((name) => context.getBean(name).calls);
        await context.close();
        console.log(JSON.stringify(calls));`,
    });
    expect(await beanwire(['compile', 'app.xml', '--out', 'context.js'], { cwd }).ended).toMatchObject({
      status: 0,
    });
    const { build } = await import('esbuild');
    const alias = { 'beanwire/runtime': join(ROOT, 'dist/runtime.js') };
    const options = { bundle: true, minify: true, format: 'esm', platform: 'node', alias };
    await build({ ...options, absWorkingDir: cwd, entryPoints: ['main.js'], outfile: 'bundle.js' });
    const printed = await succeed(process.execPath, ['bundle.js'], { cwd });
    expect(JSON.parse(printed)).toEqual([['quit'], ['destroy', 'quit'], []]);
  });
});

test.each([
  'afterPropertiesSet(order)',
  'afterSingletonsInstantiated(order)',
  'setBeanName(name, owner)',
  'onApplicationEvent(event, user)',
  'postProcessAfterInitialization(bean, name, options)',
  'isAutoStartup() { return true; } isRunning() { return false; } stop() {} start(port)',
  'getObjectType() {} getObject(key)',
])('%s is no hook', async (method) => {
  const files = { 'a.mjs': `export class A { calls = []; ${method} { this.calls.push('called'); } }` };
  const outcome = await afterClosing('<bean id="a" class="./a.mjs#A"/><bean class="Object"/>', { files });
  expect(outcome).toEqual({ calls: [], warnings: ['skipped-hook'] });
});

describe('a Proxy gets no hook', () => {
  const calls = [];
  const isProbe = (key) => typeof key === 'symbol' || key === 'then';
  const catchAll = () =>
    new Proxy({}, { get: (_, key) => (isProbe(key) ? undefined : () => calls.push(key)) });
  const refuse = (key) => {
    throw new ReferenceError(key);
  };
  const strict = () => new Proxy({}, { get: (_, key) => (isProbe(key) ? undefined : refuse(key)) });

  test.each(Object.entries({ catchAll, strict }))(
    'if it is %s, as a bean or as an override',
    async (_, make) => {
      const [bean, mock] = [make(), make()];
      const context = await load(
        '<bean id="a" class="Make" factory-method="make"/><bean id="b" class="Object"/>',
        {
          classes: registry({ Make: { make: () => bean } }),
          overrides: { b: mock },
        },
      );
      expect([context.getBean('a') === bean, context.getBean('b') === mock]).toEqual([true, true]);
      await context.close();
      expect(calls).toEqual([]);
    },
  );
});

describe('close() waits', () => {
  test.each(['destroy-method="end"', 'destroy-method="close"', ''])(
    'until a stream with [%s] has flushed',
    async (attribute) => {
      const file = join(project(), 'out.txt');
      const context = await load(
        `<bean id="out" class="node:fs#createWriteStream" factory-method="call" ${attribute} c:_0="${file}"/>`,
      );
      context.getBean('out').write('last words');
      await context.close();
      expect(existsSync(file) && readFileSync(file, 'utf8')).toBe('last words');
    },
  );

  async function listening(options) {
    const context = await load(
      '<bean id="server" class="node:http#Server" destroy-method="close"/>',
      options,
    );
    const server = context.getBean('server');
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return { context, server, address: { host: '127.0.0.1', port: server.address().port } };
  }

  test('for the request that a server is serving', async () => {
    const { context, server, address } = await listening();
    get(address, (response) => response.resume());
    const [, response] = await once(server, 'request');
    setTimeout(() => response.end(), 30);
    await context.close();
    expect(response.writableFinished).toBe(true);
  });

  test('for an upgraded connection only until the limit', async () => {
    const warnings = [];
    const { context, server, address } = await listening({ onWarning: ({ code }) => warnings.push(code) });
    const client = connect(address).on('error', () => {});
    client.write('GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
    const [, socket] = await once(server, 'upgrade');
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => {
      vi.useRealTimers();
      socket.destroy();
    });
    await Promise.all([context.close(), vi.advanceTimersByTimeAsync(10_000)]);
    expect(warnings).toEqual(['timed-out']);
  });

  test('for a callback, and warns of the error that it is given', async () => {
    const files = inPackage(`export class A {
      calls = [];
      end(callback) { setTimeout(() => { this.calls.push('ended'); callback(new Error('late')); }, 10); }
    }`);
    const outcome = await afterClosing('<bean id="a" class="lib#A" destroy-method="end"/>', { files });
    expect(outcome).toEqual({ calls: ['ended'], warnings: ['bean-failed'] });
  });
});

test('`run` warns of a Lifecycle bean that nothing starts', async () => {
  const cwd = project({
    'a.mjs': 'export class A { start() {} stop() {} isRunning() { return false; } }',
    'app.xml': beans('<bean id="consumer" class="./a.mjs#A"/>'),
  });
  const { status, stderr } = await beanwire(['run', 'app.xml'], { cwd }).ended;
  expect([status, stderr]).toEqual([0, expect.stringMatching(/unstarted-bean.*"consumer"/)]);
});
