import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { beanwire, built, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';

const filler = (count, stem = 'bean') =>
  Array.from({ length: count }, (_, index) => `<bean id="${stem}${index}" class="Object"/>`).join('\n');

const ITEMS = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:items">
  <element name="item"><complexType/></element>
</schema>`;

async function load(fragment, nodeOptions = []) {
  const folder = project({
    'big.xml': beans(`${filler(10_000)}\n${fragment}`),
    'items.xsd': ITEMS,
    'main.mjs': `import { loadContext } from '${pathToFileURL(built('index.js'))}';
      const namespaces = [{ namespace: 'urn:items', schema: 'items.xsd', parse() {} }];
      await loadContext('big.xml', { namespaces }).then(
        (context) => console.log(context.containsBean('bean9999')),
        ({ code, location }) => console.log(code, location.line),
      );`,
  });
  return (await succeed(process.execPath, [...nodeOptions, 'main.mjs'], { cwd: folder })).trim();
}

test('a large file loads, and the process ends by itself', async () => {
  expect(await load('')).toBe('true');
});

test("a large file is checked against the user's schema too", async () => {
  expect(await load('<item xmlns="urn:items" colour="red"/>')).toBe('invalid-document 10002');
});

test('a large file is checked where the process may only read files', async () => {
  const flag = ['--permission', '--experimental-permission'].find((each) =>
    process.allowedNodeEnvironmentFlags.has(each),
  );
  expect(await load('<bean id="a" class="Object" scop="prototype"/>', [flag, '--allow-fs-read=*'])).toBe(
    'invalid-document 10002',
  );
});

test('imports at the bottom of deeply nested files leave room on the stack', async () => {
  const nested = (inner) => beans(`${'<beans>'.repeat(990)}${inner}${'</beans>'.repeat(990)}`);
  const cwd = project({
    'a.xml': nested('<import resource="b.xml"/>'),
    'b.xml': nested('<bean id="a" class="Object"/>'),
  });
  expect(await beanwire(['run', '--once', 'a.xml'], { cwd }).ended).toMatchObject({ status: 0 });
});
