import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { beans, project } from '../support/project.js';
import { bean, outline, validateProject } from '../support/validation.js';

const SPRING = 'http://www.springframework.org/schema';
const importOf = (resource) => `<import resource="${resource}"/>`;
const valued = (text) => `<bean class="com.acme.Thing" p:text="${text}"/>`;

test('a bean that another file defines is fine, and one that none does is a warning', async () => {
  const {
    found,
    diagnostics,
    files,
    beans: count,
  } = await validateProject({
    'dao.xml': beans(`${bean('orders', 'dataSource')}\n${bean('users', 'dataSorce')}`),
    'db/db.xml': beans(bean('dataSource')),
  });
  expect(found).toEqual(['warning no-such-bean dao.xml:3']);
  expect(diagnostics[0].message).toContain('did you mean "dataSource"');
  expect([files, count]).toEqual([2, 3]);
});

test('files that are not loaded together may define the same name', async () => {
  const { found } = await validateProject({ 'a.xml': beans(bean('db')), 'b.xml': beans(bean('db')) });
  expect(found).toEqual([]);
});

test('a file that several import counts once, and so do its problems', async () => {
  const result = await validateProject({
    'a-shared.xml': beans(`${bean('x', 'nothing')}\n<bean class="Y" scop="prototype"/>`),
    'b.xml': beans(importOf('a-shared.xml')),
    'c.xml': beans(importOf('a-shared.xml')),
  });
  expect(result.found).toEqual([
    'warning no-such-bean a-shared.xml:2',
    'error invalid-document a-shared.xml:3',
  ]);
  expect(result.files).toBe(3);
});

test('a file is judged with the one that imports it', async () => {
  const { found } = await validateProject({
    'a.xml': beans(bean('user', 'base')),
    'z.xml': beans(`${importOf('a.xml')}\n<bean id="base" abstract="true"/>`),
  });
  expect(found).toEqual(['error abstract-bean a.xml:2']);
});

test.each([
  [
    'a prefix',
    `<b:beans xmlns:b="${SPRING}/beans" xmlns="${SPRING}/security"><b:bean id="a" class="A"/></b:beans>`,
  ],
  [
    'a DTD',
    '<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd"><beans><bean id="a" class="A"/></beans>',
  ],
  ['a comment first', `<?xml version="1.0"?><!-- <project> -->${beans(bean('a'))}`],
  ['UTF-16', Buffer.from(`\uFEFF${beans(bean('a'))}`, 'utf16le')],
])('a Spring file with %s is found', async (_, content) => {
  const result = await validateProject({ 'app.xml': content });
  expect([result.files, result.beans, result.found]).toEqual([1, 1, []]);
});

test('other XML is skipped, well-formed or not, but a malformed Spring file is reported', async () => {
  const { found, files } = await validateProject({
    'pom.xml': '<project><beans/></project>',
    'page.xml': '<html><p></html>',
    'empty.xml': '',
    'cdi/beans.xml': '<beans xmlns="https://jakarta.ee/xml/ns/jakartaee"/>',
    'old-cdi/beans.xml': '<beans><alternatives/></beans>',
    'flow.xml': `<flow xmlns="${SPRING}/webflow"/>`,
    'broken.xml': beans('<bean id="a" class="A"></been>'),
    'user.xml': beans(bean('b', 'a')),
  });
  expect([found, files]).toEqual([['error invalid-document broken.xml:2'], 2]);
});

test('build output is skipped, but not a Java package of the same name', async () => {
  const file = beans(bean('a', 'nothing'));
  const skipped = ['target/classes', 'web/build/resources', 'dist', 'out', 'bin', 'node_modules/x', '.git'];
  const { found } = await validateProject({
    ...Object.fromEntries(skipped.map((folder) => [`${folder}/app.xml`, file])),
    'src/main/resources/com/acme/build/app.xml': file,
  });
  expect(found).toEqual(['warning no-such-bean src/main/resources/com/acme/build/app.xml:2']);
});

test('a link that leads in a circle is followed once', async () => {
  const folder = project({ 'config/app.xml': beans(bean('a', 'nothing')) });
  symlinkSync(folder, join(folder, 'config/again'), 'junction');
  expect(outline(await validate(folder), folder)).toEqual(['warning no-such-bean config/app.xml:2']);
});

test('a folder without a Spring file is an error that no rule turns off, and hides nothing', async () => {
  const files = { 'docs/pom.xml': '<project/>', 'config/app.xml': beans(bean('a', 'nothing')) };
  const { found } = await validateProject(files, ['docs', 'config'], {
    rules: { 'missing-resource': 'off' },
  });
  expect(found).toEqual(['error missing-resource', 'warning no-such-bean config/app.xml:2']);
});

test('a placeholder may be defined in any properties file, YAML file or inline', async () => {
  const { found } = await validateProject({
    'app.xml': beans(['${a}', '${b.c}', '${d}', '${e}'].map(valued).join('\n')),
    'other.xml': beans('<util:properties id="p"><prop key="d">1</prop></util:properties>'),
    'conf/x.properties': 'a=1',
    'conf/y.yml': 'b:\n  c: 1',
    'chart/template.yaml': '{{ if }}: [',
  });
  expect(found).toEqual(['warning unresolved-placeholder app.xml:5']);
});

test("the classpath is a file's own module, tests first, and then the other modules", async () => {
  const { found } = await validateProject({
    'core/src/main/resources/base.xml': beans(bean('base')),
    'core/src/main/resources/db.xml': beans('<bean id="db" abstract="true"/>'),
    'web/src/main/resources/db.xml': beans('<bean id="db" abstract="true"/>'),
    'web/src/test/resources/db.xml': beans(bean('db')),
    'web/src/test/resources/it/test.xml': beans(
      [
        importOf('classpath:db.xml'),
        importOf('classpath:base.xml'),
        bean('a', 'db'),
        importOf('classpath:jar.xml'),
      ].join('\n'),
    ),
  });
  expect(found).toEqual(['warning missing-resource web/src/test/resources/it/test.xml:5']);
});

test('an import cycle is an error, unless it comes of the guessed classpath', async () => {
  const { found } = await validateProject({
    'one/src/main/resources/a.xml': beans(importOf('classpath:b.xml')),
    'two/src/main/resources/b.xml': beans(importOf('classpath:a.xml')),
    'two/src/main/resources/c.xml': beans(importOf('d.xml')),
    'two/src/main/resources/d.xml': beans(importOf('classpath:c.xml')),
    'web/WEB-INF/app.xml': beans(importOf('classpath:app.xml')),
  });
  expect(found).toEqual([
    'warning import-cycle two/src/main/resources/b.xml:2',
    'error import-cycle two/src/main/resources/d.xml:2',
    'warning import-cycle web/WEB-INF/app.xml:2',
  ]);
});

test("a bean without an id goes by its class's name in other files too", async () => {
  const files = { 'a.xml': beans('<bean class="com.acme.Db"/>'), 'b.xml': beans(bean('b', 'com.acme.Db')) };
  expect((await validateProject(files)).found).toEqual([]);
});

test('a fault in a token that the build replaces is a warning', async () => {
  const files = {
    'app.xml': beans('<bean class="A" lazy-init="@lazy@"/>\n<bean class="A" lazy-init="maybe"/>'),
  };
  const { found } = await validateProject(files);
  expect(found).toEqual(['warning invalid-document app.xml:2', 'error invalid-document app.xml:3']);
});

test("Spring Batch's scopes need no proxy, as Batch makes one", async () => {
  const scoped = (scope) => `<bean id="${scope}" class="A" scope="${scope}"/>${bean(`${scope}User`, scope)}`;
  const { found } = await validateProject({ 'app.xml': beans(['step', 'request'].map(scoped).join('\n')) });
  expect(found).toEqual(['warning captured-scope app.xml:3']);
});

test("an inner bean's missing properties file is reported where it is named", async () => {
  const inner = '<property name="names">\n<util:properties location="classpath:gone.properties"/></property>';
  const { found } = await validateProject({ 'app.xml': beans(`<bean class="A">${inner}</bean>`) });
  expect(found).toEqual(['warning missing-resource app.xml:3']);
});

test('a file that is found but then cannot be read is reported at each import of it', async () => {
  const importer = beans(importOf('z.xml'));
  const folder = project({ 'a.xml': importer, 'b.xml': importer, 'z.xml': beans('') });
  const makeUnreadable = () => {
    rmSync(join(folder, 'z.xml'), { recursive: true });
    mkdirSync(join(folder, 'z.xml'));
  };
  const { diagnostics } = await validate(folder, { initializers: [makeUnreadable] });
  expect(diagnostics.map(({ code, file }) => [code, file])).toEqual([
    ['missing-resource', join(folder, 'a.xml')],
    ['missing-resource', join(folder, 'b.xml')],
  ]);
});

test('a file that is added between two runs is found by the second', async () => {
  const folder = project({
    'a.xml': beans(importOf('later.xml') + importOf('more/*.xml')),
    'more/x.txt': '',
  });
  expect((await validate(folder)).diagnostics).toMatchObject([{ code: 'missing-resource' }]);
  writeFileSync(join(folder, 'later.xml'), beans(bean('db')));
  writeFileSync(join(folder, 'more/db.xml'), beans(bean('db')));
  expect((await validate(folder)).diagnostics).toMatchObject([{ code: 'overridden-bean' }]);
});
