// What data sources do before any connection is made.
import { join } from 'node:path';
import { ClassRegistry, loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { describe, expect, test } from 'vitest';
import { application } from '../decorators/support.js';
import { failureOf, load } from '../support/load.js';
import { built, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { outline } from '../support/validation.js';
import { JDBC } from './support.js';

const HIKARI = 'com.zaxxer.hikari.HikariDataSource';
const hikari = (url, more = '') => `<bean id="dataSource" class="${HIKARI}" p:jdbcUrl="${url}"\n${more}/>`;
const PG = 'jdbc:postgresql://127.0.0.1:1/shop';

/** The problems of a load and of `validate`, which must agree. */
async function problemsOf(xml) {
  const folder = project({ 'main.xml': beans(`${xml}<bean class="Object"/>`) });
  const file = join(folder, 'main.xml');
  const problems = [];
  try {
    await (await loadContext(file, { env: {}, onWarning: (each) => problems.push(each) })).close();
  } catch ({ code, location, message }) {
    problems.push({ code, severity: 'error', ...location, message });
  }
  const found = outline({ diagnostics: problems }, folder);
  expect(outline(await validate([file], { env: {} }), folder)).toEqual(found);
  return { found, text: problems.map(({ message }) => message).join('\n') };
}

describe("a pool's settings", () => {
  test("become its driver's options", async () => {
    const context = await load(`
      <bean id="config" class="com.zaxxer.hikari.HikariConfig" p:dataSourceClassName="org.postgresql.ds.PGSimpleDataSource"
        p:maximumPoolSize="3" p:minimumIdle="1" p:idleTimeout="5000" p:maxLifetime="60000">
        <property name="dataSourceProperties"><props>
          <prop key="serverName">[::1]</prop><prop key="databaseName">shop</prop><prop key="user">ann</prop>
        </props></property>
      </bean>
      <bean id="first" class="${HIKARI}" c:_0-ref="config"/>
      <bean id="second" class="com.mchange.v2.c3p0.ComboPooledDataSource" p:maxIdleTime="7" p:user="bob"
        p:jdbcUrl="jdbc:mysql://127.0.0.1:1/shop?useUnicode=true&amp;characterEncoding=UTF-8&amp;serverTimezone=GMT%2B8"/>`);
    expect(context.getBean('first').options).toMatchObject({
      host: '::1',
      database: 'shop',
      user: 'ann',
      max: 3,
      min: 1,
      idleTimeoutMillis: 5000,
      maxLifetimeSeconds: 60,
    });
    expect(context.getBean('second').pool.config).toMatchObject({
      connectionLimit: 15,
      idleTimeout: 7000,
      connectionConfig: { user: 'bob', port: 1, timezone: '+08:00' },
    });
  });

  test.for([
    [
      'a setting without a counterpart',
      hikari(PG, 'p:leakDetectionThreshold="1"'),
      'warning ignored-setting main.xml:3',
      'leakDetectionThreshold',
    ],
    [
      'auto-commit that is off',
      hikari(PG, 'p:autoCommit="false"'),
      'warning ignored-setting main.xml:3',
      'autoCommit',
    ],
    [
      'a parameter without a counterpart',
      hikari(`${PG}?prepareThreshold=1`),
      'warning ignored-setting main.xml:2',
      'prepareThreshold',
    ],
    ['optional TLS', hikari(`${PG}?sslmode=prefer`), 'warning ignored-setting main.xml:2', 'TLS is required'],
    [
      'a key store',
      hikari('jdbc:mysql://127.0.0.1:1/a?trustCertificateKeyStoreUrl=x'),
      'error conversion-failed main.xml:2',
      'never dropped',
    ],
    [
      'a misspelt mode',
      hikari(`${PG}?sslmode=verify-ful`),
      'error conversion-failed main.xml:2',
      'did you mean "verify-full"',
    ],
    [
      'another database',
      hikari('jdbc:oracle:thin:ann/hunter2@127.0.0.1'),
      'error conversion-failed main.xml:2',
      'MariaDB (jdbc:mariadb:)',
    ],
    [
      'two hosts',
      hikari('jdbc:postgresql://127.0.0.1,127.0.0.2/a'),
      'error conversion-failed main.xml:2',
      'one host',
    ],
    [
      'a misspelt property',
      hikari(PG, 'p:maximumPoolSiz="1"'),
      'error unknown-property main.xml:3',
      'maximumPoolSize',
    ],
    ['no URL', `<bean class="${HIKARI}"/>`, 'error unset-property main.xml:2', '"url"'],
    [
      'a missing script',
      `${hikari(PG)}<jdbc:initialize-database><jdbc:script location="classpath:no.sql"/></jdbc:initialize-database>`,
      'error missing-resource main.xml:3',
      'no.sql',
    ],
  ])('%s is reported at its place', async ([, xml, expected, text]) => {
    const problems = await problemsOf(xml);
    expect(problems.found).toEqual([expected]);
    expect(problems.text).toContain(text);
    expect(problems.text).not.toContain('hunter2');
  });
});

test('a bean that is no data source is refused', async () => {
  const error = await failureOf(
    load(`<bean id="odd" class="Object"/>\n<bean class="${JDBC}.core.JdbcTemplate" p:dataSource-ref="odd"/>`),
  );
  expect(error).toMatchObject({ summary: 'this is no data source', location: { line: 3 } });
});

describe('what an application supplies itself wins', () => {
  test('a mapped class, in every context that maps it', async () => {
    const xml = `<bean id="jdbc" class="${JDBC}.core.JdbcTemplate" p:dataSource-ref="dataSource"/>${hikari(PG)}`;
    expect((await load(xml)).getBean('jdbc').queryForList).toBeDefined();
    const folder = project({
      'org/springframework/jdbc/core/JdbcTemplate.ts':
        'export class JdbcTemplate { dataSource?: object; isOwn = true; }',
    });
    const context = await load(xml, { classes: new ClassRegistry().mapPackage('', folder) });
    expect(context.getBean('jdbc')).toMatchObject({ isOwn: true, dataSource: { totalCount: 0 } });
  });

  test('a handler for tx, without our schema', async () => {
    const met = [];
    const handler = {
      namespace: 'http://www.springframework.org/schema/tx',
      parse: ({ name }) => void met.push(name),
    };
    await load('<tx:annotation-driven mine="1"/><tx:invented/>', { namespaces: [handler] });
    expect(met).toEqual(['annotation-driven', 'invented']);
  });
});

test('an application that uses no data layer loads none of it', async () => {
  const folder = application('<bean id="a" class="Object"/>', {
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export async function load(url, context, next) {
        const loaded = await next(url, context);
        const parts = String(loaded.source).match(/(?<=^\\/\\/ src\\/features\\/)(jdbc|tx|cache)\\/.*(?=\\.ts$)/gm) ?? [];
        for (const part of [...parts, ...(url.match(/node_modules\\/(pg|mysql2|lru-cache)\\//) ?? [])]) writeSync(1, part + '\\n');
        return loaded;
      }`,
    'main.mjs': `(await import('node:module')).register('./hooks.mjs', import.meta.url);
      await (await (await import('beanwire')).loadContext('main.xml')).close();`,
  });
  built('index.js');
  const loaded = new Set((await succeed(process.execPath, ['main.mjs'], { cwd: folder })).trim().split('\n'));
  // These are the descriptors and the namespaces' parsers, the class that is exported, and the store that executors clear.
  expect(
    [...loaded].filter((part) => !/\/(index|namespace|routing-data-source|current)$/.test(part)),
  ).toEqual([]);
  expect(loaded).toContain('tx/index');
});
