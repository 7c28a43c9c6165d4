// The first creation, a repeated one and the validator must come to the same result.
import { join } from 'node:path';
import { loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans, project, writeFiles } from '../support/project.js';

describe('validate and the load', () => {
  class Engine {
    size = 0;
    start() {}
  }
  class Turbo extends Engine {}
  class Car {
    engine = null;
    spare = null;
    size = 0;
    start() {}
  }
  class Garage {
    size = 0;
    static open() {
      return new Garage();
    }
  }
  class Listener extends Engine {
    onApplicationEvent() {}
  }
  const classes = registry({
    Engine: [Engine, { params: {}, properties: { size: 'int' } }],
    Turbo: [Turbo, { params: { 'base?': 'Engine' } }],
    Car: [
      Car,
      {
        params: { 'engine?': 'Engine', 'size?': 'int' },
        properties: { engine: 'Engine', spare: 'Car', size: 'int' },
      },
    ],
    Garage: [Garage, { params: { car: 'Car' }, properties: { size: 'int' } }],
    Listener,
  });

  const NAMES = ['a', 'b', 'c', 'd'];
  const name = fc.oneof(
    { arbitrary: fc.constantFrom(...NAMES), weight: 20 },
    { arbitrary: fc.constant('missing'), weight: 1 },
  );
  const seldom = (arbitrary) => fc.oneof({ arbitrary: fc.constant(''), weight: 9 }, { arbitrary, weight: 1 });
  const naming = (attribute) => seldom(name.map((each) => `${attribute}="${each}"`));
  const bean = fc
    .tuple(
      fc
        .constantFrom('Engine', 'Engine', 'Turbo', 'Car', 'Car', 'Garage', 'Listener')
        .map((each) => `class="${each}"`),
      seldom(fc.constantFrom('scope="prototype"', 'scope="prototyp"')),
      seldom(fc.constant('lazy-init="true"')),
      seldom(fc.constant('primary="true"')),
      fc.constantFrom('', '', 'autowire="constructor"', 'autowire="byType"'),
      seldom(fc.constantFrom('p:size="3"', 'p:size="many"', 'p:colour="red"')),
      seldom(fc.constantFrom('init-method="start"', 'destroy-method="start"', 'init-method="go"')),
      naming('c:_0-ref'),
      naming('p:engine-ref'),
      naming('p:spare-ref'),
      naming('depends-on'),
    )
    .map((attributes) => attributes.join(' '));

  test('agree on whether a random context loads, and on why not', async () => {
    const folder = project();
    const file = join(folder, 'main.xml');
    const outcomes = new Set();
    const agree = async (all) => {
      writeFiles(folder, {
        'main.xml': beans(all.map((each, at) => `<bean id="${NAMES[at]}" ${each}/>`).join('\n')),
      });
      const options = { classes, env: {}, onWarning() {} };
      const failure = await loadContext(file, options).then(
        (context) => context.close(),
        ({ code }) => code,
      );
      const { diagnostics } = await validate(file, options);
      const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
      if (failure) expect(errors).toContain(failure);
      else expect(errors).toEqual([]);
      outcomes.add(failure);
    };
    await fc.assert(fc.asyncProperty(fc.array(bean, { minLength: 4, maxLength: 4 }), agree), {
      seed: 7,
      numRuns: 400,
    });
    // Nine kinds of failure, or success: the generator must keep reaching most of them.
    expect(outcomes.size).toBeGreaterThan(7);
  });
});

const STORES = {
  'stores.ts': `
    export class Store {}
    export class Stores {
      static MAIN = new Store();
      static find(): Store | null { return null; }
      static open(): Store { return new Store(); }
    }
    export class Shop { constructor(readonly backend: Store) {} }`,
};
const SHOP = '<bean id="shop" class="./stores.ts#Shop" autowire="constructor"/>';

async function codesOfValidate(xml) {
  const { diagnostics } = await validate(join(project({ ...STORES, 'main.xml': beans(xml) }), 'main.xml'));
  return diagnostics.map(({ severity, code }) => `${severity} ${code}`);
}

describe('a util:constant', () => {
  test.each([
    ['./stores.ts#Stores.MIAN', 'unknown-property'],
    ['./stores.ts#Storse.MAIN', 'unknown-class'],
    ['./absent.ts#Stores.MAIN', 'unknown-class'],
  ])('%s is refused by both', async (field, code) => {
    const xml = `<util:constant id="main" static-field="${field}"/>`;
    expect((await failureOf(load(xml, { files: STORES }))).code).toBe(code);
    expect(await codesOfValidate(xml)).toEqual([`error ${code}`]);
  });

  test('may be autowired by type', async () => {
    expect(
      await codesOfValidate(`<util:constant id="main" static-field="./stores.ts#Stores.MAIN"/>${SHOP}`),
    ).toEqual([]);
  });
});

test("a factory method's null is not autowired into a required parameter", async () => {
  const xml = `<bean id="spare" class="./stores.ts#Stores" factory-method="find"/>${SHOP}`;
  expect(await failureOf(load(xml, { files: STORES }))).toMatchObject({
    code: 'no-such-bean',
    path: ['shop'],
  });
});

describe.each([0, 5])('after %i creations', (creations) => {
  async function warmedUp(xml, name, classes) {
    const context = await load(xml, { classes: registry(classes) });
    for (let count = 0; count < creations; count++) context.getBean(name);
    return context;
  }

  test('a prototype that looks up its holder is a cycle, and is constructed once', async () => {
    const made = [];
    let looksUp = false;
    const lookUp = () => context.getBean('whole');
    class Part {
      constructor() {
        made.push(this);
        if (looksUp) lookUp();
      }
    }
    const xml =
      '<bean id="part" class="Part" scope="prototype"/><bean id="whole" class="Part" scope="prototype" c:_0-ref="part"/>';
    const context = await warmedUp(xml, 'whole', { Part });
    made.length = 0;
    looksUp = true;
    const { code, summary } = await failureOf(lookUp);
    expect([code, summary, made.length]).toEqual([
      'circular-dependency',
      expect.stringContaining('whole -> part -> whole'),
      1,
    ]);
  });

  test('inner beans of one name stay apart in a request', async () => {
    class Holder {
      constructor(settings) {
        this.settings = settings;
      }
    }
    const holder = (id, type) =>
      `<bean id="${id}" class="Holder" scope="request"><constructor-arg><bean id="settings" class="${type}"/></constructor-arg></bean>`;
    const context = await load(holder('a', 'A') + holder('b', 'B'), {
      classes: registry({ Holder, A: class A {}, B: class B {} }),
    });
    const request = () =>
      context.runInScope('request', () =>
        ['a', 'b'].map((name) => context.getBean(name).settings.constructor.name),
      );
    for (let count = 0; count < creations; count++) await request();
    expect(await request()).toEqual(['A', 'B']);
  });

  test('a hook that only some instances have is called on those', async () => {
    const calls = [];
    let hasHooks = false;
    class Part {
      constructor() {
        if (!hasHooks) return;
        this.afterPropertiesSet = () => void calls.push('init');
        this.destroy = () => void calls.push('destroy');
      }
    }
    const context = await load('<bean id="part" class="Part" scope="request"/>', {
      classes: registry({ Part }),
    });
    const request = () => context.runInScope('request', () => context.getBean('part'));
    for (let count = 0; count < creations; count++) await request();
    hasHooks = true;
    await request();
    expect(calls).toEqual(['init', 'destroy']);
  });

  test('an init method that begins to wait is seen to its end before the context closes', async () => {
    const calls = [];
    let waits = false;
    class Part {
      afterPropertiesSet() {
        return waits ? new Promise((resolve) => setTimeout(resolve, 10)) : undefined;
      }
      init() {
        if (waits) calls.push('init');
      }
    }
    const context = await warmedUp(
      '<bean id="part" class="Part" scope="prototype" init-method="init"/>',
      'part',
      { Part },
    );
    waits = true;
    expect((await failureOf(() => context.getBean('part'))).code).toBe('async-bean');
    await context.close();
    expect(calls).toEqual(['init']);
  });

  test("autowiring follows a change to the parent's beans", async () => {
    class Plugin {}
    class Host {
      constructor(plugins) {
        this.plugins = plugins;
      }
    }
    const classes = registry({ Plugin, Host: [Host, { params: { plugins: 'Plugin[]' } }] });
    const parent = await load('<bean class="Plugin"/>', { classes });
    const child = await load('<bean id="host" class="Host" scope="prototype" autowire="constructor"/>', {
      parent,
    });
    for (let count = 0; count < creations; count++) child.getBean('host');
    parent.registerSingleton('second', new Plugin());
    expect(child.getBean('host').plugins).toHaveLength(2);
  });

  test('a post-processor may begin to replace a bean, whose replacement gets the init method and a type check', async () => {
    const calls = [];
    class Part {
      init() {
        calls.push(this.constructor.name);
      }
    }
    class Spare extends Part {}
    let replace = (bean) => bean;
    class Processor {
      postProcessBeforeInitialization(bean, name) {
        return name === 'part' ? replace(bean) : undefined;
      }
    }
    class Whole {
      part;
    }
    const context = await warmedUp(
      `<bean class="Processor"/>
       <bean id="part" class="Part" scope="prototype" init-method="init"/>
       <bean id="whole" class="Whole" scope="prototype" p:part-ref="part"/>`,
      'whole',
      { Part, Processor, Whole: [Whole, { properties: { part: 'Part' } }] },
    );
    replace = () => new Spare();
    expect([context.getBean('whole').part.constructor, calls.at(-1)]).toEqual([Spare, 'Spare']);
    replace = () => Object.assign(new Date(), { init() {} });
    expect(await failureOf(() => context.getBean('whole'))).toMatchObject({
      code: 'conversion-failed',
      path: ['whole'],
    });
  });
});

test('overlapping lookups with and without arguments each get their own', async () => {
  class Job {
    constructor(name) {
      this.name = name;
    }
    async afterPropertiesSet() {}
  }
  const context = await load('<bean id="job" class="Job" scope="prototype" c:_0="plain"/>', {
    classes: registry({ Job }),
  });
  const jobs = await Promise.all(
    [undefined, { args: ['given'] }, undefined].map((how) => context.getBeanAsync('job', how)),
  );
  expect(jobs.map(({ name }) => name)).toEqual(['plain', 'given', 'plain']);
});

test.each([false, true])(
  'a request bean with a `then` method is injected as it is (frozen: %s)',
  async (isFrozen) => {
    const runs = [];
    class Query {
      constructor() {
        if (isFrozen) Object.freeze(this);
      }
      async afterPropertiesSet() {}
      // oxlint-disable-next-line unicorn/no-thenable -- that is what is tested
      then(resolve) {
        resolve(runs.push('ran'));
      }
    }
    const context = await load(
      '<bean id="query" class="Query" scope="request"/><bean id="page" class="Object" scope="request" p:query-ref="query"/>',
      { classes: registry({ Query }) },
    );
    const page = await context.runInScope('request', () => context.getBeanAsync('page'));
    expect([page.query instanceof Query, runs]).toEqual([true, []]);
  },
);

test.each([
  ['bean(*Servcie)', '', ['unused-pointcut']],
  ['bean(*Service)', '', []],
  ['bean(*Service)', 'lazy-init="true"', []],
])('the pointcut %s, for a bean with [%s], gives the warnings %j', async (pointcut, attributes, expected) => {
  class Orders {
    place() {}
  }
  const warnings = [];
  await load(
    `<bean id="orderService" class="Orders" ${attributes}/><bean id="guard" class="Orders"/>
     <aop:config><aop:aspect ref="guard"><aop:before pointcut="${pointcut}" method="place"/></aop:aspect></aop:config>`,
    { classes: registry({ Orders }), onWarning: ({ code }) => warnings.push(code) },
  );
  expect(warnings).toEqual(expected);
});

test.each(['Zq7w${Xk2}Pv4t', '${Xk29fLm}', '#{Xk29fLm}'])(
  'no error shows a part of the password %s',
  async (secret) => {
    const xml = '<context:property-placeholder/><bean class="Object" p:password="${db.password}"/>';
    const { message } = await failureOf(load(xml, { env: { DB_PASSWORD: secret }, onWarning() {} }));
    expect(message).not.toMatch(/Zq7w|Xk2|Pv4t/);
  },
);
