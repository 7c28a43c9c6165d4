// fixtures/orders-0.1.0 is the example as it was released, with the modules that 0.1.0 generated and compiled from it.
// Never write them anew: they stand for what users have stored.
import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deploy, REQUIRE_BANNER } from './generate/compile-support.js';
import { FINE, install, node, tsc } from './generate/support.js';
import { beanwire, ROOT } from './support/process.js';
import { project, writeFiles } from './support/project.js';

const TIMEOUT = 180_000;
const ENV = { SERVER_PORT: '0' };

function copyOfExample() {
  const copy = install(project());
  cpSync(join(ROOT, 'fixtures/orders-0.1.0'), copy, { recursive: true });
  for (const name of ['@electric-sql', '@types/pg', 'fastify', 'pg'])
    symlinkSync(join(ROOT, 'node_modules', name), join(copy, 'node_modules', name));
  return copy;
}

function expectDemonstration(outcome) {
  expect(outcome).toMatchObject(FINE);
  expect(outcome.stdout).toContain('201 {"id":1,"sku":"coffee","quantity":2,"totalCents":4190}');
  expect(outcome.stdout).toContain('Audit: demo@example.com placed order 1');
  expect(outcome.stdout).toContain('Audit: demo@example.com was refused: Fewer than 3');
  expect(outcome.stdout).toMatch(/Server stopped\n$/);
}

test('the example of 0.1.0 runs from its XML and its TypeScript', { timeout: TIMEOUT }, async () => {
  const options = { cwd: copyOfExample(), env: ENV };
  expectDemonstration(await beanwire(['run', '--call', 'demo.run'], options).ended);
});

test(
  'its generated types compile, and its registry runs without the sources',
  { timeout: TIMEOUT },
  async () => {
    const copy = copyOfExample();
    expect(await tsc(copy)).toMatchObject({ status: 0, stdout: '' });
    rmSync(join(copy, 'src'), { recursive: true });
    const outcome = await node(copy, ['dist/main.js'], ENV);
    expectDemonstration(outcome);
    expect(outcome.stdout).toContain('Coffee left: 8');
  },
);

test(
  'its compiled module runs bundled, without the XML and the properties',
  { timeout: TIMEOUT },
  async () => {
    const copy = copyOfExample();
    writeFiles(copy, {
      'main.js': `import load from './context.js';
      const context = await load();
      await context.getBean('demo').run();
      await context.close();`,
    });
    // PGlite loads its WebAssembly from its own folder.
    const bundle = { banner: { js: REQUIRE_BANNER }, external: ['@electric-sql/pglite'] };
    const { folder, file } = await deploy(join(copy, 'main.js'), bundle);
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
    rmSync(copy, { recursive: true });
    expectDemonstration(await node(folder, [file], ENV));
  },
);
