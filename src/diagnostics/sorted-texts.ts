/** Many texts in order, so that a search among them takes time by the length of what is sought, not by their number. */
export class SortedTexts {
  readonly texts: readonly string[];

  constructor(texts: Iterable<string>) {
    this.texts = [...new Set(texts)].sort();
  }

  startingWith(prefix: string): string[] {
    return this.texts.slice(this.#firstFrom(prefix), this.indexAfter(prefix));
  }

  anyStartsWith(prefix: string): boolean {
    return this.texts[this.#firstFrom(prefix)]?.startsWith(prefix) ?? false;
  }

  /** The index of the first text that comes after all those with this prefix. */
  indexAfter(prefix: string, from = 0): number {
    const bound = `${prefix}\uffff`;
    // The index is mostly near, so the range doubles until it holds it.
    let to = from + 1;
    while (to < this.texts.length && this.texts[to]! < bound) to += to - from;
    return this.#firstIndex(from, Math.min(to, this.texts.length), (text) => text >= bound);
  }

  /** Each place in `subject` where one of the texts stands, except for an empty one. */
  *occurrencesIn(subject: string): Generator<{ text: string; start: number; end: number }> {
    for (let start = 0; start < subject.length; start++) {
      // The texts from `low` up to `high` are those that begin as the subject does from `start` on.
      let low = 0;
      let high = this.texts.length;
      for (let length = 1; low < high && start + length <= subject.length; length++) {
        if (high - low === 1) {
          const text = this.texts[low]!;
          if (text && subject.startsWith(text, start)) yield { text, start, end: start + text.length };
          break;
        }
        const code = subject.charCodeAt(start + length - 1);
        low = this.#firstIndex(low, high, (text) => text.charCodeAt(length - 1) >= code);
        high = this.#firstIndex(low, high, (text) => text.charCodeAt(length - 1) > code);
        if (low < high && this.texts[low]!.length === length)
          yield { text: this.texts[low++]!, start, end: start + length };
      }
    }
  }

  #firstFrom(least: string): number {
    return this.#firstIndex(0, this.texts.length, (text) => text >= least);
  }

  #firstIndex(from: number, to: number, isReached: (text: string) => boolean): number {
    let low = from;
    let high = to;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isReached(this.texts[middle]!)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
