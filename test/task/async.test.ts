import { describe, expect, it } from 'vitest';
import { startWith } from '../aop/decorated.js';
import { failureOf } from '../support/load.js';

const ON = '<task:annotation-driven/>';
const MAILER = `@Component() export class Mailer {
  @Async() send(to: string) { log.push('sent ' + to); return to.length; }
  @Async() async fail(reason: string) { throw new Error(reason); }
}
export class Handler { handleUncaughtException(error, method, ...args) { log.push(error.message, method.name, args); } }`;

describe('@Async', () => {
  it('lets the caller go on, gives it the outcome, and is waited for by close()', async () => {
    const { context, log, warnings } = await startWith(ON, MAILER);
    const mailer = context.getBean('mailer');
    const sending = mailer.send('ann');
    expect(log).toEqual([]);
    expect(await sending).toBe(3);
    await expect(mailer.fail('heard')).rejects.toThrow('heard');
    mailer.send('bob');
    mailer.fail('unheard');
    await context.close();
    expect(log).toEqual(['sent ann', 'sent bob']);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('unheard')]);
  });

  it('tells the exception handler of a failure that nobody awaits', async () => {
    const { context, log, warnings } = await startWith(
      '<task:annotation-driven exception-handler="h"/><bean id="h" class="./app/a.ts#Handler"/>',
      MAILER,
    );
    context.getBean('mailer').fail('lost');
    await context.close();
    expect([log, warnings]).toEqual([['lost', 'fail', ['lost']], []]);
  });

  it.each([
    ["'a'", '<task:annotation-driven executor="b"/><task:executor id="b"/>', 'a'],
    ['', '<task:annotation-driven executor="b"/><task:executor id="b"/>', 'b'],
    ['', ON, 'a'],
    ['', `${ON}<task:executor id="taskExecutor"/>`, 'taskExecutor'],
  ])('(%s) with %s runs on "%s"', async (argument, xml, name) => {
    const { context } = await startWith(
      `${xml}<task:executor id="a"/>`,
      `@Component() @Async(${argument}) export class Job { run() {} }`,
    );
    context.getBean('job').run();
    expect(context.getBean(name).getActiveCount()).toBe(1);
  });

  it('warns of a failure behind a scoped proxy too', async () => {
    const { context, warnings } = await startWith(
      `${ON}<bean id="each" class="./app/a.ts#Mailer" scope="prototype"><aop:scoped-proxy/></bean>`,
      MAILER,
    );
    context.getBean('each').fail('unheard');
    await context.close();
    expect(warnings).toHaveLength(1);
  });

  it('fails the load if its executor is missing', async () => {
    const loading = startWith(ON, `@Component() export class Job { @Async('nowhere') run() {} }`);
    expect(await failureOf(loading)).toMatchObject({ code: 'no-such-bean', location: { line: 2 } });
  });
});
