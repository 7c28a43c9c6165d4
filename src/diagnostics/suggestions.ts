/** Fewer candidates than this are sorted anew each time. */
const WORTH_KEEPING = 100;

interface Candidate {
  /** In lower case. */
  readonly key: string;
  readonly name: string;
  readonly position: number;
}

/** A context with many faults asks about the same names again and again. */
let lastSorted: WeakRef<{ names: string[]; sorted: Candidate[] }> | undefined;

/** The candidate that `wanted` is most likely a typo of. Of several that are as near, the first. */
export function nearest(wanted: string, candidates: Iterable<string>): string | undefined {
  const sorted = sortedOf(Array.from(candidates));
  const allowed = Math.min(3, Math.max(1, Math.floor(wanted.length / 3)), wanted.length - 1);
  for (let edits = 0; edits <= allowed; edits++) {
    let first: Candidate | undefined;
    for (const each of within(edits, wanted.toLowerCase(), sorted)) {
      if (each.name !== wanted && each.position < (first?.position ?? Infinity)) first = each;
    }
    if (first) return first.name;
  }
  return undefined;
}

export function didYouMean(wanted: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(wanted, candidates);
  return match === undefined ? undefined : `did you mean "${match}"?`;
}

function sortedOf(names: string[]): Candidate[] {
  const last = lastSorted?.deref();
  if (last && areSame(last.names, names)) return last.sorted;
  const sorted = names
    .map((name, position) => ({ key: name.toLowerCase(), name, position }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  if (names.length >= WORTH_KEEPING) lastSorted = new WeakRef({ names, sorted });
  return sorted;
}

function areSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** Neighbours share the work on their common beginning, and a beginning that is too far off rules them all out. */
function within(edits: number, typed: string, sorted: readonly Candidate[]): Candidate[] {
  const found: Candidate[] = [];
  /** `rows[r][c]` is the distance between the first `r` letters of the key and the first `c` that were typed. */
  const rows = [Array.from({ length: typed.length + 1 }, (_, column) => column)];
  let previous = '';
  let index = 0;
  while (index < sorted.length) {
    const { key } = sorted[index]!;
    let depth = 0;
    while (depth < previous.length && key[depth] === previous[depth]) depth++;
    let isNear = true;
    while (isNear && depth < key.length) isNear = fillRow(rows, ++depth, key, typed) <= edits;
    if (isNear && rows[depth]![typed.length]! <= edits) found.push(sorted[index]!);
    previous = key.slice(0, depth);
    index = isNear ? index + 1 : indexAfter(previous, sorted, index);
  }
  return found;
}

/** Counts a swap of neighbours as one edit. Gives the least distance in the row. */
function fillRow(rows: number[][], row: number, key: string, typed: string): number {
  const above = rows[row - 1]!;
  const current = (rows[row] ??= [row]);
  let least = row;
  for (let column = 1; column <= typed.length; column++) {
    const substitution = above[column - 1]! + (key[row - 1] === typed[column - 1] ? 0 : 1);
    let edits = Math.min(above[column]! + 1, current[column - 1]! + 1, substitution);
    const swapped =
      row > 1 && column > 1 && key[row - 1] === typed[column - 2] && key[row - 2] === typed[column - 1];
    if (swapped) edits = Math.min(edits, rows[row - 2]![column - 2]! + 1);
    current[column] = edits;
    least = Math.min(least, edits);
  }
  return least;
}

/** The first candidate that lacks the beginning which the one at `start` has. */
function indexAfter(beginning: string, sorted: readonly Candidate[], start: number): number {
  let inside = start;
  let outside = sorted.length;
  while (outside - inside > 1) {
    const middle = (inside + outside) >>> 1;
    if (sorted[middle]!.key.startsWith(beginning)) inside = middle;
    else outside = middle;
  }
  return outside;
}
