/** A place in the reading. `[3, 0]` is within what was put off at `[3]`, and so comes before `[4]`. */
export type Turn = readonly number[];

/** What decorators add comes after the files, and gives way to them. */
const AFTER_FILES = Number.MAX_SAFE_INTEGER;

/** Lets definitions that are read late count as if they had been read where they stand. */
export class ReadingOrder {
  #turn: Turn = [0];
  readonly #first = new Map<string, Turn>();
  readonly #last = new Map<string, Turn>();

  constructor(namesSoFar: readonly string[]) {
    for (const name of namesSoFar) this.#first.set(name, this.#turn);
  }

  /** Keeps the present place free for `resume`. */
  reserve(): Turn {
    const reserved = after(this.#turn);
    this.#turn = after(reserved);
    return reserved;
  }

  resume(reserved: Turn): void {
    this.#turn = [...reserved, 0];
  }

  leaveFiles(): void {
    this.#turn = [AFTER_FILES, 0];
  }

  /** Notes that a name is defined now. Gives false if a definition further on has it already. */
  claim(name: string): boolean {
    const turn = this.#turn;
    const first = this.#first.get(name);
    if (!first || compare(turn, first) < 0) this.#first.set(name, turn);
    if (turn[0] === AFTER_FILES) return true;
    const last = this.#last.get(name);
    if (last && compare(last, turn) > 0) return false;
    this.#last.set(name, turn);
    return true;
  }

  sorted(names: readonly string[]): string[] {
    return names.toSorted((a, b) => compare(this.#first.get(a)!, this.#first.get(b)!));
  }
}

function after(turn: Turn): Turn {
  return turn.with(-1, turn.at(-1)! + 1);
}

function compare(a: Turn, b: Turn): number {
  const index = a.findIndex((step, each) => step !== b[each]);
  return index < 0 ? a.length - b.length : a[index]! - (b[index] ?? -1);
}
