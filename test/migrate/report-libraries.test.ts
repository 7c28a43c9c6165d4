import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LIBRARIES } from '../../src/migrate/report/libraries.js';
import { libraryOfClass, libraryOfElement } from '../../src/migrate/report/library-section.js';
import * as snippets from '../../src/migrate/report/snippets.js';
import { ROOT } from '../support/process.js';
import { project } from '../support/project.js';

const SPRING = 'http://www.springframework.org/schema';
const properties = { 'db.url': 'postgres://localhost/shop' };

/** Pastes a snippet into a file that declares no prefix for it. */
function pasted({ xml }) {
  const folder = project({
    'main.xml': `<beans xmlns="${SPRING}/beans">
      <property-placeholder xmlns="${SPRING}/context"/>
      <bean id="reports" class="./reports.js#Reports"/>
      ${xml}
    </beans>`,
    'reports.js': 'exports.Reports = class { sent = 0; send() { this.sent++; } };',
  });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return join(folder, 'main.xml');
}

async function loaded(snippet) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const context = await loadContext(pasted(snippet), { env: {}, properties, onWarning });
  onTestFinished(async () => {
    await context.close();
    expect(warnings).toEqual([]);
  });
  return context;
}

test.each(Object.entries(snippets))('%s is valid, but for a package to install', async (_, snippet) => {
  const { diagnostics } = await validate(pasted(snippet), { env: {}, properties });
  const missing = (snippet.install?.split(' ') ?? []).filter(
    (name) => !existsSync(join(ROOT, 'node_modules', name)),
  );
  expect(diagnostics.map(({ code, message }) => [code, message])).toEqual(
    missing.map((name) => ['unknown-class', expect.stringContaining(name)]),
  );
  expect(LIBRARIES.flatMap((library) => library.snippets)).toContain(snippet);
});

test('the pool loads without connecting', async () => {
  const pool = (await loaded(snippets.POSTGRESQL)).getBean('dataSource');
  expect(pool.options).toMatchObject({ connectionString: 'postgres://localhost/shop', max: 10 });
  expect(pool.totalCount).toBe(0);
});

test('the Redis client loads without connecting', async () => {
  const redis = (await loaded(snippets.REDIS)).getBean('redis');
  expect(redis).toMatchObject({ status: 'wait', options: { host: 'localhost', port: 6379 } });
});

test('the mail transport loads', async () => {
  const mailSender = (await loaded(snippets.MAIL)).getBean('mailSender');
  expect(mailSender.transporter.options).toMatchObject({ host: 'localhost', port: 25 });
});

test('the schedule runs on a weekday morning', async () => {
  vi.useFakeTimers({ now: new Date(2024, 0, 1, 7, 29), toFake: ['Date', 'setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const reports = (await loaded(snippets.SCHEDULE)).getBean('reports');
  await vi.advanceTimersByTimeAsync(120_000);
  expect(reports.sent).toBe(1);
});

test.each([
  ['org.apache.commons.dbcp2.BasicDataSource', 'Connection pools'],
  ['com.mchange.v2.c3p0.ComboPooledDataSource', 'Connection pools'],
  ['org.springframework.jdbc.datasource.DriverManagerDataSource', 'Connection pools'],
  ['org.springframework.jdbc.datasource.DataSourceTransactionManager', 'Transactions'],
  ['org.springframework.orm.hibernate3.HibernateTransactionManager', 'Transactions'],
  ['org.springframework.orm.hibernate5.LocalSessionFactoryBean', 'Hibernate and JPA'],
  ['org.springframework.orm.ibatis.SqlMapClientFactoryBean', 'MyBatis'],
  ['org.springframework.jdbc.core.JdbcTemplate', 'JdbcTemplate'],
  ['org.springframework.web.client.RestTemplate', 'HTTP clients'],
  ['org.springframework.web.servlet.view.InternalResourceViewResolver', 'Templates and views'],
  ['org.springframework.web.servlet.handler.SimpleUrlHandlerMapping', 'Spring MVC'],
  ['org.springframework.samples.petclinic.Owner', undefined],
])('%s belongs to %s', (javaName, title) => {
  expect(libraryOfClass({ javaName })?.title).toBe(title);
});

test('no row is hidden by an earlier one', () => {
  for (const { title, classes } of LIBRARIES) {
    for (const javaName of classes) expect(libraryOfClass({ javaName })?.title, javaName).toBe(title);
  }
});

test("a class with source is the project's own", () => {
  expect(libraryOfClass({ javaName: 'org.springframework.batch.Job', source: 'Job.java' })).toBeUndefined();
});

test.each([
  ['t:advice', `${SPRING}/tx`, 'Transactions'],
  ['http', `${SPRING}/security`, 'Security'],
  ['jpa:repositories', `${SPRING}/data/jpa`, 'Hibernate and JPA'],
  ['int-jdbc:outbound-gateway', `${SPRING}/integration/jdbc`, 'Spring Integration and Camel'],
  ['context:mbean-export', `${SPRING}/context`, 'JMX'],
  ['context:load-time-weaver', `${SPRING}/context`, undefined],
])('<%s> of %s belongs to %s', (name, namespace, title) => {
  expect(libraryOfElement({ name, namespace })?.title).toBe(title);
});
