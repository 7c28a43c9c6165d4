import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beans, project, writeFiles } from '../../support/project.js';
import { loadFolder } from './support.js';

function application(files = {}) {
  return project({
    'package.json': '{"type":"module"}',
    'node_modules/.keep': '',
    'main.xml': beans('<bean id="it" class="app.It" p:port="1"/>'),
    'It.ts': "import type { Port } from './port.js'; export class It { declare port: Port }",
    'port.ts': 'export type Port = number;',
    ...files,
  });
}

async function portIn(folder) {
  return (await loadFolder(folder)).getBean('it').port;
}

test('an edit replaces the entry of its file', async () => {
  const folder = application();
  expect(await portIn(folder)).toBe(1);
  writeFiles(folder, { 'port.ts': 'export type Port = string;' });
  expect(await portIn(folder)).toBe('1');
  expect(readdirSync(join(folder, 'node_modules/.cache/beanwire'))).toHaveLength(
    ['main.xml', 'It.ts', 'port.ts'].length,
  );
});

test('a damaged entry is ignored', async () => {
  const folder = application();
  await portIn(folder);
  const cache = join(folder, 'node_modules/.cache/beanwire');
  for (const entry of readdirSync(cache)) writeFileSync(join(cache, entry), '{');
  writeFiles(folder, { 'port.ts': 'export type Port = boolean;' });
  expect(await portIn(folder)).toBe(true);
});

test('a cache that cannot be written stops nothing', async () => {
  expect(await portIn(application({ 'node_modules/.cache': 'a file' }))).toBe(1);
});
