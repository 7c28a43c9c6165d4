import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { built, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { eventually, valueBean, watching } from './editors-support.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');
const watchHandles = () => process.getActiveResourcesInfo().filter((kind) => kind === 'FSEventWrap').length;

test('replaced beans can be collected', async () => {
  const main = (value) =>
    valueBean(value).replace('</beans>', '<bean id="b" class="Object" p:a-ref="a"/></beans>');
  const app = await watching(project({ 'main.xml': main('first') }));
  const replaced = [];
  for (let round = 0; round < 20; round++) {
    replaced.push(...['a', 'b'].map((name) => new WeakRef(app.live.context.getBean(name))));
    app.write({ 'main.xml': main(round) });
    await once(app.live, 'reload');
  }
  await pause(0);
  collectGarbage();
  expect(replaced.map((bean) => bean.deref()).filter(Boolean)).toEqual([]);
});

test('handles follow the folders in use, and closing frees them all', async () => {
  const files = (round) => ({
    [`${round}/a.xml`]: valueBean(round),
    'main.xml': beans(`<import resource="${round}/a.xml"/>`),
  });
  const app = await watching(project(files(0)));
  expect(watchHandles()).toBe(2);
  for (let round = 1; round <= 20; round++) {
    app.write(files(round));
    await app.shows(String(round));
  }
  await eventually(() => expect(watchHandles()).toBe(2));
  await app.live.close();
  expect(watchHandles()).toBe(0);
});

test('a wildcard costs no handles below node_modules and .git', async () => {
  const main = beans('<import resource="**/*-beans.xml"/>');
  await watching(project({ 'main.xml': main, 'a/x': '', 'node_modules/b/x': '', '.git/c/x': '' }));
  expect(watchHandles()).toBe(2);
});

test('closing just after a save leaves no timer and no handle', async () => {
  const script = `import { appendFileSync } from 'node:fs';
    import { setImmediate } from 'node:timers/promises';
    import { watchContext } from ${JSON.stringify(pathToFileURL(built('watch.js')))};
    const left = [];
    for (let turns = 0; turns < 6; turns++) {
      const live = await watchContext('main.xml');
      appendFileSync('main.xml', ' ');
      for (let turn = 0; turn < turns; turn++) await setImmediate();
      await live.close();
      left.push(...process.getActiveResourcesInfo().filter((kind) => /Timeout|FSEvent/.test(kind)));
    }
    console.log(JSON.stringify(left));`;
  const cwd = project({ 'main.xml': valueBean('0'), 'script.mjs': script });
  expect(await succeed(process.execPath, ['script.mjs'], { cwd })).toBe('[]\n');
});
