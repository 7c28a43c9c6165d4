// What repositories that come from Java use besides the templates.
import { PGlite } from '@electric-sql/pglite';
import {
  BeanPropertySqlParameterSource,
  DataSourceTransactionManager,
  JdbcClient,
  JdbcTemplate,
  MapSqlParameterSource,
  NamedParameterJdbcDaoSupport,
  NamedParameterJdbcTemplate,
  SimpleJdbcInsert,
  TransactionTemplate,
} from 'beanwire/data';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { fail } from './support.js';

const database = new PGlite();
const jdbc = new JdbcTemplate(database);
const owners = () => new SimpleJdbcInsert(database).withTableName('owners').usingGeneratedKeyColumns('ID');
const rows = () => jdbc.queryForList('select * from owners order by id');

beforeEach(() =>
  jdbc.execute(`drop table if exists owners;
    create table owners (id serial primary key, first_name text, "order" text default 'none')`),
);
afterAll(() => database.close());

class Owner {
  firstName = 'field';
  getFirstName() {
    return 'Betty';
  }
}

test('an insert finds its columns, takes values of each kind and gives the key', async () => {
  const insert = owners();
  const keys = [
    await insert.executeAndReturnKey(new BeanPropertySqlParameterSource(new Owner())),
    await insert.executeAndReturnKey(
      new MapSqlParameterSource('firstName', 'Jean').addValues({ order: 'a' }),
    ),
    await insert.executeAndReturnKey(new Map([['FIRST_NAME', 'Jeff']])),
  ];
  expect(keys).toEqual([1, 2, 3]);
  expect(await owners().usingColumns('first_name').executeBatch({ firstName: 'Maria' })).toEqual([1]);
  expect((await rows()).map(Object.values)).toEqual([
    [1, 'Betty', null],
    [2, 'Jean', 'a'],
    [3, 'Jeff', null],
    [4, 'Maria', 'none'],
  ]);
  expect(() => insert.withTableName('pets')).toThrow("can't be changed once it has run");
});

test('an insert joins the transaction, and says what it lacks', async () => {
  const transactions = new TransactionTemplate(new DataSourceTransactionManager(database));
  const failed = transactions.execute(async () => fail(`key ${await owners().executeAndReturnKey({})}`));
  await expect(failed).rejects.toThrow('key 1');
  expect(await rows()).toEqual([]);
  await expect(new SimpleJdbcInsert(jdbc).execute({})).rejects.toThrow('withTableName');
  const keyless = new SimpleJdbcInsert(jdbc).withTableName('owners');
  await expect(keyless.executeAndReturnKey({})).rejects.toThrow('usingGeneratedKeyColumns');
  await expect(owners().withTableName('none').execute({})).rejects.toMatchObject({
    name: 'BadSqlGrammarException',
  });
});

test('an extractor gets all rows from each template', async () => {
  await owners().executeBatch({ firstName: 'a' }, { firstName: 'b' });
  const extractor = { extractData: (all) => all.map((row) => row.first_name).join('+') };
  const sql = 'select * from owners where id > :id order by id';
  expect([
    await jdbc.query(sql.replace(':id', '?'), extractor, 0),
    await new NamedParameterJdbcTemplate(jdbc).query(sql, { id: 0 }, extractor),
    await new JdbcClient(jdbc).sql(sql).param('id', 1).query(extractor),
  ]).toEqual(['a+b', 'a+b', 'b']);
});

test('a DAO needs a data source, and then has both templates', async () => {
  class Owners extends NamedParameterJdbcDaoSupport {
    async initDao() {
      const owner = new BeanPropertySqlParameterSource(new Owner());
      await this.getNamedParameterJdbcTemplate().update(
        'insert into owners (first_name) values (:firstName)',
        owner,
      );
    }
  }
  const dao = new Owners();
  expect(() => dao.afterPropertiesSet()).toThrow('Owners needs a "dataSource" or a "jdbcTemplate"');
  dao.setDataSource(database);
  await dao.afterPropertiesSet();
  expect(await dao.getJdbcTemplate().queryForObject('select first_name from owners', String)).toBe('Betty');
});
