import { expect, test } from 'vitest';
import { evaluate, javaProject, migrated } from './classes-support.js';

const SPRING = 'org.springframework';
const TX = `import ${SPRING}.transaction.annotation.*;`;

/** A transaction manager that only remembers how each transaction ended. */
const BASICS = {
  'shop.Outcomes': `public class Outcomes implements ${SPRING}.transaction.PlatformTransactionManager {
    public List<String> ends = new ArrayList<>();
    public Object getTransaction(Object definition) { return "open"; }
    public void commit(Object transaction) { ends.add("commit"); }
    public void rollback(Object transaction) { ends.add("rollback"); }
  }`,
  'shop.SoldOut': 'public class SoldOut extends Exception {}',
  'shop.Fraud': 'public class Fraud extends Exception {}',
  'shop.Broken': 'public class Broken extends RuntimeException {}',
};
const MANAGER = '<bean id="transactionManager" class="shop.Outcomes"/>';
const ORDERS = `public class Orders {
  public void buy() throws SoldOut { throw new SoldOut(); }
  public void cheat() throws Fraud { throw new Fraud(); }
  public void crash() throws Broken { throw new Broken(); }
}`;

/** Calls each `bean.method` in turn, and gives how their transactions ended. */
async function outcomesOf(port, calls) {
  const statements = calls.map((call) => {
    const [name, method] = call.split('.');
    return `try { await bean('${name}').${method}(); } catch {}`;
  });
  const work = `await (async () => { ${statements.join(' ')} return bean('transactionManager').ends; })()`;
  return (await evaluate(port, work)).value;
}

test('@Transactional commits on a checked exception, as in Java', async () => {
  const xml = `${MANAGER}<tx:annotation-driven/><context:component-scan base-package="shop"/>`;
  const port = await migrated(
    javaProject(xml, {
      ...BASICS,
      'shop.Orders': `${TX} @${SPRING}.stereotype.Service @Transactional public class Orders {
        public void buy() throws SoldOut { throw new SoldOut(); }
        @Transactional(rollbackFor = Fraud.class) public void cheat() throws Fraud { throw new Fraud(); }
        @Transactional(rollbackFor = Exception.class) public void all() throws SoldOut { throw new SoldOut(); }
        public void crash() throws Broken { throw new Broken(); }
      }`,
      'shop.Refunds': `${TX} public interface Refunds {
        @Transactional(propagation = Propagation.REQUIRES_NEW, timeout = 5) void refund() throws SoldOut;
      }`,
      'shop.Desk': `@${SPRING}.stereotype.Service public class Desk implements Refunds {
        public void refund() throws SoldOut { throw new SoldOut(); }
        public void greet() {}
      }`,
    }),
  );
  expect(port.source('shop.Desk')).toContain(
    "@Transactional({ propagation: 'REQUIRES_NEW', timeout: 5, noRollbackFor: ['shop.SoldOut'] })",
  );
  const calls = ['orders.buy', 'orders.cheat', 'orders.all', 'orders.crash', 'desk.greet', 'desk.refund'];
  expect(await outcomesOf(port, calls)).toEqual(['commit', 'rollback', 'rollback', 'rollback', 'commit']);
});

test('tx:method and transaction attributes get the rules that commit where Java does', async () => {
  const xml = `${MANAGER}
    <bean id="advised" class="shop.Orders"/>
    <tx:advice id="advice"><tx:attributes>
      <tx:method name="buy" no-rollback-for='shop.Other'/><tx:method name="*"
        rollback-for="Fraud"/>
      <tx:method name="cheat" rollback-for="Fraud"></tx:method>
    </tx:attributes></tx:advice>
    <aop:config><aop:advisor advice-ref="advice" pointcut="bean(advised)"/></aop:config>
    <bean id="proxied" class="${SPRING}.transaction.interceptor.TransactionProxyFactoryBean"
        p:transactionManager-ref="transactionManager">
      <property name="target"><bean class="shop.Orders"/></property>
      <property name="transactionAttributes"><props>
        <prop key="*">
          PROPAGATION_REQUIRED,-Fraud
        </prop>
      </props></property>
    </bean>
    <bean id="interceptor" class="${SPRING}.transaction.interceptor.TransactionInterceptor"
        p:transactionManager-ref="transactionManager">
      <property name="transactionAttributes"><props><prop key="*">PROPAGATION_REQUIRED</prop></props></property>
    </bean>
    <bean class="${SPRING}.aop.framework.autoproxy.BeanNameAutoProxyCreator" p:beanNames="nam*" p:interceptorNames="interceptor"/>
    <bean id="named" class="shop.Orders"/>`;
  const port = await migrated(javaProject(xml, { ...BASICS, 'shop.Orders': ORDERS }));
  const calls = ['advised', 'proxied', 'named'].flatMap((name) =>
    ['buy', 'cheat', 'crash'].map((method) => `${name}.${method}`),
  );
  expect((await outcomesOf(port, calls)).join(' ')).toBe(
    'commit rollback rollback commit rollback rollback commit commit rollback',
  );
  expect(port.text('config/src/main/resources/app.xml').split('\n')).toHaveLength(xml.split('\n').length + 3);
});

test('a method whose outcome no rule can keep is listed', async () => {
  const xml = `${MANAGER}<tx:annotation-driven/>
    <bean id="files" class="shop.Files"/>
    <bean class="${SPRING}.transaction.interceptor.TransactionProxyFactoryBean" p:transactionManager-ref="transactionManager">
      <property name="target"><bean class="shop.Orders"/></property>
      <property name="transactionAttributes"><value>buy=PROPAGATION_REQUIRED</value></property>
    </bean>`;
  const java = javaProject(xml, {
    ...BASICS,
    'shop.Orders': ORDERS,
    'shop.Files': `${TX} public class Files {
      @Transactional public void any() throws Exception {}
      @Transactional public void read() throws java.io.IOException {}
      @Transactional public void unchecked() throws IllegalStateException {}
    }`,
  });
  const { stderr } = await java.migrate();
  expect(stderr.match(/(?<=Java commits when )\S+ throws a checked \w+/g).sort()).toEqual([
    'Files.any() throws a checked Exception',
    'Files.read() throws a checked IOException',
    'Orders.buy() throws a checked SoldOut',
  ]);
});

test('caches, @Async, retries and aspects work as they did', async () => {
  const xml = `<context:component-scan base-package="shop"/>
    <cache:annotation-driven/><task:annotation-driven/><aop:aspectj-autoproxy/>
    <bean id="cacheManager" class="${SPRING}.cache.concurrent.ConcurrentMapCacheManager"/>`;
  const port = await migrated(
    javaProject(xml, {
      'shop.Audited': 'public @interface Audited {}',
      'shop.Prices': `import ${SPRING}.cache.annotation.*;
        @${SPRING}.stereotype.Service @CacheConfig(cacheNames = "prices") public class Prices {
          private int lookups;
          private int attempts;
          @Cacheable(key = "#item") public int price(String item) { lookups++; return lookups; }
          @CacheEvict(allEntries = true) @Audited public void reset() {}
          @${SPRING}.scheduling.annotation.Async public void refresh() {}
          @${SPRING}.retry.annotation.Retryable(maxAttempts = 2, backoff = @${SPRING}.retry.annotation.Backoff(1))
          public int flaky() { attempts++; if (attempts < 2) throw new IllegalStateException(); return attempts; }
        }`,
      'shop.Audit': `import org.aspectj.lang.annotation.*;
        @${SPRING}.stereotype.Component @Aspect public class Audit {
          public int seen;
          @Pointcut("bean(prices) && @annotation(shop.Audited)") void audited() {}
          @Before("audited()") public void note() { seen++; }
        }`,
    }),
  );
  const prices = "bean('prices')";
  const { value } = await evaluate(
    port,
    `[await ${prices}.price('a'), await ${prices}.price('a'), await ${prices}.reset(), await ${prices}.price('a'),
      await ${prices}.flaky(), bean('audit').seen]`,
  );
  expect(value).toEqual([1, 1, null, 2, 2, 1]);
  expect(port.source('shop.Prices')).toMatch(/@Async\(\)\n +(async )?refresh/);
});
