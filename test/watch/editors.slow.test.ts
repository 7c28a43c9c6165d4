import { mkdirSync, renameSync, rmSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { beans, project } from '../support/project.js';
import { eventually, valueBean, watching } from './editors-support.js';

const SAVES = {
  'in place': async (file, text) => writeFileSync(file, text),
  'by rename': async (file, text) => {
    writeFileSync(`${file}.tmp`, text);
    renameSync(`${file}.tmp`, file);
  },
  'by moving the old file aside': async (file, text) => {
    renameSync(file, `${file}~`);
    await pause(60);
    writeFileSync(file, text);
    rmSync(`${file}~`);
  },
  'by truncating, then writing': async (file, text) => {
    writeFileSync(file, '');
    await pause(150);
    writeFileSync(file, text);
  },
  'by deleting, then creating': async (file, text) => {
    rmSync(file);
    await pause(150);
    writeFileSync(file, text);
  },
  'in two halves': async (file, text) => {
    writeFileSync(file, text.slice(0, 100));
    await pause(60);
    writeFileSync(file, text);
  },
};

describe('a save', () => {
  test.each(Object.keys(SAVES))('%s gives one reload, each time', async (way) => {
    const app = await watching(project({ 'main.xml': valueBean('0') }));
    for (const value of ['1', '2']) {
      await SAVES[way](app.path('main.xml'), valueBean(value));
      await app.shows(value);
    }
    await app.rest();
    const reload = { files: [app.path('main.xml')], added: [], rebuilt: ['a'], removed: [] };
    expect(app.reloads).toMatchObject([reload, reload]);
    expect(app.failures).toEqual([]);
  });

  test('never shows the empty properties file in between', async () => {
    const main = beans(`<context:property-placeholder location="classpath:app.properties"/>
      <bean id="a" class="Object" p:value="\${value:default}"/>`);
    const app = await watching(project({ 'main.xml': main, 'app.properties': 'value=1' }));
    await SAVES['by truncating, then writing'](app.path('app.properties'), 'value=2');
    await app.shows('2');
    expect(app.reloads).toHaveLength(1);
  });

  test('is never the one that is lost among quick ones', async () => {
    const app = await watching(project({ 'main.xml': valueBean('0') }));
    for (const gap of [0, 2, 10, 24, 28, 45]) {
      for (const value of ['x', 'y', String(gap)]) {
        await pause(gap);
        app.write({ 'main.xml': valueBean(value) });
      }
      await app.shows(String(gap));
    }
  });

  test('of a comment is a reload that rebuilds nothing', async () => {
    const app = await watching(project({ 'main.xml': valueBean('0') }));
    app.write({ 'main.xml': `${valueBean('0')}<!-- note -->` });
    await eventually(() => expect(app.reloads).toMatchObject([{ added: [], rebuilt: [], removed: [] }]));
  });

  test('that changes nothing, a touch and an unrelated file give no event', async () => {
    const app = await watching(project({ 'main.xml': valueBean('0') }));
    app.write({ 'main.xml': valueBean('0'), 'notes.txt': 'x', 'other.xml': 'broken' });
    utimesSync(app.path('main.xml'), new Date(), new Date());
    await SAVES['by deleting, then creating'](app.path('main.xml'), valueBean('0'));
    await app.rest();
    expect([app.reloads, app.failures]).toEqual([[], []]);
  });

  test('gets through while other files keep coming and going', async () => {
    const app = await watching(project({ 'main.xml': valueBean('0') }));
    let count = 0;
    const noise = setInterval(() => app.write({ [`${count++}.log`]: 'x' }), 5);
    try {
      app.write({ 'main.xml': valueBean('1') });
      await app.shows('1');
    } finally {
      clearInterval(noise);
    }
  });

  test('is noticed by polling too', async () => {
    vi.stubEnv('CHOKIDAR_USEPOLLING', '1');
    onTestFinished(() => void vi.unstubAllEnvs());
    const app = await watching(project({ 'main.xml': valueBean('0') }));
    await app.rest();
    app.write({ 'main.xml': valueBean('1') });
    await app.shows('1');
  });
});

test('polling notices a new file that a wildcard matches, and later edits of it', async () => {
  vi.stubEnv('CHOKIDAR_USEPOLLING', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  const main = beans('<import resource="parts/*.xml"/>');
  const app = await watching(project({ 'main.xml': main, 'parts/a.xml': valueBean('0') }));
  await app.rest();
  app.write({ 'parts/b.xml': valueBean('1') });
  await app.shows('1');
  await app.rest();
  app.write({ 'parts/b.xml': valueBean('2') });
  await app.shows('2');
});

test('a branch switch of fifty files is one reload, though the states in between are broken', async () => {
  const part = (index, branch) =>
    beans(`<bean id="${branch}${index}" class="Object" p:next-ref="${branch}${(index + 1) % 50}"/>`);
  const files = (branch) =>
    Array.from({ length: 50 }, (_, index) => [`parts/${index}.xml`, part(index, branch)]);
  const main = beans('<import resource="parts/*.xml"/>');
  const app = await watching(project({ 'main.xml': main, ...Object.fromEntries(files('old')) }));
  for (const [name, text] of files('new')) {
    rmSync(app.path(name));
    app.write({ [name]: text });
    await pause(8);
  }
  await eventually(() => expect(app.reloads).not.toEqual([]));
  await app.rest();
  expect(
    app.reloads.map(({ files, added, removed }) => [files.length, added.length, removed.length]),
  ).toEqual([[50, 50, 50]]);
  expect(app.failures).toEqual([]);
});

describe('what is watched:', () => {
  test('a wildcard, in folders that are made later', async () => {
    const app = await watching(
      project({ 'main.xml': beans('<import resource="classpath*:x/y/**/*.xml"/>') }),
    );
    mkdirSync(app.path('x/y/z'), { recursive: true });
    await app.rest();
    app.write({ 'x/y/z/a.xml': valueBean('1') });
    await app.shows('1');
    rmSync(app.path('x'), { recursive: true });
    await eventually(() => expect(app.reloads.at(-1).removed).toEqual(['a']));
  });

  test('a missing import, until it is there', async () => {
    const app = await watching(project({ 'main.xml': valueBean('0') }));
    app.write({ 'main.xml': beans('<import resource="later/on/a.xml"/>') });
    await eventually(() => expect(app.failures).toMatchObject([{ code: 'missing-resource' }]));
    app.write({ 'later/on/a.xml': valueBean('1') });
    await app.shows('1');
  });

  test('a file that is deleted for good, which is a failure', async () => {
    const app = await watching(project({ 'main.xml': valueBean('0') }));
    rmSync(app.path('main.xml'));
    await eventually(() => expect(app.failures).toMatchObject([{ code: 'missing-resource' }]));
    app.write({ 'main.xml': valueBean('0') });
    await eventually(() => expect(app.reloads).toMatchObject([{ rebuilt: [] }]));
  });

  test('no longer a file that is no longer imported', async () => {
    const app = await watching(
      project({ 'main.xml': beans('<import resource="a.xml"/>'), 'a.xml': valueBean('0') }),
    );
    app.write({ 'main.xml': valueBean('1') });
    await app.shows('1');
    app.write({ 'a.xml': 'broken' });
    await app.rest();
    expect([app.reloads.length, app.failures]).toEqual([1, []]);
  });

  test.each(['conf', 'conf/deep'])('a folder whose %s is replaced', async (replaced) => {
    const main = beans('<import resource="conf/deep/a.xml"/>');
    const app = await watching(project({ 'main.xml': main, 'conf/deep/a.xml': valueBean('0') }));
    renameSync(app.path(replaced), app.path('aside'));
    app.write({ 'conf/deep/a.xml': valueBean('1') });
    await app.shows('1');
    rmSync(app.path(replaced), { recursive: true });
    app.write({ 'conf/deep/a.xml': valueBean('2') });
    await app.shows('2');
    await app.rest();
    app.write({ 'conf/deep/a.xml': valueBean('3') });
    await app.shows('3');
    expect(app.failures).toEqual([]);
  });

  test('the target of a symbolic link, and each link on the way to it', async () => {
    const elsewhere = project({ 'one/a.xml': valueBean('0'), 'two/a.xml': valueBean('2') });
    const folder = project();
    symlinkSync('one', join(elsewhere, 'current'));
    symlinkSync(join(elsewhere, 'current/a.xml'), join(folder, 'main.xml'));
    const app = await watching(folder);
    writeFileSync(join(elsewhere, 'one/a.xml'), valueBean('1'));
    await app.shows('1');
    symlinkSync('two', join(elsewhere, 'next'));
    renameSync(join(elsewhere, 'next'), join(elsewhere, 'current'));
    await app.shows('2');
    writeFileSync(join(elsewhere, 'two/a.xml'), valueBean('3'));
    await app.shows('3');
  });
});

test('a file that grows past the limit is refused, and followed when it shrinks', async () => {
  const app = await watching(project({ 'main.xml': valueBean('one') }));
  truncateSync(app.path('main.xml'), 2 ** 30);
  await eventually(() => expect(app.failures).toMatchObject([{ code: 'limit-exceeded' }]));
  app.write({ 'main.xml': valueBean('two') });
  await app.shows('two');
});
