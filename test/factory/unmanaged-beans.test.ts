import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

class Engine {}

class Car {
  spare;
  log = [];
  constructor(engine) {
    this.engine = engine;
  }
  afterPropertiesSet() {
    this.log.push('init');
  }
  async destroy() {
    await sleep(1);
    this.log.push('destroy');
  }
}

class Slow {
  async afterPropertiesSet() {
    await sleep(1);
    this.isReady = true;
  }
}

const classes = registry({
  Engine,
  Car: [Car, { params: { engine: 'Engine' }, properties: { spare: 'Engine' } }],
});
const start = () => load('<bean id="motor" class="Engine"/>', { classes });

test('createBean wires and initialises an instance that the context does not keep', async () => {
  const context = await start();
  const car = context.createBean(Car);
  expect(car.engine).toBe(context.getBean('motor'));
  expect(car.spare).toBe(car.engine);
  expect(context.getBeanNamesForType(Car)).toEqual([]);
  await context.close();
  expect(car.log).toEqual(['init']);
});

test('createBean names createBeanAsync for a class that has to wait', async () => {
  const context = await start();
  expect(await failureOf(() => context.createBean(Slow))).toMatchObject({
    code: 'async-bean',
    hint: 'use createBeanAsync',
  });
  expect((await context.createBeanAsync(Slow)).isReady).toBe(true);
});

test('autowireBean sets properties by type, or by name without a shape, and calls nothing', async () => {
  const context = await start();
  const car = new Car();
  const plain = new (class {
    motor;
    other = 'kept';
  })();
  context.autowireBean(car);
  context.autowireBean(plain);
  expect(car.spare).toBe(context.getBean('motor'));
  expect(car.log).toEqual([]);
  expect({ ...plain }).toEqual({ motor: car.spare, other: 'kept' });
  expect(plain.motor).toBe(car.spare);
});

test('destroyBean waits for the destroy callbacks', async () => {
  const context = await start();
  const car = context.createBean(Car);
  await context.destroyBean(car);
  expect(car.log).toEqual(['init', 'destroy']);
});
