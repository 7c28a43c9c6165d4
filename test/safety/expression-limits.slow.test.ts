import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { valueOf } from '../expression/evaluate.js';
import { failureOf, load, registry } from '../support/load.js';
import { built, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { COSTLY_EXPRESSIONS } from './costly-expressions.js';

test('a costly expression in a property ends at a limit, in a heap of 256 MB', async () => {
  const cwd = project({
    'main.xml': beans('<context:property-placeholder/><bean class="Object" p:value="${value}"/>'),
    'main.mjs': `
      import { loadContext } from '${pathToFileURL(built('index.js'))}';
      const outcomes = {};
      for (const [name, expression] of Object.entries(${JSON.stringify(COSTLY_EXPRESSIONS)})) {
        const loading = loadContext('main.xml', { properties: { value: '#{' + expression + '}' } });
        outcomes[name] = await loading.then(() => 'loaded', (error) => error.code + ':' + error.location?.line);
      }
      console.log(JSON.stringify(outcomes));`,
  });
  const output = await succeed(process.execPath, ['--max-old-space-size=256', 'main.mjs'], { cwd });
  const expected = Object.keys(COSTLY_EXPRESSIONS).map((name) => [name, 'limit-exceeded:2']);
  expect(JSON.parse(output)).toEqual(Object.fromEntries(expected));
}, 300_000);

test.each([
  ['many expressions in one text', `<bean class="Object" p:value="${'#{1}'.repeat(30_000)}"/>`],
  [
    'a type name',
    `<util:list id="a" value-type="Map&lt;${'a,'.repeat(6000)}a>"><value>1</value></util:list>`,
  ],
  [
    'a pointcut',
    `<aop:config><aop:pointcut id="p" expression="${'bean(a) or '.repeat(1000)}bean(a)"/></aop:config>`,
  ],
  [
    'a cron expression',
    `<bean class="org.springframework.scheduling.support.CronTrigger" c:_0="${'*,'.repeat(600)}* * * * * *"/>`,
  ],
])('limits the length of %s', async (_, fragment) => {
  expect(await failureOf(load(fragment))).toMatchObject({ code: 'limit-exceeded', location: { line: 2 } });
});

test('takes ordinary work on large values', async () => {
  const hosts = "('db.example.org, ' * 2000).split('\\s*,\\s*')";
  expect(await valueOf(`${hosts}.?[#this.endsWith('org')].![toUpperCase()].size()`)).toBe(2000);
  expect(await valueOf(`T(String).join('', ${hosts}).length()`)).toBe(28_000);
  expect(await valueOf("'a.b.c' matches '(\\w+\\.)*\\w+'")).toBe(true);
});

test("doesn't count the time that users' own code takes", async () => {
  class Slow {
    work() {
      const start = process.cpuUsage();
      while (process.cpuUsage(start).user < 600_000) Math.sqrt(Math.random());
      return 1;
    }
  }
  const options = { classes: registry({ Slow }), beans: '<bean id="slow" class="Slow"/>' };
  expect(await valueOf('slow.work() + slow.work() + slow.work() + 1', options)).toBe(4);
});
