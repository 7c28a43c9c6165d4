import { describe, expect, it } from 'vitest';
import { failureOf, load } from '../support/load.js';

const CRON_TRIGGER = 'org.springframework.scheduling.support.CronTrigger';

async function timesOf(expression, from, count, zone = 'UTC') {
  const context = await load(`<bean id="t" class="${CRON_TRIGGER}" c:_0="${expression}" c:_1="${zone}"/>`);
  const times = [];
  let last = new Date(from);
  while (last && times.length < count) {
    last = context
      .getBean('t')
      .nextExecution({ lastCompletion: () => last, lastScheduledExecution: () => last });
    times.push(last?.toISOString().slice(0, 19));
  }
  return times;
}

describe('cron expressions', () => {
  // 1 January 2024 was a Monday.
  it.each([
    ['0 0 0 ? * MON-FRI', '01-02 01-03 01-04 01-05 01-08'],
    ['0 0 0 * * sat-sun', '01-06 01-07 01-13'],
    ['0 0 0 * * SUN-TUE', '01-02 01-07 01-08'],
    ['0 0 0 * * 0,7', '01-07 01-14'],
    ['0 0 0 * * */2', '01-03 01-05 01-07 01-08'],
    ['0 0 0 13 * FRI', '09-13 12-13'],
    ['0 0 0 */10 * ?', '01-11 01-21 01-31 02-01'],
    ['0 0 0 1 FEB/5 *', '02-01 07-01 12-01'],
    ['0 0 0 L * *', '01-31 02-29 03-31'],
    ['0 0 0 L-3 * *', '01-28 02-26 03-28 04-27'],
    ['0 0 0 15,L-1 2,4 *', '02-15 02-28 04-15 04-29'],
    ['0 0 0 LW 3,6,7 *', '03-29 06-28 07-31'],
    ['0 0 0 1W 6,9 *', '06-03 09-02'],
    ['0 0 0 15W,20 6 *', '06-14 06-20'],
    ['0 0 0 * * 5L', '01-26 02-23'],
    ['0 0 0 * * SUNL', '01-28 02-25'],
    ['0 0 0 ? * MON#1,FRI#2', '01-12 02-05 02-09'],
    ['0 0 0 ? * 4#5', '02-29 05-30'],
    ['@weekly', '01-07 01-14'],
    ['@Monthly', '02-01 03-01'],
    ['@midnight', '01-02'],
  ])('%s matches the days %s', async (expression, days) => {
    const expected = days.split(' ').map((day) => `2024-${day}T00:00:00`);
    expect(await timesOf(expression, '2024-01-01T00:00:00Z', expected.length)).toEqual(expected);
  });

  it.each([
    ['5/20 * * * * *', '00:00:05 00:00:25 00:00:45 00:01:05'],
    ['0 0/30 8-9 * * *', '08:00:00 08:30:00 09:00:00 09:30:00'],
    ['0 10-40/15 6,19 * * *', '06:10:00 06:25:00 06:40:00 19:10:00'],
    ['0 */90 * * * *', '01:00:00 02:00:00'],
    ['@hourly', '01:00:00'],
  ])('%s matches the times %s', async (expression, times) => {
    const expected = times.split(' ').map((time) => `2024-01-01T${time}`);
    expect(await timesOf(expression, '2024-01-01T00:00:00Z', expected.length)).toEqual(expected);
  });

  it('counts back from the end of a short February', async () => {
    expect(await timesOf('0 0 0 L-3 2 *', '2025-01-01', 1)).toEqual(['2025-02-25T00:00:00']);
  });

  it('has no time for a date that never comes', async () => {
    expect(await timesOf('0 0 0 30 2 *', '2024-01-01', 1)).toEqual([undefined]);
  });

  it('runs an hourly task in both hours when the clocks go back', async () => {
    const times = await timesOf('0 0 * * * *', '2024-10-26T23:30:00Z', 3, 'Europe/Paris');
    expect(times).toEqual(['2024-10-27T00:00:00', '2024-10-27T01:00:00', '2024-10-27T02:00:00']);
  });

  it('runs a daily task once on the days when the clocks change', async () => {
    const autumn = await timesOf('0 30 2 * * *', '2024-10-26T12:00:00Z', 2, 'Europe/Paris');
    expect(autumn).toEqual(['2024-10-27T00:30:00', '2024-10-28T01:30:00']);
    const spring = await timesOf('0 30 2 * * *', '2024-03-30T12:00:00Z', 2, 'Europe/Paris');
    expect(spring).toEqual(['2024-03-31T01:00:00', '2024-04-01T00:30:00']);
  });

  it.each([
    ['0 0 0 * * * 2030', 'it needs 6 fields, and has 7'],
    ['60 * * * * *', 'the second must be from 0 to 59, not "60"'],
    ['0 0 ? * * *', 'the hour must be'],
    ['0 0 0 0 * *', 'the day of the month must be from 1 to 31'],
    ['0 0 0 * * MONDAY', 'did you mean "MON"?'],
    ['0 0 0 * * L', 'the day of the week must be'],
    ['0 0 0 * * 1#6', 'the number after "#"'],
    ['0 0 22-2 * * *', 'runs backwards'],
    ['*/0 * * * * *', 'the step'],
    ['/5 * * * * *', 'the second must be'],
    ['@dayly', 'did you mean "@daily"?'],
  ])('refuses %s', async (expression, message) => {
    const error = await failureOf(timesOf(expression, 0, 1));
    expect(error).toMatchObject({ code: 'invalid-expression', location: { line: 2 } });
    expect(error.message).toContain(message);
  });

  it('refuses an unknown time zone', async () => {
    expect((await failureOf(timesOf('@daily', 0, 1, 'Mars/Olympus'))).summary).toContain('no time zone');
  });
});
