import { isPromise } from 'node:util/types';
import { asBeansError, BeansError, type Report } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { type Interceptor, MethodInvocation } from './invocation.js';

type Advice = (invocation: MethodInvocation, outcome?: unknown) => unknown;

interface Reactions {
  returned?: Advice;
  threw?: Advice;
}

export function adviseBefore(advice: Advice, warn: Report): Interceptor {
  return (invocation) => continueAfter(advice(invocation), () => invocation.proceed(), invocation, warn);
}

/** If the method gives a promise, the advice sees how that settles, and the caller waits for the advice too. */
export function adviseAfter({ returned, threw }: Reactions, warn: Report): Interceptor {
  return (invocation) => {
    async function onceSettled(promise: Promise<unknown>): Promise<unknown> {
      let result;
      try {
        result = await promise;
      } catch (error) {
        await threw?.(invocation, error);
        throw error;
      }
      await returned?.(invocation, result);
      return result;
    }

    let result: unknown;
    try {
      result = invocation.proceed();
    } catch (error) {
      const rethrow = (): never => {
        throw error;
      };
      return continueAfter(threw?.(invocation, error), rethrow, invocation, warn);
    }
    if (isPromise(result)) return onceSettled(result);
    return continueAfter(returned?.(invocation, result), () => result, invocation, warn);
  };
}

/** Async advice is waited for if the caller expects a promise. Otherwise it runs on, and can only warn. */
function continueAfter(pending: unknown, next: () => unknown, call: MethodInvocation, warn: Report): unknown {
  if (!isPromise(pending)) return next();
  const { site } = MethodInvocation.advisedBy(call);
  if (site.isAsync) return pending.then(next);
  pending.catch((error: unknown) => warn(asBeansError(error, `async advice on ${site.name}()`)));
  return next();
}

export const ADVICE_METHODS = ['invoke', 'before', 'afterReturning', 'afterThrowing'];

export function isAdvice(bean: unknown): boolean {
  return ADVICE_METHODS.some((name) => hasMethod(bean, name));
}

/** An interceptor for each of Spring's advice interfaces that a bean has the method of. */
export function interceptorsOf(
  bean: unknown,
  description: string,
  warn: Report,
  location?: SourceLocation,
): Interceptor[] {
  const interceptors: Interceptor[] = [];
  const detailsOf = (call: MethodInvocation): unknown[] => [call.getMethod(), call.args, call.target];
  if (hasMethod(bean, 'invoke')) interceptors.push((call) => bean.invoke(call));
  if (hasMethod(bean, 'before'))
    interceptors.push(adviseBefore((call) => bean.before(...detailsOf(call)), warn));
  if (hasMethod(bean, 'afterReturning')) {
    const returned: Advice = (call, result) => bean.afterReturning(result, ...detailsOf(call));
    interceptors.push(adviseAfter({ returned }, warn));
  }
  if (hasMethod(bean, 'afterThrowing')) {
    // Spring has two forms: (error), and (method, args, target, error).
    const threw: Advice = (call, error) =>
      bean.afterThrowing.length > 1
        ? bean.afterThrowing(...detailsOf(call), error)
        : bean.afterThrowing(error);
    interceptors.push(adviseAfter({ threw }, warn));
  }
  if (interceptors.length > 0) return interceptors;
  const hint = `give it one of the methods ${ADVICE_METHODS.join(', ')}`;
  throw new BeansError('conversion-failed', `${description} is no advice`, { hint, location });
}
