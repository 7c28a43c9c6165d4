// What every database must do alike.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { loadContext } from 'beanwire';
import { DataIntegrityViolationException, GeneratedKeyHolder } from 'beanwire/data';
import { sql as drizzleSql } from 'drizzle-orm';
import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { failureOf } from '../support/load.js';
import { beans } from '../support/project.js';
import { hasMariaDb, hasPostgres, hasSqlite, startMariaDb, startPostgres } from '../support/servers.js';
import { beansOf, DATA_LAYER, fail, JDBC, pool } from './support.js';

const DATABASES = [
  {
    name: 'PostgreSQL',
    isThere: hasPostgres,
    start: startPostgres,
    key: 'serial primary key',
    kysely: (aware) => new PostgresDialect({ pool: aware }),
    drizzle: () => import('drizzle-orm/node-postgres'),
    slow: 'select pg_sleep(20)',
  },
  {
    name: 'MariaDB',
    isThere: hasMariaDb,
    start: startMariaDb,
    key: 'integer auto_increment primary key',
    kysely: (aware) => new MysqlDialect({ pool: aware.pool }),
    drizzle: () => import('drizzle-orm/mysql2'),
    slow: 'select sleep(20)',
  },
  {
    name: 'SQLite',
    isThere: hasSqlite,
    xml: `<bean id="dataSource" class="${JDBC}.datasource.DriverManagerDataSource" p:url="jdbc:sqlite::memory:"/>`,
    key: 'integer primary key',
    kysely: (aware) => new SqliteDialect({ database: aware }),
    drizzle: () => import('drizzle-orm/better-sqlite3'),
  },
  {
    name: 'PGlite',
    isThere: true,
    xml: '<jdbc:embedded-database id="dataSource" type="POSTGRESQL"/>',
    key: 'serial primary key',
    drizzle: () => import('drizzle-orm/pglite'),
  },
];

for (const database of DATABASES) {
  const hasPool = database.start !== undefined;
  const isPostgres = ['PostgreSQL', 'PGlite'].includes(database.name);

  describe.skipIf(!database.isThere)(`${database.name} (needs it installed)`, () => {
    const warnings = [];
    let server, folder, context, the;
    const add = (name) => the.jdbc.update('insert into pets (name) values (?)', name);
    const names = () => the.jdbc.queryForList('select name from pets order by name', String);

    beforeAll(async () => {
      server = await database.start?.();
      folder = mkdtempSync(join(tmpdir(), 'beanwire-'));
      writeFileSync(
        join(folder, 'schema.sql'),
        `-- the pets; and their weight\ncreate table pets (id ${database.key}, name varchar(40) not null unique, /* ; */
           big bigint, price decimal(30, 10));\ninsert into pets (name) values ('a;b');`,
      );
      const scripts =
        '<jdbc:initialize-database><jdbc:script location="classpath:schema.sql"/></jdbc:initialize-database>';
      writeFileSync(
        join(folder, 'main.xml'),
        beans((database.xml ?? pool(server, 'p:maximumPoolSize="3"')) + scripts + DATA_LAYER),
      );
      context = await loadContext(join(folder, 'main.xml'), { onWarning: (each) => warnings.push(each) });
      the = beansOf(context);
      expect(await names()).toEqual(['a;b']);
    }, 60_000);

    beforeEach(() => the.jdbc.execute('delete from pets'));

    afterAll(async () => {
      await context?.close();
      await server?.stop();
      rmSync(folder, { recursive: true });
      expect(warnings).toEqual([]);
    });

    test('queries give plain rows, mapped rows and single values', async () => {
      expect(
        await the.jdbc.batchUpdate('insert into pets (name, big) values (?, ?)', [
          ['Rex', 1],
          ['Tom', null],
        ]),
      ).toEqual([1, 1]);
      const all = 'select name, big from pets order by name';
      expect(await the.jdbc.queryForList(all)).toEqual([
        { name: 'Rex', big: 1 },
        { name: 'Tom', big: null },
      ]);
      expect(await the.jdbc.query(all, (row, index) => `${index} ${row.name}`)).toEqual(['0 Rex', '1 Tom']);
      expect(
        await the.jdbc.query('select name from pets where big = ?', [1], { mapRow: (row) => row.name }),
      ).toEqual(['Rex']);
      expect(await the.jdbc.queryForObject('select count(*) from pets', Number)).toBe(2);
      expect(await the.jdbc.queryForMap('select name from pets where big = ?', 1)).toEqual({ name: 'Rex' });
      expect(await the.jdbc.update('update pets set big = ?', 1)).toBe(2);
      expect(
        await the.client.sql('select name from pets order by name limit ?').param(1).query(String).single(),
      ).toBe('Rex');
      expect(
        await the.client
          .sql('select name from pets where name = :n')
          .param('n', 'x')
          .query(String)
          .optional(),
      ).toBeUndefined();
    });

    test('values travel as parameters, and marks in strings and comments stay', async () => {
      const odd = "x'); drop table pets; -- \\ ? :name";
      await the.named.update('insert into pets (name) /* :no ? */ values (:pet.name) -- :no', {
        pet: { name: odd },
      });
      await the.named.batchUpdate('insert into pets (name) values (:name)', [
        { name: 'a' },
        new Map([['name', 'b']]),
      ]);
      expect(
        await the.jdbc.queryForList("select 'it''s ? :a' as mark from pets where name = ?", odd),
      ).toEqual([{ mark: "it's ? :a" }]);
      expect(
        await the.named.queryForList(
          'select name from pets where name in (:all) order by 1',
          { all: ['b', 'a', 'c'] },
          String,
        ),
      ).toEqual(['a', 'b']);
      if (!isPostgres) return;
      const casts =
        "select :n::int + 1 as n, $$ :no ? $$ as d, E'\\' :no' as e, '{\"a\":1}'::jsonb ?? 'a' as has, 2 = any(:all::int[]) as among";
      expect(await the.named.queryForMap(casts, { n: 1, all: [1, 2] })).toEqual({
        n: 2,
        d: ' :no ? ',
        e: "' :no",
        has: true,
        among: true,
      });
    });

    test('large integers and decimals are not rounded', async () => {
      const price = '12345678901234567890.0123456789';
      await the.jdbc.update(
        'insert into pets (name, big, price) values (?, ?, ?)',
        'a',
        2n ** 63n - 1n,
        price,
      );
      const row = await the.jdbc.queryForMap('select big, price from pets where big = ?', 2n ** 63n - 1n);
      expect(row.big).toBe(2n ** 63n - 1n);
      // SQLite has no decimals, and rounds as it stores.
      if (database.name !== 'SQLite') expect(row.price).toBe(price);
      expect((await failureOf(the.jdbc.queryForObject('select big from pets', Number))).name).toBe(
        'TypeMismatchDataAccessException',
      );
      if (!isPostgres) return;
      expect(
        await the.jdbc.queryForMap('select array[price] as p, array[big] as b, to_jsonb(big) as j from pets'),
      ).toEqual({
        p: [price],
        b: [2n ** 63n - 1n],
        j: '9223372036854775807',
      });
    });

    test('generated keys come back', async () => {
      const keys = new GeneratedKeyHolder();
      await the.named.update('insert into pets (name) values (:name)', { name: 'a' }, keys, ['id']);
      expect(keys.getKey()).toBe(await the.jdbc.queryForObject('select id from pets'));
      expect(
        await the.client.sql("insert into pets (name) values ('b'), (?)").param('c').update(keys, 'id'),
      ).toBe(2);
      expect(keys.getKeyList()).toEqual(
        await the.jdbc.queryForList("select id from pets where name <> 'a' order by id"),
      );
    });

    test("failures have Spring's names, and the driver's error as their cause", async () => {
      await add('a');
      await add('b');
      const duplicate = await failureOf(add('a'));
      expect(duplicate).toBeInstanceOf(DataIntegrityViolationException);
      expect(duplicate.cause.code).toBeDefined();
      const failures = [
        () => add('a'),
        () => add(null),
        () => the.jdbc.execute('select nothing from nowhere'),
        () => the.jdbc.queryForMap('select * from pets'),
        () => the.jdbc.queryForMap('select * from pets where 1 = 0'),
        () => the.jdbc.update('delete from pets where name = ?'),
        () => the.named.update('delete from pets where name = :name', { nme: 'a' }),
      ];
      const found = [];
      for (const each of failures) found.push((await failureOf(each)).name);
      expect(found).toEqual([
        'DuplicateKeyException',
        'DataIntegrityViolationException',
        'BadSqlGrammarException',
        'IncorrectResultSizeDataAccessException',
        'EmptyResultDataAccessException',
        'InvalidDataAccessApiUsageException',
        'InvalidDataAccessApiUsageException',
      ]);
    });

    test('a transaction commits or rolls back as a whole, beside others', async () => {
      const work = (name) =>
        the.tx.execute(async () => {
          await add(`${name}1`);
          await sleep(5);
          await add(`${name}2`);
          if (name === 'b') fail();
        });
      const marked = the.tx.execute(async (status) => [await add('d'), status.setRollbackOnly()]);
      await Promise.allSettled([work('a'), work('b'), add('plain'), work('c'), marked]);
      expect(await names()).toEqual(['a1', 'a2', 'c1', 'c2', 'plain']);
    });

    test('nested calls that run side by side undo only their own work', async () => {
      const work = (name) =>
        the.nested.execute(async () => {
          await add(name);
          await sleep(5);
          if (name === 'b') await add(name);
        });
      await the.tx.execute(() =>
        Promise.allSettled([work('a'), work('b'), sleep(2).then(() => add('outer')), work('c')]),
      );
      expect(await names()).toEqual(['a', 'c', 'outer']);
    });

    test('a statement that comes too late is an error', async () => {
      const late = [];
      await the.tx.execute(() => void late.push(failureOf(sleep(20).then(() => add('late')))));
      await failureOf(
        the.tx.execute(() => {
          late.push(failureOf(sleep(20).then(() => the.tx.execute(() => add('part')))));
          fail();
        }),
      );
      expect(
        (await Promise.all(late)).map(
          ({ message }) => /after the transaction was (committed|rolled back)/.exec(message)[1],
        ),
      ).toEqual(['committed', 'rolled back']);
      expect(await names()).toEqual([]);
    });

    test('a failed statement that is caught never leads to a silent rollback', async () => {
      const outcome = the.tx.execute(async () => {
        await add('a');
        await add('a').catch(() => {});
      });
      if (isPostgres)
        expect(await failureOf(outcome)).toMatchObject({
          name: 'UnexpectedRollbackException',
          cause: expect.anything(),
        });
      else await outcome;
      expect(await names()).toEqual(isPostgres ? [] : ['a']);
    });

    test('a read-only transaction refuses to write, and the next one may', async () => {
      expect((await failureOf(the.reading.execute(() => add('a')))).message).toMatch(/read.?only/i);
      await the.serial.execute(() => add('b'));
      expect(await names()).toEqual(['b']);
    });

    test('a timeout rolls back', async () => {
      const waiting = the.hurried.execute(async () => {
        await add('a');
        await (database.slow ? the.jdbc.execute(database.slow) : sleep(1050).then(() => add('b')));
      });
      expect((await failureOf(waiting)).name).toBe(
        database.slow ? 'QueryTimeoutException' : 'TransactionTimedOutException',
      );
      expect(await names()).toEqual([]);
    });

    test('waiting for a second connection that can never come is an error', async () => {
      const deepen = (depth) =>
        the.apart.execute(async () => {
          await add(`at ${depth}`);
          await deepen(depth + 1);
        });
      expect(await failureOf(deepen(0))).toMatchObject({
        name: 'CannotCreateTransactionException',
        message: expect.stringContaining('can never come'),
      });
      expect(await names()).toEqual([]);
    });

    if (hasPool)
      test('a deadlock ends the whole transaction of one side', async () => {
        await add('a');
        await add('b');
        const touch = (name) => the.jdbc.update('update pets set big = 1 where name = ?', name);
        let arrived = 0;
        const caught = [];
        const cross = (first, second) =>
          the.tx.execute(async () => {
            await touch(first);
            for (arrived++; arrived < 2;) await sleep(2);
            await touch(second).catch((error) => caught.push(error.name));
            await add(`after ${first}`);
          });
        const outcomes = await Promise.allSettled([cross('a', 'b'), cross('b', 'a')]);
        expect(caught).toEqual(['DeadlockLoserDataAccessException']);
        expect(outcomes.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);
        expect(await names()).toHaveLength(3);
      });

    test('the bare driver, Kysely and Drizzle join the transaction', async () => {
      const { aware } = the;
      const orm = (await database.drizzle()).drizzle(aware);
      const viaDrizzle = (db, name) =>
        (db.execute ?? db.run).call(db, drizzleSql`insert into pets (name) values (${name})`);
      const kysely = database.kysely && new Kysely({ dialect: database.kysely(aware) });
      const viaKysely = (db, name) => db.insertInto('pets').values({ name }).execute();
      async function writeAll(prefix) {
        const plain = `insert into pets (name) values ('${prefix} plain')`;
        await (aware.query ? aware.query(plain) : aware.prepare(plain).run());
        await viaDrizzle(orm, `${prefix} drizzle`);
        await orm.transaction((inner) => viaDrizzle(inner, `${prefix} drizzle's own`));
        if (!kysely) return;
        await viaKysely(kysely, `${prefix} kysely`);
        await kysely.transaction().execute((inner) => viaKysely(inner, `${prefix} kysely's own`));
      }
      await Promise.all([
        failureOf(the.tx.execute(() => writeAll('undone').then(() => fail()))),
        the.tx.execute(() => writeAll('kept')),
      ]);
      await writeAll('outside');
      const prefixes = (await names()).map((name) => name.split(' ')[0]);
      const each = kysely ? 5 : 3;
      expect(prefixes).toEqual([...Array(each).fill('kept'), ...Array(each).fill('outside')]);
    });

    if (database.kysely)
      test("a library's own rollback is not lost", async () => {
        const kysely = new Kysely({ dialect: database.kysely(the.aware) });
        const outcome = the.tx.execute(async () => {
          await add('a');
          await failureOf(kysely.transaction().execute(async () => fail()));
        });
        expect((await failureOf(outcome)).name).toBe('UnexpectedRollbackException');
        expect(await names()).toEqual([]);
      });
  });
}
