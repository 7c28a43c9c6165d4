// Spring's Cache, and those of its kinds that need no server.
import { LRUCache } from 'lru-cache';
import { BeansError } from '../../diagnostics/beans-error.js';
import { synchronize } from '../tx/current.js';
import type { CacheLimits } from './caffeine-spec.js';
import { primitiveKey } from './keys.js';
import { deserialize, serialize, NotSerializable } from './serialization.js';

const DEFAULT_MAXIMUM_SIZE = 10_000;

export interface ValueWrapper {
  get(): unknown;
}

/** What an application's own cache must have. Any method but `getName` may return a promise. */
export interface Cache {
  getName(): string;
  /** Gives a `ValueWrapper`, or nothing on a miss. */
  get(key: unknown): unknown;
  put(key: unknown, value: unknown): unknown;
  evict(key: unknown): unknown;
  clear(): unknown;
  /** Like `evict` and `clear`, but never put off until a transaction ends. */
  evictIfPresent?(key: unknown): unknown;
  invalidate?(): unknown;
}

export abstract class BuiltInCache implements Cache {
  constructor(
    readonly name: string,
    private readonly allowsNull = true,
  ) {}

  getName(): string {
    return this.name;
  }

  abstract get(key: unknown): unknown;
  abstract put(key: unknown, value: unknown): unknown;
  abstract evict(key: unknown): unknown;
  abstract clear(): unknown;

  protected checkValue(value: unknown): void {
    if (this.allowsNull || (value !== null && value !== undefined)) return;
    throw new BeansError('conversion-failed', `the cache "${this.name}" doesn't allow null values`, {
      hint: 'add unless="#result == null"',
    });
  }

  protected serialize(value: unknown): string {
    try {
      return serialize(value);
    } catch (error) {
      if (!(error instanceof NotSerializable)) throw error;
      throw new BeansError('conversion-failed', `the cache "${this.name}" can't store ${error.message}`, {
        hint: 'return plain data or objects with public fields, or use a cache that holds values in memory',
      });
    }
  }
}

/** An application's cache gets a primitive, which it can hand to a `Map` or a server as it is. */
export function keyFor(cache: Cache, key: unknown): unknown {
  return cache instanceof BuiltInCache ? key : primitiveKey(key);
}

export function evictNow(cache: Cache, key: unknown): unknown {
  return cache.evictIfPresent ? cache.evictIfPresent(keyFor(cache, key)) : cache.evict(keyFor(cache, key));
}

export function clearNow(cache: Cache): unknown {
  return cache.invalidate ? cache.invalidate() : cache.clear();
}

/** Gives null for text that can't be read back. */
export function wrapSerialized(text: string): ValueWrapper | null {
  const entry = deserialize(text);
  return entry ? { get: () => entry.value } : null;
}

export interface MemoryOptions extends CacheLimits {
  allowNullValues?: boolean;
  /** Whether each hit gets a copy of its own. */
  storeByValue?: boolean;
}

interface Entry {
  readonly value: unknown;
  readonly writtenAt: number;
  usedAt: number;
}

export class MemoryCache extends BuiltInCache {
  readonly #options: MemoryOptions;
  readonly #entries: LRUCache<NonNullable<unknown>, Entry>;

  constructor(name: string, options: MemoryOptions) {
    super(name, options.allowNullValues);
    this.#options = options;
    // Unlike `max`, `maxSize` reserves no memory beforehand.
    const maxSize = Math.max(options.maximumSize ?? DEFAULT_MAXIMUM_SIZE, 1);
    this.#entries = new LRUCache({ maxSize, sizeCalculation: () => 1 });
  }

  get(key: unknown): ValueWrapper | null {
    const { expireAfterWrite = Infinity, expireAfterAccess = Infinity, storeByValue } = this.#options;
    const entry = this.#entries.get(primitiveKey(key));
    if (!entry) return null;
    const now = performance.now();
    if (now - entry.writtenAt >= expireAfterWrite || now - entry.usedAt >= expireAfterAccess) {
      this.evict(key);
      return null;
    }
    entry.usedAt = now;
    return storeByValue ? wrapSerialized(entry.value as string) : { get: () => entry.value };
  }

  put(key: unknown, value: unknown): void {
    const { maximumSize, storeByValue } = this.#options;
    this.checkValue(value);
    if (maximumSize === 0) return;
    const now = performance.now();
    const stored = storeByValue ? this.serialize(value) : value;
    this.#entries.set(primitiveKey(key), { value: stored, writtenAt: now, usedAt: now });
  }

  evict(key: unknown): void {
    this.#entries.delete(primitiveKey(key));
  }

  clear(): void {
    this.#entries.clear();
  }
}

export class ConcurrentMapCache extends MemoryCache {
  /** Takes `(name, allowNullValues?)`, or `(name, store, allowNullValues)` with the entries to begin with. */
  constructor(name: string, second?: Map<unknown, unknown> | boolean | string, allowNullValues = true) {
    super(name, { allowNullValues: allowNullValues && second !== false && second !== 'false' });
    if (second instanceof Map) for (const [key, value] of second) this.put(key, value);
  }
}

export class ConcurrentMapCacheFactoryBean {
  name = '';
  store = new Map<unknown, unknown>();
  allowNullValues = true;

  setBeanName(name: string): void {
    this.name ||= name;
  }

  getObject(): ConcurrentMapCache {
    return new ConcurrentMapCache(this.name, this.store, this.allowNullValues);
  }

  getObjectType(): typeof ConcurrentMapCache {
    return ConcurrentMapCache;
  }
}

export class NoOpCache extends BuiltInCache {
  get(): null {
    return null;
  }

  put(): void {}

  evict(): void {}

  clear(): void {}
}

/** Within a transaction, changes wait for the commit and are dropped by a rollback. */
export class TransactionAwareCacheDecorator extends BuiltInCache {
  constructor(readonly targetCache: Cache) {
    super(targetCache.getName());
  }

  get(key: unknown): unknown {
    return this.targetCache.get(keyFor(this.targetCache, key));
  }

  put(key: unknown, value: unknown): unknown {
    return afterCommit(() => this.targetCache.put(keyFor(this.targetCache, key), value));
  }

  evict(key: unknown): unknown {
    return afterCommit(() => this.targetCache.evict(keyFor(this.targetCache, key)));
  }

  clear(): unknown {
    return afterCommit(() => this.targetCache.clear());
  }

  evictIfPresent(key: unknown): unknown {
    return evictNow(this.targetCache, key);
  }

  invalidate(): unknown {
    return clearNow(this.targetCache);
  }
}

function afterCommit(change: () => unknown): unknown {
  return synchronize({ afterCommit: change }) ? undefined : change();
}
