// Finds the name that a wrong one is most likely a typo of.
import { addTo } from '../collections/maps.js';
import { SortedTexts } from './sorted-texts.js';

const MOST_EDITS = 3;
const TOO_FAR = MOST_EDITS + 1;
/** A step compares one character of a candidate. These bound the work where thousands of names are all wrong. */
const STEPS_AT_FIRST = 1_000_000;
const STEPS_FOR_EACH_SEARCH = 500;

/** For one search. Of equally near candidates, the first is given. */
export function nearest(wanted: string, candidates: Iterable<string>): string | undefined {
  const ofSimilarLength = [...candidates].filter(
    ({ length }) => Math.abs(length - wanted.length) <= MOST_EDITS,
  );
  return new Suggester(ofSimilarLength).nearest(wanted);
}

export function didYouMean(wanted: string, candidates: Iterable<string> | Suggester): string | undefined {
  const match = candidates instanceof Suggester ? candidates.nearest(wanted) : nearest(wanted, candidates);
  return match === undefined ? undefined : `did you mean "${match}"?`;
}

/** For many searches among the same candidates, each of which looks at only a few of them. */
export class Suggester {
  readonly #candidates: readonly string[];
  /** The indexes of the candidates, by their lower-case spelling. */
  readonly #indexes = new Map<string, number[]>();
  readonly #spellings: SortedTexts;
  #stepsLeft = STEPS_AT_FIRST;

  constructor(candidates: Iterable<string>) {
    this.#candidates = [...new Set(candidates)];
    for (const [index, candidate] of this.#candidates.entries()) {
      const spelling = candidate.toLowerCase();
      addTo(this.#indexes, spelling, index);
    }
    this.#spellings = new SortedTexts(this.#indexes.keys());
  }

  nearest(wanted: string): string | undefined {
    const typed = wanted.toLowerCase();
    const allowed = Math.min(MOST_EDITS, Math.max(1, Math.floor(wanted.length / 3)), wanted.length - 1);
    this.#stepsLeft += STEPS_FOR_EACH_SEARCH;
    for (let edits = 0; edits <= allowed; edits++) {
      const spellings = edits === 0 ? [typed] : this.#within(typed, edits);
      const indexes = spellings.flatMap((spelling) => this.#indexes.get(spelling) ?? []);
      const matches = indexes.sort((a, b) => a - b).map((index) => this.#candidates[index]);
      const match = matches.find((candidate) => candidate !== wanted);
      if (match !== undefined) return match;
    }
    return undefined;
  }

  /** Spellings that begin alike share the rows of that beginning, and are all skipped once it is too far off. */
  #within(typed: string, edits: number): string[] {
    const { texts } = this.#spellings;
    const found: string[] = [];
    const rows = [firstRow(edits)];
    let previous = '';
    let index = 0;
    while (index < texts.length && this.#stepsLeft > 0) {
      const text = texts[index]!;
      let depth = 0;
      while (depth < previous.length && previous[depth] === text[depth]) depth++;
      let isTooFar = false;
      while (depth < text.length && !isTooFar) {
        depth++;
        this.#stepsLeft--;
        isTooFar = fillRow(rows, depth, text, typed) > edits;
      }
      previous = text.slice(0, depth);
      const distance = rows[depth]![typed.length - depth + edits] ?? Infinity;
      if (!isTooFar && distance <= edits) found.push(text);
      index = isTooFar ? this.#spellings.indexAfter(previous, index + 1) : index + 1;
    }
    return found;
  }
}

/**
 * Row `n` of the table has the edit distances from the first `n` characters of a candidate to beginnings of the typed
 * name. It holds only those whose length is within `edits` of `n`, as the others are too far anyway.
 */
function firstRow(edits: number): number[] {
  return Array.from({ length: 2 * edits + 1 }, (_, cell) => (cell < edits ? TOO_FAR : cell - edits));
}

/** Gives the least distance in the row. A swap of neighbours counts as one edit. */
function fillRow(rows: number[][], depth: number, text: string, typed: string): number {
  const above = rows[depth - 1]!;
  const row = (rows[depth] ??= [...above]);
  const edits = (row.length - 1) / 2;
  let least = TOO_FAR;
  for (let cell = 0; cell < row.length; cell++) {
    const length = depth + cell - edits;
    let distance = length === 0 ? depth : TOO_FAR;
    if (length > 0 && length <= typed.length) {
      distance = above[cell]! + (text[depth - 1] === typed[length - 1] ? 0 : 1);
      if (cell > 0) distance = Math.min(distance, row[cell - 1]! + 1);
      if (cell < row.length - 1) distance = Math.min(distance, above[cell + 1]! + 1);
      const isSwap =
        depth > 1 &&
        length > 1 &&
        text[depth - 1] === typed[length - 2] &&
        text[depth - 2] === typed[length - 1];
      if (isSwap) distance = Math.min(distance, rows[depth - 2]![cell]! + 1);
    }
    row[cell] = distance;
    least = Math.min(least, distance);
  }
  return least;
}
