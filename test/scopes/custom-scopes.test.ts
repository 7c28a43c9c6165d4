import { AsyncLocalStorage } from 'node:async_hooks';
import { expect, test } from 'vitest';
import { failureOf } from '../support/load.js';
import { loadParts, needs, part } from './beans.js';

class TenantScope {
  #current = new AsyncLocalStorage();
  #beans = new Map();
  runInScope(work, { tenant }) {
    return this.#current.run(tenant, work);
  }
  get(name, create) {
    const key = `${this.#current.getStore()}/${name}`;
    if (!this.#beans.has(key)) this.#beans.set(key, create());
    return this.#beans.get(key);
  }
  remove() {}
  registerDestructionCallback() {}
}

const classes = { 'app.TenantScope': TenantScope };
const configurer = (name, value) => `
  <bean class="org.springframework.beans.factory.config.CustomScopeConfigurer">
    <property name="scopes"><map><entry key="${name}">${value}</entry></map></property>
  </bean>`;

test.each([
  ['an instance', '<bean class="app.TenantScope"/>'],
  ['a class', '<value type="java.lang.Class">app.TenantScope</value>'],
  ['the name of a class', '<value>app.TenantScope</value>'],
])('a scope given as %s is registered, and runInScope opens it', async (_, value) => {
  const { context } = await loadParts(configurer('tenant', value) + part('a', 'tenant'), { classes });
  const beanOf = (tenant) => context.runInScope('tenant', () => context.getBean('a'), { tenant });
  expect(await beanOf('x')).toBe(await beanOf('x'));
  expect(await beanOf('x')).not.toBe(await beanOf('y'));
});

test('a scope may be named by its module, relative to the file', async () => {
  const source = 'export class Fixed { get() { return 7; } remove() {} registerDestructionCallback() {} }';
  const { context } = await loadParts(
    configurer('fixed', '<value>./s.mjs#Fixed</value>') + part('a', 'fixed'),
    {
      files: { 's.mjs': source },
    },
  );
  expect(context.getBean('a')).toBe(7);
  expect((await failureOf(context.runInScope('fixed', () => {}))).hint).toContain(
    'runInScope(work, options)',
  );
});

test.each([
  ['<value>app.TenantScop</value>', 'unknown-class'],
  ['<bean class="app.Part"/>', 'invalid-option'],
])('%s is no scope', async (value, code) => {
  const error = await failureOf(loadParts(configurer('tenant', value), { classes }));
  expect(error).toMatchObject({ code, location: { file: expect.stringMatching(/main\.xml$/) } });
});

test("a built-in scope can be replaced, and a child's runInScope opens the parent's too", async () => {
  const { context: parent } = await loadParts(part('a', 'request'), {
    initializers: [(context) => context.registerScope('request', new TenantScope())],
  });
  const { context: child } = await loadParts(part('b', 'request', needs('a')), { parent });
  const beanOf = (tenant) => child.runInScope('request', () => child.getBean('b'), { tenant });
  const [first, second, other] = [await beanOf('x'), await beanOf('x'), await beanOf('y')];
  expect(first).not.toBe(second);
  expect(first.dep).toBe(second.dep);
  expect(first.dep).not.toBe(other.dep);
});

test("Spring's RequestScope stands for the built-in one", async () => {
  const scope = '<bean class="org.springframework.web.context.request.RequestScope"/>';
  const { context, log } = await loadParts(configurer('call', scope) + part('a', 'call'));
  await context.runInScope('request', () => context.getBean('a'));
  expect(log).toEqual(['a']);
});

test('SimpleThreadScope has a main thread, and another for each runInScope', async () => {
  const scope = '<bean class="org.springframework.context.support.SimpleThreadScope"/>';
  const { context, log } = await loadParts(configurer('thread', scope) + part('a', 'thread'));
  const main = context.getBean('a');
  expect(await context.runInScope('thread', () => context.getBean('a'))).not.toBe(main);
  expect(context.getBean('a')).toBe(main);
  expect(log).toEqual(['a']);
  await context.close();
  expect(log).toEqual(['a', 'a']);
});
