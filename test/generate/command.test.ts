import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beans, writeFiles } from '../support/project.js';
import { application, FINE, generate } from './support.js';

const POOL = { 'src/pool.ts': 'export class Pool { constructor() { throw new Error("made"); } }' };
const pool = (id) => `<bean id="${id}" class="./src/pool.ts#Pool"/>`;
const read = (cwd, file) => readFileSync(join(cwd, file), 'utf8');

test('--check fails for a missing or stale file, and writes nothing', async () => {
  const cwd = application({ ...POOL, 'main.xml': beans(pool('a')) });
  const check = () => generate(cwd, 'main.xml', '--out', 'types/beans.d.ts', '--check');
  expect(await check()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('beans.d.ts is missing'),
  });
  expect(existsSync(join(cwd, 'types'))).toBe(false);

  expect(await generate(cwd, 'main.xml', '--out', 'types/beans.d.ts')).toMatchObject(FINE);
  const written = read(cwd, 'types/beans.d.ts').replaceAll('\n', '\r\n');
  writeFiles(cwd, { 'types/beans.d.ts': written });
  expect(await check()).toMatchObject(FINE);

  writeFiles(cwd, { 'main.xml': beans(pool('b')) });
  expect(await check()).toMatchObject({ status: 1, stderr: expect.stringContaining('beans.d.ts is stale') });
  expect(read(cwd, 'types/beans.d.ts')).toBe(written);
});

test('the output is the same wherever the project lies', async () => {
  const source = 'export class Pool { constructor(options?: Partial<Options>, more?: { a: Options }) {} }';
  const files = { 'src/pool.ts': `interface Options { a: number } ${source}`, 'main.xml': beans(pool('a')) };
  const texts = [];
  for (const cwd of [application(files), application(files)]) {
    expect(await generate(cwd, 'main.xml', '--out', 'b.d.ts', '--registry', 'r.ts')).toMatchObject(FINE);
    texts.push(read(cwd, 'b.d.ts') + read(cwd, 'r.ts'));
  }
  expect(texts[0]).toBe(texts[1]);
});

test('all profiles count, unless --profile chooses', async () => {
  const blocks = ['default', '!default', 'a', 'b &amp; c'].map(
    (profile, index) => `<beans profile="${profile}">${pool(`p${index}`)}</beans>`,
  );
  const cwd = application({ ...POOL, 'main.xml': beans(blocks.join('')) });
  await generate(cwd, 'main.xml', '--out', 'b.d.ts');
  expect(read(cwd, 'b.d.ts').match(/\bp\d/g)).toEqual(['p0', 'p1', 'p2', 'p3']);
  await generate(cwd, 'main.xml', '--out', 'b.d.ts', '--profile', 'a');
  expect(read(cwd, 'b.d.ts').match(/\bp\d/g)).toEqual(['p1', 'p2']);
});

test.each([
  [[], pool('a'), 2, 'nothing to write'],
  [['--out', 'b.js'], pool('a'), 2, '--out takes'],
  [['--registry', 'r.d.ts'], pool('a'), 2, '--registry takes'],
  [['--out', 'src/pool.ts'], pool('a'), 2, "wasn't generated"],
  [['--out', 'b.d.ts'], '<bean class="./src/pol.ts#Pool"/>', 1, 'main.xml:2:7'],
  [['--registry', 'r.ts'], '<bean class="./src/pool.ts#Pol" lazy-init="true"/>', 1, 'has no export "Pol"'],
  [['--out', 'b.d.ts'], '<bean class="com.acme.Dao"/>', 0, 'typed as unknown'],
  [['--out', 'b.d.ts'], '<import resource="${stage}.xml"/>', 0, 'warning[unresolved-placeholder]'],
  [['--registry', 'r.ts'], '<bean id="a" class="${impl}"/>', 0, 'will lack the class "${impl}"'],
  [
    ['--registry', 'r.ts'],
    '<bean class="org.springframework.core.JdbcTemplate"/>',
    0,
    'jdbc.core.JdbcTemplate"?',
  ],
])('%j on %s ends with %i and says why', async (args, fragment, status, message) => {
  const cwd = application({ ...POOL, 'main.xml': beans(fragment) });
  expect(await generate(cwd, 'main.xml', ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(read(cwd, 'src/pool.ts')).toBe(POOL['src/pool.ts']);
});
