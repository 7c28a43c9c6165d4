import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';
import { bean, outline } from '../support/validation.js';

const OLD = [bean('a', 'gone'), '<import resource="absent.xml"/>', bean('twice'), bean('twice')];
const xml = (...lines) => ({ 'conf/a.xml': beans(lines.join('\n')) });

function check(folder, options = {}) {
  return validate(join(folder, 'conf/a.xml'), { env: {}, baseline: join(folder, 'known.json'), ...options });
}

async function accepted(...lines) {
  const folder = project(xml(...lines));
  await check(folder, { updateBaseline: true });
  return folder;
}

test('known problems are accepted in another folder, after their lines have moved', async () => {
  const original = await accepted(...OLD);
  const folder = project();
  cpSync(original, folder, { recursive: true });
  writeFiles(folder, xml('', '', bean('gone2'), ...OLD));
  expect(await check(folder)).toMatchObject({ diagnostics: [], baseline: { accepted: 3, stale: 0 } });

  await check(folder, { updateBaseline: true });
  const [before, after] = [original, folder].map((each) => readFileSync(join(each, 'known.json'), 'utf8'));
  expect(after).toBe(before);
  expect(JSON.parse(after).problems.map(({ file, code }) => `${file} ${code}`)).toEqual([
    'conf/a.xml duplicate-name',
    'conf/a.xml missing-resource',
    'conf/a.xml no-such-bean',
  ]);
});

test('a second copy is new, and a mended problem is stale', async () => {
  const folder = await accepted(bean('a', 'gone'), bean('b', 'mended'));
  writeFiles(folder, xml(bean('a', 'gone'), bean('b', 'gone')));
  const result = await check(folder);
  expect(outline(result, folder)).toEqual(['error no-such-bean conf/a.xml:3']);
  expect(result.diagnostics[0].message).toContain('the baseline accepts 1 like it');
  expect(result.baseline).toEqual({ accepted: 1, stale: 1, updated: false });
});

test('a known error may become a warning, but not the reverse', async () => {
  const folder = await accepted(bean('a', 'gone'));
  const rules = { 'no-such-bean': 'warning' };
  expect((await check(folder, { rules })).diagnostics).toEqual([]);
  await check(folder, { rules, updateBaseline: true });
  expect((await check(folder)).diagnostics).toHaveLength(1);
});

test('a mistyped path is not accepted, and leaves the baseline alone', async () => {
  const folder = await accepted(bean('a', 'gone'));
  const baseline = join(folder, 'known.json');
  const result = await validate(join(folder, 'typo.xml'), { baseline, updateBaseline: true });
  expect(result).toMatchObject({ diagnostics: [{ severity: 'error' }], baseline: { updated: false } });
  expect((await check(folder)).diagnostics).toEqual([]);
});

test.each([
  [{}, false, "doesn't exist"],
  [{ 'known.json': '{"version":1,"problems":[<<<<<<<' }, false, 'is damaged'],
  [{ 'known.json': '{"version":1,"problems":[{"file":1}]}' }, false, 'is damaged'],
  [{ 'known.json': '{"version":2}' }, true, 'is of version 2'],
  [{ 'known.json': '<project/>' }, true, 'is some other kind of file'],
])('the baseline of %j is refused', async (files, updateBaseline, complaint) => {
  await expect(check(project({ ...xml(), ...files }), { updateBaseline })).rejects.toThrow(complaint);
});

test('the command takes the baseline from package.json, from any working folder', async () => {
  const folder = project({ ...xml(...OLD), 'package.json': '{"beanwire":{"baseline":"known.json"}}' });
  const written = await beanwire(['validate', 'conf/a.xml', '--update-baseline'], { cwd: folder }).ended;
  expect(written.stdout).toContain('The baseline was written with 3 known problems.');
  const checked = await beanwire(['validate', 'a.xml'], { cwd: join(folder, 'conf') }).ended;
  expect(checked).toMatchObject({ status: 0, stdout: expect.stringContaining('accepted 3 known problems.') });
});

test('a Maven project needs no path, and its report groups the repeats of a cause', async () => {
  const cwd = project({
    'pom.xml': '<project/>',
    ...xml(bean('a', 'gone'), bean('b', 'x'), bean('c', 'gone')),
  });
  const { stdout } = await beanwire(['validate'], { cwd }).ended;
  expect(stdout.match(/\[no-such-bean\]/g)).toHaveLength(2);
  expect(stdout).toMatch(/a\.xml:2:[^]*= also at conf.a\.xml:4:\d+\n\n[^]*a\.xml:3:/);
});
