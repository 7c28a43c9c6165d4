import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../support/load.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';
import { loadWithJob, pass, sleep, useFakeClock } from './support.js';

const Q = 'org.springframework.scheduling.quartz';

/** The first times after 2024-01-01T00:00Z that Quartz 2.3.2 gives in Europe/Paris, in UTC. */
const FIRE_TIMES = JSON.parse(readFileSync(new URL('quartz-fire-times.json', import.meta.url), 'utf8'));

const invoking = (more = '') =>
  `<bean id="detail" class="${Q}.MethodInvokingJobDetailFactoryBean" p:targetObject-ref="job" p:targetMethod="run" ${more}/>`;
const trigger = (kind, more) => `<bean id="trigger" class="${Q}.${kind}" p:jobDetail-ref="detail" ${more}/>`;
const scheduler = (more = '', content = '') =>
  `<bean id="scheduler" class="${Q}.SchedulerFactoryBean" p:triggers-ref="trigger" ${more}>${content}</bean>`;
const settings = (key, value) =>
  `<property name="quartzProperties"><props><prop key="org.quartz.${key}">${value}</prop></props></property>`;
const EVERY_100 = trigger('SimpleTriggerFactoryBean', 'p:repeatInterval="100"');

describe("Quartz's cron", () => {
  const cron = (expression) =>
    loadWithJob(
      invoking() + trigger('CronTriggerBean', `p:cronExpression="${expression}" p:timeZone="Europe/Paris"`),
      { run() {} },
    );

  it.each(Object.entries(FIRE_TIMES))('fires %s when Quartz does', async (expression, expected) => {
    const bean = (await cron(expression)).context.getBean('trigger');
    const times = [];
    let time = new Date('2024-01-01T00:00Z');
    while (times.length < 4 && (time = bean.getFireTimeAfter(time)))
      times.push(time.toISOString().slice(0, 19));
    expect(times.join(' ')).toBe(expected);
  });

  it.each([
    '0 0 0 ? * 0',
    '0 0 0 * * *',
    '0 0 0 ? * ?',
    '0 0 * * ?',
    '0 0 0 ? * 2#6',
    '0 0 0 1 1 ? 2030-2020',
  ])('refuses %s', async (expression) => {
    expect(await failureOf(cron(expression))).toMatchObject({
      code: 'invalid-expression',
      location: { line: 2 },
    });
  });
});

describe('a Quartz scheduler', () => {
  useFakeClock();

  async function startsOf(fragment, span, duration = 0, options = {}) {
    const zero = Date.now();
    const starts = [];
    const run = () => starts.push(Date.now() - zero) && duration && sleep(duration);
    const { warnings } = await loadWithJob(fragment, { run }, options);
    await pass(span);
    expect(warnings).toEqual([]);
    return starts;
  }

  it('repeats a simple trigger as often as it says, after its delay', async () => {
    const simple = trigger('SimpleTriggerBean', 'p:startDelay="50" p:repeatInterval="100" p:repeatCount="2"');
    expect(await startsOf(invoking() + simple + scheduler(), 1000)).toEqual([50, 150, 250]);
  });

  it('asks a JobDetailBean for its class only if it is scheduled', async () => {
    const detail = `<bean id="detail" class="${Q}.JobDetailBean"/>`;
    expect(await startsOf(detail, 100)).toEqual([]);
    const error = await failureOf(loadWithJob(detail + EVERY_100 + scheduler(), { run() {} }));
    expect(error.message).toContain('needs a jobClass');
  });

  it('begins a cron trigger after the startup delay', async () => {
    const cron = trigger('CronTriggerFactoryBean', 'p:cronExpression="0/2 * * * * ?"');
    expect(await startsOf(invoking() + cron + scheduler('p:startupDelay="3"'), 7000)).toEqual([4000, 6000]);
  });

  it('waits to be started without autoStartup', async () => {
    expect(await startsOf(invoking() + EVERY_100 + scheduler('p:autoStartup="false"'), 500)).toEqual([]);
  });

  it('overlaps runs by default', async () => {
    expect(await startsOf(invoking() + EVERY_100 + scheduler(), 350, 250)).toEqual([0, 100, 200, 300]);
  });

  it('does not overlap the runs of a job that is not concurrent', async () => {
    expect(await startsOf(invoking('p:concurrent="false"') + EVERY_100 + scheduler(), 350, 250)).toHaveLength(
      2,
    );
  });

  it('keeps to the thread count of its configLocation', async () => {
    const files = { 'quartz.properties': 'org.quartz.threadPool.threadCount=1' };
    const fragment = invoking() + EVERY_100 + scheduler('p:configLocation="classpath:quartz.properties"');
    expect(await startsOf(fragment, 350, 250, { files })).toEqual([0, 250]);
  });

  it('passes arguments, warns of a failure and goes on', async () => {
    const run = (what) => Promise.reject(new Error(what));
    const { warnings } = await loadWithJob(invoking('p:arguments="jam"') + EVERY_100 + scheduler(), { run });
    await pass(150);
    expect(warnings.map(({ message }) => message.includes('jam'))).toEqual([true, true]);
  });

  it.each(['execute', 'executeInternal'])(
    'makes a job for each run, sets its data and calls %s',
    async (method) => {
      const runs = [];
      class Report {
        size = 0;
        helper = null;
        [method](context) {
          runs.push({ job: this, context });
        }
      }
      const detail = `<bean id="detail" class="${Q}.JobDetailBean" p:jobClass="app.Report"><property name="jobDataAsMap">
      <map><entry key="size" value="5"/><entry key="helper" value-ref="job"/><entry key="other" value="x"/></map>
      </property></bean><bean id="factory" class="${Q}.SpringBeanJobFactory"/>`;
      const { context, warnings } = await loadWithJob(
        detail +
          EVERY_100 +
          scheduler('p:applicationContextSchedulerContextKey="app" p:jobFactory-ref="factory"'),
        {},
        { classes: { 'app.Report': Report } },
      );
      await pass(150);
      expect(warnings).toEqual([]);
      expect(runs[0].job).not.toBe(runs[1].job);
      expect({ ...runs[1].job }).toEqual({ size: 5, helper: context.getBean('job') });
      expect(runs[1].context.getMergedJobDataMap().getString('other')).toBe('x');
      expect(runs[1].context.getScheduler().getContext().get('app')).toBe(context);
    },
  );

  it.each([true, false])('honours waitForJobsToCompleteOnShutdown="%s"', async (waits) => {
    const fragment = invoking() + EVERY_100 + scheduler(`p:waitForJobsToCompleteOnShutdown="${waits}"`);
    const { context } = await loadWithJob(fragment, { run: () => sleep(80) });
    await pass(10);
    let isClosed = false;
    void context.close().then(() => (isClosed = true));
    await pass(10);
    expect(isClosed).toBe(!waits);
    await pass(100);
    expect(isClosed).toBe(true);
  });

  it('warns of a setting that has no effect', async () => {
    const fragment = invoking() + EVERY_100 + scheduler('', settings('jobStore.misfireThreshold', 1));
    const { warnings } = await loadWithJob(fragment, { run() {} });
    expect(warnings.map(({ code }) => code)).toEqual(['ignored-setting']);
  });

  it.each([
    scheduler('p:dataSource-ref="job"'),
    scheduler('', settings('jobStore.class', 'org.quartz.impl.jdbcjobstore.JobStoreTX')),
  ])('points from stored jobs to x:lock', async (stored) => {
    const error = await failureOf(loadWithJob(invoking() + EVERY_100 + stored, { run() {} }));
    expect(error).toMatchObject({ hint: expect.stringContaining('x:lock'), location: { line: 2 } });
  });
});

describe('validating Quartz', () => {
  it('finds a bad expression, a missing method, stored jobs and a missing lock', async () => {
    const lines = [
      invoking(),
      trigger('CronTriggerBean', 'p:cronExpression="0 0 0 ? * 0"'),
      scheduler('p:dataSource-ref="job"\nx:lock="nothing"'),
      '<bean id="job" class="./job.js#Job"/>',
    ];
    const { found } = await validateProject(
      {
        'main.xml': beans(lines.join('\n')),
        'job.js': 'export class Job {}',
      },
      ['main.xml'],
    );
    expect(found.map((each) => each.replace(/ \S+ main.xml/, ''))).toEqual([
      'error:2',
      'error:3',
      'error:4',
      'error:5',
    ]);
  });

  it("leaves to Quartz what a Java project's file asks of it", async () => {
    const lines = [
      `<bean id="detail" class="${Q}.JobDetailBean" p:jobClass="com.acme.Report" p:jobListenerNames="a"/>`,
      trigger('CronTriggerBean', 'p:cronExpression="0 0 0 L-2W * ?" p:calendarName="holidays"'),
      scheduler('p:dataSource-ref="pool" p:configLocation="classpath:quartz.properties"'),
      '<bean id="pool" class="com.acme.Pool"/>',
    ];
    const { found } = await validateProject({ 'main.xml': beans(lines.join('\n')) });
    expect(found.filter((each) => each.startsWith('error'))).toEqual([]);
  });
});
