import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

function kit() {
  const log = [];
  class Manual {
    dep;
    fails = '';
    #running = false;
    setBeanName(name) {
      this.name = name;
    }
    async start() {
      await this.#turn('start', true);
    }
    async stop() {
      await this.#turn('stop', false);
    }
    isRunning() {
      return this.#running;
    }
    async #turn(action, running) {
      await sleep(1);
      if (this.fails === action) throw new Error(`can't ${action}`);
      this.#running = running;
      log.push(`${action} ${this.name}`);
    }
  }
  class Smart extends Manual {
    isAutoStartup() {
      return true;
    }
  }
  class Closer {
    setApplicationContext(context) {
      this.context = context;
    }
    destroy() {
      void this.context.close();
      log.push('destroy');
    }
  }
  return { log, classes: registry({ Manual, Smart, Closer }) };
}

test('a plain Lifecycle waits for start(), and a lazy SmartLifecycle starts by itself', async () => {
  const { log, classes } = kit();
  const context = await load(
    '<bean id="smart" class="Smart" lazy-init="true"/><bean id="manual" class="Manual"/>',
    {
      classes,
    },
  );
  expect(log).toEqual(['start smart']);
  await context.start();
  await context.close();
  expect(log).toEqual(['start smart', 'start manual', 'stop smart', 'stop manual']);
});

test('a failed start stops what had started', async () => {
  const { log, classes } = kit();
  const error = await failureOf(
    load('<bean id="a" class="Smart" p:dep-ref="b" p:fails="start"/><bean id="b" class="Smart"/>', {
      classes,
    }),
  );
  expect(error).toMatchObject({ code: 'bean-failed', path: ['a'], location: { line: 2 } });
  expect(log).toEqual(['start b', 'stop b']);
});

test('a failing stop is a warning, and the others still stop', async () => {
  const { log, classes } = kit();
  const warnings = [];
  const context = await load('<bean id="a" class="Smart" p:fails="stop"/><bean id="b" class="Smart"/>', {
    classes,
    onWarning: (warning) => warnings.push(warning.message),
  });
  await context.close();
  expect(log.at(-1)).toBe('stop b');
  expect(warnings).toEqual([`stop() of "a" failed: can't stop`]);
});

test('a context closes once, by await using or however often it is asked', async () => {
  const { log, classes } = kit();
  let closed;
  {
    await using context = await load('<bean class="Closer"/>', { classes });
    closed = context;
    expect(context.isActive()).toBe(true);
  }
  await closed.close();
  expect(closed.isActive()).toBe(false);
  expect(log).toEqual(['destroy']);
});

test('an Aware callback gives way to a property of the same name', async () => {
  class Client {
    seen = [];
    setEnvironment(environment) {
      this.seen.push(environment);
    }
  }
  const context = await load(
    '<bean id="set" class="Client" p:environment="staging"/><bean id="aware" class="Client"/>',
    {
      classes: registry({ Client }),
    },
  );
  expect(context.getBean('set').seen).toEqual(['staging']);
  expect(context.getBean('aware').seen).toEqual([context.getEnvironment()]);
});
