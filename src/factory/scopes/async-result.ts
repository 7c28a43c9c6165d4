/**
 * The promise of an `@Async` method. It knows whether anybody has asked for its outcome, as `await` calls `then` on a
 * subclass. Proxies must therefore hand it on as it is.
 */
export class AsyncResult extends Promise<unknown> {
  isAwaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // oxlint-disable-next-line unicorn/no-thenable -- it is a promise
  override then<A, B>(
    onFulfilled?: ((value: unknown) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    return super.then(onFulfilled, onRejected);
  }

  /** Doesn't count as awaiting it, but keeps its rejection from being an unhandled one. */
  whenSettled(callback: () => void): void {
    void super.then(callback, callback);
  }
}
