// Pools on real servers: under stress, with TLS, routed, and as the application's own.
import { setTimeout as sleep } from 'node:timers/promises';
import { AbstractRoutingDataSource } from 'beanwire';
import { TransactionSynchronizationManager } from 'beanwire/data';
import mysql from 'mysql2';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { hasMariaDb, hasPostgres, startMariaDb, startPostgres } from '../support/servers.js';
import { beansOf, DATA_LAYER, fail, pool } from './support.js';

/** Runs 2,000 transfers at once while `disturb` has the server end connections. Each writes two rows, or none. */
async function stress(the, disturb) {
  await the.jdbc.execute('create table halves (transfer integer, half integer)');
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const write = (transfer, half) => the.jdbc.update('insert into halves values (?, ?)', transfer, half);
  const transfers = Array.from({ length: 2000 }, (_, transfer) =>
    the.tx.execute(async () => {
      await write(transfer, 1);
      if (random() < 0.1) fail();
      if (random() < 0.2) await sleep(1);
      await the.nested.execute(() => write(transfer, 3).then(() => fail())).catch(() => {});
      await write(transfer, 2);
      if (random() < 0.1) fail();
    }),
  );
  let isOver = false;
  const settled = Promise.allSettled(transfers).finally(() => (isOver = true));
  for (;;) {
    await sleep(40);
    if (isOver) break;
    await disturb();
  }
  const outcomes = await settled;
  const rows = await the.jdbc.queryForList(
    'select transfer, count(*) as n, sum(half) as total from halves group by transfer',
  );
  const written = new Set(rows.map(({ transfer }) => transfer));
  expect(rows.filter(({ n, total }) => n !== 2 || Number(total) !== 3)).toEqual([]);
  // A commit whose answer was lost may have happened, and says so.
  const isRight = ({ status, reason }, transfer) =>
    reason?.name === 'TransactionSystemException' || written.has(transfer) === (status === 'fulfilled');
  expect(outcomes.filter((outcome, transfer) => !isRight(outcome, transfer))).toEqual([]);
  expect(written.size).toBeGreaterThan(500);
  expect(outcomes.filter(({ reason }) => reason && reason.message !== 'on purpose').length).toBeGreaterThan(
    0,
  );
}

describe.skipIf(!hasPostgres)('on PostgreSQL (needs it installed)', () => {
  let server, admin;
  const optionsOf = ({ port, user, password, database }) => ({
    host: '127.0.0.1',
    port,
    user,
    password,
    database,
  });

  beforeAll(async () => {
    server = await startPostgres({ tls: true });
    admin = new pg.Client(optionsOf(server));
    await admin.connect();
  }, 60_000);

  afterAll(async () => {
    await admin?.end();
    await server?.stop();
  });

  const withUrl = (query, host = 'localhost') => ({
    ...server,
    jdbcUrl: `jdbc:postgresql://${host}:${server.port}/${server.database}?${query}`,
  });

  test('2,000 transactions on a pool of 5 leave no partial write and no connection held', async () => {
    const the = beansOf(
      await load(pool(server, 'p:maximumPoolSize="5" p:connectionTimeout="0"') + DATA_LAYER),
    );
    const others = "from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()";
    await stress(the, () =>
      admin.query(
        `select pg_terminate_backend(pid) from (select pid ${others} order by random() limit 1) one`,
      ),
    );
    const { totalCount, idleCount, waitingCount } = the.dataSource;
    expect({ held: totalCount - idleCount, waitingCount }).toEqual({ held: 0, waitingCount: 0 });
    expect((await admin.query(`select state ${others} and state like '%transaction%'`)).rows).toEqual([]);
  });

  test.for([
    ['org.apache.commons.dbcp.BasicDataSource', 'p:maxActive="2" p:maxWait="300"'],
    ['org.apache.commons.dbcp2.BasicDataSource', 'p:maxTotal="2" p:maxWaitMillis="300"'],
    ['org.apache.tomcat.jdbc.pool.DataSource', 'p:maxActive="2" p:maxWait="300"'],
    ['com.mchange.v2.c3p0.ComboPooledDataSource', 'p:maxPoolSize="2" p:checkoutTimeout="300"'],
    ['com.alibaba.druid.pool.DruidDataSource', 'p:maxActive="2" p:maxWait="300" init-method="init"'],
  ])('%s is a pool of its size, with its time limit', async ([className, properties]) => {
    const the = beansOf(await load(pool(server, properties, className) + DATA_LAYER));
    const held = [await the.dataSource.connect(), await the.dataSource.connect()];
    expect((await failureOf(the.jdbc.execute('select 1'))).name).toBe('CannotGetJdbcConnectionException');
    for (const each of held) each.release();
    expect(await the.jdbc.queryForObject('select 1')).toBe(1);
  });

  test("a pool's defaults reach each connection", async () => {
    const properties =
      'p:schema="shop" p:readOnly="true" p:transactionIsolation="TRANSACTION_REPEATABLE_READ" p:connectionInitSql="set work_mem = 1234"';
    const { jdbc, serial } = beansOf(await load(pool(server, properties) + DATA_LAYER));
    const show = (name) => jdbc.queryForObject(`show ${name}`);
    const shown = await Promise.all(
      ['search_path', 'transaction_read_only', 'transaction_isolation', 'work_mem'].map(show),
    );
    expect(shown).toEqual(['shop', 'on', 'repeatable read', '1234kB']);
    expect(await serial.execute(() => show('transaction_isolation'))).toBe('serializable');
  });

  test('TLS is used and checked as the URL says', async () => {
    async function outcomeOf(query, host) {
      const { jdbc } = beansOf(await load(pool(withUrl(query, host)) + DATA_LAYER));
      return jdbc
        .queryForObject('select ssl from pg_stat_ssl where pid = pg_backend_pid()')
        .catch(({ cause }) => cause.code);
    }
    expect(await outcomeOf('sslmode=disable')).toBe(false);
    expect(await outcomeOf('sslmode=require')).toBe(true);
    expect(await outcomeOf('ssl=true')).toBe('DEPTH_ZERO_SELF_SIGNED_CERT');
    expect(await outcomeOf(`sslmode=verify-full&amp;sslrootcert=${server.caFile}`)).toBe(true);
    expect(await outcomeOf(`sslmode=verify-ca&amp;sslrootcert=${server.caFile}`, '127.0.0.1')).toBe(true);
    expect(await outcomeOf(`sslmode=verify-full&amp;sslrootcert=${server.caFile}`, '127.0.0.1')).toBe(
      'ERR_TLS_CERT_ALTNAME_INVALID',
    );
  });

  test('a routing data source chooses for each statement, and once for a transaction', async () => {
    class Router extends AbstractRoutingDataSource {
      key;
      determineCurrentLookupKey() {
        return TransactionSynchronizationManager.isCurrentTransactionReadOnly() ? 'replica' : this.key;
      }
    }
    const target = (name) =>
      pool(withUrl(`ApplicationName=${name}`)).replace('id="dataSource"', `id="${name}"`);
    const the = beansOf(
      await load(
        `${target('main')} ${target('replica')}
        <bean id="dataSource" class="app.Router" p:defaultTargetDataSource-ref="main">
          <property name="targetDataSources"><map><entry key="replica" value-ref="replica"/></map></property>
        </bean> ${DATA_LAYER}`,
        { classes: registry({ 'app.Router': Router }) },
      ),
    );
    const where = async () => (await the.aware.query('show application_name')).rows[0].application_name;
    expect([await where(), await the.reading.execute(where)]).toEqual(['main', 'replica']);
    const switching = () => {
      the.dataSource.key = 'replica';
      return where();
    };
    expect([await the.tx.execute(switching), await where()]).toEqual(['main', 'replica']);
  });

  test("close() lets an open transaction on the application's own pool end", async () => {
    await admin.query('create table farewells (word text)');
    const properties = Object.entries(optionsOf(server))
      .map(([name, value]) => `p:${name}="${value}"`)
      .join(' ');
    const classes = registry({ 'pg.Pool': pg.Pool });
    const context = await load(
      `<bean id="dataSource" class="pg.Pool" destroy-method="end"><constructor-arg><bean class="Object" ${properties}/></constructor-arg></bean>${DATA_LAYER}`,
      { classes },
    );
    const { tx, jdbc } = beansOf(context);
    const open = tx.execute(() => sleep(100).then(() => jdbc.update("insert into farewells values ('bye')")));
    await context.close();
    expect((await admin.query('select * from farewells')).rows).toEqual([{ word: 'bye' }]);
    await open;
  });
});

describe.skipIf(!hasMariaDb)('on MariaDB (needs it installed)', () => {
  let server;
  beforeAll(async () => void (server = await startMariaDb()), 60_000);
  afterAll(() => server?.stop());

  function ownPool(options) {
    const { port, user, password, database } = server;
    const made = mysql.createPool({ host: '127.0.0.1', port, user, password, database, ...options });
    onTestFinished(() => made.promise().end());
    return made;
  }

  test('2,000 transactions on a pool of 5 leave no partial write and no connection held', async () => {
    const the = beansOf(
      await load(pool(server, 'p:maximumPoolSize="5" p:connectionTimeout="0"') + DATA_LAYER),
    );
    const admin = ownPool({ connectionLimit: 1 }).promise();
    await stress(the, async () => {
      const [[victim]] = await admin.query(
        'select id from information_schema.processlist where id <> connection_id() and db is not null order by rand() limit 1',
      );
      if (victim) await admin.query(`kill ${victim.id}`).catch(() => {});
    });
    const all = await Promise.all(Array.from({ length: 5 }, () => the.dataSource.getConnection()));
    for (const each of all)
      expect((await each.query('select @@autocommit as a, @@in_transaction as t'))[0]).toEqual([
        { a: 1, t: 0 },
      ]);
    for (const each of all) each.release();
  });

  test("the application's own pool rounds nothing, whatever its options", async () => {
    const overrides = { dataSource: ownPool({ decimalNumbers: true }) };
    const { jdbc } = beansOf(
      await load(`<bean id="dataSource" class="Object"/>${DATA_LAYER}`, { overrides }),
    );
    const exact = { d: '0.12345678901234567890', i: 9007199254740993n };
    expect(await jdbc.queryForMap('select 0.12345678901234567890 as d, 9007199254740993 as i')).toEqual(
      exact,
    );
    expect(
      await jdbc.queryForMap('select 0.12345678901234567890 as d, 9007199254740993 as i where 1 = ?', 1),
    ).toEqual(exact);
  });

  test('a URL that asks for TLS gets no connection without it, nor a failed init statement one at all', async () => {
    const secure = beansOf(
      await load(pool({ ...server, jdbcUrl: `${server.jdbcUrl}?useSSL=true` }) + DATA_LAYER),
    );
    expect((await failureOf(secure.jdbc.execute('select 1'))).cause.code).toBe('HANDSHAKE_NO_SSL_SUPPORT');
    const warnings = [];
    const xml = pool(server, 'p:connectionInitSql="set nothing = 1"') + DATA_LAYER;
    const { jdbc } = beansOf(await load(xml, { onWarning: ({ message }) => warnings.push(message) }));
    await failureOf(jdbc.execute('select 1'));
    expect(warnings).toEqual([expect.stringContaining('preparing a new connection')]);
  });
});
