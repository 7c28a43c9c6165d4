// What runs on Node stays in the migrated XML.
import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { JEE, migration } from './command-support.js';

const RESOURCES = 'src/main/resources';
const POOL = 'org.springframework.jdbc.datasource.DriverManagerDataSource';
const pool = (url, id = 'dataSource') => `<bean id="${id}" class="${POOL}" p:url="${url}"/>`;
const dependenciesOf = ({ text }) => Object.keys(JSON.parse(text('package.json')).dependencies);

test('data sources, scripts, transactions, caches, aspects and Quartz stay, and load', async () => {
  const xml = beans(`
    ${pool('jdbc:sqlite:shop.db')}
    <jdbc:initialize-database>
      <jdbc:script location="classpath:db/schema.sql"/>
      <jdbc:script location="\${data}"/>
    </jdbc:initialize-database>
    <context:property-placeholder location="classpath:db.properties"/>
    <bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager" p:dataSource-ref="dataSource"/>
    <tx:annotation-driven/>
    <tx:advice id="advice"><tx:attributes><tx:method name="sell"/></tx:attributes></tx:advice>
    <cache:annotation-driven/>
    <bean id="cacheManager" class="org.springframework.cache.concurrent.ConcurrentMapCacheManager"/>
    <aop:aspectj-autoproxy/>
    <aop:config><aop:advisor advice-ref="advice" pointcut="bean(till)"/></aop:config>
    <bean id="till" class="shop.Till"/>
    <bean id="job" class="org.springframework.scheduling.quartz.MethodInvokingJobDetailFactoryBean" p:targetObject-ref="till" p:targetMethod="sell"/>
    <bean id="nightly" class="org.springframework.scheduling.quartz.CronTriggerFactoryBean" p:jobDetail-ref="job" p:cronExpression="0 0 0 1 1 ?"/>
    <bean class="org.springframework.scheduling.quartz.SchedulerFactoryBean" p:triggers-ref="nightly"/>`);
  const run = migration({
    'pom.xml': '<project/>',
    [`${RESOURCES}/app.xml`]: xml,
    [`${RESOURCES}/db.properties`]: 'data=classpath:db/data.sql',
    [`${RESOURCES}/db/schema.sql`]: 'create table item (name text);',
    [`${RESOURCES}/db/data.sql`]: "insert into item values ('tea');",
  });
  expect(await run.migrate()).toMatchObject({ status: 0 });
  expect(run.text(`config/${RESOURCES}/app.xml`)).toBe(xml);
  expect(run.text('src/classes.ts')).not.toContain('springframework');
  expect(dependenciesOf(run)).toEqual(['beanwire', 'better-sqlite3']);
  run.install();
  expect(await run.inProject('run', '--once')).toMatchObject({ status: 0 });
  expect(run.bytes('shop.db').includes('tea')).toBe(true);
});

test('each database brings its driver, also where only the driver class tells it', async () => {
  const run = migration({
    'a.xml': beans(`${pool('jdbc:postgresql://127.0.0.1/a')}
      <bean id="b" class="${POOL}" p:driverClassName="com.mysql.jdbc.Driver" p:url="\${b.url}"/>
      <jdbc:embedded-database id="c" type="H2"/>`),
  });
  await run.migrate();
  expect(dependenciesOf(run)).toEqual(['beanwire', '@electric-sql/pglite', 'mysql2', 'pg']);
  expect(run.plan()).toContain('an embedded H2 database');
});

test.for([
  ['jee:jndi-lookup', '<jee:jndi-lookup id="shop" jndi-name="java:comp/env/jdbc/shop"/>'],
  [
    'JndiObjectFactoryBean',
    '<bean id="shop" class="org.springframework.jndi.JndiObjectFactoryBean" p:jndiName="a" p:expectedType="javax.sql.DataSource"/>',
  ],
  ['a URL that has no driver', pool('jdbc:oracle:thin:@127.0.0.1:1521:shop', 'shop')],
])('properties configure the data source of %s', async ([, dataSource]) => {
  const run = migration({
    'a.xml': beans(
      `${dataSource}
      <jdbc:initialize-database data-source="shop"><jdbc:script location="classpath:a.sql"/></jdbc:initialize-database>`,
      JEE,
    ),
    'a.sql': 'create table item (name text);',
  });
  await run.migrate();
  expect(run.text('missing.properties.template')).toMatch(/^shop\.url=$/m);
  run.install();
  expect(await run.inProject('run', '--once')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('shop.url'),
  });
  const settings = ['url=jdbc:sqlite:shop.db', 'username=', 'password='].flatMap((each) => [
    '-D',
    `shop.${each}`,
  ]);
  expect(await run.inProject('run', '--once', ...settings)).toMatchObject({ status: 0 });
  expect(run.bytes('shop.db').includes('item')).toBe(true);
});

test("a built-in pool takes the place of a library's unknown one", async () => {
  const run = migration({
    'a.xml': beans(`
      <bean id="base" class="org.other.MonitoredDataSourceFactory" abstract="true" p:jmxName="pools">
        <property name="monitor" value="on"/>
        <property name="maxActive" value="3"/>
      </bean>
      <bean id="shop" parent="base" p:url="jdbc:sqlite:shop.db"/>
      <jdbc:initialize-database data-source="shop"><jdbc:script location="classpath:a.sql"/></jdbc:initialize-database>`),
    'a.sql': 'create table item (name text);',
  });
  await run.migrate();
  expect(run.plan()).toContain('org.other.MonitoredDataSourceFactory looks like a pool');
  expect(dependenciesOf(run)).toEqual(['beanwire', 'better-sqlite3']);
  run.install();
  expect(await run.inProject('run', '--once')).toMatchObject({ status: 0 });
  expect(run.bytes('shop.db').includes('item')).toBe(true);
});

test('--profile is what the project starts with, and must name a profile', async () => {
  const run = migration({ 'a.xml': beans('<beans profile="jdbc"/><beans profile="jpa"/>') });
  const { status, stderr } = await run.migrate('java', '--profile', 'jdbs');
  expect(status).not.toBe(0);
  expect(stderr).toContain('the profiles are jdbc, jpa');
  await run.migrate('java', '--profile', 'jdbc');
  expect(run.settings()).toMatchObject({ profiles: ['jdbc'], contexts: { a: { profiles: ['jdbc'] } } });
});

test("a password that comes from the POM is pointed out, and isn't repeated", async () => {
  const run = migration({
    'pom.xml': `<project>
      <properties><db.user>ann</db.user><db.pw>s3cr3t</db.pw></properties>
      <build><resources><resource><directory>${RESOURCES}</directory><filtering>true</filtering></resource></resources></build>
    </project>`,
    [`${RESOURCES}/db.properties`]:
      'user=${db.user}\npassword=${db.pw}\nurl=jdbc:mysql:a?user=${db.user}&password=${db.pw}\n',
    [`${RESOURCES}/a.xml`]: beans(`<bean class="shop.Till"><property name="password">
      <value>\${db.pw}</value></property></bean>`),
  });
  const { stdout, stderr } = await run.migrate();
  const plan = run.plan();
  expect(stdout).toContain('3 points to decide');
  expect(plan).toContain('"db.pw" looks like a secret');
  expect(plan).not.toContain('"db.user"');
  expect(stdout + stderr + plan).not.toContain('s3cr3t');
});

test("a database that can't run gets the project's scripts for PostgreSQL, where it has them", async () => {
  const run = migration({
    'a.xml': beans(`<jdbc:embedded-database id="dataSource">
      <jdbc:script location="classpath:schema-hsqldb.sql"/><jdbc:script location="classpath:h2/data.sql"/>
    </jdbc:embedded-database>`),
    'schema-hsqldb.sql': 'create table item (id identity);',
    'schema-postgresql.sql': 'create table item (id serial);',
    'h2/data.sql': 'insert into item values (1);',
  });
  await run.migrate();
  expect(run.text('config/a.xml')).toContain(
    '<jdbc:script location="classpath:schema-postgresql.sql"/><jdbc:script location="classpath:h2/data.sql"/>',
  );
  expect(run.text('config/schema-postgresql.sql')).toContain('serial');
  expect(run.plan()).toContain('scripts for PostgreSQL');
});

test('a script with no version for PostgreSQL has its table definitions respelled', async () => {
  const run = migration({
    'a.xml': beans(`<jdbc:embedded-database id="dataSource"/>
      <jdbc:initialize-database><jdbc:script location="classpath:schema.sql"/></jdbc:initialize-database>`),
    'schema.sql': `DROP TABLE "Item" if exists; -- drop table a if exists
      CREATE CACHED TABLE "Item" (id BIGINT IDENTITY, -- the key
        datetime DATETIME, note LONGVARCHAR DEFAULT ', a clob', weight DOUBLE, size DOUBLE PRECISION);`,
  });
  await run.migrate();
  expect(run.text('config/schema.sql')).toBe(`DROP TABLE if exists "Item"; -- drop table a if exists
      CREATE TABLE "Item" (id BIGINT GENERATED BY DEFAULT AS IDENTITY (START WITH 0 MINVALUE 0) PRIMARY KEY, -- the key
        datetime TIMESTAMP, note TEXT DEFAULT ', a clob', weight DOUBLE PRECISION, size DOUBLE PRECISION);`);
  expect(run.plan()).toContain('respelled for PostgreSQL');
});
