import { join } from 'node:path';
import { DefaultListableBeanFactory, XmlBeanDefinitionReader } from 'beanwire';
import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans, project } from '../support/project.js';

class Engine {
  closed = false;
  destroy() {
    this.closed = true;
  }
}
class Turbo extends Engine {}
class Car {
  engine;
}
class Works {
  #type = Turbo;
  getObject() {
    return new this.#type();
  }
  getObjectType() {
    return this.#type;
  }
}
const classes = registry({ Engine, Turbo, Car, Works });

test('a factory and a reader work without a context', async () => {
  const folder = project({
    'main.xml': beans('<bean id="engine" class="Engine"/><bean id="car" class="Car" p:engine-ref="engine"/>'),
  });
  const factory = new DefaultListableBeanFactory({ classes });
  expect(await new XmlBeanDefinitionReader(factory).loadBeanDefinitions(join(folder, 'main.xml'))).toBe(2);
  const { engine } = factory.getBean(Car);
  expect(engine).toBe(factory.getBean('engine', Engine));
  await factory.destroySingletons();
  expect(engine.closed).toBe(true);
  expect(factory.getBean('engine')).not.toBe(engine);
});

test('a definition is plain data with a location, and can be changed', async () => {
  const context = await load('<bean id="engine" class="Engine" lazy-init="true"/>', { classes });
  expect(context.getBeanNamesForType(Turbo)).toEqual([]);
  const definition = context.getBeanDefinition('engine');
  expect(structuredClone(definition)).toMatchObject({ lazyInit: true, location: { line: 2, column: 1 } });
  Object.assign(definition, { beanClassName: 'Turbo', scope: 'prototype' });
  expect(context.getBeanNamesForType(Turbo)).toEqual(['engine']);
  expect(context.getBean('engine')).not.toBe(context.getBean('engine'));
});

test('replacing a definition destroys its singleton and those that hold it', async () => {
  const context = await load(
    '<bean id="engine" class="Engine"/><bean id="car" class="Car" p:engine-ref="engine"/>',
    {
      classes,
    },
  );
  const old = context.getBean('engine');
  context.registerBeanDefinition('engine', { beanClass: Turbo });
  expect(old.closed).toBe(true);
  expect(context.getBean('car').engine).toBeInstanceOf(Turbo);
});

test('a lazy FactoryBean is made, once, if nothing else tells the type of its product', async () => {
  const context = await load('<bean id="works" class="Works" lazy-init="true"/>', { classes });
  expect(context.getBeansOfType(Engine)).toEqual(new Map([['works', context.getBean('works')]]));
  expect(context.getBeanNamesForType(Works)).toEqual(['&works']);
  expect(context.getType('works')).toBe(Turbo);
});

test('getBean checks the class that it is given', async () => {
  const context = await load('<bean id="engine" class="Engine"/>', { classes });
  expect((await failureOf(() => context.getBean('engine', Car))).code).toBe('conversion-failed');
});

test('a ready-made singleton is found by type after the defined ones, and is not destroyed', async () => {
  const spare = new Turbo();
  const context = await load('<bean id="engine" class="Engine"/>', {
    classes,
    initializers: [(early) => early.registerSingleton('spare', spare)],
  });
  expect(context.getBeanNamesForType(Engine)).toEqual(['engine', 'spare']);
  await context.close();
  expect(spare.closed).toBe(false);
});

test('an override replaces a bean whose class is then never needed', async () => {
  const fake = new Engine();
  const fragment =
    '<bean id="engine" class="./missing.js#X"/><bean id="car" class="Car" p:engine-ref="engine"/>';
  const context = await load(fragment, { classes, overrides: { engine: fake } });
  expect(context.getBean(Car).engine).toBe(fake);
  await context.close();
  expect(fake.closed).toBe(false);
  const error = await failureOf(load(fragment, { classes, overrides: { engin: fake } }));
  expect(error.message).toContain('did you mean "engine"');
});

test('a merged entry replaces the one whose key is the same bean of the parent context', async () => {
  const parent = await load('<bean id="key" class="java.lang.String" c:_0="K"/>');
  const withEntry = (value) =>
    `<constructor-arg index="0"><map merge="true"><entry><key><ref parent="key"/></key>${value}</entry></map></constructor-arg>`;
  const context = await load(
    `<bean id="base" class="java.util.HashMap" abstract="true">${withEntry('<ref bean="missing"/>')}</bean>
     <bean id="child" parent="base">${withEntry('<value>new</value>')}</bean>`,
    { parent },
  );
  expect([...context.getBean('child')]).toEqual([['K', 'new']]);
});
