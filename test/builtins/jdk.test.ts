import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

const argument = (value) =>
  value.startsWith('<')
    ? `<constructor-arg>${value}</constructor-arg>`
    : `<constructor-arg value="${value}"/>`;

/** `java.lang.String` calls the constructor, and `java.lang.String::format` a static method. */
async function make(callee, ...args) {
  const [className, method] = callee.split('::');
  const factory = method ? `factory-method="${method}"` : '';
  const context = await load(
    `<bean id="it" class="${className}" ${factory}>${args.map(argument).join('')}</bean>`,
  );
  return context.getBean('it');
}

const LIST = '<list><value>b</value><value>a</value></list>';
const MAP = '<map><entry key="k" value="v"/></map>';

test.each([
  ['java.lang.String', ['007'], '007'],
  ['java.lang.String::format', ['%s-%s', LIST], 'b-a'],
  ['java.lang.String::format', ['%s-%s', 'x', 'y'], 'x-y'],
  ['java.lang.String::format', ['<bean class="java.util.Locale" c:_0="de"/>', '%.2f', '#{1.5}'], '1,50'],
  ['java.lang.Integer', ['42'], 42],
  ['java.lang.Double::valueOf', ['1.5'], 1.5],
  ['java.lang.Boolean', ['yes'], false],
  ['java.util.ArrayList', [LIST], ['b', 'a']],
  ['java.util.HashSet', [LIST], new Set(['a', 'b'])],
  ['java.util.HashMap', [MAP], new Map([['k', 'v']])],
  ['java.util.concurrent.ConcurrentHashMap', [], new Map()],
  ['java.util.Arrays::asList', [LIST], ['b', 'a']],
  ['java.util.Date', ['5000'], new Date(5000)],
  ['java.time.Instant::parse', ['2024-02-29T12:00:00Z'], new Date('2024-02-29T12:00:00Z')],
  ['java.net.URL', ['https://example.com/a'], new URL('https://example.com/a')],
  ['java.util.regex.Pattern::compile', ['a+', '2'], /a+/i],
  ['java.nio.file.Paths::get', ['a', 'b'], resolve('a/b')],
  ['java.nio.charset.Charset::forName', ['utf8'], 'UTF-8'],
])('%s of %j is a plain JavaScript value', async (callee, args, expected) => {
  expect(await make(callee, ...args)).toEqual(expected);
});

test('a TreeSet starts out sorted', async () => {
  expect([...(await make('java.util.TreeSet', LIST))]).toEqual(['a', 'b']);
});

test('a SimpleDateFormat reads and writes in its time zone', async () => {
  const context = await load(
    `<bean id="format" class="java.text.SimpleDateFormat" c:_0="yyyy-MM-dd HH:mm" p:lenient="false">
       <property name="timeZone">
         <bean class="java.util.TimeZone" factory-method="getTimeZone" c:_0="Europe/Berlin"/>
       </property>
     </bean>`,
  );
  const format = context.getBean('format');
  expect(format.format(new Date('2024-07-01T10:00Z'))).toBe('2024-07-01 12:00');
  expect(format.parse('2024-01-01 12:00')).toEqual(new Date('2024-01-01T11:00Z'));
  expect(() => format.parse('2023-02-29 12:00')).toThrow(/2023-02-29/);
});

test('text converts to a Duration, a TimeUnit and a Locale', async () => {
  const properties = {
    wait: 'java.time.Duration',
    unit: 'java.util.concurrent.TimeUnit',
    locale: 'java.util.Locale',
  };
  const context = await load(
    '<bean id="job" class="app.Job" p:wait="PT2M" p:unit="SECONDS" p:locale="de_AT"/>',
    {
      classes: registry({ 'app.Job': [class {}, { properties }] }),
    },
  );
  const { wait, unit, locale } = context.getBean('job');
  expect([wait.toMillis(), unit.toMillis(3), locale.region]).toEqual([120_000, 3000, 'AT']);
});

test.each([
  ['java.lang.Integer', ['4x']],
  ['java.net.URL', ['no url']],
  ['java.util.UUID::fromString', ['123']],
  ['java.time.Duration::parse', ['5 minutes']],
  ['java.util.regex.Pattern::compile', ['(a']],
])('%s refuses %j, and says where', async (callee, args) => {
  const error = await failureOf(make(callee, ...args));
  expect(error.location.line).toBe(2);
  expect(error.message).toContain(args[0]);
});

test('a class with no meaning on Node is an unknown class', async () => {
  expect((await failureOf(make('java.lang.ThreadGroup'))).code).toBe('unknown-class');
});

test('a java.lang.Error is an Error, and no other Error is one', async () => {
  const error = await make('java.lang.Error', 'fatal');
  expect(error).toBeInstanceOf(Error);
  expect(error.getMessage()).toBe('fatal');
  expect(new Error('ordinary')).not.toBeInstanceOf(error.constructor);
});

const fullPool = (handler) =>
  load(
    `<bean id="pool" class="org.springframework.scheduling.concurrent.ThreadPoolExecutorFactoryBean"
           p:corePoolSize="1" p:maxPoolSize="1" p:queueCapacity="0">
       <property name="rejectedExecutionHandler"><bean class="${handler}"/></property>
     </bean>`,
  );

test.each([
  ['.CallerRunsPolicy', 'fulfilled'],
  ['$CallerRunsPolicy', 'fulfilled'],
  ['$AbortPolicy', 'rejected'],
])('with ThreadPoolExecutor%s, work for a full pool is %s', async (policy, status) => {
  const pool = (await fullPool(`java.util.concurrent.ThreadPoolExecutor${policy}`)).getBean('pool');
  const submit = async () => pool.submit(async () => 'done');
  const results = await Promise.allSettled([submit(), submit()]);
  expect(results.map((result) => result.status)).toEqual(['fulfilled', status]);
});

test('a handler of your own may run the work for a full pool, drop it or refuse it', async () => {
  const answers = [(run) => run(), () => {}, () => expect.unreachable('full')];
  const pool = (await fullPool('java.util.concurrent.ThreadPoolExecutor$AbortPolicy')).getBean('pool');
  pool.setRejectedExecutionHandler({ rejectedExecution: (run) => answers.shift()(run) });
  const submit = async () => pool.submit(async () => 'done');
  expect(await Promise.allSettled([submit(), submit(), submit(), submit()])).toMatchObject([
    { value: 'done' },
    { value: 'done' },
    { reason: { code: 'limit-exceeded' } },
    { reason: { message: expect.stringContaining('full') } },
  ]);
});

test('a pool refuses a rejection handler that lacks the method', async () => {
  expect(await failureOf(fullPool('Object'))).toMatchObject({
    code: 'conversion-failed',
    location: { line: 4 },
  });
});
