import Module from 'node:module';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';

const TEMPLATE = 'org.springframework.jdbc.core.JdbcTemplate';
const MODULE = '<bean class="node:events#EventEmitter"/>';
const APPLICATION = { 'package.json': '{ "dependencies": { "beanwire": "*" } }' };
const POM = '<project><groupId>a</groupId><artifactId>b</artifactId><version>1</version></project>';

const check = (xml, files = {}, options = {}) =>
  validateProject({ 'app.xml': beans(xml), ...files }, ['app.xml'], options);

async function expectNothingInJava(xml) {
  const tools = { 'package.json': '{ "devDependencies": { "beanwire": "*" } }' };
  expect((await check(xml)).found).toEqual([]);
  expect((await check(xml, tools)).found).toEqual([]);
  expect((await check(xml, { 'package.json': '{' })).found).toEqual([]);
  const neighbours = { ...APPLICATION, 'a.xml': beans(xml), 'b.xml': beans('<bean class="com.acme.Shop"/>') };
  expect((await validateProject(neighbours)).found).toEqual([]);
  expect((await check(`${xml}<bean class="com.acme.Shop"/>`, APPLICATION)).found).toEqual([]);
}

describe("a slip of a built-in class's name", () => {
  it.each([
    'org.springframework.jdbc.core.JDBCTemplate',
    'org.springframework.jdbc.JdbcTemplate',
    'org.springframework.core.JdbcTemplate',
    'org.springframwork.jdbc.core.JdbcTemplate',
  ])('gets the same hint from the validator and the load: %s', async (name) => {
    const xml = `<bean class="${name}"/>`;
    const message = expect.stringContaining(`did you mean "${TEMPLATE}"?`);
    for (const result of [await check(xml + MODULE), await check(xml, APPLICATION)])
      expect(result.diagnostics).toMatchObject([
        { code: 'unknown-class', severity: 'error', line: 2, message },
      ]);
    expect(await failureOf(load(xml))).toMatchObject({ code: 'unknown-class', message });
    await expectNothingInJava(xml);
  });

  it('is not seen in a class that code may register', async () => {
    const xml = `<bean class="com.acme.JdbcTemplate"/><bean class="org.springframework.orm.jpa.JpaTemplate"/>`;
    expect(await check(xml + MODULE)).toMatchObject({ found: [], uncheckedClasses: 2 });
  });
});

describe("a data source's driver", () => {
  const EMBEDDED = '<jdbc:embedded-database id="db" type="POSTGRESQL"/>';
  const pool = (attributes) =>
    `<bean class="org.springframework.jdbc.datasource.DriverManagerDataSource" ${attributes}/><context:property-placeholder/>`;

  /** The drivers are installed beside beanwire here, where a load would find them. */
  function uninstallDrivers() {
    const resolve = Module._resolveFilename;
    const spy = vi.spyOn(Module, '_resolveFilename').mockImplementation((name, ...rest) => {
      if (/^(pg|mysql2|better-sqlite3|@electric-sql\/pglite)$/.test(name)) throw new Error('not installed');
      return resolve.call(Module, name, ...rest);
    });
    onTestFinished(() => spy.mockRestore());
  }

  it.each([
    [EMBEDDED, 'error', '"@electric-sql/pglite"'],
    [pool('p:url="jdbc:postgresql://db/shop"'), 'error', '"pg"'],
    [pool('c:_0="jdbc:sqlite::memory:"'), 'error', '"better-sqlite3"'],
    [pool('p:url="jdbc:mysql://${db.host}/shop"'), 'error', '"mysql2"'],
    [pool('p:url="jdbc:postgresql://db/shop" lazy-init="true"'), 'warning', '"pg"'],
    [pool('p:url="${db.url}" p:driverClassName="org.postgresql.Driver"'), 'warning', '"pg"'],
    [pool('p:url="${db.url}"'), 'warning', 'pg, mysql2, better-sqlite3'],
  ])('is missed for %s', async (xml, severity, name) => {
    const options = { assume: ['db.*'] };
    const sqlite = { 'node_modules/better-sqlite3/index.js': '' };
    expect((await check(xml + MODULE, sqlite, options)).found).toEqual([]);
    uninstallDrivers();
    const missing = { code: 'missing-package', severity, line: 2, message: expect.stringContaining(name) };
    expect((await check(xml + MODULE, {}, options)).diagnostics).toMatchObject([missing]);
    expect((await check(xml, APPLICATION, options)).diagnostics).toMatchObject([missing]);
  });

  it('is only warned of if it is an optional dependency', async () => {
    uninstallDrivers();
    const files = { 'package.json': '{ "optionalDependencies": { "@electric-sql/pglite": "*" } }' };
    expect((await check(EMBEDDED + MODULE, files)).found).toEqual(['warning missing-package app.xml:2']);
  });

  it('is not asked of files that are meant for Spring', async () => {
    uninstallDrivers();
    await expectNothingInJava(EMBEDDED);
    const file = 'src/main/resources/app.xml';
    const maven = await validateProject({ ...APPLICATION, 'pom.xml': POM, [file]: beans(EMBEDDED) }, [file]);
    expect(maven.found).toEqual([]);
  });
});
