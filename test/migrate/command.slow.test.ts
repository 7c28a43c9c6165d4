import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, writeFiles } from '../support/project.js';
import { migration, snapshot } from './command-support.js';

const APP = { 'app.xml': beans('<bean id="list" class="java.util.ArrayList"/>') };

test('--dry-run prints the plan and writes nothing', async () => {
  const run = migration(APP);
  const before = snapshot(run.cwd);
  const { status, stdout } = await run.migrate('java', '--dry-run');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^create +config\/app\.xml$/m);
  expect(snapshot(run.cwd)).toEqual(before);
  expect(existsSync(run.out)).toBe(false);
});

test('a second run adds and updates, and leaves alone what a person has touched', async () => {
  const run = migration({
    ...APP,
    'edited.properties': 'a=1',
    'deleted.properties': 'a=1',
    'updated.properties': 'a=1',
  });
  writeFiles(run.out, { '.gitignore': 'mine' });
  await run.migrate();
  writeFiles(run.out, { 'config/edited.properties': 'mine' });
  rmSync(join(run.out, 'config/deleted.properties'));
  writeFiles(run.java, { 'edited.properties': 'a=2', 'updated.properties': 'a=2', 'new.properties': 'a=2' });
  await run.migrate();
  const { stdout } = await run.migrate();
  expect(snapshot(join(run.out, 'config'))).toEqual({
    ...APP,
    'edited.properties': 'mine',
    'updated.properties': 'a=2',
    'new.properties': 'a=2',
  });
  expect(run.text('.gitignore')).toBe('mine');
  expect(stdout.match(/(?<=left alone +)\S.*/g)).toEqual([
    'config/deleted.properties: it has been deleted',
    'config/edited.properties: it has been edited',
    '.gitignore: it was there before',
  ]);
});

test('a manifest of format 1 is understood, and a later one is refused', async () => {
  const run = migration({ ...APP, 'edited.properties': 'a=2', 'untouched.properties': 'a=2' });
  writeFiles(run.out, {
    '.beanwire-migration.json': readFileSync(new URL('manifest-1.json', import.meta.url)),
    'config/untouched.properties': 'as it was written\n',
    'config/edited.properties': 'mine',
  });
  await run.migrate();
  expect([run.text('config/untouched.properties'), run.text('config/edited.properties')]).toEqual([
    'a=2',
    'mine',
  ]);
  writeFiles(run.out, { '.beanwire-migration.json': '{ "format": 2 }' });
  expect(await run.migrate()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('has the format 2'),
  });
});

test.for(['java', 'java/node', '.', 'link/node', 'java/app.xml'])('--out %s is a wrong call', async (out) => {
  const run = migration(APP);
  symlinkSync(run.java, join(run.cwd, 'link'), 'junction');
  expect(await beanwire(['migrate', 'java', '--out', out], { cwd: run.cwd }).ended).toMatchObject({
    status: 2,
  });
  expect(snapshot(run.java)).toEqual(APP);
});

test('nothing is written through a link in the new project', async () => {
  const run = migration({ ...APP, 'a.properties': 'a=1' });
  const before = snapshot(run.java);
  mkdirSync(run.out);
  symlinkSync(run.java, join(run.out, 'src'), 'junction');
  symlinkSync(join(run.java, 'new.json'), join(run.out, 'tsconfig.json'));
  expect(await run.migrate()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('src is a symbolic link'),
  });
  expect(snapshot(run.java)).toEqual(before);
});

test('no file outside the project is copied, and an absolute import is reported', async () => {
  const run = migration({});
  writeFiles(run.cwd, { 'secret.properties': 'a=1', 'outside.xml': beans('') });
  writeFiles(run.java, {
    'a.xml': beans(`<import resource="file:${run.cwd}/outside.xml"/>
      <util:properties location="../secret.properties,linked.properties"/>`),
  });
  symlinkSync(join(run.cwd, 'secret.properties'), join(run.java, 'linked.properties'));
  expect(await run.migrate()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is an absolute path'),
  });
  expect(Object.keys(snapshot(join(run.out, 'config')))).toEqual(['a.xml']);
});

test('a broken file is reported with its frame, and the others are migrated', async () => {
  const run = migration({ ...APP, 'broken.xml': beans('<bean id="a" id="b"/>') });
  const { status, stderr } = await run.migrate();
  expect(status).toBe(1);
  expect(stderr).toContain('broken.xml:2:14');
  expect(stderr).toContain('2 | <bean id="a" id="b"/>');
  expect(run.settings().files).toEqual(['config/app.xml']);
});

test('a folder without a Spring file is a problem, and a missing one a wrong call', async () => {
  const run = migration({ 'pom.xml': '<project/>' });
  expect(await run.migrate()).toMatchObject({ status: 1, stderr: expect.stringContaining('no Spring file') });
  expect(await run.migrate('nowhere')).toMatchObject({ status: 2 });
  expect(existsSync(run.out)).toBe(false);
});
