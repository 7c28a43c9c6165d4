import { afterEach, expect, test, vi } from 'vitest';
import { failureOf, load } from '../support/load.js';

afterEach(() => void vi.useRealTimers());

const files = {
  'app.ts': `let made = 0;
    export interface Login { user: string; password: string }
    export class Vault {
      static login() { return { user: 'shop', password: 'p' + ++made } }
      static hosts() { return ['h' + ++made] }
    }
    export class Client {
      login?: Login;
      literal?: { password: string };
      record?: Record<string, string>;
      hosts?: string[];
      set?: Set<string>;
    }`,
};
const EXPIRING = ['login', 'hosts']
  .map((id) => `<bean id="${id}" class="./app.ts#Vault" factory-method="${id}" x:expires-after="1m"/>`)
  .join('');

test('a typed receiver gets the proxy of a plain object or a collection, and no copy', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const references = 'p:login-ref="login" p:literal-ref="login" p:record-ref="login" p:hosts-ref="hosts"';
  const context = await load(`${EXPIRING}<bean id="client" class="./app.ts#Client" ${references}/>`, {
    files,
  });
  await vi.advanceTimersByTimeAsync(60_000);
  const { login, literal, record, hosts } = context.getBean('client');
  expect([login.password, literal.password, record.password, hosts[0]]).toEqual(['p3', 'p3', 'p3', 'h4']);
});

test('a receiver that would need a copy is an error', async () => {
  const error = await failureOf(
    load(`${EXPIRING}\n<bean class="./app.ts#Client" p:set-ref="hosts"/>`, { files }),
  );
  expect(error).toMatchObject({ code: 'conversion-failed', location: { line: 3 } });
});

test("a typed receiver gets a plain object's scoped proxy while no scope is open", async () => {
  const context = await load(
    `<bean id="login" class="Object" scope="request" p:password="secret"><aop:scoped-proxy/></bean>
    <bean id="client" class="./app.ts#Client" p:login-ref="login" p:literal-ref="login" p:record-ref="login"/>`,
    { files },
  );
  const { login, literal, record } = context.getBean('client');
  const read = () => [login, literal, record].map(({ password }) => password);
  expect(await context.runInScope('request', read)).toEqual(['secret', 'secret', 'secret']);
});
