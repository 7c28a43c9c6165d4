import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';

const SOURCE = `export class Slow {
  ms = 0;
  needs;
  init() { return new Promise((resolve) => setTimeout(resolve, this.ms)); }
  fail() { throw new Error('no port'); }
  destroy() { console.log('destroyed'); }
}`;

const slow = (id, ms, more = '') =>
  `<bean id="${id}" class="./slow.mjs#Slow" init-method="init" p:ms="${ms}" ${more}/>`;

async function trace(xml, args = [], file = 'trace.json') {
  const cwd = project({ 'main.xml': beans(xml), 'slow.mjs': SOURCE });
  const outcome = await beanwire(['run', 'main.xml', '--once', '--trace', file, ...args], { cwd }).ended;
  const slices = () =>
    JSON.parse(readFileSync(join(cwd, file), 'utf8')).traceEvents.filter(({ ph }) => ph === 'X');
  return { ...outcome, slices };
}

test.each([1, 8])(
  'at concurrency %i, slices nest in their lanes, and the slowest chain is drawn',
  async (count) => {
    const xml =
      slow('web', 20, 'p:needs-ref="dao"') +
      slow('dao', 20, 'p:needs-ref="db"') +
      slow('db', 600) +
      slow('mail', 30);
    const { status, stderr, slices } = await trace(xml, ['--concurrency', String(count)]);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^Started in .*\n {2}db +█+ +\d+ ms\n {2}dao +█+ .*\n {2}web +█+ .*\n$/);

    const all = slices();
    const end = ({ ts, dur }) => ts + dur;
    const crosses = (a, b) => a.tid === b.tid && a.ts < b.ts && b.ts < end(a) && end(a) < end(b);
    expect(all.filter((a) => all.some((b) => crosses(a, b)))).toEqual([]);
    const laneOf = (bean) => all.find(({ name }) => name === `create ${bean}`).tid;
    expect(laneOf('db') === laneOf('mail')).toBe(count === 1);
  },
);

test('a start that fails is traced up to the step that failed', async () => {
  const { status, stderr, slices } = await trace(slow('web', 0, 'x:start-method="fail"'));
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('no port') });
  expect(slices().map(({ name }) => name)).toEqual(
    expect.arrayContaining(['load-classes', 'create web', 'start web']),
  );
});

test('a file that cannot be written closes the context', async () => {
  expect(await trace(slow('web', 0), [], 'main.xml/trace.json')).toMatchObject({
    status: 2,
    stdout: 'destroyed\n',
    stderr: expect.stringContaining("can't write"),
  });
});
