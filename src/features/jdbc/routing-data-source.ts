/** Sends each statement to one of several data sources. Extend it with a method that chooses. */
export abstract class AbstractRoutingDataSource {
  #targets = new Map<unknown, unknown>();
  #default: unknown;
  #isLenient = true;

  /** The key of the target to use now. In a transaction it is asked once, as that begins. */
  protected abstract determineCurrentLookupKey(): unknown;

  setTargetDataSources(targets: Map<unknown, unknown> | Record<string, unknown>): void {
    this.#targets = new Map(targets instanceof Map ? targets : Object.entries(targets));
  }

  /** It serves where there is no key, and unless `lenientFallback` is off, also for an unknown one. */
  setDefaultTargetDataSource(target: unknown): void {
    this.#default = target;
  }

  setLenientFallback(isLenient: boolean): void {
    this.#isLenient = isLenient;
  }

  /** @internal */
  allTargets(): unknown[] {
    return [...this.#targets.values(), this.#default].filter((each) => each !== undefined);
  }

  /** @internal */
  determineTargetDataSource(): unknown {
    const key = this.determineCurrentLookupKey() ?? undefined;
    if (key instanceof Promise) throw new TypeError('determineCurrentLookupKey() must not be async');
    // The keys in XML are text unless it says otherwise.
    const found =
      this.#targets.get(key) ?? (typeof key === 'number' ? this.#targets.get(String(key)) : undefined);
    const target = found ?? (this.#isLenient || key === undefined ? this.#default : undefined);
    if (target !== undefined) return target;
    const known = [...this.#targets.keys()].map(String).join(', ');
    throw new Error(`no target data source has the key ${String(key)}; there are ${known || 'none'}`);
  }
}
