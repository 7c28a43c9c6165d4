import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

async function turns(count) {
  for (let n = 0; n < count; n++) await nextTurn();
}

/** `Part` takes some turns of the event loop to begin and to end. `peaks` has the most that did so at once. */
function application() {
  const log = [];
  const peaks = { init: 0, destroy: 0, start: 0, stop: 0 };
  let active = 0;
  async function work(kind, part) {
    log.push(`${kind} ${part.id}`);
    peaks[kind] = Math.max(peaks[kind], ++active);
    await turns(part.turns);
    active--;
    if (part.fails === kind) throw new Error(`${part.id} has failed`);
    log.push(`end of ${kind} ${part.id}`);
  }
  class Part {
    id = '';
    turns = 3;
    fails = '';
    others = [];
    constructor(...given) {
      this.given = given;
    }
    async afterPropertiesSet() {
      // Which of them are finished tells who was handed whom in a cycle.
      this.sawReady = [...this.given, ...this.others].map((each) => each.isReady === true);
      await work('init', this);
      this.isReady = true;
    }
    destroy() {
      return work('destroy', this);
    }
    start() {
      return work('start', this);
    }
    stop() {
      return work('stop', this);
    }
    onApplicationEvent(event) {
      if (event === 'hello') log.push(`${this.id} hears`);
    }
  }
  const warnings = [];
  const start = (xml, concurrency, classes = {}) =>
    load(xml, {
      concurrency,
      classes: registry({ Part, ...classes }),
      onWarning: ({ message }) => warnings.push(message),
    });
  const isBefore = (first, second) => log.includes(first) && log.indexOf(first) < log.indexOf(second);
  return { log, peaks, warnings, start, isBefore, Part };
}

const part = (id, attributes = '', content = '') =>
  `<bean id="${id}" class="Part" p:id="${id}" ${attributes}>${content}</bean>`;
const others = (items) => `<property name="others"><list>${items.join('')}</list></property>`;
const ref = (name) => `<ref bean="${name}"/>`;
const NAMES = ['a', 'b', 'c', 'd', 'e'];

describe('a concurrent start', () => {
  test.for([
    ['singletons', NAMES.map((name) => part(name)).join('')],
    [
      'beans that wait for one other',
      part('base') + NAMES.map((name) => part(name, 'c:_0-ref="base"')).join(''),
    ],
    [
      'beans that share a cycle',
      part('x', '', others([ref('y')])) +
        part('y', '', others([ref('x')])) +
        NAMES.map((name) => part(name, 'c:_0-ref="y"')).join(''),
    ],
    [
      'the lazy beans that another needs',
      part('app', '', others(NAMES.map(ref))) + NAMES.map((name) => part(name, 'lazy-init="true"')).join(''),
    ],
    ['inner beans', part('app', '', others(NAMES.map((name) => part(name))))],
  ])('begins %s together, up to its limit', async ([, xml]) => {
    for (const [concurrency, peak] of [
      [1, 1],
      [3, 3],
      [8, 5],
    ]) {
      const app = application();
      await app.start(xml, concurrency);
      expect(app.peaks.init).toBe(peak);
    }
  });

  test('keeps the order of needs, lists, listeners and phases, and closes in the reverse', async () => {
    const app = application();
    const serving = (phase) => `x:start-method="start" x:stop-method="stop" x:phase="${phase}"`;
    const context = await app.start(
      part('app', `depends-on="schema" ${serving(1)}`, others([ref('slow'), ref('quick')])) +
        part('slow', `p:turns="9" ${serving(1)}`) +
        part('quick', serving(1)) +
        part('schema', 'p:turns="20"') +
        part('last', serving(2)),
      8,
    );
    await context.publishEvent('hello');
    expect(context.getBean('app').others.map(({ id }) => id)).toEqual(['slow', 'quick']);
    expect(app.log.filter((each) => each.endsWith('hears')).join()).toBe(
      'schema hears,slow hears,quick hears,app hears,last hears',
    );
    await context.close();
    const orders = [
      ['end of init schema', 'init app'],
      ['end of start slow', 'start app'],
      ['end of start app', 'start last'],
      ['end of stop last', 'stop app'],
      ['end of stop app', 'stop quick'],
      ['end of stop slow', 'destroy last'],
      ['end of destroy app', 'destroy schema'],
    ];
    expect(orders.filter((pair) => !app.isBefore(...pair))).toEqual([]);
    expect(app.peaks).toEqual({ init: 4, start: 2, stop: 2, destroy: 4 });
  });

  test('begins no bean after a failure, destroys those under way, and warns of further failures', async () => {
    const app = application();
    const xml =
      part('slow', 'p:turns="9"') +
      part('bad', 'p:fails="init"') +
      part('worse', 'p:fails="init" p:turns="5"') +
      part('never');
    const error = await failureOf(app.start(xml, 3));
    expect(error).toMatchObject({ path: ['bad'], summary: expect.stringContaining('bad has failed') });
    expect(app.log).toEqual([
      'init slow',
      'init bad',
      'init worse',
      'end of init slow',
      'destroy slow',
      'end of destroy slow',
    ]);
    expect(app.warnings).toEqual([expect.stringContaining('worse has failed')]);
  });

  test('autowires a bean whose class only its instance tells', async () => {
    class Pool {}
    class Client {}
    class Clients {
      afterPropertiesSet = () => turns(5).then(() => (this.type = Client));
      getObject() {
        return new Client();
      }
      getObjectType() {
        return this.type;
      }
    }
    class User {
      constructor(pool, client) {
        this.parts = [pool, client];
      }
    }
    const context = await application().start(
      `<bean id="pool" class="Opener" factory-method="open"/><bean id="first" class="User" autowire="constructor"/>
      <bean id="second" class="User" autowire="constructor"/><bean id="clients" class="Clients"/>`,
      8,
      {
        Pool,
        Client,
        Clients,
        Opener: { open: () => turns(9).then(() => new Pool()) },
        User: [User, { params: { a: 'Pool', b: 'Client' } }],
      },
    );
    for (const name of ['first', 'second'])
      expect(context.getBean(name).parts).toEqual([expect.any(Pool), expect.any(Client)]);
  });

  test('advises a bean that is made while an advisor waits for its advice', async () => {
    class Tag {
      afterPropertiesSet = () => turns(5);
      invoke = (call) => `<${call.proceed()}>`;
    }
    class Greeter {
      greet() {
        return 'hi';
      }
    }
    const AOP = 'org.springframework.aop';
    const context = await application().start(
      `<bean class="${AOP}.framework.autoproxy.DefaultAdvisorAutoProxyCreator"/><bean id="tag" class="Tag"/>
      <bean class="${AOP}.support.NameMatchMethodPointcutAdvisor" p:mappedName="greet" p:advice-ref="tag"/><bean id="greeter" class="Greeter"/>`,
      8,
      { Tag, Greeter },
    );
    expect(context.getBean('greeter').greet()).toBe('<hi>');
  });

  test('takes a chain of any length, and refuses a wrong number', async () => {
    const chain = Array.from(
      { length: 5000 },
      (_, n) => `<bean id="b${n}" class="Object" p:next-ref="b${n + 1}"/>`,
    );
    const context = await load(`${chain.join('')}<bean id="b5000" class="Object"/>`, { concurrency: 4 });
    expect(context.getBean('b0').next).toBe(context.getBean('b1'));
    expect((await failureOf(load('', { concurrency: 0 }))).code).toBe('invalid-option');
  });
});

test('random contexts give the same objects at any concurrency', async () => {
  const SIZE = 7;
  const name = fc.nat(SIZE - 1).map((n) => `b${n}`);
  const rarely = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 6 }, value);
  const bean = fc.record({
    turns: fc.nat(4),
    kind: rarely(fc.constantFrom('lazy-init="true"', 'scope="prototype"')),
    fails: fc.nat(25).map((n) => n === 0),
    argument: rarely(name),
    dependsOn: rarely(name),
    items: fc.array(fc.record({ name, isInner: fc.boolean() }), { maxLength: 2 }),
  });
  const xmlOf = (beans) =>
    beans
      .map(({ turns: count, kind = '', fails, argument, dependsOn, items }, n) => {
        const attributes = [
          kind,
          fails && 'p:fails="init"',
          argument && `c:_0-ref="${argument}"`,
          dependsOn && `depends-on="${dependsOn}"`,
        ];
        const values = items.map((item, at) =>
          item.isInner ? part(`b${n}.${at}`, '', others([ref(item.name)])) : ref(item.name),
        );
        return part(`b${n}`, `p:turns="${count}" ${attributes.filter(Boolean).join(' ')}`, others(values));
      })
      .join('');

  async function outcomeOf(xml, concurrency) {
    const app = application();
    const numbers = new Map();
    function describePart(each) {
      if (numbers.has(each)) return numbers.get(each);
      numbers.set(each, numbers.size);
      return [each.id, each.sawReady, each.given.map(describePart), each.others.map(describePart)];
    }
    const context = await app.start(xml, concurrency).catch(() => undefined);
    const made = app.log
      .filter((each) => each.startsWith('end of init'))
      .map((each) => each.slice('end of init '.length));
    const singletons = (context?.getBeanDefinitionNames() ?? []).filter(
      (each) => made.includes(each) && context.isSingleton(each),
    );
    const objects = singletons.map((each) => describePart(context.getBean(each)));
    await context?.close();
    const prototypes = [...xml.matchAll(/id="(b\d)"[^>]*prototype/g)].map(([, id]) => id);
    const leaked = made.filter(
      (id) => !prototypes.includes(id.split('.')[0]) && !app.log.includes(`end of destroy ${id}`),
    );
    expect({ leaked, isWithinLimit: app.peaks.init <= concurrency }).toEqual({
      leaked: [],
      isWithinLimit: true,
    });
    return context ? { objects, made: made.toSorted() } : 'failed';
  }

  const outcomes = [];
  await fc.assert(
    fc.asyncProperty(
      fc.array(bean, { minLength: SIZE, maxLength: SIZE }),
      fc.integer({ min: 2, max: 8 }),
      async (beans, concurrency) => {
        const expected = await outcomeOf(xmlOf(beans), 1);
        outcomes.push(expected === 'failed');
        expect(await outcomeOf(xmlOf(beans), concurrency)).toEqual(expected);
      },
    ),
    { seed: 19, numRuns: Number(process.env.RUNS ?? 200) },
  );
  expect(new Set(outcomes).size).toBe(2);
});
