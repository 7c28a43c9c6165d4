import { expect, test } from 'vitest';
import { failureOf } from '../../support/load.js';
import { loadWith, options } from './support.js';

/** None of these beans connects to anything until it is used. */
async function beanOf(attributes, argument) {
  const xml = `<bean id="it" ${attributes}><constructor-arg>${argument}</constructor-arg></bean>`;
  return (await loadWith({}, xml, { hasOurPackages: true })).getBean('it');
}

test("pg's pool gets numbers and booleans", async () => {
  const pool = await beanOf(
    'class="pg#Pool"',
    options('p:port="5433" p:ssl="false" p:max="3" p:user="007" p:statement_timeout="50"'),
  );
  expect(pool.options).toMatchObject({ port: 5433, ssl: false, max: 3, user: '007', statement_timeout: 50 });
});

test("pg's ssl takes an object of Node's TLS options", async () => {
  const ssl = `<property name="ssl">${options('p:rejectUnauthorized="false"')}</property>`;
  const pool = await beanOf('class="pg#Pool"', `<bean class="Object">${ssl}</bean>`);
  expect(pool.options.ssl).toEqual({ rejectUnauthorized: false });
});

test("a typo in pg's options is an error", async () => {
  const error = await failureOf(beanOf('class="pg#Pool"', options('p:prot="1"')));
  expect(error.code).toBe('unknown-property');
});

test.each(['ioredis#Redis', 'ioredis#default'])('%s gets typed options', async (name) => {
  const redis = await beanOf(
    `class="${name}"`,
    options('p:lazyConnect="true" p:port="6380" p:db="2" p:password="007"'),
  );
  expect(redis.options).toMatchObject({ lazyConnect: true, port: 6380, db: 2, password: '007' });
  expect(redis.status).toBe('wait');
});

test.each([
  'class="nodemailer#default" factory-method="createTransport"',
  'class="nodemailer#createTransport" factory-method="call"',
])('nodemailer gets typed options: %s', async (attributes) => {
  const mailer = await beanOf(
    attributes,
    options('p:host="localhost" p:connectionTimeout="2525" p:secure="false"'),
  );
  expect(mailer.options).toMatchObject({ host: 'localhost', connectionTimeout: 2525, secure: false });
});

test('fastify gets typed options', async () => {
  const server = await beanOf(
    'class="fastify#default" factory-method="call"',
    options('p:bodyLimit="1000" p:logger="false"'),
  );
  expect(server.initialConfig.bodyLimit).toBe(1000);
});

test("Node's own classes take their types from @types/node", async () => {
  const agent = await beanOf('class="node:http#Agent"', options('p:keepAlive="false" p:maxSockets="3"'));
  expect(agent).toMatchObject({ keepAlive: false, maxSockets: 3 });
});
