/** The candidate that `wanted` is most likely a typo of. */
export function nearest(wanted: string, candidates: Iterable<string>): string | undefined {
  const typed = wanted.toLowerCase();
  let best: string | undefined;
  let allowed = Math.min(3, Math.max(1, Math.floor(wanted.length / 3)));
  for (const candidate of candidates) {
    if (candidate === wanted || Math.abs(candidate.length - wanted.length) > allowed) continue;
    const edits = editDistance(typed, candidate.toLowerCase(), allowed);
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

/** Counts a swap of neighbours as one edit, and gives up once the distance is past `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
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
