import { Redis } from 'ioredis';
import { createClient } from 'redis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { failureOf } from '../support/load.js';
import { hasRedis, startRedis } from '../support/servers.js';
import { Book, describeContract, FIND, loadLibrary } from './support.js';

const MANAGER = 'org.springframework.data.redis.cache.RedisCacheManager';

const CLIENTS = {
  async redis(url) {
    const client = await createClient({ url }).connect();
    onTestFinished(() => client.destroy());
    return client;
  },
  async ioredis(url, options = {}) {
    const client = new Redis(url, options);
    onTestFinished(() => client.disconnect());
    return client;
  },
};

function on(client, attributes = '', properties = '') {
  return {
    manager: `<bean id="client" class="app.Clients" factory-method="get" x:hooks="none"/>
      <bean id="cacheManager" class="${MANAGER}" ${attributes}><constructor-arg ref="client"/>${properties}</bean>`,
    classes: { 'app.Clients': { get: () => client } },
  };
}

describe.skipIf(!hasRedis)('with redis-server installed', () => {
  for (const [name, connect] of Object.entries(CLIENTS))
    describeContract(name, async () => on(await connect(await startRedis())));

  it('shares entries between contexts, whichever client each has', async () => {
    const url = await startRedis();
    const operations = `${FIND} <cache:cache-evict method="remove"/>`;
    const { library: first } = await loadLibrary(operations, on(await CLIENTS.redis(url)));
    const { library: second } = await loadLibrary(
      operations,
      on(await CLIENTS.ioredis(url), 'factory-method="create"'),
    );
    first.answer = (isbn) => new Book(isbn);
    await first.find('a');
    expect((await second.find('a')).label()).toBe('book a');
    await second.remove('a');
    await first.find('a');
    expect([first.calls, second.calls]).toEqual([2, 1]);
  });

  it('names and expires its keys, and clears only its own', async () => {
    const url = await startRedis();
    const admin = await CLIENTS.redis(url);
    const expires = '<property name="expires"><map><entry key="books" value="600"/></map></property>';
    const options = on(
      await CLIENTS.ioredis(url, { keyPrefix: 'app:' }),
      'p:prefix="[v1]" p:defaultExpiration="60"',
      expires,
    );
    const { library, context } = await loadLibrary(FIND, options);
    const manager = context.getBean('cacheManager');
    await Promise.all(Array.from({ length: 1200 }, (_, key) => library.find(key)));
    await manager.getCache('films').put('a', 1);
    expect(await admin.ttl('app:[v1]books::7')).toBeGreaterThan(60);
    expect(await admin.ttl('app:[v1]films::a')).toBeGreaterThan(0);
    await manager.getCache('books').clear();
    expect(await admin.keys('*')).toEqual(['app:[v1]films::a']);
  });

  it("takes an unknown class or format as a miss, and refuses what it couldn't give back", async () => {
    const client = await CLIENTS.redis(await startRedis());
    const { library } = await loadLibrary(FIND, on(client));
    await client.set('books::a', '{"@type":"Film#0123456789ab","value":[]}');
    await client.set('books::b', 'not JSON');
    expect([await library.find('a'), await library.find('b')]).toEqual([1, 2]);
    class Money {
      #cents = 1;
      cents() {
        return this.#cents;
      }
    }
    library.answer = () => ({ price: new Money() });
    expect((await failureOf(library.find('c'))).summary).toContain('Money, which has #private state');
  });
});
