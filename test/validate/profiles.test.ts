import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { beans, project } from '../support/project.js';
import { bean, validateProject } from '../support/validation.js';

const block = (profile, content) => `<beans profile="${profile}">${content}</beans>`;
const underAll = (lines, options = {}) =>
  validateProject({ 'app.xml': beans(lines.join('\n')) }, ['app.xml'], { allProfiles: true, ...options });

test('a problem says under which profiles it occurs, unless it does under all', async () => {
  const { diagnostics } = await underAll([
    bean('a', 'nothing'),
    bean('dao', 'db'),
    block('dev', bean('db')),
    block('prod', bean('bd')),
  ]);
  expect(diagnostics.map(({ line, profiles }) => [line, profiles])).toEqual([
    [2, undefined],
    [3, [[], ['prod']]],
  ]);
  expect(diagnostics[1].message).toMatch(/\(with no profile, and with the profile prod\)$/);
});

test('each combination that an expression names is checked', async () => {
  const { diagnostics } = await underAll([block('prod &amp; (eu | us)', bean('a', 'nothing'))]);
  expect(diagnostics.map(({ profiles }) => profiles)).toEqual([
    [
      ['eu', 'prod'],
      ['prod', 'us'],
    ],
  ]);
});

test('nested blocks are combined, and neighbouring ones are not', async () => {
  const { diagnostics } = await underAll([
    block('dev', bean('a', 'b')),
    block('eu', bean('b')),
    block('prod', block('eu', bean('c', 'nothing'))),
  ]);
  expect(diagnostics.map(({ profiles }) => profiles)).toEqual([[['dev']], [['eu', 'prod']]]);
});

test('no profile is checked even if the environment activates one', async () => {
  const env = { SPRING_PROFILES_ACTIVE: 'dev' };
  const { diagnostics } = await underAll([bean('a', 'b'), block('dev', bean('b'))], { env });
  expect(diagnostics.map(({ profiles }) => profiles)).toEqual([[[]]]);
});

test('a malformed expression is reported once', async () => {
  expect((await underAll([block('a &amp; b | c', '')])).found).toEqual(['error invalid-document app.xml:2']);
});

test('a folder is checked under all profiles unless one is given, and named files under none', async () => {
  const files = { 'app.xml': beans([bean('a', 'b'), block('dev', bean('b', 'nothing'))].join('\n')) };
  expect((await validateProject(files)).found).toEqual(['warning no-such-bean app.xml:3']);
  expect((await validateProject(files, ['.'], { profiles: ['prod'] })).found).toEqual([]);
  expect((await validateProject(files, ['app.xml'])).found).toEqual(['error no-such-bean app.xml:2']);
});

test("a child context is checked under its parent's profiles too", async () => {
  const folder = project({
    'root.xml': beans(block('!prod', bean('db'))),
    'web.xml': beans(bean('a', 'db')),
  });
  const contexts = {
    root: { files: join(folder, 'root.xml') },
    web: { files: join(folder, 'web.xml'), parent: 'root' },
  };
  const { diagnostics } = await validate([], { contexts, allProfiles: true });
  expect(diagnostics).toMatchObject([{ code: 'no-such-bean', profiles: [['prod']] }]);
});

test('an unknown namespace is one warning, in however many blocks of a file', async () => {
  const element = '<jee:jndi-lookup xmlns:jee="http://www.springframework.org/schema/jee"/>';
  const { found } = await underAll([block('dev', element), block('prod', element)]);
  expect(found).toEqual(['warning unknown-namespace app.xml:2']);
});
