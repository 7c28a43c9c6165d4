import { expect, test } from 'vitest';
import { failureOf } from '../support/load.js';
import { loadParts, part, slow } from './beans.js';

const PARTS = part('p', 'prototype') + slow('slow', 'prototype');

async function host(Host, overrides, { shape, beans = PARTS, classes, ...options } = {}) {
  const { context } = await loadParts(`<bean id="host" class="app.Host">${overrides}</bean>${beans}`, {
    classes: { 'app.Host': [Host, shape], ...classes },
    ...options,
  });
  return context.getBean('host');
}

const NEXT = '<lookup-method name="next" bean="p"/>';

test('a lookup method gives a new prototype each time, with its arguments, and leaves the class alone', async () => {
  class Host {
    #secret = 1;
    next() {
      return 'original';
    }
    reveal() {
      return this.#secret;
    }
  }
  const bean = await host(Host, NEXT);
  expect(bean.next()).not.toBe(bean.next());
  expect([bean.next().name, bean.next('given').name]).toEqual(['p', 'given']);
  expect([bean.reveal(), bean.constructor, new Host().next()]).toEqual([1, Host, 'original']);
});

test('an abstract method can be looked up, even from the constructor', async () => {
  abstract class Host {
    first = this.next();
    abstract next();
  }
  expect((await host(Host, NEXT)).first.name).toBe('p');
});

test('a field that holds an arrow function is overridden too', async () => {
  class Host {
    next = () => 'original';
  }
  const { next } = await host(Host, NEXT);
  expect(next().name).toBe('p');
});

test('an async method waits for its bean, and a plain one says to be async', async () => {
  class Host {
    async later() {}
    now() {}
  }
  const bean = await host(
    Host,
    '<lookup-method name="later" bean="slow"/><lookup-method name="now" bean="slow"/>',
  );
  expect((await bean.later()).name).toBe('slow');
  expect(await failureOf(() => bean.now())).toMatchObject({
    code: 'async-bean',
    hint: 'use an async method for app.Host.now()',
  });
});

test('without a name, the bean is found by the return type, also inside a promise', async () => {
  const shape = { methods: { next: { returns: 'Promise<app.Slow>' } } };
  const bean = await host(class {}, '<lookup-method name="next"/>', { shape });
  expect((await bean.next()).name).toBe('slow');
  const error = await failureOf(host(class {}, '<lookup-method name="next"/>'));
  expect(error.message).toContain('its return type is not known');
});

test('a misspelt method is an error if the shape lists the methods, and else a warning', async () => {
  class Host {
    create() {}
  }
  const typo = '<lookup-method name="craete" bean="p"/>';
  const error = await failureOf(host(Host, typo, { shape: { methods: { create: {} } } }));
  expect(error).toMatchObject({ code: 'unknown-method', hint: 'did you mean "create"?' });
  const warnings = [];
  await host(Host, typo, { onWarning: (warning) => warnings.push(warning.code) });
  expect(warnings).toEqual(['unknown-method']);
});

test('a missing bean is reported at the lookup-method', async () => {
  const bean = await host(class {}, NEXT, { beans: '' });
  const error = await failureOf(() => bean.next());
  expect(error).toMatchObject({
    code: 'no-such-bean',
    location: { file: expect.stringMatching(/main\.xml$/) },
  });
});

class Calculator {
  factor = 2;
  scale(value) {
    return value * this.factor;
  }
  async fetch() {}
}

class Replacer {
  constructor(label) {
    this.label = label;
  }
  reimplement(bean, method, args) {
    return `${this.label} ${method.name}(${args}) was ${method.apply(bean, args)}`;
  }
}

const replacing = {
  classes: { 'app.Replacer': Replacer },
  beans: part('a', 'singleton', '', 'Replacer') + part('b', 'singleton', '', 'Replacer') + PARTS,
};
const replace = (replacer, type, name = 'scale') =>
  `<replaced-method name="${name}" replacer="${replacer}"><arg-type>${type}</arg-type></replaced-method>`;

test('a replacer gets the bean, the original method and the arguments', async () => {
  const bean = await host(Calculator, replace('a', 'String') + replace('b', 'int', 'fetch'), replacing);
  expect(bean.scale(4)).toBe('a scale(4) was 8');
  await expect(bean.fetch()).resolves.toMatch(/^b fetch/);
});

test('among several replacers the arguments choose, and what fits none goes to the original', async () => {
  const bean = await host(Calculator, replace('a', 'java.lang.String') + replace('b', 'int'), replacing);
  expect([bean.scale('4'), bean.scale(4), bean.scale(4, 5)]).toEqual([
    'a scale(4) was 8',
    'b scale(4) was 8',
    8,
  ]);
});

test('a replacer without reimplement is refused', async () => {
  const bean = await host(Calculator, replace('p', 'int'), replacing);
  expect((await failureOf(() => bean.scale(1))).message).toContain('no method "reimplement"');
});
