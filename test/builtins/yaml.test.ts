import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

const CONFIG = 'org.springframework.beans.factory.config';
const yaml = (resources, kind = 'Properties') =>
  `<bean id="yaml" class="${CONFIG}.Yaml${kind}FactoryBean" p:resources="${resources}"/>`;
const read = async (text) =>
  (await load(yaml('classpath:a.yml'), { files: { 'a.yml': text } })).getBean('yaml');

test('flattens maps and lists into the keys that Spring uses', async () => {
  const text = 'db:\n  hosts:\n    - name: a\n      port: 1\n    - name: b\n  tags: [x, [y]]\n  none: []\n';
  expect(await read(text)).toEqual({
    'db.hosts[0].name': 'a',
    'db.hosts[0].port': 1,
    'db.hosts[1].name': 'b',
    'db.tags[0]': 'x',
    'db.tags[1][0]': 'y',
    'db.none': '',
  });
});

test('feeds placeholders', async () => {
  const classes = registry({ 'app.Pool': [class {}, { properties: { hosts: 'string[]', size: 'int' } }] });
  const context = await load(
    `${yaml('classpath:a.yml')}<context:property-placeholder properties-ref="yaml"/>
     <bean id="pool" class="app.Pool" p:hosts="\${db.hosts[0]},\${db.hosts[1]}" p:size="\${db.size}"/>`,
    { classes, files: { 'a.yml': 'db:\n  size: 4\n  hosts: [a, b]\n' } },
  );
  expect({ ...context.getBean('pool') }).toEqual({ hosts: ['a', 'b'], size: 4 });
});

test('lets later files of a wildcard, and later documents, override earlier ones', async () => {
  const files = { 'conf/1.yml': 'a: one\nb: one\nc: one', 'conf/2.yml': 'b: two\nc: two\n---\nc: three' };
  const context = await load(yaml('classpath:conf/*.yml'), { files });
  expect(context.getBean('yaml')).toEqual({ a: 'one', b: 'two', c: 'three' });
});

test('YamlMapFactoryBean merges maps and replaces lists', async () => {
  const files = { '1.yml': 'db: { size: 1, hosts: [a, b] }', '2.yml': 'db: { hosts: [c] }' };
  const context = await load(yaml('classpath:1.yml,classpath:2.yml', 'Map'), { files });
  expect(Object.fromEntries(context.getBean('yaml').get('db'))).toEqual({ size: 1, hosts: ['c'] });
});

test('keeps the fraction of a version', async () => {
  expect(await read('version: 1.0')).toEqual({ version: '1.0' });
});

test.each([
  ['a key that is given twice', 'a: 1\na: 2'],
  ['an unknown anchor', 'a: 1\nb: *nothing'],
  ['a tag that names a class', 'a: 1\nb: !!java.io.File x'],
  ['a tab as indentation', 'a:\n\tb: 1'],
])('points into the YAML file at %s', async (_, text) => {
  expect(await failureOf(read(text))).toMatchObject({
    code: 'invalid-document',
    location: { file: expect.stringMatching(/a\.yml$/), line: 2 },
  });
});

test('limits what aliases may stand for', async () => {
  const levels = Array.from({ length: 9 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at}, `.repeat(9)}]`);
  expect((await failureOf(read(['k0: &k0 x', ...levels].join('\n')))).code).toBe('limit-exceeded');
});

test('points at the XML when the file is missing', async () => {
  expect(await failureOf(load(yaml('classpath:a.yml')))).toMatchObject({
    code: 'missing-resource',
    location: { file: expect.stringMatching(/main\.xml$/), line: 2 },
  });
});
