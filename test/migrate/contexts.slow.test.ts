// Which files make a context, and that it then loads.
import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { migration } from './command-support.js';

const AUTOWIRED = 'import org.springframework.beans.factory.annotation.*;';
const java = (name, text) => ({ [`src/main/java/shop/${name}.java`]: `package shop; ${AUTOWIRED} ${text}` });

async function migrated(files) {
  const run = migration(files);
  const outcome = await run.migrate();
  run.install();
  const filesOf = (name) => run.settings().contexts[name].files.map((file) => file.split('/').at(-1));
  const load = (name) => run.inProject('run', '--context', name, '--once');
  return { ...run, outcome, filesOf, load };
}

test('a file is joined by those that have what its classes ask for by type or by qualifier', async () => {
  const { filesOf, load } = await migrated({
    ...java('Prices', 'public interface Prices {}'),
    ...java('ListPrices', 'public class ListPrices implements Prices {}'),
    ...java('Log', 'public class Log {}'),
    ...java('Printer', 'public class Printer {}'),
    ...java(
      'Till',
      `public class Till {
        @Autowired @Qualifier("audit") Log log;
        @Autowired(required = false) Printer printer;
        public Till(Prices prices) {}
      }`,
    ),
    'till.xml': beans('<bean id="till" class="shop.Till"/>'),
    'prices.xml': beans('<bean class="shop.ListPrices"/>'),
    'another-log.xml': beans('<bean id="log" class="shop.Log"/>'),
    'audit.xml': beans('<bean id="audit" class="shop.Log"/>'),
    'printer.xml': beans('<bean class="shop.Printer"/>'),
    'switch.xml': beans('<context:annotation-config/>'),
  });
  expect(filesOf('till').sort()).toEqual(['audit.xml', 'prices.xml', 'switch.xml', 'till.xml']);
  expect(await load('till')).toMatchObject({ status: 0 });
});

test('a file that defines the same beans again is the last choice, and a class names an unnamed bean', async () => {
  const { filesOf } = await migrated({
    'job.xml': beans('<bean id="reader" class="shop.Reader" p:store-ref="store" p:log-ref="shop.Log"/>'),
    'another-job.xml': beans('<bean id="reader" class="shop.Reader"/><bean id="store" class="shop.Store"/>'),
    'common/store.xml': beans('<bean id="store" class="shop.Store"/>'),
    'common/log.xml': beans('<bean class="shop.Log"/>'),
  });
  expect(filesOf('job').sort()).toEqual(['job.xml', 'log.xml', 'store.xml']);
});

test("a servlet gets a parent where a listener of the project's own starts the root context", async () => {
  const { settings, load } = await migrated({
    'pom.xml': '<project/>',
    'src/main/webapp/WEB-INF/web.xml': `<web-app>
      <listener><listener-class>shop.Starter</listener-class></listener>
      <servlet><servlet-name>web</servlet-name><servlet-class>a.DispatcherServlet</servlet-class></servlet>
    </web-app>`,
    'src/main/webapp/WEB-INF/web-servlet.xml': beans('<bean class="shop.Page" p:till-ref="till"/>'),
    'src/main/resources/services.xml': beans('<bean id="till" class="shop.Till"/>'),
  });
  expect(settings().contexts.web.parent).toBe('services');
  expect(await load('web')).toMatchObject({ status: 0 });
});

test('the files that such a listener names are the root context, and the parent of portlets too', async () => {
  const { settings, load } = await migrated({
    'pom.xml': '<project/>',
    'src/main/java/shop/Starter.java': 'package shop; class Starter { String files = "/contexts/*.xml"; }',
    'src/main/webapp/WEB-INF/web.xml': `<web-app>
      <listener><listener-class>shop.Starter</listener-class></listener>
      <servlet><servlet-name>web</servlet-name><servlet-class>a.DispatcherServlet</servlet-class></servlet>
    </web-app>`,
    'src/main/webapp/WEB-INF/web-servlet.xml': beans(''),
    'src/main/resources/Cart-portlet.xml': beans('<bean class="lib.Page" p:till-ref="till"/>'),
    'src/main/resources/contexts/a.xml': beans('<bean id="till" class="lib.Till"/>'),
    'src/main/resources/contexts/b.xml': beans(''),
  });
  expect(settings().contexts).toMatchObject({
    root: { files: [expect.stringMatching(/a\.xml$/), expect.stringMatching(/b\.xml$/)] },
    web: { parent: 'root' },
    'Cart-portlet': { parent: 'root' },
  });
  expect(await load('Cart-portlet')).toMatchObject({ status: 0 });
});

test("a configurer loads with its constructor's flags, and with locations that are still to port", async () => {
  const { load } = await migrated({
    ...java(
      'ShopPlaceholderConfigurer',
      `public class ShopPlaceholderConfigurer
          extends org.springframework.context.support.PropertySourcesPlaceholderConfigurer {
        public ShopPlaceholderConfigurer() { super.setIgnoreResourceNotFound(true); }
      }`,
    ),
    'a.xml': beans(`<bean id="locator" class="lib.Locator"/>
      <bean id="custom" factory-bean="locator" factory-method="find"/>
      <bean class="shop.ShopPlaceholderConfigurer" p:location="classpath:optional.properties"/>
      <bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer">
        <property name="locations"><list><ref bean="custom"/></list></property>
      </bean>`),
  });
  expect(await load('a')).toMatchObject({ status: 0, stderr: expect.stringContaining('lib.Locator.find()') });
});

test("a library's cache manager and the scopes of a removed Batch job let the context load", async () => {
  const { load } = await migrated({
    'a.xml': beans(`<job id="job" xmlns="http://www.springframework.org/schema/batch"/>
      <cache:annotation-driven/>
      <bean id="cacheManager" class="org.springframework.cache.jcache.JCacheCacheManager"/>
      <bean id="reader" class="shop.Reader" scope="step"/>
      <bean id="writer" class="shop.Writer" scope="job"/>
      <bean class="shop.Task" p:reader-ref="reader" p:writer-ref="writer"/>`),
  });
  expect(await load('a')).toMatchObject({ status: 0 });
});

test('XML that sets what the constructor now takes is reported', async () => {
  const { outcome, load } = await migrated({
    ...java('Till', 'public class Till { public Till(String name) {} public void setName(String name) {} }'),
    'a.xml': beans('<bean class="shop.Till" p:name="first"/>'),
  });
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('has no constructor without') });
  expect(await load('a')).toMatchObject({ status: 0 });
});

test('an init method waits for a constructor that is left to port', async () => {
  const { load } = await migrated({
    ...java(
      'Till',
      `public class Till {
        private String name;
        public Till() { name = lib.Names.next(); }
        public void check() { if (name == null) throw new IllegalStateException("no name"); }
      }`,
    ),
    'a.xml': beans('<bean class="shop.Till" init-method="check"/>'),
  });
  expect(await load('a')).toMatchObject({ status: 0, stderr: expect.stringContaining('shop.Till.check()') });
});
