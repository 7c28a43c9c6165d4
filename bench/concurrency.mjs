// What twenty independent inits of 200 ms add to a start, against one of them.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ClassRegistry, loadContext } from '../dist/index.js';

const COUNT = 20;
const INIT_MS = 200;

async function timeStart(file, connect) {
  class Connection {
    connect = connect;
  }
  const classes = new ClassRegistry().register('bench.Connection', Connection);
  const began = performance.now();
  const context = await loadContext(file, { classes, concurrency: COUNT });
  const time = performance.now() - began;
  await context.close();
  return time;
}

export async function* compare(runs) {
  const folder = mkdtempSync(join(tmpdir(), 'beanwire-bench-'));
  const file = join(folder, 'beans.xml');
  const beans = '<bean class="bench.Connection" init-method="connect"/>'.repeat(COUNT);
  writeFileSync(file, `<beans xmlns="http://www.springframework.org/schema/beans">${beans}</beans>`);
  const [ours, theirs] = [[], []];
  try {
    await timeStart(file, () => {});
    for (let run = 0; run < runs; run++) {
      ours.push((await timeStart(file, () => sleep(INIT_MS))) - (await timeStart(file, () => {})));
      const began = performance.now();
      await sleep(INIT_MS);
      theirs.push(performance.now() - began);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  yield {
    work: `${COUNT} inits of ${INIT_MS} ms, beyond the bare start`,
    unit: 'ms',
    aim: 1.2,
    peer: 'One of them',
    ours,
    theirs,
  };
}
