import { describe, expect, it, vi } from 'vitest';
import { failureOf } from '../support/load.js';
import { beans } from '../support/project.js';
import { loadWithJob, pass, scheduled, sleep, useFakeClock } from './support.js';

useFakeClock();

const DAY = 86_400_000;
const SUPPORT = 'org.springframework.scheduling.support';

/** When, on the fake clock, the runs start. Run number n takes `durations[n]`. */
async function startsOf(fragment, span, durations = [], options = {}) {
  const zero = Date.now();
  const starts = [];
  const run = () => {
    const duration = durations[starts.push(Date.now() - zero) - 1];
    return duration && sleep(duration);
  };
  const { warnings } = await loadWithJob(fragment, { run }, options);
  await pass(span);
  expect(warnings).toEqual([]);
  return starts;
}

describe('schedules', () => {
  it('counts a fixed rate from the start of a run', async () => {
    expect(await startsOf(scheduled('fixed-rate="100"'), 350, [30, 30])).toEqual([0, 100, 200, 300]);
  });

  it('counts a fixed delay from the end of a run', async () => {
    const task = scheduled('fixed-delay="100" initial-delay="5"');
    expect(await startsOf(task, 350, [30, 30])).toEqual([5, 135, 265]);
  });

  it('catches up with a fixed rate after a long run, without overlapping', async () => {
    const starts = await startsOf(scheduled('fixed-rate="100"'), 350, [250, 10]);
    expect(starts.map((time) => Math.floor(time / 10) * 10)).toEqual([0, 250, 260, 300]);
  });

  it('skips the cron times that pass during a run', async () => {
    expect(await startsOf(scheduled('cron="* * * * * *"'), 5500, [2500])).toEqual([1000, 4000, 5000]);
  });

  it('runs once for an initial delay alone, however long', async () => {
    expect(await startsOf(scheduled(`initial-delay="${40 * DAY}"`), 90 * DAY)).toEqual([40 * DAY]);
  });

  it('never runs for the cron line "-"', async () => {
    expect(await startsOf(scheduled('cron="-"'), DAY)).toEqual([]);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('makes a task for each schedule of an element', async () => {
    const task = scheduled('cron="1 * * * * *" fixed-rate="700"');
    expect(await startsOf(task, 1500)).toEqual([0, 700, 1000, 1400]);
  });

  it('resolves placeholders', async () => {
    const fragment = `<context:property-placeholder/><task:scheduled-tasks>
      <task:scheduled ref="\${bean}" method="\${method}" fixed-rate="\${rate}" initial-delay="\${wait:7}"/>
      <task:scheduled ref="job" method="run" cron="\${cron:-}"/></task:scheduled-tasks>`;
    const properties = { bean: 'job', method: 'run', rate: 50 };
    expect(await startsOf(fragment, 60, [], { properties })).toEqual([7, 57]);
  });

  it('keeps to a period when the time of day is set', async () => {
    const run = vi.fn();
    await loadWithJob(scheduled('fixed-rate="100"'), { run });
    await pass(50);
    vi.setSystemTime(Date.now() + DAY);
    await pass(100);
    expect(run).toHaveBeenCalledTimes(2);
  });

  it('follows a PeriodicTrigger', async () => {
    const trigger = `<bean id="t" class="${SUPPORT}.PeriodicTrigger" c:_0="2" c:_1="SECONDS" p:initialDelay="1"/>`;
    expect(await startsOf(trigger + scheduled('trigger="t"'), 6000, [500])).toEqual([1000, 3500, 5500]);
  });

  it.each([
    ['nextExecution', 'lastCompletion'],
    ['nextExecutionTime', 'lastCompletionTime'],
  ])('asks a trigger with %s until it gives null', async (next, last) => {
    class Backoff {
      delays = [10, 20, 40];
      [next](context) {
        const delay = this.delays.shift();
        return delay ? new Date((context[last]() ?? new Date()).getTime() + delay) : null;
      }
    }
    const fragment = `<bean id="t" class="app.Backoff"/>${scheduled('trigger="t"')}`;
    expect(await startsOf(fragment, 500, [], { classes: { 'app.Backoff': Backoff } })).toEqual([10, 30, 70]);
  });
});

describe('starting and stopping', () => {
  it('reports a failing run, and runs again', async () => {
    const run = vi.fn().mockRejectedValueOnce(new Error('disk full'));
    run.mockImplementationOnce(() => JSON.parse(''));
    const { warnings } = await loadWithJob(scheduled('fixed-delay="10"'), { run });
    await pass(25);
    expect(run).toHaveBeenCalledTimes(3);
    expect(warnings).toHaveLength(2);
    const message = 'the scheduled task run() of "job" failed: disk full';
    expect(warnings[0]).toMatchObject({ code: 'bean-failed', line: 2, message });
  });

  it('waits until the listeners have heard that the context started', async () => {
    const log = [];
    await loadWithJob(scheduled('initial-delay="0"'), {
      run: () => log.push('run'),
      onApplicationEvent: () => pass(50).then(() => log.push('heard')),
    });
    await pass(1);
    expect(log).toEqual(['heard', 'run']);
  });

  it('runs under default-lazy-init', async () => {
    const run = vi.fn();
    const files = { 'lazy.xml': beans(scheduled('initial-delay="3"'), 'default-lazy-init="true"') };
    await loadWithJob('<import resource="lazy.xml"/>', { run }, { files });
    await pass(5);
    expect(run).toHaveBeenCalledOnce();
  });

  it('lets a run end before any bean is stopped or destroyed, and begins no other', async () => {
    const log = [];
    const { context } = await loadWithJob(
      scheduled('fixed-rate="10"') + scheduled('fixed-rate="10"', 'tick'),
      {
        run: () => sleep(100).then(() => log.push('ran')),
        tick: () => log.push('tick'),
        isAutoStartup: () => true,
        isRunning: () => true,
        start() {},
        stop: () => log.push('stopped'),
        destroy: () => log.push('destroyed'),
      },
    );
    await pass(5);
    await Promise.all([context.close(), pass(500)]);
    expect(log).toEqual(['tick', 'ran', 'stopped', 'destroyed']);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('lets a task close its own context', async () => {
    const closed = vi.fn();
    const { context } = await loadWithJob(scheduled('fixed-rate="10"'), {
      run: () => context.close().then(closed),
    });
    await pass(50);
    expect(closed).toHaveBeenCalledOnce();
  });

  it('pauses between stop() and start(), and repeats no single run', async () => {
    const [run, once] = [vi.fn(), vi.fn()];
    const fragment = scheduled('fixed-rate="10"') + scheduled('initial-delay="1"', 'once');
    const { context } = await loadWithJob(fragment, { run, once });
    await pass(5);
    await context.stop();
    await pass(100);
    expect(run).toHaveBeenCalledTimes(1);
    await context.start();
    await pass(15);
    expect(run).toHaveBeenCalledTimes(3);
    expect(once).toHaveBeenCalledOnce();
  });
});

describe('faults', () => {
  const attributes = (rest) => `ref="job" method="run" ${rest}`;

  it.each([
    ['ref="jobb" method="run" fixed-rate="1"', 'ref', 'no-such-bean', 'did you mean "job"'],
    ['ref="job" method="rnu" cron="-"', 'method', 'unknown-method', 'did you mean "run"'],
    [attributes('cron="*/5 * * * *"'), 'cron', 'invalid-expression', 'did you mean "0 */5 * * * *"'],
    [attributes('fixed-rate="0"'), 'fixed-rate', 'conversion-failed', 'must be 1 or more'],
    [attributes('fixed-delay="soon"'), 'fixed-delay', 'conversion-failed', 'soon'],
    [attributes('trigger="job"'), 'trigger', 'unknown-method', 'nextExecution'],
    [attributes('cron="@daily" initial-delay="1"'), 'initial-delay', 'invalid-document', 'with "cron"'],
    [attributes(''), '<task', 'invalid-document', 'needs one of'],
  ])('refuses %s at %s', async (given, place, code, message) => {
    const line = `<task:scheduled ${given}/>`;
    const fragment = `<task:scheduled-tasks>\n${line}</task:scheduled-tasks>`;
    const error = await failureOf(loadWithJob(fragment, { run() {} }));
    expect(error).toMatchObject({ code, location: { line: 3, column: line.indexOf(place) + 1 } });
    expect(error.message).toContain(message);
  });

  it('fails the load for a trigger that gives no date, and leaves no timer', async () => {
    const fragment = scheduled('fixed-rate="5"') + scheduled('trigger="job"');
    const error = await failureOf(loadWithJob(fragment, { run() {}, nextExecution: () => 'noon' }));
    expect(error.message).toContain('must return a Date or null, not noon');
    expect(vi.getTimerCount()).toBe(0);
  });
});
