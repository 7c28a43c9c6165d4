import { join } from 'node:path';
import { loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { beans } from '../support/project.js';
import { application } from './support.js';

const BEAN = '<bean id="a" class="./a.ts#A"/>';
const CONFIG = '<context:annotation-config/>';
// The pool is never asked for a connection.
const MANAGER = `<bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager">
  <property name="dataSource"><bean class="com.zaxxer.hikari.HikariDataSource" p:jdbcUrl="jdbc:postgresql://127.0.0.1/unused"/></property>
</bean>`;
const CACHES =
  '<bean id="cacheManager" class="org.springframework.cache.concurrent.ConcurrentMapCacheManager"/>';
const TRANSACTIONAL = 'export class A { @di.Transactional() async run() {} }';

const write = (xml, source, files = {}) =>
  application(xml, { 'a.ts': `import * as di from 'beanwire/decorators';\n${source}`, ...files });

const idle = (diagnostics) =>
  diagnostics
    .filter(({ code }) => code === 'invalid-decorator')
    .map(({ severity, line, message }) => `${severity} ${line} ${message}`);

async function load(file, options = {}) {
  const warnings = [];
  const context = await loadContext(file, { env: {}, onWarning: (each) => warnings.push(each), ...options });
  onTestFinished(() => context.close());
  return { context, warnings: idle(warnings) };
}

/** The warnings of a load, which must be those of the validator too. */
async function warningsOf(xml, source, options = {}) {
  const file = join(write(xml, source), 'main.xml');
  const { warnings } = await load(file, options);
  const { diagnostics } = await validate(file, { env: {}, ...options });
  expect(idle(diagnostics).toSorted()).toEqual(warnings.toSorted());
  return warnings;
}

describe('advice in the XML', () => {
  const AOP = 'org.springframework.aop.framework';
  const ADVICE = `${MANAGER}<tx:advice id="advice"/>`;
  const SOURCE = `export class Base {}
    export class A extends Base { @di.Transactional() async run(id: number) {} async other() {} }
    export class B { async run() {} }`;
  const BEANS = `${BEAN}<alias name="a" alias="alias"/><bean id="b" class="./a.ts#B"/>`;
  const advisor = (pointcut) =>
    `<aop:config><aop:advisor advice-ref="advice" pointcut="${pointcut}"/></aop:config>`;
  const named = (pointcut) =>
    `<aop:config><aop:pointcut id="p" expression="${pointcut}"/><aop:advisor advice-ref="advice" pointcut-ref="p"/></aop:config>`;
  const forMethods = (name) =>
    `${MANAGER}<tx:advice id="advice"><tx:attributes><tx:method name="${name}"/></tx:attributes></tx:advice>${advisor('bean(a)')}`;
  const byNames = (names) =>
    `<bean class="${AOP}.autoproxy.BeanNameAutoProxyCreator" p:beanNames="${names}" p:interceptorNames="advice"/>`;
  const proxyOf = (name) =>
    `<bean class="${AOP}.ProxyFactoryBean" p:target-ref="${name}" p:interceptorNames="advice"/>`;

  it.each([
    ['a bean', ADVICE + advisor('bean(alias)'), ADVICE + advisor('bean(b)')],
    ['a method', ADVICE + advisor('execution(* r*(..))'), ADVICE + advisor('execution(* other(..))')],
    ['a class', ADVICE + named('target(./a.ts#Base)'), ADVICE + named('within(./a.ts#B)')],
    ['arguments', ADVICE + advisor('bean(a) and args(*)'), ADVICE + advisor('bean(b) and args(..)')],
    ['<tx:method>', forMethods('ru*'), forMethods('get*')],
    ['a BeanNameAutoProxyCreator', ADVICE + byNames('b, ali*'), ADVICE + byNames('b')],
    ['a ProxyFactoryBean', ADVICE + proxyOf('a'), ADVICE + proxyOf('b')],
    ['having an advisor', ADVICE + advisor('bean(*)'), `${ADVICE}<aop:config/>`],
  ])('stands in for @Transactional only where it reaches, by %s', async (_, reaching, missing) => {
    expect(await warningsOf(BEANS + reaching, SOURCE)).toEqual([]);
    expect(await warningsOf(BEANS + missing, SOURCE)).toEqual([
      expect.stringMatching(/@Transactional on A.run does nothing/),
    ]);
  });

  it('stands in for @Cacheable only where it reaches', async () => {
    const source = "export class A { @di.Cacheable('c') find() {} list() {} }";
    const caching = (method) => `${BEAN}${CACHES}${advisor('bean(a)')}
      <cache:advice id="advice"><cache:caching cache="c"><cache:cacheable method="${method}"/></cache:caching></cache:advice>`;
    expect(await warningsOf(caching('find'), source)).toEqual([]);
    expect(await warningsOf(caching('list'), source)).toHaveLength(1);
  });

  it.each([
    ['an expression', `<bean class="${AOP}.ProxyFactoryBean" p:target="#{a}" p:interceptorNames="advice"/>`],
    [
      'another proxy',
      `<bean id="inner" class="${AOP}.ProxyFactoryBean" p:target-ref="a"/>${proxyOf('inner')}`,
    ],
  ])('counts where the target of a proxy is %s', async (_, proxy) => {
    expect(await warningsOf(BEANS + ADVICE + proxy, SOURCE)).toEqual([]);
  });

  it('may select by an interface that has no module to import', async () => {
    const source = `import type { Api } from './api.js';
      export class A implements Api { @di.Transactional() async run() {} }`;
    const folder = write(BEAN + ADVICE + advisor('target(./api.js#Api)'), source, {
      'api.d.ts': 'export interface Api { run(): Promise<void> }',
    });
    expect((await load(join(folder, 'main.xml'))).warnings).toEqual([]);
  });

  it('counts where only an instance can tell', async () => {
    const source = `${TRANSACTIONAL} export class Sub extends A {} export class F { static make(): A { return new Sub(); } }`;
    const xml = `<bean class="./a.ts#F" factory-method="make"/>${ADVICE}${advisor('target(./a.ts#Sub)')}`;
    expect(await warningsOf(xml, source)).toEqual([]);
  });
});

describe('a decorator whose element is missing', () => {
  it.each([
    ['Transactional()', 'tx:annotation-driven'],
    ['TransactionalEventListener()', 'tx:annotation-driven'],
    ["Cacheable('c')", 'cache:annotation-driven'],
    ["CachePut('c')", 'cache:annotation-driven'],
    ["CacheEvict('c')", 'cache:annotation-driven'],
    ['Scheduled({ fixedRate: 1000 })', 'task:annotation-driven'],
    ['Async()', 'task:annotation-driven'],
    ['Retryable()', 'context:annotation-config'],
    ['PostConstruct()', 'context:annotation-config'],
    ['Autowired()', 'context:annotation-config'],
  ])('is warned of once: @%s', async (decorator, element) => {
    const source = `export class A { @di.${decorator} async run() {} @di.${decorator} async other() {} }`;
    const twice = `${BEAN}\n<bean id="b" parent="a"/>`;
    const warning = expect.stringMatching(
      `^warning 2 @${decorator.split('(')[0]} on A.run does nothing.*add <${element}/>`,
    );
    expect(await warningsOf(twice, source)).toEqual([warning]);
    expect(await warningsOf(twice + CONFIG, source)).toEqual(element.startsWith('context') ? [] : [warning]);
  });

  it.each([
    ['on the class', BEAN, '@di.Transactional() export class A {}'],
    ['on an aspect', BEAN, "@di.Aspect() export class A { @di.Before('bean(b)') log() {} }"],
    ['in a base class', BEAN, 'class B { @di.Async() run() {} } export class A extends B {}'],
    ['on an inner bean', '<util:list id="all"><bean class="./a.ts#A"/></util:list>', TRANSACTIONAL],
    ['on a lazy bean', '<bean class="./a.ts#A" lazy-init="true"/>', TRANSACTIONAL],
    [
      "on a factory method's result",
      '<bean class="./a.ts#F" factory-method="make"/>',
      `${TRANSACTIONAL} export class F { static make(): A { return new A(); } }`,
    ],
    ['beside another element', `${BEAN}<cache:annotation-driven/>${CACHES}`, TRANSACTIONAL],
    ['beside advice that nothing applies', `${BEAN}<tx:advice id="advice"/>${MANAGER}`, TRANSACTIONAL],
  ])('is found %s', async (_, xml, source) => {
    expect(await warningsOf(xml, source)).toEqual([expect.stringMatching(/^warning 2 @\w+ on A/)]);
  });

  it.each([
    ['its element', `${BEAN}<tx:annotation-driven/>${MANAGER}`, TRANSACTIONAL],
    ['an abstract bean', '<bean id="a" class="./a.ts#A" abstract="true"/>', TRANSACTIONAL],
    [
      '<tx:advice>',
      `${BEAN}${MANAGER}<tx:advice id="advice"/><aop:config><aop:advisor advice-ref="advice" pointcut="bean(a)"/></aop:config>`,
      TRANSACTIONAL,
    ],
    [
      'a TransactionProxyFactoryBean',
      `${MANAGER}<bean class="org.springframework.transaction.interceptor.TransactionProxyFactoryBean"
         p:transactionManager-ref="transactionManager"><property name="target">${BEAN}</property></bean>`,
      TRANSACTIONAL,
    ],
    [
      "the application's own advice",
      `${BEAN}<bean id="own" class="./a.ts#Own"/>
       <aop:config><aop:aspect ref="own"><aop:before method="log" pointcut="@annotation(Transactional)"/></aop:aspect></aop:config>`,
      `${TRANSACTIONAL} @di.Aspect() export class Own { log() {} }`,
    ],
    [
      '<task:scheduled>',
      `${BEAN}<task:scheduled-tasks><task:scheduled ref="a" method="run" fixed-rate="60000"/></task:scheduled-tasks>`,
      'export class A { @di.Scheduled({ fixedRate: 60000 }) run() {} }',
    ],
    [
      'a property and an init method',
      '<bean class="./a.ts#A" p:size="1" init-method="open"/>',
      "@di.Service() export class A { @di.Value('2') size = 0; @di.PostConstruct() open() {} }",
    ],
  ])('is not warned of with %s', async (_, xml, source) => {
    expect(await warningsOf(xml, source)).toEqual([]);
  });

  it('is not warned of on a bean that a test overrides', async () => {
    expect(await warningsOf(BEAN + CONFIG, TRANSACTIONAL, { overrides: { a: {} } })).toEqual([]);
  });

  it.each([
    ['makes no proxies', '', false],
    ['makes proxies', '<aop:config/>', true],
  ])("goes by whether a parent's advice applies, in a child that %s", async (_, xml, isCached) => {
    const folder = write(
      BEAN + xml,
      "export class A { n = 0; @di.Cacheable('c') next() { return this.n++; } }",
      {
        'parent.xml': beans(`<cache:annotation-driven/>${CACHES}`),
      },
    );
    const parent = (await load(join(folder, 'parent.xml'))).context;
    const { context, warnings } = await load(join(folder, 'main.xml'), { parent });
    const a = context.getBean('a');
    expect(a.next() === a.next()).toBe(isCached);
    expect(warnings).toHaveLength(isCached ? 0 : 1);
  });

  it('is accepted in a folder of which another file has the element', async () => {
    const folder = write(BEAN, TRANSACTIONAL, { 'tx.xml': beans(`<tx:annotation-driven/>${MANAGER}`) });
    expect(idle((await validate(folder)).diagnostics)).toEqual([]);
    expect(idle((await validate(write(BEAN, TRANSACTIONAL))).diagnostics)).toHaveLength(1);
  });
});
