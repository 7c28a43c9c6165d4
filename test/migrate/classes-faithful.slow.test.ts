// What is carried over is right, and what isn't is said.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { evaluate, javaProject, migrated } from './classes-support.js';
import { migration, snapshot } from './command-support.js';

const SERVICE = '@org.springframework.stereotype.Service';
const AUTOWIRED = '@org.springframework.beans.factory.annotation.Autowired';

test("a factory's product keeps its type, so that autowiring finds it", async () => {
  const xml = `<context:annotation-config/>
    <bean id="shop" class="shop.Shop"/>
    <bean id="a" class="shop.MailerFactory"/>
    <bean id="b" class="shop.Stubs" factory-method="of"><constructor-arg value="shop.Printer"/></bean>
    <bean id="c" class="org.library.Client" factory-method="create"/>
    <bean id="d" class="org.springframework.remoting.httpinvoker.HttpInvokerProxyFactoryBean" p:serviceInterface="shop.Bank"/>`;
  const port = await migrated(
    javaProject(xml, {
      'shop.Mailer': 'public interface Mailer { void send(String text); }',
      'shop.Printer': 'public interface Printer { void print(String text); }',
      'shop.Bank': 'public interface Bank { void pay(int cents); }',
      'shop.MailerFactory': `public class MailerFactory implements org.springframework.beans.factory.FactoryBean {
        public Object getObject() { return org.library.Mail.open(); }
        public Class getObjectType() { return Mailer.class; }
      }`,
      'shop.Stubs':
        'public class Stubs { public static <T> T of(Class<T> type) { return org.library.Mocks.of(type); } }',
      'shop.Shop': `public class Shop {
        ${AUTOWIRED} Mailer a; ${AUTOWIRED} Printer b; ${AUTOWIRED} org.library.Client c; ${AUTOWIRED} Bank d;
      }`,
    }),
    0,
    // Which interface the proxy has shows only at run time.
    ['no-such-bean'],
  );
  const { value } = await evaluate(port, `[...'abcd'].map((name) => bean('shop')[name] === bean(name))`);
  expect(value).toEqual([true, true, true, true]);
});

test("values are Java's, or are left to port", async () => {
  const xml = String.raw`<context:component-scan base-package="shop">
      <context:exclude-filter type="custom" expression="shop.NoDrafts"/>
    </context:component-scan>
    <util:constant id="most" static-field="shop.Settings.LIMIT"/>
    <bean id="settings" class="shop.Settings" p:separator="\u0009">
      <property name="size"><util:constant static-field="org.library.Buffers.SIZE"/></property>
    </bean>`;
  const port = await migrated(
    javaProject(xml, {
      'shop.Mode': 'public enum Mode { FAST, SAFE }',
      'shop.Found': `${SERVICE} public class Found {}`,
      'shop.NoDrafts': `import org.springframework.core.type.classreading.*;
        public class NoDrafts implements org.springframework.core.type.filter.TypeFilter {
          public boolean match(MetadataReader reader, MetadataReaderFactory all) { return reader.getResource().exists(); }
        }`,
      'shop.Settings': `public class Settings {
        public static final int LIMIT;
        static { LIMIT = 7; }
        public int retries;
        { retries = 4; }
        public Mode mode = Mode.SAFE;
        public long seed = 9007199254740993L;
        public java.time.LocalDate opening;
        private char separator;
        private int size;
        public void setSeparator(char separator) { this.separator = separator; }
        public void setSize(int size) { this.size = size; }
      }`,
    }),
    1,
    ['unreadable-decorator'],
  );
  const { value, warnings } = await evaluate(
    port,
    `[bean('most'), bean('settings'), classOf(bean('found'))]`,
  );
  expect(value).toMatchObject([7, { retries: 4, mode: 'SAFE', separator: '\t' }, 'Found']);
  expect(warnings).toEqual(expect.arrayContaining(['org.library.Buffers.SIZE', 'shop.NoDrafts.match()']));
  expect(port.source('shop.Settings')).toMatch(/TODO: port the value[^]*seed = 9007199254740993L/);
  expect(port.source('shop.Settings')).toMatch(/opening!?: Date\b/);
});

test("an enum's state and an initialiser block are carried over, or are left to port", async () => {
  const xml = `<bean class="shop.Plugin"/>
    <util:list id="values">
      <value>#{T(shop.Level).HIGH.getWeight()}</value>
      <value>#{T(shop.Level).LOW.label}</value>
      <value>#{T(shop.Size).BIG.getBytes()}</value>
    </util:list>`;
  const port = await migrated(
    javaProject(xml, {
      'shop.Level': `public enum Level {
        LOW("a, b", 1), HIGH("c", -10);
        private final int weight; private final String label;
        Level(String label, int weight) { this.weight = weight; this.label = label; }
        public int getWeight() { return weight; }
        public String getLabel() { return label; }
      }`,
      'shop.Size': `public enum Size {
        BIG(1 << 20);
        private final int bytes;
        Size(int bytes) { this.bytes = bytes; }
        public int getBytes() { return bytes; }
        public int kilobytes() { return bytes / 1024; }
      }`,
      'shop.Plugin': 'public class Plugin { static { org.library.Registry.add("plugin"); } }',
    }),
  );
  expect(await evaluate(port, `bean('values').slice(0, 2)`)).toEqual({
    value: [-10, 'a, b'],
    warnings: ['shop.Size.getBytes()'],
  });
  expect(port.source('shop.Plugin')).toMatch(
    /TODO: port its initialiser blocks[^]*Registry\.add\("plugin"\)/,
  );
  const plan = Object.values(snapshot(join(port.out, 'migration'))).join('\n');
  expect(plan).toMatch(/Plugin.*initialiser blocks/);
  expect(plan).toMatch(/Size.*kilobytes/);
});

test("XML that doesn't fit the Java source is reported at its line", async () => {
  const xml = [
    '<bean class="shop.Settings" p:timeuot="3"/>',
    '<bean class="shop.Settings" init-method="strat"/>',
    '<bean class="shop.Settings" c:_0="3"/>',
    '<bean class="shop.Settings" p:timeout="9007199254740993"/>',
    '<bean class="shop.Settings" p:timeout="1.5"/>',
    '<bean class="shop.Setings"/>',
  ];
  const java = javaProject(xml.join('\n'), {
    'shop.Settings': `public class Settings {
      @org.springframework.beans.factory.annotation.Value("9007199254740995") long seed;
      private long timeout;
      public void setTimeout(long timeout) { this.timeout = timeout; }
      public void start() {}
    }`,
  });
  const { status, stderr } = await java.migrate();
  expect(status).toBe(1);
  expect(stderr).toContain('9007199254740995 is beyond');
  for (const [index, word] of [
    'timeuot',
    'strat',
    'constructor',
    '9007199254740993',
    '1.5',
    'Setings',
  ].entries())
    expect(stderr).toMatch(new RegExp(`${word}.*\\n +--> .*app\\.xml:${index + 2}:`));
});

test("a module's scan finds only the classes that the module sees", async () => {
  const pom = (name, body = '') =>
    `<project><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>${body}</project>`;
  const java = migration({
    'pom.xml': pom('all', '<modules><module>orders</module><module>billing</module></modules>'),
    'orders/pom.xml': pom('orders'),
    'orders/src/main/resources/orders.xml': beans('<context:component-scan\n base-package="shop"\n/>'),
    'orders/src/main/java/shop/Orders.java': `package shop; ${SERVICE} class Orders {}`,
    'billing/pom.xml': pom('billing'),
    'billing/src/main/resources/billing.xml': beans(
      '<context:component-scan base-package="shop"/><bean class="shop.Ledger"/>',
    ),
    'billing/src/main/java/shop/Billing.java': `package shop; ${SERVICE} class Billing { ${AUTOWIRED} Ledger ledger; }`,
    'billing/src/main/java/shop/Ledger.java': 'package shop; class Ledger {}',
  });
  await migrated(java);
  const contexts = Object.keys(java.settings().contexts);
  expect(contexts).toHaveLength(2);
  for (const name of contexts)
    expect(await java.inProject('run', '--once', '--context', name)).toMatchObject({ status: 0 });
});

test('a boxed value may be null, and a setter stays whose field is capitalised', async () => {
  const java = await migrated(
    javaProject(
      '<context:annotation-config/><context:property-placeholder/><bean id="client" class="shop.Client" p:kind="plain"/>',
      {
        'shop.Client': `import org.springframework.beans.factory.annotation.*;
          public class Client {
            private final Integer port;
            private String Kind;
            private Long limit;
            @Value("\${shop.secure:#{null}}") private Boolean secure;
            @Autowired Client(@Value("\${shop.port:#{null}}") Integer port) { this.port = port; }
            @Value("#{null}") public void setLimit(Long limit) { this.limit = limit; }
            public void setKind(String kind) { Kind = kind; }
            public int next() { return port == null ? 80 : port + 1; }
          }`,
      },
    ),
  );
  const { value } = await evaluate(java, "[{ ...bean('client') }, bean('client').next()]");
  expect(value).toEqual([{ port: null, Kind: 'plain', limit: null, secure: null }, 80]);
});

test("a DAO's initDao that is left to port warns, as other init methods do", async () => {
  const java = await migrated(
    javaProject(
      `<bean id="pool" class="org.springframework.jdbc.datasource.DriverManagerDataSource" p:url="jdbc:sqlite::memory:"/>
       <bean id="dao" class="shop.Dao" p:dataSource-ref="pool"/>`,
      {
        'shop.Dao': `public class Dao extends org.springframework.jdbc.core.support.JdbcDaoSupport {
          protected void initDao() { com.acme.Native.prepare(); }
        }`,
      },
    ),
  );
  expect((await evaluate(java, '1')).warnings).toEqual(['shop.Dao.initDao()']);
});

test('a registrar of property editors that is left to port warns', async () => {
  const java = await migrated(
    javaProject(
      `<bean class="org.springframework.beans.factory.config.CustomEditorConfigurer">
         <property name="propertyEditorRegistrars"><list><bean class="shop.Editors"/></list></property>
       </bean>`,
      {
        'shop.Editors': `import org.springframework.beans.*;
          public class Editors implements PropertyEditorRegistrar {
            public void registerCustomEditors(PropertyEditorRegistry registry) { com.acme.Native.add(registry); }
          }`,
      },
    ),
  );
  expect((await evaluate(java, '1')).warnings).toEqual(['shop.Editors.registerCustomEditors()']);
});

test('an injection that no migrated bean can fill is reported, and the context loads without it', async () => {
  const port = javaProject('<context:component-scan base-package="shop"/>', {
    'shop.Kernel': 'public interface Kernel {}',
    'shop.Stock': `${SERVICE} public class Stock {}`,
    'shop.Till': `${SERVICE} public class Till { ${AUTOWIRED} Kernel kernel; ${AUTOWIRED} Stock stock; }`,
  });
  const { status, stderr } = await port.migrate();
  expect(status).toBe(1);
  expect(stderr).toMatch(/no migrated bean is of the type Kernel[^]*Till\.java:\d+:\d+/);
  expect(port.text('src/shop/Till.ts')).toMatch(/required: false \}\)\s+kernel[^]*@Autowired\(\)\s+stock/);
  port.install();
  expect(await port.inProject('run', '--once')).toMatchObject({ status: 0 });
});

test('a reference to a bean that a post-processor registers is reported, and the context loads', async () => {
  const config = 'org.springframework.beans.factory.config';
  const port = javaProject('<bean class="shop.Caches"/><bean class="lib.Till" p:cache-ref="prices"/>', {
    'shop.Caches': `public class Caches implements ${config}.BeanFactoryPostProcessor {
      public void postProcessBeanFactory(${config}.ConfigurableListableBeanFactory beans) {
        for (String name : System.getenv().keySet()) beans.registerSingleton(name, new Object());
      }
    }`,
  });
  const { stderr } = await port.migrate();
  expect(stderr).toContain('no migrated file defines "prices"');
  port.install();
  expect(await port.inProject('run', '--once')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Not ported yet: shop.Caches.postProcessBeanFactory()'),
  });
});

test("the classes in a util:list are ported, and a @Value for a library's type stays text", async () => {
  const xml = `<context:annotation-config/>
    <bean id="feed" class="shop.Feed">
      <property name="types"><util:list><value>shop.Sale</value></util:list></property>
    </bean>`;
  const port = await migrated(
    javaProject(xml, {
      'shop.Sale': 'public class Sale {}',
      'shop.Feed': `public class Feed {
        List<Class<?>> types;
        @org.springframework.beans.factory.annotation.Value("PT1S") org.joda.time.Duration rate;
        public void setTypes(List<Class<?>> types) { this.types = types; }
      }`,
    }),
  );
  const { value } = await evaluate(port, `[bean('feed').types[0].name, bean('feed').rate]`);
  expect(value).toEqual(['Sale', 'PT1S']);
});
