// A start remembers in node_modules/.cache which files have passed their checks.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadContext } from 'beanwire';
import { expect, test } from 'vitest';
import { built, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';

const VALID = `<!DOCTYPE beans [<!ENTITY extra '<property name="extra" value="1"/>'>]>${beans(`
  <bean id="db" class="Object"><property name="password" value="hunter2"/>&extra;</bean>
  <bean id="late" class="Object" lazy-init="true"><property name="x" ref="missing"/></bean>`).replace(
  /^<\?xml.*?\?>/,
  '',
)}`;

function application(files = {}) {
  const folder = project({ 'package.json': '{}', 'node_modules/.keep': '', 'main.xml': VALID, ...files });
  const cache = join(folder, 'node_modules/.cache/beanwire');
  const entries = () => readdirSync(cache).map((name) => join(cache, name));
  return { folder, file: join(folder, 'main.xml'), entries };
}

async function outcomeOf(file, options?) {
  const context = await loadContext(file, options);
  const failure = await context.getBeanAsync('late').catch((error) => error.location);
  return { db: context.getBean('db'), failure };
}

test('a later start gives the same beans and places, and loads neither parser', async () => {
  const { folder, file } = application({
    'main.mjs': `import { createRequire } from 'node:module';
      import { loadContext } from '${pathToFileURL(built('index.js'))}';
      delete globalThis.WebAssembly;
      const context = await loadContext('main.xml');
      const loaded = Object.keys(createRequire(import.meta.url).cache);
      console.log(context.getBean('db').extra, loaded.some((each) => each.includes('fast-xml-parser')));`,
    'plain.xml': beans('<bean id="db" class="Object"><property name="extra" value="2"/></bean>'),
  });
  const first = await outcomeOf(file);
  expect(first).toMatchObject({ db: { password: 'hunter2', extra: '1' }, failure: { file } });
  expect(await outcomeOf(file)).toEqual(first);

  writeFileSync(file, readFileSync(join(folder, 'plain.xml')));
  await loadContext(file);
  expect(await succeed(process.execPath, ['main.mjs'], { cwd: folder })).toBe('2 false\n');
});

test('an entry holds none of the text', async () => {
  const { file, entries } = application();
  await loadContext(file);
  expect(entries().map((entry) => readFileSync(entry, 'utf8'))).toEqual([
    expect.not.stringContaining('hunter2'),
  ]);
});

test('an edit of the same length is checked again, each time', async () => {
  const { file } = application();
  await loadContext(file);
  writeFileSync(file, VALID.replace('lazy-init', 'lazy-inti'));
  for (const _ of [1, 2]) await expect(loadContext(file)).rejects.toMatchObject({ code: 'invalid-document' });
});

test.each([
  ['is cut short', (text) => text.slice(0, 20)],
  ['is empty', () => ''],
  ['has another offset', (text) => text.replace('[0,', '[1,')],
  ['lacks an element', (text) => text.replace(/,\d+,\d+\]/, ']')],
  ['holds something else', (text) => text.replace(/\{.*/, 'null')],
])('an entry that %s is passed over and written anew', async (_, damage) => {
  const { file, entries } = application();
  const expected = await outcomeOf(file);
  const [entry] = entries();
  const sound = readFileSync(entry, 'utf8');
  expect(damage(sound)).not.toBe(sound);
  writeFileSync(entry, damage(sound));
  expect(await outcomeOf(file)).toEqual(expected);
  expect(readFileSync(entry, 'utf8')).toBe(sound);
});

test("a file that has passed is still checked against a schema of the user's", async () => {
  const { folder, file } = application({
    'main.xml': beans('<item xmlns="urn:items" colour="red"/>'),
    'items.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:items">
      <element name="item"><complexType/></element></schema>`,
  });
  const handler = { namespace: 'urn:items', parse() {} };
  await loadContext(file, { namespaces: [handler] });
  const namespaces = [{ ...handler, schema: join(folder, 'items.xsd') }];
  await expect(loadContext(file, { namespaces })).rejects.toMatchObject({ code: 'invalid-document' });
});
