// FUZZ_RUNS and FUZZ_SEED make a longer run, or another one.
import { AsyncLocalStorage } from 'node:async_hooks';
import { join } from 'node:path';
import { BeansError, loadContext } from 'beanwire';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { beans, project, writeFiles } from '../../support/project.js';
import { describeContext, randomContext } from './random-context.js';
import { recordedBeans, turns } from './recorded-beans.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? 12);
const seed = Number(process.env.FUZZ_SEED ?? 1);
/** A life takes a few hundred turns of the event loop. */
const MOST_TURNS = 20_000;

function fail() {
  throw new Error('injected');
}

/** What is done at one step. `closeLater` has code that is no part of any bean close the context. */
const INTERFERENCES = {
  'a step fails': fail,
  'a step and all after it fail': fail,
  'other code closes the context twice': ({ closeLater }) => closeLater(),
  'a step closes the context': ({ context }) => void context.close(),
  'a step closes the context and fails': ({ context }) => fail(void context.close()),
  'a step closes the context and waits for that': ({ context, canWait }) =>
    canWait ? context.close() : undefined,
};

const unhandled = [];
const noteUnhandled = (reason) => unhandled.push(reason);

const inProperty = new AsyncLocalStorage();

beforeEach(() => {
  const real = setTimeout;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'] });
  const fake = setTimeout;
  // Test files share a process, and a timer that an earlier file's library sets is no leak of ours.
  vi.stubGlobal('setTimeout', (...args) => (inProperty.getStore() ? fake : real)(...args));
  process.on('unhandledRejection', noteUnhandled);
});

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
  process.off('unhandledRejection', noteUnhandled);
});

test.each(Object.keys(INTERFERENCES))(
  'random contexts end cleanly if %s',
  async (interference) => {
    const folder = project();
    const property = fc.asyncProperty(randomContext, async (spec) => {
      const { xml, parentXml, names, inCycles } = describeContext(spec);
      writeFiles(folder, { 'main.xml': beans(xml), 'parent.xml': beans(parentXml) });
      const setting = { folder, spec, names, inCycles, interference };
      const stepCount = (await live(setting, Infinity)).countSteps();
      for (let step = 0; step <= stepCount; step++) {
        const life = await live(setting, step);
        const story = `step ${step} of\n${parentXml}\n---\n${xml}\n${life.log.join(', ')}\n`;
        expect(faultsOf(life, setting).join('\n'), story).toBe('');
      }
    });
    const parameters = { numRuns, seed: seed + Object.keys(INTERFERENCES).indexOf(interference) };
    await inProperty.run(true, () => fc.assert(property, parameters));
  },
  numRuns * 10_000,
);

/** Loads, uses and closes a context, and interferes at one step. */
async function live({ folder, spec, names, interference }, chosenStep) {
  const contexts = [];
  const errors = [];
  const closings = [];
  let toClose;
  let mayCloseParent = false;
  const recorded = recordedBeans(spec.delays, ({ number, what, canWait }) => {
    if (interference.includes('all after') ? number < chosenStep : number !== chosenStep) return undefined;
    const context = contexts.at(-1);
    mayCloseParent = contexts.length === 1 && interference.includes('closes');
    const closeLater = () => void (toClose = context);
    recorded.log.push(`<${interference}>`);
    return INTERFERENCES[interference]({ context, canWait: canWait && what !== 'run', closeLater });
  });
  const attempt = (work) => (async () => work())().catch((error) => void errors.push(error));
  const load = (file, parent) =>
    loadContext(join(folder, file), {
      classes: recorded.classes,
      parent,
      env: {},
      onWarning() {},
      initializers: [
        (context) => contexts.push(context),
        (context) => context.registerScope('tenant', recorded.tenantScope()),
      ],
    });

  async function use() {
    const parent = spec.parent.length > 0 ? await load('parent.xml') : undefined;
    const context = await load('main.xml', parent);
    // The second round finds what the first has left half made, and makes beans by their recipes.
    const lookUp = async () => {
      await Promise.all(names.map((name) => attempt(() => context.getBeanAsync(name))));
    };
    const lookUpAtOnce = () => names.toReversed().forEach((name) => attempt(() => context.getBean(name)));
    for (const work of spec.isSyncFirst ? [lookUpAtOnce, lookUp] : [lookUp, lookUpAtOnce]) {
      await context.runInScope('session', () => context.runInScope('request', work), { id: 'one' });
    }
    await context.start();
  }

  let isOver = false;
  void attempt(use).then(async () => {
    for (const context of contexts.toReversed()) await attempt(() => context.close());
    await Promise.all(closings);
    recorded.log.push('<over>');
    isOver = true;
  });
  for (let turn = 0; !isOver && turn < MOST_TURNS;) {
    await turns(1);
    if (toClose) closings.push(attempt(() => Promise.all([toClose.close(), toClose.close()])));
    toClose = undefined;
    // Until the first bean is made, files and modules are being loaded, which takes any number of turns.
    if (recorded.countSteps() > 0 && turn++ < 50) vi.advanceTimersByTime(1);
  }
  for (let seen = -1; seen < recorded.log.length; await turns(10)) seen = recorded.log.length;
  // A callback that outlives close() is watched until it ends. No time passes meanwhile, so a leaked timer stays.
  const timers = vi.getTimerCount();
  vi.clearAllTimers();
  return { ...recorded, isOver, errors, timers, mayCloseParent, unhandled: unhandled.splice(0) };
}

function faultsOf(
  { instances, log, isOver, errors, timers, unhandled, mayCloseParent },
  { spec, inCycles, interference },
) {
  if (!isOver) return ['it never ended'];
  // A callback that waits for close() ends after it, and so after the beans that it holds.
  const isOrdered = !interference.includes('waits');
  const afterClose = log.slice(log.indexOf('<over>'));
  const indexOf = ({ id }) => Number(/\d+/.exec(id)?.[0]);
  const scopeOf = (bean) => [...spec.parent, ...spec.beans][indexOf(bean)]?.scope;
  // One bean of a cycle must go first, and so must the beans of a parent that is closed before its child.
  const mayGoFirst = (bean) =>
    inCycles.some(({ index }) => index === indexOf(bean)) ||
    (mayCloseParent && (bean.id === 'factory' || indexOf(bean) < spec.parent.length));
  return [
    ...unhandled.map((reason) => `an unhandled rejection: ${reason?.stack}`),
    ...errors.filter((error) => !(error instanceof BeansError)).map((error) => `a raw ${error.stack}`),
    ...(timers > 0 ? ['a timer is left'] : []),
    ...(isOrdered && afterClose.some((line) => /^(closed|stop) /.test(line)) ? ['close() ended early'] : []),
    ...instances.flatMap((bean) => {
      const faults = [
        ...faultsOfBean(bean, scopeOf(bean)),
        ...(isOrdered ? faultsOfOrder(bean, mayGoFirst) : []),
      ];
      return faults.map((fault) => `${bean.label} ${fault}`);
    }),
  ];
}

function* faultsOfBean({ readyAt, destructions, closings = 0, running, stops, misuse }, scope) {
  const expected = readyAt && scope !== 'prototype' ? 1 : 0;
  if (destructions !== expected || closings !== expected)
    yield `was destroyed ${destructions} and closed ${closings} times`;
  if (running && stops === 0) yield 'was never stopped';
  if (misuse) yield misuse;
}

function* faultsOfOrder(bean, mayGoFirst) {
  if (bean.wasStoppedLate) yield 'was stopped after its destruction';
  if (bean.destructions === 0) return;
  for (const held of reachedFrom(bean)) {
    if (held !== bean && !mayGoFirst(held) && held.endingAt < bean.endedAt)
      yield `outlived ${held.label}, which it holds`;
  }
}

function reachedFrom(bean) {
  const reached = new Set([bean]);
  for (const each of reached) for (const held of each.holds) reached.add(held.self ?? held);
  return reached;
}
