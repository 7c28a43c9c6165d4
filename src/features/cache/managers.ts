// Spring's cache managers, other than the one for Redis.
import { propertyValueOf } from '../../definitions/walk.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { type Container, containerOf } from '../../factory/container.js';
import { type Cache, MemoryCache, NoOpCache, TransactionAwareCacheDecorator } from './caches.js';
import { type CacheLimits, parseCaffeineSpec } from './caffeine-spec.js';

export interface CacheManager {
  getCache(name: string): Cache | null | undefined;
  getCacheNames?(): Iterable<string>;
}

/** Makes each cache when it is first asked for. */
abstract class OnDemandCacheManager implements CacheManager {
  readonly #caches = new Map<string, Cache>();

  /** Gives nothing for a name that the manager doesn't serve. */
  protected abstract createCache(name: string): Cache | undefined;

  getCache(name: string): Cache | null {
    const cache = this.#caches.get(name) ?? this.createCache(name);
    if (cache) this.#caches.set(name, cache);
    return cache ?? null;
  }

  getCacheNames(): string[] {
    return [...this.#caches.keys()];
  }
}

/** With `cacheNames` it has those caches only. Otherwise it has any. */
export abstract class NamedCacheManager extends OnDemandCacheManager {
  cacheNames: string[] | undefined;

  constructor(...cacheNames: unknown[]) {
    super();
    const names = itemsIn(cacheNames).flatMap((each) => String(each).split(','));
    if (names.length > 0) this.cacheNames = names.map((name) => name.trim());
  }

  override getCache(name: string): Cache | null {
    return this.cacheNames?.includes(name) === false ? null : super.getCache(name);
  }

  override getCacheNames(): string[] {
    return this.cacheNames ? [...this.cacheNames] : super.getCacheNames();
  }
}

export class ConcurrentMapCacheManager extends NamedCacheManager {
  allowNullValues = true;
  storeByValue = false;

  protected createCache(name: string): Cache {
    return new MemoryCache(name, { allowNullValues: this.allowNullValues, storeByValue: this.storeByValue });
  }
}

export class CaffeineCacheManager extends NamedCacheManager {
  allowNullValues = true;
  cacheSpecification = '';
  /** Promises are cached by their values in either mode. */
  asyncCacheMode = false;
  caffeine: unknown;
  caffeineSpec: unknown;
  cacheLoader: unknown;
  #limits: CacheLimits = {};
  #container!: Container;
  #beanName = '';

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanFactory(factory: object): void {
    this.#container = containerOf(factory);
  }

  afterPropertiesSet(): void {
    const { warn, plans } = this.#container;
    const definition = plans.find(this.#beanName)?.definition;
    const locationOf = (property: string) =>
      definition && (propertyValueOf(definition, property)?.location ?? definition.location);
    this.#limits = parseCaffeineSpec(this.cacheSpecification, locationOf('cacheSpecification'), warn);
    for (const property of ['caffeine', 'caffeineSpec', 'cacheLoader'] as const) {
      if (this[property] === undefined) continue;
      const summary = `"${property}" takes an object of Java's, and has no effect here`;
      const hint = 'set the limits in "cacheSpecification"';
      warn(new BeansError('ignored-setting', summary, { location: locationOf(property), hint }));
    }
  }

  protected createCache(name: string): Cache {
    return new MemoryCache(name, { ...this.#limits, allowNullValues: this.allowNullValues });
  }
}

/** The arguments for a Java parameter of variable length: the items, or one collection of them. */
function itemsIn(args: unknown[]): unknown[] {
  return args.flatMap((each) => (each instanceof Set ? [...each] : each));
}

export class SimpleCacheManager implements CacheManager {
  caches: Cache[] = [];

  getCache(name: string): Cache | null {
    return this.caches.findLast((cache) => cache.getName() === name) ?? null;
  }

  getCacheNames(): string[] {
    return this.caches.map((cache) => cache.getName());
  }
}

export class NoOpCacheManager extends OnDemandCacheManager {
  protected createCache(name: string): Cache {
    return new NoOpCache(name);
  }
}

export class CompositeCacheManager implements CacheManager {
  cacheManagers: CacheManager[];
  fallbackToNoOpCache = false;

  constructor(...cacheManagers: unknown[]) {
    this.cacheManagers = itemsIn(cacheManagers) as CacheManager[];
  }

  getCache(name: string): Cache | null {
    for (const manager of this.cacheManagers) {
      const cache = manager.getCache(name);
      if (cache) return cache;
    }
    return this.fallbackToNoOpCache ? new NoOpCache(name) : null;
  }

  getCacheNames(): string[] {
    return [...new Set(this.cacheManagers.flatMap((manager) => [...(manager.getCacheNames?.() ?? [])]))];
  }
}

export class TransactionAwareCacheManagerProxy extends OnDemandCacheManager {
  constructor(public targetCacheManager?: CacheManager) {
    super();
  }

  afterPropertiesSet(): void {
    if (this.targetCacheManager) return;
    throw new BeansError(
      'invalid-document',
      'a TransactionAwareCacheManagerProxy needs a "targetCacheManager"',
    );
  }

  override getCacheNames(): string[] {
    return [...(this.targetCacheManager!.getCacheNames?.() ?? [])];
  }

  protected createCache(name: string): Cache | undefined {
    const cache = this.targetCacheManager!.getCache(name);
    return cache ? new TransactionAwareCacheDecorator(cache) : undefined;
  }
}
