import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';

const SPRING = 'http://www.springframework.org/schema';
const VERSIONS = ['2.0', '2.5', '3.0', '3.1', '3.2', '4.0', '4.1', '4.2', '4.3'];
const SAMPLES = {
  beans: { since: '2.0', element: '<bean class="A" typo="1"/>' },
  context: { since: '2.5', element: '<context:property-placeholder typo="1"/>' },
  util: { since: '2.0', element: '<util:list id="a" typo="1"/>' },
  aop: { since: '2.0', element: '<aop:config typo="1"/>' },
  task: { since: '3.0', element: '<task:scheduler id="a" typo="1"/>' },
};
const TYPO_IS_SEEN = expect.stringMatching(/^cvc-complex-type.*'typo'/);

const { JAVA_HOME } = process.env;
const tool = (name) => (JAVA_HOME ? join(JAVA_HOME, 'bin', name) : name);
const hasJdk = spawnSync(tool('javac'), ['-version']).status === 0;

async function verdictsOn(documents, skip) {
  skip(!hasJdk, 'needs a JDK, for its catalog resolver');
  const files = Object.fromEntries(documents.map((text, index) => [`${index}.xml`, text]));
  const program = [join(ROOT, 'fixtures/catalog/CatalogCheck.java'), join(ROOT, 'schemas/catalog.xml')];
  const output = await succeed(tool('java'), [...program, ...Object.keys(files)], { cwd: project(files) });
  return output.trimEnd().split(/\r?\n/);
}

function located(element, name, url) {
  const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  return beans(element, `${xsi} xsi:schemaLocation="${SPRING}/${name} ${url}"`);
}

test("the JDK finds our schemas by their namespaces and by each of Spring's URLs", async ({ skip }) => {
  const faulty = Object.entries(SAMPLES).flatMap(([name, { since, element }]) => {
    const suffixes = ['', ...VERSIONS.filter((version) => version >= since).map((version) => `-${version}`)];
    const urls = suffixes.map((suffix) => `${SPRING}/${name}/spring-${name}${suffix}.xsd`);
    const secure = urls.map((url) => url.replace('http:', 'https:'));
    return [beans(element), ...[...urls, ...secure].map((url) => located(element, name, url))];
  });
  faulty.push(beans('<x:property-source location="a.yml" typo="1"/>'));
  const folder = join(ROOT, 'examples/orders/config');
  const examples = readdirSync(folder).filter((file) => file.endsWith('.xml'));
  const sound = [
    ...faulty.map((text) => text.replace(' typo="1"', '')),
    ...examples.map((file) => readFileSync(join(folder, file), 'utf8')),
  ];
  expect(await verdictsOn([...faulty, ...sound], skip)).toEqual([
    ...faulty.map(() => TYPO_IS_SEEN),
    ...sound.map(() => 'valid'),
  ]);
});

test('the catalog names every schema that we ship, and no other file', () => {
  const catalog = readFileSync(join(ROOT, 'schemas/catalog.xml'), 'utf8');
  const named = new Set([...catalog.matchAll(/ uri="([^"]+)"/g)].map(([, file]) => file));
  const shipped = readdirSync(join(ROOT, 'schemas')).filter((file) => file.endsWith('.xsd'));
  expect(named).toEqual(new Set(shipped));
});
