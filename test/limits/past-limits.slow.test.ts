// Each input goes to a real process with a small heap, which a limit that is checked too late would exhaust.
import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { beanwire, built, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { validateProject } from '../support/validation.js';

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=256' };

const times = (count, write, separator = '\n') =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);
const main = (fragment, files = {}) => ({ 'main.xml': beans(fragment), ...files });
const holding = (value) => `<bean class="Object" p:a="${value}"/>`;
const declared = (name, content, fragment = '') =>
  main(`<x:property-source location="${name}"/>${fragment}`, { [name]: content });
const withProperties = (content, fragment) => declared('a.properties', content, fragment);
const withEntities = (declarations, fragment) => ({
  'main.xml': `<!DOCTYPE beans [${declarations}]>${beans(fragment)}`,
});

/** k0 names k1 ten times, and so on. */
const tenfold = (levels, last) =>
  `${times(levels, (level) => `k${level}=${`\${k${level + 1}}`.repeat(10)}`)}\nk${levels}=${last}`;
const tenfoldEntities = (first) =>
  `<!ENTITY e0 "${first}">${times(10, (level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`)}`;
const tenfoldAliases = (levels) =>
  times(levels, (level) => `a${level + 1}: &a${level + 1} [${times(10, () => `*a${level}`, ',')}]`);

const merging = (id, parent, items) =>
  `<bean id="${id}" ${parent && `parent="${parent}"`} abstract="true" class="Object">
    <property name="a"><list merge="true">${'<value>1</value>'.repeat(items)}</list></property></bean>`;

function importing(count, each) {
  const files = Array.from({ length: count }, (_, index) => [
    index === 0 ? 'main.xml' : `${index}.xml`,
    beans(`<import resource="${index + 1}.xml"/>`.repeat(each)),
  ]);
  return { ...Object.fromEntries(files), [`${count}.xml`]: beans('') };
}

/** By name: a part of the message, and the files. */
const CASES = {
  'inner beans that double through their parents': [
    'multiply to more than 100000',
    () => {
      const half = (name, level) => `<property name="${name}"><bean parent="p${level}"/></property>`;
      const doubling = (level) =>
        `<bean id="p${level + 1}" abstract="true" class="Object">${half('a', level)}${half('b', level)}</bean>`;
      return main(`<bean id="p0" abstract="true" class="Object"/>${times(30, doubling)}<bean parent="p30"/>`);
    },
  ],
  'a long chain of merged lists': [
    'more than 1000 beans in a chain',
    () =>
      main(
        `${merging('p0', '', 1)}${times(10_000, (i) => merging(`p${i + 1}`, `p${i}`, 1))}<bean parent="p10000"/>`,
      ),
  ],
  'a long list that many children merge': [
    'inherit more than 10000000 values',
    () => main(`${merging('p', '', 20_000)}${times(5000, (i) => merging(`c${i}`, 'p', 1))}`),
  ],
  'nested elements': [
    'nested more than 1000',
    () => main(`<util:list id="a">${'<list>'.repeat(1e6)}${'</list>'.repeat(1e6)}</util:list>`),
  ],
  'entities that multiply': ['entities expand', () => withEntities(tenfoldEntities('a'), holding('&e10;'))],
  'entities that multiply beans': [
    'entities expand',
    () => withEntities(tenfoldEntities('<bean/>'), '&e10;'),
  ],
  'a long entity, often used': [
    'entities expand',
    () => withEntities(`<!ENTITY e "${'x'.repeat(1e5)}">`, holding('&e;'.repeat(1e5))),
  ],
  'an empty entity, often used': [
    'entities expand',
    () => withEntities('<!ENTITY e "">', holding('&e;'.repeat(3e6))),
  ],
  'placeholders that multiply': ['100000 lookups', () => withProperties(tenfold(10, 'a'), holding('${k0}'))],
  'a long default, often passed': [
    '10000000 characters',
    () => withProperties(`a=\n${tenfold(4, `\${a:${'x'.repeat(1e6)}}`)}`, holding('${k0}')),
  ],
  'nested placeholders': [
    '10000000 characters',
    () => withProperties('', holding('${'.repeat(1e6) + '}'.repeat(1e6))),
  ],
  'a flood of placeholders': ['100000 placeholders', () => withProperties('a=', holding('${a}'.repeat(2e6)))],
  'many values of many lookups': [
    'together take',
    () => withProperties(tenfold(4, ''), holding('${k0}'.repeat(8)).repeat(500)),
  ],
  'many long values': [
    'together expand',
    () => withProperties(tenfold(2, 'x'.repeat(9e4)), holding('${k0}').repeat(500)),
  ],
  'many long bound values': [
    'together expand',
    () =>
      withProperties(
        `${tenfold(2, 'x'.repeat(9e4))}\n${times(500, (index) => `all.v${index}=\${k0}`)}`,
        '<bean class="Object"><x:bind prefix="all"/></bean>',
      ),
  ],
  'many imports of many lookups': [
    'together take',
    () => ({
      ...withProperties(tenfold(4, ''), `<import resource="${'${k0}'.repeat(8)}b.xml"/>`.repeat(500)),
      'b.xml': beans(''),
    }),
  ],
  'deep imports': ['nested more than 100', () => importing(200, 1)],
  'imports that fan out': ['more than 1000 times', () => importing(30, 100)],
  'a large file, often imported': [
    'repeated imports',
    () => main('<import resource="b.xml"/>'.repeat(900), { 'b.xml': beans(holding('a').repeat(2000)) }),
  ],
  'nested loops': [
    'loops expand',
    () =>
      main(
        times(10, (level) => `<x:for-each var="v${level}" in="0,1,2,3,4,5,6,7,8,9">`) +
          holding('a') +
          '</x:for-each>'.repeat(10),
      ),
  ],
  'a long expression': ['limit of 10000', () => main(holding(`#{${'1+'.repeat(1e6)}1}`))],
  'a long profile expression': ['profile expression', () => main(`<beans profile="${'('.repeat(1e6)}a"/>`)],
  'YAML aliases that multiply': [
    '100000 values',
    () => declared('a.yml', `a0: &a0 x\n${tenfoldAliases(12)}`),
  ],
  'YAML aliases of a long text': [
    '10000000 characters',
    () => declared('a.yml', `a0: &a0 ${'x'.repeat(1e5)}\n${tenfoldAliases(4)}`),
  ],
  'nested YAML': ['more than 200 deep', () => declared('a.yml', `a: ${'['.repeat(1e6)}`)],
  'many YAML documents': ['1000 documents', () => declared('a.yml', 'a: 1\n---\n'.repeat(5e4))],
  'nested JSON': ['more than 200 deep', () => declared('a.json', `{"a":${'['.repeat(1e6)}`)],
  'a long key over many values': [
    "file's keys",
    () => declared('a.json', `{"${'k'.repeat(1e5)}":[${times(1e5, () => 1, ',')}]}`),
  ],
};

async function expectLimit(cwd, message) {
  const program = `
    import { loadContext } from '${pathToFileURL(built('index.js'))}';
    import { validate } from '${pathToFileURL(built('validate.js'))}';
    const { code, message, location } = await loadContext('main.xml').catch((error) => error);
    const { diagnostics } = await validate('main.xml');
    const found = diagnostics.find((each) => each.message.includes(process.argv[1]));
    console.log(JSON.stringify([{ code, message, ...location }, found]));`;
  const args = ['--input-type=module', '--eval', program, message];
  const expected = {
    code: 'limit-exceeded',
    message: expect.stringContaining(message),
    file: expect.stringContaining(cwd),
    line: expect.any(Number),
  };
  const printed = await succeed(process.execPath, args, { cwd, env: SMALL_HEAP });
  expect(JSON.parse(printed)).toMatchObject([expected, expected]);
}

it.each(Object.keys(CASES))('loading and validating stop at %s', async (name) => {
  const [message, files] = CASES[name];
  await expectLimit(project(files()), message);
});

it('validating goes on to the faults beside a loop that passes its limit, and in it', async () => {
  const digits = (name) => `<x:for-each var="${name}" in="0,1,2,3,4,5,6,7,8,9">`;
  const looped = '<bean id="b${a}${b}${c}${d}${e}${f}" class="Object" p:a-ref="inside"/>';
  const loops = [...'abcdef'].map(digits).join('') + looped + '</x:for-each>'.repeat(6);
  const files = main(`<bean class="Object" depends-on="b000007,outside"/>${loops}`);
  const { diagnostics } = await validateProject(files, ['main.xml']);
  expect(diagnostics.map(({ message }) => message).toSorted()).toEqual([
    expect.stringContaining('no bean is named "inside"'),
    expect.stringContaining('no bean is named "outside"'),
    expect.stringContaining('the loops expand'),
  ]);
});

/** The file is sparse, so it takes no room. */
function withHugeFile(name, files) {
  const folder = project(files);
  truncateSync(join(folder, name), 2 ** 30);
  return folder;
}

it.each([
  ['main.xml', main('')],
  ['b.xml', main('<import resource="b.xml"/>', { 'b.xml': '' })],
  ['a.properties', main('<context:property-placeholder location="a.properties"/>', { 'a.properties': '' })],
  ['a.yml', declared('a.yml', '')],
])('loading and validating stop at a huge %s', async (name, files) => {
  await expectLimit(withHugeFile(name, files), 'limit of 64 MB');
});

it.each(['run', 'validate'])('the command %s stops at a huge file', async (command) => {
  const options = { cwd: withHugeFile('main.xml', main('')), env: SMALL_HEAP };
  const { status, stdout, stderr } = await beanwire([command, 'main.xml'], options).ended;
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('error[limit-exceeded]')]);
});

it('loading and validating stop at imports that fan out through linked folders', async () => {
  const both = beans('<import resource="a/main.xml"/><import resource="b/main.xml"/>');
  const files = Array.from({ length: 30 }, (_, level) => [
    `${level}/main.xml`,
    level < 29 ? both : beans(''),
  ]);
  const folder = project({ ...main('<import resource="0/main.xml"/>'), ...Object.fromEntries(files) });
  for (let level = 0; level < 29; level++) {
    for (const link of ['a', 'b']) symlinkSync(`../${level + 1}`, join(folder, `${level}/${link}`));
  }
  await expectLimit(folder, 'more than 1000 times');
});
