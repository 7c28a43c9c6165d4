// From saving a one-bean edit to `reload`, against a restart; then what many reloads leave behind.
// Usage: node --expose-gc bench/reload.mjs [RUNS] [RELOADS]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { watchContext } from '../dist/watch.js';
import { CLI } from './support/files.mjs';
import { ENVIRONMENT } from './support/processes.mjs';
import { median } from './support/statistics.mjs';

const BEANS = 1000;
const CLASSES = 20;
const RUNS = Number(process.argv[2] ?? 15);
const RELOADS = Number(process.argv[3] ?? 1000);

const serviceClass = (index) => `export class Service${index} {
  name = '';
  size = 0;
  next?: object;
  announce(): void {
    console.log('ready');
  }
}`;

/** The beans form a tree, and the edit is to a leaf that nothing holds. */
function configuration(version) {
  const bean = (
    _,
    index,
  ) => `<bean id="service${index}" class="./service${index % CLASSES}.ts#Service${index % CLASSES}">
  <property name="name" value="${index === BEANS - 1 ? version : `service ${index}`}"/>
  <property name="size" value="${index}"/>
  ${index > 0 ? `<property name="next" ref="service${index >> 1}"/>` : ''}
</bean>`;
  const content = Array.from({ length: BEANS }, bean).join('\n');
  return `<beans xmlns="http://www.springframework.org/schema/beans">\n${content}\n</beans>`;
}

async function timeReload(live, file, version) {
  const text = configuration(version);
  const began = performance.now();
  writeFileSync(file, text);
  const failed = (error) => live.emit('error', error);
  live.on('failure', failed);
  const [{ rebuilt }] = await once(live, 'reload');
  const time = performance.now() - began;
  live.off('failure', failed);
  const edited = `service${BEANS - 1}`;
  if (rebuilt.join() !== edited || live.context.getBean(edited).name !== version) {
    throw new Error(`The reload went wrong: it rebuilt ${rebuilt}`);
  }
  return time;
}

/** Until the new process has its beans. Noticing the save and ending the old process are left out. */
async function timeRestart(file) {
  const began = performance.now();
  const child = spawn(process.execPath, [CLI, 'run', file, '--call', 'service0.announce'], {
    env: ENVIRONMENT,
  });
  let time;
  child.stdout.once('data', () => (time = performance.now() - began));
  const [status] = await once(child, 'close');
  if (status !== 0 || !time) throw new Error(`The restart ended with ${status}`);
  return time;
}

async function compareWithRestart(live, file) {
  await timeRestart(file);
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    runs.push({ reload: await timeReload(live, file, `run ${run}`), restart: await timeRestart(file) });
  }
  const ms = (side) => `${side} ${median(runs.map((run) => run[side])).toFixed(0)} ms`;
  const ratios = runs.map(({ reload, restart }) => reload / restart);
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  console.log(`${ms('reload')}, ${ms('restart')}, ratio ${median(ratios).toFixed(2)} (${range})`);
  if (median(ratios) > 0.25) process.exitCode = 1;
}

async function measureLeaks(live, file) {
  for (let count = 1; count <= RELOADS; count++) {
    await timeReload(live, file, `reload ${count}`);
    if (count % Math.ceil(RELOADS / 5) !== 0 && count !== 1) continue;
    await pause(100);
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    const [heap, outside] = [heapUsed, external].map((bytes) => (bytes / 2 ** 20).toFixed(1));
    const handles = process.getActiveResourcesInfo().length;
    console.log(`after ${count}: heap ${heap} MB, outside the heap ${outside} MB, ${handles} handles`);
  }
}

const folder = mkdtempSync(join(tmpdir(), 'beanwire-bench-'));
const file = join(folder, 'context.xml');
let live;
try {
  for (let index = 0; index < CLASSES; index++)
    writeFileSync(join(folder, `service${index}.ts`), serviceClass(index));
  writeFileSync(file, configuration('first'));
  console.log(`${BEANS} beans of ${CLASSES} classes, in one file of ${readFileSync(file).length} bytes`);
  live = await watchContext(file);
  await compareWithRestart(live, file);
  await measureLeaks(live, file);
} finally {
  await live?.close();
  rmSync(folder, { recursive: true, force: true });
}
