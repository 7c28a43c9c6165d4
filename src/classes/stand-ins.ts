const standIns = new WeakSet<object>();

export function markAsStandIn(proxy: object): void {
  standIns.add(proxy);
}

/** Whether an object is a proxy whose target changes, and may not exist yet. */
export function isStandIn(value: object): boolean {
  return standIns.has(value);
}
