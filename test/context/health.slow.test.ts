// Data sources report their health by themselves.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { PGlite } from '@electric-sql/pglite';
import { AbstractRoutingDataSource } from 'beanwire';
import mysql from 'mysql2';
import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { load, registry } from '../support/load.js';
import { hasMariaDb, hasPostgres, hasSqlite, startMariaDb, startPostgres } from '../support/servers.js';

vi.setConfig({ testTimeout: 120_000 });

const [UP, DOWN] = [{ status: 'UP' }, { status: 'DOWN' }];
const SPRING = 'org.springframework.jdbc.datasource';

class Router extends AbstractRoutingDataSource {
  determineCurrentLookupKey() {
    throw new Error('there is no tenant');
  }
}

const proxy = (id, target, kind = 'TransactionAware') =>
  `<bean id="${id}" class="${SPRING}.${kind}DataSourceProxy" p:targetDataSource-ref="${target}"/>`;

/** Loads the XML after the bean `own`, which is the given object. */
function loadWith(own, xml, options) {
  const classes = registry({
    't.Router': Router,
    't.Own': class {
      static get() {
        return own;
      }
    },
  });
  const first = '<bean id="own" class="t.Own" factory-method="get" x:timeout="1s"/>';
  return load(first + xml, { classes, onWarning() {}, ...options });
}

test.for([
  ['PostgreSQL', hasPostgres, startPostgres, (settings) => new pg.Pool(settings)],
  ['MariaDB', hasMariaDb, startMariaDb, (settings) => mysql.createPool(settings).promise()],
])(
  'each data source reports once, and is down when %s is stopped',
  async ([name, has, start, poolOf], { skip }) => {
    skip(!has, `${name} is not installed`);
    const { jdbcUrl, stop, ...settings } = await start();
    onTestFinished(stop);
    const pool = poolOf({ ...settings, host: '127.0.0.1' });
    onTestFinished(() => pool.end().catch(() => {}));
    const dataSource = `class="com.zaxxer.hikari.HikariDataSource" p:jdbcUrl="${jdbcUrl}" p:username="${settings.user}" p:password="${settings.password}"`;
    const warnings = [];
    const parent = await loadWith(
      pool,
      `${proxy('aware', 'ours')} <bean id="ours" ${dataSource}/> <bean id="unused" ${dataSource}/>
    <bean id="lazy" lazy-init="true" ${dataSource}/>
    <bean id="router" class="t.Router"><property name="targetDataSources">
      <map><entry key="a" value-ref="ours"/><entry key="b"><bean ${dataSource}/></entry></map>
    </property></bean>
    ${proxy('late', 'router', 'LazyConnection')}`,
      { onWarning: ({ code }) => warnings.push(code) },
    );
    const context = await load(proxy('inChild', 'own'), { parent });
    const all = (status) => ({
      ...status,
      components: { own: status, ours: status, unused: status, router: status },
    });
    expect(await context.getHealth()).toEqual(all(UP));
    await stop();
    expect(await context.getHealth()).toEqual(all(DOWN));
    expect(await context.getHealth()).toEqual(all(DOWN));
    expect(warnings).toEqual(Array(4).fill('unhealthy-bean'));
  },
);

test('checks do not pile up behind a full pool or a server that hangs', async ({ skip }) => {
  skip(!hasPostgres, 'PostgreSQL is not installed');
  const { stop, port, user, password, database } = await startPostgres();
  onTestFinished(stop);
  const clients = [];
  const relay = createServer((client) => {
    clients.push(client);
    client
      .on('error', () => {})
      .pipe(connect(port, '127.0.0.1').on('error', () => {}))
      .pipe(client);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const pool = new pg.Pool({
    host: '127.0.0.1',
    port: relay.address().port,
    user,
    password,
    database,
    max: 1,
  });
  onTestFinished(() => pool.end().then(() => void relay.close()));
  const context = await loadWith(pool, '');

  const held = await pool.connect();
  expect([await context.getHealth(), await context.getHealth()]).toMatchObject([DOWN, DOWN]);
  expect(pool.waitingCount).toBe(1);
  held.release();
  expect(await context.getHealth()).toMatchObject(UP);

  for (const client of clients) client.unpipe();
  expect(await context.getHealth()).toMatchObject(DOWN);
  expect(await context.getHealth()).toMatchObject(UP);
});

test.for([
  ['PGlite', true, () => PGlite.create()],
  ['SQLite', hasSqlite, async () => new (await import('better-sqlite3')).default(':memory:')],
])('%s is up during a transaction, and down once it is closed', async ([name, has, open], { skip }) => {
  skip(!has, `${name} is not installed`);
  const database = await open();
  const context = await loadWith(
    database,
    `<bean id="manager" class="${SPRING}.DataSourceTransactionManager" p:dataSource-ref="own"/>
    <bean id="jdbc" class="org.springframework.jdbc.core.JdbcTemplate" p:dataSource-ref="own"/>
    <bean id="tx" class="org.springframework.transaction.support.TransactionTemplate" p:transactionManager-ref="manager"/>`,
  );
  const health = await context.getBean('tx').execute(async () => {
    await context.getBean('jdbc').execute('select 1');
    return context.getHealth();
  });
  expect(health).toEqual({ ...UP, components: { own: UP } });
  await database.close();
  expect(await context.getHealth()).toMatchObject(DOWN);
});
