// A large first file is checked on a second thread, which only the built package has.
import { pathToFileURL } from 'node:url';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { beanwire, built, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';

const filler = (count, stem = 'bean') =>
  Array.from({ length: count }, (_, index) => `<bean id="${stem}${index}" class="Object"/>`).join('\n');

/** It makes a file large enough for the thread. */
const PADDING = `<!--${' '.repeat(1_000_000)}-->`;

const FAULTS = {
  attribute: '<bean id="a" class="Object" scop="prototype"/>',
  element: '<bean id="b" class="Object"><propertie/></bean>',
  malformed: '<bean id="c" class="Object">',
  undeclared: '<util:lisst id="d"/>',
  namespace: '<util:list id="e" colour="red"/>',
};

test.each(Object.entries(FAULTS))(
  'a large file has the same faults with the second thread as without: %s',
  async (_, fault) => {
    const file = `${project({ 'big.xml': beans(`${PADDING}${filler(3)}\n${fault}`) })}/big.xml`;
    const { stdout } = await beanwire(['validate', file, '--format', 'json']).ended;
    const { diagnostics } = JSON.parse(stdout);
    expect(diagnostics).toEqual((await validate(file)).diagnostics);
    expect(diagnostics.map(({ code }) => code)).toContain('invalid-document');
  },
);

const ITEMS = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:items">
  <element name="item"><complexType/></element>
</schema>`;

async function load(fragment, nodeOptions = []) {
  const folder = project({
    'big.xml': beans(`${PADDING}${filler(10_000)}\n${fragment}`),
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

test('a large file is checked where threads are forbidden', async () => {
  const flag = ['--permission', '--experimental-permission'].find((each) =>
    process.allowedNodeEnvironmentFlags.has(each),
  );
  expect(await load(FAULTS.attribute, [flag, '--allow-fs-read=*'])).toBe('invalid-document 10002');
});

test('imports at the bottom of deeply nested files leave room on the stack', async () => {
  const nested = (inner) => beans(`${'<beans>'.repeat(990)}${inner}${'</beans>'.repeat(990)}`);
  const cwd = project({
    'a.xml': nested('<import resource="b.xml"/>'),
    'b.xml': nested('<bean id="a" class="Object"/>'),
  });
  expect(await beanwire(['run', '--once', 'a.xml'], { cwd }).ended).toMatchObject({ status: 0 });
});
