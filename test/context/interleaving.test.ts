// FUZZ_RUNS and FUZZ_SEED make a longer run, or another one.
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BeansError, loadContext } from 'beanwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { registry } from '../support/load.js';
import { beans, project, writeFiles } from '../support/project.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
const seed = Number(process.env.FUZZ_SEED ?? 1);
/** A life takes a few dozen turns of the event loop. */
const MOST_TURNS = 3000;
const SIZE = 5;

const KINDS = {
  plain: 'class="Bean"',
  service: 'class="Service"',
  lazy: 'class="Bean" lazy-init="true"',
  prototype: 'class="Bean" scope="prototype"',
  application: 'class="Bean" scope="application"',
};

const anyTurns = fc.nat(3);
const anyIndex = fc.nat(SIZE - 1);
const anyBean = fc.record({
  kind: fc.constantFrom('plain', 'service', 'service', 'lazy', 'lazy', 'prototype', 'application'),
  needs: anyIndex,
  turns: fc.record({ init: anyTurns, start: anyTurns, stop: anyTurns, destroy: anyTurns }),
});
const anyCall = fc.record({
  what: fc.constantFrom('start', 'stop', 'close', 'get', 'get', 'getAtOnce', 'replace'),
  bean: anyIndex,
  after: anyTurns,
  inPool: fc.boolean(),
});
const anyCallback = (what) =>
  fc.record({ bean: anyIndex, callback: fc.constantFrom('init', 'start', 'stop', 'destroy'), what });
const anyLife = (what) =>
  fc.record({
    specs: fc.array(anyBean, { minLength: SIZE, maxLength: SIZE }),
    calls: fc.array(anyCall, { minLength: 2, maxLength: 10 }),
    surprises: fc.array(anyCallback(what), { maxLength: 3 }),
  });

test('overlapping calls and failures leave each bean destroyed once, after its dependents', async () => {
  await check(anyLife(fc.constant('fail')), () => true);
}, 600_000);

// Closing goes ahead of a callback that awaits it, so the order can't hold.
test('callbacks that await start(), stop() or close() hang nothing, and each bean is destroyed once', async () => {
  const isKept = (fault) => !fault.startsWith('order:');
  await check(anyLife(fc.constantFrom('fail', 'start', 'stop', 'close')), isKept);
}, 600_000);

async function check(anyScript, isKept) {
  const folder = project();
  const property = fc.asyncProperty(anyScript, async (script) => {
    const xml = xmlOf(script.specs);
    writeFiles(folder, { 'main.xml': beans(xml) });
    const { faults, log } = await live(join(folder, 'main.xml'), script);
    expect(faults.filter(isKept).join('\n'), `${xml}\n${log.join(', ')}\n`).toBe('');
  });
  await fc.assert(property, { numRuns, seed });
}

/** A bean needs an earlier one. Only a singleton outlives every other kind of holder. */
function xmlOf(specs) {
  const lines = specs.map(({ kind, needs }, index) => {
    const mayHold = needs < index && !['prototype', 'application'].includes(specs[needs].kind);
    return `<bean id="b${index}" ${KINDS[kind]} c:_0="${index}" ${mayHold ? `p:needed-ref="b${needs}"` : ''}/>`;
  });
  return [...lines, '<task:executor id="pool" pool-size="2"/>'].join('\n');
}

async function turns(count) {
  for (let turn = 0; turn < count; turn++) await nextTurn();
}

/** Loads a context, makes the script's calls without waiting for them, and closes it. */
async function live(file, script) {
  const life = { script, log: [], faults: [], made: [], context: undefined, unsettled: new Set() };
  const follow = (label, work) => {
    const call = { label };
    life.unsettled.add(call);
    life.log.push(`<${label}>`);
    void new Promise((resolve) => resolve(work()))
      .catch((error) => error instanceof BeansError || life.faults.push(`${label} threw ${error.stack}`))
      .then(() => life.unsettled.delete(call));
  };
  const initializers = [(context) => (life.context = context)];
  const options = { env: {}, classes: registry(classesOf(life)), initializers, onWarning() {} };
  const context = await loadContext(file, options).catch((error) => {
    if (!['bean-failed', 'context-closed'].includes(error.code)) throw error;
  });
  if (context) {
    const pool = context.getBean('pool');
    for (const { what, bean, after, inPool } of script.calls) {
      if (after > 0) await turns(after);
      const call = () => perform(life, what, bean);
      follow(`${what} b${bean}`, inPool ? () => pool.submit(() => nextTurn().then(call)) : call);
    }
  }
  follow('last close', () => life.context.close());
  const isBusy = () => life.unsettled.size > 0 || life.made.some((bean) => bean.busy.size > 0);
  for (let turn = 0; turn < MOST_TURNS && isBusy(); turn++) await nextTurn();
  for (const { label } of life.unsettled) life.faults.push(`${label} never settled`);
  for (const bean of life.made.filter(({ isReady, isKept }) => isReady && isKept))
    if (bean.destructions !== 1) life.faults.push(`${bean.name} was destroyed ${bean.destructions} times`);
  return life;
}

function perform({ context, script }, what, index) {
  const name = `b${index}`;
  if (what === 'get') return context.getBeanAsync(name);
  if (what === 'getAtOnce') return context.getBean(name);
  if (what !== 'replace') return context[what]();
  // As on Spring, replacing a definition neither stops a bean nor reaches into a scope.
  const holders = script.specs.filter((_, each) => each >= index);
  if (holders.some(({ kind }) => kind === 'service' || kind === 'application')) return undefined;
  return context.registerBeanDefinition(name, { ...context.getBeanDefinition(name) });
}

/** Beans that note whatever happens to them out of turn. */
function classesOf(life) {
  const { script, log, faults, made } = life;
  const surprises = [...script.surprises];
  class Bean {
    needed;
    busy = new Set();
    isReady = false;
    destructions = 0;
    constructor(index) {
      this.index = Number(index);
      this.name = `b${index}#${made.push(this)}`;
      this.isKept = script.specs[index].kind !== 'prototype';
    }
    afterPropertiesSet() {
      return this.run('init', () => (this.isReady = true));
    }
    destroy() {
      this.destructions++;
      if (this.busy.size > 0) faults.push(`order: ${this.name} was destroyed during ${[...this.busy]}`);
      return this.run('destroy', () => {});
    }
    run(callback, finish) {
      if (this.busy.has(callback)) faults.push(`${callback} of ${this.name} ran twice at once`);
      this.busy.add(callback);
      log.push(`${callback} ${this.name}`);
      const at = surprises.findIndex((each) => each.bean === this.index && each.callback === callback);
      const what = at < 0 ? undefined : surprises.splice(at, 1)[0].what;
      const end = () => {
        this.busy.delete(callback);
        log.push(`${callback} ${this.name} ${what === 'fail' ? 'fails' : 'ends'}`);
        if (this.needed?.destructions) faults.push(`order: ${callback} of ${this.name} outlasted its need`);
        if (what === 'fail') throw new Error('injected');
        finish();
      };
      const delay = script.specs[this.index].turns[callback];
      if (!what || what === 'fail') return delay === 0 ? end() : turns(delay).then(end);
      return turns(delay)
        .then(() => life.context[what]())
        .then(end, end);
    }
  }
  class Service extends Bean {
    running = false;
    isAutoStartup = () => true;
    isRunning = () => this.running;
    start() {
      if (this.busy.has('stop')) faults.push(`${this.name} was started while it stopped`);
      if (this.destructions > 0) faults.push(`${this.name} was started after its destruction`);
      this.wasToldToStop = false;
      return this.run('start', () => (this.running = true));
    }
    stop() {
      this.wasToldToStop = true;
      return this.run('stop', () => (this.running = false));
    }
    destroy() {
      if (this.running && !this.wasToldToStop) faults.push(`order: ${this.name} was destroyed as it ran`);
      return super.destroy();
    }
  }
  return { Bean, Service };
}
