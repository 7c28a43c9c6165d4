import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

class Engine {
  order = 0;
  getOrder() {
    return this.order;
  }
}
class Car {
  constructor(engine, spare = null) {
    Object.assign(this, { engine, spare });
  }
}
class Plain {
  engine;
}

/** Loads the fragment with an autowired `car` of the given shape. */
async function carOf(shape, mode, fragment, options = {}) {
  const classes = registry({ Engine, Plain, Car: [Car, shape] });
  const context = await load(`<bean id="car" class="Car" autowire="${mode}"/>${fragment}`, {
    classes,
    ...options,
  });
  return { context, car: context.getBean('car') };
}

test('a qualifier picks its bean, over a primary one, and falls back on names', async () => {
  const { context, car } = await carOf(
    { params: { engine: 'Engine', spare: 'Engine' }, qualifiers: { engine: 'fast', spare: 'c' } },
    'constructor',
    `<bean id="a" class="Engine" primary="true"/><bean id="b" class="Engine"><qualifier value="fast"/></bean>
     <bean id="c" class="Engine"/>`,
  );
  expect(car.engine).toBe(context.getBean('b'));
  expect(car.spare).toBe(context.getBean('c'));
});

test.each([
  ['com.acme.Offline', 'com.acme.Offline'],
  ['com.acme.Offline', 'Offline'],
  ['Offline', 'com.acme.Offline'],
])('a qualifier of the type %s, with no value, answers to %s', async (type, wanted) => {
  const { context, car } = await carOf(
    { params: { engine: 'Engine' }, qualifiers: { engine: wanted } },
    'constructor',
    `<bean id="a" class="Engine" primary="true"><qualifier type="com.acme.Online"/></bean>
     <bean id="b" class="Engine"><qualifier type="${type}"/></bean>
     <bean id="c" class="Engine"><qualifier type="${type}" value="other"/></bean>`,
  );
  expect(car.engine).toBe(context.getBean('b'));
});

test('a lookup by a second copy of a class says what may have happened', async () => {
  const context = await load('<bean id="a" class="Engine"/>', { classes: registry({ Engine }) });
  const Twin = { Engine: class {} }.Engine;
  const hintFor = async (...args) => (await failureOf(() => context.getBean(...args))).hint;
  expect(await hintFor(Twin)).toContain('bean "a" has another class named Engine');
  expect(await hintFor('a', Twin)).toContain('bean "a" has another class named Engine');
  expect([await hintFor(Car), await hintFor('a', Car)]).toEqual([undefined, undefined]);
});

test('collections follow getOrder, and then the order of definition', async () => {
  const { context, car } = await carOf(
    { properties: { list: 'Engine[]', set: 'Set<Engine>', byName: 'Record<string, Engine>' } },
    'byType',
    '<bean id="a" class="Engine" p:order="2"/><bean id="b" class="Engine"/><bean id="c" class="Engine"/>',
  );
  expect(Object.keys(car.byName)).toEqual(['b', 'c', 'a']);
  expect(car.list.indexOf(context.getBean('a'))).toBe(2);
  expect(car.set.size).toBe(3);
});

test('an optional parameter keeps its default, and a list may be empty', async () => {
  const { car } = await carOf({ params: { engine: 'Engine[]', 'spare?': 'Engine' } }, 'constructor', '');
  expect(car).toMatchObject({ engine: [], spare: null });
});

test('a fallback bean gives way', async () => {
  const fragment = '<bean id="a" class="Engine" fallback="true"/><bean id="b" class="Engine"/>';
  const { context, car } = await carOf({ params: { engine: 'Engine' } }, 'autodetect', fragment);
  expect(car.engine).toBe(context.getBean('b'));
});

test("a child's bean hides its namesake, and a child's primary beats its parent's", async () => {
  const classes = registry({ Engine });
  const parent = await load('<bean id="a" class="Engine"/><bean id="b" class="Engine" primary="true"/>', {
    classes,
  });
  const shape = { properties: { engine: 'Engine', all: 'Map<string, Engine>' } };
  const { context, car } = await carOf(shape, 'byType', '<bean id="a" class="Engine" primary="true"/>', {
    parent,
  });
  expect(car.engine).toBe(context.getBean('a'));
  expect([...car.all.keys()]).toEqual(['a', 'b']);
});

test('a provider looks its bean up late', async () => {
  const fragment = '<bean id="e" class="Engine" scope="prototype"/>';
  const { car } = await carOf({ params: { engine: 'ObjectProvider<Engine>' } }, 'constructor', fragment);
  expect(car.engine.getObject()).toBeInstanceOf(Engine);
  expect(car.engine.getObject()).not.toBe(car.engine.getObject());
});

test('the context and the environment can be autowired, and the environment referred to', async () => {
  const shape = {
    params: { engine: 'org.springframework.context.ApplicationContext', spare: 'Environment' },
  };
  const { context, car } = await carOf(
    shape,
    'constructor',
    '<bean id="p" class="Plain" p:engine-ref="environment"/>',
  );
  expect(car.engine).toBe(context);
  expect(car.spare).toBe(context.getEnvironment());
  expect(context.getBean('p').engine).toBe(context.getEnvironment());
});

test("without a shape, a constructor is autowired by its parameters' names", async () => {
  const { context, car } = await carOf(undefined, 'constructor', '<bean id="engine" class="Engine"/>');
  expect(car).toEqual({ engine: context.getBean('engine'), spare: null });
});

test('autowiring by type warns of a class whose types are unknown', async () => {
  const warnings = [];
  await carOf(undefined, 'byType', '', { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ code: 'invalid-shape', line: 2, column: 28 }]);
});

test('an ambiguity names the receiver and each candidate', async () => {
  const fragment = '\n<bean id="a" class="Engine"/>\n<bean id="b" class="Engine"/>';
  const error = await failureOf(carOf({ properties: { engine: 'Engine' } }, 'byType', fragment));
  expect(error).toMatchObject({ code: 'ambiguous-bean', path: ['car'], location: { line: 2, column: 28 } });
  expect(error.message).toMatch(/"engine" of Car.*"a" \(.*:3\), "b" \(.*:4\)/);
});

test('dependency-check finds a property that nothing sets', async () => {
  const classes = registry({ Engine, Plain });
  await load('<bean class="Engine" dependency-check="objects"/>', { classes });
  const error = await failureOf(load('<bean class="Plain" dependency-check="objects"/>', { classes }));
  expect(error).toMatchObject({ code: 'unset-property', location: { line: 2 } });
});

test('a factory that fails while its product type is sought is tried once, however many lookups follow', async () => {
  let tries = 0;
  class Broken {
    constructor() {
      tries++;
      throw new Error('broken');
    }
  }
  class Maker {
    engine;
    broken;
    getObject() {}
    getObjectType() {}
  }
  const makers = [1, 2, 3, 4, 5].map(
    (id) => `<bean id="maker${id}" class="Maker" lazy-init="true" autowire="byType" p:broken-ref="broken"/>`,
  );
  await load(
    `<bean id="broken" class="Broken" lazy-init="true"/><bean class="Engine"/>${makers.join('')}
     <bean class="Plain" autowire="byType"/><bean class="Plain" autowire="byType"/>`,
    {
      classes: registry({
        Engine,
        Broken,
        Maker: [Maker, { properties: { engine: 'Engine' } }],
        Plain: [Plain, { properties: { engine: 'Engine' } }],
      }),
    },
  );
  expect(tries).toBe(makers.length);
});
