import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

function kit() {
  const log = [];
  class Slow {
    dep;
    other;
    delay = 1;
    fails = false;
    ready = false;
    constructor(name, given) {
      this.name = name;
      this.given = given;
      log.push(`new ${name}`);
    }
    static async open(name, given) {
      await sleep(1);
      return new Slow(name, given);
    }
    async init() {
      await sleep(this.delay);
      if (this.fails) throw new Error('no connection');
      this.ready = true;
      log.push(`init ${this.name}`);
    }
    async close() {
      await sleep(1);
      log.push(`close ${this.name}`);
    }
  }
  class Fetcher {
    wants;
    #context;
    setApplicationContext(context) {
      this.#context = context;
    }
    async afterPropertiesSet() {
      await sleep(2);
      this.got = await this.#context.getBeanAsync(this.wants);
    }
  }
  class Thenable {
    // oxlint-disable-next-line unicorn/no-thenable
    then() {
      log.push('then');
    }
    static create() {
      return new Thenable();
    }
  }
  class SlowFactory {
    async getObject() {
      await sleep(1);
      return new Slow('product');
    }
    getObjectType() {
      return Slow;
    }
  }
  return { log, Slow, Thenable, classes: registry({ Slow, Fetcher, Thenable, SlowFactory }) };
}

const lazily = (fragment) =>
  `<beans default-lazy-init="true" default-init-method="init" default-destroy-method="close">${fragment}</beans>`;

describe('promises', () => {
  test('a dependent waits for an init method, and a dependency for its destroy method', async () => {
    const { log, classes } = kit();
    const context = await load(
      `<bean id="a" class="Slow" c:_0="a" p:dep-ref="b" init-method="init" destroy-method="close"/>
       <bean id="b" class="Slow" factory-method="open" c:_0="b" init-method="init" destroy-method="close"/>`,
      { classes },
    );
    await context.close();
    expect(log).toEqual(['new a', 'new b', 'init b', 'init a', 'close a', 'close b']);
  });

  test('getBean names getBeanAsync, which then joins the creation that was begun', async () => {
    const { log, classes } = kit();
    const context = await load(
      lazily('<bean id="a" class="Slow" c:_0="a" p:dep-ref="b"/><bean id="b" class="Slow" c:_0="b"/>'),
      { classes },
    );
    const error = await failureOf(() => context.getBean('a'));
    expect(error).toMatchObject({ code: 'async-bean', path: ['a', 'b'], location: { line: 2 } });
    expect(error.message).toContain('getBeanAsync');
    expect((await context.getBeanAsync('a')).ready).toBe(true);
    expect(context.getBean('a').dep.ready).toBe(true);
    expect(log).toEqual(['new a', 'new b', 'init b', 'init a']);
  });

  test('a failure that nobody waits for becomes a warning', async () => {
    const warnings = [];
    const context = await load(lazily('<bean id="a" class="Slow" c:_0="a" p:fails="true"/>'), {
      classes: kit().classes,
      onWarning: (warning) => warnings.push(warning),
    });
    expect((await failureOf(() => context.getBean('a'))).code).toBe('async-bean');
    await expect.poll(() => warnings).toMatchObject([{ code: 'bean-failed', severity: 'warning' }]);
  });

  test('a bean with a then method is a value', async () => {
    const { log, classes, Thenable } = kit();
    const context = await load(
      lazily(
        `<bean id="t" class="Thenable" factory-method="create"/><bean id="a" class="Slow" p:dep-ref="t"/>`,
      ),
      { classes },
    );
    expect((await context.getBeanAsync('a')).dep).toBeInstanceOf(Thenable);
    const thenable = await context.getBeanAsync('t');
    expect(thenable).toBeInstanceOf(Thenable);
    expect(Object.hasOwn(thenable, 'then')).toBe(false);
    expect(log).not.toContain('then');
  });

  test('close waits for a bean that is being made, and destroys it', async () => {
    const { log, classes } = kit();
    const context = await load(lazily('<bean id="a" class="Slow" c:_0="a" p:delay="20"/>'), { classes });
    const pending = context.getBeanAsync('a');
    await context.close();
    await pending;
    expect(log).toEqual(['new a', 'init a', 'close a']);
    expect((await failureOf(context.getBeanAsync('a'))).code).toBe('context-closed');
  });

  test('a failed start destroys what it had made', async () => {
    const { log, classes } = kit();
    const error = await failureOf(
      load(
        `<beans default-init-method="init" default-destroy-method="close">
           <bean id="a" class="Slow" c:_0="a"/>
           <bean id="b" class="Slow" c:_0="b" p:fails="true"><property name="dep"><bean class="Slow" c:_0="inner"/></property></bean>
         </beans>`,
        { classes },
      ),
    );
    expect(error).toMatchObject({ code: 'bean-failed', path: ['b'], cause: { message: 'no connection' } });
    expect(log.filter((line) => line.startsWith('close'))).toEqual(['close inner', 'close a']);
  });
});

describe('concurrent callers', () => {
  test('share one singleton and one product', async () => {
    const { log, classes } = kit();
    const context = await load(
      lazily('<bean id="a" class="Slow" c:_0="a"/><bean id="f" class="SlowFactory"/>'),
      {
        classes,
      },
    );
    const got = await Promise.all(['a', 'f', 'a', 'f'].map((name) => context.getBeanAsync(name)));
    expect(new Set(got).size).toBe(2);
    expect(log.filter((line) => line.startsWith('new'))).toEqual(['new a', 'new product']);
  });

  test('each get a failure with their own path', async () => {
    const context = await load(
      lazily(`<bean id="a" class="Slow" p:dep-ref="c"/><bean id="b" class="Slow" p:dep-ref="c"/>
              <bean id="c" class="Slow" p:fails="true"/>`),
      { classes: kit().classes },
    );
    const errors = await Promise.all(['a', 'b'].map((name) => failureOf(context.getBeanAsync(name))));
    expect(errors.map(({ path }) => path.join())).toEqual(['a,c', 'b,c']);
  });

  test.each([
    ['a', 'b'],
    ['b', 'a'],
  ])('enter a cycle from both ends, %s first', async (...names) => {
    const context = await load(
      lazily(`<bean id="pause" class="Slow" scope="prototype"/>
              <bean id="a" class="Slow" p:dep-ref="pause" p:other-ref="b"/>
              <bean id="b" class="Slow" c:_0-ref="pause" c:_1-ref="a"/>`),
      { classes: kit().classes },
    );
    await Promise.all(names.map((name) => context.getBeanAsync(name)));
    expect(context.getBean('a').other.given).toBe(context.getBean('a'));
  });

  test('are told of a cycle of arguments instead of waiting for each other', async () => {
    const context = await load(
      lazily(`<bean id="pause" class="Slow" scope="prototype"/>
              <bean id="a" class="Slow" c:_0-ref="pause" c:_1-ref="b"/>
              <bean id="b" class="Slow" c:_0-ref="pause" c:_1-ref="a"/>`),
      { classes: kit().classes },
    );
    const errors = await Promise.all(['a', 'b'].map((name) => failureOf(context.getBeanAsync(name))));
    expect(errors.map(({ code }) => code)).toEqual(['circular-dependency', 'circular-dependency']);
  });

  test('may be init methods that fetch each other after an await', async () => {
    const context = await load(
      lazily('<bean id="a" class="Fetcher" p:wants="b"/><bean id="b" class="Fetcher" p:wants="a"/>'),
      { classes: kit().classes },
    );
    const [a, b] = await Promise.all(['a', 'b'].map((name) => context.getBeanAsync(name)));
    expect(a.got).toBe(b);
    expect(b.got).toBe(a);
  });

  test('never deadlock or make a bean twice, in random graphs with cycles', async () => {
    let state = 7;
    const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
    for (let round = 0; round < 40; round++) {
      const { log, classes } = kit();
      const names = Array.from({ length: 2 + below(6) }, (_, index) => `b${index}`);
      const pick = () => names[below(names.length)];
      const fragment = names.map(
        (name) =>
          `<bean id="${name}" class="Slow" factory-method="open" c:_0="${name}" p:delay="${below(3)}" p:dep-ref="${pick()}" p:other-ref="${pick()}"/>`,
      );
      const context = await load(lazily(fragment.join('')), { classes });
      const beans = await Promise.all(names.map((name) => context.getBeanAsync(name)));
      expect(log.filter((line) => line.startsWith('new'))).toHaveLength(names.length);
      for (const bean of beans) expect(beans).toContain(bean.dep);
    }
  });
});
