// Replays on a real PostgreSQL what spring/Recorder.java recorded on Spring, with the same two methods.
import { readFileSync } from 'node:fs';
import { TransactionAspectSupport } from 'beanwire/data';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { load, registry } from '../support/load.js';
import { hasPostgres, startPostgres } from '../support/servers.js';

const NOTHING = '-';

const CASES = readFileSync(new URL('spring/propagation.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => {
    const [outer, inner, scenario, rows, thrown, caught] = line.split(' ');
    return { outer, inner, scenario, recorded: { rows, thrown, caught } };
  });
const OUTERS = [...new Set(CASES.map(({ outer }) => outer))];
const INNERS = [...new Set(CASES.map(({ inner }) => inner))];

const casesOf = (outer, inner) => CASES.filter((each) => each.outer === outer && each.inner === inner);

/** Whether Spring let PostgreSQL turn the inner commit into a rollback: nothing was thrown, yet its row is gone. */
function isSilentRollback({ scenario, recorded }) {
  return (
    scenario === 'sql-failure-ignored' && recorded.thrown === NOTHING && !recorded.rows.includes('inner')
  );
}

/** We differ from Spring only in throwing on a silent rollback, which leaves the rows of an inner method that throws. */
function expectedOf(each) {
  if (!isSilentRollback(each)) return each.recorded;
  const { recorded } = casesOf(each.outer, each.inner).find(({ scenario }) => scenario === 'inner-throws');
  return { ...recorded, thrown: 'UnexpectedRollbackException' };
}

const failure = (name) => Object.assign(new Error(name), { name });
const insert = (jdbc, name) => jdbc.update('insert into steps (name) values (?)', name);

class Inner {
  constructor(jdbc) {
    this.jdbc = jdbc;
  }

  async run(scenario) {
    await insert(this.jdbc, 'inner');
    if (scenario.startsWith('inner-throws')) throw failure('InnerFailure');
    if (scenario.startsWith('sql-fails')) await insert(this.jdbc, 'inner');
    if (scenario === 'rollback-only') TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
    if (scenario === 'sql-failure-ignored') {
      await insert(this.jdbc, 'inner').catch((error) => {
        if (error.name !== 'DuplicateKeyException') throw error;
      });
    }
  }
}

class Outer {
  constructor(jdbc, inner) {
    this.jdbc = jdbc;
    this.inner = inner;
  }

  async run(scenario, onCaught) {
    await insert(this.jdbc, 'before');
    try {
      await this.inner.run(scenario);
    } catch (error) {
      if (!scenario.endsWith('-caught')) throw error;
      onCaught(error);
    }
    await insert(this.jdbc, 'after');
    if (scenario === 'outer-throws') throw failure('OuterFailure');
  }
}

function adviceFor(bean, propagation) {
  if (propagation === 'none') return '';
  return `
    <tx:advice id="${bean}Advice">
      <tx:attributes><tx:method name="run" propagation="${propagation}"/></tx:attributes>
    </tx:advice>
    <aop:config><aop:advisor advice-ref="${bean}Advice" pointcut="bean(${bean})"/></aop:config>`;
}

describe.skipIf(!hasPostgres)('transactions propagate as on Spring (needs PostgreSQL)', () => {
  let server;
  // The rows are read on a connection of the test's own, so that only what was committed shows.
  let observer;

  beforeAll(async () => {
    server = await startPostgres();
    const { port, user, password, database } = server;
    observer = new pg.Client({ host: '127.0.0.1', port, user, password, database });
    await observer.connect();
    await observer.query('create table steps (id serial, name text primary key)');
  }, 60_000);

  afterAll(async () => {
    await observer?.end();
    await server?.stop();
  });

  function loadPair(outer, inner) {
    return load(
      `<bean id="dataSource" class="org.springframework.jdbc.datasource.DriverManagerDataSource"
         p:url="${server.jdbcUrl}" p:username="${server.user}" p:password="${server.password}"/>
      <bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager"
         p:dataSource-ref="dataSource"/>
      <bean id="jdbc" class="org.springframework.jdbc.core.JdbcTemplate" p:dataSource-ref="dataSource"/>
      <bean id="inner" class="app.Inner" c:_0-ref="jdbc"/>
      <bean id="outer" class="app.Outer" c:_0-ref="jdbc" c:_1-ref="inner"/>
      ${adviceFor('outer', outer)}
      ${adviceFor('inner', inner)}`,
      { classes: registry({ 'app.Inner': Inner, 'app.Outer': Outer }) },
    );
  }

  async function replay(context, scenario) {
    await observer.query('delete from steps');
    let thrown = NOTHING;
    let caught = NOTHING;
    try {
      await context.getBean('outer').run(scenario, (error) => (caught = error.name));
    } catch (error) {
      thrown = error.name;
    }
    const { rows } = await observer.query('select name from steps order by id');
    return { rows: rows.map(({ name }) => name).join(',') || NOTHING, thrown, caught };
  }

  test('the recording has every scenario for every pair', () => {
    expect([OUTERS.length, INNERS.length, CASES.length]).toEqual([8, 7, 8 * 7 * 8]);
  });

  test.for(OUTERS.flatMap((outer) => INNERS.map((inner) => [outer, inner])))(
    '%s calls %s',
    async ([outer, inner]) => {
      const context = await loadPair(outer, inner);
      const actual = {};
      const expected = {};
      for (const each of casesOf(outer, inner)) {
        actual[each.scenario] = await replay(context, each.scenario);
        expected[each.scenario] = expectedOf(each);
      }
      expect(actual).toEqual(expected);
    },
  );
});
