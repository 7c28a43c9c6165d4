// What doesn't depend on a database, tried with managers of the application's own.
import { AsyncLocalStorage } from 'node:async_hooks';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TransactionSynchronizationManager } from 'beanwire/data';
import { Async, Retryable, Scheduled, Transactional, TransactionalEventListener } from 'beanwire/decorators';
import { validate } from 'beanwire/validate';
import { describe, expect, test, vi } from 'vitest';
import { application } from '../decorators/support.js';
import { fail } from '../jdbc/support.js';
import { failureOf, load, registry } from '../support/load.js';
import { outline } from '../support/validation.js';

const TX = 'org.springframework.transaction';
const { isActualTransactionActive, getResource } = TransactionSynchronizationManager;

class Manager {
  log = [];
  count = 0;
  getTransaction({ propagation, readOnly, timeout, isolation }) {
    const extras = [
      propagation !== 'REQUIRED' && propagation,
      readOnly && 'read-only',
      timeout >= 0 && timeout,
      isolation !== 'DEFAULT' && isolation,
    ];
    this.log.push(['begin', ...extras.filter(Boolean)].join(' '));
    return ++this.count;
  }
  commit(handle) {
    this.log.push(`commit ${handle}`);
  }
  rollback(handle) {
    this.log.push(`rollback ${handle}`);
  }
}

class Service {
  run(work) {
    return work();
  }
  find() {}
  findAll() {}
  findAllSlowly() {}
}

class OrderException extends Error {}
class LateOrderException extends OrderException {}

const adviceOf = (methods) => `
  <tx:advice id="advice"><tx:attributes>${methods}</tx:attributes></tx:advice>
  <aop:config><aop:advisor advice-ref="advice" pointcut="bean(service)"/></aop:config>`;

async function loadService(xml, classes = {}) {
  const warnings = [];
  const context = await load(
    `<bean id="transactionManager" class="Manager"/><bean id="service" class="Service"/>${xml}`,
    {
      classes: registry({ Manager, Service, ...classes }),
      onWarning: (warning) => warnings.push(warning),
    },
  );
  const manager = context.getBean('transactionManager');
  return { context, warnings, manager, log: manager.log, service: context.getBean('service') };
}

describe('<tx:advice>', () => {
  test('leaves a synchronous method synchronous, and covers one that returns a promise or a query builder', async () => {
    const { service, log } = await loadService(adviceOf('<tx:method name="*"/>'));
    expect(service.run(() => 1)).toBe(1);
    expect(() => service.run(fail)).toThrow('on purpose');
    await failureOf(service.run(() => sleep(1).then(() => fail())));
    // oxlint-disable-next-line unicorn/no-thenable -- as Drizzle's queries are
    expect(await service.run(() => ({ then: (resolve) => resolve(isActualTransactionActive()) }))).toBe(true);
    expect(log).toEqual([
      'begin',
      'commit 1',
      'begin',
      'rollback 2',
      'begin',
      'rollback 3',
      'begin',
      'commit 4',
    ]);
  });

  test("goes by a method's own name, and then by the longest pattern", async () => {
    const { service, log } = await loadService(
      adviceOf(`<tx:method name="findAll*" timeout="5"/><tx:method name="find*" read-only="true"/>
        <tx:method name="findAll" isolation="SERIALIZABLE"/>`),
    );
    for (const name of ['find', 'findAll', 'findAllSlowly']) service[name]();
    service.run(() => {});
    expect(log.filter((each) => each.startsWith('begin'))).toEqual([
      'begin read-only',
      'begin SERIALIZABLE',
      'begin 5',
    ]);
  });

  test.for([
    ['no-rollback-for="com.acme.OrderException"', new LateOrderException(), 'commit'],
    ['no-rollback-for="OrderException"', new TypeError('other'), 'rollback'],
    [
      'no-rollback-for="OrderException" rollback-for="LateOrderException"',
      new LateOrderException(),
      'rollback',
    ],
    [
      'no-rollback-for="java.lang.Exception" rollback-for="OrderException"',
      new LateOrderException(),
      'rollback',
    ],
    ['no-rollback-for="RuntimeException"', 'a text', 'commit'],
    ['no-rollback-for="java.lang.Error"', new Error('plain'), 'rollback'],
    [
      'no-rollback-for="Other, AbortError"',
      Object.assign(new Error('named'), { name: 'AbortError' }),
      'commit',
    ],
  ])('%s on %s: %s', async ([rules, error, ending]) => {
    const { service, log } = await loadService(adviceOf(`<tx:method name="*" ${rules}/>`));
    expect(await failureOf(service.run(() => Promise.reject(error)))).toBe(error);
    expect(log).toEqual(['begin', `${ending} 1`]);
  });

  test('work that is handed to an executor or a scheduler starts outside the transaction', async () => {
    const { service, context } = await loadService(`${adviceOf('<tx:method name="*"/>')}
      <task:executor id="pool"/><task:scheduler id="clock"/>
      <bean id="simple" class="org.springframework.core.task.SimpleAsyncTaskExecutor"/>`);
    const scheduled = () =>
      new Promise((resolve) =>
        context.getBean('clock').schedule(() => resolve(isActualTransactionActive()), new Date()),
      );
    const seen = await service.run(() =>
      Promise.all([
        isActualTransactionActive(),
        ...['pool', 'simple'].map((name) => context.getBean(name).submit(isActualTransactionActive)),
        scheduled(),
      ]),
    );
    expect(seen).toEqual([true, false, false, false]);
  });
});

test('a TransactionProxyFactoryBean takes its attributes as text', async () => {
  const { context, log } = await loadService(`
    <bean id="proxy" class="${TX}.interceptor.TransactionProxyFactoryBean" p:transactionManager-ref="transactionManager" p:target-ref="service">
      <property name="transactionAttributes"><props>
        <prop key="find*">PROPAGATION_REQUIRES_NEW, readOnly, timeout_3</prop>
        <prop key="run">PROPAGATION_REQUIRED,+OrderException</prop>
      </props></property>
    </bean>`);
  const proxy = context.getBean('proxy');
  expect(() => proxy.run(() => [proxy.find(), fail()])).toThrow('on purpose');
  await failureOf(proxy.run(() => Promise.reject(new OrderException())));
  expect(log).toEqual([
    'begin',
    'begin REQUIRES_NEW read-only 3',
    'commit 2',
    'rollback 1',
    'begin',
    'commit 3',
  ]);
});

describe('a manager that runs a callback, as Prisma does', () => {
  class CallbackManager {
    log = [];
    current = new AsyncLocalStorage();
    tries = 1;
    async execute(_, work) {
      await sleep(1);
      try {
        for (let n = 0; n < this.tries; n++) await this.current.run('client', work, 'handle');
        this.log.push('commit');
      } catch (error) {
        this.log.push('rollback');
        throw error;
      }
    }
  }
  const loadIt = () => loadService(adviceOf('<tx:method name="*"/>'), { Manager: CallbackManager });

  test('has the method run inside it, once for calls that join', async () => {
    const { service, manager, log } = await loadIt();
    expect(
      await service.run(() => service.run(async () => [manager.current.getStore(), getResource(manager)])),
    ).toEqual(['client', 'handle']);
    expect((await failureOf(service.run(async () => fail()))).message).toBe('on purpose');
    expect(log).toEqual(['commit', 'rollback']);
  });

  test("can't commit an empty second try, and warns of a synchronous method", async () => {
    const { service, manager, warnings } = await loadIt();
    manager.tries = 2;
    expect((await failureOf(service.run(() => 1))).name).toBe('TransactionSystemException');
    expect(warnings.map(({ code }) => code)).toEqual(['synchronous-method']);
  });
});

describe('the decorators', () => {
  class Placed {}

  test("a method's decorator wins over its class's, and names another manager", async () => {
    @Transactional({ readOnly: true })
    class Decorated {
      find() {}
      @Transactional({ noRollbackFor: [OrderException] })
      save() {
        throw new LateOrderException();
      }
      @Transactional('audit')
      note() {}
    }
    const { service, log, context } = await loadService(
      '<tx:annotation-driven/><bean id="second" class="Manager"><qualifier value="audit"/></bean>',
      { Service: Decorated },
    );
    service.find();
    expect(service.save).toThrow(LateOrderException);
    service.note();
    expect([log, context.getBean('second').log]).toEqual([
      ['begin read-only', 'commit 1', 'begin', 'commit 2'],
      ['begin', 'commit 1'],
    ]);
  });

  test('listeners hear an event as its transaction ends', async () => {
    const heard = [];
    class Shop {
      setApplicationEventPublisher(publisher) {
        this.publisher = publisher;
      }
      @Transactional()
      async place(work = () => {}) {
        await this.publisher.publishEvent(new Placed());
        work();
      }
      @TransactionalEventListener(Placed, { phase: 'BEFORE_COMMIT' })
      async before() {
        await sleep(1);
        heard.push(`before ${isActualTransactionActive()}`);
      }
      @TransactionalEventListener(Placed)
      after() {
        heard.push(`after ${isActualTransactionActive()}`);
        fail();
      }
      @TransactionalEventListener({ classes: [Placed], phase: 'AFTER_ROLLBACK', fallbackExecution: true })
      undone() {
        heard.push('undone');
      }
    }
    const app = await loadService('<tx:annotation-driven/>', { Service: Shop });
    app.manager.log = heard;
    await app.service.place();
    await failureOf(app.service.place(fail));
    await app.context.publishEvent(new Placed());
    expect(heard).toEqual([
      'begin',
      'before true',
      'commit 1',
      'after false',
      'begin',
      'rollback 2',
      'undone',
      'undone',
    ]);
    expect(app.warnings.map(({ code }) => code)).toEqual(['bean-failed', 'no-transaction', 'no-transaction']);
  });

  test('each retry, each @Async call and each scheduled run has a transaction of its own', async () => {
    class Jobs {
      tries = 0;
      @Transactional()
      @Retryable({ delay: 1 })
      async flaky() {
        if (this.tries++ === 0) fail();
      }
      @Transactional()
      run(work) {
        return work();
      }
      @Async()
      @Transactional()
      async later() {}
      @Scheduled({ initialDelay: 1 })
      @Transactional()
      tick() {}
    }
    const { service, log } = await loadService(
      '<tx:annotation-driven/><context:annotation-config/><task:annotation-driven/>',
      { Service: Jobs },
    );
    await vi.waitFor(() => expect(log).toHaveLength(2));
    await service.flaky();
    await service.run(() => service.later());
    expect(log.join()).toBe('begin,commit 1,begin,rollback 2,begin,commit 3,begin,begin,commit 5,commit 4');
  });

  test.for([
    ['a missing manager', '<tx:annotation-driven/>', '', 'error no-such-bean main.xml:2'],
    [
      'a misspelt propagation',
      '<tx:annotation-driven/>',
      "{ propagation: 'REQUIRE' }",
      'error conversion-failed shop.ts:3',
    ],
    ['a missing element', '<context:annotation-config/>', '', 'warning invalid-decorator main.xml:2'],
  ])('validate finds %s', async ([, element, options, found]) => {
    const folder = application(`${element}<bean id="shop" class="./shop.ts#Shop"/>`, {
      'shop.ts': `import { Transactional } from 'beanwire/decorators';\nexport class Shop {\n  @Transactional(${options}) sell() {}\n}`,
    });
    expect(outline(await validate([join(folder, 'main.xml')], { env: {} }), folder)).toEqual([found]);
  });
});
