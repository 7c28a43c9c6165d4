import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

const properties = { script: 'Resource', scripts: 'Resource[]', file: 'java.io.File' };
const classes = registry({ 'app.Runner': [class {}, { properties }] });
const files = { 'sql/b.sql': 'B', 'sql/a.sql': 'A', 'sql/old/c.sql': 'C', 'sql/notes.txt': 'N' };

async function runner(attributes, inner = '') {
  const xml = `<bean id="runner" class="app.Runner" ${attributes}>${inner}</bean>`;
  return (await load(xml, { classes, files })).getBean('runner');
}
const contents = (resources) => resources.map((resource) => resource.getContentAsString()).join('');

test('a location becomes a Resource', async () => {
  const { script } = await runner('p:script="classpath:sql/a.sql"');
  expect(script.getFilename()).toBe('a.sql');
  expect(await text(script.getInputStream())).toBe('A');
  expect(script.createRelative('old/c.sql').getContentAsString()).toBe('C');
});

test('a missing resource fails only when it is read', async () => {
  const { script } = await runner('p:script="classpath:sql/z.sql"');
  expect(script.exists()).toBe(false);
  expect((await failureOf(() => script.getContentAsString())).code).toBe('missing-resource');
});

test.each([
  ['classpath:sql/*.sql', 'AB'],
  ['classpath*:sql/**/*.sql', 'ABC'],
  ['classpath:sql/notes.txt, classpath:sql/?.sql', 'NAB'],
  ['classpath:sql/*.none', ''],
])('%s expands for an array', async (pattern, expected) => {
  expect(contents((await runner(`p:scripts="${pattern}"`)).scripts)).toBe(expected);
});

test('each item of a list may be a wildcard or a bean', async () => {
  const { scripts } = await runner(
    '',
    `<property name="scripts"><list>
       <bean class="org.springframework.core.io.ClassPathResource" c:path="sql/notes.txt"/>
       <value>classpath:sql/*.sql</value>
     </list></property>`,
  );
  expect(contents(scripts)).toBe('NAB');
});

test('a File is an absolute path', async () => {
  expect(readFileSync((await runner('p:file="classpath:sql/a.sql"')).file, 'utf8')).toBe('A');
  expect((await runner('p:file="data/out.csv"')).file).toBe(resolve('data/out.csv'));
});

test('a File may be a bean', async () => {
  const { file } = await runner(
    '',
    '<property name="file"><bean class="java.io.File" c:_0="data" c:_1="out.csv"/></property>',
  );
  expect(file).toBe(resolve('data/out.csv'));
});
