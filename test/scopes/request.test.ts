import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { failureOf } from '../support/load.js';
import { gate, loadParts, needs, part, PROXY, slow } from './beans.js';

test('a request has one instance, which is destroyed when its work ends', async () => {
  const { context, log } = await loadParts(part('a', 'request'));
  const work = async () => {
    const bean = context.getBean('a');
    await tick();
    expect(context.getBean('a')).toBe(bean);
    expect(bean.isDestroyed).toBe(false);
    return bean;
  };
  expect(await context.runInScope('request', work)).not.toBe(await context.runInScope('request', work));
  expect(log).toEqual(['a', 'a']);
});

test('what the work throws comes out unchanged, after the beans are destroyed', async () => {
  const { context, log } = await loadParts(slow('a', 'request'));
  const boom = new Error('boom');
  const work = async () => {
    await context.getBeanAsync('a');
    throw boom;
  };
  expect(await failureOf(context.runInScope('request', work))).toBe(boom);
  expect(log).toEqual(['a']);
});

test('dependents and outer beans are destroyed first, each awaited', async () => {
  const inner = '<property name="owner"><bean class="app.Part" c:_0="inner"/></property>';
  const { context, log } = await loadParts(slow('a', 'request', needs('b') + inner) + part('b', 'request'));
  await context.runInScope('request', () => context.getBeanAsync('a'));
  expect(log).toEqual(['a', 'inner', 'b']);
});

test('a bean outlives those that hold its proxy, although it is made after them', async () => {
  const { context, log } = await loadParts(
    part('top', 'request', needs('holder')) +
      part('holder', 'request', needs('target')) +
      part('target', 'request', needs('base') + PROXY) +
      part('base', 'request'),
  );
  await context.runInScope('request', () => context.getBean('top').dep.dep.name);
  expect(log).toEqual(['top', 'holder', 'target', 'base']);
});

test('a bean that is still being made when the work ends is finished, and destroyed once', async () => {
  const { context, log } = await loadParts(slow('a', 'request', needs('b')) + slow('b', 'request'));
  let lookups;
  await context.runInScope('request', () => {
    lookups = [context.getBeanAsync('a'), context.getBeanAsync('a')];
  });
  expect(log).toEqual(['a', 'b']);
  expect(await lookups[0]).toBe(await lookups[1]);
});

test('a failing destroy method is a warning, and the others still run', async () => {
  class Bad {
    async destroy() {
      throw new Error('stuck');
    }
  }
  const warnings = [];
  const { context, log } = await loadParts(part('a', 'request') + part('bad', 'request', needs('a'), 'Bad'), {
    classes: { 'app.Bad': [Bad, { properties: { dep: 'unknown' } }] },
    onWarning: (warning) => warnings.push(warning.message),
  });
  await context.runInScope('request', () => context.getBean('bad'));
  expect(log).toEqual(['a']);
  expect(warnings).toEqual([expect.stringContaining('stuck')]);
});

test('a bean whose making failed is tried again in the same request', async () => {
  let attempts = 0;
  class Flaky {
    async afterPropertiesSet() {
      if (++attempts === 1) throw new Error('not yet');
    }
  }
  const { context } = await loadParts(part('a', 'request', '', 'Flaky'), { classes: { 'app.Flaky': Flaky } });
  await context.runInScope('request', async () => {
    expect((await failureOf(context.getBeanAsync('a'))).code).toBe('bean-failed');
    expect(await context.getBeanAsync('a')).toBeInstanceOf(Flaky);
  });
});

test('a request within a request has beans of its own', async () => {
  const { context } = await loadParts(part('a', 'request'));
  await context.runInScope('request', async () => {
    const outer = context.getBean('a');
    expect(await context.runInScope('request', () => context.getBean('a'))).not.toBe(outer);
    expect(context.getBean('a')).toBe(outer);
    expect(outer.isDestroyed).toBe(false);
  });
});

test('outside a request, the error says how to open one', async () => {
  const { context } = await loadParts(part('a', 'request'));
  const error = await failureOf(() => context.getBean('a'));
  expect(error.code).toBe('inactive-scope');
  expect(error.message).toContain("context.runInScope('request', work)");
  expect(error.location.file).toMatch(/main\.xml$/);
});

test('a singleton that refers to a request bean is told of the scoped proxy', async () => {
  const error = await failureOf(loadParts(part('a', 'request') + part('user', 'singleton', needs('a'))));
  expect(error).toMatchObject({ code: 'inactive-scope', path: ['user'] });
  expect(error.hint).toContain('<aop:scoped-proxy/>');
});

test('code that outlives its request gets an error, and no bean that nobody would destroy', async () => {
  const { context } = await loadParts(part('a', 'request'));
  let late;
  await context.runInScope('request', () => void (late = failureOf(tick().then(() => context.getBean('a')))));
  expect((await late).message).toContain('has ended');
});

test('a parent and its child share a request, whichever opens it, but not their names', async () => {
  const log = [];
  const { context: parent } = await loadParts(part('a', 'request') + part('shared', 'request'), { log });
  const { context: child } = await loadParts(part('a', 'request', needs('shared')), { parent, log });
  for (const opener of [parent, child]) {
    await opener.runInScope('request', () => {
      expect(child.getBean('a').dep).toBe(parent.getBean('shared'));
      expect(child.getBean('a')).not.toBe(parent.getBean('a'));
    });
    expect(log.splice(0)).toEqual(['a', 'a', 'shared']);
  }
});

test('unrelated contexts have requests of their own', async () => {
  const { context: one } = await loadParts(part('a', 'request'));
  const { context: other } = await loadParts(part('a', 'request'));
  await one.runInScope('request', async () => {
    const bean = one.getBean('a');
    expect((await failureOf(() => other.getBean('a'))).code).toBe('inactive-scope');
    await other.runInScope('request', () => expect(one.getBean('a')).toBe(bean));
    await other.close();
    expect(one.getBean('a')).toBe(bean);
  });
});

test('closing destroys requests, then sessions, then the application, then singletons, each once', async () => {
  const names = ['singleton', 'application', 'session', 'request'];
  const { context, log } = await loadParts(names.map((name) => slow(name, name)).join(''));
  const [made, finish] = [gate(), gate()];
  const work = async () => {
    for (const name of names.toReversed()) await context.getBeanAsync(name);
    made.open();
    await finish.opened;
  };
  const running = context.runInScope('session', () => context.runInScope('request', work), { id: 'x' });
  await made.opened;
  await context.close();
  finish.open();
  await running;
  expect(log).toEqual(names.toReversed());
  expect((await failureOf(context.runInScope('request', work))).code).toBe('context-closed');
});

test('an application bean is made on first use, and not again once the context has closed', async () => {
  const { context, log } = await loadParts(part('a', 'application'));
  const provider = context.getBeanProvider('a');
  expect(provider.getObject()).toBe(context.getBean('a'));
  await context.close();
  expect(log).toEqual(['a']);
  expect((await failureOf(() => provider.getObject())).code).toBe('context-closed');
});

test('a request can close its context', async () => {
  const { context, log } = await loadParts(slow('a', 'request'));
  await context.runInScope('request', async () => {
    await context.getBeanAsync('a');
    await context.close();
  });
  expect(log).toEqual(['a']);
});

test.each([
  ['reqest', () => {}, undefined, 'unknown-scope', 'did you mean "request"'],
  ['singleton', () => {}, undefined, 'invalid-option', 'as long as the context'],
  ['request', undefined, undefined, 'invalid-option', 'takes a function'],
  ['request', () => {}, { id: 'x' }, 'invalid-option', 'no option "id"'],
  ['session', () => {}, undefined, 'invalid-option', 'id must be text'],
  ['session', () => {}, { id: 'x', timeout: '5' }, 'invalid-option', 'milliseconds'],
  ['session', () => {}, { id: 'x', timout: 5 }, 'invalid-option', 'did you mean "timeout"'],
])('runInScope(%s, %s, %o) is refused', async (scope, work, options, code, text) => {
  const { context } = await loadParts('');
  const error = await failureOf(context.runInScope(scope, work, options));
  expect(error).toMatchObject({ code, message: expect.stringContaining(text) });
});

test("2,000 interleaved requests through one singleton's proxy each see their own bean", async () => {
  const destroyed = [];
  class Basket {
    #owner;
    get owner() {
      return this.#owner;
    }
    claim(owner) {
      this.#owner = owner;
    }
    async destroy() {
      await tick();
      destroyed.push(this.#owner);
    }
  }
  const { context } = await loadParts(
    part('basket', 'request', PROXY, 'Basket') + part('shop', 'singleton', needs('basket')),
    { classes: { 'app.Basket': Basket } },
  );
  const basket = context.getBean('shop').dep;
  const ids = Array.from({ length: 2000 }, (_, id) => id);
  const serve = async (id) => {
    basket.claim(id);
    for (let turn = 0; turn <= (id * 7) % 5; turn++) await tick();
    if (id % 3 === 0) throw basket.owner;
    return basket.owner;
  };
  const outcomes = await Promise.allSettled(ids.map((id) => context.runInScope('request', () => serve(id))));
  expect(outcomes).toEqual(
    ids.map((id) => (id % 3 === 0 ? { status: 'rejected', reason: id } : { status: 'fulfilled', value: id })),
  );
  expect(destroyed).not.toEqual(ids);
  expect(destroyed.toSorted((a, b) => a - b)).toEqual(ids);
});
