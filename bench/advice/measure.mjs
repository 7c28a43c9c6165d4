// Times calls that are counted by their method's name, and checks the counts. Usage: node measure.mjs advised|wrapped
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ClassRegistry, loadContext } from '../../dist/index.js';
import { temporaryProject, write } from '../support/files.mjs';
import { beansFile } from '../support/services.mjs';
import { kept, ROUNDS, timeRounds } from '../support/rounds.mjs';

const REPETITIONS = 1_000_000;
const calls = new Map();

class Prices {
  quote(item, quantity) {
    return { item, cents: quantity * 250 };
  }
}

function count(name) {
  calls.set(name, (calls.get(name) ?? 0) + 1);
}

class Counter {
  around(call) {
    try {
      return call.proceed();
    } finally {
      count(call.methodName);
    }
  }
}

class CountedPrices {
  constructor(target) {
    this.target = target;
  }

  quote(item, quantity) {
    try {
      return this.target.quote(item, quantity);
    } finally {
      count('quote');
    }
  }
}

const CONTEXT = beansFile([
  `<bean id="prices" class="bench.Prices"/>
  <bean id="counter" class="bench.Counter"/>
  <aop:config xmlns:aop="http://www.springframework.org/schema/aop">
    <aop:aspect ref="counter"><aop:around pointcut="bean(prices)" method="around"/></aop:aspect>
  </aop:config>`,
]);

const SIDES = {
  wrapped: () => new CountedPrices(new Prices()),
  async advised() {
    const classes = new ClassRegistry().register('bench.Prices', Prices).register('bench.Counter', Counter);
    const context = await loadContext(write(join(temporaryProject(), 'beans.xml'), CONTEXT), { classes });
    return context.getBean('prices');
  },
};

const prices = await SIDES[process.argv[2]]();
const time = await timeRounds(REPETITIONS, (repetitions) => {
  for (let index = 0; index < repetitions; index++) kept[index & 1023] = prices.quote('tea', index & 1023);
});
assert.deepEqual([...calls], [['quote', ROUNDS * REPETITIONS]]);
assert.ok(kept.every(({ cents }, index) => cents === index * 250));
console.log(time);
