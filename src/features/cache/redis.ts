// Caches on Redis, through the application's own client.
import { isObject } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import {
  BuiltInCache,
  type Cache,
  TransactionAwareCacheDecorator,
  type ValueWrapper,
  wrapSerialized,
} from './caches.js';
import { primitiveKey } from './keys.js';
import { NamedCacheManager } from './managers.js';

const KEYS_PER_SCAN = '500';

interface Connection {
  send(command: string, ...args: string[]): Promise<unknown>;
  /** What ioredis puts before each key. It doesn't do so for a pattern, nor take it off the keys that it finds. */
  readonly keyPrefix: string;
}

function connectionOf(client: unknown): Connection {
  if (isObject(client) && (Reflect.get(client, 'isCluster') === true || 'masters' in client))
    throw new BeansError('conversion-failed', "a RedisCacheManager can't use the client of a cluster");
  if (hasMethod(client, 'call') && hasMethod(client, 'sendCommand')) {
    const { keyPrefix = '' } = (client as { options?: { keyPrefix?: string } }).options ?? {};
    return { send: async (...command) => client.call(...command), keyPrefix };
  }
  if (hasMethod(client, 'sendCommand'))
    return { send: async (...command) => client.sendCommand(command), keyPrefix: '' };
  throw new BeansError(
    'conversion-failed',
    'a RedisCacheManager takes a client of the package redis or ioredis',
  );
}

class RedisCache extends BuiltInCache {
  constructor(
    name: string,
    private readonly connection: Connection,
    private readonly settings: { prefix: string; seconds: number; allowNullValues: boolean },
  ) {
    super(name, settings.allowNullValues);
  }

  async get(key: unknown): Promise<ValueWrapper | null> {
    const text = (await this.connection.send('GET', this.#keyOf(key))) as string | Buffer | null;
    return text === null ? null : wrapSerialized(text.toString());
  }

  async put(key: unknown, value: unknown): Promise<void> {
    this.checkValue(value);
    const { seconds } = this.settings;
    const expiry = seconds > 0 ? ['PX', String(Math.ceil(seconds * 1000))] : [];
    await this.connection.send('SET', this.#keyOf(key), this.serialize(value), ...expiry);
  }

  async evict(key: unknown): Promise<void> {
    await this.connection.send('DEL', this.#keyOf(key));
  }

  /** Goes by SCAN, since KEYS would hold up the server. */
  async clear(): Promise<void> {
    const { send, keyPrefix } = this.connection;
    const pattern = `${(keyPrefix + this.settings.prefix).replace(/[*?[\]\\]/g, '\\$&')}*`;
    let cursor = '0';
    do {
      const [next, keys] = (await send('SCAN', cursor, 'MATCH', pattern, 'COUNT', KEYS_PER_SCAN)) as [
        string,
        string[],
      ];
      if (keys.length > 0) await send('DEL', ...keys.map((key) => String(key).slice(keyPrefix.length)));
      cursor = String(next);
    } while (cursor !== '0');
  }

  #keyOf(key: unknown): string {
    return this.settings.prefix + String(primitiveKey(key));
  }
}

export class RedisCacheManager extends NamedCacheManager {
  /** In seconds, as are `expires`. With 0, entries stay. */
  defaultExpiration = 0;
  expires = new Map<string, number>();
  prefix = '';
  transactionAware = false;
  /** Keys always have their cache's name, which Spring Data Redis 1 made a choice. */
  usePrefix = true;
  /** Any cache is made when it is asked for, so there is nothing to load. */
  loadRemoteCachesOnStartup = false;
  readonly #connection: Connection;
  readonly #allowNullValues: boolean;

  /** After the client, it takes Spring Data Redis 1's `cacheNames` and `cacheNullValues`. */
  constructor(client: unknown, ...more: unknown[]) {
    const [cacheNames = [], cacheNullValues = true] = more;
    if (!isNames(cacheNames) || !['true', 'false'].includes(String(cacheNullValues)) || more.length > 2) {
      throw new BeansError(
        'constructor-mismatch',
        'a RedisCacheManager takes a client, and perhaps the names of its caches',
        {
          hint: 'set the rest as properties: defaultExpiration, expires and prefix',
        },
      );
    }
    super(cacheNames);
    this.#connection = connectionOf(client);
    this.#allowNullValues = String(cacheNullValues) === 'true';
  }

  static create(client: unknown): RedisCacheManager {
    return new RedisCacheManager(client);
  }

  setCachePrefix(_prefix: unknown): void {
    throw new BeansError('invalid-document', '"cachePrefix" takes an object of Java\'s', {
      hint: 'set "prefix" to text',
    });
  }

  protected createCache(name: string): Cache {
    const cache = new RedisCache(name, this.#connection, {
      prefix: `${this.prefix}${name}::`,
      seconds: this.expires.get(name) ?? this.defaultExpiration,
      allowNullValues: this.#allowNullValues,
    });
    return this.transactionAware ? new TransactionAwareCacheDecorator(cache) : cache;
  }
}

function isNames(value: unknown): boolean {
  return typeof value === 'string' || Array.isArray(value) || value instanceof Set;
}
