import { loadContext } from 'beanwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { registry } from '../support/load.js';
import { beans } from '../support/project.js';
import { watched } from './edited-app.js';

const RUNS = Number(process.env.BEANWIRE_EDIT_RUNS ?? 12);
const SEED = Number(process.env.BEANWIRE_EDIT_SEED ?? 6);
const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];

/** Each instance goes into `made`, and knows how it was wired and how often it was destroyed. */
function classesFor(made) {
  class Item {
    value = '';
    other = null;
    fetch = '';
    fetched = null;
    destroyed = 0;
    #factory;
    setBeanFactory(factory) {
      this.#factory = factory;
    }
    async afterPropertiesSet() {
      if (this.value === 'bad') throw new Error('a bad value');
      if (this.fetch && this.#factory.containsBean(this.fetch))
        this.fetched = await this.#factory.getBeanAsync(this.fetch);
      made.push(this);
    }
    destroy() {
      this.destroyed++;
    }
  }
  const Plugin = class Plugin extends Item {};
  const Host = class Host extends Item {};
  return { Item, Plugin, Host: [Host, { properties: { plugins: 'Plugin[]' } }] };
}

const anyName = fc.constantFrom(...NAMES);
const oftenNot = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary);
const anyBean = fc.record({
  type: fc.constantFrom('Item', 'Item', 'Plugin', 'Host'),
  value: fc.constantFrom('x', 'y', 'z', '${p}', '${q}', undefined),
  link: fc.constantFrom(
    'none',
    'ref',
    'ref',
    'alias',
    'inner',
    'list',
    'expression',
    'fetch',
    'parent',
    'depends-on',
  ),
  target: fc.nat(NAMES.length),
  lifetime: oftenNot(fc.constantFrom('scope="prototype"', 'lazy-init="true"')),
});
const anyEdit = fc.oneof(
  fc.record({ beans: fc.dictionary(anyName, anyBean, { minKeys: 1, maxKeys: 2 }) }),
  fc.record({ name: anyName, value: fc.constantFrom('v', 'w', 'bad') }),
  fc.record({ remove: anyName }),
  fc.record({ alias: anyName }),
  fc.record({ p: fc.constantFrom('1', '2', 'bad') }),
);

function edited(state, { beans: replaced, name, value, remove, ...rest }) {
  const next = { ...state, ...rest, beans: { ...state.beans, ...replaced } };
  if (next.beans[name]) next.beans[name] = { ...next.beans[name], value };
  delete next.beans[remove];
  return next;
}

/** A bean links to one before it, or to the root. Cycles come from aliases and from autowiring. */
function targetOf(name, { target }) {
  const earlier = ['root', ...NAMES.slice(0, NAMES.indexOf(name))];
  return earlier[target % earlier.length];
}

function xmlOf(name, bean) {
  const target = targetOf(name, bean);
  const attributes = {
    ref: `p:other-ref="${target}"`,
    alias: 'p:other-ref="nickname"',
    expression: `p:other="#{${target}.value}"`,
    fetch: `p:fetch="${target}"`,
    parent: `parent="${target}"`,
    'depends-on': `depends-on="${target}"`,
  };
  const held = {
    inner: `<bean class="Item" p:other-ref="${target}"/>`,
    list: `<list><ref bean="${target}"/></list>`,
  }[bean.link];
  const wiring = [
    bean.value && `p:value="${bean.value}"`,
    bean.type === 'Host' && 'autowire="byType"',
    bean.lifetime,
    attributes[bean.link],
  ];
  const body = held ? `<property name="other">${held}</property>` : '';
  return `<bean id="${name}" class="${bean.type}" ${wiring.filter(Boolean).join(' ')}>${body}</bean>`;
}

/** Every save adds a bean of its own, so that each is answered by an event. */
function fragmentOf(state, step) {
  const definitions = NAMES.filter((name) => state.beans[name]).map((name) => xmlOf(name, state.beans[name]));
  return `<context:property-placeholder location="classpath:app.properties"/><bean id="root" class="Item"/>
    ${definitions.join('\n')}<alias name="${state.alias}" alias="nickname"/><bean id="step${step}" class="Object"/>`;
}
const propertiesOf = ({ p }) => ({ 'app.properties': `p=${p}\nq=fixed` });

/** All that an edit could change of a bean, worked out from the model and not from the container. */
function reachOf(state, start) {
  const names = new Set([start]);
  const facts = [];
  for (const name of names) {
    const bean = state.beans[name];
    facts.push(
      name,
      bean && xmlOf(name, bean),
      bean?.value === '${p}' && state.p,
      bean?.link === 'alias' && state.alias,
    );
    if (bean && bean.link !== 'none') names.add(bean.link === 'alias' ? state.alias : targetOf(name, bean));
    if (bean?.type === 'Host')
      for (const each of NAMES) if (state.beans[each]?.type === 'Plugin') names.add(each);
  }
  return JSON.stringify(facts);
}

/** The beans as plain data in which an instance that is met again is a number, so that sharing counts too. */
async function pictureOf(context) {
  const seen = new Map();
  function draw(value) {
    if (Array.isArray(value)) return value.map(draw);
    if (typeof value !== 'object' || value === null) return value;
    if (seen.has(value)) return seen.get(value);
    seen.set(value, seen.size);
    return [value.constructor.name, ...Object.entries(value).map(([key, each]) => [key, draw(each)])];
  }
  const picture = {};
  const instances = {};
  for (const name of ['root', ...NAMES].filter((each) => context.containsBean(each))) {
    const bean = await context.getBeanAsync(name);
    picture[name] = draw(bean);
    if (context.isSingleton(name)) instances[name] = bean;
  }
  return { picture, instances };
}

/** Nothing if the files don't load, and `lazyFault` if they do but some bean can't be made. */
async function freshLoad(file) {
  const context = await loadContext(file, {
    env: {},
    classes: registry(classesFor([])),
    onWarning() {},
  }).catch(() => {});
  if (!context) return undefined;
  const outcome = await pictureOf(context).catch(() => ({ lazyFault: true }));
  await context.close();
  return outcome;
}

async function play(first, edits, counts) {
  const made = [];
  let good = { beans: {}, alias: 'root', p: '0' };
  const app = await watched(fragmentOf(good, 0), {
    files: propertiesOf(good),
    classes: () => classesFor(made),
  });
  let before = await pictureOf(app.context);
  let isUntouched = true;
  try {
    for (const [index, edit] of [{ beans: first }, ...edits].entries()) {
      const state = edited(good, edit);
      const saving = app.save({ 'main.xml': beans(fragmentOf(state, index + 1)), ...propertiesOf(state) });
      const failure = await saving.then(
        () => undefined,
        (error) => error,
      );
      const fresh = await freshLoad(app.file);
      if (!fresh?.lazyFault)
        expect(failure?.message, 'fails as a fresh load does').toEqual(
          fresh ? undefined : expect.any(String),
        );
      if (!failure && fresh.lazyFault) {
        // Neither context can be pictured, so the next edit is not judged by what it keeps.
        isUntouched = false;
        continue;
      }
      if (failure && !isUntouched) continue;
      const now = await pictureOf(app.context);
      expect(now.picture).toEqual(failure ? before.picture : fresh.picture);
      for (const [name, old] of Object.entries(before.instances)) {
        const isKept = now.instances[name] === old;
        if (isUntouched && reachOf(good, name) === reachOf(state, name))
          expect(isKept, `${name} is kept`).toBe(true);
        expect(old.destroyed, `${name} is destroyed`).toBe(isKept ? 0 : 1);
        counts[isKept ? 'kept' : 'replaced']++;
      }
      if (failure) counts.failures++;
      else good = state;
      [before, isUntouched] = [now, true];
    }
  } finally {
    await app.live.close();
  }
  expect(Object.values(before.instances).filter(({ destroyed }) => destroyed !== 1)).toEqual([]);
  expect(made.filter(({ destroyed }) => destroyed > 1)).toEqual([]);
}

test(
  'after any edit the beans are those of a fresh load, and only those that it reaches were replaced',
  { timeout: RUNS * 10_000 },
  async () => {
    const counts = { kept: 0, replaced: 0, failures: 0 };
    const anyContext = fc.record(Object.fromEntries(NAMES.map((name) => [name, anyBean])));
    const property = fc.asyncProperty(
      anyContext,
      fc.array(anyEdit, { minLength: 8, maxLength: 8 }),
      (first, edits) => play(first, edits, counts),
    );
    await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
  },
);
