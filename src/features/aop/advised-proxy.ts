import { isPromise } from 'node:util/types';
import type { Method } from '../../classes/members.js';
import { isStandIn, markAsStandIn, standingFor } from '../../classes/stand-ins.js';
import { forwardingProxy, isMethod } from '../../factory/scopes/forwarding-proxy.js';
import type { ReadyAdvisor } from './advisors.js';
import { type AdvisedMethod, MethodInvocation } from './invocation.js';
import type { MethodSite } from './method-sites.js';

/** The advice of each method that has any. */
export type AdvicePlan = ReadonlyMap<
  string,
  Pick<AdvisedMethod, 'site' | 'interceptors'> & Pick<ReadyAdvisor, 'isDetached'>
>;

/** Takes the advisors outermost first. */
export function planAdvice(sites: readonly MethodSite[], advisors: readonly ReadyAdvisor[]): AdvicePlan {
  const methods = sites.map((site) => {
    const selected = advisors.filter((advisor) => advisor.selects(site));
    const isDetached = selected.some((advisor) => advisor.isDetached);
    return { site, interceptors: selected.flatMap(({ interceptors }) => interceptors), isDetached };
  });
  return new Map(
    methods.filter((each) => each.interceptors.length > 0).map((each) => [each.site.name, each]),
  );
}

/** Methods run on the target itself, so the calls that it makes to itself are not advised. */
export function advisedProxy(target: object, plan: AdvicePlan): object {
  const standIns = new Map<string | symbol, { method: Method; standIn: Method }>();

  /** As on Spring, a method that returns `this` doesn't give the target away. */
  const hideTarget = (result: unknown): unknown => (result === target ? proxy : result);

  function createStandIn(key: string | symbol, method: Method): Method {
    const advice = typeof key === 'string' ? plan.get(key) : undefined;
    if (!advice) return (...args) => hideTarget(Reflect.apply(method, target, args));
    const advised = { site: advice.site, interceptors: advice.interceptors, proxy, target };
    const outermost = advice.interceptors[0]!;
    const run = (args: unknown[]): unknown => outermost(new MethodInvocation(advised, args, 1));
    if (!advice.site.isAsync || advice.isDetached) return (...args) => hideTarget(run(args));
    // An async method rejects and never throws, whatever its advice does.
    return async (...args) => {
      const result = run(args);
      return hideTarget(isPromise(result) ? await result : result);
    };
  }

  function get(key: string | symbol): unknown {
    const value = (target as Record<string | symbol, unknown>)[key];
    const known = standIns.get(key);
    return known && known.method === value ? known.standIn : exposed(key, value);
  }

  function exposed(key: string | symbol, value: unknown): unknown {
    if (key === 'constructor' || !isMethod(value) || isData(key, value)) return value;
    const standIn = standingFor(value, createStandIn(key, value));
    standIns.set(key, { method: value, standIn });
    return standIn;
  }

  /** A function that an accessor gives, or one with members of its own, is handed out as it is. */
  function isData(key: string | symbol, value: Method): boolean {
    if (typeof key === 'string' && plan.has(key)) return false;
    return Object.keys(value).length > 0 || isAccessor(target, key);
  }

  const proxy = forwardingProxy({
    kind: typeof target === 'function' ? 'function' : Array.isArray(target) ? 'array' : 'object',
    target: () => target,
    get,
    has: (key) => key in target,
    prototype: () => Reflect.getPrototypeOf(target),
    display: () => target,
  });
  if (isStandIn(target)) markAsStandIn(proxy);
  return proxy;
}

function isAccessor(target: object, key: string | symbol): boolean {
  for (let holder = Reflect.getPrototypeOf(target); holder; holder = Reflect.getPrototypeOf(holder)) {
    const member = Object.getOwnPropertyDescriptor(holder, key);
    if (member) return member.get !== undefined;
  }
  return false;
}
