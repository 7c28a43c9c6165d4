import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { built, ROOT, start, succeed } from '../support/process.js';
import { project } from '../support/project.js';

/** With packages of its own, because another test reinstalls those of the original. */
async function copyOfExample() {
  const root = project();
  const cwd = join(root, 'examples/orders');
  for (const part of [
    'config',
    'src',
    'link-beanwire.mjs',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
  ]) {
    cpSync(join(ROOT, 'examples/orders', part), join(cwd, part), { recursive: true });
  }
  cpSync(join(ROOT, 'package.json'), join(root, 'package.json'));
  symlinkSync(dirname(built('cli.js')), join(root, 'dist'));
  await succeed('npm', ['ci', '--prefer-offline', '--omit=dev'], { cwd });
  return cwd;
}

test('the example takes edits while it serves, and keeps its orders', { timeout: 180_000 }, async () => {
  const cwd = await copyOfExample();
  const [, ...args] = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')).scripts.dev.split(' ');
  const service = start(process.execPath, args, { cwd, env: { SERVER_PORT: '0' } });
  let output = await service.printed('started; watching for changes');
  const url = () => output.match(/http:\S+/g).at(-1);
  const order = async () => {
    const headers = { 'content-type': 'application/json' };
    const body = JSON.stringify({ sku: 'coffee', quantity: 1 });
    return (await fetch(`${url()}/orders`, { method: 'POST', headers, body })).json();
  };
  const edit = async (file, from, to) => {
    writeFileSync(join(cwd, file), readFileSync(join(cwd, file), 'utf8').replace(from, to));
    output = await service.printed(`${file}: rebuilt shipping, orders, app in`);
  };

  const first = await order();
  expect(first).toMatchObject({ id: 1, totalCents: 1850 + 490 });
  await edit('config/orders.properties', 'shipping.fee=490', 'shipping.fee=100');
  expect(await order()).toMatchObject({ id: 2, totalCents: 1850 + 100 });
  await edit('config/services.xml', '${shipping.free.from}', '1000');
  expect(await order()).toMatchObject({ id: 3, totalCents: 1850 });
  await edit('src/domain/shipping.ts', '? 0 :', '? 7 :');
  expect(await order()).toMatchObject({ id: 4, totalCents: 1850 + 7 });
  expect(await (await fetch(`${url()}/orders/1`)).json()).toEqual(first);

  service.child.kill('SIGTERM');
  const { status, stdout, stderr } = await service.ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.match(/Audit: .* placed order/g)).toHaveLength(4);
});
