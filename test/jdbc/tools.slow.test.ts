// Scripts, hot reloading, compiling and autowiring, each on a real database.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { writeDeclarations } from '../../scripts/declarations.mjs';
import { deployed, REQUIRE_BANNER } from '../generate/compile-support.js';
import { application, node } from '../generate/support.js';
import { failureOf, load } from '../support/load.js';
import { copyBeanwire } from '../support/packages.js';
import { beanwire, ROOT } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { hasPostgres, hasSqlite, startPostgres } from '../support/servers.js';
import { watched } from '../watch/edited-app.js';
import { DATA_LAYER, JDBC, pool } from './support.js';

const SQLITE = `<bean id="dataSource" class="${JDBC}.datasource.DriverManagerDataSource" c:url="jdbc:sqlite::memory:"/>`;

describe.skipIf(!hasSqlite)('scripts (needs better-sqlite3)', () => {
  async function wordsAfter(files, attributes = '', script = 'location="classpath:*.sql"') {
    const xml = `${SQLITE}${DATA_LAYER}<jdbc:initialize-database ${attributes}><jdbc:script ${script}/></jdbc:initialize-database>`;
    const context = await load(xml, { files: { '0.sql': 'create table words (word text)', ...files } });
    return context.getBean('jdbc').queryForList('select word from words', String);
  }
  const insert = (word) => `insert into words values ('${word}')`;

  test.for([
    ['in the order of their names', { 'b.sql': insert('b'), 'a.sql': insert('a') }, '', ['a', 'b']],
    [
      'by lines if there is no separator',
      { 'a.sql': `${insert('a;')} -- ;\r\n\r\n${insert('b')}` },
      '',
      ['a;', 'b'],
    ],
    [
      'past comments and quotes',
      { 'a.sql': `/* it's; */ ${insert("--''; /*")};;\n-- don't;\n${insert('b')}\n` },
      '',
      ["--'; /*", 'b'],
    ],
    [
      'by another separator',
      { 'a.sql': `${insert('a')}\n@@ insert into words\nvalues ('@@')@@` },
      'separator="@@"',
      ['a', '@@'],
    ],
    ['past failed drops', { 'a.sql': `DROP table gone; ${insert('a')}` }, 'ignore-failures="DROPS"', ['a']],
    ['past any failure', { 'a.sql': `nonsense; ${insert('a')}` }, 'ignore-failures="ALL"', ['a']],
  ])('run %s', async ([, files, attributes, words]) => {
    expect(await wordsAfter(files, attributes)).toEqual(words);
  });

  test('a failure names its line', async () => {
    const error = await failureOf(
      wordsAfter({ 'a.sql': `${insert('a')};\n/* two\n lines */ nonsense here;` }, 'ignore-failures="DROPS"'),
    );
    expect(error.location).toMatchObject({ file: expect.stringMatching(/a\.sql$/), line: 3, column: 11 });
    expect(error.summary).toMatch(/^statement 2 of a.sql failed: .*syntax error/);
  });

  test('a synchronous method commits its synchronous statements before it returns', async () => {
    const folder = project({
      'notes.ts': `import { Transactional } from 'beanwire/decorators';
        import type { JdbcTemplate } from 'beanwire/data';
        export class Notes {
          constructor(private db: { exec(sql: string): void }, private jdbc: JdbcTemplate) { db.exec('create table notes (n)'); }
          @Transactional() add(n: number) { this.db.exec('insert into notes values (' + n + ')'); if (n === 2) throw new Error(); return n; }
          self?: Notes;
          async main() { try { this.self!.add(1); this.self!.add(2); } catch {} console.log(this.self!.add(3), await this.jdbc.queryForList('select n from notes', Number)); }
        }`,
      'main.xml': beans(`${SQLITE}${DATA_LAYER.replace('id="jdbc"', 'id="template"')}<tx:annotation-driven/>
        <bean id="notes" class="./notes.ts#Notes" c:_0-ref="aware" p:self-ref="notes" autowire="constructor"/>`),
    });
    writeDeclarations();
    copyBeanwire(folder);
    expect(await beanwire(['validate', 'main.xml'], { cwd: folder }).ended).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining('warning['),
    });
    const outcome = await node(folder, [
      'node_modules/beanwire/dist/cli.js',
      'run',
      'main.xml',
      '--call',
      'notes.main',
    ]);
    expect(outcome).toMatchObject({ stderr: '', stdout: '3 [ 1, 3 ]\n' });
  });
});

test('under watch, embedded data outlives the edits that do not reach it, and its scripts are watched', async () => {
  const app = await watched(
    `<jdbc:embedded-database id="dataSource" type="H2"><jdbc:script location="classpath:schema.sql"/></jdbc:embedded-database>
    ${DATA_LAYER}
    <bean id="part" class="Part" p:value="one" p:other-ref="jdbc"/>
    <tx:advice id="advice"><tx:attributes><tx:method name="describe" timeout="5"/></tx:attributes></tx:advice>
    <aop:config><aop:advisor advice-ref="advice" pointcut="bean(part)"/></aop:config>`,
    { files: { 'schema.sql': 'create table words (word text)' } },
  );
  const words = () => app.get('jdbc').queryForList('select word from words', String);
  expect(app.warnings).toMatchObject([
    { code: 'ignored-setting', message: expect.stringContaining("its SQL is PostgreSQL's") },
  ]);

  const jdbc = app.get('jdbc');
  const open = app.get('tx').execute(async () => {
    await sleep(600);
    await jdbc.update("insert into words values ('kept')");
    app.log.push('inserted');
  });
  expect(await app.edit('"one"', '"two"')).toMatchObject({ rebuilt: ['part'] });
  expect(app.log).toEqual(['inserted', 'destroy part=one', 'init part=two']);
  await open;

  const change = await app.edit('timeout="5"', 'timeout="6"');
  await app.edit('bean(part)', 'bean(par*)');
  expect(change).toMatchObject({
    reason: expect.stringContaining('aspect'),
    rebuilt: expect.not.arrayContaining(['dataSource']),
  });
  await failureOf(
    app.edit(
      'timeout="6"/></tx:attributes></tx:advice>',
      'timeout="7"/></tx:attributes></tx:advice><bean class="Part" p:value="bad"/>',
    ),
  );
  expect(await words()).toEqual(['kept']);
  await app.edit('<bean class="Part" p:value="bad"/>', '');

  await app.save({ 'schema.sql': "create table words (word text); insert into words values ('new')" });
  expect(await words()).toEqual(['new']);
});

test.skipIf(!hasPostgres)(
  'a minified bundle takes its driver, its scripts and its transactions along (needs PostgreSQL)',
  async ({ onTestFinished }) => {
    const server = await startPostgres();
    onTestFinished(() => server.stop());
    const source = {
      'db/schema.sql': 'create table notes (n integer primary key)',
      'notes.ts': `import { Transactional } from 'beanwire/decorators';
      export class Notes {
        constructor(private jdbc: any) {}
        @Transactional({ noRollbackForClassName: 'EmptyResultDataAccessException' }) async add(n: number, sql: string) {
          await this.jdbc.update('insert into notes values (?)', n);
          await this.jdbc.queryForMap(sql);
        }
      }
      export async function tryOut(notes: Notes, jdbc: any) {
        await Promise.allSettled([notes.add(1, 'nonsense'), notes.add(2, 'select 1 where false')]);
        return jdbc.queryForList('select n from notes');
      }`,
      'app.xml':
        beans(`<context:property-placeholder/>${pool({ ...server, jdbcUrl: '${url}' })}${DATA_LAYER}<tx:annotation-driven/>
      <jdbc:initialize-database><jdbc:script location="classpath:db/*.sql"/></jdbc:initialize-database>
      <bean id="notes" class="./notes.ts#Notes" c:_0-ref="jdbc"/>
      <bean id="rows" class="./notes.ts#tryOut" factory-method="call" c:_0-ref="notes" c:_1-ref="jdbc"/>`),
    };
    const app = await deployed(source, { bundle: { banner: { js: REQUIRE_BANNER } }, packages: ['pg'] });
    expect(await app.beans('rows', { properties: { url: server.jdbcUrl } })).toEqual([[{ n: 2 }]]);
  },
);

test.skipIf(!hasSqlite)(
  'the built package autowires a JdbcClient by its type (needs better-sqlite3)',
  async () => {
    const cwd = application({
      'pets.ts': `import type { JdbcClient } from 'beanwire/data';
      export class Pets { constructor(client: JdbcClient) { console.log(typeof client.sql); } }`,
      'app.xml': beans(`${SQLITE}${DATA_LAYER}<bean class="./pets.ts#Pets" autowire="constructor"/>`),
    });
    symlinkSync(
      join(ROOT, 'node_modules/better-sqlite3'),
      join(cwd, 'node_modules/better-sqlite3'),
      'junction',
    );
    writeDeclarations();
    const { stdout, stderr } = await beanwire(['run', 'app.xml', '--once'], { cwd }).ended;
    expect(stdout, stderr).toContain('function');
  },
);

test
  .skipIf(!hasSqlite)
  .for(['org.apache.tomcat.jdbc.pool.DataSource', 'org.apache.commons.dbcp2.BasicDataSource'])(
  'a migrated DataSource parameter is given the pool of %s (needs better-sqlite3)',
  async (className) => {
    const cwd = application({
      'classes.ts': `import { ClassRegistry } from 'beanwire';
        export default new ClassRegistry().mapPackage('', new URL('.', import.meta.url));`,
      'javax/sql/DataSource.ts': 'export interface DataSource {}',
      'app/Pets.ts': `import type { DataSource } from '../javax/sql/DataSource.js';
        export class Pets { constructor(source: DataSource) { console.log('prepare' in source); } }`,
      'app.xml': beans(`<bean class="app.Pets" autowire="constructor"/>
        <bean id="pool" class="${className}" p:url="jdbc:sqlite::memory:"/>`),
    });
    symlinkSync(
      join(ROOT, 'node_modules/better-sqlite3'),
      join(cwd, 'node_modules/better-sqlite3'),
      'junction',
    );
    const args = ['app.xml', '--classes', './classes.ts'];
    const { stdout, stderr } = await beanwire(['run', ...args, '--once'], { cwd }).ended;
    expect(stdout, stderr).toContain('true');
    expect((await beanwire(['validate', ...args], { cwd }).ended).stdout).toContain('No problems');
  },
);

test('scripts are valid in a context that has a conversion service', async () => {
  const cwd = project({
    'a.sql': 'select 1',
    'app.xml': beans(`${SQLITE}
      <bean id="conversionService" class="org.springframework.format.support.FormattingConversionServiceFactoryBean"/>
      <jdbc:initialize-database><jdbc:script location="classpath:a.sql"/></jdbc:initialize-database>`),
  });
  const { stdout, status } = await beanwire(['validate', 'app.xml'], { cwd }).ended;
  expect(status, stdout).toBe(0);
});
