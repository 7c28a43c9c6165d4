import { isPromise } from 'node:util/types';
import type { Scope } from '../planning/hooks.js';

type Callback = () => void | Promise<void>;

interface Destruction {
  readonly owner: Scope;
  readonly name: string;
  readonly callback: Callback;
}

/** The beans of one request or one session. A parent and its children each own some, whose names may be the same. */
export class ScopeStore {
  isEnding = false;
  hasEnded = false;
  readonly #beans = new Map<Scope, Map<string, unknown>>();
  #destructions: Destruction[] = [];
  #unfinished: Set<Promise<unknown>> | undefined;
  #ending: Promise<void> | undefined;
  #releasing: Promise<void> | undefined;

  get isEmpty(): boolean {
    return this.#beans.size === 0 && this.#destructions.length === 0;
  }

  /** Whether ending it may run a bean's code. */
  get hasWorkAtEnd(): boolean {
    return this.#destructions.length > 0 || this.#unfinished !== undefined || this.#releasing !== undefined;
  }

  get(owner: Scope, name: string, create: () => unknown): unknown {
    let beans = this.#beans.get(owner);
    if (!beans) this.#beans.set(owner, (beans = new Map()));
    if (beans.has(name)) return beans.get(name);
    const bean = create();
    beans.set(name, bean);
    if (isPromise(bean)) this.#follow(bean);
    return bean;
  }

  /** As on Spring, whoever removes a bean takes over its destruction. */
  remove(owner: Scope, name: string): unknown {
    const beans = this.#beans.get(owner);
    const bean = beans?.get(name);
    beans?.delete(name);
    this.#destructions = this.#destructions.filter((each) => each.owner !== owner || each.name !== name);
    return bean;
  }

  onDestruction(owner: Scope, name: string, callback: Callback): void {
    this.#destructions.push({ owner, name, callback });
  }

  /** Has some beans destroyed before all others, in the order that they have among themselves. */
  destroyFirst(owner: Scope, names: ReadonlySet<string>): void {
    const rank = (each: Destruction): number => Number(each.owner === owner && names.has(each.name));
    this.#destructions.sort((a, b) => rank(a) - rank(b));
  }

  /** Destroys every bean, and gives a promise only if that takes time. Further calls share the first. */
  end(): Promise<void> | undefined {
    if (this.isEnding) return this.#ending;
    this.isEnding = true;
    this.#ending = this.#afterReleases(undefined);
    return this.#ending;
  }

  /** Destroys the beans of a context that closes while the scope goes on for others. */
  release(owners: readonly Scope[]): Promise<void> | undefined {
    if (this.isEnding) return this.#ending;
    this.#releasing = this.#afterReleases(owners);
    return this.#releasing;
  }

  /** Destroys some beans, which are made anew when they are next needed. */
  async evict(owners: readonly Scope[], names: ReadonlySet<string>): Promise<void> {
    await this.whenAllAreMade();
    const evicted = this.#destructions.filter(({ owner, name }) => owners.includes(owner) && names.has(name));
    for (const owner of owners)
      for (const name of this.#beans.get(owner)?.keys() ?? []) if (names.has(name)) this.remove(owner, name);
    for (const { callback } of evicted.reverse()) await callback();
  }

  /** A promise only if a bean is still being made. */
  whenAllAreMade(): Promise<unknown> | undefined {
    if (!this.#unfinished?.size) return undefined;
    return Promise.all(this.#unfinished).then(() => this.whenAllAreMade());
  }

  /** Two rounds at once would each take the next bean, while the one that needs it is still being destroyed. */
  #afterReleases(owners: readonly Scope[] | undefined): Promise<void> | undefined {
    return this.#releasing ? this.#releasing.then(() => this.#destroy(owners)) : this.#destroy(owners);
  }

  #follow(bean: Promise<unknown>): void {
    const unfinished = (this.#unfinished ??= new Set());
    const forget = (): boolean => unfinished.delete(settled);
    // The outcome is dropped here, as the caller that asked for the bean is told.
    const settled: Promise<unknown> = bean.then(forget, forget);
    unfinished.add(settled);
  }

  /**
   * A bean is finished after those that it needs, so the last is destroyed first. Until all are gone, a callback
   * can still get the others, and what it makes is destroyed in turn.
   */
  #destroy(owners: readonly Scope[] | undefined): Promise<void> | undefined {
    for (;;) {
      const wait = this.whenAllAreMade();
      if (wait) return wait.then(() => this.#destroy(owners));
      const index = this.#destructions.findLastIndex(({ owner }) => owners?.includes(owner) ?? true);
      if (index < 0) break;
      const outcome = this.#destructions.splice(index, 1)[0]!.callback();
      if (outcome) return outcome.then(() => this.#destroy(owners));
    }
    if (owners) {
      for (const owner of owners) this.#beans.delete(owner);
    } else {
      this.#beans.clear();
      this.hasEnded = true;
    }
    return undefined;
  }
}
