import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ClassRegistry } from 'beanwire';
import { watchContext } from 'beanwire/watch';
import { expect, onTestFinished, test, vi } from 'vitest';
import { nodeFileSystem } from '../../src/resources/file-system.js';
import { beans, project, writeFiles } from '../support/project.js';
import { eventually, valueBean, watching } from './editors-support.js';

const hooked = (value) =>
  beans(`<bean id="a" class="Hooked" p:value="${value}" init-method="open" destroy-method="shut"/>`);

/** Beans that log their life, and run `onOpen[value]` as they start. */
function hookedBeans(onOpen) {
  const log = [];
  class Hooked {
    value = '';
    async open() {
      await onOpen[this.value]?.();
      log.push(`open ${this.value}`);
    }
    shut() {
      log.push(`shut ${this.value}`);
    }
  }
  return { log, classes: new ClassRegistry().register('Hooked', Hooked) };
}

test('an edit during the first load is not lost', async () => {
  const folder = project({ 'main.xml': hooked('0') });
  const { classes } = hookedBeans({ 0: () => writeFiles(folder, { 'main.xml': hooked('1') }) });
  await (await watching(folder, { classes })).shows('1');
});

test('nor is one to a module', async () => {
  const edited = JSON.stringify('export class A { value = "1"; open() {} }');
  const folder = project({ 'main.xml': beans('<bean id="a" class="./a.mjs#A" init-method="open"/>') });
  writeFiles(folder, {
    'a.mjs': `import { writeFileSync } from 'node:fs';
      export class A { value = '0'; open() { writeFileSync(${JSON.stringify(join(folder, 'a.mjs'))}, ${edited}); } }`,
  });
  await (await watching(folder)).shows('1');
});

test('an edit during a reload is not lost, even one that undoes it', async () => {
  const folder = project({ 'main.xml': hooked('0') });
  const { classes, log } = hookedBeans({ 1: () => writeFiles(folder, { 'main.xml': hooked('0') }) });
  const app = await watching(folder, { classes });
  app.write({ 'main.xml': hooked('1') });
  await eventually(() => expect(app.reloads).toHaveLength(2));
  expect(log).toEqual(['open 0', 'shut 0', 'open 1', 'shut 1', 'open 0']);
});

test.each(['live', 'context'])('closing the %s during a reload leaves nothing running', async (which) => {
  let release;
  const { classes, log } = hookedBeans({ 1: () => new Promise((resolve) => (release = resolve)) });
  const app = await watching(project({ 'main.xml': hooked('0') }), { classes });
  app.write({ 'main.xml': hooked('1') });
  await eventually(() => expect(release).toBeDefined());
  app.write({ 'main.xml': hooked('2') });
  const closing = (which === 'live' ? app.live : app.live.context).close();
  release();
  await closing;
  await app.rest();
  expect(log).toEqual(['open 0', 'shut 0', 'open 1', 'shut 1']);
  expect(app.reloads).toEqual([]);
  expect(process.getActiveResourcesInfo()).not.toContain('FSEventWrap');
});

test.each([true, false])('a bean may close the context from inside a reload (waiting: %s)', async (waits) => {
  let closing;
  const { classes, log } = hookedBeans({
    1: () => {
      closing = app.live.close();
      return waits && closing;
    },
  });
  const app = await watching(project({ 'main.xml': hooked('0') }), { classes });
  app.write({ 'main.xml': hooked('1') });
  await eventually(() => expect(closing).toBeDefined());
  await closing;
  await app.rest();
  expect(log).toEqual(['open 0', 'shut 0', 'open 1', 'shut 1']);
  expect(process.getActiveResourcesInfo()).not.toContain('FSEventWrap');
});

test('a file that a lazy bean reads later is watched from then on', async () => {
  const main = beans(`<bean id="a" lazy-init="true" p:location="classpath:more/a.properties"
    class="org.springframework.beans.factory.config.PropertiesFactoryBean"/>`);
  const app = await watching(project({ 'main.xml': main, 'more/a.properties': 'value=0' }));
  await app.shows('0');
  app.write({ 'more/a.properties': 'value=1' });
  await app.shows('1');
});

test('a first load that fails rejects, and destroys what it made', async () => {
  const { classes, log } = hookedBeans({ bad: () => Promise.reject(new Error('no')) });
  const bad = '<bean class="Hooked" p:value="bad" init-method="open"/></beans>';
  const folder = project({ 'main.xml': hooked('0').replace('</beans>', bad) });
  await expect(watching(folder, { classes })).rejects.toMatchObject({ code: 'bean-failed' });
  expect(log).toEqual(['open 0', 'shut 0']);
  expect(process.getActiveResourcesInfo()).not.toContain('FSEventWrap');
});

test.each([{ drainTimeOut: 1 }, { drainTimeout: -1 }, { drainTimeout: '5' }])(
  '%o is refused',
  async (options) => {
    await expect(watchContext('main.xml', options)).rejects.toMatchObject({ code: 'invalid-option' });
  },
);

test('a listener that throws or rejects is a warning, and the others still hear', async () => {
  const warnings = [];
  const app = await watching(project({ 'main.xml': valueBean('0') }), {
    onWarning: ({ message }) => warnings.push(message),
  });
  app.live.prependOnceListener('reload', () => JSON.parse('{'));
  app.live.prependOnceListener('reload', () => Promise.reject(new Error('later')));
  for (const value of ['1', '2']) {
    app.write({ 'main.xml': valueBean(value) });
    await app.shows(value);
  }
  expect(app.reloads).toHaveLength(2);
  expect(warnings).toEqual(Array(2).fill(expect.stringContaining('a listener for "reload" failed')));
});

test('a failure that nobody listens for is printed with its code frame', async () => {
  const app = await watching(project({ 'main.xml': valueBean('0') }));
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  app.live.removeAllListeners('failure');
  app.write({ 'main.xml': beans('<bean id="a" class="Object" p:value-ref="gone"/>') });
  await eventually(() =>
    expect(write.mock.calls.join()).toMatch(/error\[no-such-bean][^]*2 \| <bean id="a"/),
  );
});

test('a save is reloaded once, even if its file is filled just after it was seen empty', async () => {
  const folder = project({ 'main.xml': valueBean('0') });
  const app = await watching(folder);
  const { read } = nodeFileSystem;
  const spy = vi.spyOn(nodeFileSystem, 'read').mockImplementation((path, maxBytes) => {
    const bytes = read(path, maxBytes);
    if (bytes.length > 0) return bytes;
    // The process is held up for longer than a file must be quiet.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    app.write({ 'main.xml': valueBean('1') });
    return bytes;
  });
  onTestFinished(() => spy.mockRestore());
  app.write({ 'main.xml': '' });
  await app.shows('1');
  await sleep(300);
  expect(app.reloads).toHaveLength(1);
});
