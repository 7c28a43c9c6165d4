/** First in, first out, in constant time. Taking the first item of a long array or `Set` costs as much as its length. */
export class Queue<T> {
  #incoming: T[] = [];
  /** The older items, oldest last. */
  #outgoing: T[] = [];

  get size(): number {
    return this.#incoming.length + this.#outgoing.length;
  }

  push(item: T): void {
    this.#incoming.push(item);
  }

  shift(): T | undefined {
    if (this.#outgoing.length === 0)
      [this.#outgoing, this.#incoming] = [this.#incoming.reverse(), this.#outgoing];
    return this.#outgoing.pop();
  }
}
