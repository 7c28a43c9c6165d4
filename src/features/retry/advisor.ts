// Calls the methods that have `@Retryable` again when they fail.
import { isPromise } from 'node:util/types';
import type { ClassRegistry } from '../../classes/class-registry.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Steps } from '../../factory/creation/task.js';
import { Advisor, type ReadyAdvisor } from '../aop/advisors.js';
import { MethodInvocation } from '../aop/invocation.js';
import type { MethodSite } from '../aop/method-sites.js';
import { annotationsAt } from '../aop/site-annotations.js';
import { RetryPolicy } from './policy.js';

/** Inside `@Async`, and outside all other advice, so that each try has its own transaction. */
const ORDER = Number.MIN_SAFE_INTEGER;

export function register(classes: ClassRegistry): void {
  classes.register('beanwire.retry.RetryAdvisor', RetryAdvisor, { params: {} });
}

class RetryAdvisor extends Advisor {
  readonly #policies = new WeakMap<MethodSite, RetryPolicy | undefined>();
  readonly #warned = new WeakSet<RetryPolicy>();
  /** Each ends the delay of one call. */
  readonly #waiting = new Set<() => void>();
  #isClosed = false;

  override readonly selects = (site: MethodSite): boolean => this.#policyAt(site) !== undefined;

  // oxlint-disable-next-line require-yield -- it needs no other bean
  *prepare(): Steps<ReadyAdvisor> {
    return { selects: this.selects, interceptors: [(call) => this.#invoke(call)], order: ORDER };
  }

  /** A further try would meet destroyed beans, and its timer would keep the process alive. */
  destroy(): void {
    this.#isClosed = true;
    for (const wake of this.#waiting) wake();
  }

  #policyAt(site: MethodSite): RetryPolicy | undefined {
    if (!this.#policies.has(site)) {
      const [annotation] = annotationsAt(site, ['Retryable']);
      const fault = annotation && RetryPolicy.faultOf(annotation);
      if (fault) throw fault;
      this.#policies.set(site, annotation && new RetryPolicy(annotation));
    }
    return this.#policies.get(site);
  }

  #invoke(call: MethodInvocation): unknown {
    const { site } = MethodInvocation.advisedBy(call);
    const policy = this.#policyAt(site)!;
    for (let retry = 1; ; retry++) {
      try {
        // Inner advice may change the array that it is given.
        const result = call.proceed([...call.args]);
        if (!isPromise(result)) return result;
        return result.catch((error: unknown) => this.#retryLater(call, policy, retry, error));
      } catch (error) {
        if (site.isAsync) return this.#retryLater(call, policy, retry, error);
        if (!policy.allows(retry, error)) throw error;
        if (policy.delayBefore(retry) > 0) this.#warnOfSkippedDelay(call, policy);
      }
    }
  }

  async #retryLater(
    call: MethodInvocation,
    policy: RetryPolicy,
    first: number,
    failure: unknown,
  ): Promise<unknown> {
    let error = failure;
    for (let retry = first; policy.allows(retry, error) && !this.#isClosed; retry++) {
      await this.#wait(policy.delayBefore(retry));
      if (this.#isClosed) break;
      try {
        return await call.proceed([...call.args]);
      } catch (thrown) {
        error = thrown;
      }
    }
    throw error;
  }

  #wait(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, milliseconds);
      this.#waiting.add(wake);
    });
  }

  #warnOfSkippedDelay(call: MethodInvocation, policy: RetryPolicy): void {
    if (this.#warned.has(policy)) return;
    this.#warned.add(policy);
    const summary = `${call.getMethod().toShortString()} is synchronous, so it is retried without its delay`;
    this.container.warn(
      new BeansError('synchronous-method', summary, {
        location: policy.annotation.location,
        hint: 'make the method async, or give @Retryable a delay of 0',
      }),
    );
  }
}
