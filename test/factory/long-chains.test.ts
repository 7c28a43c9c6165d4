import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

const LENGTH = 10_000;

function chain(link, last = '') {
  const closed = [];
  class Link {
    next;
    constructor(next) {
      this.next = next;
    }
    setBeanName(name) {
      this.name = name;
    }
    destroy() {
      closed.push(this.name);
    }
  }
  const beans = Array.from({ length: LENGTH }, (_, index) => {
    return `<bean id="b${index}" class="Link" ${index + 1 < LENGTH ? `${link}="b${index + 1}"` : last}/>`;
  });
  return { closed, loading: load(beans.join('\n'), { classes: registry({ Link }) }) };
}

test.each(['c:_0-ref', 'p:next-ref', 'depends-on'])(
  'a chain of 10,000 beans by %s loads and closes',
  async (link) => {
    const { closed, loading } = chain(link);
    await (await loading).close();
    expect(closed).toEqual(Array.from({ length: LENGTH }, (_, index) => `b${index}`));
  },
);

test('a chain of 10,000 parents loads', async () => {
  const { closed, loading } = chain('parent');
  await (await loading).close();
  expect(closed).toHaveLength(LENGTH);
});

test('a cycle of 10,000 beans loads and closes', async () => {
  const { closed, loading } = chain('p:next-ref', 'p:next-ref="b0"');
  await (await loading).close();
  expect(new Set(closed).size).toBe(LENGTH);
});

test('a failure at the end of a long chain has the whole path and a short message', async () => {
  const error = await failureOf(chain('c:_0-ref', 'c:_0-ref="nothing"').loading);
  expect(error.path).toHaveLength(LENGTH);
  expect(error.message.length).toBeLessThan(400);
});
