const MOST_EDITS = 3;

/** The candidate that `wanted` is most likely a typo of. */
export function nearest(wanted: string, candidates: Iterable<string>): string | undefined {
  const typed = wanted.toLowerCase();
  const letters = lettersOf(typed);
  let best: string | undefined;
  let allowed = Math.min(MOST_EDITS, Math.max(1, Math.floor(wanted.length / 3)));
  for (const candidate of candidates) {
    if (candidate === wanted || Math.abs(candidate.length - wanted.length) > allowed) continue;
    if (differInTooManyLetters(letters, lettersOf(candidate), allowed)) continue;
    const edits = editDistance(...withoutSharedEnds(typed, candidate.toLowerCase()), allowed);
    if (edits > allowed || edits >= wanted.length) continue;
    best = candidate;
    allowed = edits - 1;
  }
  return best;
}

export function didYouMean(wanted: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(wanted, candidates);
  return match === undefined ? undefined : `did you mean "${match}"?`;
}

/** `didYouMean` for many names among the same candidates, whose letters it looks at only once. */
export function suggesterAmong(candidates: Iterable<string>): (wanted: string) => string | undefined {
  const names = [...candidates];
  const letters = names.map(lettersOf);
  return (wanted) => {
    const typed = lettersOf(wanted.toLowerCase());
    const close: string[] = [];
    for (let index = 0; index < names.length; index++) {
      if (!differInTooManyLetters(typed, letters[index]!, MOST_EDITS)) close.push(names[index]!);
    }
    return didYouMean(wanted, close);
  };
}

/**
 * One bit for each letter that occurs, in either case. Other characters share bits, which only lets more through.
 * With 30 bits, the arithmetic stays within V8's small integers.
 */
function lettersOf(text: string): number {
  let letters = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    letters |= 1 << (code >= 64 && code < 128 ? (code & 31) % 27 : 27 + (code % 3));
  }
  return letters;
}

/** An edit takes away at most one letter and brings at most one. */
function differInTooManyLetters(a: number, b: number, edits: number): boolean {
  let onlyInA = a & ~b;
  let onlyInB = b & ~a;
  for (let edit = 0; edit < edits; edit++) {
    // This clears the lowest bit.
    onlyInA &= onlyInA - 1;
    onlyInB &= onlyInB - 1;
  }
  return (onlyInA | onlyInB) !== 0;
}

/** Names often share a long beginning or end, which adds nothing to their distance. */
function withoutSharedEnds(a: string, b: string): [string, string] {
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  while (start < shortest && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shortest && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}

/** Counts a swap of neighbours as one edit, and gives up once the distance is past `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  let twoBack: number[] = [];
  let previous: number[] = [];
  for (let column = 0; column <= b.length; column++) previous.push(column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    let least = row;
    for (let column = 1; column <= b.length; column++) {
      const substitution = previous[column - 1]! + (a[row - 1] === b[column - 1] ? 0 : 1);
      let edits = Math.min(previous[column]! + 1, current[column - 1]! + 1, substitution);
      const swapped = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      if (swapped) edits = Math.min(edits, twoBack[column - 2]! + 1);
      current.push(edits);
      least = Math.min(least, edits);
    }
    if (least > limit) return least;
    twoBack = previous;
    previous = current;
  }
  return previous[b.length]!;
}
