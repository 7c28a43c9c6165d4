// Times one kind of work on one container, and checks what it built. Usage: node measure.mjs CONTAINER WORK
import assert from 'node:assert/strict';
import { kept, timeRounds } from '../support/rounds.mjs';
import { GRAPH, Leaf, Link, NAMES, REQUEST } from './classes.mjs';

function checkFreshGraphs(beans, graphs) {
  const seen = new Set();
  const check = (object, wanted) => {
    const [, type, needs] = beans.find(([name]) => name === wanted);
    assert.ok(object instanceof type);
    seen.add(object);
    for (const need of needs) check(object[need], need);
  };
  for (const graph of graphs) check(graph, beans.at(-1)[0]);
  assert.equal(seen.size, beans.length * graphs.length);
}

const WORK = {
  async lookup(prepare) {
    const get = await prepare();
    const singletons = NAMES.map((name) => get(name));
    const time = await timeRounds(1_000_000, (repetitions) => {
      for (let count = 0; count < repetitions; count++) kept[count & 1023] = get(NAMES[count % 100]);
    });
    assert.equal(new Set(singletons).size, NAMES.length);
    assert.ok(NAMES.every((name, index) => get(name) === singletons[index] && get(name) instanceof Leaf));
    return time;
  },

  async prototypes(prepare) {
    const make = await prepare();
    const time = await timeRounds(100_000, (repetitions) => {
      for (let count = 0; count < repetitions; count++) kept[count & 1023] = make();
    });
    checkFreshGraphs(GRAPH, kept);
    return time;
  },

  processed: (prepare) => WORK.prototypes(prepare),

  async request(prepare) {
    const serve = await prepare();
    const time = await timeRounds(20_000, async (repetitions) => {
      for (let count = 0; count < repetitions; count++) kept[count & 1023] = await serve();
    });
    checkFreshGraphs(REQUEST, kept);
    return time;
  },

  /** Once and cold, as an application does it. */
  register(registerAndCreate) {
    const began = performance.now();
    const links = registerAndCreate();
    const time = performance.now() - began;
    assert.equal(new Set(links).size, 10_000);
    const isRight = (link, index) =>
      link instanceof Link && (index === 0 || link.parent === links[index >> 1]);
    assert.ok(links.every(isRight));
    return time;
  },
};

const [container, work] = process.argv.slice(2);
const adapter = await import(`./${container}.mjs`);
console.log(await WORK[work](adapter[work]));
