// What the fixtures that run on Spring can't show: folders, libraries that aren't installed, and the other commands.
import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { beanwire } from '../../support/process.js';
import { project } from '../../support/project.js';
import { contextFile } from './fixtures.js';

const POM = '<project><groupId>com.acme</groupId><artifactId>shop</artifactId><version>1</version></project>';
const CONTEXT = 'src/main/resources/context.xml';
const IMPORTS = `import org.springframework.stereotype.*; import org.springframework.context.annotation.*;
import org.springframework.beans.factory.annotation.*; import javax.annotation.*; import javax.inject.*;`;
const SCAN = '<context:component-scan base-package="com.acme.shop"/>';
const STORE = 'public interface Store {}';
const ORDERS = '@Service public class Orders { @Autowired Store store; }';
const FILES = 'public class Files implements Store {}';

function shop(xml: string, sources: string[], others: Record<string, string> = {}): string {
  const java = sources.map((source) => {
    const [, name] = /\b(?:class|interface) (\w+)/.exec(source)!;
    return [`src/main/java/com/acme/shop/${name}.java`, `package com.acme.shop; ${IMPORTS}\n${source}`];
  });
  return project({ 'pom.xml': POM, ...contextFile(xml), ...Object.fromEntries(java), ...others });
}

async function problemsIn(location: string): Promise<string[]> {
  const { diagnostics } = await validate(location, { env: {} });
  return diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
}

test('in a folder, a bean is missing only if nothing in the project could fit', async () => {
  const other = {
    'src/main/resources/other.xml': contextFile('<bean class="com.acme.shop.Files"/>')[CONTEXT]!,
  };
  expect(await problemsIn(shop(SCAN, [STORE, ORDERS, FILES], other))).toEqual([]);
  expect(await problemsIn(shop(SCAN, [STORE, ORDERS, FILES]))).toEqual([
    'error no-such-bean: no bean of type Store is there for the field "store" of Orders',
  ]);
});

const scanIncluding = (type: string, expression: string) =>
  SCAN.replace(
    '/>',
    `><context:include-filter type="${type}" expression="${expression}"/></context:component-scan>`,
  );

test.for(['.*\\.\\p{Upper}iles', '\\Qcom.acme.shop.Files\\E', '(?i).*files'])(
  "a scan's filter reads %s as Java does",
  async (expression) => {
    expect(await problemsIn(shop(scanIncluding('regex', expression), [STORE, ORDERS, FILES]))).toEqual([]);
  },
);

test("a scan's type pattern takes only the classes with the annotation that it names", async () => {
  const xml = scanIncluding('aspectj', '@java.lang.Deprecated com.acme..*');
  const other = 'public class Memory implements Store {}';
  expect(await problemsIn(shop(xml, [STORE, ORDERS, `@Deprecated ${FILES}`, other]))).toEqual([]);
  expect(await problemsIn(shop(xml, [STORE, ORDERS, other]))).toEqual([
    'error no-such-bean: no bean of type Store is there for the field "store" of Orders',
  ]);
});

test.for([
  '<m:scan xmlns:m="http://mybatis.org/schema/mybatis-spring" base-package="com.acme.shop"/>',
  '<bean class="org.mybatis.spring.mapper.MapperScannerConfigurer"><property name="basePackage" value="com.acme.shop"/></bean>',
  '<d:repositories xmlns:d="http://www.springframework.org/schema/data/jpa" base-package="com.acme.shop"/>',
])('an interface is a bean with %s', async (xml) => {
  const store =
    'public interface Store extends org.springframework.data.repository.CrudRepository<String, Long> {}';
  const folder = shop(`${SCAN}${xml}<alias name="store" alias="other"/>`, [store, ORDERS]);
  expect(await problemsIn(join(folder, CONTEXT))).toEqual([]);
});

test.for([
  '@org.mybatis.spring.annotation.MapperScan("com.acme.shop")',
  '@org.springframework.data.jpa.repository.config.EnableJpaRepositories',
])('an interface is a bean with %s', async (annotation) => {
  const store =
    'public interface Store extends org.springframework.data.repository.Repository<String, Long> {}';
  const folder = shop(SCAN, [store, ORDERS, `@Configuration ${annotation} public class Setup {}`]);
  expect(await problemsIn(join(folder, CONTEXT))).toEqual([]);
});

test("a library's @Enable leaves a missing bean a warning that names it", async () => {
  const folder = shop(SCAN, [STORE, ORDERS, '@Configuration @org.other.EnableClients public class Setup {}']);
  expect(await problemsIn(folder)).toEqual([expect.stringMatching(/^warning no-such-bean.*@EnableClients/)]);
});

test("a test's bean doesn't stand in for a class that has lost its stereotype", async () => {
  const other = {
    'src/test/resources/test.xml': contextFile('<bean class="com.acme.shop.StoreImpl"/>')[CONTEXT]!,
  };
  const folder = shop(SCAN, [STORE, ORDERS, 'public class StoreImpl implements Store {}'], other);
  expect(await problemsIn(folder)).toEqual([expect.stringMatching(/^error no-such-bean/)]);
});

test('a conditional bean may satisfy a point, and is no rival', async () => {
  const conditional = `@Component @Conditional(Object.class) ${FILES}`;
  expect(await problemsIn(shop(SCAN, [STORE, ORDERS, conditional]))).toEqual([]);
  const second = '@Component public class Cloud implements Store {}';
  expect(await problemsIn(shop(SCAN, [STORE, ORDERS, conditional, second]))).toEqual([]);
});

test('@Resource, @Named and @Priority choose among beans', async () => {
  const beans = [
    STORE,
    `@Named @Priority(1) ${FILES}`,
    '@Named("sky") public class Cloud implements Store {}',
  ];
  const orders = (name: string) =>
    `@Named public class Orders { @Resource Store sky; @Inject Store first; @Resource(name = "${name}") Store named; }`;
  expect(await problemsIn(shop(SCAN, [...beans, orders('files')]))).toEqual([]);
  expect(await problemsIn(shop(SCAN, [...beans, orders('fils')]))).toEqual([
    expect.stringMatching(/^error no-such-bean: no bean of type Store named "fils"/),
  ]);
});

test('a misspelt base package is reported', async () => {
  const folder = shop('<context:component-scan base-package="com.acme.shpo"/>', [STORE]);
  const { diagnostics } = await validate(folder, { env: {} });
  expect(diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('did you mean "com.acme.shop"?') },
  ]);
});

test('graph and explain show components and what they are given', async () => {
  const cwd = shop(SCAN, [STORE, ORDERS, `@Repository ${FILES}`]);
  const explained = await beanwire(['explain', 'orders', CONTEXT], { cwd }).ended;
  expect(explained.stdout).toMatch(/defined at +\S*Orders\.java:3/);
  expect(explained.stdout).toMatch(/Needs\s+\S* ?files +property store/);
  const drawn = await beanwire(['graph', CONTEXT, '--format', 'dot'], { cwd }).ended;
  expect(drawn.stdout).toMatch(/"orders" -> "files"/);
});
