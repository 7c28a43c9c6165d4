// Runs the methods that have `@Async` in the background.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ClassRegistry } from '../../classes/class-registry.js';
import { getOrCompute } from '../../collections/maps.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { runNested, type Steps } from '../../factory/creation/task.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { AsyncResult } from '../../factory/scopes/async-result.js';
import type { Annotation } from '../annotations/annotation.js';
import { textsOf } from '../annotations/arguments.js';
import { Advisor, type ReadyAdvisor } from '../aop/advisors.js';
import { MethodInvocation } from '../aop/invocation.js';
import type { MethodSite } from '../aop/method-sites.js';
import { annotationsAt } from '../aop/site-annotations.js';
import { outsideTransaction } from '../tx/current.js';
import { Pool } from './pool.js';

const TASK_EXECUTOR = 'org.springframework.core.task.TaskExecutor';

type Executor = (work: () => Promise<void>) => unknown;

export function register(classes: ClassRegistry): void {
  classes
    .register('beanwire.task.AsyncAdvisor', AsyncAdvisor, {
      params: {},
      properties: { namedExecutors: 'string[]' },
    })
    .register('beanwire.task.UnlimitedPool', UnlimitedPool, { params: {} });
}

/** Serves where a context has no executor, so that `close()` has something to wait for. */
class UnlimitedPool extends Pool {
  constructor() {
    super();
    this.limits.core = Infinity;
  }
}

class AsyncAdvisor extends Advisor {
  /** From `executor`. */
  executorName: string | undefined;
  exceptionHandlerName: string | undefined;
  /** Of the `UnlimitedPool`. */
  fallbackName = '';
  /** Those that the decorators name. */
  namedExecutors: string[] = [];
  #defaultName: string | undefined;
  #handler: Record<'handleUncaughtException', (...args: unknown[]) => unknown> | undefined;
  readonly #executors = new Map<string, Executor>();
  readonly #annotations = new WeakMap<MethodSite, Annotation | undefined>();

  override readonly selects = (site: MethodSite): boolean => this.#annotationAt(site) !== undefined;

  /** A bean that can't play its part fails the load, and not the first call. */
  afterSingletonsInstantiated(): unknown {
    return runNested(this.#lookUpAll());
  }

  // oxlint-disable-next-line require-yield -- executors are looked up later, since they may need the advised bean
  *prepare(): Steps<ReadyAdvisor> {
    const interceptors = [(call: MethodInvocation) => this.#start(call)];
    return { selects: this.selects, interceptors, order: -Infinity, isDetached: true };
  }

  #annotationAt(site: MethodSite): Annotation | undefined {
    return getOrCompute(this.#annotations, site, () => annotationsAt(site, ['Async'])[0]);
  }

  #start(call: MethodInvocation): AsyncResult {
    const { site, target, proxy } = MethodInvocation.advisedBy(call);
    const annotation = this.#annotationAt(site)!;
    let resolve!: (value: unknown) => void;
    let reject!: (error: unknown) => void;
    const result = new AsyncResult((...settlers) => ([resolve, reject] = settlers));
    // A failure that nobody awaits is reported below, and must not end the process.
    result.whenSettled(() => {});

    const fail = async (error: unknown): Promise<void> => {
      reject(error);
      await nextTurn();
      if (!result.isAwaited) await this.#reportFailure(error, call, annotation);
    };
    const work = async (): Promise<void> => {
      try {
        // A pool begins at once, but the caller is to go on first.
        await nextTurn();
        const value = await outsideTransaction(() => call.proceed());
        resolve(value === target ? proxy : value);
      } catch (error) {
        await fail(error);
      }
    };
    this.#submit(textsOf(annotation)[0] || this.#defaultExecutorName(), work).catch(fail);
    return result;
  }

  async #submit(name: string, work: () => Promise<void>): Promise<void> {
    const executor = this.#executors.get(name) ?? runNested(this.#lookUpExecutor(name));
    // The work must be in its pool when the call returns, or a `close()` right after it would not wait.
    await (typeof executor === 'function' ? executor : await executor)(work);
  }

  async #reportFailure(error: unknown, call: MethodInvocation, { location }: Annotation): Promise<void> {
    const { warn } = this.container;
    const method = call.getMethod();
    const description = `the @Async method ${method.toShortString()}`;
    if (this.exceptionHandlerName === undefined) return warn(asBeansError(error, description, location));
    try {
      if (!this.#handler) await runNested(this.#lookUpHandler(this.exceptionHandlerName));
      await this.#handler!.handleUncaughtException(error, method, ...call.args);
    } catch (thrown) {
      warn(asBeansError(error, description, location));
      warn(asBeansError(thrown, `the exception handler "${this.exceptionHandlerName}"`, location));
    }
  }

  /** As on Spring: the only `TaskExecutor` or the primary one, or else the bean `taskExecutor`. */
  #defaultExecutorName(): string {
    if (this.executorName !== undefined) return this.executorName;
    if (this.#defaultName !== undefined) return this.#defaultName;
    const { container } = this;
    let names: string[] = [];
    for (let each: typeof container | undefined = container; each && names.length === 0; each = each.parent) {
      const { typeIndex, definitions } = each;
      names = typeIndex.namesOf([TASK_EXECUTOR]);
      const primary = names.filter((name) => definitions.get(name)?.primary);
      if (primary.length === 1) names = primary;
    }
    const conventional = container.locate('taskExecutor') ? 'taskExecutor' : this.fallbackName;
    return (this.#defaultName = names.length === 1 ? names[0]! : conventional);
  }

  *#lookUpAll(): Steps<void> {
    for (const name of new Set([this.#defaultExecutorName(), ...this.namedExecutors])) {
      yield* this.#lookUpExecutor(name);
    }
    if (this.exceptionHandlerName !== undefined) yield* this.#lookUpHandler(this.exceptionHandlerName);
  }

  *#lookUpExecutor(name: string): Steps<Executor> {
    const bean = yield this.container.beans.get(name);
    let executor: Executor;
    if (hasMethod(bean, 'submit')) executor = (work) => bean.submit(work);
    else if (hasMethod(bean, 'execute')) executor = (work) => bean.execute(work);
    else throw this.#unfit(name, 'executor', 'execute(fn) or submit(fn)');
    this.#executors.set(name, executor);
    return executor;
  }

  *#lookUpHandler(name: string): Steps<void> {
    const bean = yield this.container.beans.get(name);
    if (!hasMethod(bean, 'handleUncaughtException'))
      throw this.#unfit(name, 'exception handler', 'handleUncaughtException(error, method, ...args)');
    this.#handler = bean;
  }

  #unfit(name: string, role: string, method: string): BeansError {
    return new BeansError('conversion-failed', `"${name}" is no ${role} for @Async`, {
      location: this.container.definitions.get(name)?.location,
      hint: `give it the method ${method}`,
    });
  }
}
