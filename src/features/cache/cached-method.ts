// One call of a cached method, in Spring's order: early evictions, lookup, the method, puts and late evictions.
import { isPromise } from 'node:util/types';
import type { Parameter } from '../../classes/type.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { runNested } from '../../factory/creation/task.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { describeMethod, type MethodInvocation } from '../aop/invocation.js';
import type { MethodSite } from '../aop/method-sites.js';
import { drive, type MaybeAsync, promiseOf } from '../support/maybe-async.js';
import { type Cache, clearNow, evictNow, keyFor, type ValueWrapper } from './caches.js';
import { type CallScope, parametersOf } from './expressions.js';
import { asKey, type Key, keyOfArguments, primitiveKey } from './keys.js';
import type { CacheManager } from './managers.js';
import { type CacheOperation, checkCombination, EXPRESSION_SETTINGS } from './operation.js';

/** The beans that serve an operation which names none of its own. */
export interface Collaborators {
  readonly container: Container;
  readonly cacheManager: unknown;
  readonly cacheResolver: unknown;
  readonly keyGenerator: unknown;
  readonly errorHandler: unknown;
}

interface Call {
  readonly invocation: MethodInvocation;
  /** Evictions that were begun before it was known whether the caller can wait for them. */
  readonly pending: Promise<unknown>[];
  result?: unknown;
}

/** An operation whose condition holds, with what it is to work on. */
interface Target {
  readonly operation: CacheOperation;
  readonly caches: readonly Cache[];
  readonly key: Key;
}

/** A call under `sync` that others with its key wait for. */
interface Load {
  promise?: Promise<unknown>;
  /** Its key was evicted meanwhile, so its result may be out of date. */
  isStale: boolean;
}

const loads = new WeakMap<Cache, Map<unknown, Load>>();
const filledFromPromises = new WeakSet<Cache>();

export class CachedMethod {
  readonly #site: MethodSite;
  readonly #collaborators: Collaborators;
  readonly #parameters: readonly Parameter[];
  readonly #lookups: CacheOperation[];
  readonly #puts: CacheOperation[];
  readonly #evictions: CacheOperation[];
  /** For a method that isn't async, only its first call tells. */
  #returnsPromise: boolean | undefined;
  #hasWarned = false;

  constructor(site: MethodSite, operations: readonly CacheOperation[], collaborators: Collaborators) {
    this.#site = site;
    this.#collaborators = collaborators;
    this.#parameters = parametersOf(site.beanClass, site.name, site.classes, site.method) ?? [];
    this.#lookups = operations.filter(({ kind }) => kind === 'cacheable');
    this.#puts = operations.filter(({ kind }) => kind === 'cache-put');
    this.#evictions = operations.filter(({ kind }) => kind === 'cache-evict');
    this.#returnsPromise = site.isAsync || undefined;
    checkCombination(operations);
    for (const operation of operations) {
      operation.checkSettings();
      for (const setting of EXPRESSION_SETTINGS) operation.checkNames(setting, this.#parameters);
    }
  }

  call(invocation: MethodInvocation): unknown {
    const call: Call = { invocation, pending: [] };
    const work = this.#lookups[0]?.sync ? this.#runShared(call) : this.#run(call);
    return this.#returnsPromise ? promiseOf(work) : drive(work);
  }

  *#run(call: Call): MaybeAsync<unknown> {
    yield* this.#evict(call, true);
    const misses: Target[] = [];
    let hit: ValueWrapper | undefined;
    for (const operation of this.#lookups) {
      const target = yield* this.#targetOf(operation, call);
      hit = target && (yield* this.#lookUp(target));
      if (hit) break;
      if (target) misses.push(target);
    }
    call.result = hit && !(yield* this.#mayPut(call)) ? hit.get() : yield* this.#proceed(call);

    const targets = hit ? [] : misses;
    for (const operation of this.#puts) {
      const target = yield* this.#targetOf(operation, call);
      if (target) targets.push(target);
    }
    for (const target of targets) yield* this.#put(target, call);
    yield* this.#evict(call, false);
    return call.result;
  }

  /** With `sync`, the calls that have one key share one lookup and one run of the method. */
  *#runShared(call: Call): MaybeAsync<unknown> {
    const target = yield* this.#targetOf(this.#lookups[0]!, call);
    if (!target) return yield* this.#proceed(call);
    const [cache] = target.caches as [Cache];
    const key = primitiveKey(target.key);
    const running = loads.get(cache) ?? new Map<unknown, Load>();
    loads.set(cache, running);
    const shared = running.get(key)?.promise;
    if (shared && this.#returnsPromise) return yield shared;

    const load: Load = { isStale: false };
    const outcome = drive(this.#load(target, call, load));
    if (!isPromise(outcome)) return outcome;
    load.promise = outcome.finally(() => running.get(key) === load && running.delete(key));
    running.set(key, load);
    return yield load.promise;
  }

  *#load(target: Target, call: Call, load: Load): MaybeAsync<unknown> {
    const hit = yield* this.#lookUp(target);
    if (hit) return hit.get();
    call.result = yield* this.#proceed(call);
    if (!load.isStale) yield* this.#put(target, call);
    return call.result;
  }

  *#proceed({ invocation, pending }: Call): MaybeAsync<unknown> {
    const result = promiseIfThenable(invocation.proceed());
    this.#returnsPromise ||= isPromise(result);
    if (!isPromise(result)) return result;
    const value = yield result;
    if (pending.length > 0) yield Promise.allSettled(pending);
    return value;
  }

  /** As on Spring, a put makes the method run even on a hit, unless its condition rules it out beforehand. */
  *#mayPut(call: Call): MaybeAsync<boolean> {
    for (const operation of this.#puts) {
      const condition = operation.expression('condition');
      if (!condition || condition.readsResult) return true;
      const scope = this.#scopeOf(call, yield* this.#cachesOf(operation, call));
      if (yield* this.#waitFor(condition.test(scope), operation)) return true;
    }
    return false;
  }

  *#lookUp({ operation, caches, key }: Target): MaybeAsync<ValueWrapper | undefined> {
    for (const cache of caches) {
      // A hit would have to be a promise or not, and where that is in doubt the method is run to find out.
      if (this.#returnsPromise === undefined && filledFromPromises.has(cache)) continue;
      let found = this.#guarded('Get', cache, [key], () => cache.get(keyFor(cache, key)));
      if (isPromise(found) && !this.#returnsPromise) {
        // The method runs instead, so nothing depends on this answer.
        found.catch(() => {});
        continue;
      }
      if (isPromise(found)) found = yield found;
      if (hasMethod(found, 'get')) return found;
      if (found === null || found === undefined) continue;
      throw new BeansError(
        'conversion-failed',
        `get() of the cache "${cache.getName()}" gave no value wrapper`,
        {
          location: operation.location,
          hint: 'return { get: () => value } on a hit, and null on a miss',
        },
      );
    }
    return undefined;
  }

  *#put({ operation, caches, key }: Target, call: Call): MaybeAsync<void> {
    const { result } = call;
    const unless = operation.expression('unless');
    if (unless && (yield* this.#waitFor(unless.test(this.#scopeOf(call, caches)), operation))) return;
    for (const cache of caches) {
      if (this.#returnsPromise) filledFromPromises.add(cache);
      const putting = this.#guarded('Put', cache, [key, result], () => cache.put(keyFor(cache, key), result));
      yield* this.#finish(putting, operation, cache, call);
    }
  }

  *#evict(call: Call, isEarly: boolean): MaybeAsync<void> {
    for (const operation of this.#evictions) {
      const target =
        operation.beforeInvocation === isEarly ? yield* this.#targetOf(operation, call) : undefined;
      if (!target) continue;
      const { key, caches } = target;
      for (const cache of caches) {
        abandonLoads(cache, operation.allEntries ? undefined : key);
        const evicting = operation.allEntries
          ? this.#guarded('Clear', cache, [], () => (isEarly ? clearNow(cache) : cache.clear()))
          : this.#guarded('Evict', cache, [key], () =>
              isEarly ? evictNow(cache, key) : cache.evict(keyFor(cache, key)),
            );
        yield* this.#finish(evicting, operation, cache, call);
      }
    }
  }

  *#targetOf(operation: CacheOperation, call: Call): MaybeAsync<Target | undefined> {
    const caches = yield* this.#cachesOf(operation, call);
    const scope = this.#scopeOf(call, caches);
    const condition = operation.expression('condition');
    if (condition && !(yield* this.#waitFor(condition.test(scope), operation))) return undefined;
    try {
      return { operation, caches, key: operation.allEntries ? '' : yield* this.#keyOf(operation, scope) };
    } catch (error) {
      throw error instanceof BeansError ? error.at(operation.location) : error;
    }
  }

  *#keyOf(operation: CacheOperation, scope: CallScope): MaybeAsync<Key> {
    const { invocation } = scope;
    const expression = operation.expression('key');
    const generator = operation.keyGenerator
      ? yield* this.#beanNamed(operation.keyGenerator, 'generate', operation)
      : this.#collaborators.keyGenerator;
    let made: unknown;
    if (expression) made = expression.value(scope);
    else if (!hasMethod(generator, 'generate')) return keyOfArguments(invocation.args);
    else made = generator.generate(invocation.target, invocation.getMethod(), ...invocation.args);
    const key = yield* this.#waitFor(made, operation);
    if (key !== null && key !== undefined) return asKey(key);
    throw new BeansError('conversion-failed', `the cache key of ${this.#description} is null`, {
      hint: 'add a "condition" that leaves such calls out',
    });
  }

  *#cachesOf(operation: CacheOperation, { invocation }: Call): MaybeAsync<Cache[]> {
    const { cacheManager, cacheResolver } = this.#collaborators;
    if (!operation.cacheManager && hasMethod(cacheResolver, 'resolveCaches')) {
      const resolving = cacheResolver.resolveCaches({
        getOperation: () => operation,
        getTarget: () => invocation.target,
        getMethod: () => invocation.getMethod(),
        getArgs: () => invocation.args,
      });
      const caches = [
        ...(((yield* this.#waitFor(resolving, operation)) as Iterable<Cache> | undefined) ?? []),
      ];
      if (caches.length > 0) return caches;
      throw operation.fault(`the cache resolver gave no cache for ${this.#description}`);
    }
    if (operation.cacheNames.length === 0)
      throw operation.fault(`${this.#description} needs the name of a cache`);
    const manager = (
      operation.cacheManager
        ? yield* this.#beanNamed(operation.cacheManager, 'getCache', operation)
        : cacheManager
    ) as CacheManager;
    const caches: Cache[] = [];
    for (const name of operation.cacheNames) {
      const cache = yield* this.#waitFor(manager.getCache(name), operation);
      if (!cache) {
        const known = [...(manager.getCacheNames?.() ?? [])];
        throw operation.fault(`no cache is named "${name}"`, `the manager has ${known.join(', ') || 'none'}`);
      }
      caches.push(cache as Cache);
    }
    return caches;
  }

  *#beanNamed(name: string, method: string, operation: CacheOperation): MaybeAsync<unknown> {
    const { location } = operation;
    const bean = yield* this.#waitFor(
      runNested(this.#collaborators.container.beans.get(name, { location })),
      operation,
    );
    if (hasMethod(bean, method)) return bean;
    throw new BeansError('conversion-failed', `the bean "${name}" has no method ${method}()`, { location });
  }

  #scopeOf({ invocation, result }: Call, caches: readonly Cache[]): CallScope {
    return {
      container: this.#collaborators.container,
      parameters: this.#parameters,
      invocation,
      caches,
      result,
    };
  }

  /** Hands a cache's failure to the error handler, if there is one. If that doesn't throw, the call goes on. */
  #guarded(action: string, cache: Cache, [key, ...rest]: unknown[], access: () => unknown): unknown {
    const handle = (error: unknown): unknown => {
      const { errorHandler } = this.#collaborators;
      const method = `handleCache${action}Error`;
      if (!hasMethod(errorHandler, method)) throw error;
      const details = key === undefined ? [] : [primitiveKey(key), ...rest];
      const handling = errorHandler[method]!(error, cache, ...details);
      return isPromise(handling) ? handling.then(() => undefined) : undefined;
    };
    try {
      const outcome = promiseIfThenable(access());
      return isPromise(outcome) ? outcome.catch(handle) : outcome;
    } catch (error) {
      return handle(error);
    }
  }

  /** For what the call can't go on without. */
  *#waitFor(value: unknown, { location }: CacheOperation): MaybeAsync<unknown> {
    if (!isPromise(value)) return value;
    if (this.#returnsPromise) return yield value;
    value.catch(() => {});
    const summary = `caching ${this.#description} has to wait for a promise, and the method isn't async`;
    throw new BeansError('synchronous-method', summary, { location, hint: 'declare it async' });
  }

  /** For a change to a cache, which goes on in the background if the caller can't wait. */
  *#finish(change: unknown, { location }: CacheOperation, cache: Cache, { pending }: Call): MaybeAsync<void> {
    if (!isPromise(change)) return;
    if (this.#returnsPromise) return void (yield change);
    const { warn } = this.#collaborators.container;
    const name = cache.getName();
    pending.push(
      change.catch((error: unknown) =>
        warn(asBeansError(error, `changing the cache "${name}"`).at(location)),
      ),
    );
    if (this.#hasWarned || this.#returnsPromise === undefined) return;
    this.#hasWarned = true;
    const summary = `${this.#description} is synchronous, so it can't read the cache "${name}" or wait for changes to it`;
    warn(
      new BeansError('synchronous-method', summary, {
        location,
        hint: 'declare it async, or use a cache in memory',
      }),
    );
  }

  get #description(): string {
    return describeMethod(this.#site).toShortString();
  }
}

/** Without a key, it abandons all of the cache's. */
function abandonLoads(cache: Cache, key: Key | undefined): void {
  const running = loads.get(cache);
  if (!running) return;
  for (const each of key === undefined ? [...running.keys()] : [primitiveKey(key)]) {
    const load = running.get(each);
    if (load) load.isStale = true;
    running.delete(each);
  }
}

/** A query of Prisma's or Knex's is no native promise, and it too may fail or run anew each time. */
function promiseIfThenable(value: unknown): unknown {
  return hasMethod(value, 'then') ? Promise.resolve(value) : value;
}
