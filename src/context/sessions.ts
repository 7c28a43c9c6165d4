import { startLongTimer } from '../factory/scopes/long-timer.js';
import { ScopeStore } from '../factory/scopes/scope-store.js';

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
