import { renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, writeFiles } from '../support/project.js';
import { evaluate, javaProject, migrated } from './classes-support.js';
import { migration } from './command-support.js';

const NAMES = [
  '__proto__',
  'constructor',
  'prototype',
  'toString',
  'hasOwnProperty',
  'delete',
  'name',
  'console',
];

test("JavaScript's own names are ordinary names of beans, properties and methods", async () => {
  const properties = NAMES.map((name) => `<property name="${name}" value="${name}!"/>`).join('');
  const methodFor = (name) => name.replace(/__proto__|constructor|prototype/, 'other');
  const each = NAMES.map(
    (name, index) => `
      <bean id="${name}" class="shop.Init${index}" init-method="${methodFor(name)}"/>
      <bean id="made${index}" class="shop.Maker${index}" factory-method="${methodFor(name)}"/>
      <bean id="named${index}" class="shop.${name}" c:function="1"/>`,
  );
  const port = await migrated(
    javaProject(`<bean id="all" class="shop.All">${properties}</bean>${each.join('')}`),
  );
  const { value, warnings } = await evaluate(
    port,
    `[Object.values(bean('all')), classOf(bean('__proto__'))]`,
  );
  expect(value).toEqual([NAMES.map((name) => `${name}!`), 'Init0']);
  expect(warnings).toEqual(
    expect.arrayContaining(NAMES.map((name, index) => `shop.Init${index}.${methodFor(name)}()`)),
  );
});

test('a method that cannot keep its name is renamed, which is reported if the XML calls it', async () => {
  const java = javaProject(`<bean class="shop.Maker" factory-method="prototype"/>
    <bean class="shop.Builder" init-method="constructor" destroy-method="__proto__"/>`);
  const { status, stderr } = await java.migrate();
  expect([status, stderr.match(/app.xml:\d/g).sort()]).toEqual([1, ['app.xml:2', 'app.xml:3', 'app.xml:3']]);
  expect(java.text('src/shop/Maker.ts')).toContain('static prototypeInJava()');
  expect(java.text('src/shop/Builder.ts')).toContain('constructorInJava()');
});

test("a name of Java's hides nothing that the port's code uses, and breaks no syntax", async () => {
  const port = await migrated(
    javaProject('<bean id="shell" class="shop.Shell" c:_0="a" c:_1="b" p:console="c"/>', {
      'shop.Base': 'public class Base { public String kept; Base(String in) { this.kept = in; } }',
      'shop.Price€': 'public class Price€ {}',
      'shop.Check':
        'public interface Check { boolean test(String args); boolean test(int function, int b); }',
      'shop.Shell': `
        public class Shell extends Base implements Check {
          Shell(String function, String console) { super(function); open(console); }
          public void setConsole(String console) { open(console); }
          public Price€ price;
          public boolean test(String args) { return true; }
          public void fail(String Error, String undefined) { open(Error); }
          public void refuse(String Error, String undefined) { throw new RuntimeException(Error); }
        }`,
    }),
  );
  const { value, warnings } = await evaluate(
    port,
    `[bean('shell').kept, thrown(() => bean('shell').fail()), thrown(() => bean('shell').refuse('no'))]`,
  );
  expect(value).toEqual(['a', 'Not ported yet: shop.Shell.fail()', 'no']);
  expect(warnings).toEqual(['shop.Shell.Shell()', 'shop.Shell.setConsole()']);
});

test("a constant that is named like a member of every object is none of Spring's", async () => {
  const port = javaProject('<context:component-scan base-package="shop"/>', {
    'shop.Odd': `
        import org.springframework.context.annotation.Scope;
        @org.springframework.stereotype.Component @Scope(value = "prototype", proxyMode = Modes.constructor)
        public class Odd { public int size = (constructor) 5; }`,
  });
  await port.migrate();
  expect(port.text('src/shop/Odd.ts')).toContain("@Scope('prototype')");
});

test('folders may have spaces, signs and accents in their names, and lie behind a link', async () => {
  const name = 'a b#100%25é[1](2){c,d}';
  const run = migration({});
  const java = join(run.cwd, name);
  writeFiles(java, {
    'pom.xml': '<project/>',
    [`src/main/resources/${name}/app.xml`]: beans(`<import resource="more.xml"/>
      <context:property-placeholder location="classpath:app.properties"/>
      <bean class="shop.Shop" p:size="\${size}" p:other-ref="other"/>`),
    [`src/main/resources/${name}/more.xml`]: beans('<bean id="other" class="shop.Other"/>'),
    'src/main/resources/app.properties': 'size=1',
    'src/main/java/shop/Shop.java': `package shop;
      class Shop {
        int size;
        public void setSize(int size) { this.size = size; }
        public void setOther(Other other) {}
      }`,
    'src/main/java/shop/Other.java': 'package shop; class Other {}',
  });
  symlinkSync(java, join(run.cwd, 'link'), 'junction');
  expect(await run.migrate('link')).toMatchObject({ status: 0 });
  expect(run.text('src/shop/Shop.ts')).toContain('size = 0');
  run.install();
  const cwd = join(run.cwd, `${name} new`);
  renameSync(run.out, cwd);
  expect(await beanwire(['run', '--once'], { cwd }).ended).toMatchObject({ status: 0 });
});
