import { AsyncLocalStorage } from 'node:async_hooks';
import { publicNameOf } from '../definitions/scoped-target.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { currentCreation } from '../factory/creation/task.js';
import type { Scope } from '../factory/planning/hooks.js';
import { startLongTimer } from '../factory/creation/long-timer.js';
import { ScopeStore } from '../factory/scopes/scope-store.js';

export type ScopeKind = 'request' | 'session' | 'application';

/** One piece of work in a scope, within those that were open when it began. */
interface Frame {
  readonly scopes: OpenScopes;
  readonly kind: ScopeKind;
  readonly store: ScopeStore;
  readonly outer: Frame | undefined;
  isOver: boolean;
}

/** One for the process, since each storage that is enabled slows every promise. */
const frames = new AsyncLocalStorage<Frame>();
const usersOfFrames = new Set<OpenScopes>();

/** The requests and sessions that a context shares with its children. */
export class OpenScopes {
  /** In the order in which they end when a context closes: a request's beans may need its session's. */
  readonly #stores: Record<ScopeKind, Set<ScopeStore>> = {
    request: new Set(),
    session: new Set(),
    application: new Set(),
  };
  /** The scopes of the HTTP requests that are being served. Closing leaves them to end with their work. */
  readonly #served = new Map<ScopeStore, Promise<unknown>>();
  #isClosed = false;
  readonly sessions = new Sessions(({ store }) => this.#end('session', store));

  async runInRequest<T>(work: () => T): Promise<Awaited<T>> {
    const frame = this.#open('request', new ScopeStore());
    try {
      return await frames.run(frame, work);
    } finally {
      const { store } = frame;
      const ending = store.hasWorkAtEnd ? frames.run(frame, () => store.end()) : store.end();
      if (ending) await ending;
      this.#stores.request.delete(store);
      if (this.#served.size > 0 && this.#served.delete(store)) this.#releaseFrames();
    }
  }

  /** For work in a request scope. */
  serve(work: () => Promise<void>): Promise<void> {
    const store = this.#currentFrame('request')?.store;
    const serving = work();
    if (store) this.#served.set(store, serving);
    return serving;
  }

  /** Leaves out the caller's own request, which may be waiting for the caller. */
  whenServed(): Promise<void> | undefined {
    const own = this.#currentFrame('request')?.store;
    const others = [...this.#served].filter(([store]) => store !== own).map(([, serving]) => serving);
    return others.length > 0 ? Promise.allSettled(others).then(() => {}) : undefined;
  }

  abandonRequests(): void {
    this.#served.clear();
  }

  async runInSession<T>(work: () => T, id: string, timeout: number | undefined): Promise<Awaited<T>> {
    const session = this.sessions.enter(id, timeout);
    const frame = this.#open('session', session.store);
    try {
      return await frames.run(frame, work);
    } finally {
      // A bean that is still being made belongs to this work, and may need others.
      await session.store.whenAllAreMade();
      frame.isOver = true;
      await this.sessions.leave(session);
    }
  }

  /** Where the running code keeps its beans of a scope. */
  storeOf(kind: ScopeKind, beanName: string): ScopeStore {
    if (kind === 'application') return this.#applicationStore();
    const frame = this.#currentFrame(kind);
    if (frame && !frame.isOver && !frame.store.hasEnded) return frame.store;
    throw inactiveScope(kind, beanName, frame !== undefined);
  }

  /**
   * Destroys the beans of some contexts' scopes, or else all and for good. A bean that is being made or destroyed
   * may be waiting for the context to close, and its scope is then left to end by itself.
   */
  async close(owners: readonly Scope[] | undefined, whenAwaitedByBean: Promise<void>): Promise<void> {
    if (!owners) this.sessions.forgetAll();
    for (const kind of ['request', 'session', 'application'] as const) {
      const stores = [...this.#stores[kind]].filter((store) => !this.#served.has(store) || store.isEnding);
      const endings = stores.map((store) => {
        const isBusy = (store.isEnding && !store.hasEnded) || store.whenAllAreMade() !== undefined;
        const ending = this.#within(kind, store, () => (owners ? store.release(owners) : store.end()));
        return isBusy ? Promise.race([ending, whenAwaitedByBean]) : ending;
      });
      await Promise.all(endings);
    }
    this.sessions.endEmpty();
    this.#isClosed ||= !owners;
    this.#releaseFrames();
  }

  #releaseFrames(): void {
    const isUnused = this.#isClosed && this.#served.size === 0;
    if (isUnused && usersOfFrames.delete(this) && usersOfFrames.size === 0) frames.disable();
  }

  async evict(owners: readonly Scope[], names: ReadonlySet<string>): Promise<void> {
    for (const kind of ['session', 'application'] as const) {
      for (const store of this.#stores[kind])
        await this.#within(kind, store, () => store.evict(owners, names));
    }
  }

  /** A child that outlives its parent begins anew. */
  #applicationStore(): ScopeStore {
    const stores = this.#stores.application;
    for (const store of stores) if (store.hasEnded) stores.delete(store);
    if (stores.size === 0) stores.add(new ScopeStore());
    return [...stores][0]!;
  }

  #open(kind: ScopeKind, store: ScopeStore): Frame {
    usersOfFrames.add(this);
    this.#stores[kind].add(store);
    let outer = frames.getStore();
    // Work that starts its successor would otherwise keep all before it in memory.
    if (outer?.scopes === this && outer.kind === kind) outer = outer.outer;
    return { scopes: this, kind, store, outer, isOver: false };
  }

  #currentFrame(kind: ScopeKind): Frame | undefined {
    let frame = frames.getStore();
    while (frame && (frame.scopes !== this || frame.kind !== kind)) frame = frame.outer;
    return frame;
  }

  async #end(kind: ScopeKind, store: ScopeStore): Promise<void> {
    await this.#within(kind, store, () => store.end());
    this.#stores[kind].delete(store);
  }

  /** Destroy callbacks see the scope that is ending, whoever ends it. */
  #within<T>(kind: ScopeKind, store: ScopeStore, action: () => T): T {
    if (kind === 'application' || store.isEmpty) return action();
    return frames.run({ scopes: this, kind, store, outer: undefined, isOver: false }, action);
  }
}

function inactiveScope(kind: ScopeKind, beanName: string, hasEnded: boolean): BeansError {
  const name = publicNameOf(beanName);
  const call = `context.runInScope('${kind}', work${kind === 'session' ? ', { id }' : ''})`;
  const middleware = `context.middleware(${kind === 'session' ? '{ sessionId }' : ''})`;
  const state = hasEnded ? `the work in its ${kind} has ended` : `no ${kind} is open`;
  const hint = hasEnded
    ? `await this code within that work, or open another with ${call}`
    : `open one with ${call} or ${middleware}`;
  const forHolders = '; for a bean that lives longer to hold it, give it <aop:scoped-proxy/>';
  return new BeansError('inactive-scope', `"${name}" has the scope ${kind}, but ${state}`, {
    hint: name === beanName && currentCreation() ? hint + forHolders : hint,
  });
}

export interface Session {
  readonly id: string;
  readonly store: ScopeStore;
  users: number;
  /** How long it may be idle, in milliseconds. */
  timeout: number;
  cancelExpiry?: () => void;
}

const DEFAULT_TIMEOUT = 30 * 60 * 1000;

/** The sessions of a context and its children, by id. One that is in use is never destroyed. */
export class Sessions {
  readonly #byId = new Map<string, Session>();

  constructor(private readonly destroy: (session: Session) => Promise<void> | undefined) {}

  enter(id: string, timeout: number | undefined): Session {
    let session = this.#byId.get(id);
    if (!session) {
      session = { id, store: new ScopeStore(), users: 0, timeout: DEFAULT_TIMEOUT };
      this.#byId.set(id, session);
    }
    session.cancelExpiry?.();
    session.timeout = timeout ?? session.timeout;
    session.users++;
    return session;
  }

  leave(session: Session): Promise<void> | undefined {
    if (--session.users > 0) return undefined;
    if (this.#byId.get(session.id) !== session) return this.destroy(session);
    // Ids come from clients, so a session without beans must take no memory.
    if (session.store.isEmpty) return this.end(session.id);
    session.cancelExpiry = startLongTimer(() => this.end(session.id), session.timeout);
    return undefined;
  }

  /** The id is free at once. The beans go when the last work in the session has ended. */
  end(id: string): Promise<void> | undefined {
    const session = this.#byId.get(id);
    if (!session) return undefined;
    this.#byId.delete(id);
    session.cancelExpiry?.();
    return session.users === 0 ? this.destroy(session) : undefined;
  }

  /** For when a context has taken its beans out of them. */
  endEmpty(): void {
    for (const { id, users, store } of this.#byId.values())
      if (users === 0 && store.isEmpty) void this.end(id);
  }

  /** For when the stores are ended by other means. */
  forgetAll(): void {
    for (const session of this.#byId.values()) session.cancelExpiry?.();
    this.#byId.clear();
  }
}
