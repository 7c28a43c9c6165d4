import { expect, test } from 'vitest';
import { evaluate, javaProject, migrated } from './classes-support.js';

test('types, parameter names and supertypes come from the source, and logic that is left to port throws', async () => {
  const xml = `
    <bean id="store" class="shop.Stores$Memory"/>
    <bean id="byName" class="shop.Till" c:function="front"/>
    <bean id="till" class="shop.Till" c:_0-ref="store" c:_1="3" p:open="true" p:mode="CARD" p:code="007"
      init-method="start" destroy-method="stop">
      <property name="floats"><list><value>5</value></list></property>
    </bean>`;
  const port = await migrated(
    javaProject(xml, {
      'shop.Store': 'public interface Store { int count(String item); }',
      'shop.Stores': `public class Stores {
        public static class Memory implements Store { public int count(String item) { return Thread.activeCount(); } }
      }`,
      'shop.Mode': 'public enum Mode { CASH, CARD }',
      'shop.Device': `public abstract class Device {
        private boolean open;
        public void setOpen(boolean open) { this.open = open; }
        private void start() { System.gc(); }
      }`,
      'shop.Till': `public class Till extends Device {
        private Store store; private int drawers; private String name, code; private Mode mode;
        private List<Integer> floats;
        public Till(String function) { this.name = function; }
        public Till(Store store, int drawers) { this.store = store; this.drawers = drawers; }
        public void setMode(Mode mode) { this.mode = mode; }
        public void setCode(String code) { this.code = code; }
        public void setFloats(List<Integer> floats) { this.floats = floats; }
        public long total() { return drawers * System.nanoTime(); }
        public void stop() { System.gc(); }
      }`,
    }),
  );
  expect(port.source('shop.Till')).toContain('export class Till extends Device');
  expect(port.source('shop.Till')).toContain('constructor(store: Store, drawers: number);');
  expect(port.source('shop.Stores')).toContain('export class Memory implements Store');

  const { value, warnings } = await evaluate(
    port,
    `[bean('till'), bean('byName').name, thrown(() => bean('till').total()), thrown(() => bean('store').count())]`,
  );
  expect(value).toEqual([
    { store: {}, drawers: 3, name: null, open: true, mode: 'CARD', code: '007', floats: [5] },
    'front',
    'Not ported yet: shop.Till.total()',
    'Not ported yet: shop.Stores$Memory.count()',
  ]);
  expect(warnings).toEqual(['shop.Device.start()', 'shop.Till.stop()']);
});

test('constants keep their values, and a FactoryBean gives its declared product', async () => {
  const xml = `
    <bean id="session" class="shop.Sessions"/>
    <bean id="user" class="shop.User" p:session-ref="session" p:sign="#{T(shop.Limits).SIGN}">
      <property name="limit"><util:constant static-field="shop.Limits.DAILY"/></property>
    </bean>`;
  const limits = 'package shop; /** Grüße */ public class Limits { public static final int DAILY = 60 * 24;';
  const port = await migrated(
    javaProject(
      xml,
      {
        'shop.Session': 'public class Session {}',
        'shop.Sessions': `import org.springframework.beans.factory.*;
          public class Sessions implements FactoryBean<Session>, InitializingBean {
            public Session getObject() { return connect(); }
            public Class<?> getObjectType() { return Session.class; }
            public void afterPropertiesSet() { connect(); }
          }`,
        'shop.User':
          '@lombok.Setter public class User { public Session session; public int limit; public String sign; }',
      },
      {
        'src/main/java/shop/Limits.java': Buffer.from(
          `${limits} public static final String SIGN = "£ */ '\\n"; }`,
          'latin1',
        ),
      },
    ),
  );
  expect(port.source('shop.Limits')).toContain('Grüße');
  const { value, warnings } = await evaluate(port, `[classOf(bean('user').session), bean('user')]`);
  expect(value).toEqual(['Session', { session: {}, limit: 1440, sign: "£ */ '\n" }]);
  expect(warnings).toEqual(['shop.Sessions.afterPropertiesSet()', 'shop.Sessions.getObject()']);
});

test('scanned components are decorated, and get their injections', async () => {
  const imports = `import org.springframework.stereotype.*;
    import org.springframework.beans.factory.annotation.*;`;
  const port = await migrated(
    javaProject('<context:component-scan base-package="shop"/>', {
      'shop.Store': 'public interface Store {}',
      'shop.SqlStore': `${imports} @Repository public class SqlStore implements Store {}`,
      'shop.Orders': `${imports} @Service("desk") public class Orders {
        @Autowired private Store store;
        @Value("\${orders.limit:5}") private int limit;
      }`,
    }),
  );
  expect(port.source('shop.Orders')).toContain("@Service('desk')");
  const { value } = await evaluate(port, `[classOf(bean('desk').store), bean('desk').limit]`);
  expect(value).toEqual(['SqlStore', 5]);
});

test('what Java allows and TypeScript does not is still written so that it compiles', async () => {
  const xml = `
    <bean id="plain" class="shop.Plain" p:indent="true" p:level="2" p:format="short"/>
    <bean id="fancy" class="shop.Fancy"/>
    <bean id="tuned" class="shop.Tuned"><constructor-arg><map><entry key="a" value="b"/></map></constructor-arg></bean>
    <bean id="lazy" class="shop.Tuned" c:_0="true"/>`;
  const port = await migrated(
    javaProject(xml, {
      'shop.Owned': 'public interface Owned { Owned getOwner(); }',
      'shop.Printer': `public class Printer {
        private static String format = System.getProperty("format");
        private int level = Integer.getInteger("level");
        public void setFormat(String value) { format = value; }
        public static String getFormat() { return format; }
        public void setIndent(boolean on) { System.gc(); }
        public void setLevel(int level) { this.level = level; }
        public static void setLevel(Printer printer, int level) { printer.level = level; }
      }`,
      'shop.Plain': `public class Plain extends Printer implements Owned {
        public Owned getOwner() { return null; }
        public void setIndent(boolean on) { System.gc(); }
      }`,
      'shop.Fancy': 'public class Fancy extends Printer { public void indent() { System.out.println(); } }',
      'shop.Base': `public class Base {
        private boolean lazy; private Map<String, String> settings;
        public Base(boolean lazy) { this.lazy = lazy; }
        public Base(Map<String, String> settings) { this.settings = settings; }
      }`,
      'shop.Tuned': `public class Tuned extends Base {
        public Tuned(boolean lazy) { super(lazy); }
        public Tuned(Map<String, String> settings) { super(settings); }
      }`,
    }),
  );
  expect(port.source('shop.Printer')).toMatch(
    /TODO: port the value that it starts with in Java.\n( {2}\/\/.*\n)+ {2}level/,
  );
  const { value } = await evaluate(
    port,
    `[
      bean('plain'),
      bean('plain').getOwner(),
      bean('plain').constructor.getFormat(),
      bean('tuned').settings.get('a'),
      bean('lazy').lazy,
    ]`,
  );
  expect(value).toEqual([{ indentValue: true, level: 2 }, null, 'short', 'b', true]);
});
