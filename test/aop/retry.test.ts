import { validate } from 'beanwire/validate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { failureOf } from '../support/load.js';
import { application } from '../decorators/support.js';
import { outline } from '../support/validation.js';
import { source, startWith } from './decorated.js';

async function clientWith(options, modifier = 'async') {
  const started = await startWith(
    '',
    `@Component() export class Client {
      @Retryable(${options}) ${modifier} call(...errors: Error[]) { const error = errors[log.push(Date.now()) - 1]; if (error) throw error; return 'done'; }
    }`,
  );
  return { ...started, client: started.context.getBean('client') };
}

const errors = (count) => Array.from({ length: count }, (_, index) => new Error(`try ${index + 1}`));

describe('@Retryable', () => {
  it.each([
    ['', [0, 1000, 2000, 3000]],
    ['{ maxRetries: 4, delay: 10, multiplier: 3, maxDelay: 100 }', [0, 10, 40, 130, 230]],
  ])('(%s) tries at %j, and gives the last error', async (options, times) => {
    const { client, log } = await clientWith(options);
    vi.useFakeTimers({ now: 0 });
    onTestFinished(() => void vi.useRealTimers());
    const failure = client.call(...errors(9)).catch((error) => error.message);
    await vi.runAllTimersAsync();
    expect([await failure, log]).toEqual([`try ${times.length}`, times]);
  });

  it.each([
    ['includes: RangeError', new Error('', { cause: new RangeError('') }), 2],
    ['includes: RangeError', new TypeError(''), 1],
    ["includes: 'Error', excludes: [RangeError]", new TypeError(''), 2],
    ["includes: 'Error', excludes: [RangeError]", new Error('', { cause: new RangeError('') }), 1],
  ])('with %s goes by the error and its causes (%#)', async (options, error, tries) => {
    const { client, log } = await clientWith(`{ delay: 0, ${options} }`);
    await client.call(error).catch(() => {});
    expect(log).toHaveLength(tries);
  });

  it('keeps a synchronous method synchronous, and says that it skips the delay', async () => {
    const { client, warnings } = await clientWith('', '');
    expect(client.call(...errors(3))).toBe('done');
    expect(warnings.map(({ code }) => code)).toEqual(['synchronous-method']);
  });

  it('gives up when the context closes', async () => {
    const { client, context } = await clientWith('{ delay: 3600000 }');
    const failure = client.call(...errors(1)).catch((error) => error.message);
    await context.close();
    expect(await failure).toBe('try 1');
  });

  it('is checked by validate, as @Async is', async () => {
    const folder = application(
      '<context:annotation-config/><task:annotation-driven/><bean class="./a.ts#A"/>',
      {
        'a.ts': source(`export class A { @Retryable({ includes: [RangeError] }) a() {}
        @Retryable({ delay: -1 }) b() {}
        @Async('nowhere') c() {} }`),
      },
    );
    expect(outline(await validate(`${folder}/main.xml`), folder)).toEqual([
      'error invalid-decorator a.ts:3',
      'error no-such-bean a.ts:4',
    ]);
  });

  it('refuses a number out of range', async () => {
    expect(await failureOf(clientWith('{ multiplier: 0.5 }'))).toMatchObject({ code: 'invalid-decorator' });
  });
});
