// Finds the cache operations of each method, in the XML or in its decorators.
import { BeansError } from '../../diagnostics/beans-error.js';
import { type Container, containerOf } from '../../factory/container.js';
import { runNested, type Steps } from '../../factory/creation/task.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { ADVICE } from '../annotations/annotation.js';
import { DefaultPointcutAdvisor } from '../aop/advisors.js';
import { MethodInvocation } from '../aop/invocation.js';
import type { MethodSite } from '../aop/method-sites.js';
import { bestMatchFor } from '../aop/name-patterns.js';
import { annotationsAt } from '../aop/site-annotations.js';
import { CachedMethod, type Collaborators } from './cached-method.js';
import { CacheOperation, EXPRESSION_SETTINGS } from './operation.js';

const REQUIRED_METHODS = {
  cacheManager: 'getCache',
  cacheResolver: 'resolveCaches',
  keyGenerator: 'generate',
};

/** The advice behind `<cache:advice>` and `<cache:annotation-driven>`. */
export class CacheInterceptor implements Collaborators {
  container!: Container;
  cacheManager: unknown;
  cacheResolver: unknown;
  keyGenerator: unknown;
  errorHandler: unknown;
  /** Without these, the decorators count. */
  operations: CacheOperation[] | undefined;
  /** The beans that decorators name. They are listed in the definition only to be checked. */
  namedBeans: string[] = [];
  /** The classes that the expressions of decorators name. */
  namedClasses: string[] = [];
  readonly #methods = new WeakMap<MethodSite, CachedMethod | undefined>();

  setBeanFactory(factory: object): void {
    this.container = containerOf(factory);
  }

  afterPropertiesSet(): Promise<void> | void {
    for (const [property, method] of Object.entries(REQUIRED_METHODS)) {
      const bean: unknown = Reflect.get(this, property);
      if (bean !== undefined && !hasMethod(bean, method))
        throw new BeansError('conversion-failed', `the ${property} has no method ${method}()`);
    }
    return runNested(this.#loadClasses());
  }

  invoke(invocation: MethodInvocation): unknown {
    const { site } = MethodInvocation.advisedBy(invocation);
    if (!this.#methods.has(site)) {
      const operations = this.operations
        ? operationsNamed(site.name, this.operations)
        : decoratedOperations(site);
      this.#methods.set(site, operations.length > 0 ? new CachedMethod(site, operations, this) : undefined);
    }
    const method = this.#methods.get(site);
    return method ? method.call(invocation) : invocation.proceed();
  }

  /** A synchronous method couldn't wait for the classes that its expressions name, so they are loaded beforehand. */
  *#loadClasses(): Steps<void> {
    const expressions = (this.operations ?? []).flatMap((operation) =>
      EXPRESSION_SETTINGS.flatMap((setting) => operation.expression(setting) ?? []),
    );
    const names = expressions.flatMap(({ references }) => references.classes.map(({ name }) => name));
    for (const name of [...names, ...this.namedClasses]) {
      const loading = this.container.classes.load(name);
      if (loading) yield loading;
    }
  }
}

/** As on Spring, each `<cache:caching>` gives those of the exact name, or else those of its longest pattern that matches. */
function operationsNamed(name: string, all: readonly CacheOperation[]): CacheOperation[] {
  return all.filter(({ group, method }) => {
    const ofGroup = all.filter((each) => each.group === group);
    return method === bestMatchFor(ofGroup, name)?.method;
  });
}

function decoratedOperations(site: MethodSite): CacheOperation[] {
  return annotationsAt(site, ADVICE.cache).map((annotation) => CacheOperation.from(annotation));
}

/** Applies the interceptor to the methods that have a cache decorator. */
export class CacheAdvisor extends DefaultPointcutAdvisor {
  override readonly selects = (site: MethodSite): boolean => annotationsAt(site, ADVICE.cache).length > 0;
}
