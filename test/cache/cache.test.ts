import { join } from 'node:path';
import { loadContext } from 'beanwire';
import { TransactionTemplate } from 'beanwire/data';
import { validate } from 'beanwire/validate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { application, start } from '../decorators/support.js';
import { failureOf } from '../support/load.js';
import { beans } from '../support/project.js';
import { outline, validateProject } from '../support/validation.js';
import { advice, Book, CACHE, describeContract, FIND, loadLibrary, MAP_MANAGER } from './support.js';

const caffeine = (spec) =>
  `<bean id="cacheManager" class="${CACHE}.caffeine.CaffeineCacheManager" p:cacheSpecification="${spec}"/>`;

/** Answers later, as a cache on a server does. */
class OwnManager {
  entries = new Map();
  isDown = false;
  cache = {
    getName: () => 'books',
    get: async (key) => {
      if (this.isDown) throw new Error('down');
      return this.entries.has(key) ? { get: () => this.entries.get(key) } : null;
    },
    put: async (key, value) => this.entries.set(key, value),
    evict: async (key) => this.entries.delete(key),
    clear: async () => this.entries.clear(),
  };

  getCache() {
    return this.cache;
  }
}
const OWN = { manager: '<bean id="cacheManager" class="app.Own"/>', classes: { 'app.Own': OwnManager } };

describeContract('a map', () => ({}));
describeContract('a map that stores by value', () => ({
  manager: MAP_MANAGER.replace('/>', ' p:storeByValue="true"/>'),
}));
describeContract("the application's own manager", () => OWN);

describe('a cached method', () => {
  it('stays synchronous in memory, where a number and its text are two keys', async () => {
    const { library } = await loadLibrary(FIND);
    expect([1, '1', 1, '1'].map((key) => library.findNow(key))).toEqual([1, 2, 1, 2]);
  });

  it('warns once, and runs each time, if it is synchronous and its cache is not', async () => {
    const { library, warnings } = await loadLibrary(FIND, OWN);
    expect([library.findNow('a'), library.findNow('a')]).toEqual([1, 2]);
    expect(warnings.map(({ code, line }) => [code, line])).toEqual([['synchronous-method', 2]]);
  });

  it('gives a promise at its first call, though another method has filled the cache', async () => {
    const { library } = await loadLibrary(FIND);
    library.answer = () => Promise.resolve('found');
    await library.find('a');
    await expect(library.findNow('a')).resolves.toBe('found');
  });

  class Secret {
    #id = 1;
    id() {
      return this.#id;
    }
  }
  const loop = {};
  loop.self = loop;

  it.each([
    [() => 1, 'a function'],
    [new Secret(), '#private'],
    [loop, 'refers to itself'],
    [new WeakMap(), 'hidden'],
  ])("refuses an argument that can't be compared: %#", async (argument, reason) => {
    const { library } = await loadLibrary(FIND);
    const error = await failureOf(library.find(argument));
    expect(error.summary).toContain(reason);
    expect([error.hint, error.location.line]).toEqual([expect.stringContaining('"key"'), 2]);
  });

  it.each([
    ['#a0.isbn', 'x'],
    ["methodName + ':' + #root.args[1]", 'find:2'],
    ['caches[0].name + #root.method.name + target.calls', 'booksfind0'],
    ['@book.label()', 'book 7'],
    ['T(java.lang.Math).max(#edition, 5)', 5],
  ])('evaluates the key %s', async (key, expected) => {
    const { library, context } = await loadLibrary(`<cache:cacheable method="find" key="${key}"/>`, {
      manager: `${MAP_MANAGER} <bean id="book" class="app.Book" c:_0="7"/>`,
      classes: { 'app.Book': Book },
    });
    await library.find(new Book('x'), 2);
    expect(context.getBean('cacheManager').getCache('books').get(expected).get()).toBe(1);
  });

  it.each([
    ['key="#isbm"', 'no parameter "isbm"'],
    ['key="#edition"', 'is null'],
    ['cache="films"', 'no cache is named "films"'],
  ])('fails for %s', async (attribute, summary) => {
    const manager = MAP_MANAGER.replace('/>', ' p:cacheNames="books"/>');
    const { library } = await loadLibrary(`<cache:cacheable method="find" ${attribute}/>`, { manager });
    expect((await failureOf(library.find('a'))).summary).toContain(summary);
  });

  it('takes the operations of its exact name before those of a pattern', async () => {
    const { library } = await loadLibrary(`${FIND} <cache:cache-put method="findNow"/>`);
    expect([library.findNow('a'), library.findNow('a'), await library.find('a')]).toEqual([1, 2, 2]);
  });

  it("doesn't keep what it was loading under sync when the key was evicted", async () => {
    const { library } = await loadLibrary(
      '<cache:cacheable method="find" sync="true"/><cache:cache-evict method="remove"/>',
    );
    let finish;
    library.answer = () => (library.calls === 1 ? new Promise((resolve) => (finish = resolve)) : 'new');
    const loading = library.find('a');
    await library.remove('a');
    finish('old');
    expect([await loading, await library.find('a')]).toEqual(['old', 'new']);
  });

  it('uses a key generator, a cache resolver and an error handler', async () => {
    const seen = [];
    class Helper extends OwnManager {
      generate = (_, method, isbn) => `${method.name}/${isbn}`;
      resolveCaches = () => [this.cache];
      handleCacheGetError = (error, cache, key) => seen.push(error.message, cache.getName(), key);
    }
    const { library, context } = await loadLibrary(FIND, {
      attributes: 'key-generator="helper" cache-resolver="helper" error-handler="helper"',
      manager: '<bean id="helper" class="app.Helper" p:isDown="true"/>',
      classes: { 'app.Helper': Helper },
    });
    expect(await library.find('a')).toBe(1);
    expect(seen).toEqual(['down', 'books', 'find/a']);
    expect([...context.getBean('helper').entries]).toEqual([['find/a', 1]]);
  });
});

describe('the managers', () => {
  it('hold 10,000 entries by default', async () => {
    const { library } = await loadLibrary(FIND);
    for (let key = 0; key <= 10_000; key++) library.findNow(key);
    expect([library.findNow(1), library.findNow(0)]).toEqual([2, 10_002]);
  });

  it("keep to Caffeine's specification, and warn of what they can't", async () => {
    const manager = caffeine('maximumSize=2, expireAfterAccess=10s, expireAfterWrite=PT25S, softValues');
    const { library, warnings } = await loadLibrary(FIND, { manager });
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    const after = (seconds) => {
      vi.advanceTimersByTime(seconds * 1000);
      return library.findNow('a');
    };
    expect([0, 9, 9, 9, 11].map(after)).toEqual([1, 1, 1, 2, 3]);
    expect(['b', 'c', 'a'].map((key) => library.findNow(key))).toEqual([4, 5, 6]);
    expect(warnings.map(({ code }) => code)).toEqual(['ignored-setting']);
  });

  it('put changes off until a transaction commits, if they are aware of it', async () => {
    const manager = `<bean id="cacheManager" class="${CACHE}.transaction.TransactionAwareCacheManagerProxy">
      <constructor-arg>${MAP_MANAGER}</constructor-arg></bean>`;
    const { library } = await loadLibrary(`${FIND} <cache:cache-evict method="remove"/>`, { manager });
    await library.find('a');
    await new TransactionTemplate({ getTransaction() {}, commit() {}, rollback() {} }).execute(async () => {
      await library.remove('a');
      expect(await library.find('a')).toBe(1);
    });
    expect(await library.find('a')).toBe(3);
  });

  it('can be put together', async () => {
    const manager = `<bean id="cacheManager" class="${CACHE}.support.CompositeCacheManager" p:fallbackToNoOpCache="true">
      <property name="cacheManagers"><list><bean class="${CACHE}.support.SimpleCacheManager"><property name="caches"><set>
        <bean class="${CACHE}.concurrent.ConcurrentMapCacheFactoryBean" p:name="books"/>
        <bean class="${CACHE}.concurrent.ConcurrentMapCache" c:name="films"/>
      </set></property></bean></list></property></bean>`;
    const operations =
      '<cache:cacheable method="find" cache="books, films"/><cache:cacheable method="findNow" cache="other"/>';
    const { library, context } = await loadLibrary(operations, { manager });
    expect([
      await library.find('a'),
      await library.find('a'),
      library.findNow('a'),
      library.findNow('a'),
    ]).toEqual([1, 1, 2, 3]);
    expect(context.getBean('cacheManager').getCache('films').get('a').get()).toBe(1);
  });
});

const DRIVEN = `<cache:annotation-driven/> ${MAP_MANAGER} <bean id="prices" class="./prices.ts#Prices"/>`;
const pricesWith = (members) => ({
  'prices.ts': `import { Cacheable, CacheEvict, CachePut } from 'beanwire/decorators';
    export class Prices { calls = 0;
    ${members} }`,
});

describe('the decorators', () => {
  it('cache, put and evict', async () => {
    const context = await start(
      DRIVEN,
      pricesWith(`@Cacheable('prices', { key: 'T(java.lang.Math).abs(#id)' }) get(id: number, note?: string) { return ++this.calls; }
        @CachePut({ cacheNames: 'prices', key: '#id' }) set(id: number, price: number) { return price; }
        @CacheEvict('prices', { allEntries: true }) reset() {}`),
    );
    const prices = context.getBean('prices');
    prices.set(2, 50);
    expect([prices.get(2), prices.get(1, 'a'), prices.get(-1, 'b')]).toEqual([50, 1, 1]);
    prices.reset();
    expect(prices.get(2)).toBe(2);
  });

  it.each([
    ["'prices', { key: '#di' }", 'invalid-expression'],
    ["'prices', { key: '#id +' }", 'invalid-expression'],
    ["'prices', { condition: '#result > 1' }", 'invalid-expression'],
    ["'prices', { key: 'id' }", 'invalid-expression'],
    ["'prices', { keyGenerator: 'keys' }", 'no-such-bean'],
    ["'prices', { key: '@keys.of(#id)' }", 'no-such-bean'],
    ["'prices', { sync: true, unless: 'true' }", 'invalid-decorator'],
    ["{ key: '#id' }", 'invalid-decorator'],
  ])('are refused by validating and by loading: %s', async (args, code) => {
    const folder = application(DRIVEN, pricesWith(`@Cacheable(${args}) get(id: number) {}`));
    const file = join(folder, 'main.xml');
    expect(outline(await validate([file], { env: {} }), folder)).toEqual([`error ${code} prices.ts:3`]);
    expect((await failureOf(loadContext(file, { env: {} }))).code).toBe(code);
  });
});

describe('validating cache advice', () => {
  it.each([
    ['key="#isbn" unless="#result == null"', MAP_MANAGER, []],
    ['key="#isbm"', MAP_MANAGER, ['error invalid-expression main.xml:2']],
    ['condition="#isbn >"', MAP_MANAGER, ['error invalid-expression main.xml:2']],
    ['key="@keys.of(#isbn)"', MAP_MANAGER, ['error no-such-bean main.xml:2']],
    ['', '', ['error no-such-bean main.xml:2']],
    ['', caffeine('maximumSise=1'), ['error conversion-failed main.xml:3']],
    ['', caffeine('weakKeys'), ['warning ignored-setting main.xml:3']],
  ])('checks case %#: %s', async (attributes, manager, expected) => {
    const xml = `${advice(`<cache:cacheable method="find" ${attributes}/>`)} ${manager} <bean id="library" class="./library.js#Library"/>`;
    const files = { 'main.xml': beans(xml), 'library.js': 'export class Library { find(isbn) {} }' };
    expect((await validateProject(files, ['main.xml'])).found).toEqual(expected);
  });
});
