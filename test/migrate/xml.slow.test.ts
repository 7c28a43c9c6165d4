import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { JEE, migration, TX } from './command-support.js';

const OPEN = "<!-- beanwire: can't run on Node, see MIGRATION.md: ";
const holder = (value) =>
  `<bean id="holder" class="java.util.ArrayList"><constructor-arg><list>${value}</list></constructor-arg></bean>`;

async function migrated(files) {
  const run = migration(files);
  expect(await run.migrate()).toMatchObject({ status: 0, stderr: expect.not.stringContaining('error') });
  return run;
}

test('an edit keeps the encoding, the byte-order mark and the line ends around it', async () => {
  const file = (encoding, word, element) =>
    `<?xml version="1.0" encoding="${encoding}"?>\n${beans(`<!-- ${word} -->\n${element}\n<!-- ${word} -->`)}`.replaceAll(
      '\n',
      '\r\n',
    );
  const forms = {
    'utf8.xml': (element) => Buffer.from(`\uFEFF${file('UTF-8', 'é😀', element)}`),
    'latin1.xml': (element) => Buffer.from(file('ISO-8859-1', 'é', element), 'latin1'),
    'gb.xml': (element) => Buffer.from(file('GB2312', '\xd6\xd0\xce\xc4', element), 'latin1'),
    'le.xml': (element) => Buffer.from(`\uFEFF${file('UTF-16', '㰼😀', element)}`, 'utf16le'),
    'be.xml': (element) => Buffer.from(`\uFEFF${file('UTF-16', '㰼😀', element)}`, 'utf16le').swap16(),
  };
  const element = '<tx:jta-transaction-manager\n/>';
  const run = await migrated(
    Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, form(element)])),
  );
  for (const [name, form] of Object.entries(forms))
    expect(run.bytes(`config/${name}`), name).toEqual(form(`${OPEN}${element} -->`));
});

test('hyphens and comments inside a removed element leave the file well-formed', async () => {
  const run = await migrated({
    'a.xml': beans('<tx:a x="a---b"><!-- why --><![CDATA[-->]]></tx:a><tx:b/>'),
  });
  expect(run.text('config/a.xml')).toContain(
    `${OPEN}<tx:a x="a- - -b"><!- - why - -><![CDATA[- ->]]></tx:a> -->${OPEN}<tx:b/> -->`,
  );
  run.install();
  expect(await run.inProject('validate')).toMatchObject({ status: 0 });
});

test('a bean takes each name that another file refers to: stated, nested or implicit', async () => {
  const run = await migrated({
    'a.xml': beans(
      '<jee:jndi-lookup id="db"/><jee:jndi-lookup id="unused"/><tx:jta-transaction-manager/><tx:x><bean id="inside" class="a.B"/></tx:x>',
      JEE,
    ),
    'b.xml': beans(holder('<ref bean="db"/><ref bean="transactionManager"/><value>#{inside}</value>')),
  });
  expect(run.text('config/a.xml').match(/(?<=-->)<bean [^>]*>/g)).toEqual([
    '<bean id="db" class="removed.jee.Db"/>',
    '<bean id="transactionManager" class="removed.tx.TransactionManager"/>',
    '<bean id="inside" class="removed.tx.Inside"/>',
  ]);
  run.install();
  expect(await run.inProject('run', '--call', 'environment.getActiveProfiles')).toMatchObject({ status: 0 });
});

test('a value leaves an inner bean, and a decorator or an attribute only a comment', async () => {
  const decorated = '<bean id="b" class="java.util.HashMap" jee:a="1--\n2"><jee:b/></bean>';
  const run = await migrated({ 'a.xml': beans(holder('<jee:jndi-lookup/>') + decorated, JEE) });
  expect(run.text('config/a.xml')).toContain(
    `<list>${OPEN}<jee:jndi-lookup/> --><bean class="removed.jee.JndiLookup"/></list>`,
  );
  expect(run.text('config/a.xml')).toContain(
    `${OPEN}jee:a="1- - 2" --><bean id="b" class="java.util.HashMap" \n>${OPEN}<jee:b/> --></bean>`,
  );
});

test('a foreign root leaves <beans>, and a prefixed root lends its prefix', async () => {
  const schema = 'http://www.springframework.org/schema';
  const namespaces = `xmlns="${schema}/batch" xmlns:b="${schema}/beans"`;
  const run = await migrated({
    'root.xml': `<job ${namespaces} id="job"/>`,
    'prefixed.xml': `<b:beans ${namespaces}><job-repository/></b:beans>`,
    'user.xml': beans(holder('<ref bean="job"/><ref bean="jobRepository"/>')),
  });
  expect(run.text('config/root.xml')).toContain(
    `--><beans xmlns="${schema}/beans"><bean id="job" class="removed.batch.Job"/></beans>`,
  );
  expect(run.text('config/prefixed.xml')).toContain('--><b:bean id="jobRepository"');
  run.install();
  expect(await run.inProject('validate')).toMatchObject({ status: 0 });
});

test('what needs Java goes in any profile, and takes the advice that depends on it', async () => {
  const gone = [
    '<aop:pointcut id="marked" expression="@args(a.Marked)"/>',
    '<aop:advisor pointcut-ref="marked" advice-ref="advice"/>',
  ];
  const kept = '<aop:pointcut id="all" expression="execution(* *(..))"/>';
  const file = (mark) =>
    beans(
      `<beans profile="a &amp; !b">${mark('<tx:jta-transaction-manager/>')}<aop:config>${kept}${gone.map(mark).join('')}</aop:config></beans>`,
    );
  const run = await migrated({ 'a.xml': file((element) => element) });
  expect(run.text('config/a.xml')).toBe(file((element) => `${OPEN}${element} -->`));
});

test('an element that an entity holds is reported', async () => {
  const run = migration({
    'a.xml': `<!DOCTYPE beans [<!ENTITY e '<tx:jta-transaction-manager ${TX}/>'>]>\n${beans('&e;')}`,
  });
  expect(await run.migrate()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('an entity holds it'),
  });
});

test('a component scan stays, unless it needs a Java class to name the beans', async () => {
  const gone = ['<context:component-scan base-package="a" name-generator="a.Namer"/>'];
  const file = (mark) => beans(`<context:component-scan base-package="b"/>${gone.map(mark).join('')}`);
  const run = await migrated({ 'a.xml': file((element) => element) });
  expect(run.text('config/a.xml')).toBe(file((element) => `${OPEN}${element} -->`));
  run.install();
  expect(await run.inProject('validate')).toMatchObject({ status: 0 });
});

test('mybatis:scan leaves a bean for each mapper, which a scanned component gets by its type', async () => {
  const run = await migrated({
    'src/main/resources/a.xml': beans(
      '<m:scan base-package="shop.mapper"/><context:component-scan base-package="shop.service"/>',
      'xmlns:m="http://mybatis.org/schema/mybatis-spring"',
    ),
    'src/main/java/shop/mapper/ItemMapper.java':
      'package shop.mapper; public interface ItemMapper { String name(int id); }',
    'src/main/java/shop/service/Catalog.java': `package shop.service;
      @org.springframework.stereotype.Service public class Catalog {
        private final shop.mapper.ItemMapper items;
        public Catalog(shop.mapper.ItemMapper items) { this.items = items; }
      }`,
  });
  expect(run.text('config/src/main/resources/a.xml')).toContain('--><bean id="itemMapper"');
  run.install();
  expect(await run.inProject('run', '--call', 'catalog.toString')).toMatchObject({ status: 0, stderr: '' });
});

test('the base package of mybatis:scan may have wildcards', async () => {
  const run = await migrated({
    'src/main/resources/a.xml': beans(
      '<m:scan base-package="shop.**.mapper"/>',
      'xmlns:m="http://mybatis.org/schema/mybatis-spring"',
    ),
    'src/main/java/shop/items/mapper/ItemMapper.java':
      'package shop.items.mapper; public interface ItemMapper {}',
  });
  expect(run.text('config/src/main/resources/a.xml')).toContain('--><bean id="itemMapper"');
});
