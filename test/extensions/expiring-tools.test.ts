import { expect, test, vi } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { validateProject } from '../support/validation.js';
import { watched } from '../watch/edited-app.js';

const expiring = (duration, more = '') =>
  `<bean id="token" class="Object" ${more}\nx:expires-after="${duration}"/>`;

test.each([
  ['no unit', expiring('600'), 'conversion-failed'],
  ['an unknown unit', expiring('10 minutes'), 'conversion-failed'],
  ['no duration', expiring(''), 'conversion-failed'],
  ['no time', expiring('0s'), 'conversion-failed'],
  ['a negative time', expiring('-1m'), 'conversion-failed'],
  ['months', expiring('P1M'), 'conversion-failed'],
  ['a wrong default', expiring('${ttl:soon}', 'lazy-init="true"'), 'conversion-failed'],
  ['a missing property', expiring('${ttl}'), 'unresolved-placeholder'],
  ['a prototype', expiring('1m', 'scope="prototype"'), 'invalid-document'],
  ['a request bean', expiring('1m', 'scope="request"'), 'invalid-document'],
  [
    'an inner bean',
    `<bean class="Object" lazy-init="true"><property name="a">${expiring('1m')}</property></bean>`,
    'invalid-document',
  ],
  ['an element that is no <bean>', '\n<util:list id="token" x:expires-after="1m"/>', 'invalid-document'],
])('%s is an error at its line, also for validate', async (_, fragment, code) => {
  expect(await failureOf(load(fragment))).toMatchObject({ code, location: { line: 3 } });
  expect((await validateProject({ 'main.xml': beans(fragment) }, ['main.xml'])).found).toEqual([
    `error ${code} main.xml:3`,
  ]);
});

test('validate goes on after a wrong duration, and trusts one that the deployment supplies', async () => {
  const fragment = `${expiring('soon')}
<bean class="Object" x:expires-after="\${ttl}" p:token-ref="token" p:other-ref="missing"/>`;
  const { found } = await validateProject({ 'main.xml': beans(fragment) }, ['main.xml'], { assume: ['ttl'] });
  expect(found).toEqual(['error conversion-failed main.xml:3', 'error no-such-bean main.xml:4']);
});

test('text can have no proxy', async () => {
  const fragment = '<bean class="node:os" factory-method="tmpdir"\nx:expires-after="1m"/>';
  const error = await failureOf(load(fragment.replace('node:os', 'node:os#default')));
  expect(error).toMatchObject({ code: 'conversion-failed', location: { line: 3 } });
});

test('a first instance that fails stops the load', async () => {
  const error = await failureOf(load(expiring('1m', 'p:vault-ref="vault"')));
  expect(error).toMatchObject({ code: 'no-such-bean', path: ['token'] });
});

test('it keeps no process alive, and explain shows it', async () => {
  const cwd = project({ 'main.xml': beans(expiring('1h')) });
  const [run, explain] = await Promise.all([
    beanwire(['run', 'main.xml'], { cwd }).ended,
    beanwire(['explain', 'token', 'main.xml'], { cwd }).ended,
  ]);
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(explain.stdout).toMatch(/x:expires-after +1h/);
});

test('watch rebuilds it, after renewals too, when it or what it needs is edited', async () => {
  const app = await watched(`<bean id="vault" class="Part" p:value="old"/>
    <bean id="token" class="Part" p:other-ref="vault" x:expires-after="5ms"/>
    <bean id="client" class="Part" p:other-ref="token"/>`);
  await vi.waitFor(() => expect(app.log).toContain('destroy token='), { timeout: 30_000 });
  expect((await app.append('<bean id="other" class="Part"/>')).rebuilt).toEqual([]);
  expect((await app.edit('old', 'new')).rebuilt.toSorted()).toEqual(['client', 'token', 'vault']);
  expect(app.get('client').other.other.value).toBe('new');
  expect((await app.edit('5ms', '1h')).rebuilt.toSorted()).toEqual(['client', 'token']);
  await app.live.close();
  const count = (line) => app.log.filter((each) => each === line).length;
  // The log begins after the first instance is made.
  expect(count('destroy token=')).toBe(count('init token=') + 1);
  expect(app.warnings).toEqual([]);
});
