import type { Method } from './members.js';

const standIns = new WeakSet<object>();

export function markAsStandIn(proxy: object): void {
  standIns.add(proxy);
}

/** Whether an object is a proxy whose target changes, and may not exist yet. */
export function isStandIn(value: object): boolean {
  return standIns.has(value);
}

const ORIGINAL = Symbol('the method behind a proxy');

/** Gives a stand-in the name and the length of its method, which routers and stack traces go by. */
export function standingFor(method: Method, standIn: Method): Method {
  return Object.defineProperties(standIn, {
    name: { value: method.name },
    length: { value: method.length },
    [ORIGINAL]: { value: originalOf(method) },
  });
}

export function originalOf(method: Method): Method {
  return (method as { [ORIGINAL]?: Method })[ORIGINAL] ?? method;
}
