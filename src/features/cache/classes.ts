import type { ClassRegistry } from '../../classes/class-registry.js';
import {
  ConcurrentMapCache,
  ConcurrentMapCacheFactoryBean,
  NoOpCache,
  TransactionAwareCacheDecorator,
} from './caches.js';
import { CacheAdvisor, CacheInterceptor } from './interceptor.js';
import { SimpleKeyGenerator } from './keys.js';
import {
  CaffeineCacheManager,
  CompositeCacheManager,
  ConcurrentMapCacheManager,
  NoOpCacheManager,
  SimpleCacheManager,
  TransactionAwareCacheManagerProxy,
} from './managers.js';
import { CacheOperation } from './operation.js';
import { RedisCacheManager } from './redis.js';

const CACHE = 'org.springframework.cache';
const REDIS_MANAGER = 'org.springframework.data.redis.cache.RedisCacheManager';
const IS_CACHE = { implements: [`${CACHE}.Cache`] };
const IS_MANAGER = { implements: [`${CACHE}.CacheManager`] };

export function register(classes: ClassRegistry): void {
  registerAdvice(classes);
  registerCaches(classes);
  registerManagers(classes);
}

function registerAdvice(classes: ClassRegistry): void {
  classes
    .register('beanwire.cache.CacheAdvisor', CacheAdvisor, {
      params: {},
      properties: { order: 'int', adviceBeanName: 'string' },
    })
    .register('beanwire.cache.CacheInterceptor', CacheInterceptor, {
      params: {},
      properties: {
        cacheManager: 'unknown',
        cacheResolver: 'unknown',
        keyGenerator: 'unknown',
        errorHandler: 'unknown',
        operations: 'unknown[]',
        namedBeans: 'string[]',
        namedClasses: 'string[]',
      },
    })
    .register('beanwire.cache.CacheOperation', CacheOperation, {
      params: {},
      properties: {
        kind: 'string',
        method: 'string',
        group: 'int',
        location: 'unknown',
        cacheNames: 'string[]',
        key: 'string',
        condition: 'string',
        unless: 'string',
        keyGenerator: 'string',
        cacheManager: 'string',
        sync: 'boolean',
        allEntries: 'boolean',
        beforeInvocation: 'boolean',
      },
    })
    .register(`${CACHE}.interceptor.SimpleKeyGenerator`, SimpleKeyGenerator, {
      params: {},
      implements: [`${CACHE}.interceptor.KeyGenerator`],
    });
}

function registerCaches(classes: ClassRegistry): void {
  classes
    .register(`${CACHE}.concurrent.ConcurrentMapCache`, ConcurrentMapCache, {
      params: { name: 'string', 'store?': 'unknown', 'allowNullValues?': 'boolean' },
      ...IS_CACHE,
    })
    .register(`${CACHE}.concurrent.ConcurrentMapCacheFactoryBean`, ConcurrentMapCacheFactoryBean, {
      params: {},
      properties: { name: 'string', store: 'Map<unknown, unknown>', allowNullValues: 'boolean' },
      methods: { getObject: { params: {}, returns: `${CACHE}.concurrent.ConcurrentMapCache` } },
      implements: ['org.springframework.beans.factory.FactoryBean'],
    })
    .register(`${CACHE}.support.NoOpCache`, NoOpCache, { params: { name: 'string' }, ...IS_CACHE })
    .register(`${CACHE}.transaction.TransactionAwareCacheDecorator`, TransactionAwareCacheDecorator, {
      params: { targetCache: 'unknown' },
      ...IS_CACHE,
    });
}

function registerManagers(classes: ClassRegistry): void {
  const named = { cacheNames: 'string[]', allowNullValues: 'boolean' };
  classes
    .register(`${CACHE}.concurrent.ConcurrentMapCacheManager`, ConcurrentMapCacheManager, {
      params: { '...cacheNames': 'unknown[]' },
      properties: { ...named, storeByValue: 'boolean' },
      ...IS_MANAGER,
    })
    .register(`${CACHE}.caffeine.CaffeineCacheManager`, CaffeineCacheManager, {
      params: { '...cacheNames': 'unknown[]' },
      properties: {
        ...named,
        cacheSpecification: 'string',
        asyncCacheMode: 'boolean',
        caffeine: 'unknown',
        caffeineSpec: 'unknown',
        cacheLoader: 'unknown',
      },
      ...IS_MANAGER,
    })
    .register(`${CACHE}.support.SimpleCacheManager`, SimpleCacheManager, {
      params: {},
      properties: { caches: 'unknown[]' },
      ...IS_MANAGER,
    })
    .register(`${CACHE}.support.NoOpCacheManager`, NoOpCacheManager, { params: {}, ...IS_MANAGER })
    .register(`${CACHE}.support.CompositeCacheManager`, CompositeCacheManager, {
      params: { '...cacheManagers': 'unknown[]' },
      properties: { cacheManagers: 'unknown[]', fallbackToNoOpCache: 'boolean' },
      ...IS_MANAGER,
    })
    .register(`${CACHE}.transaction.TransactionAwareCacheManagerProxy`, TransactionAwareCacheManagerProxy, {
      params: { 'targetCacheManager?': 'unknown' },
      properties: { targetCacheManager: 'unknown' },
      ...IS_MANAGER,
    })
    .register(REDIS_MANAGER, RedisCacheManager, {
      params: { client: 'unknown', '...more': 'unknown[]' },
      properties: {
        cacheNames: 'string[]',
        defaultExpiration: 'number',
        expires: 'Map<string, number>',
        prefix: 'string',
        cachePrefix: 'unknown',
        transactionAware: 'boolean',
        usePrefix: 'boolean',
        loadRemoteCachesOnStartup: 'boolean',
      },
      methods: { create: { params: { client: 'unknown' }, returns: REDIS_MANAGER } },
      ...IS_MANAGER,
    });
}
