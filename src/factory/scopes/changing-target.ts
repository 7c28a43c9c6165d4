import { isPromise } from 'node:util/types';
import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import { lineageOf, type Method } from '../../classes/members.js';
import { markAsStandIn, standingFor } from '../../classes/stand-ins.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { currentTask, type Done } from '../creation/task.js';
import { isHookName, UNUSED_NAME } from '../planning/hooks.js';
import { AsyncResult } from './async-result.js';
import { type Forwarding, forwardingProxy, isAsyncMethod, isMethod } from './forwarding-proxy.js';

/** Gives the object that a proxy stands for at the moment. */
export interface ChangingTarget {
  /** For `console.log`. */
  readonly label: string;
  /** The class of every target, if that is known without making one. */
  readonly type: BeanClass | undefined;
  /** Whether there is always a target, so that `get` neither makes one nor fails. */
  readonly isAtHand?: boolean;
  get(): object;
  /** Like `get`, for a caller that can wait. */
  getOrWait(): Done<object> | Promise<Done<object>>;
  /** Told when a call of one of the class's methods has ended, as a pool needs to be. */
  readonly release?: ((target: object) => unknown) | undefined;
  /** Told when such a call begins. What it gives is called in place of `release`. */
  readonly onCall?: (() => () => void) | undefined;
}

/** What the container and `JSON.stringify` ask of any object to learn what it can do. */
function isProbe(key: string | symbol): boolean {
  return typeof key === 'symbol' || key === UNUSED_NAME || key === 'toJSON' || isHookName(key);
}

/** A proxy that looks its target up on each use. Injecting, awaiting and printing it are no uses. */
export function proxyToChangingTarget(source: ChangingTarget): object {
  const prototype = source.type && prototypeOf(source.type);
  const forwarders = new Map<string | symbol, Method>();

  function call(target: object, key: string | symbol, args: unknown[]): unknown {
    const release = source.onCall?.() ?? source.release;
    let result: unknown;
    try {
      result = Reflect.apply(Reflect.get(target, key) as Method, target, args);
    } finally {
      if (!isPromise(result)) release?.(target);
    }
    if (release && result instanceof AsyncResult) result.whenSettled(() => release(target));
    else if (release && isPromise(result)) return result.finally(() => release(target));
    // As on Spring, a method that returns `this` doesn't give the target away.
    return result === target ? proxy : result;
  }

  function callWhenMade(key: string | symbol, args: unknown[]): Promise<unknown> {
    try {
      const outcome = source.getOrWait();
      const result = isPromise(outcome)
        ? outcome.then(({ value }) => call(value, key, args))
        : call(outcome.value, key, args);
      return result instanceof AsyncResult ? result : hidingTarget(outcome, result);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  async function hidingTarget(
    outcome: Done<object> | Promise<Done<object>>,
    pending: unknown,
  ): Promise<unknown> {
    const result = await pending;
    return result === (isPromise(outcome) ? await outcome : outcome).value ? proxy : result;
  }

  function addForwarder(key: string | symbol, method: Method): Method {
    const canWait = isAsyncMethod(method, key, source.type);
    const forwarder = standingFor(method, (...args) =>
      canWait ? callWhenMade(key, args) : call(source.get(), key, args),
    );
    forwarders.set(key, forwarder);
    return forwarder;
  }

  /** The target for a question that must not fail. The container's own questions make none. */
  function targetIfAtHand(): object | undefined {
    if (currentTask() && !source.isAtHand) return undefined;
    try {
      return source.get();
    } catch (error) {
      if (error instanceof BeansError && error.code === 'inactive-scope') return undefined;
      throw error;
    }
  }

  function targetToAsk(key: string | symbol): object | undefined {
    if (key === 'then') return undefined;
    return isProbe(key) ? targetIfAtHand() : source.get();
  }

  function get(key: string | symbol): unknown {
    const known = forwarders.get(key);
    if (known) return known;
    if (key === 'constructor') return currentPrototype()?.constructor;
    const declared = prototype && declaredMember(prototype, key)?.value;
    if (isMethod(declared)) return addForwarder(key, declared);
    const target = targetToAsk(key);
    const value: unknown = target && Reflect.get(target, key);
    // A function in a field is data, and may differ from one target to the next.
    const isInherited =
      isMethod(value) && declaredMember(Object.getPrototypeOf(target), key)?.value === value;
    return isInherited || (isMethod(value) && !prototype) ? value.bind(target) : value;
  }

  function has(key: string | symbol): boolean {
    if (prototype && key in prototype) return true;
    const target = targetToAsk(key);
    return target !== undefined && key in target;
  }

  function currentPrototype(): object | null {
    return prototype ?? Reflect.getPrototypeOf(targetIfAtHand() ?? {});
  }

  const proxy = forwardingProxy({
    kind: kindOf(source.type),
    target: () => source.get(),
    get,
    has,
    prototype: currentPrototype,
    display: () => `[proxy for ${source.label}]`,
  });
  markAsStandIn(proxy);
  return proxy;
}

function kindOf(type: BeanClass | undefined): Forwarding['kind'] {
  if (type?.types.has(Array)) return 'array';
  return type?.types.has(Function) ? 'function' : 'object';
}

function declaredMember(prototype: object, key: string | symbol): PropertyDescriptor | undefined {
  for (const holder of lineageOf(prototype)) {
    const member = Object.getOwnPropertyDescriptor(holder, key);
    if (member) return member;
  }
  return undefined;
}
