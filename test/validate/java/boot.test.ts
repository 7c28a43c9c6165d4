// Spring Boot's jars aren't at hand, so these verdicts are not replayed on Spring.
import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { project } from '../../support/project.js';
import { contextFile, inOwnPackage, javaFiles } from './fixtures.js';

const BOOT = '@org.springframework.boot.autoconfigure.SpringBootApplication';
const CONTEXT = '@org.springframework.context.annotation';
const COMPONENT = '@org.springframework.stereotype.Component';
const AUTOWIRED = '@org.springframework.beans.factory.annotation.Autowired';
const APPLICATION = `${BOOT} ${CONTEXT}.ImportResource("classpath:context.xml") public class App {}`;

const userOf = (type) => `${COMPONENT} public class Checkout { ${AUTOWIRED} ${type} needed; }`;

async function check(sources, { xml = '', application = APPLICATION, folder = '.', options = {} } = {}) {
  const files = { ...javaFiles(...sources), ...contextFile(xml) };
  files['src/main/java/PKG/App.java'] = `package PKG;\n${application}`;
  const top = project(inOwnPackage({ name: '', files }, 0).files);
  const { diagnostics, uncheckedClasses } = await validate(join(top, folder), { env: {}, ...options });
  return { found: diagnostics.map(({ severity, message }) => `${severity}: ${message}`), uncheckedClasses };
}

const MISSING_TILL = 'error: no bean of type Till is there for the field "needed" of Checkout';

test.each([
  APPLICATION,
  `@org.springframework.boot.autoconfigure.EnableAutoConfiguration ${CONTEXT}.ComponentScan public class App {}`,
  `${BOOT} @org.springframework.boot.context.properties.EnableConfigurationProperties public class App {}`,
  `${BOOT} public class App extends org.springframework.boot.web.servlet.support.SpringBootServletInitializer {}`,
])('the components are checked that this scans: %s', async (application) => {
  const withTill = (source) => check([userOf('Till'), source], { application });
  expect((await withTill(`${COMPONENT} public class Till {}`)).found).toEqual([]);
  expect((await withTill('public class Till {}')).found).toEqual([MISSING_TILL]);
  const scoped = '@org.springframework.web.context.annotation.RequestScope public class Till {}';
  expect((await withTill(scoped)).found).toEqual([MISSING_TILL]);
});

test.each([
  ['javax.sql.DataSource', []],
  [
    'Users',
    ['public interface Users extends org.springframework.data.repository.CrudRepository<String, Long> {}'],
  ],
  ['Limits', ['@org.springframework.boot.context.properties.ConfigurationProperties public class Limits {}']],
])('auto-configuration is trusted to supply %s', async (type, sources) => {
  expect(await check([userOf(type), ...sources])).toEqual({ found: [], uncheckedClasses: 1 });
});

test("an imported file's reference may be to an auto-configured bean, unless it is a slip", async () => {
  const sources = ['public class Dao { public void setSource(Object source) {} }'];
  const referringTo = (name) => `<bean id="pool" class="PKG.Dao"/>
    <bean class="PKG.Dao"><property name="source" ref="${name}"/></bean>`;
  expect((await check(sources, { xml: referringTo('dataSource') })).found).toEqual([
    `warning: no bean is named "dataSource" (not read: Spring Boot's auto-configuration)`,
  ]);
  expect((await check(sources, { xml: referringTo('pol') })).found).toEqual([
    expect.stringMatching(/^error: no bean is named "pol"/),
  ]);
});

test("a @ComponentScan takes the place of the application's own scan", async () => {
  const application = `${BOOT} ${CONTEXT}.ComponentScan("PKG.other") public class App {}`;
  const sources = [userOf('Till'), 'public class Till {}'];
  expect((await check(sources, { application })).found).not.toContain(MISSING_TILL);
});

test('an application outside the folder that is validated is left alone', async () => {
  const sources = [userOf('Till'), 'public class Till {}'];
  expect((await check(sources, { folder: 'src/main/resources' })).found).toEqual([]);
});

test("a @Bean of a library's type is a class with an unread supertype only if its source names that class", async () => {
  const withBean = (made) =>
    check([
      userOf('Till'),
      'public class Till extends org.library.Base {}',
      `${CONTEXT}.Configuration public class Filters { ${CONTEXT}.Bean org.library.Filter filter() { return ${made}; } }`,
    ]);
  expect((await withBean('new Till()')).found).toEqual([]);
  expect((await withBean('null')).found).toEqual([MISSING_TILL]);
});

test.each([
  { profiles: ['live'] },
  { properties: { 'spring.profiles.active': 'live' } },
  { env: { SPRING_PROFILES_ACTIVE: 'live' } },
])('only the active profile is checked: %j', async (options) => {
  const xml = '<beans profile="test"><bean class="PKG.Apq"/></beans>';
  expect((await check([], { xml })).found).toEqual([expect.stringContaining('with the profile test')]);
  expect((await check([], { xml, options })).found).toEqual([]);
});

test('@EnableConfigurationProperties alone supplies the classes that it lists, and no other bean', async () => {
  const properties = '@org.springframework.boot.context.properties';
  const application = `${CONTEXT}.Configuration ${properties}.EnableConfigurationProperties(Limits.class) public class App {}`;
  const sources = [
    `${properties}.ConfigurationProperties("shop") public class Limits { public Limits(int most) {} }`,
    'public interface Till {}',
  ];
  const found = async (type, more = '') => {
    const xml = `<context:component-scan base-package="PKG"/>${more}`;
    return (await check([userOf(type), ...sources], { application, xml })).found;
  };
  expect(await found('Limits', '<bean class="java.lang.Object" depends-on="shop-PKG.Limits"/>')).toEqual([]);
  expect(await found('Till')).toEqual([MISSING_TILL]);
  expect(await found('Limits', '<bean class="java.lang.Object" depends-on="dataSource"/>')).toEqual([
    'error: no bean is named "dataSource"',
  ]);
});

test.each([
  'context.properties.ConfigurationPropertiesScan',
  'autoconfigure.ImportAutoConfiguration(org.lib.Pools.class)',
  'context.properties.EnableConfigurationProperties(org.lib.PoolProperties.class)',
])('a bean that may come from @%s is not missed with an error', async (annotation) => {
  const application = `${CONTEXT}.Configuration @org.springframework.boot.${annotation} public class App {}`;
  const xml = `<context:component-scan base-package="PKG"/>
    <bean class="java.lang.Object" depends-on="pool-org.lib.PoolProperties"/>`;
  expect((await check([], { application, xml })).found).toEqual([
    expect.stringMatching(/^warning: .*pool-org/),
  ]);
});
