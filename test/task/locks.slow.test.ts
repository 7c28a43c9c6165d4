// Several processes that share a real store.
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Redis } from 'ioredis';
import pg from 'pg';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { pool } from '../jdbc/support.js';
import { built, ROOT, start } from '../support/process.js';
import { beans, project } from '../support/project.js';
import {
  hasMariaDb,
  hasPostgres,
  hasRedis,
  startMariaDb,
  startPostgres,
  startRedis,
} from '../support/servers.js';
import { loadWithJob, scheduled } from './support.js';

const Q = 'org.springframework.scheduling.quartz';
const until = (check) => vi.waitFor(check, { timeout: 40_000, interval: 50 });

const TASKS = `
  <bean id="job" class="./job.mjs#Job"/>
  <task:scheduled-tasks x:lock="dataSource">
    <task:scheduled ref="job" method="cron" cron="* * * * * *"/>
    <task:scheduled ref="job" method="rate" fixed-rate="1000"/>
    <task:scheduled ref="job" method="delay" fixed-delay="1000"/>
    <task:scheduled ref="job" method="once" initial-delay="100"/>
    <task:scheduled ref="job" method="endless" fixed-rate="500"/>
  </task:scheduled-tasks>
  <bean class="${Q}.SchedulerFactoryBean" x:lock="dataSource"><property name="triggers">
    <bean class="${Q}.CronTriggerFactoryBean" p:cronExpression="* * * * * ?"><property name="jobDetail">
      <bean class="${Q}.MethodInvokingJobDetailFactoryBean" p:targetObject-ref="job" p:targetMethod="quartz"/>
    </property></bean>
  </property></bean>`;

/** Each process has a clock that is wrong by SKEW, and notes the true time. */
const JOB = `
  import { appendFileSync } from 'node:fs';
  const trueNow = Date.now;
  Date.now = () => trueNow() + Number(process.env.SKEW);
  const note = (task) => appendFileSync('runs', JSON.stringify({ task, pid: process.pid, at: trueNow() }) + '\\n');
  export class Job {
    cron() { note('cron'); }
    quartz() { note('quartz'); }
    rate() { note('rate'); }
    delay() { note('delay'); }
    once() { note('once'); }
    endless() { note('endless'); return new Promise(() => {}); }
  }`;

async function database(startServer) {
  const server = await startServer();
  onTestFinished(() => server.stop());
  return server;
}

/** The bean "dataSource" of each store, and the module behind it. */
const STORES = [
  ['PostgreSQL', hasPostgres, async () => [pool(await database(startPostgres)), '']],
  ['MariaDB', hasMariaDb, async () => [pool(await database(startMariaDb)), '']],
  [
    'Redis, through both clients',
    hasRedis,
    async () => [
      '<x:export id="dataSource" from="./store.mjs#client"/>',
      `const url = '${await startRedis()}';
       export const client = process.env.SKEW === '0'
         ? await (await import('redis')).createClient({ url }).connect()
         : new (await import('ioredis')).Redis(url);`,
    ],
  ],
];

describe('three processes', () => {
  for (const [name, isInstalled, startStore] of STORES) {
    it.skipIf(!isInstalled)(
      `run each tick once on ${name}, also when the holder is killed`,
      { timeout: 90_000 },
      async () => {
        const [bean, store] = await startStore();
        const cwd = project({
          'main.xml': beans(bean + TASKS),
          'job.mjs': JOB,
          'store.mjs': store,
          'main.mjs': `import { loadContext } from '${pathToFileURL(built('index.js'))}'; await loadContext('main.xml');`,
        });
        symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
        const instances = ['0', '2300', '-1700'].map((SKEW) =>
          start(process.execPath, ['main.mjs'], { cwd, env: { SKEW } }),
        );
        const runsOf = (task) =>
          (existsSync(join(cwd, 'runs'))
            ? readFileSync(join(cwd, 'runs'), 'utf8').split('\n').slice(0, -1)
            : []
          )
            .map((line) => JSON.parse(line))
            .filter((run) => run.task === task);

        // By then the endless run has outlasted its first lease.
        await until(() => expect(runsOf('rate').length).toBeGreaterThan(11));
        expect(runsOf('endless')).toHaveLength(1);
        process.kill(runsOf('endless')[0].pid, 'SIGKILL');
        await until(() => expect(runsOf('endless')).toHaveLength(2));
        const tasks = ['cron', 'quartz', 'rate', 'delay'];
        const takenOver = runsOf('endless')[1].at;
        await until(() => tasks.forEach((task) => expect(runsOf(task).at(-1).at).toBeGreaterThan(takenOver)));

        expect(runsOf('once')).toHaveLength(1);
        for (const task of tasks) {
          const runs = runsOf(task);
          // The first run of a cron task may be that of a tick which a slow clock has only just reached.
          expect(runs.length, task).toBeLessThanOrEqual((runs.at(-1).at - runs[0].at) / 1000 + 3);
        }
        const times = runsOf('delay').map(({ at }) => at);
        expect(times.slice(1).filter((at, index) => at - times[index] < 990)).toEqual([]);
        for (const { child, ended } of instances) {
          child.kill('SIGKILL');
          expect((await ended).stderr).toBe('');
        }
      },
    );
  }
});

describe.skipIf(!hasPostgres)('a lock in PostgreSQL', () => {
  it(
    'works for an account that may not create tables, and warns when it is lost',
    { timeout: 60_000 },
    async () => {
      const server = await database(startPostgres);
      const admin = new pg.Client({ ...server, host: '127.0.0.1' });
      await admin.connect();
      await admin.query(`
      create table beanwire_locks_v1 (name varchar(200) not null primary key, owner varchar(300) not null,
        locked_until bigint not null, next_due bigint not null);
      create user app password 'app';
      revoke create on schema public from public;
      grant select, insert, update on beanwire_locks_v1 to app`);
      const { context, warnings } = await loadWithJob(
        pool({ ...server, user: 'app', password: 'app' }) +
          scheduled('fixed-delay="60000" x:lock="dataSource"'),
        { run: () => admin.query("update beanwire_locks_v1 set owner = 'another'") },
      );
      await until(() => expect(warnings[0].message).toContain('was lost during its run'));
      const { rows } = await admin.query('select name, owner from beanwire_locks_v1');
      expect(rows).toEqual([{ name: 'job.run() fixed-delay 60000 bcd5ba6832f8a23d', owner: 'another' }]);
      await Promise.all([context.close(), admin.end()]);
    },
  );
});

describe.skipIf(!hasRedis)('a lock in Redis', () => {
  it(
    'skips ticks with a warning while the server gives no answer, and goes on afterwards',
    { timeout: 60_000 },
    async () => {
      const url = await startRedis();
      const client = new Redis(url);
      onTestFinished(() => client.disconnect());
      await client.call('CLIENT', 'PAUSE', '5000');
      const run = vi.fn();
      const { context, warnings } = await loadWithJob(
        `<bean id="redis" class="app.Clients" factory-method="get" x:hooks="none"/>${scheduled('fixed-rate="200" x:lock="redis"')}`,
        { run },
        { classes: { 'app.Clients': { get: () => client } } },
      );
      await until(() => expect(run).toHaveBeenCalled());
      await context.close();
      expect(warnings[0]).toMatchObject({
        code: 'lock-failed',
        message: expect.stringContaining('is skipped'),
      });
    },
  );
});
