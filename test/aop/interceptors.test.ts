import { describe, expect, it } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans } from '../support/project.js';
import { loadShop, Orders, SoldOut } from './shop.js';

const AOP = 'org.springframework.aop';

class Wrap {
  label = '';
  invoke(call) {
    return `${this.label}(${call.proceed()})`;
  }
}

const WRAPS = '<bean id="wrapA" class="Wrap" p:label="a"/><bean id="wrapB" class="Wrap" p:label="b"/>';
const loadWrapped = (fragment, advice) => loadShop(WRAPS + fragment, advice, { classes: { Wrap } });
const proxy = (attributes) => `<bean id="proxy" class="${AOP}.framework.ProxyFactoryBean" ${attributes}/>`;

describe('<aop:advisor>', () => {
  it('puts the lowest order outermost', async () => {
    const context = await loadWrapped(`<aop:config>
      <aop:pointcut id="placing" expression="execution(* place(..))"/>
      <aop:advisor advice-ref="wrapA" pointcut-ref="placing" order="2"/>
      <aop:advisor advice-ref="wrapB" pointcut-ref="placing" order="1"/>
    </aop:config>`);
    expect(context.getBean('orders').place('tea')).toBe('b(a(tea #1))');
    expect(context.getBean('orders').describe()).toBe('a service');
  });

  it("finds Spring's advice interfaces by their methods, and shows them settled outcomes", async () => {
    const seen = [];
    const context = await loadShop(
      '<aop:config><aop:advisor advice-ref="advice" pointcut="bean(orders)"/></aop:config>',
      {
        before: (method, args) => seen.push(`${method.getName()} ${args}`),
        afterReturning: (result) => seen.push(result),
        afterThrowing: (error) => seen.push(error.constructor),
      },
    );
    await context.getBean('orders').ship('tea');
    await failureOf(context.getBean('orders').ship('unicorn'));
    expect(seen).toEqual(['ship tea', 'tea #1', 'ship unicorn', SoldOut]);
  });

  it('refuses a bean that is no advice, at the advisor', async () => {
    const xml = '<aop:config><aop:advisor advice-ref="users" pointcut="bean(orders)"/></aop:config>';
    const error = await failureOf(loadShop(xml));
    expect(error).toMatchObject({ code: 'conversion-failed', location: { line: 3 } });
    expect(error.message).toContain('"users" is no advice');
  });
});

describe('ProxyFactoryBean', () => {
  it.each([
    'p:target-ref="orders" p:interceptorNames="wrapA,wrapB"',
    'p:targetName="orders" p:interceptorNames="wrap*"',
    'p:interceptorNames="wrapA,wrapB,orders"',
  ])('runs its interceptors in order with %s', async (attributes) => {
    const context = await loadWrapped(proxy(attributes));
    const orders = context.getBean('proxy');
    expect(orders).toBeInstanceOf(Orders);
    expect(orders.place('tea')).toBe('a(b(tea #1))');
    expect(context.getBean('orders').place('tea')).toBe('tea #2');
    expect(orders.count).toBe(2);
  });

  it("keeps to an advisor's methods", async () => {
    const context = await loadWrapped(`${proxy('p:target-ref="orders" p:interceptorNames="some"')}
      <bean id="some" class="${AOP}.support.NameMatchMethodPointcutAdvisor" p:advice-ref="wrapA" p:mappedName="desc*"/>`);
    expect(context.getBean('proxy').describe()).toBe('a(a service)');
    expect(context.getBean('proxy').place('tea')).toBe('tea #1');
  });

  it('lets an interceptor change the arguments and await the result', async () => {
    async function invoke(call) {
      call.getArguments()[0] = 'coffee';
      return (await call.proceed()).toUpperCase();
    }
    const context = await loadShop(proxy('p:target-ref="orders" p:interceptorNames="advice"'), { invoke });
    expect(await context.getBean('proxy').ship('tea')).toBe('COFFEE #1');
  });

  it('follows a swapped target', async () => {
    const context = await loadWrapped(`${proxy('p:targetSource-ref="source" p:interceptorNames="wrapA"')}
      <bean id="source" class="${AOP}.target.HotSwappableTargetSource" c:_0-ref="orders"/>`);
    expect(context.getBean('proxy').place('tea')).toBe('a(tea #1)');
    context.getBean('source').swap(Object.assign(new Orders(), { count: 10 }));
    expect(context.getBean('proxy').place('tea')).toBe('a(tea #11)');
  });

  it.each([
    ['invalid-document', 'p:interceptorNames="wrapA"'],
    ['no-such-bean', 'p:target-ref="orders" p:interceptorNames="wrapC"'],
    ['conversion-failed', 'p:target-ref="orders" p:interceptorNames="users"'],
  ])('is %s with %s', async (code, attributes) => {
    const error = await failureOf(async () => (await loadWrapped(proxy(attributes))).getBean('proxy'));
    expect(error).toMatchObject({ code, location: { line: 3 } });
  });
});

describe('a fault that shows when a bean is advised', () => {
  const creator = `<bean class="${AOP}.framework.autoproxy.DefaultAdvisorAutoProxyCreator"/>`;
  const undecidable = 'p:expression="execution(String place(..))"';

  it.each([
    [
      'conversion-failed',
      `<bean class="${AOP}.framework.autoproxy.BeanNameAutoProxyCreator" p:beanNames="orders" p:interceptorNames="users"/>`,
    ],
    [
      'invalid-expression',
      `${creator}<bean class="${AOP}.aspectj.AspectJExpressionPointcutAdvisor" p:advice-ref="wrapA" ${undecidable}/>`,
    ],
    [
      'invalid-expression',
      `${creator}<bean id="cut" class="${AOP}.aspectj.AspectJExpressionPointcut" ${undecidable}/>
      <bean class="${AOP}.support.DefaultPointcutAdvisor" p:advice-ref="wrapA" p:pointcut-ref="cut"/>`,
    ],
  ])('is %s where the advice is configured (%#)', async (code, xml) => {
    expect(await failureOf(loadWrapped(xml))).toMatchObject({ code, location: { line: 3 } });
  });
});

describe('an inner pointcut bean', () => {
  it('finds modules from its own XML file', async () => {
    const files = {
      'conf/inner.xml': beans(`<bean id="till" class="../till.js#Till"/>${WRAPS}
        <bean class="${AOP}.framework.autoproxy.DefaultAdvisorAutoProxyCreator"/>
        <bean class="${AOP}.support.DefaultPointcutAdvisor" p:advice-ref="wrapA"><property name="pointcut">
          <bean class="${AOP}.aspectj.AspectJExpressionPointcut" p:expression="within(../till.js#Till)"/>
        </property></bean>`),
      'till.js': "export class Till { open() { return 'open'; } }",
    };
    const context = await load('<import resource="conf/inner.xml"/>', { files, classes: registry({ Wrap }) });
    expect(context.getBean('till').open()).toBe('a(open)');
  });
});

describe('BeanNameAutoProxyCreator', () => {
  it('advises the beans that it names', async () => {
    const context = await loadWrapped(
      `<bean class="${AOP}.framework.autoproxy.BeanNameAutoProxyCreator" p:beanNames="us*" p:interceptorNames="wrapA"/>`,
    );
    expect(context.getBean('users').find(1)).toBe('a(user 1)');
    expect(context.getBean('orders').place('tea')).toBe('tea #1');
  });
});
