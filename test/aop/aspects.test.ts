import { validate } from 'beanwire/validate';
import { describe, expect, it } from 'vitest';
import { application } from '../decorators/support.js';
import { failureOf } from '../support/load.js';
import { outline } from '../support/validation.js';
import { source, startWith } from './decorated.js';
import { aspect, loadShop } from './shop.js';

const ON = '<aop:aspectj-autoproxy/>';
const ORDERS = `@Component() export class Orders {
  place(item: string, count: number) { if (!count) throw new RangeError('none'); log.push('place'); return item; }
  note(text: unknown) {}
}`;
const advising = (members) => `@Component() @Aspect() export class Audit { ${members} }\n${ORDERS}`;

describe('@Aspect', () => {
  it("runs its advice in Spring's order", async () => {
    const { context, log } = await startWith(
      ON,
      advising(`@Pointcut('execution(* place(..))') placing() {}
        @After('placing()') a() { log.push('after'); }
        @AfterReturning({ pointcut: 'placing()', returning: 'r' }) b(r: string) { log.push('gave ' + r); }
        @AfterThrowing('placing()', { throwing: 'e' }) c(e: Error) { log.push('threw ' + e.message); }
        @Before('placing()') e() { log.push('e'); }
        @Before('Audit.placing()') d() { log.push('d'); }
        @Around('placing()') f(call) { log.push('around'); return call.proceed() + '!'; }`),
    );
    expect(context.getBean('orders').place('tea', 1)).toBe('tea!');
    expect(log.splice(0)).toEqual(['around', 'd', 'e', 'place', 'gave tea', 'after']);
    expect(() => context.getBean('orders').place('tea', 0)).toThrow('none');
    expect(log).toEqual(['around', 'd', 'e', 'threw none', 'after']);
  });

  it('is ordered by @Order and getOrder, and left out by <aop:include>', async () => {
    const one = (name, decorator, member = '') =>
      `@Component() @Aspect() ${decorator} export class ${name} { ${member} @Before('bean(orders)') run() { log.push('${name}'); } }`;
    const { context, log } = await startWith(
      '<aop:aspectj-autoproxy><aop:include name="[a-c]"/></aop:aspectj-autoproxy>',
      [
        one('A', '@Order(3)'),
        one('B', '@Order(9)', 'getOrder() { return 1; }'),
        one('C', '@Order(2)'),
        one('D', ''),
        ORDERS,
      ].join('\n'),
    );
    context.getBean('orders').note('');
    expect(log).toEqual(['B', 'C', 'A']);
  });

  it("uses another class's pointcuts with their parameters, as XML does", async () => {
    const { context, log } = await startWith(
      ON + aspect('<aop:before pointcut="com.acme.Cuts.selling(what)" method="fromXml"/>', 'audit'),
      advising(`@Before('com.acme.Cuts.selling(thing)') run(call, thing: string) { log.push(call.methodName, thing); }
        fromXml(what) { log.push('xml ' + what); }`),
      {
        'app/Cuts.ts': source(`export class Cuts {
          @Pointcut('bean(orders)') orders() {}
          @Pointcut('orders() && args(item, int)') selling(item: string) {}
        }`),
      },
    );
    context.getBean('orders').place('tea', 2);
    expect(log).toEqual(['xml tea', 'place', 'tea', 'place']);
  });

  it.each([
    [`@Pointcut('bean(a)') placing() {} @Before('placng()') run() {}`, 'did you mean "placing"'],
    [`@Pointcut('b()') a() {} @Pointcut('a()') b() {} @Before('a()') run() {}`, 'refers to itself'],
    [`@Before('args(item, ..)') run(call, thing) {}`, 'no parameter "item"'],
    [`@Before('@annotation(timed)') run(call, timed) {}`, "can't be bound"],
    [`@Before('bean(orders') run() {}`, 'expected ")"'],
  ])('is refused by the load and by validate: %s', async (members, text) => {
    const error = await failureOf(startWith(ON, advising(members)));
    expect(error).toMatchObject({ code: 'invalid-expression', location: { line: 2 } });
    expect(error.message).toContain(text);
    const folder = application(`${ON}<bean class="./app/a.ts#Audit"/>`, {
      'app/a.ts': source(advising(members)),
    });
    expect(outline(await validate(`${folder}/main.xml`), folder)).toEqual([
      'error invalid-expression app/a.ts:2',
    ]);
  });
});

describe('a pointcut by decorator', () => {
  const BEANS = `import { Timed as T, logged } from './marks.js';
    @T() export class Base { inherited() {} @T() replaced() {} }
    @Component() export class Shop extends Base { @T() timed() {} @logged other() {} replaced() {} @Retryable() again() {} }`;
  const MARKS = 'export const Timed = () => (..._: unknown[]) => {}; export const logged = Timed();';

  it.each([
    ['@annotation(com.acme.Timed)', 'timed'],
    ['@annotation(logged)', 'other'],
    ['@annotation(Retryable)', 'again'],
    ['@within(Timed)', 'inherited'],
    ['@target(Component) && !@within(Component)', 'inherited'],
    ['execution(@Timed public * *(..))', 'timed'],
    ['execution(!@Timed * (@Component *).*(..)) && within(@Component *)', 'other replaced again'],
  ])('%s picks "%s"', async (pointcut, picked) => {
    const { context, log } = await startWith(
      `${ON}<bean class="java.util.ArrayList"/><bean class="node:events#EventEmitter"/><task:executor id="pool"/>`,
      `${BEANS} @Component() @Aspect() export class Audit { @Before('${pointcut}') run(call) { log.push(call.methodName); } }`,
      { 'app/marks.ts': MARKS },
    );
    for (const name of ['inherited', 'timed', 'other', 'replaced', 'again']) context.getBean('shop')[name]();
    expect(log.join(' ')).toBe(picked);
  });
});

describe('args(...)', () => {
  it.each([
    ['args(String, ..)', ['tea', 'text']],
    ['args(String)', ['text']],
    ['args(.., int)', ['tea', 7]],
    ['args(String[])', [['a']]],
    ['args(RangeError)', [new RangeError('r')]],
    ['!args(String, ..)', [7, ['a'], new RangeError('r'), null]],
  ])('%s picks calls by declared types and by values', async (pointcut, picked) => {
    const { context, log } = await startWith(
      ON,
      advising(`@Before('bean(orders) && ${pointcut}') run(call) { log.push(call.args[0]); }`),
    );
    const orders = context.getBean('orders');
    orders.place('tea', 1);
    for (const value of ['text', 7, ['a'], new RangeError('r'), null]) orders.note(value);
    expect(log.filter((each) => each !== 'place')).toEqual(picked);
  });

  it('binds only the values that fit the parameter, and lets other calls through', async () => {
    const { context, log } = await startWith(
      ON,
      advising(
        `@Around('args(.., last)') run(last: number, call) { log.push(last); return call.proceed(); }`,
      ),
    );
    context.getBean('orders').note('text');
    expect(context.getBean('orders').place('tea', 4)).toBe('tea');
    expect(log).toEqual([4, 'place']);
  });

  it('binds by arg-names in XML', async () => {
    const seen = [];
    const advice =
      '<aop:after-returning pointcut="execution(* place(..)) and args(item)" method="run" returning="r" arg-names="item,r"/>';
    const context = await loadShop(aspect(advice), { run: (call, a, b) => seen.push(call.methodName, a, b) });
    context.getBean('orders').place('tea');
    expect(seen).toEqual(['place', 'tea', 'tea #1']);
  });
});
