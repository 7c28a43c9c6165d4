import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { beans, project } from '../support/project.js';
import { bean, outline, validateProject } from '../support/validation.js';

test('named files are one closed context', async () => {
  const files = {
    'a.xml': beans(`${bean('a', 'b')}\n${bean('x', 'c')}`),
    'b.xml': beans(bean('b')),
    'c.xml': beans(bean('c')),
  };
  const result = await validateProject(files, ['a.xml', 'b.xml']);
  expect(result).toMatchObject({
    found: ['error no-such-bean a.xml:3'],
    files: 2,
    beans: 3,
    uncheckedClasses: 1,
  });
});

test('a path or wildcard that matches nothing is an error, and the rest is still checked', async () => {
  const { found } = await validateProject({ 'a.xml': beans(bean('a', 'b')) }, [
    'gone.xml',
    'x-*.xml',
    'a.xml',
  ]);
  expect(found).toEqual(['error missing-resource', 'error missing-resource', 'error no-such-bean a.xml:2']);
});

test("a file's Maven module is on the classpath, unless one is given", async () => {
  const servlet = 'src/main/webapp/WEB-INF/app.xml';
  const files = {
    [servlet]: beans(
      `<import resource="classpath:app.xml"/>\n<context:property-placeholder location="/WEB-INF/db.properties"/>`,
    ),
    'src/main/webapp/WEB-INF/db.properties': '',
    'src/main/resources/app.xml': beans(bean('a')),
  };
  expect(await validateProject(files, [servlet])).toMatchObject({ found: [], files: 2 });
  const { found } = await validateProject(files, [servlet], { classpath: [project()] });
  expect(found).toEqual([`error missing-resource ${servlet}:2`, `error missing-resource ${servlet}:3`]);
});

test("a child sees its parent's beans, and the parent doesn't see the child's", async () => {
  const folder = project({
    'root.xml': beans(`${bean('service')}\n${bean('job', 'controller')}`),
    'servlet.xml': beans(
      `${bean('controller', 'service')}\n<beans profile="dev">${bean('debug', 'nothing')}</beans>`,
    ),
  });
  const contexts = {
    servlet: { files: join(folder, 'servlet.xml'), parent: 'root', profiles: ['dev'] },
    root: { files: [join(folder, 'root.xml')] },
  };
  const result = await validate([], { contexts });
  expect(outline(result, folder)).toEqual([
    'error no-such-bean root.xml:3',
    'error no-such-bean servlet.xml:3',
  ]);
  expect([result.files, result.beans]).toEqual([2, 4]);
});

test.each([
  [{ a: { files: 'a.xml', parent: 'rot' }, root: { files: 'r.xml' } }, 'did you mean "root"'],
  [{ a: { files: 'a.xml', parent: 'b' }, b: { files: 'b.xml', parent: 'a' } }, 'a -> b -> a'],
  [{ a: { file: 'a.xml' } }, 'did you mean "files"'],
  [{ a: { files: [] } }, 'needs "files"'],
  [{}, 'nothing to check'],
])('wrong contexts are refused: %j', async (contexts, message) => {
  const refusal = { code: 'invalid-option', message: expect.stringContaining(message) };
  await expect(validate([], { contexts })).rejects.toMatchObject(refusal);
});

test("a child is checked even if its parent's files are missing", async () => {
  const folder = project({ 'web.xml': beans('<bean class="A" scop="prototype"/>') });
  const contexts = {
    root: { files: join(folder, 'root.xml') },
    web: { files: join(folder, 'web.xml'), parent: 'root' },
  };
  const found = outline(await validate([], { contexts }), folder);
  expect(found).toEqual(['error missing-resource', 'error invalid-document web.xml:2']);
});
